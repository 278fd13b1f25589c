/* Forcing the edges of a domain into a mesh, each from point to point along it. */
#include "support/alloc.h"
#include "support/sort.h"
#include "triangulation/constrained/constrained.h"
#include "triangulation/constrained/segment.h"

enum {
    REPORT_EVERY = 1 << 12,
    USUAL_DEGREE = 12,
    AHEAD = 16,
    LAST_ROUND = 7,   /* rounds are numbered in the top three bits of a key */
    ROUND_SHIFT = 61, /* then comes a site, which has 29 bits, and a stretch */
    ROUND_GROWTH = 3  /* each round is 2^3 times as large as the one before */
};

_Static_assert(XTRI_MAX_POINTS < 1 << (ROUND_SHIFT - 32), "a site must fit in a key");

/* From a site, forced edges run in a straight line through the neighbour `via` up to `end`. */
typedef struct shortcut {
    xtri_index via;
    xtri_index end;
} shortcut;

/* The part of a domain's edge between two sites on it, in the edge's direction. */
typedef struct stretch {
    xtri_index from, to;
    xtri_index edge;
} stretch;

typedef struct forcer {
    xtri_context *context;
    const xtri_domain *domain;
    xtri_mesh *mesh;
    xtri_ring_pieces *pieces;
    xtri_kernel kernel;
    xtri_index *site_of; /* each point */
    size_t current;      /* the domain's edge that is being forced */
    stretch *stretches;
    size_t stretch_count;

    xtri_segment_inserter inserter;
    uint64_t all_crossed;

    shortcut *shortcuts; /* for each site; NULL until edges are found to overlap at length */
    size_t retraced;     /* steps along edges that were forced already */
} forcer;

/* ---- Crossing a forced edge ------------------------------------------------------------------ */

static bool covers(forcer *f, size_t edge, xtri_index site) {
    const xtri_index *ends = f->domain->edges[edge].ends;
    return xtri_segment_covers(&f->kernel, f->site_of[ends[0]], f->site_of[ends[1]], site);
}

/* The current edge has run into the forced half-edge e. */
static xtri_status refuse_crossing(forcer *f, xtri_index e) {
    size_t other = 0;
    while (!covers(f, other, f->mesh->corner[e]) ||
           !covers(f, other, f->mesh->corner[xtri_next(e)])) {
        other++;
    }
    size_t *crossing = f->context->crossing;
    crossing[0] = other < f->current ? other : f->current;
    crossing[1] = other < f->current ? f->current : other;
    const xtri_index *first = f->domain->edges[crossing[0]].ends;
    const xtri_index *second = f->domain->edges[crossing[1]].ends;
    return XTRI_FAIL(f->context, XTRI_ERROR_CROSSING, "the forced edges %u %u and %u %u cross",
                     first[0], first[1], second[0], second[1]);
}

/* ---- Overlaps -------------------------------------------------------------------------------- */

/* Many long edges on one line would each walk all its points. Once that has cost as much as a pass
 * over the mesh, a walk records, at the sites that it starts from, how far it will get. */
static xtri_status count_retraced(forcer *f) {
    if (++f->retraced != f->mesh->sites.count) {
        return XTRI_OK;
    }
    f->shortcuts = xtri_alloc(2 * (size_t)f->mesh->sites.count, sizeof *f->shortcuts);
    if (f->shortcuts == NULL) {
        return XTRI_ERROR_MEMORY;
    }
    for (size_t i = 0; i < 2 * (size_t)f->mesh->sites.count; i++) {
        f->shortcuts[i] = (shortcut){XTRI_NONE, XTRI_NONE};
    }
    return XTRI_OK;
}

/* How far the walk gets by the forced edge to `via`: at most to way->to. */
static xtri_index take_shortcut(forcer *f, const xtri_departure *way, xtri_index via) {
    const int direction = xtri_sign_xy(&f->kernel, way->to, way->from);
    shortcut *known = &f->shortcuts[2 * (size_t)way->from + (direction > 0)];
    const xtri_index end = known->via == via ? known->end : via;
    if (xtri_sign_xy(&f->kernel, way->to, end) != direction) {
        return way->to;
    }
    *known = (shortcut){via, way->to};
    return end;
}

/* ---- Forcing --------------------------------------------------------------------------------- */

static xtri_status add_piece(xtri_ring_pieces *pieces, xtri_index a, xtri_index b,
                             xtri_index ring) {
    XTRI_RETURN_ON_ERROR(XTRI_RESERVE(pieces->items, pieces->capacity, pieces->count + 1));
    pieces->items[pieces->count++] = (xtri_ring_piece){xtri_edge_key(a, b), ring, a};
    return XTRI_OK;
}

/* Between crossings the far end is nearly always a neighbour. Finding it so saves proving the one
 * on the other hand collinear, which takes GMP. */
static xtri_departure depart(forcer *f, xtri_index a, xtri_index b) {
    const xtri_mesh *mesh = f->mesh;
    xtri_index e = mesh->edge_out[a];
    for (unsigned i = 0; mesh->crossing_edges != NULL && i < USUAL_DEGREE; i++) {
        if (xtri_mesh_head(mesh, e) == b) {
            return (xtri_departure){a, b, e, 0};
        }
        e = xtri_mesh_rotate(mesh, e);
    }
    return xtri_segment_departure(&f->kernel, mesh, a, b);
}

static xtri_status force_stretch(forcer *f, stretch part) {
    xtri_mesh *mesh = f->mesh;
    const xtri_domain_edge *given = &f->domain->edges[part.edge];
    xtri_index a = part.from;
    xtri_index b = part.to;
    f->current = part.edge;
    for (bool is_reversed = false; a != b;) {
        const xtri_departure way = depart(f, a, b);
        xtri_index e = way.edge;
        if (way.side != 0) {
            const xtri_status status =
                xtri_segment_insert_piece(&f->inserter, &f->kernel, mesh, &way, &e);
            if (status != XTRI_OK) {
                return status == XTRI_ERROR_CROSSING ? refuse_crossing(f, e) : status;
            }
            f->all_crossed += f->inserter.crossed_count;
        } else if (mesh->forced[e]) {
            XTRI_RETURN_ON_ERROR(count_retraced(f));
        }
        xtri_mesh_set_forced(mesh, e, true);
        a = mesh->corner[xtri_next(e)];
        is_reversed ^= way.to != b;
        b = way.to;
        if (f->pieces != NULL && given->ring != XTRI_NONE) {
            XTRI_RETURN_ON_ERROR(add_piece(f->pieces, is_reversed ? a : way.from,
                                           is_reversed ? way.from : a, given->ring));
        } else if (f->shortcuts != NULL) {
            a = take_shortcut(f, &way, a);
        }
    }
    return XTRI_OK;
}

/* Stretch i starts as edge i. The crossings come by x and then y, so each takes a part off the
 * lesser end of what is left of its two edges. */
static void list_stretches(forcer *f) {
    for (size_t i = 0; i < f->domain->edge_count; i++) {
        const xtri_index *ends = f->domain->edges[i].ends;
        f->stretches[f->stretch_count++] =
            (stretch){f->site_of[ends[0]], f->site_of[ends[1]], (xtri_index)i};
    }
    const xtri_index *edges = f->mesh->crossing_edges;
    for (size_t i = 0; edges != NULL && i < 2 * f->mesh->sites.points->count; i++) {
        if (edges[i] != XTRI_NONE) {
            stretch *rest = &f->stretches[edges[i]], *part = &f->stretches[f->stretch_count++];
            const bool ascends = xtri_sign_xy(&f->kernel, rest->from, rest->to) < 0;
            *part = *rest;
            *(ascends ? &part->to : &part->from) = f->site_of[i / 2];
            *(ascends ? &rest->from : &rest->to) = f->site_of[i / 2];
        }
    }
}

/* In a bad order, every stretch crosses the triangles that the one before made; a random order
 * avoids that, but jumps about in memory. So they are put at random into rounds of growing size,
 * and each round runs in the order of the sites. */
static uint64_t schedule_key(const forcer *f, size_t i) {
    const uint64_t sites = xtri_edge_key(f->stretches[i].from, f->stretches[i].to);
    const uint64_t draw = xtri_mix(sites) | UINT64_C(1) << LAST_ROUND * ROUND_GROWTH;
    const uint64_t round = (uint64_t)(LAST_ROUND - __builtin_ctzll(draw) / ROUND_GROWTH);
    return round << ROUND_SHIFT | (sites >> 32) << 32 | i;
}

static xtri_status force_all(forcer *f, uint64_t *schedule) {
    list_stretches(f);
    const size_t count = f->stretch_count;
    for (size_t i = 0; i < count; i++) {
        schedule[i] = schedule_key(f, i);
    }
    XTRI_RETURN_ON_ERROR(xtri_sort_keys(schedule, count));
    for (size_t i = 0; i < count; i++) {
        if (i % REPORT_EVERY == 0) {
            XTRI_RETURN_ON_ERROR(xtri_context_report(f->context, "forcing edges", i, count));
        }
        __builtin_prefetch(&f->stretches[(uint32_t)schedule[i + AHEAD < count ? i + AHEAD : i]]);
        XTRI_RETURN_ON_ERROR(force_stretch(f, f->stretches[(uint32_t)schedule[i]]));
    }
    xtri_context_tally(f->context, "triangles crossed", (double)f->all_crossed);
    return XTRI_OK;
}

xtri_status xtri_mesh_force_edges(xtri_context *context, const xtri_domain *domain, xtri_mesh *mesh,
                                  xtri_ring_pieces *pieces) {
    if (domain->edge_count == 0 || mesh->sites.count < 2) {
        return XTRI_OK;
    }
    forcer f = {.context = context,
                .domain = domain,
                .mesh = mesh,
                .pieces = pieces,
                .site_of = xtri_mesh_site_of_points(mesh)};
    mesh->edge_out = xtri_mesh_edge_of_sites(mesh);
    xtri_kernel_init(&f.kernel, &mesh->sites);
    mesh->forced = xtri_alloc_zeroed(mesh->triangle_count, 3);
    const size_t most =
        domain->edge_count + (mesh->crossing_edges != NULL ? 2 * (size_t)mesh->sites.count : 0);
    uint64_t *schedule = xtri_alloc(most, sizeof *schedule);
    f.stretches = xtri_alloc(most, sizeof *f.stretches);
    const xtri_status status = f.site_of != NULL && mesh->edge_out != NULL &&
                                       mesh->forced != NULL && schedule != NULL &&
                                       f.stretches != NULL
                                   ? force_all(&f, schedule)
                                   : XTRI_ERROR_MEMORY;
    free(schedule);
    free(f.stretches);
    free(f.site_of);
    free(mesh->edge_out);
    mesh->edge_out = NULL;
    free(f.shortcuts);
    xtri_segment_inserter_clear(&f.inserter);
    xtri_kernel_clear(&f.kernel, context);
    return status;
}
