#include "io/table/sample.h"

#include <string.h>

static bool is_number(const xio_sample *s, xio_span field) {
    return xio_is_number(field) &&
           (!xio_has_blank_groups(field) ||
            (s->grouped && xio_may_have_blank_groups(field, s->source->at, s->separator)));
}

/* Sets the row's end and counts its numbers. False if it has only empty fields. */
static bool measure_row(const xio_sample *s, xio_sample_row *r, size_t *line) {
    xio_fields fields = xio_fields_of(r->text, s->separator);
    bool filled = false;
    for (xio_span field; xio_next_field(&fields, &field);) {
        r->numbers += is_number(s, field);
        filled = filled || xio_length(field) > 0;
    }
    r->text.end = fields.at;
    *line += fields.inner_lines;
    return filled;
}

/* Only rows that start within the look-ahead count, so the window's size makes no difference. */
void xio_sample_under(xio_sample *s, char separator, size_t most) {
    const xio_source *source = s->source;
    s->separator = separator;
    s->count = s->long_line = 0;
    size_t line = source->line;
    const char *at = source->at;
    for (; at < source->end && at - source->at <= XTRI_MAX_LINE && s->count < most; line++) {
        xio_span text = xio_trim((xio_span){at, xio_line_end(at, source->end)});
        xio_sample_row next = {.text = {at, source->end},
                               .line = line,
                               .start = at,
                               .start_line = line,
                               .comment =
                                   xio_is_comment(text) || xio_is_segment_header(text, separator)};
        bool filled = true;
        if (next.comment || xio_is_fence(text)) {
            while (text.begin < text.end && (*text.begin == '#' || *text.begin == '>')) {
                text.begin++;
            }
            next.text = text;
            filled = next.comment && xio_length(text) > 0;
        } else {
            filled = measure_row(s, &next, &line);
        }
        const char *end = xio_line_end(next.text.end, source->end);
        if (end - at > XTRI_MAX_LINE) {
            s->long_line = next.line;
            return;
        }
        if (filled) {
            if (next.comment && s->count > 0 && s->rows[s->count - 1].comment) {
                s->count--;
                next.start = s->rows[s->count].start;
                next.start_line = s->rows[s->count].start_line;
            }
            s->rows[s->count++] = next;
        }
        at = xio_after_line_end(end, source->end);
    }
}

bool xio_names_columns(const xio_sample *s, size_t r, char separator, xio_header *header) {
    *header = (xio_header){0};
    return !s->choice.by_position && (s->layout->wanted == 2 || s->choice.count > 0) &&
           xio_match_header(s->rows[r].text, separator, &s->choice, header);
}

size_t xio_first_header(const xio_sample *s, xio_header *header) {
    size_t r = 0;
    while (r < s->count && (s->rows[r].comment || xio_is_numeric_row(s, r) ||
                            !xio_names_columns(s, r, s->separator, header))) {
        r++;
    }
    return r;
}

bool xio_has_numbers_at(const xio_sample *s, size_t r, const size_t *columns, xio_span *numbers) {
    xio_fields fields = xio_fields_of(s->rows[r].text, s->separator);
    size_t first = 0;
    for (xio_span field;
         columns == NULL && xio_next_field(&fields, &field) && xio_length(field) == 0;) {
        first++;
    }
    bool sound = xio_is_numeric_row(s, r);
    for (size_t i = 0; sound && i < s->layout->wanted; i++) {
        const size_t column = columns == NULL ? first + i : columns[i];
        numbers[i] = xio_field_at(s->rows[r].text, s->separator, column);
        sound = is_number(s, numbers[i]);
    }
    return sound;
}

/* The rows from `from` on that have numbers in the columns. If there are any, damaged rows with the
 * same cells count too: cut at blanks they might seem sound, with their columns shifted. */
static size_t count_data_rows(const xio_sample *s, size_t from, const size_t *columns) {
    xio_span numbers[XIO_MAX_WANTED];
    size_t model = from;
    while (model < s->count && !xio_has_numbers_at(s, model, columns, numbers)) {
        model++;
    }
    if (model == s->count) {
        return 0;
    }
    const size_t width = xio_shape_of(s->rows[model].text, s->separator, 0).width;
    size_t count = 0;
    for (size_t r = from; r < s->count; r++) {
        count += xio_has_numbers_at(s, r, columns, numbers) ||
                 (s->separator != ' ' && !s->rows[r].comment && s->rows[r].numbers > 0 &&
                  xio_shape_of(s->rows[r].text, s->separator, 0).width == width);
    }
    return count;
}

/* Best is a header with data under it, then data alone, each by its number of rows. With neither,
 * it is a matter of giving the plainest message. Numbers in a title or in text carry no weight. */
static double rate_separator(const xio_sample *s) {
    xio_header header;
    const size_t header_row = xio_first_header(s, &header);
    const size_t headed =
        header_row < s->count ? count_data_rows(s, header_row + 1, header.columns) : 0;
    if (headed > 0) {
        return (double)(XIO_SAMPLE_ROWS + headed);
    }
    const size_t bare = count_data_rows(s, 0, s->choice.by_position ? s->choice.positions : NULL);
    if (bare > 0) {
        return (double)bare;
    }
    size_t numeric = 0;
    bool numbers = false;
    for (size_t r = 0; r < s->count; r++) {
        numeric += xio_is_numeric_row(s, r);
        numbers = numbers || s->rows[r].numbers > 0;
    }
    const size_t merit =
        8 * numeric + (header_row < s->count ? 4 : 0) + (numbers ? 2 : 0) + (s->separator == ' ');
    return -1 / (double)(1 + merit);
}

bool xio_may_separate(const xio_sample *s, char separator) {
    const size_t held = xio_length(xio_window(s->source));
    return memchr(s->source->at, separator, held < XTRI_MAX_LINE ? held : XTRI_MAX_LINE) != NULL;
}

/* A tie goes to the earlier candidate. */
static void choose_separator(xio_sample *s) {
    static const char candidates[] = ";\t| ,";
    char best = 0;
    double best_rating = 0;
    for (const char *c = candidates; *c != '\0'; c++) {
        if (*c != ' ' && !xio_may_separate(s, *c)) {
            continue;
        }
        xio_sample_under(s, *c, XIO_SAMPLE_ROWS);
        const double rating = rate_separator(s);
        if (best == 0 || rating > best_rating) {
            best_rating = rating;
            best = *c;
        }
    }
    xio_sample_under(s, best, XIO_SAMPLE_ROWS);
}

static size_t count_filled_cells(xio_span row) {
    xio_fields fields = xio_fields_of(row, '\t');
    size_t count = 0;
    for (xio_span field; xio_next_field(&fields, &field);) {
        count += xio_length(field) > 0;
    }
    return count;
}

/* Runs of tabs only line up the columns, and are no empty cells, if every row has one word for each
 * name in the header, or with no header, for each wanted number. */
static void merge_aligning_tabs(xio_sample *s) {
    xio_header header;
    const size_t header_row = xio_first_header(s, &header);
    const bool headed = header_row < s->count;
    if (!headed && s->choice.count > 0) {
        return;
    }
    const size_t width = headed ? count_filled_cells(s->rows[header_row].text) : s->layout->wanted;
    bool gaps = false;
    for (size_t r = headed ? header_row : 0; r < s->count; r++) {
        const xio_span row = s->rows[r].text;
        if (!s->rows[r].comment &&
            (xio_shape_of(row, ' ', 0).width != width || count_filled_cells(row) != width)) {
            return;
        }
        gaps = gaps || (!s->rows[r].comment && xio_shape_of(row, '\t', 0).filled != width);
    }
    if (gaps || !headed) {
        xio_sample_under(s, ' ', XIO_SAMPLE_ROWS);
    }
}

/* Passes empty lines and all but the last of the comments at the top, however many there are. */
static void skip_long_preamble(xio_source *source) {
    for (;;) {
        xio_source_fill(source, 2 * (size_t)XIO_LOOK_AHEAD);
        const char *at = source->at;
        size_t lines = 0;
        while (at < source->end && at - source->at < XTRI_MAX_LINE / 2) {
            const char *end = xio_line_end(at, source->end);
            const xio_span text = xio_trim((xio_span){at, end});
            if (end - at > XTRI_MAX_LINE || (xio_length(text) > 0 && !xio_is_comment(text))) {
                return;
            }
            at = xio_after_line_end(end, source->end);
            lines++;
        }
        if (at == source->end) {
            return;
        }
        source->at = at;
        source->line += lines;
    }
}

bool xio_take_sample(xio_sample *s) {
    skip_long_preamble(s->source);
    const bool may_have_geometries =
        s->layout->dataset != NULL && s->layout->wanted == 2 && s->choice.count == 0;
    if (may_have_geometries && (!xio_find_geometries(s) || s->layout->has_geometries)) {
        return s->source->status == XTRI_OK;
    }
    choose_separator(s);
    if (s->separator == '\t') {
        merge_aligning_tabs(s);
    }
    return xio_try_rivals(s);
}
