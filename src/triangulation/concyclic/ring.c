#include "triangulation/concyclic/ring.h"

#include "support/alloc.h"
#include "support/sort.h"

#include <string.h>

static int side_order(void *ring, xtri_index i, xtri_index j) {
    return xtri_ring_compare_sides(ring, i, j);
}

/* Orders the sides by their squared lengths as doubles, less the bits that number them. */
static xtri_status sort_roughly(const xtri_ring *ring, xtri_index *sorted) {
    uint64_t *keys = xtri_alloc(ring->count, sizeof *keys);
    if (keys == NULL) {
        return XTRI_ERROR_MEMORY;
    }
    const uint64_t number_bits = UINT64_MAX >> __builtin_clzll(ring->count);
    const xtri_xy *xy = ring->kernel->sites.xy;
    for (xtri_index i = 0; i < ring->count; i++) {
        const xtri_xy side = xtri_minus(xy[xtri_ring_site(ring, i + 1)], xy[ring->corner[i]]);
        const double square = xtri_dot(side, side);
        memcpy(&keys[i], &square, sizeof square);
        keys[i] = (keys[i] & ~number_bits) | i;
    }
    const xtri_status status = xtri_sort_keys(keys, ring->count);
    for (xtri_index i = 0; i < ring->count; i++) {
        sorted[i] = (xtri_index)(keys[i] & number_bits);
    }
    free(keys);
    return status;
}

/* False at the first two sides that are out of order. */
static bool rank_if_sorted(const xtri_ring *ring, const xtri_index *sorted, xtri_index *rank) {
    const xtri_index ahead = 8;
    rank[sorted[0]] = 0;
    for (xtri_index i = 1; i < ring->count; i++) {
        if (i + 2 * ahead < ring->count) {
            __builtin_prefetch(&ring->corner[sorted[i + 2 * ahead]]);
            __builtin_prefetch(&ring->kernel->sites.xy[ring->corner[sorted[i + ahead]]]);
        }
        const int sign = xtri_ring_compare_sides(ring, sorted[i - 1], sorted[i]);
        if (sign > 0) {
            return false;
        }
        rank[sorted[i]] = sign == 0 ? rank[sorted[i - 1]] : i;
    }
    return true;
}

xtri_status xtri_ring_rank_sides(xtri_ring *ring, xtri_arena *arena) {
    xtri_index *rank = XTRI_TAKE(arena, ring->count, xtri_index);
    xtri_index *sorted = xtri_alloc(ring->count, sizeof *sorted);
    xtri_status status =
        rank != NULL && sorted != NULL ? sort_roughly(ring, sorted) : XTRI_ERROR_MEMORY;
    while (status == XTRI_OK && !rank_if_sorted(ring, sorted, rank)) {
        status = xtri_sort_indices(sorted, ring->count, side_order, ring);
    }
    free(sorted);
    ring->side_rank = status == XTRI_OK ? rank : NULL;
    return status;
}

bool xtri_ring_is_regular(const xtri_ring *ring) {
    for (xtri_index i = 1; i < ring->count; i++) {
        if (xtri_ring_compare_sides(ring, 0, i) != 0) {
            return false;
        }
    }
    return true;
}

/* The first corner with the least list of sides, and in *period the step to the next such corner.
 *
 * If the lists from i and j first differ at offset k, no corner from the greater one up to k places
 * after it has the least list. So i and j are always the first two corners not yet ruled out. */
static xtri_index least_rotation(const xtri_ring *ring, xtri_index *period) {
    xtri_index i = 0;
    xtri_index j = 1;
    xtri_index k = 0;
    while (j < ring->count && k < ring->count) {
        const int sign = xtri_ring_compare_sides(ring, i + k, j + k);
        if (sign == 0) {
            k++;
            continue;
        }
        const xtri_index beyond = (sign > 0 ? i : j) + k + 1;
        i = sign > 0 ? j : i;
        j = beyond > j ? beyond : j + 1;
        k = 0;
    }
    *period = j < ring->count ? j - i : ring->count;
    return i;
}

xtri_index xtri_ring_origin(const xtri_ring *ring, xtri_ties ties) {
    xtri_index period = 1;
    xtri_index origin = ties == XTRI_TIES_SHAPE ? least_rotation(ring, &period) : 0;
    for (xtri_index i = origin + period; i < ring->count; i += period) {
        if (xtri_sign_corner_order(ring->kernel, ring->corner[i], ring->corner[origin]) < 0) {
            origin = i;
        }
    }
    return origin;
}

/* The sign of the arc minus half the circle, from the angle under which a corner outside the arc
 * sees it. Chord lengths could not tell, as they shrink again past the half. */
static int compare_with_half(const xtri_ring *ring, xtri_index start, xtri_index end) {
    const xtri_index outside = start + (end - start + ring->count) / 2;
    return -xtri_sign_dot(ring->kernel, xtri_ring_site(ring, start), xtri_ring_site(ring, outside),
                          xtri_ring_site(ring, end));
}

/* For the side from `start`, when that spans half the circle or more. */
static xtri_split split_at_long_side(const xtri_ring *ring, xtri_index start) {
    const xtri_index first = xtri_ring_label(ring, start + 1);
    return (xtri_split){{{first, ring->count - 1}, {first + ring->count - 1, 1}}};
}

xtri_index xtri_ring_splits(const xtri_ring *ring, xtri_split *splits) {
    const xtri_index n = ring->count;
    xtri_index found = 0;
    xtri_index far = 0; /* the first position at least half a circle after p */
    for (xtri_index p = 0; p < n; p++) {
        far = far > p ? far : p + 1;
        int sign = -1;
        while (far < p + n - 1 && (sign = compare_with_half(ring, p, far)) < 0) {
            far++;
        }
        if (far == p + 1) {
            splits[0] = split_at_long_side(ring, p);
            return 1;
        }
        /* A diameter is taken from its lower end, and a triangle with two sides of the cell from
         * the corner that they follow. */
        const xtri_index sides = sign == 0 ? far - p : far - p - 1;
        if (sign == 0 ? far < n : far < p + n - 1) {
            splits[found++] = (xtri_split){{{p, sides}, {far, p + n - far}}};
        }
    }
    return found;
}
