/* Outputs, and the writers that are opened on them. */
#include "io/output/writer.h"
#include "io/text/span.h"
#include "support/alloc.h"
#include "support/status.h"
#include "support/system/atomic_file.h"

#include <errno.h>

enum {
    PROGRESS_ITEMS = 16384
};

struct xtri_output {
    const char *path; /* with a stream, only its name */
    FILE *stream;
    xtri_format format;
    char separator;
    unsigned threads;
    xio_choice heights;
    xio_choice regions;
    xtri_progress *progress;
    void *progress_data;

    FILE *open;         /* NULL while it is closed */
    atomic_bool spoilt; /* since it was opened, a writer has failed or it was abandoned */
    xtri_atomic_file result;
    xtri_atomic_file companion;
    bool in_memory; /* `open` writes to these */
    char *memory;
    size_t memory_size;
};

xtri_status xtri_output_new(xtri_output **output) {
    if (output == NULL) {
        return XTRI_ERROR_ARGUMENT;
    }
    *output = xtri_alloc_zeroed(1, sizeof **output);
    return *output != NULL ? XTRI_OK : XTRI_ERROR_MEMORY;
}

static void discard(xtri_output *output) {
    if (output->in_memory) {
        (void)fclose(output->open);
    }
    xtri_discard_file(&output->result);
    xtri_discard_file(&output->companion);
    free(output->memory);
    output->memory = NULL;
    output->open = NULL;
    output->in_memory = false;
    output->spoilt = false;
}

void xtri_output_free(xtri_output *output) {
    if (output != NULL) {
        discard(output);
        free(output);
    }
}

void xtri_output_abandon(xtri_output *output) {
    if (output != NULL) {
        output->spoilt = true;
        xtri_remove_temporary(&output->result);
        xtri_remove_temporary(&output->companion);
    }
}

void xtri_output_set_stream(xtri_output *output, FILE *stream, const char *name) {
    if (output != NULL) {
        discard(output);
        output->stream = stream;
        output->path = name;
    }
}

void xtri_output_set_path(xtri_output *output, const char *path) {
    xtri_output_set_stream(output, NULL, path);
}

void xtri_output_set_format(xtri_output *output, xtri_format format) {
    if (output != NULL) {
        output->format = format;
    }
}

void xtri_output_set_separator(xtri_output *output, char separator) {
    if (output != NULL) {
        output->separator = separator;
    }
}

void xtri_output_set_threads(xtri_output *output, unsigned threads) {
    if (output != NULL) {
        output->threads = threads;
    }
}

void xtri_output_set_progress(xtri_output *output, xtri_progress *progress, void *data) {
    if (output != NULL) {
        output->progress = progress;
        output->progress_data = data;
    }
}

void xtri_output_set_regions(xtri_output *output, bool regions) {
    if (output != NULL) {
        output->regions = regions ? XIO_CHOSEN : XIO_DECLINED;
    }
}

void xtri_output_set_heights(xtri_output *output, bool heights) {
    if (output != NULL) {
        output->heights = heights ? XIO_CHOSEN : XIO_DECLINED;
    }
}

const char *xtri_output_memory(const xtri_output *output, size_t *size) {
    const char *bytes = output != NULL && output->open == NULL ? output->memory : NULL;
    if (size != NULL) {
        *size = bytes != NULL ? output->memory_size : 0;
    }
    return bytes;
}

/* ---- Opening and closing --------------------------------------------------------------------- */

static bool is_file(const xtri_output *output) {
    return output->stream == NULL && output->path != NULL;
}

static const char *name_of(const xtri_output *output) {
    return output->path != NULL ? output->path : "output";
}

static xio_span extension_of(const xtri_output *output) {
    const char *dot = strrchr(name_of(output), '.');
    return xio_span_of(dot != NULL ? dot + 1 : "");
}

/* `error` is an errno value, or 0. */
static xtri_status check(xtri_report *report, const char *name, int error) {
    if (error == 0) {
        return XTRI_OK;
    }
    xio_set_system_error(report, name, "write", error, "");
    return error == ENOMEM ? XTRI_ERROR_MEMORY : XTRI_ERROR_IO;
}

/* A file is never given a name that would have other programs take it for what it is not. */
static xtri_status check_extension(xtri_report *report, const xtri_output *output) {
    static const struct {
        const char *extensions;
        const char *remedy;
    } foreign[] = {
        {"jpg|jpeg|gif|bmp|webp|eps|ps|emf|wmf|svgz|pgf|fig|html|htm",
         "pictures can be svg, pdf, png, tikz or ipe"},
        {"shp|gpkg|kml|kmz|gml|dxf|dwg|fgb|topojson|sqlite|las|laz",
         "write geojson, which GIS programs convert"},
        {"tif|tiff", "pictures can be png, and rasters asc"},
        {"stl|vtu|vtp|msh|mesh|xdmf|gltf|glb|fbx|dae|3mf|wrl|x3d",
         "write ply, obj, off or vtk, which mesh programs convert"},
        {"xlsx|xls|ods|parquet|npz|mat|h5|hdf5|nc|pkl|rds|xml|yaml|yml|dot|graphml",
         "write plain rows, json or npy"},
        {"gz|bz2|xz|zst|zip|7z|tar", "write to standard output, and compress that"},
    };
    const xio_span extension = extension_of(output);
    for (size_t i = 0; output->format == XTRI_FORMAT_AUTO && i < sizeof foreign / sizeof *foreign;
         i++) {
        if (xio_is_one_of(extension, foreign[i].extensions)) {
            xio_writer writer = {.report = report, .name = output->path};
            xio_writer_fail(&writer, XTRI_ERROR_NOT_APPLICABLE, ".%s files cannot be written; %s",
                            extension.begin, foreign[i].remedy);
            return writer.status;
        }
    }
    return XTRI_OK;
}

xtri_status xtri_output_check(xtri_report *report, const xtri_output *output) {
    xio_clear_report(report);
    if (output == NULL) {
        return xio_conclude(report, XTRI_ERROR_ARGUMENT);
    }
    XTRI_RETURN_ON_ERROR(check_extension(report, output));
    return check(report, output->path, is_file(output) ? xtri_check_path(output->path) : 0);
}

xtri_status xtri_output_open(xtri_report *report, xtri_output *output, FILE **stream) {
    xio_clear_report(report);
    if (output == NULL || stream == NULL || xtri_format_name(output->format) == NULL) {
        return xio_conclude(report, XTRI_ERROR_ARGUMENT);
    }
    int error = 0;
    if (output->open == NULL) {
        XTRI_RETURN_ON_ERROR(check_extension(report, output));
        discard(output);
        if (is_file(output)) {
            error = xtri_open_file(&output->result, output->path);
            output->open = output->result.stream;
        } else if (output->stream != NULL) {
            output->open = output->stream;
        } else {
            output->open = open_memstream(&output->memory, &output->memory_size);
            output->in_memory = output->open != NULL;
            error = output->in_memory ? 0 : ENOMEM;
        }
    }
    *stream = output->open;
    return check(report, name_of(output), error);
}

/* A stream remembers that an unchecked write failed, but not why. errno may still know. */
static int flush(FILE *stream, int last_error) {
    if (fflush(stream) != 0) {
        return errno;
    }
    const bool telling = last_error == ENOSPC || last_error == EDQUOT || last_error == EFBIG ||
                         last_error == EBADF || last_error == EPIPE;
    return !ferror(stream) ? 0 : telling ? last_error : EIO;
}

/* The result takes its place last: once it is there, so is its companion. */
static xtri_status complete(xtri_report *report, xtri_output *output, int last_error) {
    const char *name = name_of(output);
    XTRI_RETURN_ON_ERROR(
        check(report, name, output->spoilt ? EIO : flush(output->open, last_error)));
    XTRI_RETURN_ON_ERROR(check(report, name, xtri_close_file(&output->result)));
    XTRI_RETURN_ON_ERROR(
        check(report, output->companion.name, xtri_close_file(&output->companion)));
    XTRI_RETURN_ON_ERROR(
        check(report, output->companion.name, xtri_put_in_place(&output->companion)));
    XTRI_RETURN_ON_ERROR(check(report, name, xtri_put_in_place(&output->result)));
    const bool lost = output->in_memory && (fclose(output->open) != 0 || output->memory == NULL);
    output->in_memory = false;
    output->open = NULL;
    return check(report, name, lost ? ENOMEM : 0);
}

xtri_status xtri_output_close(xtri_report *report, xtri_output *output) {
    const int last_error = errno;
    xio_clear_report(report);
    if (output == NULL || output->open == NULL) {
        return xio_conclude(report, XTRI_ERROR_ARGUMENT);
    }
    const xtri_status status = complete(report, output, last_error);
    if (status != XTRI_OK) {
        discard(output);
    }
    return status;
}

/* ---- Writers --------------------------------------------------------------------------------- */

static char separator_of(const xtri_output *output) {
    if (output->separator != 0) {
        return output->separator;
    }
    const xio_span extension = extension_of(output);
    return *(xio_is_one_of(extension, "csv") ? "," : xio_is_one_of(extension, "tsv") ? "\t" : " ");
}

xio_writer xio_writer_of(xtri_report *report, xtri_output *output) {
    xio_writer writer = {.report = report, .output = output, .threads = 1};
    if (output != NULL) {
        writer.name = name_of(output);
        writer.format =
            output->format != XTRI_FORMAT_AUTO ? output->format : xtri_format_of_path(output->path);
        writer.threads = output->threads > 1 ? output->threads : 1;
        writer.separator[0] = separator_of(output);
        writer.heights = output->heights;
        writer.regions = output->regions;
        writer.closes = output->open == NULL;
    }
    writer.status = xtri_output_open(report, output, &writer.file);
    return writer;
}

bool xio_is_regular_file(const xio_writer *writer) {
    return writer->status == XTRI_OK && atomic_load(&writer->output->result.has_temporary);
}

xio_writer xio_companion_of(const xio_writer *writer, const char *path) {
    xtri_atomic_file *file = &writer->output->companion;
    xtri_discard_file(file);
    xio_writer companion = *writer;
    companion.status = check(writer->report, path, xtri_open_file(file, path));
    companion.file = file->stream;
    companion.name = path;
    companion.closes = false;
    return companion;
}

xtri_status xio_writer_finish(xio_writer *writer) {
    if (writer->status == XTRI_OK && writer->rounded) {
        XIO_NOTE_OUTPUT(writer,
                        "coordinates that this format cannot hold exactly were rounded to doubles");
    }
    if (writer->closes && writer->status == XTRI_OK) {
        writer->status = complete(writer->report, writer->output, 0);
    }
    if (writer->status != XTRI_OK && writer->closes) {
        discard(writer->output);
    } else if (writer->status != XTRI_OK && writer->output != NULL) {
        writer->output->spoilt = true;
    }
    return writer->status;
}

void xio_writer_fail(xio_writer *writer, xtri_status status, const char *format, ...) {
    if (writer->status == XTRI_OK) {
        writer->status = status;
        va_list arguments;
        va_start(arguments, format);
        xio_set_error(writer->report, writer->name, 0, format, arguments);
        va_end(arguments);
    }
}

bool xio_writer_check(xio_writer *writer, xtri_status status) {
    if (status != XTRI_OK) {
        xio_writer_fail(writer, status, "%s", xtri_status_message(status));
    }
    return status == XTRI_OK;
}

void xio_writer_advance(xio_writer *writer, size_t items) {
    const bool is_due = (writer->items + items) / PROGRESS_ITEMS > writer->items / PROGRESS_ITEMS;
    writer->items += items;
    const xtri_output *output = writer->output;
    if (is_due && writer->status == XTRI_OK && output->progress != NULL &&
        !output->progress(output->progress_data, "writing", writer->items, 0)) {
        xio_writer_check(writer, XTRI_CANCELLED);
    }
}

void xio_write_bytes(xio_writer *writer, const void *bytes, size_t count) {
    if (writer->status == XTRI_OK && count > 0 && fwrite(bytes, 1, count, writer->file) != count) {
        writer->status = check(writer->report, writer->name, errno != 0 ? errno : EIO);
    }
}
