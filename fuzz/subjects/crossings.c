/* Splitting crossings: the points that are added, the pieces that are forced, and the triangles. */
#include "../definitions.h"

#include "reference/require.h"

enum {
    MOST_EDGES = FUZZ_MAX_CHAINS * FUZZ_MAX_CHAIN
};

typedef struct arrangement {
    fuzz_trial *trial;
    xtri_index ends[MOST_EDGES][2];
    size_t edge_count;
    fuzz_places places; /* the input's, and then the crossings */
    bool *is_first;     /* of its copies */
    const xtri_triangulation *mesh;
} arrangement;

static bool is_on_edge(const arrangement *self, size_t edge, size_t p) {
    const oracle_point a = fuzz_place(&self->places, self->ends[edge][0]);
    const oracle_point b = fuzz_place(&self->places, self->ends[edge][1]);
    const oracle_point at = fuzz_place(&self->places, p);
    const int before = fuzz_compare(a, at), after = fuzz_compare(at, b);
    return self->is_first[p] && (before == 0 || after == 0 || (before < 0) == (after < 0)) &&
           oracle_orient_points(a, at, b) == 0;
}

/* Every crossing has a point, and every added point is a new one at a crossing, in order. */
static void check_points(const arrangement *self, const bool *on) {
    const oracle_set *set = &self->trial->set;
    const size_t count = self->places.count;
    bool *is_crossing = oracle_allocate(count, sizeof *is_crossing);
    for (size_t e = 0; e < self->edge_count; e++) {
        for (size_t f = 0; f < e; f++) {
            if (oracle_cross(set, self->ends[e][0], self->ends[e][1], self->ends[f][0],
                             self->ends[f][1])) {
                size_t p = 0;
                while (p < count && !(on[e * count + p] && on[f * count + p])) {
                    p++;
                }
                EXPECT(self->trial, p < count);
                is_crossing[p] = true;
            }
        }
    }
    for (size_t p = set->count; p < count; p++) {
        EXPECT(self->trial, is_crossing[p]);
        EXPECT(self->trial, p == set->count || fuzz_compare(fuzz_place(&self->places, p - 1),
                                                            fuzz_place(&self->places, p)) < 0);
    }
    free(is_crossing);
}

/* Just the pieces between consecutive points of an edge are forced. */
static void check_pieces(const arrangement *self, const bool *on) {
    const size_t count = self->places.count, size = xtri_triangulation_size(self->mesh);
    const xtri_index *triangles = xtri_triangulation_triangles(self->mesh);
    bool *is_piece = oracle_allocate(count * count, sizeof *is_piece);
    size_t pieces = 0;
    for (size_t i = 0; i < self->edge_count * count; i++) {
        const xtri_index a = (xtri_index)(i % count);
        xtri_index b = XTRI_NONE;
        for (xtri_index p = 0; p < count && on[i]; p++) {
            const oracle_point at = fuzz_place(&self->places, p);
            if (on[i - a + p] && fuzz_compare(fuzz_place(&self->places, a), at) < 0 &&
                (b == XTRI_NONE || fuzz_compare(at, fuzz_place(&self->places, b)) < 0)) {
                b = p;
            }
        }
        if (b != XTRI_NONE && !is_piece[a * count + b]) {
            is_piece[a * count + b] = true;
            pieces++;
            EXPECT(self->trial, xtri_triangulation_is_forced(self->mesh, a, b));
            EXPECT(self->trial, fuzz_find_edge(triangles, size, a, b) != SIZE_MAX ||
                                    fuzz_find_edge(triangles, size, b, a) != SIZE_MAX);
        }
    }
    EXPECT(self->trial, xtri_triangulation_forced_count(self->mesh) == pieces);
    free(is_piece);
}

/* Counterclockwise triangles, as many as Euler's formula says, that meet side to side within the
 * convex hull, and are locally Delaunay where they are not forced. */
static void check_triangles(const arrangement *self) {
    const size_t size = xtri_triangulation_size(self->mesh);
    const xtri_index *triangles = xtri_triangulation_triangles(self->mesh);
    size_t border = 0, distinct = 0;
    for (size_t e = 0; e < 3 * size; e++) {
        const xtri_index tail = triangles[e], head = fuzz_head(triangles, e);
        const oracle_point a = fuzz_place(&self->places, tail), b = fuzz_place(&self->places, head);
        const oracle_point c = fuzz_place(&self->places, triangles[e - e % 3 + (e + 2) % 3]);
        const size_t twin = fuzz_find_edge(triangles, size, head, tail);
        EXPECT(self->trial, fuzz_find_edge(triangles, size, tail, head) == e);
        EXPECT(self->trial, e % 3 != 0 || oracle_orient_points(a, b, c) > 0);
        border += twin == SIZE_MAX;
        for (size_t p = 0; twin == SIZE_MAX && p < self->trial->set.count; p++) {
            EXPECT(self->trial, oracle_orient_points(a, b, fuzz_place(&self->places, p)) >= 0);
        }
        if (twin < e && !xtri_triangulation_is_forced(self->mesh, tail, head)) {
            const xtri_index d = triangles[twin - twin % 3 + (twin + 2) % 3];
            EXPECT(self->trial, oracle_incircle_points(a, b, c, fuzz_place(&self->places, d)) <= 0);
        }
    }
    for (size_t p = 0; p < self->places.count; p++) {
        distinct += self->is_first[p];
    }
    EXPECT(self->trial, size == 2 * distinct - 2 - border);
}

static void check_arrangement(arrangement *self) {
    const size_t count = self->places.count;
    self->is_first = oracle_allocate(count, sizeof *self->is_first);
    bool *on = oracle_allocate(self->edge_count * count, sizeof *on);
    for (xtri_index p = 0; p < count; p++) {
        self->is_first[p] =
            p >= self->trial->set.count || oracle_first_copy(&self->trial->set, p) == p;
        for (size_t e = 0; e < self->edge_count; e++) {
            on[e * count + p] = is_on_edge(self, e, p);
        }
    }
    check_points(self, on);
    if (xtri_triangulation_size(self->mesh) > 0) {
        check_pieces(self, on);
        check_triangles(self);
    }
    free(on);
    free(self->is_first);
}

void fuzz_check_crossings(fuzz_trial *trial) {
    const fuzz_instance *instance = &trial->instance;
    if (instance->domain == NULL) {
        return;
    }
    arrangement self = {.trial = trial};
    for (size_t i = 0; i < instance->problem->chain_count; i++) {
        const fuzz_chain *chain = &instance->problem->chains[i];
        for (size_t k = 0; k < (chain->kind == FUZZ_EDGE ? 1 : chain->count); k++) {
            self.ends[self.edge_count][0] = chain->corner[k];
            self.ends[self.edge_count][1] = chain->corner[(k + 1) % chain->count];
            self.edge_count += oracle_compare_points(&trial->set, self.ends[self.edge_count][0],
                                                     self.ends[self.edge_count][1]) != 0;
        }
    }
    xtri_triangulation *mesh = NULL;
    xtri_domain_set_exterior(instance->domain, XTRI_EXTERIOR_KEEP);
    const xtri_status unsplit =
        xtri_triangulate(instance->context, instance->points, instance->domain, &mesh);
    xtri_triangulation_free(mesh);
    xtri_domain_set_split_crossings(instance->domain, true);
    OK(trial, xtri_triangulate(instance->context, instance->points, instance->domain, &mesh));
    self.mesh = mesh;
    self.places = fuzz_places_of(xtri_triangulation_points(mesh));
    EXPECT(trial,
           unsplit == (self.places.count > trial->set.count ? XTRI_ERROR_CROSSING : XTRI_OK));
    check_arrangement(&self);
    fuzz_places_clear(&self.places);
    xtri_triangulation_free(mesh);
}
