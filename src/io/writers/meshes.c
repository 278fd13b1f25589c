/* The formats that list vertices in space and then faces, all as text: Geomview's OFF, Wavefront's
 * OBJ, Stanford's PLY, and VTK's legacy format. */
#include "io/writers/writers.h"

enum {
    LONGEST_NUMERAL = 255 /* common readers keep a word in 256 bytes */
};

static void write_vertices(xio_writer *writer, const xio_result *result, const char *keyword,
                           size_t longest) {
    xio_write_vertices(writer, result,
                       (xio_vertex_style){{keyword, " ", "\n", ""}, .z = true, .longest = longest});
}

static void write_faces(xio_writer *writer, const xio_result *result) {
    xio_write_indices(writer, result->triangles, result->size, 3,
                      (xio_row_style){"3 ", " ", "\n", ""});
}

void xio_write_off(xio_writer *writer, const xio_result *result) {
    xio_write_text(writer, "OFF\n%zu %zu 0\n", xtri_points_count(result->points), result->size);
    write_vertices(writer, result, "", SIZE_MAX);
    write_faces(writer, result);
}

static void format_obj_faces(xio_buffer *buffer, const void *data, size_t first, size_t end) {
    const xtri_index *corners = data;
    char *start = xio_room(buffer, (end - first) * 4 * XIO_INDEX_ROOM);
    char *at = start;
    for (size_t t = first; start != NULL && t < end; t++) {
        *at++ = 'f';
        for (size_t i = 3 * t; i < 3 * t + 3; i++) {
            *at = ' ';
            at = xio_format_index(at + 1, corners[i] + 1);
        }
        *at++ = '\n';
    }
    buffer->size += start == NULL ? 0 : (size_t)(at - start);
}

/* A group starts wherever the region changes. */
static void format_obj_groups(xio_buffer *buffer, const void *data, size_t first, size_t end) {
    const xio_result *result = data;
    for (size_t t = first; t < end; t++) {
        if (t == 0 || result->regions[t] != result->regions[t - 1]) {
            xio_put(buffer, "g region_");
            xio_put_label(buffer, result, t);
            xio_put(buffer, "\n");
        }
        format_obj_faces(buffer, result->triangles, t, t + 1);
    }
}

static const char *label_type(const xio_result *result) {
    return result->dataset->region_labels != NULL ? "double" : "int";
}

void xio_write_obj(xio_writer *writer, const xio_result *result) {
    write_vertices(writer, result, "v ", LONGEST_NUMERAL);
    if (result->regions != NULL) {
        xio_write_items(writer, result->size, format_obj_groups, result);
    } else {
        xio_write_items(writer, result->size, format_obj_faces, result->triangles);
    }
}

void xio_write_ply(xio_writer *writer, const xio_result *result) {
    xio_write_text(writer,
                   "ply\nformat ascii 1.0\nelement vertex %zu\n"
                   "property double x\nproperty double y\nproperty double z\n"
                   "element face %zu\nproperty list uchar int vertex_indices\n",
                   xtri_points_count(result->points), result->size);
    if (result->regions != NULL) {
        xio_write_text(writer, "property %s region\n", label_type(result));
    }
    xio_write_text(writer, "end_header\n");
    write_vertices(writer, result, "", LONGEST_NUMERAL);
    xio_write_labelled(writer, result, (xio_row_style){"3 ", " ", "\n", ""});
}

static void format_vtk_points(xio_buffer *buffer, const void *data, size_t first, size_t end) {
    (void)data;
    for (size_t point = first; point < end; point++) {
        xio_put(buffer, "1 ");
        xio_put_integer(buffer, (int64_t)point);
        xio_put(buffer, "\n");
    }
}

static void format_copies(xio_buffer *buffer, const void *text, size_t first, size_t end) {
    for (size_t i = first; i < end; i++) {
        xio_put(buffer, text);
    }
}

static void format_labels(xio_buffer *buffer, const void *result, size_t first, size_t end) {
    for (size_t t = first; t < end; t++) {
        xio_put_label(buffer, result, t);
        xio_put(buffer, "\n");
    }
}

/* VTK shows only cells, so with no triangles each point is one. Their types are 5 and 1. */
void xio_write_vtk(xio_writer *writer, const xio_result *result) {
    const size_t points = xtri_points_count(result->points);
    const bool has_faces = result->size > 0;
    const size_t cells = has_faces ? result->size : points;
    xio_write_text(writer,
                   "# vtk DataFile Version 4.2\nexactri\nASCII\nDATASET UNSTRUCTURED_GRID\nPOINTS "
                   "%zu double\n",
                   points);
    write_vertices(writer, result, "", LONGEST_NUMERAL);
    xio_write_text(writer, "CELLS %zu %zu\n", cells, (has_faces ? 4 : 2) * cells);
    write_faces(writer, result);
    xio_write_items(writer, has_faces ? 0 : points, format_vtk_points, NULL);
    xio_write_text(writer, "CELL_TYPES %zu\n", cells);
    xio_write_items(writer, cells, format_copies, has_faces ? "5\n" : "1\n");
    if (result->regions != NULL) {
        xio_write_text(writer, "CELL_DATA %zu\nSCALARS region %s 1\nLOOKUP_TABLE default\n", cells,
                       label_type(result));
        xio_write_items(writer, cells, format_labels, result);
    }
}
