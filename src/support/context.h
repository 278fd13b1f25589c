/* The inside of a context. Only the calling thread may write to it. */
#ifndef XTRI_SUPPORT_CONTEXT_H
#define XTRI_SUPPORT_CONTEXT_H

#include "exactri/context.h"
#include "support/status.h"

enum {
    XTRI_MAX_STATISTICS = 64
};

struct xtri_context {
    unsigned threads; /* from 1 to XTRI_MAX_THREADS */
    size_t memory;    /* 0 for the default; read it through xtri_context_budget */
    xtri_progress *progress;
    void *progress_data;
    xtri_warning *warning;
    void *warning_data;
    const char *checkpoint_path;
    double checkpoint_seconds;
    xtri_processes processes;
    xtri_ties ties;
    xtri_algorithm algorithm;

    char message[512];
    size_t crossing[2];
    size_t statistic_count;
    struct {
        const char *name;
        double value;
    } statistics[XTRI_MAX_STATISTICS];
};

/* The first step of a public call: puts `fallback`, set to the defaults, in place of a NULL
 * context, clears the last message, and checks the settings and the floating-point mode. */
xtri_status xtri_context_enter(xtri_context **context, xtri_context *fallback);

/* Stores the message. XTRI_FAIL also yields the status, for `return XTRI_FAIL(...)`. */
void xtri_context_explain(xtri_context *context, const char *format, ...)
    __attribute__((format(printf, 2, 3)));
#define XTRI_FAIL(context, status, ...) (xtri_context_explain(context, __VA_ARGS__), (status))

/* Calls the progress callback, if any. XTRI_CANCELLED if it says so. */
xtri_status xtri_context_report(xtri_context *context, const char *phase, uint64_t done,
                                uint64_t total);

/* Calls the warning callback, if any. */
void xtri_context_warn(xtri_context *context, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

/* The bytes that tables may take. */
size_t xtri_context_budget(const xtri_context *context);

/* Adds to the statistic of that name, which must be static text. */
void xtri_context_tally(xtri_context *context, const char *name, double amount);
/* Seconds on a monotonic clock. */
double xtri_seconds(void);
/* Tallies the seconds since *since, and sets *since to now. */
void xtri_context_lap(xtri_context *context, const char *name, double *since);

#endif
