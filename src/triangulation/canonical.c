#include "triangulation/canonical.h"

#include "mesh/blocks.h"
#include "mesh/operations.h"
#include "support/alloc.h"
#include "triangulation/concyclic/concyclic.h"

#include <string.h>

enum {
    BLOCK = 1 << 13 /* triangles */
};

/* Whether a tie is the only one of its cell. */
static inline bool is_alone(const xtri_mesh *mesh, const uint8_t *tied, xtri_index e) {
    const xtri_index f = mesh->twin[e];
    return (tied[xtri_next(e)] | tied[xtri_prev(e)] | tied[xtri_next(f)] | tied[xtri_prev(f)]) == 0;
}

static inline xtri_index smaller(xtri_kernel *kernel, xtri_index a, xtri_index b) {
    return xtri_sign_corner_order(kernel, a, b) < 0 ? a : b;
}

/* The longer diagonal wins. Of equal ones, XTRI_TIES_FRAME cuts off the smallest corner. */
static xtri_status solve_quadrilateral(const xtri_cell_solver *solver, xtri_kernel *kernel,
                                       xtri_mesh *mesh, uint8_t *tied, xtri_index e) {
    const xtri_index f = mesh->twin[e];
    const xtri_index a = mesh->corner[e], b = mesh->corner[f];
    const xtri_index c = xtri_mesh_apex(mesh, e), d = xtri_mesh_apex(mesh, f);
    int preference = xtri_sign_lengths(kernel, a, b, c, d);
    if (preference == 0 && solver->rule == XTRI_TIES_SHAPE) {
        xtri_index solved[6]; /* a triangle on ab has positions 0, 2 and an odd one */
        XTRI_RETURN_ON_ERROR(
            xtri_concyclic_solve(kernel, (xtri_index[]){a, d, b, c}, 4, solver->rule, solved));
        preference = (solved[0] + solved[1] + solved[2]) % 2 == 1 ? 1 : -1;
    } else if (preference == 0) {
        preference = xtri_sign_corner_order(kernel, smaller(kernel, a, b), smaller(kernel, c, d));
    }
    if (solver->corners_only) { /* abc and bad become dbc and cad */
        mesh->corner[e] = preference < 0 ? d : a;
        mesh->corner[f] = preference < 0 ? c : b;
    } else if (preference < 0) {
        xtri_mesh_flip(mesh, e);
    }
    tied[e] = tied[f] = false;
    return XTRI_OK;
}

xtri_status xtri_solve_cell(xtri_cell_solver *solver, xtri_kernel *kernel, xtri_mesh *mesh,
                            uint8_t *tied, xtri_index e) {
    if (is_alone(mesh, tied, e)) {
        return solve_quadrilateral(solver, kernel, mesh, tied, e);
    }
    xtri_cell *cell = &solver->cell;
    XTRI_RETURN_ON_ERROR(xtri_ties_take_cell(mesh, tied, e, cell));
    XTRI_RETURN_ON_ERROR(
        XTRI_RESERVE(solver->solved, solver->solved_capacity, 3 * (size_t)cell->corner_count));
    XTRI_RETURN_ON_ERROR(xtri_concyclic_solve(kernel, cell->corners, cell->corner_count,
                                              solver->rule, solver->solved));
    if (!solver->corners_only) {
        xtri_cell_retriangulate(mesh, cell, solver->solved);
    }
    for (size_t i = 0; solver->corners_only && i + 2 < cell->corner_count; i++) {
        for (size_t k = 0; k < 3; k++) {
            mesh->corner[3 * cell->triangles[i] + k] = cell->corners[solver->solved[3 * i + k]];
        }
    }
    return XTRI_OK;
}

void xtri_cell_solver_clear(xtri_cell_solver *solver) {
    xtri_cell_clear(&solver->cell);
    free(solver->solved);
}

typedef struct solving {
    xtri_mesh *mesh;
    uint8_t *tied;
    xtri_cell_solver solver;
} solving;

/* Solves the quadrilaterals that lie within the block, which touches nothing outside it so long as
 * only corners are written. */
__attribute__((flatten)) static xtri_status solve_in_block(void *data, xtri_kernel *kernel,
                                                           xtri_index first, xtri_index stop) {
    const solving *job = data;
    xtri_mesh mesh = *job->mesh;
    uint8_t *tied = job->tied;
    xtri_ties_prefetch(&mesh, first, stop);
    for (xtri_index t = first; t < stop; t++) {
        const xtri_index e = 3 * t + tied[3 * t + 1] + 2 * tied[3 * t + 2];
        if (tied[3 * t] + tied[3 * t + 1] + tied[3 * t + 2] == 1 && e < mesh.twin[e] &&
            mesh.twin[e] < 3 * stop && is_alone(&mesh, tied, e)) {
            XTRI_RETURN_ON_ERROR(solve_quadrilateral(&job->solver, kernel, &mesh, tied, e));
        }
    }
    return XTRI_OK;
}

static xtri_status solve_the_rest(xtri_context *context, xtri_cell_solver *solver, xtri_mesh *mesh,
                                  uint8_t *tied) {
    xtri_kernel kernel;
    xtri_kernel_init(&kernel, &mesh->sites);
    kernel.reporter = context;
    xtri_status status = XTRI_OK;
    const size_t edges = 3 * (size_t)mesh->triangle_count;
    for (size_t e = 0, report_at = 0; status == XTRI_OK;) {
        const uint8_t *next = memchr(&tied[e], true, edges - e);
        if (next == NULL) {
            break;
        }
        e = (size_t)(next - tied);
        status = xtri_solve_cell(solver, &kernel, mesh, tied, (xtri_index)e);
        if (status == XTRI_OK && e >= report_at) {
            status = xtri_context_report(context, "solving cells", e, edges);
            report_at = e + BLOCK;
        }
    }
    xtri_kernel_clear(&kernel, context);
    return status;
}

static xtri_status solve_all(xtri_context *context, xtri_mesh *mesh, bool corners_only) {
    solving job = {mesh, NULL, {.rule = context->ties, .corners_only = corners_only}};
    xtri_status status = xtri_ties_find(context, mesh, &job.tied);
    if (status == XTRI_OK && job.tied != NULL && corners_only) {
        status = xtri_run_blocks(context, "solving quadrilaterals", &mesh->sites,
                                 mesh->triangle_count, BLOCK, solve_in_block, &job, NULL);
    }
    if (status == XTRI_OK && job.tied != NULL) {
        status = solve_the_rest(context, &job.solver, mesh, job.tied);
    }
    xtri_cell_solver_clear(&job.solver);
    free(job.tied);
    return status;
}

xtri_status xtri_make_canonical(xtri_context *context, xtri_mesh *mesh) {
    return solve_all(context, mesh, false);
}

xtri_status xtri_make_corners_canonical(xtri_context *context, xtri_mesh *mesh) {
    return solve_all(context, mesh, true);
}
