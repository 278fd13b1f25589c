/* Status, limits and versions. */
#ifndef EXACTRI_STATUS_H
#define EXACTRI_STATUS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h> /* first, or gmp.h leaves out its functions on streams */

#include <gmp.h>

#if defined(__GNUC__)
#define XTRI_API __attribute__((visibility("default")))
#else
#define XTRI_API
#endif

#ifdef __cplusplus
extern "C" {
#endif

#define XTRI_VERSION_MAJOR 0
#define XTRI_VERSION_MINOR 2
#define XTRI_VERSION_PATCH 0

typedef uint32_t xtri_index;
#define XTRI_NONE UINT32_MAX

#define XTRI_MAX_POINTS 500000000 /* in one set */
#define XTRI_MAX_DIGITS 10000     /* in a numeral, or on either side of a fraction bar */
#define XTRI_MAX_EXPONENT 10000   /* in magnitude, of ten or of two, in a numeral */
#define XTRI_MAX_BITS 1000000     /* in the numerator or the denominator of an mpq_t */

typedef enum xtri_status {
    XTRI_OK = 0,
    XTRI_ERROR_ARGUMENT = 1,       /* an index out of range, a missing object, a bad setting */
    XTRI_ERROR_NUMBER = 2,         /* not a number, not finite, or a zero denominator */
    XTRI_ERROR_LIMIT = 3,          /* past a stated limit */
    XTRI_ERROR_CROSSING = 4,       /* two forced edges cross */
    XTRI_ERROR_NOT_APPLICABLE = 5, /* the request has no meaning for this input */
    XTRI_ERROR_MEMORY = 6,         /* an allocation failed */
    XTRI_ERROR_BUDGET = 7,         /* the tables would pass the context's memory budget */
    XTRI_ERROR_FLOAT_MODE = 8,     /* the thread does not round to nearest, or flushes to zero */
    XTRI_CANCELLED = 9,            /* the progress callback returned false */
    XTRI_ERROR_INPUT = 10,         /* a file is missing, malformed, ambiguous or past a limit */
    XTRI_ERROR_IO = 11             /* a read or a write failed */
} xtri_status;

/* Both return static text. */
XTRI_API const char *xtri_status_message(xtri_status status);
XTRI_API const char *xtri_version(void);

#ifdef __cplusplus
}
#endif

#endif
