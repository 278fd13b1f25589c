/* Searching for an input that breaks another triangulator. */
#ifndef EXACTRI_STRESS_H
#define EXACTRI_STRESS_H

#include "exactri/generate.h"
#include "exactri/verify.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef enum xtri_outcome {
    XTRI_OUTCOME_GOOD = 0,   /* it gave triangles; in a finding, they passed */
    XTRI_OUTCOME_WRONG = 1,  /* its answer could not be read, or lacks a required property */
    XTRI_OUTCOME_FAILED = 2, /* it crashed or refused */
    XTRI_OUTCOME_HUNG = 3,
    XTRI_OUTCOME_STOP = 4 /* ends the search with XTRI_CANCELLED */
} xtri_outcome;

/* The triangulator under test. It gets points that are doubles and not all collinear. With
 * XTRI_OUTCOME_GOOD it sets *triangles and *count, and otherwise it may set *remark to a line that
 * says what happened. What it points to must last until its next call. */
typedef xtri_outcome xtri_subject(void *data, const xtri_points *points,
                                  const xtri_index **triangles, size_t *count, const char **remark);

/* How the subject fared on one family. */
typedef struct xtri_finding {
    const char *family;
    size_t runs;
    size_t points;        /* of the last input */
    xtri_outcome outcome; /* of the last run; a family ends at its first failure */
    const char *remark;   /* the subject's, or the name of the first fault; else "" */
} xtri_finding;

typedef struct xtri_stress_report xtri_stress_report;

/* Runs the subject `rounds` times on each size of each family (or only the named one), from 4 up to
 * `max_points` points, and verifies the properties `required`, which are among the first four. Then
 * it shrinks a failing input until the subject passes, or all are collinear, whichever point is
 * taken away. A hang ends the search at once, since each would cost as much again. */
XTRI_API xtri_status xtri_stress(xtri_context *context, xtri_subject *subject, void *data,
                                 unsigned required, const char *family, size_t max_points,
                                 unsigned rounds, uint64_t seed, xtri_stress_report **report);
XTRI_API void xtri_stress_report_free(xtri_stress_report *report);

/* The i-th family's finding; NULL past the last. */
XTRI_API const xtri_finding *xtri_stress_report_family(const xtri_stress_report *report, size_t i);
/* The shrunken failure, with the runs that shrinking took; NULL if nothing failed. *input gets its
 * points, and *verdict the verdict on the answer, or NULL if there was none. */
XTRI_API const xtri_finding *xtri_stress_report_smallest(const xtri_stress_report *report,
                                                         const xtri_points **input,
                                                         const xtri_verdict **verdict);
/* Its domain; NULL if it has none, or if nothing failed. */
XTRI_API const xtri_domain *xtri_stress_report_domain(const xtri_stress_report *report);

/* ---- Every kind of input, and your own ------------------------------------------------------- */

/* What a program gives back. It borrows what it is given, which must last until the next run. */
typedef struct xtri_answer xtri_answer;

/* The corners name the input's points, or else `vertices`, which are matched to them by value. */
XTRI_API void xtri_answer_set_triangles(xtri_answer *answer, const xtri_points *vertices,
                                        const xtri_index *triangles, size_t count);
/* The same for the edges of a triangulation. */
XTRI_API void xtri_answer_set_edges(xtri_answer *answer, const xtri_points *vertices,
                                    const xtri_index *pairs, size_t count);
/* For those two: XTRI_SAME_NUMBERING or XTRI_AS_CGSHOP_2025. */
XTRI_API void xtri_answer_set_conventions(xtri_answer *answer, unsigned conventions);
/* One for each row; only their signs count. */
XTRI_API void xtri_answer_set_signs(xtri_answer *answer, const int8_t *signs, size_t count);
/* A line that says why there is no answer. Its text up to the first colon, and the word after that,
 * tell one failure from another. */
XTRI_API void xtri_answer_set_remark(xtri_answer *answer, const char *remark);

/* The program under test. Its input is as xtri_generate_case describes, all in doubles, and has at
 * least one triangle or row. With XTRI_OUTCOME_GOOD it sets the triangles or the signs. */
typedef xtri_outcome xtri_program(void *data, const xtri_points *points, const xtri_domain *domain,
                                  xtri_answer *answer);

/* To be combined with |. */
typedef enum xtri_stress_option {
    /* The points of polygons are as WKT lists them: ring by ring, with each first corner again at
     * the end. There are no hole seeds. Otherwise rings share the corners where they touch. */
    XTRI_STRESS_CLOSED_RINGS = 1,
    XTRI_STRESS_ONE_POLYGON = 2,     /* no input has a second outline */
    XTRI_STRESS_KEEP_COORDINATES = 4 /* shrinking only takes things away */
} xtri_stress_option;

/* As xtri_stress, for the families of one kind; sizes count rows, if it has them. `required` may
 * also hold what xtri_verify allows. Shrinking takes away rings, edges, points or rows, and moves
 * coordinates towards small integers, while the same failure remains and the polygons stay valid.
 */
XTRI_API xtri_status xtri_stress_kind(xtri_context *context, xtri_program *program, void *data,
                                      xtri_kind kind, unsigned required, unsigned options,
                                      const char *family, size_t max_points, unsigned rounds,
                                      uint64_t seed, xtri_stress_report **report);

/* Runs the program on one input, rounded to doubles, and shrinks it if it fails. The report has one
 * family, "input". The domain serves edges, where only its edges count, and polygons, which need
 * not be valid and may be edges with hole seeds. XTRI_ERROR_NOT_APPLICABLE, with a message, if it
 * has no triangle or does not suit the kind or the options. */
XTRI_API xtri_status xtri_stress_input(xtri_context *context, xtri_program *program, void *data,
                                       xtri_kind kind, unsigned required, unsigned options,
                                       const xtri_points *points, const xtri_domain *domain,
                                       xtri_stress_report **report);

/* The *count triangles that the shrunken input got; NULL if it got none. */
XTRI_API const xtri_index *xtri_stress_report_triangles(const xtri_stress_report *report,
                                                        size_t *count);
/* Its canonical triangles; NULL for rows, and if nothing failed. */
XTRI_API const xtri_index *xtri_stress_report_expected(const xtri_stress_report *report,
                                                       size_t *count);
XTRI_API xtri_kind xtri_stress_report_kind(const xtri_stress_report *report);

#ifdef __cplusplus
}
#endif

#endif
