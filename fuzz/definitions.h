/* The definitions fuzzer: one subject's answer to a degenerate problem, against brute force in
 * plain GMP. */
#ifndef XTRI_FUZZ_DEFINITIONS_H
#define XTRI_FUZZ_DEFINITIONS_H

#include "geometry.h"
#include "reference/polygon.h"

/* The problem, cut down to what brute force can do for the subject. */
typedef struct fuzz_trial {
    fuzz_instance instance;
    oracle_set set;         /* the same points, edges and rings */
    size_t generated;       /* the problem's coordinates go on past its count, up to here */
    const uint8_t *choices; /* bytes for the subject */
    size_t choice_count;
} fuzz_trial;

#define EXPECT(trial, condition) FUZZ_EXPECT(&(trial)->instance, condition)
#define OK(trial, call) FUZZ_OK(&(trial)->instance, call)

/* From 0 to bound - 1; 0 once the choices have run out. */
unsigned fuzz_choose(fuzz_trial *trial, size_t bound);
/* One for each point, and full of ties. The caller frees them. */
xtri_values *fuzz_choose_values(fuzz_trial *trial);
/* The problem's points from `first` to `stop` - 1. The caller frees them. */
xtri_points *fuzz_points(const fuzz_trial *trial, size_t first, size_t stop);

static inline oracle_point fuzz_point(const oracle_set *set, size_t i) {
    return (oracle_point){set->x[i], set->y[i]};
}

/* By x and then y. */
static inline int fuzz_compare(oracle_point a, oracle_point b) {
    return mpq_equal(a.x, b.x) ? mpq_cmp(a.y, b.y) : mpq_cmp(a.x, b.x);
}

/* The end of half-edge e, in a list of triangles. */
static inline xtri_index fuzz_head(const xtri_index *triangles, size_t e) {
    return triangles[e - e % 3 + (e + 1) % 3];
}

/* The half-edge from a to b, or SIZE_MAX. */
size_t fuzz_find_edge(const xtri_index *triangles, size_t size, xtri_index a, xtri_index b);

/* Any number of points in plain GMP. */
typedef struct fuzz_places {
    size_t count;
    mpq_t (*xy)[2];
} fuzz_places;

fuzz_places fuzz_places_of(const xtri_points *points);
void fuzz_places_clear(fuzz_places *places);

static inline oracle_point fuzz_place(const fuzz_places *places, size_t i) {
    return (oracle_point){places->xy[i][0], places->xy[i][1]};
}

typedef void fuzz_subject(fuzz_trial *trial);
fuzz_subject fuzz_check_crossings, fuzz_check_editing, fuzz_check_interpolation, fuzz_check_lifting,
    fuzz_check_optima, fuzz_check_outline, fuzz_check_regions, fuzz_check_rules;

#endif
