#include "cli/cli.h"

enum {
    OPTION_MINIMIZE
};

static const cli_option options[] = {
    /* The words are in the order of xtri_objective. */
    [OPTION_MINIMIZE] = {.name = "minimize",
                         .type = CLI_CHOICE,
                         .value = "weight|longest-edge|largest-angle|surface-area|steepest-slope",
                         .help = "what to make least (default: weight, the sum of all lengths)"},
};

static cli_status write_optimum(cli_call *call, const xtri_triangulation *optimum,
                                const xtri_values *heights, xtri_objective objective) {
    static const char *const names[] = {"weight", "longest edge", "largest angle", "surface-area",
                                        "steepest-slope"};
    if (xtri_triangulation_size(optimum) == 0) {
        cli_note_empty_family(call);
        return cli_write_triangulation(call, optimum);
    }
    char value[XTRI_MEASURE_TEXT];
    CLI_TRY(cli_check(
        call, xtri_triangulation_measure_terrain(optimum, heights, objective, NULL, value)));
    CLI_TRY(cli_write_triangulation(call, optimum));
    cli_say("%s: %s%s", names[objective], value,
            objective == XTRI_MINIMIZE_LARGEST_ANGLE ? " degrees" : "");
    return CLI_OK;
}

static cli_status run(cli_call *call) {
    const xtri_objective objective = (xtri_objective)call->values[OPTION_MINIMIZE].number;
    const bool lifted = objective >= XTRI_MINIMIZE_SURFACE_AREA;
    if (!lifted && !xtri_format_has(call->to, XTRI_WRITES_HEIGHTS)) {
        xtri_input_set_keep(call->input, XTRI_KEEP_NOTHING);
    }
    CLI_TRY(cli_load_family(call));
    const xtri_values *heights = NULL;
    if (lifted) {
        CLI_TRY(cli_heights(call, &heights));
    }
    xtri_triangulation *optimum;
    CLI_TRY(cli_check(
        call, xtri_optimize_terrain(call->context, call->family, heights, objective, &optimum)));
    const cli_status status = write_optimum(call, optimum, heights, objective);
    xtri_triangulation_free(optimum);
    return status;
}

const cli_command cli_optimize_command = {
    .name = "optimize",
    .summary = "find the best triangulation of a family, exactly",
    .usage = "[FILE]",
    .details = "The value goes to standard error, correctly rounded to 17 digits. Which of\n"
               "several optima is printed does not depend on the order of the input.\n"
               "surface-area and steepest-slope (rise over run) need heights; use them with\n"
               "--order on more than a few dozen points.",
    .example = "exactri optimize points.xy --minimize weight",
    .most_operands = 1,
    .groups = CLI_READS | CLI_HEIGHTS | CLI_REGION | CLI_FAMILY | CLI_RUNS | CLI_MEMORY |
              CLI_LABELS | CLI_CIRCLES | CLI_BLANKS,
    .formats = CLI_TRIANGULATION_FORMATS,
    CLI_OPTIONS(options),
    .run = run};
