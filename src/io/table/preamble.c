/* What stands above a table's data, and so which columns are wanted:
 *
 *     Survey of 2024       titles, passed over with a note
 *     name;lat;lon         the header: the last row above the data that names the columns
 *     ;deg;deg             units
 *     well;52,1;4,3        the first data row, which the others must resemble
 *
 * A row is passed over only if it cannot be taken for a damaged data row. */
#include "io/input/doubts.h"
#include "io/table/sample.h"

static xio_span field_of(const xio_sample *s, size_t r, size_t column) {
    return xio_field_at(s->rows[r].text, s->separator, column);
}

static void set_columns(xio_layout *layout, const size_t *columns) {
    layout->last_column = 0;
    for (size_t i = 0; i < layout->wanted; i++) {
        layout->columns[i] = columns[i];
        layout->last_column = columns[i] > layout->last_column ? columns[i] : layout->last_column;
    }
}

static size_t count_chosen(const xio_sample *s, size_t r, bool (*test)(xio_span)) {
    size_t count = 0;
    for (size_t i = 0; i < s->layout->wanted; i++) {
        count += test(field_of(s, r, s->layout->columns[i]));
    }
    return count;
}

static bool is_like_value(xio_span field) {
    return xio_is_number(field) || (xio_length(field) > 0 && xio_starts_numeral(*field.begin)) ||
           xio_is_one_of(field, "na|n/a|null|none|nil|missing|unknown|error|?") ||
           (xio_length(field) > 0 && *field.begin == '#');
}

static bool is_unit(xio_span field) {
    if (xio_length(field) < 3 || xio_contains(field, "1") || xio_is_number(field)) {
        return xio_is_one_of(field, "m|km|cm|mm|um|nm|ft|in|px|dd|\xc2\xb0|\xb0");
    }
    return (*field.begin == '(' && xio_is_letter(field.begin[1])) || *field.begin == '[' ||
           xio_contains(field, "---") || xio_starts_with(field, "deg") ||
           xio_starts_with(field, "\xc2\xb0") ||
           xio_is_one_of(field, "metre|metres|meter|meters|feet|pixels|unit|units|\xc2\xb5m");
}

/* ---- With a header that names the columns ---------------------------------------------------- */

/* A header just above the data may be a comment, if it is no sentence, and may have a separator of
 * its own. Outside a comment that takes exact names, and between blanks no third word. */
static bool is_foreign_header(const xio_sample *s, size_t r, xio_header *header) {
    if (r + 1 == s->count || !xio_is_numeric_row(s, r + 1) || xio_is_numeric_row(s, r)) {
        return false;
    }
    const size_t words = xio_shape_of(s->rows[r].text, ' ', 0).width;
    const char separators[] = {s->separator, ',', ';', ' '};
    for (size_t i = 0; i < sizeof separators; i++) {
        if (xio_names_columns(s, r, separators[i], header) &&
            header->width == xio_sample_shape(s, r + 1).width &&
            (s->rows[r].comment ? !header->guessed || words <= 2 * header->width
                                : !header->guessed && (separators[i] != ' ' || words == 2))) {
            header->guessed = true;
            return true;
        }
    }
    return false;
}

static size_t find_header(const xio_sample *s, xio_header *header) {
    size_t found = XIO_NO_ROW;
    bool after_numbers = false;
    for (size_t r = 0; r < s->count; r++) {
        xio_header candidate;
        const bool first = found == XIO_NO_ROW && !after_numbers;
        const bool numeric = xio_is_numeric_row(s, r);
        const bool names = (!s->rows[r].comment && (!numeric || first) &&
                            xio_names_columns(s, r, s->separator, &candidate) &&
                            !(candidate.guessed && (after_numbers || numeric))) ||
                           (first && is_foreign_header(s, r, &candidate));
        if (names) {
            found = r;
            *header = candidate;
        } else if (numeric && found != XIO_NO_ROW) {
            break;
        }
        after_numbers = after_numbers || numeric;
    }
    return found;
}

static bool is_unit_or_dash(xio_span field) {
    return is_unit(field) || xio_is_one_of(field, "|-");
}

static bool gives_units(const xio_sample *s, size_t r) {
    return s->rows[r].numbers == 0 && count_chosen(s, r, is_unit) > 0 &&
           count_chosen(s, r, is_unit_or_dash) == s->layout->wanted;
}

static size_t row_after_header(const xio_sample *s, size_t header_row) {
    size_t r = header_row + 1;
    for (; r < s->count; r++) {
        if (s->rows[r].comment) {
            continue;
        }
        if (!gives_units(s, r)) {
            break;
        }
        XIO_NOTE_LINE(xio_at_row(s, r), "passed over %s, which is not data",
                      xio_quote(s->rows[r].text).text);
    }
    return r < s->count ? r : XIO_NO_ROW;
}

/* R's write.table gives no name to its first column, the quoted names of the rows. Nor do R and
 * pandas when they print the rows with their numbers; they indent the header. */
static bool has_row_names(const xio_sample *s, size_t header_row, size_t data_row,
                          const xio_header *header) {
    xio_fields fields = xio_fields_of(s->rows[data_row].text, s->separator);
    xio_span field;
    if (xio_sample_shape(s, data_row).filled != header->width + 1 ||
        !xio_next_field(&fields, &field)) {
        return false;
    }
    if (!fields.quoted) {
        return s->separator == ' ' && xio_starts_with(s->rows[header_row].text, "  ") &&
               !s->rows[header_row].comment && xio_is_one_of(field, "0|1|[1,]");
    }
    for (size_t column = 0; column <= header->columns[0]; column++) {
        (void)xio_next_field(&fields, &field);
    }
    return !fields.quoted;
}

/* Whether the header's columns are the data's. Text at the end of a row may have blanks in it. */
static bool header_fits(const xio_sample *s, size_t data_row, const xio_header *header) {
    const xio_row_shape shape = xio_sample_shape(s, data_row);
    if (shape.filled <= header->width) {
        return s->separator != ' ' || shape.width == header->width ||
               s->rows[data_row].numbers < s->layout->wanted;
    }
    return s->layout->last_column + 1 == s->layout->wanted && shape.numbers <= header->width &&
           !xio_is_number(field_of(s, data_row, shape.filled - 1));
}

static bool use_header(xio_sample *s, size_t header_row, xio_header *header, size_t *data_row) {
    xio_layout *layout = s->layout;
    if (header->repeated) {
        return XIO_REFUSE(xio_at_row(s, header_row),
                          "the header %s names more than one column for a coordinate; pick them by "
                          "position, as in --columns 1,2",
                          xio_quote(s->rows[header_row].text).text);
    }
    set_columns(layout, header->columns);
    *data_row = row_after_header(s, header_row);
    const bool row_names =
        *data_row != XIO_NO_ROW && has_row_names(s, header_row, *data_row, header);
    s->names = xio_names_of(s->rows[header_row].text, header->separator, row_names,
                            s->rows[header_row].line);
    if (row_names) {
        for (size_t i = 0; i < layout->wanted; i++) {
            header->columns[i]++;
        }
        header->width++;
        set_columns(layout, header->columns);
    }
    if (*data_row != XIO_NO_ROW && !header_fits(s, *data_row, header)) {
        return XIO_REFUSE(xio_at_row(s, *data_row),
                          "the row has %zu fields, but the header on line %zu has %zu; put quotes "
                          "around fields that hold a separator or a decimal comma, or pick the "
                          "columns by position, as in --columns 1,2",
                          xio_sample_shape(s, *data_row).filled, s->rows[header_row].line,
                          header->width);
    }
    for (size_t r = 0; r < header_row; r++) {
        if (xio_is_numeric_row(s, r) && xio_sample_shape(s, r).width == header->width &&
            count_chosen(s, r, xio_is_number) == layout->wanted) {
            return XIO_REFUSE(xio_at_row(s, header_row),
                              "the header %s comes after data on line %zu; remove one of them, or "
                              "start at the header with --skip %zu",
                              xio_quote(s->rows[header_row].text).text, s->rows[r].line,
                              s->rows[header_row].line - 1);
        }
    }
    const bool in_order = layout->columns[0] == 0 && layout->columns[1] == 1 && header->width == 2;
    if (header->guessed && !in_order && s->choice.count == 0) {
        XIO_NOTE_LINE(xio_at_row(s, header_row),
                      "by this header, x is column %zu and y is column %zu; --columns picks others",
                      layout->columns[0] + 1, layout->columns[1] + 1);
    }
    return true;
}

/* A sentence such as "Map of the x and y positions" above bare pairs. */
static bool is_prose(const xio_sample *s, size_t header_row, const xio_header *header) {
    const size_t r = xio_next_numeric(s, header_row + 1);
    return s->choice.count == 0 && s->separator == ' ' && r != XIO_NO_ROW && header->width > 3 &&
           header->columns[0] < header->columns[1] && xio_sample_shape(s, r).width == 2;
}

/* ---- Without one ----------------------------------------------------------------------------- */

/* A spreadsheet's table need not start in its first column. */
static size_t empty_leading_columns(const xio_sample *s) {
    size_t least = SIZE_MAX;
    for (size_t r = 0; r < s->count; r++) {
        xio_fields fields = xio_fields_of(s->rows[r].text, s->separator);
        size_t empty = 0;
        for (xio_span field; xio_next_field(&fields, &field) && xio_length(field) == 0;) {
            empty++;
        }
        least = !s->rows[r].comment && empty < least ? empty : least;
    }
    return least == SIZE_MAX ? 0 : least;
}

/* "Survey 2024" starts with a capitalised word where x would be, which no slip makes of a number.
 */
static bool is_heading(const xio_sample *s, size_t r) {
    const xio_span word = field_of(s, r, 0);
    bool heading = s->separator == ' ' && s->layout->by_default && !xio_is_numeric_row(s, r) &&
                   xio_length(word) >= 3 && *word.begin >= 'A' && *word.begin <= 'Z' &&
                   !is_like_value(word);
    for (const char *at = word.begin; heading && at < word.end; at++) {
        heading = !xio_is_digit(*at);
    }
    return heading;
}

/* Whether a row above the first sound data row may be a damaged one. */
static bool may_be_data(const xio_sample *s, size_t r, size_t data_row) {
    const xio_span text = xio_trim(s->rows[r].text);
    bool has_word = false;
    bool has_digit = false;
    for (const char *at = text.begin; at < text.end; at++) {
        has_word = has_word || (at > text.begin && xio_is_letter(at[-1]) && xio_is_letter(*at));
        has_digit = has_digit || xio_is_digit(*at);
    }
    if (has_digit && !has_word && !xio_is_letter(*text.begin) && *text.begin != '"') {
        return true;
    }
    const xio_span first = field_of(s, r, 0);
    const bool set_apart = s->rows[r + 1].line > s->rows[r].line + 1;
    const bool label = xio_length(first) > 0 && first.end[-1] == ':';
    if (has_word && !is_like_value(first) && (set_apart || label || is_heading(s, r))) {
        return false;
    }
    const size_t values = count_chosen(s, r, is_like_value);
    const xio_row_shape shape = xio_sample_shape(s, r);
    const xio_row_shape data = xio_sample_shape(s, data_row);
    if (values == s->layout->wanted ||
        (xio_is_numeric_row(s, r) && shape.width <= data.width + 1)) {
        return true;
    }
    return values > 0 ? shape.width <= data.width
                      : s->rows[r].numbers > 0 && shape.filled == data.filled;
}

static bool is_empty(xio_span field) {
    return xio_length(field) == 0;
}

/* Titles do not follow a header. One with the usual names is certain; one that only has the data's
 * width makes data of a row with a gap. */
static bool follows_header(const xio_sample *s, size_t r, size_t data_row) {
    size_t above = r;
    while (above > 0 && (s->rows[above - 1].comment || gives_units(s, above - 1))) {
        above--;
    }
    const size_t width = xio_sample_shape(s, data_row).width;
    if (above-- == 0 || gives_units(s, r) || xio_sample_shape(s, above).filled != width) {
        return false;
    }
    xio_header header;
    return (xio_match_header(s->rows[above].text, s->separator, &(xio_choice){0}, &header) &&
            !header.guessed) ||
           (s->separator != ' ' && xio_sample_shape(s, r).width == width &&
            count_chosen(s, r, is_empty) > 0);
}

/* Refuses a header of unusual names if it speaks against taking the first two columns. */
static bool check_unusual_header(const xio_sample *s, size_t r, size_t data_row) {
    const size_t width = xio_sample_shape(s, data_row).filled;
    xio_header header;
    (void)xio_names_columns(s, r, s->separator, &header);
    const bool labels = xio_is_label(field_of(s, r, s->layout->columns[0]));
    if (header.width == width &&
        (header.partial || (labels && width > s->layout->last_column + 1))) {
        return XIO_REFUSE(xio_at_row(s, r),
                          "the header %s does not say which columns are x and y; pick them by name "
                          "or position, as in --columns 2,3",
                          xio_quote(s->rows[r].text).text);
    }
    return true;
}

static size_t first_row(const xio_sample *s) {
    size_t r = 0;
    while (r < s->count && s->rows[r].comment) {
        r++;
    }
    return r < s->count ? r : XIO_NO_ROW;
}

/* Sets the first data row, and the row above which all are titles. */
static bool use_positions(xio_sample *s, size_t *data_row, size_t *title_end) {
    xio_layout *layout = s->layout;
    size_t columns[XIO_MAX_WANTED];
    const size_t offset = s->names.offset + empty_leading_columns(s);
    for (size_t i = 0; i < layout->wanted; i++) {
        columns[i] = s->choice.by_position ? s->choice.positions[i] : offset + i;
    }
    set_columns(layout, columns);
    layout->by_default = !s->choice.by_position;

    size_t sound = xio_next_numeric(s, 0);
    while (sound != XIO_NO_ROW && count_chosen(s, sound, xio_is_number) < layout->wanted) {
        sound = xio_next_numeric(s, sound + 1);
    }
    if (sound == XIO_NO_ROW) { /* reading will fail, at the row that is most like data */
        *data_row = xio_next_numeric(s, 0) != XIO_NO_ROW ? xio_next_numeric(s, 0) : first_row(s);
        *title_end = 0;
        return true;
    }
    *data_row = *title_end = sound;
    for (size_t r = 0; r < sound; r++) {
        if (s->rows[r].comment) {
            continue;
        }
        if (r + 1 == sound && xio_parse_natural(xio_trim(s->rows[r].text), &layout->count)) {
            layout->counted = true;
            layout->count_line = s->rows[r].line;
            *title_end = r;
        } else if (may_be_data(s, r, sound) || follows_header(s, r, sound)) {
            *data_row = r;
            *title_end = 0;
            return true;
        } else if (r + 1 == sound && layout->by_default && !check_unusual_header(s, r, sound)) {
            return false;
        }
    }
    return true;
}

/* ---- The whole ------------------------------------------------------------------------------- */

static void note_titles(const xio_sample *s, size_t end) {
    const size_t first = first_row(s);
    size_t count = 0;
    for (size_t r = 0; r < end; r++) {
        count += !s->rows[r].comment;
    }
    if (count == 1) {
        XIO_NOTE_LINE(xio_at_row(s, first), "took %s for a title or a header, not for data",
                      xio_quote(s->rows[first].text).text);
    } else if (count > 1) {
        XIO_NOTE_LINE(xio_at_row(s, first), "took %zu lines from %s on for titles, not for data",
                      count, xio_quote(s->rows[first].text).text);
    }
}

/* Whatever chose x and y, the last row of the data's width above it may name the other columns. */
void xio_find_names(xio_sample *s, size_t data_row) {
    for (size_t r = data_row; s->names.width == 0 && r-- > 0;) {
        const xio_names names = xio_names_of(s->rows[r].text, s->separator, 0, s->rows[r].line);
        if (!gives_units(s, r) && names.width == xio_sample_shape(s, data_row).width) {
            s->names = names;
        }
    }
}

bool xio_find_data(xio_sample *s, size_t *data_row) {
    xio_header header = {0};
    size_t title_end = find_header(s, &header);
    bool ok;
    if (title_end != XIO_NO_ROW && !is_prose(s, title_end, &header)) {
        ok = use_header(s, title_end, &header, data_row);
    } else if (s->choice.count > 0 && !s->choice.by_position && s->count > 0) {
        return XIO_REFUSE(
            xio_at_row(s, 0),
            "no header has the columns %s; the table starts with %s; check the names, "
            "or give positions from 1",
            xio_quote(xio_span_of(s->source->input->columns)).text,
            xio_quote(s->rows[0].text).text);
    } else {
        ok = use_positions(s, data_row, &title_end);
    }
    if (ok) {
        note_titles(s, title_end);
    }
    return ok;
}

/* ",0,1" heads a data frame that was saved with its index, which is then no coordinate. */
void xio_pass_frame_header(xio_sample *s) {
    bool indexed = false;
    if (s->count > 1 && !s->rows[0].comment &&
        xio_frame_header_width(s->rows[0].text, &indexed) > 0 && indexed &&
        !is_empty(field_of(s, 1, 0))) {
        XIO_NOTE_LINE(
            xio_at_row(s, 0),
            "took this line for a data frame's header, and the first column for its index");
        s->source->at = s->rows[1].start;
        s->source->line = s->rows[1].start_line;
        s->names.offset = 1;
        xio_sample_under(s, s->separator, XIO_SAMPLE_ROWS);
    }
}
