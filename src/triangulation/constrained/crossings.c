/* The points where forced edges cross, by the sweep of Bentley and Ottmann, "Algorithms for
 * reporting and counting geometric intersections". It takes O((m + k) log m) for m edges and k
 * points, however many edges meet at one.
 *
 * The sweep visits the ends and the crossings by x and then y, as if its line leaned a little to
 * the left, so a vertical edge needs no case of its own. The segments that the line meets are kept
 * from bottom to top in a treap. Of those that overlap, it keeps the one that reaches furthest. */
#include "predicates/constructions/affine.h"
#include "support/heap.h"
#include "support/random.h"
#include "support/sort.h"
#include "triangulation/constrained/constrained.h"

enum {
    REPORT_EVERY = 1 << 12,
    REMEMBERED_PAIRS = 8, /* for each segment */
    BELOW = 0,
    ABOVE = 1
};

/* The ends of an edge of the domain. */
typedef struct segment {
    xtri_index ends[2]; /* points, the smaller first */
    xtri_index node;    /* it trades this for another's when the two cross */
} segment;

typedef struct node {
    xtri_index edge;
    /* Nodes, or XTRI_NONE: in the treap, and next along the line. */
    xtri_index child[2], beside[2];
} node;

typedef struct sweep {
    xtri_context *context;
    xtri_points *points; /* the input, and then the crossings, some of them more than once */
    xtri_sites sites;    /* site i is point i */
    xtri_kernel kernel;
    xtri_operands operands;
    mpq_t crossing[2];

    segment *segments; /* for each edge of the domain */
    node *nodes;       /* likewise */
    xtri_index count;  /* of those that have a length */
    xtri_index root;
    xtri_index *events; /* end i of segment s as 2s + i, in order */
    xtri_index *bundle; /* the segments that leave the present point */
    xtri_index bundle_count;

    /* The two segments that made each crossing, by its site less the number of input points. */
    uint64_t *parents;
    size_t parent_capacity;
    xtri_index input_count;
    /* Pairs that become neighbours again need no second crossing. A cache of them, by their hash.
     */
    uint64_t *crossed;
    size_t crossed_count;

    xtri_heap ahead;    /* the crossings that the line has not reached */
    xtri_index *passed; /* the others, once each and in order */
    size_t passed_count;
    size_t passed_capacity;
} sweep;

static xtri_index end_of(const sweep *s, xtri_index edge, unsigned end) {
    return s->segments[edge].ends[end];
}

static xtri_index event_site(const sweep *s, xtri_index event) {
    return end_of(s, event / 2, event % 2);
}

static int compare_sites(sweep *s, xtri_index a, xtri_index b) {
    return a == b ? 0 : xtri_sign_xy(&s->kernel, a, b);
}

static bool is_parent(const sweep *s, xtri_index edge, xtri_index site) {
    if (site < s->input_count) {
        return false;
    }
    const uint64_t pair = s->parents[site - s->input_count];
    return edge == pair >> 32 || edge == (xtri_index)pair;
}

/* 1 if the site is above the segment's line. */
static int side_of(sweep *s, xtri_index edge, xtri_index site) {
    const xtri_index *ends = s->segments[edge].ends;
    return site == ends[0] || site == ends[1] || is_parent(s, edge, site)
               ? 0
               : xtri_sign_orient(&s->kernel, ends[0], ends[1], site);
}

/* Negative if a climbs less steeply than b. */
static int compare_slopes(void *data, xtri_index a, xtri_index b) {
    sweep *s = data;
    return xtri_sign_cross(&s->kernel, end_of(s, b, 0), end_of(s, b, 1), end_of(s, a, 0),
                           end_of(s, a, 1));
}

static int compare_events(void *data, xtri_index a, xtri_index b) {
    return compare_sites(data, event_site(data, a), event_site(data, b));
}

static bool comes_before(void *data, uint64_t a, uint64_t b) {
    return compare_sites(data, (xtri_index)a, (xtri_index)b) < 0;
}

/* ---- The treap of segments ------------------------------------------------------------------- */

/* Cuts a treap in two: part[BELOW] gets the segments whose side_of the site is at least `least`. */
static void split(sweep *s, xtri_index tree, xtri_index site, int least, xtri_index part[2]) {
    xtri_index *link[2] = {&part[BELOW], &part[ABOVE]};
    while (tree != XTRI_NONE) {
        const int half = side_of(s, s->nodes[tree].edge, site) >= least ? BELOW : ABOVE;
        *link[half] = tree;
        link[half] = &s->nodes[tree].child[1 - half];
        tree = *link[half];
    }
    *link[BELOW] = *link[ABOVE] = XTRI_NONE;
}

static xtri_index join(sweep *s, xtri_index below, xtri_index above) {
    xtri_index part[2] = {below, above};
    xtri_index root;
    xtri_index *link = &root;
    while (part[BELOW] != XTRI_NONE && part[ABOVE] != XTRI_NONE) {
        const int half = xtri_mix(part[BELOW]) > xtri_mix(part[ABOVE]) ? BELOW : ABOVE;
        *link = part[half];
        link = &s->nodes[part[half]].child[1 - half];
        part[half] = *link;
    }
    *link = part[BELOW] != XTRI_NONE ? part[BELOW] : part[ABOVE];
    return root;
}

static xtri_index outermost(const sweep *s, xtri_index tree, int direction) {
    while (tree != XTRI_NONE && s->nodes[tree].child[direction] != XTRI_NONE) {
        tree = s->nodes[tree].child[direction];
    }
    return tree;
}

/* ---- One event ------------------------------------------------------------------------------- */

/* Queues the crossing of two segments that have just become neighbours, if they close in on each
 * other and both go on beyond it. */
static xtri_status queue_crossing(sweep *s, xtri_index lower, xtri_index upper) {
    if (side_of(s, upper, end_of(s, lower, 1)) <= 0 ||
        side_of(s, lower, end_of(s, upper, 1)) >= 0 || compare_slopes(s, lower, upper) <= 0) {
        return XTRI_OK;
    }
    const uint64_t pair = (uint64_t)lower << 32 | upper;
    uint64_t *remembered = &s->crossed[xtri_mix(pair) % s->crossed_count];
    if (*remembered == pair) {
        return XTRI_OK;
    }
    const size_t made = s->sites.count - s->input_count;
    XTRI_RETURN_ON_ERROR(XTRI_RESERVE(s->parents, s->parent_capacity, made + 1));
    s->parents[made] = *remembered = pair;
    const xtri_index ends[] = {end_of(s, lower, 0), end_of(s, lower, 1), end_of(s, upper, 0),
                               end_of(s, upper, 1)};
    xtri_line_intersection(&s->operands, s->points, ends, s->crossing[0], s->crossing[1]);
    XTRI_RETURN_ON_ERROR(xtri_sites_reserve(&s->sites, 1));
    XTRI_RETURN_ON_ERROR(xtri_points_add_canonical(s->points, s->crossing[0], s->crossing[1]));
    const xtri_index site = xtri_sites_add(&s->sites, s->sites.count);
    xtri_kernel_refresh(&s->kernel);
    return xtri_heap_push(&s->ahead, site);
}

static void link_nodes(sweep *s, xtri_index lower, xtri_index upper) {
    if (lower != XTRI_NONE) {
        s->nodes[lower].beside[ABOVE] = upper;
    }
    if (upper != XTRI_NONE) {
        s->nodes[upper].beside[BELOW] = lower;
    }
}

static xtri_status make_neighbors(sweep *s, xtri_index lower, xtri_index upper) {
    link_nodes(s, lower, upper);
    return lower != XTRI_NONE && upper != XTRI_NONE
               ? queue_crossing(s, s->nodes[lower].edge, s->nodes[upper].edge)
               : XTRI_OK;
}

/* Moves the segments of a treap to the bundle, but for those that end at the site. */
static void gather(sweep *s, xtri_index tree, xtri_index site) {
    while (tree != XTRI_NONE) {
        node *root = &s->nodes[tree];
        if (compare_sites(s, site, end_of(s, root->edge, 1)) != 0) {
            s->bundle[s->bundle_count++] = root->edge;
        }
        root->beside[BELOW] = root->beside[ABOVE] = XTRI_NONE;
        tree = join(s, root->child[BELOW], root->child[ABOVE]);
    }
}

/* Makes a treap of the sorted bundle, with one segment for each direction. */
static xtri_index treap_of_bundle(sweep *s) {
    xtri_index tree = XTRI_NONE, last = XTRI_NONE;
    for (xtri_index i = 0; i < s->bundle_count;) {
        xtri_index longest = s->bundle[i++];
        for (; i < s->bundle_count && compare_slopes(s, longest, s->bundle[i]) == 0; i++) {
            if (compare_events(s, 2 * s->bundle[i] + 1, 2 * longest + 1) > 0) {
                longest = s->bundle[i];
            }
        }
        const xtri_index next = s->segments[longest].node;
        s->nodes[next].child[BELOW] = s->nodes[next].child[ABOVE] = XTRI_NONE;
        link_nodes(s, last, next);
        tree = join(s, tree, last = next);
    }
    return tree;
}

/* Takes the line past a site. The bundle holds the segments that start there. */
static xtri_status pass(sweep *s, xtri_index site) {
    xtri_index lower[2];
    xtri_index upper[2];
    split(s, s->root, site, 1, lower);
    split(s, lower[ABOVE], site, 0, upper);
    gather(s, upper[BELOW], site);
    XTRI_RETURN_ON_ERROR(xtri_sort_indices(s->bundle, s->bundle_count, compare_slopes, s));
    const xtri_index middle = treap_of_bundle(s);
    const xtri_index under = outermost(s, lower[BELOW], ABOVE);
    const xtri_index over = outermost(s, upper[ABOVE], BELOW);
    if (middle == XTRI_NONE) {
        XTRI_RETURN_ON_ERROR(make_neighbors(s, under, over));
    } else {
        XTRI_RETURN_ON_ERROR(make_neighbors(s, under, outermost(s, middle, BELOW)));
        XTRI_RETURN_ON_ERROR(make_neighbors(s, outermost(s, middle, ABOVE), over));
    }
    s->root = join(s, join(s, lower[BELOW], middle), upper[ABOVE]);
    return XTRI_OK;
}

static bool misses(sweep *s, xtri_index at, xtri_index site) {
    return at == XTRI_NONE || side_of(s, s->nodes[at].edge, site) != 0;
}

/* The same for a crossing that is no end. If only its own two segments meet there, they trade nodes
 * and the treap keeps its shape. */
static xtri_status pass_crossing(sweep *s, xtri_index site) {
    const uint64_t pair = s->parents[site - s->input_count];
    const xtri_index rising = (xtri_index)(pair >> 32), falling = (xtri_index)pair;
    const xtri_index lower = s->segments[rising].node, upper = s->segments[falling].node;
    const xtri_index under = s->nodes[lower].beside[BELOW], over = s->nodes[upper].beside[ABOVE];
    if (s->nodes[lower].beside[ABOVE] != upper || !misses(s, under, site) ||
        !misses(s, over, site)) {
        return pass(s, site);
    }
    s->nodes[s->segments[rising].node = upper].edge = rising;
    s->nodes[s->segments[falling].node = lower].edge = falling;
    XTRI_RETURN_ON_ERROR(make_neighbors(s, under, lower));
    return make_neighbors(s, upper, over);
}

/* ---- The sweep ------------------------------------------------------------------------------- */

static xtri_status list_events(sweep *s, const xtri_domain *domain) {
    for (size_t i = 0; i < domain->edge_count; i++) {
        const xtri_index *ends = domain->edges[i].ends;
        const int order = compare_sites(s, ends[0], ends[1]);
        s->segments[i] = (segment){{ends[order > 0], ends[order < 0]}, (xtri_index)i};
        s->nodes[i].edge = (xtri_index)i;
        if (order != 0) {
            s->events[2 * s->count] = 2 * (xtri_index)i;
            s->events[2 * s->count++ + 1] = 2 * (xtri_index)i + 1;
        }
    }
    return xtri_sort_indices(s->events, 2 * (size_t)s->count, compare_events, s);
}

static int compare_ahead(sweep *s, xtri_index site) {
    return s->ahead.count > 0 ? compare_sites(s, (xtri_index)s->ahead.items[0], site) : 1;
}

/* Every crossing comes before the last end. */
static xtri_status run_sweep(sweep *s) {
    const size_t total = 2 * (size_t)s->count;
    for (size_t next = 0, step = 0; next < total; step++) {
        if (step % REPORT_EVERY == 0) {
            XTRI_RETURN_ON_ERROR(xtri_context_report(s->context, "finding crossings", next, total));
        }
        xtri_index site = event_site(s, s->events[next]);
        if (compare_ahead(s, site) < 0) {
            XTRI_RETURN_ON_ERROR(XTRI_RESERVE(s->passed, s->passed_capacity, s->passed_count + 1));
            site = s->passed[s->passed_count++] = (xtri_index)s->ahead.items[0];
        }
        while (compare_ahead(s, site) == 0) {
            (void)xtri_heap_pop(&s->ahead);
        }
        s->bundle_count = 0;
        for (; next < total && compare_sites(s, event_site(s, s->events[next]), site) == 0;
             next++) {
            if (s->events[next] % 2 == 0) {
                s->bundle[s->bundle_count++] = s->events[next] / 2;
            }
        }
        XTRI_RETURN_ON_ERROR(site < s->input_count ? pass(s, site) : pass_crossing(s, site));
    }
    return XTRI_OK;
}

/* The position in `passed` of the crossing at the site; passed_count if there is none. */
static size_t find_passed(sweep *s, xtri_index site) {
    for (size_t low = 0, high = s->passed_count; low < high;) {
        const size_t middle = low + (high - low) / 2;
        const int order = compare_sites(s, site, s->passed[middle]);
        if (order == 0) {
            return middle;
        }
        high = order < 0 ? middle : high;
        low = order < 0 ? low : middle + 1;
    }
    return s->passed_count;
}

/* Edges may cross at an input point that is the end of none. */
static xtri_status drop_input_points(sweep *s, size_t count) {
    bool *is_input = xtri_alloc_zeroed(s->passed_count + 1, sizeof *is_input);
    if (is_input == NULL) {
        return XTRI_ERROR_MEMORY;
    }
    for (xtri_index i = 0; i < count; i++) {
        is_input[find_passed(s, i)] = true;
    }
    size_t kept = 0;
    for (size_t i = 0; i < s->passed_count; i++) {
        if (!is_input[i]) {
            s->passed[kept++] = s->passed[i];
        }
    }
    s->passed_count = kept;
    free(is_input);
    return XTRI_OK;
}

static xtri_status list_parents(const sweep *s, xtri_index **edges) {
    xtri_index *at = *edges = xtri_alloc(s->input_count + s->passed_count, 2 * sizeof **edges);
    if (at == NULL) {
        return XTRI_ERROR_MEMORY;
    }
    for (size_t i = 0; i < s->input_count + s->passed_count; i++) {
        const uint64_t pair = i < s->input_count
                                  ? UINT64_MAX
                                  : s->parents[s->passed[i - s->input_count] - s->input_count];
        *at++ = (xtri_index)(pair >> 32);
        *at++ = (xtri_index)pair;
    }
    return XTRI_OK;
}

static xtri_status extend_points(sweep *s, const xtri_points *input, const xtri_domain *domain,
                                 xtri_points **extended, xtri_index **edges) {
    XTRI_RETURN_ON_ERROR(xtri_points_round(input, XTRI_NUMBERS_EXACT, &s->points));
    XTRI_RETURN_ON_ERROR(xtri_sites_init(&s->sites, s->points));
    xtri_kernel_refresh(&s->kernel);
    XTRI_RETURN_ON_ERROR(list_events(s, domain));
    XTRI_RETURN_ON_ERROR(run_sweep(s));
    XTRI_RETURN_ON_ERROR(drop_input_points(s, input->count));
    xtri_context_tally(s->context, "crossing points", (double)s->passed_count);
    if (s->passed_count == 0) {
        return XTRI_OK;
    }
    XTRI_RETURN_ON_ERROR(xtri_points_keep(s->points, input->count, s->passed, s->passed_count));
    if (edges != NULL) {
        XTRI_RETURN_ON_ERROR(list_parents(s, edges));
    }
    *extended = s->points;
    s->points = NULL;
    return XTRI_OK;
}

xtri_status xtri_add_crossings(xtri_context *context, const xtri_points *points,
                               const xtri_domain *domain, xtri_points **extended,
                               xtri_index **edges) {
    *extended = NULL;
    if (edges != NULL) {
        *edges = NULL;
    }
    double since = xtri_seconds();
    const size_t remembered = REMEMBERED_PAIRS * domain->edge_count + 1;
    sweep s = {.context = context,
               .input_count = (xtri_index)points->count,
               .crossed = xtri_alloc_zeroed(remembered, sizeof *s.crossed),
               .crossed_count = remembered,
               .ahead = {.before = comes_before, .data = &s},
               .root = XTRI_NONE,
               .segments = xtri_alloc(domain->edge_count, sizeof *s.segments),
               .nodes = xtri_alloc(domain->edge_count, sizeof *s.nodes),
               .events = xtri_alloc(domain->edge_count, 2 * sizeof *s.events),
               .bundle = xtri_alloc(domain->edge_count, sizeof *s.bundle)};
    xtri_kernel_init(&s.kernel, &s.sites);
    xtri_operands_init(&s.operands);
    mpq_inits(s.crossing[0], s.crossing[1], NULL);
    const xtri_status status = s.segments != NULL && s.nodes != NULL && s.events != NULL &&
                                       s.bundle != NULL && s.crossed != NULL
                                   ? extend_points(&s, points, domain, extended, edges)
                                   : XTRI_ERROR_MEMORY;
    free(s.segments);
    free(s.nodes);
    free(s.events);
    free(s.bundle);
    free(s.parents);
    free(s.crossed);
    free(s.ahead.items);
    free(s.passed);
    xtri_operands_clear(&s.operands);
    mpq_clears(s.crossing[0], s.crossing[1], NULL);
    xtri_kernel_clear(&s.kernel, context);
    xtri_sites_clear(&s.sites);
    xtri_points_free(s.points);
    xtri_context_lap(context, "seconds finding crossings", &since);
    return status == XTRI_ERROR_LIMIT
               ? XTRI_FAIL(context, status, "the crossing points are too many, or too long")
               : status;
}
