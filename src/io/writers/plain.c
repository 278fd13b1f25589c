/* Plain rows of points or of indices, and a triangulation on one line. */
#include "io/writers/writers.h"

static const xio_row_style lines = {"", " ", "\n", ""};

typedef struct labelled {
    const xio_result *result;
    xio_row_style style;
} labelled;

static void format_labelled(xio_buffer *buffer, const void *data, size_t first, size_t end) {
    const labelled *rows = data;
    for (size_t t = first; t < end; t++) {
        xio_put(buffer, rows->style.open);
        for (size_t i = 3 * t; i < 3 * t + 3; i++) {
            xio_put_integer(buffer, rows->result->triangles[i]);
            xio_put(buffer, rows->style.between);
        }
        xio_put_label(buffer, rows->result, t);
        xio_put(buffer, "\n");
    }
}

void xio_write_labelled(xio_writer *writer, const xio_result *result, xio_row_style style) {
    if (result->regions != NULL) {
        xio_write_items(writer, result->size, format_labelled, &(labelled){result, style});
    } else {
        xio_write_indices(writer, result->triangles, result->size, 3, style);
    }
}

static xio_row_style plain_rows(const xio_writer *writer) {
    return (xio_row_style){"", writer->separator, "\n", ""};
}

void xio_write_plain(xio_writer *writer, const xio_result *result) {
    xio_write_labelled(writer, result, plain_rows(writer));
}

void xio_write_plain_graph(xio_writer *writer, const xtri_graph *graph) {
    xio_write_indices(writer, xtri_graph_edges(graph), xtri_graph_size(graph), 2,
                      plain_rows(writer));
}

void xio_write_plain_points(xio_writer *writer, const xio_result *result) {
    if (xtri_points_are_turns(result->points)) {
        xio_write_turns(writer, result->points, lines);
    } else {
        xio_write_coordinates(writer, result->points, plain_rows(writer), XIO_FRACTIONS_BARE);
    }
}

/* Qhull reads lines of up to 499 characters. */
static void format_qhull_points(xio_buffer *buffer, const void *result, size_t first, size_t end) {
    for (size_t point = first; point < end; point++) {
        const size_t start = buffer->size;
        xio_put_vertex(buffer, result, point, &(xio_vertex_style){lines, .longest = SIZE_MAX});
        if (buffer->size - start > 499) {
            buffer->size = start;
            xio_put_vertex(buffer, result, point, &(xio_vertex_style){lines, .longest = 249});
        }
        xio_put(buffer, "\n");
    }
}

void xio_write_qhull_points(xio_writer *writer, const xio_result *result) {
    xio_write_text(writer, "2\n%zu\n", xtri_points_count(result->points));
    xio_write_items(writer, xtri_points_count(result->points), format_qhull_points, result);
}

/* Most lists are of few points, and are written by the million. */
static inline char *format_corner(char *at, xtri_index corner) {
    if (corner >= 100) {
        return xio_format_index(at, corner);
    }
    *at = (char)('0' + corner / 10);
    at += corner >= 10;
    *at = (char)('0' + corner % 10);
    return at + 1;
}

char *xtri_format_line(char *line, xtri_format format, const xtri_index *triangles, size_t count) {
    const bool sets = format == XTRI_FORMAT_TOPCOM;
    const char open = sets ? '{' : '[';
    const char close = sets ? '}' : ']';
    char *at = line;
    *at++ = open;
    for (const xtri_index *t = triangles; t < triangles + 3 * count; t += 3) {
        const xtri_index second = sets && t[2] < t[1] ? t[2] : t[1];
        const xtri_index third = t[1] ^ t[2] ^ second;
        *at = open;
        at = format_corner(at + 1, t[0]);
        *at = ',';
        at = format_corner(at + 1, second);
        *at = ',';
        at = format_corner(at + 1, third);
        *at++ = close;
        *at++ = ',';
    }
    at -= count > 0;
    *at++ = close;
    *at++ = '\n';
    return at;
}
