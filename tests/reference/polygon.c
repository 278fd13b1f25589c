/* Sutherland and Hodgman's clipping, and the trapezoid formula. */
#include "reference/polygon.h"
#include "reference/require.h"

void oracle_polygon_add(oracle_polygon *polygon, oracle_point corner) {
    oracle_require(polygon->count < ORACLE_MAX_CORNERS, "at most ORACLE_MAX_CORNERS corners");
    const size_t i = polygon->count++;
    mpq_inits(polygon->x[i], polygon->y[i], NULL);
    mpq_set(polygon->x[i], corner.x);
    mpq_set(polygon->y[i], corner.y);
}

void oracle_polygon_clear(oracle_polygon *polygon) {
    for (size_t i = 0; i < polygon->count; i++) {
        mpq_clears(polygon->x[i], polygon->y[i], NULL);
    }
    polygon->count = 0;
}

oracle_point oracle_polygon_corner(const oracle_polygon *polygon, size_t i) {
    return (oracle_point){polygon->x[i % polygon->count], polygon->y[i % polygon->count]};
}

static void move_towards(mpq_t result, mpq_srcptr from, mpq_srcptr to, mpq_srcptr share) {
    mpq_sub(result, to, from);
    mpq_mul(result, result, share);
    mpq_add(result, result, from);
}

void oracle_polygon_cut(oracle_polygon *polygon, oracle_point a, oracle_point b, mpq_srcptr lead) {
    oracle_polygon kept = {0};
    mpq_t room[2], share;
    mpq_inits(room[0], room[1], share, NULL);
    for (size_t i = 0; i < polygon->count; i++) {
        const oracle_point ends[2] = {oracle_polygon_corner(polygon, i),
                                      oracle_polygon_corner(polygon, i + 1)};
        for (size_t k = 0; k < 2; k++) {
            oracle_square_distance(room[k], ends[k], b);
            oracle_square_distance(share, ends[k], a);
            mpq_sub(room[k], room[k], share);
            if (lead != NULL) {
                mpq_add(room[k], room[k], lead);
            }
        }
        if (mpq_sgn(room[0]) >= 0) {
            oracle_polygon_add(&kept, ends[0]);
        }
        if (mpq_sgn(room[0]) * mpq_sgn(room[1]) < 0) {
            mpq_sub(share, room[0], room[1]);
            mpq_div(share, room[0], share);
            move_towards(room[0], ends[0].x, ends[1].x, share);
            move_towards(room[1], ends[0].y, ends[1].y, share);
            oracle_polygon_add(&kept, (oracle_point){room[0], room[1]});
        }
    }
    mpq_clears(room[0], room[1], share, NULL);
    oracle_polygon_clear(polygon);
    *polygon = kept;
}

void oracle_add_area(mpq_t area, oracle_point a, oracle_point b) {
    mpq_t width, height;
    mpq_inits(width, height, NULL);
    mpq_sub(width, a.x, b.x);
    mpq_add(height, a.y, b.y);
    mpq_mul(width, width, height);
    mpq_div_2exp(width, width, 1);
    mpq_add(area, area, width);
    mpq_clears(width, height, NULL);
}

void oracle_polygon_add_area(const oracle_polygon *polygon, mpq_t area) {
    for (size_t i = 0; i < polygon->count; i++) {
        oracle_add_area(area, oracle_polygon_corner(polygon, i),
                        oracle_polygon_corner(polygon, i + 1));
    }
}
