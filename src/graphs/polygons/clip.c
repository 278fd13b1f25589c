/* The public calls for Voronoi regions, and the box that clips them by default. */
#include "graphs/polygons/border.h"
#include "predicates/constructions/construct.h"
#include "triangulation/result.h"

static xtri_status add_default_box(const xtri_points *points, xtri_points *box) {
    mpq_t low[2];
    mpq_t high[2];
    mpq_t margin;
    mpq_inits(low[0], low[1], high[0], high[1], margin, NULL);
    xtri_status status = xtri_bounding_box(points, low, high);
    mpq_set_ui(margin, 1, 1);
    if (mpq_sgn(high[0]) != 0 || mpq_sgn(high[1]) != 0) {
        mpq_set_ui(margin, 1, 10);
        mpq_mul(margin, margin, high[mpq_cmp(high[0], high[1]) < 0]);
    }
    for (size_t axis = 0; axis < 2; axis++) {
        mpq_add(high[axis], high[axis], low[axis]);
        mpq_add(high[axis], high[axis], margin);
        mpq_sub(low[axis], low[axis], margin);
    }
    for (size_t i = 0; status == XTRI_OK && i < 4; i++) {
        status = xtri_points_add_rational(box, i & 1 ? high[0] : low[0], i & 2 ? high[1] : low[1]);
    }
    mpq_clears(low[0], low[1], high[0], high[1], margin, NULL);
    return status;
}

static xtri_status box_regions(xtri_context *context, const xtri_points *points,
                               const xtri_values *weights, xtri_polygons *regions) {
    xtri_points *box;
    xtri_triangulation *clip = NULL;
    xtri_status status = xtri_points_new(&box);
    status = status == XTRI_OK ? add_default_box(points, box) : status;
    status = status == XTRI_OK ? xtri_triangulate(NULL, box, NULL, &clip) : status;
    status =
        status == XTRI_OK ? xtri_clip_regions(context, points, weights, clip, regions) : status;
    xtri_triangulation_free(clip);
    xtri_points_free(box);
    return status;
}

xtri_status xtri_voronoi_regions(xtri_context *context, const xtri_points *points,
                                 const xtri_triangulation *clip, xtri_polygons **regions) {
    return xtri_power_regions(context, points, NULL, clip, regions);
}

xtri_status xtri_power_regions(xtri_context *context, const xtri_points *points,
                               const xtri_values *weights, const xtri_triangulation *clip,
                               xtri_polygons **regions) {
    if (regions != NULL) {
        *regions = NULL;
    }
    xtri_context fallback;
    XTRI_RETURN_ON_ERROR(xtri_context_enter(&context, &fallback));
    if (points == NULL || regions == NULL) {
        return XTRI_ERROR_ARGUMENT;
    }
    if (points->turns || (clip != NULL && clip->points->turns)) {
        return XTRI_FAIL(context, XTRI_ERROR_NOT_APPLICABLE,
                         "with turns, the corners of regions are not rational; give coordinates");
    }
    xtri_status status = xtri_polygons_new(points, regions);
    if (status == XTRI_OK && points->count > 0) {
        status = clip != NULL ? xtri_clip_regions(context, points, weights, clip, *regions)
                              : box_regions(context, points, weights, *regions);
    }
    if (status != XTRI_OK) {
        xtri_polygons_free(*regions);
        *regions = NULL;
    }
    return status;
}
