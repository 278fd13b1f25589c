/* exactri interpolate: correctly rounded heights at given places, or on a grid. */
#include "cli/cli.h"

#include "support/alloc.h"
#include "support/context.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

enum {
    OPTION_AT,
    OPTION_GRID,
    OPTION_STEP,
    OPTION_BOUNDS,
    OPTION_METHOD
};

static const cli_option options[] = {
    [OPTION_AT] = {.name = "at",
                   .type = CLI_PATH,
                   .value = "QUERIES",
                   .help = "give a value at each point of this file"},
    [OPTION_GRID] = {.name = "grid",
                     .type = CLI_TEXT,
                     .value = "COLUMNSxROWS",
                     .help = "or at so many nodes, from corner to corner of the bounds; N is NxN"},
    [OPTION_STEP] = {.name = "step",
                     .type = CLI_TEXT,
                     .value = "D[,DY]",
                     .help = "or at nodes so far apart, from the lower left corner"},
    [OPTION_BOUNDS] = {.name = "bounds",
                       .type = CLI_TEXT,
                       .value = "X0,Y0,X1,Y1",
                       .help = "those of the grid (default: the points' bounding box)"},
    /* The words are in the order of xtri_interpolation. */
    [OPTION_METHOD] = {.name = "method",
                       .type = CLI_CHOICE,
                       .value = "linear|natural|nearest",
                       .help = "how to interpolate (default linear)"},
};

typedef struct job {
    size_t counts[2];    /* --grid */
    mpq_t steps[2];      /* --step */
    xtri_points *bounds; /* or NULL */

    xtri_dataset *queries; /* or else a grid */
    xtri_grid *grid;
    xtri_interpolator *interpolator;
    double *results;
    size_t count;
} job;

static cli_status parse_grid(const char *text, size_t counts[2]) {
    static const cli_option side = {.type = CLI_INTEGER, .least = 1, .most = XTRI_MAX_GRID_SIDE};
    char columns[32];
    const size_t length = strcspn(text, "xX");
    if (length == 0 || length >= sizeof columns) {
        return cli_usage_error("--grid takes COLUMNSxROWS, such as 200x100, not '%s'", text);
    }
    (void)snprintf(columns, sizeof columns, "%.*s", (int)length, text);
    cli_value values[2];
    CLI_TRY(cli_parse_value(&side, "each side of --grid", columns, &values[0]));
    CLI_TRY(cli_parse_value(&side, "each side of --grid",
                            text[length] != '\0' ? text + length + 1 : text, &values[1]));
    counts[0] = values[0].number;
    counts[1] = values[1].number;
    return CLI_OK;
}

static cli_status take_options(cli_call *call, job *job) {
    const cli_value *values = call->values;
    const bool at = values[OPTION_AT].given;
    if (at + values[OPTION_GRID].given + values[OPTION_STEP].given != 1) {
        return cli_usage_error("say where to interpolate with one of --at, --grid and --step");
    }
    if (at && values[OPTION_BOUNDS].given) {
        return cli_usage_error("--bounds goes with --grid or --step, not with --at");
    }
    if (at && (call->to == XTRI_FORMAT_ASC || call->picture != NULL)) {
        return cli_usage_error("%s needs a grid; use --grid or --step in place of --at",
                               xtri_format_name(call->to));
    }
    CLI_TRY(values[OPTION_GRID].given ? parse_grid(values[OPTION_GRID].text, job->counts) : CLI_OK);
    const char *step = values[OPTION_STEP].text;
    const size_t steps =
        step != NULL ? cli_parse_numbers(step, XTRI_NUMBERS_EXACT, job->steps, 2) : 0;
    if (steps == 1) {
        mpq_set(job->steps[1], job->steps[0]);
    }
    if (step != NULL &&
        (steps == 0 || mpq_sgn(job->steps[0]) <= 0 || mpq_sgn(job->steps[1]) <= 0)) {
        return cli_usage_error("--step takes a number above 0, or two with a comma, not '%s'",
                               step);
    }
    return values[OPTION_BOUNDS].given
               ? cli_parse_box(call, "--bounds", values[OPTION_BOUNDS].text, &job->bounds)
               : CLI_OK;
}

static cli_status find_places(cli_call *call, job *job) {
    if (call->values[OPTION_AT].given) {
        CLI_TRY(cli_load_other(call, call->values[OPTION_AT].text, &job->queries));
        const xtri_points *queries = xtri_dataset_points(job->queries);
        job->count = xtri_points_count(queries);
        return xtri_points_are_turns(queries)
                   ? cli_fail(CLI_BAD_INPUT, "%s: a query cannot be a turn; give coordinates",
                              call->values[OPTION_AT].text)
                   : CLI_OK;
    }
    const xtri_points *bounds = job->bounds != NULL ? job->bounds : call->points;
    const xtri_status status =
        call->values[OPTION_GRID].given
            ? xtri_grid_new(bounds, job->counts[0], job->counts[1], &job->grid)
            : xtri_grid_new_spaced(bounds, job->steps[0], job->steps[1], &job->grid);
    if (status == XTRI_ERROR_LIMIT) {
        return cli_fail(CLI_BAD_INPUT,
                        "a grid may have up to %d nodes a side and %d in all; make it coarser, or "
                        "give smaller --bounds",
                        XTRI_MAX_GRID_SIDE, XTRI_MAX_POINTS);
    }
    job->count = xtri_grid_columns(job->grid) * xtri_grid_rows(job->grid);
    return cli_check(call, status);
}

static cli_status evaluate(cli_call *call, job *job, const xtri_values *heights) {
    const xtri_interpolation method = (xtri_interpolation)call->values[OPTION_METHOD].number;
    if (method == XTRI_INTERPOLATION_NEAREST && xtri_domain_edge_count(call->domain) > 0) {
        cli_note("nearest goes by the points alone, so the input's edges are left out");
    }
    CLI_TRY(cli_check(call, xtri_interpolator_new(call->context, call->points, call->domain, method,
                                                  &job->interpolator)));
    size_t conflicts;
    xtri_index pair[2];
    CLI_TRY(cli_check(
        call, xtri_interpolator_conflicts(job->interpolator, heights, 1, &conflicts, pair)));
    if (conflicts > 0) {
        cli_note("%zu point%s an earlier one with another height, and the first counts: point "
                 "%" PRIu32 " repeats %" PRIu32 "%s",
                 conflicts, conflicts == 1 ? " repeats" : "s repeat", pair[0], pair[1],
                 conflicts == 1 ? "" : ", and so on");
    }
    job->results = xtri_alloc(job->count, sizeof *job->results);
    return cli_check(call, job->results == NULL ? XTRI_ERROR_MEMORY
                           : job->grid != NULL
                               ? xtri_interpolate_grid(call->context, job->interpolator, heights, 1,
                                                       job->grid, job->results)
                               : xtri_interpolate(call->context, job->interpolator, heights, 1,
                                                  xtri_dataset_points(job->queries), job->results));
}

static cli_status write_results(cli_call *call, const job *job) {
    size_t blanks = 0;
    bool overflows = false;
    for (size_t i = 0; i < job->count; i++) {
        blanks += isnan(job->results[i]) != 0;
        overflows = overflows || isinf(job->results[i]);
    }
    if (overflows) {
        cli_note("a value is too large for a double, and is given as inf; scale the heights");
    }
    if (blanks == job->count) {
        cli_note("every value is nan, as no place lies in a triangle; --method nearest answers "
                 "everywhere");
    }
    if (call->picture != NULL) {
        CLI_TRY(cli_check(call, xtri_picture_set_raster(call->picture, job->grid, job->results)));
        return cli_write_picture(call);
    }
    CLI_TRY(cli_open_output(call));
    return cli_check_io(
        call,
        job->grid != NULL
            ? xtri_write_grid(call->report, call->output, call->dataset, job->grid, job->results)
            : xtri_write_doubles(call->report, call->output, job->results, job->count));
}

static cli_status interpolate(cli_call *call, job *job) {
    CLI_TRY(take_options(call, job));
    CLI_TRY(cli_check_other_input(call, "--at", call->values[OPTION_AT].text));
    CLI_TRY(cli_load(call));
    const xtri_values *heights;
    CLI_TRY(cli_heights(call, &heights));
    CLI_TRY(find_places(call, job));
    CLI_TRY(evaluate(call, job, heights));
    double since = xtri_seconds();
    CLI_TRY(write_results(call, job));
    xtri_context_lap(call->context, "seconds writing", &since);
    return CLI_OK;
}

static cli_status run(cli_call *call) {
    job job = {0};
    mpq_inits(job.steps[0], job.steps[1], NULL);
    const cli_status status = interpolate(call, &job);
    mpq_clears(job.steps[0], job.steps[1], NULL);
    xtri_points_free(job.bounds);
    xtri_dataset_free(job.queries);
    xtri_grid_free(job.grid);
    xtri_interpolator_free(job.interpolator);
    free(job.results);
    return status;
}

const cli_command cli_interpolate_command = {
    .name = "interpolate",
    .summary = "interpolate the points' heights, at given places or on a grid",
    .usage = "[FILE]",
    .details = "Each value is the exact one, rounded to the nearest double. --at prints one a\n"
               "line, and a grid \"x y z\" for each node, row by row from the least y.\n"
               "  linear   on the canonical triangulation, with its forced edges and polygons\n"
               "  natural  Sibson's natural neighbours; it takes no forced edges\n"
               "  nearest  the height of the nearest point; of several, the least by x, then y\n"
               "The first two give nan outside the triangles.",
    .example = "exactri interpolate survey.csv --grid 4x3 --method natural",
    .most_operands = 1,
    .groups = CLI_READS | CLI_HEIGHTS | CLI_DOMAIN | CLI_FILL | CLI_TIES | CLI_RUNS | CLI_LABELS |
              CLI_CSV,
    .formats = CLI_FORMAT(PLAIN) | CLI_FORMAT(NPY) | CLI_FORMAT(ASC) | CLI_FORMAT(SVG),
    CLI_OPTIONS(options),
    .run = run,
};
