/* Triangulations and their domains: plain, lifted, edited and refined. */
#include "program.h"

#include <math.h>

static void queries(void) {
    xtri_triangulation *mesh;
    uint64_t flips;
    OK(xtri_flip_to_delaunay(context, square, NULL, LIST(0, 1, 2, 0, 2, 3), 2, &mesh, &flips));
    CHECK(flips == 0 && xtri_triangulation_size(mesh) == 2);
    SAME(xtri_triangulation_triangles(mesh), 0, 1, 3, 1, 2, 3);
    CHECK(xtri_triangulation_first_copy(mesh, 4) == 0);
    CHECK(xtri_triangulation_first_copy(mesh, 5) == XTRI_NONE);

    xtri_topology *topology;
    xtri_index list[10];
    size_t count;
    OK(xtri_topology_new(context, mesh, &topology));
    SAME(xtri_topology_neighbors(topology), 1, XTRI_NONE, XTRI_NONE, XTRI_NONE, 0, XTRI_NONE);
    SAME(xtri_topology_hull(topology, &count), 0, 1, 2, 3);
    CHECK(count == 4 && xtri_topology_edge_count(topology) == 5);
    OK(xtri_topology_edges(topology, list));
    SAME(list, 0, 1, 0, 3, 1, 2, 1, 3, 2, 3);
    OK(xtri_topology_cells(context, topology, list, &count));
    CHECK(count == 1 && list[0] == 0 && list[1] == 0);

    xtri_locator *locator;
    xtri_location location;
    OK(xtri_locator_new(context, topology, &locator));
    OK(xtri_locate(locator, square, 2, &location));
    CHECK(location.place == XTRI_PLACE_VERTEX && location.triangle == 1 && location.corner == 1);
    xtri_location all[5];
    OK(xtri_locate_all(context, locator, dice, all));
    CHECK(all[4].place == XTRI_PLACE_EDGE && all[4].triangle == 0 && all[4].corner == 0);
    mpq_t weights[3];
    mpq_inits(weights[0], weights[1], weights[2], NULL);
    OK(xtri_barycentric(mesh, 0, square, 2, weights));
    CHECK(is(weights[0], -1, 1) && is(weights[1], 1, 1) && is(weights[2], 1, 1));
    mpq_clears(weights[0], weights[1], weights[2], NULL);
    xtri_locator_free(locator);
    xtri_topology_free(topology);
    xtri_triangulation_free(mesh);
}

static void domains(void) {
    xtri_domain *domain;
    xtri_triangulation *mesh;
    size_t edges[2];
    OK(xtri_domain_new(&domain));
    OK(xtri_domain_add_edges(domain, LIST(0, 2, 1, 3), 2));
    CHECK(xtri_triangulate(context, square, domain, &mesh) == XTRI_ERROR_CROSSING);
    CHECK(xtri_context_message(context) != NULL);
    xtri_context_crossing(context, edges);
    CHECK(edges[0] == 0 && edges[1] == 1);

    xtri_points *seeds;
    OK(xtri_points_new(&seeds));
    OK(xtri_points_add_doubles(seeds, (const double[]){1, 0.5}, 1));
    OK(xtri_domain_add_hole_seeds(domain, seeds));
    xtri_points_free(seeds);
    OK(xtri_domain_add_ring(domain, LIST(0, 1, 2, 3), 4, false));
    xtri_domain_set_exterior(domain, XTRI_EXTERIOR_REMOVE);
    xtri_domain_set_split_crossings(domain, true);
    OK(xtri_triangulate(context, square, domain, &mesh));
    CHECK(xtri_triangulation_size(mesh) == 3 && xtri_triangulation_is_forced(mesh, 0, 5));
    SAME(xtri_triangulation_triangles(mesh), 0, 5, 3, 1, 2, 5, 2, 3, 5);
    OK(xtri_points_get(xtri_triangulation_points(mesh), 5, x, y));
    CHECK(is(x, 1, 1) && is(y, 1, 1));
    xtri_triangulation_free(mesh);
    xtri_domain_free(domain);

    double value = -1;
    CHECK(xtri_context_statistic(context, 0, &value) != NULL && value >= 0);
    CHECK(xtri_context_statistic(context, SIZE_MAX, &value) == NULL);
}

static void given_triangles(void) {
    xtri_triangulation *mesh;
    xtri_index first[5];
    size_t count;
    OK(xtri_triangulation_from_triangles(context, square, NULL, LIST(3, 2, 0, 4, 1, 2), 2, &mesh));
    SAME(xtri_triangulation_triangles(mesh), 0, 1, 2, 0, 2, 3);
    SAME(xtri_triangulation_repeats(mesh, &count), 4, 0);
    CHECK(count == 1);
    OK(xtri_first_copies(context, square, first));
    SAME(first, 0, 1, 2, 3, 0);
    xtri_triangulation_free(mesh);
}

/* The lower right half of the square is a ring, and the upper left one has a seed. */
static void regions(void) {
    xtri_domain *domain;
    xtri_points *seeds = POINTS(0.5, 1.5);
    OK(xtri_domain_new(&domain));
    CHECK(!xtri_domain_is_polygon(domain));
    OK(xtri_domain_add_ring(domain, LIST(0, 1, 2), 3, false));
    OK(xtri_domain_add_edges(domain, LIST(2, 3), 1));
    OK(xtri_domain_add_ring_region(domain, 0, 1));
    OK(xtri_domain_add_region_seeds(domain, seeds));
    OK(xtri_domain_limit_area(domain, 1, fraction(1, 4)));
    xtri_domain_set_fill(domain, XTRI_FILL_NONZERO);
    CHECK(xtri_domain_is_polygon(domain) && xtri_domain_fill(domain) == XTRI_FILL_NONZERO);
    xtri_domain_set_exterior(domain, XTRI_EXTERIOR_KEEP);

    xtri_index pairs[8], rings[4];
    CHECK(xtri_domain_edge_count(domain) == 4 && xtri_domain_ring_count(domain) == 1);
    xtri_domain_edges(domain, pairs, rings);
    SAME(pairs, 0, 1, 1, 2, 2, 0, 2, 3);
    SAME(rings, 0, 0, 0, XTRI_NONE);
    CHECK(!xtri_domain_ring_is_hole(domain, 0) && xtri_domain_hole_seeds(domain) == NULL);
    CHECK(xtri_domain_exterior(domain) == XTRI_EXTERIOR_KEEP);
    CHECK(!xtri_domain_splits_crossings(domain) && xtri_domain_region_count(domain) == 2);
    HOLDS(xtri_points_doubles(xtri_domain_region_seeds(domain)), double, 0.5, 1.5);
    OK(xtri_domain_get_region(domain, 1, rings, y));
    CHECK(rings[0] == XTRI_NONE && rings[1] == 0 && is(y, 1, 4));

    xtri_triangulation *mesh;
    OK(xtri_triangulate(context, square, domain, &mesh));
    SAME(xtri_triangulation_triangles(mesh), 0, 1, 2, 0, 2, 3);
    SAME(xtri_triangulation_regions(mesh), 0, 1);
    CHECK(xtri_triangulation_stray_hole(mesh) == XTRI_NONE);
    CHECK(xtri_triangulation_forced_count(mesh) == 4);
    OK(xtri_triangulation_forced_edges(mesh, pairs));
    SAME(pairs, 0, 1, 0, 2, 1, 2, 2, 3);
    xtri_triangulation_free(mesh);
    xtri_domain_free(domain);
    xtri_points_free(seeds);

    xtri_points *lattice = POINTS(0, 0, 2, 0, 0, 2);
    OK(xtri_points_add_lattice(context, lattice, NULL));
    CHECK(xtri_points_count(lattice) == 6);
    HOLDS(xtri_points_doubles(lattice) + 6, double, 0, 1, 1, 0, 1, 1);
    xtri_points_free(lattice);
}

static void liftings(void) {
    xtri_values *values = VALUES(0, 1, 0, 1, 5);
    xtri_triangulation *mesh;
    size_t count;
    OK(xtri_triangulate_lifted(context, dice, values, XTRI_LIFT_HEIGHTS, &mesh));
    SAME(xtri_triangulation_triangles(mesh), 0, 1, 2, 0, 2, 3);
    SAME(xtri_triangulation_hidden(mesh, &count), 4);
    CHECK(count == 1);
    xtri_triangulation_free(mesh);
    OK(xtri_triangulate_lifted(context, dice, values, XTRI_LIFT_WEIGHTS, &mesh));
    SAME(xtri_triangulation_triangles(mesh), 0, 1, 4, 0, 4, 3, 1, 2, 4, 2, 3, 4);
    xtri_triangulation_free(mesh);
    xtri_values_free(values);
}

static void editing(void) {
    xtri_editor *editor, *copy;
    xtri_index index, list[4];
    OK(xtri_editor_new(context, square, NULL, &editor));
    OK(xtri_editor_add_edge(context, editor, 2, 0));
    CHECK(xtri_editor_add_edge(context, editor, 1, 3) == XTRI_ERROR_CROSSING);
    xtri_editor_crossing(editor, list);
    CHECK((1u << list[0] | 1u << list[1] | 1u << list[2] | 1u << list[3]) == 15);
    OK(xtri_editor_insert(context, editor, dice, 4, &index));
    CHECK(index == 5 && xtri_points_count(xtri_editor_points(editor)) == 6);
    OK(xtri_editor_copy(editor, &copy));
    xtri_editor_free(editor);

    size_t count;
    OK(xtri_editor_find(context, copy, dice, 4, list, &count));
    CHECK(count == 1 && list[0] == 5 && xtri_editor_vertex_count(copy) == 5);
    OK(xtri_editor_remove(context, copy, 5));
    CHECK(xtri_editor_vertex(copy, 5) == XTRI_NONE && xtri_editor_vertex(copy, 4) == 0);
    CHECK(xtri_editor_edge_count(copy) == 1);
    OK(xtri_editor_edges(copy, list));
    SAME(list, 0, 2);

    const xtri_index *triangles;
    xtri_location location;
    OK(xtri_editor_locate(context, copy, dice, 4, &location));
    CHECK(location.place == XTRI_PLACE_EDGE && location.triangle == 0 && location.corner == 1);
    OK(xtri_editor_remove_edge(context, copy, 0, 2));
    OK(xtri_editor_triangles(context, copy, &triangles, &count));
    CHECK(count == 2);
    SAME(triangles, 0, 1, 3, 1, 2, 3);
    xtri_editor_free(copy);
}

static double smaller_on_the_left(void *data, double at_x, double at_y) {
    (void)at_y;
    ++*(size_t *)data;
    return at_x < 1 ? 0.25 : INFINITY;
}

/* Where the points go is not promised, so this checks the bounds. */
static void refining(void) {
    xtri_quality *quality;
    xtri_refinement *refinement;
    size_t calls = 0, exempt, folded, failing, bins[9];
    OK(xtri_quality_new(&quality));
    CHECK(xtri_quality_set_min_angle(quality, fraction(60, 1)) == XTRI_ERROR_ARGUMENT);
    OK(xtri_quality_set_min_angle(quality, fraction(20, 1)));
    OK(xtri_quality_set_max_area(quality, fraction(1, 2)));
    xtri_quality_set_size(quality, smaller_on_the_left, &calls);
    xtri_quality_set_boundary(quality, XTRI_BOUNDARY_CONFORMING);
    xtri_quality_set_max_points(quality, 1);
    CHECK(xtri_refine(context, dice, NULL, quality, &refinement) == XTRI_ERROR_BUDGET);
    xtri_quality_set_max_points(quality, 100);
    OK(xtri_refine(context, dice, NULL, quality, &refinement));
    const xtri_triangulation *mesh = xtri_refinement_triangulation(refinement);
    const xtri_points *points = xtri_triangulation_points(mesh);
    const size_t added = xtri_refinement_added(refinement);
    (void)xtri_refinement_exempt(refinement, &exempt);
    CHECK(calls > 0 && exempt == 0 && xtri_points_count(points) == 5 + added);
    CHECK(xtri_triangulation_size(mesh) > 8);
    OK(xtri_refinement_check_rounded(context, refinement, XTRI_NUMBERS_DOUBLE, &folded, &failing));
    OK(xtri_angle_histogram(context, mesh, 9, bins, NULL));
    CHECK(folded == 0 && bins[0] == 0);

    xtri_values *abscissas = VALUES(0, 2, 2, 0, 1);
    double results[100];
    OK(xtri_refinement_interpolate(context, refinement, abscissas, 1, results));
    for (size_t i = 0; i < added; i++) {
        CHECK(results[i] == xtri_points_doubles(points)[2 * (5 + i)]);
    }
    xtri_values_free(abscissas);
    xtri_refinement_free(refinement);

    double extremes[2];
    OK(xtri_refinement_from_points(context, dice, 1, NULL, NULL, &refinement));
    CHECK(xtri_refinement_added(refinement) == 1);
    OK(xtri_angle_histogram(context, xtri_refinement_triangulation(refinement), 4, bins, extremes));
    HOLDS(bins, size_t, 0, 8, 4, 0);
    HOLDS(extremes, double, 45, 90);
    xtri_refinement_free(refinement);
    xtri_quality_free(quality);
}

void check_triangulations(void) {
    queries();
    domains();
    given_triangles();
    regions();
    liftings();
    editing();
    refining();
}
