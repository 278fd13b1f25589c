#include "cli/commands/verify/verify.h"

enum {
    OPTION_ALL,
    OPTION_JSON
};

static const cli_option options[] = {
    [OPTION_ALL] = {.name = "all",
                    .help = "list every collinear, cocircular and symmetric group too"},
    [OPTION_JSON] = {.name = "json", .help = "the same as --to json"},
};

static cli_status draw(cli_call *call, const xtri_inspection *found) {
    CLI_TRY(cli_check(call, xtri_picture_add_inspection(call->picture, found)));
    xtri_triangulation *triangulation;
    CLI_TRY(cli_check(call,
                      xtri_triangulate(call->context, call->points, call->domain, &triangulation)));
    const cli_status status = cli_write_triangulation(call, triangulation);
    xtri_triangulation_free(triangulation);
    return status;
}

static cli_status show(cli_call *call, const xtri_inspection *found) {
    if (xtri_inspection_group_count(found, XTRI_GROUP_REPEAT) > 0 ||
        xtri_inspection_min_angle(found) == NULL) {
        CLI_TRY(cli_note_points(call, true));
    }
    CLI_TRY(cli_open_output(call));
    if (call->picture != NULL) {
        return draw(call, found);
    }
    return cli_check_io(call, xtri_write_inspection(call->report, call->output, found,
                                                    call->values[OPTION_ALL].given));
}

static cli_status run(cli_call *call) {
    CLI_TRY(cli_take_json_flag(call, &call->values[OPTION_JSON]));
    CLI_TRY(cli_load(call));
    xtri_inspection *found;
    CLI_TRY(cli_check(call, xtri_inspect(call->context, call->points, call->domain,
                                         call->values[OPTION_ALL].given, &found)));
    const cli_status status = show(call, found);
    xtri_inspection_free(found);
    return status;
}

_Static_assert(XTRI_MAX_SYMMETRY_CELL == 1024 && XTRI_MAX_WHOLE_SET == 300,
               "the help states these");

const cli_command cli_inspect_command = {
    .name = "inspect",
    .summary = "report what is degenerate in the input, and what follows from it",
    .usage = "[FILE]",
    .details = "A cell is a polygon of Delaunay triangles that share one circle. A symmetric\n"
               "quadruple is four of its corners with equally long diagonals; with none, the\n"
               "max-min triangulation is unique. They are counted in cells of up to 1024 corners.\n"
               "--all takes up to 300 distinct points.",
    .example = "exactri inspect square.xy",
    .most_operands = 1,
    .groups = CLI_READS | CLI_REGION | CLI_TIES | CLI_RUNS | CLI_LABELS | CLI_CIRCLES | CLI_MEMORY,
    .formats = CLI_FORMAT(PLAIN) | CLI_FORMAT(JSON) | CLI_FORMAT(SVG),
    CLI_OPTIONS(options),
    .run = run,
};
