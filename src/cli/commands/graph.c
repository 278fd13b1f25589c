/* exactri graph: the graphs inside a Delaunay triangulation, and the Voronoi diagram. */
#include "cli/cli.h"

#include "support/context.h"

#include <string.h>
#include <unistd.h>

/* The kinds before it have the values of xtri_graph_kind. */
enum {
    KIND_VORONOI = XTRI_GRAPH_NEAREST + 1
};

enum {
    OPTION_CLIP,
    OPTION_WEIGHTS
};

static const cli_option options[] = {
    [OPTION_CLIP] = {.name = "clip",
                     .type = CLI_PATH,
                     .value = "BOUNDS",
                     .help = "bound the Voronoi regions by X0,Y0,X1,Y1 or a polygon file"},
    [OPTION_WEIGHTS] = {.name = "weights",
                        .type = CLI_COLUMN,
                        .value = "COLUMN",
                        .help = "make the Voronoi diagram a power diagram"},
};

static cli_status write_graph(cli_call *call, const xtri_graph *graph) {
    CLI_TRY(cli_open_output(call));
    const xtri_index *edges = xtri_graph_edges(graph);
    const size_t count = xtri_graph_size(graph);
    if (call->picture != NULL) {
        const xtri_shape shape =
            call->kind == XTRI_GRAPH_NEAREST ? XTRI_SHAPE_ARROW : XTRI_SHAPE_EDGE;
        CLI_TRY(cli_check(
            call, xtri_picture_add_shapes(call->picture, XTRI_LAYER_PLAIN, shape, edges, count)));
        return cli_write_picture(call);
    }
    return cli_check_io(call, xtri_write_graph(call->report, call->output, call->dataset, graph));
}

static cli_status run_graph(cli_call *call) {
    xtri_graph *graph = NULL;
    CLI_TRY(cli_check(
        call, xtri_graph_new(call->context, call->points, (xtri_graph_kind)call->kind, &graph)));
    const cli_status status = write_graph(call, graph);
    xtri_graph_free(graph);
    return status;
}

typedef struct diagram {
    xtri_points *box; /* --clip gives one of these two, */
    xtri_dataset *polygon;
    xtri_triangulation *clip; /* and this covers it */
    xtri_voronoi *voronoi;
    xtri_polygons *regions;
} diagram;

static cli_status load_clip(cli_call *call, const char *text, diagram *d) {
    xtri_domain *domain = NULL;
    if (strchr(text, ',') != NULL && access(text, F_OK) != 0) {
        CLI_TRY(cli_parse_box(call, "--clip", text, &d->box));
    } else {
        CLI_TRY(cli_load_other(call, text, &d->polygon));
        domain = xtri_dataset_domain(d->polygon);
        if (!xtri_domain_is_polygon(domain)) {
            return cli_fail(CLI_BAD_INPUT,
                            "%s: there is no polygon to clip by; give WKT, GeoJSON or a .poly",
                            text);
        }
        xtri_domain_set_split_crossings(domain, true);
    }
    const xtri_points *corners = d->box != NULL ? d->box : xtri_dataset_points(d->polygon);
    CLI_TRY(cli_check(call, xtri_triangulate(call->context, corners, domain, &d->clip)));
    if (xtri_points_count(xtri_triangulation_points(d->clip)) > xtri_points_count(corners)) {
        cli_note("%s: the clip's sides cross, and are split where they do", text);
    }
    return xtri_triangulation_size(d->clip) > 0
               ? CLI_OK
               : cli_fail(CLI_BAD_INPUT, "--clip %s has no area, so every region would be empty",
                          text);
}

static cli_status write_diagram(cli_call *call, const diagram *d) {
    CLI_TRY(cli_open_output(call));
    if (call->picture != NULL) {
        xtri_picture_set_voronoi(call->picture, d->voronoi);
        xtri_picture_set_polygons(call->picture, d->regions);
        return cli_write_picture(call);
    }
    return cli_check_io(
        call,
        d->voronoi != NULL
            ? xtri_write_voronoi(call->report, call->output, call->dataset, d->voronoi, d->regions)
            : xtri_write_polygons(call->report, call->output, call->dataset, d->regions));
}

static bool writes_polygons(const cli_call *call) {
    return call->to == XTRI_FORMAT_WKT || call->to == XTRI_FORMAT_GEOJSON;
}

/* JSON has both the diagram and the regions. A picture shows the regions if there is a clip. */
static cli_status make_diagram(cli_call *call, diagram *d) {
    const char *clip = call->values[OPTION_CLIP].text;
    CLI_TRY(clip != NULL ? load_clip(call, clip, d) : CLI_OK);
    const xtri_values *weights = cli_column(call, OPTION_WEIGHTS);
    const bool is_json = !writes_polygons(call) && call->picture == NULL;
    if (clip != NULL || writes_polygons(call) ||
        (is_json && !xtri_points_are_turns(call->points))) {
        CLI_TRY(cli_check(
            call, xtri_power_regions(call->context, call->points, weights, d->clip, &d->regions)));
    }
    if (is_json || d->regions == NULL) {
        CLI_TRY(
            cli_check(call, xtri_power_diagram(call->context, call->points, weights, &d->voronoi)));
    }
    double since = xtri_seconds();
    CLI_TRY(write_diagram(call, d));
    xtri_context_lap(call->context, "seconds writing", &since);
    return CLI_OK;
}

static cli_status run_voronoi(cli_call *call) {
    diagram d = {0};
    const cli_status status = make_diagram(call, &d);
    xtri_polygons_free(d.regions);
    xtri_voronoi_free(d.voronoi);
    xtri_triangulation_free(d.clip);
    xtri_dataset_free(d.polygon);
    xtri_points_free(d.box);
    return status;
}

static cli_status run(cli_call *call) {
    if (call->kind == KIND_VORONOI && call->to == XTRI_FORMAT_PLAIN) {
        return cli_usage_error(
            "a Voronoi diagram has no plain form; use --to json, wkt, geojson or svg");
    }
    if (call->kind != KIND_VORONOI && (call->values[OPTION_CLIP].given || writes_polygons(call))) {
        return cli_usage_error("%s is for the regions of 'graph voronoi' only",
                               writes_polygons(call) ? xtri_format_name(call->to) : "--clip");
    }
    if (call->kind != KIND_VORONOI && call->values[OPTION_WEIGHTS].given) {
        return cli_usage_error("--weights is for 'graph voronoi' only");
    }
    CLI_TRY(cli_check_other_input(call, "--clip", call->values[OPTION_CLIP].text));
    xtri_input_set_keep(call->input,
                        call->to == XTRI_FORMAT_GEOJSON ? XTRI_KEEP_ALL : XTRI_KEEP_NOTHING);
    CLI_TRY(cli_load(call));
    if (xtri_domain_edge_count(call->domain) > 0) {
        cli_note("a graph is made of the points alone, so the input's edges are left out");
    }
    CLI_TRY(cli_note_points(call, false));
    return call->kind == KIND_VORONOI ? run_voronoi(call) : run_graph(call);
}

const cli_command cli_graph_command = {
    .name = "graph",
    .summary = "print a proximity graph, or the Voronoi diagram",
    .usage = "KIND [FILE]",
    .details = "Prints the edges as \"i j\", with i < j, in numeric order. KIND is one of:\n"
               "  hull      the convex hull, with the points on its sides\n"
               "  delaunay  the edges that every Delaunay triangulation has\n"
               "  gabriel   no other point is in the closed disc on the edge\n"
               "  rng       no point is in the open lune of the edge\n"
               "  emst      the minimum spanning tree; ties go by the ends' coordinates\n"
               "  nearest   \"from to\", for every nearest neighbour\n"
               "  voronoi   the Voronoi diagram with exact vertices, as JSON or a picture;\n"
               "            --to wkt or geojson gives a polygon for each distinct point",
    .example = "exactri graph gabriel points.xy",
    .least_operands = 1,
    .most_operands = 2,
    .kinds = "hull|delaunay|gabriel|rng|emst|nearest|voronoi",
    .groups = CLI_READS | CLI_RUNS | CLI_LABELS | CLI_BLANKS,
    .formats = CLI_FORMAT(PLAIN) | CLI_FORMAT(JSON) | CLI_FORMAT(GEOJSON) | CLI_FORMAT(WKT) |
               CLI_FORMAT(SVG),
    CLI_OPTIONS(options),
    .run = run};
