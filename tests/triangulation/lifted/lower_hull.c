#include "triangulation/lifted/lower_hull.h"

#include "reference/require.h"

int lower_hull_side(const lower_hull *hull, const xtri_index abc[3], xtri_index d) {
    const oracle_set *set = &hull->set;
    mpq_t sum, area, term[2];
    mpq_inits(sum, area, term[0], term[1], NULL);
    for (size_t i = 0; i < 3; i++) { /* the corners' heights above d, by barycentric weights */
        const xtri_index p = abc[(i + 1) % 3], q = abc[(i + 2) % 3];
        mpq_sub(term[0], set->x[p], set->x[d]);
        mpq_sub(term[1], set->y[q], set->y[d]);
        mpq_mul(area, term[0], term[1]);
        mpq_sub(term[0], set->y[p], set->y[d]);
        mpq_sub(term[1], set->x[q], set->x[d]);
        mpq_mul(term[0], term[0], term[1]);
        mpq_sub(area, area, term[0]);
        mpq_sub(term[0], hull->height[abc[i]], hull->height[d]);
        mpq_mul(area, area, term[0]);
        mpq_add(sum, sum, area);
    }
    const int sign = mpq_sgn(sum);
    mpq_clears(sum, area, term[0], term[1], NULL);
    return sign;
}

/* The least height of each point's copies. */
static void find_heights(lower_hull *hull) {
    const oracle_set *set = &hull->set;
    mpq_t zero, square;
    mpq_inits(zero, square, NULL);
    for (xtri_index i = 0; i < set->count; i++) {
        mpq_init(hull->height[i]);
        oracle_require(xtri_values_get(hull->values, i, hull->height[i]) == XTRI_OK, "a value");
        if (hull->lift == XTRI_LIFT_WEIGHTS) {
            oracle_square_distance(square, (oracle_point){set->x[i], set->y[i]},
                                   (oracle_point){zero, zero});
            mpq_sub(hull->height[i], square, hull->height[i]);
        }
        mpq_ptr first = hull->height[oracle_first_copy(set, i)];
        mpq_set(first, mpq_cmp(hull->height[i], first) < 0 ? hull->height[i] : first);
    }
    mpq_clears(zero, square, NULL);
}

static void try_plane(lower_hull *hull, uint32_t distinct, const xtri_index abc[3]) {
    uint32_t face = 0;
    for (xtri_index d = 0; d < hull->set.count; d++) {
        const int side = distinct >> d & 1 ? lower_hull_side(hull, abc, d) : -1;
        if (side > 0) {
            return;
        }
        face |= (uint32_t)(side == 0) << d;
    }
    size_t known = 0;
    while (known < hull->face_count && hull->faces[known] != face) {
        known++;
    }
    hull->faces[known] = face;
    hull->face_count += known == hull->face_count;
    hull->hidden &= ~face;
}

void lower_hull_find(lower_hull *hull) {
    find_heights(hull);
    const xtri_index count = hull->set.count;
    uint32_t distinct = 0;
    for (xtri_index i = 0; i < count; i++) {
        distinct |= UINT32_C(1) << oracle_first_copy(&hull->set, i);
    }
    hull->hidden = distinct;
    for (xtri_index i = 0; i < count * count * count; i++) {
        const xtri_index a = i % count, b = i / count % count, c = i / count / count;
        if (a < b && a < c && (distinct >> a & distinct >> b & distinct >> c & 1) &&
            oracle_orient(&hull->set, a, b, c) > 0) {
            try_plane(hull, distinct, (xtri_index[]){a, b, c});
        }
    }
    hull->hidden = hull->face_count > 0 ? hull->hidden : 0;
}

void lower_hull_clear(lower_hull *hull) {
    for (xtri_index i = 0; i < hull->set.count; i++) {
        mpq_clear(hull->height[i]);
    }
    xtri_values_free(hull->values);
    xtri_points_free(hull->points);
    oracle_clear(&hull->set);
}

size_t lower_hull_triangles(const lower_hull *hull, xtri_ties ties, xtri_index *triangles) {
    size_t size = 0;
    for (size_t f = 0; f < hull->face_count; f++) {
        oracle_set face;
        xtri_index name[ORACLE_MAX_POINTS] = {0};
        oracle_init(&face);
        for (xtri_index i = 0; i < hull->set.count; i++) {
            if (hull->faces[f] >> i & 1) {
                name[face.count] = i;
                oracle_add_rational(&face, hull->set.x[i], hull->set.y[i]);
            }
        }
        const size_t added = oracle_canonical(&face, ties, &triangles[3 * size]);
        for (size_t k = 3 * size; k < 3 * (size + added); k++) {
            triangles[k] = name[triangles[k]];
        }
        size += added;
        oracle_clear(&face);
    }
    oracle_sort_triangles(triangles, size);
    return size;
}
