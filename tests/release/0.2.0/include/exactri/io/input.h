/* Reading. */
#ifndef EXACTRI_IO_INPUT_H
#define EXACTRI_IO_INPUT_H

#include "exactri/io/dataset.h"
#include "exactri/io/report.h"

#ifdef __cplusplus
extern "C" {
#endif

#define XTRI_MAX_LINE 1048576 /* bytes, in the formats that are made of lines */
#define XTRI_MAX_NESTING 64   /* of JSON values and of collections of geometries */

/* What to read, and how. It borrows the stream, the bytes and every text that it is given. It can
 * be read again, unless it is a stream. */
typedef struct xtri_input xtri_input;

XTRI_API xtri_status xtri_input_new(xtri_input **input);
XTRI_API void xtri_input_free(xtri_input *input);

/* Choose one. A name, which may be NULL, stands in messages, and its extension counts as a path's
 * does. A stream is read to its end and left open. */
XTRI_API void xtri_input_set_path(xtri_input *input, const char *path);
XTRI_API void xtri_input_set_stream(xtri_input *input, FILE *stream, const char *name);
XTRI_API void xtri_input_set_memory(xtri_input *input, const void *bytes, size_t size,
                                    const char *name);

#define XTRI_DETECT_BASE (-1)

/* By default all is detected, numbers are exact, and one thread reads. NULL and 0 restore that. */
XTRI_API void xtri_input_set_format(xtri_input *input, xtri_format format);
XTRI_API void xtri_input_set_numbers(xtri_input *input, xtri_numbers numbers);
/* "X,Y": names, or positions from 1. */
XTRI_API void xtri_input_set_columns(xtri_input *input, const char *columns);
/* A name that iconv knows. */
XTRI_API void xtri_input_set_encoding(xtri_input *input, const char *encoding);
/* A table's decimal mark, '.' or ','. */
XTRI_API void xtri_input_set_decimal(xtri_input *input, char mark);
/* Lines to pass over at the top of a text. */
XTRI_API void xtri_input_set_skip(xtri_input *input, size_t lines);
XTRI_API void xtri_input_set_threads(xtri_input *input, unsigned threads);
/* It is told of the bytes read, every few megabytes. */
XTRI_API void xtri_input_set_progress(xtri_input *input, xtri_progress *progress, void *data);
/* What a file of edges or of triangles counts from: 0, 1 or XTRI_DETECT_BASE, the default. */
XTRI_API void xtri_input_set_base(xtri_input *input, int base);

#define XTRI_MAX_ADDED_COLUMNS 5

/* Asks for one of the file's columns as exact numbers, which the data set then has under `name`;
 * XTRI_COLUMN_HEIGHT chooses the heights. `column` is a position from 1 among a point's fields, or
 * a name: of a header, a JSON key, or a property in GeoJSON or PLY. "z" also names the heights of
 * any format. Reading fails unless every point has a number there. A second call for a name takes
 * the place of the first, and NULL withdraws it. XTRI_ERROR_LIMIT for too many names. */
XTRI_API xtri_status xtri_input_add_column(xtri_input *input, const char *name, const char *column);

/* The columns that are kept without being asked for. */
typedef enum xtri_keep {
    XTRI_KEEP_HEIGHTS = 0, /* if every point has one (default) */
    XTRI_KEEP_NOTHING = 1,
    /* Also a table's other columns, and the properties of JSON objects and features, up to 256:
     * as numbers if they are that throughout, and else as text. */
    XTRI_KEEP_ALL = 2,
    XTRI_KEEP_EVERY_HEIGHT = 3 /* if some points have heights, one without is an error */
} xtri_keep;
XTRI_API void xtri_input_set_keep(xtri_input *input, xtri_keep keep);

/* Says that a TOPCOM file's symmetries will be used: then they get no note, and an error unless
 * each has a point for every point. */
XTRI_API void xtri_input_set_symmetries(xtri_input *input, bool wanted);

/* The readers give XTRI_ERROR_INPUT for a file that is missing, malformed, ambiguous or past a
 * limit, and XTRI_ERROR_IO for one that cannot be read. */

/* Points or polygons. A file with no points is an error. */
XTRI_API xtri_status xtri_read_dataset(xtri_report *report, const xtri_input *input,
                                       xtri_dataset **dataset);
/* Adds a file's edges to the domain of the data set, all of them or none. They count from 0 unless
 * a base is set or the file is Triangle's .edge. */
XTRI_API xtri_status xtri_read_edges(xtri_report *report, const xtri_input *input,
                                     xtri_dataset *dataset);
/* A table with the coordinates of `per_row` points in each row, from 1 to 4. */
XTRI_API xtri_status xtri_read_point_rows(xtri_report *report, const xtri_input *input,
                                          unsigned per_row, xtri_points **points);

/* The triangulations in a file, as the file has them: in any order and winding, right or wrong. */
typedef struct xtri_triangle_lists xtri_triangle_lists;

/* The data set has the points that they are meant for. */
XTRI_API xtri_status xtri_read_triangles(xtri_report *report, const xtri_input *input,
                                         const xtri_dataset *dataset, xtri_triangle_lists **lists);
XTRI_API void xtri_triangle_lists_free(xtri_triangle_lists *lists);

/* At least 1. */
XTRI_API size_t xtri_triangle_lists_count(const xtri_triangle_lists *lists);
#define XTRI_ALL_LISTS SIZE_MAX
/* The *size triangles of one list, or of all in a row; NULL past the last, and if the file lists
 * edges. Corners count from 0 and may name no point; a negative or huge one is XTRI_NONE. */
XTRI_API const xtri_index *xtri_triangle_lists_get(const xtri_triangle_lists *lists, size_t list,
                                                   size_t *size);
/* The same for edges, which are for xtri_verify_edges; NULL if the file lists triangles. */
XTRI_API const xtri_index *xtri_triangle_lists_edges(const xtri_triangle_lists *lists, size_t list,
                                                     size_t *size);
/* The file's own vertices, which its indices then name instead of the points; or NULL. */
XTRI_API const xtri_points *xtri_triangle_lists_vertices(const xtri_triangle_lists *lists);
/* What to add to the questions of the criteria: XTRI_SAME_NUMBERING, XTRI_AS_CGSHOP_2025 or 0. */
XTRI_API unsigned xtri_triangle_lists_conventions(const xtri_triangle_lists *lists);
/* What the file counts from. */
XTRI_API unsigned xtri_triangle_lists_base(const xtri_triangle_lists *lists);

#ifdef __cplusplus
}
#endif

#endif
