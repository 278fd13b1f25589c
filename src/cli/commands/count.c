#include "cli/commands/count.h"

#include "support/alloc.h"

#include <string.h>

enum {
    OPTION_CHECKPOINT,
    OPTION_CHECKPOINT_EVERY
};

static const cli_option options[] = {
    [OPTION_CHECKPOINT] = {.name = "checkpoint",
                           .type = CLI_PATH,
                           .value = "FILE",
                           .help = "save progress there, and go on from it if it exists"},
    [OPTION_CHECKPOINT_EVERY] = {.name = "checkpoint-every",
                                 .type = CLI_SECONDS,
                                 .value = "SECONDS",
                                 .help = "how often to save (default: 600)",
                                 .fallback = 600},
};

cli_status cli_apply_checkpoint_options(cli_call *call) {
    const char *path = call->values[OPTION_CHECKPOINT].text;
    if (path == NULL && call->values[OPTION_CHECKPOINT_EVERY].given) {
        return cli_usage_error("--checkpoint-every needs --checkpoint FILE");
    }
    if (path != NULL && (strcmp(path, "-") == 0 ||
                         (call->output_path != NULL && strcmp(path, call->output_path) == 0))) {
        return cli_usage_error("--checkpoint needs a file of its own");
    }
    xtri_context_set_checkpoint(call->context, path, call->values[OPTION_CHECKPOINT_EVERY].seconds);
    return CLI_OK;
}

static cli_status write_integer(cli_call *call, const mpz_t integer) {
    char *digits = xtri_alloc(mpz_sizeinbase(integer, 10) + 2, 1);
    if (digits == NULL) {
        return cli_check(call, XTRI_ERROR_MEMORY);
    }
    const cli_status status = cli_print(call, "%s\n", mpz_get_str(digits, 10, integer));
    free(digits);
    return status;
}

cli_status cli_count_family(cli_call *call, bool prints) {
    const char *checkpoint = call->values[OPTION_CHECKPOINT].text;
    if (checkpoint != NULL) {
        cli_cancel_on_signals();
    }
    mpz_t count;
    mpz_init(count);
    const xtri_status counted = xtri_count(call->context, call->family, count);
    cli_status status =
        counted == XTRI_CANCELLED
            ? cli_fail(CLI_FAILED, "stopped; the same command goes on from %s", checkpoint)
            : cli_check(call, counted);
    if (status == CLI_OK && prints) {
        status = write_integer(call, count);
    }
    mpz_clear(count);
    return status;
}

static cli_status run(cli_call *call) {
    CLI_TRY(cli_apply_checkpoint_options(call));
    CLI_TRY(cli_load_family(call));
    return cli_count_family(call, true);
}

const cli_command cli_count_command = {
    .name = "count",
    .summary = "count the triangulations of a family without listing them",
    .usage = "[FILE]",
    .details = "The count is exact at any size. Counting all triangulations is practical up to\n"
               "about 45 points, but --order, --family and polygons go much further.\n"
               "Only --family regular is counted by listing, and so up to about 25 points.\n"
               "With --checkpoint, SIGTERM and Ctrl-C save the progress and give status 3.",
    .example = "exactri count points.xy --order 2",
    .most_operands = 1,
    .groups =
        CLI_READS | CLI_REGION | CLI_FAMILY | CLI_VERTICES | CLI_UP_TO | CLI_RUNS | CLI_MEMORY,
    .formats = CLI_FORMAT(PLAIN) | CLI_FORMAT(JSON), /* an integer is both */
    CLI_OPTIONS(options),
    .run = run};
