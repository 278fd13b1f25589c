/* From the questions to the verdict. */
#include "oracle/verify/candidate.h"
#include "triangulation/build.h"
#include "triangulation/constrained/constrained.h"
#include "triangulation/delaunay/delaunay.h"
#include "triangulation/lifted/lifted.h"

#include <string.h>

enum {
    CELL_PROPERTIES = XTRI_IS_MAXMIN | XTRI_IS_CANONICAL,
    PROPERTIES = XTRI_IS_TRIANGULATION | XTRI_IS_DELAUNAY | CELL_PROPERTIES | XTRI_IS_OF_ORDER |
                 XTRI_IS_REGULAR,
    QUESTIONS = PROPERTIES | XTRI_ALSO_ROUNDED | XTRI_ALSO_CELLS | XTRI_ALLOW_ADDED_POINTS |
                XTRI_ALLOW_COLLINEAR | XTRI_ALLOW_T_JUNCTIONS | XTRI_SAME_NUMBERING |
                XTRI_AS_CGSHOP_2025 | XTRI_ALLOW_UNUSED
};

typedef struct request {
    xtri_context *context;
    const xtri_criteria *criteria;
    const xtri_points *points; /* the input, and then any added ones */
    size_t input_count;
    const xtri_domain *domain;
    const xtri_index *indices;
    size_t count;
    unsigned width; /* 3 for triangles, 2 for edges */
} request;

static bool asks(const request *asked, unsigned questions) {
    return (asked->criteria->questions & questions) != 0;
}

static bool lacks(const xtri_verdict *verdict, xtri_fault fault) {
    return verdict->faults[fault].found == 0;
}

/* Whether no fault so far keeps it from being a triangulation. */
static bool is_sound(const xtri_verdict *verdict) {
    bool sound = true;
    for (xtri_fault fault = 0; fault < (xtri_fault)XTRI_FAULT_KINDS; fault++) {
        sound = sound && (lacks(verdict, fault) ||
                          (XTRI_FAULT_IN_CIRCLE <= fault && fault <= XTRI_FAULT_LARGE_ANGLE));
    }
    return sound;
}

/* ---- Judging triangles ---- */

static xtri_status grade_cells(const request *asked, xtri_candidate *candidate) {
    xtri_verdict *verdict = candidate->verdict;
    const xtri_status status = xtri_check_cells(candidate);
    if (!asks(asked, CELL_PROPERTIES) &&
        (status == XTRI_ERROR_BUDGET || status == XTRI_ERROR_LIMIT)) {
        verdict->decided &= ~(unsigned)CELL_PROPERTIES;
        return XTRI_OK;
    }
    if (lacks(verdict, XTRI_FAULT_NOT_MAXMIN)) {
        verdict->properties |=
            lacks(verdict, XTRI_FAULT_NOT_CANONICAL) ? CELL_PROPERTIES : XTRI_IS_MAXMIN;
    }
    return status;
}

static xtri_status grade_angles(xtri_candidate *candidate, xtri_property property,
                                const xtri_degrees *bound, xtri_fault fault) {
    if (candidate->criteria->bounds & property) {
        XTRI_RETURN_ON_ERROR(xtri_check_angles(candidate, bound, fault));
        candidate->verdict->properties |= lacks(candidate->verdict, fault) ? property : 0;
    }
    return XTRI_OK;
}

/* The rest of the verdict, for a triangulation. */
static xtri_status grade(const request *asked, xtri_candidate *candidate, const xtri_mesh *base) {
    const xtri_criteria *criteria = asked->criteria;
    xtri_verdict *verdict = candidate->verdict;
    verdict->properties = XTRI_IS_TRIANGULATION;
    XTRI_RETURN_ON_ERROR(grade_angles(candidate, XTRI_MEETS_MIN_ANGLE, &criteria->min_angle,
                                      XTRI_FAULT_SMALL_ANGLE));
    XTRI_RETURN_ON_ERROR(grade_angles(candidate, XTRI_MEETS_MAX_ANGLE, &criteria->max_angle,
                                      XTRI_FAULT_LARGE_ANGLE));
    if (verdict->totals[XTRI_TOTAL_T_JUNCTIONS] > 0) {
        return XTRI_OK;
    }
    if (asks(asked, XTRI_IS_REGULAR)) {
        XTRI_RETURN_ON_ERROR(xtri_check_regular(candidate, asked->domain));
    }
    XTRI_RETURN_ON_ERROR(criteria->values != NULL ? xtri_check_lifted(candidate) : XTRI_OK);
    const bool delaunay =
        lacks(verdict, XTRI_FAULT_IN_CIRCLE) && lacks(verdict, XTRI_FAULT_BELOW_PLANE);
    verdict->properties |= delaunay ? XTRI_IS_DELAUNAY : 0;
    if (delaunay && lacks(verdict, XTRI_FAULT_FLAT_FACE) &&
        (verdict->decided & CELL_PROPERTIES) != 0) {
        XTRI_RETURN_ON_ERROR(grade_cells(asked, candidate));
    }
    if (asks(asked, XTRI_IS_OF_ORDER)) {
        if (candidate->mesh.triangle_count > 0 && (!delaunay || candidate->region.place != NULL)) {
            XTRI_RETURN_ON_ERROR(xtri_check_order(candidate, base, criteria->order));
        }
        verdict->properties |= lacks(verdict, XTRI_FAULT_ORDER) ? XTRI_IS_OF_ORDER : 0;
    }
    return XTRI_OK;
}

/* Without `explain`, a candidate that is no triangulation may get no faults. */
static xtri_status judge(const request *asked, xtri_candidate *candidate, const xtri_mesh *base,
                         bool explain) {
    bool holds;
    XTRI_RETURN_ON_ERROR(xtri_check_tiling(candidate, &holds));
    const bool may_hold = asked->count == 0 || xtri_allows_dropping(asked->criteria);
    if (!holds && (explain || may_hold)) {
        XTRI_RETURN_ON_ERROR(xtri_find_faults(candidate, &holds));
        holds = holds && may_hold;
    }
    XTRI_RETURN_ON_ERROR(asked->criteria->values == NULL ? xtri_check_circles(candidate) : XTRI_OK);
    return holds && is_sound(candidate->verdict) ? grade(asked, candidate, base) : XTRI_OK;
}

/* ---- The sites and the region ---- */

xtri_status xtri_name_crossing(xtri_context *context, const xtri_points *points,
                               const xtri_domain *domain) {
    xtri_mesh mesh;
    const xtri_status status = xtri_mesh_build(context, points, domain, &mesh);
    xtri_mesh_clear(&mesh);
    XTRI_RETURN_ON_ERROR(status);
    return XTRI_FAIL(context, XTRI_ERROR_NOT_APPLICABLE,
                     "the checker finds a crossing and the triangulator none; "
                     "this is a bug in exactri");
}

/* A plain hull needs no sweep: the triangles show it. */
static bool needs_sweep(const request *asked) {
    return asked->domain != NULL || asked->points->count > asked->input_count ||
           asked->width == 2 || xtri_allows_dropping(asked->criteria);
}

/* Only the walk that counts the sites in a circle needs a mesh. */
static xtri_status find_sites(const request *asked, xtri_mesh *base) {
    xtri_points *extended = NULL;
    if (xtri_domain_splits_crossings(asked->domain) && !asked->points->turns) {
        XTRI_RETURN_ON_ERROR(
            xtri_add_crossings(asked->context, asked->points, asked->domain, &extended, NULL));
    }
    const xtri_status status =
        (asks(asked, XTRI_IS_OF_ORDER) ? xtri_mesh_delaunay_in_leaves : xtri_mesh_sites_only)(
            asked->context, extended != NULL ? extended : asked->points, base);
    base->own_points = extended;
    return status;
}

/* Clear both afterwards, whatever the status. */
static xtri_status prepare(const request *asked, xtri_verdict *verdict, xtri_mesh *base,
                           xtri_candidate *candidate) {
    *base = (xtri_mesh){0};
    *candidate = (xtri_candidate){
        .context = asked->context, .criteria = asked->criteria, .verdict = verdict};
    XTRI_RETURN_ON_ERROR(find_sites(asked, base));
    verdict->totals[XTRI_TOTAL_REPEATS] = base->repeat_count;
    if (asks(asked, XTRI_ALLOW_UNUSED)) {
        XTRI_RETURN_ON_ERROR(xtri_drop_unused(asked->context, base, asked->domain, asked->indices,
                                              asked->width * asked->count));
    }
    candidate->mesh.sites = base->sites;
    xtri_kernel_init(&candidate->kernel, &base->sites);
    if (!needs_sweep(asked)) {
        return XTRI_OK;
    }
    const xtri_status status =
        xtri_region_of_domain(asked->context, &candidate->region, &candidate->kernel, base,
                              asked->domain, asked->input_count);
    return status == XTRI_ERROR_CROSSING
               ? xtri_name_crossing(asked->context, asked->points, asked->domain)
               : status;
}

/* ---- Again with doubles ---- */

/* The order of the sites serves the rounded points as well, which saves most of the work. If two of
 * them have come together, the candidate fails here though it may hold for the distinct ones. */
static xtri_status judge_in_place(const request *rounded, xtri_candidate *candidate,
                                  xtri_verdict *verdict) {
    const xtri_sites before = candidate->mesh.sites;
    xtri_sites unordered, sites = {0};
    xtri_status status = xtri_sites_init(&unordered, rounded->points);
    if (status == XTRI_OK) {
        status = xtri_sites_select(&sites, &unordered, before.point, before.count);
    }
    if (status == XTRI_OK) {
        xtri_kernel_clear(&candidate->kernel, rounded->context);
        xtri_kernel_init(&candidate->kernel, &sites);
        candidate->mesh.sites = sites;
        candidate->verdict = verdict;
        status = judge(rounded, candidate, NULL, false);
    }
    xtri_sites_clear(&sites);
    xtri_sites_clear(&unordered);
    return status;
}

static xtri_status judge_afresh(const request *rounded, xtri_verdict *verdict) {
    xtri_mesh base;
    xtri_candidate candidate;
    xtri_status status = prepare(rounded, verdict, &base, &candidate);
    status = status == XTRI_OK
                 ? xtri_candidate_take(&candidate, &base, rounded->indices, rounded->count)
                 : status;
    status = status == XTRI_OK ? judge(rounded, &candidate, &base, false) : status;
    xtri_candidate_clear(&candidate);
    xtri_mesh_clear(&base);
    return status;
}

/* Leaves the candidate fit only to be cleared. */
static xtri_status judge_rounded(request asked, xtri_candidate *candidate) {
    xtri_verdict *verdict = candidate->verdict;
    xtri_verdict second = {.decided = verdict->decided}; /* keeps no witness */
    xtri_points *rounded = NULL;
    xtri_status status = XTRI_OK;
    if (xtri_points_are_doubles(asked.points)) {
        second.properties = verdict->properties;
    } else {
        status = xtri_points_round(asked.points, XTRI_NUMBERS_DOUBLE, &rounded);
    }
    asked.points = rounded;
    if (rounded != NULL && candidate->region.place == NULL &&
        !asks(&asked, XTRI_IS_OF_ORDER | XTRI_IS_REGULAR | XTRI_ALLOW_UNUSED) && asked.count > 0 &&
        lacks(verdict, XTRI_FAULT_BAD_INDEX)) {
        status = judge_in_place(&asked, candidate, &second);
    }
    if (rounded != NULL && status == XTRI_OK && second.properties == 0) {
        second = (xtri_verdict){.decided = verdict->decided};
        status = judge_afresh(&asked, &second);
    }
    xtri_certificate_free(second.certificate);
    xtri_points_free(rounded);
    candidate->verdict = verdict;
    verdict->has_rounded = status == XTRI_OK;
    verdict->rounded_properties = second.properties;
    const bool undecidable = asks(&asked, XTRI_IS_REGULAR) &&
                             (status == XTRI_ERROR_NOT_APPLICABLE || status == XTRI_ERROR_LIMIT);
    return xtri_rounding_spoils(status) || undecidable ? XTRI_OK : status;
}

/* ---- The calls ---- */

/* If the points or the edges are at fault already, rounding would not mend that. */
static xtri_status judge_triangles(const request *asked, xtri_candidate *candidate,
                                   const xtri_mesh *base) {
    const bool again = asks(asked, XTRI_ALSO_ROUNDED) && !asks(asked, XTRI_AS_CGSHOP_2025) &&
                       is_sound(candidate->verdict);
    double clock = xtri_seconds();
    XTRI_RETURN_ON_ERROR(xtri_candidate_take(candidate, base, asked->indices, asked->count));
    XTRI_RETURN_ON_ERROR(judge(asked, candidate, base, true));
    xtri_context_lap(asked->context, "seconds verifying", &clock);
    if (again) {
        XTRI_RETURN_ON_ERROR(judge_rounded(*asked, candidate));
        xtri_context_lap(asked->context, "seconds verifying as doubles", &clock);
    }
    return XTRI_OK;
}

/* If crossings of the edges become points, it only sets *extended. */
static xtri_status verify_once(request asked, xtri_verdict *verdict, xtri_points **extended) {
    xtri_mesh base;
    xtri_candidate candidate;
    xtri_status status = prepare(&asked, verdict, &base, &candidate);
    if (status == XTRI_OK && asked.width == 2) {
        status = xtri_trace_faces(&candidate, &base, asked.indices, asked.count, extended);
        asked.indices = verdict->triangles;
        asked.count = verdict->triangle_count;
        asked.width = verdict->triangles != NULL ? 3 : 2;
    }
    if (status == XTRI_OK && asked.width == 3) {
        status = judge_triangles(&asked, &candidate, &base);
    }
    xtri_candidate_clear(&candidate);
    xtri_mesh_clear(&base);
    return status;
}

static xtri_status verify_points(request asked, xtri_verdict *verdict) {
    asked.points = verdict->points != NULL ? verdict->points : asked.points;
    verdict->totals[XTRI_TOTAL_ADDED_POINTS] = asked.points->count - asked.input_count;
    for (xtri_index point = (xtri_index)asked.input_count;
         point < asked.points->count && !asks(&asked, XTRI_ALLOW_ADDED_POINTS); point++) {
        XTRI_RETURN_ON_ERROR(xtri_verdict_add(verdict, XTRI_FAULT_ADDED_POINT, &point, 1, NULL));
    }
    xtri_points *extended = NULL;
    XTRI_RETURN_ON_ERROR(verify_once(asked, verdict, &extended));
    if (extended == NULL) {
        return XTRI_OK;
    }
    verdict->totals[XTRI_TOTAL_CROSSINGS] = extended->count - asked.points->count;
    xtri_points_free(verdict->points);
    verdict->points = extended;
    return verify_points(asked, verdict);
}

static xtri_status verify_vertices(request asked, const xtri_points *vertices,
                                   xtri_verdict *verdict) {
    xtri_index *indices = xtri_alloc(asked.count, asked.width * sizeof *indices);
    if (indices == NULL) {
        return XTRI_ERROR_MEMORY;
    }
    if (asked.count > 0) {
        memcpy(indices, asked.indices, asked.count * asked.width * sizeof *indices);
    }
    asked.indices = indices;
    xtri_status status = xtri_match_vertices(asked.context, asked.points, asked.criteria->questions,
                                             vertices, indices, asked.count * asked.width, verdict);
    status = status == XTRI_OK ? verify_points(asked, verdict) : status;
    if (asked.width == 3) {
        verdict->triangles = indices;
        verdict->triangle_count = asked.count;
    } else {
        free(indices);
    }
    return status;
}

static xtri_status check_lifting(const request *asked) {
    const xtri_domain *domain = asked->domain;
    if (asks(asked, XTRI_IS_OF_ORDER) ||
        (domain != NULL && (domain->edge_count > 0 || xtri_domain_removes_anything(domain)))) {
        return XTRI_FAIL(asked->context, XTRI_ERROR_NOT_APPLICABLE,
                         "a lifting takes no forced edges, polygons or order");
    }
    return xtri_lifting_check(asked->context, asked->points, asked->criteria->values,
                              asked->criteria->lift);
}

static xtri_status verify(request asked, const xtri_points *vertices, xtri_verdict **verdict) {
    if (verdict != NULL) {
        *verdict = NULL;
    }
    xtri_context fallback;
    XTRI_RETURN_ON_ERROR(xtri_context_enter(&asked.context, &fallback));
    const xtri_criteria *criteria = asked.criteria;
    if (asked.points == NULL || criteria == NULL || verdict == NULL ||
        (asked.indices == NULL && asked.count > 0) ||
        asks(&asked, ~(QUESTIONS | criteria->bounds)) ||
        (asked.width == 3 && asks(&asked, XTRI_AS_CGSHOP_2025))) {
        return XTRI_ERROR_ARGUMENT;
    }
    XTRI_RETURN_ON_ERROR(criteria->values != NULL ? check_lifting(&asked) : XTRI_OK);
    if (asks(&asked, XTRI_ALLOW_UNUSED) && asks(&asked, XTRI_IS_OF_ORDER)) {
        return XTRI_FAIL(asked.context, XTRI_ERROR_NOT_APPLICABLE,
                         "'vertices any' cannot be combined with an order");
    }
    const size_t most = (asked.width == 3 ? 2 : 3) * (size_t)XTRI_MAX_POINTS;
    if (asked.count > most) {
        return XTRI_FAIL(asked.context, XTRI_ERROR_LIMIT, "more than %zu %s", most,
                         asked.width == 3 ? "triangles" : "edges");
    }
    XTRI_RETURN_ON_ERROR(xtri_domain_check(asked.context, asked.domain, asked.points));
    xtri_verdict *result = xtri_alloc_zeroed(1, sizeof *result);
    if (result == NULL) {
        return XTRI_ERROR_MEMORY;
    }
    result->order = criteria->order;
    result->is_lifted = criteria->values != NULL;
    result->most_witnesses = criteria->witnesses;
    result->decided = XTRI_IS_TRIANGULATION | XTRI_IS_DELAUNAY |
                      (criteria->questions & PROPERTIES) | criteria->bounds |
                      (asks(&asked, CELL_PROPERTIES | XTRI_ALSO_CELLS) ? CELL_PROPERTIES : 0);
    asked.input_count = asked.points->count;
    const xtri_status status =
        vertices != NULL ? verify_vertices(asked, vertices, result) : verify_points(asked, result);
    if (status != XTRI_OK) {
        xtri_verdict_free(result);
        return status;
    }
    xtri_verdict_close(result);
    *verdict = result;
    return XTRI_OK;
}

xtri_status xtri_verify_triangles(xtri_context *context, const xtri_points *points,
                                  const xtri_domain *domain, const xtri_criteria *criteria,
                                  const xtri_points *vertices, const xtri_index *triangles,
                                  size_t count, xtri_verdict **verdict) {
    return verify((request){context, criteria, points, 0, domain, triangles, count, 3}, vertices,
                  verdict);
}

xtri_status xtri_verify_edges(xtri_context *context, const xtri_points *points,
                              const xtri_domain *domain, const xtri_criteria *criteria,
                              const xtri_points *vertices, const xtri_index *pairs, size_t count,
                              xtri_verdict **verdict) {
    return verify((request){context, criteria, points, 0, domain, pairs, count, 2}, vertices,
                  verdict);
}

xtri_status xtri_verify(xtri_context *context, const xtri_points *points, const xtri_domain *domain,
                        const xtri_index *triangles, size_t count, unsigned questions,
                        uint32_t order, size_t witnesses, xtri_verdict **verdict) {
    const xtri_criteria criteria = {.questions = questions, .order = order, .witnesses = witnesses};
    return xtri_verify_triangles(context, points, domain, &criteria, NULL, triangles, count,
                                 verdict);
}
