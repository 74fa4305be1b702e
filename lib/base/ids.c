#include "base/ids.h"

static void sift_down(uint64_t *heap, size_t count, size_t hole, uint64_t id)
{
    for (size_t child; (child = 2 * hole + 1) < count; hole = child) {
        child += child + 1 < count && heap[child + 1] > heap[child];
        if (heap[child] <= id)
            break;
        heap[hole] = heap[child];
    }
    heap[hole] = id;
}

static void sort_by_heap(uint64_t *ids, size_t count)
{
    for (size_t i = count / 2; i-- > 0;)
        sift_down(ids, count, i, ids[i]);
    while (count-- > 1) {
        uint64_t last = ids[count];
        ids[count] = ids[0];
        sift_down(ids, count, 0, last);
    }
}

/* A few ids are sorted by exchanges that do not branch. */
void sws_ids_sort(uint64_t *ids, size_t count)
{
    if (count > 12) {
        sort_by_heap(ids, count);
        return;
    }
    for (size_t i = 1; i < count; i++) {
        for (size_t j = i; j > 0; j--) {
            uint64_t a = ids[j - 1], b = ids[j];
            ids[j - 1] = a < b ? a : b;
            ids[j] = a < b ? b : a;
        }
    }
}
