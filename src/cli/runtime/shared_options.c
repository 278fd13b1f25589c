/* The options that several commands take. */
#include "cli/runtime/runtime.h"

#include "support/parallel.h"

#include <string.h>
#include <strings.h>

typedef enum shared_id {
    FAMILY,
    ORDER,
    VERTICES,
    UP_TO,
    EDGES,
    EDGE_BASE,
    HULL,
    FILL,
    LATTICE,
    TIES,
    FROM,
    NUMBERS,
    COLUMNS,
    HEIGHTS,
    ENCODING,
    DECIMAL,
    SKIP,
    OUTPUT,
    TO,
    LABELS,
    CIRCLES,
    SIZE,
    COLORS,
    BLACK_AND_WHITE,
    POINT_WEIGHT,
    LINE_WEIGHT,
    CAPTION,
    DPI,
    PAGE,
    THREADS,
    MEMORY,
    STATS,
    SHARED_COUNT
} shared_id;

_Static_assert((int)SHARED_COUNT <= CLI_MAX_SHARED_OPTIONS, "an option set must hold them all");

/* The words of each choice follow the order of the library's enum. */
static const struct {
    unsigned group; /* 0 for every command */
    cli_option option;
} shared[SHARED_COUNT] = {
    [FAMILY] = {CLI_FAMILY,
                {.name = "family",
                 .type = CLI_CHOICE,
                 .value = "all|delaunay|maxmin|regular",
                 .help = "which triangulations (default: all)"}},
    [ORDER] = {CLI_FAMILY,
               {.name = "order",
                .type = CLI_INTEGER,
                .value = "K",
                .help = "only those with at most K points strictly inside any circumcircle",
                .fallback = XTRI_ANY_ORDER}},
    [VERTICES] = {CLI_VERTICES,
                  {.name = "vertices",
                   .type = CLI_CHOICE,
                   .value = "all|any",
                   .help = "use every point (default), or let any but the corners go unused"}},
    [UP_TO] = {CLI_UP_TO,
               {.name = "up-to",
                .type = CLI_CHOICE,
                .value = "isometry|affine|given",
                .help = "one of each class under these symmetries; given: a TOPCOM file's"}},
    [EDGES] = {CLI_DOMAIN,
               {.name = "edges",
                .type = CLI_PATH,
                .value = "FILE",
                .help = "force these edges, one 'i j' a line"}},
    [EDGE_BASE] = {CLI_DOMAIN,
                   {.name = "edge-base",
                    .type = CLI_CHOICE,
                    .value = "0|1",
                    .help = "the number that the forced edges give the first point (default: 0)"}},
    [HULL] = {CLI_DOMAIN,
              {.name = "hull", .help = "keep the whole convex hull, not only a polygon's inside"}},
    [FILL] = {CLI_FILL,
              {.name = "fill",
               .type = CLI_CHOICE,
               .value = "evenodd|nonzero",
               .help = "decide the inside of all rings by this rule"}},
    [LATTICE] = {CLI_LATTICE,
                 {.name = "lattice", .help = "add the integer points of the polygon or the hull"}},
    [TIES] = {CLI_TIES,
              {.name = "ties",
               .type = CLI_CHOICE,
               .value = "frame|shape",
               .help = "break ties by the coordinates (default), or so as to follow rotations"}},
    [FROM] = {CLI_FILE,
              {.name = "from",
               .type = CLI_TEXT,
               .help = "the format of the points (default: by extension and content)"}},
    [NUMBERS] = {CLI_NUMBERS,
                 {.name = "numbers",
                  .type = CLI_CHOICE,
                  .value = "exact|double|float",
                  .help = "take numbers as written (default), or round them to nearest first"}},
    [COLUMNS] = {CLI_FILE,
                 {.name = "columns",
                  .type = CLI_TEXT,
                  .value = "X,Y",
                  .help = "a table's columns, by name or by position from 1"}},
    [HEIGHTS] = {CLI_FILE,
                 {.name = "z",
                  .type = CLI_TEXT,
                  .value = "COLUMN",
                  .help = "the heights' column, by name or position, or none (default: detected)"}},
    [ENCODING] = {CLI_FILE,
                  {.name = "encoding",
                   .type = CLI_TEXT,
                   .value = "NAME",
                   .help = "the text's encoding, such as CP1251 (default: detected)"}},
    [DECIMAL] = {CLI_FILE,
                 {.name = "decimal",
                  .type = CLI_TEXT,
                  .value = "point|comma",
                  .help = "a table's decimal mark (default: detected)"}},
    [SKIP] = {CLI_FILE,
              {.name = "skip",
               .type = CLI_INTEGER,
               .value = "N",
               .help = "pass over the first N lines of the points' file"}},
    [OUTPUT] = {0,
                {.name = "output",
                 .letter = 'o',
                 .type = CLI_PATH,
                 .value = "OUT",
                 .help = "write to OUT, which is replaced only by a complete result"}},
    [TO] = {0,
            {.name = "to",
             .type = CLI_TEXT,
             .help = "the output's format (default: by the extension of OUT)"}},
    [LABELS] = {CLI_LABELS, {.name = "labels", .help = "number the points of a picture"}},
    [CIRCLES] = {CLI_CIRCLES, {.name = "circles", .help = "draw the circumcircles in a picture"}},
    [SIZE] = {CLI_STYLE,
              {.name = "size",
               .type = CLI_TEXT,
               .value = "W[xH]",
               .help = "a picture's width, and height, in px, pt, mm, cm or in"}},
    [COLORS] = {CLI_STYLE,
                {.name = "colors",
                 .type = CLI_TEXT,
                 .value = "LIST",
                 .help = "recolour parts, as in 'forced=red,cells=#ddf,background=none'"}},
    [BLACK_AND_WHITE] = {CLI_STYLE,
                         {.name = "black-and-white",
                          .help = "draw in black and greys, with dashes"}},
    [POINT_WEIGHT] = {CLI_STYLE,
                      {.name = "point-weight",
                       .type = CLI_TEXT,
                       .value = "F",
                       .help = "draw points F times as large"}},
    [LINE_WEIGHT] = {CLI_STYLE,
                     {.name = "line-weight",
                      .type = CLI_TEXT,
                      .value = "F",
                      .help = "draw lines F times as thick"}},
    [CAPTION] = {CLI_STYLE,
                 {.name = "caption",
                  .type = CLI_TEXT,
                  .value = "TEXT",
                  .help = "the text under a picture; '' for none",
                  .may_be_empty = true}},
    [DPI] = {CLI_STYLE,
             {.name = "dpi",
              .type = CLI_TEXT,
              .value = "N",
              .help = "the dots per inch of a PNG (default: 96)"}},
    [PAGE] = {CLI_SHEET,
              {.name = "page",
               .type = CLI_INTEGER,
               .value = "N",
               .help = "draw only page N of a picture, which has 48 triangulations a page",
               .least = 1,
               .most = UINT32_MAX}},
    [THREADS] = {CLI_THREADS,
                 {.name = "threads",
                  .type = CLI_INTEGER,
                  .value = "N",
                  .help = "use N threads (default: the available cores)",
                  .least = 1,
                  .most = XTRI_MAX_THREADS}},
    [MEMORY] = {CLI_MEMORY,
                {.name = "memory",
                 .type = CLI_SIZE,
                 .value = "SIZE",
                 .help = "bound the tables, as in 512M or 8G (default: most of the machine's)"}},
    [STATS] = {CLI_STATS, {.name = "stats", .help = "print timings and counts on standard error"}},
};

static bool uses(const cli_command *command, shared_id id) {
    const unsigned implied = (command->formats & CLI_FORMAT(SVG)) != 0 ? CLI_STYLE : 0;
    return (shared[id].group & ~(command->groups | implied)) == 0;
}

static bool only_accepts(const cli_command *command, shared_id id) {
    return !uses(command, id) && (shared[id].group & CLI_COMMON) != 0;
}

static bool reads(const cli_command *command, xtri_format format) {
    return xtri_format_has(format, XTRI_READS_POINTS) ||
           ((command->groups & CLI_TRIANGLES) != 0 &&
            xtri_format_has(format, XTRI_READS_TRIANGLES));
}

static bool writes(const cli_command *command, xtri_format format) {
    format = xtri_format_has(format, XTRI_IS_PICTURE) ? XTRI_FORMAT_SVG : format;
    return ((command->formats != 0 ? command->formats : CLI_FORMAT(PLAIN)) >> format & 1) != 0;
}

static void list_formats(cli_option_set *set, const cli_command *command) {
    for (xtri_format format = XTRI_FORMAT_PLAIN; xtri_format_name(format) != NULL; format++) {
        const bool plain = format == XTRI_FORMAT_PLAIN;
        if (reads(command, format)) {
            cli_words_add(&set->from_names, "", plain ? "table" : xtri_format_name(format));
        }
        if (writes(command, format)) {
            cli_words_add(&set->to_names, "", plain ? "plain" : xtri_format_name(format));
        }
    }
}

static cli_option *add_option(cli_option_set *set, const cli_option *option) {
    set->values[set->count] =
        (cli_value){.number = option->fallback, .seconds = (double)option->fallback};
    set->options[set->count] = *option;
    return &set->options[set->count++];
}

static const char *topic_of(unsigned group) {
    return group & (CLI_FAMILY | CLI_VERTICES | CLI_UP_TO) ? "The family"
           : group & (CLI_REGION | CLI_TIES)               ? "The triangulation"
           : group & CLI_READS                             ? "Reading"
           : group & (CLI_RUNS | CLI_MEMORY)               ? CLI_RUNNING_TOPIC
           : group == 0                                    ? "Writing"
                                                           : "Pictures";
}

void cli_option_set_init(cli_option_set *set, const cli_command *command) {
    *set = (cli_option_set){0};
    list_formats(set, command);
    for (size_t i = 0; i < command->option_count && i < CLI_MAX_OPTIONS; i++) {
        add_option(set, &command->options[i]);
    }
    for (shared_id id = 0; id < SHARED_COUNT; id++) {
        if (uses(command, id)) {
            set->topics[set->count] = topic_of(shared[id].group);
            cli_option *added = add_option(set, &shared[id].option);
            if (id == FROM || id == TO) {
                added->value = id == FROM ? set->from_names.text : set->to_names.text;
            }
        }
    }
    set->used = set->count;
    for (shared_id id = 0; id < SHARED_COUNT; id++) {
        if (only_accepts(command, id)) {
            cli_option *added = add_option(set, &shared[id].option);
            added->value = id == FROM ? set->from_names.text : added->value;
        }
    }
}

bool cli_is_shared_option(const char *name, size_t length) {
    for (shared_id id = 0; id < SHARED_COUNT; id++) {
        const char *known = shared[id].option.name;
        if (strlen(known) == length && strncmp(known, name, length) == 0) {
            return true;
        }
    }
    return false;
}

bool cli_is_reading_option(const cli_option *option) {
    for (shared_id id = 0; id < SHARED_COUNT; id++) {
        if (shared[id].option.name == option->name) {
            return (shared[id].group & (CLI_READS | CLI_DOMAIN)) != 0;
        }
    }
    return false;
}

/* For text that was tried against the words and against other spellings of them. */
static cli_status refuse_choice(const char *what, const char *words, const char *text) {
    const cli_option choice = {.type = CLI_CHOICE, .value = words};
    cli_value unused;
    return cli_parse_value(&choice, what, text, &unused);
}

static cli_status apply_reading(cli_call *call, const cli_option_set *set, const cli_value *value) {
    call->numbers = (xtri_numbers)value[NUMBERS].number;
    call->from = xtri_format_named(value[FROM].text);
    xtri_input_set_numbers(call->input, call->numbers);
    xtri_input_set_columns(call->input, value[COLUMNS].text);
    xtri_input_set_encoding(call->input, value[ENCODING].text);
    xtri_input_set_skip(call->input, value[SKIP].number);
    xtri_input_set_base(call->input, call->edge_base);
    xtri_input_set_threads(call->input, call->threads);
    if (value[FROM].given && !reads(call->command, call->from)) {
        return refuse_choice("--from", set->from_names.text, value[FROM].text);
    }
    if (value[DECIMAL].given) {
        const size_t mark = cli_words_find("point|comma|.|,", value[DECIMAL].text);
        if (mark == SIZE_MAX) {
            return refuse_choice("--decimal", shared[DECIMAL].option.value, value[DECIMAL].text);
        }
        xtri_input_set_decimal(call->input, ".,"[mark % 2]);
    }
    return CLI_OK;
}

/* A file is never given a name that would have it read as another format. */
static cli_status format_by_extension(cli_call *call) {
    const xtri_format format = xtri_format_of_path(call->output_path);
    if (format != XTRI_FORMAT_AUTO && !writes(call->command, format)) {
        return cli_usage_error("%s cannot write %s; give %s another extension, or name a format "
                               "with --to",
                               call->command->name, xtri_format_name(format), call->output_path);
    }
    call->json_by_default = format == XTRI_FORMAT_AUTO && !writes(call->command, XTRI_FORMAT_PLAIN);
    call->to = call->json_by_default ? XTRI_FORMAT_JSON : format;
    return CLI_OK;
}

/* But for --page, these options are the picture's settings of the same names. */
static cli_status apply_drawing(cli_call *call, const cli_value *value) {
    if (xtri_format_has(call->to, XTRI_IS_PICTURE)) {
        CLI_TRY(cli_check(call, xtri_picture_new(&call->picture)));
    }
    for (shared_id id = LABELS; id <= PAGE; id++) {
        const char *name = shared[id].option.name;
        if (value[id].given && call->picture == NULL) {
            return cli_usage_error("--%s applies only to a picture; add -o FILE.svg or --to svg",
                                   name);
        }
        const xtri_status status =
            value[id].given && id != PAGE
                ? xtri_picture_set(call->picture, name,
                                   value[id].text != NULL ? value[id].text : "true")
                : XTRI_OK;
        if (status == XTRI_ERROR_ARGUMENT) {
            return cli_usage_error("--%s", xtri_picture_message(call->picture));
        }
        CLI_TRY(cli_check(call, status));
    }
    if (value[DPI].given && call->to != XTRI_FORMAT_PNG) {
        cli_note("--dpi has no effect on %s", xtri_format_name(call->to));
    }
    call->page = value[PAGE].number;
    call->has_caption = value[CAPTION].given;
    return CLI_OK;
}

/* `name` is that of --to, or NULL for the extension. */
static void apply_separator(cli_call *call, const char *name) {
    const char *dot = call->output_path != NULL ? strrchr(call->output_path, '.') : NULL;
    name = name != NULL ? name : dot != NULL ? dot + 1 : "";
    const size_t asked = strcasecmp(name, "csv") == 0 ? 1 : strcasecmp(name, "tsv") == 0 ? 2 : 0;
    const unsigned groups = call->command->groups;
    xtri_output_set_separator(call->output, " ,\t"[(groups & CLI_CSV) != 0 ? asked : 0]);
    if (asked != 0 && (groups & CLI_BLANKS) != 0) {
        cli_note("%s puts blanks between its numbers, even as %s; tr ' ' '%s' converts them",
                 call->command->name, name, asked == 1 ? "," : "\\t");
    }
}

static cli_status apply_writing(cli_call *call, const cli_option_set *set, const cli_value *value) {
    if (value[OUTPUT].given && strcmp(value[OUTPUT].text, "-") != 0) {
        call->output_path = value[OUTPUT].text;
    }
    if (value[TO].given) {
        call->to = xtri_format_named(value[TO].text);
        if (call->to == XTRI_FORMAT_AUTO || !writes(call->command, call->to)) {
            return refuse_choice("--to", set->to_names.text, value[TO].text);
        }
    } else {
        CLI_TRY(format_by_extension(call));
    }
    apply_separator(call, value[TO].text);
    return apply_drawing(call, value);
}

/* Heights that nothing would use are not worth their time. */
static cli_status apply_columns(cli_call *call, const cli_value *heights) {
    const cli_command *command = call->command;
    const bool declined = heights->given && strcmp(heights->text, "none") == 0;
    const bool used =
        (command->groups & CLI_HEIGHTS) != 0 || xtri_format_has(call->to, XTRI_WRITES_HEIGHTS);
    xtri_input_set_keep(call->input, !used || declined                      ? XTRI_KEEP_NOTHING
                                     : (command->groups & CLI_HEIGHTS) != 0 ? XTRI_KEEP_EVERY_HEIGHT
                                                                            : XTRI_KEEP_HEIGHTS);
    if (heights->given && !declined) {
        CLI_TRY(
            cli_check(call, xtri_input_add_column(call->input, XTRI_COLUMN_HEIGHT, heights->text)));
    }
    if (heights->given && !declined &&
        ((command->groups & CLI_HEIGHTS) == 0 || xtri_format_has(call->to, XTRI_WRITES_HEIGHTS))) {
        xtri_output_set_heights(call->output, true);
    }
    for (size_t i = 0; i < command->option_count; i++) {
        if (command->options[i].type == CLI_COLUMN) {
            CLI_TRY(cli_check(call, xtri_input_add_column(call->input, command->options[i].name,
                                                          call->values[i].text)));
        }
    }
    return CLI_OK;
}

cli_status cli_apply_shared_options(cli_call *call, const cli_option_set *set) {
    cli_value value[SHARED_COUNT];
    size_t position = call->command->option_count;
    for (shared_id id = 0; id < SHARED_COUNT; id++) {
        const cli_value unset = {.number = shared[id].option.fallback};
        value[id] = uses(call->command, id) ? set->values[position++] : unset;
    }
    for (; position < set->count; position++) {
        if (set->values[position].given) {
            cli_note("--%s has no effect on %s", set->options[position].name, call->command->name);
        }
    }

    call->family_kind = (xtri_family_kind)value[FAMILY].number;
    /* No circle holds more points than a set does. */
    call->order =
        value[ORDER].number < XTRI_MAX_POINTS ? (uint32_t)value[ORDER].number : XTRI_ANY_ORDER;
    call->vertices = (xtri_vertices)value[VERTICES].number;
    call->up_to = value[UP_TO].given ? (xtri_up_to)(value[UP_TO].number + 1) : XTRI_UP_TO_NOTHING;
    xtri_input_set_symmetries(call->input, call->up_to == XTRI_UP_TO_GIVEN);
    call->fill = value[FILL].given ? (xtri_fill)(value[FILL].number + 1) : XTRI_FILL_BY_OUTLINES;
    call->lattice = value[LATTICE].given;
    call->edges_path = value[EDGES].text;
    call->edge_base = value[EDGE_BASE].given ? (int)value[EDGE_BASE].number : XTRI_DETECT_BASE;
    call->hull = value[HULL].given;
    call->stats = value[STATS].given;
    call->threads = value[THREADS].given ? (unsigned)value[THREADS].number : xtri_available_cores();
    call->threads = call->threads < XTRI_MAX_THREADS ? call->threads : XTRI_MAX_THREADS;

    xtri_context_set_threads(call->context, call->threads);
    xtri_context_set_memory(call->context, value[MEMORY].number);
    xtri_context_set_ties(call->context, (xtri_ties)value[TIES].number);

    CLI_TRY(apply_reading(call, set, value));
    CLI_TRY(apply_writing(call, set, value));
    return apply_columns(call, &value[HEIGHTS]);
}
