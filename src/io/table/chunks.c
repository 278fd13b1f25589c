/* Reads a table a window at a time, with a chunk of it for each thread. */
#include "io/table/rows.h"
#include "predicates/points/values.h"
#include "support/alloc.h"

#include <string.h>

enum {
    BYTES_PER_THREAD = 256 << 10
};

/* Keeps the pages of a chunk's points for the next round. Their bounds stay too, which is
 * harmless once the result has taken them on. */
static void recycle(xio_chunk *s, bool joined) {
    for (size_t i = 0; i <= s->layout->extra_count; i++) {
        if (joined && s->lists[i]->rational_count == 0) {
            s->lists[i]->count = 0;
        } else {
            xtri_points_free(s->lists[i]);
            s->lists[i] = NULL;
        }
    }
}

/* Adds what a chunk has read to the first. `lines` lie between their starts. */
static bool join(xio_source *source, xio_chunk *first, const xio_chunk *s, size_t lines,
                 xio_remarks *seen) {
    if (s->remarks.has_gap && !seen->has_gap) {
        seen->has_gap = true;
        seen->gap_point = s->remarks.gap_point + (s == first ? 0 : first->lists[0]->count);
        seen->gap_line = s->remarks.gap_line + lines;
    }
    seen->commented += s->remarks.commented;
    seen->spanning += s->remarks.spanning;
    seen->segments += s->remarks.segments;
    bool ok = true;
    for (size_t i = 0; ok && s != first && i <= s->layout->extra_count; i++) {
        ok = xio_check(source,
                       xtri_points_append(first->lists[i], s->lists[i], 0, s->lists[i]->count));
    }
    return ok;
}

/* Arrays that are never moved get huge pages throughout. It is only a guess, so it may fail. */
static void reserve_for_file(const xio_source *source, const xio_layout *layout,
                             xtri_points *points) {
    if (xio_length(xio_window(source)) < BYTES_PER_THREAD) {
        return;
    }
    size_t lines = 0;
    for (size_t i = 0; i < BYTES_PER_THREAD; i++) {
        lines += source->at[i] == '\n';
    }
    const size_t rows = (size_t)(source->file_size / BYTES_PER_THREAD + 1) * lines;
    (void)xtri_points_reserve(points, (rows + rows / 16) * ((layout->wanted + 1) / 2));
    for (size_t i = 0; i < layout->extra_count; i++) {
        (void)xtri_points_reserve(layout->extras[i].wanted->values->points, rows + rows / 16);
    }
}

/* The first chunk starts at a row and adds to the result. Each of the others guesses that a row
 * starts after a line end, and counts only if the one before it ends exactly there: that fails when
 * the line end is inside quotes. Whatever stops a later chunk is met again by the first chunk
 * of the next round, which knows its line. */
static bool read_round(xio_source *source, xio_chunk *chunks, unsigned threads, xio_remarks *seen) {
    const size_t bytes =
        xio_length(xio_window(source)) - (source->complete ? 0 : XIO_LOOK_AHEAD - 1);
    const unsigned count = xtri_threads_for(threads, bytes, BYTES_PER_THREAD);
    const char *start = source->at;
    for (unsigned i = 0; i < count; i++) {
        xio_chunk *s = &chunks[i];
        s->start = start;
        s->stop = source->at + xtri_part_start(bytes, count, i + 1);
        s->cursor = (xio_source){.at = start,
                                 .end = source->end,
                                 .line = source->line,
                                 .input = source->input,
                                 .name = source->name,
                                 .report = &s->report};
        s->remarks = (xio_remarks){0};
        start = xio_after_line_end(xio_line_end(s->stop - 1, source->end), source->end);
        for (size_t k = 0; k <= s->layout->extra_count; k++) {
            if (s->lists[k] == NULL && !xio_check(source, xtri_points_new(&s->lists[k]))) {
                return false;
            }
        }
    }
    (void)xtri_run_tasks(count, count, xio_read_chunk, chunks);
    if (chunks[0].cursor.status != XTRI_OK) {
        source->line = chunks[0].cursor.line;
        xio_source_fail(source, chunks[0].cursor.status, "%s",
                        chunks[0].report.error.message.cause);
    }
    const size_t first_line = source->line;
    for (unsigned i = 0; i < count; i++) {
        xio_chunk *s = &chunks[i];
        if (source->status == XTRI_OK && s->start == source->at &&
            s->cursor.status != XTRI_ERROR_MEMORY &&
            join(source, chunks, s, source->line - first_line, seen)) {
            source->at = s->cursor.at;
            source->line += s->cursor.line - first_line;
        }
        if (i > 0) {
            recycle(s, source->at == s->cursor.at);
        }
    }
    return source->status == XTRI_OK;
}

/* A spreadsheet's last row may sum up the others. `text` is the end of the table, all of it read.
 */
static bool check_last_row(xio_source *source, const xio_layout *layout, xio_span text) {
    size_t lines = 0;
    for (; text.end > text.begin && strchr("\r\n\t ,;", text.end[-1]) != NULL; text.end--) {
        lines += text.end[-1] == '\n' ||
                 (text.end[-1] == '\r' && (text.end == source->end || *text.end != '\n'));
    }
    xio_span row = {text.end, text.end};
    while (row.begin > text.begin && !xio_is_line_end(row.begin[-1])) {
        row.begin--;
    }
    if (layout->by_position ||
        !xio_is_one_of(xio_field_at(row, layout->separator, 0),
                       "total|totals|total:|grand total|sum|summe|gesamt|mean|average")) {
        return true;
    }
    source->line -= lines == 0 || !xio_is_line_end(source->end[-1]) ? lines + 1 : lines;
    return XIO_REFUSE(
        source,
        "the last row, %s, looks like a summary; remove it, or keep it by picking the "
        "columns by position with --columns",
        xio_quote(row).text);
}

bool xio_read_table_rows(xio_source *source, const xio_layout *layout, xtri_points *points) {
    const unsigned threads = xtri_threads_for(
        source->input->threads == 0 || xio_keeps_fields(layout) ? 1 : source->input->threads,
        xio_length(xio_window(source)), BYTES_PER_THREAD);
    xio_chunk *chunks = xtri_alloc_zeroed(threads, sizeof *chunks);
    if (!xio_allocated(source, chunks)) {
        return false;
    }
    for (unsigned i = 0; i < threads; i++) {
        chunks[i].layout = layout;
        for (size_t v = 0; v < XIO_MAX_WANTED; v++) {
            mpq_init(chunks[i].values[v].rational);
        }
    }
    chunks[0].lists[0] = points;
    for (size_t i = 0; i < layout->extra_count; i++) {
        chunks[0].lists[1 + i] = layout->extras[i].wanted->values->points;
    }
    reserve_for_file(source, layout, points);
    xio_remarks seen = {0};
    bool ok = true;
    for (xio_look_ahead(source); ok && source->at < source->end; xio_look_ahead(source)) {
        const xio_span text = xio_window(source);
        ok =
            read_round(source, chunks, threads, &seen) &&
            (source->at < source->end || !source->complete || check_last_row(source, layout, text));
    }
    for (unsigned i = 0; i < threads; i++) {
        for (size_t v = 0; v < XIO_MAX_WANTED; v++) {
            mpq_clear(chunks[i].values[v].rational);
        }
        for (size_t k = 0; i > 0 && k < XIO_MOST_LISTS; k++) {
            xtri_points_free(chunks[i].lists[k]);
        }
    }
    free(chunks);
    if (seen.has_gap) { /* the heights end there */
        layout->extras[0].wanted->values->points->count = seen.gap_point;
        layout->extras[0].wanted->gap_line = seen.gap_line;
    }
    if (seen.commented > 0) {
        XIO_NOTE(
            source,
            "took %zu line%s starting with # for comments, though shaped like data; put quotes "
            "around a name that starts with #",
            seen.commented, seen.commented == 1 ? "" : "s");
    }
    if (seen.segments > 0) {
        XIO_NOTE(
            source,
            "passed over %zu line%s starting with >; the segments are read as points, not as edges",
            seen.segments, seen.segments == 1 ? "" : "s");
    }
    if (seen.spanning > 0) {
        XIO_NOTE(source, "in %zu row%s a quoted field runs over several lines", seen.spanning,
                 seen.spanning == 1 ? "" : "s");
    }
    return source->status == XTRI_OK;
}
