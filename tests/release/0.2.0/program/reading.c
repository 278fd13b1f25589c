/* Formats, inputs, data sets and reports. */
#include "program.h"

#include <errno.h>

static xtri_report *report;

static xtri_input *new_input(const char *text, const char *name) {
    xtri_input *input;
    OK(xtri_input_new(&input));
    xtri_input_set_memory(input, text, strlen(text), name);
    return input;
}

/* It frees the input. */
static xtri_dataset *read_from(xtri_input *input) {
    xtri_dataset *dataset;
    OK(xtri_read_dataset(report, input, &dataset));
    CHECK(xtri_report_error(report) == NULL);
    xtri_input_free(input);
    return dataset;
}

static void formats(void) {
    CHECK(xtri_format_named("GeoJSON") == XTRI_FORMAT_GEOJSON);
    CHECK(xtri_format_of_path("a.b/figure.tex") == XTRI_FORMAT_TIKZ);
    CHECK(is_text(xtri_format_name(XTRI_FORMAT_WKB), "wkb"));
    CHECK(xtri_format_has(XTRI_FORMAT_NPY, XTRI_IS_BINARY));
    CHECK(!xtri_format_has(XTRI_FORMAT_SVG, XTRI_READS_POINTS));
}

static void tables(void) {
    xtri_input *input = new_input("run 7\nname;v;u;top\nK\xf6ln;1,5;2;7\nBonn;0,1;4;8\n", NULL);
    xtri_input_set_format(input, XTRI_FORMAT_PLAIN);
    xtri_input_set_numbers(input, XTRI_NUMBERS_DOUBLE);
    xtri_input_set_columns(input, "u,v");
    xtri_input_set_encoding(input, "ISO-8859-1");
    xtri_input_set_decimal(input, ',');
    xtri_input_set_skip(input, 1);
    xtri_input_set_threads(input, 2);
    xtri_input_set_progress(input, NULL, NULL);
    xtri_input_set_keep(input, XTRI_KEEP_ALL);
    OK(xtri_input_add_column(input, XTRI_COLUMN_HEIGHT, "top"));
    xtri_dataset *dataset = read_from(input);
    HOLDS(xtri_points_doubles(xtri_dataset_points(dataset)), double, 2, 1.5, 4, 0.1);
    CHECK(xtri_points_are_doubles(xtri_dataset_points(dataset)));
    OK(xtri_values_get(xtri_dataset_values(dataset, "z"), 1, x));
    CHECK(is(x, 8, 1) && is_text(xtri_dataset_text(dataset, "name", 0), "K\xc3\xb6ln"));
    CHECK(xtri_dataset_format(dataset) == XTRI_FORMAT_PLAIN);
    CHECK(xtri_dataset_domain(dataset) == NULL && !xtri_dataset_has_triangles(dataset));
    xtri_dataset_free(dataset);

    xtri_points *rows;
    FILE *stream = tmpfile();
    CHECK(stream != NULL && fputs("0 0 1 0 0 1\n", stream) >= 0);
    rewind(stream);
    OK(xtri_input_new(&input));
    xtri_input_set_stream(input, stream, "rows");
    OK(xtri_read_point_rows(report, input, 3, &rows));
    CHECK(xtri_points_count(rows) == 3 && fclose(stream) == 0);
    xtri_points_free(rows);
    xtri_input_free(input);
}

static void messages(void) {
    xtri_dataset *dataset;
    xtri_input *input = new_input("0 0\n1 0\n1/0 1\n", "bad.xy");
    CHECK(xtri_read_dataset(report, input, &dataset) == XTRI_ERROR_INPUT);
    const xtri_message *error = xtri_report_error(report);
    CHECK(is_text(error->file, "bad.xy") && error->line == 3 && error->system_error == 0);
    CHECK(contains(error->text, "bad.xy:3: ") && contains(error->text, error->cause));
    xtri_input_set_path(input, "missing.xy");
    CHECK(xtri_read_dataset(report, input, &dataset) == XTRI_ERROR_INPUT);
    CHECK(xtri_report_error(report)->system_error == ENOENT);
    xtri_input_free(input);

    xtri_triangulation *mesh;
    OK(xtri_note_points(report, context, kite, true));
    CHECK(xtri_report_note(report, 0) == NULL);
    OK(xtri_triangulate(context, square, NULL, &mesh));
    OK(xtri_note_triangulation(report, mesh, NULL));
    CHECK(xtri_report_note(report, 0) != NULL && xtri_report_note(report, 1) == NULL);
    xtri_triangulation_free(mesh);
}

static void datasets(void) {
    xtri_dataset *dataset;
    xtri_values *heights = VALUES(1, 2, 3, 4, 5);
    OK(xtri_dataset_new(dice, NULL, &dataset));
    OK(xtri_dataset_set_values(dataset, "z", heights));
    OK(xtri_dataset_set_texts(dataset, "id", (const char *[]){"a", "b", "c", "d", "e"}, 5));
    OK(xtri_dataset_set_base(dataset, 1));
    OK(xtri_dataset_set_crs(dataset, "EPSG:27700"));
    CHECK(xtri_dataset_base(dataset) == 1 && is_text(xtri_dataset_crs(dataset), "EPSG:27700"));
    CHECK(is_text(xtri_dataset_column_name(dataset, 1), "id"));
    OK(xtri_dataset_add_lattice(context, dataset));
    CHECK(xtri_points_count(xtri_dataset_points(dataset)) == 9);
    CHECK(xtri_dataset_column_name(dataset, 0) == NULL);
    xtri_dataset_free(dataset);
    xtri_values_free(heights);

    dataset = read_from(new_input("MULTIPOLYGON (((0 0,1 0,0 1,0 0)),((5 0,6 0,5 1,5 0)))", NULL));
    xtri_values *labels = VALUES(10, 20);
    OK(xtri_dataset_add_regions(dataset, xtri_dataset_domain(dataset)));
    CHECK(xtri_domain_region_count(xtri_dataset_domain(dataset)) == 2);
    OK(xtri_dataset_set_region_labels(dataset, labels));
    OK(xtri_values_get(xtri_dataset_region_labels(dataset), 1, x));
    CHECK(is(x, 20, 1));
    xtri_values_free(labels);
    xtri_dataset_free(dataset);

    size_t count;
    xtri_input *input = new_input("[[0,0,1],[1,0,1],[0,1,1]]\n[[0,2,1]]\n", "a.topcom");
    xtri_input_set_symmetries(input, true);
    dataset = read_from(input);
    SAME(xtri_dataset_symmetries(dataset, &count), 0, 2, 1);
    CHECK(count == 1);
    xtri_dataset_free(dataset);
}

static void edges_and_triangles(void) {
    xtri_dataset *dataset;
    xtri_index ends[2];
    size_t line, size;
    OK(xtri_dataset_new(kite, NULL, &dataset));
    xtri_input *input = new_input("# the long diagonal\n1 3\n", "kite.edges");
    xtri_input_set_base(input, 1);
    OK(xtri_read_edges(report, input, dataset));
    CHECK(is_text(xtri_dataset_edge_origin(dataset, 0, &line, ends), "kite.edges") && line == 2);
    SAME(ends, 1, 3);
    xtri_domain_edges(xtri_dataset_domain(dataset), ends, NULL);
    SAME(ends, 0, 2);
    xtri_input_free(input);

    xtri_triangle_lists *lists;
    input = new_input("[[1,2,3],[1,3,4]]\n[[4,1,2],[2,3,4]]\n", NULL);
    OK(xtri_read_triangles(report, input, dataset, &lists));
    CHECK(xtri_triangle_lists_count(lists) == 2 && xtri_triangle_lists_base(lists) == 1);
    SAME(xtri_triangle_lists_get(lists, 1, &size), 3, 0, 1, 1, 2, 3);
    CHECK(size == 2 && xtri_triangle_lists_edges(lists, 0, &size) == NULL);
    CHECK(xtri_triangle_lists_vertices(lists) == NULL);
    CHECK(xtri_triangle_lists_conventions(lists) == 0);
    xtri_triangle_lists_free(lists);
    xtri_input_free(input);
    xtri_dataset_free(dataset);
}

void check_reading(void) {
    OK(xtri_report_new(&report));
    formats();
    tables();
    messages();
    datasets();
    edges_and_triangles();
    xtri_report_free(report);
}
