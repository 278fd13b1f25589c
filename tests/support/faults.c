#include "support/faults.h"

#include <check.h>
#include <errno.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>

#ifdef XTRI_NO_WRAP

/* Each test has a process of its own. */
static _Noreturn void skip_test(void) {
    printf("SKIP: %s: the linker has no --wrap\n", tcase_name());
    exit(EXIT_SUCCESS);
}

static size_t fail_in_turn(test_attempt *attempt, void *data, size_t thinning) {
    (void)thinning;
    ck_assert_int_eq(attempt(data), XTRI_OK);
    skip_test();
}

void test_allow_threads(size_t count) {
    if (count != SIZE_MAX) {
        skip_test();
    }
}

size_t test_threads_refused(void) {
    return 0;
}

#else

/* Where symbols have no versions, as in musl, ld takes GMP's calls for calls of the wrappers, and
 * refuses hidden ones. They still go to the C library when the test runs. */
#pragma GCC visibility push(default)

typedef void *thread_function(void *);

void *__real_malloc(size_t size);
void *__real_calloc(size_t count, size_t size);
void *__real_realloc(void *block, size_t size);
void __real_free(void *block);
int __real_pthread_create(pthread_t *thread, const pthread_attr_t *attributes,
                          thread_function *function, void *argument);
void __real__mark_point(const char *file, int line);

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;

/* Until a test watches, no allocation takes the lock, which would hide races from a sanitizer. */
static atomic_bool watching;

static bool is_watching(void) {
    return atomic_load_explicit(&watching, memory_order_relaxed);
}

/* Guarded by the lock. */
static struct {
    size_t calls;
    size_t doomed_call;
    void **live; /* allocated while watching, and not yet freed */
    size_t live_count;
    size_t live_capacity;
    size_t threads_allowed;
    size_t threads_refused;
} state = {.threads_allowed = SIZE_MAX};

/* Check allocates whenever an assertion passes, and is linked statically. */
static _Thread_local bool inside_check;

void __wrap__mark_point(const char *file, int line) {
    inside_check = true;
    __real__mark_point(file, line);
    inside_check = false;
}

static bool must_fail(void) {
    if (!is_watching() || inside_check) {
        return false;
    }
    pthread_mutex_lock(&lock);
    const bool fail = state.calls++ == state.doomed_call;
    pthread_mutex_unlock(&lock);
    if (fail) {
        errno = ENOMEM;
    }
    return fail;
}

static void *remember(void *block) {
    if (!is_watching() || inside_check || block == NULL) {
        return block;
    }
    pthread_mutex_lock(&lock);
    if (state.live_count == state.live_capacity) {
        state.live_capacity = 2 * state.live_capacity + 64;
        state.live = __real_realloc(state.live, state.live_capacity * sizeof *state.live);
        if (state.live == NULL) {
            abort();
        }
    }
    state.live[state.live_count++] = block;
    pthread_mutex_unlock(&lock);
    return block;
}

/* False for a block from before the attempt, which its owner will free. */
static bool forget(const void *block) {
    if (!is_watching()) {
        return false;
    }
    pthread_mutex_lock(&lock);
    size_t i = state.live_count;
    while (i > 0 && state.live[i - 1] != block) {
        i--;
    }
    if (i > 0) {
        state.live[i - 1] = state.live[--state.live_count];
    }
    pthread_mutex_unlock(&lock);
    return i > 0;
}

void *__wrap_malloc(size_t size) {
    return must_fail() ? NULL : remember(__real_malloc(size));
}

void *__wrap_calloc(size_t count, size_t size) {
    return must_fail() ? NULL : remember(__real_calloc(count, size));
}

void *__wrap_realloc(void *block, size_t size) {
    if (must_fail()) {
        return NULL;
    }
    const bool watched = block == NULL || forget(block);
    void *moved = __real_realloc(block, size);
    if (watched) {
        remember(moved != NULL ? moved : block);
    }
    return moved;
}

void __wrap_free(void *block) {
    if (block != NULL) {
        (void)forget(block);
    }
    __real_free(block);
}

static void watch(bool on, size_t doomed_call) {
    pthread_mutex_lock(&lock);
    watching = on;
    state.doomed_call = doomed_call;
    state.calls = 0;
    state.live_count = 0;
    pthread_mutex_unlock(&lock);
}

static size_t fail_in_turn(test_attempt *attempt, void *data, size_t thinning) {
    size_t reported = 0;
    for (size_t doomed = 0;; doomed += 1 + doomed * doomed / thinning) {
        watch(true, doomed);
        const xtri_status status = attempt(data);
        const bool failed_one = state.calls > doomed;
        const size_t leaked = state.live_count;
        watch(false, 0);

        ck_assert_msg(leaked == 0, "%zu blocks leak when allocation %zu fails", leaked, doomed);
        if (!failed_one) {
            ck_assert_msg(status == XTRI_OK, "status %d with no failure", (int)status);
            ck_assert_msg(reported > 0, "none of %zu failed allocations was reported", doomed);
            return doomed;
        }
        ck_assert_msg(status == XTRI_ERROR_MEMORY || status == XTRI_OK,
                      "status %d when allocation %zu fails", (int)status, doomed);
        reported += status == XTRI_ERROR_MEMORY;
    }
}

int __wrap_pthread_create(pthread_t *thread, const pthread_attr_t *attributes,
                          thread_function *function, void *argument) {
    pthread_mutex_lock(&lock);
    const bool allowed = state.threads_allowed > 0;
    state.threads_allowed -= allowed;
    state.threads_refused += !allowed;
    pthread_mutex_unlock(&lock);
    return allowed ? __real_pthread_create(thread, attributes, function, argument) : EAGAIN;
}

void test_allow_threads(size_t count) {
    pthread_mutex_lock(&lock);
    state.threads_allowed = count;
    state.threads_refused = 0;
    pthread_mutex_unlock(&lock);
}

size_t test_threads_refused(void) {
    pthread_mutex_lock(&lock);
    const size_t refused = state.threads_refused;
    pthread_mutex_unlock(&lock);
    return refused;
}

#pragma GCC visibility pop
#endif

size_t test_fail_each_allocation(test_attempt *attempt, void *data) {
    return fail_in_turn(attempt, data, SIZE_MAX);
}

size_t test_fail_some_allocations(test_attempt *attempt, void *data) {
    return fail_in_turn(attempt, data, 4096);
}
