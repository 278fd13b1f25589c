/* Stanford's PLY (Turk, "The PLY polygon file format"): a header that declares elements and their
 * properties, then the records of each element, as text or in binary of either byte order. */
#include "io/readers/readers.h"

#include <math.h>
#include <string.h>

enum {
    MOST_ELEMENTS = 64,
    MOST_PROPERTIES = 256 /* in all elements together */
};

typedef struct type {
    const char *names;
    char kind; /* 'i', 'u' or 'f' */
    size_t size;
} type;

static const type types[] = {
    {"char|int8", 'i', 1},     {"uchar|uint8", 'u', 1},    {"short|int16", 'i', 2},
    {"ushort|uint16", 'u', 2}, {"int|int32", 'i', 4},      {"uint|uint32", 'u', 4},
    {"float|float32", 'f', 4}, {"double|float64", 'f', 8},
};

typedef struct property {
    char *name;
    const type *type;
    const type *length; /* NULL unless it is a list */
    bool names_corners;
} property;

typedef struct element {
    enum {
        OTHER,
        VERTEX,
        FACE,
        EDGE
    } kind;
    size_t count;
    size_t first; /* of its properties */
    size_t end;
} element;

typedef struct file {
    xio_source *source;
    bool binary;
    bool big_endian;
    xio_span line; /* the rest of a record of text */
    element elements[MOST_ELEMENTS];
    size_t element_count;
    property properties[MOST_PROPERTIES];
    size_t property_count;
    xio_cell cells[MOST_PROPERTIES]; /* of the last record */
} file;

/* ---- The header ------------------------------------------------------------------------------ */

static const type *type_named(xio_span name) {
    for (size_t i = 0; i < sizeof types / sizeof *types; i++) {
        if (xio_is_one_of(name, types[i].names)) {
            return &types[i];
        }
    }
    return NULL;
}

static bool add_element(file *f, const xio_span words[3]) {
    element *e = &f->elements[f->element_count++];
    *e = (element){.kind = xio_is_one_of(words[1], "vertex") ? VERTEX
                           : xio_is_one_of(words[1], "face") ? FACE
                           : xio_is_one_of(words[1], "edge") ? EDGE
                                                             : OTHER,
                   .first = f->property_count,
                   .end = f->property_count};
    return xio_read_count(f->source, words[2], "records", 3 * (size_t)XTRI_MAX_POINTS, &e->count);
}

/* "property TYPE NAME" or "property list TYPE TYPE NAME". */
static bool add_property(file *f, const xio_span *words, size_t count) {
    const bool is_list = count == 5 && xio_is_one_of(words[1], "list");
    if (f->element_count == 0 || (count != 3 && !is_list)) {
        return false;
    }
    element *e = &f->elements[f->element_count - 1];
    const xio_span name = words[count - 1];
    property *p = &f->properties[f->property_count++];
    *p = (property){
        .name = xio_copy_text(name),
        .type = type_named(words[count - 2]),
        .length = is_list ? type_named(words[2]) : NULL,
        .names_corners =
            (e->kind == FACE && is_list && xio_is_one_of(name, "vertex_indices|vertex_index")) ||
            (e->kind == EDGE && !is_list && xio_is_one_of(name, "vertex1|vertex2"))};
    e->end++;
    return xio_allocated(f->source, p->name) && p->type != NULL && is_list == (p->length != NULL);
}

static bool read_header(file *f) {
    xio_source *source = f->source;
    bool has_format = false;
    for (xio_span line, words[5]; xio_next_line(source, &line);) {
        const size_t count = xio_split_words(line, words, 5);
        if (xio_is_one_of(words[0], "end_header") && has_format) {
            /* Only the format's own line ends, since a record may start with such a byte. */
            source->at += f->binary && xio_starts_with(xio_window(source), "\r\n");
            source->at += f->binary && source->at < source->end;
            source->line = f->binary ? 0 : source->line;
            return true;
        }
        if (f->element_count == MOST_ELEMENTS && xio_is_one_of(words[0], "element")) {
            return XIO_REFUSE(source, "past the limit of %d elements; remove some", MOST_ELEMENTS);
        }
        if (f->property_count == MOST_PROPERTIES && xio_is_one_of(words[0], "property")) {
            return XIO_REFUSE(source, "past the limit of %d properties; remove some",
                              MOST_PROPERTIES);
        }
        bool known = xio_is_one_of(words[0], "ply|comment|obj_info");
        if (xio_is_one_of(words[0], "format") && count > 1) {
            f->big_endian = xio_is_one_of(words[1], "binary_big_endian");
            f->binary = f->big_endian || xio_is_one_of(words[1], "binary_little_endian");
            known = has_format = f->binary || xio_is_one_of(words[1], "ascii");
        } else if (xio_is_one_of(words[0], "element")) {
            known = count == 3 && add_element(f, words);
        } else if (xio_is_one_of(words[0], "property")) {
            known = add_property(f, words, count);
        }
        if (!known) {
            return XIO_REFUSE(
                source,
                "%s does not belong in the header of a PLY file; correct it, or check --from",
                xio_quote(line).text);
        }
    }
    return XIO_REFUSE(source, "the file ends before end_header; restore the rest of it");
}

/* ---- The records ----------------------------------------------------------------------------- */

static bool read_cell(file *f, const type *t, xio_cell *cell) {
    xio_source *source = f->source;
    if (!f->binary) {
        return xio_next_word(&f->line, &cell->text) ||
               XIO_REFUSE(source, "the record is shorter than the header says; complete it");
    }
    xio_source_fill(source, t->size);
    if (xio_length(xio_window(source)) < t->size) {
        return XIO_REFUSE(
            source, "the file ends before the records that its header announces; write it again");
    }
    const uint64_t bits = xio_load(source->at, t->size, f->big_endian);
    const uint64_t sign = t->kind == 'i' ? UINT64_C(1) << (8 * t->size - 1) : 0;
    *cell = (xio_cell){.number = t->kind == 'f' ? xio_float_of(bits, t->size)
                                                : (double)(int64_t)((bits ^ sign) - sign)};
    source->at += t->size;
    return true;
}

static bool as_integer(xio_source *source, xio_cell cell, int64_t *integer) {
    if (cell.text.begin != NULL) {
        return xio_read_integer(source, cell.text, integer);
    }
    *integer = fabs(cell.number) < 0x1p62 ? (int64_t)cell.number : -1;
    return cell.number == floor(cell.number) ||
           XIO_REFUSE(source, "an index or a length is not a whole number; write the file again");
}

static bool read_property(file *f, size_t i, xio_faces *faces) {
    const property *p = &f->properties[i];
    xio_cell *cell = &f->cells[i];
    int64_t length = 1, corner;
    bool ok = p->length == NULL ||
              (read_cell(f, p->length, cell) && as_integer(f->source, *cell, &length) &&
               (length >= 0 || XIO_REFUSE(f->source, "a list has a negative length; correct it")));
    for (; ok && length > 0; length--) {
        ok = read_cell(f, p->type, cell) &&
             (!p->names_corners || (as_integer(f->source, *cell, &corner) &&
                                    xio_add_face_corner(f->source, faces, corner)));
    }
    return ok;
}

static bool read_record(file *f, const element *e, size_t done, xio_faces *faces) {
    bool ok = f->binary || xio_expect_line(f->source, &f->line, "records", done, e->count);
    for (size_t i = e->first; ok && i < e->end; i++) {
        ok = read_property(f, i, faces);
    }
    return ok && (xio_length(xio_trim(f->line)) == 0 ||
                  XIO_REFUSE(f->source,
                             "the record is longer than the header says; correct one of them"));
}

/* The same case is preferred. */
static size_t find_property(const file *f, const element *e, const char *name) {
    size_t found = XIO_NOWHERE;
    for (size_t i = e->first; i < e->end; i++) {
        const char *own = f->properties[i].name;
        if (f->properties[i].length == NULL &&
            (strcmp(own, name) == 0 ||
             (found == XIO_NOWHERE && xio_same(xio_span_of(own), xio_span_of(name))))) {
            found = i;
        }
    }
    return found;
}

static bool read_vertices(file *f, const element *e, xtri_dataset *dataset) {
    const size_t x = find_property(f, e, "x"), y = find_property(f, e, "y");
    if (x == XIO_NOWHERE || y == XIO_NOWHERE) {
        return XIO_REFUSE(f->source, "the vertices lack the property x or y; add it");
    }
    size_t columns[XIO_MOST_WANTED_COLUMNS] = {0};
    for (size_t i = 0; i < xio_wanted_count(dataset); i++) {
        const xio_wanted *wanted = &dataset->gathering->wanted[i];
        columns[i] = wanted->position < e->end - e->first &&
                             f->properties[e->first + wanted->position].length == NULL
                         ? e->first + wanted->position
                         : find_property(f, e, wanted->column);
    }
    bool ok = true;
    for (size_t done = 0; ok && done < e->count; done++) {
        const size_t point = xtri_points_count(dataset->points);
        ok = read_record(f, e, done, NULL) &&
             xio_add_cells(f->source, f->cells[x], f->cells[y], dataset->points);
        for (size_t i = 0; ok && i < xio_wanted_count(dataset); i++) {
            ok = columns[i] == XIO_NOWHERE || xio_offer(f->source, &dataset->gathering->wanted[i],
                                                        point, point + 1, f->cells[columns[i]]);
        }
    }
    return ok;
}

/* Records with no properties take no room, so they are not counted out. */
static bool read_others(file *f, const element *e, xio_faces *faces) {
    bool ok = true;
    for (size_t done = 0; ok && done < e->count && e->end > e->first; done++) {
        ok = read_record(f, e, done, faces) &&
             (e->kind == OTHER || xio_end_face(f->source, faces, e->kind == EDGE));
    }
    return ok;
}

static bool read_ply(xio_source *source, xtri_dataset *dataset, xio_faces *faces) {
    file *f = xtri_alloc_zeroed(1, sizeof *f);
    if (!xio_allocated(source, f)) {
        return false;
    }
    f->source = source;
    f->line = xio_span_of("");
    bool ok = read_header(f);
    for (const element *e = f->elements; ok && e < f->elements + f->element_count; e++) {
        ok = e->kind == VERTEX ? read_vertices(f, e, dataset) : read_others(f, e, faces);
    }
    const bool binary = f->binary;
    for (size_t i = 0; i < f->property_count; i++) {
        free(f->properties[i].name);
    }
    free(f);
    return ok &&
           (binary
                ? !xio_skip_blank_lines(source) ||
                      (source->line = 0,
                       XIO_REFUSE(source, "more bytes follow the last record; correct the counts"))
                : xio_expect_end(source, "records"));
}

bool xio_read_ply_points(xio_source *source, xtri_dataset *dataset) {
    return xio_read_mesh_points(source, dataset, read_ply);
}

bool xio_read_ply_triangles(xio_list_builder *builder) {
    return xio_read_mesh_triangles(builder, read_ply);
}
