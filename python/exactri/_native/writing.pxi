# The writers, and pictures.
cdef extern from "exactri/io.h" nogil:
    ctypedef struct xtri_output
    ctypedef struct xtri_picture
    ctypedef enum xtri_layer:
        XTRI_LAYER_PLAIN, XTRI_LAYER_FAULTS
    ctypedef enum xtri_shape:
        XTRI_SHAPE_EDGE, XTRI_SHAPE_ARROW, XTRI_SHAPE_TRIANGLE

    xtri_status xtri_output_new(xtri_output **)
    void xtri_output_free(xtri_output *)
    void xtri_output_set_path(xtri_output *, const char *)
    void xtri_output_set_format(xtri_output *, xtri_format)
    void xtri_output_set_separator(xtri_output *, char)
    void xtri_output_set_threads(xtri_output *, unsigned)
    void xtri_output_set_progress(xtri_output *, xtri_progress *, void *)
    void xtri_output_set_heights(xtri_output *, cbool)
    void xtri_output_set_regions(xtri_output *, cbool)
    const char *xtri_output_memory(const xtri_output *, size_t *)
    xtri_status xtri_write_triangulation(xtri_report *, xtri_output *, const xtri_dataset *,
                                         const xtri_triangulation *)
    xtri_status xtri_write_refinement(xtri_report *, xtri_output *, xtri_context *,
                                      const xtri_dataset *, const xtri_refinement *)
    xtri_status xtri_extend_to_crossings(const xtri_values *, const xtri_triangulation *, size_t,
                                         xtri_values **)
    xtri_status xtri_write_points(xtri_report *, xtri_output *, const xtri_dataset *,
                                  const xtri_points *)
    xtri_status xtri_write_graph(xtri_report *, xtri_output *, const xtri_dataset *,
                                 const xtri_graph *)
    xtri_status xtri_write_voronoi(xtri_report *, xtri_output *, const xtri_dataset *,
                                   const xtri_voronoi *, const xtri_polygons *)
    xtri_status xtri_write_polygons(xtri_report *, xtri_output *, const xtri_dataset *,
                                    const xtri_polygons *)
    xtri_status xtri_write_grid(xtri_report *, xtri_output *, const xtri_dataset *,
                                const xtri_grid *, const double *)
    xtri_status xtri_write_verdict(xtri_report *, xtri_output *, const xtri_verdict *, unsigned)
    xtri_status xtri_write_inspection(xtri_report *, xtri_output *, const xtri_inspection *, cbool)
    xtri_status xtri_write_picture(xtri_report *, xtri_output *, const xtri_picture *)

    xtri_status xtri_picture_new(xtri_picture **)
    void xtri_picture_free(xtri_picture *)
    xtri_status xtri_picture_set(xtri_picture *, const char *, const char *)
    const char *xtri_picture_message(const xtri_picture *)
    void xtri_picture_set_points(xtri_picture *, const xtri_points *)
    void xtri_picture_set_triangulation(xtri_picture *, const xtri_triangulation *)
    void xtri_picture_set_voronoi(xtri_picture *, const xtri_voronoi *)
    void xtri_picture_set_polygons(xtri_picture *, const xtri_polygons *)
    xtri_status xtri_picture_set_raster(xtri_picture *, const xtri_grid *, const double *)
    xtri_status xtri_picture_add_shapes(xtri_picture *, xtri_layer, xtri_shape, const xtri_index *,
                                        size_t)
    xtri_status xtri_picture_add_domain(xtri_picture *, const xtri_domain *)
    xtri_status xtri_picture_add_verdict(xtri_picture *, const xtri_verdict *)
    xtri_status xtri_picture_add_inspection(xtri_picture *, const xtri_inspection *)


@cython.final
@cython.no_gc_clear
cdef class Picture:
    cdef xtri_picture *c
    cdef list borrowed

    def __cinit__(self):
        self.borrowed = []
        check(xtri_picture_new(&self.c))

    def __dealloc__(self):
        xtri_picture_free(self.c)

    def set(self, const char *name, const char *value):
        cdef xtri_status status = xtri_picture_set(self.c, name, value)
        if status != XTRI_OK:
            raise exception_for(status, text_of(xtri_picture_message(self.c)))

    def set_points(self, Points points):
        self.borrowed.append(points)
        xtri_picture_set_points(self.c, points.c)

    def set_triangulation(self, Triangulation triangulation):
        self.borrowed.append(triangulation)
        xtri_picture_set_triangulation(self.c, triangulation.c)

    def set_voronoi(self, Voronoi voronoi):
        self.borrowed.append(voronoi)
        xtri_picture_set_voronoi(self.c, voronoi.c)

    def set_polygons(self, Polygons polygons):
        self.borrowed.append(polygons)
        xtri_picture_set_polygons(self.c, polygons.c)

    def set_raster(self, Grid grid, values):
        self.borrowed.append(values)
        check(xtri_picture_set_raster(self.c, grid.c, <double *>address(values)))

    def add_shapes(self, str name, rows, bint as_faults=False):
        cdef xtri_shape shape = {
            "edge": XTRI_SHAPE_EDGE, "arrow": XTRI_SHAPE_ARROW, "triangle": XTRI_SHAPE_TRIANGLE,
        }[name]
        cdef xtri_layer layer = XTRI_LAYER_FAULTS if as_faults else XTRI_LAYER_PLAIN
        check(xtri_picture_add_shapes(self.c, layer, shape, <xtri_index *>address(rows), len(rows)))

    def add_domain(self, Domain domain):
        check(xtri_picture_add_domain(self.c, domain_of(domain)))

    def add_verdict(self, Verdict verdict):
        check(xtri_picture_add_verdict(self.c, verdict.c))

    def add_inspection(self, Inspection inspection):
        check(xtri_picture_add_inspection(self.c, inspection.c))


@cython.final
@cython.no_gc_clear
cdef class Output:
    """A file, or memory if there is no path. The writers return their notes."""
    cdef xtri_output *c
    cdef Context context
    cdef Report report
    cdef bytes path
    cdef readonly int format

    def __cinit__(self, Context context, bytes path, int format):
        self.context, self.report, self.path, self.format = context, Report(), path, format
        check(xtri_output_new(&self.c))
        if path is not None:
            xtri_output_set_path(self.c, path)
        xtri_output_set_format(self.c, <xtri_format>format)
        xtri_output_set_threads(self.c, xtri_context_threads(context.c))
        xtri_output_set_progress(self.c, on_progress, <void *>context)

    def __dealloc__(self):
        xtri_output_free(self.c)

    def set_separator(self, char separator):
        xtri_output_set_separator(self.c, separator)

    def set_heights(self, bint heights):
        xtri_output_set_heights(self.c, heights)

    def set_regions(self, bint regions):
        xtri_output_set_regions(self.c, regions)

    def memory(self):
        cdef size_t size = 0
        cdef const char *start = xtri_output_memory(self.c, &size)
        return b"" if start == NULL else start[:size]

    def write_triangulation(self, DataSet dataset, Triangulation triangulation):
        cdef xtri_status status
        with nogil:
            status = xtri_write_triangulation(self.report.c, self.c, dataset.c, triangulation.c)
        return self.report.conclude(status, self.context)

    def write_refinement(self, DataSet dataset, Refinement refinement):
        cdef xtri_status status
        with nogil:
            status = xtri_write_refinement(
                self.report.c, self.c, self.context.c, dataset.c, refinement.c)
        return self.report.conclude(status, self.context)

    def write_points(self, DataSet dataset):
        cdef xtri_status status
        with nogil:
            status = xtri_write_points(
                self.report.c, self.c, dataset.c, xtri_dataset_points(dataset.c))
        return self.report.conclude(status, self.context)

    def write_graph(self, DataSet dataset, Graph graph):
        cdef xtri_status status
        with nogil:
            status = xtri_write_graph(self.report.c, self.c, dataset.c, graph.c)
        return self.report.conclude(status, self.context)

    def write_voronoi(self, DataSet dataset, Voronoi voronoi, Polygons regions):
        cdef const xtri_polygons *shapes = NULL if regions is None else regions.c
        cdef xtri_status status
        with nogil:
            status = xtri_write_voronoi(self.report.c, self.c, dataset.c, voronoi.c, shapes)
        return self.report.conclude(status, self.context)

    def write_polygons(self, DataSet dataset, Polygons polygons):
        cdef xtri_status status
        with nogil:
            status = xtri_write_polygons(self.report.c, self.c, dataset.c, polygons.c)
        return self.report.conclude(status, self.context)

    def write_grid(self, DataSet dataset, Grid grid, values):
        cdef const double *numbers = <double *>address(values)
        cdef xtri_status status
        with nogil:
            status = xtri_write_grid(self.report.c, self.c, dataset.c, grid.c, numbers)
        return self.report.conclude(status, self.context)

    def write_verdict(self, Verdict verdict, unsigned base):
        cdef xtri_status status
        with nogil:
            status = xtri_write_verdict(self.report.c, self.c, verdict.c, base)
        return self.report.conclude(status, self.context)

    def write_inspection(self, Inspection inspection, bint whole_set):
        cdef xtri_status status
        with nogil:
            status = xtri_write_inspection(self.report.c, self.c, inspection.c, whole_set)
        return self.report.conclude(status, self.context)

    def write_picture(self, Picture picture):
        cdef xtri_status status
        with nogil:
            status = xtri_write_picture(self.report.c, self.c, picture.c)
        return self.report.conclude(status, self.context)


def extend_to_crossings(Values heights, Triangulation triangulation, size_t count):
    cdef Values made = Values()
    cdef xtri_status status
    with nogil:
        status = xtri_extend_to_crossings(heights.c, triangulation.c, count, &made.c)
    check(status)
    return made
