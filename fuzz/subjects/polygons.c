/* Voronoi and power regions against clipping by every bisector. Fill rules and alpha shapes against
 * each triangle's centroid and radius, and outlines against the sides that have no neighbour. */
#include "../definitions.h"

#include "reference/require.h"

/* ---- Any polygons ---- */

typedef struct shapes {
    const fuzz_trial *trial;
    xtri_polygons *polygons;
    fuzz_places corners;
    const size_t *first_polygon, *first_ring, *first_corner;
    const xtri_index *names;
} shapes;

static shapes shapes_of(const fuzz_trial *trial, xtri_polygons *polygons) {
    shapes self = {.trial = trial,
                   .polygons = polygons,
                   .first_polygon = xtri_polygons_offsets(polygons, XTRI_LEVEL_SHAPES),
                   .first_ring = xtri_polygons_offsets(polygons, XTRI_LEVEL_POLYGONS),
                   .first_corner = xtri_polygons_offsets(polygons, XTRI_LEVEL_RINGS),
                   .names = xtri_polygons_corners(polygons)};
    (void)xtri_polygons_doubles(polygons, &self.corners.count);
    self.corners.xy = oracle_allocate(self.corners.count, sizeof *self.corners.xy);
    for (xtri_index i = 0; i < self.corners.count; i++) {
        mpq_t *xy = self.corners.xy[i];
        mpq_inits(xy[0], xy[1], NULL);
        OK(trial, xtri_polygons_corner(polygons, i, xy[0], xy[1]));
    }
    return self;
}

static void shapes_clear(shapes *self) {
    fuzz_places_clear(&self->corners);
    xtri_polygons_free(self->polygons);
}

static oracle_point corner_at(const shapes *self, size_t i) {
    return fuzz_place(&self->corners, self->names[i]);
}

static size_t next_in(const shapes *self, size_t ring, size_t i) {
    return i + 1 < self->first_corner[ring + 1] ? i + 1 : self->first_corner[ring];
}

/* A ring starts at its least corner, repeats none, and winds as an outline or as a hole. */
static void check_shape(const shapes *self, size_t shape, const mpq_t expected_area) {
    mpq_t area, part;
    mpq_inits(area, part, NULL);
    for (size_t p = self->first_polygon[shape]; p < self->first_polygon[shape + 1]; p++) {
        for (size_t r = self->first_ring[p]; r < self->first_ring[p + 1]; r++) {
            mpq_set_ui(part, 0, 1);
            for (size_t first = self->first_corner[r], i = first; i < self->first_corner[r + 1];
                 i++) {
                oracle_add_area(part, corner_at(self, i), corner_at(self, next_in(self, r, i)));
                for (size_t j = first; j < i; j++) {
                    const int order = fuzz_compare(corner_at(self, j), corner_at(self, i));
                    EXPECT(self->trial, j == first ? order < 0 : order != 0);
                }
            }
            EXPECT(self->trial, mpq_sgn(part) == (r == self->first_ring[p] ? 1 : -1));
            mpq_add(area, area, part);
        }
    }
    OK(self->trial, xtri_polygons_area(self->polygons, shape, part));
    EXPECT(self->trial, mpq_equal(area, expected_area) && mpq_equal(area, part));
    mpq_clears(area, part, NULL);
}

/* The whole hull or the inside, with crossings split. */
static xtri_triangulation *triangulate(const fuzz_trial *trial, xtri_exterior exterior) {
    const fuzz_instance *instance = &trial->instance;
    if (instance->domain != NULL) {
        xtri_domain_set_split_crossings(instance->domain, true);
        xtri_domain_set_exterior(instance->domain, exterior);
    }
    xtri_triangulation *mesh = NULL;
    OK(trial, xtri_triangulate(instance->context, instance->points, instance->domain, &mesh));
    return mesh;
}

/* ---- Regions ---- */

enum {
    MOST_CLIP_TRIANGLES = 24
};

typedef struct diagram {
    const oracle_set *set;
    size_t count;                    /* the first so many points are the sites */
    mpq_t weight[ORACLE_MAX_POINTS]; /* of a first copy, the greatest of its copies' */
} diagram;

/* Cuts a polygon down to the part that belongs to a site. */
static void keep_nearest(const diagram *self, xtri_index site, oracle_polygon *part) {
    mpq_t lead;
    mpq_init(lead);
    for (size_t i = 0; i < self->count; i++) {
        mpq_sub(lead, self->weight[site], self->weight[i]);
        oracle_polygon_cut(part, fuzz_point(self->set, site), fuzz_point(self->set, i), lead);
    }
    mpq_clear(lead);
}

static void check_region(const diagram *self, const xtri_triangulation *clip,
                         const fuzz_places *clip_places, const shapes *regions, size_t shape) {
    const xtri_index site = xtri_polygons_labels(regions->polygons)[shape];
    oracle_polygon part = {0};
    mpq_t area;
    mpq_init(area);
    for (size_t t = 0; t < xtri_triangulation_size(clip); t++) {
        for (size_t e = 3 * t; e < 3 * t + 3; e++) {
            oracle_polygon_add(&part,
                               fuzz_place(clip_places, xtri_triangulation_triangles(clip)[e]));
        }
        keep_nearest(self, site, &part);
        oracle_polygon_add_area(&part, area);
        oracle_polygon_clear(&part);
    }
    check_shape(regions, shape, area);
    mpq_clear(area);

    const size_t *polygon = &regions->first_polygon[shape];
    for (size_t i = regions->first_corner[regions->first_ring[polygon[0]]];
         i < regions->first_corner[regions->first_ring[polygon[1]]]; i++) {
        oracle_polygon_add(&part, corner_at(regions, i));
        keep_nearest(self, site, &part);
        EXPECT(regions->trial, part.count == 1);
        oracle_polygon_clear(&part);
    }
}

/* Regions meet corner to corner, so none lies inside a side. */
static void check_sides(const shapes *self) {
    const size_t rings = xtri_polygons_count(self->polygons, XTRI_LEVEL_RINGS);
    for (size_t r = 0; r < rings; r++) {
        for (size_t i = self->first_corner[r]; i < self->first_corner[r + 1]; i++) {
            const oracle_point a = corner_at(self, i), b = corner_at(self, next_in(self, r, i));
            for (size_t j = 0; j < self->first_corner[rings]; j++) {
                const int before = fuzz_compare(a, corner_at(self, j));
                const int after = fuzz_compare(corner_at(self, j), b);
                EXPECT(self->trial, before == 0 || after == 0 || (before < 0) != (after < 0) ||
                                        oracle_orient_points(a, corner_at(self, j), b) != 0);
            }
        }
    }
}

static void check_regions(fuzz_trial *trial, const xtri_triangulation *clip) {
    diagram self = {.set = &trial->set};
    self.count = trial->set.count - fuzz_choose(trial, trial->set.count);
    xtri_values *chosen = fuzz_choose(trial, 2) == 1 ? fuzz_choose_values(trial) : NULL;
    xtri_values *weights = NULL;
    OK(trial, xtri_values_new(&weights));
    for (xtri_index i = 0; i < self.count; i++) {
        mpq_init(self.weight[i]);
        EXPECT(trial, chosen == NULL || xtri_values_get(chosen, i, self.weight[i]) == XTRI_OK);
        OK(trial, xtri_values_add_rational(weights, self.weight[i]));
        mpq_ptr first = self.weight[oracle_first_copy(self.set, i)];
        mpq_set(first, mpq_cmp(self.weight[i], first) > 0 ? self.weight[i] : first);
    }
    xtri_context *context = trial->instance.context;
    xtri_points *sites = fuzz_points(trial, 0, self.count);
    xtri_polygons *polygons = NULL;
    OK(trial, chosen != NULL ? xtri_power_regions(context, sites, weights, clip, &polygons)
                             : xtri_voronoi_regions(context, sites, clip, &polygons));
    shapes regions = shapes_of(trial, polygons);
    fuzz_places clip_places = fuzz_places_of(xtri_triangulation_points(clip));
    const size_t count = xtri_polygons_count(polygons, XTRI_LEVEL_SHAPES);
    size_t shape = 0;
    for (xtri_index i = 0; i < self.count; i++) {
        if (oracle_first_copy(self.set, i) == i) {
            EXPECT(trial, shape < count && xtri_polygons_labels(polygons)[shape] == i);
            check_region(&self, clip, &clip_places, &regions, shape++);
        }
    }
    bool spoiled[ORACLE_MAX_POINTS];
    EXPECT(trial, shape == count);
    check_sides(&regions);
    OK(trial, xtri_polygons_spoiled(context, polygons, spoiled));
    for (size_t i = 0; i < self.count; i++) {
        mpq_clear(self.weight[i]);
    }
    fuzz_places_clear(&clip_places);
    shapes_clear(&regions);
    xtri_points_free(sites);
    xtri_values_free(weights);
    xtri_values_free(chosen);
}

/* The problem is the clip, and some of its points are the sites. */
void fuzz_check_regions(fuzz_trial *trial) {
    xtri_triangulation *clip = triangulate(trial, XTRI_EXTERIOR_BY_RINGS);
    if (xtri_triangulation_size(clip) <= MOST_CLIP_TRIANGLES) {
        check_regions(trial, clip);
    }
    xtri_triangulation_free(clip);
}

/* ---- Outlines ---- */

/* Of a ring round a place that is on none of its sides. */
static int winding_number(const oracle_set *set, const oracle_ring *ring, oracle_point place) {
    int winding = 0;
    for (unsigned i = 0; i < ring->count; i++) {
        const oracle_point a = fuzz_point(set, ring->corner[i]);
        const oracle_point b = fuzz_point(set, ring->corner[(i + 1) % ring->count]);
        const int rise = (mpq_cmp(b.y, place.y) > 0) - (mpq_cmp(a.y, place.y) > 0);
        winding += rise != 0 && oracle_orient_points(a, b, place) == rise ? rise : 0;
    }
    return winding;
}

static bool is_filled(const oracle_set *set, xtri_fill fill, const oracle_point abc[3]) {
    mpq_t x, y, three;
    mpq_inits(x, y, three, NULL);
    mpq_set_ui(three, 3, 1);
    for (size_t k = 0; k < 3; k++) {
        mpq_add(x, x, abc[k].x);
        mpq_add(y, y, abc[k].y);
    }
    mpq_div(x, x, three);
    mpq_div(y, y, three);
    int winding = 0, depth = 0;
    for (const oracle_ring *ring = set->rings; ring < set->rings + set->ring_count; ring++) {
        const int own = winding_number(set, ring, (oracle_point){x, y});
        winding += own;
        depth += own % 2 == 0 ? 0 : ring->hole ? -1 : 1;
    }
    mpq_clears(x, y, three, NULL);
    return set->ring_count == 0 || (fill == XTRI_FILL_BY_OUTLINES ? depth > 0
                                    : fill == XTRI_FILL_EVEN_ODD  ? winding % 2 != 0
                                                                  : winding != 0);
}

/* The circumradius is the product of the sides over four times the area. */
static bool has_radius_within(const oracle_point abc[3], const mpq_t radius) {
    mpq_t area, product, side;
    mpq_inits(area, product, side, NULL);
    mpq_set_ui(product, 1, 16);
    for (size_t k = 0; k < 3; k++) {
        oracle_add_area(area, abc[k], abc[(k + 1) % 3]);
        oracle_square_distance(side, abc[k], abc[(k + 1) % 3]);
        mpq_mul(product, product, side);
    }
    mpq_mul(area, area, radius);
    mpq_mul(area, area, area);
    const bool within = mpq_cmp(product, area) <= 0;
    mpq_clears(area, product, side, NULL);
    return within;
}

/* Labels the triangles that meet across sides with one of them, and counts the open sides. */
static size_t find_pieces(const xtri_index *triangles, size_t size, size_t *piece) {
    size_t open = 0;
    for (size_t t = 0; t < size; t++) {
        piece[t] = t;
    }
    for (size_t e = 0; e < 3 * size; e++) {
        const size_t twin = fuzz_find_edge(triangles, size, fuzz_head(triangles, e), triangles[e]);
        const size_t here = piece[e / 3], there = twin == SIZE_MAX ? here : piece[twin / 3];
        open += twin == SIZE_MAX;
        for (size_t t = 0; t < size && here != there; t++) {
            piece[t] = piece[t] == here ? there : piece[t];
        }
    }
    return open;
}

/* Each polygon has just the open sides of one piece. */
static void check_outline(const fuzz_trial *trial, const xtri_triangulation *mesh,
                          const mpq_t area) {
    const xtri_index *triangles = xtri_triangulation_triangles(mesh);
    const size_t size = xtri_triangulation_size(mesh);
    size_t *piece = oracle_allocate(size, sizeof *piece);
    bool *is_taken = oracle_allocate(3 * size, sizeof *is_taken);
    size_t open = find_pieces(triangles, size, piece), pieces = 0;
    for (size_t t = 0; t < size; t++) {
        pieces += piece[t] == t;
    }
    xtri_polygons *polygons = NULL;
    OK(trial, xtri_outline(trial->instance.context, mesh, false, &polygons));
    shapes outline = shapes_of(trial, polygons);
    EXPECT(trial, xtri_polygons_count(polygons, XTRI_LEVEL_POLYGONS) == pieces);
    check_shape(&outline, 0, area);
    for (size_t p = 0; p < pieces; p++) {
        size_t own = SIZE_MAX;
        for (size_t r = outline.first_ring[p]; r < outline.first_ring[p + 1]; r++) {
            for (size_t i = outline.first_corner[r]; i < outline.first_corner[r + 1]; i++, open--) {
                const xtri_index a = outline.names[i], b = outline.names[next_in(&outline, r, i)];
                const size_t e = fuzz_find_edge(triangles, size, a, b);
                EXPECT(trial, e != SIZE_MAX && fuzz_find_edge(triangles, size, b, a) == SIZE_MAX);
                own = own == SIZE_MAX ? piece[e / 3] : own;
                EXPECT(trial, piece[e / 3] == own && !is_taken[e]);
                is_taken[e] = true;
            }
        }
    }
    EXPECT(trial, open == 0);
    shapes_clear(&outline);
    free(is_taken);
    free(piece);
}

void fuzz_check_outline(fuzz_trial *trial) {
    const oracle_set *set = &trial->set;
    const xtri_fill fill = (xtri_fill)fuzz_choose(trial, 3);
    xtri_triangulation *whole = triangulate(trial, XTRI_EXTERIOR_KEEP);
    if (trial->instance.domain != NULL) {
        xtri_domain_set_fill(trial->instance.domain, fill);
    }
    xtri_triangulation *mesh = triangulate(trial, XTRI_EXTERIOR_BY_RINGS);
    mpq_t radius, area;
    mpq_inits(radius, area, NULL);
    mpq_sub(radius, set->x[fuzz_choose(trial, set->count)], set->x[0]);
    mpq_abs(radius, radius);
    mpq_div_2exp(radius, radius, fuzz_choose(trial, 3));
    if (mpq_sgn(radius) > 0) {
        OK(trial, xtri_keep_alpha_shape(trial->instance.context, mesh, radius));
    }

    fuzz_places places = fuzz_places_of(xtri_triangulation_points(whole));
    xtri_index *kept = oracle_allocate(3 * xtri_triangulation_size(whole), sizeof *kept);
    size_t size = 0;
    for (size_t t = 0; t < xtri_triangulation_size(whole); t++) {
        oracle_point abc[3];
        for (size_t k = 0; k < 3; k++) {
            kept[3 * size + k] = xtri_triangulation_triangles(whole)[3 * t + k];
            abc[k] = fuzz_place(&places, kept[3 * size + k]);
        }
        if (is_filled(set, fill, abc) && (mpq_sgn(radius) == 0 || has_radius_within(abc, radius))) {
            size++;
            for (size_t k = 0; k < 3; k++) {
                oracle_add_area(area, abc[k], abc[(k + 1) % 3]);
            }
        }
    }
    EXPECT(trial, fuzz_is_same(mesh, kept, size));
    check_outline(trial, mesh, area);
    free(kept);
    fuzz_places_clear(&places);
    mpq_clears(radius, area, NULL);
    xtri_triangulation_free(mesh);
    xtri_triangulation_free(whole);
}
