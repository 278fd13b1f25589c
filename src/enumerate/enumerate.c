#include "enumerate/listing/worker.h"

#include <stdatomic.h>

enum {
    MEMBERS_BEFORE_THREADS = 256 /* a smaller family is not worth starting any */
};

typedef struct request {
    xtri_visitor *visitor;
    void *data;
    atomic_bool stopped;
    atomic_uint_fast64_t withheld; /* members that other threads reached after a stop */
} request;

/* Once the visitor has said stop on one thread, no other thread calls it again. */
static bool relay(void *data, unsigned worker, const xtri_index *triangles, size_t size) {
    request *asked = data;
    if (atomic_load_explicit(&asked->stopped, memory_order_relaxed)) {
        atomic_fetch_add(&asked->withheld, 1);
        return false;
    }
    if (!asked->visitor(asked->data, worker, triangles, size)) {
        atomic_store(&asked->stopped, true);
        return false;
    }
    return true;
}

static xtri_status work_alone(xtri_context *context, xtri_worker *worker, uint64_t limit) {
    while (xtri_worker_has_work(worker) && worker->visited < limit) {
        XTRI_RETURN_ON_ERROR(xtri_context_report(context, XTRI_PHASE_LISTING, worker->visited, 0));
        XTRI_RETURN_ON_ERROR(xtri_worker_run(worker, limit - worker->visited));
    }
    return XTRI_OK;
}

static xtri_status work(xtri_context *context, xtri_worker *worker, const xtri_family *family,
                        xtri_selection selection, xtri_visitors visitors) {
    XTRI_RETURN_ON_ERROR(xtri_worker_init_shard(context, worker, family, selection.shard,
                                                selection.shard_count, visitors));
    if (context->threads == 1 || selection.limit != XTRI_NO_LIMIT ||
        visitors.change_visitor != NULL) {
        return work_alone(context, worker, selection.limit);
    }
    XTRI_RETURN_ON_ERROR(work_alone(context, worker, MEMBERS_BEFORE_THREADS));
    return xtri_worker_has_work(worker) ? xtri_worker_run_threads(context, worker, visitors)
                                        : XTRI_OK;
}

static xtri_status enumerate(xtri_context *context, const xtri_family *family,
                             const xtri_selection *selection, xtri_visitors visitors,
                             uint64_t *visited) {
    xtri_context fallback;
    XTRI_RETURN_ON_ERROR(xtri_context_enter(&context, &fallback));
    request asked = {.visitor = visitors.visitor, .data = visitors.data};
    if (visitors.visitor != NULL) {
        visitors = (xtri_visitors){.visitor = relay, .data = &asked};
    }
    double since = xtri_seconds();
    xtri_worker worker;
    const xtri_status status =
        work(context, &worker, family,
             selection != NULL ? *selection : (xtri_selection)XTRI_SELECT_ALL, visitors);
    const uint64_t shown = worker.visited - atomic_load(&asked.withheld);
    xtri_worker_clear(&worker);
    XTRI_RETURN_ON_ERROR(status);
    xtri_context_lap(context, "seconds enumerating", &since);
    xtri_context_tally(context, "triangulations visited", (double)shown);
    if (visited != NULL) {
        *visited = shown;
    }
    return XTRI_OK;
}

xtri_status xtri_enumerate(xtri_context *context, const xtri_family *family,
                           const xtri_selection *selection, xtri_visitor *visitor, void *data,
                           uint64_t *visited) {
    return enumerate(context, family, selection, (xtri_visitors){visitor, NULL, data, 0}, visited);
}

xtri_status xtri_enumerate_changes(xtri_context *context, const xtri_family *family,
                                   const xtri_selection *selection, xtri_change_visitor *visitor,
                                   void *data, uint64_t *visited) {
    return enumerate(context, family, selection, (xtri_visitors){NULL, visitor, data, 0}, visited);
}
