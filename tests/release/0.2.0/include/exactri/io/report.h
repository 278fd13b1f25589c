/* Errors and notes, as data. */
#ifndef EXACTRI_IO_REPORT_H
#define EXACTRI_IO_REPORT_H

#include "exactri/triangulation.h"

#ifdef __cplusplus
extern "C" {
#endif

/* What the last call had to say. It serves one call at a time. Wherever one is taken, NULL hears
 * nothing. */
typedef struct xtri_report xtri_report;

/* It belongs to its report, until the next call. Only the library makes one, so it may grow. */
typedef struct xtri_message {
    const char *text;  /* "FILE:LINE: cause", on one line, with control characters escaped */
    const char *cause; /* and what to do about it, in the words of the command's options */
    const char *file;  /* NULL if it is about none */
    size_t line;       /* from 1; 0 if it is about none */
    int system_error;  /* the errno value behind it, or 0 */
} xtri_message;

XTRI_API xtri_status xtri_report_new(xtri_report **report);
XTRI_API void xtri_report_free(xtri_report *report);

/* NULL if the call succeeded. */
XTRI_API const xtri_message *xtri_report_error(const xtri_report *report);
/* What was guessed, passed over or rounded, in order; NULL past the last. */
XTRI_API const xtri_message *xtri_report_note(const xtri_report *report, size_t i);

/* Notes repeated points and, if `need_triangles`, that the points have no triangulation. */
XTRI_API xtri_status xtri_note_points(xtri_report *report, xtri_context *context,
                                      const xtri_points *points, bool need_triangles);
/* The same from a triangulation and the domain that it was given, at next to no cost; and what
 * xtri_count_spoiled_triangles finds. */
XTRI_API xtri_status xtri_note_triangulation(xtri_report *report,
                                             const xtri_triangulation *triangulation,
                                             const xtri_domain *domain);

#ifdef __cplusplus
}
#endif

#endif
