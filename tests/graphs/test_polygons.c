/* Voronoi regions, outlines, alpha shapes and fill rules against their definitions in plain GMP.
 * Small lattices make ties the rule: borders run along bisectors, and through their meeting points.
 */
#include "reference/polygon.h"
#include "support/faults.h"
#include "support/random.h"
#include "support/testing.h"

#include <math.h>
#include <stdlib.h>

enum {
    MOST = 1024 /* corners */
};

typedef struct corners {
    size_t count;
    mpq_t at[MOST][2];
} corners;

static corners *new_corners(void) {
    corners *list = calloc(1, sizeof *list);
    for (size_t i = 0; i < MOST; i++) {
        mpq_inits(list->at[i][0], list->at[i][1], NULL);
    }
    return list;
}

static void free_corners(corners *list) {
    for (size_t i = 0; i < MOST; i++) {
        mpq_clears(list->at[i][0], list->at[i][1], NULL);
    }
    free(list);
}

static oracle_point corner_of(corners *list, size_t i) {
    return (oracle_point){list->at[i][0], list->at[i][1]};
}

static oracle_point point_of(const oracle_set *set, size_t i) {
    return (oracle_point){set->x[i], set->y[i]};
}

static int compare(oracle_point a, oracle_point b) {
    return mpq_cmp(a.x, b.x) != 0 ? mpq_cmp(a.x, b.x) : mpq_cmp(a.y, b.y);
}

static bool is_on(oracle_point a, oracle_point p, oracle_point b) {
    return oracle_orient_points(a, p, b) == 0 && (compare(a, p) <= 0) == (compare(p, b) <= 0);
}

/* Some triangles of a small set, as a triangulation. */
typedef struct patch {
    oracle_set set;
    xtri_points *points;
    xtri_triangulation *triangulation;
    const xtri_index *triangles;
    size_t size;
} patch;

static void add_lattice_points(oracle_set *set, xtri_random *random, size_t count, long side) {
    oracle_init(set);
    for (size_t i = 0; i < count; i++) {
        const long x = (long)xtri_random_below(random, (uint64_t)side);
        oracle_add(set, x, (long)xtri_random_below(random, (uint64_t)side));
    }
}

/* Each triangle is a region of its own or, more often, shares one with those before it. */
static void make_patch(patch *p, xtri_random *random, long side) {
    add_lattice_points(&p->set, random, 3 + xtri_random_below(random, 20), side);
    xtri_index all[3 * ORACLE_MAX_TRIANGLES];
    const size_t count = oracle_random_triangulation(&p->set, xtri_random_next(random), all);
    const uint64_t gaps = 2 + xtri_random_below(random, 8);
    xtri_domain *domain;
    ck_assert_ok(xtri_domain_new(&domain));
    for (size_t t = 0, first = 0; t < count; t++) {
        if (t == 0 || xtri_random_below(random, gaps) > 0) {
            ck_assert_ok(xtri_domain_add_ring(domain, &all[3 * t], 3, false));
        }
        if (xtri_random_below(random, 8) == 0) {
            const size_t stop = xtri_domain_ring_count(domain);
            ck_assert_ok(xtri_domain_add_ring_region(domain, first, stop - first));
            first = stop;
        }
    }
    p->points = oracle_points(&p->set);
    ck_assert_ok(xtri_triangulate(NULL, p->points, domain, &p->triangulation));
    p->triangles = xtri_triangulation_triangles(p->triangulation);
    p->size = xtri_triangulation_size(p->triangulation);
    xtri_domain_free(domain);
}

static void clear_patch(patch *p) {
    xtri_triangulation_free(p->triangulation);
    xtri_points_free(p->points);
    oracle_clear(&p->set);
}

static xtri_index next_corner(const xtri_index *triangles, size_t e) {
    return triangles[e - e % 3 + (e + 1) % 3];
}

/* The triangle beyond a side, or SIZE_MAX. */
static size_t beyond(const patch *p, size_t e) {
    for (size_t f = 0; f < 3 * p->size; f++) {
        if (p->triangles[f] == next_corner(p->triangles, e) &&
            p->triangles[e] == next_corner(p->triangles, f)) {
            return f / 3;
        }
    }
    return SIZE_MAX;
}

/* ---- What holds for any polygons ------------------------------------------------------------- */

static void load_corners(const xtri_polygons *polygons, corners *list) {
    const double *doubles = xtri_polygons_doubles(polygons, &list->count);
    ck_assert_uint_le(list->count, MOST);
    xtri_points *exact;
    ck_assert_ok(xtri_points_new(&exact));
    bool agree = true;
    for (xtri_index i = 0; i < list->count; i++) {
        agree &= xtri_polygons_corner(polygons, i, list->at[i][0], list->at[i][1]) == XTRI_OK &&
                 xtri_points_add_rational(exact, list->at[i][0], list->at[i][1]) == XTRI_OK &&
                 xtri_points_doubles(exact)[2 * i] == doubles[2 * i] &&
                 xtri_points_doubles(exact)[2 * i + 1] == doubles[2 * i + 1];
    }
    ck_assert(agree);
    xtri_points_free(exact);
}

/* Checks the order and the winding of the rings, and that none repeats a corner. */
static void measure_shape(const xtri_polygons *polygons, size_t shape, corners *list, mpq_t area) {
    const size_t *first_polygon = xtri_polygons_offsets(polygons, XTRI_LEVEL_SHAPES);
    const size_t *first_ring = xtri_polygons_offsets(polygons, XTRI_LEVEL_POLYGONS);
    const size_t *first = xtri_polygons_offsets(polygons, XTRI_LEVEL_RINGS);
    const xtri_index *names = xtri_polygons_corners(polygons);
    mpq_t part;
    mpq_init(part);
    mpq_set_ui(area, 0, 1);
    bool sound = true;
    for (size_t p = first_polygon[shape]; p < first_polygon[shape + 1]; p++) {
        for (size_t r = first_ring[p]; r < first_ring[p + 1]; r++) {
            const oracle_point start = corner_of(list, names[first[r]]);
            const size_t before =
                r > first_ring[p] ? r - 1 : first_ring[p - (p > first_polygon[shape])];
            sound &= compare(corner_of(list, names[first[before]]), start) <= 0;
            mpq_set_ui(part, 0, 1);
            for (size_t i = first[r], tail = first[r + 1] - 1; i < first[r + 1]; tail = i++) {
                oracle_add_area(part, corner_of(list, names[tail]), corner_of(list, names[i]));
                sound &= compare(start, corner_of(list, names[i])) <= 0;
                for (size_t j = first[r]; j < i; j++) {
                    sound &= compare(corner_of(list, names[j]), corner_of(list, names[i])) != 0;
                }
            }
            sound &= mpq_sgn(part) == (r == first_ring[p] ? 1 : -1);
            mpq_add(area, area, part);
        }
    }
    ck_assert(sound && xtri_polygons_area(polygons, shape, part) == XTRI_OK &&
              mpq_equal(area, part));
    mpq_clear(part);
}

/* ---- Voronoi regions ------------------------------------------------------------------------- */

static void get_region_area(mpq_t area, const oracle_set *set, size_t point, const patch *clip) {
    mpq_set_ui(area, 0, 1);
    for (size_t t = 0; t < clip->size; t++) {
        oracle_polygon part = {0};
        for (size_t k = 0; k < 3; k++) {
            oracle_polygon_add(&part, point_of(&clip->set, clip->triangles[3 * t + k]));
        }
        for (size_t i = 0; i < set->count; i++) {
            oracle_polygon_cut(&part, point_of(set, point), point_of(set, i), NULL);
        }
        oracle_polygon_add_area(&part, area);
        oracle_polygon_clear(&part);
    }
}

/* Every side lies on the clip's border, or is run backwards by a neighbour. */
static bool sides_are_shared(const xtri_polygons *regions, corners *list, const patch *clip) {
    const size_t *first = xtri_polygons_offsets(regions, XTRI_LEVEL_RINGS);
    const xtri_index *names = xtri_polygons_corners(regions);
    const size_t rings = xtri_polygons_count(regions, XTRI_LEVEL_RINGS);
    xtri_index tails[4 * MOST] = {0};
    for (size_t r = 0; r < rings; r++) {
        for (size_t i = first[r], tail = first[r + 1] - 1; i < first[r + 1]; tail = i++) {
            tails[i] = names[tail];
        }
    }
    for (size_t i = 0; i < first[rings]; i++) {
        bool found = false;
        for (size_t j = 0; j < first[rings]; j++) {
            found |= names[j] == tails[i] && tails[j] == names[i];
        }
        for (size_t e = 0; !found && e < 3 * clip->size; e++) {
            const oracle_point a = point_of(&clip->set, clip->triangles[e]);
            const oracle_point b = point_of(&clip->set, next_corner(clip->triangles, e));
            const oracle_point tail = corner_of(list, tails[i]), head = corner_of(list, names[i]);
            found = beyond(clip, e) == SIZE_MAX && (compare(a, tail) == 0 || is_on(a, tail, b)) &&
                    (compare(b, head) == 0 || is_on(a, head, b));
        }
        if (!found) {
            return false;
        }
    }
    return true;
}

static void check_regions(const oracle_set *set, const patch *clip, corners *list) {
    xtri_points *points = oracle_points(set);
    xtri_polygons *regions;
    ck_assert_ok(xtri_voronoi_regions(NULL, points, clip->triangulation, &regions));
    load_corners(regions, list);
    mpq_t area, expected;
    mpq_inits(area, expected, NULL);
    size_t shape = 0;
    for (xtri_index i = 0; i < set->count; i++) {
        if (oracle_first_copy(set, i) == i) {
            ck_assert_uint_eq(xtri_polygons_labels(regions)[shape], i);
            measure_shape(regions, shape++, list, area);
            get_region_area(expected, set, i, clip);
            ck_assert_msg(mpq_equal(area, expected), "point %u of %s", i, oracle_describe(set));
        }
    }
    ck_assert_uint_eq(xtri_polygons_count(regions, XTRI_LEVEL_SHAPES), shape);
    ck_assert_msg(sides_are_shared(regions, list, clip), "%s", oracle_describe(set));
    mpq_clears(area, expected, NULL);
    xtri_polygons_free(regions);
    xtri_points_free(points);
}

START_TEST(regions_are_the_nearest_parts_of_the_clip) {
    xtri_random random = {test_seed(1)};
    corners *list = new_corners();
    for (int trial = 0; trial < 250; trial++) {
        const long side = 3 + (long)xtri_random_below(&random, trial % 8 == 0 ? 100 : 6);
        patch clip;
        make_patch(&clip, &random, side);
        oracle_set set;
        add_lattice_points(&set, &random, 1 + xtri_random_below(&random, trial % 2 ? 4 : 24), side);
        check_regions(&set, &clip, list);
        oracle_clear(&set);
        clear_patch(&clip);
    }
    free_corners(list);
}

/* The oracle's sets have circles, lines, far offsets and extreme scales. */
START_TEST(the_default_clip_is_the_box_with_a_margin) {
    corners *list = new_corners();
    mpq_t box[2][2], margin;
    mpq_inits(box[0][0], box[0][1], box[1][0], box[1][1], margin, NULL);
    for (uint64_t trial = 0; trial < 100; trial++) {
        oracle_set set;
        oracle_generate(&set, test_seed(trial), 16, ORACLE_PLAIN);
        mpq_set_ui(margin, 0, 1);
        for (size_t axis = 0; axis < 2; axis++) {
            mpq_t *values = axis == 0 ? set.x : set.y;
            for (size_t i = 0; i < set.count; i++) {
                mpq_set(box[axis][0],
                        i == 0 || mpq_cmp(values[i], box[axis][0]) < 0 ? values[i] : box[axis][0]);
                mpq_set(box[axis][1],
                        i == 0 || mpq_cmp(values[i], box[axis][1]) > 0 ? values[i] : box[axis][1]);
            }
            mpq_ptr side = list->at[0][0];
            mpq_sub(side, box[axis][1], box[axis][0]);
            mpq_set(margin, mpq_cmp(side, margin) > 0 ? side : margin);
        }
        mpz_mul_ui(mpq_denref(margin), mpq_denref(margin), 10);
        mpq_canonicalize(margin);
        if (mpq_sgn(margin) == 0) {
            mpq_set_ui(margin, 1, 1);
        }
        for (size_t axis = 0; axis < 2; axis++) {
            mpq_sub(box[axis][0], box[axis][0], margin);
            mpq_add(box[axis][1], box[axis][1], margin);
        }
        patch clip = {.triangles = (xtri_index[]){0, 1, 2, 2, 1, 3}, .size = 2};
        oracle_init(&clip.set);
        for (size_t i = 0; i < 4; i++) {
            oracle_add_rational(&clip.set, box[0][i % 2], box[1][i / 2]);
        }
        check_regions(&set, &clip, list);
        oracle_clear(&set);
        clear_patch(&clip);
    }
    mpq_clears(box[0][0], box[0][1], box[1][0], box[1][1], margin, NULL);
    free_corners(list);
}

static xtri_points *points_of(const char *const *xy, size_t count) {
    xtri_points *points;
    ck_assert_ok(xtri_points_new(&points));
    for (size_t i = 0; i < count; i++) {
        ck_assert_ok(xtri_points_add_text(points, xy[2 * i], xy[2 * i + 1], XTRI_NUMBERS_EXACT));
    }
    return points;
}

/* The middle strip is thinner than the doubles there. */
static const char *const strips[] = {
    "1", "1", "1.00000000000000000001", "1", "1.00000000000000000002", "1", "2", "3"};

START_TEST(rounding_spoils_just_what_is_too_thin) {
    xtri_points *points = points_of(strips, 4);
    xtri_polygons *regions;
    ck_assert_ok(xtri_voronoi_regions(NULL, points, NULL, &regions));
    bool spoiled[4];
    ck_assert_ok(xtri_polygons_spoiled(NULL, regions, spoiled));
    ck_assert(!spoiled[0] && spoiled[1] && !spoiled[2] && !spoiled[3]);
    xtri_polygons_free(regions);
    xtri_points_free(points);
}

/* Exactly, the third corner is above the first side. In doubles it is below. */
START_TEST(a_ring_that_turns_over_is_spoiled) {
    xtri_points *points = points_of(
        (const char *[]){"0", "1", "4", "1.0000000000000001111", "3", "1.00000000000000011"}, 3);
    xtri_triangulation *triangle;
    ck_assert_ok(xtri_triangulate(NULL, points, NULL, &triangle));
    xtri_polygons *outline;
    ck_assert_ok(xtri_outline(NULL, triangle, false, &outline));
    bool spoiled = false;
    ck_assert_ok(xtri_polygons_spoiled(NULL, outline, &spoiled));
    ck_assert(spoiled);
    xtri_polygons_free(outline);
    xtri_triangulation_free(triangle);
    xtri_points_free(points);
}

/* ---- Outlines and alpha shapes --------------------------------------------------------------- */

/* The area of the triangles with a label, and how many pieces they make across edges. */
static size_t measure_triangles(const patch *p, const xtri_index *labels, xtri_index label,
                                mpq_t area) {
    size_t piece[ORACLE_MAX_TRIANGLES];
    size_t count = 0;
    mpq_set_ui(area, 0, 1);
    for (size_t t = 0; t < p->size; t++) {
        piece[t] = labels == NULL || labels[t] == label ? t : SIZE_MAX;
        count += piece[t] == t;
        for (size_t e = 3 * t; piece[t] != SIZE_MAX && e < 3 * t + 3; e++) {
            oracle_add_area(area, point_of(&p->set, p->triangles[e]),
                            point_of(&p->set, next_corner(p->triangles, e)));
            const size_t other = beyond(p, e) < t ? piece[beyond(p, e)] : SIZE_MAX;
            count -= other != SIZE_MAX && other != t;
            for (size_t i = 0; other != SIZE_MAX && i < t; i++) {
                piece[i] = piece[i] == other ? t : piece[i];
            }
        }
    }
    return count;
}

static void check_outline(const patch *p, bool by_region, corners *list) {
    const xtri_index *labels = by_region ? xtri_triangulation_regions(p->triangulation) : NULL;
    xtri_polygons *outline;
    ck_assert_ok(xtri_outline(NULL, p->triangulation, by_region, &outline));
    load_corners(outline, list);
    const size_t count = xtri_polygons_count(outline, XTRI_LEVEL_SHAPES);
    const size_t *first = xtri_polygons_offsets(outline, XTRI_LEVEL_SHAPES);
    bool spoiled[ORACLE_MAX_TRIANGLES];
    ck_assert_ok(xtri_polygons_spoiled(NULL, outline, spoiled));
    mpq_t area, expected, rest;
    mpq_inits(area, expected, rest, NULL);
    measure_triangles(p, NULL, 0, rest);
    for (size_t shape = 0; shape < count; shape++) {
        const xtri_index *label = &xtri_polygons_labels(outline)[shape];
        measure_shape(outline, shape, list, area);
        ck_assert_uint_eq(first[shape + 1] - first[shape],
                          measure_triangles(p, labels, *label, expected));
        ck_assert(mpq_equal(area, expected) && !spoiled[shape] &&
                  (shape == 0 || label[-1] < *label));
        mpq_sub(rest, rest, area);
    }
    ck_assert(mpq_sgn(rest) == 0 && (labels != NULL || count == 1));
    mpq_clears(area, expected, rest, NULL);
    xtri_polygons_free(outline);
}

/* The radius is the product of the sides over four times the area. */
static bool is_small(const oracle_set *set, const xtri_index *abc, const mpq_t radius) {
    mpq_t sides, area, square;
    mpq_inits(sides, area, square, NULL);
    mpq_set_ui(sides, 1, 16);
    for (size_t i = 0; i < 3; i++) {
        oracle_square_distance(square, point_of(set, abc[i]), point_of(set, abc[(i + 1) % 3]));
        mpq_mul(sides, sides, square);
        oracle_add_area(area, point_of(set, abc[i]), point_of(set, abc[(i + 1) % 3]));
    }
    mpq_mul(area, area, radius);
    mpq_mul(area, area, area);
    const bool small = mpq_cmp(sides, area) <= 0;
    mpq_clears(sides, area, square, NULL);
    return small;
}

static void check_alpha(patch *p, const mpq_t radius) {
    const xtri_index *labels = xtri_triangulation_regions(p->triangulation);
    xtri_index expected[ORACLE_MAX_TRIANGLES][4];
    size_t count = 0;
    for (size_t t = 0; t < p->size; t++) {
        for (size_t i = 0; i < 4; i++) {
            expected[count][i] = i < 3 ? p->triangles[3 * t + i] : labels != NULL ? labels[t] : 0;
        }
        count += is_small(&p->set, &p->triangles[3 * t], radius);
    }
    ck_assert_ok(xtri_keep_alpha_shape(NULL, p->triangulation, radius));
    p->size = xtri_triangulation_size(p->triangulation);
    ck_assert_uint_eq(p->size, count);
    for (size_t t = 0; t < count; t++) {
        ck_assert_mem_eq(&p->triangles[3 * t], expected[t], 3 * sizeof(xtri_index));
        ck_assert(labels == NULL || labels[t] == expected[t][3]);
    }
}

START_TEST(outlines_and_alpha_shapes_follow_their_triangles) {
    xtri_random random = {test_seed(2)};
    corners *list = new_corners();
    mpq_t radius;
    mpq_init(radius);
    for (int trial = 0; trial < 300; trial++) {
        patch p;
        make_patch(&p, &random, 4 + trial % 5);
        check_outline(&p, false, list);
        check_outline(&p, true, list);
        mpq_set_ui(radius, 2 + xtri_random_below(&random, 12), 1);
        mpq_div_2exp(radius, radius, 2);
        check_alpha(&p, radius);
        check_outline(&p, trial % 2, list);
        clear_patch(&p);
    }
    mpq_clear(radius);
    free_corners(list);
}

/* ---- Fill rules ------------------------------------------------------------------------------ */

/* Round the centroid of a triangle, by the signed crossings of a ray to the right. */
static int winding_number(const oracle_set *set, const xtri_points *points, const xtri_index *abc) {
    mpq_t at[2], xy[2];
    mpq_inits(at[0], at[1], xy[0], xy[1], NULL);
    for (size_t i = 0; i < 3; i++) {
        ck_assert_ok(xtri_points_get(points, abc[i], xy[0], xy[1]));
        mpq_add(at[0], at[0], xy[0]);
        mpq_add(at[1], at[1], xy[1]);
    }
    mpq_set_ui(xy[0], 1, 3);
    mpq_mul(at[0], at[0], xy[0]);
    mpq_mul(at[1], at[1], xy[0]);
    int winding = 0;
    for (const oracle_ring *ring = set->rings; ring < set->rings + set->ring_count; ring++) {
        for (size_t i = 0; i < ring->count; i++) {
            const oracle_point a = point_of(set, ring->corner[i]);
            const oracle_point b = point_of(set, ring->corner[(i + 1) % ring->count]);
            const int rise = (mpq_cmp(b.y, at[1]) > 0) - (mpq_cmp(a.y, at[1]) > 0);
            winding += oracle_orient_points(a, b, (oracle_point){at[0], at[1]}) == rise ? rise : 0;
        }
    }
    mpq_clears(at[0], at[1], xy[0], xy[1], NULL);
    return winding;
}

static void check_fill(const oracle_set *set, xtri_fill fill) {
    xtri_points *points = oracle_points(set);
    xtri_domain *domain = oracle_domain(set);
    xtri_domain_set_split_crossings(domain, true);
    xtri_domain_set_fill(domain, fill);
    ck_assert_ok(xtri_domain_add_ring_region(domain, 0, set->ring_count));
    xtri_triangulation *filled, *whole;
    ck_assert_ok(xtri_triangulate(NULL, points, domain, &filled));
    const size_t size = xtri_triangulation_size(filled);
    xtri_verdict *verdict;
    ck_assert_ok(xtri_verify(NULL, points, domain, xtri_triangulation_triangles(filled), size,
                             XTRI_IS_TRIANGULATION, XTRI_ANY_ORDER, 0, &verdict));
    ck_assert_msg(xtri_verdict_properties(verdict) & XTRI_IS_TRIANGULATION, "%s",
                  oracle_describe(set));
    xtri_verdict_free(verdict);
    xtri_domain_set_exterior(domain, XTRI_EXTERIOR_KEEP);
    ck_assert_ok(xtri_triangulate(NULL, points, domain, &whole));
    size_t kept = 0;
    for (size_t t = 0; t < xtri_triangulation_size(whole); t++) {
        const xtri_index *abc = &xtri_triangulation_triangles(whole)[3 * t];
        const int winding = winding_number(set, xtri_triangulation_points(whole), abc);
        const bool is_inside = (fill == XTRI_FILL_NONZERO ? winding : winding % 2) != 0;
        ck_assert_uint_eq(xtri_triangulation_regions(whole)[t], is_inside ? 0 : XTRI_NONE);
        if (is_inside) {
            ck_assert_uint_lt(kept, size);
            ck_assert_mem_eq(&xtri_triangulation_triangles(filled)[3 * kept++], abc,
                             3 * sizeof *abc);
        }
    }
    ck_assert_uint_eq(kept, size);
    xtri_triangulation_free(whole);
    xtri_triangulation_free(filled);
    xtri_domain_free(domain);
    xtri_points_free(points);
}

START_TEST(fill_rules_go_by_winding_numbers) {
    xtri_random random = {test_seed(3)};
    for (int trial = 0; trial < 150; trial++) {
        oracle_set set;
        add_lattice_points(&set, &random, 16, 4 + trial % 4);
        for (int rings = trial % 3; rings >= 0; rings--) {
            xtri_index ring[7];
            for (size_t i = 0; i < 7; i++) {
                ring[i] = (xtri_index)xtri_random_below(&random, set.count);
            }
            oracle_add_ring(&set, ring, 3 + (unsigned)xtri_random_below(&random, 5), rings == 1);
        }
        check_fill(&set, XTRI_FILL_EVEN_ODD);
        check_fill(&set, XTRI_FILL_NONZERO);
        oracle_clear(&set);
    }
}

/* ---- Failures -------------------------------------------------------------------------------- */

static xtri_status make_everything(void *points) {
    xtri_triangulation *clip = NULL;
    xtri_polygons *made[3] = {NULL, NULL, NULL};
    bool spoiled[4];
    mpq_t radius;
    mpq_init(radius);
    mpq_set_ui(radius, 9, 1);
    xtri_status status = xtri_triangulate(NULL, points, NULL, &clip);
    status = status == XTRI_OK ? xtri_keep_alpha_shape(NULL, clip, radius) : status;
    status = status == XTRI_OK ? xtri_outline(NULL, clip, true, &made[0]) : status;
    status = status == XTRI_OK ? xtri_voronoi_regions(NULL, points, clip, &made[1]) : status;
    status = status == XTRI_OK ? xtri_voronoi_regions(NULL, points, NULL, &made[2]) : status;
    status = status == XTRI_OK ? xtri_polygons_spoiled(NULL, made[2], spoiled) : status;
    for (size_t i = 0; i < 3; i++) {
        xtri_polygons_free(made[i]);
    }
    xtri_triangulation_free(clip);
    mpq_clear(radius);
    return status;
}

START_TEST(any_allocation_may_fail) {
    xtri_points *points = points_of(strips, 4);
    test_fail_each_allocation(make_everything, points);
    xtri_points_free(points);
}

START_TEST(bad_arguments_are_refused) {
    xtri_points *points;
    ck_assert_ok(xtri_points_new(&points));
    xtri_polygons *polygons;
    ck_assert_ok(xtri_voronoi_regions(NULL, points, NULL, &polygons));
    mpq_t zero;
    mpq_init(zero);
    ck_assert_uint_eq(xtri_polygons_count(polygons, XTRI_LEVEL_SHAPES), 0);
    ck_assert_int_eq(xtri_polygons_area(polygons, 0, zero), XTRI_ERROR_ARGUMENT);
    ck_assert_int_eq(xtri_polygons_corner(polygons, 0, zero, zero), XTRI_ERROR_ARGUMENT);
    xtri_polygons_free(polygons);
    ck_assert_ok(xtri_points_add_turn(points, zero));
    xtri_triangulation *turns;
    ck_assert_ok(xtri_triangulate(NULL, points, NULL, &turns));
    ck_assert_int_eq(xtri_voronoi_regions(NULL, points, NULL, &polygons),
                     XTRI_ERROR_NOT_APPLICABLE);
    ck_assert_int_eq(xtri_outline(NULL, turns, false, &polygons), XTRI_ERROR_NOT_APPLICABLE);
    ck_assert_int_eq(xtri_outline(NULL, NULL, false, &polygons), XTRI_ERROR_ARGUMENT);
    ck_assert_int_eq(xtri_keep_alpha_shape(NULL, turns, zero), XTRI_ERROR_ARGUMENT);
    ck_assert_ptr_null(polygons);
    mpq_clear(zero);
    xtri_triangulation_free(turns);
    xtri_points_free(points);
}

Suite *test_suite(void) {
    Suite *suite = suite_create("polygons");
    TCase *all = test_add_case(suite, "all");
    tcase_add_test(all, regions_are_the_nearest_parts_of_the_clip);
    tcase_add_test(all, the_default_clip_is_the_box_with_a_margin);
    tcase_add_test(all, rounding_spoils_just_what_is_too_thin);
    tcase_add_test(all, a_ring_that_turns_over_is_spoiled);
    tcase_add_test(all, outlines_and_alpha_shapes_follow_their_triangles);
    tcase_add_test(all, fill_rules_go_by_winding_numbers);
    tcase_add_test(all, any_allocation_may_fail);
    tcase_add_test(all, bad_arguments_are_refused);
    return suite;
}
