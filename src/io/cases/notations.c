/* An input, as other programs take it. */
#include "io/cases/cases.h"
#include "support/alloc.h"

#include <inttypes.h>

enum {
    POINTS = 1 << XTRI_KIND_POINTS,
    POLYGONS = 1 << XTRI_KIND_POLYGONS,
    SHAPES = POINTS | 1 << XTRI_KIND_EDGES | POLYGONS,
    ROWS = 1 << XTRI_KIND_ORIENT | 1 << XTRI_KIND_INCIRCLE
};

/* A case with its edges at hand. */
typedef struct listing {
    xio_writer *writer;
    xio_case input;
    size_t edge_count;
    xtri_index *ends;
    xtri_index *rings; /* of each edge */
} listing;

static const xio_row_style LINES = {"", " ", "\n", ""}, ARRAYS = {"[", ",", "]", ","};

/* Free `ends` afterwards. */
static listing list_edges(xio_writer *writer, xio_case input) {
    listing list = {writer, input, xtri_domain_edge_count(input.domain), NULL, NULL};
    list.ends = xtri_alloc(list.edge_count, 3 * sizeof *list.ends);
    if (list.ends != NULL) {
        list.rings = list.ends + 2 * list.edge_count;
        xtri_domain_edges(input.domain, list.ends, list.rings);
    } else {
        list.edge_count = 0;
        (void)xio_writer_check(writer, XTRI_ERROR_MEMORY);
    }
    return list;
}

static bool starts_ring(const listing *list, size_t edge) {
    return edge == 0 || edge == list->edge_count || list->rings[edge] != list->rings[edge - 1];
}

static bool is_in_hole(const listing *list, size_t edge) {
    return xtri_domain_ring_is_hole(list->input.domain, list->rings[edge]);
}

static size_t count_outlines(const xtri_domain *domain) {
    size_t count = 0;
    for (size_t ring = 0; ring < xtri_domain_ring_count(domain); ring++) {
        count += !xtri_domain_ring_is_hole(domain, ring);
    }
    return count;
}

/* ---- Lines of numbers ---- */

static void format_rows(xio_buffer *buffer, const void *data, size_t first, size_t end) {
    const listing *list = data;
    const xio_case *input = &list->input;
    const char *separator = list->writer->separator;
    const size_t row_size = xtri_kind_row_size(input->kind);
    for (size_t point = first; point < end; point++) {
        xio_put_point(buffer, input->points, point, separator, XIO_FRACTIONS_BARE);
        xio_put(buffer, row_size > 0 && (point + 1) % row_size != 0 ? separator : "\n");
    }
}

static void write_table(const listing *list) {
    xio_write_items(list->writer, xtri_points_count(list->input.points), format_rows, list);
}

static void format_numbered_points(xio_buffer *buffer, const void *points, size_t first,
                                   size_t end) {
    for (size_t point = first; point < end; point++) {
        xio_put_integer(buffer, (int64_t)point);
        xio_put(buffer, " ");
        xio_put_point(buffer, points, point, " ", XIO_FRACTIONS_ROUNDED);
        xio_put(buffer, "\n");
    }
}

static void write_poly(const listing *list) {
    const xtri_points *points = list->input.points;
    const xtri_points *holes = xtri_domain_hole_seeds(list->input.domain);
    xio_write_text(list->writer, "%zu 2 0 0\n", xtri_points_count(points));
    xio_write_items(list->writer, xtri_points_count(points), format_numbered_points, points);
    xio_write_text(list->writer, "%zu 0\n", list->edge_count);
    for (size_t i = 0; i < list->edge_count; i++) {
        xio_write_text(list->writer, "%zu %" PRIu32 " %" PRIu32 "\n", i, list->ends[2 * i],
                       list->ends[2 * i + 1]);
    }
    xio_write_text(list->writer, "%zu\n", xtri_points_count(holes));
    xio_write_items(list->writer, xtri_points_count(holes), format_numbered_points, holes);
}

static void write_cdt(const listing *list) {
    xio_write_text(list->writer, "%zu %zu\n", xtri_points_count(list->input.points),
                   list->edge_count);
    xio_write_coordinates(list->writer, list->input.points, LINES, XIO_FRACTIONS_ROUNDED);
    xio_write_indices(list->writer, list->ends, list->edge_count, 2, LINES);
}

/* ---- Nested lists ---- */

typedef struct brackets {
    const char *open, *close;
    xio_row_style point; /* within a line or a ring */
} brackets;

static const brackets ROUND = {"(", ")", {"", " ", "", ","}};
static const brackets SQUARE = {"[", "]", {"[", ",", "]", ","}};

typedef struct paths {
    const listing *list;
    const brackets *style;
} paths;

static void put_position(xio_buffer *buffer, const paths *all, xtri_index point) {
    xio_put(buffer, all->style->point.open);
    xio_put_point(buffer, all->list->input.points, point, all->style->point.between,
                  XIO_FRACTIONS_ROUNDED);
    xio_put(buffer, all->style->point.close);
}

/* Each edge as a line of its own, or the sides as closed rings. Before each outline but the first,
 * one polygon ends and the next begins. */
static void format_paths(xio_buffer *buffer, const void *data, size_t first, size_t end) {
    const paths *all = data;
    const listing *list = all->list;
    const bool lines = list->input.kind != XTRI_KIND_POLYGONS;
    for (size_t i = first; i < end; i++) {
        if (lines || starts_ring(list, i)) {
            const bool parts = !lines && i > 0 && !is_in_hole(list, i);
            xio_put(buffer, parts ? all->style->close : "");
            xio_put(buffer, i > 0 ? "," : "");
            xio_put(buffer, parts ? all->style->open : "");
            xio_put(buffer, all->style->open);
            put_position(buffer, all, list->ends[2 * i]);
        }
        xio_put(buffer, ",");
        put_position(buffer, all, list->ends[2 * i + 1]);
        xio_put(buffer, lines || starts_ring(list, i + 1) ? all->style->close : "");
    }
}

static void write_paths(const listing *list, const brackets *style, const char *before,
                        const char *after) {
    xio_write_text(list->writer, "%s", before);
    xio_write_items(list->writer, list->edge_count, format_paths, &(paths){list, style});
    xio_write_text(list->writer, "%s", after);
}

static void write_wkt(const listing *list) {
    if (list->input.kind == XTRI_KIND_POLYGONS) {
        const bool one = count_outlines(list->input.domain) == 1;
        write_paths(list, &ROUND, one ? "POLYGON (" : "MULTIPOLYGON ((", one ? ")\n" : "))\n");
        return;
    }
    const bool has_lines = list->edge_count > 0;
    xio_write_text(list->writer, "%sMULTIPOINT (", has_lines ? "GEOMETRYCOLLECTION (" : "");
    xio_write_coordinates(list->writer, list->input.points, (xio_row_style){"(", " ", ")", ","},
                          XIO_FRACTIONS_ROUNDED);
    write_paths(list, &ROUND, has_lines ? "),MULTILINESTRING (" : "", has_lines ? "))\n" : ")\n");
}

static void write_geojson(const listing *list) {
    if (list->input.kind == XTRI_KIND_POLYGONS) {
        const bool one = count_outlines(list->input.domain) == 1;
        write_paths(list, &SQUARE,
                    one ? "{\"type\":\"Polygon\",\"coordinates\":["
                        : "{\"type\":\"MultiPolygon\",\"coordinates\":[[",
                    one ? "]}\n" : "]]}\n");
        return;
    }
    const bool has_lines = list->edge_count > 0;
    xio_write_text(list->writer, "%s{\"type\":\"MultiPoint\",\"coordinates\":[",
                   has_lines ? "{\"type\":\"GeometryCollection\",\"geometries\":[" : "");
    xio_write_coordinates(list->writer, list->input.points, ARRAYS, XIO_FRACTIONS_ROUNDED);
    write_paths(list, &SQUARE,
                has_lines ? "]},{\"type\":\"MultiLineString\",\"coordinates\":[" : "",
                has_lines ? "]}]}\n" : "]}\n");
}

static void write_rings(const listing *list) {
    write_paths(list, &SQUARE, "[", "]\n");
}

/* ---- The table ---- */

static const struct {
    const char *name, *extension;
    void (*write)(const listing *list);
    unsigned kinds;
    unsigned options; /* for polygons */
} NOTATIONS[] = {[XTRI_NOTATION_TABLE] = {"table", ".xy", write_table, POINTS | ROWS, 0},
                 [XTRI_NOTATION_POLY] = {"poly", ".poly", write_poly, SHAPES, 0},
                 [XTRI_NOTATION_WKT] = {"wkt", ".wkt", write_wkt, SHAPES, XTRI_STRESS_CLOSED_RINGS},
                 [XTRI_NOTATION_GEOJSON] = {"geojson", ".geojson", write_geojson, SHAPES,
                                            XTRI_STRESS_CLOSED_RINGS},
                 [XTRI_NOTATION_RINGS] = {"rings", ".json", write_rings, POLYGONS,
                                          XTRI_STRESS_CLOSED_RINGS | XTRI_STRESS_ONE_POLYGON},
                 [XTRI_NOTATION_CDT] = {"cdt", ".txt", write_cdt, SHAPES, 0}};

static bool is_notation(xtri_notation notation) {
    return (size_t)notation < sizeof NOTATIONS / sizeof *NOTATIONS;
}

const char *xtri_notation_name(xtri_notation notation) {
    return is_notation(notation) ? NOTATIONS[notation].name : NULL;
}

const char *xtri_notation_extension(xtri_notation notation) {
    return is_notation(notation) ? NOTATIONS[notation].extension : NULL;
}

xtri_notation xtri_kind_notation(xtri_kind kind) {
    return xtri_notation_holds(XTRI_NOTATION_TABLE, kind, NULL) ? XTRI_NOTATION_TABLE
                                                                : XTRI_NOTATION_POLY;
}

bool xtri_notation_holds(xtri_notation notation, xtri_kind kind, unsigned *options) {
    const bool holds = is_notation(notation) && xtri_kind_name(kind) != NULL &&
                       (NOTATIONS[notation].kinds >> kind & 1) != 0;
    if (holds && options != NULL) {
        *options = kind == XTRI_KIND_POLYGONS ? NOTATIONS[notation].options : 0;
    }
    return holds;
}

/* What keeps the input out of a notation that holds its kind; NULL if nothing does. */
static const char *obstacle(const listing *list, xtri_notation notation) {
    const xtri_domain *domain = list->input.domain;
    const size_t count = xtri_points_count(list->input.points);
    const size_t row_size = xtri_kind_row_size(list->input.kind);
    bool rings_alone = list->edge_count > 0 && !is_in_hole(list, 0);
    for (size_t i = 0; i < list->edge_count; i++) {
        if (list->ends[2 * i] >= count || list->ends[2 * i + 1] >= count) {
            return "an edge names no point";
        }
        rings_alone = rings_alone && list->rings[i] != XTRI_NONE;
    }
    if (count == 0 || (row_size > 0 && count % row_size != 0)) {
        return "points are missing";
    }
    if (list->input.kind != XTRI_KIND_POLYGONS || notation == XTRI_NOTATION_POLY) {
        return NULL;
    }
    return !rings_alone ? "it is more than a list of rings; use poly"
           : notation == XTRI_NOTATION_RINGS && count_outlines(domain) > 1
               ? "it is several polygons; use wkt or geojson"
               : NULL;
}

void xio_write_case(xio_writer *writer, xtri_notation notation, xio_case input) {
    const listing list = list_edges(writer, input);
    const char *why = xtri_notation_holds(notation, input.kind, NULL) ? obstacle(&list, notation)
                                                                      : "it is of another kind";
    if (why != NULL) {
        xio_writer_fail(writer, XTRI_ERROR_NOT_APPLICABLE, "the input cannot be written as %s: %s",
                        xtri_notation_name(notation), why);
    } else if (writer->status == XTRI_OK) {
        NOTATIONS[notation].write(&list);
    }
    free(list.ends);
}

xtri_status xtri_write_case(xtri_report *report, xtri_output *output, xtri_notation notation,
                            xtri_kind kind, const xtri_points *points, const xtri_domain *domain) {
    xio_writer writer = xio_writer_of(report, output);
    const bool sound = points != NULL && is_notation(notation) && xtri_kind_name(kind) != NULL;
    if (writer.status == XTRI_OK &&
        xio_writer_check(&writer, sound ? XTRI_OK : XTRI_ERROR_ARGUMENT)) {
        xio_write_case(&writer, notation, (xio_case){kind, points, domain});
    }
    return xio_writer_finish(&writer);
}

/* ---- Parts of reports ---- */

static void write_json_rings(const listing *list) {
    const char *joint = "";
    for (size_t i = 0; i < list->edge_count; i++) {
        if (list->rings[i] != XTRI_NONE && starts_ring(list, i)) {
            xio_write_text(list->writer, "%s{\"hole\":%s,\"corners\":[", joint,
                           is_in_hole(list, i) ? "true" : "false");
            joint = ",";
        }
        if (list->rings[i] != XTRI_NONE) {
            xio_write_text(list->writer, "%" PRIu32 "%s", list->ends[2 * i],
                           starts_ring(list, i + 1) ? "]}" : ",");
        }
    }
}

void xio_write_json_case(xio_writer *writer, xio_case input) {
    const listing list = list_edges(writer, input);
    const xtri_points *holes = xtri_domain_hole_seeds(input.domain);
    xio_write_text(writer, "\"points\":[");
    xio_write_coordinates(writer, input.points, ARRAYS, XIO_FRACTIONS_QUOTED);
    if (input.domain != NULL) {
        xio_write_text(writer, "],\"edges\":[");
        xio_write_indices(writer, list.ends, list.edge_count, 2, ARRAYS);
    }
    if (input.kind == XTRI_KIND_POLYGONS) {
        xio_write_text(writer, "],\"rings\":[");
        write_json_rings(&list);
        xio_write_text(writer, "],\"holes\":[");
    }
    if (input.kind == XTRI_KIND_POLYGONS && holes != NULL) {
        xio_write_coordinates(writer, holes, ARRAYS, XIO_FRACTIONS_QUOTED);
    }
    xio_write_text(writer, "]");
    free(list.ends);
}

void xio_write_signs(xio_writer *writer, xio_case input, const char *joint) {
    const size_t rows = xtri_points_count(input.points) / xtri_kind_row_size(input.kind);
    int8_t *signs = xtri_alloc(rows, sizeof *signs);
    const xtri_status status =
        signs == NULL ? XTRI_ERROR_MEMORY
                      : (input.kind == XTRI_KIND_ORIENT ? xtri_orient_rows : xtri_incircle_rows)(
                            input.points, NULL, rows, signs);
    for (size_t i = 0; i < rows && status == XTRI_OK; i++) {
        xio_write_text(writer, "%s%d", i > 0 ? joint : "", signs[i]);
    }
    (void)xio_writer_check(writer, status);
    free(signs);
}
