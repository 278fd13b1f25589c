/* A run of a table's rows, and what has been read from it. */
#ifndef XTRI_IO_TABLE_ROWS_H
#define XTRI_IO_TABLE_ROWS_H

#include "io/table/table.h"
#include "support/parallel.h"

enum {
    XIO_MOST_LISTS = 1 + XIO_MOST_WANTED_COLUMNS
};

_Static_assert(2 + XIO_MOST_WANTED_COLUMNS <= XIO_MAX_WANTED, "a row's values must fit a chunk");

/* Rows that were not read as they might seem to be, for a note. */
typedef struct xio_remarks {
    size_t commented; /* comments that would be sound rows without their # */
    size_t spanning;  /* rows with line ends inside quotes */
    size_t segments;  /* lines that start one, in GMT's way */
    bool has_gap;     /* in heights that nobody asked for */
    size_t gap_point;
    size_t gap_line;
} xio_remarks;

/* A chunk of the window, read by one thread. */
typedef struct xio_chunk {
    const xio_layout *layout;
    const char *start;
    const char *stop;  /* it has the rows that start before this */
    xio_source cursor; /* after a failure, at the start of the row that failed */
    xtri_report report;
    xio_value values[XIO_MAX_WANTED];   /* the coordinates, and then the extras */
    xtri_points *lists[XIO_MOST_LISTS]; /* the points, and the inside of each extra's values */
    xio_remarks remarks;
    char gap[XTRI_CACHE_LINE];
} xio_chunk;

static inline bool xio_keeps_fields(const xio_layout *layout) {
    return layout->dataset != NULL && layout->dataset->column_count > 0;
}

/* Reads chunks[task], as a task of xtri_run_tasks. A failure is left in its cursor. */
xtri_status xio_read_chunk(void *chunks, size_t task, unsigned worker);

#endif
