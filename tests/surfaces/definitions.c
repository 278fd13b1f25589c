#include "surfaces/definitions.h"

#include "reference/polygon.h"

#include <mpfr.h>

static oracle_point point(const oracle_set *set, xtri_index i) {
    return (oracle_point){set->x[i], set->y[i]};
}

/* The query's Voronoi region, cut from a square that grows until it leaves no mark. */
static void find_region(const oracle_set *set, oracle_point query, oracle_polygon *region) {
    mpq_t reach, distance, x, y;
    mpq_inits(reach, distance, x, y, NULL);
    bool touches = true;
    for (mp_bitcnt_t bits = 8; touches; bits *= 2) {
        mpq_set_ui(reach, 1, 1);
        mpq_mul_2exp(reach, reach, bits);
        oracle_polygon_clear(region);
        for (size_t i = 0; i < 4; i++) {
            (i == 1 || i == 2 ? mpq_add : mpq_sub)(x, query.x, reach);
            (i >= 2 ? mpq_add : mpq_sub)(y, query.y, reach);
            oracle_polygon_add(region, (oracle_point){x, y});
        }
        for (xtri_index i = 0; i < set->count; i++) {
            oracle_polygon_cut(region, query, point(set, i), NULL);
        }
        mpq_mul(reach, reach, reach);
        touches = false;
        for (size_t i = 0; i < region->count; i++) {
            oracle_square_distance(distance, oracle_polygon_corner(region, i), query);
            touches = touches || mpq_cmp(distance, reach) >= 0;
        }
    }
    mpq_clears(reach, distance, x, y, NULL);
}

/* The part of the query's region that was each point's. */
static void weigh_by_areas(const oracle_set *set, oracle_point query, mpq_t *weights) {
    oracle_polygon region = {0}, part = {0};
    find_region(set, query, &region);
    for (xtri_index i = 0; i < set->count; i++) {
        for (size_t k = 0; k < region.count && oracle_first_copy(set, i) == i; k++) {
            oracle_polygon_add(&part, oracle_polygon_corner(&region, k));
        }
        for (xtri_index j = 0; j < set->count; j++) {
            oracle_polygon_cut(&part, point(set, i), point(set, j), NULL);
        }
        mpq_set_ui(weights[i], 0, 1);
        oracle_polygon_add_area(&part, weights[i]);
        oracle_polygon_clear(&part);
    }
    oracle_polygon_clear(&region);
}

static bool weigh_in_triangle(const oracle_set *set, const xtri_index *triangles, size_t size,
                              oracle_point query, mpq_t *weights) {
    for (const xtri_index *t = triangles; t < triangles + 3 * size; t += 3) {
        bool holds = true;
        for (size_t i = 0; i < 3 && holds; i++) {
            holds = oracle_orient_points(point(set, t[i]), point(set, t[(i + 1) % 3]), query) >= 0;
        }
        for (size_t i = 0; i < 3 && holds; i++) {
            const oracle_point part[3] = {query, point(set, t[(i + 1) % 3]),
                                          point(set, t[(i + 2) % 3])};
            for (size_t k = 0; k < 3; k++) {
                oracle_add_area(weights[t[i]], part[k], part[(k + 1) % 3]);
            }
        }
        if (holds) {
            return true;
        }
    }
    return false;
}

static bool is_at(oracle_point a, oracle_point b) {
    return mpq_equal(a.x, b.x) && mpq_equal(a.y, b.y);
}

/* At a point, or on a line through one that has all the others on one side. */
static bool is_at_point_or_on_hull(const oracle_set *set, oracle_point query) {
    for (xtri_index i = 0; i < set->count; i++) {
        bool supports = true;
        for (xtri_index j = 0; j < set->count && supports; j++) {
            supports = oracle_orient_points(query, point(set, i), point(set, j)) >= 0;
        }
        if (supports || is_at(query, point(set, i))) {
            return true;
        }
    }
    return false;
}

static xtri_index nearest_point(const oracle_set *set, oracle_point query) {
    mpq_t least;
    mpq_t distance;
    mpq_inits(least, distance, NULL);
    xtri_index best = 0;
    for (xtri_index i = 1; i < set->count; i++) {
        oracle_square_distance(least, point(set, best), query);
        oracle_square_distance(distance, point(set, i), query);
        const int sign = mpq_cmp(distance, least);
        best = sign < 0 || (sign == 0 && oracle_compare_points(set, i, best) < 0) ? i : best;
    }
    mpq_clears(least, distance, NULL);
    return best;
}

bool define_weights(const oracle_set *set, const xtri_index *triangles, size_t size,
                    xtri_interpolation method, oracle_point query, mpq_t *weights) {
    for (xtri_index i = 0; i < set->count; i++) {
        mpq_set_ui(weights[i], 0, 1);
    }
    if (method == XTRI_INTERPOLATION_NEAREST) {
        mpq_set_ui(weights[nearest_point(set, query)], 1, 1);
    } else if (!weigh_in_triangle(set, triangles, size, query, weights)) {
        return false;
    } else if (method == XTRI_INTERPOLATION_NATURAL && !is_at_point_or_on_hull(set, query)) {
        weigh_by_areas(set, query, weights);
    }
    mpq_t total;
    mpq_init(total);
    for (xtri_index i = 0; i < set->count; i++) {
        mpq_add(total, total, weights[i]);
    }
    for (xtri_index i = 0; i < set->count; i++) {
        mpq_div(weights[i], weights[i], total);
    }
    mpq_clear(total);
    return true;
}

/* Truncates and then sets one more bit if any was lost, so that rounding again does no harm. */
double nearest_double(const mpq_t value) {
    mpfr_t wide;
    mpfr_init2(wide, 100);
    const int error = mpfr_set_q(wide, value, MPFR_RNDZ);
    mpfr_prec_round(wide, 101, MPFR_RNDZ);
    if (error != 0) {
        (error < 0 ? mpfr_nextabove : mpfr_nextbelow)(wide);
    }
    const double nearest = mpfr_get_d(wide, MPFR_RNDN);
    mpfr_clear(wide);
    return nearest;
}
