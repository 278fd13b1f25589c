#include "support/context.h"

#include "support/alloc.h"
#include "support/parallel.h"
#include "support/system/cgroup.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <sys/resource.h>
#include <time.h>
#include <unistd.h>

static void set_defaults(xtri_context *context) {
    *context = (xtri_context){.threads = 1, .processes = {.count = 1}};
}

xtri_status xtri_context_new(xtri_context **context) {
    if (context == NULL) {
        return XTRI_ERROR_ARGUMENT;
    }
    *context = xtri_alloc(1, sizeof **context);
    if (*context == NULL) {
        return XTRI_ERROR_MEMORY;
    }
    set_defaults(*context);
    return XTRI_OK;
}

void xtri_context_free(xtri_context *context) {
    free(context);
}

void xtri_context_set_threads(xtri_context *context, unsigned threads) {
    threads = threads == 0 ? xtri_available_cores() : threads;
    if (context != NULL) {
        context->threads = threads < XTRI_MAX_THREADS ? threads : XTRI_MAX_THREADS;
    }
}

unsigned xtri_context_threads(const xtri_context *context) {
    return context != NULL ? context->threads : 1;
}

void xtri_context_set_memory(xtri_context *context, size_t bytes) {
    if (context != NULL) {
        context->memory = bytes;
    }
}

void xtri_context_set_progress(xtri_context *context, xtri_progress *progress, void *data) {
    if (context != NULL) {
        context->progress = progress;
        context->progress_data = data;
    }
}

void xtri_context_set_warning(xtri_context *context, xtri_warning *warning, void *data) {
    if (context != NULL) {
        context->warning = warning;
        context->warning_data = data;
    }
}

void xtri_context_set_checkpoint(xtri_context *context, const char *path, double seconds) {
    if (context != NULL) {
        context->checkpoint_path = path;
        context->checkpoint_seconds = seconds;
    }
}

void xtri_context_set_processes(xtri_context *context, const xtri_processes *processes) {
    if (context != NULL) {
        context->processes = processes != NULL ? *processes : (xtri_processes){.count = 1};
    }
}

void xtri_context_set_ties(xtri_context *context, xtri_ties ties) {
    if (context != NULL) {
        context->ties = ties;
    }
}

void xtri_context_set_algorithm(xtri_context *context, xtri_algorithm algorithm) {
    if (context != NULL) {
        context->algorithm = algorithm;
    }
}

const char *xtri_context_message(const xtri_context *context) {
    return context == NULL ? "" : context->message;
}

void xtri_context_crossing(const xtri_context *context, size_t edges[2]) {
    for (size_t i = 0; edges != NULL && i < 2; i++) {
        edges[i] = context != NULL ? context->crossing[i] : SIZE_MAX;
    }
}

const char *xtri_context_statistic(const xtri_context *context, size_t i, double *value) {
    if (context == NULL || i >= context->statistic_count) {
        return NULL;
    }
    if (value != NULL) {
        *value = context->statistics[i].value;
    }
    return context->statistics[i].name;
}

xtri_status xtri_context_enter(xtri_context **context, xtri_context *fallback) {
    if (*context == NULL) {
        set_defaults(fallback);
        *context = fallback;
    }
    (*context)->message[0] = '\0';
    if ((unsigned)(*context)->ties > XTRI_TIES_SHAPE ||
        (unsigned)(*context)->algorithm > XTRI_ALGORITHM_SCAN) {
        return XTRI_FAIL(*context, XTRI_ERROR_ARGUMENT, "unknown tie rule or algorithm");
    }
    const xtri_processes *processes = &(*context)->processes;
    if (processes->rank >= processes->count ||
        (processes->count > 1 && (processes->greatest == NULL || processes->exchange == NULL))) {
        return XTRI_FAIL(*context, XTRI_ERROR_ARGUMENT,
                         "processes need a rank below their count, and both functions");
    }
    return xtri_check_float_mode();
}

void xtri_context_explain(xtri_context *context, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(context->message, sizeof context->message, format, arguments);
    va_end(arguments);
}

void xtri_context_warn(xtri_context *context, const char *format, ...) {
    char message[sizeof context->message];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    if (context->warning != NULL) {
        context->warning(context->warning_data, message);
    }
}

xtri_status xtri_context_report(xtri_context *context, const char *phase, uint64_t done,
                                uint64_t total) {
    const bool go_on =
        context->progress == NULL || context->progress(context->progress_data, phase, done, total);
    return go_on ? XTRI_OK : XTRI_CANCELLED;
}

size_t xtri_context_budget(const xtri_context *context) {
    if (context->memory > 0) {
        return context->memory;
    }
    const long pages = sysconf(_SC_PHYS_PAGES);
    size_t bytes = pages > 0 ? (size_t)pages * (size_t)sysconf(_SC_PAGESIZE) : SIZE_MAX;
    const uint64_t allowed = xtri_cgroup_memory("");
    bytes = allowed < bytes ? (size_t)allowed : bytes;
    struct rlimit limit;
    if (getrlimit(RLIMIT_AS, &limit) == 0 && limit.rlim_cur < bytes) {
        bytes = (size_t)limit.rlim_cur;
    }
    return bytes / 4 * 3;
}

void xtri_context_tally(xtri_context *context, const char *name, double amount) {
    size_t i = 0;
    while (i < context->statistic_count && strcmp(context->statistics[i].name, name) != 0) {
        i++;
    }
    if (i == XTRI_MAX_STATISTICS) {
        return;
    }
    if (i == context->statistic_count) {
        context->statistic_count++;
        context->statistics[i].name = name;
    }
    context->statistics[i].value += amount;
}

double xtri_seconds(void) {
    struct timespec now = {0};
    (void)clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

void xtri_context_lap(xtri_context *context, const char *name, double *since) {
    const double now = xtri_seconds();
    xtri_context_tally(context, name, now - *since);
    *since = now;
}
