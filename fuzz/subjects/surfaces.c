/* Liftings against the plane of every three points, and interpolation against its weights. */
#include "../definitions.h"

#include "surfaces/definitions.h"
#include "triangulation/lifted/lower_hull.h"

#include <math.h>

enum {
    MOST_QUERIES = 3,
    GRID_SIDE = 4
};

static void check_verdict(const fuzz_trial *trial, const lower_hull *hull,
                          const xtri_index *triangles, size_t size, bool is_canonical) {
    xtri_criteria *criteria = NULL;
    xtri_verdict *verdict = NULL;
    OK(trial, xtri_criteria_new(XTRI_IS_CANONICAL, 0, 1, &criteria));
    OK(trial, xtri_criteria_set_lifting(criteria, hull->values, hull->lift));
    OK(trial, xtri_verify_triangles(trial->instance.context, hull->points, NULL, criteria, NULL,
                                    triangles, size, &verdict));
    bool is_lowest = true;
    for (size_t i = 0; i < size * hull->set.count; i++) {
        is_lowest = is_lowest &&
                    lower_hull_side(hull, &triangles[i % size * 3], (xtri_index)(i / size)) <= 0;
    }
    const unsigned properties = xtri_verdict_properties(verdict);
    EXPECT(trial, is_lowest == ((properties & XTRI_IS_DELAUNAY) != 0));
    EXPECT(trial, is_canonical == ((properties & XTRI_IS_CANONICAL) != 0));
    xtri_verdict_free(verdict);
    xtri_criteria_free(criteria);
}

void fuzz_check_lifting(fuzz_trial *trial) {
    lower_hull hull = {.lift = (xtri_lift)fuzz_choose(trial, 2)};
    hull.values = fuzz_choose_values(trial);
    hull.points = fuzz_points(trial, 0, trial->set.count);
    oracle_from_points(&hull.set, hull.points);
    lower_hull_find(&hull);
    xtri_index expected[3 * ORACLE_MAX_TRIANGLES];
    const size_t size = lower_hull_triangles(&hull, trial->instance.problem->ties, expected);

    xtri_triangulation *mesh = NULL;
    OK(trial, xtri_triangulate_lifted(trial->instance.context, hull.points, hull.values, hull.lift,
                                      &mesh));
    EXPECT(trial, fuzz_is_same(mesh, expected, size));
    size_t count;
    const xtri_index *hidden = xtri_triangulation_hidden(mesh, &count);
    uint32_t mask = 0;
    for (size_t i = 0; i < count; i++) {
        mask |= UINT32_C(1) << hidden[i];
    }
    EXPECT(trial, size == 0 || mask == hull.hidden);
    xtri_triangulation_free(mesh);

    OK(trial, xtri_triangulate(trial->instance.context, hull.points, NULL, &mesh));
    check_verdict(trial, &hull, expected, size, true);
    check_verdict(trial, &hull, xtri_triangulation_triangles(mesh), xtri_triangulation_size(mesh),
                  fuzz_is_same(mesh, expected, size));
    xtri_triangulation_free(mesh);
    lower_hull_clear(&hull);
}

typedef struct surface {
    fuzz_trial *trial;
    xtri_interpolation method;
    xtri_triangulation *mesh;
    xtri_values *values;
    xtri_interpolator *interpolator;
} surface;

static void check_value(const surface *self, oracle_point query, double value) {
    const oracle_set *set = &self->trial->set;
    mpq_t weights[ORACLE_MAX_POINTS], sum, term;
    mpq_inits(sum, term, NULL);
    for (size_t i = 0; i < set->count; i++) {
        mpq_init(weights[i]);
    }
    const bool is_defined =
        define_weights(set, xtri_triangulation_triangles(self->mesh),
                       xtri_triangulation_size(self->mesh), self->method, query, weights);
    for (size_t i = 0; i < set->count; i++) {
        OK(self->trial, xtri_values_get(self->values, i, term));
        mpq_mul(term, term, weights[i]);
        mpq_add(sum, sum, term);
        mpq_clear(weights[i]);
    }
    EXPECT(self->trial, is_defined ? value == nearest_double(sum) : isnan(value));
    mpq_clears(sum, term, NULL);
}

/* At the last points that the problem has, which are often none of the surface's. */
static void check_queries(const surface *self) {
    const fuzz_trial *trial = self->trial;
    const size_t first = trial->generated > MOST_QUERIES ? trial->generated - MOST_QUERIES : 0;
    xtri_points *queries = fuzz_points(trial, first, trial->generated);
    double results[MOST_QUERIES];
    OK(trial, xtri_interpolate(trial->instance.context, self->interpolator, self->values, 1,
                               queries, results));
    for (size_t i = first; i < trial->generated; i++) {
        const mpq_t *xy = trial->instance.problem->xy[i];
        check_value(self, (oracle_point){xy[0], xy[1]}, results[i - first]);
    }
    xtri_points_free(queries);
}

static void check_grid(const surface *self) {
    fuzz_trial *trial = self->trial;
    const size_t columns = GRID_SIDE - fuzz_choose(trial, GRID_SIDE), rows = 3;
    xtri_grid *grid = NULL;
    double results[GRID_SIDE * 3];
    OK(trial, xtri_grid_new(trial->instance.points, columns, rows, &grid));
    OK(trial, xtri_interpolate_grid(trial->instance.context, self->interpolator, self->values, 1,
                                    grid, results));
    mpq_t x, y;
    mpq_inits(x, y, NULL);
    for (size_t i = 0; i < columns * rows; i++) {
        OK(trial, xtri_grid_node(grid, i % columns, i / columns, x, y));
        check_value(self, (oracle_point){x, y}, results[i]);
    }
    mpq_clears(x, y, NULL);
    xtri_grid_free(grid);
}

void fuzz_check_interpolation(fuzz_trial *trial) {
    const fuzz_instance *instance = &trial->instance;
    surface self = {.trial = trial, .method = (xtri_interpolation)fuzz_choose(trial, 3)};
    const xtri_domain *domain = self.method == XTRI_INTERPOLATION_LINEAR ? instance->domain : NULL;
    const xtri_status status =
        xtri_triangulate(instance->context, instance->points, domain, &self.mesh);
    EXPECT(trial, status == xtri_interpolator_new(instance->context, instance->points, domain,
                                                  self.method, &self.interpolator));
    if (status == XTRI_OK) {
        self.values = fuzz_choose_values(trial);
        (fuzz_choose(trial, 2) == 0 ? check_queries : check_grid)(&self);
    }
    xtri_values_free(self.values);
    xtri_interpolator_free(self.interpolator);
    xtri_triangulation_free(self.mesh);
}
