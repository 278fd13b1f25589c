/* What `exactri enumerate` and `exactri-mpi` share. */
#ifndef XTRI_CLI_COMMANDS_ENUMERATE_H
#define XTRI_CLI_COMMANDS_ENUMERATE_H

#include "cli/cli.h"

extern const cli_command cli_enumerate_command;

typedef struct cli_listing {
    xtri_selection selection;
    bool quiet;
    bool flips;
    bool certificates;
    bool orbits;
} cli_listing;

/* Reads the command's own options. */
cli_status cli_listing_from_options(const cli_call *call, cli_listing *listing);

typedef struct cli_forecast {
    const cli_call *call;
    xtri_selection selection;
    double start;
    bool is_made;
    uint64_t total; /* 0 if it is not known */
} cli_forecast;

/* Warns if the listing of call->family will flood a terminal. Then has the context's progress show
 * the time left, and warn if that is days. The forecast must last until the listing ends. */
void cli_forecast_listing(cli_forecast *forecast, cli_call *call, const cli_listing *listing);

/* Refuses what the loaded family cannot give, before any line is written. */
cli_status cli_check_listing(const cli_call *call, const cli_listing *listing);

typedef cli_status cli_send(void *data, const char *bytes, size_t size);

/* Collects whole lines and passes them on in large blocks, so those of two writers never mix. */
typedef struct cli_lines {
    xtri_format format;
    const xtri_family *family;
    size_t point_count;
    bool certificates, orbits;
    cli_send *send;
    void *data;
    cli_status status; /* of the first failure, after which nothing is sent */
    char *bytes;
    size_t used, capacity;
    struct cli_triangle_text *texts; /* for a small set, each triangle as it was first written */
} cli_lines;

/* `listing` may be NULL. */
cli_lines cli_lines_of(const cli_call *call, const cli_listing *listing, cli_send *send,
                       void *data);

/* An xtri_visitor for the cli_lines that `data` points to. */
bool cli_lines_visit(void *data, unsigned worker, const xtri_index *triangles, size_t size);
/* An xtri_change_visitor. The first triangulation gets an ordinary line. */
bool cli_lines_visit_change(void *data, const xtri_index *removed, size_t removed_count,
                            const xtri_index *added, size_t added_count);
/* Adds a line with a certificate or an orbit's size, for cli_lines_visit. */
xtri_status cli_lines_annotate(cli_lines *lines, const xtri_index *triangles, size_t size);
/* Sends what is left. */
cli_status cli_lines_flush(cli_lines *lines);
void cli_lines_clear(cli_lines *lines);

/* Collects the panels that a picture has room for: those after `skipped`, up to number `last`. */
typedef struct cli_sheet {
    xtri_picture *picture;
    uint64_t skipped;
    uint64_t last;
    uint64_t seen;
    xtri_status status;
} cli_sheet;

cli_sheet cli_sheet_of(const cli_call *call);

/* An xtri_visitor for the cli_sheet that `data` points to, on one thread. */
bool cli_sheet_visit(void *data, unsigned worker, const xtri_index *triangles, size_t size);
/* `is_cut` says that there are more after the last. */
cli_status cli_sheet_write(cli_call *call, const cli_sheet *sheet, const char *caption,
                           bool is_cut);

#endif
