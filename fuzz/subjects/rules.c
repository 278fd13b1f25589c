/* Unused points, regularity and classes, against every triangulation of every subset. */
#include "../definitions.h"

#include "enumerate/rules/definitions.h"
#include "reference/require.h"

static bool collect(void *list, unsigned worker, const xtri_index *triangles, size_t size) {
    (void)worker;
    test_members_add(list, triangles, size);
    return true;
}

/* A certificate is checked as a proof, whichever way it goes. */
static void keep_regular(const fuzz_trial *trial, const xtri_family *family, test_members *all) {
    size_t kept = 0;
    for (const test_member *member = all->items; member != all->items + all->count; member++) {
        xtri_certificate *certificate = NULL;
        OK(trial, xtri_family_certificate(trial->instance.context, family, member->corner,
                                          member->size, &certificate));
        if (test_check_certificate(trial->instance.points, member->corner, member->size,
                                   certificate)) {
            all->items[kept++] = *member;
        }
        xtri_certificate_free(certificate);
    }
    all->count = kept;
}

/* The orbits of the listed members are disjoint, and make up the whole. */
static void check_orbits(const fuzz_trial *trial, const xtri_family *family,
                         const xtri_family_rules *rules, const test_members *listed,
                         const test_members *all) {
    test_group group = {.order = 1};
    for (xtri_index p = 0; p < trial->set.count; p++) {
        group.image[0][p] = p;
    }
    if (rules->up_to != XTRI_UP_TO_NOTHING) {
        group = test_symmetries(&trial->set, rules);
    }
    EXPECT(trial, xtri_family_symmetry_count(family) == group.order);
    size_t *owner = oracle_allocate(all->count, sizeof *owner); /* from 1 */
    size_t total = 0;
    for (size_t i = 0; i < listed->count; i++) {
        const test_member *member = &listed->items[i];
        size_t orbit = 0, claimed = 0;
        for (size_t g = 0; g < group.order; g++) {
            const test_member image = test_image(&trial->set, group.image[g], member);
            const size_t at = test_members_find(all, &image);
            EXPECT(trial, at != SIZE_MAX && (owner[at] == 0 || owner[at] == i + 1));
            orbit += owner[at] == 0;
            owner[at] = i + 1;
        }
        OK(trial, xtri_family_orbit_size(family, member->corner, member->size, &claimed));
        EXPECT(trial, claimed == orbit);
        total += orbit;
    }
    EXPECT(trial, total == all->count);
    free(owner);
}

static void check_family(const fuzz_trial *trial, const xtri_family *family,
                         const xtri_family_rules *rules) {
    xtri_context *context = trial->instance.context;
    test_members all = test_triangulations(&trial->set, rules), listed = {0}, drawn = {0};
    if (rules->kind == XTRI_FAMILY_REGULAR && all.count > 0) {
        keep_regular(trial, family, &all);
    }
    OK(trial, xtri_enumerate(context, family, NULL, collect, &listed, NULL));
    test_members_sort(&listed);
    EXPECT(trial, (listed.count == 0) == (all.count == 0));
    if (all.count > 0) {
        check_orbits(trial, family, rules, &listed, &all);
    }
    mpz_t count;
    mpz_init(count);
    OK(trial, xtri_count(context, family, count));
    EXPECT(trial, mpz_cmp_ui(count, listed.count) == 0);
    mpz_clear(count);
    OK(trial, xtri_sample(context, family, trial->instance.problem->seed, 2, collect, &drawn));
    EXPECT(trial, drawn.count == (all.count > 0 ? 2 : 0));
    for (size_t i = 0; i < drawn.count; i++) {
        EXPECT(trial, test_members_find(&listed, &drawn.items[i]) != SIZE_MAX);
    }
    free(drawn.items);
    free(listed.items);
    free(all.items);
}

void fuzz_check_rules(fuzz_trial *trial) {
    const fuzz_instance *instance = &trial->instance;
    xtri_family_rules rules = XTRI_DEFAULT_RULES;
    rules.kind = (xtri_family_kind)fuzz_choose(trial, 4);
    rules.vertices = (xtri_vertices)fuzz_choose(trial, 2);
    rules.up_to = (xtri_up_to)fuzz_choose(trial, 3);
    const bool has_circles = rules.kind == XTRI_FAMILY_DELAUNAY || rules.kind == XTRI_FAMILY_MAXMIN;
    const bool is_affine = rules.vertices == XTRI_VERTICES_ANY || rules.up_to == XTRI_UP_TO_AFFINE;
    if (!is_affine) {
        rules.order = instance->problem->order;
    }
    if ((has_circles && is_affine) || (trial->set.turns && rules.up_to == XTRI_UP_TO_AFFINE) ||
        (trial->set.turns && rules.kind == XTRI_FAMILY_REGULAR)) {
        return;
    }
    xtri_family *family = NULL;
    const xtri_status status = xtri_family_new_with(instance->context, instance->points,
                                                    instance->domain, &rules, &family);
    const bool needs_convex = rules.kind == XTRI_FAMILY_REGULAR && trial->set.ring_count > 0;
    EXPECT(trial, status == XTRI_OK ||
                      (status == XTRI_ERROR_CROSSING && instance->domain != NULL) ||
                      (status == XTRI_ERROR_NOT_APPLICABLE && needs_convex));
    if (status == XTRI_OK) {
        check_family(trial, family, &rules);
    }
    xtri_family_free(family);
}
