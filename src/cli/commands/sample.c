#include "cli/commands/enumerate.h"

#include <inttypes.h>

enum {
    OPTION_NUMBER,
    OPTION_SEED
};

static const cli_option options[] = {
    [OPTION_NUMBER] = {.name = "number",
                       .letter = 'n',
                       .type = CLI_INTEGER,
                       .value = "N",
                       .help = "how many to draw (default: 1)",
                       .fallback = 1},
    [OPTION_SEED] = {.name = "seed",
                     .type = CLI_INTEGER,
                     .value = "S",
                     .help = "where the random numbers start (default: 0)"},
};

/* The samples go to the sheet if it has a picture, and otherwise to the lines. */
typedef struct receiver {
    uint64_t count;
    cli_sheet sheet;
    cli_lines lines;
} receiver;

static bool receive(void *data, unsigned worker, const xtri_index *triangles, size_t size) {
    receiver *self = data;
    self->count++;
    return self->sheet.picture != NULL ? cli_sheet_visit(&self->sheet, worker, triangles, size)
                                       : cli_lines_visit(&self->lines, worker, triangles, size);
}

static cli_status draw(cli_call *call, uint64_t count, receiver *self) {
    CLI_TRY(cli_check(call, xtri_sample(call->context, call->family,
                                        call->values[OPTION_SEED].number, count, receive, self)));
    if (self->count == 0 && count > 0) {
        cli_note_empty_family(call);
    }
    return cli_open_output(call);
}

static cli_status write_block(void *call, const char *bytes, size_t size) {
    return cli_write(call, bytes, size);
}

static cli_status write_lines(cli_call *call, uint64_t count) {
    receiver self = {.lines = cli_lines_of(call, NULL, write_block, call)};
    cli_status status = draw(call, count, &self);
    if (status == CLI_OK) {
        status = cli_lines_flush(&self.lines);
    }
    cli_lines_clear(&self.lines);
    return status;
}

static cli_status write_sheet(cli_call *call, uint64_t count) {
    receiver self = {.sheet = cli_sheet_of(call)};
    CLI_TRY(draw(call, count < self.sheet.last ? count : self.sheet.last, &self));
    char caption[80];
    (void)snprintf(caption, sizeof caption, "%" PRIu64 " drawn at random, with seed %" PRIu64,
                   self.count - self.sheet.skipped, call->values[OPTION_SEED].number);
    return cli_sheet_write(call, &self.sheet, caption, count > self.count && self.count > 0);
}

static cli_status run(cli_call *call) {
    const uint64_t count = call->values[OPTION_NUMBER].number;
    CLI_TRY(cli_load_family(call));
    return call->picture != NULL ? write_sheet(call, count) : write_lines(call, count);
}

const cli_command cli_sample_command = {
    .name = "sample",
    .summary = "draw triangulations of a family, exactly uniformly",
    .usage = "[FILE]",
    .details = "The samples are independent, so one may come twice. They depend only on the seed\n"
               "and the geometry: not on the machine, the threads or the order of the input.",
    .example = "exactri sample points.xy -n 3 --seed 1",
    .most_operands = 1,
    .groups = CLI_READS | CLI_REGION | CLI_FAMILY | CLI_VERTICES | CLI_UP_TO | CLI_RUNS |
              CLI_MEMORY | CLI_LABELS | CLI_CIRCLES | CLI_SHEET,
    .formats = CLI_FORMAT(PLAIN) | CLI_FORMAT(JSON) | CLI_FORMAT(TOPCOM) | CLI_FORMAT(SVG),
    .streams = true,
    CLI_OPTIONS(options),
    .run = run};
