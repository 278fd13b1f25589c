/* Point sets. */
#ifndef EXACTRI_POINTS_H
#define EXACTRI_POINTS_H

#include "exactri/status.h"

#ifdef __cplusplus
extern "C" {
#endif

/* A list of points with exact rational coordinates, or else a list of turns: points of the unit
 * circle, each given as a fraction of a full turn. One list cannot hold both. */
typedef struct xtri_points xtri_points;

/* What a numeral stands for. */
typedef enum xtri_numbers {
    XTRI_NUMBERS_EXACT = 0,  /* its value: "0.1" is one tenth */
    XTRI_NUMBERS_DOUBLE = 1, /* the nearest double */
    XTRI_NUMBERS_FLOAT = 2   /* the nearest float */
} xtri_numbers;

XTRI_API xtri_status xtri_points_new(xtri_points **points);
XTRI_API void xtri_points_free(xtri_points *points);

/* These copy their input, and add all of it or nothing. `xy` holds x0, y0, x1, y1, ... */
XTRI_API xtri_status xtri_points_add_doubles(xtri_points *points, const double *xy, size_t count);
XTRI_API xtri_status xtri_points_add_integers(xtri_points *points, const int64_t *xy, size_t count);
XTRI_API xtri_status xtri_points_add_rational(xtri_points *points, const mpq_t x, const mpq_t y);
/* Numerals such as "12", "-0.1", "1e-400", "-7/3" and "0x1.8p3", whatever the locale. */
XTRI_API xtri_status xtri_points_add_text(xtri_points *points, const char *x, const char *y,
                                          xtri_numbers numbers);
/* The turn is taken modulo 1. */
XTRI_API xtri_status xtri_points_add_turn(xtri_points *points, const mpq_t turn);
/* Adds `count` points of `source`, from its point `first` on. */
XTRI_API xtri_status xtri_points_append(xtri_points *points, const xtri_points *source,
                                        size_t first, size_t count);

/* A new set with every coordinate (or turn) rounded to the nearest double or float;
 * XTRI_NUMBERS_EXACT makes a copy. XTRI_ERROR_NUMBER if one is too big to round. */
XTRI_API xtri_status xtri_points_round(const xtri_points *points, xtri_numbers numbers,
                                       xtri_points **rounded);

XTRI_API size_t xtri_points_count(const xtri_points *points);
XTRI_API bool xtri_points_are_turns(const xtri_points *points);
/* Sets the caller's initialised x and y. For a turn, x is the turn in [0, 1) and y is 0. */
XTRI_API xtri_status xtri_points_get(const xtri_points *points, xtri_index i, mpq_t x, mpq_t y);
/* The nearest doubles to the coordinates (of a turn: its cosine and sine), infinite if too big. */
XTRI_API xtri_status xtri_points_get_doubles(const xtri_points *points, xtri_index i, double xy[2]);
/* The same for all points, as x0, y0, x1, y1, ..., without a copy; valid until a point is added.
 * NULL if there are no points, or if they are turns. */
XTRI_API const double *xtri_points_doubles(const xtri_points *points);
/* Whether every coordinate (or turn) is exactly a double, so that rounding moves no point. */
XTRI_API bool xtri_points_are_doubles(const xtri_points *points);

#ifdef __cplusplus
}
#endif

#endif
