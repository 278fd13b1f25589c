/* Unused points, regularity and classes in every combination, against their definitions. */
#include "enumerate/rules/definitions.h"

#include "support/faults.h"
#include "support/random.h"
#include "support/testing.h"

#include <stdlib.h>
#include <string.h>

/* ---- Inputs ---- */

/* A rotation and a reflection of the square lattice, or of the hexagonal one. */
static const long generators[][2][4] = {
    {{0, -1, 1, 0}, {0, 1, 1, 0}},   {{0, -1, 1, 0}, {1, 0, 0, 1}},  {{-1, 0, 0, -1}, {1, 0, 0, 1}},
    {{-1, 0, 0, -1}, {1, 0, 0, -1}}, {{1, 0, 0, 1}, {0, 1, 1, 0}},   {{1, 0, 0, 1}, {-1, 0, 0, 1}},
    {{0, -1, 1, -1}, {0, 1, 1, 0}},  {{0, -1, 1, -1}, {1, 0, 0, 1}}, {{1, -1, 1, 0}, {0, 1, 1, 0}},
    {{-1, 0, 0, -1}, {1, 1, 0, -1}}};

/* Adds the point unless it is there. */
static xtri_index place(oracle_set *set, long x, long y) {
    for (xtri_index p = 0; p < set->count; p++) {
        if (mpq_cmp_si(set->x[p], x, 1) == 0 && mpq_cmp_si(set->y[p], y, 1) == 0) {
            return p;
        }
    }
    oracle_add(set, x, y);
    return set->count - 1;
}

static xtri_index move(oracle_set *set, const long matrix[4], xtri_index p) {
    const long x = mpz_get_si(mpq_numref(set->x[p])), y = mpz_get_si(mpq_numref(set->y[p]));
    return place(set, matrix[0] * x + matrix[1] * y, matrix[2] * x + matrix[3] * y);
}

static void force_orbit(oracle_set *set, const long (*matrix)[4], xtri_index a, xtri_index b) {
    bool skip = a == b;
    for (unsigned i = 0; i < set->edge_count; i++) {
        skip = skip || (set->edges[i][0] == a && set->edges[i][1] == b) ||
               oracle_cross(set, a, b, set->edges[i][0], set->edges[i][1]);
    }
    if (!skip) {
        oracle_add_edge(set, a, b);
        force_orbit(set, matrix, move(set, matrix[0], a), move(set, matrix[0], b));
        force_orbit(set, matrix, move(set, matrix[1], a), move(set, matrix[1], b));
    }
}

static void generate_symmetric(oracle_set *set, uint64_t seed) {
    xtri_random random = {seed};
    const long(*matrix)[4] = generators[xtri_random_below(&random, 10)];
    oracle_init(set);
    while (set->count < 7 || set->count > 9) {
        if (set->count > 9) {
            oracle_clear(set);
            oracle_init(set);
        }
        xtri_index p = place(set, (long)xtri_random_below(&random, 5) - 2,
                             (long)xtri_random_below(&random, 5) - 2);
        for (; p < set->count; p++) {
            (void)move(set, matrix[0], p);
            (void)move(set, matrix[1], p);
        }
    }
    if (xtri_random_below(&random, 2) == 0) {
        force_orbit(set, matrix, 0, (xtri_index)xtri_random_below(&random, set->count));
    }
}

/* Each pair of digits is a point. */
static const struct {
    const char *outline, *second;
    bool hole;
    const char *loose;
} shapes[] = {{"00606606", "22424424", true, "3036"},  {"004042222404", "", false, "200211"},
              {"004022", "224404", false, "20242123"}, {"009009", "225225", true, "117117"},
              {"0060663306", "", false, "302141"},     {"00404404", "", false, "2024221232"}};

static void generate_polygon(oracle_set *set, size_t which) {
    oracle_init(set);
    const char *const texts[] = {shapes[which].outline, shapes[which].second, shapes[which].loose};
    for (size_t part = 0; part < 3; part++) {
        xtri_index corners[ORACLE_MAX_POINTS];
        unsigned count = 0;
        for (const char *digit = texts[part]; *digit != '\0'; digit += 2) {
            corners[count++] = place(set, digit[0] - '0', digit[1] - '0');
        }
        if (part < 2 && count > 0) {
            oracle_add_ring(set, corners, count, part == 1 && shapes[which].hole);
        }
    }
}

/* ---- One family ---- */

typedef struct trial {
    const oracle_set *set;
    xtri_points *points;
    xtri_domain *domain;
    xtri_family_rules rules;
    xtri_family *family;
} trial;

static bool collect(void *list, unsigned worker, const xtri_index *triangles, size_t size) {
    (void)worker;
    test_members_add(list, triangles, size);
    return true;
}

static test_members list_shards(const xtri_family *family, uint32_t shards) {
    test_members listed = {0};
    for (uint32_t shard = 0; shard < shards; shard++) {
        const size_t before = listed.count;
        uint64_t visited = 0;
        const xtri_selection selection = {shard, shards, XTRI_NO_LIMIT};
        ck_assert_ok(xtri_enumerate(NULL, family, &selection, collect, &listed, &visited));
        ck_assert_uint_eq(visited, listed.count - before);
    }
    test_members_sort(&listed);
    return listed;
}

static void assert_same(test_members found, const test_members *expected) {
    ck_assert_uint_eq(found.count, expected->count);
    ck_assert(found.count == 0 ||
              memcmp(found.items, expected->items, found.count * sizeof *found.items) == 0);
    free(found.items);
}

/* The listed members stand for disjoint orbits that make up the whole. */
static void check_classes(const trial *self, const test_members *whole,
                          const test_members *listed) {
    const test_group group = test_symmetries(self->set, &self->rules);
    ck_assert_msg(xtri_family_symmetry_count(self->family) == group.order, "%s",
                  oracle_describe(self->set));
    bool *reached = calloc(whole->count + 1, sizeof *reached);
    size_t total = 0;
    bool right = reached != NULL;
    for (const test_member *member = listed->items; right && member < listed->items + listed->count;
         member++) {
        size_t fresh = 0, orbit_size = 0;
        for (size_t g = 0; right && g < group.order; g++) {
            const test_member image = test_image(self->set, group.image[g], member);
            const size_t at = test_members_find(whole, &image);
            right = at != SIZE_MAX;
            if (right) {
                fresh += !reached[at];
                reached[at] = true;
            }
        }
        (void)xtri_family_orbit_size(self->family, member->corner, member->size, &orbit_size);
        right = right && fresh == orbit_size;
        total += fresh;
    }
    ck_assert_msg(right && total == whole->count, "%s", oracle_describe(self->set));
    free(reached);
}

/* Numbering the points backwards changes no representative. */
static void check_geometry_alone(const trial *self, const test_members *listed) {
    const oracle_set *set = self->set;
    const xtri_index last = set->count - 1;
    oracle_set turned;
    oracle_init(&turned);
    xtri_index image[ORACLE_MAX_POINTS];
    for (xtri_index p = 0; p <= last; p++) {
        oracle_add_rational(&turned, set->x[last - p], set->y[last - p]);
        image[p] = oracle_first_copy(set, last - p);
    }
    turned.turns = set->turns;
    for (unsigned i = 0; i < set->edge_count; i++) {
        oracle_add_edge(&turned, last - set->edges[i][0], last - set->edges[i][1]);
    }
    xtri_points *points = oracle_points(&turned);
    xtri_domain *domain = oracle_domain(&turned);
    xtri_family *family = NULL;
    ck_assert_ok(xtri_family_new_with(NULL, points, domain, &self->rules, &family));
    test_members other = list_shards(family, 1);
    for (size_t i = 0; i < other.count; i++) {
        other.items[i] = test_image(set, image, &other.items[i]);
    }
    test_members_sort(&other);
    assert_same(other, listed);
    xtri_family_free(family);
    xtri_domain_free(domain);
    xtri_points_free(points);
    oracle_clear(&turned);
}

static void check_count_and_samples(const trial *self, const test_members *listed) {
    mpz_t count;
    mpz_init(count);
    ck_assert_ok(xtri_count(NULL, self->family, count));
    ck_assert_msg(mpz_cmp_ui(count, listed->count) == 0, "%lu, not %zu, by rules %d %d %d\n%s",
                  mpz_get_ui(count), listed->count, self->rules.kind, self->rules.vertices,
                  self->rules.up_to, oracle_describe(self->set));
    mpz_clear(count);
    test_members drawn = {0};
    ck_assert_ok(xtri_sample(NULL, self->family, 1, 12, collect, &drawn));
    ck_assert_uint_eq(drawn.count, listed->count > 0 ? 12 : 0);
    for (size_t i = 0; i < drawn.count; i++) {
        ck_assert(test_members_find(listed, &drawn.items[i]) != SIZE_MAX);
    }
    free(drawn.items);
}

/* Drops the members that are not regular. A few certificates, and every refusal, are checked. */
static test_members keep_regular(const trial *self, const test_members *all) {
    test_members kept = {0};
    for (size_t i = 0; i < all->count; i++) {
        const test_member *member = &all->items[i];
        xtri_certificate *certificate = NULL;
        ck_assert_ok(xtri_family_certificate(NULL, self->family, member->corner, member->size,
                                             &certificate));
        if ((i % 16 != 0 && xtri_certificate_height(certificate, 0) != NULL) ||
            test_check_certificate(self->points, member->corner, member->size, certificate)) {
            test_members_add(&kept, member->corner, member->size);
        }
        xtri_certificate_free(certificate);
    }
    return kept;
}

static void check_family(trial *self, const test_members *whole) {
    const bool circles = self->rules.order != XTRI_ANY_ORDER || self->rules.kind % 3 != 0;
    const xtri_up_to last = circles || self->set->turns ? XTRI_UP_TO_ISOMETRY : XTRI_UP_TO_AFFINE;
    for (xtri_up_to up_to = XTRI_UP_TO_NOTHING; up_to <= last; up_to++) {
        self->rules.up_to = up_to;
        ck_assert_ok(
            xtri_family_new_with(NULL, self->points, self->domain, &self->rules, &self->family));
        const test_members listed = list_shards(self->family, 1);
        if (up_to == XTRI_UP_TO_NOTHING) {
            assert_same(list_shards(self->family, 2), whole);
        } else if (whole->count > 0) {
            check_classes(self, whole, &listed);
        }
        if (up_to == last && self->domain == NULL) {
            check_geometry_alone(self, &listed);
        }
        check_count_and_samples(self, &listed);
        free(listed.items);
        xtri_family_free(self->family);
    }
}

static void check_verdicts(const trial *self, const test_members *all) {
    for (size_t i = 0; i < all->count; i += 1 + all->count / 6) {
        const test_member *member = &all->items[i];
        for (size_t missing = 0; missing < 2; missing++) {
            xtri_verdict *verdict = NULL;
            ck_assert_ok(xtri_verify(NULL, self->points, self->domain, member->corner,
                                     member->size - missing, XTRI_ALLOW_UNUSED | XTRI_ALSO_ROUNDED,
                                     0, 1, &verdict));
            ck_assert_msg((xtri_verdict_properties(verdict) & XTRI_IS_TRIANGULATION) == !missing,
                          "%s", oracle_describe(self->set));
            xtri_verdict_free(verdict);
        }
    }
}

static void check_rules(const oracle_set *set, xtri_family_kind kind, uint32_t order,
                        xtri_vertices vertices) {
    trial self = {set, oracle_points(set), oracle_domain(set), XTRI_DEFAULT_RULES, NULL};
    self.rules = (xtri_family_rules){.kind = kind, .order = order, .vertices = vertices};
    const test_members all = test_triangulations(set, &self.rules);
    check_family(&self, &all);
    if (vertices == XTRI_VERTICES_ANY) {
        check_verdicts(&self, &all);
    }
    self.rules.kind = XTRI_FAMILY_REGULAR;
    if (kind == XTRI_FAMILY_ALL && !set->turns &&
        xtri_family_new_with(NULL, self.points, self.domain, &self.rules, &self.family) ==
            XTRI_OK) {
        const test_members regular = keep_regular(&self, &all);
        xtri_family_free(self.family);
        check_family(&self, &regular);
        free(regular.items);
    } else {
        ck_assert(kind != XTRI_FAMILY_ALL || set->turns || set->ring_count > 0);
    }
    free(all.items);
    xtri_domain_free(self.domain);
    xtri_points_free(self.points);
}

static void check_set(oracle_set *set, int trial_number) {
    check_rules(set, XTRI_FAMILY_ALL, XTRI_ANY_ORDER, XTRI_VERTICES_ALL);
    check_rules(set, XTRI_FAMILY_ALL, XTRI_ANY_ORDER, XTRI_VERTICES_ANY);
    const xtri_family_kind kind = (xtri_family_kind)(trial_number % 3);
    check_rules(set, kind,
                kind == XTRI_FAMILY_ALL ? (uint32_t)trial_number / 3 % 4 : XTRI_ANY_ORDER,
                XTRI_VERTICES_ALL);
    oracle_clear(set);
}

START_TEST(degenerate_sets_meet_the_definitions) {
    static const unsigned options[] = {ORACLE_PLAIN,   ORACLE_EDGES,
                                       ORACLE_POLYGON, ORACLE_POLYGON | ORACLE_EDGES,
                                       ORACLE_TURNS,   ORACLE_TURNS | ORACLE_EDGES};
    for (int i = 0; i < 12; i++) {
        oracle_set set;
        oracle_generate(&set, test_seed(100 * (uint64_t)_i + (uint64_t)i), 8, options[_i]);
        check_set(&set, i);
    }
}
END_TEST

START_TEST(symmetric_sets_meet_the_definitions) {
    for (int i = 0; i < 24; i++) {
        oracle_set set;
        generate_symmetric(&set, test_seed((uint64_t)i));
        check_set(&set, i);
    }
}
END_TEST

START_TEST(symmetric_polygons_meet_the_definitions) {
    oracle_set set;
    generate_polygon(&set, (size_t)_i);
    check_set(&set, _i);
}
END_TEST

START_TEST(regular_polygons_meet_the_definitions) {
    oracle_set set;
    oracle_init(&set);
    for (unsigned long i = 0; i < 3 + (unsigned long)_i / 2; i++) {
        oracle_add_turn(&set, i, 3 + (unsigned long)_i / 2);
    }
    check_set(&set, 1 + _i % 2);
}
END_TEST

/* ---- Uniformity and failures ---- */

static xtri_points *three_by_three(void) {
    static const int64_t xy[] = {0, 0, 0, 1, 0, 2, 1, 0, 1, 1, 1, 2, 2, 0, 2, 1, 2, 2};
    xtri_points *points = NULL;
    ck_assert_ok(xtri_points_new(&points));
    ck_assert_ok(xtri_points_add_integers(points, xy, 9));
    return points;
}

/* Pearson's statistic has mean k - 1 and variance 2k - 2. The second set is swept. */
START_TEST(samples_are_uniform) {
    static const int64_t nested[] = {0, 0, 8, 0, 0, 8, 4, 0, 1, 1, 5, 1, 1, 5, 2, 2};
    xtri_points *points = three_by_three();
    if (_i == 1) {
        xtri_points_free(points);
        ck_assert_ok(xtri_points_new(&points));
        ck_assert_ok(xtri_points_add_integers(points, nested, 8));
    }
    const xtri_family_rules rules = {.kind = XTRI_FAMILY_REGULAR,
                                     .order = XTRI_ANY_ORDER,
                                     .vertices = XTRI_VERTICES_ANY,
                                     .up_to = XTRI_UP_TO_AFFINE};
    xtri_family *family = NULL;
    ck_assert_ok(xtri_family_new_with(NULL, points, NULL, &rules, &family));
    test_members listed = list_shards(family, 1), drawn = {0};
    ck_assert_ok(xtri_sample(NULL, family, test_seed(3), 50 * listed.count, collect, &drawn));
    test_members_sort(&drawn);
    double statistic = 0;
    for (size_t i = 0, next = 0; i < listed.count; i++) {
        double excess = -50;
        for (; next < drawn.count && test_members_find(&listed, &drawn.items[next]) == i; next++) {
            excess++;
        }
        statistic += excess * excess / 50;
    }
    const double deviation = statistic - (double)listed.count;
    ck_assert_double_lt(deviation * deviation, 36 * 2 * (double)listed.count);
    free(listed.items);
    free(drawn.items);
    xtri_family_free(family);
    xtri_points_free(points);
}
END_TEST

static bool ignore(void *data, unsigned worker, const xtri_index *triangles, size_t size) {
    (void)data;
    (void)worker;
    return triangles != NULL && size > 0;
}

static xtri_status use_rules(void *data) {
    static const int64_t xy[] = {0, 0, 4, 0, 0, 4, 1, 1, 2, 1, 1, 2, 1, 1};
    static const xtri_index given[] = {1, 2, 0, 4, 5, 3, 4, 0, 2, 1, 3, 5, 4, 3};
    const int which = *(int *)data;
    const xtri_family_rules rules = {which % 2 ? XTRI_FAMILY_REGULAR : XTRI_FAMILY_ALL,
                                     XTRI_ANY_ORDER,
                                     which < 2 ? XTRI_VERTICES_ANY : XTRI_VERTICES_ALL,
                                     which == 3   ? XTRI_UP_TO_NOTHING
                                     : which == 1 ? XTRI_UP_TO_GIVEN
                                                  : XTRI_UP_TO_AFFINE,
                                     given,
                                     2};
    xtri_points *points = NULL;
    xtri_family *family = NULL;
    mpz_t count;
    mpz_init(count);
    xtri_status status = xtri_points_new(&points);
    status = status == XTRI_OK ? xtri_points_add_integers(points, xy, 7) : status;
    if (status == XTRI_OK && which == 0) {
        status = xtri_points_add_text(points, "4/3", "4/3", XTRI_NUMBERS_EXACT);
    }
    status = status == XTRI_OK ? xtri_family_new_with(NULL, points, NULL, &rules, &family) : status;
    status = status == XTRI_OK ? xtri_count(NULL, family, count) : status;
    status = status == XTRI_OK ? xtri_sample(NULL, family, 0, 2, ignore, NULL) : status;
    xtri_family_free(family);
    status = status == XTRI_OK && which == 2 ? xtri_points_add_lattice(NULL, points, NULL) : status;
    xtri_points_free(points);
    mpz_clear(count);
    return status;
}

START_TEST(allocations_may_fail) {
    int which = _i;
    (void)test_fail_each_allocation(use_rules, &which);
}
END_TEST

Suite *test_suite(void) {
    Suite *suite = suite_create("rules");
    TCase *all = test_add_case(suite, "rules");
    tcase_add_loop_test(all, degenerate_sets_meet_the_definitions, 0, 6);
    tcase_add_test(all, symmetric_sets_meet_the_definitions);
    tcase_add_loop_test(all, symmetric_polygons_meet_the_definitions, 0,
                        sizeof shapes / sizeof *shapes);
    tcase_add_loop_test(all, regular_polygons_meet_the_definitions, 0, 14);
    tcase_add_loop_test(all, samples_are_uniform, 0, 2);
    tcase_add_loop_test(all, allocations_may_fail, 0, 4);
    return suite;
}
