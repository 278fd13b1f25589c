/* Gathering columns beside the coordinates. A reader offers what its file has, point by point or
 * record by record; a column that ends up short is refused if it was asked for, and else dropped.
 */
#ifndef XTRI_IO_INPUT_COLUMNS_H
#define XTRI_IO_INPUT_COLUMNS_H

#include "io/dataset.h"
#include "io/text/source.h"

/* In order of preference. */
#define XIO_HEIGHT_NAMES "z|elevation|elev|height|altitude|alt|depth"
#define XIO_NOWHERE SIZE_MAX

enum {
    XIO_MOST_WANTED_COLUMNS = 1 + XTRI_MAX_ADDED_COLUMNS,
    XIO_MOST_KEPT_COLUMNS = 256
};

typedef struct xio_wanted {
    const char *name;   /* in the data set */
    const char *column; /* in the file */
    size_t position;    /* from 0, if `column` is a number; else XIO_NOWHERE */
    bool asked;         /* or else these are heights, which may be missing */
    bool offered;
    size_t gap_line; /* where a value was first missing, or 0 */
    xtri_values *values;
} xio_wanted;

struct xio_gathering {
    size_t count;
    xio_wanted wanted[XIO_MOST_WANTED_COLUMNS]; /* the heights come first */
    bool keeps_all;
    bool too_many;
    bool mixed_systems;
    bool has_flat_ring;
    size_t next_kept; /* where the search for a name starts */
    char mark;        /* the decimal mark of the kept texts */
};

/* A numeral, or if text.begin is NULL, a binary number. */
typedef struct xio_cell {
    xio_span text;
    double number;
} xio_cell;

bool xio_add_cells(xio_source *source, xio_cell x, xio_cell y, xtri_points *points);

/* Sets dataset->gathering. End it even if this fails; `ok` says whether the reading succeeded. */
bool xio_begin_gathering(xio_source *source, xtri_dataset *dataset, xio_gathering *gathering);
bool xio_end_gathering(xio_source *source, xtri_dataset *dataset, bool ok);

/* A data set that only serves another reader gathers nothing. */
static inline size_t xio_wanted_count(const xtri_dataset *dataset) {
    return dataset->gathering != NULL ? dataset->gathering->count : 0;
}
static inline bool xio_keeps_all(const xtri_dataset *dataset) {
    return dataset->gathering != NULL && dataset->gathering->keeps_all;
}
/* NULL unless every point so far has one. */
const xtri_values *xio_heights_so_far(const xtri_dataset *dataset);

/* Gives the cell to the points from `first` up to `end`, unless they have values. */
bool xio_offer(xio_source *source, xio_wanted *wanted, size_t first, size_t end, xio_cell cell);
static inline bool xio_wants_heights(const xio_wanted *wanted) {
    return (wanted->column[0] == 'z' || wanted->column[0] == 'Z') && wanted->column[1] == '\0';
}
/* Among the unnamed fields of a point, whose height is at `height`. Either may be XIO_NOWHERE. */
static inline size_t xio_position_of(const xio_wanted *wanted, size_t height) {
    return xio_wants_heights(wanted) ? height : wanted->position;
}
/* Offers one unnamed field of the last point, or all the words of its line. */
bool xio_offer_field(xio_source *source, xtri_dataset *dataset, xio_cell cell, size_t position,
                     bool is_height);
bool xio_offer_words(xio_source *source, xtri_dataset *dataset, xio_span line, size_t height);
/* For formats that must have a third coordinate, where zeros throughout mean that there is none. */
void xio_forget_zero_heights(xtri_dataset *dataset);

/* If all is kept, gives a text to the points from `first` on. Those that get none have "". */
bool xio_keep_text(xio_source *source, xtri_dataset *dataset, xio_span name, size_t first,
                   xio_span text);
/* The same for a column that it has made. */
bool xio_keep_in(xio_source *source, const xtri_dataset *dataset, xio_column *column, size_t first,
                 xio_span text);

/* Notes a reference system that differs from an earlier one, which stays. */
bool xio_offer_crs(xio_source *source, xtri_dataset *dataset, const char *authority, xio_span code);

#endif
