#include "cli/commands/verify/verify.h"

#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    OPTION_REQUIRE,
    OPTION_ORDER,
    OPTION_MIN_ANGLE,
    OPTION_MAX_ANGLE,
    OPTION_ALLOW,
    OPTION_NO_ADDED,
    OPTION_LIFT,
    OPTION_WEIGHTS,
    OPTION_BASE,
    OPTION_TRIANGLES_FROM,
    OPTION_WITNESSES,
    OPTION_JSON
};

static const cli_option options[] = {
    [OPTION_REQUIRE] = {.name = "require",
                        .type = CLI_CHOICE,
                        .value = CLI_REQUIREMENTS "|regular",
                        .fallback = 1,
                        .help = "what the triangles must be (default delaunay)"},
    [OPTION_ORDER] = {.name = "order",
                      .type = CLI_INTEGER,
                      .value = "K",
                      .most = XTRI_ANY_ORDER - 1,
                      .help = "allow at most K points inside a circumcircle"},
    [OPTION_MIN_ANGLE] = {.name = "min-angle",
                          .type = CLI_TEXT,
                          .value = "DEG",
                          .help = "allow no angle below so many degrees"},
    [OPTION_MAX_ANGLE] = {.name = "max-angle",
                          .type = CLI_TEXT,
                          .value = "DEG",
                          .help = "allow no angle above so many degrees"},
    [OPTION_ALLOW] = CLI_ALLOW_OPTION,
    [OPTION_NO_ADDED] = {.name = "no-added-points",
                         .help = "allow no corner that is not one of POINTS"},
    CLI_LIFTING_OPTIONS(OPTION_LIFT),
    [OPTION_BASE] = CLI_BASE_OPTION,
    [OPTION_TRIANGLES_FROM] = CLI_TRIANGLES_FROM_OPTION,
    [OPTION_WITNESSES] = {.name = "witnesses",
                          .type = CLI_INTEGER,
                          .value = "N",
                          .fallback = 5,
                          .help = "show N faults of each kind (default 5; 100 in a picture)"},
    [OPTION_JSON] = {.name = "json", .help = "the same as --to json"},
};

enum {
    PICTURED_WITNESSES = 100
};

/* An order is asked for in place of Delaunay, which would imply it. */
static unsigned required_properties(const cli_call *call) {
    const cli_value *values = call->values;
    const bool graded = values[OPTION_REQUIRE].given || !values[OPTION_ORDER].given;
    const unsigned grade = 1U << values[OPTION_REQUIRE].number;
    return (!graded                     ? 0
            : grade > XTRI_IS_CANONICAL ? XTRI_IS_REGULAR
                                        : grade) |
           (values[OPTION_ORDER].given ? XTRI_IS_OF_ORDER : 0) |
           (values[OPTION_MIN_ANGLE].given ? XTRI_MEETS_MIN_ANGLE : 0) |
           (values[OPTION_MAX_ANGLE].given ? XTRI_MEETS_MAX_ANGLE : 0);
}

/* With `criteria` NULL, only checks the option. */
static cli_status take_angle(cli_call *call, unsigned option, xtri_criteria *criteria) {
    const cli_value *value = &call->values[option];
    mpq_t degrees;
    mpq_init(degrees);
    cli_status status = CLI_OK;
    if (value->given && (!cli_parse_number(value->text, degrees) || mpq_sgn(degrees) < 0 ||
                         mpq_cmp_ui(degrees, 180, 1) > 0)) {
        status = cli_usage_error("--%s takes a number of degrees from 0 to 180, not '%s'",
                                 options[option].name, value->text);
    } else if (value->given && criteria != NULL) {
        status = cli_check(call, (option == OPTION_MIN_ANGLE
                                      ? xtri_criteria_set_min_angle
                                      : xtri_criteria_set_max_angle)(criteria, degrees));
    }
    mpq_clear(degrees);
    return status;
}

static cli_status take_angles(cli_call *call, xtri_criteria *criteria) {
    CLI_TRY(take_angle(call, OPTION_MIN_ANGLE, criteria));
    return take_angle(call, OPTION_MAX_ANGLE, criteria);
}

static cli_status make_criteria(cli_call *call, const xtri_triangle_lists *given,
                                xtri_criteria **criteria) {
    const cli_value *values = call->values, *witnesses = &values[OPTION_WITNESSES];
    const size_t most =
        !witnesses->given && call->picture != NULL ? PICTURED_WITNESSES : witnesses->number;
    const unsigned questions = required_properties(call) | XTRI_ALSO_CELLS |
                               (call->numbers == XTRI_NUMBERS_EXACT ? XTRI_ALSO_ROUNDED : 0) |
                               (values[OPTION_NO_ADDED].given ? 0 : XTRI_ALLOW_ADDED_POINTS) |
                               (call->vertices == XTRI_VERTICES_ANY ? XTRI_ALLOW_UNUSED : 0) |
                               cli_allowance_of(&values[OPTION_ALLOW]) |
                               xtri_triangle_lists_conventions(given);
    CLI_TRY(cli_check(
        call, xtri_criteria_new(questions, (uint32_t)values[OPTION_ORDER].number, most, criteria)));
    const xtri_values *lifted;
    xtri_lift lift;
    CLI_TRY(cli_lifting(call, OPTION_LIFT, &lifted, &lift));
    CLI_TRY(lifted != NULL ? cli_check(call, xtri_criteria_set_lifting(*criteria, lifted, lift))
                           : CLI_OK);
    return take_angles(call, *criteria);
}

cli_status cli_verify_list(cli_call *call, const xtri_criteria *criteria,
                           const xtri_triangle_lists *lists, size_t list, xtri_verdict **verdict) {
    size_t count;
    const xtri_index *edges = xtri_triangle_lists_edges(lists, list, &count);
    const xtri_index *rows = edges != NULL ? edges : xtri_triangle_lists_get(lists, list, &count);
    return cli_check(call, (edges != NULL ? xtri_verify_edges : xtri_verify_triangles)(
                               call->context, call->points, call->domain, criteria,
                               xtri_triangle_lists_vertices(lists), rows, count, verdict));
}

/* An edge list is drawn as it is, since its faults may leave no faces. */
static cli_status draw(cli_call *call, const xtri_verdict *verdict,
                       const xtri_triangle_lists *given) {
    size_t count, edge_count;
    const xtri_index *triangles = xtri_verdict_triangles(verdict, &count);
    const xtri_index *edges = xtri_triangle_lists_edges(given, 0, &edge_count);
    triangles = triangles != NULL ? triangles : xtri_triangle_lists_get(given, 0, &count);
    const bool renumbered = xtri_verdict_total(verdict, XTRI_TOTAL_RENUMBERED) > 0;
    xtri_picture *picture = call->picture;
    CLI_TRY(cli_check(call, xtri_picture_add_shapes(picture, XTRI_LAYER_PLAIN, XTRI_SHAPE_TRIANGLE,
                                                    triangles, count)));
    CLI_TRY(cli_check(call, xtri_picture_add_shapes(picture, XTRI_LAYER_PLAIN, XTRI_SHAPE_EDGE,
                                                    edges, renumbered ? 0 : edge_count)));
    CLI_TRY(cli_check(call, xtri_picture_add_verdict(picture, verdict)));
    CLI_TRY(cli_check(
        call, xtri_picture_set(picture, "base",
                               xtri_triangle_lists_base(given) == 1 && !renumbered ? "1" : "0")));
    const xtri_points *input = call->points;
    call->points = xtri_verdict_points(verdict) != NULL ? xtri_verdict_points(verdict) : input;
    const cli_status status = cli_write_picture(call);
    call->points = input;
    return status;
}

static cli_status show(cli_call *call, const xtri_verdict *verdict,
                       const xtri_triangle_lists *given, size_t i) {
    size_t count;
    if (xtri_verdict_triangles(verdict, &count) == NULL) {
        (void)xtri_triangle_lists_get(given, i, &count);
    }
    if (i == 0 && (xtri_verdict_total(verdict, XTRI_TOTAL_REPEATS) > 0 || count == 0)) {
        CLI_TRY(cli_note_points(call, true));
    }
    CLI_TRY(cli_open_output(call));
    if (call->picture == NULL) {
        if (xtri_triangle_lists_count(given) > 1 && call->to != XTRI_FORMAT_JSON) {
            CLI_TRY(cli_print(call, "%s# %zu of %zu\n", i > 0 ? "\n" : "", i + 1,
                              xtri_triangle_lists_count(given)));
        }
        CLI_TRY(cli_check_io(call, xtri_write_verdict(call->report, call->output, verdict,
                                                      xtri_triangle_lists_base(given))));
    } else if (i == 0) {
        CLI_TRY(draw(call, verdict, given));
    }
    char note[XTRI_SENTENCE_SIZE];
    for (size_t n = 0; xtri_verdict_note(verdict, n, note); n++) {
        cli_note("%s", note);
    }
    return CLI_OK;
}

static cli_status judge_each(cli_call *call, const xtri_triangle_lists *given,
                             const xtri_criteria *criteria) {
    if (xtri_triangle_lists_count(given) > 1 && call->picture != NULL) {
        cli_note("judging all %zu triangulations, and drawing the first",
                 xtri_triangle_lists_count(given));
    }
    const unsigned required = required_properties(call);
    bool passed = true;
    for (size_t i = 0; i < xtri_triangle_lists_count(given); i++) {
        xtri_verdict *verdict;
        CLI_TRY(cli_verify_list(call, criteria, given, i, &verdict));
        passed = passed && (xtri_verdict_properties(verdict) & required) == required;
        const cli_status status = show(call, verdict, given, i);
        xtri_verdict_free(verdict);
        CLI_TRY(status);
    }
    return passed ? CLI_OK : CLI_NEGATIVE;
}

static xtri_status try_points(cli_call *call, xtri_format format) {
    cli_choose_input(call, call->operands[0]);
    xtri_input_set_format(call->input, format);
    xtri_dataset *dataset;
    const xtri_status status = xtri_read_dataset(NULL, call->input, &dataset);
    xtri_dataset_free(dataset);
    return status;
}

/* Whether --from is meant for the triangles: it names a format that holds no points, or one that
 * the points' file is not in. Only a regular file can be read twice to find that out. */
static bool names_format_of_triangles(cli_call *call) {
    const xtri_format format = call->from;
    if (call->values[OPTION_TRIANGLES_FROM].given ||
        !xtri_format_has(format, XTRI_READS_TRIANGLES)) {
        return false;
    }
    const char *path = call->operands[0];
    const xtri_format by_path = xtri_format_of_path(path);
    struct stat facts;
    if (format == (by_path == XTRI_FORMAT_AUTO ? XTRI_FORMAT_PLAIN : by_path) ||
        cli_is_standard_input(path) || stat(path, &facts) != 0 || !S_ISREG(facts.st_mode)) {
        return !xtri_format_has(format, XTRI_READS_POINTS);
    }
    return try_points(call, format) == XTRI_ERROR_INPUT &&
           try_points(call, XTRI_FORMAT_AUTO) == XTRI_OK;
}

/* The mesh of collinear points has no faces. */
static bool can_hold_both(const xtri_dataset *dataset) {
    const xtri_format format = xtri_dataset_format(dataset);
    return xtri_dataset_has_triangles(dataset) || format == XTRI_FORMAT_OFF ||
           format == XTRI_FORMAT_TOPCOM;
}

static cli_status refuse_lone_points(const cli_call *call) {
    return cli_usage_error("%s holds only points; name the file of triangles after it",
                           call->operands[0]);
}

/* With no TRIANGLES they are beside the points, or else on standard input. */
static cli_status read_triangles(cli_call *call, xtri_format format, xtri_triangle_lists **given) {
    const char *named = call->operands[1];
    const bool beside = named != NULL ? strcmp(call->operands[0], named) == 0
                                      : xtri_dataset_has_triangles(call->dataset);
    const bool implied = named == NULL && !beside;
    if ((beside && !can_hold_both(call->dataset)) || (implied && isatty(STDIN_FILENO))) {
        return refuse_lone_points(call);
    }
    CLI_TRY(cli_load_triangles(call,
                               implied  ? "-"
                               : beside ? call->operands[0]
                                        : named,
                               beside ? xtri_dataset_format(call->dataset) : format,
                               cli_base_of(&call->values[OPTION_BASE]), given));
    size_t count;
    const bool empty =
        xtri_triangle_lists_get(*given, XTRI_ALL_LISTS, &count) != NULL && count == 0;
    return implied && empty ? refuse_lone_points(call) : CLI_OK;
}

static cli_status run(cli_call *call) {
    CLI_TRY(cli_check_standard_input(call, call->operands[1]));
    CLI_TRY(cli_take_json_flag(call, &call->values[OPTION_JSON]));
    CLI_TRY(take_angles(call, NULL));
    CLI_TRY(cli_check_lifting(call, OPTION_LIFT, 1U << OPTION_ORDER));
    xtri_format format = xtri_format_named(call->values[OPTION_TRIANGLES_FROM].text);
    if (names_format_of_triangles(call)) {
        format = call->from;
        call->from = XTRI_FORMAT_AUTO;
        cli_note("took --from for the format of the triangles, as the points are in another");
    }
    CLI_TRY(cli_load(call));
    xtri_triangle_lists *given = NULL;
    cli_status status = read_triangles(call, format, &given);
    xtri_criteria *criteria = NULL;
    status = status == CLI_OK ? make_criteria(call, given, &criteria) : status;
    status = status == CLI_OK ? judge_each(call, given, criteria) : status;
    xtri_criteria_free(criteria);
    xtri_triangle_lists_free(given);
    return status;
}

const cli_command cli_verify_command = {
    .name = "verify",
    .summary = "judge another program's triangulation, with witnesses",
    .usage = "POINTS [TRIANGLES]",
    .details = "Triangles may come in any order and winding, and name any copy of a repeated\n"
               "point. With no TRIANGLES they are taken from POINTS, if that holds both, or else\n"
               "from standard input. If there are several triangulations, each is judged.\n"
               "\n"
               "Triangles may also be given by their coordinates or by their edges, and may have\n"
               "added points. A CG:SHOP 2025 solution is judged by its organisers' rules.\n"
               "\n"
               "The status is 1 unless the triangles are what --require, --order, --min-angle\n"
               "and --max-angle ask for. --order alone does not require them to be Delaunay.",
    .example = "exactri verify points.xy points.tri --require canonical",
    .least_operands = 1,
    .most_operands = 2,
    .groups = CLI_READS | CLI_REGION | CLI_TIES | CLI_RUNS | CLI_LABELS | CLI_CIRCLES |
              CLI_TRIANGLES | CLI_VERTICES,
    .formats = CLI_FORMAT(PLAIN) | CLI_FORMAT(JSON) | CLI_FORMAT(SVG),
    CLI_OPTIONS(options),
    .run = run,
};
