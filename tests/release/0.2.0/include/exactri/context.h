/* The settings for a call, and what it reports back. */
#ifndef EXACTRI_CONTEXT_H
#define EXACTRI_CONTEXT_H

#include "exactri/status.h"

#ifdef __cplusplus
extern "C" {
#endif

/* A context serves one call at a time. Wherever one is taken, NULL stands for the defaults: it
 * ignores settings and reports nothing back. */
typedef struct xtri_context xtri_context;

/* Where the labels that break a tie between optimal triangulations of a cell start. */
typedef enum xtri_ties {
    XTRI_TIES_FRAME = 0, /* at the smallest corner, by x and then y (default) */
    XTRI_TIES_SHAPE = 1  /* at the corner with the least list of side lengths */
} xtri_ties;

/* All but SCAN give the canonical triangulation. */
typedef enum xtri_algorithm {
    XTRI_ALGORITHM_AUTO = 0,        /* divide and conquer (default) */
    XTRI_ALGORITHM_LAWSON = 1,      /* flips from the scan triangulation */
    XTRI_ALGORITHM_INCREMENTAL = 2, /* randomised insertion */
    XTRI_ALGORITHM_CONVEX = 3,      /* for points in convex position only */
    XTRI_ALGORITHM_CONCYCLIC = 4,   /* for points on one circle only */
    XTRI_ALGORITHM_SCAN = 5         /* the scan triangulation, which is not Delaunay */
} xtri_algorithm;

/* Called now and then during long work, on the calling thread. `total` may be an estimate, and is 0
 * when there is none. Return false to cancel. */
typedef bool xtri_progress(void *data, const char *phase, uint64_t done, uint64_t total);

/* The phase in which `done` counts the triangulations listed so far. Other names may change. */
#define XTRI_PHASE_LISTING "triangulations"

/* Called on the calling thread with what the user should know before the call ends: that the work
 * looks hopeless, or that a checkpoint could not be written. The work goes on. */
typedef void xtri_warning(void *data, const char *message);

XTRI_API xtri_status xtri_context_new(xtri_context **context);
XTRI_API void xtri_context_free(xtri_context *context);

/* 1 by default; 0 means every available core. If a thread cannot start, the others do its work.
 * None starts if MPFR was built without thread-local storage. */
XTRI_API void xtri_context_set_threads(xtri_context *context, unsigned threads);
/* The most threads that a call will use: what was set, with 0 resolved, up to 1024. */
XTRI_API unsigned xtri_context_threads(const xtri_context *context);
/* Bounds the tables of counting and enumeration. 0, the default, means most of the machine's. */
XTRI_API void xtri_context_set_memory(xtri_context *context, size_t bytes);
XTRI_API void xtri_context_set_progress(xtri_context *context, xtri_progress *progress, void *data);
XTRI_API void xtri_context_set_warning(xtri_context *context, xtri_warning *warning, void *data);
XTRI_API void xtri_context_set_ties(xtri_context *context, xtri_ties ties);
XTRI_API void xtri_context_set_algorithm(xtri_context *context, xtri_algorithm algorithm);

/* ---- Long counts. Only xtri_count heeds these two settings. ---------------------------------- */

/* Has a count go on from this file if there is one, and replace it every so many seconds, when it
 * is cancelled or runs out of memory, and at its end. A damaged file, or another family's, gives
 * XTRI_ERROR_INPUT and is left alone. The path is borrowed; NULL, the default, means none. */
XTRI_API void xtri_context_set_checkpoint(xtri_context *context, const char *path, double seconds);

/* Processes that count one family together, each with a share of the tables. The two functions are
 * collective, as in MPI: every process makes the same calls in the same order, from the thread that
 * called xtri_count. They cannot fail; a lost connection must end all the processes. */
typedef struct xtri_processes {
    uint32_t rank; /* this one, from 0; the first alone reads and writes the checkpoint */
    uint32_t count;
    /* Replaces each value by the greatest that any process has there. */
    void (*greatest)(void *data, uint64_t *values, size_t count);
    /* Sends sent_length[i] words from sent + i * stride to each process i, this one included. Puts
     * those that process i sent here at received + i * stride, and sets received_length[i]. */
    void (*exchange)(void *data, size_t stride, const uint64_t *sent, const size_t *sent_length,
                     uint64_t *received, size_t *received_length);
    void *data;
} xtri_processes;

/* It is copied; NULL, the default, means this process alone. All must call xtri_count with equal
 * families, and all get the count, or all fail. */
XTRI_API void xtri_context_set_processes(xtri_context *context, const xtri_processes *processes);

/* ---- What a call reports back ---------------------------------------------------------------- */

/* Why the last call failed, in more detail than its status; "" if there is nothing to add. */
XTRI_API const char *xtri_context_message(const xtri_context *context);
/* After XTRI_ERROR_CROSSING: the two edges, by the order in which they entered the domain.
 * SIZE_MAX for a NULL context. */
XTRI_API void xtri_context_crossing(const xtri_context *context, size_t edges[2]);
/* The name (static text) and value of the i-th timing or count, summed over the calls made with
 * this context; NULL past the last. The names are for people, and may change. */
XTRI_API const char *xtri_context_statistic(const xtri_context *context, size_t i, double *value);

#ifdef __cplusplus
}
#endif

#endif
