#include "triangulation/concyclic/elimination.h"

#include "support/context.h"
#include "triangulation/concyclic/extension.h"

enum {
    STATES_A_REPORT = 1 << 18,
    /* Sorting the sides pays once the elimination has handled this many states for each corner. */
    STATES_WORTH_RANKING = 64,
    /* And at once for this many integer corners, since a lattice circle has many equal sides. */
    CORNERS_WORTH_RANKING = 64
};

typedef struct group {
    xtri_span span;
    xtri_frontier frontier[2];
    unsigned due; /* the half with the shorter next diagonal */
} group;

/* The groups that survive, in the order of their splits, and their states. */
typedef struct survivors {
    group *groups;
    size_t group_count;
    size_t group_capacity;
    xtri_chain_state *states;
    size_t state_count;
    size_t state_capacity;
} survivors;

typedef struct elimination {
    xtri_ring *ring;
    xtri_arena *arena;
    xtri_extender extender[2];
    survivors *now;
    survivors *next;
} elimination;

/* A frontier of the next step, as yet without its states: they are the extensions tied with
 * `extension`, or if that is XTRI_NONE those of the old frontier. */
typedef struct source {
    const xtri_frontier *old;
    xtri_index extension;
    xtri_arc chord;
} source;

static source source_of_piece(const xtri_extender *extender, const xtri_piece *piece,
                              const xtri_frontier *old) {
    if (piece->extension == XTRI_NONE) {
        return (source){old, XTRI_NONE, {0, 0}};
    }
    return (source){old,
                    piece->extension,
                    {xtri_extension_state(extender, piece->extension).start, extender->sides}};
}

static xtri_status copy_frontier(elimination *search, unsigned half, xtri_span span,
                                 const source *from, xtri_frontier *frontier) {
    const xtri_extender *extender = &search->extender[half];
    survivors *next = search->next;
    const bool grown = from->extension != XTRI_NONE;
    const xtri_index sides = grown ? extender->sides : from->old->sides;
    const xtri_index end = grown ? XTRI_NONE : from->old->first + from->old->count;
    const size_t first = next->state_count;
    for (xtri_index i = grown ? from->extension : from->old->first; i != end;
         i = grown ? extender->next_tie[i] : i + 1) {
        const xtri_chain_state *old = search->now->states;
        const xtri_chain_state state =
            grown ? xtri_extension_state(extender, i)
                  : (xtri_chain_state){old[i].start, old[i].ear, {i, XTRI_NONE}};
        if (xtri_extender_fits(extender, span, (xtri_arc){state.start, sides})) {
            XTRI_RETURN_ON_ERROR(XTRI_RESERVE_WITH(xtri_arena_resize, search->arena, next->states,
                                                   next->state_capacity, next->state_count + 1));
            next->states[next->state_count++] = state;
        }
    }
    *frontier = (xtri_frontier){(xtri_index)first, (xtri_index)(next->state_count - first),
                                from->chord, sides};
    return next->state_count < XTRI_NONE ? XTRI_OK : XTRI_ERROR_MEMORY;
}

static unsigned half_due(const xtri_ring *ring, xtri_arc first, xtri_arc second) {
    return first.sides == 0 ||
           (second.sides != 0 && xtri_ring_compare_chords(ring, second, first) < 0);
}

/* Adds a group to the next step unless one there has a longer next diagonal, and drops those there
 * if theirs is shorter. */
static xtri_status enter(elimination *search, xtri_span span, const source from[2]) {
    survivors *next = search->next;
    const unsigned due = half_due(search->ring, from[0].chord, from[1].chord);
    if (next->group_count > 0) {
        const group *best = &next->groups[next->group_count - 1];
        const int sign = xtri_ring_compare_chords(search->ring, from[due].chord,
                                                  best->frontier[best->due].chord);
        if (sign < 0) {
            return XTRI_OK;
        }
        if (sign > 0) {
            next->group_count = 0;
            next->state_count = 0;
        }
    }
    XTRI_RETURN_ON_ERROR(XTRI_RESERVE_WITH(xtri_arena_resize, search->arena, next->groups,
                                           next->group_capacity, next->group_count + 1));
    group *entered = &next->groups[next->group_count++];
    entered->span = span;
    entered->due = due;
    XTRI_RETURN_ON_ERROR(copy_frontier(search, 0, span, &from[0], &entered->frontier[0]));
    return copy_frontier(search, 1, span, &from[1], &entered->frontier[1]);
}

/* The first groups are the splits that agree in the longest ear of each half. */
static xtri_status enter_ears(elimination *search, xtri_index split_count) {
    const xtri_frontier no_states = {0};
    const xtri_piece *piece[2];
    for (unsigned half = 0; half < 2; half++) {
        xtri_extend_ears(&search->extender[half], (xtri_span){0, split_count});
        piece[half] = search->extender[half].pieces;
    }
    for (xtri_span span = {0, 0}; span.end < split_count;) {
        span = xtri_span_overlap(piece[0]->span, piece[1]->span);
        source from[2];
        for (unsigned half = 0; half < 2; half++) {
            from[half] = source_of_piece(&search->extender[half], piece[half], &no_states);
            piece[half] += piece[half]->span.end == span.end;
        }
        XTRI_RETURN_ON_ERROR(enter(search, span, from));
    }
    return XTRI_OK;
}

/* The half that is due gives its diagonal and grows, while the other waits. */
static xtri_status advance(elimination *search, const group *current) {
    const xtri_frontier *due = &current->frontier[current->due];
    const xtri_frontier *waiting = &current->frontier[1 - current->due];
    xtri_extender *extender = &search->extender[current->due];
    xtri_extend_frontier(extender, current->span, due, search->now->states);
    source from[2];
    from[1 - current->due] = (source){waiting, XTRI_NONE, waiting->chord};
    for (xtri_index i = 0; i < extender->piece_count; i++) {
        from[current->due] = source_of_piece(extender, &extender->pieces[i], due);
        XTRI_RETURN_ON_ERROR(enter(search, extender->pieces[i].span, from));
    }
    return XTRI_OK;
}

/* A group that is alone has none to be compared with. */
static bool step_in_place(elimination *search) {
    group *only = search->next->groups;
    if (search->next->group_count > 1 ||
        !xtri_grow_in_place(&search->extender[only->due], only->span, &only->frontier[only->due],
                            search->next->states)) {
        return false;
    }
    only->due = half_due(search->ring, only->frontier[0].chord, only->frontier[1].chord);
    return true;
}

static xtri_status step(elimination *search) {
    survivors *spare = search->now;
    search->now = search->next;
    search->next = spare;
    spare->group_count = 0;
    spare->state_count = 0;
    for (size_t i = 0; i < search->now->group_count; i++) {
        XTRI_RETURN_ON_ERROR(advance(search, &search->now->groups[i]));
    }
    return XTRI_OK;
}

/* By now each half of a surviving split is one of its group's states, or a single side. */
static xtri_status collect_optimal(const elimination *search, const xtri_split *splits,
                                   xtri_elimination *result) {
    const survivors *last = search->next;
    size_t count = 0;
    for (size_t i = 0; i < last->group_count; i++) {
        count += last->groups[i].span.end - last->groups[i].span.first;
    }
    xtri_optimal_split *optimum = XTRI_TAKE(search->arena, count, xtri_optimal_split);
    if (optimum == NULL) {
        return XTRI_ERROR_MEMORY;
    }
    *result = (xtri_elimination){optimum, (xtri_index)count, last->states};
    for (size_t i = 0; i < last->group_count; i++) {
        const group *current = &last->groups[i];
        xtri_index state[2] = {current->frontier[0].first, current->frontier[1].first};
        for (xtri_index split = current->span.first; split < current->span.end;
             split++, optimum++) {
            optimum->split = splits[split];
            for (unsigned half = 0; half < 2; half++) {
                const xtri_arc arc = splits[split].half[half];
                while (arc.sides > 1 && last->states[state[half]].start != arc.start) {
                    state[half]++;
                }
                optimum->state[half] = arc.sides > 1 ? state[half] : XTRI_NONE;
            }
        }
    }
    return XTRI_OK;
}

static xtri_status eliminate(xtri_ring *ring, xtri_arena *arena, xtri_arena *scratch,
                             xtri_elimination_observer *observer, void *data,
                             xtri_elimination *result) {
    if (ring->kernel->sites.integral && ring->count >= CORNERS_WORTH_RANKING &&
        ring->side_rank == NULL) {
        XTRI_RETURN_ON_ERROR(xtri_ring_rank_sides(ring, arena));
    }
    xtri_split *splits = XTRI_TAKE(scratch, ring->count, xtri_split);
    if (splits == NULL) {
        return XTRI_ERROR_MEMORY;
    }
    const xtri_index split_count = xtri_ring_splits(ring, splits);
    survivors buffers[2] = {{0}, {0}};
    elimination search = {.ring = ring, .arena = arena, .now = &buffers[0], .next = &buffers[1]};
    for (unsigned half = 0; half < 2; half++) {
        XTRI_RETURN_ON_ERROR(
            xtri_extender_init(&search.extender[half], ring, scratch, splits, split_count, half));
    }

    /* One round for each diagonal, and one for the long side if a half ends in that. */
    const xtri_index rounds = ring->count - 3 + (splits[0].half[0].sides == ring->count - 1);
    uint64_t states_handled = 0;
    for (xtri_index round = 0; round < rounds; round++) {
        if (round == 0 || observer != NULL || !step_in_place(&search)) {
            XTRI_RETURN_ON_ERROR(round == 0 ? enter_ears(&search, split_count) : step(&search));
        }
        if (observer != NULL) {
            XTRI_RETURN_ON_ERROR(observer(data, search.next->states, search.next->state_count));
        }
        const bool is_due =
            states_handled % STATES_A_REPORT + search.next->state_count >= STATES_A_REPORT;
        if (is_due && ring->kernel->reporter != NULL) {
            XTRI_RETURN_ON_ERROR(
                xtri_context_report(ring->kernel->reporter, "breaking ties", round, rounds));
        }
        states_handled += search.next->state_count;
        if (ring->side_rank == NULL &&
            states_handled > (uint64_t)STATES_WORTH_RANKING * ring->count) {
            XTRI_RETURN_ON_ERROR(xtri_ring_rank_sides(ring, arena));
        }
    }
    return collect_optimal(&search, splits, result);
}

xtri_status xtri_eliminate(xtri_ring *ring, xtri_arena *arena, xtri_elimination_observer *observer,
                           void *data, xtri_elimination *result) {
    xtri_arena scratch;
    xtri_arena_init(&scratch);
    const xtri_status status = eliminate(ring, arena, &scratch, observer, data, result);
    xtri_arena_clear(&scratch);
    return status;
}
