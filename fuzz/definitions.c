/* The target. Its first byte picks the subject, and the second counts the choices that follow. The
 * rest is a problem, as for the geometry target. With EXACTRI_FUZZ_SHOW set, it is printed first.
 */
#include "definitions.h"

#include "reference/require.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

typedef enum takes {
    TAKES_POINTS,
    TAKES_RINGS, /* and edges, as the reference set holds them */
    TAKES_TURNS  /* as well */
} takes;

/* The kept inputs depend on this order. */
static const struct {
    fuzz_subject *check;
    size_t most_points;
    takes takes;
} subjects[] = {{fuzz_check_crossings, 20, TAKES_RINGS},     {fuzz_check_editing, 32, TAKES_POINTS},
                {fuzz_check_interpolation, 10, TAKES_RINGS}, {fuzz_check_lifting, 9, TAKES_POINTS},
                {fuzz_check_optima, 8, TAKES_RINGS},         {fuzz_check_outline, 24, TAKES_RINGS},
                {fuzz_check_regions, 12, TAKES_RINGS},       {fuzz_check_rules, 8, TAKES_TURNS}};

enum {
    MOST_CHOICES = 127
};

unsigned fuzz_choose(fuzz_trial *trial, size_t bound) {
    if (trial->choice_count == 0) {
        return 0;
    }
    trial->choice_count--;
    return (unsigned)(*trial->choices++ % bound);
}

/* A few levels, added to 0, to a sloping plane or to the paraboloid. The step between them is a
 * number, or that times a squared distance, which suits weights at any scale. */
xtri_values *fuzz_choose_values(fuzz_trial *trial) {
    static const struct {
        unsigned base;
        int exponent;
    } steps[] = {{1, 1}, {2, -2}, {3, -1}, {10, -1}, {2, -70}, {10, 20}, {10, -320}, {10, 307}};
    const oracle_set *set = &trial->set;
    const unsigned form = fuzz_choose(trial, 16), base = fuzz_choose(trial, 3);
    const int exponent = steps[form % 8].exponent;
    mpq_t step, value, term, zero;
    mpq_inits(step, value, term, zero, NULL);
    mpq_set_ui(step, 1, 1);
    mpz_ui_pow_ui(exponent < 0 ? mpq_denref(step) : mpq_numref(step), steps[form % 8].base,
                  (unsigned long)abs(exponent));
    if (form >= 8) {
        oracle_square_distance(term, fuzz_point(set, 0), fuzz_point(set, 1 % set->count));
        mpq_mul(step, step, term);
    }
    xtri_values *values = NULL;
    OK(trial, xtri_values_new(&values));
    for (size_t i = 0; i < set->count; i++) {
        mpq_set_si(value, (long)fuzz_choose(trial, 16) - 4, 1);
        mpq_mul(value, value, step);
        oracle_square_distance(term, fuzz_point(set, i), (oracle_point){zero, zero});
        mpq_add(value, value, base == 0 ? zero : base == 1 ? set->x[i] : term);
        OK(trial, xtri_values_add_rational(values, value));
    }
    mpq_clears(step, value, term, zero, NULL);
    return values;
}

xtri_points *fuzz_points(const fuzz_trial *trial, size_t first, size_t stop) {
    xtri_points *points = NULL;
    OK(trial, xtri_points_new(&points));
    for (size_t i = first; i < stop; i++) {
        fuzz_add_point(&trial->instance, points, i);
    }
    return points;
}

size_t fuzz_find_edge(const xtri_index *triangles, size_t size, xtri_index a, xtri_index b) {
    for (size_t e = 0; e < 3 * size; e++) {
        if (triangles[e] == a && fuzz_head(triangles, e) == b) {
            return e;
        }
    }
    return SIZE_MAX;
}

fuzz_places fuzz_places_of(const xtri_points *points) {
    fuzz_places places = {.count = xtri_points_count(points)};
    places.xy = oracle_allocate(places.count, sizeof *places.xy);
    for (xtri_index i = 0; i < places.count; i++) {
        mpq_inits(places.xy[i][0], places.xy[i][1], NULL);
        oracle_require(xtri_points_get(points, i, places.xy[i][0], places.xy[i][1]) == XTRI_OK,
                       "to read a point");
    }
    return places;
}

void fuzz_places_clear(fuzz_places *places) {
    for (size_t i = 0; i < places->count; i++) {
        mpq_clears(places->xy[i][0], places->xy[i][1], NULL);
    }
    free(places->xy);
}

static void cut_down(fuzz_problem *problem, size_t most_points, takes takes) {
    problem->count = problem->count < most_points ? problem->count : most_points;
    problem->has_seed = problem->split_crossings = false;
    problem->exterior = XTRI_EXTERIOR_BY_RINGS;
    size_t kept = 0, rings = 0;
    for (size_t i = 0; i < problem->chain_count && takes != TAKES_POINTS; i++) {
        fuzz_chain chain = problem->chains[i];
        for (size_t k = 0; k < chain.count; k++) {
            chain.corner[k] %= (xtri_index)problem->count;
        }
        if (chain.kind == FUZZ_EDGE || rings++ < ORACLE_MAX_RINGS) {
            problem->chains[kept++] = chain;
        }
    }
    problem->chain_count = kept;
}

static void add_chains(oracle_set *set, const fuzz_problem *problem) {
    for (const fuzz_chain *chain = problem->chains; chain < problem->chains + problem->chain_count;
         chain++) {
        if (chain->kind == FUZZ_EDGE) {
            oracle_add_edge(set, chain->corner[0], chain->corner[1]);
        } else {
            oracle_add_ring(set, chain->corner, (unsigned)chain->count, chain->kind == FUZZ_HOLE);
        }
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    const size_t choice_count = size >= 2 ? data[1] % (MOST_CHOICES + 1) : 0;
    if (size < 2 + choice_count) {
        return 0;
    }
    const size_t which = data[0] % (sizeof subjects / sizeof *subjects);
    fuzz_problem problem;
    fuzz_problem_init(&problem, data + 2 + choice_count, size - 2 - choice_count);
    fuzz_trial trial = {
        .generated = problem.count, .choices = data + 2, .choice_count = choice_count};
    cut_down(&problem, subjects[which].most_points, subjects[which].takes);
    if (getenv("EXACTRI_FUZZ_SHOW") != NULL) {
        fuzz_problem_show(&problem);
    }
    if (!problem.turns || subjects[which].takes == TAKES_TURNS) {
        trial.instance = fuzz_instance_make(&problem, false);
        oracle_from_points(&trial.set, trial.instance.points);
        add_chains(&trial.set, &problem);
        subjects[which].check(&trial);
        oracle_clear(&trial.set);
        fuzz_instance_clear(&trial.instance);
    }
    fuzz_problem_clear(&problem);
    return 0;
}
