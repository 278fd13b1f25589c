#include "io/table/table.h"

#include <string.h>

/* The length of the entry of `list` that `text` starts with, or 0. */
static size_t prefix_among(xio_span text, const char *const *list) {
    for (; *list != NULL && text.begin < text.end; list++) {
        if (text.begin[0] == (*list)[0] && xio_starts_with(text, *list)) {
            return strlen(*list);
        }
    }
    return 0;
}

/* No-break, narrow no-break and thin spaces in UTF-8, and the first in the Windows code pages. */
static const char *const wide_spaces[] = {"\xc2\xa0", "\xe2\x80\xaf", "\xe2\x80\x89", "\xa0", NULL};
/* In UTF-8 the minus sign, the en dash, the hyphens, the figure dash, and the small and full-width
 * minus; then the code pages' en dash. */
static const char *const minus_signs[] = {"-",
                                          "\xe2\x88\x92",
                                          "\xe2\x80\x93",
                                          "\xe2\x80\x90",
                                          "\xe2\x80\x91",
                                          "\xe2\x80\x92",
                                          "\xef\xb9\xa3",
                                          "\xef\xbc\x8d",
                                          "\x96",
                                          NULL};

bool xio_is_comment(xio_span row) {
    static const char *const errors[] = {"#N/A",  "#DIV/0!", "#VALUE!", "#REF!",  "#NAME?",
                                         "#NUM!", "#NULL!",  "#SPILL!", "#CALC!", "#ERROR!",
                                         "#NV",   "#WERT!",  NULL};
    return row.begin < row.end && *row.begin == '#' && prefix_among(row, errors) == 0;
}

bool xio_is_fence(xio_span row) {
    return row.begin < row.end && *row.begin == '`' && xio_starts_with(row, "```");
}

bool xio_is_segment_header(xio_span row, char separator) {
    return row.begin < row.end && *row.begin == '>' &&
           ((separator == ' ' && xio_starts_with(row, "> ")) ||
            xio_shape_of(row, separator, SIZE_MAX).numbers < 2);
}

xio_fields xio_fields_of(xio_span text, char separator) {
    const char *end = xio_length(text) > XTRI_MAX_LINE ? text.begin + XTRI_MAX_LINE + 1 : text.end;
    return (xio_fields){.at = text.begin, .end = end, .separator = separator};
}

static const char *skip_blanks(const xio_fields *fields, const char *at) {
    while (at < fields->end && xio_is_blank(*at) && (*at != '\t' || fields->separator != '\t')) {
        at++;
    }
    return at;
}

static bool ends_field(const xio_fields *fields, const char *at) {
    if (fields->separator == XIO_COMMA_AND_BLANK && at < fields->end && !xio_is_line_end(*at)) {
        return *at == ',' &&
               (at + 1 == fields->end || xio_is_blank(at[1]) || xio_is_line_end(at[1]));
    }
    return at == fields->end || xio_is_line_end(*at) ||
           (fields->separator == ' ' ? xio_is_blank(*at) : *at == fields->separator);
}

/* A quote that is not closed at the end of a field is an ordinary character. */
static bool take_quoted(xio_fields *fields, xio_span *field) {
    size_t lines = 0;
    for (const char *at = fields->at + 1; at < fields->end; at++) {
        if (xio_is_line_end(*at)) {
            if (fields->separator == ' ') {
                return false;
            }
            at = xio_after_line_end(at, fields->end) - 1;
            lines++;
        } else if (*at == '"' && at + 1 < fields->end && at[1] == '"') {
            at++;
        } else if (*at == '"') {
            const char *after = fields->separator == ' ' ? at + 1 : skip_blanks(fields, at + 1);
            if (!ends_field(fields, after)) {
                return false;
            }
            *field = (xio_span){fields->at + 1, at};
            fields->at = after;
            fields->inner_lines += lines;
            return true;
        }
    }
    return false;
}

/* A # starts a comment straight after a number, and is text in "Well #3". */
static void take_bare(xio_fields *fields, xio_span *field) {
    const char *at = fields->at;
    const char *hash = NULL;
    for (; !ends_field(fields, at); at++) {
        hash = hash == NULL && *at == '#' ? at : hash;
    }
    *field = (xio_span){fields->at, at};
    if (hash != NULL && xio_is_number(xio_trim((xio_span){fields->at, hash})) &&
        hash[-1] != '.') { /* 1.#INF is not 1 */
        field->end = hash;
        at = xio_line_end(at, fields->end);
    }
    fields->at = at;
}

bool xio_next_field(xio_fields *fields, xio_span *field) {
    if (fields->done) {
        return false;
    }
    fields->at = skip_blanks(fields, fields->at);
    const xio_span rest = {fields->at, fields->end};
    if (fields->separator == ' ' && (ends_field(fields, fields->at) || xio_is_comment(rest))) {
        fields->at = xio_line_end(fields->at, fields->end);
        fields->done = true;
        return false;
    }
    fields->quoted = rest.begin < rest.end && *rest.begin == '"' && take_quoted(fields, field);
    if (!fields->quoted) {
        take_bare(fields, field);
    }
    *field = xio_trim(*field);
    fields->done = fields->at == fields->end || xio_is_line_end(*fields->at);
    fields->at += !fields->done;
    return true;
}

xio_span xio_field_at(xio_span row, char separator, size_t column) {
    xio_fields fields = xio_fields_of(row, separator);
    for (xio_span field; xio_next_field(&fields, &field); column--) {
        if (column == 0) {
            return field;
        }
    }
    return (xio_span){row.begin, row.begin};
}

xio_row_shape xio_shape_of(xio_span row, char separator, size_t last_column) {
    xio_row_shape shape = {0};
    xio_fields fields = xio_fields_of(row, separator);
    bool counting = true;
    for (xio_span field; xio_next_field(&fields, &field);) {
        const bool number = counting && xio_is_number(field);
        counting = counting && (number || shape.width <= last_column);
        shape.numbers += number;
        shape.width++;
        shape.filled = xio_length(field) > 0 ? shape.width : shape.filled;
    }
    return shape;
}

/* ---- Numerals -------------------------------------------------------------------------------- */

enum {
    LONGEST_NUMERAL = 2 * XTRI_MAX_DIGITS + 64
};

/* A field rewritten for the number scanner. */
typedef struct numeral {
    char text[LONGEST_NUMERAL];
    size_t length;
    bool marked;     /* it has the decimal mark */
    size_t groupers; /* how often the other mark stands between thousands */
} numeral;

static size_t count_digits(const char *at, const char *end) {
    const char *first = at;
    while (at < end && xio_is_digit(*at)) {
        at++;
    }
    return (size_t)(at - first);
}

static xio_span trim_wide_spaces(xio_span field) {
    for (size_t length; (length = prefix_among(field, wide_spaces)) > 0;) {
        field.begin += length;
    }
    while (field.begin < field.end && field.end[-1] == '\xa0') {
        field.end -= xio_length(field) > 1 && field.end[-2] == '\xc2' ? 2 : 1;
    }
    return field;
}

/* In UTF-8 or a code page, or the ordinal sign that is often typed for it. */
static xio_span trim_degree_sign(xio_span field) {
    if (xio_length(field) > 1 && (field.end[-1] == '\xb0' || field.end[-1] == '\xba')) {
        field.end -= field.end[-2] == '\xc2' ? 2 : 1;
    }
    return xio_trim(field);
}

/* Copies the sign and the digits before the mark, less what groups them in threes. */
static void rewrite_whole_part(xio_span *field, char other_mark, numeral *out) {
    const size_t minus = prefix_among(*field, minus_signs);
    if (minus > 0 || (field->begin < field->end && *field->begin == '+')) {
        out->text[out->length++] = minus > 0 ? '-' : '+';
        field->begin += minus > 0 ? minus : 1;
    }
    size_t digits = count_digits(field->begin, field->end);
    const bool may_group = digits >= 1 && digits <= 3 && *field->begin != '0';
    for (bool spaced = false;;) {
        memcpy(out->text + out->length, field->begin, digits);
        out->length += digits;
        field->begin += digits;
        if (!may_group || field->begin == field->end) {
            return;
        }
        const bool by_mark = *field->begin == other_mark && !spaced;
        const size_t gap = by_mark || *field->begin == '\'' || *field->begin == ' '
                               ? 1
                               : prefix_among(*field, wide_spaces);
        digits = count_digits(field->begin + gap, field->end);
        if (gap == 0 || digits != 3) {
            return;
        }
        out->groupers += by_mark;
        spaced = !by_mark;
        field->begin += gap;
    }
}

/* False if the field cannot be a number with this mark. It must fit the numeral. */
static bool rewrite(xio_span field, char mark, numeral *out) {
    const char other_mark = mark == '.' ? ',' : '.';
    out->length = out->groupers = 0;
    out->marked = false;
    field = trim_degree_sign(trim_wide_spaces(field));
    rewrite_whole_part(&field, other_mark, out);
    for (bool hexadecimal = false; field.begin < field.end;) {
        const size_t minus = prefix_among(field, minus_signs);
        char c = *(minus > 0 ? minus_signs[0] : field.begin);
        field.begin += minus > 0 ? minus : 1;
        if (c == other_mark || (c == ',' && count_digits(field.begin, field.end) == 0)) {
            return false;
        }
        if (c == mark) {
            out->marked = true;
            c = '.';
        }
        /* Fortran's exponent, which follows a mark or has a sign; in hexadecimal, D is a digit. */
        const bool is_signed =
            field.begin < field.end && (*field.begin == '-' || *field.begin == '+');
        if ((c == 'D' || c == 'd') && (out->marked || is_signed) && !hexadecimal) {
            c = 'e';
        }
        hexadecimal = hexadecimal || c == 'x' || c == 'X';
        out->text[out->length++] = c;
    }
    return true;
}

static xtri_numeral scan_rewritten(const numeral *text, xtri_numbers numbers, xio_value *value) {
    return xio_scan_value((xio_span){text->text, text->text + text->length}, numbers, value);
}

static bool is_number(xio_span field, char mark, numeral *text) {
    if (!rewrite(field, mark, text)) {
        return false;
    }
    /* Only the syntax matters, so each run of digits is cut to one, which is quick to scan. */
    size_t kept = 0;
    for (size_t i = 0; i < text->length; i++) {
        if (kept == 0 || !xio_is_digit(text->text[i]) || !xio_is_digit(text->text[kept - 1])) {
            text->text[kept++] = text->text[i];
        }
    }
    text->length = kept;
    xio_value value;
    mpq_init(value.rational);
    const xtri_numeral verdict = scan_rewritten(text, XTRI_NUMBERS_EXACT, &value);
    mpq_clear(value.rational);
    return verdict != XTRI_NUMERAL_MALFORMED;
}

xio_spelling xio_spelling_of(xio_span field) {
    if (xio_length(field) > LONGEST_NUMERAL) {
        return xio_starts_numeral(*field.begin) ? XIO_NO_MARK : XIO_NO_NUMBER;
    }
    numeral text;
    const bool with_point = is_number(field, '.', &text);
    const bool has_point = text.marked;
    if (with_point && !has_point && text.groupers == 0) {
        return XIO_NO_MARK;
    }
    const bool with_comma = is_number(field, ',', &text);
    if (with_point && with_comma) {
        return has_point ? XIO_DOUBTFUL_POINT : XIO_DOUBTFUL_COMMA;
    }
    return with_point ? XIO_POINT : with_comma ? XIO_COMMA : XIO_NO_NUMBER;
}

xtri_numeral xio_scan_field(xio_span field, char mark, const xtri_input *input, xio_value *value) {
    if (xio_length(field) > LONGEST_NUMERAL) {
        return xio_starts_numeral(*field.begin) ? XTRI_NUMERAL_TOO_MANY_DIGITS
                                                : XTRI_NUMERAL_MALFORMED;
    }
    numeral text;
    if (!rewrite(field, mark, &text) ||
        (text.groupers == 1 && !text.marked && input->decimal == 0)) {
        return XTRI_NUMERAL_MALFORMED;
    }
    return scan_rewritten(&text, input->numbers, value);
}
