#include "enumerate/fronts/front.h"

#include "enumerate/recurrence/memo.h"
#include "mesh/keys.h"
#include "support/sort.h"

#include <string.h>

enum {
    MOST_DEPTH = 4096 /* of the recursion */
};

typedef struct search {
    xtri_tiling *tiling;
    const xtri_candidates *set;
    xtri_dag *dag;
    xtri_memo memo;
    xtri_pool pool;

    xtri_index *power; /* [p * vertices + v]: the image of v under the p-th power */
    uint32_t order;
    bool reflects;

    uint64_t *stack; /* it moves as it grows, so it is addressed by position */
    size_t top, capacity;
    xtri_dag_arc *arcs; /* another stack */
    size_t arc_count, arc_capacity;
    unsigned depth;
} search;

/* Ascending half-edge keys on the stack. The powers that are multiples of `stride` keep them. */
typedef struct front {
    size_t at, count;
    uint32_t stride;
} front;

static uint64_t *keys_of(const search *self, front open) {
    return &self->stack[open.at];
}

static xtri_status push(search *self, size_t words, size_t *at) {
    XTRI_RETURN_ON_ERROR(
        XTRI_POOL_RESERVE(&self->pool, self->stack, self->capacity, self->top + words));
    *at = self->top;
    self->top += words;
    return XTRI_OK;
}

static int turn(const search *self, xtri_index a, xtri_index b, xtri_index c) {
    return a == b || a == c || b == c ? 0
                                      : xtri_sign_orient(&self->tiling->problem.kernel, a, b, c);
}

/* Vertices are numbered along every line. */
static bool is_between(const search *self, xtri_index a, xtri_index v, xtri_index b) {
    return (a < v ? v < b : v < a && b < v) && turn(self, a, b, v) == 0;
}

/* The image of a half-edge, turned round if need be so that its left goes to the left. */
static uint64_t image_of(const search *self, uint32_t p, uint64_t key) {
    const xtri_index *image = &self->power[(size_t)p * self->set->sites->count];
    const xtri_index a = image[xtri_key_tail(key)], b = image[xtri_key_head(key)];
    return self->reflects && p % 2 == 1 ? xtri_half_edge_key(b, a) : xtri_half_edge_key(a, b);
}

static xtri_index half_edge_of(const search *self, uint64_t key) {
    return xtri_candidates_find(self->set, xtri_key_tail(key), xtri_key_head(key));
}

/* ---- Placing triangles ----------------------------------------------------------------------- */

/* Whether segment pq enters the triangle, or they would not meet side to side. */
static bool obstructs(const search *self, const xtri_index corner[3], xtri_index p, xtri_index q) {
    const xtri_index *after = self->tiling->after;
    for (size_t k = 0; after != NULL && k < 3; k++) {
        if (is_between(self, p, corner[k], q) ||
            (after[p] == XTRI_NONE && is_between(self, corner[k], p, corner[(k + 1) % 3]))) {
            return true;
        }
    }
    bool left = false, right = false;
    for (size_t k = 0; k < 3; k++) {
        const int sign = turn(self, p, q, corner[k]);
        left = left || sign > 0;
        right = right || sign < 0;
    }
    bool meets = left && right;
    for (size_t k = 0; meets && k < 3; k++) {
        const xtri_index a = corner[k], b = corner[(k + 1) % 3];
        meets = turn(self, a, b, p) > 0 || turn(self, a, b, q) > 0;
    }
    return meets;
}

static bool take_out(search *self, front *open, xtri_index a, xtri_index b) {
    uint64_t *keys = keys_of(self, *open);
    const size_t i = xtri_keys_rank(keys, open->count, xtri_half_edge_key(a, b));
    if (i == open->count || keys[i] != xtri_half_edge_key(a, b)) {
        return false;
    }
    memmove(&keys[i], &keys[i + 1], (--open->count - i) * sizeof *keys);
    return true;
}

/* Covers the left of side ab. One that runs along the border closes every piece of it. */
static bool cover_side(search *self, front *open, xtri_index a, xtri_index b) {
    const xtri_index *after = self->tiling->after;
    const xtri_index first = a;
    for (xtri_index v = a; after != NULL && v != b; v = first < b ? v + 1 : v - 1) {
        if (after[v] != XTRI_NONE && is_between(self, first, v, b)) {
            if (!take_out(self, open, a, v)) {
                return false;
            }
            a = v;
        }
    }
    if (take_out(self, open, a, b)) {
        return true;
    }
    uint64_t *keys = keys_of(self, *open);
    const size_t i = xtri_keys_rank(keys, open->count, xtri_half_edge_key(b, a));
    memmove(&keys[i + 1], &keys[i], (open->count++ - i) * sizeof *keys);
    keys[i] = xtri_half_edge_key(b, a);
    return a == first && xtri_candidates_find(self->set, a, b) != XTRI_NONE;
}

static bool fits(const search *self, front open, const xtri_index corner[3]) {
    const uint64_t *keys = keys_of(self, open);
    for (size_t i = 0; i < open.count; i++) {
        if (obstructs(self, corner, xtri_key_tail(keys[i]), xtri_key_head(keys[i]))) {
            return false;
        }
    }
    return true;
}

/* Places a triangle that stands on the open half-edge `base`, and its images. False if they do not
 * fit. The front has room for two more half-edges for each. */
static bool place_orbit(search *self, front *open, uint64_t base, xtri_index t) {
    for (uint32_t p = 0; p < self->order; p += open->stride) {
        const xtri_index *image = &self->power[(size_t)p * self->set->sites->count];
        const bool turned = self->reflects && p % 2 == 1;
        xtri_index corner[3];
        size_t kept = 0;
        for (xtri_index k = 0; k < 3; k++) {
            corner[k] = image[xtri_corner(self->set, 3 * t + (turned ? 2 - k : k))];
            for (xtri_index i = 0; i < 3; i++) {
                kept += corner[k] == xtri_corner(self->set, 3 * t + i);
            }
        }
        if (p > 0 && kept == 3) {
            break;
        }
        if (!xtri_keys_contain(keys_of(self, *open), open->count, image_of(self, p, base)) ||
            !fits(self, *open, corner) || !cover_side(self, open, corner[0], corner[1]) ||
            !cover_side(self, open, corner[1], corner[2]) ||
            !cover_side(self, open, corner[2], corner[0])) {
            return false;
        }
    }
    return true;
}

/* ---- Regions --------------------------------------------------------------------------------- */

/* For each half-edge of a front. A cycle or a region is named by its first half-edge. */
typedef struct trace {
    uint64_t next;   /* along its cycle; afterwards in its region, ascending, or NOWHERE */
    uint64_t cycle;  /* or NOWHERE once an image of its region has been filled */
    uint64_t region; /* of a cycle; afterwards, the last half-edge of a region so far */
} trace;

#define NOWHERE UINT64_MAX

static trace *traces_at(const search *self, size_t at) {
    return (trace *)&self->stack[at];
}

static size_t follower(const search *self, front open, size_t i) {
    const uint64_t *keys = keys_of(self, open);
    const xtri_index v = xtri_key_head(keys[i]);
    const size_t first = xtri_keys_rank(keys, open.count, xtri_half_edge_key(v, 0));
    if (first + 1 == open.count || xtri_key_tail(keys[first + 1]) != v) {
        return first;
    }
    xtri_index h = half_edge_of(self, keys[i]) ^ 1;
    uint64_t key;
    do {
        h = xtri_clockwise(self->set, h);
        key = xtri_half_edge_key(v, xtri_head(self->set, h));
    } while (!xtri_keys_contain(keys, open.count, key));
    return xtri_keys_rank(keys, open.count, key);
}

/* A cycle is an outline if it turns left whenever it passes its least vertex. Else it is a hole. */
static void trace_cycle(const search *self, front open, trace *traces, size_t first) {
    const uint64_t *keys = keys_of(self, open);
    traces[first].region = first;
    for (size_t i = first; traces[i].cycle == NOWHERE; i = traces[i].next) {
        traces[i].cycle = first;
        traces[i].next = follower(self, open, i);
        if (xtri_key_head(keys[i]) == xtri_key_tail(keys[first]) &&
            turn(self, xtri_key_tail(keys[i]), xtri_key_head(keys[i]),
                 xtri_key_head(keys[traces[i].next])) <= 0) {
            traces[first].region = NOWHERE;
        }
    }
}

static bool surrounds(const search *self, const uint64_t *keys, const trace *traces, size_t first,
                      xtri_index v) {
    bool inside = false;
    size_t i = first;
    do {
        const xtri_index p = xtri_key_tail(keys[i]), q = xtri_key_head(keys[i]);
        if (p == v) {
            return false;
        }
        inside ^= (p < v) != (q < v) && turn(self, p, q, v) == (p < v ? 1 : -1);
        i = traces[i].next;
    } while (i != first);
    return inside;
}

/* Of the outlines that surround a hole, the innermost starts last. */
static void find_regions(const search *self, front open, trace *traces) {
    const uint64_t *keys = keys_of(self, open);
    for (size_t i = 0; i < open.count; i++) {
        traces[i] = (trace){NOWHERE, NOWHERE, NOWHERE};
    }
    for (size_t i = 0; i < open.count; i++) {
        if (traces[i].cycle == NOWHERE) {
            trace_cycle(self, open, traces, i);
            for (size_t k = i; traces[i].region == NOWHERE && k-- > 0;) {
                if (traces[k].region == k &&
                    surrounds(self, keys, traces, k, xtri_key_tail(keys[i]))) {
                    traces[i].region = k;
                }
            }
        }
    }
    for (size_t i = open.count; i-- > 0;) {
        traces[i] = (trace){NOWHERE, traces[traces[i].cycle].region, i};
    }
    for (size_t i = 0; i < open.count; i++) {
        trace *first = &traces[traces[i].cycle];
        if (first != &traces[i]) {
            traces[first->region].next = i;
            first->region = i;
        }
    }
}

/* Marks the other regions in the cycle of region `first`, and returns the power that keeps it. */
static uint32_t mark_images(const search *self, front open, trace *traces, size_t first) {
    const uint64_t *keys = keys_of(self, open);
    uint32_t p = open.stride;
    for (; p < self->order; p += open.stride) {
        const uint64_t other =
            traces[xtri_keys_rank(keys, open.count, image_of(self, p, keys[first]))].cycle;
        if (other == first) {
            break;
        }
        traces[other].cycle = NOWHERE;
    }
    return p;
}

/* ---- The recurrence -------------------------------------------------------------------------- */

static xtri_status fill_region(search *self, front open, xtri_index *node);

static xtri_status multiply(search *self, const uint64_t *nodes, size_t count, xtri_index *node) {
    if (count < 2) {
        *node = count == 0 ? XTRI_FILLED : (xtri_index)nodes[0];
        return XTRI_OK;
    }
    xtri_dag_arc arc = {.triangle = XTRI_NONE};
    XTRI_RETURN_ON_ERROR(multiply(self, nodes, count / 2, &arc.left));
    XTRI_RETURN_ON_ERROR(multiply(self, nodes + count / 2, count - count / 2, &arc.right));
    return xtri_dag_add(self->dag, &arc, 1, node);
}

/* The caller takes back what this pushes. */
static xtri_status fill_regions(search *self, front open, xtri_index *node) {
    size_t traces_start, nodes_start, node_count = 0;
    front region;
    XTRI_RETURN_ON_ERROR(push(self, 3 * open.count, &traces_start));
    XTRI_RETURN_ON_ERROR(push(self, open.count, &nodes_start));
    XTRI_RETURN_ON_ERROR(push(self, open.count + 1, &region.at));
    find_regions(self, open, traces_at(self, traces_start));
    for (size_t first = 0; first < open.count; first++) {
        trace *traces = traces_at(self, traces_start);
        if (traces[first].cycle != first) {
            continue;
        }
        region.stride = mark_images(self, open, traces, first);
        region.count = 0;
        for (uint64_t i = first; i != NOWHERE; i = traces[i].next) {
            keys_of(self, region)[region.count++] = keys_of(self, open)[i];
        }
        XTRI_RETURN_ON_ERROR(fill_region(self, region, node));
        if (*node == XTRI_NONE) {
            return XTRI_OK;
        }
        self->stack[nodes_start + node_count++] = *node;
    }
    return multiply(self, &self->stack[nodes_start], node_count, node);
}

/* Adds an arc for each triangle on half-edge h, which has `base` in it, that leads to a member. */
static xtri_status try_triangles(search *self, front open, uint64_t base, xtri_index h) {
    const size_t top = self->top;
    for (xtri_index i = self->set->on_start[h]; i < self->set->on_start[h + 1]; i++) {
        const xtri_index t = self->set->on[i] / 3;
        front rest = open;
        xtri_index node = XTRI_NONE;
        XTRI_RETURN_ON_ERROR(push(self, open.count + 2 * (size_t)self->order + 1, &rest.at));
        memcpy(keys_of(self, rest), keys_of(self, open), open.count * sizeof *self->stack);
        if ((self->tiling->excluded == NULL || !self->tiling->excluded[t]) &&
            place_orbit(self, &rest, base, t)) {
            XTRI_RETURN_ON_ERROR(fill_regions(self, rest, &node));
        }
        self->top = top;
        if (node != XTRI_NONE) {
            XTRI_RETURN_ON_ERROR(XTRI_POOL_RESERVE(&self->pool, self->arcs, self->arc_capacity,
                                                   self->arc_count + 1));
            self->arcs[self->arc_count++] = (xtri_dag_arc){t, node, XTRI_FILLED};
        }
    }
    return XTRI_OK;
}

/* A side may take in more of the border than the base, past optional vertices. */
static xtri_status try_sides(search *self, front open, uint64_t base) {
    const xtri_index *before = self->tiling->before, *after = self->tiling->after;
    const bool on_border = after != NULL && !xtri_is_free(self->set, half_edge_of(self, base));
    for (xtri_index a = xtri_key_tail(base); a != XTRI_NONE;
         a = on_border ? before[a] : XTRI_NONE) {
        for (xtri_index b = xtri_key_head(base); b != XTRI_NONE;
             b = on_border ? after[b] : XTRI_NONE) {
            XTRI_RETURN_ON_ERROR(
                try_triangles(self, open, base, xtri_candidates_find(self->set, a, b)));
        }
    }
    return XTRI_OK;
}

/* The first edge that a triangle has made, if any. A polygon's regions then have just one. */
static uint64_t choose_base(const search *self, front open) {
    const uint64_t *keys = keys_of(self, open);
    for (size_t i = 0; i < open.count; i++) {
        if (xtri_is_free(self->set, half_edge_of(self, keys[i]))) {
            return keys[i];
        }
    }
    return keys[0];
}

/* The front has room for one more word, which makes it a key of the memo. */
static xtri_status fill_region(search *self, front open, xtri_index *node) {
    keys_of(self, open)[open.count] = open.stride;
    const size_t bytes = (open.count + 1) * sizeof(uint64_t);
    if (xtri_memo_find(&self->memo, keys_of(self, open), bytes, node)) {
        return XTRI_OK;
    }
    if (++self->depth > MOST_DEPTH) {
        return XTRI_FAIL(self->memo.context, XTRI_ERROR_LIMIT,
                         "classes can be counted in regions of up to %d triangles", MOST_DEPTH);
    }
    const size_t first_arc = self->arc_count;
    XTRI_RETURN_ON_ERROR(try_sides(self, open, choose_base(self, open)));
    XTRI_RETURN_ON_ERROR(
        xtri_dag_add(self->dag, &self->arcs[first_arc], self->arc_count - first_arc, node));
    self->arc_count = first_arc;
    self->depth--;
    return xtri_memo_add(&self->memo, keys_of(self, open), bytes, *node);
}

static xtri_status find_powers(search *self, const xtri_index *symmetry) {
    const size_t n = self->set->sites->count;
    size_t capacity = 0;
    for (bool moves = true; moves; self->order += moves) {
        XTRI_RETURN_ON_ERROR(
            XTRI_POOL_RESERVE(&self->pool, self->power, capacity, (self->order + (size_t)1) * n));
        xtri_index *image = &self->power[self->order * n];
        moves = self->order == 0;
        for (xtri_index v = 0; v < n; v++) {
            image[v] = self->order == 0 || symmetry == NULL ? v : symmetry[(image - n)[v]];
            moves = moves || image[v] != v;
        }
    }
    return XTRI_OK;
}

/* The first front has the edges that every member has, as far as that is known of all their images.
 */
static xtri_status search_all(search *self, const xtri_index *symmetry, xtri_index *root) {
    XTRI_RETURN_ON_ERROR(find_powers(self, symmetry));
    XTRI_RETURN_ON_ERROR(XTRI_POOL_RESERVE(&self->pool, self->arcs, self->arc_capacity, 1));
    const xtri_candidates *set = self->set;
    for (xtri_index h = 0; h < set->half_count; h++) {
        const uint64_t key = xtri_half_edge_key(xtri_tail(set, h), xtri_head(set, h));
        bool open = set->half[h].role != XTRI_ROLE_OUTSIDE;
        for (uint32_t p = 0; open && p < self->order; p++) {
            const xtri_index image = half_edge_of(self, image_of(self, p, key));
            open = image != XTRI_NONE && !xtri_is_free(set, image);
        }
        if (open) {
            size_t at;
            XTRI_RETURN_ON_ERROR(push(self, 1, &at));
            self->stack[at] = key;
        }
    }
    XTRI_RETURN_ON_ERROR(xtri_sort_keys(self->stack, self->top));
    return fill_regions(self, (front){0, self->top, 1}, root);
}

xtri_status xtri_advance_fronts(xtri_tiling *tiling, const xtri_index *symmetry, bool reflects,
                                xtri_dag *dag, xtri_index *root) {
    xtri_problem *problem = &tiling->problem;
    search self = {.tiling = tiling,
                   .set = &problem->candidates,
                   .dag = dag,
                   .memo = {.context = problem->context, .pool = {.budget = &problem->budget}},
                   .pool = {.budget = &problem->budget},
                   .reflects = reflects};
    const xtri_status status = search_all(&self, symmetry, root);
    xtri_memo_clear(&self.memo);
    xtri_pool_clear(&self.pool);
    return status;
}

xtri_status xtri_tiling_explain(const xtri_tiling *tiling, xtri_status status) {
    return tiling->problem.context != NULL ? xtri_problem_explain(&tiling->problem, status)
                                           : status;
}
