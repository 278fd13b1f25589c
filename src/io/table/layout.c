/* The layout of a table, from its first rows. */
#include "io/table/sample.h"

/* The chosen columns decide if they can, then the others. Rows that disagree are refused later. */
static char choose_mark(const xio_sample *s, size_t data_row) {
    bool chosen[XIO_SPELLINGS] = {false};
    bool any[XIO_SPELLINGS] = {false};
    for (size_t r = data_row; r < s->count; r++) {
        xio_fields fields = xio_fields_of(s->rows[r].text, s->separator);
        xio_span field;
        for (size_t column = 0; !s->rows[r].comment && xio_next_field(&fields, &field); column++) {
            const xio_spelling spelling = xio_spelling_of(field);
            any[spelling] = true;
            for (size_t i = 0; i < s->layout->wanted; i++) {
                chosen[spelling] = chosen[spelling] || s->layout->columns[i] == column;
            }
        }
        if (chosen[XIO_POINT] || chosen[XIO_COMMA]) {
            return chosen[XIO_POINT] ? '.' : ',';
        }
    }
    if (any[XIO_POINT] || any[XIO_COMMA]) {
        return any[XIO_POINT] ? '.' : ',';
    }
    if (s->separator == ';' && chosen[XIO_DOUBTFUL_COMMA] && !chosen[XIO_DOUBTFUL_POINT]) {
        XIO_NOTE(s->source, "took the commas for decimal commas, as is usual between semicolons; "
                            "--decimal point makes them group thousands");
        return ',';
    }
    if ((s->separator == ';' || s->separator == '\t') && chosen[XIO_DOUBTFUL_POINT]) {
        XIO_NOTE(s->source, "took the points for decimal points, though all could group thousands; "
                            "--decimal comma reads them so");
    }
    return '.';
}

bool xio_find_layout(xio_source *source, size_t wanted, xtri_dataset *dataset, xio_layout *layout) {
    *layout = (xio_layout){.wanted = wanted, .dataset = dataset};
    xio_sample s = {.source = source, .layout = layout, .names.fields.done = true};
    if (!xio_read_choice(source, wanted, &s.choice)) {
        return false;
    }
    if (!xio_take_sample(&s) || layout->has_geometries) {
        return source->status == XTRI_OK;
    }
    xio_pass_frame_header(&s);
    if (s.long_line > 0) {
        source->line = s.long_line;
        return xio_refuse_long_line(source);
    }
    size_t data_row = XIO_NO_ROW;
    if (!xio_find_data(&s, &data_row)) {
        return false;
    }
    layout->separator = s.separator;
    layout->by_position = s.choice.by_position;
    layout->mark = source->input->decimal;
    if (layout->mark == 0) {
        layout->mark = choose_mark(&s, data_row);
    }
    if (data_row ==
        XIO_NO_ROW) { /* any row that follows the sample will fail to resemble nothing */
        if (s.count > 0) {
            xio_at_row(&s, s.count - 1)->at =
                xio_line_end(s.rows[s.count - 1].text.end, source->end);
        }
        return true;
    }
    const size_t model =
        xio_is_numeric_row(&s, data_row) || xio_next_numeric(&s, data_row) == XIO_NO_ROW
            ? data_row
            : xio_next_numeric(&s, data_row);
    const xio_row_shape shape = xio_sample_shape(&s, model);
    layout->width = shape.width;
    layout->filled = shape.filled;
    layout->numbers = shape.numbers;
    layout->first_line = s.rows[model].line;
    xio_find_names(&s, data_row);
    if (dataset != NULL && (!xio_choose_columns(&s, model, &s.names) ||
                            (wanted == 2 && !xio_check_sample(&s, data_row)))) {
        return false;
    }
    /* The comments just above are read too, since they may be rows whose names start with #. */
    const xio_sample_row *first =
        &s.rows[data_row - (data_row > 0 && s.rows[data_row - 1].comment)];
    source->at = first->start;
    source->line = first->start_line;
    return true;
}
