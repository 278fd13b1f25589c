/* A hash table from the states of a depth-first search to the nodes of a DAG. */
#ifndef XTRI_ENUMERATE_RECURRENCE_MEMO_H
#define XTRI_ENUMERATE_RECURRENCE_MEMO_H

#include "enumerate/parts/pool.h"
#include "support/context.h"

/* Where the parts of a record are among its words. The state is copied, and has `length` words. */
enum {
    XTRI_MEMO_NODE,
    XTRI_MEMO_LENGTH,
    XTRI_MEMO_STATE
};

/* Starts as {.pool = {.budget = ...}}, with a context if it is to report progress. */
typedef struct xtri_memo {
    xtri_context *context;
    xtri_pool pool;
    uint32_t *words; /* the records, one after another; the next will start at `used` */
    size_t used, capacity;
    uint64_t *table; /* 0, or the top bits of a state's hash and then where its own words start */
    size_t table_size, count;
} xtri_memo;

/* A state is a whole number of words, whatever its type. */
bool xtri_memo_find(const xtri_memo *memo, const void *state, size_t bytes, xtri_index *node);
/* The state is not there yet. */
xtri_status xtri_memo_add(xtri_memo *memo, const void *state, size_t bytes, xtri_index node);
void xtri_memo_clear(xtri_memo *memo);

#endif
