/* An oracle for triangulations that need not be Delaunay. It uses GMP's predicates alone. */
#ifndef TESTS_PLANAR_H
#define TESTS_PLANAR_H

#include "oracle.h"

/* Whether the edges triangulate all the sites, which are distinct and in order by x and then y; i
 * and j are indices of them. Returns NULL and fills in `left` and `right`, or says what is wrong.
 */
const char *planar_fault(const sws_site *sites, size_t count, oracle_edge *edges,
                         size_t edge_count);

#endif
