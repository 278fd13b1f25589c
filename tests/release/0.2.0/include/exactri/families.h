/* Families of triangulations: listing, counting, sampling and optimising. */
#ifndef EXACTRI_FAMILIES_H
#define EXACTRI_FAMILIES_H

#include "exactri/regular.h"
#include "exactri/triangulation.h"
#include "exactri/values.h"

#ifdef __cplusplus
extern "C" {
#endif

/* A set of triangulations. It borrows its points, which must stay unchanged until it is freed. */
typedef struct xtri_family xtri_family;

/* With forced edges, Delaunay and max-min mean their constrained forms. */
typedef enum xtri_family_kind {
    XTRI_FAMILY_ALL = 0,
    XTRI_FAMILY_DELAUNAY = 1,
    XTRI_FAMILY_MAXMIN = 2, /* those whose sorted angles are lexicographically greatest */
    XTRI_FAMILY_REGULAR = 3 /* see regular.h; the domain must be convex */
} xtri_family_kind;

#define XTRI_ANY_ORDER UINT32_MAX

/* The triangulations of the domain that are of this kind and have at most `order` points strictly
 * inside any circumcircle, whether or not a forced edge hides them. Every distinct point is a
 * vertex, and no point is added: forced edges that cross are an error. */
XTRI_API xtri_status xtri_family_new(xtri_context *context, const xtri_points *points,
                                     const xtri_domain *domain, xtri_family_kind kind,
                                     uint32_t order, xtri_family **family);
XTRI_API void xtri_family_free(xtri_family *family);

/* The number of triangles in a triangulation of the domain that uses every point, which is the most
 * that a member has. If it is 0 the family is empty. */
XTRI_API size_t xtri_family_triangle_count(const xtri_family *family);
/* The number of points that equal an earlier one. */
XTRI_API size_t xtri_family_repeat_count(const xtri_family *family);

/* ---- Unused points and symmetry -------------------------------------------------------------- */

typedef enum xtri_vertices {
    XTRI_VERTICES_ALL = 0,
    /* A point may go unused, unless it is a corner of the hull or of a ring, an end of a forced
     * edge, or where two cross. Triangles still meet side to side. */
    XTRI_VERTICES_ANY = 1
} xtri_vertices;

/* A symmetry keeps the distinct points, the forced edges, the region, and which points may go
 * unused. A family up to a group of them has one member for each class, chosen by the geometry. */
typedef enum xtri_up_to {
    XTRI_UP_TO_NOTHING = 0,
    XTRI_UP_TO_ISOMETRY = 1,
    XTRI_UP_TO_AFFINE = 2,
    XTRI_UP_TO_GIVEN = 3
} xtri_up_to;

typedef struct xtri_family_rules {
    xtri_family_kind kind;
    uint32_t order;
    xtri_vertices vertices;
    xtri_up_to up_to;
    /* For XTRI_UP_TO_GIVEN: permutations, each as the images of all the points. One need not be
     * affine, if it keeps the orientation of every three points or reverses them all. */
    const xtri_index *generators;
    size_t generator_count;
} xtri_family_rules;

/* An initialiser to start from, since an order of 0 means Delaunay. */
#define XTRI_DEFAULT_RULES                                                                         \
    { XTRI_FAMILY_ALL, XTRI_ANY_ORDER, XTRI_VERTICES_ALL, XTRI_UP_TO_NOTHING, NULL, 0 }

/* The most points that are counted or sampled if some may go unused, and that a generator may
 * permute if it is not affine. */
#define XTRI_MAX_TABLE_POINTS 300

/* As xtri_family_new. XTRI_ERROR_NOT_APPLICABLE for Delaunay, max-min or an order together with
 * unused points or affine maps, and for given symmetries that do not preserve the family. */
XTRI_API xtri_status xtri_family_new_with(xtri_context *context, const xtri_points *points,
                                          const xtri_domain *domain, const xtri_family_rules *rules,
                                          xtri_family **family);

/* The order of its group; 1 if it is up to nothing. */
XTRI_API size_t xtri_family_symmetry_count(const xtri_family *family);

/* These two take a triangulation as a visitor gets it, and any thread may call them. They do not
 * check that it is one; xtri_verify does. */

/* The number of triangulations in its class. */
XTRI_API xtri_status xtri_family_orbit_size(const xtri_family *family, const xtri_index *triangles,
                                            size_t size, size_t *orbit_size);
/* Whether it is regular, with the proof. XTRI_ERROR_NOT_APPLICABLE for turns, and for a domain that
 * is not convex. */
XTRI_API xtri_status xtri_family_certificate(xtri_context *context, const xtri_family *family,
                                             const xtri_index *triangles, size_t size,
                                             xtri_certificate **certificate);

/* ---- Listing --------------------------------------------------------------------------------- */

/* Receives one triangulation: `size` triangles, written and ordered as by
 * xtri_triangulation_triangles and valid until it returns. Calls may come from several threads at
 * once; `worker` is below xtri_context_threads, and no two threads share one. Return
 * false to stop, which is not an error. */
typedef bool xtri_visitor(void *data, unsigned worker, const xtri_index *triangles, size_t size);

/* Receives the triangles that leave the last triangulation and those that take their place, each
 * list written and ordered as above. The first call removes nothing and adds them all. */
typedef bool xtri_change_visitor(void *data, const xtri_index *removed, size_t removed_count,
                                 const xtri_index *added, size_t added_count);

#define XTRI_NO_LIMIT UINT64_MAX

/* The first `limit` members of one shard. The shards of a family are disjoint, complete and about
 * equally large, and one release of the library cuts them alike on every machine. */
typedef struct xtri_selection {
    uint32_t shard; /* from 0 */
    uint32_t shard_count;
    uint64_t limit;
} xtri_selection;

/* An initialiser to start from, since a limit of 0 selects nothing. */
#define XTRI_SELECT_ALL                                                                            \
    { 0, 1, XTRI_NO_LIMIT }

/* Visits each selected member once; a NULL selection is the whole family. Threads change only the
 * order, and are not used under a limit. With a NULL visitor every member is still reached.
 * `visited`, which may be NULL, receives their number. */
XTRI_API xtri_status xtri_enumerate(xtri_context *context, const xtri_family *family,
                                    const xtri_selection *selection, xtri_visitor *visitor,
                                    void *data, uint64_t *visited);
/* The same members in the order that one thread gives, as changes, on the calling thread. */
XTRI_API xtri_status xtri_enumerate_changes(xtri_context *context, const xtri_family *family,
                                            const xtri_selection *selection,
                                            xtri_change_visitor *visitor, void *data,
                                            uint64_t *visited);

/* ---- One member at a time -------------------------------------------------------------------- */

/* An iterator borrows its family, and keeps no context and no thread. Any thread may use it, one at
 * a time. Its memory does not grow with the number of members. */
typedef struct xtri_iterator xtri_iterator;

/* Yields the members that xtri_enumerate visits on one thread, in the same order. */
XTRI_API xtri_status xtri_iterator_new(xtri_context *context, const xtri_family *family,
                                       const xtri_selection *selection, xtri_iterator **iterator);
/* Yields those that xtri_sample shows. `count` may be XTRI_NO_LIMIT. */
XTRI_API xtri_status xtri_iterator_new_samples(xtri_context *context, const xtri_family *family,
                                               uint64_t seed, uint64_t count,
                                               xtri_iterator **iterator);
XTRI_API void xtri_iterator_free(xtri_iterator *iterator);

/* Points *triangles at the next member, or at NULL past the last: xtri_iterator_size
 * triangles, as a visitor gets them, valid until the next call. XTRI_CANCELLED loses nothing, and
 * the next call goes on; after XTRI_ERROR_MEMORY every call fails. */
XTRI_API xtri_status xtri_iterator_next(xtri_context *context, xtri_iterator *iterator,
                                        const xtri_index **triangles);
/* It is xtri_family_triangle_count unless points go unused, and 0 if there is no member at hand. */
XTRI_API size_t xtri_iterator_size(const xtri_iterator *iterator);

/* ---- Listing on several processes ------------------------------------------------------------ */

/* A worker holds members that are still to be visited, and can pass them as a task to any worker of
 * the same family and release, on any machine. It borrows its family, and keeps no context and no
 * thread. After XTRI_ERROR_MEMORY it is only fit to be freed. */
typedef struct xtri_worker xtri_worker;

/* Starts with one shard; 0 of 1 is the whole family. A worker that is to start idle exports all and
 * drops the task. The visitor, which may be NULL, gets 0 for its `worker`. Once it has returned
 * false, the worker visits and exports nothing more. */
XTRI_API xtri_status xtri_worker_new(xtri_context *context, const xtri_family *family,
                                     uint32_t shard, uint32_t shard_count, xtri_visitor *visitor,
                                     void *data, xtri_worker **worker);
XTRI_API void xtri_worker_free(xtri_worker *worker);

/* Visits members for a moment. *visited receives their number, which is 0 only if none is left. */
XTRI_API xtri_status xtri_worker_step(xtri_worker *worker, uint64_t *visited);

/* Gives up all the members that it holds, or else some: at least one, and not all if there are
 * more, counting those that regularity or symmetry will rule out. *task receives `*length` words,
 * valid until the next call with this worker; none if no member is left. Workers that were made and
 * used alike export the same words. */
XTRI_API xtri_status xtri_worker_export(xtri_worker *worker, bool all, const uint32_t **task,
                                        size_t *length);
/* Adds the members of a task. A checksum refuses, with XTRI_ERROR_ARGUMENT, one that is damaged or
 * comes from another release, domain or rules, or from points whose nearest doubles differ.
 * It guards against accidents only: take tasks from processes that you trust. */
XTRI_API xtri_status xtri_worker_import(xtri_worker *worker, const uint32_t *task, size_t length);

/* ---- Counting, sampling and optimising, without listing -------------------------------------- */

/* These build tables, and give XTRI_ERROR_BUDGET if those would pass the context's memory. */

/* Sets the caller's initialised `count` to the number of members. Regular ones are listed. */
XTRI_API xtri_status xtri_count(xtri_context *context, const xtri_family *family, mpz_t count);

/* Shows the visitor `count` members, independent and exactly uniform, one after another on the
 * calling thread; none if the family is empty. They depend only on the seed and the geometry, and a
 * larger count only adds to them. */
XTRI_API xtri_status xtri_sample(xtri_context *context, const xtri_family *family, uint64_t seed,
                                 uint64_t count, xtri_visitor *visitor, void *data);

typedef enum xtri_objective {
    XTRI_MINIMIZE_WEIGHT = 0, /* the sum of the lengths of all edges */
    XTRI_MINIMIZE_LONGEST_EDGE = 1,
    XTRI_MINIMIZE_LARGEST_ANGLE = 2,
    /* These are of the triangles lifted to heights. A slope is the rise over the run. */
    XTRI_MINIMIZE_SURFACE_AREA = 3,
    XTRI_MINIMIZE_STEEPEST_SLOPE = 4
} xtri_objective;

/* A member with the least value, found exactly; which of several depends only on the geometry. An
 * empty family gives a result with no triangles. The result borrows the points, not the family. */
XTRI_API xtri_status xtri_optimize(xtri_context *context, const xtri_family *family,
                                   xtri_objective objective, xtri_triangulation **result);

/* The same for any objective. `heights` has one for each point, and equal points take that of the
 * first; it may be NULL if the objective needs none. */
XTRI_API xtri_status xtri_optimize_terrain(xtri_context *context, const xtri_family *family,
                                           const xtri_values *heights, xtri_objective objective,
                                           xtri_triangulation **result);

/* What has a cost, and how the costs make that of a triangulation. Each edge counts once. */
typedef enum xtri_cost_kind {
    XTRI_SUM_OF_TRIANGLES = 0,
    XTRI_SUM_OF_EDGES = 1,
    XTRI_MAX_OF_TRIANGLES = 2,
    XTRI_MAX_OF_EDGES = 3
} xtri_cost_kind;

/* Adds to the empty `costs` one number, of any sign, for each of `count` triangles (three points
 * each, counterclockwise) or edges (two). Each starts with its least point. A status other than
 * XTRI_OK ends the optimisation, which returns it. */
typedef xtri_status xtri_cost_function(void *data, const xtri_index *points, size_t count,
                                       xtri_values *costs);

/* The same for the caller's own costs, which are added and compared exactly. The function is called
 * at most once, on the calling thread, with all that a member may have. Unless the family is empty
 * or `value` is NULL, the caller's initialised `value` receives the least cost. */
XTRI_API xtri_status xtri_optimize_cost(xtri_context *context, const xtri_family *family,
                                        xtri_cost_kind kind, xtri_cost_function *function,
                                        void *data, mpq_ptr value, xtri_triangulation **result);

#define XTRI_MEASURE_TEXT 48

/* The value of an objective for any triangulation, an angle in degrees. It is correctly rounded to
 * a double, which is infinite if it is too big, and to a numeral of 17 significant digits; either
 * may be NULL. XTRI_ERROR_NOT_APPLICABLE if there are no triangles. */
XTRI_API xtri_status xtri_triangulation_measure(const xtri_triangulation *triangulation,
                                                xtri_objective objective, double *nearest,
                                                char text[XTRI_MEASURE_TEXT]);
/* The same for any objective, with heights as xtri_optimize_terrain takes them. */
XTRI_API xtri_status xtri_triangulation_measure_terrain(const xtri_triangulation *triangulation,
                                                        const xtri_values *heights,
                                                        xtri_objective objective, double *nearest,
                                                        char text[XTRI_MEASURE_TEXT]);

#ifdef __cplusplus
}
#endif

#endif
