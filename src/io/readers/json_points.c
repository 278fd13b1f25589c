/* Points in JSON: lists of pairs, of objects or of rings, our own output, the dictionaries of
 * Triangle's Python bindings, and CG:SHOP's instances. */
#include "io/input/doubts.h"
#include "io/table/table.h"
#include "io/text/json_tree.h"

typedef struct reader {
    const xio_json_tree *tree;
    xtri_dataset *dataset;
    xio_choice choice; /* of --columns */
    char *keys[2];
    bool noted_case;
} reader;

static bool refuse_choice(const reader *r) {
    r->tree->source->line = 0;
    return XIO_REFUSE(r->tree->source,
                      "--columns is for tables and for lists of points; leave it out");
}

/* "X" beside "x" is no tie, since the same case is preferred, but it deserves a word. */
static void note_other_case(reader *r, const xio_json *object, const xio_json *chosen) {
    const xio_span name = xio_json_text(r->tree, chosen - 1);
    for (const xio_json *key = object + 1; !r->noted_case && key < xio_json_after(object);
         key = xio_json_after(key + 1)) {
        if (key + 1 != chosen && xio_same(xio_json_text(r->tree, key), name)) {
            r->noted_case = true;
            XIO_NOTE_LINE(xio_json_at(r->tree, key),
                          "took the key %s, and not %s; --columns picks others",
                          xio_quote(name).text, xio_quote(xio_json_text(r->tree, key)).text);
        }
    }
}

/* The members that hold x and y; false if there are none. */
static bool find_axes(reader *r, const xio_json *object, const xio_json *axes[2]) {
    static const char *const usual[][2] = {
        {"x", "y"}, {"longitude|lon|long|lng", "latitude|lat"}, {"easting", "northing"}};
    const bool chosen = r->choice.count > 0;
    for (size_t i = 0; i < (chosen ? 1 : sizeof usual / sizeof *usual); i++) {
        axes[0] = xio_json_member(r->tree, object, chosen ? r->keys[0] : usual[i][0]);
        axes[1] = xio_json_member(r->tree, object, chosen ? r->keys[1] : usual[i][1]);
        if (axes[0] != NULL && axes[1] != NULL) {
            for (int axis = 0; axis < 2 && !chosen; axis++) {
                note_other_case(r, object, axes[axis]);
            }
            return true;
        }
    }
    return false;
}

static const xio_json *element_at(const xio_json *array, size_t position) {
    const xio_json *e = xio_json_first(array);
    for (; e != NULL && position > 0; position--) {
        e = xio_json_next(array, e);
    }
    return e;
}

static bool read_point(reader *r, const xio_json *value) {
    const xio_json_tree *tree = r->tree;
    xtri_points *points = r->dataset->points;
    const bool chosen = r->choice.count > 0, is_object = xio_json_is(value, XIO_JSON_OBJECT);
    if (xio_is_geojson(tree, value)) {
        return chosen ? refuse_choice(r) : xio_read_geojson(tree, value, r->dataset);
    }
    if (!is_object && !chosen) {
        return xio_json_read_position(tree, value, r->dataset);
    }
    const xio_json *axes[2] = {element_at(value, r->choice.positions[0]),
                               element_at(value, r->choice.positions[1])};
    if (is_object ? !find_axes(r, value, axes) : axes[0] == NULL || axes[1] == NULL) {
        return XIO_REFUSE(
            xio_json_at(tree, value),
            chosen ? "a point does not have the columns that were picked; check --columns"
            : xio_json_member(tree, value, "coordinates|geometry|geometries|features") != NULL
                ? "this looks like GeoJSON without its \"type\"; add that key"
                : "there are no points in this object; give it \"points\", or \"x\" and \"y\"");
    }
    const bool has_height =
        xio_json_length(value) == 3 && r->choice.positions[0] + r->choice.positions[1] == 1;
    return xio_json_add_point(tree, axes[0], axes[1], points) &&
           (is_object ? xio_json_offer_members(tree, value, xtri_points_count(points) - 1, axes[0],
                                               axes[1], r->dataset)
                      : xio_json_offer_elements(tree, value, has_height, r->dataset));
}

/* Rings as earcut takes them, an outline and then its holes; or a list of such polygons. */
static bool read_rings(const reader *r, const xio_json *list, unsigned depth) {
    return r->choice.count > 0
               ? refuse_choice(r)
               : xio_json_read_paths(r->tree, list, depth, XIO_PATH_OUTLINE, r->dataset);
}

static bool read_list(reader *r, const xio_json *list) {
    const xio_json_tree *tree = r->tree;
    const xio_json *first = xio_json_first(list);
    const size_t width = xio_json_length(first), length = xio_json_length(list);
    if (xio_json_is(first, XIO_JSON_NUMBER)) {
        return XIO_REFUSE(xio_json_at(tree, first),
                          "found a number where a point should be; write [[x, y], ...]");
    }
    if (xio_json_is(xio_json_first(first), XIO_JSON_ARRAY)) {
        return read_rings(
            r, list, xio_json_is(xio_json_first(xio_json_first(first)), XIO_JSON_ARRAY) ? 3 : 2);
    }
    if (r->choice.count == 0 && first != NULL &&
        !(width > 3 && length <= 3 ? xio_refuse_shape : xio_check_shape)(xio_json_at(tree, first),
                                                                         length, width)) {
        return false;
    }
    for (const xio_json *e = first; e != NULL; e = xio_json_next(list, e)) {
        if (!read_point(r, e)) {
            return false;
        }
        if (xio_json_is(e, XIO_JSON_ARRAY) && xio_json_length(e) != width) {
            return XIO_REFUSE(
                xio_json_at(tree, e),
                "point %zu has %zu coordinates, but the first has %zu; make them alike",
                xtri_points_count(r->dataset->points) - 1, xio_json_length(e), width);
        }
    }
    if (width > 2 && r->choice.count == 0) {
        const bool heights = width == 3 && tree->source->input->keep != XTRI_KEEP_NOTHING &&
                             !r->dataset->gathering->wanted[0].asked;
        XIO_NOTE(tree->source, "took the first two of each point's %zu numbers for x and y%s",
                 width, heights ? ", and the third for its height" : "");
    }
    return true;
}

static bool read_turns(const xio_json_tree *tree, const xio_json *list, xtri_points *points) {
    xio_value *value = &tree->source->values[0];
    for (const xio_json *e = xio_json_first(list); e != NULL; e = xio_json_next(list, e)) {
        if (!xio_read_value(xio_json_at(tree, e), xio_json_text(tree, e), value)) {
            return false;
        }
        xtri_number_get(value->rational, &value->number, value->rational);
        if (!xio_check(tree->source, xtri_points_add_turn(points, value->rational))) {
            return false;
        }
    }
    return true;
}

bool xio_json_add_columns(const xio_json_tree *tree, const xio_json *object, const char *x_name,
                          const char *y_name, xtri_points *points) {
    const xio_json *xs = xio_json_member(tree, object, x_name);
    const xio_json *ys = xio_json_member(tree, object, y_name);
    if (!xio_json_expect_array(tree, object, xs, x_name) ||
        !xio_json_expect_array(tree, object, ys, y_name)) {
        return false;
    }
    if (xio_json_length(xs) != xio_json_length(ys)) {
        return XIO_REFUSE(xio_json_at(tree, ys),
                          "\"%s\" has %zu numbers and \"%s\" has %zu; make them equally long",
                          x_name, xio_json_length(xs), y_name, xio_json_length(ys));
    }
    bool ok = true;
    const xio_json *y = xio_json_first(ys);
    for (const xio_json *x = xio_json_first(xs); ok && x != NULL; x = xio_json_next(xs, x)) {
        ok = xio_json_add_point(tree, x, y, points);
        y = xio_json_next(ys, y);
    }
    return ok;
}

static bool check_count(const xio_json_tree *tree, const xio_json *object, const char *name,
                        size_t actual) {
    const xio_json *member = xio_json_member(tree, object, name);
    int64_t stated = 0;
    return member == NULL ||
           (xio_json_read_integer(tree, member, &stated) &&
            ((uint64_t)stated == actual ||
             XIO_REFUSE(tree->source, "\"%s\" is %s, but there are %zu; correct one of them", name,
                        xio_quote(xio_json_text(tree, member)).text, actual)));
}

static bool read_boundary(const xio_json_tree *tree, const xio_json *boundary,
                          xtri_dataset *dataset) {
    const size_t count = xio_json_length(boundary);
    if (count < 3) {
        return XIO_REFUSE(xio_json_at(tree, boundary),
                          "a ring has %zu corner%s; give it at least three", count,
                          count == 1 ? "" : "s");
    }
    xtri_index *ring = xtri_alloc(count, sizeof *ring);
    bool ok = xio_allocated(tree->source, ring);
    const xio_json *e = xio_json_first(boundary);
    for (size_t i = 0; ok && i < count; i++, e = xio_json_next(boundary, e)) {
        int64_t number;
        ok = xio_json_read_integer(tree, e, &number) &&
             xio_point_named(tree->source, dataset, number, 0, &ring[i]);
    }
    ok = ok && xio_force_ring(xio_json_at(tree, boundary), dataset, ring, count, false);
    free(ring);
    return ok;
}

static bool read_instance(const xio_json_tree *tree, const xio_json *object,
                          xtri_dataset *dataset) {
    const xio_json *boundary = xio_json_member(tree, object, "region_boundary");
    const xio_json *edges = xio_json_member(tree, object, "additional_constraints");
    bool ok =
        xio_json_add_columns(tree, object, "points_x", "points_y", dataset->points) &&
        check_count(tree, object, "num_points", xtri_points_count(dataset->points)) &&
        (edges == NULL || xio_json_expect_array(tree, object, edges, "additional_constraints")) &&
        check_count(tree, object, "num_constraints", xio_json_length(edges)) &&
        (boundary == NULL || read_boundary(tree, boundary, dataset));
    size_t dropped = 0;
    for (const xio_json *e = xio_json_first(edges); ok && e != NULL; e = xio_json_next(edges, e)) {
        xtri_index ends[2] = {0, 0};
        ok = xio_json_length(e) == 2 ||
             XIO_REFUSE(xio_json_at(tree, e), "an edge is not a pair; write it as [i, j]");
        for (size_t i = 0; ok && i < 2; i++) {
            int64_t number;
            ok = xio_json_read_integer(tree, element_at(e, i), &number) &&
                 xio_point_named(tree->source, dataset, number, 0, &ends[i]);
        }
        ok = ok && xio_force_edge(tree->source, dataset, ends, &dropped);
    }
    xio_note_dropped_edges(tree->source, dropped);
    return ok;
}

static bool force_edges(const xio_json_tree *tree, const xio_json *object, const char *name,
                        xtri_dataset *dataset) {
    const xio_json *list = xio_json_member(tree, object, name);
    xio_edge_rows rows = {.source = tree->source, .dataset = dataset, .base = XTRI_DETECT_BASE};
    return list == NULL || xio_json_is(list, XIO_JSON_LITERAL) ||
           xio_force_edge_rows(&rows, xio_json_expect_array(tree, object, list, name) &&
                                          xio_json_add_edges(tree, list, &rows));
}

/* "segments" and the points of "holes" mean what they do in a .poly; "constraints" remove nothing.
 */
static bool read_outline(const xio_json_tree *tree, const xio_json *object, xtri_dataset *dataset) {
    xio_source *source = tree->source;
    const xio_json *holes = xio_json_member(tree, object, "holes");
    dataset->polygon =
        dataset->polygon || xio_json_first(xio_json_member(tree, object, "segments")) != NULL;
    if (xio_json_first(holes) != NULL && !dataset->polygon) {
        return XIO_REFUSE(xio_json_at(tree, holes),
                          "there are \"holes\" but no \"segments\" around them; add those, or give "
                          "the polygon as a list of rings");
    }
    xtri_points *seeds;
    bool ok = xio_check(source, xtri_points_new(&seeds)) &&
              force_edges(tree, object, "segments", dataset) &&
              force_edges(tree, object, "constraints", dataset);
    for (const xio_json *e = xio_json_first(holes); ok && e != NULL; e = xio_json_next(holes, e)) {
        ok = xio_json_length(e) == 2
                 ? xio_json_add_position(tree, e, seeds)
                 : XIO_REFUSE(xio_json_at(tree, e),
                              "a hole is not a point; give one inside it, as [x, y]");
    }
    ok = ok && (!dataset->polygon ||
                (xio_need_domain(source, dataset) &&
                 xio_check(source, xtri_domain_add_hole_seeds(dataset->domain, seeds))));
    if (ok && dataset->polygon && xtri_domain_ring_count(dataset->domain) == 0) {
        xtri_domain_set_exterior(dataset->domain, XTRI_EXTERIOR_REMOVE);
    }
    xtri_points_free(seeds);
    if (ok && xio_json_first(xio_json_member(tree, object, "edges|links")) != NULL &&
        xio_json_member(tree, object, XIO_JSON_TRIANGLE_KEYS) == NULL) {
        XIO_NOTE(source, "its edges are not forced, unless this file is given to --edges too");
    }
    return ok;
}

/* Columns as lists beside the points, as "z" is in our own output. */
static bool offer_lists(const xio_json_tree *tree, const xio_json *object, xtri_dataset *dataset) {
    const size_t count = xtri_points_count(dataset->points);
    bool ok = true;
    for (size_t i = 0; ok && i < xio_wanted_count(dataset); i++) {
        xio_wanted *wanted = &dataset->gathering->wanted[i];
        const xio_json *list = xio_json_member(
            tree, object, xio_wants_heights(wanted) ? XIO_HEIGHT_NAMES : wanted->column);
        if (wanted->asked && xio_json_length(list) > count) {
            return XIO_REFUSE(xio_json_at(tree, list),
                              "%s has %zu numbers for %zu points; make them equally many",
                              xio_quote(xio_span_of(wanted->column)).text, xio_json_length(list),
                              count);
        }
        size_t point = 0;
        for (const xio_json *e = xio_json_length(list) <= count ? xio_json_first(list) : NULL;
             ok && e != NULL; e = xio_json_next(list, e), point++) {
            ok = xio_offer(xio_json_at(tree, e), wanted, point, point + 1,
                           (xio_cell){.text = xio_json_text(tree, e)});
        }
    }
    return ok;
}

static bool read_object(reader *r, const xio_json *object) {
    const xio_json_tree *tree = r->tree;
    xtri_dataset *dataset = r->dataset;
    if (xio_is_geojson(tree, object)) {
        return read_point(r, object);
    }
    if (xio_is_one_of(xio_json_text(tree, xio_json_member(tree, object, "type")), "Topology")) {
        return xio_refuse_topojson(tree->source);
    }
    const xio_json *turns = xio_json_member(tree, object, "turns");
    const xio_json *points = xio_json_member(tree, object, "points|vertices");
    const bool is_instance = xio_json_member(tree, object, "points_x|points_y") != NULL;
    dataset->has_triangles =
        xio_json_member(tree, object, XIO_JSON_TRIANGLE_KEYS "|triangulations|edges") != NULL;
    if (is_instance || xio_json_is(turns, XIO_JSON_ARRAY)) {
        return r->choice.count > 0 ? refuse_choice(r)
               : is_instance       ? read_instance(tree, object, dataset)
                                   : read_turns(tree, turns, dataset->points);
    }
    if (points != NULL) {
        return xio_json_expect_array(tree, object, points, "points") && read_list(r, points) &&
               read_outline(tree, object, dataset);
    }
    const xio_json *axes[2];
    if (find_axes(r, object, axes) && xio_json_is(axes[0], XIO_JSON_ARRAY)) {
        return xio_json_add_columns(tree, object, xio_json_text(tree, axes[0] - 1).begin,
                                    xio_json_text(tree, axes[1] - 1).begin, dataset->points) &&
               read_outline(tree, object, dataset);
    }
    return read_point(r, object);
}

/* Several values at the top, as in JSON Lines, are read like an array of them. */
bool xio_read_json_points(xio_source *source, xtri_dataset *dataset) {
    xio_json_tree tree;
    reader r = {.tree = &tree, .dataset = dataset};
    bool ok =
        xio_parse_tree(source, dataset->format, &tree) && xio_read_choice(source, 2, &r.choice);
    for (size_t i = 0; ok && i < r.choice.count; i++) {
        r.keys[i] = xio_copy_text(r.choice.entries[i]);
        ok = xio_allocated(source, r.keys[i]);
    }
    if (ok) {
        const bool several = xio_json_length(tree.values) != 1;
        const xio_json *top = several ? tree.values : tree.values + 1;
        if (several && xio_json_is(xio_json_first(xio_json_first(top)), XIO_JSON_ARRAY)) {
            ok = XIO_REFUSE(xio_json_at(&tree, xio_json_after(top + 1)),
                            "a second list of points follows; join them, or put brackets around "
                            "all to make them rings");
        } else {
            ok = xio_json_is(top, XIO_JSON_OBJECT)
                     ? read_object(&r, top) && offer_lists(&tree, top, dataset)
                     : read_list(&r, top);
        }
    }
    free(r.keys[0]);
    free(r.keys[1]);
    xio_json_clear(&tree);
    return ok;
}
