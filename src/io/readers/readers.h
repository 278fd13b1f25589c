/* The readers of the formats, and what they build. Each starts at the top of an open source. */
#ifndef XTRI_IO_READERS_READERS_H
#define XTRI_IO_READERS_READERS_H

#include "io/input/columns.h"
#include "io/text/bytes.h"
#include "io/text/scanner.h"
#include "support/alloc.h"

/* ---- Points and polygons --------------------------------------------------------------------- */

/* dataset->points is empty at first. The caller frees the data set after a failure. */
typedef bool xio_points_reader(xio_source *source, xtri_dataset *dataset);
xio_points_reader xio_read_table_points, xio_read_turns, xio_read_triangle_points, xio_read_tsplib,
    xio_read_json_points, xio_read_wkt, xio_read_off_points, xio_read_qhull_points,
    xio_read_topcom_points, xio_read_npy_points, xio_read_wkb, xio_read_obj_points,
    xio_read_ply_points;

/* Takes the coordinates of wanted / 2 points from each row of a table. */
bool xio_read_rows(xio_source *source, size_t wanted, xtri_points *points);

bool xio_need_domain(xio_source *source, xtri_dataset *dataset);
/* Checks that the file's `number`, which counts from `base`, names a point. */
bool xio_point_named(xio_source *source, const xtri_dataset *dataset, int64_t number, unsigned base,
                     xtri_index *point);
bool xio_same_point(const xtri_points *points, xtri_index a, xtri_index b);
/* These record the current line for each edge. An edge of no length is counted in *dropped. */
bool xio_force_edge(xio_source *source, xtri_dataset *dataset, const xtri_index ends[2],
                    size_t *dropped);
bool xio_force_line(xio_source *source, xtri_dataset *dataset, const xtri_index *line,
                    size_t count);
/* One with fewer than three corners becomes a line or a point. */
bool xio_force_ring(xio_source *source, xtri_dataset *dataset, const xtri_index *ring, size_t count,
                    bool hole);
void xio_note_dropped_edges(xio_source *source, size_t dropped);

/* Refuses corners, or for NULL all points, that span a plane in space but only a line in x and y.
 */
bool xio_check_not_upright(xio_source *source, const xtri_dataset *dataset,
                           const xtri_index *corners, size_t count);

/* What a run of points in WKT or GeoJSON stands for. */
typedef enum xio_path {
    XIO_PATH_POINTS,
    XIO_PATH_LINE,
    XIO_PATH_OUTLINE,
    XIO_PATH_HOLE
} xio_path;
/* Forces the path through the points from `first` to the last one added. */
bool xio_force_path(xio_source *source, xtri_dataset *dataset, size_t first, xio_path path);

/* ---- Lists of edges -------------------------------------------------------------------------- */

/* Edges as their file numbers them, gathered so that the whole list can show what it means. */
typedef struct xio_edge_rows {
    xio_source *source;
    xtri_dataset *dataset;
    int base;     /* as the format has it, or XTRI_DETECT_BASE; the input's own goes first */
    size_t width; /* 2, or 3 with a weight */
    struct xio_edge_row {
        int64_t values[3]; /* a weight that is no whole number is -1 */
        size_t line;
    } * items;
    size_t count;
    size_t capacity;
} xio_edge_rows;

/* For the current line, which has `width` numbers. */
bool xio_add_edge_row(xio_edge_rows *rows, const int64_t values[3], size_t width);
/* Forces the edges if all is `ok` so far, and frees them in any case. */
bool xio_force_edge_rows(xio_edge_rows *rows, bool ok);
bool xio_read_npy_edges(xio_edge_rows *rows);
bool xio_read_edge_list(xio_source *source, xtri_format format, xtri_dataset *dataset);

/* Like xio_next_line, but a spreadsheet's error in the first cell does not make a row a comment,
 * and Excel's "sep=;" is passed over. */
bool xio_next_index_line(xio_source *source, xio_span *line);
/* Stores the first `room` words, and counts them all. */
size_t xio_split_indices(xio_span line, xio_span *words, size_t room);
/* Whether these words could head columns of indices. */
bool xio_are_names(const xio_span *words, size_t count);

/* ---- Triangulations -------------------------------------------------------------------------- */

struct xtri_triangle_lists {
    size_t count;
    size_t *first; /* list t has the rows from first[t] up to first[t + 1] */
    xtri_index *corners;
    bool edges; /* a row has two corners instead of three */
    unsigned base;
    xtri_points *vertices; /* what the corners name; NULL for the data set's points */
    unsigned conventions;
};

/* Gathers corners as the file numbers them. */
typedef struct xio_list_builder {
    xio_source *source;
    xtri_format format;
    const xtri_dataset *dataset;
    xtri_triangle_lists *lists;
    size_t first_capacity;
    size_t corner_count;
    size_t corner_capacity;
    int base;             /* XTRI_DETECT_BASE until it is known */
    unsigned likely_base; /* for when nothing else tells */
} xio_list_builder;

typedef bool xio_triangles_reader(xio_list_builder *builder);
xio_triangles_reader xio_read_plain_triangles, xio_read_json_triangles, xio_read_ele,
    xio_read_off_triangles, xio_read_qhull_triangles, xio_read_topcom_triangles,
    xio_read_npy_triangles, xio_read_shape_triangles, xio_read_obj_triangles,
    xio_read_ply_triangles;

static inline bool xio_reserve_corners(xio_list_builder *builder, size_t more) {
    return xio_check(builder->source,
                     XTRI_RESERVE(builder->lists->corners, builder->corner_capacity,
                                  builder->corner_count + more));
}
bool xio_begin_triangulation(xio_list_builder *builder);
bool xio_add_corner(xio_list_builder *builder, int64_t corner);
/* Adds the triangle that three words name. */
bool xio_read_corners(xio_list_builder *builder, const xio_span words[3]);
/* Says that rows of 2 or 3 corners follow. One file cannot have both. */
bool xio_set_width(xio_list_builder *builder, unsigned width);
/* Ends the last triangulation, and makes the corners count from 0. */
bool xio_finish_lists(xio_list_builder *builder);

/* Whether a file's list of vertices can say more than the data set does. */
bool xio_wants_vertices(const xio_list_builder *builder);
/* Makes lists->vertices, empty. */
bool xio_begin_vertices(xio_list_builder *builder, unsigned conventions);
/* For triangles or edges by their coordinates: an empty data set for a reader of polygons, to be
 * freed in any case, and then the triangulation that its rings or lines make. */
bool xio_begin_shapes(xio_list_builder *builder, xtri_dataset **shapes);
bool xio_take_shapes(xio_list_builder *builder, xtri_dataset *shapes);

/* ---- Meshes ---------------------------------------------------------------------------------- */

/* Faces and lines, whose corners count from 0 and may name no vertex. */
typedef struct xio_faces {
    xtri_index *corners;
    size_t corner_count;
    size_t corner_capacity;
    struct xio_face {
        size_t end; /* of its corners */
        size_t line;
        bool is_line;
    } * items;
    size_t count;
    size_t capacity;
    bool has_faces;
    bool has_polygons; /* of more than three corners */
} xio_faces;

bool xio_add_face_corner(xio_source *source, xio_faces *faces, int64_t corner);
bool xio_end_face(xio_source *source, xio_faces *faces, bool is_line);

typedef bool xio_mesh_reader(xio_source *source, xtri_dataset *dataset, xio_faces *faces);
bool xio_read_mesh_points(xio_source *source, xtri_dataset *dataset, xio_mesh_reader *read);
bool xio_read_mesh_triangles(xio_list_builder *builder, xio_mesh_reader *read);

/* ---- Recognising a format by its content ----------------------------------------------------- */

xtri_format xio_detect_points(const xio_source *source);
xtri_format xio_detect_triangles(xio_span head);
xtri_format xio_detect_edges(xio_span head);
/* Whether the input leaves it open that [[a,b,c],...] is TOPCOM's, and not x, y and z. */
bool xio_may_be_xyz(const xtri_input *input);

/* Refuses a well-known format that has to be converted first. */
bool xio_check_not_foreign(xio_source *source);
bool xio_is_foreign_binary(const xio_source *source);
bool xio_refuse_topojson(xio_source *source);

bool xio_looks_like_wkt(xio_span head);
bool xio_looks_like_wkb(xio_span head, bool hex);
bool xio_looks_like_obj(xio_span head);
bool xio_looks_like_off(xio_span first_word);
bool xio_looks_like_pasted(xio_span head);

#endif
