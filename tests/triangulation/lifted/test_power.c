/* Power diagrams and their regions against the definition: the least power. */
#include "support/faults.h"
#include "triangulation/lifted/draw.h"

/* The points to which a place has the least power, which is h - 2 p . q + |q|^2. */
static uint32_t nearest(const lower_hull *hull, const mpq_t x, const mpq_t y) {
    mpq_t least, power, term;
    mpq_inits(least, power, term, NULL);
    uint32_t found = 0;
    for (xtri_index i = 0; i < hull->set.count; i++) {
        mpq_mul(power, hull->set.x[i], x);
        mpq_mul(term, hull->set.y[i], y);
        mpq_add(power, power, term);
        mpq_add(power, power, power);
        mpq_sub(power, hull->height[i], power);
        const int sign = found == 0 ? -1 : mpq_cmp(power, least);
        if (oracle_first_copy(&hull->set, i) == i && sign <= 0) {
            found = (sign == 0 ? found : 0) | UINT32_C(1) << i;
            mpq_set(least, power);
        }
    }
    mpq_clears(least, power, term, NULL);
    return found;
}

static void check_diagram(const lower_hull *hull, const xtri_voronoi *diagram, mpq_t xy[2]) {
    EXPECT(xtri_voronoi_vertex_count(diagram) == hull->face_count);
    double doubles[2 * ORACLE_MAX_TRIANGLES];
    EXPECT(xtri_voronoi_vertex_doubles(NULL, diagram, doubles) == XTRI_OK);
    for (size_t v = 0; v < hull->face_count; v++) {
        EXPECT(xtri_voronoi_vertex(diagram, v, xy[0], xy[1]) == XTRI_OK);
        const uint32_t face = nearest(hull, xy[0], xy[1]);
        size_t count, known = 0;
        while (known < hull->face_count && hull->faces[known] != face) {
            known++;
        }
        EXPECT(known < hull->face_count);
        const xtri_index *cell = xtri_voronoi_delaunay_cell(diagram, v, &count);
        for (size_t k = 0; k < count; k++) { /* the face's corners, and no more */
            const xtri_index a = cell[k], b = cell[(k + 1) % count];
            EXPECT(face >> a & 1 && oracle_orient(&hull->set, a, b, cell[(k + 2) % count]) > 0);
            for (xtri_index i = 0; i < hull->set.count; i++) {
                EXPECT(!(face >> i & 1) || oracle_orient(&hull->set, a, b, i) >= 0);
            }
        }
        xtri_points *vertex;
        EXPECT(xtri_points_new(&vertex) == XTRI_OK &&
               xtri_points_add_rational(vertex, xy[0], xy[1]) == XTRI_OK);
        EXPECT(xtri_points_doubles(vertex)[0] == doubles[2 * v] &&
               xtri_points_doubles(vertex)[1] == doubles[2 * v + 1]);
        xtri_points_free(vertex);
    }
    for (size_t e = 0; e < xtri_voronoi_edge_count(diagram); e++) {
        const xtri_index *row = &xtri_voronoi_edges(diagram)[4 * e];
        EXPECT(xtri_voronoi_origin(diagram, e, xy[0], xy[1]) == XTRI_OK);
        const uint32_t owners = nearest(hull, xy[0], xy[1]);
        EXPECT(owners >> row[0] & owners >> row[1] & 1);
    }
}

/* True regions are convex, so shapes whose corners are in them, and whose areas add up to that of
 * the clip, are the clipped regions. */
static void check_regions(const lower_hull *hull, const xtri_triangulation *clip, mpq_t xy[2]) {
    xtri_polygons *regions, *whole;
    EXPECT(xtri_power_regions(NULL, hull->points, hull->values, clip, &regions) == XTRI_OK &&
           xtri_voronoi_regions(NULL, hull->points, clip, &whole) == XTRI_OK);
    const size_t count = xtri_polygons_count(regions, XTRI_LEVEL_SHAPES);
    EXPECT(count == xtri_polygons_count(whole, XTRI_LEVEL_SHAPES));
    mpq_t excess;
    mpq_init(excess);
    for (size_t shape = 0; shape < count; shape++) {
        const xtri_index point = xtri_polygons_labels(regions)[shape];
        size_t first = shape, stop = shape + 1;
        for (xtri_level level = 0; level <= XTRI_LEVEL_RINGS; level++) {
            first = xtri_polygons_offsets(regions, level)[first];
            stop = xtri_polygons_offsets(regions, level)[stop];
        }
        for (size_t i = first; i < stop; i++) {
            EXPECT(xtri_polygons_corner(regions, xtri_polygons_corners(regions)[i], xy[0], xy[1]) ==
                   XTRI_OK);
            EXPECT(nearest(hull, xy[0], xy[1]) >> point & 1);
        }
        EXPECT(point == xtri_polygons_labels(whole)[shape] &&
               xtri_polygons_area(regions, shape, xy[0]) == XTRI_OK &&
               xtri_polygons_area(whole, shape, xy[1]) == XTRI_OK);
        mpq_add(excess, excess, xy[0]);
        mpq_sub(excess, excess, xy[1]);
    }
    EXPECT(mpq_sgn(excess) == 0);
    mpq_clear(excess);
    xtri_polygons_free(regions);
    xtri_polygons_free(whole);
}

START_TEST(vertices_edges_and_regions_have_the_least_power) {
    mpq_t xy[2];
    mpq_inits(xy[0], xy[1], NULL);
    size_t collinear = 0;
    for (uint64_t seed = 0; seed < 400; seed++) {
        lower_hull hull;
        lower_hull_draw(&hull, seed, XTRI_LIFT_WEIGHTS);
        collinear += hull.face_count == 0;
        xtri_voronoi *diagram;
        EXPECT(xtri_power_diagram(NULL, hull.points, hull.values, &diagram) == XTRI_OK);
        check_diagram(&hull, diagram, xy);
        xtri_voronoi_free(diagram);

        oracle_set polygon;
        oracle_generate(&polygon, seed + 1000, 10, ORACLE_POLYGON | ORACLE_INTEGERS);
        xtri_points *corners = oracle_points(&polygon);
        xtri_domain *domain = oracle_domain(&polygon);
        xtri_triangulation *clip = NULL;
        EXPECT(seed % 3 != 0 || xtri_triangulate(NULL, corners, domain, &clip) == XTRI_OK);
        check_regions(&hull, clip, xy);
        xtri_triangulation_free(clip);
        xtri_domain_free(domain);
        xtri_points_free(corners);
        oracle_clear(&polygon);
        lower_hull_clear(&hull);
    }
    ck_assert_uint_gt(collinear, 0);
    mpq_clears(xy[0], xy[1], NULL);
}
END_TEST

static xtri_status draw_once(void *data) {
    const lower_hull *hull = data;
    xtri_voronoi *diagram;
    xtri_polygons *regions = NULL;
    xtri_status status = xtri_power_diagram(NULL, hull->points, hull->values, &diagram);
    if (status == XTRI_OK) {
        status = xtri_power_regions(NULL, hull->points, hull->values, NULL, &regions);
    }
    xtri_voronoi_free(diagram);
    xtri_polygons_free(regions);
    return status;
}

START_TEST(a_lack_of_memory_is_reported) {
    for (uint64_t seed = 0; seed < 4; seed++) {
        lower_hull hull;
        lower_hull_draw(&hull, 3 * seed, XTRI_LIFT_WEIGHTS);
        (void)test_fail_each_allocation(draw_once, &hull);
        lower_hull_clear(&hull);
    }
}
END_TEST

Suite *test_suite(void) {
    Suite *suite = suite_create("power");
    TCase *all = test_add_case(suite, "all");
    tcase_add_test(all, vertices_edges_and_regions_have_the_least_power);
    tcase_add_test(all, a_lack_of_memory_is_reported);
    return suite;
}
