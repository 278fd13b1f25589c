/* What the writers of the formats share. A failure is remembered and makes all later
 * writing do nothing, so only xio_writer_finish needs checking. */
#ifndef XTRI_IO_OUTPUT_WRITER_H
#define XTRI_IO_OUTPUT_WRITER_H

#include "io/report.h"

#include <string.h>

/* ---- Text in memory -------------------------------------------------------------------------- */

typedef struct xio_buffer {
    char *bytes;
    size_t size;
    size_t capacity;
    bool failed;  /* out of memory */
    bool rounded; /* a coordinate was */
} xio_buffer;

/* Where `count` more bytes may go; NULL on failure. Add what was used to `size`. */
char *xio_room(xio_buffer *buffer, size_t count);
void xio_put_bytes(xio_buffer *buffer, const char *bytes, size_t count);
void xio_put(xio_buffer *buffer, const char *text);
void xio_put_integer(xio_buffer *buffer, int64_t value);

/* What becomes of a number that no decimal is equal to. */
typedef enum xio_fractions {
    XIO_FRACTIONS_BARE,    /* 1/3 */
    XIO_FRACTIONS_QUOTED,  /* "1/3" */
    XIO_FRACTIONS_ROUNDED, /* 0.33333333333333331 */
    XIO_FRACTIONS_ALWAYS   /* as bare, and 1/10 too in place of 0.1 */
} xio_fractions;

/* The shortest digits that read back, or nan, inf or -inf. */
void xio_put_double(xio_buffer *buffer, double value);
/* The 17 digits that name the nearest double, whatever the exponent. The value is not 0. */
void xio_put_rounded(xio_buffer *buffer, const mpq_t value);
void xio_put_rational(xio_buffer *buffer, const mpq_t value, xio_fractions fractions);
/* Coordinate 2i is the x of point i or its turn, and 2i + 1 its y. */
void xio_put_coordinate(xio_buffer *buffer, const xtri_points *points, size_t coordinate,
                        xio_fractions fractions);
/* Both coordinates; for a turn, its rounded cosine and sine. */
void xio_put_point(xio_buffer *buffer, const xtri_points *points, size_t point, const char *between,
                   xio_fractions fractions);

enum {
    XIO_INDEX_ROOM = 12 /* what xio_format_index may touch, and one byte after the digits */
};

/* Writes the digits and returns their end. Up to eight are found at once, in the bytes of a word,
 * by splitting it in halves, quarters and eighths; the products stand for divisions by 100 and 10.
 */
static inline char *xio_format_index(char *at, uint32_t value) {
    unsigned keep = 1;
    if (value >= 100000000) {
        const uint32_t top = value / 100000000;
        *at = (char)('0' + top / 10);
        at += top >= 10;
        *at++ = (char)('0' + top % 10);
        value %= 100000000;
        keep = 8;
    }
    uint64_t word = value / 10000 | (uint64_t)(value % 10000) << 32;
    const uint64_t hundreds = (word * 10486 >> 20) & UINT64_C(0x0000007f0000007f);
    word = hundreds | (word - 100 * hundreds) << 16;
    const uint64_t tens = (word * 103 >> 10) & UINT64_C(0x000f000f000f000f);
    word = tens | (word - 10 * tens) << 8;
    const unsigned zeros = (unsigned)__builtin_ctzll(word | UINT64_C(1) << (64 - 8 * keep)) / 8;
    word = (word | UINT64_C(0x3030303030303030)) >> 8 * zeros;
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
    word = __builtin_bswap64(word);
#endif
    memcpy(at, &word, sizeof word);
    return at + 8 - zeros;
}

/* ---- Text to a file -------------------------------------------------------------------------- */

typedef enum xio_choice {
    XIO_BY_DEFAULT,
    XIO_CHOSEN,
    XIO_DECLINED
} xio_choice;

typedef struct xio_writer {
    xtri_report *report;
    xtri_output *output;
    FILE *file;
    const char *name;
    xtri_format format; /* as it was set, or else by the path */
    char separator[2];  /* in plain rows, as a string */
    unsigned threads;
    xio_choice heights;
    xio_choice regions;
    uint64_t items; /* so far */
    xtri_status status;
    bool closes; /* the output was not open before */
    bool rounded;
} xio_writer;

/* Clears the report and opens the output. Finish the writer even if that failed. */
xio_writer xio_writer_of(xtri_report *report, xtri_output *output);
/* Notes any rounding, closes what xio_writer_of opened, and gives the verdict. */
xtri_status xio_writer_finish(xio_writer *writer);

/* For a second file that goes with a regular one, and takes its place just before that does. */
bool xio_is_regular_file(const xio_writer *writer);
xio_writer xio_companion_of(const xio_writer *writer, const char *path);

/* Records a failure, unless there is one already. */
void xio_writer_fail(xio_writer *writer, xtri_status status, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
#define XIO_NOTE_OUTPUT(writer, ...)                                                               \
    (void)xio_writer_check(writer, xio_note((writer)->report, (writer)->name, 0, __VA_ARGS__))
/* Whether a call of the library succeeded; if not, its failure is recorded. */
bool xio_writer_check(xio_writer *writer, xtri_status status);

/* Counts items, and tells the progress callback now and then. On the calling thread only. */
void xio_writer_advance(xio_writer *writer, size_t items);
void xio_write_bytes(xio_writer *writer, const void *bytes, size_t count);
/* For a short piece of text. */
void xio_write_text(xio_writer *writer, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

/* Formats the items from `first` up to `end`. It is called on several threads at once. */
typedef void xio_formatter(xio_buffer *buffer, const void *data, size_t first, size_t end);
void xio_write_items(xio_writer *writer, size_t count, xio_formatter *format, const void *data);

/* How rows of indices, or points, are set out. */
typedef struct xio_row_style {
    const char *open;
    const char *between;
    const char *close;
    const char *joint; /* between rows */
} xio_row_style;

/* XTRI_NONE is written as -1. `between` is one character, and the rest at most seven. */
void xio_write_indices(xio_writer *writer, const xtri_index *indices, size_t count, size_t width,
                       xio_row_style style);
void xio_write_coordinates(xio_writer *writer, const xtri_points *points, xio_row_style style,
                           xio_fractions fractions);
void xio_write_turns(xio_writer *writer, const xtri_points *points, xio_row_style style);

#endif
