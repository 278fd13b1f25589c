/* A most-significant-digit radix sort in which every pass lays a new grid over the points of one
 * cell, so clusters and outliers only cost extra passes. Where the doubles do not tell points
 * apart, or the passes run too deep, an exact comparison sort takes over: O(n log n) in all. */
#include "triangulation/delaunay/spatial_sort.h"

#include "predicates/signs/direction.h"
#include "support/alloc.h"
#include "support/parallel.h"
#include "support/sort.h"
#include "triangulation/delaunay/patch.h"

#include <string.h>

enum {
    CELL_TARGET = 8, /* the points that a pass aims to leave in a cell, at most */
    PATCH_TARGET = XTRI_PATCH_MOST * 3 / 4,
    /* Halving XTRI_MAX_POINTS down to leaves takes under 27 further levels. */
    DEEPEST_GRID = XTRI_CUT_DEPTHS - 28,
    THREAD_GRAIN = 1 << 14,
    REPORT_EVERY = 1 << 16,
    /* Marks a later copy of the site before it, until the repeats are taken out. */
    CUT_REPEAT = UINT8_MAX
};

typedef struct worker_state {
    xtri_kernel kernel; /* over the points */
    xtri_record *spare;
    size_t spare_capacity;
    size_t repeats;
    size_t sites_in_columns;
} worker_state;

typedef struct sorting {
    xtri_record *records;
    uint8_t *cut;
    worker_state *workers;
    xtri_context *context;
    bool has_patches;
} sorting;

/* Sites first to stop - 1, below `depth` cuts. */
typedef struct range {
    xtri_index first, stop;
    unsigned depth;
} range;

/* ---- Leaves ---- */

/* As xtri_sign_xy, which would have to fetch the coordinates from afar. */
static inline int compare(xtri_kernel *kernel, const xtri_record *a, const xtri_record *b) {
    const int by_x = (a->xy.x > b->xy.x) - (a->xy.x < b->xy.x);
    return by_x != 0             ? by_x
           : kernel->sites.exact ? (a->xy.y > b->xy.y) - (a->xy.y < b->xy.y)
                                 : xtri_sign_xy(kernel, a->point, b->point);
}

/* Every sort here is stable, so the first of equal sites is the earliest point. */
static void mark_repeats(const sorting *job, worker_state *worker, range span) {
    for (xtri_index i = span.first + 1; i < span.stop; i++) {
        if (compare(&worker->kernel, &job->records[i - 1], &job->records[i]) == 0) {
            job->cut[i] = CUT_REPEAT;
            worker->repeats++;
        }
    }
}

static void cut_in_halves(uint8_t *cut, range span) {
    if (span.stop - span.first <= XTRI_LEAF_MOST) {
        return;
    }
    const xtri_index half = span.first + (span.stop - span.first) / 2;
    xtri_index middle = half;
    while (middle < span.stop && cut[middle] == CUT_REPEAT) {
        middle++;
    }
    if (middle < span.stop) {
        cut[middle] = (uint8_t)(2 * (span.depth + 1));
    }
    cut_in_halves(cut, (range){span.first, half, span.depth + 1});
    cut_in_halves(cut, (range){middle, span.stop, span.depth + 1});
}

static xtri_status order_exactly(const sorting *job, worker_state *worker, range span) {
    const xtri_index count = span.stop - span.first;
    xtri_index *order = xtri_alloc(count, sizeof *order);
    if (order == NULL) {
        return XTRI_ERROR_MEMORY;
    }
    xtri_record *run = job->records + span.first;
    for (xtri_index i = 0; i < count; i++) {
        order[i] = run[i].point;
    }
    const xtri_status status = xtri_sort_indices(order, count, xtri_order_by_xy, &worker->kernel);
    for (xtri_index i = 0; i < count; i++) {
        run[i] = (xtri_record){worker->kernel.sites.xy[order[i]], order[i], 0};
    }
    free(order);
    if (status == XTRI_OK) {
        mark_repeats(job, worker, span);
    }
    return status;
}

static xtri_status sort_exactly(const sorting *job, worker_state *worker, range span) {
    XTRI_RETURN_ON_ERROR(order_exactly(job, worker, span));
    cut_in_halves(job->cut, span);
    return XTRI_OK;
}

/* Sorts by the doubles, counting each point's predecessors since that takes no branch. False, with
 * nothing moved, if two points have the same x or, if `by_y_too`, the same x and y. */
static XTRI_ALWAYS_INLINE bool sort_by_ranks(xtri_record *run, xtri_index count, bool by_y_too) {
    xtri_record copy[XTRI_LEAF_MOST];
    xtri_index rank_sum = 0;
    for (xtri_index i = 0; i < count; i++) {
        const xtri_xy own = run[i].xy;
        xtri_index rank = 0;
        for (xtri_index j = 0; j < count; j++) {
            const xtri_xy other = run[j].xy;
            const unsigned below = (unsigned)(other.x <= own.x) & (unsigned)(other.y < own.y);
            rank += (unsigned)(other.x < own.x) | (by_y_too ? below : 0);
        }
        copy[rank] = run[i];
        rank_sum += rank;
    }
    if (2 * rank_sum != count * (count - 1)) {
        return false;
    }
    memcpy(run, copy, count * sizeof *run);
    return true;
}

static void sort_leaf(const sorting *job, worker_state *worker, range span) {
    xtri_record *run = job->records + span.first;
    const xtri_index count = span.stop - span.first;
    if (worker->kernel.sites.integral ? sort_by_ranks(run, count, true)
                                      : sort_by_ranks(run, count, false)) {
        return;
    }
    worker->sites_in_columns += count;
    for (xtri_index i = 1; i < count; i++) {
        const xtri_record record = run[i];
        xtri_index j = i;
        for (; j > 0 && compare(&worker->kernel, &record, &run[j - 1]) < 0; j--) {
            run[j] = run[j - 1];
        }
        run[j] = record;
    }
    mark_repeats(job, worker, span);
}

/* In a patch, only sites whose x is the same double can be repeats, or still out of order. */
static xtri_status finish_columns(const sorting *job, worker_state *worker, range patch) {
    const xtri_record *records = job->records;
    for (range column = {.stop = patch.first}; column.stop + 1 < patch.stop;) {
        column.first = column.stop++;
        while (column.stop < patch.stop &&
               records[column.stop].xy.x == records[column.first].xy.x) {
            column.stop++;
        }
        if (column.stop - column.first == 1) {
            continue;
        }
        worker->sites_in_columns += column.stop - column.first;
        if (worker->kernel.sites.exact) {
            mark_repeats(job, worker, column);
        } else {
            XTRI_RETURN_ON_ERROR(order_exactly(job, worker, column));
        }
    }
    return XTRI_OK;
}

/* ---- Passes ---- */

static unsigned bit_length(uint32_t value) {
    return value == 0 ? 0 : 32 - (unsigned)__builtin_clz(value);
}

/* Shares the halvings evenly between the passes that it will take. */
static unsigned bits_for(const sorting *job, xtri_index count) {
    const bool aims_at_patches = job->has_patches && count > XTRI_PATCH_MOST;
    const unsigned needed =
        bit_length((count - 1) / (aims_at_patches ? PATCH_TARGET : CELL_TARGET));
    const unsigned passes = (needed + XTRI_GRID_MOST_BITS - 1) / XTRI_GRID_MOST_BITS;
    return passes == 0 ? 1 : (needed + passes - 1) / passes;
}

static void record_cuts(const xtri_radix_grid *grid, uint8_t *cut, range span) {
    unsigned before = XTRI_NONE;
    for (unsigned cell = 0; cell < 1U << grid->bits; cell++) {
        if (grid->start[cell] == grid->start[cell + 1]) {
            continue;
        }
        if (before != XTRI_NONE) {
            const unsigned level = grid->bits - bit_length(before ^ cell);
            cut[span.first + grid->start[cell]] =
                (uint8_t)(2 * (span.depth + level + 1) + grid->axis[level]);
        }
        before = cell;
    }
}

typedef struct cell_tasks {
    const sorting *job;
    const xtri_radix_grid *grid;
    range span;
    xtri_index too_big; /* a cell of this size gets all the threads, and no task */
} cell_tasks;

static xtri_status sort_range(const sorting *job, worker_state *worker, range span,
                              unsigned threads);

static range range_of_cell(const cell_tasks *cells, size_t cell) {
    return (range){cells->span.first + cells->grid->start[cell],
                   cells->span.first + cells->grid->start[cell + 1],
                   cells->span.depth + cells->grid->bits};
}

static xtri_status sort_cell(void *data, size_t cell, unsigned worker) {
    const cell_tasks *cells = data;
    const range span = range_of_cell(cells, cell);
    return span.stop - span.first >= cells->too_big
               ? XTRI_OK
               : sort_range(cells->job, &cells->job->workers[worker], span, 1);
}

static xtri_status sort_cells(const sorting *job, worker_state *worker, const xtri_radix_grid *grid,
                              range span, unsigned threads) {
    record_cuts(grid, job->cut, span);
    cell_tasks cells = {job, grid, span,
                        threads > 1 ? (span.stop - span.first) / (2 * threads) : 1};
    for (size_t cell = 0; cell < (size_t)1 << grid->bits; cell++) {
        if (grid->start[cell + 1] - grid->start[cell] >= cells.too_big) {
            XTRI_RETURN_ON_ERROR(sort_range(job, worker, range_of_cell(&cells, cell), threads));
        }
    }
    return threads > 1 ? xtri_run_tasks(threads, (size_t)1 << grid->bits, sort_cell, &cells)
                       : XTRI_OK;
}

/* With more than one thread, `worker` is the first and all the others are idle. */
static xtri_status distribute_and_recurse(const sorting *job, worker_state *worker, xtri_run source,
                                          range span, unsigned threads) {
    const xtri_index count = span.stop - span.first;
    xtri_radix_grid grid;
    threads = xtri_threads_for(threads, count, THREAD_GRAIN);
    xtri_status status = xtri_radix_pass(&grid, bits_for(job, count), source,
                                         job->records + span.first, count, threads);
    if (status == XTRI_OK && grid.bits > 0) {
        status = sort_cells(job, worker, &grid, span, threads);
    } else if (status == XTRI_OK) {
        for (xtri_index i = 0; source.records == NULL && i < count; i++) {
            job->records[i].point = i;
        }
        status = sort_exactly(job, worker, span);
    }
    free(grid.start);
    return status;
}

static xtri_status sort_range(const sorting *job, worker_state *worker, range span,
                              unsigned threads) {
    const xtri_index count = span.stop - span.first;
    if (count <= XTRI_LEAF_MOST) {
        sort_leaf(job, worker, span);
        return XTRI_OK;
    }
    const bool passes_mark = span.first / REPORT_EVERY != span.stop / REPORT_EVERY;
    if (worker == job->workers && passes_mark) {
        XTRI_RETURN_ON_ERROR(
            xtri_context_report(job->context, "sorting", span.first, worker->kernel.sites.count));
    }
    if (span.depth + XTRI_GRID_MOST_BITS > DEEPEST_GRID) {
        return sort_exactly(job, worker, span);
    }
    const bool may_be_patch =
        job->has_patches && count >= XTRI_PATCH_LEAST && count <= XTRI_PATCH_MOST;
    XTRI_RETURN_ON_ERROR(
        XTRI_RESERVE(worker->spare, worker->spare_capacity, count << may_be_patch));
    if (may_be_patch && xtri_patch_sort(job->records + span.first, count, worker->spare)) {
        return finish_columns(job, worker, span);
    }
    memcpy(worker->spare, job->records + span.first, count * sizeof *worker->spare);
    return distribute_and_recurse(job, worker, (xtri_run){worker->spare, NULL}, span, threads);
}

/* ---- The whole ---- */

/* A first pass makes the records as it moves them. */
static xtri_status sort_all(const sorting *job, const xtri_sites *sites, unsigned threads) {
    const range all = {0, sites->count, 0};
    if (sites->count > (job->has_patches ? XTRI_PATCH_MOST : 0)) {
        return distribute_and_recurse(job, job->workers, (xtri_run){NULL, sites->xy}, all, threads);
    }
    for (xtri_index i = 0; i < sites->count; i++) {
        job->records[i] = (xtri_record){sites->xy[i], i, 0};
    }
    return sort_range(job, job->workers, all, 1);
}

static xtri_status take_out_repeats(xtri_mesh *mesh, xtri_sorted *sorted, size_t count) {
    uint64_t *keys = xtri_alloc(count, sizeof *keys);
    mesh->repeats = xtri_alloc(count, sizeof *mesh->repeats);
    if (keys == NULL || mesh->repeats == NULL) {
        free(keys);
        return XTRI_ERROR_MEMORY;
    }
    xtri_record *records = sorted->records;
    uint8_t *cut = sorted->cut;
    xtri_index kept = 0;
    for (xtri_index i = 0; i < sorted->count; i++) {
        if (cut[i] == CUT_REPEAT) {
            keys[i - kept] = (uint64_t)records[i].point << 32 | records[kept - 1].point;
        } else {
            records[kept] = records[i];
            cut[kept++] = cut[i];
        }
    }
    sorted->count = kept;
    cut[kept] = XTRI_CUT_END;
    const xtri_status status = xtri_sort_keys(keys, count);
    for (size_t i = 0; i < count; i++) {
        mesh->repeats[i] = (xtri_repeat){(xtri_index)(keys[i] >> 32), (xtri_index)keys[i]};
    }
    mesh->repeat_count = count;
    free(keys);
    XTRI_RETURN_ON_ERROR(status);
    void *shrunk = records;
    XTRI_RETURN_ON_ERROR(xtri_reallocate(NULL, &shrunk, 0, kept * sizeof *records));
    sorted->records = shrunk;
    return XTRI_OK;
}

xtri_status xtri_spatial_sort(xtri_context *context, const xtri_points *points, bool has_patches,
                              xtri_mesh *mesh, xtri_sorted *sorted) {
    *mesh = (xtri_mesh){0};
    *sorted = (xtri_sorted){0};
    XTRI_RETURN_ON_ERROR(xtri_sites_init(&mesh->sites, points));
    const xtri_index count = mesh->sites.count;
    *sorted = (xtri_sorted){count, xtri_alloc(count, sizeof *sorted->records),
                            xtri_alloc_zeroed((size_t)count + 1, sizeof *sorted->cut), false};
    const unsigned threads = xtri_threads_for(context->threads, count, THREAD_GRAIN);
    const sorting job = {sorted->records, sorted->cut,
                         xtri_alloc_zeroed(threads, sizeof *job.workers), context, has_patches};
    if (job.records == NULL || job.cut == NULL || job.workers == NULL) {
        free(job.workers);
        return XTRI_ERROR_MEMORY;
    }
    for (unsigned i = 0; i < threads; i++) {
        xtri_kernel_init(&job.workers[i].kernel, &mesh->sites);
    }
    job.cut[0] = job.cut[count] = XTRI_CUT_END;
    const xtri_status status = sort_all(&job, &mesh->sites, threads);
    size_t repeats = 0, sites_in_columns = 0;
    for (unsigned i = 0; i < threads; i++) {
        repeats += job.workers[i].repeats;
        sites_in_columns += job.workers[i].sites_in_columns;
        free(job.workers[i].spare);
        xtri_kernel_clear(&job.workers[i].kernel, context);
    }
    free(job.workers);
    sorted->suggests_grid = mesh->sites.integral || sites_in_columns > count / 8;
    return status == XTRI_OK && repeats > 0 ? take_out_repeats(mesh, sorted, repeats) : status;
}
