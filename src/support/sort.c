#include "support/sort.h"

#include "support/alloc.h"

#include <string.h>

enum {
    SHORT_RUN = 8,
    FEW_KEYS = 48
};

static void insert_indices(xtri_index *items, size_t count, xtri_index_order *order, void *data) {
    for (size_t i = 1; i < count; i++) {
        const xtri_index item = items[i];
        size_t j = i;
        for (; j > 0 && order(data, item, items[j - 1]) < 0; j--) {
            items[j] = items[j - 1];
        }
        items[j] = item;
    }
}

static void merge_sort(xtri_index *items, size_t count, xtri_index *spare, xtri_index_order *order,
                       void *data) {
    if (count <= SHORT_RUN) {
        insert_indices(items, count, order, data);
        return;
    }
    const size_t half = count / 2;
    merge_sort(items, half, spare, order, data);
    merge_sort(items + half, count - half, spare, order, data);
    if (order(data, items[half], items[half - 1]) >= 0) {
        return;
    }
    memcpy(spare, items, half * sizeof *items);
    for (size_t left = 0, right = half, out = 0; left < half; out++) {
        const bool take_right = right < count && order(data, items[right], spare[left]) < 0;
        items[out] = take_right ? items[right++] : spare[left++];
    }
}

xtri_status xtri_sort_indices(xtri_index *items, size_t count, xtri_index_order *order,
                              void *data) {
    if (count <= SHORT_RUN) {
        insert_indices(items, count, order, data);
        return XTRI_OK;
    }
    xtri_index *spare = xtri_alloc(count / 2, sizeof *spare);
    if (spare == NULL) {
        return XTRI_ERROR_MEMORY;
    }
    merge_sort(items, count, spare, order, data);
    free(spare);
    return XTRI_OK;
}

static void insert_keys(uint64_t *keys, size_t count) {
    for (size_t i = 1; i < count; i++) {
        const uint64_t key = keys[i];
        size_t j = i;
        for (; j > 0 && key < keys[j - 1]; j--) {
            keys[j] = keys[j - 1];
        }
        keys[j] = key;
    }
}

static void distribute(const uint64_t *from, uint64_t *to, size_t count, unsigned shift) {
    size_t next[257] = {0};
    for (size_t i = 0; i < count; i++) {
        next[(from[i] >> shift & 255) + 1]++;
    }
    for (size_t digit = 1; digit < 256; digit++) {
        next[digit] += next[digit - 1];
    }
    for (size_t i = 0; i < count; i++) {
        to[next[from[i] >> shift & 255]++] = from[i];
    }
}

xtri_status xtri_sort_keys(uint64_t *keys, size_t count) {
    if (count <= FEW_KEYS) {
        insert_keys(keys, count);
        return XTRI_OK;
    }
    uint64_t *spare = xtri_alloc(count, sizeof *spare);
    if (spare == NULL) {
        return XTRI_ERROR_MEMORY;
    }
    uint64_t varying = 0;
    for (size_t i = 1; i < count; i++) {
        varying |= keys[i] ^ keys[0];
    }
    bool in_spare = false;
    for (unsigned shift = 0; shift < 64; shift += 8) {
        if ((varying >> shift & 255) != 0) {
            distribute(in_spare ? spare : keys, in_spare ? keys : spare, count, shift);
            in_spare = !in_spare;
        }
    }
    if (in_spare) {
        memcpy(keys, spare, count * sizeof *keys);
    }
    free(spare);
    return XTRI_OK;
}
