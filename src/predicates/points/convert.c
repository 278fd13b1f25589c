/* Points to and from text, GMP rationals, turns and rounded values. */
#include "predicates/numbers/mpfr_scope.h"
#include "predicates/points/points.h"
#include "support/status.h"

#include <math.h>
#include <string.h>

static bool is_too_long(const mpq_t value) {
    return mpz_sizeinbase(mpq_numref(value), 2) > XTRI_MAX_BITS ||
           mpz_sizeinbase(mpq_denref(value), 2) > XTRI_MAX_BITS;
}

/* GMP takes only fractions in lowest terms with a positive denominator, which callers forget. */
static xtri_status copy_canonical(mpq_t copy, const mpq_t value) {
    if (value == NULL) {
        return XTRI_ERROR_ARGUMENT;
    }
    if (mpz_sgn(mpq_denref(value)) == 0) {
        return XTRI_ERROR_NUMBER;
    }
    if (is_too_long(value)) {
        return XTRI_ERROR_LIMIT;
    }
    mpz_set(mpq_numref(copy), mpq_numref(value));
    mpz_set(mpq_denref(copy), mpq_denref(value));
    mpq_canonicalize(copy);
    return XTRI_OK;
}

xtri_status xtri_copy_positive(mpq_t copy, const mpq_t value) {
    const bool is_positive =
        value != NULL && mpz_sgn(mpq_numref(value)) * mpz_sgn(mpq_denref(value)) > 0;
    return is_positive ? copy_canonical(copy, value) : XTRI_ERROR_ARGUMENT;
}

xtri_status xtri_points_add_canonical(xtri_points *points, const mpq_t x, const mpq_t y) {
    if (is_too_long(x) || is_too_long(y)) {
        return XTRI_ERROR_LIMIT;
    }
    const xtri_number x_number = xtri_number_from_rational(x);
    const xtri_number y_number = xtri_number_from_rational(y);
    return xtri_points_add_numbers(points, &x_number, x, &y_number, y);
}

xtri_status xtri_points_add_rational(xtri_points *points, const mpq_t x, const mpq_t y) {
    if (points == NULL || points->turns) {
        return XTRI_ERROR_ARGUMENT;
    }
    XTRI_RETURN_ON_ERROR(xtri_check_float_mode());
    mpq_t copy[2];
    mpq_inits(copy[0], copy[1], NULL);
    xtri_status status = copy_canonical(copy[0], x);
    if (status == XTRI_OK) {
        status = copy_canonical(copy[1], y);
    }
    if (status == XTRI_OK) {
        status = xtri_points_add_canonical(points, copy[0], copy[1]);
    }
    mpq_clears(copy[0], copy[1], NULL);
    return status;
}

xtri_status xtri_points_add_turn(xtri_points *points, const mpq_t turn) {
    if (points == NULL || (points->count > 0 && !points->turns)) {
        return XTRI_ERROR_ARGUMENT;
    }
    XTRI_RETURN_ON_ERROR(xtri_check_float_mode());
    mpq_t reduced;
    mpq_t zero;
    mpq_inits(reduced, zero, NULL);
    xtri_status status = copy_canonical(reduced, turn);
    if (status == XTRI_OK) {
        mpz_mod(mpq_numref(reduced), mpq_numref(reduced), mpq_denref(reduced));
        status = xtri_points_add_canonical(points, reduced, zero);
    }
    points->turns = points->count > 0;
    mpq_clears(reduced, zero, NULL);
    return status;
}

static xtri_status scan_whole(const char *text, xtri_numbers numbers, xtri_number *number,
                              mpq_t rational) {
    const char *end = text + strlen(text);
    const xtri_numeral verdict = xtri_number_scan(&text, end, numbers, number, rational);
    if (text == end && verdict == XTRI_NUMERAL_OK) {
        return XTRI_OK;
    }
    return verdict == XTRI_NUMERAL_TOO_MANY_DIGITS || verdict == XTRI_NUMERAL_EXPONENT_TOO_BIG
               ? XTRI_ERROR_LIMIT
               : XTRI_ERROR_NUMBER;
}

xtri_status xtri_points_add_text(xtri_points *points, const char *x, const char *y,
                                 xtri_numbers numbers) {
    if (points == NULL || x == NULL || y == NULL || points->turns ||
        (unsigned)numbers > XTRI_NUMBERS_FLOAT) {
        return XTRI_ERROR_ARGUMENT;
    }
    XTRI_RETURN_ON_ERROR(xtri_check_float_mode());
    xtri_number number[2];
    mpq_t rational[2];
    mpq_inits(rational[0], rational[1], NULL);
    xtri_status status = scan_whole(x, numbers, &number[0], rational[0]);
    if (status == XTRI_OK) {
        status = scan_whole(y, numbers, &number[1], rational[1]);
    }
    if (status == XTRI_OK) {
        status = xtri_points_add_numbers(points, &number[0], rational[0], &number[1], rational[1]);
    }
    mpq_clears(rational[0], rational[1], NULL);
    return status;
}

xtri_status xtri_points_get(const xtri_points *points, xtri_index i, mpq_t x, mpq_t y) {
    if (i >= xtri_points_count(points) || x == NULL || y == NULL) {
        return XTRI_ERROR_ARGUMENT;
    }
    xtri_points_coordinate(points, 2 * (size_t)i, x);
    xtri_points_coordinate(points, 2 * (size_t)i + 1, y);
    return XTRI_OK;
}

/* The double nearest to sin(2 pi turn), for a turn in [-1/4, 1/4]. There the sine's relative error
 * is at most the angle's, so the three roundings cost under 2^3 units in the last place. A sine
 * that is rational at all is 0, 1/2 or 1, never halfway between doubles, so the loop ends. */
static double sine_of_small_turn(const mpq_t turn) {
    mpfr_t sine;
    mpq_t bound;
    mpq_t error;
    mpfr_init2(sine, MPFR_PREC_MIN);
    mpq_inits(bound, error, NULL);
    double below = 0;
    double above = 1;
    for (mpfr_prec_t precision = 96; below != above; precision *= 2) {
        mpfr_set_prec(sine, precision);
        mpfr_const_pi(sine, MPFR_RNDN);
        mpfr_mul_q(sine, sine, turn, MPFR_RNDN);
        mpfr_mul_2ui(sine, sine, 1, MPFR_RNDN);
        mpfr_sin(sine, sine, MPFR_RNDN);
        mpfr_get_q(bound, sine);
        mpq_div_2exp(error, bound, (mp_bitcnt_t)precision - 3);
        mpq_sub(bound, bound, error);
        below = xtri_round_to_double(bound, NULL);
        mpq_add(bound, bound, error);
        mpq_add(bound, bound, error);
        above = xtri_round_to_double(bound, NULL);
    }
    mpq_clears(bound, error, NULL);
    mpfr_clear(sine);
    return below;
}

/* cos(2 pi t) = sin(2 pi (|t - 1/2| - 1/4)) for t in [0, 1], and the sine lags by a quarter. */
static void point_of_turn(mpq_t turn, double xy[2]) {
    mpq_t folded;
    mpq_t half;
    mpq_t quarter;
    mpq_inits(folded, half, quarter, NULL);
    mpq_set_ui(half, 1, 2);
    mpq_set_ui(quarter, 1, 4);
    for (size_t axis = 0; axis < 2; axis++) {
        mpq_sub(folded, turn, half);
        mpq_abs(folded, folded);
        mpq_sub(folded, folded, quarter);
        xy[axis] = sine_of_small_turn(folded);
        mpq_sub(turn, turn, quarter);
        mpz_mod(mpq_numref(turn), mpq_numref(turn), mpq_denref(turn));
    }
    mpq_clears(folded, half, quarter, NULL);
}

xtri_status xtri_points_get_doubles(const xtri_points *points, xtri_index i, double xy[2]) {
    if (i >= xtri_points_count(points) || xy == NULL) {
        return XTRI_ERROR_ARGUMENT;
    }
    if (!points->turns) {
        memcpy(xy, &points->nearest[2 * (size_t)i], 2 * sizeof *xy);
        return XTRI_OK;
    }
    XTRI_RETURN_ON_ERROR(xtri_check_float_mode());
    mpq_t turn;
    mpq_init(turn);
    xtri_points_coordinate(points, 2 * (size_t)i, turn);
    const xtri_mpfr_scope scope = xtri_mpfr_enter();
    point_of_turn(turn, xy);
    xtri_mpfr_leave(scope);
    mpq_clear(turn);
    return XTRI_OK;
}

bool xtri_points_are_doubles(const xtri_points *points) {
    mpq_t value;
    mpq_init(value);
    bool exact = true;
    for (size_t i = 0; exact && i < 2 * xtri_points_count(points) && points->exponent != NULL;
         i++) {
        if (points->exponent[i] != XTRI_FORM_DOUBLE) {
            xtri_points_coordinate(points, i, value);
            (void)xtri_round_to_double(value, &exact);
        }
    }
    mpq_clear(value);
    return exact;
}

static xtri_status add_rounded(xtri_points *rounded, const xtri_points *points, size_t i,
                               xtri_numbers numbers, mpq_t scratch) {
    double xy[2] = {points->nearest[2 * i], points->nearest[2 * i + 1]};
    for (size_t axis = 0; numbers == XTRI_NUMBERS_FLOAT && axis < 2; axis++) {
        xtri_points_coordinate(points, 2 * i + axis, scratch);
        xy[axis] = xtri_round_to_float(scratch);
    }
    if (isinf(xy[0]) || isinf(xy[1])) {
        return XTRI_ERROR_NUMBER;
    }
    const xtri_number x = {points->turns && xy[0] == 1 ? 0 : xy[0], 0, XTRI_FORM_DOUBLE};
    const xtri_number y = {xy[1], 0, XTRI_FORM_DOUBLE};
    return xtri_points_add_numbers(rounded, &x, NULL, &y, NULL);
}

static xtri_status add_all_rounded(xtri_points *rounded, const xtri_points *points,
                                   xtri_numbers numbers) {
    if (numbers == XTRI_NUMBERS_EXACT) {
        return xtri_points_append(rounded, points, 0, points->count);
    }
    XTRI_RETURN_ON_ERROR(xtri_check_float_mode());
    if (numbers == XTRI_NUMBERS_DOUBLE && !points->turns) {
        return xtri_points_add_doubles(rounded, points->nearest, points->count);
    }
    xtri_status status = xtri_points_reserve(rounded, points->count);
    mpq_t scratch;
    mpq_init(scratch);
    for (size_t i = 0; i < points->count && status == XTRI_OK; i++) {
        status = add_rounded(rounded, points, i, numbers, scratch);
    }
    mpq_clear(scratch);
    return status;
}

xtri_status xtri_points_round(const xtri_points *points, xtri_numbers numbers,
                              xtri_points **rounded) {
    if (rounded != NULL) {
        *rounded = NULL;
    }
    if (points == NULL || rounded == NULL || (unsigned)numbers > XTRI_NUMBERS_FLOAT) {
        return XTRI_ERROR_ARGUMENT;
    }
    XTRI_RETURN_ON_ERROR(xtri_points_new(rounded));
    const xtri_status status = add_all_rounded(*rounded, points, numbers);
    (*rounded)->turns = points->turns;
    if (status != XTRI_OK) {
        xtri_points_free(*rounded);
        *rounded = NULL;
    }
    return status;
}
