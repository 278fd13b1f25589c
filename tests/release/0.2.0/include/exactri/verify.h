/* Verifying a triangulation. */
#ifndef EXACTRI_VERIFY_H
#define EXACTRI_VERIFY_H

#include "exactri/context.h"
#include "exactri/domain.h"
#include "exactri/lifting.h"
#include "exactri/regular.h"

#ifdef __cplusplus
extern "C" {
#endif

/* What can be asked about a list of triangles, to be combined with |. Each of the first four
 * implies those before it, and the next four imply the first. */
typedef enum xtri_property {
    XTRI_IS_TRIANGULATION = 1,
    XTRI_IS_DELAUNAY = 2, /* constrained, if there are forced edges */
    XTRI_IS_MAXMIN = 4,
    XTRI_IS_CANONICAL = 8, /* by the context's tie rule */
    XTRI_IS_OF_ORDER = 16,
    XTRI_MEETS_MIN_ANGLE = 32, /* these two are asked by setting a bound in the criteria */
    XTRI_MEETS_MAX_ANGLE = 64,
    XTRI_IS_REGULAR = 128, /* see regular.h; not for turns, nor a polygon that is not convex */

    /* The rest are not properties, but say how to judge. */
    XTRI_ALSO_ROUNDED = 1 << 8, /* see xtri_verdict_rounded */
    XTRI_ALSO_CELLS = 1 << 9,   /* decide max-min and canonical too, unless a cell is too large */
    /* Vertices that are no point of the input count as points. The region stays the input's. */
    XTRI_ALLOW_ADDED_POINTS = 1 << 10,
    /* A point where the boundary runs straight may be no corner. */
    XTRI_ALLOW_COLLINEAR = 1 << 11,
    /* Besides that, a corner may lie on another triangle's side, and triangles may be flat. If
     * either happens, they are a triangulation at best, and never Delaunay or of an order. */
    XTRI_ALLOW_T_JUNCTIONS = 1 << 12,
    /* If there are as many vertices as points, but some are no point, take vertex i for point i. */
    XTRI_SAME_NUMBERING = 1 << 13,
    /* For edges: they are a solution of the CG:SHOP 2025 challenge, and the vertices are its
     * Steiner points, numbered after the input. Forced edges go without saying, an edge is split at
     * the points on it, and a crossing is one more point. Whole triangles may lie outside the
     * polygon. No point may be repeated or left out. Allow added points too. */
    XTRI_AS_CGSHOP_2025 = 1 << 14,
    /* As XTRI_VERTICES_ANY. The other properties are then those of the points that are used, and an
     * order cannot be asked. */
    XTRI_ALLOW_UNUSED = 1 << 15
} xtri_property;

/* Max-min is checked without the solver that triangulates, in cells of up to this many corners. */
#define XTRI_MAX_RECURRENCE_CELL 64

/* The kinds of fault, with the points of their witnesses. A contour is a path of edges, closed
 * unless edges cross, with no triangle on its left where its first edge has its smaller end. */
typedef enum xtri_fault {
    /* Not a triangulation: */
    XTRI_FAULT_BAD_INDEX = 0,      /* a b c: a triangle with a corner that names no point */
    XTRI_FAULT_FLAT = 1,           /* a b c: a triangle with no area */
    XTRI_FAULT_FOLD = 2,           /* a b c d: triangles abc and abd lie on one side of ab */
    XTRI_FAULT_CROSSING = 3,       /* a b c d: edges ab and cd cross */
    XTRI_FAULT_OVERLAP = 4,        /* a b c d e f: triangles abc and def overlap */
    XTRI_FAULT_DOUBLE_COVER = 5,   /* the same, where the surface goes round twice */
    XTRI_FAULT_HOLE = 6,           /* the contour of an uncovered place */
    XTRI_FAULT_MISSING_HULL = 7,   /* the same, where it reaches the hull or the polygon's side */
    XTRI_FAULT_OUTSIDE = 8,        /* a b c: a triangle that reaches outside the polygon */
    XTRI_FAULT_UNUSED_POINT = 9,   /* p: a corner of no triangle that has an area */
    XTRI_FAULT_POINT_ON_EDGE = 10, /* p a b: p lies strictly between the ends of edge ab */
    XTRI_FAULT_MISSING_EDGE = 11,  /* a b: a forced edge, or a piece of one, that is absent */
    /* a b: an edge with too few or too many triangles on one side. These are given only for a mesh
     * so tangled that sorting its faults into the kinds above would take too long. */
    XTRI_FAULT_OPEN_EDGE = 12,

    XTRI_FAULT_IN_CIRCLE = 13,     /* a b c d: d, across ab, is inside the circle of triangle abc */
    XTRI_FAULT_NOT_MAXMIN = 14,    /* the corners of a cell that has a better triangulation */
    XTRI_FAULT_NOT_CANONICAL = 15, /* the corners of a cell whose tie is broken another way */
    XTRI_FAULT_ORDER = 16, /* a b c, then order + 1 points inside the circle of triangle abc */
    XTRI_FAULT_SMALL_ANGLE = 17, /* a b c: the angle at b of a triangle is below the bound */
    XTRI_FAULT_LARGE_ANGLE = 18, /* a b c: the same, above */

    /* Not a triangulation, from vertices or from edges: */
    XTRI_FAULT_ADDED_POINT = 19,    /* p: a vertex that is no point of the input */
    XTRI_FAULT_REPEATED_POINT = 20, /* p q: p equals the earlier q, in a CG:SHOP solution */
    XTRI_FAULT_BAD_EDGE = 21,       /* a b: an end names no point, or in CG:SHOP a is b */
    XTRI_FAULT_OUTSIDE_EDGE = 22,   /* a b: an edge, or a piece of one, outside the region */

    /* Under a lifting, for a point d that is across ab, or unused and in triangle abc: */
    XTRI_FAULT_BELOW_PLANE = 23, /* a b c d: d lifts below the plane of abc */
    XTRI_FAULT_FLAT_FACE = 24    /* a b c d: d lifts onto that plane, and is inside the circle */
} xtri_fault;

/* Static text such as "point-on-edge"; NULL past the last kind. */
XTRI_API const char *xtri_fault_name(xtri_fault fault);

/* It borrows nothing. */
typedef struct xtri_verdict xtri_verdict;

/* Judges `count` triangles of three points each, in any order and winding, naming any copy of a
 * point. `questions` are the properties to decide, besides the first two; `order` serves
 * XTRI_IS_OF_ORDER. Up to `witnesses` faults of each kind are kept. A wrong mesh is still XTRI_OK.
 * Where the domain has no triangulation, the empty list has every property. */
XTRI_API xtri_status xtri_verify(xtri_context *context, const xtri_points *points,
                                 const xtri_domain *domain, const xtri_index *triangles,
                                 size_t count, unsigned questions, uint32_t order, size_t witnesses,
                                 xtri_verdict **verdict);
XTRI_API void xtri_verdict_free(xtri_verdict *verdict);

/* The `questions`, `order` and `witnesses` of xtri_verify, and more. Calls may share it. */
typedef struct xtri_criteria xtri_criteria;

XTRI_API xtri_status xtri_criteria_new(unsigned questions, uint32_t order, size_t witnesses,
                                       xtri_criteria **criteria);
XTRI_API void xtri_criteria_free(xtri_criteria *criteria);
/* From 0 to 180. An angle that equals the bound meets it. */
XTRI_API xtri_status xtri_criteria_set_min_angle(xtri_criteria *criteria, const mpq_t degrees);
XTRI_API xtri_status xtri_criteria_set_max_angle(xtri_criteria *criteria, const mpq_t degrees);
/* Judges against xtri_triangulate_lifted, and borrows the values. Points may go unused but not be
 * added, and no verdict on doubles is given. "Delaunay" then says that the triangles lie in the
 * lower hull, and "max-min" that each flat face has an optimum of all its points. There can be no
 * forced edges and no order. */
XTRI_API xtri_status xtri_criteria_set_lifting(xtri_criteria *criteria, const xtri_values *values,
                                               xtri_lift lift);

/* As xtri_verify. Unless `vertices` is NULL, the triangles name those instead of the points: in any
 * order, with any repeats. A vertex is the point that it equals or, failing that, a point that has
 * the same nearest doubles and no vertex yet. Any other that is named is an added point. */
XTRI_API xtri_status xtri_verify_triangles(xtri_context *context, const xtri_points *points,
                                           const xtri_domain *domain, const xtri_criteria *criteria,
                                           const xtri_points *vertices, const xtri_index *triangles,
                                           size_t count, xtri_verdict **verdict);
/* The same for the faces of `count` edges. The list may repeat edges, and leave out those of the
 * boundary. If edges cross, one crossing is the only fault that is given. */
XTRI_API xtri_status xtri_verify_edges(xtri_context *context, const xtri_points *points,
                                       const xtri_domain *domain, const xtri_criteria *criteria,
                                       const xtri_points *vertices, const xtri_index *pairs,
                                       size_t count, xtri_verdict **verdict);

/* The points that the witnesses name: the input, and then the added points in the order of the
 * vertices. NULL if none was added. */
XTRI_API const xtri_points *xtri_verdict_points(const xtri_verdict *verdict);
/* The *count triangles of those points that were made from vertices or edges; else NULL and 0. */
XTRI_API const xtri_index *xtri_verdict_triangles(const xtri_verdict *verdict, size_t *count);

/* The properties that were decided, and those of them that hold. */
XTRI_API unsigned xtri_verdict_decided(const xtri_verdict *verdict);
XTRI_API unsigned xtri_verdict_properties(const xtri_verdict *verdict);
/* The order that was asked about. */
XTRI_API uint32_t xtri_verdict_order(const xtri_verdict *verdict);
/* The properties had the coordinates been rounded to doubles first. False unless XTRI_ALSO_ROUNDED
 * was asked; if rounding overflows or makes forced edges cross; if vertices or edges are at fault;
 * and for a CG:SHOP solution. */
XTRI_API bool xtri_verdict_rounded(const xtri_verdict *verdict, unsigned *properties);

XTRI_API size_t xtri_verdict_fault_count(const xtri_verdict *verdict, xtri_fault fault);
/* The *count points of the i-th witness, in numeric order; NULL past the last that was kept. */
XTRI_API const xtri_index *xtri_verdict_witness(const xtri_verdict *verdict, xtri_fault fault,
                                                size_t i, size_t *count);
/* For a witness that is a cell of k corners: its k - 2 canonical triangles. Otherwise NULL. */
XTRI_API const xtri_index *xtri_verdict_remedy(const xtri_verdict *verdict, xtri_fault fault,
                                               size_t i);

/* NULL unless XTRI_IS_REGULAR was asked of a triangulation. It belongs to the verdict. */
XTRI_API const xtri_certificate *xtri_verdict_certificate(const xtri_verdict *verdict);

/* What else was counted on the way. */
typedef enum xtri_total {
    XTRI_TOTAL_REPEATS = 0, /* points that equal an earlier one */
    XTRI_TOTAL_ADDED_POINTS = 1,
    XTRI_TOTAL_CROSSINGS = 2,         /* of those, the crossings in a CG:SHOP solution */
    XTRI_TOTAL_OUTSIDE_TRIANGLES = 3, /* in a CG:SHOP solution; they are judged no further */
    XTRI_TOTAL_ROUNDED_VERTICES = 4,  /* that are a point only as doubles */
    XTRI_TOTAL_MOVED_VERTICES = 5,    /* that are no point, under XTRI_SAME_NUMBERING */
    XTRI_TOTAL_RENUMBERED = 6,        /* indices whose vertex has another number than its point */
    XTRI_TOTAL_DROPPED_CORNERS = 7,   /* points of the boundary that were allowed to be no corner */
    XTRI_TOTAL_T_JUNCTIONS = 8,       /* and flat triangles, that were allowed */
    XTRI_TOTAL_LARGE_CELLS = 9        /* past XTRI_MAX_RECURRENCE_CELL, judged by the solver */
} xtri_total;
XTRI_API size_t xtri_verdict_total(const xtri_verdict *verdict, xtri_total total);

/* ---- In words ---- */

#define XTRI_SENTENCE_SIZE 1024

/* Static text such as "not a triangulation" or "Delaunay but not max-min". */
XTRI_API const char *xtri_verdict_summary(const xtri_verdict *verdict);
/* Writes what the i-th witness shows, with the points numbered from `base` and a long list cut
 * short. False past the last witness. */
XTRI_API bool xtri_verdict_sentence(const xtri_verdict *verdict, xtri_fault fault, size_t i,
                                    unsigned base, char text[XTRI_SENTENCE_SIZE]);
/* Writes the i-th thing to know besides, such as that doubles get another verdict. False past the
 * last. */
XTRI_API bool xtri_verdict_note(const xtri_verdict *verdict, size_t i,
                                char text[XTRI_SENTENCE_SIZE]);

#ifdef __cplusplus
}
#endif

#endif
