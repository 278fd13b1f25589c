/* The one way in which the work of listing a family is shared out: the budgeted tree search of Avis
 * and Jordan, "mplrs: a scalable parallel vertex/facet enumeration code". A worker takes a task,
 * runs it for a budget of members and keeps what it did not reach. When others have nothing to do,
 * it cuts that up and hands it back. Threads (threads.c) and processes (exchange.c) pass these
 * tasks around as they go; shards (shard.c) cut them beforehand. */
#ifndef XTRI_ENUMERATE_LISTING_WORKER_H
#define XTRI_ENUMERATE_LISTING_WORKER_H

#include "enumerate/listing/lister.h"

struct xtri_worker {
    const xtri_family *family;
    const xtri_lister *lister;
    void *shared;          /* the lister's; NULL in a worker that borrows another's */
    void *state;           /* the lister's */
    xtri_emitter *emitter; /* NULL if nobody looks */
    xtri_tasks tasks;      /* what it has yet to do, from the top */
    xtri_tasks spare;      /* empty between calls */
    uint64_t visited;

    /* For exchange.c alone. */
    uint64_t fingerprint;
    xtri_status failure;
};

const xtri_lister *xtri_choose_lister(const xtri_family *family);

/* After each of these three, clear the worker whatever the status. The first gives it no task, and
 * takes a family that is not `empty`. */
xtri_status xtri_worker_init(xtri_context *context, xtri_worker *worker, const xtri_family *family,
                             const xtri_lister *lister, xtri_visitors visitors);
/* Another with no task, which shares the tables of the first. */
xtri_status xtri_worker_init_beside(xtri_worker *worker, const xtri_worker *first,
                                    xtri_visitors visitors);
/* Checks a caller's arguments, picks the lister, and gives the worker the tasks of one shard. */
xtri_status xtri_worker_init_shard(xtri_context *context, xtri_worker *worker,
                                   const xtri_family *family, uint32_t shard, uint32_t shard_count,
                                   xtri_visitors visitors);
void xtri_worker_clear(xtri_worker *worker);

/* Works on the top task for a moment, visiting at most `most` >= 1 members, and perhaps none.
 */
xtri_status xtri_worker_run(xtri_worker *worker, uint64_t most);
/* Replaces the top task by its parts. */
xtri_status xtri_worker_split(xtri_worker *worker);

/* Whether its visitor has said stop. */
static inline bool xtri_worker_stopped(const xtri_worker *worker) {
    return worker->emitter != NULL && xtri_emitter_stopped(worker->emitter);
}

static inline bool xtri_worker_has_work(const xtri_worker *worker) {
    return worker->tasks.used > 0 && !xtri_worker_stopped(worker);
}

/* Replaces the worker's one task by the tasks of a shard of it. */
xtri_status xtri_worker_keep_shard(xtri_context *context, xtri_worker *worker, uint32_t shard,
                                   uint32_t shard_count);

/* Runs the worker's tasks to the end on the context's threads, of which it is the first. The others
 * call `visitors` with their own numbers, and what they visit is added to its count. */
xtri_status xtri_worker_run_threads(xtri_context *context, xtri_worker *first,
                                    xtri_visitors visitors);

#endif
