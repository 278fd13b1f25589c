/* Lawson's flips (mesh/lawson.h) in rounds: test all the suspect edges, keep illegal ones that
 * share no triangle, flip those, and suspect the edges around them. An illegal edge that was not
 * kept is among these. No step of a loop waits for the outcome of the one before, so the processor
 * overlaps them. */
#include "triangulation/delaunay/patch.h"

#include "support/status.h"

#include <string.h>

enum {
    MOST_ROUNDS = 100, /* uniform sites take about 15 */
    BATCH = 256        /* tests between reports */
};

/* Each edge with two real triangles, once. */
static size_t list_inner_edges(const xtri_patch *patch, xtri_index *edges) {
    const xtri_index *twin = patch->twin;
    size_t count = 0;
    for (xtri_index e = patch->first_edge, stop = patch->stop_edge; e < stop; e += 3) {
        if (patch->corner[e + 2] != XTRI_GHOST) {
#pragma GCC unroll 3
            for (xtri_index side = 0; side < 3; side++) {
                edges[count] = e + side;
                count += twin[e + side] < e;
            }
        }
    }
    return count;
}

/* The edges belong to real triangles. Returns the end of the illegal ones. */
static xtri_index *keep_illegal(const xtri_patch *patch, const xtri_index *edges, size_t count,
                                xtri_index *illegal) {
    xtri_kernel *kernel = patch->kernel;
    const xtri_index *corner = patch->corner, *twin = patch->twin;
    for (size_t i = 0; i < count; i++) {
        const xtri_index e = edges[i], f = twin[e], far = corner[xtri_prev(f)];
        if (far != XTRI_GHOST) {
            *illegal = e;
            illegal += xtri_incircle_at(kernel, corner[e], corner[f], corner[xtri_prev(e)], far,
                                        kernel->sites.xy[far]) > 0;
        }
    }
    return illegal;
}

/* `taken` has, for each triangle, the last round in which an edge of it was kept. */
static size_t keep_apart(const xtri_patch *patch, const xtri_index *illegal, size_t count,
                         uint8_t *taken, uint8_t round, xtri_index *kept) {
    const xtri_index *twin = patch->twin, first = patch->first_edge;
    size_t kept_count = 0;
    for (size_t i = 0; i < count; i++) {
        const xtri_index e = illegal[i];
        uint8_t *here = &taken[(e - first) / 3], *there = &taken[(twin[e] - first) / 3];
        const unsigned is_free = (unsigned)(*here != round) & (unsigned)(*there != round);
        *here ^= (uint8_t)((*here ^ round) & -is_free);
        *there ^= (uint8_t)((*there ^ round) & -is_free);
        kept[kept_count] = e;
        kept_count += is_free;
    }
    return kept_count;
}

/* With half the writes of xtri_mesh_flip: abc and bad become dbc and cad. */
static void flip_all(const xtri_patch *patch, const xtri_index *edges, size_t count,
                     xtri_index *around) {
    xtri_mesh mesh = {.corner = patch->corner, .twin = patch->twin};
    for (size_t i = 0; i < count; i++, around += 4) {
        const xtri_index e = edges[i], f = mesh.twin[e], ca = xtri_prev(e), db = xtri_prev(f);
        xtri_mesh_attach(&mesh, e, mesh.corner[db], mesh.twin[db]);
        xtri_mesh_attach(&mesh, f, mesh.corner[ca], mesh.twin[ca]);
        xtri_mesh_join(&mesh, ca, db);
        memcpy(around, (xtri_index[]){e, xtri_next(e), f, xtri_next(f)}, 4 * sizeof *around);
    }
}

xtri_status xtri_patch_flip(const xtri_patch *patch, xtri_pace *pace) {
    /* n sites have under 2n triangles, so a round has under n flips. */
    const size_t sites = patch->stop - patch->first;
    xtri_index *suspects = patch->scratch, *kept = suspects + 4 * sites;
    uint8_t *taken = memset(kept + sites, 0, 2 * sites);
    size_t count = list_inner_edges(patch, suspects);
    for (uint8_t round = 1; count > 0; round++) {
        if (round > MOST_ROUNDS) {
            return XTRI_ERROR_NOT_APPLICABLE;
        }
        xtri_index *end = suspects;
        for (size_t done = 0; done < count; done += BATCH) {
            end = keep_illegal(patch, suspects + done, count - done < BATCH ? count - done : BATCH,
                               end);
            XTRI_RETURN_ON_ERROR(xtri_keep_pace(pace, patch->kernel));
        }
        const size_t flips =
            keep_apart(patch, suspects, (size_t)(end - suspects), taken, round, kept);
        flip_all(patch, kept, flips, suspects);
        count = 4 * flips;
    }
    return XTRI_OK;
}
