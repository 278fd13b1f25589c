#include "enumerate/rules/definitions.h"

#include "reference/require.h"

#include <stdlib.h>
#include <string.h>

void test_members_add(test_members *list, const xtri_index *triangles, size_t size) {
    if ((list->count & (list->count - 1)) == 0) {
        list->items = realloc(list->items, (2 * list->count + 1) * sizeof *list->items);
    }
    if (list->items == NULL || size > ORACLE_MAX_POINTS) {
        abort();
    }
    test_member *member = &list->items[list->count++];
    *member = (test_member){.size = (xtri_index)size};
    memcpy(member->corner, triangles, 3 * size * sizeof *triangles);
}

static int compare_members(const void *a, const void *b) {
    return memcmp(a, b, sizeof(test_member));
}

void test_members_sort(test_members *list) {
    if (list->count > 0) {
        qsort(list->items, list->count, sizeof *list->items, compare_members);
    }
}

size_t test_members_find(const test_members *list, const test_member *member) {
    const test_member *found =
        list->count > 0 ? bsearch(member, list->items, list->count, sizeof *member, compare_members)
                        : NULL;
    return found != NULL ? (size_t)(found - list->items) : SIZE_MAX;
}

/* ---- Unused points ---- */

/* Whether p is a corner of no hull, ring or forced edge, and on at most one line of those edges. */
static bool may_go(const oracle_set *set, xtri_index p) {
    bool covered = false, demanded = oracle_first_copy(set, p) != p;
    for (unsigned i = 0; i < 2 * set->edge_count; i++) {
        demanded |= oracle_first_copy(set, set->edges[i / 2][i % 2]) == p &&
                    oracle_first_copy(set, set->edges[i / 2][!(i % 2)]) != p;
    }
    for (const oracle_ring *ring = set->rings; ring < set->rings + set->ring_count; ring++) {
        for (unsigned i = 0; i < ring->count; i++) {
            demanded |= oracle_first_copy(set, ring->corner[i]) == p;
        }
    }
    for (xtri_index a = 0; a < set->count && !demanded; a++) {
        for (xtri_index b = 0; b < set->count; b++) {
            covered = covered || oracle_between(set, a, p, b);
            if (oracle_orient(set, p, a, b) <= 0) {
                continue;
            }
            demanded |= oracle_is_forced(set, p, a) && oracle_is_forced(set, p, b);
            for (xtri_index c = 0; c < set->count && !covered; c++) {
                covered = oracle_orient(set, p, b, c) > 0 && oracle_orient(set, p, c, a) > 0;
            }
        }
    }
    return covered && !demanded;
}

/* Adds the triangulations without the points whose bits are set. */
static void add_subset(test_members *list, const oracle_set *set, const xtri_family_rules *rules,
                       uint32_t left_out) {
    oracle_set rest;
    oracle_init(&rest);
    xtri_index renamed[ORACLE_MAX_POINTS] = {0}, original[ORACLE_MAX_POINTS];
    for (xtri_index p = 0; p < set->count; p++) {
        if ((left_out >> oracle_first_copy(set, p) & 1) == 0) {
            original[renamed[p] = rest.count] = p;
            oracle_add_rational(&rest, set->x[p], set->y[p]);
        }
    }
    rest.turns = set->turns;
    for (unsigned i = 0; i < set->edge_count; i++) {
        oracle_add_edge(&rest, renamed[set->edges[i][0]], renamed[set->edges[i][1]]);
    }
    for (const oracle_ring *ring = set->rings; ring < set->rings + set->ring_count; ring++) {
        xtri_index corners[ORACLE_MAX_POINTS];
        for (unsigned i = 0; i < ring->count; i++) {
            corners[i] = renamed[ring->corner[i]];
        }
        oracle_add_ring(&rest, corners, ring->count, ring->hole);
    }
    oracle_list found = oracle_enumerate(
        &rest, rules->kind == XTRI_FAMILY_REGULAR ? ORACLE_ALL : (oracle_family)rules->kind,
        rules->order);
    for (size_t i = 0; i < 3 * found.size * found.count; i++) {
        found.corners[i] = original[found.corners[i]];
    }
    for (size_t i = 0; i < found.count; i++) {
        test_members_add(list, oracle_list_item(&found, i), found.size);
    }
    oracle_list_clear(&found);
    oracle_clear(&rest);
}

/* As bits. A point outside a polygon is in no triangulation, and so not among them. */
static uint32_t optional_points(const oracle_set *set, const xtri_family_rules *rules) {
    if (rules->vertices != XTRI_VERTICES_ANY) {
        return 0;
    }
    xtri_index triangles[3 * ORACLE_MAX_TRIANGLES];
    uint32_t optional = 0;
    for (size_t i = 3 * oracle_random_triangulation(set, 0, triangles); i-- > 0;) {
        optional |= UINT32_C(1) << triangles[i];
    }
    for (xtri_index p = 0; p < set->count; p++) {
        optional &= ~((uint32_t)!may_go(set, p) << p);
    }
    return optional;
}

test_members test_triangulations(const oracle_set *set, const xtri_family_rules *rules) {
    const uint32_t optional = optional_points(set, rules);
    test_members list = {0};
    uint32_t left_out = 0;
    do {
        add_subset(&list, set, rules, left_out);
        left_out = (left_out - optional) & optional;
    } while (left_out != 0);
    test_members_sort(&list);
    return list;
}

/* ---- Symmetries ---- */

static void twice_area(mpq_t area, mpq_t *x, mpq_t *y, const xtri_index abc[3]) {
    mpq_t term;
    mpq_init(term);
    mpq_set_ui(area, 0, 1);
    for (size_t k = 0; k < 3; k++) {
        mpq_sub(term, y[abc[(k + 1) % 3]], y[abc[(k + 2) % 3]]);
        mpq_mul(term, term, x[abc[k]]);
        mpq_add(area, area, term);
    }
    mpq_clear(term);
}

/* Whether p lies in the frame `from` as q does in `to`: by its distances, or its areas. */
static bool corresponds(const oracle_set *set, bool isometry, const xtri_index from[3],
                        xtri_index p, const xtri_index to[3], xtri_index q) {
    bool same = true;
    mpq_t first, second;
    mpq_inits(first, second, NULL);
    for (size_t k = 0; same && k < 3; k++) {
        if (isometry) {
            same = oracle_compare_lengths(set, from[k], p, to[k], q) == 0;
            continue;
        }
        mpq_t *x = ((oracle_set *)set)->x, *y = ((oracle_set *)set)->y;
        twice_area(first, x, y, (xtri_index[]){from[k], from[(k + 1) % 3], p});
        twice_area(second, x, y, (xtri_index[]){to[k], to[(k + 1) % 3], q});
        if (oracle_orient(set, to[0], to[1], to[2]) < 0) {
            mpq_neg(second, second);
        }
        same = mpq_equal(first, second);
    }
    mpq_clears(first, second, NULL);
    return same;
}

static bool is_symmetry(const oracle_set *set, bool isometry, const xtri_index from[3],
                        const xtri_index to[3], xtri_index *image) {
    for (size_t k = 0; k < 3; k++) {
        if (oracle_first_copy(set, to[k]) != to[k] ||
            !corresponds(set, isometry, from, from[k], to, to[k])) {
            return false;
        }
    }
    for (xtri_index p = 0; p < set->count; p++) {
        for (image[p] = 0; !corresponds(set, isometry, from, p, to, image[p]);) {
            if (++image[p] == set->count) {
                return false;
            }
        }
    }
    return true;
}

static bool is_empty_segment(const oracle_set *set, xtri_index a, xtri_index b) {
    bool empty = oracle_compare_points(set, a, b) != 0;
    for (xtri_index p = 0; empty && p < set->count; p++) {
        empty = !oracle_between(set, a, p, b);
    }
    return empty;
}

static bool keeps_domain(const oracle_set *set, const xtri_index *image, uint32_t optional,
                         const xtri_index *triangles, size_t size) {
    bool kept = true;
    for (xtri_index a = 0; a < set->count; a++) {
        kept = kept && (optional >> oracle_first_copy(set, a) & 1) == (optional >> image[a] & 1);
        for (xtri_index b = 0; kept && b < a; b++) {
            kept = !is_empty_segment(set, a, b) ||
                   oracle_is_forced(set, a, b) == oracle_is_forced(set, image[a], image[b]);
        }
    }
    for (const xtri_index *abc = triangles; kept && abc < triangles + 3 * size; abc += 3) {
        kept = oracle_is_inside(set, (xtri_index[]){image[abc[0]], image[abc[1]], image[abc[2]]});
    }
    return kept;
}

test_group test_symmetries(const oracle_set *set, const xtri_family_rules *rules) {
    xtri_index triangles[3 * ORACLE_MAX_TRIANGLES];
    const size_t size = oracle_random_triangulation(set, 0, triangles);
    const uint32_t optional = optional_points(set, rules);
    const xtri_index n = set->count;
    test_group group = {0};
    for (xtri_index i = 0; i < n * n * n; i++) {
        const xtri_index to[3] = {i % n, i / n % n, i / n / n};
        xtri_index image[ORACLE_MAX_POINTS] = {0};
        if (is_symmetry(set, rules->up_to == XTRI_UP_TO_ISOMETRY, triangles, to, image) &&
            keeps_domain(set, image, optional, triangles, size)) {
            oracle_require(group.order < TEST_MOST_SYMMETRIES, "few symmetries");
            memcpy(group.image[group.order++], image, sizeof image);
        }
    }
    return group;
}

test_member test_image(const oracle_set *set, const xtri_index *image, const test_member *member) {
    const xtri_index *corner = member->corner;
    const bool turned =
        oracle_orient(set, image[corner[0]], image[corner[1]], image[corner[2]]) < 0;
    test_member moved = {.size = member->size};
    for (size_t e = 0; e < 3 * (size_t)member->size; e++) {
        moved.corner[turned ? e + 2 - 2 * (e % 3) : e] = image[corner[e]];
    }
    oracle_sort_triangles(moved.corner, moved.size);
    return moved;
}

/* ---- Certificates ---- */

typedef struct plane {
    size_t count;
    mpq_t *x, *y, *sum;
    mpq_t area, term;
} plane;

/* Adds `times` the height of d over the plane of counterclockwise abc, times [abc], to the sums of
 * the four points' heights. */
static void add_fold(plane *self, const xtri_index abcd[4], mpz_srcptr times) {
    for (size_t k = 0; k < 4; k++) {
        xtri_index others[3] = {abcd[0], abcd[1], abcd[2]};
        if (k < 3) {
            others[k] = abcd[3];
        }
        twice_area(self->area, self->x, self->y, others);
        mpq_set_z(self->term, times);
        mpq_mul(self->term, self->term, self->area);
        (k < 3 ? mpq_sub : mpq_add)(self->sum[abcd[k]], self->sum[abcd[k]], self->term);
    }
}

/* The sign of the height of d over the plane of abc. */
static int side_of(plane *self, const xtri_certificate *certificate, const xtri_index abcd[4]) {
    mp_limb_t limb = 1;
    const mpz_t one = MPZ_ROINIT_N(&limb, 1);
    add_fold(self, abcd, one);
    mpq_set_ui(self->area, 0, 1);
    for (size_t k = 0; k < 4; k++) {
        mpq_set_z(self->term, xtri_certificate_height(certificate, abcd[k]));
        mpq_mul(self->term, self->term, self->sum[abcd[k]]);
        mpq_add(self->area, self->area, self->term);
        mpq_set_ui(self->sum[abcd[k]], 0, 1);
    }
    return mpq_sgn(self->area);
}

static bool is_same(const plane *self, xtri_index p, xtri_index q) {
    return mpq_equal(self->x[p], self->x[q]) && mpq_equal(self->y[p], self->y[q]);
}

/* Every point of the region is above the plane of every triangle, but for its own corners. */
static bool is_lower_hull(plane *self, const xtri_index *triangles, size_t size,
                          const xtri_certificate *certificate) {
    bool holds = true;
    for (xtri_index p = 0; p < self->count; p++) {
        bool inside = false, above = true;
        for (const xtri_index *abc = triangles; abc < triangles + 3 * size; abc += 3) {
            bool own = false, within = true;
            for (size_t k = 0; k < 3; k++) {
                own = own || is_same(self, abc[k], p);
                twice_area(self->area, self->x, self->y,
                           (xtri_index[]){abc[k], abc[(k + 1) % 3], p});
                within = within && mpq_sgn(self->area) >= 0;
            }
            inside = inside || within;
            above = above &&
                    side_of(self, certificate, (xtri_index[]){abc[0], abc[1], abc[2], p}) == !own;
        }
        holds = holds && (above || !inside);
    }
    return holds;
}

static bool has_triangle(const xtri_index *triangles, size_t size, xtri_index a, xtri_index b,
                         xtri_index c) {
    bool found = false;
    for (size_t e = 0; e < 3 * size; e++) {
        const xtri_index *abc = &triangles[e - e % 3];
        found = found || (abc[e % 3] == a && abc[(e + 1) % 3] == b && abc[(e + 2) % 3] == c);
    }
    return found;
}

static bool is_contradiction(plane *self, const xtri_index *triangles, size_t size,
                             const xtri_certificate *certificate) {
    bool holds = xtri_certificate_edge(certificate, 0, NULL) != NULL;
    mpz_srcptr multiplier;
    xtri_index at[4];
    for (size_t i = 0; (multiplier = xtri_certificate_edge(certificate, i, at)) != NULL; i++) {
        holds = holds && mpz_sgn(multiplier) > 0 &&
                has_triangle(triangles, size, at[0], at[1], at[2]) &&
                has_triangle(triangles, size, at[1], at[0], at[3]);
        add_fold(self, at, multiplier);
    }
    for (size_t p = 0; p < self->count; p++) {
        holds = holds && mpq_sgn(self->sum[p]) == 0;
    }
    return holds;
}

static bool has_gkz_vector(plane *self, const xtri_index *triangles, size_t size,
                           const xtri_certificate *certificate) {
    for (size_t e = 0; e < 3 * size; e++) {
        twice_area(self->area, self->x, self->y, &triangles[e - e % 3]);
        mpq_add(self->sum[triangles[e]], self->sum[triangles[e]], self->area);
    }
    bool holds = xtri_certificate_gkz(certificate, (xtri_index)self->count) == NULL;
    for (xtri_index p = 0; p < self->count; p++) {
        holds = holds && mpq_equal(self->sum[p], xtri_certificate_gkz(certificate, p));
    }
    return holds;
}

bool test_check_certificate(const xtri_points *points, const xtri_index *triangles, size_t size,
                            const xtri_certificate *certificate) {
    const size_t n = xtri_points_count(points);
    mpq_t *numbers = oracle_allocate(3 * n, sizeof *numbers);
    plane self = {.count = n, .x = numbers, .y = numbers + n, .sum = numbers + 2 * n};
    mpq_inits(self.area, self.term, NULL);
    for (xtri_index p = 0; p < n; p++) {
        mpq_inits(self.x[p], self.y[p], self.sum[p], NULL);
        (void)xtri_points_get(points, p, self.x[p], self.y[p]);
    }
    const bool regular = xtri_certificate_height(certificate, 0) != NULL;
    oracle_require(
        (regular ? is_lower_hull : is_contradiction)(&self, triangles, size, certificate),
        "a certificate that proves what it says");
    oracle_require(has_gkz_vector(&self, triangles, size, certificate), "the right GKZ vector");
    for (size_t i = 0; i < 3 * n; i++) {
        mpq_clear(numbers[i]);
    }
    mpq_clears(self.area, self.term, NULL);
    free(numbers);
    return regular;
}
