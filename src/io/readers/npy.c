/* NumPy's .npy: a magic string, a header that is a Python dictionary, and the raw array. */
#include "io/input/doubts.h"
#include "io/table/table.h"
#include "predicates/points/points.h"
#include "support/alloc.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

enum {
    MAGIC_SIZE = 6,
    BLOCK = 1024, /* points converted at a time */
    MOST_COLUMNS = 1 << 16
};

static const bool machine_is_big = __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__;

typedef struct array {
    xio_source *source;
    char kind; /* 'f', 'i' or 'u' */
    size_t size;
    bool big_endian;
    bool by_column; /* Fortran's order */
    size_t axes;
    size_t shape[2]; /* a vector has one column */
    size_t rows_done;
} array;

/* ---- The header ------------------------------------------------------------------------------ */

/* What follows the colon after a key; empty if the key is missing. */
static xio_span value_of(xio_span header, const char *key) {
    const size_t length = strlen(key);
    for (; xio_length(header) > length + 2; header.begin++) {
        const char quote = *header.begin;
        if ((quote == '\'' || quote == '"') && header.begin[length + 1] == quote &&
            memcmp(header.begin + 1, key, length) == 0) {
            const xio_span rest = xio_trim((xio_span){header.begin + length + 2, header.end});
            if (xio_starts_with(rest, ":")) {
                return xio_trim((xio_span){rest.begin + 1, rest.end});
            }
        }
    }
    return (xio_span){header.end, header.end};
}

static bool parse_type(array *a, xio_span text) {
    if (xio_length(text) < 5 || text.begin[0] != text.begin[4] ||
        !xio_is_one_of((xio_span){text.begin + 1, text.begin + 2}, "<|>|=") !=
            (text.begin[1] == '|') ||
        !xio_is_one_of((xio_span){text.begin + 2, text.begin + 4},
                       "f2|f4|f8|i1|i2|i4|i8|u1|u2|u4|u8") ||
        text.begin[2] < 'a') {
        return false;
    }
    a->big_endian = text.begin[1] == '>' || (text.begin[1] == '=' && machine_is_big);
    a->kind = text.begin[2];
    a->size = (size_t)(text.begin[3] - '0');
    return true;
}

static bool parse_shape(array *a, xio_span text) {
    const char *close = memchr(text.begin, ')', xio_length(text));
    if (!xio_starts_with(text, "(") || close == NULL) {
        return false;
    }
    a->shape[1] = 1;
    xio_fields fields = xio_fields_of((xio_span){text.begin + 1, close}, ',');
    for (xio_span field; xio_next_field(&fields, &field) && xio_length(field) > 0; a->axes++) {
        uint64_t extent;
        field.end -= field.end[-1] == 'L'; /* as Python 2 wrote it */
        if (a->axes == 2 || !xio_parse_natural(field, &extent)) {
            return false;
        }
        a->shape[a->axes] = (size_t)extent;
    }
    return a->axes > 0;
}

static bool read_header(xio_source *source, array *a) {
    *a = (array){.source = source};
    source->line = 0;
    const xio_span head = xio_window(source);
    if (!xio_starts_with(head, "\x93NUMPY") || xio_length(head) < MAGIC_SIZE + 6 ||
        head.begin[MAGIC_SIZE] < 1 || head.begin[MAGIC_SIZE] > 3) {
        return XIO_REFUSE(source, "this is not a .npy file of version 1 to 3; write it with "
                                  "numpy.save");
    }
    const size_t length_size = head.begin[MAGIC_SIZE] == 1 ? 2 : 4;
    const uint64_t length = xio_load(head.begin + MAGIC_SIZE + 2, length_size, false);
    xio_span header = {head.begin + MAGIC_SIZE + 2 + length_size, head.end};
    if (length > XTRI_MAX_LINE / 2 || length > xio_length(header)) {
        return XIO_REFUSE(source,
                          "the header is cut short, or past the limit of %d bytes; write "
                          "the file again",
                          XTRI_MAX_LINE / 2);
    }
    source->at = header.end = header.begin + length;
    const xio_span type = value_of(header, "descr");
    const xio_span order = value_of(header, "fortran_order");
    const xio_span shape = value_of(header, "shape");
    if (!parse_type(a, type)) {
        return XIO_REFUSE(
            source,
            "the array's type, at %s, is not a plain integer or float; convert it with "
            "astype(float)",
            xio_quote(type).text);
    }
    a->by_column = xio_starts_with(order, "True");
    if (!parse_shape(a, shape) || !(a->by_column || xio_starts_with(order, "False"))) {
        return XIO_REFUSE(source, "the array's shape, at %s, is not that of a table; reshape it",
                          xio_quote(shape).text);
    }
    return true;
}

/* ---- The elements ---------------------------------------------------------------------------- */

/* Brings the next rows into the window and gives their number; 0 on failure. In Fortran's order
 * they all have to be there. */
static size_t next_rows(array *a) {
    xio_source *source = a->source;
    const size_t row_size = a->shape[1] * a->size;
    const size_t left = a->shape[0] - a->rows_done;
    xio_source_fill(source, a->by_column ? left * row_size : row_size);
    const size_t held = xio_length(xio_window(source)) / row_size;
    if (held == 0 || (a->by_column && held < left)) {
        xio_source_fail(
            source, XTRI_ERROR_INPUT,
            "the file ends before the %zu rows that its header announces; write it again",
            a->shape[0]);
        return 0;
    }
    return held < left ? held : left;
}

static void pass_rows(array *a, size_t rows) {
    a->source->at += rows * a->shape[1] * a->size;
    a->rows_done += rows;
}

static bool expect_end(const array *a) {
    xio_source_fill(a->source, 1);
    return a->source->at == a->source->end ||
           XIO_REFUSE(a->source, "more bytes follow the array; save one array to a file");
}

/* An element of the rows in the window; a signed integer is widened with its sign. */
static uint64_t bits_at(const array *a, size_t row, size_t column) {
    const size_t index = a->by_column ? column * a->shape[0] + row : row * a->shape[1] + column;
    const char *bytes = a->source->at + index * a->size;
    uint64_t bits;
    if (a->size == sizeof bits && a->big_endian == machine_is_big) {
        memcpy(&bits, bytes, sizeof bits);
        return bits;
    }
    bits = xio_load(bytes, a->size, a->big_endian);
    const uint64_t sign = UINT64_C(1) << (8 * a->size - 1);
    return a->kind == 'i' ? (bits ^ sign) - sign : bits;
}

/* ---- Points ---------------------------------------------------------------------------------- */

static bool add_floats(const array *a, size_t first, size_t count, const size_t columns[2],
                       xtri_points *points) {
    double xy[2 * BLOCK];
    xy[0] = 0; /* for compilers that cannot see that count > 0 */
    if (a->size == sizeof(double) && a->big_endian == machine_is_big && !a->by_column &&
        a->shape[1] == 2 && columns[0] < columns[1]) {
        memcpy(xy, a->source->at + 2 * sizeof(double) * first, 2 * sizeof(double) * count);
    } else {
        for (size_t i = 0; i < 2 * count; i++) {
            xy[i] = xio_float_of(bits_at(a, first + i / 2, columns[i % 2]), a->size);
        }
    }
    const xtri_status status = xtri_points_add_doubles(points, xy, count);
    for (size_t i = 0; status == XTRI_ERROR_NUMBER && i < 2 * count; i++) {
        if (!isfinite(xy[i])) {
            return XIO_REFUSE(a->source, "row %zu, from 0, is not finite; correct or remove it",
                              a->rows_done + first + i / 2);
        }
    }
    return xio_check(a->source, status);
}

static bool add_integers(const array *a, size_t first, size_t count, const size_t columns[2],
                         xtri_points *points) {
    int64_t xy[2 * BLOCK];
    bool fits = true;
    for (size_t i = 0; i < 2 * count; i++) {
        xy[i] = (int64_t)bits_at(a, first + i / 2, columns[i % 2]);
        fits = fits && (a->kind == 'i' || xy[i] >= 0);
    }
    if (fits) {
        return xio_check(a->source, xtri_points_add_integers(points, xy, count));
    }
    xio_value *values = a->source->values;
    bool ok = true;
    for (size_t i = 0; ok && i < count; i++) {
        mpq_set_ui(values[0].rational, (uint64_t)xy[2 * i], 1);
        mpq_set_ui(values[1].rational, (uint64_t)xy[2 * i + 1], 1);
        ok = xio_check(a->source,
                       xtri_points_add_rational(points, values[0].rational, values[1].rational));
    }
    return ok;
}

/* For the point that was added last. */
static bool offer_row(const array *a, size_t row, size_t height, xtri_dataset *dataset) {
    bool ok = true;
    for (size_t i = 0; ok && i < xio_wanted_count(dataset); i++) {
        xio_wanted *wanted = &dataset->gathering->wanted[i];
        const size_t column = xio_position_of(wanted, height);
        if (column >= a->shape[1]) {
            continue;
        }
        const uint64_t bits = bits_at(a, row, column);
        char text[24];
        xio_cell cell = {.number = a->kind == 'f' ? xio_float_of(bits, a->size) : 0};
        if (a->kind != 'f') {
            const bool negative = a->kind == 'i' && (int64_t)bits < 0;
            (void)snprintf(text, sizeof text, "%s%" PRIu64, negative ? "-" : "",
                           negative ? -bits : bits);
            cell.text = xio_span_of(text);
        }
        ok = xio_offer(a->source, wanted, dataset->points->count - 1, dataset->points->count, cell);
    }
    return ok;
}

static bool choose_columns(const array *a, size_t columns[2]) {
    xio_source *source = a->source;
    xio_choice choice;
    if (!xio_read_choice(source, 2, &choice)) {
        return false;
    }
    if (a->shape[0] > XTRI_MAX_POINTS || a->shape[1] > MOST_COLUMNS) {
        return XIO_REFUSE(
            source,
            "the array is past the limit of %d points or %d columns; give it the shape "
            "(n, 2)",
            XTRI_MAX_POINTS, MOST_COLUMNS);
    }
    columns[0] = choice.count == 0 ? 0 : choice.positions[0];
    columns[1] = choice.count == 0 ? 1 : choice.positions[1];
    if (a->shape[1] < 2) {
        return XIO_REFUSE(source,
                          "the array has %zu rows of %zu, which do not look like points; give it "
                          "the shape (n, 2)",
                          a->shape[0], a->shape[1]);
    }
    if (columns[0] >= a->shape[1] || columns[1] >= a->shape[1]) {
        return XIO_REFUSE(source, "the array has %zu columns and no names; pick two, from 1",
                          a->shape[1]);
    }
    const bool wide = a->shape[0] > 0 && a->shape[0] <= 3 && a->shape[1] > 3;
    return choice.count > 0 || (wide || (a->shape[0] == 2 && a->shape[1] == 3)
                                    ? xio_refuse_shape
                                    : xio_check_shape)(source, a->shape[0], a->shape[1]);
}

static double nearest_at(const array *a, size_t row, size_t column) {
    const uint64_t bits = bits_at(a, row, column);
    return a->kind == 'f'   ? xio_float_of(bits, a->size)
           : a->kind == 'i' ? (double)(int64_t)bits
                            : (double)bits;
}

static bool check_first_rows(const array *a, size_t rows) {
    xio_glimpse glimpse = {.rows = rows < XIO_GLIMPSE_ROWS ? rows : XIO_GLIMPSE_ROWS};
    for (size_t r = 0; r < glimpse.rows; r++) {
        for (size_t c = 0; c < XIO_GLIMPSE_COLUMNS; c++) {
            glimpse.cells[r][c] = c < a->shape[1] ? nearest_at(a, r, c) : NAN;
        }
    }
    return xio_check_columns(a->source, &glimpse);
}

static bool round_points(xio_source *source, xtri_dataset *dataset) {
    xtri_points *rounded;
    const xtri_status status = xtri_points_round(dataset->points, source->input->numbers, &rounded);
    if (status == XTRI_ERROR_NUMBER) {
        return XIO_REFUSE(source, "a coordinate is too large for a float; scale the numbers down");
    }
    if (!xio_check(source, status)) {
        return false;
    }
    xtri_points_free(dataset->points);
    dataset->points = rounded;
    return true;
}

bool xio_read_npy_points(xio_source *source, xtri_dataset *dataset) {
    array a;
    size_t columns[2];
    bool ok = read_header(source, &a) && choose_columns(&a, columns);
    if (ok && a.shape[0] * a.shape[1] * a.size <= source->file_size) {
        ok = xio_check(source, xtri_points_reserve(dataset->points, a.shape[0]));
    }
    const xtri_input *input = source->input;
    const bool has_heights = ok && a.shape[1] == 3 && columns[0] < 2 && columns[1] < 2;
    const bool has_extras =
        input->added_count > 0 || (has_heights && input->keep != XTRI_KEEP_NOTHING);
    const size_t block = has_extras ? 1 : BLOCK;
    while (ok && a.rows_done < a.shape[0]) {
        const size_t rows = next_rows(&a);
        ok = rows > 0 && (a.rows_done > 0 || a.shape[1] == 2 || input->columns != NULL ||
                          check_first_rows(&a, rows));
        for (size_t first = 0; ok && first < rows; first += block) {
            const size_t count = rows - first < block ? rows - first : block;
            ok = (a.kind == 'f' ? add_floats : add_integers)(&a, first, count, columns,
                                                             dataset->points) &&
                 (!has_extras || offer_row(&a, first, has_heights ? 2 : XIO_NOWHERE, dataset));
        }
        pass_rows(&a, rows);
    }
    const xtri_numbers numbers = source->input->numbers;
    const bool unchanged =
        numbers == XTRI_NUMBERS_EXACT || (numbers == XTRI_NUMBERS_DOUBLE && a.kind == 'f');
    return ok && expect_end(&a) &&
           (a.shape[1] == 2 || source->input->columns != NULL ||
            xio_check_first_column(source, dataset->points)) &&
           (unchanged || round_points(source, dataset));
}

/* ---- Triangles ------------------------------------------------------------------------------- */

static bool add_corner(xio_list_builder *builder, const array *a, size_t row, size_t column) {
    const uint64_t bits = bits_at(a, row, column);
    if (a->kind != 'f') {
        return xio_add_corner(builder, (int64_t)bits);
    }
    const double value = xio_float_of(bits, a->size);
    if (value != floor(value)) {
        return XIO_REFUSE(a->source,
                          "row %zu, from 0, does not hold whole numbers; check that this is the "
                          "right file",
                          a->rows_done + row);
    }
    return xio_add_corner(builder, fabs(value) < XTRI_NONE ? (int64_t)value : -1);
}

/* The quick way, for the 32-bit rows that most programs write. */
static bool add_words(xio_list_builder *builder, const array *a, size_t count) {
    xtri_triangle_lists *lists = builder->lists;
    if (!xio_check(a->source, XTRI_RESERVE(lists->corners, builder->corner_capacity,
                                           builder->corner_count + count))) {
        return false;
    }
    xtri_index *corners = lists->corners + builder->corner_count;
    memcpy(corners, a->source->at, count * sizeof *corners);
    for (size_t i = 0; a->kind == 'i' && i < count; i++) {
        corners[i] = corners[i] > INT32_MAX ? XTRI_NONE : corners[i];
    }
    builder->corner_count += count;
    return true;
}

static bool add_rows(xio_list_builder *builder, const array *a, size_t rows) {
    if (a->kind != 'f' && a->size == sizeof(xtri_index) && a->big_endian == machine_is_big &&
        !a->by_column) {
        return add_words(builder, a, rows * a->shape[1]);
    }
    bool ok = true;
    for (size_t i = 0; ok && i < rows * a->shape[1]; i++) {
        ok = add_corner(builder, a, i / a->shape[1], i % a->shape[1]);
    }
    return ok;
}

bool xio_read_npy_triangles(xio_list_builder *builder) {
    array a;
    bool ok = read_header(builder->source, &a) && xio_begin_triangulation(builder);
    if (ok && (a.axes == 1 ? a.shape[0] % 3 != 0 : a.shape[1] != 3)) {
        return XIO_REFUSE(a.source, "the array has %zu rows of %zu; give it the shape (n, 3)",
                          a.shape[0], a.shape[1]);
    }
    if (ok && a.shape[0] > 6 * (size_t)XTRI_MAX_POINTS) {
        return xio_check(a.source, XTRI_ERROR_LIMIT);
    }
    while (ok && a.rows_done < a.shape[0]) {
        const size_t rows = next_rows(&a);
        ok = rows > 0 && add_rows(builder, &a, rows);
        pass_rows(&a, rows);
    }
    return ok && expect_end(&a);
}

/* ---- Edges ----------------------------------------------------------------------------------- */

bool xio_read_npy_edges(xio_edge_rows *edges) {
    array a;
    bool ok = read_header(edges->source, &a);
    if (ok && a.shape[0] > 0 && (a.shape[1] < 2 || a.shape[1] > 3 || a.shape[0] > INT32_MAX)) {
        return XIO_REFUSE(a.source, "the array has %zu rows of %zu; give it the shape (n, 2)",
                          a.shape[0], a.shape[1]);
    }
    while (ok && a.rows_done < a.shape[0]) {
        const size_t rows = next_rows(&a);
        ok = rows > 0;
        for (size_t r = 0; ok && r < rows; r++) {
            int64_t values[3] = {0};
            for (size_t c = 0; ok && c < a.shape[1]; c++) {
                const double value = nearest_at(&a, r, c);
                const bool whole = value == floor(value) && fabs(value) <= 0x1p53;
                values[c] = whole ? (int64_t)value : -1;
                ok = whole || c == 2 ||
                     XIO_REFUSE(a.source,
                                "row %zu, from 0, does not hold point indices; check that this is "
                                "the right file",
                                a.rows_done + r);
            }
            ok = ok && xio_add_edge_row(edges, values, a.shape[1]);
        }
        pass_rows(&a, rows);
    }
    return ok && expect_end(&a);
}
