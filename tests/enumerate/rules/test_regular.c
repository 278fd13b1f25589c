/* Certificates where floating point struggles, and the exact solver on its own. */
#include "enumerate/rules/definitions.h"

#include "enumerate/regular/regularity.h"
#include "support/faults.h"
#include "support/random.h"
#include "support/testing.h"

#include <stdlib.h>

static const xtri_index twisted[] = {0, 1, 3, 1, 4, 3, 1, 2, 4, 2, 5, 4, 2, 0, 5, 0, 3, 5, 3, 4, 5};

static bool is_regular(const xtri_points *points, const xtri_index *triangles, size_t size) {
    xtri_verdict *verdict = NULL;
    ck_assert_ok(xtri_verify(NULL, points, NULL, triangles, size, XTRI_IS_REGULAR, 0, 1, &verdict));
    const bool regular =
        test_check_certificate(points, triangles, size, xtri_verdict_certificate(verdict));
    ck_assert(regular == ((xtri_verdict_properties(verdict) & XTRI_IS_REGULAR) != 0));
    xtri_verdict_free(verdict);
    return regular;
}

/* The nested triangles, with one inner corner moved sideways by sign / 10^digits. */
static xtri_points *nested(long sign, unsigned long digits) {
    static const int64_t xy[] = {0, 0, 4, 0, 0, 4, 1, 1, 2, 1};
    xtri_points *points = NULL;
    ck_assert_ok(xtri_points_new(&points));
    ck_assert_ok(xtri_points_add_integers(points, xy, 5));
    mpq_t x, y;
    mpq_inits(x, y, NULL);
    mpz_ui_pow_ui(mpq_denref(x), 10, digits);
    mpz_set_si(mpq_numref(x), sign);
    mpz_add(mpq_numref(x), mpq_numref(x), mpq_denref(x));
    mpq_canonicalize(x);
    mpq_set_ui(y, 2, 1);
    ck_assert_ok(xtri_points_add_rational(points, x, y));
    mpq_clears(x, y, NULL);
    return points;
}

/* The twist is regular on just one side of the position in which its three lines meet. */
START_TEST(any_nudge_decides) {
    static const unsigned long digits[] = {1, 6, 11, 15, 17, 40, 400};
    int regular[3];
    for (long sign = -1; sign <= 1; sign++) {
        xtri_points *points = nested(sign, digits[_i]);
        regular[sign + 1] = is_regular(points, twisted, 7);
        xtri_points_free(points);
    }
    ck_assert(!regular[1] && regular[0] != regular[2]);
}
END_TEST

typedef struct tally {
    const xtri_points *points;
    xtri_regularity test;
    size_t regular, others;
} tally;

static bool judge(void *data, unsigned worker, const xtri_index *triangles, size_t size) {
    (void)worker;
    tally *self = data;
    const bool regular = is_regular(self->points, triangles, size);
    bool convex = false;
    xtri_regularity_load(&self->test, triangles, size);
    ck_assert_ok(xtri_folds_solve(NULL, &self->test.folds, &convex));
    ck_assert(convex == regular);
    self->regular += regular;
    self->others += !regular;
    return true;
}

/* Many of the triangulations of 20 random points are not regular. */
START_TEST(larger_sets_get_true_certificates) {
    xtri_random random = {test_seed((uint64_t)_i)};
    xtri_points *points = NULL;
    ck_assert_ok(xtri_points_new(&points));
    for (int i = 0; i < 20; i++) {
        const uint64_t bound = UINT64_C(1) << (_i == 0 ? 20 : 60);
        const int64_t xy[] = {(int64_t)xtri_random_below(&random, bound),
                              (int64_t)xtri_random_below(&random, bound)};
        ck_assert_ok(xtri_points_add_integers(points, xy, 1));
    }
    xtri_family *family = NULL;
    ck_assert_ok(xtri_family_new(NULL, points, NULL, XTRI_FAMILY_ALL, XTRI_ANY_ORDER, &family));
    tally seen = {.points = points};
    ck_assert_ok(xtri_regularity_init(&seen.test, points, xtri_family_triangle_count(family)));
    ck_assert_ok(xtri_sample(NULL, family, 0, 40, judge, &seen));
    ck_assert(seen.regular > 0 && seen.others > 0);
    xtri_regularity_clear(&seen.test);
    xtri_family_free(family);
    xtri_points_free(points);
}
END_TEST

enum {
    ROWS = 12,
    COLUMNS = 6
};

/* Small coefficients make ties, on which a careless rule would cycle. */
START_TEST(the_exact_solver_proves_either_answer) {
    xtri_random random = {test_seed(7)};
    mpz_t numbers[4 * ROWS + ROWS + 2 * COLUMNS];
    mpz_t *exact = numbers, *y = exact + 4 * (size_t)ROWS, *x = y + ROWS, *sum = x + COLUMNS;
    for (size_t i = 0; i < sizeof numbers / sizeof *numbers; i++) {
        mpz_init(numbers[i]);
    }
    size_t answers[2] = {0};
    for (int round = 0; round < 300; round++) {
        xtri_index column[4 * ROWS], order[ROWS], chosen[COLUMNS] = {0, 1, 2, 3, 4, 5};
        for (size_t k = 0; k < 4 * (size_t)ROWS; k++) {
            xtri_shuffle(&random, chosen, k % 4 == 0 ? COLUMNS : 0);
            column[k] = chosen[k % 4];
            order[k / 4] = (xtri_index)(ROWS - 1 - k / 4);
            mpz_set_si(exact[k], k % 4 == 0 ? 1 : (long)xtri_random_below(&random, 5) - 2);
        }
        bool solvable = false, proved = true, any = false;
        const xtri_system system = {ROWS, COLUMNS, column, NULL, exact};
        ck_assert_ok(xtri_solve_system(NULL, &system, order, ROWS, &solvable, x, y));
        for (size_t k = 0; k < 4 * (size_t)ROWS; k++) {
            mpz_addmul(sum[solvable ? 0 : column[k]], exact[k], solvable ? x[column[k]] : y[k / 4]);
            if (solvable && k % 4 == 3) {
                proved = proved && mpz_sgn(sum[0]) > 0;
                mpz_set_ui(sum[0], 0);
            }
            proved = proved && (solvable || mpz_sgn(y[k / 4]) >= 0);
            any = any || solvable || mpz_sgn(y[k / 4]) > 0;
        }
        for (size_t j = 0; j < COLUMNS; j++) {
            proved = proved && mpz_sgn(sum[j]) == 0;
        }
        ck_assert(proved && any);
        answers[solvable]++;
    }
    ck_assert(answers[0] > 20 && answers[1] > 20);
    for (size_t i = 0; i < sizeof numbers / sizeof *numbers; i++) {
        mpz_clear(numbers[i]);
    }
}
END_TEST

static xtri_status verify_and_inspect(void *points) {
    static const xtri_index coarse[] = {0, 1, 3, 1, 2, 3, 2, 0, 3};
    xtri_status status = XTRI_OK;
    for (int i = 0; status == XTRI_OK && i < 2; i++) {
        xtri_verdict *verdict = NULL;
        status =
            xtri_verify(NULL, points, NULL, i == 0 ? twisted : coarse, i == 0 ? 7 : 3,
                        XTRI_IS_REGULAR | XTRI_ALLOW_UNUSED | XTRI_ALSO_ROUNDED, 0, 1, &verdict);
        xtri_verdict_free(verdict);
    }
    xtri_inspection *inspection = NULL;
    status = status == XTRI_OK ? xtri_inspect(NULL, points, NULL, false, &inspection) : status;
    xtri_inspection_free(inspection);
    return status;
}

START_TEST(allocations_may_fail) {
    xtri_points *points = nested(_i, 30);
    (void)test_fail_each_allocation(verify_and_inspect, points);
    xtri_points_free(points);
}
END_TEST

Suite *test_suite(void) {
    Suite *suite = suite_create("regular");
    TCase *all = test_add_case(suite, "regular");
    tcase_add_loop_test(all, any_nudge_decides, 0, 7);
    tcase_add_loop_test(all, larger_sets_get_true_certificates, 0, 2);
    tcase_add_test(all, the_exact_solver_proves_either_answer);
    tcase_add_loop_test(all, allocations_may_fail, 0, 2);
    return suite;
}
