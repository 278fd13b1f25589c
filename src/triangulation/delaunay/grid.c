#include "triangulation/delaunay/grid.h"

#include "support/alloc.h"
#include "support/parallel.h"

#include <string.h>

/* The box is clipped to this, and a side below its inverse counts as none, so that every width and
 * scale is a normal double. */
#define FAR 0x1p1000

/* Cells come out wider than they are tall, by about this. A leaf is triangulated from left to
 * right, and a wide one deletes fewer edges. */
#define WIDENESS 1.4

typedef struct box {
    xtri_xy low, high;
} box;

typedef struct scaling {
    xtri_xy origin, scale, last;
} scaling;

typedef struct radix_pass {
    xtri_run source;
    xtri_record *target;
    xtri_index count;
    unsigned bits;
    unsigned part_count;
    box *bounds;      /* of each thread's part of the source */
    xtri_index *next; /* for each part and cell: first a count, then where its next point goes */
    scaling scaling;
    xtri_index *code[2]; /* the bits that a column or a row gives its cells' numbers */
} radix_pass;

/* Both give `b` if `a` is NaN. */
static inline double lesser(double a, double b) {
    return a < b ? a : b;
}

static inline double greater(double a, double b) {
    return a > b ? a : b;
}

static inline box widened(box bounds, xtri_xy low, xtri_xy high) {
    return (box){{lesser(low.x, bounds.low.x), lesser(low.y, bounds.low.y)},
                 {greater(high.x, bounds.high.x), greater(high.y, bounds.high.y)}};
}

static xtri_index part_start(const radix_pass *pass, size_t index) {
    return (xtri_index)xtri_part_start(pass->count, pass->part_count, index);
}

static inline xtri_xy xy_at(xtri_run run, xtri_index i) {
    return run.records != NULL ? run.records[i].xy : run.xy[i];
}

static inline box bound(xtri_run source, xtri_index first, xtri_index stop) {
    box bounds = {{FAR, FAR}, {-FAR, -FAR}};
    for (xtri_index i = first; i < stop; i++) {
        bounds = widened(bounds, xy_at(source, i), xy_at(source, i));
    }
    return bounds;
}

bool xtri_box_of(const xtri_record *records, xtri_index count, xtri_xy *low, xtri_xy *side) {
    const box bounds = bound((xtri_run){(xtri_record *)records, NULL}, 0, count);
    *low = bounds.low;
    *side = (xtri_xy){bounds.high.x - low->x, bounds.high.y - low->y};
    return lesser(side->x, side->y) > 0x1p-900 && greater(side->x, side->y) < 0x1p900;
}

static xtri_status bound_part(void *data, size_t index, unsigned worker) {
    (void)worker;
    radix_pass *pass = data;
    pass->bounds[index] = bound(pass->source, part_start(pass, index), part_start(pass, index + 1));
    return XTRI_OK;
}

static inline unsigned cell_of(const radix_pass *pass, const scaling *map, xtri_xy point) {
    const double column = greater((point.x - map->origin.x) * map->scale.x, 0);
    const double row = greater((point.y - map->origin.y) * map->scale.y, 0);
    return pass->code[0][(int)lesser(column, map->last.x)] |
           pass->code[1][(int)lesser(row, map->last.y)];
}

static xtri_status count_part(void *data, size_t index, unsigned worker) {
    (void)worker;
    const radix_pass *pass = data;
    const scaling map = pass->scaling;
    const xtri_run source = pass->source;
    xtri_index *counts = &pass->next[index << pass->bits];
    memset(counts, 0, sizeof *counts << pass->bits);
    for (xtri_index i = part_start(pass, index), stop = part_start(pass, index + 1); i < stop;
         i++) {
        const unsigned cell = cell_of(pass, &map, xy_at(source, i));
        counts[cell]++;
        if (source.records != NULL) {
            source.records[i].cell = cell;
        }
    }
    return XTRI_OK;
}

static xtri_status move_part(void *data, size_t index, unsigned worker) {
    (void)worker;
    const radix_pass *pass = data;
    const scaling map = pass->scaling;
    const xtri_run source = pass->source;
    xtri_record *target = pass->target;
    xtri_index *next = &pass->next[index << pass->bits];
    for (xtri_index i = part_start(pass, index), stop = part_start(pass, index + 1); i < stop;
         i++) {
        if (source.records != NULL) {
            target[next[source.records[i].cell]++] = source.records[i];
        } else {
            const xtri_index place = next[cell_of(pass, &map, source.xy[i])]++;
            __builtin_prefetch(&target[place + 4 < pass->count ? place + 4 : place], 1);
            target[place] = (xtri_record){source.xy[i], i, 0};
        }
    }
    return XTRI_OK;
}

static double side_of(double low, double high) {
    const double side = lesser(high, FAR) - greater(low, -FAR);
    return side > 1 / FAR ? side : 0;
}

/* Chooses the halvings, and from them the scaling and the codes. False if the box has no extent. */
static bool lay_out(radix_pass *pass, xtri_radix_grid *grid) {
    box bounds = pass->bounds[0];
    for (unsigned i = 1; i < pass->part_count; i++) {
        bounds = widened(bounds, pass->bounds[i].low, pass->bounds[i].high);
    }
    double side[2] = {side_of(bounds.low.x, bounds.high.x), side_of(bounds.low.y, bounds.high.y)};
    if (side[0] == 0 && side[1] == 0) {
        return false;
    }
    for (unsigned level = 0; level < pass->bits; level++) {
        grid->axis[level] = WIDENESS * side[1] > side[0];
        side[grid->axis[level]] /= 2;
    }
    unsigned strips[2] = {1, 1};
    pass->code[0][0] = pass->code[1][0] = 0;
    for (unsigned bit = 0; bit < pass->bits; bit++) {
        const unsigned axis = grid->axis[pass->bits - 1 - bit];
        for (unsigned i = 0; i < strips[axis]; i++) {
            pass->code[axis][strips[axis] + i] = pass->code[axis][i] | 1U << bit;
        }
        strips[axis] *= 2;
    }
    pass->scaling = (scaling){{greater(bounds.low.x, -FAR), greater(bounds.low.y, -FAR)},
                              {side[0] > 0 ? 1 / side[0] : 0, side[1] > 0 ? 1 / side[1] : 0},
                              {strips[0] - 1, strips[1] - 1}};
    return true;
}

static void place_cells(radix_pass *pass, xtri_radix_grid *grid) {
    xtri_index place = 0;
    for (unsigned cell = 0; cell < 1U << pass->bits; cell++) {
        grid->start[cell] = place;
        for (unsigned i = 0; i < pass->part_count; i++) {
            const xtri_index count = pass->next[i << pass->bits | cell];
            pass->next[i << pass->bits | cell] = place;
            place += count;
        }
    }
    grid->start[1U << pass->bits] = place;
}

/* None of the tasks can fail. */
static void for_each_part(radix_pass *pass, xtri_task *task) {
    (void)(pass->part_count == 1 ? task(pass, 0, 0)
                                 : xtri_run_tasks(pass->part_count, pass->part_count, task, pass));
}

xtri_status xtri_radix_pass(xtri_radix_grid *grid, unsigned bits, xtri_run source,
                            xtri_record *target, xtri_index count, unsigned threads) {
    const size_t cells = (size_t)1 << bits;
    radix_pass pass = {.source = source,
                       .target = target,
                       .count = count,
                       .bits = bits,
                       .part_count = threads,
                       .bounds = xtri_alloc(threads, sizeof *pass.bounds)};
    grid->start = xtri_alloc((threads + 3) * cells + 1, sizeof *grid->start);
    if (pass.bounds == NULL || grid->start == NULL) {
        free(pass.bounds);
        return XTRI_ERROR_MEMORY;
    }
    pass.code[0] = grid->start + cells + 1;
    pass.code[1] = pass.code[0] + cells;
    pass.next = pass.code[1] + cells;
    for_each_part(&pass, bound_part);
    grid->bits = lay_out(&pass, grid) ? bits : 0;
    if (grid->bits > 0) {
        for_each_part(&pass, count_part);
        place_cells(&pass, grid);
        for_each_part(&pass, move_part);
    }
    free(pass.bounds);
    return XTRI_OK;
}
