#include "enumerate/recurrence/memo.h"

#include "support/random.h"

#include <string.h>

enum {
    FIRST_TABLE_SIZE = 64,
    REPORT_INTERVAL = 1024
};

#define START_BITS ((UINT64_C(1) << 44) - 1)

static uint64_t hash_of(const char *state, size_t bytes) {
    uint32_t odd = 0;
    if (bytes % sizeof(uint64_t) != 0) {
        bytes -= sizeof odd;
        memcpy(&odd, state + bytes, sizeof odd);
    }
    uint64_t hash = odd * UINT64_C(0x9e3779b97f4a7c15), pair;
    for (size_t i = 0; i < bytes; i += sizeof pair) {
        memcpy(&pair, state + i, sizeof pair);
        hash = (hash ^ hash >> 29 ^ pair) * UINT64_C(0x9e3779b97f4a7c15);
    }
    return xtri_mix(hash);
}

bool xtri_memo_find(const xtri_memo *memo, const void *state, size_t bytes, xtri_index *node) {
    const uint64_t hash = hash_of(state, bytes);
    for (size_t i = (size_t)hash; memo->count > 0; i++) {
        const uint64_t entry = memo->table[i & (memo->table_size - 1)];
        if (entry == 0) {
            break;
        }
        const uint32_t *record = &memo->words[(entry & START_BITS) - XTRI_MEMO_STATE];
        if ((entry ^ hash) <= START_BITS && record[XTRI_MEMO_LENGTH] * sizeof *record == bytes &&
            memcmp(&record[XTRI_MEMO_STATE], state, bytes) == 0) {
            *node = record[XTRI_MEMO_NODE];
            return true;
        }
    }
    return false;
}

/* Enters the record that starts at `at`, and returns where the next one does. */
static size_t enter(xtri_memo *memo, size_t at) {
    const size_t length = memo->words[at + XTRI_MEMO_LENGTH], start = at + XTRI_MEMO_STATE;
    const uint64_t hash = hash_of((const char *)&memo->words[start], length * sizeof *memo->words);
    size_t i = (size_t)hash;
    while (memo->table[i & (memo->table_size - 1)] != 0) {
        i++;
    }
    memo->table[i & (memo->table_size - 1)] = (hash & ~START_BITS) | start;
    return start + length;
}

xtri_status xtri_memo_add(xtri_memo *memo, const void *state, size_t bytes, xtri_index node) {
    if (4 * memo->count >= 3 * memo->table_size) {
        xtri_pool_release(&memo->pool, memo->table);
        memo->table_size = memo->table_size == 0 ? FIRST_TABLE_SIZE : 2 * memo->table_size;
        if (!XTRI_POOL_NEW(&memo->pool, memo->table, memo->table_size)) {
            return xtri_pool_failure(&memo->pool);
        }
        for (size_t at = 0; at < memo->used;) {
            at = enter(memo, at);
        }
    }
    const size_t length = bytes / sizeof *memo->words;
    XTRI_RETURN_ON_ERROR(XTRI_POOL_RESERVE(&memo->pool, memo->words, memo->capacity,
                                           memo->used + XTRI_MEMO_STATE + length));
    uint32_t *record = &memo->words[memo->used];
    record[XTRI_MEMO_NODE] = node;
    record[XTRI_MEMO_LENGTH] = (uint32_t)length;
    memcpy(&record[XTRI_MEMO_STATE], state, bytes);
    memo->used = enter(memo, memo->used);
    return ++memo->count % REPORT_INTERVAL != 0 || memo->context == NULL
               ? XTRI_OK
               : xtri_context_report(memo->context, "searching states", memo->count, 0);
}

void xtri_memo_clear(xtri_memo *memo) {
    xtri_context_tally(memo->context, "states searched", (double)memo->count);
    xtri_pool_clear(&memo->pool);
}
