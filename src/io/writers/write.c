/* The public writers: each opens its output, and chooses the writer of a format. */
#include "io/formats.h"
#include "predicates/points/values.h"

void xio_refuse_format(xio_writer *writer, const char *what) {
    xio_writer_fail(writer, XTRI_ERROR_NOT_APPLICABLE,
                    "%s cannot be written as %s; choose another format with --to", what,
                    xtri_format_name(writer->format));
}

void xio_put_region(xio_buffer *buffer, const xtri_dataset *dataset, xtri_index region) {
    const xtri_values *labels = xtri_dataset_region_labels(dataset);
    if (region < xtri_values_count(labels)) {
        xio_put_coordinate(buffer, labels->points, 2 * (size_t)region, XIO_FRACTIONS_ROUNDED);
    } else {
        xio_put_integer(buffer, labels != NULL ? 0 : region != XTRI_NONE ? (int64_t)region : -1);
    }
}

void xio_put_label(xio_buffer *buffer, const xio_result *result, size_t t) {
    xio_put_region(buffer, result->dataset, result->regions[t]);
}

static void choose_labels(xio_writer *writer, xio_result *result) {
    const xtri_index *regions = xtri_triangulation_regions(result->triangulation);
    const xtri_format format = writer->format;
    if (regions == NULL || writer->regions == XIO_DECLINED ||
        (writer->regions == XIO_BY_DEFAULT && result->dataset->region_labels == NULL)) {
        return;
    }
    if (writer->regions == XIO_BY_DEFAULT && result->refinement == NULL) {
        XIO_NOTE_OUTPUT(writer, "ignored the regions, as Triangle does without -A; --regions "
                                "labels the triangles with them");
    } else if (format == XTRI_FORMAT_WKT || format == XTRI_FORMAT_OFF ||
               format == XTRI_FORMAT_TOPCOM || format == XTRI_FORMAT_NODE) {
        XIO_NOTE_OUTPUT(writer,
                        "the region labels are left out, since this format has no place for them");
    } else {
        result->regions = regions;
    }
}

static void write_with_heights(xio_writer *writer, xio_result_writer *write, xio_result *result) {
    const xtri_values *heights = xtri_dataset_values(result->dataset, XTRI_COLUMN_HEIGHT);
    const bool has_room =
        xtri_format_has(writer->format, XTRI_WRITES_HEIGHTS) && write != xio_write_json_points;
    xtri_values *completed = NULL;
    if (heights != NULL && writer->heights == XIO_BY_DEFAULT &&
        writer->format == XTRI_FORMAT_GEOJSON) {
        XIO_NOTE_OUTPUT(writer, "the heights are left out; --z COLUMN puts them in GeoJSON");
    } else if (heights != NULL && writer->heights == XIO_CHOSEN && !has_room) {
        XIO_NOTE_OUTPUT(writer,
                        "the heights are left out, since this format has no place for them");
    } else if (heights != NULL && writer->heights != XIO_DECLINED && has_room) {
        result->heights = heights;
        completed = xio_complete_heights(writer, result);
    }
    if (writer->status == XTRI_OK) {
        write(writer, result);
    }
    xtri_values_free(completed);
}

static xtri_status write_result(xio_writer *writer, xio_result_writer *write, const char *what,
                                xio_result result) {
    static const xtri_dataset empty = {0};
    result.dataset = result.dataset != NULL ? result.dataset : &empty;
    if (write == NULL) {
        xio_refuse_format(writer, what);
    } else if (xio_is_sound(writer,
                            result.points != NULL && xtri_points_count(result.dataset->points) <=
                                                         xtri_points_count(result.points))) {
        choose_labels(writer, &result);
        write_with_heights(writer, write, &result);
        xio_note_rounding(writer, &result);
        if (xtri_refinement_added(result.refinement) > 0 &&
            !xtri_format_has(writer->format, XTRI_WRITES_COORDINATES) &&
            writer->format != XTRI_FORMAT_NODE) {
            XIO_NOTE_OUTPUT(writer, "this format leaves out the added points; --to json has them");
        }
    }
    return xio_writer_finish(writer);
}

static xtri_status write_triangles(xtri_report *report, xtri_output *output, xio_result result) {
    xio_writer writer = xio_writer_of(report, output);
    if (result.refinement != NULL && writer.format == XTRI_FORMAT_AUTO) {
        writer.format = XTRI_FORMAT_JSON;
    }
    result.points = xtri_triangulation_points(result.triangulation);
    result.triangles = xtri_triangulation_triangles(result.triangulation);
    result.size = xtri_triangulation_size(result.triangulation);
    return write_result(&writer,
                        writer.format == XTRI_FORMAT_NODE
                            ? xio_write_node
                            : xio_format_of(writer.format)->write_triangles,
                        "a triangulation", result);
}

xtri_status xtri_write_triangulation(xtri_report *report, xtri_output *output,
                                     const xtri_dataset *dataset,
                                     const xtri_triangulation *triangulation) {
    return write_triangles(report, output,
                           (xio_result){.dataset = dataset, .triangulation = triangulation});
}

xtri_status xtri_write_refinement(xtri_report *report, xtri_output *output, xtri_context *context,
                                  const xtri_dataset *dataset, const xtri_refinement *refinement) {
    return write_triangles(report, output,
                           (xio_result){.dataset = dataset,
                                        .triangulation = xtri_refinement_triangulation(refinement),
                                        .refinement = refinement,
                                        .context = context});
}

xtri_status xtri_write_points(xtri_report *report, xtri_output *output, const xtri_dataset *dataset,
                              const xtri_points *points) {
    xio_writer writer = xio_writer_of(report, output);
    const bool fits = writer.format != XTRI_FORMAT_TURNS || xtri_points_are_turns(points);
    return write_result(&writer, fits ? xio_format_of(writer.format)->write_points : NULL,
                        "these points", (xio_result){.dataset = dataset, .points = points});
}

xtri_status xtri_write_graph(xtri_report *report, xtri_output *output, const xtri_dataset *dataset,
                             const xtri_graph *graph) {
    xio_writer writer = xio_writer_of(report, output);
    if (!xio_is_sound(&writer, dataset != NULL && graph != NULL)) {
        return xio_writer_finish(&writer);
    }
    if (writer.format == XTRI_FORMAT_JSON) {
        xio_write_json_graph(&writer, graph);
    } else if (writer.format <= XTRI_FORMAT_PLAIN) {
        xio_write_plain_graph(&writer, graph);
    } else {
        xio_refuse_format(&writer, "a graph");
    }
    return xio_writer_finish(&writer);
}

xtri_status xtri_write_voronoi(xtri_report *report, xtri_output *output,
                               const xtri_dataset *dataset, const xtri_voronoi *voronoi,
                               const xtri_polygons *regions) {
    xio_writer writer = xio_writer_of(report, output);
    if (regions != NULL &&
        (writer.format == XTRI_FORMAT_WKT || writer.format == XTRI_FORMAT_GEOJSON)) {
        xio_write_polygons(&writer, dataset, regions);
    } else if (writer.format != XTRI_FORMAT_AUTO && writer.format != XTRI_FORMAT_JSON) {
        xio_refuse_format(&writer, "a Voronoi diagram");
    } else if (xio_is_sound(&writer, dataset != NULL && voronoi != NULL)) {
        xio_write_json_voronoi(&writer, dataset, voronoi, regions);
    }
    return xio_writer_finish(&writer);
}

xtri_status xtri_write_polygons(xtri_report *report, xtri_output *output,
                                const xtri_dataset *dataset, const xtri_polygons *polygons) {
    xio_writer writer = xio_writer_of(report, output);
    xio_write_polygons(&writer, dataset, polygons);
    return xio_writer_finish(&writer);
}
