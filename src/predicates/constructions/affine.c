#include "predicates/constructions/affine.h"

void xtri_operands_init(xtri_operands *given) {
    mpz_inits(given->unit[0], given->unit[1], NULL);
    for (size_t i = 0; i < 8; i++) {
        mpz_inits(given->xy[i], given->scratch[i], NULL);
    }
}

void xtri_operands_clear(xtri_operands *given) {
    mpz_clears(given->unit[0], given->unit[1], NULL);
    for (size_t i = 0; i < 8; i++) {
        mpz_clears(given->xy[i], given->scratch[i], NULL);
    }
}

static void load(xtri_operands *given, const xtri_points *points, const xtri_index abcd[4]) {
    for (size_t i = 0; i < 8; i++) {
        xtri_points_fraction(points, 2 * (size_t)abcd[i / 2] + i % 2, given->xy[i],
                             given->scratch[i]);
    }
    for (size_t axis = 0; axis < 2; axis++) {
        xtri_to_common_denominator(&given->xy[axis], &given->scratch[axis], 7, 2,
                                   given->unit[axis]);
    }
}

void xtri_integer_area(mpz_t area, mpz_t *xy, size_t a, size_t b, size_t c, mpz_t *scratch) {
    mpz_t *arm = scratch;
    for (size_t axis = 0; axis < 2; axis++) {
        mpz_sub(arm[axis], xy[2 * b + axis], xy[2 * a + axis]);
        mpz_sub(arm[2 + axis], xy[2 * c + axis], xy[2 * a + axis]);
    }
    mpz_mul(area, arm[0], arm[3]);
    mpz_submul(area, arm[1], arm[2]);
}

/* The point is a + t (b - a), with t = [cda] / ([cda] - [cdb]). Once t is in lowest terms, every
 * other common divisor is sought in a number as short as a coordinate. */
void xtri_line_intersection(xtri_operands *given, const xtri_points *points,
                            const xtri_index abcd[4], mpq_t x, mpq_t y) {
    load(given, points, abcd);
    mpz_ptr step = given->scratch[0], common = given->scratch[1];
    xtri_integer_area(mpq_numref(y), given->xy, 2, 3, 0, given->scratch);
    xtri_integer_area(mpq_denref(y), given->xy, 2, 3, 1, given->scratch);
    mpz_sub(mpq_denref(y), mpq_numref(y), mpq_denref(y));
    mpq_canonicalize(y); /* it holds t until its turn */
    for (size_t axis = 0; axis < 2; axis++) {
        mpz_ptr above = mpq_numref(axis == 0 ? x : y), below = mpq_denref(axis == 0 ? x : y);
        mpz_sub(step, given->xy[2 + axis], given->xy[axis]);
        mpz_gcd(common, step, mpq_denref(y));
        mpz_divexact(below, mpq_denref(y), common);
        mpz_divexact(step, step, common);
        mpz_mul(above, mpq_numref(y), step);
        mpz_addmul(above, given->xy[axis], below);

        mpz_gcd(common, above, given->unit[axis]);
        mpz_divexact(above, above, common);
        mpz_divexact(common, given->unit[axis], common);
        mpz_mul(below, below, common);
    }
}

void xtri_twice_area(const xtri_points *points, xtri_index a, xtri_index b, xtri_index c,
                     mpq_t twice) {
    xtri_operands given;
    xtri_operands_init(&given);
    load(&given, points, (xtri_index[]){a, b, c, a});
    xtri_integer_area(mpq_numref(twice), given.xy, 0, 1, 2, given.scratch);
    mpz_mul(mpq_denref(twice), given.unit[0], given.unit[1]);
    mpq_canonicalize(twice);
    xtri_operands_clear(&given);
}
