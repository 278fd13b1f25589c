/* Every reader of points. What is accepted must read the same by a table's careful path, and come
 * back unchanged from the writers. */
#include "parsers.h"

#include "predicates/points/points.h"

enum {
    MOST_TO_TRIANGULATE = 12
};

static bool are_equal(const xtri_points *a, xtri_index i, const xtri_points *b, xtri_index j) {
    mpq_t xy[4];
    mpq_inits(xy[0], xy[1], xy[2], xy[3], NULL);
    const bool equal = xtri_points_get(a, i, xy[0], xy[1]) == XTRI_OK &&
                       xtri_points_get(b, j, xy[2], xy[3]) == XTRI_OK && mpq_equal(xy[0], xy[2]) &&
                       mpq_equal(xy[1], xy[3]);
    mpq_clears(xy[0], xy[1], xy[2], xy[3], NULL);
    return equal;
}

static void require_equal(const xtri_points *a, const xtri_points *b) {
    FUZZ_REQUIRE(a->count == b->count && a->turns == b->turns);
    for (xtri_index i = 0; i < a->count; i++) {
        FUZZ_REQUIRE(are_equal(a, i, b, i));
    }
}

/* A form feed is a blank that only the careful path knows. */
static void compare_with_careful_path(xtri_input input, const xtri_points *points) {
    char *padded = malloc(2 * input.size + 1);
    FUZZ_REQUIRE(padded != NULL);
    size_t size = 0;
    bool comparable = true;
    for (size_t i = 0; i < input.size; i++) {
        const unsigned char c = (unsigned char)input.bytes[i];
        comparable = comparable && c != 0 && c < 0xfe;
        if (c == '\r' || (c == '\n' && (i == 0 || input.bytes[i - 1] != '\r'))) {
            padded[size++] = '\f';
        }
        padded[size++] = input.bytes[i];
    }
    input.bytes = padded;
    input.size = size;
    xtri_dataset *dataset = NULL;
    if (comparable) {
        FUZZ_REQUIRE(xtri_read_dataset(NULL, &input, &dataset) ==
                     (points ? XTRI_OK : XTRI_ERROR_INPUT));
    }
    if (comparable && points != NULL) {
        require_equal(points, dataset->points);
    }
    xtri_dataset_free(dataset);
    free(padded);
}

static void write_and_read(xtri_dataset *dataset, const xtri_triangulation *triangulation,
                           xtri_format format) {
    xtri_report report = {0};
    xtri_output *output;
    FUZZ_REQUIRE(xtri_output_new(&output) == XTRI_OK);
    xtri_output_set_format(output, format);
    FUZZ_REQUIRE(xtri_write_triangulation(&report, output, dataset, triangulation) == XTRI_OK);
    xtri_input input = {.has_base = true,
                        .base = format == XTRI_FORMAT_ELE ? (int)dataset->base : 0};
    input.bytes = xtri_output_memory(output, &input.size);
    const bool exact = report.note_count == 0 && !dataset->points->turns;
    xio_clear_report(&report);
    if (format == XTRI_FORMAT_NODE || format == XTRI_FORMAT_OFF || format == XTRI_FORMAT_TOPCOM ||
        format == XTRI_FORMAT_JSON || format == XTRI_FORMAT_OBJ || format == XTRI_FORMAT_PLY) {
        xtri_dataset *again;
        xtri_input named = input;
        named.format = format;
        FUZZ_REQUIRE(xtri_read_dataset(NULL, &named, &again) == XTRI_OK);
        if (exact || format == XTRI_FORMAT_JSON) {
            require_equal(dataset->points, again->points);
        }
        xtri_dataset_free(again);
    }
    const size_t count = xtri_triangulation_size(triangulation);
    if (format != XTRI_FORMAT_NODE && count > 0) {
        xtri_triangle_lists *read = NULL;
        FUZZ_REQUIRE(xtri_read_triangles(NULL, &input, dataset, &read) == XTRI_OK);
        FUZZ_REQUIRE(read->count == 1 && read->first[1] == count);
        const xtri_index *corners = xtri_triangulation_triangles(triangulation);
        for (size_t i = 0; i < 3 * count; i++) {
            const size_t mirror = i % 3 == 0 ? i : i % 3 == 1 ? i + 1 : i - 1;
            if (format == XTRI_FORMAT_WKT) { /* which has coordinates in place of indices */
                FUZZ_REQUIRE(!exact || are_equal(read->vertices, read->corners[i], dataset->points,
                                                 corners[i]));
            } else {
                FUZZ_REQUIRE(read->corners[i] == corners[i] ||
                             (format == XTRI_FORMAT_TOPCOM && read->corners[i] == corners[mirror]));
            }
        }
        xtri_triangle_lists_free(read);
    }
    xtri_output_free(output);
}

/* Huge numbers would spend the time in the predicates, and could be written past the limits. */
static bool is_small(const xtri_points *points) {
    bool small = points->count <= MOST_TO_TRIANGULATE;
    mpq_t value;
    mpq_init(value);
    for (size_t i = 0; small && i < 2 * points->count; i++) {
        xtri_points_coordinate(points, i, value);
        small = mpz_size(mpq_numref(value)) + mpz_size(mpq_denref(value)) < 20;
    }
    mpq_clear(value);
    return small;
}

static void try_a_writer(xtri_dataset *dataset, size_t choice) {
    static const xtri_format formats[] = {XTRI_FORMAT_PLAIN,  XTRI_FORMAT_JSON, XTRI_FORMAT_GEOJSON,
                                          XTRI_FORMAT_ELE,    XTRI_FORMAT_NODE, XTRI_FORMAT_OFF,
                                          XTRI_FORMAT_TOPCOM, XTRI_FORMAT_NPY,  XTRI_FORMAT_OBJ,
                                          XTRI_FORMAT_PLY,    XTRI_FORMAT_WKT};
    xtri_triangulation *triangulation;
    const xtri_status status =
        xtri_triangulate(NULL, dataset->points, dataset->domain, &triangulation);
    FUZZ_REQUIRE(status == XTRI_OK || status == XTRI_ERROR_CROSSING);
    if (status == XTRI_OK) {
        write_and_read(dataset, triangulation,
                       formats[choice % (sizeof formats / sizeof *formats)]);
        xtri_triangulation_free(triangulation);
    }
}

/* Lines NAME=VALUE set a picture. Whatever is accepted can be drawn, and in XML the caption opens
 * and closes no tag. */
static void try_settings(const xtri_input *input, xtri_format format) {
    static const int64_t square[] = {0, 0, 2, 0, 2, 2, 0, 2};
    xtri_points *points;
    xtri_triangulation *mesh;
    xtri_picture *picture;
    xtri_output *output;
    char *lines = strndup(input->bytes, input->size);
    FUZZ_REQUIRE(lines != NULL && xtri_points_new(&points) == XTRI_OK &&
                 xtri_points_add_integers(points, square, 4) == XTRI_OK &&
                 xtri_triangulate(NULL, points, NULL, &mesh) == XTRI_OK &&
                 xtri_picture_new(&picture) == XTRI_OK && xtri_output_new(&output) == XTRI_OK);
    xtri_picture_set_triangulation(picture, mesh);
    for (char *rest = lines, *value; (value = strsep(&rest, "\n")) != NULL;) {
        const char *name = strsep(&value, "=");
        const xtri_status status = xtri_picture_set(picture, name, value != NULL ? value : "");
        FUZZ_REQUIRE(status == (*xtri_picture_message(picture) ? XTRI_ERROR_ARGUMENT : XTRI_OK));
    }
    xtri_output_set_format(output, format);
    FUZZ_REQUIRE(xtri_write_picture(NULL, output, picture) == XTRI_OK);
    bool in_tag = false;
    for (const char *at = xtri_output_memory(output, NULL); *at != '\0'; at++) {
        FUZZ_REQUIRE((unsigned char)*at >= ' ' || *at == '\n');
        if (format != XTRI_FORMAT_TIKZ && (*at == '<' || *at == '>')) {
            FUZZ_REQUIRE(in_tag == (*at == '>'));
            in_tag = !in_tag;
        }
    }
    xtri_output_free(output);
    xtri_picture_free(picture);
    xtri_triangulation_free(mesh);
    xtri_points_free(points);
    free(lines);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    if (size < 2) {
        return 0;
    }
    const xtri_input input = fuzz_input(data, size);
    xtri_report report = {0};
    if (input.format == XTRI_FORMAT_SVG) { /* which has no reader, so it stands for rows */
        xtri_points *points;
        if (fuzz_accepted(xtri_read_point_rows(&report, &input, 3, &points), &report)) {
            FUZZ_REQUIRE(points->count > 0 && points->count % 3 == 0);
        }
        xtri_points_free(points);
        return 0;
    }
    if (input.format == XTRI_FORMAT_IPE) { /* and this for the settings of a picture */
        try_settings(&input, (xtri_format)(XTRI_FORMAT_SVG + data[1] % 3));
        return 0;
    }
    xtri_dataset *dataset;
    const bool accepted = fuzz_accepted(xtri_read_dataset(&report, &input, &dataset), &report);
    FUZZ_REQUIRE(accepted == (xtri_points_count(xtri_dataset_points(dataset)) > 0));
    if (input.format == XTRI_FORMAT_PLAIN || input.format == XTRI_FORMAT_TURNS) {
        compare_with_careful_path(input, xtri_dataset_points(dataset));
    }
    if (accepted && is_small(dataset->points)) {
        try_a_writer(dataset, size);
    }
    xtri_dataset_free(dataset);
    return 0;
}
