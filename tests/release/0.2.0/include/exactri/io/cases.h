/* Test cases for other programs: writing one, a suite of them, and what stress found. */
#ifndef EXACTRI_IO_CASES_H
#define EXACTRI_IO_CASES_H

#include "exactri/io/output.h"
#include "exactri/stress.h"

#ifdef __cplusplus
extern "C" {
#endif

/* The ways to hand an input to a program. Indices count from 0. */
typedef enum xtri_notation {
    XTRI_NOTATION_TABLE = 0, /* a point or a row on each line */
    XTRI_NOTATION_POLY = 1,  /* Triangle's, with hole points */
    XTRI_NOTATION_WKT = 2,
    XTRI_NOTATION_GEOJSON = 3,
    XTRI_NOTATION_RINGS = 4, /* one polygon as a JSON array of rings, as earcut takes it */
    XTRI_NOTATION_CDT = 5    /* the two counts, the points and the edges; parity gives the inside */
} xtri_notation;

/* Static text such as "rings", and ".json"; NULL past the last. */
XTRI_API const char *xtri_notation_name(xtri_notation notation);
XTRI_API const char *xtri_notation_extension(xtri_notation notation);
/* XTRI_NOTATION_POLY for edges and polygons, and otherwise XTRI_NOTATION_TABLE. */
XTRI_API xtri_notation xtri_kind_notation(xtri_kind kind);
/* Whether it can hold inputs of this kind. If so *options, unless NULL, gets the xtri_stress_option
 * flags that make inputs fit it, and number their points as it lists them. */
XTRI_API bool xtri_notation_holds(xtri_notation notation, xtri_kind kind, unsigned *options);

/* Writes an input such as xtri_generate_case makes, whatever the output's format. Decimals and
 * doubles are written in full. Where polygons are written as rings, nothing else is.
 * XTRI_ERROR_NOT_APPLICABLE if the notation cannot hold it. */
XTRI_API xtri_status xtri_write_case(xtri_report *report, xtri_output *output,
                                     xtri_notation notation, xtri_kind kind,
                                     const xtri_points *points, const xtri_domain *domain);

/* As JSON, or as plain text, which with `test_case` ends with the failing input in that notation
 * and its right answer. `file` says where that input was saved and `command` how to repeat the
 * failure; either may be NULL. */
XTRI_API xtri_status xtri_write_stress_report(xtri_report *report, xtri_output *output,
                                              const xtri_stress_report *found,
                                              xtri_notation notation, bool test_case,
                                              const char *file, const char *command);

/* A version of the suite always has the same bytes. */
#define XTRI_SUITE_VERSION 1

/* Writes small hard inputs of every kind, their canonical answers and, last, manifest.json. The
 * folder is made if it is missing. XTRI_ERROR_NOT_APPLICABLE if it has files but no suite. */
XTRI_API xtri_status xtri_write_suite(xtri_report *report, const char *folder);

#ifdef __cplusplus
}
#endif

#endif
