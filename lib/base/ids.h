/* Arrays of ids. */
#ifndef SWS_BASE_IDS_H
#define SWS_BASE_IDS_H

#include <stddef.h>
#include <stdint.h>

/* Ascending, in place, in O(n log n) time. */
void sws_ids_sort(uint64_t *ids, size_t count);

#endif
