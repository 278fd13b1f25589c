/* The families of edges, polygons and rows, and the test of a polygon's validity. */
#include "oracle/generate/case.h"
#include "reference/oracle.h"
#include "support/faults.h"
#include "support/testing.h"

#include <math.h>
#include <string.h>

static xtri_case generate(const char *family, size_t count, uint64_t seed) {
    xtri_case made;
    ck_assert_msg(xtri_generate_case(NULL, family, count, test_seed(seed), &made.points,
                                     &made.domain) == XTRI_OK,
                  "%s %zu", family, count);
    return made;
}

typedef struct features {
    unsigned points_on_edges, overlaps, repeats;
} features;

/* By brute force. Edges may cross only at one of the points. */
static void add_features(const xtri_case *input, const char *family, features *found) {
    oracle_set set;
    oracle_from_points(&set, input->points);
    const xtri_domain_edge *edges = input->domain->edges;
    for (size_t i = 0; i < input->domain->edge_count; i++) {
        const xtri_index a = edges[i].ends[0], b = edges[i].ends[1];
        for (size_t k = 0; k < i; k++) {
            const xtri_index c = edges[k].ends[0], d = edges[k].ends[1];
            bool meet = false;
            for (xtri_index p = 0; p < set.count; p++) {
                meet = meet || (oracle_between(&set, a, p, b) && oracle_between(&set, c, p, d));
            }
            ck_assert_msg(meet || !oracle_cross(&set, a, b, c, d), "%s: %s", family,
                          oracle_describe(&set));
            found->overlaps += oracle_between(&set, a, c, b) && oracle_orient(&set, a, b, d) == 0 &&
                               oracle_compare_points(&set, c, d) != 0;
        }
        for (xtri_index p = 0; p < set.count; p++) {
            found->points_on_edges += oracle_between(&set, a, p, b);
        }
        found->repeats += oracle_compare_points(&set, a, b) == 0;
    }
    oracle_clear(&set);
}

static bool is_among(const char *family, const char *list) {
    return strstr(list, family) != NULL;
}

START_TEST(has_edges_that_do_what_their_family_says) {
    const xtri_kind kind = (xtri_kind)_i;
    const char *family;
    for (size_t i = 0; (family = xtri_kind_generator(kind, i, NULL)) != NULL; i++) {
        features found = {0};
        for (size_t count = 1; count <= 24; count++) {
            xtri_case input = generate(family, count, count);
            ck_assert_msg(input.points->count <= (count > 12 ? count : 12) &&
                              2 * input.points->count >= count && input.domain->edge_count > 0,
                          "%s %zu", family, count);
            ck_assert(xtri_points_are_doubles(input.points));
            add_features(&input, family, &found);
            xtri_case_clear(&input);
        }
        const bool through = is_among(family, "edges-through-points edges-meeting-at-a-point "
                                              "touching-holes holes-touching-outline");
        ck_assert_msg(!through || found.points_on_edges > 0, "%s", family);
        ck_assert_msg((found.overlaps > 0) == is_among(family, "overlapping-edges"), "%s", family);
        ck_assert_msg((found.repeats > 0) == is_among(family, "repeated-corners"), "%s", family);
    }
}
END_TEST

/* As a .poly file says it: the edges, all that is outside them removed, and the hole points. */
static void assert_hole_points_suffice(const xtri_case *input) {
    xtri_domain *edges;
    ck_assert_ok(xtri_domain_new(&edges));
    for (size_t i = 0; i < input->domain->edge_count; i++) {
        ck_assert_ok(xtri_domain_add_edges(edges, input->domain->edges[i].ends, 1));
    }
    xtri_domain_set_exterior(edges, XTRI_EXTERIOR_REMOVE);
    if (input->domain->seeds != NULL) {
        ck_assert(xtri_points_are_doubles(input->domain->seeds));
        ck_assert_ok(xtri_domain_add_hole_seeds(edges, input->domain->seeds));
    }
    xtri_case rings;
    const xtri_edit unseeded = {.part = XTRI_PART_HOLE_POINTS, .stop = SIZE_MAX};
    ck_assert_ok(xtri_case_edit(input->points, input->domain, &unseeded, &rings));
    xtri_triangulation *by_edges, *by_rings;
    ck_assert_ok(xtri_triangulate(NULL, input->points, edges, &by_edges));
    ck_assert_ok(xtri_triangulate(NULL, rings.points, rings.domain, &by_rings));
    ck_assert_uint_eq(xtri_triangulation_size(by_edges), xtri_triangulation_size(by_rings));
    ck_assert_mem_eq(xtri_triangulation_triangles(by_edges), xtri_triangulation_triangles(by_rings),
                     3 * xtri_triangulation_size(by_rings) * sizeof(xtri_index));
    xtri_triangulation_free(by_edges);
    xtri_triangulation_free(by_rings);
    xtri_case_clear(&rings);
    xtri_domain_free(edges);
}

START_TEST(is_sound_at_every_size) {
    const xtri_kind kind = (xtri_kind)_i;
    const unsigned valid = XTRI_HAS_VALID_RINGS | XTRI_HAS_INSIDE_ON_LEFT |
                           XTRI_HAS_CLEAR_HOLE_POINTS | XTRI_USES_ALL_POINTS;
    const char *family;
    for (size_t i = 0; (family = xtri_kind_generator(kind, i, NULL)) != NULL; i++) {
        for (size_t count = 1; count < 700; count += 1 + count / 6) {
            xtri_case input = generate(family, count, count + 1000);
            unsigned qualities;
            ck_assert_ok(xtri_case_qualities(&input, kind, &qualities));
            const unsigned wanted =
                XTRI_HAS_ANSWER | (kind == XTRI_KIND_POLYGONS ? valid : 0) |
                (is_among(family, "repeated-corners") ? 0 : XTRI_HAS_NO_REPEATS);
            ck_assert_msg((qualities & wanted) == wanted, "%s %zu: %u", family, count, qualities);
            if (kind == XTRI_KIND_POLYGONS) {
                assert_hole_points_suffice(&input);
            }
            xtri_case_clear(&input);
        }
    }
}
END_TEST

/* A digit is a coordinate, + starts an outline and - a hole. */
static const struct {
    const char *rings;
    bool valid;
} POLYGONS[] = {{"+00 90 99 09", true},
                {"+00 09 99 90", true},
                {"+00 40 90 90 99 09", true},
                {"+00 90 99 09 -00 24 42", true},
                {"+00 90 99 09 -40 24 64", true},
                {"+00 90 99 09 -22 26 44 -44 66 62", true},
                {"+00 80 88 08 -11 17 77 71 +41 74 47 14", true},
                {"+00 40 44 +44 84 88", true},
                {"+00 90 09 99", false},                               /* crosses itself */
                {"+00 80 44 88 08 44", false},                         /* touches itself */
                {"+00 90 99 40 09", false},                            /* on its own side */
                {"+00 40 44 48 44 04", false},                         /* a spike */
                {"+00 90 99 09 -40 24 49 64", false},                  /* cut in two */
                {"+00 90 99 09 -20 44 60", false},                     /* shares a side */
                {"+00 40 44 -66 68 88", false},                        /* a hole outside */
                {"+00 90 99 09 -11 18 88 81 -33 35 55", false},        /* a hole in a hole */
                {"+00 90 99 09 -11 15 31 -15 75 47 -75 71 31", false}, /* holes in a loop */
                {"+00 90 99 09 +22 52 55", false},                     /* overlap */
                {"+00 40 44 04 +40 80 84 44", false},                  /* a common border */
                {"+00 30 33 +50 90 99 59 -61 68 88 +04 24 26 -71 82 81", false}, /* not its hole */
                {"+00 90 99 09 -33 33 33", false}};

START_TEST(knows_a_valid_polygon) {
    xtri_case input;
    ck_assert_ok(xtri_points_new(&input.points));
    ck_assert_ok(xtri_domain_new(&input.domain));
    for (const char *at = POLYGONS[_i].rings; *at != '\0';) {
        const bool hole = *at++ == '-';
        xtri_index ring[8];
        size_t count = 0;
        for (; *at >= '0'; at += 2 + (at[2] == ' ')) {
            ring[count++] = (xtri_index)input.points->count;
            ck_assert_ok(
                xtri_points_add_integers(input.points, (int64_t[]){at[0] - '0', at[1] - '0'}, 1));
        }
        ck_assert_ok(xtri_domain_add_ring(input.domain, ring, count, hole));
    }
    unsigned qualities;
    ck_assert_ok(xtri_case_qualities(&input, XTRI_KIND_POLYGONS, &qualities));
    ck_assert_int_eq((qualities & XTRI_HAS_VALID_RINGS) != 0, POLYGONS[_i].valid);
    ck_assert_int_eq((qualities & XTRI_HAS_INSIDE_ON_LEFT) != 0, POLYGONS[_i].valid && _i != 1);
    xtri_case_clear(&input);
}
END_TEST

START_TEST(a_hole_point_is_clear_unless_it_is_on_an_edge) {
    static const int64_t seeds[][2] = {{0, 0}, {2, 0}, {4, 0}, {5, 0}, {1, 1}};
    xtri_case input;
    xtri_points *seed;
    ck_assert(xtri_points_new(&input.points) == XTRI_OK && xtri_points_new(&seed) == XTRI_OK);
    ck_assert_ok(xtri_points_add_integers(input.points, (int64_t[]){0, 0, 4, 0, 0, 4}, 3));
    ck_assert_ok(xtri_points_add_integers(seed, seeds[_i], 1));
    ck_assert_ok(xtri_domain_new(&input.domain));
    ck_assert_ok(xtri_domain_add_ring(input.domain, (xtri_index[]){0, 1, 2}, 3, false));
    ck_assert_ok(xtri_domain_add_hole_seeds(input.domain, seed));
    xtri_domain_set_exterior(input.domain, XTRI_EXTERIOR_KEEP);
    unsigned qualities;
    ck_assert_ok(xtri_case_qualities(&input, XTRI_KIND_POLYGONS, &qualities));
    ck_assert_int_eq((qualities & XTRI_HAS_CLEAR_HOLE_POINTS) != 0, _i >= 3);
    xtri_points_free(seed);
    xtri_case_clear(&input);
}
END_TEST

/* Counts the rows of each sign, and finds the range of the sizes of the numbers but 0. */
static void survey(xtri_kind kind, const char *suffix, unsigned signs[3], double range[2]) {
    char family[64];
    (void)snprintf(family, sizeof family, "%s-%s", xtri_kind_name(kind), suffix);
    xtri_kind found;
    ck_assert(xtri_generator_kind(family, &found) && found == kind);
    memset(signs, 0, 3 * sizeof *signs);
    range[0] = HUGE_VAL;
    range[1] = 0;
    for (uint64_t seed = 0; seed < 40; seed++) {
        xtri_case input = generate(family, 8, seed);
        const unsigned size = xtri_kind_row_size(kind);
        ck_assert(input.domain == NULL && input.points->count == 8 * size);
        oracle_set set;
        oracle_from_points(&set, input.points);
        for (xtri_index p = 0; p < set.count; p += size) {
            signs[1 + (size == 3 ? oracle_orient(&set, p, p + 1, p + 2)
                                 : oracle_incircle(&set, p, p + 1, p + 2, p + 3))]++;
        }
        for (size_t i = 0; i < 2 * input.points->count; i++) {
            const double value = fabs(input.points->nearest[i]);
            range[0] = value > 0 ? fmin(range[0], value) : range[0];
            range[1] = fmax(range[1], value);
        }
        oracle_clear(&set);
        xtri_case_clear(&input);
    }
}

START_TEST(has_rows_at_ties_and_at_the_ends_of_the_range) {
    unsigned signs[3];
    double range[2];
    survey((xtri_kind)_i, "ties", signs, range);
    ck_assert_uint_eq(signs[1], 320);
    survey((xtri_kind)_i, "near-ties", signs, range);
    ck_assert(signs[0] > 100 && signs[2] > 100);
    survey((xtri_kind)_i, "overflow", signs, range);
    ck_assert(range[1] >= 0x1p1023 && signs[0] > 0 && signs[1] > 0 && signs[2] > 0);
    survey((xtri_kind)_i, "underflow", signs, range);
    ck_assert(range[0] < 0x1p-1050 && signs[0] > 0 && signs[1] > 0 && signs[2] > 0);
}
END_TEST

static xtri_status generate_once(void *family) {
    xtri_case made;
    const xtri_status status = xtri_generate_case(NULL, family, 12, 0, &made.points, &made.domain);
    xtri_case_clear(&made);
    return status;
}

START_TEST(fails_cleanly) {
    const char *family;
    for (xtri_kind kind = XTRI_KIND_EDGES; xtri_kind_name(kind) != NULL; kind++) {
        for (size_t i = 0; (family = xtri_kind_generator(kind, i, NULL)) != NULL; i++) {
            test_fail_each_allocation(generate_once, (void *)family);
        }
    }
    xtri_points *points;
    xtri_kind kind;
    ck_assert(!xtri_generator_kind("helix", &kind));
    ck_assert_int_eq(xtri_generate_case(NULL, "comb", 8, 0, &points, NULL), XTRI_ERROR_ARGUMENT);
    ck_assert_ptr_null(points);
}
END_TEST

Suite *test_suite(void) {
    Suite *suite = suite_create("cases");
    TCase *all = test_add_case(suite, "all");
    tcase_add_loop_test(all, has_edges_that_do_what_their_family_says, XTRI_KIND_EDGES,
                        XTRI_KIND_POLYGONS + 1);
    tcase_add_loop_test(all, is_sound_at_every_size, XTRI_KIND_EDGES, XTRI_KIND_POLYGONS + 1);
    tcase_add_loop_test(all, a_hole_point_is_clear_unless_it_is_on_an_edge, 0, 5);
    tcase_add_loop_test(all, knows_a_valid_polygon, 0, sizeof POLYGONS / sizeof *POLYGONS);
    tcase_add_loop_test(all, has_rows_at_ties_and_at_the_ends_of_the_range, XTRI_KIND_ORIENT,
                        XTRI_KIND_INCIRCLE + 1);
    tcase_add_test(all, fails_cleanly);
    return suite;
}
