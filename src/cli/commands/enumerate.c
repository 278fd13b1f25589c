#include "cli/commands/enumerate.h"

#include "support/alloc.h"
#include "support/parallel.h"

#include <inttypes.h>
#include <pthread.h>
#include <string.h>

enum {
    OPTION_LIMIT,
    OPTION_QUIET,
    OPTION_FLIPS,
    OPTION_SHARD,
    OPTION_CERTIFICATES,
    OPTION_ORBITS
};

static const cli_option options[] = {
    [OPTION_LIMIT] = {.name = "limit",
                      .type = CLI_INTEGER,
                      .value = "N",
                      .help = "stop after the first N",
                      .fallback = XTRI_NO_LIMIT},
    [OPTION_QUIET] = {.name = "quiet",
                      .letter = 'q',
                      .help = "visit every triangulation, but print only their number"},
    [OPTION_FLIPS] = {.name = "flips",
                      .help = "print the first triangulation and then only the changes"},
    [OPTION_SHARD] = {.name = "shard",
                      .type = CLI_TEXT,
                      .value = "I/N",
                      .help = "list part I of N, counting from 0"},
    [OPTION_CERTIFICATES] = {.name = "certificates",
                             .help = "with --family regular: add heights and the GKZ vector"},
    [OPTION_ORBITS] = {.name = "orbits", .help = "with --up-to: add the size of each class"},
};

static cli_status parse_shard(const char *text, xtri_selection *selection) {
    static const cli_option number = {.type = CLI_INTEGER, .most = UINT32_MAX};
    char index_text[32] = "";
    const char *slash = strchr(text, '/');
    if (slash == NULL || (size_t)(slash - text) >= sizeof index_text) {
        return cli_usage_error("--shard takes I/N, such as 0/8, not '%s'", text);
    }
    memcpy(index_text, text, (size_t)(slash - text));
    cli_value index = {0};
    cli_value count = {0};
    CLI_TRY(cli_parse_value(&number, "I in --shard I/N", index_text, &index));
    CLI_TRY(cli_parse_value(&number, "N in --shard I/N", slash + 1, &count));
    if (index.number >= count.number) {
        return cli_usage_error("there is no shard %s: I counts from 0, so it must be below N",
                               text);
    }
    selection->shard = (uint32_t)index.number;
    selection->shard_count = (uint32_t)count.number;
    return CLI_OK;
}

static cli_status check_annotations(const cli_call *call, const cli_listing *listing) {
    if (listing->certificates && call->family_kind != XTRI_FAMILY_REGULAR) {
        return cli_usage_error("--certificates needs --family regular");
    }
    if (listing->orbits && call->up_to == XTRI_UP_TO_NOTHING) {
        return cli_usage_error("--orbits needs --up-to");
    }
    if ((listing->certificates || listing->orbits) &&
        (listing->quiet || listing->flips || call->picture != NULL ||
         call->to == XTRI_FORMAT_TOPCOM)) {
        return cli_usage_error("--%s writes a JSON object a line, so it cannot go with %s",
                               listing->certificates ? "certificates" : "orbits",
                               listing->quiet   ? "--quiet"
                               : listing->flips ? "--flips"
                                                : xtri_format_name(call->to));
    }
    return CLI_OK;
}

cli_status cli_check_listing(const cli_call *call, const cli_listing *listing) {
    if (listing->certificates && xtri_points_are_turns(call->points)) {
        return cli_fail(CLI_BAD_INPUT, "--certificates cannot be combined with turns, whose areas "
                                       "are not rational");
    }
    if (listing->certificates &&
        xtri_points_count(call->points) - xtri_family_repeat_count(call->family) >
            XTRI_MAX_REGULAR_VERTICES) {
        return cli_fail(CLI_BAD_INPUT, "--certificates takes up to %d points",
                        XTRI_MAX_REGULAR_VERTICES);
    }
    return CLI_OK;
}

cli_status cli_listing_from_options(const cli_call *call, cli_listing *listing) {
    const cli_value *values = call->values;
    *listing = (cli_listing){{0, 1, values[OPTION_LIMIT].number},
                             values[OPTION_QUIET].given,
                             values[OPTION_FLIPS].given,
                             values[OPTION_CERTIFICATES].given,
                             values[OPTION_ORBITS].given};
    CLI_TRY(check_annotations(call, listing));
    listing->orbits |= listing->certificates && call->up_to != XTRI_UP_TO_NOTHING;
    if (listing->quiet && (listing->flips || call->picture != NULL)) {
        return cli_usage_error("--quiet prints only a number, so it cannot go with %s",
                               listing->flips ? "--flips" : "a picture");
    }
    if (listing->flips && (call->picture != NULL || call->to == XTRI_FORMAT_TOPCOM)) {
        return cli_usage_error("--flips writes JSON lines, not %s", xtri_format_name(call->to));
    }
    return values[OPTION_SHARD].given ? parse_shard(values[OPTION_SHARD].text, &listing->selection)
                                      : CLI_OK;
}

/* ---- Lines ----------------------------------------------------------------------------------- */

typedef struct thread_lines {
    cli_lines lines;
    char gap[XTRI_CACHE_LINE];
} thread_lines;

typedef struct shared_output {
    cli_call *call;
    pthread_mutex_t lock;
    cli_status status;
} shared_output;

static cli_status write_block(void *data, const char *bytes, size_t size) {
    shared_output *output = data;
    (void)pthread_mutex_lock(&output->lock);
    if (output->status == CLI_OK) {
        output->status = cli_write(output->call, bytes, size);
    }
    const cli_status status = output->status;
    (void)pthread_mutex_unlock(&output->lock);
    return status;
}

static bool visit(void *data, unsigned worker, const xtri_index *triangles, size_t size) {
    thread_lines *threads = data;
    return cli_lines_visit(&threads[worker].lines, worker, triangles, size);
}

static cli_status write_lines(cli_call *call, const cli_listing *listing) {
    thread_lines *threads = xtri_alloc(call->threads, sizeof *threads);
    if (threads == NULL) {
        return cli_check(call, XTRI_ERROR_MEMORY);
    }
    shared_output output = {call, PTHREAD_MUTEX_INITIALIZER, CLI_OK};
    for (unsigned i = 0; i < call->threads; i++) {
        threads[i].lines = cli_lines_of(call, listing, write_block, &output);
    }
    cli_status status = cli_check(
        call, listing->flips
                  ? xtri_enumerate_changes(call->context, call->family, &listing->selection,
                                           cli_lines_visit_change, &threads[0].lines, NULL)
                  : xtri_enumerate(call->context, call->family, &listing->selection, visit, threads,
                                   NULL));
    for (unsigned i = 0; i < call->threads; i++) {
        status = status == CLI_OK ? cli_lines_flush(&threads[i].lines) : status;
        cli_lines_clear(&threads[i].lines);
    }
    free(threads);
    (void)pthread_mutex_destroy(&output.lock);
    CLI_TRY(status);
    return cli_open_output(call);
}

/* ---- A picture ------------------------------------------------------------------------------- */

static cli_status write_sheet(cli_call *call, xtri_selection selection) {
    cli_sheet sheet = cli_sheet_of(call);
    /* One more than fits shows whether the sheet is complete. */
    selection.limit = selection.limit > sheet.last ? sheet.last + 1 : selection.limit;
    CLI_TRY(cli_check(call, xtri_enumerate(call->context, call->family, &selection, cli_sheet_visit,
                                           &sheet, NULL)));
    const uint64_t last = sheet.seen < sheet.last ? sheet.seen : sheet.last;
    char caption[80];
    if (sheet.skipped > 0) {
        (void)snprintf(caption, sizeof caption, "Triangulations %" PRIu64 " to %" PRIu64,
                       sheet.skipped + 1, last);
    } else {
        (void)snprintf(caption, sizeof caption, "%s%" PRIu64 " triangulation%s",
                       sheet.seen == selection.limit ? "The first " : "", last,
                       last == 1 ? "" : "s");
    }
    return cli_sheet_write(call, &sheet, caption, sheet.seen > sheet.last);
}

/* ---- The command ----------------------------------------------------------------------------- */

static cli_status write_number(cli_call *call, const cli_listing *listing) {
    uint64_t visited = 0;
    CLI_TRY(cli_check(call, xtri_enumerate(call->context, call->family, &listing->selection, NULL,
                                           NULL, &visited)));
    return cli_print(call, "%" PRIu64 "\n", visited);
}

static cli_status run(cli_call *call) {
    cli_listing listing;
    CLI_TRY(cli_listing_from_options(call, &listing));
    CLI_TRY(cli_load_family(call));
    CLI_TRY(cli_check_listing(call, &listing));
    cli_forecast forecast;
    cli_forecast_listing(&forecast, call, &listing);
    if (listing.quiet) {
        return write_number(call, &listing);
    }
    return call->picture != NULL ? write_sheet(call, listing.selection)
                                 : write_lines(call, &listing);
}

const cli_command cli_enumerate_command = {
    .name = "enumerate",
    .summary = "list every triangulation of a family, one a line",
    .usage = "[FILE]",
    .details =
        "Threads change only the order of the lines; --limit and --flips use one. The\n"
        "shards of a family are disjoint and complete, and the same on every machine.\n"
        "After the first line, --flips prints {\"remove\":[...],\"add\":[...]}, the triangles\n"
        "that change. A picture shows 48 triangulations a page.",
    .example = "exactri enumerate points.xy --order 1 --limit 3",
    .most_operands = 1,
    .groups = CLI_READS | CLI_REGION | CLI_FAMILY | CLI_VERTICES | CLI_UP_TO | CLI_RUNS |
              CLI_MEMORY | CLI_LABELS | CLI_CIRCLES | CLI_SHEET,
    .formats = CLI_FORMAT(PLAIN) | CLI_FORMAT(JSON) | CLI_FORMAT(TOPCOM) | CLI_FORMAT(SVG),
    .streams = true,
    CLI_OPTIONS(options),
    .run = run};
