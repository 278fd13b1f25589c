/* All triangulations of a small set, from tables (Bespamyatnikh, "An efficient algorithm for
 * enumeration of triangulations").
 *
 * Vertices are numbered by x and then y. A triangle belongs to the fan of its smallest vertex a,
 * and its side opposite a is a link. Edges are ordered by their smaller end, then counterclockwise.
 * The only flips that lead away from the root are those of links:
 *
 *            d                     d
 *          / | \                 /   \
 *        a   |   c      ->     a ----- c       ac is illegal
 *          \ | /                 \   /
 *            b                     b
 *
 * The result is a child if no edge before ac is illegal. The flip leaves smaller vertices' fans
 * alone and widens the angle at b, so it makes no earlier edge illegal. So if ac made a node, its
 * children come from the links that can be flipped among these (the paper's three cases):
 * - cd, if that makes ac legal;
 * - bc and the earlier links of a. A link that can be flipped has its far vertex inside its own
 *   angle at a, so flipping another changes nothing for it: the parent's list still holds;
 * - the links of smaller vertices, whose fans are still those of the root. */
#include "enumerate/search/search.h"

#include "enumerate/search/fan_tables.h"
#include "enumerate/search/tree.h"
#include "support/alloc.h"

#include <string.h>

#define INLINE static inline __attribute__((always_inline))

/* One step of the path, and room for the two links that it uncovered. */
typedef struct path_step {
    const xtri_link *made;
    xtri_link uncovered[2];
} path_step;

typedef struct fan_walker {
    xtri_tree_walker base;
    const xtri_fan_tables *shared;
    size_t n;
    xtri_pair *pairs;
    xtri_link *links;
    /* Copies, since the originals may share a cache line with what another thread writes. */
    size_t *fan_start;
    xtri_index *site;
    path_step *path; /* no edge comes back on a path, so it is shorter than there are pairs */
    /* The untried children: a list, then the first `unscanned` fans, from the last. */
    const xtri_link *untried;
    size_t unscanned;
} fan_walker;

INLINE xtri_pair *pair_at(const fan_walker *walker, size_t u, size_t v) {
    return &walker->pairs[u * walker->n + v];
}

INLINE void put_triangle(fan_walker *walker, uint16_t slot, xtri_vertex a, xtri_vertex b,
                         xtri_vertex c) {
    pair_at(walker, a, b)->apex = c;
    pair_at(walker, b, c)->apex = a;
    pair_at(walker, c, a)->apex = b;
    if (walker->base.emitter != NULL) {
        const xtri_index *site = walker->site;
        pair_at(walker, a, b)->slot = slot;
        pair_at(walker, b, c)->slot = slot;
        pair_at(walker, c, a)->slot = slot;
        xtri_emitter_set(walker->base.emitter, slot, site[a], site[b], site[c]);
    }
}

/* The vertex beyond link bd. If the link is fixed it is vertex 0, which lies in no fan's angle. */
INLINE xtri_vertex beyond(const fan_walker *walker, xtri_vertex b, xtri_vertex d) {
    const xtri_pair *back = pair_at(walker, d, b);
    return back->apex & back->open;
}

INLINE bool is_convex(const fan_walker *walker, const xtri_link *link) {
    const xtri_pair *from_a = pair_at(walker, link->a, 0);
    const uint16_t far = from_a[link->c].angle;
    return (from_a[link->b].angle < far) & (far < from_a[link->d].angle);
}

INLINE bool turns_left(const fan_walker *walker, xtri_vertex u, xtri_vertex v, xtri_vertex w) {
    const xtri_pair *from_u = pair_at(walker, u, 0);
    return (uint16_t)(from_u[w].angle - from_u[v].angle - 1) < XTRI_HALF_TURN - 1;
}

/* Makes the link the next child to be tried, keeping it in `room`. */
INLINE void push_child(fan_walker *walker, xtri_link *room, xtri_link link) {
    link.next = walker->untried;
    *room = link;
    walker->untried = room;
}

INLINE void scan_next_fan(fan_walker *walker) {
    const size_t *start = &walker->fan_start[--walker->unscanned];
    for (xtri_link *link = &walker->links[start[0]]; link < &walker->links[start[1]]; link++) {
        link->c = beyond(walker, link->b, link->d);
        if (is_convex(walker, link)) {
            push_child(walker, link, *link);
        }
    }
}

/* Finds the children of the node that `top` has just made. */
INLINE void list_children(fan_walker *walker, path_step *top, xtri_link made) {
    walker->untried = made.next;
    walker->unscanned = made.level;
    const xtri_link bc = {made.a, made.b, beyond(walker, made.b, made.c), made.c, made.level, NULL};
    if (is_convex(walker, &bc)) {
        push_child(walker, &top->uncovered[0], bc);
    }
    const xtri_link cd = {made.a, made.c, beyond(walker, made.c, made.d), made.d, made.level, NULL};
    const bool makes_ac_legal = !turns_left(walker, made.b, made.c, cd.c);
    if (is_convex(walker, &cd) & makes_ac_legal) {
        push_child(walker, &top->uncovered[1], cd);
    }
}

INLINE bool find_untried(fan_walker *walker) {
    while (walker->untried == NULL) {
        if (walker->unscanned == 0) {
            return false;
        }
        scan_next_fan(walker);
    }
    return true;
}

INLINE bool advance(xtri_tree_walker *base) {
    fan_walker *walker = (fan_walker *)base;
    if (!find_untried(walker)) {
        return false;
    }
    path_step *top = &walker->path[base->depth++];
    top->made = walker->untried;
    const xtri_link made = *top->made;
    put_triangle(walker, pair_at(walker, made.b, made.d)->slot, made.a, made.b, made.c);
    put_triangle(walker, pair_at(walker, made.d, made.b)->slot, made.a, made.c, made.d);
    list_children(walker, top, made);
    return true;
}

INLINE xtri_tree_step step_of(const xtri_link *made) {
    return (xtri_tree_step)made->a << 32 | made->c;
}

INLINE xtri_tree_step retreat(xtri_tree_walker *base) {
    fan_walker *walker = (fan_walker *)base;
    const xtri_link made = *walker->path[--base->depth].made;
    put_triangle(walker, pair_at(walker, made.b, made.d)->slot, made.a, made.b, made.d);
    put_triangle(walker, pair_at(walker, made.d, made.b)->slot, made.b, made.c, made.d);
    walker->untried = made.next;
    walker->unscanned = made.level;
    return step_of(&made);
}

static void follow(xtri_tree_walker *base, xtri_tree_step step) {
    fan_walker *walker = (fan_walker *)base;
    while (find_untried(walker) && step_of(walker->untried) != step) {
        walker->untried = walker->untried->next;
    }
    (void)advance(base);
}

static void rewind_node(xtri_tree_walker *base) {
    fan_walker *walker = (fan_walker *)base;
    if (base->depth > 0) {
        path_step *top = &walker->path[base->depth - 1];
        list_children(walker, top, *top->made);
    } else {
        walker->untried = NULL;
        walker->unscanned = walker->shared->fan_count;
    }
}

/* Each link that is still to be tried about doubles the subtree. */
static uint32_t weigh(const xtri_tree_walker *base) {
    const fan_walker *walker = (const fan_walker *)base;
    size_t links = 1 + walker->fan_start[walker->unscanned];
    for (const xtri_link *link = walker->untried; link != NULL; link = link->next) {
        links++;
    }
    return (uint32_t)links;
}

static void show(xtri_tree_walker *base) {
    const xtri_root *root = &((fan_walker *)base)->shared->root;
    xtri_flip_mesh_show(&root->mesh, base->emitter);
}

/* On a local copy the walker lives in registers, and with no emitter its tests fold away. */
static bool walk(xtri_tree_walker *base, size_t floor, xtri_batch *batch) {
    if (base->emitter != NULL) {
        return xtri_tree_walk(base, floor, batch, advance, retreat);
    }
    fan_walker copy = *(fan_walker *)base;
    copy.base.emitter = NULL;
    const bool unfinished = xtri_tree_walk(&copy.base, floor, batch, advance, retreat);
    *(fan_walker *)base = copy;
    return unfinished;
}

static const xtri_tree tree = {advance, retreat, follow, rewind_node, weigh, show, walk};

static xtri_status start(const void *shared, void **worker) {
    const xtri_fan_tables *made = shared;
    fan_walker *walker = xtri_alloc(1, sizeof *walker);
    *worker = walker;
    if (walker == NULL) {
        return XTRI_ERROR_MEMORY;
    }
    const size_t n = made->n;
    const size_t link_count = made->fan_start[made->fan_count];
    *walker = (fan_walker){.base = {.tree = &tree}, .shared = made, .n = n};
    walker->pairs = xtri_alloc_copy(made->pairs, n * n, sizeof *made->pairs);
    walker->links = xtri_alloc_copy(made->links, link_count, sizeof *made->links);
    walker->fan_start =
        xtri_alloc_copy(made->fan_start, made->fan_count + 1, sizeof *made->fan_start);
    walker->site = xtri_alloc_copy(made->root.site, n, sizeof *made->root.site);
    walker->path = xtri_alloc(n * n / 2, sizeof *walker->path);
    if (walker->pairs == NULL || walker->links == NULL || walker->fan_start == NULL ||
        walker->site == NULL || walker->path == NULL) {
        return XTRI_ERROR_MEMORY;
    }
    rewind_node(&walker->base);
    return XTRI_OK;
}

static void finish(void *worker) {
    fan_walker *walker = worker;
    free(walker->pairs);
    free(walker->links);
    free(walker->fan_start);
    free(walker->site);
    free(walker->path);
    free(walker);
}

const xtri_lister xtri_fan_search = {xtri_fan_tables_open, xtri_fan_tables_close, start, finish,
                                     xtri_tree_run,        xtri_tree_split};
