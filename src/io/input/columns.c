#include "io/input/columns.h"

#include "io/table/table.h"
#include "io/text/json_tree.h"
#include "predicates/points/values.h"

#include <math.h>

bool xio_begin_gathering(xio_source *source, xtri_dataset *dataset, xio_gathering *gathering) {
    const xtri_input *input = source->input;
    *gathering = (xio_gathering){
        .count = 1,
        .wanted = {{XTRI_COLUMN_HEIGHT, XTRI_COLUMN_HEIGHT, .position = XIO_NOWHERE}},
        .keeps_all = input->keep == XTRI_KEEP_ALL,
        .mark = '.'};
    dataset->gathering = gathering;
    for (size_t i = 0; i < input->added_count; i++) {
        const struct xio_added_column *added = &input->added[i];
        uint64_t position = 0;
        (void)xio_parse_natural(xio_span_of(added->column), &position);
        const bool heights = strcmp(added->name, XTRI_COLUMN_HEIGHT) == 0;
        gathering->wanted[heights ? 0 : gathering->count++] =
            (xio_wanted){added->name, added->column,
                         position > 0 ? (size_t)position - 1 : XIO_NOWHERE, .asked = true};
    }
    bool ok = true;
    for (size_t i = 0; ok && i < gathering->count; i++) {
        ok = xio_check(source, xtri_values_new(&gathering->wanted[i].values));
    }
    return ok;
}

/* ---- Numbers --------------------------------------------------------------------------------- */

static xtri_numeral scan_cell(xio_cell cell, xtri_numbers numbers, xio_value *value) {
    if (cell.text.begin != NULL) {
        return xio_scan_value(cell.text, numbers, value);
    }
    const double rounded = numbers == XTRI_NUMBERS_FLOAT ? (float)cell.number : cell.number;
    value->number = (xtri_number){rounded + 0.0, 0, XTRI_FORM_DOUBLE};
    return isfinite(rounded) ? XTRI_NUMERAL_OK : XTRI_NUMERAL_NOT_FINITE;
}

bool xio_add_cells(xio_source *source, xio_cell x, xio_cell y, xtri_points *points) {
    if (x.text.begin != NULL) {
        return xio_read_point(source, x.text, y.text, points);
    }
    if (scan_cell(x, source->input->numbers, &source->values[0]) != XTRI_NUMERAL_OK ||
        scan_cell(y, source->input->numbers, &source->values[1]) != XTRI_NUMERAL_OK) {
        return XIO_REFUSE(
            source, "point %zu is not finite, or too large for its type; correct or remove it",
            points->count);
    }
    return xio_add_point(source, points);
}

bool xio_offer(xio_source *source, xio_wanted *wanted, size_t first, size_t end, xio_cell cell) {
    wanted->offered = true;
    if (xtri_values_count(wanted->values) != first || first == end) {
        return true;
    }
    xio_value *value = &source->values[0];
    const xtri_numeral verdict = scan_cell(cell, source->input->numbers, value);
    if (verdict != XTRI_NUMERAL_OK) {
        wanted->gap_line = source->line;
        return !wanted->asked ||
               XIO_REFUSE(source, "the %s of point %zu, %s, %s; correct it, or pick another column",
                          wanted->name, first,
                          cell.text.begin != NULL ? xio_quote(cell.text).text : "in binary",
                          xtri_numeral_message(verdict));
    }
    bool ok = true;
    for (; ok && first < end; first++) {
        ok = xio_check(source,
                       xtri_values_add_number(wanted->values, &value->number, value->rational));
    }
    return ok;
}

bool xio_offer_field(xio_source *source, xtri_dataset *dataset, xio_cell cell, size_t position,
                     bool is_height) {
    bool ok = true;
    for (size_t i = 0; ok && i < xio_wanted_count(dataset); i++) {
        xio_wanted *wanted = &dataset->gathering->wanted[i];
        ok = xio_position_of(wanted, is_height ? position : XIO_NOWHERE) != position ||
             xio_offer(source, wanted, dataset->points->count - 1, dataset->points->count, cell);
    }
    return ok;
}

bool xio_offer_words(xio_source *source, xtri_dataset *dataset, xio_span line, size_t height) {
    bool ok = true;
    for (size_t i = 0; ok && i < xio_wanted_count(dataset); i++) {
        xio_wanted *wanted = &dataset->gathering->wanted[i];
        size_t position = xio_position_of(wanted, height);
        xio_span rest = line, word;
        while (position != XIO_NOWHERE && xio_next_word(&rest, &word)) {
            if (position-- == 0) {
                ok = xio_offer(source, wanted, dataset->points->count - 1, dataset->points->count,
                               (xio_cell){.text = word});
            }
        }
    }
    return ok;
}

const xtri_values *xio_heights_so_far(const xtri_dataset *dataset) {
    const xtri_values *heights =
        dataset->gathering != NULL ? dataset->gathering->wanted[0].values : NULL;
    return xtri_values_count(heights) == dataset->points->count ? heights : NULL;
}

void xio_forget_zero_heights(xtri_dataset *dataset) {
    const xtri_values *heights = xio_heights_so_far(dataset);
    if (heights != NULL && heights->points->magnitude == 0 &&
        xtri_points_are_doubles(heights->points)) {
        dataset->gathering->wanted[0].offered = false;
    }
}

/* ---- Texts ----------------------------------------------------------------------------------- */

/* Lets the text at `start` stand for the points up to `count` too. */
static bool repeat_text(xio_source *source, xio_texts *texts, size_t start, size_t count) {
    if (!xio_check(source, XTRI_RESERVE(texts->starts, texts->starts_capacity, count))) {
        return false;
    }
    while (texts->count < count) {
        texts->starts[texts->count++] = start;
    }
    return true;
}

static bool add_texts(xio_source *source, xio_texts *texts, xio_span text, size_t count) {
    const size_t start = texts->size;
    return texts->count >= count ||
           (xio_check(source, xio_add_text(texts, text.begin, xio_length(text))) &&
            repeat_text(source, texts, start, count));
}

/* Records tend to have the same names in the same order. */
static xio_column *find_kept(const xtri_dataset *dataset, xio_span name) {
    const size_t length = strnlen(name.begin, xio_length(name));
    for (size_t i = 0; i < dataset->column_count; i++) {
        const size_t column = (dataset->gathering->next_kept + i) % dataset->column_count;
        const char *own = dataset->columns[column].name;
        if (strncmp(own, name.begin, length) == 0 && own[length] == '\0') {
            dataset->gathering->next_kept = column + 1;
            return &dataset->columns[column];
        }
    }
    return NULL;
}

bool xio_keep_in(xio_source *source, const xtri_dataset *dataset, xio_column *column, size_t first,
                 xio_span text) {
    return add_texts(source, &column->texts, xio_span_of(""), first) &&
           add_texts(source, &column->texts, text, dataset->points->count);
}

bool xio_keep_text(xio_source *source, xtri_dataset *dataset, xio_span name, size_t first,
                   xio_span text) {
    if (!xio_keeps_all(dataset)) {
        return true;
    }
    xio_column *column = find_kept(dataset, name);
    if (column == NULL && dataset->column_count == XIO_MOST_KEPT_COLUMNS) {
        dataset->gathering->too_many = true;
        return true;
    }
    if (column == NULL && !xio_check(source, xio_set_column(dataset, name, (xio_column){0}))) {
        return false;
    }
    column = column != NULL ? column : &dataset->columns[dataset->column_count - 1];
    return xio_keep_in(source, dataset, column, first, text);
}

/* Names such as 007, 12E4 and 3/4 are not. */
static bool is_plain_number(xio_span text, char mark) {
    const xio_span whole = {text.begin, text.begin + strspn(text.begin, "-0123456789")};
    if (mark == ',' && *whole.end == ',') {
        text = whole;
    }
    return xio_length(text) > 0 && xio_json_after_number(text) == text.end &&
           !(*whole.end == 'E' && xio_is_digit(whole.end[1]));
}

/* A column of numbers throughout becomes one of values. */
static bool settle_kept(xio_source *source, const xtri_dataset *dataset, xio_column *column) {
    xio_texts *texts = &column->texts;
    xtri_values *values = NULL;
    xio_value *value = &source->values[0];
    const char mark = dataset->gathering->mark;
    bool ok = add_texts(source, texts, xio_span_of(""), dataset->points->count) &&
              xio_check(source, xtri_values_new(&values));
    for (size_t i = 0; ok && i < texts->count; i++) {
        const bool repeated = i > 0 && texts->starts[i] == texts->starts[i - 1];
        const xio_span text = xio_span_of(repeated ? "" : texts->bytes + texts->starts[i]);
        if (!repeated && (!is_plain_number(text, mark) ||
                          xio_scan_field(text, mark, source->input, value) != XTRI_NUMERAL_OK)) {
            break;
        }
        ok = xio_check(source, xtri_values_add_number(values, &value->number, value->rational));
    }
    if (ok && xtri_values_count(values) == texts->count) {
        free(texts->bytes);
        free(texts->starts);
        *column = (xio_column){.name = column->name, .values = values};
    } else {
        xtri_values_free(values);
    }
    return ok;
}

/* ---- The end --------------------------------------------------------------------------------- */

static bool settle_wanted(xio_source *source, xtri_dataset *dataset, xio_wanted *wanted) {
    const size_t count = xtri_values_count(wanted->values);
    if (!wanted->asked && (!wanted->offered || source->input->keep == XTRI_KEEP_NOTHING)) {
        return true;
    }
    if (count == dataset->points->count) {
        const xio_column column = {.values = wanted->values};
        wanted->values = NULL;
        return xio_check(source, xio_set_column(dataset, xio_span_of(wanted->name), column));
    }
    source->line = wanted->gap_line;
    if (!wanted->asked && source->input->keep == XTRI_KEEP_EVERY_HEIGHT) {
        return XIO_REFUSE(source, "point %zu has no height; give it one, or remove it", count);
    }
    if (!wanted->asked) {
        XIO_NOTE_LINE(source, "point %zu has no height, so the heights are left out", count);
        return true;
    }
    const xio_quotation column = xio_quote(xio_span_of(wanted->column));
    return wanted->offered
               ? XIO_REFUSE(source,
                            "point %zu has nothing in the column %s; fill it in, or pick another "
                            "for %s",
                            count, column.text, wanted->name)
               : XIO_REFUSE(source,
                            "there is no column %s for %s; give a name that the file has, or a "
                            "position from 1",
                            column.text, wanted->name);
}

bool xio_end_gathering(xio_source *source, xtri_dataset *dataset, bool ok) {
    xio_gathering *gathering = dataset->gathering;
    const bool has_points = ok && xtri_points_count(dataset->points) > 0;
    for (size_t i = 0; ok && has_points && i < dataset->column_count; i++) {
        ok = dataset->columns[i].values != NULL ||
             settle_kept(source, dataset, &dataset->columns[i]);
    }
    if (ok && gathering->too_many) {
        XIO_NOTE(source, "kept only the first %d columns", XIO_MOST_KEPT_COLUMNS);
    }
    for (size_t i = 0; i < gathering->count; i++) {
        ok = ok && (!has_points || settle_wanted(source, dataset, &gathering->wanted[i]));
        xtri_values_free(gathering->wanted[i].values);
    }
    dataset->gathering = NULL;
    return ok;
}

bool xio_offer_crs(xio_source *source, xtri_dataset *dataset, const char *authority,
                   xio_span code) {
    if (dataset->gathering == NULL || xio_length(code) == 0 || xio_is_one_of(code, "0|-1")) {
        return true;
    }
    const size_t length = strlen(authority);
    char *crs = xtri_alloc_zeroed(length + xio_length(code) + 1, 1);
    if (!xio_allocated(source, crs)) {
        return false;
    }
    memcpy(stpcpy(crs, authority), code.begin, xio_length(code));
    if (dataset->crs == NULL) {
        dataset->crs = crs;
        return true;
    }
    if (strcmp(crs, dataset->crs) != 0 && !dataset->gathering->mixed_systems) {
        dataset->gathering->mixed_systems = true;
        XIO_NOTE_LINE(source,
                      "the reference system changes from %s to %s, but nothing is transformed",
                      xio_quote(xio_span_of(dataset->crs)).text, xio_quote(xio_span_of(crs)).text);
    }
    free(crs);
    return true;
}
