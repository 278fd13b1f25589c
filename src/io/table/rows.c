/* Reads the rows of one chunk of a table. */
#include "io/table/rows.h"

#include "predicates/points/values.h"

static inline bool add_row(xio_chunk *s) {
    xio_value *v = s->values;
    for (size_t i = 0; i < s->layout->extra_count; i++) {
        const xio_value *extra = &v[s->layout->wanted + i];
        if (!xio_check(&s->cursor, xtri_values_add_number(&(xtri_values){s->lists[1 + i]},
                                                          &extra->number, extra->rational))) {
            return false;
        }
    }
    if (s->layout->wanted == 1) {
        xtri_number_get(v->rational, &v->number, v->rational);
        return xio_check(&s->cursor, xtri_points_add_turn(s->lists[0], v->rational));
    }
    for (const xio_value *end = v + s->layout->wanted; v < end; v += 2) {
        if (!xio_check(&s->cursor, xtri_points_add_numbers(s->lists[0], &v[0].number, v[0].rational,
                                                           &v[1].number, v[1].rational))) {
            return false;
        }
    }
    return true;
}

/* ---- The quick way, for rows of bare numbers and words --------------------------------------- */

static inline const char *skip_blanks(const char *at, const char *end, char separator) {
    while (at < end && (*at == ' ' || (*at == '\t' && separator != '\t'))) {
        at++;
    }
    return at;
}

/* The end of a field that is not wanted, or NULL if it needs care. */
static inline const char *skip_field(const char *at, const char *end, char separator) {
    const char *start = at;
    for (; at < end && *at != separator; at++) {
        if ((unsigned char)*at <= '#' && *at != ' ') {
            const bool ends = xio_is_line_end(*at) || (*at == '\t' && separator == ' ');
            return ends && (at > start || separator != ' ') ? at : NULL;
        }
    }
    return at;
}

/* Scans a row of exactly the layout's width into `values`, and returns the start of the next; NULL
 * if the row needs care. `slots` gives each column's place in `values`, or -1. */
static inline const char *scan_clean_row(const xio_layout *layout, const int8_t *slots,
                                         xtri_numbers numbers, const char *at, const char *end,
                                         xio_value *values) {
    const char separator = layout->separator;
    for (size_t column = 0;;) {
        at = skip_blanks(at, end, separator);
        if (slots[column] < 0) {
            at = skip_field(at, end, separator);
        } else {
            xio_value *value = &values[slots[column]];
            if (xtri_number_scan(&at, end, numbers, &value->number, value->rational) !=
                XTRI_NUMERAL_OK) {
                return NULL;
            }
        }
        if (at == NULL || at == end) {
            return NULL;
        }
        if (++column == layout->width) {
            break;
        }
        at = *at == separator || separator == ' ' ? at : skip_blanks(at, end, separator);
        if (at == end || (*at != separator && (separator != ' ' || *at != '\t'))) {
            return NULL;
        }
        at++;
    }
    at = *at == '\n' ? at : skip_blanks(at, end, separator);
    return at < end && xio_is_line_end(*at) ? xio_after_line_end(at, end) : NULL;
}

enum {
    WIDEST_CLEAN_ROW = 256
};

static size_t column_of_value(const xio_layout *layout, size_t i) {
    return i < layout->wanted ? layout->columns[i] : layout->extras[i - layout->wanted].column;
}

/* False if the quick way is closed to this layout. */
static bool assign_slots(const xio_layout *layout, int8_t slots[WIDEST_CLEAN_ROW]) {
    if (layout->mark != '.' || layout->separator == XIO_COMMA_AND_BLANK ||
        layout->width > WIDEST_CLEAN_ROW || xio_keeps_fields(layout)) {
        return false;
    }
    for (size_t column = 0; column < WIDEST_CLEAN_ROW; column++) {
        slots[column] = -1;
    }
    for (size_t i = 0; i < layout->wanted + layout->extra_count; i++) {
        const size_t column = column_of_value(layout, i);
        if (column >= layout->width || slots[column] >= 0) {
            return false;
        }
        slots[column] = (int8_t)i;
    }
    return true;
}

static bool read_clean_rows(xio_chunk *s, const int8_t *slots) {
    const xtri_numbers numbers = s->cursor.input->numbers;
    while (s->cursor.at < s->stop && *s->cursor.at != '`' && *s->cursor.at != '>') {
        const char *at = s->cursor.at;
        const char *next = scan_clean_row(s->layout, slots, numbers, at, s->cursor.end, s->values);
        if (next == NULL || next - at > XTRI_MAX_LINE) {
            break;
        }
        if (!add_row(s)) {
            return false;
        }
        s->cursor.at = next;
        s->cursor.line++;
    }
    return true;
}

/* ---- The careful way ------------------------------------------------------------------------- */

static bool refuse_field(xio_chunk *s, xio_span field, size_t column, xtri_numeral verdict) {
    const xio_layout *layout = s->layout;
    xio_source *source = &s->cursor;
    if (xio_length(field) == 0) {
        return XIO_REFUSE(source,
                          "column %zu is empty; fill it in, remove the row, or pick other columns "
                          "with --columns",
                          column + 1);
    }
    if (verdict != XTRI_NUMERAL_MALFORMED) {
        return xio_refuse_numeral(source, field, verdict);
    }
    const xio_spelling spelling = xio_spelling_of(field);
    if (spelling == XIO_DOUBTFUL_POINT || spelling == XIO_DOUBTFUL_COMMA) {
        return XIO_REFUSE(
            source,
            "%s is ambiguous: its %s could be a decimal mark or group thousands; name "
            "the decimal mark with --decimal point or --decimal comma",
            xio_quote(field).text, spelling == XIO_DOUBTFUL_POINT ? "point" : "comma");
    }
    if (spelling == XIO_POINT || spelling == XIO_COMMA) {
        return XIO_REFUSE(source,
                          "%s is not a number in a table with decimal %ss; use one decimal mark "
                          "throughout, and name it with --decimal",
                          xio_quote(field).text, layout->mark == '.' ? "point" : "comma");
    }
    if (xio_starts_numeral(*field.begin) && (xio_contains(field, "\xb0") || field.end[-1] == '\'' ||
                                             xio_contains(field, "\xe2\x80\xb2"))) {
        return XIO_REFUSE(
            source,
            "%s in column %zu is not a number; convert degrees, minutes and seconds, or "
            "a hemisphere, to signed decimal degrees, or pick other columns with --columns",
            xio_quote(field).text, column + 1);
    }
    if ((layout->by_default || layout->by_position) && source->line <= layout->first_line) {
        return XIO_REFUSE(source,
                          "%s in column %zu is not a number; correct it, pick other columns with "
                          "--columns, or if the line is a title, pass over it with --skip %zu",
                          xio_quote(field).text, column + 1, source->line);
    }
    return XIO_REFUSE(source, "%s in column %zu is not a number; correct it or remove the row",
                      xio_quote(field).text, column + 1);
}

/* A row of another width is sound only if its numbers stand where the first row's do. */
static bool check_width(xio_chunk *s, xio_span row, size_t width) {
    const xio_layout *layout = s->layout;
    if (width == layout->width || layout->by_position) {
        return true;
    }
    const xio_row_shape shape = xio_shape_of(row, layout->separator, layout->last_column);
    if (shape.numbers == layout->numbers ||
        (width > layout->width && shape.filled <= layout->width)) {
        return true;
    }
    return XIO_REFUSE(&s->cursor,
                      "the row has %zu fields, but line %zu has %zu, so its columns are in doubt; "
                      "correct it, or pick columns by position, as in --columns 1,2",
                      width, layout->first_line, layout->width);
}

/* A gap in heights that nobody asked for is filled with 0, and remembered. */
static bool read_extras(xio_chunk *s, const xio_span *chosen) {
    const xio_layout *layout = s->layout;
    for (size_t i = 0; i < layout->extra_count; i++) {
        const struct xio_extra *extra = &layout->extras[i];
        const xio_span field = chosen[i].begin != NULL ? chosen[i] : xio_span_of("");
        xio_value *value = &s->values[layout->wanted + i];
        const xtri_numeral verdict = xio_scan_field(field, layout->mark, s->cursor.input, value);
        if (verdict == XTRI_NUMERAL_OK) {
            continue;
        }
        if (extra->wanted->asked) {
            return verdict == XTRI_NUMERAL_MALFORMED && !xio_is_number(field)
                       ? XIO_REFUSE(&s->cursor,
                                    "%s in column %zu is not a number; correct it, or pick another "
                                    "column for %s",
                                    xio_quote(field).text, extra->column + 1, extra->wanted->name)
                       : refuse_field(s, field, extra->column, verdict);
        }
        value->number = (xtri_number){0, 0, XTRI_FORM_DOUBLE};
        if (!s->remarks.has_gap) {
            s->remarks.has_gap = true;
            s->remarks.gap_point = s->lists[0]->count;
            s->remarks.gap_line = s->cursor.line;
        }
    }
    return true;
}

static bool read_fields(xio_chunk *s, xio_span row, const xio_span *chosen, size_t width) {
    const xio_layout *layout = s->layout;
    const bool turns = layout->wanted == 2 && layout->width == 1 && layout->numbers == 1;
    if (width <= layout->last_column) {
        return XIO_REFUSE(&s->cursor,
                          "the row %s is too short: it has %zu field%s where %zu are needed; "
                          "complete or remove it%s",
                          xio_quote(row).text, width, width == 1 ? "" : "s",
                          layout->last_column + 1,
                          turns ? ", or if these are turns, use --from turns" : "");
    }
    for (size_t i = 0; i < layout->wanted; i++) {
        if (xio_has_blank_groups(chosen[i]) &&
            !xio_may_have_blank_groups(chosen[i], row.begin, layout->separator)) {
            return xio_refuse_numeral(&s->cursor, chosen[i], XTRI_NUMERAL_MALFORMED);
        }
        const xtri_numeral verdict =
            xio_scan_field(chosen[i], layout->mark, s->cursor.input, &s->values[i]);
        if (verdict != XTRI_NUMERAL_OK) {
            return refuse_field(s, chosen[i], layout->columns[i], verdict);
        }
    }
    return check_width(s, row, width) && read_extras(s, chosen + layout->wanted) && add_row(s) &&
           (!xio_keeps_fields(layout) ||
            xio_keep_fields(&s->cursor, layout, row, s->lists[0]->count - 1));
}

/* "#3,1.5,2.5" may be a row whose name starts with #, and "###,2.5" a cell too narrow to show. */
static bool hides_row(const xio_layout *layout, xio_span comment) {
    if (xio_length(comment) < 2 || xio_is_blank(comment.begin[1])) {
        return false;
    }
    comment.begin++;
    const xio_row_shape shape = xio_shape_of(comment, layout->separator, layout->last_column);
    return shape.width == layout->width && shape.numbers > 0 &&
           shape.numbers + 1 >= layout->numbers;
}

static bool read_any_row(xio_chunk *s) {
    const xio_layout *layout = s->layout;
    xio_source *cursor = &s->cursor;
    xio_span row = {cursor->at, xio_line_end(cursor->at, cursor->end)};
    const xio_span trimmed = xio_trim(row);
    xio_span chosen[XIO_MAX_WANTED] = {0};
    xio_fields fields = xio_fields_of(xio_window(cursor), layout->separator);
    size_t width = 0;
    bool filled = false;
    const bool starts_segment = xio_is_segment_header(trimmed, layout->separator);
    if (!xio_is_comment(trimmed) && !xio_is_fence(trimmed) && !starts_segment) {
        for (xio_span field; xio_next_field(&fields, &field); width++) {
            for (size_t i = 0; i < layout->wanted + layout->extra_count; i++) {
                chosen[i] = column_of_value(layout, i) == width ? field : chosen[i];
            }
            filled = filled || xio_length(field) > 0;
        }
        row.end = fields.at;
    }
    if (xio_length(row) > XTRI_MAX_LINE) {
        return xio_refuse_long_line(cursor);
    }
    if (filled && !read_fields(s, row, chosen, width)) {
        return false;
    }
    s->remarks.commented += xio_is_comment(trimmed) && hides_row(layout, trimmed);
    s->remarks.segments += starts_segment;
    s->remarks.spanning += fields.inner_lines > 0;
    cursor->at = xio_after_line_end(row.end, cursor->end);
    cursor->line += 1 + fields.inner_lines;
    return true;
}

xtri_status xio_read_chunk(void *chunks, size_t task, unsigned worker) {
    (void)worker;
    xio_chunk *s = (xio_chunk *)chunks + task;
    int8_t slots[WIDEST_CLEAN_ROW];
    const bool quick = assign_slots(s->layout, slots);
    bool ok = true;
    while (ok && s->cursor.at < s->stop) {
        ok = (!quick || read_clean_rows(s, slots)) && (s->cursor.at >= s->stop || read_any_row(s));
    }
    return XTRI_OK;
}
