/* A data set: points, their domain, named columns and metadata. */
#ifndef EXACTRI_IO_DATASET_H
#define EXACTRI_IO_DATASET_H

#include "exactri/domain.h"
#include "exactri/io/formats.h"
#include "exactri/values.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct xtri_dataset xtri_dataset;

/* It copies the points and the domain, which may be NULL. */
XTRI_API xtri_status xtri_dataset_new(const xtri_points *points, const xtri_domain *domain,
                                      xtri_dataset **dataset);
XTRI_API void xtri_dataset_free(xtri_dataset *dataset);

XTRI_API const xtri_points *xtri_dataset_points(const xtri_dataset *dataset);
/* NULL if nothing is forced. A polygon's is set to keep the inside; the caller may change it. */
XTRI_API xtri_domain *xtri_dataset_domain(xtri_dataset *dataset);

/* As xtri_points_add_lattice, in the data set's domain. If that adds a point, the columns and the
 * symmetries go, since they have nothing for it. */
XTRI_API xtri_status xtri_dataset_add_lattice(xtri_context *context, xtri_dataset *dataset);

/* The *count generators of a TOPCOM file, as xtri_family_rules takes them; NULL and 0 if it has
 * none.
 */
XTRI_API const xtri_index *xtri_dataset_symmetries(const xtri_dataset *dataset, size_t *count);

/* ---- Columns: a number or a text for each point ---------------------------------------------- */

#define XTRI_COLUMN_HEIGHT "z"
#define XTRI_COLUMN_MARKER "marker" /* Triangle's boundary markers */

/* NULL past the last. */
XTRI_API const char *xtri_dataset_column_name(const xtri_dataset *dataset, size_t column);
/* NULL unless there is a column of numbers with this name. */
XTRI_API const xtri_values *xtri_dataset_values(const xtri_dataset *dataset, const char *name);
/* NULL unless there is a column of text with this name, and such a point. */
XTRI_API const char *xtri_dataset_text(const xtri_dataset *dataset, const char *name,
                                       xtri_index point);
/* These copy an entry for each point, in place of any column of that name. */
XTRI_API xtri_status xtri_dataset_set_values(xtri_dataset *dataset, const char *name,
                                             const xtri_values *values);
XTRI_API xtri_status xtri_dataset_set_texts(xtri_dataset *dataset, const char *name,
                                            const char *const *texts, size_t count);

/* ---- Metadata -------------------------------------------------------------------------------- */

/* The number of the first point, 0 or 1, in the formats that have a choice. */
XTRI_API unsigned xtri_dataset_base(const xtri_dataset *dataset);
XTRI_API xtri_status xtri_dataset_set_base(xtri_dataset *dataset, unsigned base);
/* The name of the coordinate reference system, such as "EPSG:27700", or NULL. It is only carried
 * along: coordinates are never transformed. */
XTRI_API const char *xtri_dataset_crs(const xtri_dataset *dataset);
XTRI_API xtri_status xtri_dataset_set_crs(xtri_dataset *dataset, const char *crs);

/* Gives a domain that has no regions one for each of the data set's GeoJSON features, or else for
 * each outline with the holes that follow it. The domain is the data set's own or starts with its
 * rings. The data set may be NULL. */
XTRI_API xtri_status xtri_dataset_add_regions(const xtri_dataset *dataset, xtri_domain *domain);
/* A number for each region of the domain: a .poly's regional attributes. NULL if there are none. */
XTRI_API const xtri_values *xtri_dataset_region_labels(const xtri_dataset *dataset);
/* It copies them. */
XTRI_API xtri_status xtri_dataset_set_region_labels(xtri_dataset *dataset,
                                                    const xtri_values *labels);

/* What it was read from; XTRI_FORMAT_AUTO if it was not. */
XTRI_API xtri_format xtri_dataset_format(const xtri_dataset *dataset);
/* Whether that file holds a triangulation too, for xtri_read_triangles. */
XTRI_API bool xtri_dataset_has_triangles(const xtri_dataset *dataset);
/* The file that an edge of the domain was read from, with its line (or 0) and its ends as that file
 * numbers them. NULL if it was not read. */
XTRI_API const char *xtri_dataset_edge_origin(const xtri_dataset *dataset, size_t edge,
                                              size_t *line, xtri_index ends[2]);

#ifdef __cplusplus
}
#endif

#endif
