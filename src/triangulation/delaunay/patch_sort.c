/* A least-significant-digit radix sort on a byte of y and two of x, each scaled to the box. An
 * insertion sort then orders what those did not tell apart. */
#include "triangulation/delaunay/patch.h"

#include <string.h>

enum {
    DIGITS = 3,
    VALUES = 256,
    /* Of 16 x 16 squares of the box. A circle meets 60; few sites need meet only 5 for every 8. */
    SQUARES_TO_MEET = 80,
    MOVES_PER_SITE = 4
};

_Static_assert(XTRI_PATCH_MOST <= UINT16_MAX, "a position takes 16 bits");

/* A key has the digits, and below them the record's position. */
static inline unsigned digit_of(uint64_t key, unsigned digit) {
    return (key >> (16 + 8 * digit)) % VALUES;
}

static bool make_keys(const xtri_record *records, xtri_index count, uint64_t *keys) {
    xtri_xy low, side;
    if (!xtri_box_of(records, count, &low, &side)) {
        return false;
    }
    const xtri_xy scale = {(VALUES * VALUES - 0.5) / side.x, (VALUES - 0.5) / side.y};
    bool meets[VALUES] = {false};
    for (xtri_index i = 0; i < count; i++) {
        const uint64_t x = (uint32_t)((records[i].xy.x - low.x) * scale.x);
        const uint64_t y = (uint32_t)((records[i].xy.y - low.y) * scale.y);
        keys[i] = x << 24 | y << 16 | i;
        meets[x >> 12 << 4 | y >> 4] = true;
    }
    xtri_index met = 0;
    for (size_t square = 0; square < VALUES; square++) {
        met += meets[square];
    }
    return met >= SQUARES_TO_MEET || 8 * met >= 5 * count;
}

/* Returns whichever array has the result. */
static const uint64_t *sort_keys(uint64_t *keys, uint64_t *spare, xtri_index count) {
    uint16_t next[DIGITS][VALUES] = {{0}};
    for (xtri_index i = 0; i < count; i++) {
#pragma GCC unroll 3
        for (unsigned digit = 0; digit < DIGITS; digit++) {
            next[digit][digit_of(keys[i], digit)]++;
        }
    }
#pragma GCC unroll 3
    for (unsigned digit = 0; digit < DIGITS; digit++) {
        for (unsigned value = 0, place = 0; value < VALUES; value++) {
            const unsigned size = next[digit][value];
            next[digit][value] = (uint16_t)place;
            place += size;
        }
        for (xtri_index i = 0; i < count; i++) {
            spare[next[digit][digit_of(keys[i], digit)]++] = keys[i];
        }
        uint64_t *sorted = spare;
        spare = keys;
        keys = sorted;
    }
    return keys;
}

static inline bool precedes(xtri_xy a, xtri_xy b) {
    return __builtin_expect(a.x <= b.x, 0) && (a.x < b.x || a.y < b.y);
}

bool xtri_patch_sort(xtri_record *records, xtri_index count, xtri_record *spare) {
    uint64_t *keys = (uint64_t *)(spare + count);
    if (!make_keys(records, count, keys)) {
        return false;
    }
    const uint64_t *sorted = sort_keys(keys, keys + count, count);
    size_t moves = 0;
    for (xtri_index i = 0; i < count && moves <= MOVES_PER_SITE * (size_t)count; i++) {
        const xtri_record *record = &records[(uint16_t)sorted[i]];
        xtri_index j = i;
        for (; j > 0 && precedes(record->xy, spare[j - 1].xy); j--, moves++) {
            spare[j] = spare[j - 1];
        }
        spare[j] = *record;
    }
    if (moves > MOVES_PER_SITE * (size_t)count) {
        return false;
    }
    memcpy(records, spare, count * sizeof *records);
    return true;
}
