/* Optima against the cost of every member, by the methods for few points and those for many. */
#include "../definitions.h"

#include "enumerate/optimum/optimum.h"
#include "triangulation/result.h"

#include <mpfr.h>

enum {
    /* Sums of roots are compared in so many bits, less a margin for their rounding. That shows a
     * change of the second order in the least nudge. */
    BITS = 8192,
    MARGIN = 64,
    GIVEN_COSTS =
        XTRI_MINIMIZE_STEEPEST_SLOPE + 1 /* the goals from here on are an xtri_cost_kind */
};

typedef struct goal {
    fuzz_trial *trial;
    unsigned which;
    xtri_values *values; /* heights, or what given costs are made of */
    mpq_t z[ORACLE_MAX_POINTS];
} goal;

static bool is_sum(const goal *self) {
    return self->which == XTRI_MINIMIZE_WEIGHT || self->which == XTRI_MINIMIZE_SURFACE_AREA ||
           self->which == GIVEN_COSTS + XTRI_SUM_OF_TRIANGLES ||
           self->which == GIVEN_COSTS + XTRI_SUM_OF_EDGES;
}

static size_t corners_per_cost(const goal *self) {
    const bool of_edges = self->which <= XTRI_MINIMIZE_LONGEST_EDGE ||
                          self->which == GIVEN_COSTS + XTRI_SUM_OF_EDGES ||
                          self->which == GIVEN_COSTS + XTRI_MAX_OF_EDGES;
    return of_edges ? 2 : 3;
}

/* A value that all the corners choose together, in any order. */
static mpq_srcptr given_cost(const goal *self, const xtri_index *corners) {
    size_t sum = 0;
    for (size_t k = 0; k < corners_per_cost(self); k++) {
        sum += (size_t)corners[k] * corners[k] * corners[k] % 11;
    }
    return self->z[sum % self->trial->set.count];
}

static xtri_status give_costs(void *data, const xtri_index *corners, size_t count,
                              xtri_values *costs) {
    const goal *self = data;
    for (size_t i = 0; i < count; i++) {
        OK(self->trial,
           xtri_values_add_rational(costs, given_cost(self, &corners[i * corners_per_cost(self)])));
    }
    return XTRI_OK;
}

/* The squared area of the lifted triangle, or its squared slope. The components of its normal are
 * the areas of its three shadows. */
static void terrain_cost(mpq_t cost, const goal *self, const xtri_index abc[3]) {
    const oracle_set *set = &self->trial->set;
    const mpq_t *axes[4] = {set->y, self->z, set->x, set->y};
    mpq_t shadow;
    mpq_init(shadow);
    mpq_set_ui(cost, 0, 1);
    for (size_t i = 0; i < 3; i++) {
        mpq_set_ui(shadow, 0, 1);
        for (size_t k = 0; k < 3; k++) {
            const xtri_index a = abc[k], b = abc[(k + 1) % 3];
            oracle_add_area(shadow, (oracle_point){axes[i][a], axes[i + 1][a]},
                            (oracle_point){axes[i][b], axes[i + 1][b]});
        }
        mpq_mul(shadow, shadow, shadow);
        (i == 2 && !is_sum(self) ? mpq_div : mpq_add)(cost, cost, shadow);
    }
    mpq_clear(shadow);
}

/* That of side ab, of the angle at b or of the triangle; the square, if the goal adds roots. */
static void cost_at(mpq_t cost, const goal *self, const xtri_index abc[3]) {
    const oracle_set *set = &self->trial->set;
    if (self->which >= GIVEN_COSTS) {
        mpq_set(cost, given_cost(self, abc));
    } else if (self->which >= XTRI_MINIMIZE_SURFACE_AREA) {
        terrain_cost(cost, self, abc);
    } else if (self->which == XTRI_MINIMIZE_LARGEST_ANGLE) {
        oracle_angle_key(cost, set, abc[0], abc[1], abc[2]);
    } else {
        oracle_square_distance(cost, fuzz_point(set, abc[0]), fuzz_point(set, abc[1]));
    }
}

/* It is exact, but for sums of roots. */
static void total_cost(mpq_t total, const goal *self, const xtri_index *triangles, size_t size) {
    const bool has_roots = is_sum(self) && self->which < GIVEN_COSTS;
    mpq_t cost;
    mpfr_t root, roots;
    mpq_init(cost);
    mpfr_inits2(BITS, root, roots, (mpfr_ptr)NULL);
    mpfr_set_zero(roots, 1);
    bool is_first = true;
    for (size_t e = 0; e < 3 * size; e++) {
        const xtri_index abc[3] = {triangles[e], fuzz_head(triangles, e),
                                   triangles[e - e % 3 + (e + 2) % 3]};
        const bool is_repeat = corners_per_cost(self) == 2
                                   ? fuzz_find_edge(triangles, size, abc[1], abc[0]) < e
                                   : e % 3 != 0 && self->which != XTRI_MINIMIZE_LARGEST_ANGLE;
        if (is_repeat) {
            continue;
        }
        cost_at(cost, self, abc);
        if (has_roots) {
            mpfr_set_q(root, cost, MPFR_RNDN);
            mpfr_sqrt(root, root, MPFR_RNDN);
            mpfr_add(roots, roots, root, MPFR_RNDN);
        } else if (is_sum(self) && !is_first) {
            mpq_add(total, total, cost);
        } else if (is_first || mpq_cmp(cost, total) > 0) {
            mpq_set(total, cost);
        }
        is_first = false;
    }
    if (has_roots) {
        mpfr_get_q(total, roots);
    }
    mpfr_clears(root, roots, (mpfr_ptr)NULL);
    mpq_clear(cost);
}

/* It frees the optimum. `value` is its cost, if that is known exactly. */
static void check_optimum(const goal *self, const oracle_list *members, xtri_triangulation *optimum,
                          mpq_srcptr value) {
    const xtri_index *triangles = xtri_triangulation_triangles(optimum);
    const size_t size = xtri_triangulation_size(optimum);
    EXPECT(self->trial, members->count == 0
                            ? size == 0
                            : oracle_list_find(members, triangles, size) != SIZE_MAX);
    mpq_t least, other;
    mpq_inits(least, other, NULL);
    total_cost(least, self, triangles, size);
    EXPECT(self->trial, size == 0 || value == NULL || mpq_equal(value, least));
    if (is_sum(self) && self->which < GIVEN_COSTS) {
        mpq_div_2exp(other, least, BITS - MARGIN);
        mpq_sub(least, least, other);
    }
    for (size_t i = 0; i < members->count; i++) {
        total_cost(other, self, oracle_list_item(members, i), size);
        EXPECT(self->trial, mpq_cmp(least, other) <= 0);
    }
    mpq_clears(least, other, NULL);
    xtri_triangulation_free(optimum);
}

static xtri_triangulation *optimize_as_if_large(const goal *self, const xtri_family *family) {
    xtri_context *context = self->trial->instance.context;
    const xtri_goal wanted = {.objective = (xtri_objective)self->which};
    xtri_index corners[3 * ORACLE_MAX_TRIANGLES];
    xtri_triangulation *optimum = NULL;
    size_t size = 0;
    OK(self->trial, xtri_find_optimum(context, family, &wanted, XTRI_METHOD_LARGE, corners, &size));
    OK(self->trial, xtri_triangulation_over_mesh(context, &family->mesh, corners, size, &optimum));
    return optimum;
}

static void check_family(goal *self, const xtri_family *family, const oracle_list *members) {
    xtri_context *context = self->trial->instance.context;
    xtri_triangulation *optimum = NULL;
    mpq_t value;
    mpq_init(value);
    OK(self->trial,
       self->which >= GIVEN_COSTS
           ? xtri_optimize_cost(context, family, (xtri_cost_kind)(self->which - GIVEN_COSTS),
                                give_costs, self, value, &optimum)
           : xtri_optimize_terrain(context, family, self->values, (xtri_objective)self->which,
                                   &optimum));
    check_optimum(self, members, optimum, self->which >= GIVEN_COSTS ? value : NULL);
    if (self->which <= XTRI_MINIMIZE_LARGEST_ANGLE && members->count > 0) {
        check_optimum(self, members, optimize_as_if_large(self, family), NULL);
    }
    mpq_clear(value);
}

void fuzz_check_optima(fuzz_trial *trial) {
    const fuzz_instance *instance = &trial->instance;
    goal self = {.trial = trial, .which = fuzz_choose(trial, GIVEN_COSTS + 4)};
    const xtri_family_kind kind = (xtri_family_kind)(fuzz_choose(trial, 4) % 3);
    xtri_family *family = NULL;
    const xtri_status status =
        xtri_family_new(instance->context, instance->points, instance->domain, kind,
                        instance->problem->order, &family);
    if (status == XTRI_ERROR_CROSSING) {
        return;
    }
    OK(trial, status);
    self.values = fuzz_choose_values(trial);
    for (size_t i = 0; i < trial->set.count; i++) {
        mpq_init(self.z[i]);
        OK(trial, xtri_values_get(self.values, i, self.z[i]));
    }
    oracle_list members =
        oracle_enumerate(&trial->set, (oracle_family)kind, instance->problem->order);
    check_family(&self, family, &members);
    oracle_list_clear(&members);
    for (size_t i = 0; i < trial->set.count; i++) {
        mpq_clear(self.z[i]);
    }
    xtri_values_free(self.values);
    xtri_family_free(family);
}
