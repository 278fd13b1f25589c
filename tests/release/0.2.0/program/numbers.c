/* Points, values and predicates. */
#include "program.h"

static void points(void) {
    xtri_points *made;
    OK(xtri_points_new(&made));
    OK(xtri_points_add_doubles(made, (const double[]){0, 0}, 1));
    OK(xtri_points_add_integers(made, (const int64_t[]){2, 0}, 1));
    OK(xtri_points_add_rational(made, fraction(2, 1), x));
    OK(xtri_points_add_text(made, "0", "4/2", XTRI_NUMBERS_EXACT));
    OK(xtri_points_add_text(made, "1e-400", "0", XTRI_NUMBERS_DOUBLE));
    CHECK(xtri_points_add_text(made, "x", "0", XTRI_NUMBERS_EXACT) == XTRI_ERROR_NUMBER);
    OK(xtri_points_append(made, kite, 1, 1));
    CHECK(xtri_points_count(made) == 6 && !xtri_points_are_turns(made));
    CHECK(xtri_points_are_doubles(made));
    HOLDS(xtri_points_doubles(made), double, 0, 0, 2, 0, 2, 2, 0, 2, 0, 0, 4, -3);

    xtri_points *rounded;
    double xy[2];
    OK(xtri_points_add_text(made, "0.1", "1/3", XTRI_NUMBERS_EXACT));
    OK(xtri_points_round(made, XTRI_NUMBERS_FLOAT, &rounded));
    CHECK(!xtri_points_are_doubles(made) && xtri_points_are_doubles(rounded));
    OK(xtri_points_get_doubles(rounded, 6, xy));
    HOLDS(xy, double, 0x1.99999ap-4, 0x1.555556p-2);
    xtri_points_free(rounded);
    xtri_points_free(made);

    OK(xtri_points_new(&made));
    OK(xtri_points_add_turn(made, fraction(5, 4)));
    OK(xtri_points_get(made, 0, x, y));
    CHECK(xtri_points_are_turns(made) && is(x, 1, 4) && is(y, 0, 1));
    xtri_points_free(made);
}

static void values(void) {
    xtri_values *made = VALUES(0.5);
    double nearest[4];
    OK(xtri_values_add_integers(made, (const int64_t[]){-7}, 1));
    CHECK(xtri_values_get_doubles(made, nearest));
    OK(xtri_values_add_rational(made, fraction(1, 3)));
    OK(xtri_values_add_text(made, "0.1", XTRI_NUMBERS_EXACT));
    CHECK(xtri_values_count(made) == 4 && !xtri_values_get_doubles(made, nearest));
    HOLDS(nearest, double, 0.5, -7, 1.0 / 3, 0.1);
    OK(xtri_values_get(made, 3, x));
    CHECK(is(x, 1, 10));
    xtri_values_free(made);
}

static void predicates(void) {
    int signs[4];
    bool symmetric, collinear;
    OK(xtri_orient(square, 0, 1, 2, &signs[0]));
    OK(xtri_incircle(square, 0, 1, 2, 3, &signs[1]));
    OK(xtri_compare_lengths(square, 0, 1, 0, 2, &signs[2]));
    OK(xtri_compare_angles(square, LIST(0, 1, 2), LIST(1, 0, 2), &signs[3]));
    HOLDS(signs, int, 1, 0, -1, 1);
    OK(xtri_symmetric_quadruple(square, LIST(0, 1, 2, 3), &symmetric));
    OK(xtri_collinear(square, &collinear));
    CHECK(symmetric && !collinear);

    int8_t rows[4];
    OK(xtri_orient_rows(dice, LIST(0, 2, 1, 0, 4, 2), 2, rows));
    OK(xtri_incircle_rows(kite, NULL, 1, &rows[2]));
    OK(xtri_compare_lengths_rows(kite, LIST(1, 3, 0, 2), 1, &rows[3]));
    HOLDS(rows, int8_t, -1, 0, 1, -1);
}

void check_numbers(void) {
    points();
    values();
    predicates();
}
