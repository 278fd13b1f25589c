#define _GNU_SOURCE /* sched_getaffinity */
#include "support/parallel.h"

#include "support/system/cgroup.h"

#include <mpfr.h>
#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>
#include <unistd.h>

/* No task recurses deeply, and the usual 8 MiB a thread would eat a capped address space. */
enum {
    STACK_BYTES = 1 << 20
};

typedef struct job {
    xtri_task *task;
    void *data;
    size_t count;
    atomic_size_t next_task;
    atomic_uint next_worker;
    atomic_int status;
} job;

static void work(job *shared, unsigned worker) {
    while (atomic_load(&shared->status) == XTRI_OK) {
        const size_t task = atomic_fetch_add(&shared->next_task, 1);
        if (task >= shared->count) {
            return;
        }
        const xtri_status status = shared->task(shared->data, task, worker);
        if (status != XTRI_OK) {
            int expected = XTRI_OK;
            atomic_compare_exchange_strong(&shared->status, &expected, (int)status);
        }
    }
}

static void *thread_main(void *argument) {
    job *shared = argument;
    work(shared, atomic_fetch_add(&shared->next_worker, 1));
    return NULL;
}

/* Not inlined, since work on one thread should not touch the pages of its frame. */
__attribute__((noinline)) static void work_with_helpers(job *shared, size_t wanted) {
    pthread_t helpers[XTRI_MAX_THREADS];
    size_t started = 0;
    pthread_attr_t attributes;
    /* Built without thread-local storage, MPFR shares its caches and flags between threads. */
    if (mpfr_buildopt_tls_p() && pthread_attr_init(&attributes) == 0) {
        (void)pthread_attr_setstacksize(&attributes, STACK_BYTES);
        while (started < wanted && started + 1 < XTRI_MAX_THREADS &&
               pthread_create(&helpers[started], &attributes, thread_main, shared) == 0) {
            started++;
        }
        (void)pthread_attr_destroy(&attributes);
    }
    work(shared, 0);
    for (size_t i = 0; i < started; i++) {
        (void)pthread_join(helpers[i], NULL);
    }
}

xtri_status xtri_run_tasks(unsigned threads, size_t count, xtri_task *task, void *data) {
    job shared = {task, data, count, 0, 1, XTRI_OK};
    if (threads > 1 && count > 1) {
        work_with_helpers(&shared, (threads < count ? threads : count) - 1);
    } else {
        work(&shared, 0);
    }
    return (xtri_status)atomic_load(&shared.status);
}

static unsigned allowed_cores(void) {
#ifdef CPU_COUNT
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) {
        return (unsigned)CPU_COUNT(&allowed);
    }
#endif
    const long online = sysconf(_SC_NPROCESSORS_ONLN);
    return online > 0 ? (unsigned)online : 1;
}

unsigned xtri_available_cores(void) {
    const unsigned cores = allowed_cores();
    const uint64_t quota = cores > 1 ? xtri_cgroup_cores("") : 1;
    return quota < cores ? (unsigned)quota : cores;
}
