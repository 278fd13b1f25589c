/* Whole jobs, from a text to what is written, with each allocation failing in turn. A job that
 * reports no error must have written just what it writes with enough memory, notes included. */
#include "exactri/io.h"
#include "support/faults.h"
#include "support/random.h"
#include "support/testing.h"

#include <dirent.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define TRY(call)                                                                                  \
    do {                                                                                           \
        const xtri_status tried = (call);                                                          \
        if (tried != XTRI_OK) {                                                                    \
            return tried;                                                                          \
        }                                                                                          \
    } while (0)
/* For a call that takes the report. */
#define LOG(self, call) TRY(logged(self, call))

/* Whatever a job may own. */
typedef struct work {
    uint64_t digest; /* of all that it wrote and noted */
    xtri_report *report;
    xtri_context *context;
    xtri_input *input;
    xtri_output *output;
    xtri_dataset *dataset;
    const xtri_points *points; /* these three are the data set's */
    xtri_domain *domain;
    const xtri_values *heights;

    mpq_t number;
    xtri_points *places;
    xtri_values *values;
    xtri_triangle_lists *lists;
    xtri_triangulation *mesh;
    xtri_topology *topology;
    xtri_locator *locator;
    xtri_editor *editor;
    xtri_refinement *refinement;
    xtri_graph *graph;
    xtri_voronoi *voronoi;
    xtri_polygons *polygons;
    xtri_grid *grid;
    xtri_interpolator *interpolator;
    xtri_family *family;
    xtri_certificate *certificate;
    xtri_worker *workers[2];
    xtri_criteria *criteria;
    xtri_verdict *verdict;
    xtri_inspection *inspection;
    xtri_stress_report *found;
} work;

static void work_clear(work *self) {
    mpq_clear(self->number);
    xtri_stress_report_free(self->found);
    xtri_inspection_free(self->inspection);
    xtri_verdict_free(self->verdict);
    xtri_criteria_free(self->criteria);
    xtri_worker_free(self->workers[0]);
    xtri_worker_free(self->workers[1]);
    xtri_certificate_free(self->certificate);
    xtri_family_free(self->family);
    xtri_interpolator_free(self->interpolator);
    xtri_grid_free(self->grid);
    xtri_polygons_free(self->polygons);
    xtri_voronoi_free(self->voronoi);
    xtri_graph_free(self->graph);
    xtri_refinement_free(self->refinement);
    xtri_editor_free(self->editor);
    xtri_locator_free(self->locator);
    xtri_topology_free(self->topology);
    xtri_triangulation_free(self->mesh);
    xtri_triangle_lists_free(self->lists);
    xtri_values_free(self->values);
    xtri_points_free(self->places);
    xtri_dataset_free(self->dataset);
    xtri_output_free(self->output);
    xtri_input_free(self->input);
    xtri_context_free(self->context);
    xtri_report_free(self->report);
}

static void absorb(work *self, const void *bytes, size_t size) {
    for (size_t i = 0; i < size; i++) {
        self->digest = xtri_mix(self->digest + ((const uint8_t *)bytes)[i]);
    }
}

static xtri_status logged(work *self, xtri_status status) {
    const xtri_message *note;
    for (size_t i = 0; (note = xtri_report_note(self->report, i)) != NULL; i++) {
        absorb(self, note->text, strlen(note->text));
    }
    size_t size = 0;
    const char *text = xtri_output_memory(self->output, &size);
    absorb(self, text, size);
    return status;
}

static xtri_input *from(work *self, const char *text) {
    xtri_input_set_memory(self->input, text, strlen(text), NULL);
    return self->input;
}

static xtri_output *as(work *self, xtri_format format) {
    xtri_output_set_format(self->output, format);
    return self->output;
}

/* ---- The jobs ---- */

static xtri_status write_mesh(work *self, xtri_format format) {
    xtri_domain_set_split_crossings(self->domain, true);
    TRY(xtri_triangulate(self->context, self->points, self->domain, &self->mesh));
    LOG(self, xtri_note_triangulation(self->report, self->mesh, self->domain));
    return logged(
        self, xtri_write_triangulation(self->report, as(self, format), self->dataset, self->mesh));
}

static xtri_status cross_edges(work *self, xtri_format format) {
    LOG(self, xtri_read_edges(self->report, from(self, "0 2 7\n1 3 7\n"), self->dataset));
    self->domain = xtri_dataset_domain(self->dataset);
    TRY(write_mesh(self, format));
    return xtri_extend_to_crossings(self->heights, self->mesh, xtri_points_count(self->points) + 1,
                                    &self->values);
}

static xtri_status label_regions(work *self, xtri_format format) {
    TRY(xtri_dataset_add_regions(self->dataset, self->domain));
    TRY(xtri_values_new(&self->values));
    TRY(xtri_values_add_integers(self->values, (int64_t[]){10, 20}, 2));
    TRY(xtri_dataset_set_region_labels(self->dataset, self->values));
    xtri_output_set_regions(self->output, true);
    TRY(write_mesh(self, format));
    TRY(xtri_outline(self->context, self->mesh, true, &self->polygons));
    return logged(self,
                  xtri_write_polygons(self->report, self->output, self->dataset, self->polygons));
}

static xtri_status write_lattice(work *self, xtri_format format) {
    TRY(xtri_dataset_add_lattice(self->context, self->dataset));
    self->points = xtri_dataset_points(self->dataset);
    LOG(self, xtri_note_points(self->report, self->context, self->points, true));
    return logged(self,
                  xtri_write_points(self->report, as(self, format), self->dataset, self->points));
}

/* So many and so small that the doubles are scaled before they are judged. */
static xtri_status note_tiny_points(work *self, xtri_format format) {
    (void)format;
    TRY(xtri_points_new(&self->places));
    for (int i = 0; i < 100; i++) {
        char text[2][16];
        (void)snprintf(text[0], sizeof text[0], "%de-200", i);
        (void)snprintf(text[1], sizeof text[1], "%de-200", i * i % 101);
        TRY(xtri_points_add_text(self->places, text[0], text[1], XTRI_NUMBERS_EXACT));
    }
    TRY(xtri_triangulate(self->context, self->places, NULL, &self->mesh));
    return logged(self, xtri_note_triangulation(self->report, self->mesh, NULL));
}

static xtri_status refine(work *self, xtri_format format) {
    TRY(xtri_refine(self->context, self->points, self->domain, NULL, &self->refinement));
    return logged(self, xtri_write_refinement(self->report, as(self, format), self->context,
                                              self->dataset, self->refinement));
}

static xtri_status write_graph(work *self, xtri_format format) {
    TRY(xtri_graph_new(self->context, self->points, XTRI_GRAPH_GABRIEL, &self->graph));
    return logged(self,
                  xtri_write_graph(self->report, as(self, format), self->dataset, self->graph));
}

static xtri_status write_diagram(work *self, xtri_format format) {
    double xy[16] = {0};
    TRY(xtri_power_diagram(self->context, self->points, self->heights, &self->voronoi));
    TRY(xtri_voronoi_vertex_doubles(self->context, self->voronoi, xy));
    absorb(self, xy, sizeof xy);
    TRY(xtri_power_regions(self->context, self->points, self->heights, NULL, &self->polygons));
    return logged(self, xtri_write_voronoi(self->report, as(self, format), self->dataset,
                                           self->voronoi, self->polygons));
}

static xtri_status write_grid(work *self, xtri_format format) {
    mpq_set_ui(self->number, 2, 1);
    double values[9];
    TRY(xtri_grid_new_spaced(self->points, self->number, self->number, &self->grid));
    TRY(xtri_interpolator_new(self->context, self->points, NULL, XTRI_INTERPOLATION_NATURAL,
                              &self->interpolator));
    TRY(xtri_interpolate_grid(self->context, self->interpolator, self->heights, 1, self->grid,
                              values));
    LOG(self, xtri_write_grid(self->report, as(self, format), self->dataset, self->grid, values));
    return logged(self, xtri_write_doubles(self->report, as(self, XTRI_FORMAT_PLAIN), values, 9));
}

static xtri_status locate(work *self, xtri_format format) {
    static const xtri_index fan[] = {0, 1, 4, 1, 2, 4, 2, 3, 4, 3, 0, 4};
    xtri_location locations[3];
    xtri_index corners[3] = {0};
    size_t count;
    LOG(self, xtri_read_point_rows(self->report, from(self, "1 1/3 9 9\n"), 2, &self->places));
    TRY(xtri_triangulation_from_triangles(self->context, self->points, NULL, fan, 4, &self->mesh));
    TRY(xtri_topology_new(self->context, self->mesh, &self->topology));
    TRY(xtri_locator_new(self->context, self->topology, &self->locator));
    TRY(xtri_locate_all(self->context, self->locator, self->places, locations));
    TRY(xtri_editor_new(self->context, self->points, NULL, &self->editor));
    TRY(xtri_editor_remove(self->context, self->editor, 4));
    TRY(xtri_editor_find(self->context, self->editor, self->places, 0, corners, &count));
    TRY(xtri_editor_insert(self->context, self->editor, self->places, 1, NULL));
    TRY(xtri_editor_locate(self->context, self->editor, self->places, 0, &locations[2]));
    absorb(self, locations, sizeof locations);
    absorb(self, corners, sizeof corners);
    return logged(self, xtri_write_points(self->report, as(self, format), NULL, self->places));
}

static bool absorb_change(void *self, const xtri_index *removed, size_t removed_count,
                          const xtri_index *added, size_t added_count) {
    absorb(self, removed, 3 * removed_count * sizeof *removed);
    absorb(self, added, 3 * added_count * sizeof *added);
    return true;
}

static xtri_status list_members(work *self, xtri_format format) {
    (void)format;
    const uint32_t *task;
    size_t length;
    uint64_t visited;
    const bool turns = xtri_points_are_turns(self->points);
    const xtri_family_kind kind =
        self->domain != NULL || turns ? XTRI_FAMILY_ALL : XTRI_FAMILY_REGULAR;
    TRY(xtri_family_new(self->context, self->points, self->domain, kind, turns ? 1 : XTRI_ANY_ORDER,
                        &self->family));
    TRY(xtri_count(self->context, self->family, mpq_numref(self->number)));
    absorb(self, &(unsigned long){mpz_get_ui(mpq_numref(self->number))}, sizeof(long));
    TRY(xtri_enumerate_changes(self->context, self->family, NULL, absorb_change, self, NULL));
    for (uint32_t i = 0; i < 2; i++) {
        TRY(xtri_worker_new(self->context, self->family, i, 2, NULL, NULL, &self->workers[i]));
    }
    TRY(xtri_worker_export(self->workers[0], true, &task, &length));
    TRY(xtri_worker_import(self->workers[1], task, length));
    do {
        TRY(xtri_worker_step(self->workers[1], &visited));
        absorb(self, &visited, sizeof visited);
    } while (visited > 0);
    return XTRI_OK;
}

static xtri_status certify(work *self, xtri_format format) {
    xtri_family_rules rules = XTRI_DEFAULT_RULES;
    rules.up_to = XTRI_UP_TO_AFFINE;
    size_t orbit;
    TRY(write_mesh(self, format));
    const xtri_index *triangles = xtri_triangulation_triangles(self->mesh);
    const size_t size = xtri_triangulation_size(self->mesh);
    TRY(xtri_family_new_with(self->context, self->points, self->domain, &rules, &self->family));
    TRY(xtri_family_orbit_size(self->family, triangles, size, &orbit));
    absorb(self, &orbit, sizeof orbit);
    return xtri_family_certificate(self->context, self->family, triangles, size,
                                   &self->certificate);
}

static xtri_status judge(work *self, const xtri_input *input, xtri_format format) {
    mpq_set_ui(self->number, 50, 1);
    const unsigned questions = XTRI_ALSO_CELLS | XTRI_ALSO_ROUNDED | XTRI_ALLOW_ADDED_POINTS |
                               (self->domain == NULL ? XTRI_IS_REGULAR : 0);
    size_t size;
    LOG(self, xtri_read_triangles(self->report, input, self->dataset, &self->lists));
    const xtri_index *triangles = xtri_triangle_lists_get(self->lists, 0, &size);
    TRY(xtri_criteria_new(questions, 0, 3, &self->criteria));
    TRY(xtri_criteria_set_min_angle(self->criteria, self->number));
    TRY(xtri_verify_triangles(self->context, self->points, self->domain, self->criteria,
                              xtri_triangle_lists_vertices(self->lists), triangles, size,
                              &self->verdict));
    return logged(self, xtri_write_verdict(self->report, as(self, format), self->verdict, 0));
}

static xtri_status judge_twisted(work *self, xtri_format format) {
    return judge(self, from(self, "0 1 3\n0 3 5\n0 5 2\n1 2 4\n1 4 3\n2 5 4\n3 4 5\n"), format);
}

/* In a file of this format; Triangle's brings its added points in another. */
static xtri_status judge_own(work *self, xtri_format format) {
    const char *path = format == XTRI_FORMAT_ELE ? "mesh.ele" : "mesh";
    xtri_output_set_path(self->output, path);
    TRY(format == XTRI_FORMAT_NPY ? write_mesh(self, format) : refine(self, format));
    xtri_output_set_path(self->output, NULL);
    xtri_input_set_path(self->input, path);
    return judge(self, self->input, XTRI_FORMAT_PLAIN);
}

static xtri_status inspect(work *self, xtri_format format) {
    TRY(xtri_inspect(self->context, self->points, self->domain, true, &self->inspection));
    return logged(self,
                  xtri_write_inspection(self->report, as(self, format), self->inspection, true));
}

static xtri_outcome say_left(void *data, const xtri_points *points, const xtri_domain *domain,
                             xtri_answer *answer) {
    static const int8_t signs[] = {1, 1};
    (void)data;
    xtri_answer_set_signs(answer, signs, xtri_points_count(points) / 3);
    return domain == NULL ? XTRI_OUTCOME_GOOD : XTRI_OUTCOME_FAILED;
}

static xtri_status shrink(work *self, xtri_format format) {
    const xtri_kind kind = self->domain == NULL ? XTRI_KIND_ORIENT : XTRI_KIND_POLYGONS;
    const xtri_notation notation = self->domain == NULL ? XTRI_NOTATION_TABLE : XTRI_NOTATION_WKT;
    unsigned options;
    ck_assert(xtri_notation_holds(notation, kind, &options));
    LOG(self,
        xtri_write_case(self->report, self->output, notation, kind, self->points, self->domain));
    TRY(xtri_stress_input(self->context, say_left, NULL, kind, XTRI_IS_TRIANGULATION,
                          options | XTRI_STRESS_KEEP_COORDINATES, self->points, self->domain,
                          &self->found));
    return logged(self, xtri_write_stress_report(self->report, as(self, format), self->found,
                                                 notation, true, "saved", "program"));
}

static xtri_status write_text(work *self, xtri_format format) {
    (void)format;
    FILE *stream;
    xtri_output_set_path(self->output, "text");
    LOG(self, xtri_output_check(self->report, self->output));
    LOG(self, xtri_output_open(self->report, self->output, &stream));
    ck_assert_int_ge(fputs("text", stream), 0);
    return logged(self, xtri_output_close(self->report, self->output));
}

#define ROOF "x,y,z,name\n0,0,1,a\n4,0,2,b\n4,4,1/3,c\n0,4,0.1,d\n1,1/3,5,e\n4,4,7,f\n"
#define NESTED "0 0\n4 0\n0 4\n1 1\n2 1\n1 2\n"
#define SLIVER "1 0\n1.00000000000000001 0\n1.00000000000000002 0\n2 0\n"
#define PRINTED "0 0\n1 0.30000000000000004\n2 0.6000000000000001\n"
#define HALVES "SRID=27700;MULTIPOLYGON (((0 0,2 0,0 2,0 0)),((2 0,2 2,0 2,2 0)))"
#define STRIP "POLYGON Z ((0 0 1,9 0 2,9 1 3,0 1 4,0 0 1))"
#define YARD                                                                                       \
    "7 2 1 1\n1 0 0 5 1\n2 9 0 6 1\n3 9 6 7 2\n4 0 6 8 2\n5 2 2 1 0\n6 4 2 1 0\n7 3 4 1 0\n"       \
    "7 1\n1 1 2 1\n2 2 3 1\n3 3 4 2\n4 4 1 2\n5 5 6 3\n6 6 7 3\n7 7 5 3\n1\n1 3 3\n1\n1 8 1 7 9\n"
#define FEATURES                                                                                   \
    "{\"type\":\"Feature\",\"properties\":{\"name\":\"a\"},\"geometry\":{\"type\":\"Polygon\","    \
    "\"coordinates\":[[[0,0],[2,0],[0,2],[0,0]]]}}\n"                                              \
    "{\"type\":\"Feature\",\"properties\":{\"name\":\"b\"},\"geometry\":{\"type\":\"Polygon\","    \
    "\"coordinates\":[[[2,0],[2,2],[0,2],[2,0]]]}}\n"
#define CHALLENGE                                                                                  \
    "{\"points_x\":[0,4,0,1],\"points_y\":[0,0,4,1],\"region_boundary\":[0,1,2],"                  \
    "\"additional_constraints\":[[0,3]]}"

typedef struct job {
    xtri_status (*run)(work *self, xtri_format format);
    const char *text;
    xtri_format format;
} job;

static const job jobs[] = {{write_mesh, PRINTED, XTRI_FORMAT_VTK},
                           {write_mesh, CHALLENGE, XTRI_FORMAT_TIKZ},
                           {cross_edges, ROOF, XTRI_FORMAT_PLY},
                           {cross_edges, ROOF, XTRI_FORMAT_WKT},
                           {label_regions, HALVES, XTRI_FORMAT_WKT},
                           {label_regions, FEATURES, XTRI_FORMAT_GEOJSON},
                           {label_regions, HALVES, XTRI_FORMAT_JSON},
                           {write_lattice, HALVES, XTRI_FORMAT_QHULL},
                           {write_lattice, ROOF, XTRI_FORMAT_SVG},
                           {refine, STRIP, XTRI_FORMAT_JSON},
                           {refine, ROOF, XTRI_FORMAT_OBJ},
                           {refine, YARD, XTRI_FORMAT_IPE},
                           {write_graph, ROOF, XTRI_FORMAT_PLAIN},
                           {write_graph, ROOF, XTRI_FORMAT_JSON},
                           {write_diagram, ROOF, XTRI_FORMAT_JSON},
                           {write_diagram, ROOF, XTRI_FORMAT_GEOJSON},
                           {write_diagram, SLIVER, XTRI_FORMAT_WKT},
                           {write_grid, ROOF, XTRI_FORMAT_PLAIN},
                           {write_grid, ROOF, XTRI_FORMAT_NPY},
                           {write_grid, ROOF, XTRI_FORMAT_ASC},
                           {locate, ROOF, XTRI_FORMAT_NPY},
                           {list_members, NESTED, XTRI_FORMAT_AUTO},
                           {list_members, "{\"turns\":[0,0.1,0.25,0.5,0.7]}", XTRI_FORMAT_AUTO},
                           {note_tiny_points, NESTED, XTRI_FORMAT_AUTO},
                           {list_members, STRIP, XTRI_FORMAT_AUTO},
                           {certify, HALVES, XTRI_FORMAT_TOPCOM},
                           {judge_twisted, NESTED, XTRI_FORMAT_PLAIN},
                           {judge_twisted, NESTED, XTRI_FORMAT_JSON},
                           {judge_own, YARD, XTRI_FORMAT_ELE},
                           {judge_own, STRIP, XTRI_FORMAT_PLY},
                           {judge_own, YARD, XTRI_FORMAT_NPY},
                           {inspect, ROOF, XTRI_FORMAT_PLAIN},
                           {inspect, HALVES, XTRI_FORMAT_JSON},
                           {shrink, NESTED, XTRI_FORMAT_JSON},
                           {shrink, STRIP, XTRI_FORMAT_PLAIN},
                           {write_text, NESTED, XTRI_FORMAT_AUTO}};

/* ---- Running them ---- */

static xtri_status start(work *self, const job *job) {
    TRY(xtri_report_new(&self->report));
    TRY(xtri_context_new(&self->context));
    TRY(xtri_input_new(&self->input));
    TRY(xtri_output_new(&self->output));
    xtri_input_set_keep(self->input, XTRI_KEEP_ALL);
    LOG(self, xtri_read_dataset(self->report, from(self, job->text), &self->dataset));
    self->points = xtri_dataset_points(self->dataset);
    self->domain = xtri_dataset_domain(self->dataset);
    self->heights = xtri_dataset_values(self->dataset, XTRI_COLUMN_HEIGHT);
    return job->run(self, job->format);
}

typedef struct trial {
    const job *job;
    uint64_t digest; /* 0 until the job has run once */
} trial;

static xtri_status attempt(void *data) {
    trial *known = data;
    work self = {.digest = 1};
    mpq_init(self.number);
    const xtri_status status = start(&self, known->job);
    work_clear(&self);
    if (status == XTRI_OK) {
        ck_assert_msg(known->digest == 0 || known->digest == self.digest, "job %d wrote otherwise",
                      (int)(known->job - jobs));
        known->digest = self.digest;
    }
    return status;
}

#define FOLDER "/tmp/exactri-memory-XXXXXX"

static void enter_new_folder(char *folder) {
    ck_assert(mkdtemp(folder) != NULL && chdir(folder) == 0);
}

/* An unfinished file is hidden, and so would keep the folder from going. */
static void remove_folder(const char *folder) {
    DIR *entries = opendir(".");
    bool removed = entries != NULL;
    for (const struct dirent *entry; removed && (entry = readdir(entries)) != NULL;) {
        removed = entry->d_name[0] == '.' || remove(entry->d_name) == 0;
    }
    ck_assert(removed && closedir(entries) == 0 && chdir("/") == 0 && remove(folder) == 0);
}

START_TEST(a_job_fails_or_writes_the_same) {
    trial known = {&jobs[_i], 0};
    char folder[] = FOLDER;
    enter_new_folder(folder);
    ck_assert_ok(attempt(&known));
    test_fail_each_allocation(attempt, &known);
    remove_folder(folder);
}
END_TEST

static xtri_status write_suite(void *unused) {
    (void)unused;
    char folder[] = FOLDER;
    enter_new_folder(folder);
    const xtri_status status = xtri_write_suite(NULL, folder);
    remove_folder(folder);
    return status;
}

START_TEST(writing_the_suite_may_run_out_of_memory) {
    test_fail_some_allocations(write_suite, NULL);
}
END_TEST

Suite *test_suite(void) {
    Suite *suite = suite_create("memory");
    TCase *failing = test_add_case(suite, "failing");
    tcase_add_loop_test(failing, a_job_fails_or_writes_the_same, 0, sizeof jobs / sizeof *jobs);
    tcase_add_test(failing, writing_the_suite_may_run_out_of_memory);
    return suite;
}
