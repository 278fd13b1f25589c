/* Lists of exact numbers, such as a height or a weight for each point. */
#ifndef EXACTRI_VALUES_H
#define EXACTRI_VALUES_H

#include "exactri/points.h"

#ifdef __cplusplus
extern "C" {
#endif

/* It takes the numbers that a point set does, within the same limits. */
typedef struct xtri_values xtri_values;

XTRI_API xtri_status xtri_values_new(xtri_values **values);
XTRI_API void xtri_values_free(xtri_values *values);

/* These copy their input, and add all of it or nothing. */
XTRI_API xtri_status xtri_values_add_doubles(xtri_values *values, const double *list, size_t count);
XTRI_API xtri_status xtri_values_add_integers(xtri_values *values, const int64_t *list,
                                              size_t count);
XTRI_API xtri_status xtri_values_add_rational(xtri_values *values, const mpq_t value);
XTRI_API xtri_status xtri_values_add_text(xtri_values *values, const char *text,
                                          xtri_numbers numbers);

XTRI_API size_t xtri_values_count(const xtri_values *values);
/* Sets the caller's initialised `value`. */
XTRI_API xtri_status xtri_values_get(const xtri_values *values, size_t i, mpq_t value);
/* Writes the nearest double to each value, infinite if it is too big. Returns whether they are all
 * exact. */
XTRI_API bool xtri_values_get_doubles(const xtri_values *values, double *nearest);

#ifdef __cplusplus
}
#endif

#endif
