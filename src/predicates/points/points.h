/* The inside of a point set. */
#ifndef XTRI_PREDICATES_POINTS_POINTS_H
#define XTRI_PREDICATES_POINTS_POINTS_H

#include "predicates/numbers/number.h"

/* Coordinate 2i is the x of point i, and 2i + 1 its y. A turn is stored as the point (turn, 0). */
struct xtri_points {
    size_t count;
    size_t capacity;
    bool turns;

    /* The fields of xtri_number, one array each. The last two are NULL while every coordinate has
     * the double form. For the rational form, the mantissa is a position in `rationals`. */
    double *nearest;
    uint64_t *mantissa;
    int16_t *exponent;

    mpq_t *rationals;
    size_t rational_count;
    size_t rational_capacity;

    double magnitude; /* the largest |nearest| */
    /* Every coordinate times 10^decimal_places is an integer; XTRI_MANY_PLACES if not known. */
    int decimal_places;
};

enum {
    XTRI_MANY_PLACES = INT16_MAX
};

/* Makes room for `count` points in all. */
xtri_status xtri_points_reserve(xtri_points *points, size_t count);

/* Adds a point as xtri_number_scan read it. Unlike the public calls, it leaves the check of the
 * floating-point mode to the caller. */
xtri_status xtri_points_add_numbers(xtri_points *points, const xtri_number *x,
                                    mpq_srcptr x_rational, const xtri_number *y,
                                    mpq_srcptr y_rational);

/* The same for two numbers in lowest terms. */
xtri_status xtri_points_add_canonical(xtri_points *points, const mpq_t x, const mpq_t y);

static inline xtri_number xtri_points_number(const xtri_points *points, size_t coordinate) {
    if (points->mantissa == NULL) {
        return (xtri_number){points->nearest[coordinate], 0, XTRI_FORM_DOUBLE};
    }
    return (xtri_number){points->nearest[coordinate], points->mantissa[coordinate],
                         points->exponent[coordinate]};
}

/* The value of a number of this set if it has the rational form; else NULL. */
static inline mpq_srcptr xtri_points_rational(const xtri_points *points,
                                              const xtri_number *number) {
    return number->exponent == XTRI_FORM_RATIONAL ? points->rationals[number->mantissa] : NULL;
}

/* Copies a caller's number within the limits of a coordinate. It is refused unless it is above 0.
 */
xtri_status xtri_copy_positive(mpq_t copy, const mpq_t value);

/* Drops the points from `first` on, except the `count` that are `chosen`, which then follow in that
 * order. Each is chosen once at most. It copies no rational. */
xtri_status xtri_points_keep(xtri_points *points, size_t first, const xtri_index *chosen,
                             size_t count);

/* One coordinate, perhaps not in lowest terms. */
static inline void xtri_points_fraction(const xtri_points *points, size_t coordinate,
                                        mpz_t numerator, mpz_t denominator) {
    const xtri_number number = xtri_points_number(points, coordinate);
    xtri_number_get_fraction(numerator, denominator, &number,
                             xtri_points_rational(points, &number));
}

/* Sets `value` to one coordinate. */
void xtri_points_coordinate(const xtri_points *points, size_t coordinate, mpq_t value);

#endif
