/* The solver for one cell, called directly. */
#include "reference/oracle.h"
#include "support/faults.h"
#include "support/random.h"
#include "support/testing.h"
#include "triangulation/concyclic/concyclic.h"
#include "triangulation/concyclic/polygons.h"

#include <stdlib.h>
#include <string.h>

/* All the points of a set, which run counterclockwise, as one cell. */
typedef struct cell {
    xtri_points *points;
    xtri_sites sites;
    xtri_kernel kernel;
    xtri_index count;
    xtri_index *corners;
    xtri_index *triangles;
} cell;

/* Takes over the points. The corners are listed from point `first`. */
static void open_cell(cell *cell, xtri_points *points, xtri_index first) {
    cell->points = points;
    cell->count = (xtri_index)xtri_points_count(points);
    ck_assert_ok(xtri_sites_init(&cell->sites, points));
    xtri_kernel_init(&cell->kernel, &cell->sites);
    cell->corners = calloc(4 * cell->count, sizeof *cell->corners);
    ck_assert_ptr_nonnull(cell->corners);
    cell->triangles = cell->corners + cell->count;
    for (xtri_index i = 0; i < cell->count; i++) {
        cell->corners[i] = (first + i) % cell->count;
    }
}

static void close_cell(cell *cell) {
    free(cell->corners);
    xtri_kernel_clear(&cell->kernel, NULL);
    xtri_sites_clear(&cell->sites);
    xtri_points_free(cell->points);
}

static xtri_status solve(cell *cell, xtri_ties ties) {
    return xtri_concyclic_triangulate(&cell->kernel, cell->corners, cell->count, ties,
                                      cell->triangles);
}

static bool gives(cell *cell, xtri_ties ties, const xtri_index *expected) {
    ck_assert_ok(solve(cell, ties));
    oracle_sort_triangles(cell->triangles, cell->count - 2);
    return memcmp(cell->triangles, expected, 3 * (cell->count - 2) * sizeof *expected) == 0;
}

static uint64_t comparisons(const cell *cell) {
    return cell->kernel.calls[XTRI_PREDICATE_LENGTHS] + cell->kernel.calls[XTRI_PREDICATE_DOT];
}

static void check_against_recurrence(uint64_t first_seed, uint64_t count, unsigned max_corners) {
    for (uint64_t seed = first_seed; seed < first_seed + count; seed++) {
        test_polygon polygon;
        polygon_generate(&polygon, seed, max_corners);
        cell cell;
        open_cell(&cell, polygon.points, (xtri_index)seed);
        for (xtri_ties ties = XTRI_TIES_FRAME; ties <= XTRI_TIES_SHAPE; ties++) {
            xtri_index expected[3 * POLYGON_MAX_CORNERS];
            polygon_canonical(&polygon, ties, expected);
            ck_assert_msg(gives(&cell, ties, expected), "seed %llu, ties %d",
                          (unsigned long long)seed, ties);
        }
        close_cell(&cell);
    }
}

START_TEST(small_cells_match_the_recurrence) {
    check_against_recurrence(0, 12000, 14);
}
END_TEST

START_TEST(larger_cells_match_the_recurrence) {
    check_against_recurrence(100000, 200, POLYGON_MAX_CORNERS);
}
END_TEST

/* With this many ties the elimination goes over to ranked sides part of the way through. */
START_TEST(nearly_regular_cells_match_the_recurrence) {
    for (unsigned flaw = 0; flaw < POLYGON_MAX_CORNERS; flaw += 11) {
        uint64_t gaps[POLYGON_MAX_CORNERS];
        for (unsigned i = 0; i < POLYGON_MAX_CORNERS; i++) {
            gaps[i] = i == flaw ? 2 : i == (flaw + flaw / 2 + 29) % POLYGON_MAX_CORNERS ? 1 : 3;
        }
        test_polygon polygon;
        polygon_with_gaps(&polygon, gaps, POLYGON_MAX_CORNERS);
        xtri_index expected[3 * POLYGON_MAX_CORNERS];
        polygon_canonical(&polygon, XTRI_TIES_FRAME, expected);
        cell cell;
        open_cell(&cell, polygon.points, flaw);
        ck_assert_msg(gives(&cell, XTRI_TIES_FRAME, expected), "flaw %u", flaw);
        close_cell(&cell);
    }
}
END_TEST

/* Each subset of the regular 12-gon that has corner 0, against the angles themselves. */
/* The odd side is shorter than the rest, or longer, up to more than all of them together. */
START_TEST(cells_with_one_odd_side_match_the_recurrence) {
    const unsigned count = (unsigned)_i;
    const uint64_t others = 2 * (uint64_t)(count - 1);
    const uint64_t odd_gaps[] = {1,          3,          4,          6,      7,
                                 others - 4, others - 2, others - 1, others, others + 1};
    for (unsigned i = 0; i < count * sizeof odd_gaps / sizeof *odd_gaps; i++) {
        uint64_t gaps[POLYGON_MAX_CORNERS];
        for (unsigned side = 0; side < count; side++) {
            gaps[side] = side == i % count ? odd_gaps[i / count] : 2;
        }
        test_polygon polygon;
        polygon_with_gaps(&polygon, gaps, count);
        cell cell;
        open_cell(&cell, polygon.points, i);
        for (xtri_ties ties = XTRI_TIES_FRAME; ties <= XTRI_TIES_SHAPE; ties++) {
            xtri_index expected[3 * POLYGON_MAX_CORNERS];
            polygon_canonical(&polygon, ties, expected);
            ck_assert_msg(gives(&cell, ties, expected), "case %u, ties %d", i, ties);
        }
        close_cell(&cell);
    }
}
END_TEST

START_TEST(one_odd_side_takes_few_comparisons) {
    static uint64_t gaps[4000];
    for (size_t i = 0; i < 4000; i++) {
        gaps[i] = i == 1234 ? (const uint64_t[]){1, 4, 7998}[_i] : 2;
    }
    cell cell;
    open_cell(&cell, polygon_from_gaps(gaps, 4000), 0);
    ck_assert_ok(solve(&cell, XTRI_TIES_FRAME));
    ck_assert_uint_le(comparisons(&cell), 10 * cell.count);
    close_cell(&cell);
}
END_TEST

START_TEST(subsets_of_a_regular_polygon_match_the_brute_force) {
    for (unsigned subset = 1; subset < 1U << 12; subset += 2) {
        const int count = __builtin_popcount(subset);
        if (count < 3 || count > 8) {
            continue;
        }
        oracle_set set;
        oracle_init(&set);
        for (unsigned i = 0; i < 12; i++) {
            if (subset >> i & 1) {
                oracle_add_turn(&set, i, 12);
            }
        }
        const xtri_ties ties = xtri_mix(subset) % 2 ? XTRI_TIES_SHAPE : XTRI_TIES_FRAME;
        xtri_index expected[3 * ORACLE_MAX_TRIANGLES];
        oracle_canonical(&set, ties, expected);
        cell cell;
        open_cell(&cell, oracle_points(&set), subset);
        ck_assert_msg(gives(&cell, ties, expected), "%s", oracle_describe(&set));
        close_cell(&cell);
        oracle_clear(&set);
    }
}
END_TEST

START_TEST(tells_optimal_triangulations_from_the_rest) {
    size_t verdicts[2] = {0};
    for (uint64_t seed = 0; seed < 100; seed++) {
        test_polygon polygon;
        polygon_generate(&polygon, seed, 8);
        oracle_set set;
        oracle_from_points(&set, polygon.points);
        oracle_list all = oracle_enumerate(&set, ORACLE_ALL, ORACLE_ANY_ORDER);
        oracle_list best = oracle_enumerate(&set, ORACLE_MAXMIN, ORACLE_ANY_ORDER);
        cell cell;
        open_cell(&cell, polygon.points, (xtri_index)seed);
        for (size_t i = 0; i < all.count; i++) {
            const xtri_index *triangles = oracle_list_item(&all, i);
            bool optimal;
            ck_assert_ok(xtri_concyclic_is_optimal(&cell.kernel, cell.corners, cell.count,
                                                   triangles, &optimal));
            ck_assert(optimal == (oracle_list_find(&best, triangles, all.size) != SIZE_MAX));
            ck_assert(optimal == polygon_is_optimal(&polygon, triangles));
            verdicts[optimal]++;
        }
        close_cell(&cell);
        oracle_list_clear(&all);
        oracle_list_clear(&best);
        oracle_clear(&set);
    }
    ck_assert(verdicts[false] > 100 && verdicts[true] > 100);
}
END_TEST

typedef enum gap_order {
    GAPS_RANDOM,
    GAPS_RISING,
    GAPS_FALLING,
    GAPS_ON_AN_ARC,
    GAP_ORDERS
} gap_order;

/* The noise is wide enough that no two arcs are likely to be equal. */
static uint64_t comparisons_without_ties(gap_order order, size_t count) {
    uint64_t *gaps = calloc(count, sizeof *gaps);
    ck_assert_ptr_nonnull(gaps);
    xtri_random random = {test_seed(count)};
    for (size_t i = 0; i < count; i++) {
        const uint64_t noise = xtri_random_next(&random);
        gaps[i] = order == GAPS_RISING    ? ((i + 1) << 26) + (noise >> 38)
                  : order == GAPS_FALLING ? ((count - i) << 26) + (noise >> 38)
                                          : 1 + (noise >> 22);
    }
    gaps[0] = order == GAPS_ON_AN_ARC ? UINT64_C(1) << 59 : gaps[0];
    cell cell;
    open_cell(&cell, polygon_from_gaps(gaps, count), 0);
    ck_assert_ok(solve(&cell, XTRI_TIES_SHAPE));
    const uint64_t made = comparisons(&cell);
    close_cell(&cell);
    free(gaps);
    return made;
}

START_TEST(comparisons_grow_linearly_without_ties) {
    for (size_t count = 10000; count <= 100000; count *= 10) {
        const uint64_t made = comparisons_without_ties(_i, count);
        ck_assert_uint_ge(made, count);
        ck_assert_uint_le(made, 20 * count);
    }
}
END_TEST

START_TEST(a_large_lattice_circle_takes_few_comparisons) {
    cell cell;
    open_cell(&cell, polygon_lattice_circle(13), 0);
    ck_assert_ok(solve(&cell, XTRI_TIES_FRAME));
    ck_assert_uint_le(comparisons(&cell), 20 * cell.count);
    close_cell(&cell);
}
END_TEST

static xtri_status solve_and_check(void *data) {
    cell *cell = data;
    bool optimal = true;
    xtri_status status = solve(cell, XTRI_TIES_FRAME);
    if (status == XTRI_OK) {
        status = xtri_concyclic_is_optimal(&cell->kernel, cell->corners, cell->count,
                                           cell->triangles, &optimal);
    }
    ck_assert(optimal);
    return status;
}

START_TEST(survives_each_failed_allocation) {
    uint64_t gaps[2100];
    for (size_t i = 0; i < 2100; i++) {
        gaps[i] = i % 7 == 0 ? 3 : 2;
    }
    cell cell;
    open_cell(&cell, polygon_from_gaps(gaps, _i == 0 ? 301 : 2100), 5);
    test_fail_each_allocation(solve_and_check, &cell);
    close_cell(&cell);
}
END_TEST

/* Makes one allocation of its own, which is then the only one that can fail. */
static xtri_status solve_small_cells(void *data) {
    cell *cells = data;
    void *volatile own = malloc(1);
    if (own == NULL) {
        return XTRI_ERROR_MEMORY;
    }
    free(own);
    for (size_t i = 0; i < 2000; i++) {
        ck_assert_ok(solve(&cells[i], XTRI_TIES_SHAPE));
    }
    return XTRI_OK;
}

START_TEST(small_cells_allocate_nothing) {
    static cell cells[2000];
    for (xtri_index i = 0; i < 2000; i++) {
        test_polygon polygon;
        polygon_generate(&polygon, i, 16);
        open_cell(&cells[i], polygon.points, i);
    }
    ck_assert_uint_eq(test_fail_each_allocation(solve_small_cells, cells), 1);
    for (size_t i = 0; i < 2000; i++) {
        close_cell(&cells[i]);
    }
}
END_TEST

Suite *test_suite(void) {
    Suite *suite = suite_create("concyclic solver");
    TCase *answers = test_add_case(suite, "answers");
    tcase_add_test(answers, small_cells_match_the_recurrence);
    tcase_add_test(answers, larger_cells_match_the_recurrence);
    tcase_add_test(answers, nearly_regular_cells_match_the_recurrence);
    tcase_add_loop_test(answers, cells_with_one_odd_side_match_the_recurrence, 5, 15);
    tcase_add_loop_test(answers, one_odd_side_takes_few_comparisons, 0, 3);
    tcase_add_test(answers, subsets_of_a_regular_polygon_match_the_brute_force);
    tcase_add_test(answers, tells_optimal_triangulations_from_the_rest);
    TCase *work = test_add_case(suite, "work");
    tcase_add_loop_test(work, comparisons_grow_linearly_without_ties, 0, GAP_ORDERS);
    tcase_add_test(work, a_large_lattice_circle_takes_few_comparisons);
    tcase_add_loop_test(work, survives_each_failed_allocation, 0, 2);
    tcase_add_test(work, small_cells_allocate_nothing);
    return suite;
}
