/* The sweep of sweep/chain.h, over triangles that need not be empty. The members differ in their
 * number of triangles, so the states fall into no layers, and are searched depth first.
 *
 * The last chain may be any that runs along the upper hull. The first has only the lower hull's
 * points that must be used. Think of the optional ones between two of those as bulging inwards: the
 * chain reaches the ones that a member uses by a fan of flat triangles from the left end.
 *
 *          b-----c
 *         / _.-''  \          abc and acd are flat, and stand for using b and c.
 *        a----------d
 */
#include "enumerate/unused/unused.h"

#include "enumerate/recurrence/memo.h"
#include "enumerate/sweep/chain.h"

typedef struct search {
    xtri_plan plan;
    xtri_memo memo;
    xtri_dag *dag;
    /* Room for vertex_count of each, for every state on the path. */
    xtri_move *moves;
    xtri_dag_arc *arcs;
} search;

static bool is_last_chain(const xtri_plan *plan, const uint64_t *state) {
    bool top = true;
    for (uint32_t a = 0, b = 1; top && b < plan->vertex_count; b++) {
        if (xtri_has_vertex(state, b, plan->words)) {
            top = plan->steps.edge[plan->edge_at[a * plan->vertex_count + b]].top;
            a = b;
        }
    }
    return top;
}

static xtri_status explore(search *self, const uint64_t *state, size_t depth, xtri_index *node) {
    const xtri_plan *plan = &self->plan;
    xtri_move *moves = &self->moves[depth * plan->vertex_count];
    xtri_dag_arc *arcs = &self->arcs[depth * plan->vertex_count];
    const size_t move_count = xtri_find_moves(plan, state, moves, plan->words);
    if (move_count == 0) {
        *node = is_last_chain(plan, state) ? XTRI_FILLED : XTRI_NONE;
        return XTRI_OK;
    }
    size_t count = 0;
    for (size_t i = 0; i < move_count; i++) {
        uint64_t next[(XTRI_MAX_TABLE_POINTS + XTRI_MARK_BITS + 63) / 64] = {0};
        xtri_make_move(next, state, moves[i], plan->words);
        xtri_index rest;
        if (!xtri_memo_find(&self->memo, next, plan->words * sizeof *next, &rest)) {
            XTRI_RETURN_ON_ERROR(explore(self, next, depth + 1, &rest));
        }
        if (rest != XTRI_NONE) {
            arcs[count++] = (xtri_dag_arc){xtri_move_triangle(plan, moves[i]), rest, XTRI_FILLED};
        }
    }
    XTRI_RETURN_ON_ERROR(xtri_dag_add(self->dag, arcs, count, node));
    return xtri_memo_add(&self->memo, state, plan->words * sizeof *state, *node);
}

static xtri_status sweep(search *self, xtri_tiling *tiling, xtri_index *root) {
    xtri_plan *plan = &self->plan;
    const xtri_candidates *set = &plan->set;
    const size_t n = set->sites->count;
    /* Each move puts a vertex on the chain or takes one off, and none comes back. */
    if (!XTRI_POOL_NEW(&plan->pool, plan->order, n) ||
        !XTRI_POOL_NEW(&plan->pool, plan->triangle, set->triangle_count) ||
        !XTRI_POOL_NEW(&plan->pool, self->moves, 2 * n * n) ||
        !XTRI_POOL_NEW(&plan->pool, self->arcs, 2 * n * n)) {
        return xtri_pool_failure(&plan->pool);
    }
    for (xtri_index v = 0; v < n; v++) {
        if (set->fan_start[v + 1] > set->fan_start[v]) {
            plan->order[plan->vertex_count++] = v;
        }
    }
    for (xtri_index t = 0; t < set->triangle_count; t++) {
        plan->triangle[t] = tiling->excluded[t] ? XTRI_NONE : t;
    }
    XTRI_RETURN_ON_ERROR(xtri_plan_tabulate(plan, &tiling->problem.kernel));
    uint64_t state[XTRI_MAX_WORDS];
    xtri_plan_lower_hull(plan, state);
    return explore(self, state, 0, root);
}

xtri_status xtri_sweep_unused(xtri_tiling *tiling, xtri_dag *dag, xtri_index *root) {
    xtri_problem *problem = &tiling->problem;
    search self = {.plan = {.problem = problem,
                            .pool = {.budget = &problem->budget},
                            .set = problem->candidates}, /* borrowed */
                   .memo = {.context = problem->context, .pool = {.budget = &problem->budget}},
                   .dag = dag};
    const xtri_status status = sweep(&self, tiling, root);
    xtri_memo_clear(&self.memo);
    xtri_pool_clear(&self.plan.pool);
    return status;
}
