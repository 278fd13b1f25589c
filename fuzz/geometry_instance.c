/* Hands a problem to the library. */
#include "geometry.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void fuzz_fail(const fuzz_instance *instance, const char *file, int line, const char *condition) {
    fuzz_problem_show(instance->problem);
    fprintf(stderr, "%s:%d: expected %s\n%s\n", file, line, condition,
            xtri_context_message(instance->context));
    abort();
}

bool fuzz_is_same(const xtri_triangulation *triangulation, const xtri_index *triangles,
                  size_t size) {
    return xtri_triangulation_size(triangulation) == size &&
           (size == 0 || memcmp(xtri_triangulation_triangles(triangulation), triangles,
                                3 * size * sizeof *triangles) == 0);
}

/* A decimal with an exponent if the value is one, and else a fraction. The caller frees it. */
static char *numeral_of(const mpq_t value) {
    mpz_t digits;
    mpz_t power;
    mpz_inits(digits, power, NULL);
    const size_t places = mpz_sizeinbase(mpq_denref(value), 2);
    mpz_ui_pow_ui(power, 10, places);
    char *text = NULL;
    if (mpq_sgn(value) != 0 && mpz_divisible_p(power, mpq_denref(value))) {
        mpz_divexact(digits, power, mpq_denref(value));
        mpz_mul(digits, digits, mpq_numref(value));
        mpz_set_ui(power, 10);
        const long zeros = (long)mpz_remove(digits, digits, power);
        gmp_asprintf(&text, "%Zde%ld", digits, zeros - (long)places);
    } else {
        gmp_asprintf(&text, "%Qd", value);
    }
    mpz_clears(digits, power, NULL);
    return text;
}

void fuzz_add_point(const fuzz_instance *instance, xtri_points *points, size_t i) {
    const fuzz_problem *problem = instance->problem;
    mpq_srcptr xy[2] = {problem->xy[i][0], problem->xy[i][1]};
    if (problem->turns) {
        FUZZ_OK(instance, xtri_points_add_turn(points, xy[0]));
    } else if (problem->as_text) {
        char *x = numeral_of(xy[0]);
        char *y = numeral_of(xy[1]);
        FUZZ_OK(instance, xtri_points_add_text(points, x, y, XTRI_NUMBERS_EXACT));
        free(x);
        free(y);
    } else {
        FUZZ_OK(instance, xtri_points_add_rational(points, xy[0], xy[1]));
    }
}

static void add_chain(const fuzz_instance *instance, fuzz_chain chain, bool reversed) {
    for (size_t i = 0; reversed && i < chain.count; i++) {
        chain.corner[i] = (xtri_index)instance->problem->count - 1 - chain.corner[i];
    }
    FUZZ_OK(instance, chain.kind == FUZZ_EDGE
                          ? xtri_domain_add_edges(instance->domain, chain.corner, 1)
                          : xtri_domain_add_ring(instance->domain, chain.corner, chain.count,
                                                 chain.kind == FUZZ_HOLE));
}

static void add_domain(fuzz_instance *instance, bool reversed) {
    const fuzz_problem *problem = instance->problem;
    FUZZ_OK(instance, xtri_domain_new(&instance->domain));
    for (size_t i = 0; i < problem->chain_count; i++) {
        add_chain(instance, problem->chains[reversed ? problem->chain_count - 1 - i : i], reversed);
    }
    if (problem->has_seed) {
        xtri_points *seeds = NULL;
        FUZZ_OK(instance, xtri_points_new(&seeds));
        fuzz_add_point(instance, seeds, FUZZ_MAX_POINTS);
        FUZZ_OK(instance, xtri_domain_add_hole_seeds(instance->domain, seeds));
        xtri_points_free(seeds);
    }
    xtri_domain_set_exterior(instance->domain, problem->exterior);
    xtri_domain_set_split_crossings(instance->domain, problem->split_crossings);
}

fuzz_instance fuzz_instance_make(const fuzz_problem *problem, bool reversed) {
    fuzz_instance instance = {.problem = problem};
    FUZZ_OK(&instance, xtri_context_new(&instance.context));
    xtri_context_set_ties(instance.context, problem->ties);
    FUZZ_OK(&instance, xtri_points_new(&instance.own_points));
    instance.points = instance.own_points;
    for (size_t i = 0; i < problem->count; i++) {
        fuzz_add_point(&instance, instance.own_points, reversed ? problem->count - 1 - i : i);
    }
    if (problem->chain_count > 0) {
        add_domain(&instance, reversed);
    }
    return instance;
}

void fuzz_instance_clear(fuzz_instance *instance) {
    xtri_domain_free(instance->domain);
    xtri_points_free(instance->own_points);
    xtri_context_free(instance->context);
}
