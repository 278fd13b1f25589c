#include "triangulation/lifted/draw.h"

static void square_length(mpq_t square, const mpq_t x, const mpq_t y) {
    mpq_t term;
    mpq_init(term);
    mpq_mul(term, y, y);
    mpq_mul(square, x, x);
    mpq_add(square, square, term);
    mpq_clear(term);
}

/* A few levels, in steps of a squared distance or of a number of any form. They are added to 0, to
 * a sloping plane or to the paraboloid, or taken from it. */
static void draw_values(lower_hull *hull, xtri_random *random) {
    static const char *const steps[] = {"1", "1/10", "1/3", "1/1024", "123456789012345678901"};
    const oracle_set *set = &hull->set;
    mpq_t step, value, term;
    mpq_inits(step, value, term, NULL);
    mpq_sub(value, set->x[0], set->x[1]);
    mpq_sub(term, set->y[0], set->y[1]);
    square_length(step, value, term);
    const int64_t form = draw_below(random, 12), base = draw_below(random, 6);
    if (form < (int64_t)COUNT_OF(steps)) {
        EXPECT(mpq_set_str(step, steps[form], 10) == 0);
    } else if (form == 5) {
        mpq_div_2exp(step, step, 70);
    }
    const int64_t levels = 1 + draw_below(random, 4);
    for (xtri_index i = 0; i < set->count; i++) {
        mpq_set_si(value, draw_below(random, levels) * draw_below(random, 2) - 1, 1);
        mpq_mul(value, value, step);
        square_length(term, set->x[i], set->y[i]);
        if (base < 2) {
            mpq_add(value, value, base == 0 ? term : set->x[i]);
        }
        EXPECT(xtri_values_add_rational(hull->values, value) == XTRI_OK);
    }
    mpq_clears(step, value, term, NULL);
}

void lower_hull_draw(lower_hull *hull, uint64_t seed, xtri_lift lift) {
    xtri_random random = {test_seed(seed)};
    *hull = (lower_hull){.lift = lift};
    oracle_generate(&hull->set, seed, 12, seed % 3 == 0 ? ORACLE_INTEGERS : ORACLE_PLAIN);
    hull->points = oracle_points(&hull->set);
    EXPECT(xtri_values_new(&hull->values) == XTRI_OK);
    draw_values(hull, &random);
    lower_hull_find(hull);
}
