/* The border of a part is made of *loops* of half-edges that are not free: the outline, and one for
 * each island, even a lone point. Walking along a loop and clockwise round each of its corners
 * passes every half-edge of the part that leaves the loop; they are numbered in that order as
 * *ports*.
 *
 * What is not yet covered falls into regions. The border of one is a cycle of *open* half-edges,
 * which have a triangle on their right, joined by stretches of loops. Untouched islands float in
 * it. So the open half-edges, in order, name the region:
 *
 *              c                      The triangle on ab has its apex c
 *        .....-o-.....                - on the border: two regions remain, one behind ac and one
 *       :     / \     :                 behind cb, either of which may be empty; or
 *       :    /   \    :               - on an untouched island: one region remains, with ac and cb
 *        ...o---->o...                  in place of ab.
 *           a     b
 */
#include "enumerate/recurrence/recurrence.h"

#include "enumerate/recurrence/memo.h"

#include <string.h>

enum {
    REPORT_INTERVAL = 1 << 16
};

#define UNSOLVED (XTRI_NONE - 1)

typedef struct port {
    xtri_index loop; /* from 1 */
    xtri_index number;
} port;

/* A region whose triangles are being tried. */
typedef struct pending_region {
    size_t record;
    xtri_index next; /* a position in the candidates' `on` */
    size_t first_arc;
} pending_region;

typedef struct region {
    xtri_index *open;
    xtri_index length;
} region;

/* What belongs to the current part. */
typedef struct memory {
    xtri_memo regions; /* the first is the whole part; its pool holds the arrays below too */
    pending_region *stack;
    size_t depth, stack_capacity;
    xtri_dag_arc *arcs; /* those found so far for each region on the stack */
    size_t arc_count, arc_capacity;
    xtri_index *scratch; /* for the two regions that a triangle leaves */
    size_t scratch_capacity;
    uint64_t trials;
} memory;

struct xtri_recurrence {
    xtri_problem *problem;
    const xtri_candidates *set;
    port *ports; /* for each half-edge */
    /* For each half-edge, when the flood that found the part reached it. The earliest open one goes
     * first, so that the covered area grows evenly and its border stays short. */
    xtri_index *distance;
    xtri_index loop_count;
    xtri_index base; /* the half-edge at which the current part starts */
    memory part;
};

xtri_status xtri_recurrence_new(xtri_problem *problem, xtri_recurrence **recurrence) {
    xtri_recurrence *self;
    *recurrence = NULL;
    if (!XTRI_POOL_NEW(&problem->pool, self, 1) ||
        !XTRI_POOL_NEW(&problem->pool, self->ports, problem->candidates.half_count) ||
        !XTRI_POOL_NEW(&problem->pool, self->distance, problem->candidates.half_count)) {
        return xtri_pool_failure(&problem->pool);
    }
    self->problem = problem;
    self->set = &problem->candidates;
    self->part.regions.pool.budget = &problem->budget;
    *recurrence = self;
    return XTRI_OK;
}

void xtri_recurrence_leave(xtri_recurrence *self) {
    xtri_context_tally(self->problem->context, "regions", (double)self->part.regions.count);
    xtri_pool_clear(&self->part.regions.pool);
    self->part = (memory){.regions.pool = self->part.regions.pool};
}

void xtri_recurrence_free(xtri_recurrence *self) {
    if (self != NULL) {
        xtri_pool_clear(&self->part.regions.pool);
        xtri_pool_release(&self->problem->pool, self->ports);
        xtri_pool_release(&self->problem->pool, self->distance);
        xtri_pool_release(&self->problem->pool, self);
    }
}

static void number_ports(xtri_recurrence *self, xtri_index start) {
    port next = {++self->loop_count, 0};
    xtri_index h = start;
    do {
        self->ports[h] = next;
        next.number++;
        h = xtri_clockwise(self->set, xtri_is_free(self->set, h) ? h : h ^ 1);
    } while (h != start);
}

xtri_index xtri_recurrence_enter(xtri_recurrence *self, xtri_index part) {
    const xtri_problem *problem = self->problem;
    const xtri_index loops_before = self->loop_count;
    self->base = XTRI_NONE;
    for (xtri_index i = problem->part_start[part]; i < problem->part_start[part + 1]; i++) {
        const xtri_index *side = &self->set->side[3 * problem->member[i]];
        for (xtri_index k = 0; k < 3; k++) {
            if (self->distance[side[k]] == 0) {
                self->distance[side[k]] = 3 * i + k + 1;
            }
            if (!xtri_is_free(self->set, side[k]) && side[k] < self->base) {
                self->base = side[k];
            }
            if (self->ports[side[k]].loop == 0) {
                number_ports(self, side[k]);
            }
        }
    }
    return self->loop_count - loops_before - 1;
}

/* ---- The table of regions -------------------------------------------------------------------- */

static region region_of(const memory *part, size_t record) {
    uint32_t *words = &part->regions.words[record];
    return (region){&words[XTRI_MEMO_STATE], words[XTRI_MEMO_LENGTH]};
}

/* Records a new region and starts on its triangles. */
static xtri_status descend(xtri_recurrence *self, region next) {
    memory *part = &self->part;
    xtri_pool *pool = &part->regions.pool;
    const size_t record = part->regions.used;
    XTRI_RETURN_ON_ERROR(
        xtri_memo_add(&part->regions, next.open, next.length * sizeof *next.open, UNSOLVED));
    XTRI_RETURN_ON_ERROR(
        XTRI_POOL_RESERVE(pool, part->stack, part->stack_capacity, part->depth + 1));
    part->stack[part->depth++] =
        (pending_region){record, self->set->on_start[next.open[0]], part->arc_count};
    /* Last, since `next` lies in the scratch space. */
    return XTRI_POOL_RESERVE(pool, part->scratch, part->scratch_capacity,
                             4 * ((size_t)next.length + 1));
}

/* Sets *node to that of a region, or starts on the region and sets it to UNSOLVED. The cycle is
 * turned to begin with the edge that goes first; there must be room for it twice. */
static xtri_status look_up(xtri_recurrence *self, region wanted, xtri_index *node) {
    *node = XTRI_FILLED;
    if (wanted.length == 0) {
        return XTRI_OK;
    }
    xtri_index first = 0;
    for (xtri_index i = 1; i < wanted.length; i++) {
        first = self->distance[wanted.open[i]] < self->distance[wanted.open[first]] ? i : first;
    }
    memcpy(&wanted.open[wanted.length], wanted.open, first * sizeof *wanted.open);
    wanted.open += first;
    if (xtri_memo_find(&self->part.regions, wanted.open, wanted.length * sizeof *wanted.open,
                       node)) {
        return XTRI_OK;
    }
    *node = UNSOLVED;
    return descend(self, wanted);
}

/* ---- Placing a triangle ---------------------------------------------------------------------- */

/* No edge passes through a vertex, so two that share no end cross properly or not at all. */
static bool cross(const xtri_recurrence *self, xtri_index g, xtri_index h) {
    const xtri_index a = xtri_tail(self->set, g & ~1U);
    const xtri_index b = xtri_head(self->set, g & ~1U);
    const xtri_index c = xtri_tail(self->set, h & ~1U);
    const xtri_index d = xtri_head(self->set, h & ~1U);
    if (b <= c || d <= a || a == c || b == d) {
        return false; /* a < b and c < d, from left to right */
    }
    xtri_kernel *kernel = &self->problem->kernel;
    return xtri_sign_orient(kernel, a, b, c) * xtri_sign_orient(kernel, a, b, d) < 0 &&
           xtri_sign_orient(kernel, c, d, a) * xtri_sign_orient(kernel, c, d, b) < 0;
}

/* No candidate crosses a loop, so only an open edge can be in the way. */
static bool fits(const xtri_recurrence *self, region room, xtri_index bc, xtri_index ca) {
    for (xtri_index i = 1; i < room.length; i++) {
        if (cross(self, room.open[i], bc) || cross(self, room.open[i], ca)) {
            return false;
        }
    }
    return true;
}

/* The i for which h leaves the stretch that follows open edge i, or XTRI_NONE. */
static xtri_index stretch_of(const xtri_recurrence *self, region room, xtri_index h) {
    const port at = self->ports[h];
    for (xtri_index i = 0; i < room.length; i++) {
        const xtri_index in = room.open[i];
        const port from = self->ports[xtri_is_free(self->set, in) ? in ^ 1 : in];
        const port to = self->ports[room.open[i + 1 < room.length ? i + 1 : 0]];
        /* Unsigned differences wrap round as the loop does. */
        if (from.loop == at.loop && at.number - from.number - 1 <= to.number - from.number - 1) {
            return i;
        }
    }
    return XTRI_NONE;
}

static void append(region *to, const xtri_index *open, xtri_index count) {
    memcpy(&to->open[to->length], open, count * sizeof *open);
    to->length += count;
}

/* The regions behind sides bc and ca of a triangle that fits on the first open edge. */
static void divide(const xtri_recurrence *self, region room, xtri_index bc, xtri_index ca,
                   region *behind_bc, region *behind_ca) {
    const xtri_index cb = bc ^ 1;
    const xtri_index ac = ca ^ 1;
    const xtri_index stretch = stretch_of(self, room, ca);
    if (stretch == XTRI_NONE) {
        append(behind_bc, (const xtri_index[]){ac, cb}, 2);
        append(behind_bc, &room.open[1], room.length - 1);
        return;
    }
    if (xtri_is_free(self->set, bc) && (room.length == 1 || bc != room.open[1])) {
        append(behind_bc, &cb, 1);
        append(behind_bc, &room.open[1], stretch);
    }
    if (xtri_is_free(self->set, ca) && ca != room.open[room.length - 1]) {
        append(behind_ca, &ac, 1);
        append(behind_ca, &room.open[stretch + 1], room.length - 1 - stretch);
    }
}

/* Tries the next triangle of the top region. If it leaves a new region, that is solved first and
 * the triangle is tried again. */
static xtri_status try_triangle(xtri_recurrence *self) {
    memory *part = &self->part;
    const size_t top = part->depth - 1;
    const region room = region_of(part, part->stack[top].record);
    const xtri_index side = self->set->on[part->stack[top].next];
    const xtri_index bc = self->set->side[xtri_next(side)];
    const xtri_index ca = self->set->side[xtri_prev(side)];
    xtri_dag_arc arc = {side / 3, XTRI_NONE, XTRI_NONE};
    if (fits(self, room, bc, ca)) {
        region behind_bc = {part->scratch, 0};
        region behind_ca = {&part->scratch[2 * (room.length + 1)], 0};
        divide(self, room, bc, ca, &behind_bc, &behind_ca);
        XTRI_RETURN_ON_ERROR(look_up(self, behind_bc, &arc.left));
        if (arc.left < UNSOLVED) {
            XTRI_RETURN_ON_ERROR(look_up(self, behind_ca, &arc.right));
        }
    }
    if (arc.right < UNSOLVED) {
        XTRI_RETURN_ON_ERROR(XTRI_POOL_RESERVE(&part->regions.pool, part->arcs, part->arc_capacity,
                                               part->arc_count + 1));
        part->arcs[part->arc_count++] = arc;
    }
    part->stack[top].next += part->depth == top + 1;
    return XTRI_OK;
}

static xtri_status ascend(memory *part, xtri_dag *dag) {
    const pending_region top = part->stack[--part->depth];
    const size_t count = part->arc_count - top.first_arc;
    part->arc_count = top.first_arc;
    return xtri_dag_add(dag, count > 0 ? &part->arcs[top.first_arc] : NULL, count,
                        &part->regions.words[top.record + XTRI_MEMO_NODE]);
}

xtri_status xtri_recurrence_run(xtri_recurrence *self, xtri_dag *dag, uint64_t effort, bool *done,
                                xtri_index *root) {
    memory *part = &self->part;
    if (part->regions.count == 0) {
        XTRI_RETURN_ON_ERROR(descend(self, (region){&self->base, 1}));
    }
    while (part->depth > 0 && part->trials < effort) {
        const pending_region *top = &part->stack[part->depth - 1];
        if (top->next == self->set->on_start[region_of(part, top->record).open[0] + 1]) {
            XTRI_RETURN_ON_ERROR(ascend(part, dag));
            continue;
        }
        XTRI_RETURN_ON_ERROR(try_triangle(self));
        if (++part->trials % REPORT_INTERVAL == 0) {
            XTRI_RETURN_ON_ERROR(xtri_context_report(self->problem->context, "solving regions",
                                                     part->regions.count, 0));
        }
    }
    *done = part->depth == 0;
    *root = part->regions.words[XTRI_MEMO_NODE];
    return XTRI_OK;
}
