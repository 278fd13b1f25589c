/* Graphs, diagrams, polygons and surfaces. */
#include "program.h"

#include <math.h>

static void graphs(void) {
    xtri_graph *graph;
    OK(xtri_graph_new(context, square, XTRI_GRAPH_EMST, &graph));
    CHECK(xtri_graph_size(graph) == 3);
    SAME(xtri_graph_edges(graph), 0, 1, 0, 3, 2, 3);
    xtri_graph_free(graph);

    xtri_voronoi *voronoi;
    size_t count;
    OK(xtri_voronoi_new(context, square, &voronoi));
    CHECK(xtri_voronoi_vertex_count(voronoi) == 1 && xtri_voronoi_edge_count(voronoi) == 4);
    OK(xtri_voronoi_vertex(voronoi, 0, x, y));
    CHECK(is(x, 1, 1) && is(y, 1, 1));
    SAME(xtri_voronoi_cell(voronoi, 0, &count), 0, 1, 2, 3);
    SAME(xtri_voronoi_edges(voronoi), 0, 1, 0, XTRI_NONE);
    OK(xtri_voronoi_direction(voronoi, 0, x, y));
    CHECK(count == 4 && is(x, 0, 1) && is(y, -2, 1));
    OK(xtri_voronoi_origin(voronoi, 0, x, y));
    CHECK(is(x, 1, 1) && is(y, 1, 1));
    xtri_voronoi_free(voronoi);
}

/* A weight of 2 at the origin moves both of its borders from 1 to 3/2. */
static void power_diagrams(void) {
    xtri_points *points = POINTS(0, 0, 2, 0, 0, 2);
    xtri_values *weights = VALUES(2, 0, 0);
    xtri_voronoi *diagram;
    size_t count;
    double xy[2];
    OK(xtri_power_diagram(context, points, weights, &diagram));
    CHECK(xtri_voronoi_vertex_count(diagram) == 1);
    OK(xtri_voronoi_vertex_doubles(context, diagram, xy));
    HOLDS(xy, double, 1.5, 1.5);
    OK(xtri_values_get(xtri_voronoi_weights(diagram), 0, x));
    SAME(xtri_voronoi_delaunay_cell(diagram, 0, &count), 0, 1, 2);
    CHECK(is(x, 2, 1) && count == 3);
    SAME(xtri_voronoi_delaunay_offsets(diagram), 0, 3);
    SAME(xtri_voronoi_delaunay_corners(diagram), 0, 1, 2);
    xtri_voronoi_free(diagram);

    xtri_triangulation *clip;
    xtri_polygons *regions;
    OK(xtri_triangulate(context, square, NULL, &clip));
    OK(xtri_power_regions(context, points, weights, clip, &regions));
    OK(xtri_polygons_area(regions, 0, x));
    CHECK(is(x, 9, 4));
    xtri_polygons_free(regions);
    xtri_triangulation_free(clip);
    xtri_values_free(weights);
    xtri_points_free(points);
}

static void polygons(void) {
    xtri_polygons *shapes;
    bool spoiled[4];
    OK(xtri_voronoi_regions(context, square, NULL, &shapes));
    CHECK(xtri_polygons_count(shapes, XTRI_LEVEL_SHAPES) == 4);
    SAME(xtri_polygons_labels(shapes), 0, 1, 2, 3);
    HOLDS(xtri_polygons_offsets(shapes, XTRI_LEVEL_RINGS), size_t, 0, 4, 8, 12, 16);
    OK(xtri_polygons_corner(shapes, xtri_polygons_corners(shapes)[1], x, y));
    CHECK(is(x, 1, 1) && is(y, -1, 5));
    OK(xtri_polygons_spoiled(context, shapes, spoiled));
    HOLDS(spoiled, bool, false, false, false, false);
    xtri_polygons_free(shapes);

    xtri_points *points = POINTS(0, 0, 2, 0, 2, 2, 0, 2, 50, 1);
    xtri_triangulation *mesh;
    size_t count;
    OK(xtri_triangulate(context, points, NULL, &mesh));
    OK(xtri_keep_alpha_shape(context, mesh, fraction(3, 2)));
    OK(xtri_outline(context, mesh, false, &shapes));
    SAME(xtri_polygons_corners(shapes), 0, 1, 2, 3);
    SAME(xtri_polygons_rounded_corners(shapes), 0, 1, 2, 3);
    HOLDS(xtri_polygons_doubles(shapes, &count), double, 0, 0, 2, 0, 2, 2, 0, 2);
    OK(xtri_polygons_area(shapes, 0, x));
    CHECK(is(x, 4, 1) && count == 5);
    xtri_polygons_free(shapes);
    xtri_triangulation_free(mesh);
    xtri_points_free(points);
}

static void grids(void) {
    xtri_grid *grid;
    double columns[3], rows[2];
    OK(xtri_grid_new(kite, 4, 2, &grid));
    OK(xtri_grid_node(grid, 1, 1, x, y));
    CHECK(is(x, 8, 3) && is(y, 3, 1));
    OK(xtri_grid_spacing(grid, x, y));
    CHECK(is(x, 8, 3) && is(y, 6, 1));
    xtri_grid_free(grid);
    OK(xtri_grid_new_spaced(kite, fraction(7, 2), x, &grid));
    CHECK(xtri_grid_columns(grid) == 3 && xtri_grid_rows(grid) == 2);
    OK(xtri_grid_doubles(grid, columns, rows));
    HOLDS(columns, double, 0, 3.5, 7);
    HOLDS(rows, double, -3, 0.5);
    xtri_grid_free(grid);
}

static void interpolation(void) {
    static const double at_centre[] = {[XTRI_INTERPOLATION_LINEAR] = 0,
                                       [XTRI_INTERPOLATION_NATURAL] = 3,
                                       [XTRI_INTERPOLATION_NEAREST] = 4};
    xtri_values *heights = VALUES(4, 0, 8, 0, 9);
    xtri_points *queries = POINTS(1, 1, 3, 3);
    xtri_grid *grid;
    OK(xtri_grid_new(square, 3, 3, &grid));
    for (xtri_interpolation method = 0; method <= XTRI_INTERPOLATION_NEAREST; method++) {
        xtri_interpolator *interpolator;
        double results[9];
        xtri_index pair[2];
        size_t conflicts;
        OK(xtri_interpolator_new(context, square, NULL, method, &interpolator));
        OK(xtri_interpolate(context, interpolator, heights, 1, queries, results));
        CHECK(results[0] == at_centre[method]);
        CHECK(method == XTRI_INTERPOLATION_NEAREST ? results[1] == 8 : isnan(results[1]));
        OK(xtri_interpolate_grid(context, interpolator, heights, 1, grid, results));
        CHECK(results[0] == 4 && results[4] == at_centre[method] && results[8] == 8);
        OK(xtri_interpolator_conflicts(interpolator, heights, 1, &conflicts, pair));
        CHECK(conflicts == 1 && pair[0] == 4 && pair[1] == 0);
        xtri_interpolator_free(interpolator);
    }
    xtri_grid_free(grid);
    xtri_points_free(queries);
    xtri_values_free(heights);
}

void check_shapes(void) {
    graphs();
    power_diagrams();
    polygons();
    grids();
    interpolation();
}
