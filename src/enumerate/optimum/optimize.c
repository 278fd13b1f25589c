/* Chooses the way to an optimum. */
#include "enumerate/faces/faces.h"
#include "enumerate/optimum/optimum.h"
#include "triangulation/canonical.h"
#include "triangulation/result.h"

#include <string.h>

enum {
    /* Up to here the solver answers at once. Which of several optima it finds must not change. */
    FEW_SITES = 64
};

/* The canonical triangulation, and with `insert` the end of edge insertion from there. */
static xtri_status start_from_canonical(xtri_context *context, const xtri_family *family,
                                        bool insert, xtri_index *corners) {
    const xtri_mesh *source = &family->mesh;
    const size_t count = source->triangle_count;
    xtri_mesh mesh = {.sites = source->sites,
                      .triangle_count = source->triangle_count,
                      .corner = xtri_alloc_copy(source->corner, 3 * count, sizeof *mesh.corner),
                      .twin = xtri_alloc_copy(source->twin, 3 * count, sizeof *mesh.twin),
                      .forced = xtri_alloc_zeroed(count, 3),
                      .outside = xtri_alloc_copy(source->outside, count, 1),
                      .tie_free = source->tie_free};
    xtri_status status = mesh.corner != NULL && mesh.twin != NULL && mesh.forced != NULL &&
                                 (mesh.outside != NULL || source->outside == NULL)
                             ? xtri_family_borders(context, family, mesh.forced)
                             : XTRI_ERROR_MEMORY;
    if (status == XTRI_OK) {
        status = xtri_make_canonical(context, &mesh);
    }
    if (status == XTRI_OK && insert) {
        status = xtri_insert_edges(context, &mesh);
    }
    for (xtri_index t = 0; status == XTRI_OK && t < count; t++) {
        if (xtri_mesh_is_kept(&mesh, t)) {
            memcpy(corners, &mesh.corner[3 * t], 3 * sizeof *corners);
            corners += 3;
        }
    }
    mesh.sites = (xtri_sites){0}; /* they were borrowed */
    xtri_mesh_clear(&mesh);
    return status;
}

static xtri_status solve(xtri_context *context, const xtri_family *family, const xtri_goal *goal,
                         xtri_method method, xtri_index *corners, size_t *size) {
    const xtri_survivors keep = !xtri_goal_is_planar(goal) ? XTRI_ALL_MEMBERS
                                : goal->objective == XTRI_MINIMIZE_LARGEST_ANGLE
                                    ? XTRI_WITH_SMALL_ANGLES
                                    : XTRI_WITH_SHORT_EDGES;
    xtri_solver solver = {0}; /* with no forecast for the family: flips will rule out most of it */
    xtri_status status = xtri_problem_init(&solver.problem, context, family, keep);
    if (status == XTRI_OK) {
        status = xtri_solver_open(&solver, method);
    }
    if (status == XTRI_OK) {
        status = xtri_solver_optimize(&solver, goal, corners, size);
    }
    status = xtri_problem_explain(&solver.problem, status);
    xtri_solver_clear(&solver);
    return status;
}

xtri_status xtri_find_optimum(xtri_context *context, const xtri_family *family,
                              const xtri_goal *goal, xtri_method method, xtri_index *corners,
                              size_t *size) {
    const bool planar = xtri_goal_is_planar(goal);
    const bool large = method == XTRI_METHOD_LARGE ||
                       (method == XTRI_METHOD_AUTO && family->mesh.sites.count > FEW_SITES);
    *size = family->size;
    if (planar && family->kind == XTRI_FAMILY_MAXMIN) {
        /* The max-min triangulations of a cell all have the same angles, and so the same lengths.
         */
        return start_from_canonical(context, family, false, corners);
    }
    if (planar && large && family->order == XTRI_ANY_ORDER) {
        if (goal->objective == XTRI_MINIMIZE_LARGEST_ANGLE) {
            return start_from_canonical(context, family, true, corners);
        }
        bool done;
        XTRI_RETURN_ON_ERROR(
            xtri_optimize_by_faces(context, family, goal->objective, corners, &done));
        if (done) {
            return XTRI_OK;
        }
    }
    return solve(context, family, goal, method, corners, size);
}

static xtri_status reach(xtri_context *context, const xtri_family *family, const xtri_goal *goal,
                         xtri_triangulation **result) {
    if (family->rules != 0) {
        return XTRI_FAIL(context, XTRI_ERROR_NOT_APPLICABLE,
                         "an optimum cannot be combined with the family regular, unused points or "
                         "classes");
    }
    xtri_index *corners = xtri_alloc(family->size, 3 * sizeof *corners);
    size_t size = 0;
    xtri_status status = corners != NULL ? XTRI_OK : XTRI_ERROR_MEMORY;
    if (status == XTRI_OK && !family->empty) {
        status = xtri_find_optimum(context, family, goal, XTRI_METHOD_AUTO, corners, &size);
    }
    if (status == XTRI_OK) {
        status = xtri_triangulation_over_mesh(context, &family->mesh, corners, size, result);
    }
    free(corners);
    return status;
}

xtri_status xtri_check_objective(xtri_context *context, const xtri_points *points,
                                 const xtri_values *heights, xtri_objective objective) {
    if ((unsigned)objective > XTRI_MINIMIZE_STEEPEST_SLOPE) {
        return XTRI_FAIL(context, XTRI_ERROR_ARGUMENT, "the objective is unknown");
    }
    if (objective <= XTRI_MINIMIZE_LARGEST_ANGLE) {
        return XTRI_OK;
    }
    if (heights == NULL || xtri_values_count(heights) != points->count) {
        return XTRI_FAIL(context, XTRI_ERROR_ARGUMENT,
                         "this objective needs one height for each point");
    }
    return points->turns
               ? XTRI_FAIL(context, XTRI_ERROR_NOT_APPLICABLE, "turns cannot have heights")
               : XTRI_OK;
}

xtri_status xtri_optimize_terrain(xtri_context *context, const xtri_family *family,
                                  const xtri_values *heights, xtri_objective objective,
                                  xtri_triangulation **result) {
    if (result == NULL) {
        return XTRI_ERROR_ARGUMENT;
    }
    *result = NULL;
    xtri_context fallback;
    XTRI_RETURN_ON_ERROR(xtri_context_enter(&context, &fallback));
    if (family == NULL) {
        return XTRI_FAIL(context, XTRI_ERROR_ARGUMENT, "optimising needs a family");
    }
    XTRI_RETURN_ON_ERROR(
        xtri_check_objective(context, family->mesh.sites.points, heights, objective));
    return reach(context, family, &(xtri_goal){.objective = objective, .heights = heights}, result);
}

xtri_status xtri_optimize(xtri_context *context, const xtri_family *family,
                          xtri_objective objective, xtri_triangulation **result) {
    return xtri_optimize_terrain(context, family, NULL, objective, result);
}

xtri_status xtri_optimize_cost(xtri_context *context, const xtri_family *family,
                               xtri_cost_kind kind, xtri_cost_function *function, void *data,
                               mpq_ptr value, xtri_triangulation **result) {
    if (result == NULL) {
        return XTRI_ERROR_ARGUMENT;
    }
    *result = NULL;
    xtri_context fallback;
    XTRI_RETURN_ON_ERROR(xtri_context_enter(&context, &fallback));
    if (family == NULL || function == NULL || (unsigned)kind > XTRI_MAX_OF_EDGES) {
        return XTRI_FAIL(context, XTRI_ERROR_ARGUMENT,
                         "optimising needs a family, a cost function and a known kind of cost");
    }
    mpq_t least;
    mpq_init(least);
    const xtri_goal goal = {.function = function, .data = data, .kind = kind, .value = least};
    const xtri_status status = reach(context, family, &goal, result);
    if (status == XTRI_OK && value != NULL && (*result)->size > 0) {
        mpq_set(value, least);
    }
    mpq_clear(least);
    return status;
}
