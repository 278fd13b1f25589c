#include "cli/commands/verify/verify.h"

enum {
    OPTION_ALGORITHM,
    OPTION_START,
    OPTION_SPLIT,
    OPTION_REGIONS,
    OPTION_ALPHA,
    OPTION_OUTLINE,
    OPTION_LIFT,
    OPTION_WEIGHTS
};

static const cli_option options[] = {
    /* The words are in the order of xtri_algorithm. */
    [OPTION_ALGORITHM] = {.name = "algorithm",
                          .type = CLI_CHOICE,
                          .value = "auto|lawson|incremental|convex|concyclic|scan",
                          .help = "how to compute it (default auto)"},
    [OPTION_START] = {.name = "start",
                      .type = CLI_PATH,
                      .value = "TRIANGLES",
                      .help = "make Lawson's flips from this triangulation"},
    [OPTION_SPLIT] = {.name = "split-crossings", .help = "add the points where forced edges cross"},
    [OPTION_REGIONS] = CLI_REGIONS_OPTION,
    [OPTION_ALPHA] = {.name = "alpha",
                      .type = CLI_TEXT,
                      .value = "R",
                      .help = "keep the triangles whose circumradius is at most R"},
    [OPTION_OUTLINE] = {.name = "outline",
                        .help = "give the border of the triangles, as WKT by default"},
    CLI_LIFTING_OPTIONS(OPTION_LIFT),
};

static cli_status check_shape_options(cli_call *call, mpq_t radius) {
    const char *alpha = call->values[OPTION_ALPHA].text;
    if (alpha != NULL && (!cli_parse_number(alpha, radius) || mpq_sgn(radius) <= 0)) {
        return cli_usage_error("--alpha takes a radius above 0, not '%s'", alpha);
    }
    if (!call->values[OPTION_OUTLINE].given) {
        return CLI_OK;
    }
    call->to = call->to != XTRI_FORMAT_AUTO ? call->to : XTRI_FORMAT_WKT;
    return call->to == XTRI_FORMAT_WKT || call->to == XTRI_FORMAT_GEOJSON ||
                   call->to == XTRI_FORMAT_JSON || call->picture != NULL
               ? CLI_OK
               : cli_usage_error(
                     "an outline cannot be written as %s; use --to wkt, geojson, json or svg",
                     xtri_format_name(call->to));
}

static cli_status check_options(const cli_call *call) {
    const cli_value *algorithm = &call->values[OPTION_ALGORITHM];
    const bool splits = call->values[OPTION_SPLIT].given;
    if (splits && !xtri_format_has(call->to, XTRI_WRITES_COORDINATES)) {
        return cli_usage_error("--split-crossings adds points, so it needs an output format that "
                               "carries coordinates, such as --to json");
    }
    if (!call->values[OPTION_START].given) {
        return CLI_OK;
    }
    if (algorithm->given && algorithm->number != XTRI_ALGORITHM_LAWSON) {
        return cli_usage_error("--start goes with --algorithm lawson only");
    }
    if (splits) {
        return cli_usage_error("--start keeps to the given points, so it cannot split crossings");
    }
    return CLI_OK;
}

/* Edges and vertices become triangles of points in a verdict, which the result may borrow from. */
static cli_status flip_from(cli_call *call, const xtri_triangle_lists *start,
                            xtri_verdict **verdict, xtri_triangulation **result) {
    size_t size;
    const xtri_index *triangles = xtri_triangle_lists_get(start, 0, &size);
    if (triangles == NULL || xtri_triangle_lists_vertices(start) != NULL) {
        xtri_criteria *criteria;
        CLI_TRY(cli_check(call, xtri_criteria_new(XTRI_ALLOW_ADDED_POINTS |
                                                      xtri_triangle_lists_conventions(start),
                                                  0, 0, &criteria)));
        const cli_status status = cli_verify_list(call, criteria, start, 0, verdict);
        xtri_criteria_free(criteria);
        CLI_TRY(status);
        if (xtri_verdict_properties(*verdict) == 0) {
            return cli_fail(CLI_BAD_INPUT,
                            "%s is not a triangulation of the points; exactri verify says why",
                            call->values[OPTION_START].text);
        }
        triangles = xtri_verdict_triangles(*verdict, &size);
    }
    const xtri_points *extended = xtri_verdict_points(*verdict);
    if (xtri_points_count(extended) > xtri_points_count(call->points)) {
        const bool has_heights = xtri_dataset_values(call->dataset, XTRI_COLUMN_HEIGHT) != NULL;
        cli_note("%s adds points, which are numbered after the input%s%s",
                 call->values[OPTION_START].text,
                 has_heights ? "; they have no heights, so none are written" : "",
                 xtri_format_has(call->to, XTRI_WRITES_COORDINATES) ? ""
                                                                    : "; --to json lists them");
        xtri_output_set_heights(call->output, false);
    }
    return cli_check(call, xtri_flip_to_delaunay(call->context,
                                                 extended != NULL ? extended : call->points,
                                                 call->domain, triangles, size, result, NULL));
}

static cli_status flip_from_file(cli_call *call, xtri_verdict **verdict,
                                 xtri_triangulation **result) {
    const char *path = call->values[OPTION_START].text;
    xtri_triangle_lists *start;
    CLI_TRY(cli_load_triangles(call, path, XTRI_FORMAT_AUTO, XTRI_DETECT_BASE, &start));
    if (xtri_triangle_lists_count(start) > 1) {
        cli_note("%s holds %zu triangulations; starting from the first", path,
                 xtri_triangle_lists_count(start));
    }
    const cli_status status = flip_from(call, start, verdict, result);
    xtri_triangle_lists_free(start);
    return status;
}

static cli_status triangulate(cli_call *call, xtri_triangulation **result) {
    const xtri_values *values;
    xtri_lift lift;
    CLI_TRY(cli_lifting(call, OPTION_LIFT, &values, &lift));
    if (values != NULL) {
        return cli_check(
            call, xtri_triangulate_lifted(call->context, call->points, values, lift, result));
    }
    xtri_context_set_algorithm(call->context,
                               (xtri_algorithm)call->values[OPTION_ALGORITHM].number);
    xtri_domain_set_split_crossings(call->domain, call->values[OPTION_SPLIT].given);
    return cli_check(call, xtri_triangulate(call->context, call->points, call->domain, result));
}

static cli_status write_outline(cli_call *call, const xtri_triangulation *result) {
    xtri_polygons *outline;
    CLI_TRY(cli_check(
        call, xtri_outline(call->context, result, call->values[OPTION_REGIONS].given, &outline)));
    xtri_picture_set_polygons(call->picture, outline);
    cli_status status =
        call->picture != NULL ? cli_write_triangulation(call, result) : cli_open_output(call);
    if (status == CLI_OK && call->picture == NULL) {
        status = cli_check_io(
            call, xtri_write_polygons(call->report, call->output, call->dataset, outline));
    }
    xtri_polygons_free(outline);
    return status;
}

static cli_status finish(cli_call *call, xtri_triangulation *result, const mpq_t radius) {
    CLI_TRY(cli_check_io(call, xtri_note_triangulation(call->report, result, call->domain)));
    if (call->values[OPTION_ALPHA].given && xtri_triangulation_size(result) > 0) {
        CLI_TRY(cli_check(call, xtri_keep_alpha_shape(call->context, result, radius)));
        if (xtri_triangulation_size(result) == 0) {
            cli_note("no triangle has so small a circumradius; raise --alpha");
        }
    }
    return call->values[OPTION_OUTLINE].given ? write_outline(call, result)
                                              : cli_write_triangulation(call, result);
}

static cli_status run_with(cli_call *call, mpq_t radius) {
    CLI_TRY(cli_check_lifting(call, OPTION_LIFT,
                              1U << OPTION_ALGORITHM | 1U << OPTION_START | 1U << OPTION_SPLIT |
                                  1U << OPTION_ALPHA));
    CLI_TRY(check_shape_options(call, radius));
    CLI_TRY(check_options(call));
    CLI_TRY(cli_check_standard_input(call, call->values[OPTION_START].text));
    CLI_TRY(cli_load(call));
    CLI_TRY(call->values[OPTION_REGIONS].given ? cli_label_regions(call) : CLI_OK);
    xtri_triangulation *result = NULL;
    xtri_verdict *start = NULL;
    cli_status status = call->values[OPTION_START].given ? flip_from_file(call, &start, &result)
                                                         : triangulate(call, &result);
    status = status == CLI_OK ? finish(call, result, radius) : status;
    xtri_triangulation_free(result);
    xtri_verdict_free(start);
    return status;
}

static cli_status run(cli_call *call) {
    mpq_t radius;
    mpq_init(radius);
    const cli_status status = run_with(call, radius);
    mpq_clear(radius);
    return status;
}

const cli_command cli_triangulate_command = {
    .name = "triangulate",
    .summary = "print the canonical (constrained) Delaunay triangulation",
    .usage = "[FILE]",
    .details = "Each line is a triangle: three points, counted from 0, counterclockwise. Of all\n"
               "triangulations, this one has the greatest sorted list of angles.\n"
               "\n"
               "Every algorithm but scan gives the same result. convex needs points in convex\n"
               "position, and concyclic points on one circle. scan gives the scan triangulation,\n"
               "which is not Delaunay and takes no forced edges. --stats counts the flips.",
    .example = "exactri triangulate points.xy --edges points.edges",
    .most_operands = 1,
    .groups = CLI_READS | CLI_REGION | CLI_TIES | CLI_RUNS | CLI_LABELS | CLI_CIRCLES | CLI_BLANKS,
    .formats = CLI_TRIANGULATION_FORMATS,
    CLI_OPTIONS(options),
    .run = run,
};
