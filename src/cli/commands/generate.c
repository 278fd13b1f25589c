#include "cli/commands/stress/stress.h"
#include "cli/runtime/runtime.h"

#include <string.h>

enum {
    OPTION_SEED,
    OPTION_LIST,
    OPTION_KIND
};

static const cli_option options[] = {
    [OPTION_SEED] = {.name = "seed",
                     .type = CLI_INTEGER,
                     .value = "S",
                     .help = "choose the points and their order (default 0)"},
    [OPTION_LIST] = {.name = "list", .help = "list the families of one kind"},
    [OPTION_KIND] = {.name = "kind",
                     .type = CLI_CHOICE,
                     .value = CLI_KINDS,
                     .help = "the kind to list (default points)"},
};

static cli_status list_families(cli_call *call) {
    const cli_value *kind = &call->values[OPTION_KIND];
    const char *name, *summary;
    for (size_t i = 0; (name = xtri_kind_generator((xtri_kind)kind->number, i, &summary)); i++) {
        CLI_TRY(cli_print(call, "%-27s %s\n", name, summary));
    }
    if (!kind->given) {
        cli_note(
            "these are of points; --kind edges, polygons, orient and incircle list the others");
    }
    return CLI_OK;
}

static cli_status find_kind(const cli_call *call, const char *typed, xtri_kind *kind) {
    const cli_value *stated = &call->values[OPTION_KIND];
    if (xtri_generator_kind(typed, kind)) {
        return !stated->given || stated->number == *kind
                   ? CLI_OK
                   : cli_usage_error("%s is a family of the kind %s, not %s", typed,
                                     xtri_kind_name(*kind), stated->text);
    }
    cli_words suggestion = {""};
    for (xtri_kind other = 0; xtri_kind_name(other) != NULL && suggestion.text[0] == '\0';
         other++) {
        cli_words families = {"suite"};
        const char *name;
        for (size_t i = 0; (name = xtri_kind_generator(other, i, NULL)) != NULL; i++) {
            cli_words_add(&families, "", name);
        }
        suggestion = cli_words_suggest(families.text, typed, strlen(typed));
    }
    return cli_usage_error("there is no family '%s' among those that --list shows%s", typed,
                           suggestion.text);
}

static cli_status round_points(cli_call *call) {
    if (call->numbers == XTRI_NUMBERS_EXACT) {
        return CLI_OK;
    }
    xtri_points *rounded;
    const xtri_status status = xtri_points_round(call->own_points, call->numbers, &rounded);
    if (status == XTRI_ERROR_NUMBER) {
        return cli_usage_error("the points are too large to round; use --numbers exact");
    }
    CLI_TRY(cli_check(call, status));
    xtri_points_free(call->own_points);
    call->own_points = rounded;
    return CLI_OK;
}

/* A format that would lose the edges or the rows is refused. */
static cli_status write_case(cli_call *call, xtri_kind kind, const xtri_domain *domain) {
    const xtri_notation usual = xtri_kind_notation(kind);
    const xtri_notation notation = call->to == XTRI_FORMAT_AUTO      ? usual
                                   : call->to == XTRI_FORMAT_POLY    ? XTRI_NOTATION_POLY
                                   : call->to == XTRI_FORMAT_WKT     ? XTRI_NOTATION_WKT
                                   : call->to == XTRI_FORMAT_GEOJSON ? XTRI_NOTATION_GEOJSON
                                   : call->to == XTRI_FORMAT_JSON    ? XTRI_NOTATION_RINGS
                                                                     : XTRI_NOTATION_TABLE;
    if (!xtri_notation_holds(notation, kind, NULL) ||
        (notation == XTRI_NOTATION_TABLE && call->to > XTRI_FORMAT_PLAIN)) {
        return cli_usage_error("the kind %s cannot be written as %s; use %s", xtri_kind_name(kind),
                               xtri_format_name(call->to),
                               domain != NULL ? "poly, wkt or geojson" : "plain");
    }
    CLI_TRY(cli_open_output(call));
    return cli_check_io(
        call, xtri_write_case(call->report, call->output, notation, kind, call->points, domain));
}

static cli_status write_input(cli_call *call, xtri_kind kind, const xtri_domain *domain) {
    CLI_TRY(round_points(call));
    call->points = call->own_points;
    if (call->to == XTRI_FORMAT_TURNS && !xtri_points_are_turns(call->points)) {
        return cli_usage_error("only the family regular can be written as turns");
    }
    if (call->picture != NULL) {
        CLI_TRY(cli_check(call, xtri_picture_add_domain(call->picture, domain)));
        return cli_write_picture(call);
    }
    if (kind != XTRI_KIND_POINTS || call->to == XTRI_FORMAT_POLY ||
        call->to == XTRI_FORMAT_GEOJSON) {
        return write_case(call, kind, domain);
    }
    CLI_TRY(cli_open_output(call));
    return cli_check_io(call, xtri_write_points(call->report, call->output, NULL, call->points));
}

static bool is_suite(const cli_call *call) {
    return call->operand_count > 0 && strcmp(call->operands[0], "suite") == 0;
}

static cli_status write_suite(cli_call *call) {
    const bool varied = call->operand_count > 1 || call->values[OPTION_SEED].given ||
                        call->values[OPTION_KIND].given || call->to != XTRI_FORMAT_AUTO ||
                        call->numbers != XTRI_NUMBERS_EXACT;
    if (call->output_path == NULL || varied) {
        return cli_usage_error("the suite is always the same, and takes only a folder: "
                               "generate suite -o DIR");
    }
    return cli_check_io(call, xtri_write_suite(call->report, call->output_path));
}

static cli_status run(cli_call *call) {
    static const cli_option size = {.type = CLI_INTEGER, .least = 1, .most = XTRI_MAX_GENERATED};
    if (call->values[OPTION_LIST].given) {
        return list_families(call);
    }
    if (is_suite(call)) {
        return write_suite(call);
    }
    xtri_kind kind = XTRI_KIND_POINTS;
    CLI_TRY(call->operand_count > 0 ? find_kind(call, call->operands[0], &kind) : CLI_OK);
    if (call->operand_count < 2) {
        return cli_usage_error("generate takes a family and a number of points; --list shows the "
                               "families");
    }
    cli_value count;
    CLI_TRY(cli_parse_value(&size, "the number of points", call->operands[1], &count));
    xtri_domain *domain;
    CLI_TRY(cli_check(call, xtri_generate_case(call->context, call->operands[0], count.number,
                                               call->values[OPTION_SEED].number, &call->own_points,
                                               &domain)));
    const cli_status status = write_input(call, kind, domain);
    xtri_domain_free(domain);
    return status;
}

const cli_command cli_generate_command = {
    .name = "generate",
    .summary = "write an input that is hard for triangulators",
    .usage = "FAMILY N",
    .details = "Writes N points exactly, as 'x y' lines in random order. A seed gives the same\n"
               "bytes on every machine. The family regular writes turns, in order.\n"
               "--list shows the families: grids, circles, thin hulls, extreme scales and more.\n"
               "\n"
               "A family of edges or polygons writes a .poly of up to N points, and one of a\n"
               "predicate N rows. 'generate suite -o DIR' writes small inputs of every family,\n"
               "with their canonical answers and a manifest.",
    .example = "exactri generate integer-circle 16 --seed 1",
    .most_operands = 2,
    .groups = CLI_NUMBERS | CLI_THREADS | CLI_LABELS | CLI_BLANKS,
    .formats = CLI_FORMAT(PLAIN) | CLI_FORMAT(TURNS) | CLI_FORMAT(NODE) | CLI_FORMAT(JSON) |
               CLI_FORMAT(OFF) | CLI_FORMAT(QHULL) | CLI_FORMAT(TOPCOM) | CLI_FORMAT(SVG) |
               CLI_FORMAT(NPY) | CLI_FORMAT(OBJ) | CLI_FORMAT(PLY) | CLI_FORMAT(VTK) |
               CLI_FORMAT(WKT) | CLI_FORMAT(POLY) | CLI_FORMAT(GEOJSON),
    .streams = true,
    .writes_folder = is_suite,
    CLI_OPTIONS(options),
    .run = run,
};
