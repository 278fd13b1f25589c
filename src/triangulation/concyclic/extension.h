/* The states of one half of a group, and how they grow by a side. */
#ifndef XTRI_TRIANGULATION_CONCYCLIC_EXTENSION_H
#define XTRI_TRIANGULATION_CONCYCLIC_EXTENSION_H

#include "triangulation/concyclic/elimination.h"

/* The splits from `first` up to `end - 1`. */
typedef struct xtri_span {
    xtri_index first;
    xtri_index end;
} xtri_span;

/* A run of states, by ascending start, whose chains all have the same lengths. For each split of
 * the group, those inside its half are all the best arcs of their size there. */
typedef struct xtri_frontier {
    xtri_index first;
    xtri_index count;
    /* Of one of the states: the next diagonal. No sides if the half has given them all. */
    xtri_arc chord;
    xtri_index sides; /* of every state */
} xtri_frontier;

/* A state one side longer than those of a frontier. */
typedef struct xtri_extension {
    xtri_chain_state state;
    xtri_index side; /* the one it took in */
} xtri_extension;

/* Neighbouring splits whose longest extensions are equally long. */
typedef struct xtri_piece {
    xtri_span span;
    xtri_index extension; /* the first of that length, or XTRI_NONE if the halves are full */
} xtri_piece;

typedef struct xtri_tie {
    xtri_index first;
    xtri_index last;
} xtri_tie;

/* What serves half 0 of every split, or half 1. */
typedef struct xtri_extender {
    const xtri_ring *ring;
    /* By position: the first split whose half ends there or later, and that starts later. */
    xtri_index *reaching;
    xtri_index *past;

    /* The outcome of the last growth. Ears are not stored: ear i starts at position i. */
    xtri_extension *extensions;
    xtri_index *next_tie; /* for each, a later one of the same length, or XTRI_NONE */
    xtri_index extension_count;
    xtri_index sides; /* of every extension */
    xtri_piece *pieces;
    xtri_index piece_count;

    xtri_tie *queue;
} xtri_extender;

xtri_status xtri_extender_init(xtri_extender *extender, const xtri_ring *ring, xtri_arena *arena,
                               const xtri_split *splits, xtri_index split_count, unsigned half);

/* Both cut the span into pieces: by the longest ear in each half, or the longest extension. */
void xtri_extend_ears(xtri_extender *extender, xtri_span span);
void xtri_extend_frontier(xtri_extender *extender, xtri_span span, const xtri_frontier *frontier,
                          const xtri_chain_state *states);

/* The usual step, without its bookkeeping: each state has one longest extension, those are distinct
 * and equally long, and every split holds one. If not, it returns false and changes no state. It
 * leaves `from` stale. */
bool xtri_grow_in_place(xtri_extender *extender, xtri_span span, xtri_frontier *frontier,
                        xtri_chain_state *states);

static inline xtri_chain_state xtri_extension_state(const xtri_extender *extender, xtri_index i) {
    return extender->sides == 2 ? (xtri_chain_state){i, i + 1, {XTRI_NONE, XTRI_NONE}}
                                : extender->extensions[i].state;
}

static inline xtri_span xtri_span_overlap(xtri_span a, xtri_span b) {
    return (xtri_span){a.first > b.first ? a.first : b.first, a.end < b.end ? a.end : b.end};
}

/* Whether the arc lies in the half of some split of the span. */
static inline bool xtri_extender_fits(const xtri_extender *extender, xtri_span span, xtri_arc arc) {
    const xtri_span holders = {extender->reaching[xtri_arc_end(arc)], extender->past[arc.start]};
    const xtri_span both = xtri_span_overlap(span, holders);
    return both.first < both.end;
}

#endif
