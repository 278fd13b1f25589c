/* The geometry fuzzer: bytes become a degenerate problem, and all answers to it must agree. */
#ifndef XTRI_FUZZ_GEOMETRY_H
#define XTRI_FUZZ_GEOMETRY_H

#include "exactri.h"

enum {
    FUZZ_MAX_POINTS = 72,
    FUZZ_MAX_CHAINS = 10,
    FUZZ_MAX_CHAIN = 6
};

typedef enum fuzz_chain_kind {
    FUZZ_EDGE,
    FUZZ_OUTLINE,
    FUZZ_HOLE
} fuzz_chain_kind;

typedef struct fuzz_chain {
    fuzz_chain_kind kind;
    size_t count;
    xtri_index corner[FUZZ_MAX_CHAIN];
} fuzz_chain;

/* A turn is held as x. */
typedef struct fuzz_problem {
    bool turns;
    bool as_text; /* the points enter as numerals, which keeps decimals in their compact form */
    size_t count;
    mpq_t xy[FUZZ_MAX_POINTS + 1][2]; /* the last is a hole seed */
    bool has_seed;
    size_t chain_count;
    fuzz_chain chains[FUZZ_MAX_CHAINS];
    xtri_exterior exterior;
    bool split_crossings;

    xtri_ties ties;
    uint32_t order;
    uint64_t seed;
} fuzz_problem;

void fuzz_problem_init(fuzz_problem *problem, const uint8_t *data, size_t size);
void fuzz_problem_clear(fuzz_problem *problem);
/* To standard error. */
void fuzz_problem_show(const fuzz_problem *problem);

/* The problem in the library's types. If it is reversed, point i becomes point count - 1 - i. */
typedef struct fuzz_instance {
    const fuzz_problem *problem;
    xtri_context *context;
    const xtri_points *points;
    xtri_points *own_points; /* `points`, unless crossing points have been added */
    xtri_domain *domain;     /* NULL if the problem is only points */
} fuzz_instance;

fuzz_instance fuzz_instance_make(const fuzz_problem *problem, bool reversed);
void fuzz_instance_clear(fuzz_instance *instance);
/* Adds the problem's point i. */
void fuzz_add_point(const fuzz_instance *instance, xtri_points *points, size_t i);

/* These abort with the problem and the place if an expectation fails. */
#define FUZZ_EXPECT(instance, condition)                                                           \
    ((condition) ? (void)0 : fuzz_fail(instance, __FILE__, __LINE__, #condition))
#define FUZZ_OK(instance, call) FUZZ_EXPECT(instance, (call) == XTRI_OK)
_Noreturn void fuzz_fail(const fuzz_instance *instance, const char *file, int line,
                         const char *condition);

bool fuzz_is_same(const xtri_triangulation *triangulation, const xtri_index *triangles,
                  size_t size);
/* The properties that xtri_verify finds, with the problem's order. */
unsigned fuzz_judge(const fuzz_instance *instance, const xtri_index *triangles, size_t size);

/* Lawson's flips must take just what xtri_verify takes, and lead to the canonical triangulation. */
void fuzz_check_flips(const fuzz_instance *instance, const xtri_triangulation *canonical,
                      const xtri_index *triangles, size_t size);
void fuzz_check_families(const fuzz_instance *instance, const xtri_triangulation *canonical);
void fuzz_check_graphs(const fuzz_instance *instance, const xtri_triangulation *canonical);

#endif
