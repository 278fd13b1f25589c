/* Convex polygons in plain GMP, which bisectors cut down to Voronoi regions. */
#ifndef XTRI_TESTS_REFERENCE_POLYGON_H
#define XTRI_TESTS_REFERENCE_POLYGON_H

#include "reference/oracle.h"

enum {
    ORACLE_MAX_CORNERS = 2 * ORACLE_MAX_POINTS + 8
};

/* Zero it to start. */
typedef struct oracle_polygon {
    size_t count;
    mpq_t x[ORACLE_MAX_CORNERS], y[ORACLE_MAX_CORNERS];
} oracle_polygon;

void oracle_polygon_add(oracle_polygon *polygon, oracle_point corner);
void oracle_polygon_clear(oracle_polygon *polygon);
/* The corners repeat past the last. */
oracle_point oracle_polygon_corner(const oracle_polygon *polygon, size_t i);

/* Keeps the places q with |qa|^2 <= |qb|^2 + lead. NULL stands for a lead of 0. */
void oracle_polygon_cut(oracle_polygon *polygon, oracle_point a, oracle_point b, mpq_srcptr lead);

/* Adds the signed area of the trapezoid under ab. Round a counterclockwise ring, these make its
 * area. */
void oracle_add_area(mpq_t area, oracle_point a, oracle_point b);
void oracle_polygon_add_area(const oracle_polygon *polygon, mpq_t area);

#endif
