/* Predicates. Each sets *sign to -1, 0 or 1, exactly, in any floating-point mode. */
#ifndef EXACTRI_PREDICATES_H
#define EXACTRI_PREDICATES_H

#include "exactri/points.h"

#ifdef __cplusplus
extern "C" {
#endif

/* 1 if a, b, c run counterclockwise. */
XTRI_API xtri_status xtri_orient(const xtri_points *points, xtri_index a, xtri_index b,
                                 xtri_index c, int *sign);
/* 1 if d is inside the circle of counterclockwise a, b, c; the opposite if they run clockwise. */
XTRI_API xtri_status xtri_incircle(const xtri_points *points, xtri_index a, xtri_index b,
                                   xtri_index c, xtri_index d, int *sign);
/* The sign of |ab| - |cd|. */
XTRI_API xtri_status xtri_compare_lengths(const xtri_points *points, xtri_index a, xtri_index b,
                                          xtri_index c, xtri_index d, int *sign);
/* The sign of angle abc - angle def, each in [0, pi] with its apex in the middle.
 * XTRI_ERROR_NOT_APPLICABLE if an arm has no length. */
XTRI_API xtri_status xtri_compare_angles(const xtri_points *points, const xtri_index abc[3],
                                         const xtri_index def[3], int *sign);
/* Whether four distinct points, in any order, lie on one circle and have equally long diagonals. */
XTRI_API xtri_status xtri_symmetric_quadruple(const xtri_points *points, const xtri_index abcd[4],
                                              bool *symmetric);
/* Whether one line holds all the points, as it does if fewer than three are distinct. */
XTRI_API xtri_status xtri_collinear(const xtri_points *points, bool *collinear);

/* xtri_orient for each of `count` rows of three points, and xtri_incircle and xtri_compare_lengths
 * for rows of four. NULL for `rows` stands for 0, 1, 2, ... */
XTRI_API xtri_status xtri_orient_rows(const xtri_points *points, const xtri_index *rows,
                                      size_t count, int8_t *signs);
XTRI_API xtri_status xtri_incircle_rows(const xtri_points *points, const xtri_index *rows,
                                        size_t count, int8_t *signs);
XTRI_API xtri_status xtri_compare_lengths_rows(const xtri_points *points, const xtri_index *rows,
                                               size_t count, int8_t *signs);

#ifdef __cplusplus
}
#endif

#endif
