/* Workers on threads. They take tasks from one pool, and refill it when one finds it empty. */
#include "enumerate/listing/worker.h"

#include "support/parallel.h"

#include <pthread.h>
#include <stdatomic.h>
#include <time.h>

typedef struct scheduler {
    xtri_context *context; /* for worker 0 alone */
    xtri_worker *first;
    xtri_visitors visitors;

    pthread_mutex_t lock;
    pthread_cond_t changed;
    xtri_tasks pool; /* under the lock */
    unsigned busy;   /* under the lock: the workers that hold a task */
    atomic_bool work_wanted;
    atomic_bool over; /* written under the lock */
    atomic_uint_fast64_t visited;
} scheduler;

enum {
    NANOSECONDS = 1000000000,
    WAIT_NANOSECONDS = NANOSECONDS / 10
};

static xtri_status report(scheduler *shared, const xtri_worker *worker) {
    return worker != shared->first ? XTRI_OK
                                   : xtri_context_report(shared->context, XTRI_PHASE_LISTING,
                                                         atomic_load(&shared->visited), 0);
}

/* Gives the worker a task, or else waits a little for a change. Sets `over` when none is left. */
static xtri_status take_task(scheduler *shared, xtri_worker *worker) {
    xtri_status status = XTRI_OK;
    (void)pthread_mutex_lock(&shared->lock);
    if (shared->pool.used > 0) {
        shared->busy++;
        status = xtri_tasks_push(&worker->tasks, xtri_tasks_pop(&shared->pool));
    } else if (shared->busy == 0) {
        atomic_store(&shared->over, true);
    } else if (!atomic_load(&shared->over)) {
        atomic_store(&shared->work_wanted, true);
        struct timespec until = {0};
        (void)clock_gettime(CLOCK_REALTIME, &until);
        until.tv_sec += (until.tv_nsec + WAIT_NANOSECONDS) / NANOSECONDS;
        until.tv_nsec = (until.tv_nsec + WAIT_NANOSECONDS) % NANOSECONDS;
        (void)pthread_cond_timedwait(&shared->changed, &shared->lock, &until);
    }
    (void)pthread_mutex_unlock(&shared->lock);
    return status;
}

static xtri_status hand_back(scheduler *shared, xtri_worker *worker) {
    (void)pthread_mutex_lock(&shared->lock);
    if (worker->tasks.used > 0) {
        atomic_store(&shared->work_wanted, false);
        (void)pthread_cond_broadcast(&shared->changed);
    }
    const xtri_status status = xtri_tasks_move(&shared->pool, &worker->tasks);
    shared->busy--;
    (void)pthread_mutex_unlock(&shared->lock);
    return status;
}

static xtri_status step(scheduler *shared, xtri_worker *worker) {
    const uint64_t before = worker->visited;
    XTRI_RETURN_ON_ERROR(xtri_worker_run(worker, XTRI_NO_LIMIT));
    atomic_fetch_add(&shared->visited, worker->visited - before);
    if (worker->tasks.used == 0) {
        return hand_back(shared, worker);
    }
    if (atomic_load(&shared->work_wanted)) {
        XTRI_RETURN_ON_ERROR(xtri_worker_split(worker));
        return hand_back(shared, worker);
    }
    return XTRI_OK;
}

static xtri_status work(scheduler *shared, xtri_worker *worker) {
    while (!atomic_load(&shared->over) && !xtri_worker_stopped(worker)) {
        if (worker->tasks.used == 0) {
            XTRI_RETURN_ON_ERROR(take_task(shared, worker));
        }
        if (worker->tasks.used > 0) {
            XTRI_RETURN_ON_ERROR(step(shared, worker));
        }
        XTRI_RETURN_ON_ERROR(report(shared, worker));
    }
    return XTRI_OK;
}

static xtri_status work_as_helper(scheduler *shared, unsigned number) {
    xtri_visitors visitors = shared->visitors;
    visitors.worker = number;
    xtri_worker worker;
    xtri_status status = xtri_worker_init_beside(&worker, shared->first, visitors);
    if (status == XTRI_OK) {
        status = work(shared, &worker);
    }
    xtri_worker_clear(&worker);
    return status;
}

/* Whoever leaves, for whatever reason, ends the work of all. */
static xtri_status run_thread(void *data, size_t task, unsigned number) {
    (void)task;
    scheduler *shared = data;
    if (atomic_load(&shared->over)) {
        return XTRI_OK;
    }
    const xtri_status status =
        number == 0 ? work(shared, shared->first) : work_as_helper(shared, number);
    (void)pthread_mutex_lock(&shared->lock);
    atomic_store(&shared->over, true);
    (void)pthread_cond_broadcast(&shared->changed);
    (void)pthread_mutex_unlock(&shared->lock);
    return status;
}

xtri_status xtri_worker_run_threads(xtri_context *context, xtri_worker *first,
                                    xtri_visitors visitors) {
    scheduler shared = {.context = context,
                        .first = first,
                        .visitors = visitors,
                        .lock = PTHREAD_MUTEX_INITIALIZER,
                        .changed = PTHREAD_COND_INITIALIZER,
                        .pool = first->tasks,
                        .visited = first->visited};
    first->tasks = (xtri_tasks){0};
    const xtri_status status =
        xtri_run_tasks(context->threads, context->threads, run_thread, &shared);
    first->visited = atomic_load(&shared.visited);
    xtri_tasks_clear(&shared.pool);
    (void)pthread_cond_destroy(&shared.changed);
    (void)pthread_mutex_destroy(&shared.lock);
    return status;
}
