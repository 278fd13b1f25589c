/* Verdicts under a lifting, on random triangulations of random subsets, against brute force. */
#include "support/faults.h"
#include "triangulation/lifted/draw.h"

#include <string.h>

typedef struct trial {
    lower_hull hull;
    xtri_index triangles[3 * ORACLE_MAX_TRIANGLES];
    size_t size;
} trial;

/* Keeps the points of the mask, and tells whether they have the whole hull. */
static bool triangulate_some(trial *t, uint32_t mask, uint64_t seed) {
    const oracle_set *set = &t->hull.set;
    oracle_set some;
    xtri_index name[ORACLE_MAX_POINTS] = {0};
    oracle_init(&some);
    for (xtri_index i = 0; i < set->count; i++) {
        if (mask >> i & 1 && oracle_first_copy(set, i) == i) {
            name[some.count] = i;
            oracle_add_rational(&some, set->x[i], set->y[i]);
        }
    }
    t->size = some.count < 3 ? 0 : oracle_random_triangulation(&some, seed, t->triangles);
    oracle_clear(&some);
    for (size_t k = 0; k < 3 * t->size; k++) {
        t->triangles[k] = name[t->triangles[k]];
    }
    bool covers = true;
    for (xtri_index i = 0; covers && i < set->count; i++) {
        covers = false;
        for (const xtri_index *p = t->triangles; !covers && p < t->triangles + 3 * t->size;
             p += 3) {
            covers = oracle_orient(set, p[0], p[1], i) >= 0 &&
                     oracle_orient(set, p[1], p[2], i) >= 0 &&
                     oracle_orient(set, p[2], p[0], i) >= 0;
        }
    }
    return covers;
}

static bool lies_in_faces(const trial *t) {
    for (const xtri_index *p = t->triangles; p < t->triangles + 3 * t->size; p += 3) {
        for (xtri_index d = 0; d < t->hull.set.count; d++) {
            if (lower_hull_side(&t->hull, p, oracle_first_copy(&t->hull.set, d)) > 0) {
                return false;
            }
        }
    }
    return true;
}

static xtri_status judge(const trial *t, xtri_verdict **verdict) {
    xtri_criteria *criteria;
    xtri_status status = xtri_criteria_new(XTRI_IS_CANONICAL, 0, 9, &criteria);
    *verdict = NULL;
    if (status == XTRI_OK) {
        EXPECT(xtri_criteria_set_lifting(criteria, t->hull.values, t->hull.lift) == XTRI_OK);
        status = xtri_verify_triangles(NULL, t->hull.points, NULL, criteria, NULL, t->triangles,
                                       t->size, verdict);
    }
    xtri_criteria_free(criteria);
    return status;
}

static unsigned properties_of(const trial *t) {
    xtri_verdict *verdict;
    EXPECT(judge(t, &verdict) == XTRI_OK);
    EXPECT(xtri_verdict_fault_count(verdict, XTRI_FAULT_IN_CIRCLE) == 0);
    for (xtri_fault fault = XTRI_FAULT_BELOW_PLANE; fault <= XTRI_FAULT_FLAT_FACE; fault++) {
        const xtri_index *p;
        size_t count;
        for (size_t i = 0; (p = xtri_verdict_witness(verdict, fault, i, &count)) != NULL; i++) {
            EXPECT(oracle_orient(&t->hull.set, p[0], p[1], p[2]) > 0);
            EXPECT(lower_hull_side(&t->hull, p, p[3]) == (fault == XTRI_FAULT_BELOW_PLANE));
            EXPECT(fault == XTRI_FAULT_BELOW_PLANE ||
                   oracle_incircle(&t->hull.set, p[0], p[1], p[2], p[3]) > 0);
        }
    }
    const unsigned properties = xtri_verdict_properties(verdict);
    xtri_verdict_free(verdict);
    return properties;
}

START_TEST(verdicts_agree_with_the_lower_hull) {
    size_t seen[16] = {0};
    for (uint64_t seed = 0; seed < 250; seed++) {
        trial t;
        lower_hull_draw(&t.hull, seed, (xtri_lift)(seed % 2));
        xtri_index canonical[3 * ORACLE_MAX_TRIANGLES];
        const size_t size = t.size = lower_hull_triangles(&t.hull, XTRI_TIES_FRAME, canonical);
        memcpy(t.triangles, canonical, 3 * size * sizeof *canonical);
        EXPECT(properties_of(&t) == 15);
        for (uint64_t round = 0; size > 0 && round < 4; round++) {
            const uint32_t one = UINT32_C(1) << xtri_mix(seed + round) % t.hull.set.count;
            const bool covers =
                triangulate_some(&t, ~t.hull.hidden ^ (round < 2 ? 0 : one), 4 * seed + round);
            const unsigned holds = properties_of(&t);
            oracle_sort_triangles(t.triangles, t.size);
            EXPECT((holds & XTRI_IS_TRIANGULATION) == covers);
            EXPECT(((holds & XTRI_IS_DELAUNAY) != 0) == (covers && lies_in_faces(&t)));
            EXPECT((holds == 15) == (t.size == size && memcmp(t.triangles, canonical,
                                                              3 * size * sizeof *canonical) == 0));
            seen[holds]++;
        }
        lower_hull_clear(&t.hull);
    }
    ck_assert(seen[0] > 0 && seen[1] > 0 && seen[3] > 0 && seen[7] > 0 && seen[15] > 0);
}
END_TEST

static xtri_status judge_once(void *data) {
    xtri_verdict *verdict;
    const xtri_status status = judge(data, &verdict);
    xtri_verdict_free(verdict);
    return status;
}

START_TEST(failures_are_reported) {
    for (uint64_t seed = 0; seed < 6; seed++) {
        trial t;
        lower_hull_draw(&t.hull, seed, (xtri_lift)(seed % 2));
        (void)triangulate_some(&t, UINT32_MAX, seed);
        (void)test_fail_each_allocation(judge_once, &t);
        ck_assert_ok(xtri_values_add_integers(t.hull.values, &(int64_t){0}, 1));
        t.size = 0;
        ck_assert_int_eq(judge_once(&t), XTRI_ERROR_ARGUMENT);
        lower_hull_clear(&t.hull);
    }
}
END_TEST

Suite *test_suite(void) {
    Suite *suite = suite_create("lifted verdicts");
    TCase *all = test_add_case(suite, "all");
    tcase_add_test(all, verdicts_agree_with_the_lower_hull);
    tcase_add_test(all, failures_are_reported);
    return suite;
}
