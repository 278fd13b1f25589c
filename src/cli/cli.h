/* What every command runs on: options, input, messages, progress and output.
 *
 * A command is one file that defines `const cli_command cli_NAME_command`. The table in main.c
 * adds it to the program.
 *
 *     enum { OPTION_LIMIT };
 *     static const cli_option options[] = {
 *         [OPTION_LIMIT] = {.name = "limit", .type = CLI_INTEGER, .value = "N", .help = "..."},
 *     };
 *     static cli_status run(cli_call *call) {
 *         CLI_TRY(cli_load(call));
 *         ... call->points, call->values[OPTION_LIMIT].number ...
 *         return cli_print(call, "%zu\n", answer);
 *     }
 *     const cli_command cli_demo_command = {.name = "demo", ..., CLI_OPTIONS(options), .run = run};
 *
 * A function that returns a failing cli_status has already told the user why.
 */
#ifndef XTRI_CLI_CLI_H
#define XTRI_CLI_CLI_H

#include "exactri/io.h"

/* The exit statuses. */
typedef enum cli_status {
    CLI_OK = 0,
    CLI_NEGATIVE = 1,  /* a negative verdict; the output still counts */
    CLI_BAD_INPUT = 2, /* or bad usage */
    CLI_FAILED = 3     /* out of memory or budget, or a failed read or write */
} cli_status;

#define CLI_TRY(step)                                                                              \
    do {                                                                                           \
        const cli_status cli_try_status = (step);                                                  \
        if (cli_try_status != CLI_OK) {                                                            \
            return cli_try_status;                                                                 \
        }                                                                                          \
    } while (0)

#define CLI_PRINTF(position) __attribute__((format(printf, position, (position) + 1)))

/* ---- Describing a command -------------------------------------------------------------------- */

typedef enum cli_type {
    CLI_FLAG = 0,
    CLI_TEXT,
    CLI_PATH,    /* text that names a file */
    CLI_COLUMN,  /* text that names a column of the points' file; see cli_column */
    CLI_CHOICE,  /* one of the words of `value`, "a|b|c"; its position from 0 is the number */
    CLI_INTEGER, /* from `least` to `most`; "1e6" is allowed */
    CLI_SIZE,    /* bytes, more than 0: "512M", "1.5GiB" */
    CLI_SECONDS  /* more than 0: "2.5", "100ms", "3m" */
} cli_type;

typedef struct cli_option {
    const char *name; /* without its dashes */
    cli_type type;
    char letter;       /* its short form, or 0 */
    bool may_be_empty; /* for CLI_TEXT */
    const char *value; /* how the help shows the value */
    const char *help;  /* lower case, with no full stop */
    uint64_t least;
    uint64_t most;     /* 0 for no bound */
    uint64_t fallback; /* the number, or the whole seconds, if the option is not given */
} cli_option;

typedef struct cli_value {
    bool given;
    const char *text; /* NULL if not given, and for a flag */
    uint64_t number;
    double seconds;
} cli_value;

/* The shared options that a command uses. All use -o, --help and --version, and accept those of
 * CLI_COMMON, with a note if they have no effect. */
typedef enum cli_group {
    CLI_FILE = 1 << 0,      /* --from, --columns, --z, --encoding, --decimal, --skip */
    CLI_DOMAIN = 1 << 1,    /* --edges, --edge-base, --hull */
    CLI_TIES = 1 << 2,      /* --ties */
    CLI_THREADS = 1 << 3,   /* --threads */
    CLI_STATS = 1 << 4,     /* --stats */
    CLI_FAMILY = 1 << 5,    /* --family, --order */
    CLI_LABELS = 1 << 6,    /* --labels, for pictures only */
    CLI_CIRCLES = 1 << 7,   /* --circles, for pictures only */
    CLI_NUMBERS = 1 << 8,   /* --numbers */
    CLI_TRIANGLES = 1 << 9, /* --from may name a format of triangles too */
    CLI_MEMORY = 1 << 10,   /* --memory */
    CLI_UP_TO = 1 << 11,    /* --up-to */
    CLI_VERTICES = 1 << 12, /* --vertices */
    CLI_LATTICE = 1 << 13,  /* --lattice */
    CLI_SHEET = 1 << 14,    /* --page */
    CLI_STYLE = 1 << 15,    /* --size, --colors and so on; every command that draws has them */
    CLI_FILL = 1 << 16,     /* --fill */
    CLI_HEIGHTS = 1 << 17,  /* heights are read even if the output has no place for them */
    CLI_CSV = 1 << 18,      /* its plain rows get commas as csv, and tabs as tsv */
    CLI_BLANKS = 1 << 19,   /* they were released with blanks under those names too */
    CLI_READS = CLI_FILE | CLI_NUMBERS,
    CLI_REGION = CLI_DOMAIN | CLI_FILL | CLI_LATTICE,
    CLI_RUNS = CLI_THREADS | CLI_STATS,
    CLI_COMMON = CLI_READS | CLI_REGION | CLI_TIES | CLI_RUNS | CLI_MEMORY
} cli_group;

/* Sets of output formats. SVG stands for every format of pictures. */
#define CLI_FORMAT(name) (1U << XTRI_FORMAT_##name)
#define CLI_TRIANGULATION_FORMATS                                                                  \
    (CLI_FORMAT(PLAIN) | CLI_FORMAT(JSON) | CLI_FORMAT(ELE) | CLI_FORMAT(OFF) |                    \
     CLI_FORMAT(GEOJSON) | CLI_FORMAT(TOPCOM) | CLI_FORMAT(NPY) | CLI_FORMAT(SVG) |                \
     CLI_FORMAT(OBJ) | CLI_FORMAT(PLY) | CLI_FORMAT(VTK) | CLI_FORMAT(WKT))

typedef struct cli_call cli_call;

typedef struct cli_command {
    const char *name;
    const char *summary; /* one short line, lower case, with no full stop */
    const char *usage;   /* the operands: "KIND [FILE]" */
    const char *details; /* more help, in lines of at most 80 columns; may be NULL */
    const char *example; /* a command line that runs in examples/; no final newline */
    size_t least_operands;
    size_t most_operands;
    /* If not NULL, "a|b|c": the first operand must be one of these. See cli_call.kind. */
    const char *kinds;
    unsigned groups; /* of cli_group */
    /* What --to may name; 0 for plain alone. Without plain, JSON is the default. */
    unsigned formats;
    bool streams; /* a closed pipe ends it without a message */
    /* If not NULL, whether -o names a folder this time, which the command checks itself. */
    bool (*writes_folder)(const cli_call *call);
    const cli_option *options;
    size_t option_count; /* at most CLI_MAX_OPTIONS */
    cli_status (*run)(cli_call *call);
} cli_command;

#define CLI_OPTIONS(table) .options = (table), .option_count = sizeof(table) / sizeof *(table)

enum {
    CLI_MAX_OPTIONS = 16
};

/* ---- Running one ----------------------------------------------------------------------------- */

/* One run of a command. The runtime fills it in, and frees what it holds. */
struct cli_call {
    const cli_command *command;
    char **operands; /* those after `--` included; ends with NULL */
    size_t operand_count;
    size_t kind;                       /* the first operand's position in command->kinds */
    cli_value values[CLI_MAX_OPTIONS]; /* in the order of command->options */

    /* The shared options. */
    xtri_context *context; /* with the threads, ties, memory and progress line set */
    unsigned threads;      /* at least 1 */
    xtri_input *input;     /* how to read the points; cli_load says from where */
    xtri_format from;
    xtri_numbers numbers;
    const char *edges_path;
    int edge_base;           /* or XTRI_DETECT_BASE */
    const char *output_path; /* NULL for standard output */
    xtri_format to; /* one of command->formats, or XTRI_FORMAT_AUTO for the command's default */
    bool json_by_default; /* `to` is JSON only because the command has no plain form */
    xtri_family_kind family_kind;
    uint32_t order;
    xtri_vertices vertices;
    xtri_up_to up_to;
    xtri_fill fill;
    bool lattice;
    uint64_t page; /* of a sheet, from 1; 0 if none was chosen */
    bool has_caption;
    bool hull;
    bool stats;

    const struct cli_option_set *options; /* all that the command takes, with their values */
    xtri_report *report;                  /* for cli_check_io */
    const char *piped;                    /* if not NULL, these bytes stand for standard input */
    size_t piped_size;

    /* Set by cli_load. */
    const char *input_name;
    xtri_dataset *dataset;
    const xtri_points *points;
    xtri_domain *domain;
    xtri_points *own_points; /* those that a command made in place of loading them */

    xtri_family *family;   /* set by cli_load_family */
    xtri_picture *picture; /* with its settings, if the output is one; else NULL */
    xtri_output *output;
    FILE *stream; /* the output's, set by cli_open_output */
};

/* All that a program does for a command: reads the options, runs it, and completes or discards the
 * output. `arguments` are those after the command's name, end with NULL, and are reordered.
 * `invocation` is what the user typed before them, such as "exactri count". */
cli_status cli_run(const char *invocation, const cli_command *command, char **arguments);

/* Stops all messages and help, for the ranks of an MPI job but the first. */
void cli_silence(void);

/* From now on SIGTERM and SIGINT make cli_progress cancel the work. A second SIGINT kills. */
void cli_cancel_on_signals(void);

/* The most bytes that the process has had in memory. */
size_t cli_peak_memory(void);

/* ---- Messages, on standard error. They take no final newline. -------------------------------- */

void cli_note(const char *format, ...) CLI_PRINTF(1);
/* A line with no prefix, such as the value of an optimum. */
void cli_say(const char *format, ...) CLI_PRINTF(1);
/* Returns `status`. */
cli_status cli_fail(cli_status status, const char *format, ...) CLI_PRINTF(2);
/* Also points to --help. Returns CLI_BAD_INPUT. */
cli_status cli_usage_error(const char *format, ...) CLI_PRINTF(1);

/* These turn the result of a call made with call->context, or with call->report, into messages and
 * an exit status. */
cli_status cli_check(cli_call *call, xtri_status status);
cli_status cli_check_io(cli_call *call, xtri_status status);

/* Reads `text` as `option` describes, for an operand or a part of a value. Messages call it `what`.
 */
cli_status cli_parse_value(const cli_option *option, const char *what, const char *text,
                           cli_value *value);

/* Sets the caller's initialised `number`. False, with no message, if the text is not one. */
bool cli_parse_number(const char *text, mpq_t number);
/* Reads numbers with commas between them into the caller's initialised `numbers`, and returns how
 * many there are: 0, with no message, if the text is anything else or there are more than `most`.
 */
size_t cli_parse_numbers(const char *text, xtri_numbers reading, mpq_t *numbers, size_t most);
/* Reads "X0,Y0,X1,Y1" as the four corners of a box, which may be flat. Free them in any case. */
cli_status cli_parse_box(cli_call *call, const char *what, const char *text, xtri_points **corners);

/* Updates the progress line, which shows on a terminal after half a second. It is the context's
 * callback, and ignores `data`. */
bool cli_progress(void *data, const char *phase, uint64_t done, uint64_t total);

/* ---- Input ----------------------------------------------------------------------------------- */

/* Whether a path is NULL or "-". */
bool cli_is_standard_input(const char *path);
/* Makes call->input read the points from that path. */
void cli_choose_input(cli_call *call, const char *path);
/* Reads the points and --edges, and applies --hull, --fill and --lattice. The file is the first
 * operand (the second, after a kind), or else standard input. */
cli_status cli_load(cli_call *call);
/* The same for a file that an option names. */
cli_status cli_load_path(cli_call *call, const char *path);
/* After cli_load: the numbers in the column that an option of type CLI_COLUMN names, by its
 * position in command->options. NULL if the option is not given. */
const xtri_values *cli_column(const cli_call *call, size_t option);
/* For a command that has CLI_LIFTING_OPTIONS at `option` and the next position. Before cli_load:
 * refuses them together, and beside any of the command's options whose bits are in `others`. */
cli_status cli_check_lifting(const cli_call *call, size_t option, unsigned others);
/* After it: *values is NULL if neither is given. It refuses forced edges. */
cli_status cli_lifting(const cli_call *call, size_t option, const xtri_values **values,
                       xtri_lift *lift);
#define CLI_LIFTING_OPTIONS(option)                                                                \
    [option] = {.name = "lift",                                                                    \
                .type = CLI_COLUMN,                                                                \
                .value = "COLUMN",                                                                 \
                .help = "take the lower hull of the points at these heights"},                     \
    [(option) + 1] = {.name = "weights",                                                           \
                      .type = CLI_COLUMN,                                                          \
                      .value = "COLUMN",                                                           \
                      .help = "the same at x^2 + y^2 - weight: weighted Delaunay"}
/* After cli_load, for a command in the group CLI_HEIGHTS. It fails if there are none. */
cli_status cli_heights(const cli_call *call, const xtri_values **heights);
/* After cli_load, for this option: finds the input's regions, and has the output label them. */
cli_status cli_label_regions(cli_call *call);
#define CLI_REGIONS_OPTION                                                                         \
    { .name = "regions", .help = "label each triangle with its polygon, feature or region" }
/* Reads triangles that name the points that were loaded. */
cli_status cli_load_triangles(cli_call *call, const char *path, xtri_format format, int base,
                              xtri_triangle_lists **lists);
/* Refuses to take more than one of the points, --edges and `triangles` from standard input. The
 * last is a path, or NULL if there is none. */
cli_status cli_check_standard_input(const cli_call *call, const char *triangles);
/* The same for one more file, which an option names. The path may be NULL. */
cli_status cli_check_other_input(const cli_call *call, const char *option, const char *path);
/* Reads another file of points or polygons. Of the options, only --numbers applies. */
cli_status cli_load_other(cli_call *call, const char *path, xtri_dataset **dataset);
/* cli_load and cli_note_points; then makes call->family. */
cli_status cli_load_family(cli_call *call);

/* The notes on repeated points and, if `need_triangles`, on points that have no triangulation. */
cli_status cli_note_points(cli_call *call, bool need_triangles);
/* For a family that turned out to have no member. */
void cli_note_empty_family(const cli_call *call);

/* ---- Output ---------------------------------------------------------------------------------- */

/* Sets call->stream, if that is not done yet. Write to it freely and leave it open: the runtime
 * checks for errors at the end. A regular file takes the place of -o OUT only if the command gives
 * CLI_OK or CLI_NEGATIVE; if the output is never opened, OUT is left alone. */
cli_status cli_open_output(cli_call *call);

/* These open the output and report a failure at once. One thread at a time, any thread. */
cli_status cli_write(cli_call *call, const void *bytes, size_t size);
cli_status cli_print(cli_call *call, const char *format, ...) CLI_PRINTF(2);

/* Adds the points and, if the command takes them, the forced edges to call->picture. Writes it. */
cli_status cli_write_picture(cli_call *call);
/* In the format call->to, be it a picture or a pair of files. */
cli_status cli_write_triangulation(cli_call *call, const xtri_triangulation *triangulation);

#endif
