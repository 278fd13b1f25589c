/* Tables as people save them. fields.c cuts rows into fields and reads their numerals, header.c
 * knows the names of columns, sample.c and rivals.c find the separator from the first rows,
 * layout.c and columns.c work out the rest of the shape, and rows.c or geometries.c reads all the
 * rows in that shape. */
#ifndef XTRI_IO_TABLE_TABLE_H
#define XTRI_IO_TABLE_TABLE_H

#include "io/input/columns.h"
#include "io/text/scanner.h"

#include <string.h>

enum {
    XIO_MAX_WANTED = 8,     /* numbers taken from one row */
    XIO_COMMA_AND_BLANK = 1 /* a separator: a comma that has a blank or the line end after it */
};

/* ---- Rows and fields ------------------------------------------------------------------------- */

/* A walk over the fields of one row, which quoted fields may carry over several lines. */
typedef struct xio_fields {
    const char *at; /* after the walk, the row's line end */
    const char *end;
    char separator; /* ' ' stands for any run of blanks */
    bool done;
    bool quoted;        /* the last field was */
    size_t inner_lines; /* line ends inside quotes */
} xio_fields;

/* The row starts at text.begin. The walk stops a little past the limit on lines. */
xio_fields xio_fields_of(xio_span text, char separator);
/* The next field, without its quotes and the blanks around it. */
bool xio_next_field(xio_fields *fields, xio_span *field);
/* Empty if the row has no such column. */
xio_span xio_field_at(xio_span row, char separator, size_t column);
/* Whether a row starts with #, unless that starts a spreadsheet's error such as #N/A. */
bool xio_is_comment(xio_span row);
/* A line that starts a segment in GMT's files. */
bool xio_is_segment_header(xio_span row, char separator);
/* The ``` that Markdown puts around a table. */
bool xio_is_fence(xio_span row);

/* What a field shows of the decimal mark. */
typedef enum xio_spelling {
    XIO_NO_NUMBER,
    XIO_NO_MARK,        /* 12 */
    XIO_POINT,          /* 1.5 and 1,234.5 */
    XIO_COMMA,          /* 1,5 and 1.234,5 */
    XIO_DOUBTFUL_POINT, /* 1.234, which could be 1234 */
    XIO_DOUBTFUL_COMMA, /* 1,234 */
    XIO_SPELLINGS
} xio_spelling;

/* NaN, 1/0 and numbers past a limit count as numbers: they are data, and will be refused. */
xio_spelling xio_spelling_of(xio_span field);
static inline bool xio_is_number(xio_span field) {
    return xio_spelling_of(field) != XIO_NO_NUMBER;
}

static inline bool xio_has_blank_groups(xio_span numeral) {
    const char *blank =
        numeral.begin == NULL ? NULL : memchr(numeral.begin, ' ', xio_length(numeral));
    return blank != NULL && blank + 1 < numeral.end && xio_is_digit(blank[1]);
}
/* Between commas it takes quotes, since "100 200, 300 400" is more likely two points. */
static inline bool xio_may_have_blank_groups(xio_span field, const char *row, char separator) {
    return (separator != ',' && separator != XIO_COMMA_AND_BLANK) ||
           (field.begin > row && field.begin[-1] == '"');
}

/* Reads a field under a decimal mark. The other mark may group thousands, but where it could be a
 * decimal mark as well, only if the user has named the mark. */
xtri_numeral xio_scan_field(xio_span field, char mark, const xtri_input *input, xio_value *value);

/* ---- Headers --------------------------------------------------------------------------------- */

/* The entries of --columns. */
typedef struct xio_choice {
    size_t count;
    xio_span entries[XIO_MAX_WANTED];
    bool by_position;                 /* all of them are numbers */
    size_t positions[XIO_MAX_WANTED]; /* from 0, for those that are */
} xio_choice;

/* With no --columns the count is 0. */
bool xio_read_choice(xio_source *source, size_t wanted, xio_choice *choice);

typedef struct xio_header {
    char separator;
    size_t width;
    size_t columns[XIO_MAX_WANTED];
    bool repeated; /* another column has as good a name as one of these */
    bool guessed;  /* the names only resemble the usual ones, or another pair would do too */
    bool partial;  /* not a header, but it has a usual name out of its usual place */
} xio_header;

/* Whether a row names the chosen columns, or with no choice, a usual pair of coordinates. */
bool xio_match_header(xio_span row, char separator, const xio_choice *choice, xio_header *header);

/* A header as the names of all columns; with a width of 0, the lack of one. */
typedef struct xio_names {
    xio_fields fields;
    size_t offset; /* columns at the start that it does not name */
    size_t width;  /* with those */
    size_t line;
} xio_names;

xio_names xio_names_of(xio_span row, char separator, size_t offset, size_t line);
bool xio_next_name(xio_fields *fields, size_t column, xio_span *name);
/* NULL to NULL if there is none. */
xio_span xio_name_at(const xio_names *names, size_t column);
/* Gives XIO_NOWHERE for a name that is not there, and refuses one that is there twice. */
bool xio_find_name(xio_source *source, const xio_names *names, const char *name, size_t *column);
/* XIO_NOWHERE if no name is that of heights. */
size_t xio_find_heights(const xio_names *names, bool *guessed);
/* Whether a column of this name tells the rows apart, as "id" does. */
bool xio_is_label(xio_span name);

/* ---- Layout ---------------------------------------------------------------------------------- */

typedef struct xio_layout {
    char separator;
    char mark;
    size_t wanted;
    size_t columns[XIO_MAX_WANTED]; /* from 0 */
    size_t last_column;

    /* The first data row, which the others must resemble unless columns are chosen by position. */
    size_t first_line;
    size_t width;
    size_t filled;
    size_t numbers; /* as xio_row_shape counts them */
    bool by_position;

    bool has_geometries; /* in columns[0], in place of coordinates */
    bool by_default;     /* nothing named the columns */
    bool counted;        /* a lone number above the data, which has to be the number of rows */
    uint64_t count;
    size_t count_line;

    /* The columns beside the coordinates, if the rows go into a data set. */
    xtri_dataset *dataset;
    struct xio_extra {
        xio_wanted *wanted;
        size_t column;
    } extras[XIO_MOST_WANTED_COLUMNS];
    size_t extra_count;
    bool guessed_heights;
    size_t numeric_columns;
    size_t kept[XIO_MOST_KEPT_COLUMNS]; /* the table's column for each of the data set's */
} xio_layout;

typedef struct xio_row_shape {
    size_t width;
    size_t filled;  /* up to the last field that is not empty */
    size_t numbers; /* up to the first text after `last_column`, counted from the row's start */
} xio_row_shape;
xio_row_shape xio_shape_of(xio_span row, char separator, size_t last_column);

/* Leaves the source at the first data row, or at the comments just above it. */
bool xio_find_layout(xio_source *source, size_t wanted, xtri_dataset *dataset, xio_layout *layout);

bool xio_read_table_rows(xio_source *source, const xio_layout *layout, xtri_points *points);
bool xio_read_geometries(xio_source *source, const xio_layout *layout);
/* Gives the texts of a row to the points from `first` on. */
bool xio_keep_fields(xio_source *source, const xio_layout *layout, xio_span row, size_t first);
/* Says which columns were taken, if that was a guess. */
void xio_note_columns(xio_source *source, const xio_layout *layout);

#endif
