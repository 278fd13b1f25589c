/* Listing, counting, sampling and optimising. */
#include "program.h"

static bool add_sizes(void *data, unsigned worker, const xtri_index *triangles, size_t size) {
    CHECK(worker == 0 && triangles[0] == 0);
    *(size_t *)data += size;
    return true;
}

static bool add_changes(void *data, const xtri_index *removed, size_t removed_count,
                        const xtri_index *added, size_t added_count) {
    (void)removed;
    CHECK(added[0] == 0);
    *(size_t *)data += removed_count + added_count;
    return true;
}

static void listing(void) {
    xtri_family *family;
    OK(xtri_family_new(context, square, NULL, XTRI_FAMILY_ALL, XTRI_ANY_ORDER, &family));
    CHECK(xtri_family_triangle_count(family) == 2 && xtri_family_repeat_count(family) == 1);

    xtri_selection all = XTRI_SELECT_ALL;
    CHECK(all.shard == 0 && all.shard_count == 1 && all.limit == XTRI_NO_LIMIT);
    size_t listed = 0, changed = 0, sampled = 0;
    uint64_t visited;
    OK(xtri_enumerate(context, family, &all, add_sizes, &listed, &visited));
    CHECK(visited == 2 && listed == 4);
    OK(xtri_enumerate_changes(context, family, NULL, add_changes, &changed, &visited));
    CHECK(visited == 2 && changed == 6);
    OK(xtri_sample(context, family, 1, 5, add_sizes, &sampled));
    CHECK(sampled == 10);
    mpz_t count;
    mpz_init(count);
    OK(xtri_count(context, family, count));
    CHECK(mpz_cmp_ui(count, 2) == 0);
    mpz_clear(count);

    xtri_triangulation *best;
    double nearest;
    char text[XTRI_MEASURE_TEXT];
    OK(xtri_optimize(context, family, XTRI_MINIMIZE_WEIGHT, &best));
    OK(xtri_triangulation_measure(best, XTRI_MINIMIZE_LONGEST_EDGE, &nearest, text));
    CHECK(nearest == 2.8284271247461903 && strcmp(text, "2.8284271247461901") == 0);
    xtri_triangulation_free(best);
    xtri_family_free(family);
}

static xtri_family *all_of(const xtri_points *points) {
    xtri_family *family;
    OK(xtri_family_new(context, points, NULL, XTRI_FAMILY_ALL, XTRI_ANY_ORDER, &family));
    return family;
}

static bool counts(const xtri_family *family, unsigned long expected) {
    return xtri_count(context, family, mpq_numref(y)) == XTRI_OK &&
           mpz_cmp_ui(mpq_numref(y), expected) == 0;
}

/* The centre may go unused, and then either diagonal is the other's image. */
static void rules(void) {
    xtri_family_rules rules = XTRI_DEFAULT_RULES;
    xtri_family *family;
    CHECK(rules.kind == XTRI_FAMILY_ALL && rules.order == XTRI_ANY_ORDER);
    CHECK(rules.vertices == XTRI_VERTICES_ALL && rules.up_to == XTRI_UP_TO_NOTHING);
    rules.kind = XTRI_FAMILY_REGULAR;
    rules.vertices = XTRI_VERTICES_ANY;
    rules.up_to = XTRI_UP_TO_GIVEN;
    rules.generators = LIST(1, 2, 3, 0, 4);
    rules.generator_count = 1;
    OK(xtri_family_new_with(context, dice, NULL, &rules, &family));
    CHECK(counts(family, 2) && xtri_family_symmetry_count(family) == 4);

    const xtri_index *halves = LIST(0, 1, 2, 0, 2, 3);
    xtri_certificate *certificate;
    size_t orbit_size;
    OK(xtri_family_orbit_size(family, halves, 2, &orbit_size));
    OK(xtri_family_certificate(context, family, halves, 2, &certificate));
    CHECK(orbit_size == 2 && xtri_certificate_edge(certificate, 0, NULL) == NULL);
    CHECK(is(xtri_certificate_gkz(certificate, 0), 8, 1));
    CHECK(is(xtri_certificate_gkz(certificate, 4), 0, 1));
    long fold = 0;
    for (xtri_index i = 0; i < 4; i++) {
        fold += (i % 2 == 1 ? 1 : -1) * mpz_get_si(xtri_certificate_height(certificate, i));
    }
    CHECK(fold > 0);
    xtri_certificate_free(certificate);
    xtri_family_free(family);
}

static size_t drain(xtri_iterator *iterator) {
    size_t sizes = 0;
    for (const xtri_index *triangles = LIST(0); triangles != NULL;) {
        OK(xtri_iterator_next(context, iterator, &triangles));
        sizes += xtri_iterator_size(iterator);
    }
    xtri_iterator_free(iterator);
    return sizes;
}

static void iterators_and_workers(void) {
    xtri_family *family = all_of(kite);
    xtri_iterator *iterator;
    OK(xtri_iterator_new(context, family, NULL, &iterator));
    CHECK(drain(iterator) == 4);
    OK(xtri_iterator_new_samples(context, family, 1, 5, &iterator));
    CHECK(drain(iterator) == 10);

    xtri_worker *worker;
    const uint32_t *task;
    uint32_t kept[1024];
    size_t length, sizes = 0;
    uint64_t visited;
    OK(xtri_worker_new(context, family, 0, 1, add_sizes, &sizes, &worker));
    OK(xtri_worker_export(worker, true, &task, &length));
    CHECK(length > 0 && length <= 1024);
    memcpy(kept, task, length * sizeof *task);
    OK(xtri_worker_step(worker, &visited));
    CHECK(visited == 0);
    OK(xtri_worker_import(worker, kept, length));
    do {
        OK(xtri_worker_step(worker, &visited));
    } while (visited > 0);
    CHECK(sizes == 4);
    xtri_worker_free(worker);
    xtri_family_free(family);
}

static void greatest_of_one(void *data, uint64_t *values, size_t count) {
    (void)data, (void)values, (void)count;
}

static void exchange_with_self(void *data, size_t stride, const uint64_t *sent,
                               const size_t *sent_length, uint64_t *received,
                               size_t *received_length) {
    (void)data, (void)stride;
    memcpy(received, sent, *sent_length * sizeof *sent);
    *received_length = *sent_length;
}

static void warn(void *data, const char *message) {
    CHECK(message[0] != '\0');
    ++*(size_t *)data;
}

static void long_counts(void) {
    xtri_points *grid;
    size_t warnings = 0;
    OK(xtri_generate(context, "grid", 16, 0, &grid));
    xtri_family *family = all_of(grid), *other = all_of(dice);
    xtri_context_set_warning(context, warn, &warnings);
    xtri_context_set_processes(context,
                               &(xtri_processes){0, 1, greatest_of_one, exchange_with_self, NULL});
    xtri_context_set_checkpoint(context, "grid.checkpoint", 600);
    CHECK(counts(family, 46456) && counts(family, 46456) && warnings == 0);
    CHECK(xtri_count(context, other, mpq_numref(y)) == XTRI_ERROR_INPUT);
    CHECK(remove("grid.checkpoint") == 0);
    xtri_context_set_checkpoint(context, NULL, 0);
    xtri_context_set_processes(context, NULL);
    xtri_context_set_warning(context, NULL, NULL);
    xtri_family_free(other);
    xtri_family_free(family);
    xtri_points_free(grid);
}

static xtri_status favour_diagonal(void *data, const xtri_index *ends, size_t count,
                                   xtri_values *costs) {
    (void)data;
    for (size_t i = 0; i < count; i++) {
        const bool is_favoured = ends[2 * i] == 0 && ends[2 * i + 1] == 2;
        OK(xtri_values_add_text(costs, is_favoured ? "-1/3" : "1", XTRI_NUMBERS_EXACT));
    }
    return XTRI_OK;
}

static void optima(void) {
    xtri_family *family = all_of(kite);
    xtri_values *heights = VALUES(3, 0, 3, 0);
    xtri_triangulation *best;
    double area;
    OK(xtri_optimize_terrain(context, family, heights, XTRI_MINIMIZE_SURFACE_AREA, &best));
    SAME(xtri_triangulation_triangles(best), 0, 1, 3, 1, 2, 3);
    OK(xtri_triangulation_measure_terrain(best, heights, XTRI_MINIMIZE_SURFACE_AREA, &area, NULL));
    CHECK(area == 30);
    xtri_triangulation_free(best);
    OK(xtri_optimize_cost(context, family, XTRI_SUM_OF_EDGES, favour_diagonal, NULL, x, &best));
    SAME(xtri_triangulation_triangles(best), 0, 1, 2, 0, 2, 3);
    CHECK(is(x, 11, 3));
    xtri_triangulation_free(best);
    xtri_values_free(heights);
    xtri_family_free(family);
}

void check_families(void) {
    listing();
    rules();
    iterators_and_workers();
    long_counts();
    optima();
}
