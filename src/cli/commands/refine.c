#include "cli/cli.h"

#include "support/context.h"

#include <inttypes.h>

enum {
    OPTION_MIN_ANGLE,
    OPTION_MAX_AREA,
    OPTION_MAX_POINTS,
    OPTION_CONFORMING,
    OPTION_KEEP,
    OPTION_SPLIT,
    OPTION_REGIONS
};

static const cli_option options[] = {
    [OPTION_MIN_ANGLE] = {.name = "min-angle",
                          .type = CLI_TEXT,
                          .value = "DEG",
                          .help = "leave no angle below so many degrees (default 20)"},
    [OPTION_MAX_AREA] = {.name = "max-area",
                         .type = CLI_TEXT,
                         .value = "A",
                         .help = "leave no triangle larger than this"},
    [OPTION_MAX_POINTS] = {.name = "max-points",
                           .type = CLI_INTEGER,
                           .value = "N",
                           .fallback = XTRI_DEFAULT_MAX_POINTS,
                           .help = "add at most N points (default 1e7)"},
    [OPTION_CONFORMING] = {.name = "conforming",
                           .help = "make it Delaunay without the forced edges too"},
    [OPTION_KEEP] = {.name = "keep-boundary", .help = "add no point on a forced edge or the hull"},
    [OPTION_SPLIT] = {.name = "split-crossings", .help = "add the points where forced edges cross"},
    [OPTION_REGIONS] = CLI_REGIONS_OPTION,
};

enum {
    BINS = 18,
    LONGEST_BAR = 40,
    MOST_NAMED = 5 /* exempt triangles in the note */
};

static cli_status take_bounds(const cli_value *values, xtri_quality *quality, mpq_t number) {
    const char *angle = values[OPTION_MIN_ANGLE].text, *area = values[OPTION_MAX_AREA].text;
    if (angle != NULL && (!cli_parse_number(angle, number) ||
                          xtri_quality_set_min_angle(quality, number) != XTRI_OK)) {
        return mpq_cmp_ui(number, 60, 1) >= 0
                   ? cli_usage_error("--min-angle %s is impossible: every triangle with rational "
                                     "corners has an angle under 60 degrees",
                                     angle)
                   : cli_usage_error(
                         "--min-angle takes a number of degrees from 0 to under 60, not '%s'",
                         angle);
    }
    if (area != NULL && (!cli_parse_number(area, number) ||
                         xtri_quality_set_max_area(quality, number) != XTRI_OK)) {
        return cli_usage_error("--max-area takes a number above 0, not '%s'", area);
    }
    return CLI_OK;
}

static cli_status take_options(cli_call *call, xtri_quality *quality) {
    const cli_value *values = call->values;
    if (values[OPTION_CONFORMING].given && values[OPTION_KEEP].given) {
        return cli_usage_error("--conforming splits forced edges, which --keep-boundary forbids");
    }
    if (call->to == XTRI_FORMAT_ELE && call->output_path == NULL) {
        return cli_usage_error("the added points need a .node file; add -o FILE.ele");
    }
    const uint64_t most = values[OPTION_MAX_POINTS].number;
    xtri_quality_set_max_points(quality, most < SIZE_MAX ? (size_t)most : SIZE_MAX);
    xtri_quality_set_boundary(quality, values[OPTION_CONFORMING].given ? XTRI_BOUNDARY_CONFORMING
                                       : values[OPTION_KEEP].given     ? XTRI_BOUNDARY_KEEP
                                                                       : XTRI_BOUNDARY_SPLIT);
    mpq_t number;
    mpq_init(number);
    const cli_status status = take_bounds(values, quality, number);
    mpq_clear(number);
    return status;
}

static void note_exempt(const cli_call *call, const xtri_refinement *refinement) {
    size_t count;
    const xtri_index *exempt = xtri_refinement_exempt(refinement, &count);
    char list[MOST_NAMED * 12 + 1] = "";
    for (size_t i = 0, used = 0; i < count && i < MOST_NAMED; i++) {
        used += (size_t)snprintf(list + used, sizeof list - used, " %" PRIu32, exempt[i]);
    }
    if (count > 0) {
        cli_note("%zu triangle%s exempt from the angle, because of %s:%s%s", count,
                 count == 1 ? " is" : "s are",
                 call->values[OPTION_KEEP].given ? "the boundary that was kept" : "sharp corners",
                 list, count > MOST_NAMED ? " ... (JSON lists them all)" : "");
    }
}

static cli_status print_histogram(cli_call *call, const xtri_triangulation *mesh) {
    size_t counts[BINS], tallest = 0;
    double extremes[2];
    CLI_TRY(cli_check(call, xtri_angle_histogram(call->context, mesh, BINS, counts, extremes)));
    for (size_t i = 0; i < BINS; i++) {
        tallest = counts[i] > tallest ? counts[i] : tallest;
    }
    if (tallest == 0) {
        return CLI_OK;
    }
    cli_say("angles from %.6g to %.6g degrees", extremes[0], extremes[1]);
    for (size_t i = 0; i < BINS; i++) {
        const int bar = (int)((counts[i] * LONGEST_BAR + tallest - 1) / tallest);
        cli_say("%5zu to %3zu %10zu%s%.*s", i * 180 / BINS, (i + 1) * 180 / BINS, counts[i],
                bar > 0 ? " " : "", bar, "########################################");
    }
    return CLI_OK;
}

static cli_status draw(cli_call *call, const xtri_refinement *refinement) {
    const xtri_triangulation *mesh = xtri_refinement_triangulation(refinement);
    size_t count;
    const xtri_index *exempt = xtri_refinement_exempt(refinement, &count);
    for (size_t i = 0; i < count; i++) {
        CLI_TRY(
            cli_check(call, xtri_picture_add_shapes(
                                call->picture, XTRI_LAYER_FAULTS, XTRI_SHAPE_TRIANGLE,
                                xtri_triangulation_triangles(mesh) + 3 * (size_t)exempt[i], 1)));
    }
    return cli_write_triangulation(call, mesh);
}

static cli_status write_result(cli_call *call, const xtri_refinement *refinement) {
    const xtri_triangulation *mesh = xtri_refinement_triangulation(refinement);
    CLI_TRY(cli_check_io(call, xtri_note_triangulation(call->report, mesh, call->domain)));
    note_exempt(call, refinement);
    if (call->picture != NULL) {
        CLI_TRY(draw(call, refinement));
    } else {
        double since = xtri_seconds();
        CLI_TRY(cli_open_output(call));
        CLI_TRY(cli_check_io(call, xtri_write_refinement(call->report, call->output, call->context,
                                                         call->dataset, refinement)));
        xtri_context_lap(call->context, "seconds writing", &since);
    }
    return call->stats ? print_histogram(call, mesh) : CLI_OK;
}

static cli_status refine(cli_call *call, xtri_quality *quality) {
    CLI_TRY(take_options(call, quality));
    CLI_TRY(cli_load(call));
    CLI_TRY(call->values[OPTION_REGIONS].given ? cli_label_regions(call) : CLI_OK);
    xtri_domain_set_split_crossings(call->domain, call->values[OPTION_SPLIT].given);
    xtri_refinement *refinement;
    const xtri_status refined =
        xtri_refine(call->context, call->points, call->domain, quality, &refinement);
    if (refined == XTRI_ERROR_BUDGET) {
        return cli_fail(CLI_FAILED, "%s; loosen the bounds, or see --max-points",
                        xtri_context_message(call->context));
    }
    CLI_TRY(cli_check(call, refined));
    const cli_status status = write_result(call, refinement);
    xtri_refinement_free(refinement);
    return status;
}

static cli_status run(cli_call *call) {
    xtri_quality *quality;
    CLI_TRY(cli_check(call, xtri_quality_new(&quality)));
    const cli_status status = refine(call, quality);
    xtri_quality_free(quality);
    return status;
}

const cli_command cli_refine_command = {
    .name = "refine",
    .summary = "add points until every triangle is well shaped",
    .usage = "[FILE]",
    .details = "The result is the canonical triangulation of the input and the added points,\n"
               "which are exact; it is written as JSON unless another format is chosen.\n"
               "Triangles that a sharp corner forces are exempt from the angle, and listed.\n"
               "Status 3 means that the bounds were not reached. --stats adds a histogram of\n"
               "the angles.",
    .example = "exactri refine points.xy --min-angle 30",
    .most_operands = 1,
    .groups = CLI_READS | CLI_REGION | CLI_TIES | CLI_RUNS | CLI_LABELS | CLI_CIRCLES,
    .formats = CLI_TRIANGULATION_FORMATS & ~(CLI_FORMAT(PLAIN) | CLI_FORMAT(NPY)),
    CLI_OPTIONS(options),
    .run = run,
};
