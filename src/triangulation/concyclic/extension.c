#include "triangulation/concyclic/extension.h"

xtri_status xtri_extender_init(xtri_extender *extender, const xtri_ring *ring, xtri_arena *arena,
                               const xtri_split *splits, xtri_index split_count, unsigned half) {
    /* One more position than the ring has, for an extension that fits nowhere. */
    const xtri_index positions = 2 * ring->count + 2;
    const xtri_index covered =
        xtri_arc_end(splits[split_count - 1].half[half]) - splits[0].half[half].start;
    *extender = (xtri_extender){.ring = ring};
    extender->reaching = XTRI_TAKE(arena, positions, xtri_index);
    extender->past = XTRI_TAKE(arena, positions, xtri_index);
    extender->extensions = XTRI_TAKE(arena, covered, xtri_extension);
    extender->next_tie = XTRI_TAKE(arena, positions, xtri_index);
    extender->queue = XTRI_TAKE(arena, covered, xtri_tie);
    extender->pieces = XTRI_TAKE(arena, split_count, xtri_piece);
    if (extender->reaching == NULL || extender->past == NULL || extender->extensions == NULL ||
        extender->next_tie == NULL || extender->queue == NULL || extender->pieces == NULL) {
        return XTRI_ERROR_MEMORY;
    }
    xtri_index reached = 0;
    xtri_index passed = 0;
    for (xtri_index split = 0; split <= split_count; split++) {
        const xtri_arc arc =
            split < split_count ? splits[split].half[half] : (xtri_arc){positions - 1, 0};
        while (reached <= xtri_arc_end(arc)) {
            extender->reaching[reached++] = split;
        }
        while (passed < arc.start) {
            extender->past[passed++] = split;
        }
    }
    return XTRI_OK;
}

/* Extensions of equal arcs differ by the side taken in, and ears by their chords. Every extension
 * lies in a half, where a longer arc has a longer chord. */
static int compare_extensions(const xtri_extender *extender, xtri_index a, xtri_index b) {
    return extender->sides == 2
               ? xtri_ring_compare_chords(extender->ring, (xtri_arc){a, 2}, (xtri_arc){b, 2})
               : xtri_ring_compare_sides(extender->ring, extender->extensions[a].side,
                                         extender->extensions[b].side);
}

/* Adds an extension to the queue between `head` and `tail`, and returns the new tail. */
static xtri_index enqueue(xtri_extender *extender, xtri_index head, xtri_index tail,
                          xtri_index extension) {
    extender->next_tie[extension] = XTRI_NONE;
    for (; tail > head; tail--) {
        xtri_tie *tie = &extender->queue[tail - 1];
        const int sign = compare_extensions(extender, tie->last, extension);
        if (sign == 0) {
            extender->next_tie[tie->last] = extension;
            tie->last = extension;
            return tail;
        }
        if (sign > 0) {
            break;
        }
    }
    extender->queue[tail] = (xtri_tie){extension, extension};
    return tail + 1;
}

/* The first split that holds the extension, and the first after those. */
static xtri_index entry_of(const xtri_extender *extender, xtri_index extension) {
    return extension < extender->extension_count
               ? extender
                     ->reaching[xtri_extension_state(extender, extension).start + extender->sides]
               : XTRI_NONE;
}

static xtri_index exit_of(const xtri_extender *extender, xtri_index extension) {
    return extender->past[xtri_extension_state(extender, extension).start];
}

/* The maximum of a sliding window. The queue holds the ties that may yet be the longest, by
 * decreasing length, and the window jumps from one split where that can change to the next.
 * `waiting` is the first extension. */
static void cut_into_pieces(xtri_extender *extender, xtri_span span, xtri_index waiting) {
    xtri_index head = 0;
    xtri_index tail = 0;
    xtri_index count = 0;
    for (xtri_index split = span.first; split < span.end;) {
        for (; entry_of(extender, waiting) <= split; waiting++) {
            tail = enqueue(extender, head, tail, waiting);
        }
        while (head < tail && exit_of(extender, extender->queue[head].last) <= split) {
            head++;
        }
        const xtri_index longest = head < tail ? extender->queue[head].first : XTRI_NONE;
        if (count == 0 || extender->pieces[count - 1].extension != longest) {
            extender->pieces[count++] = (xtri_piece){{split, split}, longest};
        }
        const xtri_index entry = entry_of(extender, waiting);
        const xtri_index exit =
            head < tail ? exit_of(extender, extender->queue[head].last) : span.end;
        split = entry < exit ? entry : exit;
        split = split < span.end ? split : span.end;
        extender->pieces[count - 1].span.end = split;
    }
    extender->piece_count = count;
}

static void add_extension(xtri_extender *extender, xtri_span span, xtri_chain_state state,
                          xtri_index side) {
    if (xtri_extender_fits(extender, span, (xtri_arc){state.start, extender->sides})) {
        extender->extensions[extender->extension_count++] = (xtri_extension){state, side};
    }
}

/* An ear that lies in no half leaves the queue as it enters, after all those before it. */
void xtri_extend_ears(xtri_extender *extender, xtri_span span) {
    extender->sides = 2;
    extender->extension_count = 2 * extender->ring->count - 2;
    xtri_index first = 0;
    while (extender->past[first] == 0) {
        first++;
    }
    cut_into_pieces(extender, span, first);
}

void xtri_extend_frontier(xtri_extender *extender, xtri_span span, const xtri_frontier *frontier,
                          const xtri_chain_state *states) {
    const xtri_ring *ring = extender->ring;
    const xtri_index end = frontier->first + frontier->count;
    extender->sides = frontier->sides + 1;
    extender->extension_count = 0;
    for (xtri_index i = frontier->first; i < end; i++) {
        const xtri_index start = states[i].start;
        if (start > 0 && (i == frontier->first || states[i - 1].start + 1 < start)) {
            add_extension(extender, span,
                          (xtri_chain_state){start - 1, states[i].ear, {i, XTRI_NONE}}, start - 1);
        }
        /* Growing right gives the same arc as the next state growing left, if that starts next. */
        xtri_chain_state right = {start, states[i].ear, {i, XTRI_NONE}};
        if (i + 1 < end && states[i + 1].start == start + 1) {
            right.from[1] = i + 1;
            if (xtri_ring_label(ring, states[i + 1].ear) < xtri_ring_label(ring, right.ear)) {
                right.ear = states[i + 1].ear;
            }
        }
        add_extension(extender, span, right, start + frontier->sides);
    }
    cut_into_pieces(extender, span, 0);
}

bool xtri_grow_in_place(xtri_extender *extender, xtri_span span, xtri_frontier *frontier,
                        xtri_chain_state *states) {
    const xtri_index sides = frontier->sides + 1;
    xtri_index *starts = extender->next_tie;
    xtri_index longest = 0, held = span.first; /* the splits before it have a grown state */
    states += frontier->first;
    for (xtri_index i = 0; i < frontier->count; i++) {
        const xtri_index start = states[i].start, left = start - 1, right = start + sides - 1;
        const bool fits_left =
            start > 0 && xtri_extender_fits(extender, span, (xtri_arc){left, sides});
        const bool fits_right = xtri_extender_fits(extender, span, (xtri_arc){start, sides});
        const int sign = fits_left && fits_right
                             ? xtri_ring_compare_sides(extender->ring, left, right)
                             : fits_left - fits_right;
        const xtri_index side = sign > 0 ? left : right;
        starts[i] = start - (sign > 0);
        longest = i == 0 ? side : longest;
        if (sign == 0 || extender->reaching[starts[i] + sides] > held ||
            (i > 0 && (starts[i] <= starts[i - 1] ||
                       xtri_ring_compare_sides(extender->ring, side, longest) != 0))) {
            return false;
        }
        held = extender->past[starts[i]];
    }
    if (held < span.end) {
        return false;
    }
    for (xtri_index i = 0; i < frontier->count; i++) {
        states[i].start = starts[i];
    }
    frontier->chord = (xtri_arc){starts[0], sides};
    frontier->sides = sides;
    return true;
}
