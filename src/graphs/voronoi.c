/* Aurenhammer, "Voronoi diagrams: a survey of a fundamental geometric data structure".
 *
 * The Voronoi diagram as the dual of the Delaunay cells, and the power diagram as that of a lower
 * hull's faces. Only the combinatorics are stored: exact vertices are large, so each is constructed
 * when it is asked for. */
#include "exactri/voronoi.h"
#include "mesh/cells/cells.h"
#include "predicates/constructions/circles.h"
#include "predicates/constructions/construct.h"
#include "predicates/lifted/power.h"
#include "support/alloc.h"
#include "support/parallel.h"
#include "support/sort.h"
#include "triangulation/lifted/lifted.h"

struct xtri_voronoi {
    const xtri_points *points;
    xtri_values *weights; /* or NULL */
    size_t vertex_count;
    xtri_index *start; /* vertex v has corner[start[v]] up to corner[start[v + 1] - 1] */
    xtri_index *corner;
    size_t edge_count;
    xtri_index *edges;
};

/* The places in a row of `edges`. */
enum {
    FROM,
    TO,
    LEFT,
    RIGHT,
    ROW
};

enum {
    PASSES = 5,
    REPORT_INTERVAL = 1 << 18
};

typedef struct dual {
    xtri_context *context;
    xtri_mesh mesh;
    xtri_cells cells;
    /* The half-edges that are sides of cells or face a ghost, in numeric order of their points.
     * Each has the point at its head in the upper half. */
    uint64_t *sides;
    size_t side_count;
    xtri_index *vertex; /* for each triangle; XTRI_NONE for ghosts */
} dual;

static xtri_index point_at(const xtri_mesh *mesh, xtri_index e) {
    return xtri_site_point(&mesh->sites, mesh->corner[e]);
}

static bool is_diagonal(const dual *dual, xtri_index e) {
    const xtri_index *cell = dual->cells.cell;
    return dual->cells.count > 0 && cell[e / 3] != XTRI_NONE &&
           cell[e / 3] == cell[dual->mesh.twin[e] / 3];
}

/* At item i of `count`, in one of the passes. */
static xtri_status report(const dual *dual, uint64_t pass, size_t i, size_t count) {
    return i % REPORT_INTERVAL != 0
               ? XTRI_OK
               : xtri_context_report(dual->context, "Voronoi diagram", pass * count + i,
                                     PASSES * (uint64_t)count);
}

static bool is_side(const dual *dual, xtri_index e) {
    const xtri_index *corner = dual->mesh.corner;
    return corner[e] != XTRI_GHOST && corner[xtri_next(e)] != XTRI_GHOST && !is_diagonal(dual, e);
}

/* A counting sort by tail, and then each point's few by head. `start` is zeroed. */
static xtri_status sort_sides(dual *dual, xtri_index *start, size_t points) {
    const xtri_mesh *mesh = &dual->mesh;
    const xtri_index half_edges = 3 * mesh->triangle_count;
    for (xtri_index e = 0; e < half_edges; e++) {
        XTRI_RETURN_ON_ERROR(report(dual, 0, e, half_edges));
        if (is_side(dual, e)) {
            start[point_at(mesh, e)]++;
        }
    }
    for (size_t point = 0; point < points; point++) {
        start[point + 1] += start[point];
    }
    dual->side_count = start[points];
    for (xtri_index e = 0; e < half_edges; e++) {
        XTRI_RETURN_ON_ERROR(report(dual, 1, e, half_edges));
        if (is_side(dual, e)) {
            dual->sides[--start[point_at(mesh, e)]] =
                (uint64_t)point_at(mesh, xtri_next(e)) << 32 | e;
        }
    }
    for (size_t point = 0; point < points; point++) {
        XTRI_RETURN_ON_ERROR(report(dual, 2, point, points));
        XTRI_RETURN_ON_ERROR(
            xtri_sort_keys(&dual->sides[start[point]], start[point + 1] - start[point]));
    }
    return XTRI_OK;
}

static xtri_status find_sides(dual *dual, size_t points) {
    xtri_index *start = xtri_alloc_zeroed(points + 1, sizeof *start);
    dual->sides = xtri_alloc(dual->mesh.triangle_count, 3 * sizeof *dual->sides);
    const xtri_status status =
        start != NULL && dual->sides != NULL ? sort_sides(dual, start, points) : XTRI_ERROR_MEMORY;
    free(start);
    return status;
}

/* Walks round the cell to the left of a side. It has no inner points, so this meets each of its
 * triangles. */
static void add_vertex(dual *dual, xtri_index side, xtri_voronoi *voronoi) {
    const xtri_index vertex = (xtri_index)voronoi->vertex_count++;
    xtri_index end = voronoi->start[vertex];
    xtri_index e = side;
    do {
        dual->vertex[e / 3] = vertex;
        if (is_diagonal(dual, e)) {
            e = dual->mesh.twin[e];
        } else {
            voronoi->corner[end++] = point_at(&dual->mesh, e);
        }
        e = xtri_next(e);
    } while (e != side);
    voronoi->start[vertex + 1] = end;
}

/* A cell's first side in numeric order starts at its smallest point. */
static xtri_status number_vertices(dual *dual, xtri_voronoi *voronoi) {
    const xtri_mesh *mesh = &dual->mesh;
    dual->vertex = xtri_alloc(mesh->triangle_count, sizeof *dual->vertex);
    voronoi->start = xtri_alloc_zeroed(mesh->triangle_count + 1, sizeof *voronoi->start);
    voronoi->corner = xtri_alloc(dual->side_count, sizeof *voronoi->corner);
    if (dual->vertex == NULL || voronoi->start == NULL || voronoi->corner == NULL) {
        return XTRI_ERROR_MEMORY;
    }
    for (xtri_index t = 0; t < mesh->triangle_count; t++) {
        dual->vertex[t] = XTRI_NONE;
    }
    for (size_t i = 0; i < dual->side_count; i++) {
        XTRI_RETURN_ON_ERROR(report(dual, 3, i, dual->side_count));
        const xtri_index side = (xtri_index)dual->sides[i], t = side / 3;
        if (dual->vertex[t] == XTRI_NONE && !xtri_mesh_is_ghost(mesh, t)) {
            add_vertex(dual, side, voronoi);
        }
    }
    return XTRI_OK;
}

static xtri_status list_edges(const dual *dual, xtri_voronoi *voronoi) {
    voronoi->edges = xtri_alloc(dual->side_count / 2, ROW * sizeof *voronoi->edges);
    if (voronoi->edges == NULL) {
        return XTRI_ERROR_MEMORY;
    }
    for (size_t i = 0; i < dual->side_count; i++) {
        XTRI_RETURN_ON_ERROR(report(dual, 4, i, dual->side_count));
        const xtri_index e = (xtri_index)dual->sides[i];
        const xtri_index from = point_at(&dual->mesh, e);
        const xtri_index to = (xtri_index)(dual->sides[i] >> 32);
        if (from < to) {
            xtri_index *row = &voronoi->edges[ROW * voronoi->edge_count++];
            row[FROM] = from;
            row[TO] = to;
            row[LEFT] = dual->vertex[e / 3];
            row[RIGHT] = dual->vertex[dual->mesh.twin[e] / 3];
        }
    }
    return XTRI_OK;
}

static xtri_status build(xtri_context *context, const xtri_values *weights, dual *dual,
                         xtri_voronoi *voronoi) {
    XTRI_RETURN_ON_ERROR(xtri_mesh_power(context, voronoi->points, weights, &dual->mesh));
    if (dual->mesh.hidden_count > 0) {
        xtri_context_warn(
            context, "points whose regions have no area are left out: %zu (the first is point %u)",
            dual->mesh.hidden_count, dual->mesh.hidden[0]);
    }
    XTRI_RETURN_ON_ERROR(xtri_cells_find(context, &dual->mesh, &dual->cells));
    double since = xtri_seconds();
    XTRI_RETURN_ON_ERROR(find_sides(dual, voronoi->points->count));
    XTRI_RETURN_ON_ERROR(number_vertices(dual, voronoi));
    XTRI_RETURN_ON_ERROR(list_edges(dual, voronoi));
    xtri_context_lap(context, "seconds graph", &since);
    return XTRI_OK;
}

xtri_status xtri_voronoi_new(xtri_context *context, const xtri_points *points,
                             xtri_voronoi **voronoi) {
    return xtri_power_diagram(context, points, NULL, voronoi);
}

xtri_status xtri_power_diagram(xtri_context *context, const xtri_points *points,
                               const xtri_values *weights, xtri_voronoi **voronoi) {
    if (voronoi == NULL) {
        return XTRI_ERROR_ARGUMENT;
    }
    *voronoi = NULL;
    xtri_context fallback;
    XTRI_RETURN_ON_ERROR(xtri_context_enter(&context, &fallback));
    if (points == NULL) {
        return XTRI_ERROR_ARGUMENT;
    }
    *voronoi = xtri_alloc_zeroed(1, sizeof **voronoi);
    if (*voronoi == NULL) {
        return XTRI_ERROR_MEMORY;
    }
    (*voronoi)->points = points;
    dual dual = {.context = context};
    const xtri_status status = build(context, weights, &dual, *voronoi);
    (*voronoi)->weights = xtri_mesh_take_weights(&dual.mesh);
    xtri_mesh_clear(&dual.mesh);
    xtri_cells_clear(&dual.cells);
    free(dual.sides);
    free(dual.vertex);
    if (status != XTRI_OK) {
        xtri_voronoi_free(*voronoi);
        *voronoi = NULL;
    }
    return status;
}

void xtri_voronoi_free(xtri_voronoi *voronoi) {
    if (voronoi != NULL) {
        xtri_values_free(voronoi->weights);
        free(voronoi->start);
        free(voronoi->corner);
        free(voronoi->edges);
        free(voronoi);
    }
}

const xtri_values *xtri_voronoi_weights(const xtri_voronoi *voronoi) {
    return voronoi != NULL ? voronoi->weights : NULL;
}

size_t xtri_voronoi_vertex_count(const xtri_voronoi *voronoi) {
    return voronoi != NULL ? voronoi->vertex_count : 0;
}

xtri_status xtri_voronoi_vertex(const xtri_voronoi *voronoi, size_t vertex, mpq_t x, mpq_t y) {
    if (vertex >= xtri_voronoi_vertex_count(voronoi) || x == NULL || y == NULL) {
        return XTRI_ERROR_ARGUMENT;
    }
    xtri_power_centre(voronoi->points, voronoi->weights, &voronoi->corner[voronoi->start[vertex]],
                      x, y);
    return XTRI_OK;
}

typedef struct rounding {
    xtri_context *context;
    const xtri_voronoi *voronoi;
    double *xy;
    size_t blocks;
} rounding;

static xtri_status round_block(void *data, size_t block, unsigned worker) {
    const rounding *job = data;
    const xtri_voronoi *voronoi = job->voronoi;
    const size_t end = xtri_part_start(voronoi->vertex_count, job->blocks, block + 1);
    for (size_t v = xtri_part_start(voronoi->vertex_count, job->blocks, block); v < end; v++) {
        xtri_round_power_centre(voronoi->points, voronoi->weights,
                                &voronoi->corner[voronoi->start[v]], &job->xy[2 * v]);
    }
    return worker == 0 ? xtri_context_report(job->context, "Voronoi vertices", block, job->blocks)
                       : XTRI_OK;
}

xtri_status xtri_voronoi_vertex_doubles(xtri_context *context, const xtri_voronoi *voronoi,
                                        double *xy) {
    xtri_context fallback;
    XTRI_RETURN_ON_ERROR(xtri_context_enter(&context, &fallback));
    if (voronoi == NULL || (xy == NULL && voronoi->vertex_count > 0)) {
        return XTRI_ERROR_ARGUMENT;
    }
    rounding job = {context, voronoi, xy, voronoi->vertex_count / 4096 + 1};
    return xtri_run_tasks(context->threads, job.blocks, round_block, &job);
}

const xtri_index *xtri_voronoi_delaunay_cell(const xtri_voronoi *voronoi, size_t vertex,
                                             size_t *count) {
    const bool exists = vertex < xtri_voronoi_vertex_count(voronoi);
    if (count != NULL) {
        *count = exists ? voronoi->start[vertex + 1] - voronoi->start[vertex] : 0;
    }
    return exists ? &voronoi->corner[voronoi->start[vertex]] : NULL;
}

const xtri_index *xtri_voronoi_cell(const xtri_voronoi *voronoi, size_t vertex, size_t *count) {
    return xtri_voronoi_delaunay_cell(voronoi, vertex, count);
}

const xtri_index *xtri_voronoi_delaunay_offsets(const xtri_voronoi *voronoi) {
    return voronoi != NULL ? voronoi->start : NULL;
}

const xtri_index *xtri_voronoi_delaunay_corners(const xtri_voronoi *voronoi) {
    return voronoi != NULL ? voronoi->corner : NULL;
}

size_t xtri_voronoi_edge_count(const xtri_voronoi *voronoi) {
    return voronoi != NULL ? voronoi->edge_count : 0;
}

const xtri_index *xtri_voronoi_edges(const xtri_voronoi *voronoi) {
    return voronoi != NULL ? voronoi->edges : NULL;
}

xtri_status xtri_voronoi_direction(const xtri_voronoi *voronoi, size_t edge, mpq_t dx, mpq_t dy) {
    if (edge >= xtri_voronoi_edge_count(voronoi) || dx == NULL || dy == NULL) {
        return XTRI_ERROR_ARGUMENT;
    }
    const xtri_index *row = &voronoi->edges[ROW * edge];
    const bool rightwards = row[LEFT] != XTRI_NONE && row[RIGHT] == XTRI_NONE;
    xtri_left_normal(voronoi->points, row[rightwards ? TO : FROM], row[rightwards ? FROM : TO], dx,
                     dy);
    return XTRI_OK;
}

xtri_status xtri_voronoi_origin(const xtri_voronoi *voronoi, size_t edge, mpq_t x, mpq_t y) {
    if (edge >= xtri_voronoi_edge_count(voronoi) || x == NULL || y == NULL) {
        return XTRI_ERROR_ARGUMENT;
    }
    const xtri_index *row = &voronoi->edges[ROW * edge];
    const xtri_index vertex = row[LEFT] != XTRI_NONE ? row[LEFT] : row[RIGHT];
    if (vertex != XTRI_NONE) {
        return xtri_voronoi_vertex(voronoi, vertex, x, y);
    }
    xtri_power_middle(voronoi->points, voronoi->weights, row[FROM], row[TO], x, y);
    return XTRI_OK;
}
