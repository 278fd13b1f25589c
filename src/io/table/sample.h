/* The first rows of a table, from which its layout is worked out. */
#ifndef XTRI_IO_TABLE_SAMPLE_H
#define XTRI_IO_TABLE_SAMPLE_H

#include "io/table/table.h"

enum {
    XIO_SAMPLE_ROWS = 400,
    XIO_NO_ROW = XIO_SAMPLE_ROWS
};

typedef struct xio_sample_row {
    xio_span text; /* of a comment, what follows the # */
    size_t line;
    const char *start; /* of its line, or of the first in its run of comments */
    size_t start_line;
    bool comment;
    size_t numbers; /* fields that are */
} xio_sample_row;

/* The first rows that are not empty, under one separator. Of a run of comments it has the last. */
typedef struct xio_sample {
    xio_source *source;
    xio_layout *layout;
    xio_choice choice;
    char separator;
    bool grouped; /* blanks may group the thousands of a number */
    size_t count;
    xio_sample_row rows[XIO_SAMPLE_ROWS];
    xio_names names;
    size_t long_line; /* the line that ended the sample by being too long, or 0 */
} xio_sample;

/* Chooses the separator and fills in the rows, given the source, the choice and layout->wanted. */
bool xio_take_sample(xio_sample *s);
/* Fills in at most so many rows. */
void xio_sample_under(xio_sample *s, char separator, size_t most);
/* Whether the character occurs near the top. */
bool xio_may_separate(const xio_sample *s, char separator);
/* Changes the separator if it cuts numerals in two. */
bool xio_try_rivals(xio_sample *s);
/* If the table has a column of geometries and no names for x and y, this makes the whole layout. */
bool xio_find_geometries(xio_sample *s);

/* The first row that names the columns and is not made of numbers; s->count if there is none. */
size_t xio_first_header(const xio_sample *s, xio_header *header);
/* Whether a row has numbers in these columns, or for NULL, in its first that are not empty. */
bool xio_has_numbers_at(const xio_sample *s, size_t r, const size_t *columns, xio_span *numbers);

static inline bool xio_is_numeric_row(const xio_sample *s, size_t r) {
    return !s->rows[r].comment && s->rows[r].numbers >= s->layout->wanted;
}

static inline xio_row_shape xio_sample_shape(const xio_sample *s, size_t r) {
    return xio_shape_of(s->rows[r].text, s->separator, s->layout->last_column);
}

/* Makes the row the subject of the next message. */
static inline xio_source *xio_at_row(const xio_sample *s, size_t r) {
    s->source->line = s->rows[r].line;
    return s->source;
}

static inline size_t xio_next_numeric(const xio_sample *s, size_t from) {
    while (from < s->count && !xio_is_numeric_row(s, from)) {
        from++;
    }
    return from < s->count ? from : XIO_NO_ROW;
}

/* Drops the first row, and the first column, if they are those of a data frame. */
void xio_pass_frame_header(xio_sample *s);
/* Sets the layout's columns, and the first row of data or XIO_NO_ROW. */
bool xio_find_data(xio_sample *s, size_t *data_row);
/* Sets the names, if no header has. */
void xio_find_names(xio_sample *s, size_t data_row);

/* Whether a row, cut at `separator`, names the wanted columns. */
bool xio_names_columns(const xio_sample *s, size_t r, char separator, xio_header *header);

/* Fills in the layout's columns beside the coordinates. `model` is the first data row. */
bool xio_choose_columns(const xio_sample *s, size_t model, const xio_names *names);

/* Applies the rules of input/doubts.h to the rows from `first` on. */
bool xio_check_sample(const xio_sample *s, size_t first);

#endif
