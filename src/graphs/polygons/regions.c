/* Voronoi regions within a clip; see Aurenhammer, "Voronoi diagrams: a survey of a fundamental
 * geometric data structure".
 *
 * A region that the clip's border does not meet is wholly outside, or is the ring of the
 * circumcentres round its site. Any other has its corners among those centres and its cuts, and
 * their convex hull lies in the unclipped region. So it is what lies to the left of its pieces of
 * the border in a small triangulation of them. That needs no case for rays, lines or holes. */
#include "graphs/polygons/border.h"
#include "graphs/polygons/outline.h"
#include "mesh/blocks.h"
#include "mesh/cells/cells.h"
#include "mesh/location/walk.h"
#include "predicates/constructions/circles.h"
#include "predicates/lifted/power.h"
#include "support/indices.h"
#include "triangulation/lifted/lifted.h"

#include <string.h>

enum {
    BLOCK = 1 << 12,
    AHEAD = 4 /* points */
};

typedef enum placement {
    UNKNOWN = 0,
    OUTSIDE,
    INSIDE,
    CROSSED /* it has a piece of the border */
} placement;

/* Until the end, corner t is the circumcentre of triangle t, and the cuts follow the triangles. */
typedef struct builder {
    xtri_context *context;
    xtri_mesh mesh;
    xtri_kernel kernel;
    xtri_topology *clip;
    xtri_border border;
    xtri_polygons *regions;

    xtri_index *centre; /* for each triangle, the first of its cell; XTRI_NONE for a ghost */
    double *doubles;    /* for each of those first triangles */
    uint8_t *placement; /* for each site */

    xtri_indices names;  /* the corners of the region at hand */
    xtri_indices pieces; /* its pieces, as pairs of positions in `names` */
    size_t least;        /* the position of its least centre, if it is bounded */
    mpq_t xy[2];
} builder;

/* ---- Corners --------------------------------------------------------------------------------- */

static xtri_corner_source source_of(const xtri_mesh *mesh, xtri_index corner) {
    xtri_corner_source source = {{corner - mesh->triangle_count, XTRI_NONE, XTRI_NONE}};
    for (size_t i = 0; corner < mesh->triangle_count && i < 3; i++) {
        source.points[i] = xtri_site_point(&mesh->sites, mesh->corner[3 * corner + i]);
    }
    return source;
}

static void construct(const builder *b, xtri_index corner, mpq_t xy[2]) {
    const xtri_corner_source source = source_of(&b->mesh, corner);
    if (corner < b->mesh.triangle_count) {
        xtri_power_centre(b->mesh.sites.points, xtri_mesh_weights(&b->mesh), source.points, xy[0],
                          xy[1]);
    } else {
        xtri_points_get(b->border.cuts, source.points[0], xy[0], xy[1]);
    }
}

static xtri_status round_centres(void *data, xtri_kernel *kernel, xtri_index first,
                                 xtri_index stop) {
    (void)kernel;
    const builder *b = data;
    for (xtri_index t = first; t < stop; t++) {
        if (b->centre[t] == t) {
            xtri_round_power_centre(b->mesh.sites.points, xtri_mesh_weights(&b->mesh),
                                    source_of(&b->mesh, t).points, &b->doubles[2 * (size_t)t]);
        }
    }
    return XTRI_OK;
}

static xtri_status find_centres(builder *b) {
    const xtri_mesh *mesh = &b->mesh;
    xtri_cells cells = {0};
    xtri_status status = xtri_cells_find(b->context, mesh, &cells);
    xtri_index *first = xtri_alloc(cells.count, sizeof *first);
    b->centre = xtri_alloc(mesh->triangle_count, sizeof *b->centre);
    b->doubles = xtri_alloc(mesh->triangle_count, 2 * sizeof *b->doubles);
    if (status == XTRI_OK && (first == NULL || b->centre == NULL || b->doubles == NULL)) {
        status = XTRI_ERROR_MEMORY;
    }
    if (status == XTRI_OK) {
        memset(first, UINT8_MAX, cells.count * sizeof *first);
        for (xtri_index t = 0; t < mesh->triangle_count; t++) {
            const xtri_index cell = cells.count > 0 ? cells.cell[t] : XTRI_NONE;
            if (cell != XTRI_NONE && first[cell] == XTRI_NONE) {
                first[cell] = t;
            }
            b->centre[t] = cell != XTRI_NONE             ? first[cell]
                           : xtri_mesh_is_ghost(mesh, t) ? XTRI_NONE
                                                         : t;
        }
        status = xtri_run_blocks(b->context, "Voronoi vertices", &mesh->sites, mesh->triangle_count,
                                 BLOCK, round_centres, b, NULL);
    }
    free(first);
    xtri_cells_clear(&cells);
    return status;
}

/* Numbers the corners that are used. They keep their order, so those of a region stay close. */
static xtri_status number_corners(builder *b) {
    xtri_polygons *regions = b->regions;
    const size_t triangles = b->mesh.triangle_count;
    const size_t most = triangles + b->border.cuts->count;
    xtri_index *number = xtri_alloc(most, sizeof *number);
    if (number == NULL) {
        return XTRI_ERROR_MEMORY;
    }
    memset(number, UINT8_MAX, most * sizeof *number);
    for (size_t i = 0; i < regions->size; i++) {
        number[regions->corners[i]] = 0;
    }
    for (size_t corner = 0; corner < most; corner++) {
        number[corner] = number[corner] == 0 ? (xtri_index)regions->source_count++ : XTRI_NONE;
    }
    for (size_t i = 0; i < regions->size; i++) {
        regions->corners[i] = number[regions->corners[i]];
    }
    regions->sources = xtri_alloc(regions->source_count, sizeof *regions->sources);
    regions->doubles = xtri_alloc(regions->source_count, 2 * sizeof *regions->doubles);
    const bool allocated = regions->sources != NULL && regions->doubles != NULL;
    for (size_t corner = 0; allocated && corner < most; corner++) {
        if (number[corner] != XTRI_NONE) {
            regions->sources[number[corner]] = source_of(&b->mesh, (xtri_index)corner);
            memcpy(&regions->doubles[2 * (size_t)number[corner]],
                   corner < triangles ? &b->doubles[2 * corner]
                                      : &b->border.cuts->nearest[2 * (corner - triangles)],
                   2 * sizeof *b->doubles);
        }
    }
    free(number);
    regions->cuts = b->border.cuts;
    b->border.cuts = NULL;
    return allocated ? XTRI_OK : XTRI_ERROR_MEMORY;
}

/* ---- Inside or outside ----------------------------------------------------------------------- */

/* Whether the regions at the ends of a half-edge have more than a corner in common. */
static bool has_bisector(const builder *b, xtri_index e) {
    return b->centre[e / 3] == XTRI_NONE || b->centre[e / 3] != b->centre[b->mesh.twin[e] / 3];
}

/* Places all that is reached through regions with no piece of the border. */
static void spread(builder *b, xtri_index site, placement where, xtri_index *stack) {
    const xtri_mesh *mesh = &b->mesh;
    b->placement[site] = (uint8_t)where;
    stack[0] = site;
    for (size_t size = mesh->triangle_count > 0; size > 0;) {
        const xtri_index first = mesh->edge_out[stack[--size]];
        xtri_index e = first;
        do {
            const xtri_index other = xtri_mesh_head(mesh, e);
            if (other != XTRI_GHOST && b->placement[other] == UNKNOWN && has_bisector(b, e)) {
                b->placement[other] = (uint8_t)where;
                stack[size++] = other;
            }
            e = xtri_mesh_rotate(mesh, e);
        } while (e != first);
    }
}

/* Makes the query a point inside a site's region, which need not hold a weighted site: the mean of
 * three corners, added to `inner`. *bounded is false if some corner is at infinity. */
static xtri_status query_inside(builder *b, xtri_index site, xtri_kernel *kernel,
                                xtri_points *inner, bool *bounded) {
    const xtri_mesh *mesh = &b->mesh;
    *bounded = mesh->triangle_count > 0;
    if (!*bounded) {
        return XTRI_OK;
    }
    mpq_t sum[2];
    mpq_inits(sum[0], sum[1], NULL);
    size_t count = 0;
    xtri_index e = mesh->edge_out[site];
    do {
        *bounded = *bounded && b->centre[e / 3] != XTRI_NONE;
        if (*bounded && has_bisector(b, e) && count++ < 3) {
            construct(b, b->centre[e / 3], b->xy);
            mpq_add(sum[0], sum[0], b->xy[0]);
            mpq_add(sum[1], sum[1], b->xy[1]);
        }
        e = xtri_mesh_rotate(mesh, e);
    } while (e != mesh->edge_out[site]);
    mpz_mul_ui(mpq_denref(sum[0]), mpq_denref(sum[0]), 3);
    mpz_mul_ui(mpq_denref(sum[1]), mpq_denref(sum[1]), 3);
    const xtri_status status = xtri_points_add_rational(inner, sum[0], sum[1]);
    mpq_clears(sum[0], sum[1], NULL);
    if (status == XTRI_OK) {
        xtri_kernel_query_point(kernel, inner, (xtri_index)inner->count - 1);
    }
    return status;
}

/* A region with no piece lies as any point of its interior does, which is off the border. */
static xtri_status place_sites(builder *b) {
    const xtri_sites *sites = &b->mesh.sites;
    b->placement = xtri_alloc_zeroed(sites->count, sizeof *b->placement);
    xtri_index *stack = b->placement != NULL ? xtri_alloc(sites->count, sizeof *stack) : NULL;
    if (stack == NULL) {
        return XTRI_ERROR_MEMORY;
    }
    for (xtri_index site = 0; site < sites->count; site++) {
        for (xtri_index i = b->border.first[site]; i != XTRI_NONE; i = b->border.contacts[i].next) {
            const xtri_index *ends = b->border.contacts[i].ends;
            b->placement[site] = ends[0] != ends[1] ? CROSSED : b->placement[site];
        }
    }
    const size_t kept = b->clip->triangulation->size;
    xtri_kernel kernel;
    xtri_kernel_init(&kernel, &b->clip->mesh.sites);
    xtri_points *inner;
    xtri_status status = xtri_points_new(&inner);
    for (xtri_index site = 0, t = kept > 0 ? 0 : XTRI_NONE;
         status == XTRI_OK && site < sites->count; site++) {
        if (b->placement[site] != UNKNOWN) {
            continue;
        }
        bool inside = true;
        if (b->mesh.lifting != NULL) {
            status = query_inside(b, site, &kernel, inner, &inside);
        } else {
            xtri_kernel_query_point(&kernel, sites->points, xtri_site_point(sites, site));
        }
        if (status == XTRI_OK && inside) {
            const xtri_position at = xtri_mesh_walk(&kernel, &b->clip->mesh, t, XTRI_QUERY);
            t = at.edge != XTRI_NONE ? at.edge / 3 : t;
            inside = at.place != XTRI_PLACE_OUTSIDE && t < kept;
        }
        spread(b, site, inside ? INSIDE : OUTSIDE, stack);
    }
    xtri_kernel_clear(&kernel, b->context);
    xtri_points_free(inner);
    free(stack);
    return status;
}

/* ---- One region ------------------------------------------------------------------------------ */

/* Whether a region's side, on the bisector of a half-edge and with its tail on the left, leads to a
 * greater corner by x and then y. */
static bool side_rises(builder *b, xtri_index e) {
    const xtri_index site = xtri_mesh_tail(&b->mesh, e);
    const xtri_index other = xtri_mesh_head(&b->mesh, e);
    const int above = xtri_sign_coordinate(&b->kernel, other, site, 1);
    return above != 0 ? above < 0 : xtri_sign_coordinate(&b->kernel, other, site, 0) > 0;
}

/* Counterclockwise. Each is the end of the side on a half-edge's bisector. */
static xtri_status list_centres(builder *b, xtri_index site) {
    b->names.count = 0;
    if (b->mesh.triangle_count == 0) {
        return XTRI_OK;
    }
    bool was_rising = false;
    bool is_found = false;
    xtri_index e = b->mesh.edge_out[site];
    do {
        if (b->centre[e / 3] != XTRI_NONE && has_bisector(b, e)) {
            const bool rises = side_rises(b, e);
            is_found |= rises && b->names.count > 0 && !was_rising;
            b->least = rises || is_found ? b->least : b->names.count;
            was_rising = rises;
            XTRI_RETURN_ON_ERROR(xtri_indices_add(&b->names, b->centre[e / 3]));
        }
        e = xtri_mesh_rotate(&b->mesh, e);
    } while (e != b->mesh.edge_out[site]);
    return XTRI_OK;
}

static xtri_status add_whole_region(builder *b) {
    for (size_t i = b->least; i < b->least + b->names.count; i++) {
        XTRI_RETURN_ON_ERROR(xtri_polygons_add_corner(
            b->regions, b->names.items[i < b->names.count ? i : i - b->names.count]));
    }
    XTRI_RETURN_ON_ERROR(xtri_polygons_close(b->regions, XTRI_LEVEL_RINGS));
    return xtri_polygons_close(b->regions, XTRI_LEVEL_POLYGONS);
}

static xtri_status list_contacts(builder *b, xtri_index site) {
    b->pieces.count = 0;
    for (xtri_index i = b->border.first[site]; i != XTRI_NONE; i = b->border.contacts[i].next) {
        const xtri_index *ends = b->border.contacts[i].ends;
        XTRI_RETURN_ON_ERROR(xtri_indices_add(&b->names, b->mesh.triangle_count + ends[0]));
        if (ends[0] != ends[1]) {
            XTRI_RETURN_ON_ERROR(xtri_indices_add(&b->names, b->mesh.triangle_count + ends[1]));
            XTRI_RETURN_ON_ERROR(xtri_indices_add(&b->pieces, (xtri_index)b->names.count - 2));
            XTRI_RETURN_ON_ERROR(xtri_indices_add(&b->pieces, (xtri_index)b->names.count - 1));
        }
    }
    return XTRI_OK;
}

/* A cut at a centre comes after it, so every region takes the centre's name for it. */
static xtri_status add_cut_region(builder *b, xtri_index site) {
    XTRI_RETURN_ON_ERROR(list_contacts(b, site));
    xtri_points *corners;
    xtri_status status = xtri_points_new(&corners);
    for (size_t i = 0; status == XTRI_OK && i < b->names.count; i++) {
        construct(b, b->names.items[i], b->xy);
        status = xtri_points_add_rational(corners, b->xy[0], b->xy[1]);
    }
    size_t bordering;
    if (status == XTRI_OK) {
        status = xtri_fill_left(corners, b->names.items, b->pieces.items, b->pieces.count / 2,
                                b->regions, &bordering);
    }
    xtri_points_free(corners);
    return status;
}

static xtri_status add_region(builder *b, xtri_index site) {
    if (b->placement[site] != OUTSIDE) {
        XTRI_RETURN_ON_ERROR(list_centres(b, site));
        XTRI_RETURN_ON_ERROR(b->border.first[site] == XTRI_NONE ? add_whole_region(b)
                                                                : add_cut_region(b, site));
    }
    return xtri_polygons_close_shape(b->regions, xtri_site_point(&b->mesh.sites, site));
}

/* ---- All of them ----------------------------------------------------------------------------- */

/* The order of the points jumps about in the mesh. This fetches a site's entries, and for one that
 * is due sooner, the triangles round its edge. */
static void look_ahead(const builder *b, xtri_index later, xtri_index sooner) {
    const xtri_mesh *mesh = &b->mesh;
    if (later == XTRI_NONE || sooner == XTRI_NONE) {
        return;
    }
    __builtin_prefetch(&mesh->edge_out[later]);
    __builtin_prefetch(&mesh->sites.xy[later]);
    __builtin_prefetch(&b->border.first[later]);
    __builtin_prefetch(&b->placement[later]);
    for (xtri_index e = mesh->edge_out[sooner] - 16, i = 0; i < 3; i++, e += 16) {
        if (e < 3 * mesh->triangle_count) {
            __builtin_prefetch(&mesh->corner[e]);
            __builtin_prefetch(&mesh->twin[e]);
            __builtin_prefetch(&b->centre[e / 3]);
        }
    }
}

static xtri_status add_regions(builder *b) {
    const size_t count = b->mesh.sites.points->count;
    xtri_index *site_of = xtri_mesh_site_of_points(&b->mesh);
    xtri_status status = site_of != NULL ? XTRI_OK : XTRI_ERROR_MEMORY;
    for (xtri_index point = 0, hidden = 0; status == XTRI_OK && point < count; point++) {
        if (point + 2 * AHEAD < count) {
            look_ahead(b, site_of[point + 2 * AHEAD], site_of[point + AHEAD]);
        }
        if (point % BLOCK == 0) {
            status = xtri_context_report(b->context, "Voronoi regions", point, count);
        }
        if (status == XTRI_OK && hidden < b->mesh.hidden_count && b->mesh.hidden[hidden] == point) {
            status = xtri_polygons_close_shape(b->regions, b->mesh.hidden[hidden++]);
        } else if (status == XTRI_OK && site_of[point] != XTRI_NONE &&
                   xtri_site_point(&b->mesh.sites, site_of[point]) == point) {
            status = add_region(b, site_of[point]);
        }
    }
    free(site_of);
    return status;
}

static xtri_status cut_border(builder *b, const xtri_triangulation *clip) {
    XTRI_RETURN_ON_ERROR(xtri_topology_new(b->context, clip, &b->clip));
    xtri_polygons *outline;
    xtri_status status = xtri_outline_by(b->clip, NULL, &outline);
    if (status == XTRI_OK) {
        status = xtri_border_cut(b->context, &b->mesh, outline, &b->border);
    }
    xtri_polygons_free(outline);
    return status;
}

static xtri_status build(builder *b, const xtri_points *points, const xtri_values *weights,
                         const xtri_triangulation *clip) {
    XTRI_RETURN_ON_ERROR(xtri_mesh_power(b->context, points, weights, &b->mesh));
    xtri_kernel_refresh(&b->kernel);
    double since = xtri_seconds();
    b->mesh.edge_out = xtri_mesh_edge_of_sites(&b->mesh);
    XTRI_RETURN_ON_ERROR(b->mesh.edge_out != NULL ? cut_border(b, clip) : XTRI_ERROR_MEMORY);
    xtri_context_lap(b->context, "seconds clipping", &since);
    XTRI_RETURN_ON_ERROR(find_centres(b));
    XTRI_RETURN_ON_ERROR(place_sites(b));
    XTRI_RETURN_ON_ERROR(add_regions(b));
    XTRI_RETURN_ON_ERROR(number_corners(b));
    XTRI_RETURN_ON_ERROR(xtri_context_report(b->context, "rounding regions", 0, 0));
    XTRI_RETURN_ON_ERROR(xtri_polygons_drop_spikes(b->regions));
    xtri_context_lap(b->context, "seconds regions", &since);
    return XTRI_OK;
}

xtri_status xtri_clip_regions(xtri_context *context, const xtri_points *points,
                              const xtri_values *weights, const xtri_triangulation *clip,
                              xtri_polygons *regions) {
    builder b = {context, .regions = regions};
    mpq_inits(b.xy[0], b.xy[1], NULL);
    xtri_kernel_init(&b.kernel, &b.mesh.sites);
    const xtri_status status = build(&b, points, weights, clip);
    regions->weights = xtri_mesh_take_weights(&b.mesh);
    xtri_kernel_clear(&b.kernel, context);
    mpq_clears(b.xy[0], b.xy[1], NULL);
    xtri_mesh_clear(&b.mesh);
    xtri_topology_free(b.clip);
    xtri_border_clear(&b.border);
    free(b.centre);
    free(b.doubles);
    free(b.placement);
    free(b.names.items);
    free(b.pieces.items);
    return status;
}
