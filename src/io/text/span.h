/* Characters and runs of them, whatever the locale. A line ends in LF, CR LF or CR. */
#ifndef XTRI_IO_TEXT_SPAN_H
#define XTRI_IO_TEXT_SPAN_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Bytes that belong to someone else. */
typedef struct xio_span {
    const char *begin;
    const char *end;
} xio_span;

static inline size_t xio_length(xio_span span) {
    return (size_t)(span.end - span.begin);
}

static inline bool xio_is_digit(char c) {
    return c >= '0' && c <= '9';
}
static inline bool xio_is_letter(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}
/* -1 if it is none. */
static inline int xio_hex_digit(char c) {
    const int letter = (c | ('a' - 'A')) - 'a';
    return xio_is_digit(c) ? c - '0' : letter >= 0 && letter < 6 ? 10 + letter : -1;
}
/* Control-Z, with which DOS ends a file, counts as a blank. */
static inline bool xio_is_blank(char c) {
    return c == ' ' || c == '\t' || c == '\f' || c == '\v' || c == '\x1a';
}
static inline bool xio_is_line_end(char c) {
    return c == '\n' || c == '\r';
}
static inline bool xio_starts_numeral(char c) {
    return xio_is_digit(c) || c == '-' || c == '+' || c == '.';
}
/* Passes the line end at `at`, if the text has not ended there. */
static inline const char *xio_after_line_end(const char *at, const char *end) {
    if (at == end) {
        return at;
    }
    return at + (at[0] == '\r' && at + 1 < end && at[1] == '\n' ? 2 : 1);
}
/* The next line end, or `end`. */
const char *xio_line_end(const char *at, const char *end);

xio_span xio_span_of(const char *text);
/* A copy with a zero after it, to be freed; NULL if memory is short. */
char *xio_copy_text(xio_span text);
xio_span xio_trim(xio_span span);
bool xio_contains(xio_span span, const char *text);
/* These ignore the case of ASCII letters. `list` has its entries between bars: "lon|long". */
bool xio_same(xio_span a, xio_span b);
bool xio_is_one_of(xio_span span, const char *list);
bool xio_starts_with(xio_span span, const char *prefix);

/* Takes the next word off a line; words end at blanks. False if there is none. */
bool xio_next_word(xio_span *line, xio_span *word);
/* Stores the first `room` words of a line, and counts them all. */
size_t xio_split_words(xio_span line, xio_span *words, size_t room);
/* Decimal digits and nothing else. Too great a value becomes UINT64_MAX. */
bool xio_parse_natural(xio_span word, uint64_t *value);

/* The length of the well-formed UTF-8 character at the start of a span that is not empty, or 0. */
size_t xio_character_length(xio_span span);

#endif
