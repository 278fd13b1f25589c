/* The Voronoi diagram against distances in plain GMP. */
#include "reference/oracle.h"
#include "support/faults.h"
#include "support/testing.h"

#include <string.h>

typedef struct diagram {
    oracle_set set;
    xtri_points *points;
    xtri_voronoi *voronoi;
    mpq_t at[2];
    mpq_t way[2];
} diagram;

/* Takes a set that has been filled in. */
static void build(diagram *diagram) {
    diagram->points = oracle_points(&diagram->set);
    ck_assert_ok(xtri_voronoi_new(NULL, diagram->points, &diagram->voronoi));
    mpq_inits(diagram->at[0], diagram->at[1], diagram->way[0], diagram->way[1], NULL);
}

static void clear(diagram *diagram) {
    mpq_clears(diagram->at[0], diagram->at[1], diagram->way[0], diagram->way[1], NULL);
    xtri_voronoi_free(diagram->voronoi);
    xtri_points_free(diagram->points);
    oracle_clear(&diagram->set);
}

static uint32_t mask_of(const xtri_index *points, size_t count) {
    uint32_t mask = 0;
    for (size_t i = 0; i < count; i++) {
        mask |= UINT32_C(1) << points[i];
    }
    return mask;
}

/* The first copies that are nearest to diagram->at, as a mask. */
static uint32_t nearest_points(const diagram *diagram) {
    const oracle_set *set = &diagram->set;
    mpq_t least;
    mpq_t dx;
    mpq_t dy;
    mpq_inits(least, dx, dy, NULL);
    uint32_t mask = 0;
    for (xtri_index i = 0; i < set->count; i++) {
        mpq_sub(dx, set->x[i], diagram->at[0]);
        mpq_sub(dy, set->y[i], diagram->at[1]);
        mpq_mul(dx, dx, dx);
        mpq_mul(dy, dy, dy);
        mpq_add(dx, dx, dy);
        if (i == 0 || mpq_cmp(dx, least) < 0) {
            mpq_set(least, dx);
            mask = 0;
        }
        mask |= (uint32_t)(mpq_equal(dx, least) && oracle_first_copy(set, i) == i) << i;
    }
    mpq_clears(least, dx, dy, NULL);
    return mask;
}

static bool is_cell(const oracle_ring *cell, const xtri_index *corners, size_t count) {
    size_t start = 0;
    for (size_t i = 0; i < cell->count; i++) {
        start = cell->corner[i] < cell->corner[start] ? i : start;
    }
    bool equal = cell->count == count;
    for (size_t i = 0; equal && i < count; i++) {
        equal = corners[i] == cell->corner[(start + i) % count];
    }
    return equal;
}

static void check_vertices(diagram *diagram) {
    oracle_ring cells[ORACLE_MAX_TRIANGLES];
    const size_t cell_count = oracle_cells(&diagram->set, cells);
    ck_assert_uint_eq(xtri_voronoi_vertex_count(diagram->voronoi), cell_count);
    uint64_t last = 0;
    for (size_t v = 0; v < cell_count; v++) {
        size_t count = 0;
        const xtri_index *corners = xtri_voronoi_delaunay_cell(diagram->voronoi, v, &count);
        bool found = false;
        for (size_t i = 0; i < cell_count; i++) {
            found |= is_cell(&cells[i], corners, count);
        }
        const uint64_t key = (uint64_t)corners[0] << 32 | corners[1];
        ck_assert_ok(xtri_voronoi_vertex(diagram->voronoi, v, diagram->at[0], diagram->at[1]));
        const bool is_centre = diagram->set.turns
                                   ? mpq_sgn(diagram->at[0]) == 0 && mpq_sgn(diagram->at[1]) == 0
                                   : nearest_points(diagram) == mask_of(corners, count);
        ck_assert_msg(found && key > last && is_centre, "%s", oracle_describe(&diagram->set));
        last = key;
    }
}

static bool has_side(const xtri_voronoi *voronoi, xtri_index vertex, xtri_index a, xtri_index b) {
    size_t count = 0;
    const xtri_index *corners = xtri_voronoi_delaunay_cell(voronoi, vertex, &count);
    for (size_t i = 0; i < count; i++) {
        if (corners[i] == a) {
            return corners[(i + 1) % count] == b;
        }
    }
    return vertex == XTRI_NONE;
}

/* Moves halfway along a bounded edge, and one step along another. */
static void step_into_edge(diagram *diagram, size_t edge, const xtri_index *row) {
    const bool bounded = row[2] != XTRI_NONE && row[3] != XTRI_NONE;
    mpq_t *way = diagram->way;
    ck_assert_ok(xtri_voronoi_origin(diagram->voronoi, edge, diagram->at[0], diagram->at[1]));
    ck_assert_ok(bounded ? xtri_voronoi_vertex(diagram->voronoi, row[3], way[0], way[1])
                         : xtri_voronoi_direction(diagram->voronoi, edge, way[0], way[1]));
    for (size_t axis = 0; axis < 2; axis++) {
        mpq_add(diagram->at[axis], diagram->at[axis], way[axis]);
        mpq_div_2exp(diagram->at[axis], diagram->at[axis], bounded);
    }
}

static void check_edges(diagram *diagram) {
    xtri_graph *graph = NULL;
    ck_assert_ok(xtri_graph_new(NULL, diagram->points, XTRI_GRAPH_DELAUNAY, &graph));
    ck_assert_uint_eq(xtri_voronoi_edge_count(diagram->voronoi), xtri_graph_size(graph));
    for (size_t i = 0; i < xtri_graph_size(graph); i++) {
        const xtri_index *row = &xtri_voronoi_edges(diagram->voronoi)[4 * i];
        step_into_edge(diagram, i, row);
        ck_assert_msg(memcmp(row, &xtri_graph_edges(graph)[2 * i], 2 * sizeof *row) == 0 &&
                          has_side(diagram->voronoi, row[2], row[0], row[1]) &&
                          has_side(diagram->voronoi, row[3], row[1], row[0]) &&
                          (diagram->set.turns || nearest_points(diagram) == mask_of(row, 2)),
                      "edge %zu of %s", i, oracle_describe(&diagram->set));
    }
    xtri_graph_free(graph);
}

START_TEST(is_made_of_the_places_with_several_nearest_points) {
    static const unsigned options[] = {ORACLE_PLAIN, ORACLE_PLAIN, ORACLE_CONCYCLIC, ORACLE_TURNS};
    for (uint64_t seed = 0; seed < 200; seed++) {
        diagram diagram;
        oracle_generate(&diagram.set, seed, 13, options[seed % 4]);
        build(&diagram);
        check_vertices(&diagram);
        check_edges(&diagram);
        clear(&diagram);
    }
}
END_TEST

START_TEST(has_only_lines_for_collinear_points) {
    static const long steps[] = {3, 3, 0, 8, 1};
    static const size_t lines[] = {0, 0, 0, 1, 2, 3};
    diagram diagram;
    oracle_init(&diagram.set);
    for (int i = 0; i < _i; i++) {
        oracle_add(&diagram.set, steps[i], -2 * steps[i]);
    }
    build(&diagram);
    ck_assert_uint_eq(xtri_voronoi_vertex_count(diagram.voronoi), 0);
    ck_assert_uint_eq(xtri_voronoi_edge_count(diagram.voronoi), lines[_i]);
    check_edges(&diagram);
    clear(&diagram);
}
END_TEST

/* The points are 7/8, 1/4 and 3/8 of a turn, and a ray halves each arc between them. */
START_TEST(gives_the_rays_of_turns_as_turns) {
    static const unsigned long sixteenths[] = {1, 10, 5};
    diagram diagram;
    oracle_init(&diagram.set);
    oracle_add_turn(&diagram.set, 7, 8);
    oracle_add_turn(&diagram.set, 1, 4);
    oracle_add_turn(&diagram.set, 3, 8);
    build(&diagram);
    for (size_t i = 0; i < 3; i++) {
        ck_assert_ok(xtri_voronoi_direction(diagram.voronoi, i, diagram.way[0], diagram.way[1]));
        ck_assert_int_eq(mpq_cmp_ui(diagram.way[0], sixteenths[i], 16), 0);
        ck_assert_int_eq(mpq_sgn(diagram.way[1]), 0);
    }
    clear(&diagram);
}
END_TEST

START_TEST(gives_vertices_and_cells_in_bulk) {
    static const int64_t xy[] = {0, 0, 2, 0, 2, 2, 0, 2, 1, 5};
    static const double centres[] = {1, 1, 1, 10.0 / 3};
    static const xtri_index offsets[] = {0, 4, 7};
    static const xtri_index corners[] = {0, 1, 2, 3, 2, 4, 3};
    diagram diagram;
    oracle_init(&diagram.set);
    for (size_t i = 0; i < 5; i++) {
        oracle_add(&diagram.set, xy[2 * i], xy[2 * i + 1]);
    }
    build(&diagram);
    double rounded[4];
    ck_assert_ok(xtri_voronoi_vertex_doubles(NULL, diagram.voronoi, rounded));
    ck_assert_mem_eq(rounded, centres, sizeof centres);
    ck_assert_mem_eq(xtri_voronoi_delaunay_offsets(diagram.voronoi), offsets, sizeof offsets);
    ck_assert_mem_eq(xtri_voronoi_delaunay_corners(diagram.voronoi), corners, sizeof corners);
    ck_assert_int_eq(xtri_voronoi_vertex_doubles(NULL, diagram.voronoi, NULL), XTRI_ERROR_ARGUMENT);
    clear(&diagram);
}
END_TEST

static xtri_status build_and_free(void *points) {
    xtri_voronoi *voronoi = NULL;
    const xtri_status status = xtri_voronoi_new(NULL, points, &voronoi);
    ck_assert((status == XTRI_OK) == (voronoi != NULL));
    xtri_voronoi_free(voronoi);
    return status;
}

/* Cancels at the diagram's report of that number. */
static bool count_down(void *data, const char *phase, uint64_t done, uint64_t total) {
    int *reports = data;
    ck_assert(total == 0 || done <= total);
    return strcmp(phase, "Voronoi diagram") != 0 || (*reports)-- > 0;
}

START_TEST(can_be_cancelled_in_every_pass) {
    xtri_context *context;
    xtri_points *points;
    xtri_voronoi *voronoi;
    int reports = _i;
    ck_assert_ok(xtri_context_new(&context));
    ck_assert_ok(xtri_points_new(&points));
    ck_assert_ok(xtri_points_add_integers(points, (int64_t[]){0, 0, 1, 0, 0, 1}, 3));
    xtri_context_set_progress(context, count_down, &reports);
    ck_assert_int_eq(xtri_voronoi_new(context, points, &voronoi), XTRI_CANCELLED);
    ck_assert_ptr_null(voronoi);
    xtri_points_free(points);
    xtri_context_free(context);
}
END_TEST

START_TEST(fails_cleanly) {
    diagram diagram;
    oracle_init(&diagram.set);
    for (long i = 0; i < 25; i++) {
        oracle_add(&diagram.set, i % 5, i / 5);
    }
    build(&diagram);
    test_fail_each_allocation(build_and_free, diagram.points);

    const xtri_voronoi *voronoi = diagram.voronoi;
    mpq_t *at = diagram.at;
    size_t count = 1;
    ck_assert_int_eq(build_and_free(NULL), XTRI_ERROR_ARGUMENT);
    ck_assert_int_eq(xtri_voronoi_new(NULL, diagram.points, NULL), XTRI_ERROR_ARGUMENT);
    ck_assert_int_eq(xtri_voronoi_vertex(voronoi, 16, at[0], at[1]), XTRI_ERROR_ARGUMENT);
    ck_assert_int_eq(xtri_voronoi_origin(voronoi, 40, at[0], at[1]), XTRI_ERROR_ARGUMENT);
    ck_assert_int_eq(xtri_voronoi_direction(voronoi, 40, at[0], at[1]), XTRI_ERROR_ARGUMENT);
    ck_assert_ptr_null(xtri_voronoi_cell(voronoi, 16, &count));
    ck_assert_uint_eq(count, 0);
    clear(&diagram);
}
END_TEST

Suite *test_suite(void) {
    Suite *suite = suite_create("voronoi");
    TCase *voronoi = test_add_case(suite, "voronoi");
    tcase_add_test(voronoi, is_made_of_the_places_with_several_nearest_points);
    tcase_add_loop_test(voronoi, has_only_lines_for_collinear_points, 0, 6);
    tcase_add_test(voronoi, gives_the_rays_of_turns_as_turns);
    tcase_add_test(voronoi, gives_vertices_and_cells_in_bulk);
    tcase_add_loop_test(voronoi, can_be_cancelled_in_every_pass, 0, 5);
    tcase_add_test(voronoi, fails_cleanly);
    return suite;
}
