/* Plain lists of indices, and of triangles, one a line. */
#include "io/input/doubts.h"
#include "io/table/table.h"

#include <string.h>

static bool parts_indices(char c) {
    return xio_is_blank(c) || c == ',' || c == ';' || c == '"';
}

size_t xio_split_indices(xio_span line, xio_span *words, size_t room) {
    size_t count = 0;
    for (const char *at = line.begin; at < line.end;) {
        const char *begin = at;
        while (at < line.end && !parts_indices(*at)) {
            at++;
        }
        if (at > begin && count < room) {
            words[count] = (xio_span){begin, at};
        }
        count += at > begin;
        at += at < line.end;
    }
    return count;
}

bool xio_next_index_line(xio_source *source, xio_span *line) {
    while (xio_skip_blank_lines(source) && *source->at == '#') {
        xio_span cell = {source->at, source->at};
        (void)xio_split_indices((xio_span){source->at, xio_line_end(source->at, source->end)},
                                &cell, 1);
        const char last = cell.end[-1];
        const bool is_cell = cell.end < source->end && (*cell.end == ',' || *cell.end == ';');
        if (xio_is_one_of(cell, "#n/a|#value!|#ref!|#div/0!|#name?|#num!|#null!") ||
            (is_cell && xio_length(cell) > 1 && (last == '!' || last == '?' || last == '#'))) {
            return XIO_REFUSE(source,
                              "%s looks like a spreadsheet's error, not a point index; correct it, "
                              "or start a comment with '# '",
                              xio_quote(cell).text);
        }
        xio_skip_to_line_end(source);
    }
    const bool found = xio_next_line(source, line);
    const bool names_separator = found && xio_is_one_of(*line, "sep=,|sep=;");
    return names_separator ? xio_next_line(source, line) : found;
}

bool xio_are_names(const xio_span *words, size_t count) {
    bool names = true;
    for (size_t i = 0; names && i < count; i++) {
        names = xio_is_letter(*words[i].begin) && !xio_is_one_of(words[i], "nan|na|inf|null");
    }
    return names;
}

enum {
    CLEAN_DIGITS = 9,                              /* so many fit an index */
    LONGEST_CLEAN_ROW = 2 + 3 * (CLEAN_DIGITS + 1) /* with the line ends on both sides */
};

/* Scans the row after the line end at `at`, and returns its own line end. NULL unless it is three
 * short runs of digits with one separator between them. */
static inline const char *scan_clean_triangle(const char *at, xtri_index corners[3]) {
    at += at[0] == '\r' && at[1] == '\n';
    for (int i = 0; i < 3; i++) {
        const char *digits = ++at;
        xtri_index corner = 0;
        for (; xio_is_digit(*at) && at < digits + CLEAN_DIGITS; at++) {
            corner = 10 * corner + (xtri_index)(*at - '0');
        }
        if (at == digits || !(i < 2 ? parts_indices(*at) : xio_is_line_end(*at))) {
            return NULL;
        }
        corners[i] = corner;
    }
    return at;
}

/* The quick way, from the end of a line to the first row that needs care or the window's end. */
static bool read_clean_triangles(xio_list_builder *builder) {
    xio_source *source = builder->source;
    while (xio_length(xio_window(source)) >= LONGEST_CLEAN_ROW) {
        if (!xio_reserve_corners(builder, 3)) {
            return false;
        }
        const char *line_end =
            scan_clean_triangle(source->at, &builder->lists->corners[builder->corner_count]);
        if (line_end == NULL) {
            break;
        }
        builder->corner_count += 3;
        source->at = line_end;
        source->line++;
    }
    return true;
}

/* Whether the first row that is no comment has six fields. */
static bool has_coordinates(xio_span head) {
    while (head.begin < head.end) {
        const xio_span line = {head.begin, xio_line_end(head.begin, head.end)};
        const char *comment = memchr(line.begin, '#', xio_length(line));
        const size_t fields = xio_split_indices(
            (xio_span){line.begin, comment != NULL ? comment : line.end}, NULL, 0);
        if (fields > 0) {
            return fields == 6;
        }
        head.begin = xio_after_line_end(line.end, head.end);
    }
    return false;
}

static bool read_coordinate_rows(xio_list_builder *builder) {
    XIO_NOTE(builder->source, "took each row of six numbers for the x and y of three corners");
    builder->base = 0;
    bool ok = xio_begin_vertices(builder, 0) &&
              xio_read_rows(builder->source, 6, builder->lists->vertices);
    for (size_t v = 0; ok && v < xtri_points_count(builder->lists->vertices); v++) {
        ok = xio_add_corner(builder, (int64_t)v);
    }
    return ok;
}

/* "0,1,2" at the top is a triangle or a data frame's header, and the number of rows shows which. */
static bool drop_frame_header(xio_list_builder *builder, size_t line) {
    xio_source *source = builder->source;
    xtri_triangulation *any;
    const xtri_status status =
        xtri_triangulate(NULL, builder->dataset->points, builder->dataset->domain, &any);
    if (status == XTRI_OK && builder->corner_count == 3 * (xtri_triangulation_size(any) + 1)) {
        XIO_NOTE_AT(source, line,
                    "took this line for a data frame's header, since with it there is one triangle "
                    "too many; --triangles-from table keeps it");
        builder->corner_count -= 3;
        memmove(builder->lists->corners, builder->lists->corners + 3,
                builder->corner_count * sizeof(xtri_index));
    }
    xtri_triangulation_free(any);
    return status != XTRI_ERROR_MEMORY || xio_check(source, status);
}

bool xio_read_plain_triangles(xio_list_builder *builder) {
    xio_source *source = builder->source;
    bool ok = xio_begin_triangulation(builder);
    if (ok && has_coordinates(xio_window(source))) {
        return read_coordinate_rows(builder);
    }
    size_t rows = 0, doubtful_line = 0;
    bool indexed = false; /* each row starts with its own number */
    for (xio_span line, words[4]; ok && xio_next_index_line(source, &line);) {
        const size_t count = xio_split_indices(line, words, 4);
        if (count == 0 || xio_is_fence(line)) {
            continue;
        }
        if (count != 3U + indexed) {
            return XIO_REFUSE(source,
                              "%s has %zu field%s; write a triangle as 3 point indices on a line",
                              xio_quote(line).text, count, count == 1 ? "" : "s");
        }
        bool after_index = false;
        const bool of_frame = rows == 0 && xio_frame_header_width(line, &after_index) == 3;
        const xio_span next = {xio_after_line_end(xio_line_end(line.end, source->end), source->end),
                               source->end};
        indexed = indexed ||
                  (after_index && (of_frame || xio_are_names(words, 3)) &&
                   xio_split_indices((xio_span){next.begin, xio_line_end(next.begin, next.end)},
                                     NULL, 0) == 4);
        if (rows++ == 0 && (indexed || xio_are_names(words, 3))) {
            XIO_NOTE_LINE(source, "took %s for a header", xio_quote(line).text);
            continue;
        }
        doubtful_line =
            of_frame && source->input->format == XTRI_FORMAT_AUTO ? source->line : doubtful_line;
        ok = xio_read_corners(builder, words + indexed) &&
             (indexed || read_clean_triangles(builder));
    }
    return ok && (doubtful_line == 0 || drop_frame_header(builder, doubtful_line));
}
