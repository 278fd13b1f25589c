#include "io/dataset.h"

#include "predicates/points/values.h"
#include "support/alloc.h"
#include "support/status.h"
#include "triangulation/constrained/domain.h"

#include <string.h>

static void clear_column(xio_column *column) {
    free(column->name);
    xtri_values_free(column->values);
    free(column->texts.bytes);
    free(column->texts.starts);
    *column = (xio_column){0};
}

static void drop_columns(xtri_dataset *dataset) {
    for (; dataset->column_count > 0; dataset->column_count--) {
        clear_column(&dataset->columns[dataset->column_count - 1]);
    }
}

xtri_status xtri_dataset_new(const xtri_points *points, const xtri_domain *domain,
                             xtri_dataset **dataset) {
    if (points == NULL || dataset == NULL) {
        return XTRI_ERROR_ARGUMENT;
    }
    xtri_dataset *made = *dataset = xtri_alloc_zeroed(1, sizeof *made);
    if (made == NULL) {
        return XTRI_ERROR_MEMORY;
    }
    made->polygon = xtri_domain_is_polygon(domain);
    xtri_status status = xtri_points_round(points, XTRI_NUMBERS_EXACT, &made->points);
    if (status == XTRI_OK && domain != NULL) {
        status = xtri_domain_copy(domain, &made->domain);
    }
    if (status != XTRI_OK) {
        xtri_dataset_free(made);
        *dataset = NULL;
    }
    return status;
}

void xtri_dataset_free(xtri_dataset *dataset) {
    if (dataset == NULL) {
        return;
    }
    while (dataset->origin_count > 0) {
        xio_drop_origin(dataset);
    }
    drop_columns(dataset);
    if (dataset->triangle_data != NULL) {
        free(dataset->triangle_data->attributes);
        free(dataset->triangle_data->vertices);
        free(dataset->triangle_data->segments);
        free(dataset->triangle_data);
    }
    xtri_points_free(dataset->points);
    xtri_domain_free(dataset->domain);
    xtri_values_free(dataset->region_labels);
    free(dataset->feature_starts);
    free(dataset->symmetries);
    free(dataset->origins);
    free(dataset->columns);
    free(dataset->crs);
    free(dataset->companion);
    free(dataset);
}

xtri_status xtri_dataset_add_regions(const xtri_dataset *dataset, xtri_domain *domain) {
    if (domain == NULL || domain->region_count > 0 || domain->ring_count == 0) {
        return domain != NULL ? XTRI_OK : XTRI_ERROR_ARGUMENT;
    }
    size_t first = 0;
    for (size_t i = 0; dataset != NULL && i < dataset->feature_count; i++) {
        const size_t start = dataset->feature_starts[i];
        first = i + 1 < dataset->feature_count ? dataset->feature_starts[i + 1]
                                               : xtri_domain_ring_count(dataset->domain);
        XTRI_RETURN_ON_ERROR(xtri_domain_add_ring_region(domain, start, first - start));
    }
    for (size_t stop = first + 1; stop <= domain->ring_count; stop++) {
        if (stop == domain->ring_count || !domain->ring_is_hole[stop]) {
            XTRI_RETURN_ON_ERROR(xtri_domain_add_ring_region(domain, first, stop - first));
            first = stop;
        }
    }
    return XTRI_OK;
}

const xtri_values *xtri_dataset_region_labels(const xtri_dataset *dataset) {
    return dataset != NULL ? dataset->region_labels : NULL;
}

xtri_status xtri_dataset_set_region_labels(xtri_dataset *dataset, const xtri_values *labels) {
    if (dataset == NULL || labels == NULL ||
        xtri_values_count(labels) != xtri_domain_region_count(dataset->domain)) {
        return XTRI_ERROR_ARGUMENT;
    }
    xtri_values *copy;
    XTRI_RETURN_ON_ERROR(xtri_values_round(labels, XTRI_NUMBERS_EXACT, &copy));
    xtri_values_free(dataset->region_labels);
    dataset->region_labels = copy;
    return XTRI_OK;
}

const xtri_points *xtri_dataset_points(const xtri_dataset *dataset) {
    return dataset != NULL ? dataset->points : NULL;
}

xtri_domain *xtri_dataset_domain(xtri_dataset *dataset) {
    return dataset != NULL ? dataset->domain : NULL;
}

xtri_status xtri_dataset_add_lattice(xtri_context *context, xtri_dataset *dataset) {
    if (dataset == NULL) {
        return XTRI_ERROR_ARGUMENT;
    }
    const size_t before = xtri_points_count(dataset->points);
    XTRI_RETURN_ON_ERROR(xtri_points_add_lattice(context, dataset->points, dataset->domain));
    if (xtri_points_count(dataset->points) > before) {
        drop_columns(dataset);
        dataset->symmetry_count = 0;
        dataset->has_lattice = true;
    }
    return XTRI_OK;
}

const xtri_index *xtri_dataset_symmetries(const xtri_dataset *dataset, size_t *count) {
    const size_t found = dataset != NULL ? dataset->symmetry_count : 0;
    if (count != NULL) {
        *count = found;
    }
    return found > 0 ? dataset->symmetries : NULL;
}

/* ---- Columns --------------------------------------------------------------------------------- */

static xio_column *find_column(const xtri_dataset *dataset, const char *name) {
    for (size_t i = 0; dataset != NULL && name != NULL && i < dataset->column_count; i++) {
        if (strcmp(dataset->columns[i].name, name) == 0) {
            return &dataset->columns[i];
        }
    }
    return NULL;
}

xtri_status xio_set_column(xtri_dataset *dataset, xio_span name, xio_column column) {
    column.name = xio_copy_text(name);
    if (column.name == NULL || XTRI_RESERVE(dataset->columns, dataset->column_capacity,
                                            dataset->column_count + 1) != XTRI_OK) {
        clear_column(&column);
        return XTRI_ERROR_MEMORY;
    }
    xio_column *place = find_column(dataset, column.name);
    if (place != NULL) {
        clear_column(place);
    }
    *(place != NULL ? place : &dataset->columns[dataset->column_count++]) = column;
    return XTRI_OK;
}

xtri_status xio_add_text(xio_texts *texts, const char *bytes, size_t length) {
    XTRI_RETURN_ON_ERROR(XTRI_RESERVE(texts->starts, texts->starts_capacity, texts->count + 1));
    XTRI_RETURN_ON_ERROR(XTRI_RESERVE(texts->bytes, texts->capacity, texts->size + length + 1));
    texts->starts[texts->count++] = texts->size;
    ((char *)memcpy(texts->bytes + texts->size, bytes, length))[length] = '\0';
    texts->size += length + 1;
    return XTRI_OK;
}

const char *xtri_dataset_column_name(const xtri_dataset *dataset, size_t column) {
    return dataset != NULL && column < dataset->column_count ? dataset->columns[column].name : NULL;
}

const xtri_values *xtri_dataset_values(const xtri_dataset *dataset, const char *name) {
    const xio_column *column = find_column(dataset, name);
    return column != NULL ? column->values : NULL;
}

const char *xtri_dataset_text(const xtri_dataset *dataset, const char *name, xtri_index point) {
    const xio_column *column = find_column(dataset, name);
    return column != NULL && point < column->texts.count
               ? column->texts.bytes + column->texts.starts[point]
               : NULL;
}

xtri_status xtri_dataset_set_values(xtri_dataset *dataset, const char *name,
                                    const xtri_values *values) {
    if (dataset == NULL || name == NULL || values == NULL ||
        xtri_values_count(values) != xtri_points_count(dataset->points)) {
        return XTRI_ERROR_ARGUMENT;
    }
    xio_column column = {0};
    XTRI_RETURN_ON_ERROR(xtri_values_round(values, XTRI_NUMBERS_EXACT, &column.values));
    return xio_set_column(dataset, xio_span_of(name), column);
}

xtri_status xtri_dataset_set_texts(xtri_dataset *dataset, const char *name,
                                   const char *const *texts, size_t count) {
    if (dataset == NULL || name == NULL || texts == NULL ||
        count != xtri_points_count(dataset->points)) {
        return XTRI_ERROR_ARGUMENT;
    }
    xio_column column = {0};
    for (size_t i = 0; i < count; i++) {
        const xtri_status status = texts[i] == NULL
                                       ? XTRI_ERROR_ARGUMENT
                                       : xio_add_text(&column.texts, texts[i], strlen(texts[i]));
        if (status != XTRI_OK) {
            clear_column(&column);
            return status;
        }
    }
    return xio_set_column(dataset, xio_span_of(name), column);
}

/* ---- Metadata -------------------------------------------------------------------------------- */

unsigned xtri_dataset_base(const xtri_dataset *dataset) {
    return dataset != NULL ? dataset->base : 0;
}

xtri_status xtri_dataset_set_base(xtri_dataset *dataset, unsigned base) {
    if (dataset == NULL || base > 1) {
        return XTRI_ERROR_ARGUMENT;
    }
    dataset->base = base;
    return XTRI_OK;
}

const char *xtri_dataset_crs(const xtri_dataset *dataset) {
    return dataset != NULL ? dataset->crs : NULL;
}

xtri_status xtri_dataset_set_crs(xtri_dataset *dataset, const char *crs) {
    if (dataset == NULL) {
        return XTRI_ERROR_ARGUMENT;
    }
    char *copy = crs == NULL ? NULL : xio_copy_text(xio_span_of(crs));
    if (crs != NULL && copy == NULL) {
        return XTRI_ERROR_MEMORY;
    }
    free(dataset->crs);
    dataset->crs = copy;
    return XTRI_OK;
}

xtri_format xtri_dataset_format(const xtri_dataset *dataset) {
    return dataset != NULL ? dataset->format : XTRI_FORMAT_AUTO;
}

bool xtri_dataset_has_triangles(const xtri_dataset *dataset) {
    return dataset != NULL && dataset->has_triangles;
}

xtri_status xio_add_origin(xtri_dataset *dataset, const char *name, bool is_path) {
    XTRI_RETURN_ON_ERROR(
        XTRI_RESERVE(dataset->origins, dataset->origin_capacity, dataset->origin_count + 1));
    const xio_origin origin = {.name = xio_copy_text(xio_span_of(name)),
                               .is_path = is_path,
                               .first_edge = xtri_domain_edge_count(dataset->domain)};
    dataset->origins[dataset->origin_count] = origin;
    dataset->origin_count += origin.name != NULL;
    return origin.name != NULL ? XTRI_OK : XTRI_ERROR_MEMORY;
}

void xio_drop_origin(xtri_dataset *dataset) {
    const xio_origin *origin = &dataset->origins[--dataset->origin_count];
    if (dataset->domain != NULL) {
        dataset->domain->edge_count = origin->first_edge;
    }
    free(origin->name);
    free(origin->lines);
}

const char *xtri_dataset_edge_origin(const xtri_dataset *dataset, size_t edge, size_t *line,
                                     xtri_index ends[2]) {
    for (size_t i = 0; dataset != NULL && line != NULL && ends != NULL && i < dataset->origin_count;
         i++) {
        const xio_origin *origin = &dataset->origins[i];
        if (edge >= origin->first_edge && edge - origin->first_edge < origin->edge_count) {
            *line = origin->lines[edge - origin->first_edge];
            ends[0] = dataset->domain->edges[edge].ends[0] + origin->base;
            ends[1] = dataset->domain->edges[edge].ends[1] + origin->base;
            return origin->name;
        }
    }
    return NULL;
}
