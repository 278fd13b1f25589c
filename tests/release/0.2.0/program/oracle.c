/* Verdicts, inspections, hard inputs and stress. */
#include "program.h"

static xtri_outcome refuse(void *data, const xtri_points *points, const xtri_index **triangles,
                           size_t *count, const char **remark) {
    (void)data, (void)points, (void)triangles, (void)count;
    *remark = "refused";
    return XTRI_OUTCOME_FAILED;
}

static void verdicts(void) {
    xtri_verdict *verdict;
    unsigned rounded;
    size_t count;
    OK(xtri_verify(context, square, NULL, LIST(0, 1, 2, 0, 2, 3), 2,
                   XTRI_IS_MAXMIN | XTRI_IS_CANONICAL | XTRI_ALSO_ROUNDED, 0, 5, &verdict));
    unsigned properties = xtri_verdict_properties(verdict);
    CHECK(properties == (XTRI_IS_TRIANGULATION | XTRI_IS_DELAUNAY | XTRI_IS_MAXMIN));
    CHECK(xtri_verdict_rounded(verdict, &rounded) && rounded == properties);
    CHECK(xtri_verdict_fault_count(verdict, XTRI_FAULT_NOT_CANONICAL) == 1);
    SAME(xtri_verdict_witness(verdict, XTRI_FAULT_NOT_CANONICAL, 0, &count), 0, 1, 2, 3);
    SAME(xtri_verdict_remedy(verdict, XTRI_FAULT_NOT_CANONICAL, 0), 0, 1, 3, 1, 2, 3);
    CHECK(count == 4 && strcmp(xtri_fault_name(XTRI_FAULT_POINT_ON_EDGE), "point-on-edge") == 0);
    xtri_verdict_free(verdict);

    xtri_inspection *inspection;
    OK(xtri_inspect(context, square, NULL, true, &inspection));
    mpz_srcptr distinct = xtri_inspection_figure(inspection, XTRI_FIGURE_DISTINCT);
    CHECK(distinct && mpz_get_ui(distinct) == 4);
    CHECK(xtri_inspection_group_count(inspection, XTRI_GROUP_COCIRCULAR) == 1);
    SAME(xtri_inspection_group(inspection, XTRI_GROUP_REPEAT, 0, &count), 4, 0);
    CHECK(count == 2 && is(xtri_inspection_min_angle(inspection), 45, 1));
    CHECK(xtri_inspection_rounding(inspection) == XTRI_ROUNDING_MOVES_NOTHING);
    const xtri_index *rotation, *reflection;
    CHECK(xtri_inspection_symmetries(inspection, XTRI_UP_TO_ISOMETRY, &rotation, &reflection) == 8);
    CHECK(rotation && reflection && rotation[0] % 2 == 1);
    xtri_inspection_free(inspection);
}

static void criteria(void) {
    const unsigned questions = XTRI_IS_OF_ORDER | XTRI_IS_REGULAR | XTRI_ALLOW_ADDED_POINTS;
    xtri_criteria *criteria;
    xtri_verdict *verdict;
    char text[XTRI_SENTENCE_SIZE];
    size_t count;
    OK(xtri_criteria_new(questions, 1, 2, &criteria));
    OK(xtri_criteria_set_min_angle(criteria, fraction(45, 1)));
    OK(xtri_criteria_set_max_angle(criteria, fraction(89, 1)));
    OK(xtri_verify_edges(context, square, NULL, criteria, dice, LIST(0, 4, 1, 4, 2, 4, 3, 4), 4,
                         &verdict));
    const unsigned bounds = XTRI_MEETS_MIN_ANGLE | XTRI_MEETS_MAX_ANGLE;
    CHECK((xtri_verdict_decided(verdict) & bounds) == bounds);
    CHECK((xtri_verdict_properties(verdict) & bounds) == XTRI_MEETS_MIN_ANGLE);
    CHECK(xtri_verdict_order(verdict) == 1 && xtri_points_count(xtri_verdict_points(verdict)) == 6);
    CHECK(xtri_verdict_triangles(verdict, &count) != NULL && count == 4);
    CHECK(xtri_verdict_total(verdict, XTRI_TOTAL_ADDED_POINTS) == 1);
    CHECK(xtri_certificate_height(xtri_verdict_certificate(verdict), 5) != NULL);
    CHECK(xtri_verdict_sentence(verdict, XTRI_FAULT_LARGE_ANGLE, 1, 1, text) &&
          contains(text, "6"));
    CHECK(!xtri_verdict_sentence(verdict, XTRI_FAULT_LARGE_ANGLE, 2, 1, text));
    CHECK(!xtri_verdict_note(verdict, 100, text));
    xtri_verdict_free(verdict);
    xtri_criteria_free(criteria);

    xtri_values *heights = VALUES(0, 1, 0, 1);
    OK(xtri_criteria_new(0, 0, 1, &criteria));
    OK(xtri_criteria_set_lifting(criteria, heights, XTRI_LIFT_HEIGHTS));
    OK(xtri_verify_triangles(context, kite, NULL, criteria, NULL, LIST(0, 1, 3, 1, 2, 3), 2,
                             &verdict));
    CHECK(xtri_verdict_properties(verdict) == XTRI_IS_TRIANGULATION);
    CHECK(xtri_verdict_fault_count(verdict, XTRI_FAULT_BELOW_PLANE) == 1);
    CHECK(contains(xtri_verdict_summary(verdict), "triangulation"));
    xtri_verdict_free(verdict);
    xtri_criteria_free(criteria);
    xtri_values_free(heights);

    xtri_triangulation *mesh;
    size_t first;
    OK(xtri_triangulate(context, kite, NULL, &mesh));
    OK(xtri_count_spoiled_triangles(mesh, &count, &first));
    CHECK(count == 0);
    xtri_triangulation_free(mesh);
}

static void hard_inputs(void) {
    xtri_stress_report *report;
    const xtri_points *input;
    const xtri_verdict *verdict;
    OK(xtri_stress(context, refuse, NULL, XTRI_IS_DELAUNAY, "grid", 8, 1, 0, &report));
    const xtri_finding *finding = xtri_stress_report_family(report, 0);
    CHECK(finding && strcmp(finding->family, "grid") == 0 && finding->runs == 1 &&
          finding->points == 4 && finding->outcome == XTRI_OUTCOME_FAILED &&
          strcmp(finding->remark, "refused") == 0);
    CHECK(xtri_stress_report_smallest(report, &input, &verdict) != NULL);
    CHECK(xtri_points_count(input) == 3 && verdict == NULL);
    xtri_stress_report_free(report);

    xtri_points *points;
    CHECK(strcmp(xtri_generator_name(0, NULL), "uniform") == 0);
    OK(xtri_generate(context, "uniform", 30, 1, &points));
    CHECK(xtri_points_count(points) == 30);

    xtri_family *family;
    bool called = false;
    OK(xtri_family_new(context, points, NULL, XTRI_FAMILY_ALL, XTRI_ANY_ORDER, &family));
    xtri_context_set_progress(context, cancel, &called);
    CHECK(xtri_enumerate(context, family, NULL, NULL, NULL, NULL) == XTRI_CANCELLED && called);
    xtri_context_set_progress(context, NULL, NULL);
    xtri_family_free(family);
    xtri_points_free(points);
}

static void kinds(void) {
    xtri_kind kind;
    xtri_points *points;
    xtri_domain *domain;
    CHECK(xtri_generator_kind("comb", &kind) && is_text(xtri_kind_name(kind), "polygons"));
    CHECK(xtri_kind_row_size(kind) == 0 && xtri_kind_row_size(XTRI_KIND_INCIRCLE) == 4);
    CHECK(is_text(xtri_kind_generator(kind, 0, NULL), "star"));
    OK(xtri_generate_case(context, "comb", 20, 1, &points, &domain));
    CHECK(xtri_points_count(points) <= 20 && xtri_domain_ring_count(domain) == 1);
    xtri_domain_free(domain);
    xtri_points_free(points);
}

/* Ignores the domain. `data` holds the triangulation until the next run. */
static xtri_outcome fill_the_hull(void *data, const xtri_points *points, const xtri_domain *domain,
                                  xtri_answer *answer) {
    (void)domain;
    xtri_triangulation **mesh = data;
    xtri_triangulation_free(*mesh);
    OK(xtri_triangulate(NULL, points, NULL, mesh));
    xtri_answer_set_triangles(answer, NULL, xtri_triangulation_triangles(*mesh),
                              xtri_triangulation_size(*mesh));
    return XTRI_OUTCOME_GOOD;
}

xtri_stress_report *new_stress_report(void) {
    xtri_triangulation *mesh = NULL;
    xtri_stress_report *report;
    OK(xtri_stress_kind(context, fill_the_hull, &mesh, XTRI_KIND_POLYGONS, XTRI_IS_TRIANGULATION,
                        XTRI_STRESS_ONE_POLYGON, "comb", 16, 1, 0, &report));
    xtri_triangulation_free(mesh);
    return report;
}

/* Gives the kite's short diagonal, or a positive sign; with no `data`, it refuses. */
static xtri_outcome answer_blindly(void *data, const xtri_points *points, const xtri_domain *domain,
                                   xtri_answer *answer) {
    static const xtri_index diagonal[] = {1, 3};
    static const int8_t sign = 1;
    (void)points, (void)domain;
    if (data == NULL) {
        xtri_answer_set_remark(answer, "refused");
        return XTRI_OUTCOME_FAILED;
    }
    if (*(xtri_kind *)data == XTRI_KIND_POINTS) {
        xtri_answer_set_edges(answer, kite, diagonal, 1);
        xtri_answer_set_conventions(answer, XTRI_SAME_NUMBERING);
    } else {
        xtri_answer_set_signs(answer, &sign, 1);
    }
    return XTRI_OUTCOME_GOOD;
}

static void stress(void) {
    xtri_stress_report *report = new_stress_report();
    size_t given, expected;
    CHECK(xtri_stress_report_kind(report) == XTRI_KIND_POLYGONS);
    CHECK(xtri_stress_report_family(report, 0)->outcome == XTRI_OUTCOME_WRONG);
    CHECK(xtri_domain_ring_count(xtri_stress_report_domain(report)) == 1);
    CHECK(xtri_stress_report_triangles(report, &given) != NULL);
    CHECK(xtri_stress_report_expected(report, &expected) != NULL && expected < given);
    xtri_stress_report_free(report);

    xtri_kind kinds[] = {XTRI_KIND_POINTS, XTRI_KIND_INCIRCLE};
    for (size_t i = 0; i < 3; i++) {
        OK(xtri_stress_input(context, answer_blindly, i < 2 ? &kinds[i] : NULL, kinds[i % 2],
                             XTRI_IS_DELAUNAY, 0, kite, NULL, &report));
        const xtri_finding *finding = xtri_stress_report_family(report, 0);
        CHECK(is_text(finding->family, "input"));
        CHECK(is_text(finding->remark, i < 2 ? "" : "refused"));
        CHECK(finding->outcome == (i < 2 ? XTRI_OUTCOME_GOOD : XTRI_OUTCOME_FAILED));
        xtri_stress_report_free(report);
    }
}

void check_oracle(void) {
    verdicts();
    criteria();
    hard_inputs();
    kinds();
    stress();
}
