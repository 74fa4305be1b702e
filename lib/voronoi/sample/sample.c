/* The sample engine: a random net cuts the input into O(s) conflict sets of O(n/s) points each.
 *
 * A circle that holds no site of the net is covered by a few of the net's circles. So a walk in
 * constant workspace needs only a few conflict sets for each step, and O(s) such walks share one
 * pass, in which each point is located once and offered to the walks that wait on its sets.
 *
 * Expected O((n^2/s) log s + n log s log* s) time and O(s) words. Follows Korman, Mulzer, van
 * Renssen, Roeloffzen, Seiferth and Stein, "Time-Space Trade-offs for Triangulations and Voronoi
 * Diagrams", Theorem 3.11, with two departures:
 *
 *   - The paper binds each walk to a triangle cut from the net's Voronoi cells, and keeps the
 *     vertices that fall in it. That test has degree six, and the tie-break would have to reach it.
 *     Here a walk is bound to a site, and changes sets as it goes. Cells with more than O(n/s)
 *     edges are finished as in the batch engine, and so is an input on one line, which has no net.
 *   - A point is located in O(log s) steps and a walk, which is short in practice but not by proof.
 */
#include "voronoi/papers.h"
#include "voronoi/sample/net.h"
#include "voronoi/walks/diagram.h"
#include "voronoi/walks/read.h"

/* A step waits on four sets, but the first of a lap on all that surround its centre. */
enum { WAITS_PER_WALKER = 8, WALKERS_PER_SAMPLE = 2 };

/* An ordinary cell takes fewer rounds than this. */
enum { LEAST_PATIENCE = 16 };

/* A list of these hangs from each triangle's tally. Links count from 1. */
typedef struct {
    sws_walker *walker;
    uint64_t next;
} waiter;

typedef struct {
    sws_source *source;
    sws_locator *locator;
    waiter *waiters;
    size_t count, capacity;
} scanner;

static void offer_to_waiters(void *context, sws_site *sites, size_t count)
{
    const scanner *s = context;
    sws_locator *locator = s->locator;
    for (const sws_site *p = sites; p < sites + count; p++)
        for (size_t i = sws_locator_conflicts(locator, p); i-- > 0;)
            for (uint64_t link = locator->tally[locator->cavity[i]]; link;
                 link = s->waiters[link - 1].next)
                sws_walker_offer(s->waiters[link - 1].walker, p);
}

static void clear_waiters(scanner *s)
{
    memset(s->locator->tally, 0, s->locator->mesh.triangles * sizeof *s->locator->tally);
    s->count = 0;
}

static void scan(scanner *s)
{
    sws_read_all(s->source, offer_to_waiters, s);
    clear_waiters(s);
}

static void wait_on(scanner *s, uint32_t triangle, sws_walker *walker)
{
    s->waiters[s->count++] = (waiter){walker, s->locator->tally[triangle]};
    s->locator->tally[triangle] = s->count;
}

/* The corners of the cavity are the centre's neighbours among the net. */
static void offer_corners(const sws_locator *locator, size_t count, sws_walker *walker)
{
    const sws_mesh *mesh = &locator->mesh;
    for (size_t i = 0; i < count; i++)
        for (unsigned k = 0; k < 3; k++)
            if (mesh->triangle[locator->cavity[i]].corner[k] != SWS_GHOST)
                sws_walker_offer(walker, &mesh->site[mesh->triangle[locator->cavity[i]].corner[k]]);
}

/* A point that beats the best corner conflicts with a triangle that the centre makes with a rim
 * edge at that corner, and so with one of the two triangles of the net at that edge. If the walker
 * has no best corner, it is the ghost. False, with none added, if the waiters have no room.
 */
static bool enlist(scanner *s, sws_walker *walker)
{
    sws_locator *locator = s->locator;
    const sws_mesh *mesh = &locator->mesh;
    size_t count = sws_locator_surround(locator, walker->centre.at);
    if (s->count + (walker->gait == SWS_STARTING ? 2 * (count + 2) : 4) > s->capacity)
        return false;
    offer_corners(locator, count, walker);
    for (size_t i = 0; i < count; i++) {
        const sws_triangle *t = &mesh->triangle[locator->cavity[i]];
        for (unsigned k = 0; k < 3; k++) {
            bool matters = walker->gait == SWS_STARTING ||
                           mesh->site[t->corner[sws_next(k)]].id == walker->best.id ||
                           mesh->site[t->corner[sws_previous(k)]].id == walker->best.id;
            if (matters && !sws_locator_found(locator, t->across[k] / 4)) {
                wait_on(s, locator->cavity[i], walker);
                wait_on(s, t->across[k] / 4, walker);
            }
        }
    }
    return true;
}

static void serve(void *context, sws_walker *walkers, size_t count)
{
    scanner *s = context;
    for (sws_walker *w = walkers; w < walkers + count; w++)
        while (w->gait != SWS_IDLE && !enlist(s, w))
            scan(s);
    scan(s);
}

/* An empty list must have room for any one walker: two waiters for each site around its centre. */
static void write_with_net(sws_relay *relay, sws_sink *sink, sws_locator *locator)
{
    sws_source *source = relay->supply.source;
    scanner s = {.source = source, .locator = locator};
    s.capacity = sws_most(WAITS_PER_WALKER * relay->width, 2 * (locator->mesh.sites + 3));
    s.waiters = sws_job_take(source->job, s.capacity * sizeof *s.waiters);
    if (!s.waiters)
        return;
    clear_waiters(&s);
    relay->serve = serve;
    relay->context = &s;
    relay->patience = LEAST_PATIENCE + source->count / relay->width;
    sws_diagram_write(relay, sink);
    relay->serve = NULL;
    relay->context = NULL;
}

/* What the net gives back after it is drawn is more than a long list of waiters adds. */
static size_t choose_width(const sws_source *source, const sws_sink *sink)
{
    size_t net_bytes = sws_divide_up(sws_net_bytes(2) - sws_net_bytes(1), WALKERS_PER_SAMPLE);
    return sws_relay_width(
        source, 1, net_bytes + WAITS_PER_WALKER * sizeof(waiter) + sws_diagram_walker_bytes(sink),
        sws_net_bytes(1));
}

sws_status sws_voronoi_sample(sws_source *source, sws_sink *sink)
{
    sws_job *job = source->job;
    if (sws_read_begin(source, sink) != SWS_OK)
        return job->status;
    sws_net net;
    sws_relay relay;
    size_t width = choose_width(source, sink);
    bool has_net = width > 0 && sws_net_draw(&net, source, width / WALKERS_PER_SAMPLE);
    if (job->status != SWS_OK || sws_relay_open(&relay, source, false, 1, width) != SWS_OK)
        return job->status;
    if (has_net)
        write_with_net(&relay, sink, &net.locator);
    else
        sws_diagram_write(&relay, sink);
    sws_workspace_release(&job->workspace, has_net ? net.memory : relay.stages);
    return job->status;
}
