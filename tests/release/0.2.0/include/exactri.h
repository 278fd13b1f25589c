/* exactri: exact planar triangulation.
 *
 * Conventions
 * - Every call that can fail returns an xtri_status. On failure its outputs are NULL or unchanged,
 *   and nothing needs freeing. The library never prints and never exits. GMP and MPFR, though,
 *   abort when their own allocations fail.
 * - Whatever xtri_X_new or another call hands over through an `xtri_X **` is freed with
 *   xtri_X_free, which accepts NULL. Returned `const` pointers belong to the object they came from.
 * - A point is named by its position in its set, from 0. Equal points are one point, named by the
 *   first of them.
 * - There is no global state. Threads may share any object that they pass as `const`.
 */
#ifndef EXACTRI_H
#define EXACTRI_H

#include "exactri/context.h"
#include "exactri/domain.h"
#include "exactri/editor.h"
#include "exactri/families.h"
#include "exactri/generate.h"
#include "exactri/graphs.h"
#include "exactri/grid.h"
#include "exactri/inspect.h"
#include "exactri/interpolation.h"
#include "exactri/lifting.h"
#include "exactri/location.h"
#include "exactri/points.h"
#include "exactri/polygons.h"
#include "exactri/predicates.h"
#include "exactri/refine.h"
#include "exactri/regular.h"
#include "exactri/status.h"
#include "exactri/stress.h"
#include "exactri/triangulation.h"
#include "exactri/values.h"
#include "exactri/verify.h"
#include "exactri/voronoi.h"

#endif
