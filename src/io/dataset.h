/* The inside of a data set. */
#ifndef XTRI_IO_DATASET_H
#define XTRI_IO_DATASET_H

#include "exactri/io.h"
#include "io/text/span.h"

/* Texts, one after another, each ending in a zero. */
typedef struct xio_texts {
    char *bytes;
    size_t size;
    size_t capacity;
    size_t *starts;
    size_t count;
    size_t starts_capacity;
} xio_texts;

typedef struct xio_column {
    char *name;
    xtri_values *values; /* NULL in a column of text */
    xio_texts texts;
} xio_column;

/* A file that was read into the data set, and the run of the domain's edges that it gave. */
typedef struct xio_origin {
    char *name;
    bool is_path;
    unsigned base;
    size_t first_edge;
    size_t edge_count;
    size_t *lines;
    size_t capacity;
} xio_origin;

typedef struct xio_triangle_data xio_triangle_data;
typedef struct xio_gathering xio_gathering;

struct xtri_dataset {
    xtri_points *points;
    bool has_lattice; /* points were added to those that were read */
    xtri_domain *domain;
    bool polygon; /* the domain removed something when it was made */

    xtri_values *region_labels; /* or NULL */
    xtri_index *feature_starts; /* how many rings come before each GeoJSON feature */
    size_t feature_count;
    size_t feature_capacity;

    xio_column *columns;
    size_t column_count;
    size_t column_capacity;
    xio_gathering *gathering; /* only while its points are read */

    xtri_index *symmetries; /* the images of all the points, for each */
    size_t symmetry_count;

    xtri_format format;
    bool has_triangles;
    unsigned base;
    char *crs;

    xio_origin *origins; /* if the points were read, theirs is the first */
    size_t origin_count;
    size_t origin_capacity;
    char *companion;                  /* the .node file that gave a .poly its points, or NULL */
    xio_triangle_data *triangle_data; /* or NULL */
};

/* The part of Triangle's files that goes back out unchanged. */
struct xio_triangle_data {
    size_t vertex_count;
    size_t attributes_each;
    char *attributes; /* as text, each with a blank before it */
    size_t attributes_capacity;
    struct xio_vertex {
        size_t attributes_end;
        int64_t marker;
    } * vertices;
    size_t vertex_capacity;
    struct xio_marked_segment {
        xtri_index ends[2];
        int64_t marker;
    } * segments;
    size_t segment_count;
    size_t segment_capacity;
};

/* The edges that enter the domain from now on come from this file. */
xtri_status xio_add_origin(xtri_dataset *dataset, const char *name, bool is_path);
/* Takes back the last origin and its edges, none of which is the side of a ring. */
void xio_drop_origin(xtri_dataset *dataset);

xtri_status xio_add_text(xio_texts *texts, const char *bytes, size_t length);
/* Takes the column over, even on failure, and gives it a copy of the name. */
xtri_status xio_set_column(xtri_dataset *dataset, xio_span name, xio_column column);

#endif
