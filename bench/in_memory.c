/* in_memory IN.npy: prints the seconds from an array of doubles to the canonical triangles, on one
 * thread, and their number. */
#include "exactri.h"
#include "npy_points.h"
#include "support/context.h"

int main(int argc, char **argv) {
    if (argc != 2) {
        return 2;
    }
    size_t count;
    double *xy = read_npy_points(argv[1], &count);
    const double start = xtri_seconds();
    xtri_points *points = NULL;
    xtri_triangulation *result = NULL;
    const bool done = xtri_points_new(&points) == XTRI_OK &&
                      xtri_points_add_doubles(points, xy, count) == XTRI_OK &&
                      xtri_triangulate(NULL, points, NULL, &result) == XTRI_OK;
    printf("%.9f %zu\n", xtri_seconds() - start, xtri_triangulation_size(result));
    xtri_triangulation_free(result);
    xtri_points_free(points);
    free(xy);
    return done ? 0 : 1;
}
