/* The corners of a cell, and what can be asked about its sides and chords.
 *
 * Positions run twice round the circle, from 0 to 2 * count - 1, so that every arc is a range of
 * them. Side i joins positions i and i + 1. */
#ifndef XTRI_TRIANGULATION_CONCYCLIC_RING_H
#define XTRI_TRIANGULATION_CONCYCLIC_RING_H

#include "predicates/signs/kernel.h"
#include "triangulation/concyclic/arena.h"

typedef struct xtri_ring {
    xtri_kernel *kernel;
    const xtri_index *corner; /* sites, by label */
    xtri_index count;
    /* For each side a number that is ordered as the lengths are, or NULL. With these, comparing
     * sides needs no kernel. */
    const xtri_index *side_rank;
} xtri_ring;

/* The positions from `start` to `start + sides`, or the chord between those two. */
typedef struct xtri_arc {
    xtri_index start;
    xtri_index sides;
} xtri_arc;

static inline xtri_index xtri_arc_end(xtri_arc arc) {
    return arc.start + arc.sides;
}

static inline xtri_index xtri_ring_label(const xtri_ring *ring, xtri_index position) {
    return position < ring->count ? position : position - ring->count;
}

static inline xtri_index xtri_ring_site(const xtri_ring *ring, xtri_index position) {
    return ring->corner[xtri_ring_label(ring, position)];
}

static XTRI_ALWAYS_INLINE int xtri_ring_compare_chords(const xtri_ring *ring, xtri_arc a,
                                                       xtri_arc b) {
    return xtri_sign_lengths(ring->kernel, xtri_ring_site(ring, a.start),
                             xtri_ring_site(ring, xtri_arc_end(a)), xtri_ring_site(ring, b.start),
                             xtri_ring_site(ring, xtri_arc_end(b)));
}

static XTRI_ALWAYS_INLINE int xtri_ring_compare_sides(const xtri_ring *ring, xtri_index i,
                                                      xtri_index j) {
    i = xtri_ring_label(ring, i);
    j = xtri_ring_label(ring, j);
    if (ring->side_rank != NULL) {
        return (ring->side_rank[i] > ring->side_rank[j]) -
               (ring->side_rank[i] < ring->side_rank[j]);
    }
    return xtri_ring_compare_chords(ring, (xtri_arc){i, 1}, (xtri_arc){j, 1});
}

/* Sets side_rank to a new array in the arena. */
xtri_status xtri_ring_rank_sides(xtri_ring *ring, xtri_arena *arena);

bool xtri_ring_is_regular(const xtri_ring *ring);

/* The corner from which the tie rule counts. */
xtri_index xtri_ring_origin(const xtri_ring *ring, xtri_ties ties);

/* A way for a triangulation with two ears to pass the centre. Each half is an arc of at most half
 * the circle, and its chord is an edge.
 *
 *        . - p - .              . - p - .
 *      0    / \    1          0     |     1          . - 0 - .
 *      .   / x \   .          .     x     .         -----------  1
 *       ` +-----+ '            ` - -+- - '               x
 *
 * Between the halves lies a triangle with one side of the cell, or else a diameter. If the centre x
 * is not strictly inside the cell there is just one split, and its half 1 is the side facing x. */
typedef struct xtri_split {
    xtri_arc half[2];
} xtri_split;

/* Writes every split once, at most ring->count of them, and returns their number. Both ends of both
 * halves never decrease along the list. The ring has at least four corners. */
xtri_index xtri_ring_splits(const xtri_ring *ring, xtri_split *splits);

#endif
