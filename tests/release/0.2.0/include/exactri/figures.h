/* Figures. Add what to draw to a picture, and write it with xtri_write_picture of <exactri/io.h>.
 * These functions are in libexactri-io. */
#ifndef EXACTRI_FIGURES_H
#define EXACTRI_FIGURES_H

#include "exactri/grid.h"
#include "exactri/inspect.h"
#include "exactri/polygons.h"
#include "exactri/stress.h"
#include "exactri/triangulation.h"
#include "exactri/verify.h"
#include "exactri/voronoi.h"

#ifdef __cplusplus
extern "C" {
#endif

/* It borrows its points, triangulation, diagram and polygons, which must stay unchanged until it
 * has been written, and copies all else. After XTRI_ERROR_MEMORY it may hold part of an addition.
 */
typedef struct xtri_picture xtri_picture;

XTRI_API xtri_status xtri_picture_new(xtri_picture **picture);
XTRI_API void xtri_picture_free(xtri_picture *picture);

/* Changes a setting, such as "labels" to "true". They are the command's options for pictures, and
 * docs/figures.md lists them. XTRI_ERROR_ARGUMENT if the name or the value is not understood. */
XTRI_API xtri_status xtri_picture_set(xtri_picture *picture, const char *name, const char *value);
/* Why the last setting was refused, beginning with its name; "" if it was not. */
XTRI_API const char *xtri_picture_message(const xtri_picture *picture);

/* ---- What it shows: points, or a triangulation, and anything on top of them ------------------ */

XTRI_API void xtri_picture_set_points(xtri_picture *picture, const xtri_points *points);
/* Its triangles, with the cocircular cells shaded. Its points take the place of any others. */
XTRI_API void xtri_picture_set_triangulation(xtri_picture *picture,
                                             const xtri_triangulation *triangulation);
/* It must be the diagram of the picture's points. */
XTRI_API void xtri_picture_set_voronoi(xtri_picture *picture, const xtri_voronoi *voronoi);
/* The rings of an outline, or of Voronoi regions with the whole of their clip. */
XTRI_API void xtri_picture_set_polygons(xtri_picture *picture, const xtri_polygons *polygons);

/* Colours a grid by a value at each node, with a colour bar; one that is not finite leaves a blank.
 * The values are borrowed. The picture then needs no points, and if it shows nothing else, those
 * outside the grid are left out. */
XTRI_API xtri_status xtri_picture_set_raster(xtri_picture *picture, const xtri_grid *grid,
                                             const double *values);

/* A layer has one colour, and lies over those before it. */
typedef enum xtri_layer {
    XTRI_LAYER_PLAIN = 0,  /* grey */
    XTRI_LAYER_FORCED = 1, /* green and thick, for forced edges */
    XTRI_LAYER_MARKED = 2, /* blue */
    XTRI_LAYER_FAULTS = 3  /* red */
} xtri_layer;

typedef enum xtri_shape {
    XTRI_SHAPE_POINT = 0,    /* one point, ringed and numbered */
    XTRI_SHAPE_EDGE = 1,     /* two points */
    XTRI_SHAPE_ARROW = 2,    /* from one point to another */
    XTRI_SHAPE_TRIANGLE = 3, /* three points, in either winding */
    XTRI_SHAPE_CIRCLE = 4    /* through three points; a line if they are collinear */
} xtri_shape;

/* Adds `count` shapes, whose points follow one another. One that names no point is left out. */
XTRI_API xtri_status xtri_picture_add_shapes(xtri_picture *picture, xtri_layer layer,
                                             xtri_shape shape, const xtri_index *points,
                                             size_t count);
/* Its edges, as forced. NULL adds none. */
XTRI_API xtri_status xtri_picture_add_domain(xtri_picture *picture, const xtri_domain *domain);
/* The witnesses as faults, the canonical triangles of a faulty cell as marks, and the summary as
 * the caption, unless one is set. */
XTRI_API xtri_status xtri_picture_add_verdict(xtri_picture *picture, const xtri_verdict *verdict);
/* The shrunken input, whose points it borrows, with the answer and its verdict; or each row's
 * triangle or circle. XTRI_ERROR_ARGUMENT if nothing failed. */
XTRI_API xtri_status xtri_picture_add_stress_report(xtri_picture *picture,
                                                    const xtri_stress_report *report);
/* Marks the repeats and the collinear and cocircular groups, and says so in the caption. */
XTRI_API xtri_status xtri_picture_add_inspection(xtri_picture *picture,
                                                 const xtri_inspection *inspection);

#define XTRI_PANELS_PER_PAGE 48

/* Makes the picture a sheet, and adds a panel for each of `count` triangulations, which have `size`
 * triangles each and follow one another. They are numbered from `number` on. A panel shows all of
 * the picture, with these in place of the plain triangles. `count` may be 0. A sheet runs over
 * pages, of which SVG and PNG show the first, with a note. */
XTRI_API xtri_status xtri_picture_add_panels(xtri_picture *picture, uint64_t number,
                                             const xtri_index *triangles, size_t size,
                                             size_t count);

#ifdef __cplusplus
}
#endif

#endif
