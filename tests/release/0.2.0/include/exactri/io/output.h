/* Writing. */
#ifndef EXACTRI_IO_OUTPUT_H
#define EXACTRI_IO_OUTPUT_H

#include "exactri/figures.h"
#include "exactri/graphs.h"
#include "exactri/io/dataset.h"
#include "exactri/io/report.h"
#include "exactri/refine.h"
#include "exactri/voronoi.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Where to write, and how. It borrows the stream and every text that it is given. */
typedef struct xtri_output xtri_output;

/* It writes to memory while it has no path and no stream. */
XTRI_API xtri_status xtri_output_new(xtri_output **output);
/* If it is still open, a path keeps what it had. */
XTRI_API void xtri_output_free(xtri_output *output);

/* A regular file is written under another name in its folder, and takes its place only when it is
 * complete. Links are followed; a device or a pipe is written directly. */
XTRI_API void xtri_output_set_path(xtri_output *output, const char *path);
/* The stream is flushed and left open. The name, which may be NULL, stands in messages, and its
 * extension counts as a path's does. */
XTRI_API void xtri_output_set_stream(xtri_output *output, FILE *stream, const char *name);
/* What was last written to memory, with a zero after its *size bytes; NULL if nothing was. */
XTRI_API const char *xtri_output_memory(const xtri_output *output, size_t *size);

/* By default a path's extension decides, and one thread writes. The extension of a well-known
 * format that the library lacks, such as .stl, gives XTRI_ERROR_NOT_APPLICABLE. */
XTRI_API void xtri_output_set_format(xtri_output *output, xtri_format format);
/* What stands between the numbers of a plain row. With 0, the default, it is a comma if the name
 * ends in .csv, a tab for .tsv, and else a blank. */
XTRI_API void xtri_output_set_separator(xtri_output *output, char separator);
XTRI_API void xtri_output_set_threads(xtri_output *output, unsigned threads);
/* It is told how many items have been written or drawn. If it cancels, a path keeps what it had. */
XTRI_API void xtri_output_set_progress(xtri_output *output, xtri_progress *progress, void *data);
/* Whether the data set's heights are written, in a format that XTRI_WRITES_HEIGHTS. By default they
 * are, except in GeoJSON. A crossing point gets a height from its edges: see docs/writing.md. */
XTRI_API void xtri_output_set_heights(xtri_output *output, bool heights);
/* Whether each triangle is labelled with its region, where the format has a place for that. By
 * default only a refinement's are, if the data set has region labels. */
XTRI_API void xtri_output_set_regions(xtri_output *output, bool regions);

/* ---- Results ---------------------------------------------------------------------------------
 * Each takes the data set that the result came from, for its columns and metadata; it may be NULL
 * for the first three. They give XTRI_ERROR_NOT_APPLICABLE for a format that cannot hold the
 * result, and XTRI_ERROR_IO if a write fails. A note says if numbers had to be rounded. */

/* At a path, XTRI_FORMAT_ELE writes the .node file too. XTRI_FORMAT_NODE writes that alone. */
XTRI_API xtri_status xtri_write_triangulation(xtri_report *report, xtri_output *output,
                                              const xtri_dataset *dataset,
                                              const xtri_triangulation *triangulation);
/* The same, with heights and Triangle's attributes interpolated under the context's tie rule, the
 * data set's region labels, and in JSON the exempt triangles. A note says what rounding does. */
XTRI_API xtri_status xtri_write_refinement(xtri_report *report, xtri_output *output,
                                           xtri_context *context, const xtri_dataset *dataset,
                                           const xtri_refinement *refinement);
XTRI_API xtri_status xtri_write_points(xtri_report *report, xtri_output *output,
                                       const xtri_dataset *dataset, const xtri_points *points);
XTRI_API xtri_status xtri_write_graph(xtri_report *report, xtri_output *output,
                                      const xtri_dataset *dataset, const xtri_graph *graph);
/* As JSON, with its regions unless they are NULL. WKT and GeoJSON get the regions alone. */
XTRI_API xtri_status xtri_write_voronoi(xtri_report *report, xtri_output *output,
                                        const xtri_dataset *dataset, const xtri_voronoi *voronoi,
                                        const xtri_polygons *regions);
/* As WKT (the default), GeoJSON or exact JSON. A note names the shapes that doubles spoil. The data
 * set may be NULL, here and in the next. */
XTRI_API xtri_status xtri_write_polygons(xtri_report *report, xtri_output *output,
                                         const xtri_dataset *dataset,
                                         const xtri_polygons *polygons);
/* A value at each node, as plain rows "x y z", npy or asc. */
XTRI_API xtri_status xtri_write_grid(xtri_report *report, xtri_output *output,
                                     const xtri_dataset *dataset, const xtri_grid *grid,
                                     const double *values);
/* One a line, in the shortest digits that read back, or as npy. */
XTRI_API xtri_status xtri_write_doubles(xtri_report *report, xtri_output *output,
                                        const double *values, size_t count);
/* These two are plain text or JSON. `base` is what the triangles' file counted from, 0 or 1; `all`
 * lists every group, and not just the first few. */
XTRI_API xtri_status xtri_write_verdict(xtri_report *report, xtri_output *output,
                                        const xtri_verdict *verdict, unsigned base);
XTRI_API xtri_status xtri_write_inspection(xtri_report *report, xtri_output *output,
                                           const xtri_inspection *inspection, bool all);
/* The first two draw their result too, if the format is a picture's. This draws anything. */
XTRI_API xtri_status xtri_write_picture(xtri_report *report, xtri_output *output,
                                        const xtri_picture *picture);

/* Copies `heights`, and adds what a writer gives the crossing points that follow, up to `count`
 * points in all: those of the triangulation, less any that a refinement added. */
XTRI_API xtri_status xtri_extend_to_crossings(const xtri_values *heights,
                                              const xtri_triangulation *triangulation, size_t count,
                                              xtri_values **extended);

/* ---- Several results, or text of your own ----------------------------------------------------
 * The calls above open and close an output themselves, unless it is open already. */

/* Finds a path that cannot be written, before a long computation. It changes nothing. */
XTRI_API xtri_status xtri_output_check(xtri_report *report, const xtri_output *output);
/* Write to *stream freely, and leave it open. */
XTRI_API xtri_status xtri_output_open(xtri_report *report, xtri_output *output, FILE **stream);
/* Completes the output, or discards it if any write has failed. */
XTRI_API xtri_status xtri_output_close(xtri_report *report, xtri_output *output);
/* Removes the unfinished files and does no more, so a handler of a fatal signal may call it. */
XTRI_API void xtri_output_abandon(xtri_output *output);

/* One triangulation as a line with its newline: "[[0,1,2],[0,2,3]]", or "{{0,1,2},{0,2,3}}" for
 * XTRI_FORMAT_TOPCOM. Returns the end of the line, which is not terminated. `line` has room for
 * XTRI_LINE_SIZE(count) bytes. */
XTRI_API char *xtri_format_line(char *line, xtri_format format, const xtri_index *triangles,
                                size_t count);
#define XTRI_LINE_SIZE(count) (36 * (size_t)(count) + 16)

#ifdef __cplusplus
}
#endif

#endif
