/* Random liftings of small inputs that are full of ties. */
#ifndef TESTS_TRIANGULATION_LIFTED_DRAW_H
#define TESTS_TRIANGULATION_LIFTED_DRAW_H

#include "triangulation/constrained/scenes.h"
#include "triangulation/lifted/lower_hull.h"

/* Draws up to 12 points and their values, and finds their lower hull. */
void lower_hull_draw(lower_hull *hull, uint64_t seed, xtri_lift lift);

#endif
