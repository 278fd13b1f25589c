/* Hard inputs. */
#ifndef EXACTRI_GENERATE_H
#define EXACTRI_GENERATE_H

#include "exactri/context.h"
#include "exactri/domain.h"

#ifdef __cplusplus
extern "C" {
#endif

#define XTRI_MAX_GENERATED 16000000

/* The name of the i-th family of inputs, such as "rotated-grid"; NULL past the last. *summary,
 * unless NULL, gets a line about it. Both are static text. */
XTRI_API const char *xtri_generator_name(size_t i, const char **summary);

/* `count` points of the named family. A seed gives the same points on every machine. */
XTRI_API xtri_status xtri_generate(xtri_context *context, const char *family, size_t count,
                                   uint64_t seed, xtri_points **points);

/* ---- Inputs of other kinds ------------------------------------------------------------------- */

typedef enum xtri_kind {
    XTRI_KIND_POINTS = 0,   /* the families above */
    XTRI_KIND_EDGES = 1,    /* points and forced edges; the whole hull is wanted */
    XTRI_KIND_POLYGONS = 2, /* only the inside is wanted */
    XTRI_KIND_ORIENT = 3,   /* rows of points, each of which has a sign */
    XTRI_KIND_INCIRCLE = 4
} xtri_kind;

/* Static text such as "polygons"; NULL past the last kind. */
XTRI_API const char *xtri_kind_name(xtri_kind kind);
/* The points in a row; 0 for the kinds that are triangulated. */
XTRI_API unsigned xtri_kind_row_size(xtri_kind kind);

/* As xtri_generator_name, for the families of one kind. No two families share a name. */
XTRI_API const char *xtri_kind_generator(xtri_kind kind, size_t i, const char **summary);
/* False if there is no such family. */
XTRI_API bool xtri_generator_kind(const char *family, xtri_kind *kind);

/* As xtri_generate, for a family of any kind. *domain is NULL for points and for rows, of which
 * there are `count`. Edges and polygons get up to `count` points, or else the fewest that their
 * family can have. Polygons are valid by the OGC's rules, each an outline and then its holes, with
 * the inside on the left; their domain also has a hole seed in each piece that they enclose and
 * leave out. The coordinates of every kind but points are doubles. */
XTRI_API xtri_status xtri_generate_case(xtri_context *context, const char *family, size_t count,
                                        uint64_t seed, xtri_points **points, xtri_domain **domain);

#ifdef __cplusplus
}
#endif

#endif
