/* A program that calls every public function, and checks what it gives. Each release keeps a copy,
 * so it expects only what the headers and the manual promise. It writes in the current folder. */
#ifndef PROGRAM_H
#define PROGRAM_H

#include <exactri.h>
#include <exactri/io.h>

#include <string.h>

#define CHECK(condition) ((condition) ? (void)0 : fail(__FILE__, __LINE__, #condition))
#define OK(call) CHECK((call) == XTRI_OK)
#define LIST(...) ((const xtri_index[]){__VA_ARGS__})
#define SAME(list, ...) HOLDS(list, xtri_index, __VA_ARGS__)
/* The array starts with these values. */
#define HOLDS(array, type, ...)                                                                    \
    CHECK(same(array, (const type[]){__VA_ARGS__}, sizeof(const type[]){__VA_ARGS__}))
/* The caller frees these two. */
#define POINTS(...)                                                                                \
    new_points((const double[]){__VA_ARGS__}, sizeof(double[]){__VA_ARGS__} / sizeof(double) / 2)
#define VALUES(...)                                                                                \
    new_values((const double[]){__VA_ARGS__}, sizeof(double[]){__VA_ARGS__} / sizeof(double))

extern xtri_context *context;
extern xtri_points *square; /* (0, 0), (2, 0), (2, 2), (0, 2), and (0, 0) again */
extern xtri_points *kite;   /* (0, 0), (4, -3), (8, 0), (4, 3) */
extern xtri_points *dice;   /* the corners of the square, and (1, 1) */
extern mpq_t x, y;          /* scratch */

_Noreturn void fail(const char *file, int line, const char *condition);
bool same(const void *actual, const void *expected, size_t bytes);
bool is(mpq_srcptr value, long numerator, unsigned long denominator);
bool is_text(const char *actual, const char *expected);
bool contains(const char *text, const char *part);
/* Sets x, and returns it. */
mpq_srcptr fraction(long numerator, unsigned long denominator);
xtri_points *new_points(const double *xy, size_t count);
xtri_values *new_values(const double *list, size_t count);
/* A progress callback that sets the bool at `data`. */
bool cancel(void *data, const char *phase, uint64_t done, uint64_t total);
/* How a program fared that triangulates the whole hull of a polygon. The caller frees it. */
xtri_stress_report *new_stress_report(void);

void check_numbers(void);
void check_triangulations(void);
void check_shapes(void);
void check_families(void);
void check_oracle(void);
void check_reading(void);
void check_writing(void);

#endif
