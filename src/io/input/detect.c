/* Formats by their first lines. Whatever shows no sign of another format is a table. */
#include "io/readers/readers.h"

#include <string.h>

enum {
    HEAD_LINES = 5,
    HEAD_WORDS = 4
};

/* The first lines that have words, less their comments. */
typedef struct opening {
    xio_span rest; /* from the first word on */
    struct line {
        xio_span words[HEAD_WORDS];
        size_t width;
        size_t naturals; /* how many words at its start are */
        uint64_t values[HEAD_WORDS];
    } lines[HEAD_LINES];
} opening;

static struct line line_of(xio_span text) {
    const char *comment = memchr(text.begin, '#', xio_length(text));
    text.end = comment == NULL ? text.end : comment;
    struct line line = {0};
    line.width = xio_split_words(text, line.words, HEAD_WORDS);
    while (line.naturals < line.width && line.naturals < HEAD_WORDS &&
           xio_parse_natural(line.words[line.naturals], &line.values[line.naturals])) {
        line.naturals++;
    }
    return line;
}

static opening opening_of(xio_span head) {
    head.end = xio_length(head) > XTRI_MAX_LINE ? head.begin + XTRI_MAX_LINE : head.end;
    opening o = {.rest = {head.end, head.end}};
    size_t count = 0;
    while (head.begin < head.end && count < HEAD_LINES) {
        const char *end = xio_line_end(head.begin, head.end);
        struct line *line = &o.lines[count];
        *line = line_of((xio_span){head.begin, end});
        if (count == 0 && line->width > 0) {
            o.rest.begin = line->words[0].begin;
        }
        count += line->width > 0;
        head.begin = xio_after_line_end(end, head.end);
    }
    return o;
}

static bool is_naturals(const struct line *line, size_t count) {
    return line->width == count && line->naturals == count;
}

/* Whether the second and third lines are records of this width, numbered from 0 or 1. */
static bool has_records(const opening *o, uint64_t width) {
    const struct line *first = &o->lines[1];
    const struct line *second = &o->lines[2];
    return first->width == width && first->naturals > 0 && first->values[0] <= 1 &&
           (o->lines[0].values[0] == 1 ? second->width != width
                                       : second->width == width && second->naturals > 0 &&
                                             second->values[0] == first->values[0] + 1);
}

/* The next character that is not white, or 0. */
static char take_visible(xio_span *text) {
    while (text->begin < text->end) {
        const char c = *text->begin++;
        if (!xio_is_blank(c) && !xio_is_line_end(c)) {
            return c;
        }
    }
    return 0;
}

/* Tells JSON from a title in brackets, such as "[Survey]". */
static bool starts_json(xio_span text) {
    text.begin += xio_starts_with(text, "\x1e"); /* a record of a sequence */
    const char first = take_visible(&text);
    const char second = take_visible(&text);
    return (first == '{' && (second == '"' || second == '}')) ||
           (first == '[' && second != 0 && (xio_starts_numeral(second) || strchr("[]{", second)));
}

/* "[[a,b,c]" */
static bool starts_with_triple(xio_span text) {
    const char first = take_visible(&text);
    if (first != '[' || take_visible(&text) != '[') {
        return false;
    }
    size_t commas = 0;
    for (char c; (c = take_visible(&text)) != ']' && c != '[' && c != '"' && c != 0;) {
        commas += c == ',';
    }
    return commas == 2;
}

static bool starts_set_of_sets(xio_span text) {
    const char first = take_visible(&text);
    const char second = take_visible(&text);
    return first == '{' && (second == '{' || second == '}');
}

static bool is_npy(xio_span head) {
    return xio_starts_with(head, "\x93NUMPY");
}

static bool is_ply(xio_span head) {
    return xio_starts_with(head, "ply\n") || xio_starts_with(head, "ply\r");
}

/* XTRI_FORMAT_AUTO unless the first bytes are proof. */
static xtri_format by_signature(xio_span head) {
    head.end = xio_length(head) > XTRI_MAX_LINE ? head.begin + XTRI_MAX_LINE : head.end;
    return is_npy(head)                                       ? XTRI_FORMAT_NPY
           : is_ply(head) && xio_contains(head, "end_header") ? XTRI_FORMAT_PLY
           : xio_looks_like_wkb(head, false)                  ? XTRI_FORMAT_WKB
                                                              : XTRI_FORMAT_AUTO;
}

bool xio_is_binary(const xio_source *source) {
    return by_signature(xio_window(source)) != XTRI_FORMAT_AUTO || xio_is_foreign_binary(source);
}

/* Those that hold points or triangles alike. */
static xtri_format detect_shapes(const opening *o) {
    return xio_looks_like_wkt(o->rest)                                   ? XTRI_FORMAT_WKT
           : o->lines[0].width == 1 && xio_looks_like_wkb(o->rest, true) ? XTRI_FORMAT_WKB
           : xio_looks_like_obj(o->rest)                                 ? XTRI_FORMAT_OBJ
                                                                         : XTRI_FORMAT_AUTO;
}

static xtri_format detect_lists(const opening *o) {
    return xio_looks_like_pasted(o->rest) ? XTRI_FORMAT_LIST
           : starts_json(o->rest)         ? XTRI_FORMAT_JSON
                                          : XTRI_FORMAT_AUTO;
}

bool xio_may_be_xyz(const xtri_input *input) {
    const char *dot = input->path == NULL ? NULL : strrchr(input->path, '.');
    return input->format == XTRI_FORMAT_AUTO &&
           (dot == NULL || !xio_is_one_of(xio_span_of(dot), ".dat|.topcom"));
}

/* TOPCOM itself takes no decimals, and only it has fractions or further lists. */
static bool are_xyz(const xtri_input *input, xio_span text) {
    bool decimals = false;
    size_t depth = 0;
    for (char c; (c = take_visible(&text)) != 0 && c != '/';) {
        decimals = decimals || c == '.';
        depth += c == '[';
        if (c == ']' && --depth == 0) {
            break;
        }
    }
    return xio_may_be_xyz(input) && take_visible(&text) == 0 &&
           (decimals || input->added_count > 0 || input->columns != NULL);
}

/* A dimension, perhaps with rbox's comment, and then a count on a line of its own. */
static bool is_qhull(const opening *o) {
    const struct line *first = &o->lines[0];
    return first->naturals == 1 && first->values[0] >= 2 && first->values[0] <= 9 &&
           (first->width == 1 || !xio_starts_numeral(*first->words[1].begin)) &&
           is_naturals(&o->lines[1], 1);
}

/* The keyword, or what `qdelaunay o` writes in its place: a 3 that does not count the rows. */
static bool is_off(const opening *o) {
    const struct line *first = &o->lines[0];
    return (first->width > 0 && xio_looks_like_off(first->words[0]) &&
            (first->width == 1 ? o->lines[1].naturals > 0
                               : o->lines[0].words[1].begin[0] <= 'B')) ||
           (is_naturals(first, 1) && first->values[0] == 3 && is_naturals(&o->lines[1], 3) &&
            o->lines[2].width == 3 && (o->lines[2].naturals < 3 || o->lines[4].width > 0));
}

/* Whether the rows of this width number themselves and stop at the header's count, as far as they
 * can be seen. */
static bool is_numbered_throughout(const opening *o, size_t width) {
    const bool cut_short = xio_length(o->rest) > XTRI_MAX_LINE / 2;
    uint64_t rows = 0;
    for (const char *at = xio_line_end(o->rest.begin, o->rest.end); at < o->rest.end;) {
        const char *begin = xio_after_line_end(at, o->rest.end);
        at = xio_line_end(begin, o->rest.end);
        if (at == o->rest.end && cut_short) {
            return rows <= o->lines[0].values[0];
        }
        const struct line line = line_of((xio_span){begin, at});
        if (line.width > 0 && line.width != width) {
            break;
        }
        if (line.width > 0 &&
            (line.naturals == 0 || line.values[0] != o->lines[1].values[0] + rows++)) {
            return false;
        }
    }
    return rows == o->lines[0].values[0];
}

/* "N 2 A M", of which the last two may be missing, as may a vertex's attributes and marker. Rows as
 * wide as the header could be a table. */
static bool is_node(const opening *o) {
    const struct line *first = &o->lines[0];
    const size_t width = o->lines[1].width;
    if (first->width < 2 || !is_naturals(first, first->width) || first->values[0] < 3 ||
        first->values[1] != 2 || first->values[3] > 1 || first->values[2] > XTRI_MAX_LINE) {
        return false;
    }
    const uint64_t full = 3 + first->values[2] + first->values[3];
    return width >= 3 && width <= full && has_records(o, width) &&
           (width != first->width || is_numbered_throughout(o, width));
}

/* Triangle writes this form, whose vertices are in another file. */
static bool is_bare_poly(const opening *o) {
    return is_naturals(&o->lines[0], 4) && o->lines[0].values[0] == 0 &&
           o->lines[0].values[1] == 2 && is_naturals(&o->lines[1], 2);
}

/* The formats that hold points as well as triangles. */
static xtri_format detect_either(const opening *o) {
    const xtri_format format =
        detect_shapes(o) != XTRI_FORMAT_AUTO ? detect_shapes(o) : detect_lists(o);
    return format == XTRI_FORMAT_AUTO && is_off(o) ? XTRI_FORMAT_OFF : format;
}

xtri_format xio_detect_points(const xio_source *source) {
    const xio_span head = xio_window(source);
    if (by_signature(head) != XTRI_FORMAT_AUTO) {
        return by_signature(head);
    }
    const opening o = opening_of(head);
    const struct line *first = &o.lines[0];
    if (starts_json(o.rest) && starts_with_triple(o.rest) && !are_xyz(source->input, o.rest)) {
        return XTRI_FORMAT_TOPCOM;
    }
    if (first->width > 0 && xio_is_letter(*o.rest.begin) &&
        (xio_contains(o.rest, "NODE_COORD_SECTION") || xio_contains(o.rest, "EDGE_WEIGHT_"))) {
        return XTRI_FORMAT_TSPLIB;
    }
    const xtri_format format = detect_either(&o);
    if (format != XTRI_FORMAT_AUTO) {
        return format;
    }
    if (is_node(&o)) {
        return XTRI_FORMAT_NODE;
    }
    if (is_bare_poly(&o)) {
        return XTRI_FORMAT_POLY;
    }
    return is_qhull(&o) ? XTRI_FORMAT_QHULL : XTRI_FORMAT_PLAIN;
}

xtri_format xio_detect_triangles(xio_span head) {
    if (by_signature(head) != XTRI_FORMAT_AUTO) {
        return by_signature(head);
    }
    const opening o = opening_of(head);
    const struct line *first = &o.lines[0];
    const bool json = starts_json(o.rest);
    if ((xio_contains(head, "{{") && !(json && *o.rest.begin == '{')) ||
        starts_set_of_sets(o.rest) || (json && xio_contains(head, "]\n{}"))) {
        return XTRI_FORMAT_TOPCOM;
    }
    const xtri_format format = detect_either(&o);
    if (format != XTRI_FORMAT_AUTO) {
        return format;
    }
    if ((is_naturals(first, 2) || is_naturals(first, 3)) &&
        (first->values[1] == 3 || first->values[1] == 6) &&
        has_records(&o, 1 + first->values[1] + first->values[2])) {
        return XTRI_FORMAT_ELE;
    }
    return is_naturals(first, 1) ? XTRI_FORMAT_QHULL : XTRI_FORMAT_PLAIN;
}

xtri_format xio_detect_edges(xio_span head) {
    const opening o = opening_of(head);
    return is_npy(head) ? XTRI_FORMAT_NPY : detect_lists(&o);
}
