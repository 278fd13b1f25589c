/* Interpolated values: as a list, and on a grid as rows, npy or Esri's ASCII raster. */
#include "io/writers/writers.h"
#include "predicates/numbers/number.h"
#include "support/alloc.h"

#include <float.h>
#include <math.h>
#include <strings.h>

static void format_values(xio_buffer *buffer, const void *data, size_t first, size_t end) {
    const double *values = data;
    for (size_t i = first; i < end; i++) {
        xio_put_double(buffer, values[i]);
        xio_put(buffer, "\n");
    }
}

xtri_status xtri_write_doubles(xtri_report *report, xtri_output *output, const double *values,
                               size_t count) {
    xio_writer writer = xio_writer_of(report, output);
    if (!xio_is_sound(&writer, values != NULL || count == 0)) {
        return xio_writer_finish(&writer);
    }
    if (writer.format == XTRI_FORMAT_NPY) {
        xio_write_npy_doubles(&writer, values, count, 0);
    } else if (writer.format <= XTRI_FORMAT_PLAIN) {
        xio_write_items(&writer, count, format_values, values);
    } else {
        xio_refuse_format(&writer, "a list of values");
    }
    return xio_writer_finish(&writer);
}

typedef struct raster {
    const xtri_grid *grid;
    const double *values;
    size_t columns, rows;
    const char *separator;
    double *x, *y;
    xio_buffer no_data; /* Esri's word for NaN */
} raster;

static void format_rows(xio_buffer *buffer, const void *data, size_t first, size_t end) {
    const raster *r = data;
    for (size_t i = first; i < end; i++) {
        const double row[] = {r->x[i % r->columns], r->y[i / r->columns], r->values[i]};
        for (size_t k = 0; k < 3; k++) {
            xio_put_double(buffer, row[k]);
            xio_put_bytes(buffer, k < 2 ? r->separator : "\n", 1);
        }
    }
}

/* GDAL reads floats, so the word lies well below all values. It reads 32-bit integers if it finds
 * no decimal point, so the word has one if those would not do. */
static void choose_no_data(raster *r) {
    double least = 0;
    bool is_large = false;
    for (size_t i = 0; i < r->columns * r->rows; i++) {
        least = fmin(least, r->values[i]);
        is_large |= fabs(r->values[i]) > INT32_MAX;
    }
    double word = -9999;
    while (word * 0.999 > least) {
        word = 10 * word - 9;
    }
    xio_put_double(&r->no_data, fmax(word, -DBL_MAX));
    xio_put(&r->no_data, is_large && word > INT32_MIN ? ".0" : "");
}

static void get_spacing(const raster *r, double spacing[2]) {
    mpq_t dx;
    mpq_t dy;
    mpq_inits(dx, dy, NULL);
    (void)xtri_grid_spacing(r->grid, dx, dy);
    spacing[0] = xtri_round_to_double(dx, NULL);
    spacing[1] = xtri_round_to_double(dy, NULL);
    mpq_clears(dx, dy, NULL);
}

static void put_field(xio_buffer *buffer, const char *name, double value) {
    xio_put(buffer, name);
    xio_put_double(buffer, value);
    xio_put(buffer, "\n");
}

/* A node is the centre of its cell, and the top row comes first. */
static void format_esri(xio_buffer *buffer, const void *data, size_t first, size_t end) {
    const raster *r = data;
    if (first == 0) {
        double spacing[2];
        get_spacing(r, spacing);
        put_field(buffer, "ncols ", (double)r->columns);
        put_field(buffer, "nrows ", (double)r->rows);
        put_field(buffer, "xllcenter ", r->x[0]);
        put_field(buffer, "yllcenter ", r->y[0]);
        put_field(buffer, spacing[0] == spacing[1] ? "cellsize " : "dx ", spacing[0]);
        if (spacing[0] != spacing[1]) {
            put_field(buffer, "dy ", spacing[1]);
        }
        xio_put(buffer, "NODATA_value ");
        xio_put_bytes(buffer, r->no_data.bytes, r->no_data.size);
    }
    for (size_t i = first; i < end; i++) {
        const size_t column = i % r->columns;
        const double value = r->values[(r->rows - 1 - i / r->columns) * r->columns + column];
        xio_put_bytes(buffer, column == 0 ? "\n" : " ", 1);
        if (isnan(value)) {
            xio_put_bytes(buffer, r->no_data.bytes, r->no_data.size);
        } else {
            xio_put_double(buffer, value);
        }
    }
}

static void write_esri(xio_writer *writer, const xtri_dataset *dataset, raster *r) {
    double spacing[2];
    get_spacing(r, spacing);
    if (!isnormal(spacing[0]) || !isnormal(spacing[1]) || isinf(r->x[0]) || isinf(r->y[0])) {
        xio_writer_fail(writer, XTRI_ERROR_NOT_APPLICABLE,
                        "asc needs cells whose width, height and place are doubles, the first two "
                        "above 0; give other --bounds, or choose another format with --to");
        return;
    }
    if (spacing[0] != spacing[1]) {
        XIO_NOTE_OUTPUT(writer, "the cells are not square, which GDAL reads and ArcGIS does not; "
                                "--step makes them square");
    }
    if (xtri_dataset_crs(dataset) != NULL) {
        XIO_NOTE_OUTPUT(writer, "asc has no place for the reference system, so it is left out");
    }
    choose_no_data(r);
    if (xio_writer_check(writer, r->no_data.failed ? XTRI_ERROR_MEMORY : XTRI_OK)) {
        xio_write_items(writer, r->columns * r->rows, format_esri, r);
        xio_write_text(writer, "\n");
    }
}

xtri_status xtri_write_grid(xtri_report *report, xtri_output *output, const xtri_dataset *dataset,
                            const xtri_grid *grid, const double *values) {
    xio_writer writer = xio_writer_of(report, output);
    if (!xio_is_sound(&writer, grid != NULL && values != NULL)) {
        return xio_writer_finish(&writer);
    }
    const char *extension = writer.name != NULL ? strrchr(writer.name, '.') : NULL;
    if (writer.format == XTRI_FORMAT_AUTO && extension != NULL &&
        strcasecmp(extension, ".asc") == 0) {
        writer.format = XTRI_FORMAT_ASC;
    }
    raster r = {grid, values, xtri_grid_columns(grid), xtri_grid_rows(grid),
                .separator = writer.separator};
    r.x = xtri_alloc(r.columns + r.rows, sizeof *r.x);
    r.y = r.x != NULL ? r.x + r.columns : NULL;
    if (r.x == NULL || xtri_grid_doubles(grid, r.x, r.y) != XTRI_OK) {
        (void)xio_writer_check(&writer, XTRI_ERROR_MEMORY);
    } else if (writer.format == XTRI_FORMAT_NPY) {
        xio_write_npy_doubles(&writer, values, r.rows, r.columns);
    } else if (writer.format == XTRI_FORMAT_ASC) {
        write_esri(&writer, dataset, &r);
    } else if (writer.format <= XTRI_FORMAT_PLAIN) {
        xio_write_items(&writer, r.columns * r.rows, format_rows, &r);
    } else {
        xio_refuse_format(&writer, "a grid");
    }
    free(r.x);
    free(r.no_data.bytes);
    return xio_writer_finish(&writer);
}
