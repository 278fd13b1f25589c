/* A sweep from left to right with an advancing front, after Zalik, "An efficient sweep-line
 * Delaunay triangulation algorithm". The front is the right side of what is triangulated, a chain
 * that rises. Of two sites with the same y, the later counts as higher; that is a slight shear of
 * the plane, and changes no orientation.
 *
 *            c                 c
 *           /                  |\          The site s joins the edge ab at its height. Then notches
 *          b                   b \         beside it are filled: b is one if c came later than b.
 *          |    s      ->      |`-s        Both triangles are counterclockwise by the order of x
 * and |                   | /         of y alone, so no orientation is tested. a a
 *
 * A notch is left open while it is shallow, since later sites would make its edge illegal. That
 * choice decides only how many flips follow. */
#include "triangulation/delaunay/patch.h"

#include <string.h>

enum {
    BELOW, /* two nodes that close the front, and are no sites */
    ABOVE,
    FIRST_NODE,
    SCALE_BITS = 26,
    LEVELS = 2048,
    STEPS_PER_SITE = 16
};

typedef struct node {
    int32_t x, y;    /* rounded, and so only monotone in the true coordinates */
    xtri_index edge; /* left of the front from here up; at the top and beyond, a spare half-edge */
    uint16_t up, down;
} node;

_Static_assert(sizeof(node) + 3 * sizeof(xtri_index) <= XTRI_PATCH_SCRATCH * sizeof(xtri_index),
               "a node a site, and ghosts: one before the first and two after");

/* To find a height on the front: a node for some of the levels that have one. */
typedef struct levels {
    unsigned shift;
    uint64_t known[LEVELS / 64 + 2]; /* the first word is for BELOW, and the last for ABOVE */
    uint16_t node[LEVELS + 64];
} levels;

typedef struct sweep {
    xtri_kernel *kernel;
    xtri_index *corner, *twin;
    node *nodes;
    xtri_index to_site;              /* added to a node's number */
    xtri_index free_edge;            /* of the next triangle */
    xtri_index *ghosts, *ghosts_end; /* of the left side, from the bottom up */
} sweep;

static XTRI_ALWAYS_INLINE void join(const sweep *job, xtri_index e, xtri_index f) {
    job->twin[e] = f;
    job->twin[f] = e;
}

/* Writes the next triangle, and does not yet take it. */
static XTRI_ALWAYS_INLINE xtri_index draft(const sweep *job, xtri_index a, xtri_index b,
                                           xtri_index c) {
    xtri_index *corner = &job->corner[job->free_edge];
    corner[0] = a + job->to_site;
    corner[1] = b + job->to_site;
    corner[2] = c + job->to_site;
    return job->free_edge;
}

static XTRI_ALWAYS_INLINE xtri_index add_ghost(sweep *job, xtri_index from, xtri_index to) {
    const xtri_index ghost = draft(job, from, to, XTRI_GHOST - job->to_site);
    job->free_edge += 3;
    return ghost;
}

/* ---- Finding a height ---- */

/* Returns the shift that turns a node's y into a level. */
static unsigned place_nodes(const xtri_xy *xy, xtri_index count, node *nodes) {
    double low = xy[0].y, high = low;
    for (xtri_index i = 1; i < count; i++) {
        low = xy[i].y < low ? xy[i].y : low;
        high = xy[i].y > high ? xy[i].y : high;
    }
    const double left = xy[0].x, width = xy[count - 1].x - left, height = high - low;
    const double scale = (1 << SCALE_BITS) / (width > height ? width : height);
    for (xtri_index i = 0; i < count; i++) {
        nodes[i].x = (int32_t)((xy[i].x - left) * scale);
        nodes[i].y = (int32_t)((xy[i].y - low) * scale);
    }
    unsigned shift = 0;
    while ((int32_t)(height * scale) >> shift >= LEVELS) {
        shift++;
    }
    return shift;
}

static XTRI_ALWAYS_INLINE uint32_t level_of(const levels *index, const node *at) {
    return 64 + ((uint32_t)at->y >> index->shift);
}

/* A node of the front that has a lower level. */
static XTRI_ALWAYS_INLINE xtri_index known_below(const levels *index, const node *at) {
    const uint32_t level = level_of(index, at);
    uint64_t word = level / 64, lower = index->known[word] & ((UINT64_C(1) << level % 64) - 1);
    const uint64_t is_empty = lower == 0;
    lower |= index->known[word - 1] & -is_empty;
    word -= is_empty;
    while (__builtin_expect(lower == 0, 0)) {
        lower = index->known[--word];
    }
    return index->node[64 * word + 63 - (unsigned)__builtin_clzll(lower)];
}

/* One with the same level, or else BELOW. */
static XTRI_ALWAYS_INLINE xtri_index known_beside(const levels *index, const node *at) {
    const uint32_t level = level_of(index, at);
    return (index->known[level / 64] >> level % 64) % 2 == 1 ? index->node[level] : BELOW;
}

static XTRI_ALWAYS_INLINE void remember(levels *index, const node *nodes, xtri_index v) {
    const uint32_t level = level_of(index, &nodes[v]);
    index->known[level / 64] |= UINT64_C(1) << level % 64;
    index->node[level] = (uint16_t)v;
}

static XTRI_ALWAYS_INLINE void forget_if(bool gone, levels *index, const node *at) {
    const uint32_t level = level_of(index, at);
    index->known[level / 64] &= ~((uint64_t)gone << level % 64);
}

/* For a node that came before s. */
static XTRI_ALWAYS_INLINE bool is_lower(const sweep *job, xtri_index v, xtri_index s) {
    const node *nodes = job->nodes;
    return __builtin_expect(nodes[v].y <= nodes[s].y, 0) &&
           (nodes[v].y < nodes[s].y ||
            xtri_sign_coordinate(job->kernel, v + job->to_site, s + job->to_site, 1) <= 0);
}

/* ---- The front ---- */

static XTRI_ALWAYS_INLINE xtri_index choose(bool first, xtri_index a, xtri_index b) {
    return b ^ ((a ^ b) & -(xtri_index)first);
}

/* Whether v, between the site and `far`, is a notch over half as deep as it is wide. Just half
 * would leave the choice to rounding on a square grid. */
static XTRI_ALWAYS_INLINE bool is_deep(const node *nodes, int32_t x, xtri_index v, xtri_index far,
                                       int32_t width) {
    return (far > v) & (15 * (x - nodes[v].x) > 8 * width);
}

/* Puts s between the neighbours a and b. One triangle is drafted on each side whether it is wanted
 * or not; that harms only the twins of edges on the front, which are not yet in use. */
static XTRI_ALWAYS_INLINE void advance(sweep *job, levels *index, xtri_index a, xtri_index s,
                                       xtri_index b) {
    node *nodes = job->nodes;
    xtri_index under = nodes[BELOW].edge, over = under; /* left of as and of sb */
    if (__builtin_expect(a == BELOW, 0)) {
        over = *--job->ghosts = add_ghost(job, s, b);
    } else if (__builtin_expect(b == ABOVE, 0)) {
        under = *job->ghosts_end++ = add_ghost(job, a, s);
    } else {
        under = draft(job, a, s, b);
        over = under + 1;
        join(job, under + 2, nodes[a].edge);
        job->free_edge += 3;
    }
    const int32_t x = nodes[s].x, y = nodes[s].y;
    xtri_index c = nodes[b].up, z = nodes[a].down;
    bool fills_b = is_deep(nodes, x, b, c, nodes[c].y - y);
    bool fills_a = is_deep(nodes, x, a, z, y - nodes[z].y);
    do {
        xtri_index e = draft(job, s, c, b);
        join(job, e + 1, nodes[b].edge);
        join(job, e + 2, over);
        forget_if(fills_b, index, &nodes[b]);
        job->free_edge += 3 * (xtri_index)fills_b;
        over = choose(fills_b, e, over);
        b = choose(fills_b, c, b);

        e = draft(job, z, s, a);
        join(job, e + 1, under);
        join(job, e + 2, nodes[z].edge);
        forget_if(fills_a, index, &nodes[a]);
        job->free_edge += 3 * (xtri_index)fills_a;
        under = choose(fills_a, e, under);
        a = choose(fills_a, z, a);

        c = nodes[b].up;
        z = nodes[a].down;
        fills_b = is_deep(nodes, x, b, c, nodes[c].y - y);
        fills_a = is_deep(nodes, x, a, z, y - nodes[z].y);
    } while (fills_a | fills_b);
    nodes[a].edge = under;
    nodes[s].edge = over;
    nodes[a].up = nodes[b].down = (uint16_t)s;
    nodes[s].down = (uint16_t)a;
    nodes[s].up = (uint16_t)b;
}

/* ---- The hull ---- */

/* Graham's scan round the ghosts, from the lowest site. Both sides are monotone in y, so a reflex
 * corner can be filled: the ghost before it gets a real corner. */
static void fill_pockets(sweep *job) {
    xtri_index *corner = job->corner, *top = job->ghosts;
    for (const xtri_index *next = top + 1; next < job->ghosts_end; next++) {
        const xtri_index ghost = *next, end = corner[ghost + 1];
        for (; top >= job->ghosts &&
               xtri_sign_orient(job->kernel, corner[*top], corner[ghost], end) > 0;
             top--) {
            corner[*top + 2] = end;
            corner[ghost] = corner[*top];
            join(job, *top + 1, job->twin[ghost]);
            join(job, *top + 2, ghost);
        }
        *++top = ghost;
    }
    job->ghosts_end = top + 1;
}

static void close_hull(sweep *job, xtri_index last, xtri_hull *hull) {
    const node *nodes = job->nodes;
    *hull = (xtri_hull){{{FIRST_NODE + job->to_site, 0}, {nodes[BELOW].up + job->to_site, 0}},
                        {{last + job->to_site, 0}, {nodes[ABOVE].down + job->to_site, 0}}};
    for (xtri_index b = nodes[ABOVE].down, a; (a = nodes[b].down) != BELOW; b = a) {
        const xtri_index ghost = *job->ghosts_end++ = add_ghost(job, b, a);
        join(job, ghost, nodes[a].edge);
    }
    fill_pockets(job);
    xtri_hull_corner *extremes[] = {hull->least, hull->least + 1, hull->greatest,
                                    hull->greatest + 1};
    xtri_index before = job->ghosts_end[-1];
    for (const xtri_index *ghost = job->ghosts; ghost < job->ghosts_end; before = *ghost++) {
        join(job, before + 1, *ghost + 2);
        for (size_t i = 0; i < 4; i++) {
            extremes[i]->ghost =
                extremes[i]->site == job->corner[*ghost] ? *ghost : extremes[i]->ghost;
        }
    }
}

bool xtri_patch_sweep(const xtri_patch *patch, xtri_hull *hull) {
    const xtri_index count = patch->stop - patch->first;
    node *nodes = patch->scratch;
    xtri_index *ghosts = (xtri_index *)(nodes + FIRST_NODE + count) + count;
    sweep job = {patch->kernel,     patch->corner, patch->twin, nodes, patch->first - FIRST_NODE,
                 patch->first_edge, ghosts,        ghosts};
    levels index;
    index.shift = place_nodes(patch->kernel->sites.xy + patch->first, count, nodes + FIRST_NODE);
    memset(index.known, 0, sizeof index.known);
    index.known[0] = 1;
    index.node[0] = BELOW;
    /* The last triangle becomes a ghost of the front, after the sweep. */
    const xtri_index spare = patch->stop_edge - 1;
    nodes[BELOW] = (node){0, 0, spare, FIRST_NODE, BELOW};
    nodes[ABOVE] = (node){0, LEVELS << index.shift, spare, ABOVE, FIRST_NODE};
    nodes[FIRST_NODE].edge = spare;
    nodes[FIRST_NODE].up = ABOVE;
    nodes[FIRST_NODE].down = BELOW;
    size_t steps = 0;
    for (xtri_index s = FIRST_NODE + 1; s < FIRST_NODE + count; s++) {
        xtri_index a = known_below(&index, &nodes[s]);
        if (is_lower(&job, nodes[a].up, s)) {
            const xtri_index beside = known_beside(&index, &nodes[s]);
            a = beside != BELOW && is_lower(&job, beside, s) ? beside : nodes[a].up;
        }
        for (; is_lower(&job, nodes[a].up, s); a = nodes[a].up) {
            if (++steps > STEPS_PER_SITE * (size_t)count) {
                return false;
            }
        }
        advance(&job, &index, a, s, nodes[a].up);
        remember(&index, nodes, s);
    }
    close_hull(&job, FIRST_NODE + count - 1, hull);
    return true;
}
