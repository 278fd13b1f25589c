/* The columns of a table beside x and y: the heights, those that were asked for, and the rest. */
#include "io/input/doubts.h"
#include "io/table/sample.h"

#include <string.h>

static bool is_coordinate(const xio_layout *layout, size_t column) {
    for (size_t i = 0; i < layout->wanted; i++) {
        if (layout->columns[i] == column) {
            return true;
        }
    }
    return false;
}

/* Counts the numbers in the model row, and finds the last. */
static size_t count_numbers(const xio_sample *s, size_t model, size_t *last) {
    xio_fields fields = xio_fields_of(s->rows[model].text, s->separator);
    size_t count = 0;
    xio_span field;
    for (size_t column = 0; xio_next_field(&fields, &field); column++) {
        if (column >= s->names.offset && xio_is_number(field)) {
            *last = column;
            count++;
        }
    }
    return count;
}

/* By the header, or else the third of three numbers. */
static size_t find_heights(const xio_sample *s, size_t model, const xio_names *names) {
    xio_layout *layout = s->layout;
    size_t column = xio_find_heights(names, &layout->guessed_heights);
    if (column != XIO_NOWHERE && !is_coordinate(layout, column)) {
        return column;
    }
    layout->guessed_heights = true;
    return layout->wanted == 2 && count_numbers(s, model, &column) == 3 &&
                   !is_coordinate(layout, column) && !xio_is_label(xio_name_at(names, column))
               ? column
               : XIO_NOWHERE;
}

bool xio_choose_columns(const xio_sample *s, size_t model, const xio_names *names) {
    xio_layout *layout = s->layout;
    xio_gathering *gathering = layout->dataset->gathering;
    size_t last;
    layout->numeric_columns = count_numbers(s, model, &last);
    for (size_t i = 0; i < gathering->count; i++) {
        xio_wanted *wanted = &gathering->wanted[i];
        if (!wanted->asked && s->source->input->keep == XTRI_KEEP_NOTHING) {
            continue;
        }
        size_t column = wanted->position;
        if (column == XIO_NOWHERE && wanted->asked &&
            !xio_find_name(s->source, names, wanted->column, &column)) {
            return false;
        }
        if (column == XIO_NOWHERE && xio_wants_heights(wanted)) {
            column = find_heights(s, model, names);
        }
        if (column < layout->width || (column != XIO_NOWHERE && column < names->width)) {
            wanted->offered = true;
            layout->extras[layout->extra_count++] = (struct xio_extra){wanted, column};
        }
    }
    gathering->mark = layout->mark;
    const size_t width = names->width > layout->filled ? names->width : layout->filled;
    xio_fields header = names->fields;
    for (size_t column = 0; gathering->keeps_all && column < width; column++) {
        char position[24];
        xio_span name = xio_span_of("");
        (void)(column >= names->offset && xio_next_name(&header, column - names->offset, &name));
        if (is_coordinate(layout, column)) {
            continue;
        }
        const size_t before = layout->dataset->column_count;
        (void)snprintf(position, sizeof position, "%zu", column + 1);
        const xio_span candidates[2] = {name, xio_span_of(position)};
        for (int i = xio_length(name) == 0; i < 2 && layout->dataset->column_count == before; i++) {
            if (!xio_keep_text(s->source, layout->dataset, candidates[i], 0, xio_span_of(""))) {
                return false;
            }
        }
        if (layout->dataset->column_count > before) {
            layout->kept[before] = column;
        }
    }
    return true;
}

/* A letter of the list, alone or at the end of a number. */
static bool ends_in(xio_span field, const char *letters) {
    return xio_length(field) > 0 && field.end[-1] != '\0' &&
           strchr(letters, field.end[-1]) != NULL &&
           (xio_length(field) == 1 || xio_starts_numeral(*field.begin));
}

static void add_to_glimpse(const xio_sample *s, xio_span row, xio_glimpse *glimpse) {
    const xtri_input exact = {.decimal = s->layout->mark};
    xio_value *value = &s->source->values[0];
    double *cells = glimpse->cells[glimpse->rows++];
    for (size_t c = 0; c < XIO_GLIMPSE_COLUMNS; c++) {
        cells[c] = NAN;
    }
    bool latitude = false, longitude = false;
    xio_fields fields = xio_fields_of(row, s->separator);
    xio_span field;
    for (size_t column = 0; xio_next_field(&fields, &field); column++) {
        const size_t c = column - s->layout->columns[0];
        if (c < XIO_GLIMPSE_COLUMNS &&
            xio_scan_field(field, s->layout->mark, &exact, value) == XTRI_NUMERAL_OK) {
            cells[c] = value->number.nearest;
        }
        latitude = latitude || ends_in(field, "NSns");
        longitude = longitude || ends_in(field, "EWOewo");
    }
    glimpse->rows_with_hemispheres += latitude && longitude;
}

/* Data frames write every float with a point, so a first row of bare 0 and 1 stands out. */
static bool check_frame_header(const xio_sample *s, size_t first) {
    const xio_layout *layout = s->layout;
    bool indexed;
    if (first > 0 || xio_frame_header_width(s->rows[first].text, &indexed) == 0 || s->count < 4) {
        return true;
    }
    size_t marked = 0;
    for (size_t r = 1; r < s->count; r++) {
        const xio_span x = xio_field_at(s->rows[r].text, s->separator, layout->columns[0]);
        const xio_span y = xio_field_at(s->rows[r].text, s->separator, layout->columns[1]);
        marked += memchr(x.begin, layout->mark, xio_length(x)) != NULL &&
                  memchr(y.begin, layout->mark, xio_length(y)) != NULL;
    }
    const size_t line = s->source->line = s->rows[first].line;
    if (layout->by_default && marked >= s->count - 1 - s->count / 20) {
        return XIO_REFUSE(s->source,
                          "%s looks like a data frame's header; pass over it with --skip %zu, or "
                          "keep it as a point with --columns 1,2",
                          xio_quote(s->rows[first].text).text, line);
    }
    XIO_NOTE_LINE(s->source,
                  "took this line for a point; if it is a data frame's header, use --skip %zu",
                  line);
    return true;
}

/* "620 000,50" between blanks: y always has three digits, at times with a zero before them. */
static bool may_be_cut_in_groups(const xio_sample *s, size_t first) {
    bool fits = s->separator == ' ', leading_zero = false;
    for (size_t r = first; fits && r < s->count; r++) {
        xio_span words[2];
        if (xio_is_numeric_row(s, r) && xio_split_words(s->rows[r].text, words, 2) >= 2) {
            const xio_span both = {words[0].begin, words[1].end};
            fits = xio_has_blank_groups(both) && xio_is_number(both);
            leading_zero = leading_zero || (fits && *words[1].begin == '0');
        }
    }
    return fits && leading_zero;
}

bool xio_check_sample(const xio_sample *s, size_t first) {
    const xio_layout *layout = s->layout;
    if (!check_frame_header(s, first)) {
        return false;
    }
    if (!layout->by_default || layout->filled <= layout->last_column + 1) {
        return true;
    }
    xio_glimpse glimpse = {0};
    for (size_t r = first; r < s->count && glimpse.rows < XIO_GLIMPSE_ROWS; r++) {
        if (xio_is_numeric_row(s, r)) {
            add_to_glimpse(s, s->rows[r].text, &glimpse);
        }
    }
    s->source->line = layout->first_line;
    if (may_be_cut_in_groups(s, first)) {
        return XIO_REFUSE(s->source,
                          "blanks seem to group thousands as well as to separate columns; "
                          "put tabs between the columns, or cut at every blank with --columns 1,2");
    }
    return xio_check_columns(s->source, &glimpse);
}

/* In a quoted field, two quotes stand for one. */
static void undouble_quotes(xio_texts *texts) {
    char *into = texts->bytes + texts->starts[texts->count - 1];
    for (const char *at = into; *at != '\0'; at++) {
        *into++ = *at;
        at += at[0] == '"' && at[1] == '"';
    }
    *into = '\0';
}

bool xio_keep_fields(xio_source *source, const xio_layout *layout, xio_span row, size_t first) {
    xtri_dataset *dataset = layout->dataset;
    xio_fields fields = xio_fields_of(row, layout->separator);
    xio_span field;
    for (size_t column = 0, k = 0; k < dataset->column_count && xio_next_field(&fields, &field);
         column++) {
        if (layout->kept[k] != column) {
            continue;
        }
        xio_column *kept = &dataset->columns[k++];
        if (!xio_keep_in(source, dataset, kept, first, field)) {
            return false;
        }
        if (fields.quoted && xtri_points_count(dataset->points) > first) {
            undouble_quotes(&kept->texts);
        }
    }
    return true;
}

void xio_note_columns(xio_source *source, const xio_layout *layout) {
    const struct xio_extra *first = layout->extras;
    const bool heights = layout->extra_count > 0 && !first->wanted->asked &&
                         layout->guessed_heights && xio_heights_so_far(layout->dataset) != NULL;
    const size_t x = layout->columns[0] + 1, y = layout->columns[1] + 1;
    const bool guessed = layout->by_default && layout->wanted == 2 && layout->numeric_columns > 2;
    if (guessed && heights) {
        XIO_NOTE(source,
                 "took columns %zu and %zu for x and y, and column %zu for heights; --columns and "
                 "--z pick others",
                 x, y, first->column + 1);
    } else if (guessed) {
        XIO_NOTE(source, "took columns %zu and %zu for x and y; --columns picks others", x, y);
    } else if (heights) {
        XIO_NOTE(source, "took column %zu for heights; --z picks another", first->column + 1);
    }
}
