#include "voronoi/walks/batches.h"

#include "base/sites.h"
#include "voronoi/walks/read.h"

/* The cast is meshed again with every batch, so a batch is some times larger. */
enum { BATCH_PER_CAST = 4 };

static size_t graph_bytes(size_t width, size_t order, uint64_t points)
{
    size_t cast = sws_least(width * order, points + 1);
    size_t sites = cast + sws_least(BATCH_PER_CAST * cast, points + 1);
    return sws_round_up(sites * sws_graph_site_bytes(order) + SWS_GRAPH_FIXED_BYTES, 8);
}

size_t sws_batches_bytes(size_t width, size_t order, uint64_t points)
{
    return graph_bytes(width, order, points) +
           width * order * (sizeof(sws_site) + sizeof(sws_vertex)) +
           (order + 1) * sizeof(sws_vertex);
}

sws_status sws_batches_open(sws_batches *batches, sws_source *source, size_t width, size_t order)
{
    char *memory = sws_job_take(source->job, sws_batches_bytes(width, order, source->count));
    if (!memory)
        return source->job->status;
    size_t bytes = graph_bytes(width, order, source->count);
    *batches = (sws_batches){.source = source, .cast = (sws_site *)(void *)(memory + bytes)};
    batches->vertex = (sws_vertex *)(batches->cast + width * order);
    batches->own = batches->vertex + width * order;
    sws_graph_init(&batches->graph, memory, bytes, order);
    return SWS_OK;
}

static void gather_cast(sws_batches *b)
{
    size_t count = 0;
    for (const sws_walker *w = b->walkers; w < b->walkers + b->walker_count; w++) {
        if (w->gait == SWS_IDLE)
            continue;
        b->cast[count++] = w->centre;
        memcpy(b->cast + count, w->inside, w->count * sizeof *w->inside);
        count += w->count;
    }
    b->filled = b->cast_count = sws_sites_sort_unique(b->cast, count, SWS_X);
}

/* While the graph is built the cast has the lowest ids, so merging duplicates keeps those. */
static void build_graph(sws_batches *b)
{
    sws_graph *graph = &b->graph;
    for (size_t i = 0; i < b->cast_count; i++)
        graph->mesh.site[i] = (sws_site){b->cast[i].at, i};
    sws_graph_build(graph, b->filled, b->source->job->budget.seed);
    for (size_t v = 0; v < graph->sites; v++) {
        uint64_t id = graph->site[v].id;
        if (id < b->cast_count)
            b->vertex[id] = (sws_vertex)v;
        graph->site[v].id = id < b->cast_count ? b->cast[id].id : id - b->cast_count;
    }
}

static void add_own(const sws_batches *b, size_t *count, sws_point p)
{
    size_t index = sws_look_up(b->cast, b->cast_count, p);
    if (index < b->cast_count)
        b->own[(*count)++] = b->vertex[index];
}

static void offer_list(const sws_graph *graph, sws_walker *walker, sws_list list)
{
    for (; list.begin < list.end; list.begin++)
        sws_walker_offer(walker, &graph->site[*list.begin]);
}

/* The pivot counts if it is at hand: it may spare the walker the long list of a hub. */
static void serve_walker(const sws_batches *b, sws_walker *walker)
{
    const sws_graph *graph = &b->graph;
    size_t count = 0;
    add_own(b, &count, walker->centre.at);
    if (walker->gait == SWS_ROLLING)
        add_own(b, &count, walker->pivot.at);
    for (size_t i = 0; i < walker->count; i++)
        add_own(b, &count, walker->inside[i].at);
    uint64_t top = 0;
    for (size_t i = 0; i < count; i++)
        top = sws_most(top, graph->layer[b->own[i]]);
    for (size_t i = 0; i < count; i++) {
        offer_list(graph, walker, sws_graph_near(graph, b->own[i]));
        if (graph->layer[b->own[i]] == top)
            offer_list(graph, walker, sws_graph_far(graph, b->own[i]));
    }
}

static void finish_batch(sws_batches *b)
{
    build_graph(b);
    for (sws_walker *w = b->walkers; w < b->walkers + b->walker_count; w++)
        if (w->gait != SWS_IDLE)
            serve_walker(b, w);
    b->filled = b->cast_count;
}

static void fill_batch(void *context, sws_site *sites, size_t count)
{
    sws_batches *b = context;
    for (const sws_site *site = sites; site < sites + count; site++) {
        if (b->filled == b->graph.mesh.capacity)
            finish_batch(b);
        b->graph.mesh.site[b->filled++] = (sws_site){site->at, site->id + b->cast_count};
    }
}

void sws_batches_serve(sws_batches *batches, sws_walker *walkers, size_t count)
{
    batches->walkers = walkers;
    batches->walker_count = count;
    batches->graph.mesh.farthest = walkers->farthest;
    gather_cast(batches);
    if (sws_read_all(batches->source, fill_batch, batches) == SWS_OK)
        finish_batch(batches);
}
