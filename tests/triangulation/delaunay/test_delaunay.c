/* The fast path on sets large enough for every kind of cut, leaf, block and transform. */
#include "mesh/cells/cells.h"
#include "reference/oracle.h"
#include "support/faults.h"
#include "support/random.h"
#include "support/testing.h"
#include "triangulation/delaunay/delaunay.h"
#include "triangulation/result.h"

#include <fenv.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef enum family {
    UNIFORM,
    SMALL_GRID, /* many repeats */
    SPARSE_GRID,
    DECIMAL_GRID,
    TURNED_GRID, /* has cells and a few repeats, and does not suggest a grid */
    CLUSTERS,
    OUTLIERS,
    EVERY_SCALE, /* makes the radix passes too deep */
    SAME_DOUBLES,
    FAR_OFFSET,
    TINY,
    ENORMOUS,
    FRACTIONS,
    TWO_ROWS,
    COLUMNS,
    PARABOLA,
    ROUNDED_CIRCLE,
    SCATTER_AND_ZIGZAG,   /* makes the sweep of a patch give up */
    SCATTER_AND_PARABOLA, /* makes its flips give up */
    SCATTER_AND_COLUMN,   /* has a patch with many x that are one double */
    LINE_AND_A_POINT,
    FAMILY_COUNT
} family;

static double uniform(xtri_random *random) {
    return (double)(xtri_random_next(random) >> 11) * 0x1p-53;
}

static void add_point(xtri_points *points, family kind, xtri_random *random, long i, long count) {
    const uint64_t side = (uint64_t)sqrt((double)count) + 1;
    const long column = (long)xtri_random_below(random, side);
    const long row = (long)xtri_random_below(random, side);
    const long along = (long)xtri_random_below(random, (uint64_t)count);
    const double u = uniform(random);
    const double v = uniform(random);
    char text[2][64];
#define POINT(x_format, x, y_format, y)                                                            \
    (void)(snprintf(text[0], sizeof *text, x_format, x) +                                          \
           snprintf(text[1], sizeof *text, y_format, y))
    switch (kind) {
    case UNIFORM:
        POINT("%.17g", u, "%.17g", v - 0.5);
        break;
    case SMALL_GRID:
        POINT("%ld", column / 2, "%ld", -row / 2);
        break;
    case SPARSE_GRID:
        POINT("%ld", 2 * column + i % 2, "%ld", 2 * row + along % 2);
        break;
    case DECIMAL_GRID:
        POINT("%lde-1", 3 * column - 4 * row, "%lde-1", 4 * column + 3 * row);
        break;
    case TURNED_GRID: {
        const ldiv_t at = ldiv(i % 200 == 99 ? along : i, (long)side);
        POINT("%ld/7", 119 * at.quot - 120 * at.rem, "%ld/7", 120 * at.quot + 119 * at.rem);
        break;
    }
    case CLUSTERS:
        POINT("%a", (double)(i % 3) + ldexp(u, -15 * (int)(i % 4)), "%a",
              ldexp(v, -15 * (int)(i % 4)));
        break;
    case OUTLIERS:
        POINT(i == 1 ? "%.3fe300" : "%.17g", u, i == 2 ? "-%.3fe400" : "%.17g", v);
        break;
    case EVERY_SCALE:
        POINT("%a", ldexp(u, (int)(along % 400) - 200), "%a", ldexp(v, (int)(along % 400) - 200));
        break;
    case SAME_DOUBLES:
        POINT(i % 3 == 0 ? "0.1000000000000000000000%03ld" : "%ld", column,
              i % 3 == 0 ? "0.7000000000000000000000%03ld" : "%ld", row);
        break;
    case FAR_OFFSET:
        POINT("1000000000000000000000000%04ld", column, "-700000000000000000000%04ld.1", row);
        break;
    case TINY:
        POINT("%lde-400", column, "%lde-400", row);
        break;
    case ENORMOUS:
        POINT("0x%lxp1000", (unsigned long)column, "0x%lxp1000", (unsigned long)row);
        break;
    case FRACTIONS:
        (void)snprintf(text[0], sizeof *text, "%ld/%ld", column, i % 7 + 1);
        (void)snprintf(text[1], sizeof *text, "%ld/%ld", row, i % 7 + 1);
        break;
    case TWO_ROWS:
        POINT("%ld", along, "%ld", i % 2);
        break;
    case COLUMNS:
        POINT("%ld", i % 3 * count, "%ld", along);
        break;
    case PARABOLA:
        POINT("%ld", along - count / 2, "%ld", (along - count / 2) * (along - count / 2));
        break;
    case ROUNDED_CIRCLE:
        POINT("%a", cos(7 * u), "%a", sin(7 * u));
        break;
    case SCATTER_AND_ZIGZAG:
        POINT("%a", i < 200 ? u : 1 + (double)i / (double)count, "%a",
              i < 200 ? v - 0.5 : (i % 2 == 0 ? 1e-9 : -1e-9) * (double)(count - i));
        break;
    case SCATTER_AND_PARABOLA:
        POINT("%a", i < 200 ? u : 1 + u, "%a", i < 200 ? v : (1 - u) * (1 - u));
        break;
    case SCATTER_AND_COLUMN:
        (void)snprintf(text[1], sizeof *text, "%ld", row);
        (void)snprintf(text[0], sizeof *text, "%ld.%030ld", column, column == 3 ? along % 9 : 0);
        break;
    default:
        POINT("%ld", 2 * along, "%ld", 3 * along + (i == count / 2));
    }
    if (xtri_points_add_text(points, text[0], text[1], XTRI_NUMBERS_EXACT) != XTRI_OK) {
        ck_abort_msg("cannot add %s %s", text[0], text[1]);
    }
}

static xtri_points *make_points(family kind, long count, uint64_t seed) {
    xtri_random random = {test_seed(seed)};
    xtri_points *points;
    ck_assert_ok(xtri_points_new(&points));
    for (long i = 0; i < count; i++) {
        add_point(points, kind, &random, i, count);
    }
    return points;
}

static xtri_status triangulate(const xtri_points *points, unsigned threads, bool canonical,
                               xtri_triangulation **result) {
    xtri_context context = {.threads = threads};
    xtri_mesh mesh;
    *result = NULL;
    xtri_status status = xtri_mesh_delaunay_to_finish(&context, points, &mesh);
    if (status == XTRI_OK) {
        status = xtri_mesh_finish(&context, &mesh, canonical, result);
    }
    xtri_mesh_clear(&mesh);
    return status;
}

static void assert_delaunay(const xtri_points *points, const xtri_triangulation *result) {
    const char *fault = oracle_check_delaunay(points, result->triangles, result->size);
    ck_assert_msg(fault == NULL, "%zu points: %s", xtri_points_count(points), fault);
    xtri_index *sorted = malloc(3 * result->size * sizeof *sorted + 1);
    memcpy(sorted, result->triangles, 3 * result->size * sizeof *sorted);
    oracle_sort_triangles(sorted, result->size);
    ck_assert(memcmp(sorted, result->triangles, 3 * result->size * sizeof *sorted) == 0);
    free(sorted);
}

static void assert_same(const xtri_triangulation *a, const xtri_triangulation *b) {
    ck_assert_uint_eq(a->size, b->size);
    ck_assert(memcmp(a->triangles, b->triangles, 3 * a->size * sizeof *a->triangles) == 0);
}

START_TEST(every_family_is_delaunay) {
    for (long count = 1; count < 2500; count += 1 + count / 2) {
        xtri_points *points = make_points((family)_i, count, (uint64_t)count);
        xtri_triangulation *result;
        ck_assert_ok(triangulate(points, 1, count % 2 == 0, &result));
        assert_delaunay(points, result);
        xtri_triangulation_free(result);
        xtri_points_free(points);
    }
}
END_TEST

static double calls_per_point(family kind, long count, const char *predicate) {
    xtri_points *points = make_points(kind, count, 8);
    xtri_context context = {.threads = 1};
    xtri_mesh mesh;
    ck_assert_ok(xtri_mesh_delaunay(&context, points, &mesh));
    double calls = 0, value;
    const char *name;
    for (size_t i = 0; (name = xtri_context_statistic(&context, i, &value)) != NULL; i++) {
        calls += strcmp(name, predicate) == 0 ? value : 0;
    }
    xtri_mesh_clear(&mesh);
    xtri_points_free(points);
    return calls / (double)count;
}

/* A sweep tests orientations only along the hull, while merging tests several a site. */
START_TEST(patches_are_swept_and_give_up_in_time) {
    ck_assert_double_lt(calls_per_point(UNIFORM, 20000, "orient calls"), 1);
    ck_assert_double_lt(calls_per_point(UNIFORM, 20000, "incircle calls"), 6.5);
    ck_assert_double_gt(calls_per_point(SCATTER_AND_ZIGZAG, 4000, "orient calls"), 3);
    ck_assert_double_gt(calls_per_point(SCATTER_AND_PARABOLA, 4000, "orient calls"), 10);
}
END_TEST

/* Also that a mesh called free of ties has none. */
START_TEST(cells_equal_brute_force) {
    for (uint64_t seed = 0; seed < 600; seed++) {
        oracle_set set;
        oracle_generate(&set, seed, 11, seed % 5 == 0 ? ORACLE_TURNS : 0);
        oracle_ring expected[ORACLE_MAX_TRIANGLES];
        const size_t expected_count = oracle_cells(&set, expected);
        xtri_points *points = oracle_points(&set);
        xtri_context context = {.threads = 1};
        xtri_mesh mesh;
        xtri_cells cells;
        ck_assert_ok(xtri_mesh_delaunay(&context, points, &mesh));
        ck_assert_ok(xtri_cells_find(&context, &mesh, &cells));
        size_t larger = 0;
        size_t matched = 0;
        for (const oracle_ring *cell = expected; cell < expected + expected_count; cell++) {
            larger += cell->count > 3;
            for (xtri_index i = 0; i < cells.count; i++) {
                bool same = cells.start[i + 1] - cells.start[i] == cell->count;
                for (unsigned k = 0; same && k < cell->count; k++) {
                    same = mesh.sites.point[cells.corner[cells.start[i] + k]] == cell->corner[k];
                }
                matched += same;
            }
        }
        ck_assert_msg(matched == larger && larger == cells.count, "%s", oracle_describe(&set));
        xtri_cells_clear(&cells);
        xtri_mesh_clear(&mesh);
        xtri_points_free(points);
        oracle_clear(&set);
    }
}
END_TEST

START_TEST(repeats_are_named_by_the_first) {
    enum {
        COUNT = 400
    };
    xtri_points *points = make_points(_i == 0 ? SMALL_GRID : FRACTIONS, COUNT, 1);
    xtri_triangulation *result;
    ck_assert_ok(triangulate(points, 1, true, &result));
    mpq_t xy[4];
    mpq_inits(xy[0], xy[1], xy[2], xy[3], NULL);
    for (xtri_index i = 0; i < COUNT; i++) {
        xtri_index first = 0;
        (void)xtri_points_get(points, i, xy[0], xy[1]);
        while (xtri_points_get(points, first, xy[2], xy[3]) != XTRI_OK ||
               !mpq_equal(xy[0], xy[2]) || !mpq_equal(xy[1], xy[3])) {
            first++;
        }
        ck_assert_uint_eq(xtri_triangulation_first_copy(result, i), first);
    }
    ck_assert_uint_gt(result->repeat_count, 0);
    ck_assert_uint_eq(xtri_triangulation_first_copy(result, COUNT), XTRI_NONE);
    mpq_clears(xy[0], xy[1], xy[2], xy[3], NULL);
    xtri_triangulation_free(result);
    xtri_points_free(points);
}
END_TEST

START_TEST(a_large_fan_is_ordered) {
    xtri_points *points;
    ck_assert_ok(xtri_points_new(&points));
    ck_assert_ok(xtri_points_add_integers(points, (int64_t[]){0, 5}, 1));
    for (int64_t i = 0; i < 301; i++) {
        ck_assert_ok(xtri_points_add_integers(points, (int64_t[]){i * 100 % 301, 0}, 1));
    }
    xtri_triangulation *result;
    ck_assert_ok(triangulate(points, 1, true, &result));
    ck_assert_uint_eq(result->size, 300);
    assert_delaunay(points, result);
    xtri_triangulation_free(result);
    xtri_points_free(points);
}
END_TEST

/* The larger sizes have several blocks. */
START_TEST(unsorted_sites_change_nothing) {
    xtri_points *points =
        make_points(_i < 2 ? TURNED_GRID : UNIFORM, (long[]){600, 36000, 150000}[_i], 6);
    xtri_context context = {.threads = 2};
    xtri_triangulation *results[2];
    for (int sorted = 0; sorted < 2; sorted++) {
        xtri_mesh mesh;
        ck_assert_ok(
            (sorted ? xtri_mesh_delaunay : xtri_mesh_delaunay_to_finish)(&context, points, &mesh));
        ck_assert((mesh.sites.point != NULL) == sorted);
        ck_assert(_i == 2 || (!mesh.tie_free && mesh.repeat_count > 0));
        ck_assert_ok(xtri_mesh_finish(&context, &mesh, true, &results[sorted]));
        xtri_mesh_clear(&mesh);
    }
    assert_same(results[0], results[1]);
    xtri_triangulation_free(results[0]);
    xtri_triangulation_free(results[1]);
    xtri_points_free(points);
}
END_TEST

START_TEST(threads_change_nothing) {
    static const family kinds[] = {SPARSE_GRID, OUTLIERS, CLUSTERS};
    xtri_points *points = make_points(kinds[_i], 70000, 2);
    xtri_triangulation *alone;
    ck_assert_ok(triangulate(points, 1, true, &alone));
    if (kinds[_i] == SPARSE_GRID) {
        assert_delaunay(points, alone);
    }
    for (size_t allowed = 0; allowed < 2; allowed++) {
        xtri_triangulation *shared;
        test_allow_threads(allowed == 0 ? 1 : SIZE_MAX);
        ck_assert_ok(triangulate(points, 3, true, &shared));
        ck_assert(allowed == 1 || test_threads_refused() > 0);
        assert_same(alone, shared);
        xtri_triangulation_free(shared);
    }
    xtri_triangulation_free(alone);
    xtri_points_free(points);
}
END_TEST

static xtri_status triangulate_and_free(void *points) {
    xtri_triangulation *result;
    const xtri_status status = triangulate(points, 1, true, &result);
    ck_assert((status == XTRI_OK) == (result != NULL));
    xtri_triangulation_free(result);
    return status;
}

START_TEST(every_allocation_can_fail) {
    static const family kinds[] = {SPARSE_GRID, DECIMAL_GRID,     TURNED_GRID,       SAME_DOUBLES,
                                   TINY,        LINE_AND_A_POINT, SCATTER_AND_COLUMN};
    xtri_points *points = make_points(kinds[_i], 200, 3);
    test_fail_each_allocation(triangulate_and_free, points);
    xtri_points_free(points);
}
END_TEST

static bool count_down(void *calls_left, const char *phase, uint64_t done, uint64_t total) {
    ck_assert(phase != NULL && done <= total);
    return --*(int *)calls_left > 0;
}

START_TEST(every_report_can_cancel) {
    xtri_points *points = make_points(SPARSE_GRID, 500, 4);
    xtri_context *context;
    ck_assert_ok(xtri_context_new(&context));
    int allowed = 0;
    for (xtri_status status = XTRI_CANCELLED; status != XTRI_OK;) {
        int calls_left = ++allowed;
        xtri_triangulation *result;
        xtri_context_set_progress(context, count_down, &calls_left);
        status = xtri_triangulate(context, points, NULL, &result);
        ck_assert_int_eq(status, calls_left == 0 ? XTRI_CANCELLED : XTRI_OK);
        ck_assert((status == XTRI_OK) == (result != NULL));
        xtri_triangulation_free(result);
    }
    ck_assert_int_gt(allowed, 3);
    xtri_context_free(context);
    xtri_points_free(points);
}
END_TEST

static bool stop_in_a_cell(void *data, const char *phase, uint64_t done, uint64_t total) {
    (void)data;
    return strcmp(phase, "breaking ties") != 0 || done >= total;
}

/* A regular polygon less two corners is a long run of ties. */
START_TEST(one_large_cell_can_be_cancelled) {
    xtri_points *points;
    ck_assert_ok(xtri_points_new(&points));
    mpq_t turn;
    mpq_init(turn);
    for (unsigned long i = 1; i < 3000; i++) {
        mpq_set_ui(turn, i, 3000);
        ck_assert_ok(i != 1000 ? xtri_points_add_turn(points, turn) : XTRI_OK);
    }
    mpq_clear(turn);
    xtri_context context = {.threads = 1,
                            .processes = {.count = 1},
                            .progress = stop_in_a_cell,
                            .algorithm = _i == 0 ? XTRI_ALGORITHM_AUTO : XTRI_ALGORITHM_CONCYCLIC};
    xtri_triangulation *result;
    ck_assert_int_eq(xtri_triangulate(&context, points, NULL, &result), XTRI_CANCELLED);
    xtri_points_free(points);
}
END_TEST

static bool stop_within_a_block(void *reports, const char *phase, uint64_t done, uint64_t total) {
    return strcmp(phase, "triangulating") != 0 || done >= total || ++*(int *)reports < 3;
}

START_TEST(a_few_points_that_need_gmp_can_be_cancelled) {
    xtri_points *points = make_points(TURNED_GRID, 3000, 7);
    xtri_context context = {.threads = 1,
                            .processes = {.count = 1},
                            .progress = stop_within_a_block,
                            .progress_data = &(int){0}};
    xtri_triangulation *result;
    ck_assert_int_eq(xtri_triangulate(&context, points, NULL, &result), XTRI_CANCELLED);
    xtri_points_free(points);
}
END_TEST

START_TEST(a_null_context_is_the_defaults) {
    xtri_context_set_threads(NULL, 2);
    xtri_context_set_memory(NULL, 1);
    xtri_context_set_progress(NULL, stop_in_a_cell, NULL);
    xtri_context_set_ties(NULL, XTRI_TIES_SHAPE);
    xtri_context_set_algorithm(NULL, XTRI_ALGORITHM_SCAN);
    size_t edges[2] = {0, 0};
    xtri_context_crossing(NULL, edges);
    ck_assert(edges[0] == SIZE_MAX && edges[1] == SIZE_MAX);
    ck_assert_uint_eq(xtri_context_threads(NULL), 1);
    ck_assert_str_eq(xtri_context_message(NULL), "");
    char version[32];
    (void)snprintf(version, sizeof version, "%d.%d.%d", XTRI_VERSION_MAJOR, XTRI_VERSION_MINOR,
                   XTRI_VERSION_PATCH);
    ck_assert_str_eq(xtri_version(), version);
}
END_TEST

START_TEST(other_rounding_modes_are_refused) {
    static const int modes[] = {FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO};
    xtri_points *points = make_points(UNIFORM, 10, 5);
    xtri_triangulation *result;
    ck_assert_int_eq(fesetround(modes[_i]), 0);
    const xtri_status triangulating = xtri_triangulate(NULL, points, NULL, &result);
    const xtri_status adding = xtri_points_add_text(points, "0.1", "0.2", XTRI_NUMBERS_EXACT);
    ck_assert_int_eq(fesetround(FE_TONEAREST), 0);
    ck_assert_int_eq(triangulating, XTRI_ERROR_FLOAT_MODE);
    ck_assert_int_eq(adding, XTRI_ERROR_FLOAT_MODE);
    xtri_points_free(points);
}
END_TEST

static const char *const tsplib[] = {"a280",    "pcb442",   "pcb3038",
                                     "pla7397", "usa13509", "pla33810"};

START_TEST(tsplib_is_delaunay) {
    FILE *file = fopen(test_corpus_path("tsplib/%s.tsp", tsplib[_i]), "r");
    ck_assert_ptr_nonnull(file);
    xtri_points *points;
    ck_assert_ok(xtri_points_new(&points));
    char line[256];
    char x[64];
    char y[64];
    while (fgets(line, sizeof line, file) != NULL) {
        if (sscanf(line, " %*[0-9] %63s %63s", x, y) == 2) {
            ck_assert_ok(xtri_points_add_text(points, x, y, XTRI_NUMBERS_EXACT));
        }
    }
    (void)fclose(file);
    ck_assert_uint_eq(xtri_points_count(points),
                      strtoul(strpbrk(tsplib[_i], "123456789"), NULL, 10));
    xtri_triangulation *result;
    ck_assert_ok(xtri_triangulate(NULL, points, NULL, &result));
    assert_delaunay(points, result);
    xtri_triangulation_free(result);
    xtri_points_free(points);
}
END_TEST

Suite *test_suite(void) {
    Suite *suite = suite_create("delaunay");
    TCase *results = test_add_case(suite, "results");
    tcase_add_loop_test(results, every_family_is_delaunay, 0, FAMILY_COUNT);
    tcase_add_test(results, patches_are_swept_and_give_up_in_time);
    tcase_add_test(results, cells_equal_brute_force);
    tcase_add_loop_test(results, repeats_are_named_by_the_first, 0, 2);
    tcase_add_test(results, a_large_fan_is_ordered);
    TCase *threads = test_add_case(suite, "threads");
    tcase_add_loop_test(threads, threads_change_nothing, 0, 3);
    tcase_add_loop_test(threads, unsorted_sites_change_nothing, 0, 3);
    TCase *faults = test_add_case(suite, "faults");
    tcase_add_loop_test(faults, every_allocation_can_fail, 0, 7);
    tcase_add_test(faults, every_report_can_cancel);
    tcase_add_test(faults, a_few_points_that_need_gmp_can_be_cancelled);
    tcase_add_loop_test(faults, one_large_cell_can_be_cancelled, 0, 2);
    tcase_add_test(faults, a_null_context_is_the_defaults);
    tcase_add_loop_test(faults, other_rounding_modes_are_refused, 0, 3);
    tcase_add_loop_test(test_add_corpus_case(suite, "corpus"), tsplib_is_delaunay, 0,
                        sizeof tsplib / sizeof *tsplib);
    return suite;
}
