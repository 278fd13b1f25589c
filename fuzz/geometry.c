/* The target: every algorithm must give the same triangles, in any order of the input, and
 * xtri_verify must accept them. With EXACTRI_FUZZ_SHOW set, each problem is printed first. */
#include "geometry.h"

#include <stdlib.h>
#include <string.h>

enum {
    MOST_ADDED = 100
};

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

unsigned fuzz_judge(const fuzz_instance *instance, const xtri_index *triangles, size_t size) {
    const uint32_t order = instance->problem->order;
    const unsigned questions =
        XTRI_IS_MAXMIN | XTRI_IS_CANONICAL | (order != XTRI_ANY_ORDER ? XTRI_IS_OF_ORDER : 0);
    xtri_verdict *verdict = NULL;
    FUZZ_OK(instance, xtri_verify(instance->context, instance->points, instance->domain, triangles,
                                  size, questions, order, 2, &verdict));
    const unsigned properties = xtri_verdict_properties(verdict);
    xtri_verdict_free(verdict);
    return properties | (order == XTRI_ANY_ORDER ? XTRI_IS_OF_ORDER : 0);
}

static xtri_status triangulate(const fuzz_instance *instance, xtri_algorithm algorithm,
                               xtri_triangulation **result) {
    xtri_context_set_algorithm(instance->context, algorithm);
    const xtri_status status =
        xtri_triangulate(instance->context, instance->points, instance->domain, result);
    xtri_context_set_algorithm(instance->context, XTRI_ALGORITHM_AUTO);
    return status;
}

static bool are_same(const xtri_triangulation *a, const xtri_triangulation *b) {
    return fuzz_is_same(a, xtri_triangulation_triangles(b), xtri_triangulation_size(b));
}

/* Only the algorithms for special positions may refuse, and not turns. */
static void check_algorithms(const fuzz_instance *instance, xtri_status expected,
                             const xtri_triangulation *canonical) {
    for (int algorithm = XTRI_ALGORITHM_LAWSON; algorithm < XTRI_ALGORITHM_SCAN; algorithm++) {
        xtri_triangulation *other = NULL;
        const xtri_status status = triangulate(instance, (xtri_algorithm)algorithm, &other);
        const bool may_refuse = algorithm >= XTRI_ALGORITHM_CONVEX && !instance->problem->turns;
        FUZZ_EXPECT(instance,
                    status == expected || (may_refuse && status == XTRI_ERROR_NOT_APPLICABLE));
        FUZZ_EXPECT(instance, status != XTRI_OK || are_same(canonical, other));
        xtri_triangulation_free(other);
    }
}

/* Crossing points keep their numbers. */
static void check_reversed(const fuzz_instance *instance, const xtri_triangulation *canonical) {
    fuzz_instance reversed = fuzz_instance_make(instance->problem, true);
    xtri_triangulation *other = NULL;
    FUZZ_OK(instance, triangulate(&reversed, XTRI_ALGORITHM_AUTO, &other));
    const size_t size = xtri_triangulation_size(canonical);
    FUZZ_EXPECT(instance, xtri_triangulation_size(other) == size);
    const xtri_index count = (xtri_index)instance->problem->count;
    for (size_t t = 0; t < size; t++) {
        xtri_index abc[6];
        size_t least = 0;
        for (size_t i = 0; i < 3; i++) {
            const xtri_index point = xtri_triangulation_triangles(other)[3 * t + i];
            abc[i] = abc[i + 3] =
                point < count ? xtri_triangulation_first_copy(canonical, count - 1 - point) : point;
            least = abc[i] < abc[least] ? i : least;
        }
        bool found = false;
        for (size_t u = 0; u < size && !found; u++) {
            found = memcmp(&xtri_triangulation_triangles(canonical)[3 * u], &abc[least],
                           3 * sizeof *abc) == 0;
        }
        FUZZ_EXPECT(instance, found);
    }
    xtri_triangulation_free(other);
    fuzz_instance_clear(&reversed);
}

void fuzz_check_flips(const fuzz_instance *instance, const xtri_triangulation *canonical,
                      const xtri_index *triangles, size_t size) {
    const unsigned properties = fuzz_judge(instance, triangles, size);
    xtri_triangulation *flipped = NULL;
    uint64_t flips = 0;
    const xtri_status status = xtri_flip_to_delaunay(
        instance->context, instance->points, instance->domain, triangles, size, &flipped, &flips);
    FUZZ_EXPECT(instance,
                status == (properties & XTRI_IS_TRIANGULATION ? XTRI_OK : XTRI_ERROR_ARGUMENT));
    if (status == XTRI_OK) {
        const size_t count = xtri_points_count(instance->points);
        FUZZ_EXPECT(instance, are_same(canonical, flipped));
        FUZZ_EXPECT(instance, flips <= count * (count - 1) / 2);
        FUZZ_EXPECT(instance, (flips == 0) == ((properties & XTRI_IS_DELAUNAY) != 0));
    }
    xtri_triangulation_free(flipped);
}

static void check_scan(const fuzz_instance *instance, const xtri_triangulation *canonical) {
    xtri_triangulation *scan = NULL;
    FUZZ_OK(instance, triangulate(instance, XTRI_ALGORITHM_SCAN, &scan));
    const xtri_index *triangles = xtri_triangulation_triangles(scan);
    const size_t size = xtri_triangulation_size(scan);
    const unsigned properties = fuzz_judge(instance, triangles, size);
    FUZZ_EXPECT(instance, properties & XTRI_IS_TRIANGULATION);
    FUZZ_EXPECT(instance, are_same(canonical, scan) == ((properties & XTRI_IS_CANONICAL) != 0));
    fuzz_check_flips(instance, canonical, triangles, size);
    xtri_triangulation_free(scan);
}

/* Moving one corner to another point always spoils a triangulation. */
static void check_damage(const fuzz_instance *instance, const xtri_triangulation *canonical) {
    const size_t size = xtri_triangulation_size(canonical);
    xtri_index *damaged = malloc(3 * size * sizeof *damaged);
    FUZZ_EXPECT(instance, damaged != NULL);
    memcpy(damaged, xtri_triangulation_triangles(canonical), 3 * size * sizeof *damaged);
    const uint64_t seed = instance->problem->seed;
    xtri_index *corner = &damaged[seed % (3 * size)];
    const xtri_index moved = (xtri_index)(seed / 3 % instance->problem->count);
    const bool is_copy = xtri_triangulation_first_copy(canonical, moved) == *corner;
    *corner = moved;
    FUZZ_EXPECT(instance,
                is_copy == ((fuzz_judge(instance, damaged, size) & XTRI_IS_TRIANGULATION) != 0));
    fuzz_check_flips(instance, canonical, damaged, size);
    free(damaged);
}

/* A refinement is the canonical triangulation of its own points. */
static void check_refinement(const fuzz_instance *instance) {
    const uint64_t seed = instance->problem->seed;
    xtri_quality *quality = NULL;
    FUZZ_OK(instance, xtri_quality_new(&quality));
    xtri_quality_set_max_points(quality, MOST_ADDED);
    xtri_quality_set_boundary(quality, (xtri_boundary)(seed % 3));
    xtri_refinement *refinement = NULL;
    const xtri_status status =
        xtri_refine(instance->context, instance->points, instance->domain, quality, &refinement);
    FUZZ_EXPECT(instance, instance->problem->turns
                              ? status == XTRI_ERROR_NOT_APPLICABLE
                              : status == XTRI_OK || status == XTRI_ERROR_BUDGET);
    if (status == XTRI_OK) {
        const xtri_triangulation *mesh = xtri_refinement_triangulation(refinement);
        xtri_triangulation *afresh = NULL;
        FUZZ_OK(instance, xtri_triangulate(instance->context, xtri_triangulation_points(mesh),
                                           instance->domain, &afresh));
        FUZZ_EXPECT(instance, fuzz_is_same(afresh, xtri_triangulation_triangles(mesh),
                                           xtri_triangulation_size(mesh)));
        xtri_triangulation_free(afresh);
    }
    xtri_refinement_free(refinement);
    xtri_quality_free(quality);
}

/* `instance` has the crossing points among its own. */
static void check_result(const fuzz_instance *instance, const xtri_triangulation *canonical) {
    const unsigned all =
        XTRI_IS_TRIANGULATION | XTRI_IS_DELAUNAY | XTRI_IS_MAXMIN | XTRI_IS_CANONICAL;
    const size_t size = xtri_triangulation_size(canonical);
    FUZZ_EXPECT(instance,
                (fuzz_judge(instance, xtri_triangulation_triangles(canonical), size) & all) == all);
    if (size > 0) {
        check_damage(instance, canonical);
    }
    fuzz_check_families(instance, canonical);
    check_refinement(instance);
    if (instance->domain == NULL) {
        check_scan(instance, canonical);
        fuzz_check_graphs(instance, canonical);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    fuzz_problem problem;
    fuzz_problem_init(&problem, data, size);
    if (getenv("EXACTRI_FUZZ_SHOW") != NULL) {
        fuzz_problem_show(&problem);
    }
    fuzz_instance instance = fuzz_instance_make(&problem, false);
    xtri_triangulation *canonical = NULL;
    const xtri_status status = triangulate(&instance, XTRI_ALGORITHM_AUTO, &canonical);
    const xtri_status on_crossing = !problem.split_crossings ? XTRI_ERROR_CROSSING
                                    : problem.turns          ? XTRI_ERROR_NOT_APPLICABLE
                                                             : XTRI_OK;
    FUZZ_EXPECT(&instance, status == XTRI_OK || (status == on_crossing && problem.chain_count > 0));
    check_algorithms(&instance, status, canonical);
    if (status == XTRI_OK) {
        check_reversed(&instance, canonical);
        fuzz_instance split = instance;
        split.points = xtri_triangulation_points(canonical);
        if (instance.domain != NULL) {
            xtri_domain_set_split_crossings(instance.domain, false);
        }
        check_result(&split, canonical);
    }
    xtri_triangulation_free(canonical);
    fuzz_instance_clear(&instance);
    fuzz_problem_clear(&problem);
    return 0;
}
