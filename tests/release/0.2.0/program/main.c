/* The shared inputs and helpers, and the order of the checks. */
#include "program.h"

#include <stdlib.h>

xtri_context *context;
xtri_points *square, *kite, *dice;
mpq_t x, y;

void fail(const char *file, int line, const char *condition) {
    fprintf(stderr, "%s:%d: expected %s\n", file, line, condition);
    exit(1);
}

bool same(const void *actual, const void *expected, size_t bytes) {
    return actual && memcmp(actual, expected, bytes) == 0;
}

bool is(mpq_srcptr value, long numerator, unsigned long denominator) {
    return value && mpq_cmp_si(value, numerator, denominator) == 0;
}

bool is_text(const char *actual, const char *expected) {
    return actual && strcmp(actual, expected) == 0;
}

bool contains(const char *text, const char *part) {
    return text && strstr(text, part);
}

mpq_srcptr fraction(long numerator, unsigned long denominator) {
    mpq_set_si(x, numerator, denominator);
    return x;
}

xtri_points *new_points(const double *xy, size_t count) {
    xtri_points *points;
    OK(xtri_points_new(&points));
    OK(xtri_points_add_doubles(points, xy, count));
    return points;
}

xtri_values *new_values(const double *list, size_t count) {
    xtri_values *values;
    OK(xtri_values_new(&values));
    OK(xtri_values_add_doubles(values, list, count));
    return values;
}

bool cancel(void *data, const char *phase, uint64_t done, uint64_t total) {
    (void)done, (void)total;
    *(bool *)data = phase != NULL;
    return false;
}

static void settings(void) {
    CHECK(strchr(xtri_version(), '.') != NULL);
    CHECK(strcmp(xtri_status_message(XTRI_OK), xtri_status_message(XTRI_CANCELLED)) != 0);
    OK(xtri_context_new(&context));
    xtri_context_set_threads(context, 3);
    CHECK(xtri_context_threads(context) == 3);
    xtri_context_set_threads(context, 1);
    xtri_context_set_memory(context, (size_t)1 << 28);
    xtri_context_set_ties(context, XTRI_TIES_FRAME);
    xtri_context_set_algorithm(context, XTRI_ALGORITHM_AUTO);
}

int main(void) {
    mpq_inits(x, y, NULL);
    settings();
    square = POINTS(0, 0, 2, 0, 2, 2, 0, 2, 0, 0);
    kite = POINTS(0, 0, 4, -3, 8, 0, 4, 3);
    dice = POINTS(0, 0, 2, 0, 2, 2, 0, 2, 1, 1);
    check_numbers();
    check_triangulations();
    check_shapes();
    check_families();
    check_oracle();
    check_reading();
    check_writing();
    xtri_points_free(dice);
    xtri_points_free(kite);
    xtri_points_free(square);
    xtri_context_free(context);
    mpq_clears(x, y, NULL);
    return 0;
}
