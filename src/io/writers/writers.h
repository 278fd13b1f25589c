/* The writers of the formats. */
#ifndef XTRI_IO_WRITERS_WRITERS_H
#define XTRI_IO_WRITERS_WRITERS_H

#include "io/dataset.h"
#include "io/output/writer.h"

/* Points, with or without triangles. */
typedef struct xio_result {
    const xtri_dataset *dataset;             /* an empty one if the caller gave none */
    const xtri_points *points;               /* those of the data set, and perhaps more */
    const xtri_triangulation *triangulation; /* or NULL */
    const xtri_index *triangles;
    size_t size;
    const xtri_values *heights; /* one for each point, or NULL if none are to be written */
    const xtri_index *regions;  /* one for each triangle, or NULL if no labels are to be written */
    const xtri_refinement *refinement; /* whose triangulation it is, or NULL */
    xtri_context *context;             /* for interpolating on that; may be NULL */
} xio_result;

typedef void xio_result_writer(xio_writer *writer, const xio_result *result);
xio_result_writer xio_write_plain, xio_write_json, xio_write_geojson, xio_write_ele, xio_write_node,
    xio_write_off, xio_write_obj, xio_write_ply, xio_write_vtk, xio_write_wkt, xio_write_npy_points,
    xio_write_topcom, xio_write_npy, xio_write_plain_points, xio_write_json_points,
    xio_write_qhull_points, xio_write_topcom_points, xio_draw_result;

void xio_refuse_format(xio_writer *writer, const char *what);
/* With its quotes. */
void xio_write_json_string(xio_writer *writer, const char *text);
/* Whether all is well so far, and the arguments are too. */
static inline bool xio_is_sound(xio_writer *writer, bool arguments) {
    return writer->status == XTRI_OK &&
           xio_writer_check(writer, arguments ? XTRI_OK : XTRI_ERROR_ARGUMENT) && arguments;
}

/* With 0 columns, the array has one dimension. */
void xio_write_npy_doubles(xio_writer *writer, const double *values, size_t rows, size_t columns);

/* The data set's label for a region, which is 0 for XTRI_NONE. If it has no labels, or is NULL, the
 * number of the region, or -1. */
void xio_put_region(xio_buffer *buffer, const xtri_dataset *dataset, xtri_index region);
/* That of triangle t. */
void xio_put_label(xio_buffer *buffer, const xio_result *result, size_t t);
/* A line for each triangle: `open`, its corners, and its label if there are any. */
void xio_write_labelled(xio_writer *writer, const xio_result *result, xio_row_style style);

/* `values` has `width` numbers for each point before those that result->refinement added. Appends
 * as many for each of those. */
xtri_status xio_interpolate_added(const xio_result *result, xtri_values *values, size_t width);
/* Says what rounding its points to doubles does to result->refinement, once it has been written. */
void xio_note_rounding(xio_writer *writer, const xio_result *result);

/* Extends result->heights to the crossing points and the added ones. Returns what the caller must
 * free, or NULL. */
xtri_values *xio_complete_heights(xio_writer *writer, xio_result *result);

/* How points are set out for a reader that takes doubles. */
typedef struct xio_vertex_style {
    xio_row_style row;
    bool z;           /* the height follows, or else 0 */
    size_t longest;   /* a number is rounded if it is no decimal of at most so many characters */
    bool marks_reals; /* an integer past 64 bits ends in ".0", or else GDAL would clamp it */
} xio_vertex_style;

/* Of the row's style, this takes only `between`. */
void xio_put_vertex(xio_buffer *buffer, const xio_result *result, size_t point,
                    const xio_vertex_style *style);
void xio_write_vertices(xio_writer *writer, const xio_result *result, xio_vertex_style style);

/* Ends a number that is at least 2^63 with ".0", unless it has a point or an exponent. */
void xio_mark_real(xio_buffer *buffer);

/* ---- What WKT and GeoJSON share ---- */

xio_vertex_style xio_gis_style(xtri_format format);
/* The data set's EPSG code; NULL, with a note if it has another reference system. */
const char *xio_srid(xio_writer *writer, const xtri_dataset *dataset);
/* A FeatureCollection. Each feature starts with a newline, and all but the first with a comma. */
void xio_write_features(xio_writer *writer, const xtri_dataset *dataset, size_t count,
                        xio_formatter *format, const void *data);
/* The inside of a JSON string. */
void xio_put_json_text(xio_buffer *buffer, const char *string);

/* The pieces of the forced edges in both directions, as (from << 32 | to), ascending. */
typedef struct xio_forced_edges {
    uint64_t *keys; /* to be freed whatever the status */
    size_t count;
} xio_forced_edges;

xtri_status xio_list_forced_edges(const xtri_triangulation *triangulation, xio_forced_edges *edges);
/* The position of the first that leaves this point, or else a later one. */
size_t xio_first_forced_edge(const xio_forced_edges *edges, xtri_index from);

void xio_write_plain_graph(xio_writer *writer, const xtri_graph *graph);
void xio_write_json_graph(xio_writer *writer, const xtri_graph *graph);
void xio_write_json_voronoi(xio_writer *writer, const xtri_dataset *dataset,
                            const xtri_voronoi *voronoi, const xtri_polygons *regions);
void xio_write_polygons(xio_writer *writer, const xtri_dataset *dataset,
                        const xtri_polygons *polygons);
/* The member "regions". */
void xio_write_json_regions(xio_writer *writer, const xtri_dataset *dataset,
                            const xtri_polygons *polygons);
/* As strings, because most JSON readers would round a long number without a word. */
void xio_put_exact_vector(xio_buffer *buffer, mpq_t xy[2]);

#endif
