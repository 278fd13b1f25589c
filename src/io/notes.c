/* The notes on repeated and hidden points, on printed doubles and on input that has no
 * triangulation. */
#include "exactri/lifting.h"
#include "io/dataset.h"
#include "io/report.h"
#include "support/alloc.h"
#include "support/status.h"
#include "triangulation/constrained/domain.h"

#include <inttypes.h>

/* `example` is a point and its first copy. */
static xtri_status note_repeats(xtri_report *report, size_t count, const xtri_index example[2]) {
    static const char rule[] = "equal points are one point, named by the first";
    if (count > 1) {
        return xio_note(report, NULL, 0,
                        "%zu points repeat earlier ones (point %" PRIu32 " repeats point %" PRIu32
                        "); %s",
                        count, example[0], example[1], rule);
    }
    return count == 0 ? XTRI_OK
                      : xio_note(report, NULL, 0, "point %" PRIu32 " repeats point %" PRIu32 "; %s",
                                 example[0], example[1], rule);
}

static xtri_status note_flat(xtri_report *report, size_t distinct) {
    return xio_note(report, NULL, 0, "%s, so there is no triangulation",
                    distinct < 3 ? "there are fewer than three distinct points"
                                 : "the points are all collinear");
}

static xtri_status note_points(xtri_report *report, xtri_context *context,
                               const xtri_points *points, bool need_triangles, xtri_index *first) {
    XTRI_RETURN_ON_ERROR(xtri_first_copies(context, points, first));
    size_t repeats = 0;
    xtri_index example[2] = {0, 0};
    for (xtri_index i = 0; i < xtri_points_count(points); i++) {
        if (first[i] != i && repeats++ == 0) {
            example[0] = i;
            example[1] = first[i];
        }
    }
    XTRI_RETURN_ON_ERROR(note_repeats(report, repeats, example));
    bool flat = false;
    if (need_triangles) {
        XTRI_RETURN_ON_ERROR(xtri_collinear(points, &flat));
    }
    return flat ? note_flat(report, xtri_points_count(points) - repeats) : XTRI_OK;
}

xtri_status xtri_note_points(xtri_report *report, xtri_context *context, const xtri_points *points,
                             bool need_triangles) {
    xio_clear_report(report);
    xtri_index *first = xtri_alloc(xtri_points_count(points), sizeof *first);
    const xtri_status status = first == NULL
                                   ? XTRI_ERROR_MEMORY
                                   : note_points(report, context, points, need_triangles, first);
    free(first);
    return xio_conclude(report, status);
}

static xtri_status note_printed_doubles(xtri_report *report,
                                        const xtri_triangulation *triangulation) {
    size_t count, first;
    XTRI_RETURN_ON_ERROR(xtri_count_spoiled_triangles(triangulation, &count, &first));
    const xtri_index *p = xtri_triangulation_triangles(triangulation) + 3 * first;
    return count == 0
               ? XTRI_OK
               : xio_note(report, NULL, 0,
                          "the numbers look like printed doubles, and as doubles %zu triangle%s "
                          "flat or inverted (%s%" PRIu32 " %" PRIu32 " %" PRIu32
                          "); --numbers double triangulates the doubles instead of the decimals",
                          count, count == 1 ? " is" : "s are", count == 1 ? "" : "the first is ",
                          p[0], p[1], p[2]);
}

static xtri_status note_hidden(xtri_report *report, const xtri_triangulation *triangulation) {
    size_t count;
    const xtri_index *hidden = xtri_triangulation_hidden(triangulation, &count);
    if (count > 1) {
        return xio_note(report, NULL, 0,
                        "%zu points lift above the lower hull, and are left out (the first is "
                        "point %" PRIu32 ")",
                        count, hidden[0]);
    }
    return count == 0 ? XTRI_OK
                      : xio_note(report, NULL, 0,
                                 "point %" PRIu32 " lifts above the lower hull, and is left out",
                                 hidden[0]);
}

static xtri_status note_stray_hole(xtri_report *report, xtri_index ring,
                                   const xtri_domain *domain) {
    for (size_t i = 0; ring != XTRI_NONE && i < xtri_domain_edge_count(domain); i++) {
        if (domain->edges[i].ring == ring) {
            return xio_note(report, NULL, 0,
                            "the hole that starts at point %" PRIu32
                            " lies outside its shell or inside another hole; "
                            "what is kept is where more outlines than holes surround it",
                            domain->edges[i].ends[0]);
        }
    }
    return XTRI_OK;
}

static xtri_status note_triangulation(xtri_report *report, const xtri_triangulation *triangulation,
                                      const xtri_domain *domain) {
    size_t repeats;
    const xtri_index *pairs = xtri_triangulation_repeats(triangulation, &repeats);
    XTRI_RETURN_ON_ERROR(note_repeats(report, repeats, pairs));
    XTRI_RETURN_ON_ERROR(
        note_stray_hole(report, xtri_triangulation_stray_hole(triangulation), domain));
    if (xtri_triangulation_size(triangulation) > 0) {
        XTRI_RETURN_ON_ERROR(note_hidden(report, triangulation));
        return note_printed_doubles(report, triangulation);
    }
    const size_t distinct = xtri_points_count(xtri_triangulation_points(triangulation)) - repeats;
    if (distinct < 3 || !xtri_domain_is_polygon(domain)) {
        return note_flat(report, distinct);
    }
    return xio_note(report, NULL, 0,
                    "the polygon encloses nothing, so there are no triangles; "
                    "--hull keeps the whole convex hull");
}

xtri_status xtri_note_triangulation(xtri_report *report, const xtri_triangulation *triangulation,
                                    const xtri_domain *domain) {
    xio_clear_report(report);
    return xio_conclude(report, triangulation == NULL
                                    ? XTRI_ERROR_ARGUMENT
                                    : note_triangulation(report, triangulation, domain));
}
