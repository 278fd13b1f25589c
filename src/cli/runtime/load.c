#include "cli/runtime/runtime.h"

#include "support/context.h"

#include <string.h>
#include <unistd.h>

bool cli_is_standard_input(const char *path) {
    return path == NULL || strcmp(path, "-") == 0;
}

static const char *points_path(const cli_call *call) {
    const size_t position = call->command->kinds != NULL;
    return position < call->operand_count ? call->operands[position] : NULL;
}

cli_status cli_check_other_input(const cli_call *call, const char *option, const char *path) {
    const bool points = cli_is_standard_input(points_path(call));
    const bool edges = call->edges_path != NULL && cli_is_standard_input(call->edges_path);
    if (points + edges + (path != NULL && cli_is_standard_input(path)) < 2) {
        return CLI_OK;
    }
    return cli_usage_error("%s and %s cannot both come from standard input",
                           points ? "the points" : option, edges ? "--edges" : option);
}

cli_status cli_check_standard_input(const cli_call *call, const char *triangles) {
    return cli_check_other_input(call, "the triangles", triangles);
}

static const char *name_of(const char *path) {
    return cli_is_standard_input(path) ? "standard input" : path;
}

static void choose(xtri_input *input, const char *path) {
    xtri_input_set_stream(input, cli_is_standard_input(path) ? stdin : NULL, name_of(path));
}

void cli_choose_input(cli_call *call, const char *path) {
    call->input_name = name_of(path);
    choose(call->input, path);
    xtri_input_set_format(call->input, call->from);
    if (call->piped != NULL) {
        xtri_input_set_memory(call->input, call->piped, call->piped_size, call->input_name);
    }
}

/* The library's advice may name an option that the command applies to the points alone. */
static cli_status check_other(cli_call *call, const char *path, xtri_status status) {
    static const char *const options[] = {"--columns", "--decimal", "--encoding", "--skip"};
    const cli_status result = cli_check_io(call, status);
    for (size_t i = 0; status == XTRI_ERROR_INPUT && i < sizeof options / sizeof *options; i++) {
        if (strstr(xtri_report_error(call->report)->cause, options[i]) != NULL) {
            cli_note("%s applies only to the points' file; save %s as plain rows of just the "
                     "numbers that are wanted",
                     options[i], name_of(path));
            break;
        }
    }
    return result;
}

/* Edges if `lists` is NULL. Of the options for the points, only --numbers applies. */
static cli_status load_indices(cli_call *call, const char *path, xtri_format format, int base,
                               xtri_triangle_lists **lists) {
    xtri_input *input;
    CLI_TRY(cli_check(call, xtri_input_new(&input)));
    choose(input, path);
    xtri_input_set_format(input, format);
    xtri_input_set_base(input, base);
    xtri_input_set_numbers(input, call->numbers);
    const xtri_status status = lists == NULL
                                   ? xtri_read_edges(call->report, input, call->dataset)
                                   : xtri_read_triangles(call->report, input, call->dataset, lists);
    xtri_input_free(input);
    return check_other(call, path, status);
}

cli_status cli_load_triangles(cli_call *call, const char *path, xtri_format format, int base,
                              xtri_triangle_lists **lists) {
    CLI_TRY(cli_check_standard_input(call, path));
    return load_indices(call, path, format, base, lists);
}

cli_status cli_load_other(cli_call *call, const char *path, xtri_dataset **dataset) {
    xtri_input *input;
    CLI_TRY(cli_check(call, xtri_input_new(&input)));
    choose(input, path);
    xtri_input_set_numbers(input, call->numbers);
    xtri_input_set_keep(input, XTRI_KEEP_NOTHING);
    xtri_input_set_threads(input, call->threads);
    const xtri_status status = xtri_read_dataset(call->report, input, dataset);
    xtri_input_free(input);
    return check_other(call, path, status);
}

static void take_domain(cli_call *call) {
    call->points = xtri_dataset_points(call->dataset);
    call->domain = xtri_dataset_domain(call->dataset);
    if (call->hull) {
        xtri_domain_set_exterior(call->domain, XTRI_EXTERIOR_KEEP);
    }
    xtri_domain_set_fill(call->domain, call->fill);
}

static cli_status add_lattice(cli_call *call) {
    const bool had_heights = xtri_dataset_values(call->dataset, XTRI_COLUMN_HEIGHT) != NULL;
    take_domain(call);
    CLI_TRY(cli_check(call, xtri_dataset_add_lattice(call->context, call->dataset)));
    if (had_heights && xtri_dataset_values(call->dataset, XTRI_COLUMN_HEIGHT) == NULL) {
        cli_note("the input's heights are left out, since the lattice points have none");
        xtri_output_set_heights(call->output, false);
    }
    return CLI_OK;
}

cli_status cli_load(cli_call *call) {
    CLI_TRY(cli_check_standard_input(call, NULL));
    if (points_path(call) == NULL && isatty(STDIN_FILENO)) {
        cli_note("reading points from the terminal, 'x y' on each line; end with Ctrl-D");
    }
    return cli_load_path(call, points_path(call));
}

/* The integer points come before --edges, which may name them. */
cli_status cli_load_path(cli_call *call, const char *path) {
    double since = xtri_seconds();
    cli_choose_input(call, path);
    CLI_TRY(cli_check_io(call, xtri_read_dataset(call->report, call->input, &call->dataset)));
    if (call->fill != XTRI_FILL_BY_OUTLINES &&
        xtri_domain_ring_count(xtri_dataset_domain(call->dataset)) == 0) {
        return cli_fail(CLI_BAD_INPUT,
                        "%s: there are no rings for --fill; give WKT or GeoJSON polygons",
                        call->input_name);
    }
    CLI_TRY(call->lattice ? add_lattice(call) : CLI_OK);
    if (call->edges_path != NULL) {
        CLI_TRY(load_indices(call, call->edges_path, XTRI_FORMAT_AUTO, call->edge_base, NULL));
    }
    take_domain(call);
    xtri_context_lap(call->context, "seconds reading", &since);
    return CLI_OK;
}

const xtri_values *cli_column(const cli_call *call, size_t option) {
    return call->values[option].given
               ? xtri_dataset_values(call->dataset, call->command->options[option].name)
               : NULL;
}

cli_status cli_check_lifting(const cli_call *call, size_t option, unsigned others) {
    const size_t given = option + !call->values[option].given;
    if (call->values[given].given && call->lattice) {
        return cli_usage_error("--%s cannot be combined with --lattice, whose points have no value",
                               call->command->options[given].name);
    }
    others |= 1U << (option + 1);
    for (size_t other = 0; call->values[given].given && others >> other != 0; other++) {
        if (others >> other & 1 && other != given && call->values[other].given) {
            return cli_usage_error("--%s cannot be combined with --%s",
                                   call->command->options[given].name,
                                   call->command->options[other].name);
        }
    }
    return CLI_OK;
}

cli_status cli_lifting(const cli_call *call, size_t option, const xtri_values **values,
                       xtri_lift *lift) {
    *lift = call->values[option].given ? XTRI_LIFT_HEIGHTS : XTRI_LIFT_WEIGHTS;
    *values = cli_column(call, option + *lift);
    return *values != NULL && (xtri_domain_edge_count(call->domain) > 0 ||
                               xtri_domain_hole_seeds(call->domain) != NULL)
               ? cli_fail(CLI_BAD_INPUT,
                          "--%s takes no forced edges or polygons, since the lower hull decides "
                          "every edge; give the points alone",
                          call->command->options[option + *lift].name)
               : CLI_OK;
}

cli_status cli_heights(const cli_call *call, const xtri_values **heights) {
    *heights = xtri_dataset_values(call->dataset, XTRI_COLUMN_HEIGHT);
    return *heights != NULL ? CLI_OK
                            : cli_fail(CLI_BAD_INPUT,
                                       "%s: the points have no heights; give them a third "
                                       "coordinate, or name their column with --z",
                                       call->input_name);
}

cli_status cli_label_regions(cli_call *call) {
    CLI_TRY(call->domain != NULL
                ? cli_check(call, xtri_dataset_add_regions(call->dataset, call->domain))
                : CLI_OK);
    xtri_output_set_regions(call->output, true);
    return xtri_domain_region_count(call->domain) > 0
               ? CLI_OK
               : cli_fail(CLI_BAD_INPUT,
                          "%s: there is nothing for --regions to label; give polygons, or a .poly "
                          "with regions",
                          call->input_name);
}

cli_status cli_note_points(cli_call *call, bool need_triangles) {
    return cli_check_io(
        call, xtri_note_points(call->report, call->context, call->points, need_triangles));
}

/* Points without a triangulation have had their note. */
void cli_note_empty_family(const cli_call *call) {
    if (xtri_family_triangle_count(call->family) > 0 && call->family_kind == XTRI_FAMILY_REGULAR) {
        cli_note("no regular triangulation has the forced edges and the order that were asked for");
    } else if (xtri_family_triangle_count(call->family) > 0) {
        cli_note("no triangulation of this order has the forced edges; raise --order");
    }
}

/* With no triangles, the notes are those of `triangulate`, which know the cause. */
static cli_status note_family(cli_call *call) {
    if (xtri_family_triangle_count(call->family) > 0) {
        return xtri_family_repeat_count(call->family) > 0 ? cli_note_points(call, false) : CLI_OK;
    }
    xtri_triangulation *empty;
    CLI_TRY(cli_check(call, xtri_triangulate(call->context, call->points, call->domain, &empty)));
    const xtri_status status = xtri_note_triangulation(call->report, empty, call->domain);
    xtri_triangulation_free(empty);
    return cli_check_io(call, status);
}

cli_status cli_load_family(cli_call *call) {
    CLI_TRY(cli_load(call));
    xtri_family_rules rules = {call->family_kind, call->order, call->vertices,
                               call->up_to,       NULL,        0};
    rules.generators = xtri_dataset_symmetries(call->dataset, &rules.generator_count);
    if (call->up_to == XTRI_UP_TO_GIVEN && rules.generators == NULL) {
        return cli_fail(CLI_BAD_INPUT,
                        "%s lists no symmetries%s; --up-to isometry and --up-to affine find them",
                        call->input_name,
                        call->lattice ? " of the points that --lattice adds" : " as TOPCOM does");
    }
    CLI_TRY(cli_check(call, xtri_family_new_with(call->context, call->points, call->domain, &rules,
                                                 &call->family)));
    return note_family(call);
}
