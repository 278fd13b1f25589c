/* Triangle's .ele and .node files, with the input's base, attributes and markers. */
#include "io/writers/writers.h"
#include "predicates/points/values.h"
#include "support/alloc.h"
#include "support/status.h"

#include <sys/stat.h>

static void format_elements(xio_buffer *buffer, const void *data, size_t first, size_t end) {
    const xio_result *result = data;
    const unsigned base = result->dataset->base;
    char *start;
    for (size_t t = first;
         t < end && (start = xio_room(buffer, (size_t)4 * XIO_INDEX_ROOM)) != NULL; t++) {
        char *at = xio_format_index(start, (uint32_t)t + base);
        for (size_t i = 3 * t; i < 3 * t + 3; i++) {
            *at = ' ';
            at = xio_format_index(at + 1, result->triangles[i] + base);
        }
        *at++ = result->regions != NULL ? ' ' : '\n';
        buffer->size += (size_t)(at - start);
        if (result->regions != NULL) {
            xio_put_label(buffer, result, t);
            xio_put(buffer, "\n");
        }
    }
}

static bool is_same_file(const char *a, const char *b) {
    struct stat first;
    struct stat second;
    return a != NULL && stat(a, &first) == 0 && stat(b, &second) == 0 &&
           first.st_dev == second.st_dev && first.st_ino == second.st_ino;
}

/* A .node file that the points were read from is left as it is, if it will serve. */
static void write_companion(xio_writer *writer, const xio_result *result) {
    const xtri_dataset *dataset = result->dataset;
    const char *ele = writer->name;
    const size_t extension = xtri_format_of_path(ele) == XTRI_FORMAT_ELE ? strlen(".ele") : 0;
    char path[PATH_MAX + sizeof ".node"];
    (void)snprintf(path, sizeof path, "%.*s.node", (int)(strlen(ele) - extension), ele);
    const bool gave_vertices = is_same_file(dataset->companion, path);
    if (!gave_vertices && !(dataset->origin_count > 0 && dataset->origins[0].is_path &&
                            is_same_file(dataset->origins[0].name, path))) {
        xio_writer companion = xio_companion_of(writer, path);
        xio_write_node(&companion, result);
        writer->status = xio_writer_finish(&companion);
    } else if (xtri_points_count(result->points) != xtri_points_count(dataset->points) ||
               dataset->has_lattice || (!gave_vertices && dataset->format != XTRI_FORMAT_NODE)) {
        xio_writer_fail(writer, XTRI_ERROR_ARGUMENT,
                        "its points would replace the input, %s; choose another name for -o", path);
    }
}

void xio_write_ele(xio_writer *writer, const xio_result *result) {
    if (xio_is_regular_file(writer)) {
        write_companion(writer, result);
    } else {
        XIO_NOTE_OUTPUT(writer,
                        "only the triangles are written; -o FILE.ele also writes FILE.node");
    }
    xio_write_text(writer, "%zu 3 %d\n", result->size, result->regions != NULL);
    xio_write_items(writer, result->size, format_elements, result);
}

/* ---- Markers: a vertex keeps its own, or takes a segment's, or gets 1 on a boundary ---------- */

typedef struct nodes {
    const xio_result *result;
    const xio_triangle_data *data;
    int64_t *markers;
    xio_forced_edges forced;
    size_t first_added;
    xtri_values *attributes; /* of all points, if any was added */
} nodes;

static void offer_marker(nodes *n, xtri_index point, int64_t marker) {
    n->markers[point] = n->markers[point] == 0 ? marker : n->markers[point];
}

/* The next point after `from` on the segment to `to`; that end itself if the trail is lost. */
static xtri_index step_along(const nodes *n, xtri_index from, xtri_index to) {
    if (xtri_triangulation_is_forced(n->result->triangulation, from, to)) {
        return to;
    }
    for (size_t i = xio_first_forced_edge(&n->forced, from);
         i < n->forced.count && n->forced.keys[i] >> 32 == from; i++) {
        const xtri_index next = (xtri_index)n->forced.keys[i];
        int side = 1;
        int nearer = 0;
        (void)xtri_orient(n->result->points, from, next, to, &side);
        if (side == 0 &&
            xtri_compare_lengths(n->result->points, from, to, next, to, &nearer) == XTRI_OK &&
            nearer > 0) {
            return next;
        }
    }
    return to;
}

static xtri_status mark_segments(nodes *n) {
    const xtri_triangulation *triangulation = n->result->triangulation;
    XTRI_RETURN_ON_ERROR(xio_list_forced_edges(triangulation, &n->forced));
    for (size_t s = 0; s < n->data->segment_count; s++) {
        const struct xio_marked_segment *segment = &n->data->segments[s];
        const xtri_index to = xtri_triangulation_first_copy(triangulation, segment->ends[1]);
        xtri_index at = xtri_triangulation_first_copy(triangulation, segment->ends[0]);
        offer_marker(n, to, segment->marker);
        for (; at != to; at = step_along(n, at, to)) {
            offer_marker(n, at, segment->marker);
        }
    }
    return XTRI_OK;
}

static xtri_status mark_boundary(nodes *n) {
    xtri_topology *topology;
    XTRI_RETURN_ON_ERROR(xtri_topology_new(NULL, n->result->triangulation, &topology));
    const xtri_index *neighbors = xtri_topology_neighbors(topology);
    for (size_t i = 0; i < 3 * n->result->size; i++) {
        if (neighbors[i] == XTRI_NONE) {
            offer_marker(n, n->result->triangles[i - i % 3 + (i + 1) % 3], 1);
        }
    }
    xtri_topology_free(topology);
    return XTRI_OK;
}

static xtri_status find_markers(nodes *n) {
    n->markers = xtri_alloc_zeroed(xtri_points_count(n->result->points), sizeof *n->markers);
    if (n->markers == NULL) {
        return XTRI_ERROR_MEMORY;
    }
    for (size_t v = 0; v < n->data->vertex_count; v++) {
        n->markers[v] = n->data->vertices[v].marker;
    }
    XTRI_RETURN_ON_ERROR(mark_segments(n));
    return mark_boundary(n);
}

static void put_attributes(xio_buffer *buffer, const xio_triangle_data *data, size_t point) {
    size_t given = 0;
    if (point < data->vertex_count && data->attributes != NULL) {
        const size_t begin = point == 0 ? 0 : data->vertices[point - 1].attributes_end;
        const size_t end = data->vertices[point].attributes_end;
        xio_put_bytes(buffer, data->attributes + begin, end - begin);
        for (size_t i = begin; i < end; i++) {
            given += data->attributes[i] == ' ';
        }
    }
    for (; given < data->attributes_each; given++) {
        xio_put(buffer, " 0");
    }
}

/* Reads back the attributes of the points that were not added, and interpolates the rest. */
static xtri_status extend_attributes(nodes *n) {
    XTRI_RETURN_ON_ERROR(xtri_values_new(&n->attributes));
    xio_buffer text = {0};
    xtri_status status = XTRI_OK;
    for (size_t point = 0; status == XTRI_OK && point < n->first_added; point++) {
        text.size = 0;
        put_attributes(&text, n->data, point);
        xio_put_bytes(&text, "", 1);
        status = text.failed ? XTRI_ERROR_MEMORY : XTRI_OK;
        char *rest = text.bytes;
        for (size_t i = 0; status == XTRI_OK && i < n->data->attributes_each; i++) {
            status = xtri_values_add_text(n->attributes,
                                          strtok_r(i == 0 ? text.bytes : NULL, " ", &rest),
                                          XTRI_NUMBERS_EXACT);
        }
    }
    free(text.bytes);
    XTRI_RETURN_ON_ERROR(status);
    return xio_interpolate_added(n->result, n->attributes, n->data->attributes_each);
}

static void format_nodes(xio_buffer *buffer, const void *data, size_t first, size_t end) {
    const nodes *n = data;
    for (size_t point = first; point < end; point++) {
        xio_put_integer(buffer, (int64_t)(point + n->result->dataset->base));
        xio_put(buffer, " ");
        xio_put_point(buffer, n->result->points, point, " ", XIO_FRACTIONS_ROUNDED);
        const size_t each = n->data->attributes_each;
        if (point < n->first_added || n->attributes == NULL) {
            put_attributes(buffer, n->data, point);
        } else {
            for (size_t i = point * each; i < (point + 1) * each; i++) {
                xio_put(buffer, " ");
                xio_put_coordinate(buffer, n->attributes->points, 2 * i, XIO_FRACTIONS_ROUNDED);
            }
        }
        if (n->markers != NULL) {
            xio_put(buffer, " ");
            xio_put_integer(buffer, n->markers[point]);
        }
        xio_put(buffer, "\n");
    }
}

void xio_write_node(xio_writer *writer, const xio_result *result) {
    static const xio_triangle_data none = {0};
    const xio_triangle_data *data = result->dataset->triangle_data;
    nodes n = {.result = result, .data = data != NULL ? data : &none};
    const size_t count = xtri_points_count(result->points);
    const bool marked = result->triangulation != NULL;
    n.first_added = count - xtri_refinement_added(result->refinement);
    const xtri_status extended =
        n.first_added < count && n.data->attributes_each > 0 ? extend_attributes(&n) : XTRI_OK;
    if (extended == XTRI_ERROR_NUMBER) {
        XIO_NOTE_OUTPUT(writer, "not all attributes are finite, so the added points get 0");
        xtri_values_free(n.attributes);
        n.attributes = NULL;
    } else {
        (void)xio_writer_check(writer, extended);
    }
    if (!marked || xio_writer_check(writer, find_markers(&n))) {
        xio_write_text(writer, "%zu 2 %zu %d\n", count, n.data->attributes_each, marked);
        xio_write_items(writer, count, format_nodes, &n);
    }
    if (n.data->attributes_each > 0 && n.first_added > n.data->vertex_count) {
        XIO_NOTE_OUTPUT(writer, "the %s points have attributes of 0",
                        result->dataset->has_lattice ? "added" : "crossing");
    }
    xtri_values_free(n.attributes);
    free(n.markers);
    free(n.forced.keys);
}
