/* Repair goes in rounds. A pass confirms some answers, and finds the sides that refute the others.
 * The next mesh has what the open queries rest on and a random sample of those sides, so far fewer
 * object to it (Clarkson, "Las Vegas algorithms for linear and integer programming when the
 * dimension is small").
 *
 * A new wall can hide a corner and so make a disk grow, which that argument does not cover. So when
 * a round confirms nothing the next forgets nothing, when many do half of the queries are put off,
 * and a last one is answered by search.c. Every repair thus ends.
 */
#include "polygon/tile/worker.h"

enum { MOST_IDLE_ROUNDS = 12 };

/* Returns a vertex with an open query, or SWS_GHOST. */
static sws_vertex watch(sws_polygon_worker *w)
{
    const sws_mesh *mesh = &w->cdt.mesh;
    sws_vertex open = SWS_GHOST;
    for (sws_vertex v = 0; (size_t)v < mesh->sites; v++)
        for (unsigned heading = SWS_EAST; heading <= SWS_WEST; heading++) {
            if (!(mesh->mark[v] & heading))
                continue;
            open = v;
            uint32_t grounds[4], answer = sws_worker_answer(w, v, heading);
            for (unsigned i = sws_worker_grounds(w, answer, grounds); i-- > 0;)
                *sws_cdt_flags(&w->cdt, grounds[i]) |= SWS_WATCHED;
        }
    return open;
}

static bool is_confirmed(const sws_polygon_worker *w, uint32_t answer)
{
    uint32_t grounds[4];
    for (unsigned i = sws_worker_grounds(w, answer, grounds); i-- > 0;)
        if ((*sws_cdt_flags(&w->cdt, grounds[i]) & (SWS_WATCHED | SWS_REFUTED)) != SWS_WATCHED)
            return false;
    return true;
}

/* Returns whether it confirmed any answer, and counts the vertices that still have a query. */
static bool report_confirmed(sws_polygon_worker *w, size_t *open)
{
    sws_mesh *mesh = &w->cdt.mesh;
    bool any = false;
    for (sws_vertex v = 0; (size_t)v < mesh->sites; v++) {
        for (unsigned heading = SWS_EAST; heading <= SWS_WEST; heading++) {
            if (!(mesh->mark[v] & heading))
                continue;
            uint32_t answer = sws_worker_answer(w, v, heading);
            if (!is_confirmed(w, answer))
                continue;
            sws_report_triangle(&w->report, &w->cdt, answer);
            mesh->mark[v] &= (uint8_t)~heading;
            any = true;
        }
        *open += (mesh->mark[v] & SWS_HEADINGS) != 0;
    }
    sws_report_flush(&w->report);
    return any;
}

/* The plan's sample keeps the disks small from the start. */
static bool build_with_sample(sws_polygon_worker *w)
{
    for (size_t i = 0; i < w->plan->samples; i++)
        sws_draft_add(&w->cdt.draft, (sws_site){w->plan->sample[i].at, SWS_NO_ID}, 0);
    return sws_worker_build(w);
}

/* Answers at least one query of the mesh, and leaves in the backlog any that it does not. */
static void run_rounds(sws_polygon_worker *w)
{
    const sws_mesh *mesh = &w->cdt.mesh;
    unsigned idle = 0;
    for (sws_vertex v; (v = watch(w)) != SWS_GHOST;) {
        sws_worker_probe(w, v);
        if (w->region->job->status != SWS_OK)
            return;
        size_t open = 0;
        idle = report_confirmed(w, &open) ? 0 : idle + 1;
        if (open == 0)
            return;
        if (idle == MOST_IDLE_ROUNDS && open == 1) {
            sws_worker_search(w, (sws_queries){mesh->site[v].at, mesh->mark[v] & SWS_HEADINGS});
            return;
        }
        sws_worker_keep_queries(w, idle == MOST_IDLE_ROUNDS ? open / 2 : open, idle > 0);
        idle %= MOST_IDLE_ROUNDS;
        for (size_t i = 0; i < sws_least(w->objected, w->objection_capacity); i++)
            sws_worker_draft_side(w, &w->objections[i], false, 0, 0);
        if (!build_with_sample(w))
            return;
    }
}

void sws_worker_repair(sws_polygon_worker *w)
{
    run_rounds(w);
    while (w->backlogged > 0) {
        for (size_t i = sws_least(w->backlogged, w->pool.capacity / 3); i > 0; i--) {
            sws_queries queries = w->backlog[--w->backlogged];
            sws_draft_add(&w->cdt.draft, (sws_site){queries.at, SWS_NO_ID}, queries.headings);
        }
        if (build_with_sample(w))
            run_rounds(w);
    }
}

void sws_worker_drain(sws_polygon_worker *w)
{
    sws_draft *pool = &w->pool, *draft = &w->cdt.draft;
    if (pool->sites == 0)
        return;
    memcpy(draft->site, pool->site, pool->sites * sizeof *pool->site);
    memcpy(draft->mark, pool->mark, pool->sites);
    memcpy(draft->segment, pool->segment, pool->segments * sizeof *pool->segment);
    draft->sites = pool->sites;
    draft->segments = pool->segments;
    pool->sites = pool->segments = 0;
    if (build_with_sample(w))
        sws_worker_repair(w);
}
