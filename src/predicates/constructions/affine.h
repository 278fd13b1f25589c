/* Exact constructions that are ratios of areas. No point is a turn, and the results are initialised
 * by the caller. */
#ifndef XTRI_PREDICATES_CONSTRUCTIONS_AFFINE_H
#define XTRI_PREDICATES_CONSTRUCTIONS_AFFINE_H

#include "predicates/points/points.h"

/* Room for four points as integers, with a denominator for each axis; x of point i is xy[2i]. */
typedef struct xtri_operands {
    mpz_t xy[8];
    mpz_t scratch[8];
    mpz_t unit[2];
} xtri_operands;

void xtri_operands_init(xtri_operands *given);
void xtri_operands_clear(xtri_operands *given);

/* Where the lines ab and cd meet. They must not be parallel. */
void xtri_line_intersection(xtri_operands *given, const xtri_points *points,
                            const xtri_index abcd[4], mpq_t x, mpq_t y);

/* Twice the signed area of a triangle. */
void xtri_twice_area(const xtri_points *points, xtri_index a, xtri_index b, xtri_index c,
                     mpq_t twice);
/* The same for integers, of which x of point i is xy[2i]. It spoils four numbers of `scratch`. */
void xtri_integer_area(mpz_t area, mpz_t *xy, size_t a, size_t b, size_t c, mpz_t *scratch);

#endif
