/* Regular grids. */
#ifndef EXACTRI_GRID_H
#define EXACTRI_GRID_H

#include "exactri/points.h"

#ifdef __cplusplus
extern "C" {
#endif

#define XTRI_MAX_GRID_SIDE 1000000 /* columns, or rows; it has up to XTRI_MAX_POINTS nodes */

/* Evenly spaced nodes with exact coordinates. Column 0 has the least x and row 0 the least y. In an
 * array over the nodes, that of a column and a row is number row * columns + column. */
typedef struct xtri_grid xtri_grid;

/* Both take the bounding box of `bounds`, which must have a point and no turns. The first spreads
 * the nodes from its lower left corner to its upper right one; a single column or row is at the
 * lower left. The second starts there too, and takes all the steps, above 0, that stay in the box.
 */
XTRI_API xtri_status xtri_grid_new(const xtri_points *bounds, size_t columns, size_t rows,
                                   xtri_grid **grid);
XTRI_API xtri_status xtri_grid_new_spaced(const xtri_points *bounds, const mpq_t dx, const mpq_t dy,
                                          xtri_grid **grid);
XTRI_API void xtri_grid_free(xtri_grid *grid);

XTRI_API size_t xtri_grid_columns(const xtri_grid *grid);
XTRI_API size_t xtri_grid_rows(const xtri_grid *grid);
/* These set the caller's initialised numbers. A single column or row spread over a box has the
 * spacing of the whole box. */
XTRI_API xtri_status xtri_grid_node(const xtri_grid *grid, size_t column, size_t row, mpq_t x,
                                    mpq_t y);
XTRI_API xtri_status xtri_grid_spacing(const xtri_grid *grid, mpq_t dx, mpq_t dy);
/* Writes the nearest doubles to the x of each column and to the y of each row. */
XTRI_API xtri_status xtri_grid_doubles(const xtri_grid *grid, double *x, double *y);

#ifdef __cplusplus
}
#endif

#endif
