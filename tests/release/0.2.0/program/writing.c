/* Outputs, results, test cases and pictures. The commands freeze the formats in full. */
#include "program.h"

static xtri_output *output;

static xtri_output *as(xtri_format format) {
    xtri_output_set_format(output, format);
    return output;
}

static const char *written(void) {
    size_t size;
    const char *text = xtri_output_memory(output, &size);
    CHECK(text != NULL && strlen(text) == size);
    return text;
}

static void meshes(void) {
    xtri_values *heights = VALUES(1, 2, 3, 4), *extended;
    xtri_domain *domain;
    xtri_dataset *dataset;
    xtri_triangulation *mesh;
    OK(xtri_domain_new(&domain));
    OK(xtri_domain_add_edges(domain, LIST(0, 2, 1, 3), 2));
    xtri_domain_set_split_crossings(domain, true);
    OK(xtri_triangulate(context, kite, domain, &mesh));
    OK(xtri_extend_to_crossings(heights, mesh, 5, &extended));
    OK(xtri_values_get(extended, 4, x));
    CHECK(is(x, 5, 2));

    OK(xtri_dataset_new(kite, domain, &dataset));
    OK(xtri_dataset_set_values(dataset, XTRI_COLUMN_HEIGHT, heights));
    xtri_output_set_regions(output, false);
    OK(xtri_write_triangulation(NULL, as(XTRI_FORMAT_OBJ), dataset, mesh));
    CHECK(contains(written(), "v 4 0 2.5\n") && contains(written(), "f 1 2 5\n"));
    xtri_output_set_heights(output, false);
    OK(xtri_write_points(NULL, as(XTRI_FORMAT_WKT), dataset, kite));
    CHECK(contains(written(), "MULTIPOINT (") && contains(written(), "(4 -3)"));
    xtri_dataset_free(dataset);
    xtri_values_free(extended);
    xtri_values_free(heights);
    xtri_triangulation_free(mesh);
    xtri_domain_free(domain);

    xtri_refinement *refinement;
    OK(xtri_refine(context, kite, NULL, NULL, &refinement));
    OK(xtri_write_refinement(NULL, as(XTRI_FORMAT_JSON), context, NULL, refinement));
    CHECK(contains(written(), "\"triangles\":[[0,1,3],[1,2,3]]"));
    xtri_refinement_free(refinement);

    char line[XTRI_LINE_SIZE(2)];
    *xtri_format_line(line, XTRI_FORMAT_TOPCOM, LIST(0, 1, 2, 0, 2, 3), 2) = '\0';
    CHECK(is_text(line, "{{0,1,2},{0,2,3}}\n"));
}

static void graphs_and_numbers(void) {
    xtri_dataset *dataset;
    xtri_graph *graph;
    xtri_grid *grid;
    OK(xtri_dataset_new(kite, NULL, &dataset));
    OK(xtri_graph_new(context, kite, XTRI_GRAPH_HULL, &graph));
    OK(xtri_write_graph(NULL, as(XTRI_FORMAT_PLAIN), dataset, graph));
    CHECK(is_text(written(), "0 1\n0 3\n1 2\n2 3\n"));
    OK(xtri_grid_new(kite, 2, 1, &grid));
    xtri_output_set_separator(output, ',');
    OK(xtri_write_grid(NULL, output, NULL, grid, (const double[]){0.1, 7}));
    CHECK(is_text(written(), "0,-3,0.1\n8,-3,7\n"));
    xtri_output_set_separator(output, 0);
    OK(xtri_write_doubles(NULL, output, (const double[]){0.1, 7}, 2));
    CHECK(is_text(written(), "0.1\n7\n"));
    xtri_grid_free(grid);
    xtri_graph_free(graph);
    xtri_dataset_free(dataset);
}

static void files(void) {
    xtri_output *file;
    FILE *stream;
    char line[8];
    OK(xtri_output_new(&file));
    xtri_output_set_path(file, "missing/note.txt");
    CHECK(xtri_output_check(NULL, file) != XTRI_OK);
    xtri_output_set_path(file, "note.txt");
    OK(xtri_output_open(NULL, file, &stream));
    CHECK(fputs("kept", stream) >= 0);
    OK(xtri_output_close(NULL, file));
    OK(xtri_output_open(NULL, file, &stream));
    CHECK(fputs("lost", stream) >= 0);
    xtri_output_abandon(file);
    xtri_output_free(file);

    stream = fopen("note.txt", "r+");
    CHECK(stream != NULL && fseek(stream, 0, SEEK_END) == 0);
    OK(xtri_output_new(&file));
    xtri_output_set_stream(file, stream, NULL);
    OK(xtri_write_doubles(NULL, file, (const double[]){7}, 1));
    xtri_output_free(file);
    rewind(stream);
    CHECK(is_text(fgets(line, sizeof line, stream), "kept7\n") && fclose(stream) == 0);
}

static void cases(void) {
    unsigned options;
    CHECK(xtri_kind_notation(XTRI_KIND_EDGES) == XTRI_NOTATION_POLY);
    CHECK(is_text(xtri_notation_name(XTRI_NOTATION_RINGS), "rings"));
    CHECK(is_text(xtri_notation_extension(XTRI_NOTATION_RINGS), ".json"));
    CHECK(xtri_notation_holds(XTRI_NOTATION_RINGS, XTRI_KIND_POLYGONS, &options));
    CHECK(options == (XTRI_STRESS_CLOSED_RINGS | XTRI_STRESS_ONE_POLYGON));
    OK(xtri_write_case(NULL, output, XTRI_NOTATION_TABLE, XTRI_KIND_INCIRCLE, kite, NULL));
    CHECK(is_text(written(), "0 0 4 -3 8 0 4 3\n"));
    OK(xtri_write_suite(NULL, "suite"));
    CHECK(remove("suite/manifest.json") == 0);
    CHECK(xtri_write_suite(NULL, "suite") == XTRI_ERROR_NOT_APPLICABLE);
}

static xtri_picture *new_picture(const xtri_points *points) {
    xtri_picture *picture;
    OK(xtri_picture_new(&picture));
    xtri_picture_set_points(picture, points);
    return picture;
}

/* It frees the picture. */
static bool shows(xtri_picture *picture, const char *part) {
    OK(xtri_write_picture(NULL, as(XTRI_FORMAT_SVG), picture));
    xtri_picture_free(picture);
    return contains(written(), part);
}

static void diagrams(void) {
    xtri_dataset *dataset;
    xtri_voronoi *voronoi;
    xtri_polygons *regions;
    OK(xtri_dataset_new(square, NULL, &dataset));
    OK(xtri_voronoi_new(context, square, &voronoi));
    OK(xtri_voronoi_regions(context, square, NULL, &regions));
    OK(xtri_write_voronoi(NULL, as(XTRI_FORMAT_JSON), dataset, voronoi, regions));
    CHECK(contains(written(), "\"regions\""));
    OK(xtri_write_polygons(NULL, as(XTRI_FORMAT_WKT), NULL, regions));
    CHECK(contains(written(), "((1 1,2.2 1,2.2 2.2,1 2.2,1 1))"));
    xtri_picture *picture = new_picture(square);
    xtri_picture_set_voronoi(picture, voronoi);
    xtri_picture_set_polygons(picture, regions);
    CHECK(shows(picture, "class=\"voronoi-edges\""));
    xtri_polygons_free(regions);
    xtri_voronoi_free(voronoi);
    xtri_dataset_free(dataset);
}

static void reports(void) {
    xtri_verdict *verdict;
    OK(xtri_verify(context, kite, NULL, LIST(0, 1, 2, 0, 2, 3), 2, 0, 0, 1, &verdict));
    OK(xtri_write_verdict(NULL, as(XTRI_FORMAT_JSON), verdict, 1));
    CHECK(contains(written(), "\"base\":1"));
    xtri_picture *picture = new_picture(kite);
    OK(xtri_picture_add_verdict(picture, verdict));
    CHECK(shows(picture, xtri_verdict_summary(verdict)));
    xtri_verdict_free(verdict);

    xtri_inspection *inspection;
    OK(xtri_inspect(context, square, NULL, true, &inspection));
    OK(xtri_write_inspection(NULL, as(XTRI_FORMAT_JSON), inspection, true));
    CHECK(contains(written(), "\"distinct\":4"));
    picture = new_picture(square);
    OK(xtri_picture_add_inspection(picture, inspection));
    CHECK(shows(picture, "class=\"marked\""));
    xtri_inspection_free(inspection);

    xtri_stress_report *found = new_stress_report();
    OK(xtri_write_stress_report(NULL, as(XTRI_FORMAT_JSON), found, XTRI_NOTATION_POLY, false, NULL,
                                NULL));
    CHECK(contains(written(), "\"passed\":false"));
    picture = new_picture(NULL);
    OK(xtri_picture_add_stress_report(picture, found));
    CHECK(shows(picture, "class=\"faults\""));
    xtri_stress_report_free(found);
}

static void pictures(void) {
    xtri_triangulation *mesh;
    xtri_domain *domain;
    OK(xtri_domain_new(&domain));
    OK(xtri_domain_add_edges(domain, LIST(0, 1), 1));
    OK(xtri_triangulate(context, kite, domain, &mesh));
    xtri_picture *picture = new_picture(NULL);
    CHECK(xtri_picture_set(picture, "size", "wide") == XTRI_ERROR_ARGUMENT);
    CHECK(strncmp(xtri_picture_message(picture), "size", 4) == 0);
    OK(xtri_picture_set(picture, "caption", "a < b"));
    xtri_picture_set_triangulation(picture, mesh);
    OK(xtri_picture_add_domain(picture, domain));
    OK(xtri_picture_add_shapes(picture, XTRI_LAYER_MARKED, XTRI_SHAPE_CIRCLE, LIST(0, 1, 3), 1));
    CHECK(shows(picture, "a &lt; b") && contains(written(), "class=\"forced\""));
    CHECK(contains(written(), "class=\"marked\""));
    xtri_triangulation_free(mesh);
    xtri_domain_free(domain);

    picture = new_picture(kite);
    OK(xtri_picture_add_panels(picture, 41, LIST(0, 1, 2, 0, 2, 3, 0, 1, 3, 1, 2, 3), 2, 2));
    CHECK(shows(picture, "(42)"));

    const double heights[] = {100, 300, 500, 900};
    xtri_grid *grid;
    OK(xtri_grid_new(kite, 2, 2, &grid));
    picture = new_picture(NULL);
    OK(xtri_picture_set_raster(picture, grid, heights));
    CHECK(shows(picture, "00<"));
    xtri_grid_free(grid);
}

void check_writing(void) {
    OK(xtri_output_new(&output));
    xtri_output_set_threads(output, 2);
    xtri_output_set_progress(output, NULL, NULL);
    meshes();
    graphs_and_numbers();
    files();
    cases();
    diagrams();
    reports();
    pictures();
    xtri_output_free(output);
}
