/* Divide and conquer with the alternating cuts of Dwyer, "A faster divide-and-conquer algorithm for
 * constructing Delaunay triangulations", from the leaves up. Each block of sites makes every merge
 * that lies within it; one thread then makes those that span blocks. The merges and the triangles
 * they use are the same however the work is shared, and so is the mesh.
 *
 * The array of sorted records becomes that of the twins. A record is as large as the twins of the
 * two triangles that belong to the gap after it, so a block overwrites only its own records. */
#include "triangulation/delaunay/delaunay.h"

#include "mesh/blocks.h"
#include "support/alloc.h"
#include "triangulation/delaunay/patch.h"
#include "triangulation/delaunay/spatial_sort.h"

#include <string.h>

_Static_assert(sizeof(xtri_record) == 6 * sizeof(xtri_index), "records turn into twins");

enum {
    BLOCK = 1 << 14
};

_Static_assert((int)XTRI_PATCH_MOST <= (int)BLOCK, "a cut is within reach of every site");

/* A finished subtree: sites first to stop - 1. */
typedef struct part {
    xtri_index first, stop;
    xtri_hull hull;
} part;

/* Parts that wait for a sibling. The cuts between them get shallower and then deeper. */
typedef struct part_stack {
    size_t count;
    part *parts;
} part_stack;

typedef struct merging {
    const xtri_mesh *mesh;
    xtri_sorted sorted;
    part_stack *stacks; /* one for each block */
} merging;

/* Two neighbours are siblings when the cut between them is deeper than those at their far ends. */
static void push_and_merge(const merging *job, xtri_kernel *kernel, part_stack *stack, part high) {
    const uint8_t *cut = job->sorted.cut;
    for (; stack->count > 0; stack->count--) {
        const part *low = &stack->parts[stack->count - 1];
        const uint8_t between = cut[high.first];
        if (between < cut[high.stop] || between < cut[low->first]) {
            break;
        }
        high.hull =
            xtri_merge_parts(kernel, job->mesh, &low->hull, &high.hull, high.first, between % 2);
        high.first = low->first;
    }
    stack->parts[stack->count++] = high;
}

/* A block starts at the shallowest cut within reach, which leaves few merges to span blocks. */
static xtri_index block_start(const xtri_sorted *sorted, xtri_index site) {
    if (sorted->cut[site] == XTRI_CUT_END) {
        return site;
    }
    const size_t reach = sorted->count - site < BLOCK ? sorted->count - site + 1 : BLOCK;
    const uint8_t *start = NULL;
    for (int cut = XTRI_CUT_END; start == NULL; cut++) {
        start = memchr(&sorted->cut[site], cut, reach);
    }
    return (xtri_index)(start - sorted->cut);
}

static void unpack(const xtri_record *records, xtri_index count, xtri_xy *xy, xtri_index *point) {
    for (xtri_index i = 0; i < count; i++) {
        xy[i] = records[i].xy;
        point[i] = records[i].point;
    }
}

/* One thread's work on a block, whose record `origin` is site 0 of the kernel. */
typedef struct block_run {
    xtri_kernel *kernel;
    const xtri_mesh *mesh;
    xtri_index origin;
    xtri_pace pace;
} block_run;

/* For sites sorted by x and then y: Guibas and Stolfi's own cuts, which are all vertical. */
static xtri_status merge_halves(block_run *run, xtri_index first, xtri_index stop,
                                xtri_hull *hull) {
    if (stop - first <= XTRI_LEAF_MOST) {
        *hull = xtri_merge_leaf(run->kernel, run->mesh, first - run->origin, stop - run->origin,
                                run->origin);
    } else {
        const xtri_index middle = first + (stop - first) / 2;
        xtri_hull low, high;
        XTRI_RETURN_ON_ERROR(merge_halves(run, first, middle, &low));
        XTRI_RETURN_ON_ERROR(merge_halves(run, middle, stop, &high));
        *hull = xtri_merge_parts(run->kernel, run->mesh, &low, &high, middle, 0);
    }
    return xtri_keep_pace(&run->pace, run->kernel);
}

/* A long leaf is a patch. */
static xtri_status triangulate_leaf(block_run *run, xtri_index first, xtri_index stop,
                                    xtri_hull *hull) {
    xtri_status status = XTRI_ERROR_NOT_APPLICABLE;
    run->pace.done = first;
    if (stop - first >= XTRI_PATCH_LEAST) {
        const xtri_patch patch = {
            run->kernel,
            run->mesh->corner,
            run->mesh->twin,
            first - run->origin,
            stop - run->origin,
            6 * first,
            6 * (stop - 1),
            xtri_alloc(stop - first + 2, XTRI_PATCH_SCRATCH * sizeof(xtri_index))};
        status = patch.scratch == NULL            ? XTRI_ERROR_MEMORY
                 : xtri_patch_sweep(&patch, hull) ? xtri_patch_flip(&patch, &run->pace)
                                                  : XTRI_ERROR_NOT_APPLICABLE;
        free(patch.scratch);
    }
    return status == XTRI_ERROR_NOT_APPLICABLE ? merge_halves(run, first, stop, hull) : status;
}

static xtri_status conquer_run(const merging *job, xtri_kernel *kernel, part_stack *stack,
                               xtri_index first, xtri_index stop, xtri_index origin) {
    unpack(job->sorted.records + first, stop - first, kernel->sites.xy + (first - origin),
           kernel->sites.point + (first - origin));
    part_stack own = *stack; /* the next block's would share its cache line */
    block_run run = {
        kernel, job->mesh, origin, {0, job->sorted.count, kernel->gmp[XTRI_PREDICATE_INCIRCLE]}};
    for (part leaf = {.stop = first}; leaf.stop < stop;) {
        leaf.first = leaf.stop;
        do {
            leaf.stop++;
        } while (job->sorted.cut[leaf.stop] == XTRI_CUT_NONE);
        XTRI_RETURN_ON_ERROR(triangulate_leaf(&run, leaf.first, leaf.stop, &leaf.hull));
        push_and_merge(job, kernel, &own, leaf);
    }
    *stack = own;
    return XTRI_OK;
}

/* `point` has XTRI_GHOST before its first entry. */
static void rename_part(const xtri_mesh *mesh, part *done, const xtri_index *point) {
    const xtri_index *stop = mesh->corner + 6 * (size_t)(done->stop - 1);
    for (xtri_index *corner = mesh->corner + 6 * (size_t)done->first; corner < stop; corner++) {
        *corner = point[(int32_t)*corner];
    }
    for (unsigned axis = 0; axis < 2; axis++) {
        done->hull.least[axis].site = point[done->hull.least[axis].site];
        done->hull.greatest[axis].site = point[done->hull.greatest[axis].site];
    }
}

/* If the mesh's sites are the points, a block has sorted ones while it is worked on. */
static xtri_status conquer_block(void *data, xtri_kernel *kernel, xtri_index first,
                                 xtri_index stop) {
    const merging *job = data;
    part_stack *stack = &job->stacks[first / BLOCK];
    first = block_start(&job->sorted, first);
    stop = block_start(&job->sorted, stop);
    if (job->mesh->sites.point != NULL) {
        return conquer_run(job, kernel, stack, first, stop, 0);
    }
    xtri_xy *xy = xtri_alloc(stop - first + 1, sizeof *xy + sizeof(xtri_index));
    if (xy == NULL) {
        return XTRI_ERROR_MEMORY;
    }
    kernel->sites.xy = xy;
    kernel->sites.point = (xtri_index *)(xy + (stop - first)) + 1;
    kernel->sites.point[-1] = XTRI_GHOST;
    const xtri_status status = conquer_run(job, kernel, stack, first, stop, first);
    for (size_t i = 0; i < stack->count; i++) {
        rename_part(job->mesh, &stack->parts[i], kernel->sites.point);
    }
    free(xy);
    return status;
}

static xtri_status conquer_across_blocks(void *data, xtri_kernel *kernel, xtri_index first,
                                         xtri_index stop) {
    const merging *job = data;
    for (xtri_index block = first + 1; block < stop; block++) {
        for (size_t i = 0; i < job->stacks[block].count; i++) {
            push_and_merge(job, kernel, &job->stacks[first], job->stacks[block].parts[i]);
        }
    }
    return XTRI_OK;
}

/* A run that met no cocircular quadruple would have gone the same way had the points been lifted to
 * slightly different heights. A cocircular edge would be illegal for some such heights, so the
 * mesh has none. */
static xtri_status conquer(xtri_context *context, xtri_mesh *mesh, xtri_sorted sorted) {
    const xtri_index blocks = sorted.count / BLOCK + (sorted.count % BLOCK != 0);
    mesh->triangle_count = sorted.count < 2 ? 0 : 2 * sorted.count - 2;
    mesh->corner = xtri_alloc(mesh->triangle_count, 3 * sizeof *mesh->corner);
    const size_t room = sorted.count < 2 * XTRI_CUT_DEPTHS ? sorted.count : 2 * XTRI_CUT_DEPTHS;
    merging job = {mesh, sorted, xtri_alloc(blocks, sizeof *job.stacks + room * sizeof(part))};
    if (mesh->corner == NULL || job.stacks == NULL) {
        free(job.stacks);
        return XTRI_ERROR_MEMORY;
    }
    for (size_t i = 0; i < blocks; i++) {
        job.stacks[i] = (part_stack){0, (part *)(job.stacks + blocks) + i * room};
    }
    uint64_t cocircular = 0;
    xtri_status status = xtri_run_blocks(context, "triangulating", &mesh->sites, sorted.count,
                                         BLOCK, conquer_block, &job, &cocircular);
    if (status == XTRI_OK && blocks > 1) {
        status = xtri_run_blocks(context, "joining", &mesh->sites, blocks, blocks,
                                 conquer_across_blocks, &job, &cocircular);
    }
    mesh->tie_free = cocircular == 0;
    free(job.stacks);
    return status;
}

/* Puts room for the sorted sites, unset, in the place of the points. */
static xtri_status allocate_sites(xtri_sites *sites, xtri_index count) {
    if (sites->owns_xy) {
        free(sites->xy);
    }
    sites->owns_xy = true;
    sites->count = count;
    sites->xy = xtri_alloc(count, sizeof *sites->xy);
    sites->point = xtri_alloc(count, sizeof *sites->point);
    return sites->xy != NULL && sites->point != NULL ? XTRI_OK : XTRI_ERROR_MEMORY;
}

typedef enum site_order {
    IN_LEAVES,
    IN_PATCHES,
    MAYBE_UNSORTED
} site_order;

static xtri_status sort_and_conquer(xtri_context *context, const xtri_points *points,
                                    site_order order, xtri_mesh *mesh) {
    double clock = xtri_seconds();
    xtri_sorted sorted;
    xtri_status status = xtri_spatial_sort(context, points, order != IN_LEAVES, mesh, &sorted);
    mesh->twin = (xtri_index *)sorted.records;
    xtri_context_lap(context, "seconds sorting", &clock);
    if (status == XTRI_OK && (order != MAYBE_UNSORTED || sorted.suggests_grid)) {
        status = allocate_sites(&mesh->sites, sorted.count);
    }
    if (status == XTRI_OK) {
        status = conquer(context, mesh, sorted);
        xtri_context_lap(context, "seconds Delaunay", &clock);
    }
    free(sorted.cut);
    return status;
}

xtri_status xtri_mesh_delaunay(xtri_context *context, const xtri_points *points, xtri_mesh *mesh) {
    return sort_and_conquer(context, points, IN_PATCHES, mesh);
}

xtri_status xtri_mesh_delaunay_in_leaves(xtri_context *context, const xtri_points *points,
                                         xtri_mesh *mesh) {
    return sort_and_conquer(context, points, IN_LEAVES, mesh);
}

xtri_status xtri_mesh_delaunay_to_finish(xtri_context *context, const xtri_points *points,
                                         xtri_mesh *mesh) {
    return sort_and_conquer(context, points, MAYBE_UNSORTED, mesh);
}

xtri_status xtri_mesh_sites_only(xtri_context *context, const xtri_points *points,
                                 xtri_mesh *mesh) {
    xtri_sorted sorted;
    xtri_status status = xtri_spatial_sort(context, points, false, mesh, &sorted);
    status = status == XTRI_OK ? allocate_sites(&mesh->sites, sorted.count) : status;
    if (status == XTRI_OK) {
        unpack(sorted.records, sorted.count, mesh->sites.xy, mesh->sites.point);
    }
    free(sorted.records);
    free(sorted.cut);
    return status;
}
