/* The parts of a picture that no one command reaches. tests/cli/pictures.py checks the geometry. */
#include "exactri/io.h"
#include "support/faults.h"
#include "support/status.h"
#include "support/testing.h"

#include <math.h>
#include <string.h>

static xtri_points *square;
static xtri_picture *picture;
static char text[1 << 18];

static void make_square(void) {
    ck_assert_ok(xtri_points_new(&square));
    ck_assert_ok(xtri_points_add_integers(square, (int64_t[]){0, 0, 2, 0, 2, 2, 0, 2}, 4));
    ck_assert_ok(xtri_picture_new(&picture));
    xtri_picture_set_points(picture, square);
}

static void free_square(void) {
    xtri_picture_free(picture);
    xtri_points_free(square);
}

/* Draws into `text`. */
static xtri_status draw_as(xtri_format format, const xtri_picture *drawn) {
    memset(text, 0, sizeof text);
    xtri_output *output;
    xtri_status status = xtri_output_new(&output);
    xtri_output_set_format(output, format);
    if (status == XTRI_OK && (status = xtri_write_picture(NULL, output, drawn)) == XTRI_OK) {
        (void)snprintf(text, sizeof text, "%s", xtri_output_memory(output, NULL));
    }
    xtri_output_free(output);
    return status;
}

static xtri_status draw(const xtri_picture *drawn) {
    return draw_as(XTRI_FORMAT_AUTO, drawn);
}

static size_t occurrences(const char *part) {
    size_t count = 0;
    for (const char *found = text; (found = strstr(found, part)) != NULL; found++) {
        count++;
    }
    return count;
}

#define BAD "\xef\xbf\xbd"

START_TEST(escapes_the_caption) {
    ck_assert_ok(xtri_picture_set(picture, "caption",
                                  "<a>&\xc3\xa9%s\x01\xff\xef\xbf\xbf\xed\xa0\x80\xe2\x82"));
    ck_assert_int_eq(draw(picture), XTRI_OK);
    ck_assert_uint_eq(occurrences(">&lt;a&gt;&amp;\xc3\xa9%s" BAD BAD BAD BAD BAD BAD BAD BAD "<"),
                      1);
}
END_TEST

START_TEST(wraps_the_caption_between_characters) {
    char caption[400] = "first ";
    for (size_t i = 0; i < 100; i++) {
        memcpy(&caption[6 + 2 * i], "\xc3\xa9", 3);
    }
    ck_assert_ok(xtri_picture_set(picture, "caption", caption));
    ck_assert_int_eq(draw(picture), XTRI_OK);
    ck_assert_uint_eq(occurrences("class=\"caption\""), 3);
    ck_assert_uint_eq(occurrences(">first<"), 1);
    ck_assert_uint_eq(occurrences("\xc3\xa9"), 100);
}
END_TEST

/* All these points have the same doubles, and the first is at no extreme. */
START_TEST(a_far_copy_has_the_same_picture) {
    static const char *const digits[][2] = {{"2", "3"}, {"0", "1"}, {"7", "0"}, {"5", "9"}};
    static char near[sizeof text];
    for (int zeros = 1; zeros <= 40; zeros += 39) {
        xtri_points *points;
        ck_assert_ok(xtri_points_new(&points));
        for (size_t i = 0; i < 4; i++) {
            char x[48], y[48];
            (void)snprintf(x, sizeof x, "1%0*d%s", zeros, 0, digits[i][0]);
            (void)snprintf(y, sizeof y, "1%0*d%s", zeros, 0, digits[i][1]);
            ck_assert_ok(xtri_points_add_text(points, x, y, XTRI_NUMBERS_EXACT));
        }
        memcpy(near, text, sizeof text);
        xtri_picture_set_points(picture, points);
        ck_assert_ok(draw(picture));
        xtri_points_free(points);
    }
    ck_assert_str_eq(text, near);
}
END_TEST

START_TEST(leaves_out_what_names_no_point) {
    static const xtri_index wrong[] = {4, 0, 1, XTRI_NONE, 2, 9};
    static char bare[sizeof text];
    ck_assert_ok(xtri_picture_set(picture, "labels", "true"));
    ck_assert_ok(xtri_picture_set(picture, "circles", "true"));
    ck_assert_int_eq(draw(picture), XTRI_OK);
    memcpy(bare, text, sizeof text);
    for (xtri_layer layer = 0; layer <= XTRI_LAYER_FAULTS; layer++) {
        for (xtri_shape shape = 0; shape <= XTRI_SHAPE_CIRCLE; shape++) {
            ck_assert_ok(xtri_picture_add_shapes(picture, layer, shape, wrong,
                                                 shape == XTRI_SHAPE_POINT ? 1 : 2));
        }
    }
    ck_assert_int_eq(draw(picture), XTRI_OK);
    ck_assert_int_eq(strcmp(text, bare), 0);
}
END_TEST

/* The view grows to the circle, so its diameter is the picture's 600 pixels. */
START_TEST(shows_a_fault_with_its_whole_circle) {
    const xtri_index circles[] = {2, 1, 0, 1, 1, 1}, point = 3;
    ck_assert_ok(
        xtri_picture_add_shapes(picture, XTRI_LAYER_FAULTS, XTRI_SHAPE_CIRCLE, circles, 2));
    ck_assert_ok(xtri_picture_add_shapes(picture, XTRI_LAYER_FAULTS, XTRI_SHAPE_POINT, &point, 1));
    ck_assert_ok(xtri_picture_set(picture, "base", "1"));
    ck_assert_int_eq(draw(picture), XTRI_OK);
    ck_assert_uint_eq(occurrences("<circle cx=\"336\" cy=\"336\" r=\"300\"/>"), 1);
    ck_assert_uint_eq(occurrences("<circle"), 6);
    ck_assert_uint_eq(occurrences("<text"), 1);
    ck_assert_uint_eq(occurrences(">4</text>"), 1);
}
END_TEST

START_TEST(gives_each_triangulation_a_panel) {
    static const xtri_index both[2][6] = {{0, 1, 2, 0, 2, 3}, {0, 1, 3, 1, 2, 3}};
    xtri_index corners[XTRI_PANELS_PER_PAGE][6];
    for (size_t i = 0; i < XTRI_PANELS_PER_PAGE; i++) {
        memcpy(corners[i], both[i % 3 == 0], sizeof corners[i]);
    }
    const size_t count = (size_t)_i * XTRI_PANELS_PER_PAGE / 4;
    ck_assert_ok(xtri_picture_add_panels(picture, 101, &corners[0][0], 2, count));
    ck_assert_ok(xtri_picture_set(picture, "caption", "sheet"));
    ck_assert_int_eq(draw(picture), XTRI_OK);
    ck_assert_uint_eq(occurrences(">(112)<"), count >= 12);
    ck_assert_uint_eq(occurrences("class=\"panel\""), count);
    ck_assert_uint_eq(occurrences(">sheet<"), 1);
    /* Triangle 0 1 3, filled and then outlined. */
    ck_assert_uint_eq(occurrences("M10 140L140 140L10 10Z"), 2 * count / 3);
}
END_TEST

START_TEST(refuses_what_it_does_not_understand) {
    ck_assert_int_eq(xtri_picture_set(picture, "labels", "many"), XTRI_ERROR_ARGUMENT);
    ck_assert_str_eq(xtri_picture_message(picture), "labels must be true or false, not 'many'");
    ck_assert_int_eq(xtri_picture_set(picture, "lables", "true"), XTRI_ERROR_ARGUMENT);
    ck_assert_str_eq(xtri_picture_message(picture), "'lables' is not a setting of a picture");
    ck_assert_int_eq(xtri_picture_add_shapes(picture, (xtri_layer)9, XTRI_SHAPE_EDGE, NULL, 0),
                     XTRI_ERROR_ARGUMENT);
    ck_assert_int_eq(xtri_picture_add_shapes(picture, XTRI_LAYER_PLAIN, XTRI_SHAPE_EDGE, NULL, 1),
                     XTRI_ERROR_ARGUMENT);
    xtri_picture_set_points(picture, NULL);
    ck_assert_int_ne(draw(picture), XTRI_OK);
}
END_TEST

START_TEST(sets_the_caption_as_text_in_latex) {
    ck_assert_ok(xtri_picture_set(picture, "caption", "\\a{}$&#_%^~<>--\n\xc3\xa9"));
    ck_assert_ok(draw_as(XTRI_FORMAT_TIKZ, picture));
    ck_assert_uint_eq(occurrences("{\\textbackslash{}a\\{\\}\\$\\&\\#\\_\\%\\textasciicircum{}"
                                  "\\textasciitilde{}\\textless{}\\textgreater{}-{}-{}?\xc3\xa9};"),
                      1);
    ck_assert_ok(draw_as(XTRI_FORMAT_IPE, picture));
    ck_assert_uint_eq(occurrences("\\$\\&amp;\\#"), 1);
}
END_TEST

/* With what the SVG must then hold, or NULL for a refusal. */
static const char *const settings[][3] = {
    {"size", "800", "width=\"800\" height=\"800\""},
    {"size", "2.54cm", "width=\"96\" height=\"96\""},
    {"size", "3x2in", "width=\"288\" height=\"192\""},
    {"size", "72ptx50.8mm", "width=\"96\" height=\"192\""},
    {"size", "1inx2", "width=\"96\" height=\"192\""},
    {"size", "31", NULL},
    {"size", "800x", NULL},
    {"size", "8 cm", NULL},
    {"size", "1e9", NULL},
    {"size", "nan", NULL},
    {"size", "", NULL},
    {"colors", "points=#c0F, background = none", "\"points\" fill=\"#cc00ff\""},
    {"colors", "background=none", "height=\"672\" fill=\"none\""},
    {"colors", "points=Orange", "fill=\"#ffa500\""},
    {"colors", "points=#012345", "fill=\"#012345\""},
    {"colors", "points=red,", NULL},
    {"colors", "points=red,dots=red", NULL},
    {"colors", "points=#12345", NULL},
    {"colors", "points=#12\"", NULL},
    {"colors", "red", NULL},
    {"black-and-white", "true", "\"points\" fill=\"#000000\""},
    {"point-weight", "1.5", "r=\"5.1\""},
    {"point-weight", "0", NULL},
    {"line-weight", "2x", NULL},
    {"line-weight", "2", "stroke-width=\"3\""},
    {"dpi", "5", NULL},
    {"base", "true", NULL},
};

START_TEST(takes_a_setting_whole_or_not_at_all) {
    static char before[sizeof text];
    ck_assert_ok(xtri_picture_add_shapes(picture, XTRI_LAYER_PLAIN, XTRI_SHAPE_EDGE,
                                         (xtri_index[]){0, 2}, 1));
    ck_assert_ok(draw(picture));
    memcpy(before, text, sizeof text);
    const char *const *row = settings[_i];
    ck_assert_int_eq(xtri_picture_set(picture, row[0], row[1]),
                     row[2] != NULL ? XTRI_OK : XTRI_ERROR_ARGUMENT);
    ck_assert_ok(draw(picture));
    if (row[2] != NULL) {
        ck_assert(occurrences(row[2]) > 0 && strstr(before, row[2]) == NULL);
    } else {
        ck_assert_int_eq(strncmp(xtri_picture_message(picture), row[0], strlen(row[0])), 0);
        ck_assert_int_eq(strcmp(text, before), 0);
    }
}
END_TEST

START_TEST(runs_over_pages) {
    for (uint64_t number = 1; number <= 96 + (uint64_t)_i; number++) {
        ck_assert_ok(xtri_picture_add_panels(picture, number, (xtri_index[]){0, 1, 2}, 1, 1));
    }
    ck_assert_ok(draw_as(XTRI_FORMAT_IPE, picture));
    ck_assert_uint_eq(occurrences("<page>"), 2 + _i);
    ck_assert_uint_eq(occurrences("<group clip"), 96 + _i);
    ck_assert_ok(draw_as(XTRI_FORMAT_TIKZ, picture));
    ck_assert_uint_eq(occurrences("\\begin{tikzpicture}"), 2 + _i);
    ck_assert_uint_eq(occurrences("{(97)}"), _i);
    ck_assert_ok(draw(picture));
    ck_assert_uint_eq(occurrences("class=\"panel\""), 48);
}
END_TEST

START_TEST(refuses_what_a_format_cannot_hold) {
    ck_assert_ok(xtri_picture_set(picture, "size", "60cm"));
    ck_assert_ok(draw_as(XTRI_FORMAT_TIKZ, picture));
    ck_assert_ok(xtri_picture_set(picture, "size", "9000"));
    ck_assert_ok(xtri_picture_set(picture, "dpi", "192"));
    ck_assert_int_eq(draw_as(XTRI_FORMAT_TIKZ, picture), XTRI_ERROR_NOT_APPLICABLE);
    ck_assert_int_eq(draw_as(XTRI_FORMAT_PNG, picture), XTRI_ERROR_NOT_APPLICABLE);
    ck_assert_int_eq(draw_as(XTRI_FORMAT_OFF, picture), XTRI_ERROR_NOT_APPLICABLE);
}
END_TEST

/* The grid has the left half of the square, so two of its points are left out. */
START_TEST(colours_a_raster) {
    xtri_points *bounds;
    xtri_grid *grid;
    ck_assert_ok(xtri_points_new(&bounds));
    ck_assert_ok(xtri_points_add_integers(bounds, (int64_t[]){0, 0, 1, 2}, 2));
    ck_assert_ok(xtri_grid_new(bounds, 2, 3, &grid));
    ck_assert_ok(
        xtri_picture_set_raster(picture, grid, (double[]){-1.5, -1.5, NAN, INFINITY, NAN, 8}));
    ck_assert_ok(draw(picture));
    ck_assert_uint_eq(occurrences("class=\"raster\""), 2);
    ck_assert_uint_eq(occurrences("\"#2e1765\">\n<path d=\"M36 636L336 636L336 485.5L36 485.5Z\""),
                      1);
    ck_assert_uint_eq(occurrences("\"#e7e44c\">\n<path d=\"M186 186L336 186L336 36L186 36Z\""), 1);
    ck_assert(occurrences(">-1.5<") == 1 && occurrences(">8<") == 1);
    ck_assert_uint_eq(occurrences("<circle"), 2);
    xtri_picture_set_points(picture, NULL);
    ck_assert_ok(draw(picture));
    ck_assert(occurrences("<circle") == 0 && occurrences("class=\"raster\"") == 2);
    xtri_grid_free(grid);
    xtri_points_free(bounds);
}
END_TEST

static bool cancel(void *calls, const char *phase, uint64_t done, uint64_t total) {
    ck_assert(strcmp(phase, "writing") == 0 && done > 0 && total == 0);
    return ++*(int *)calls < 2;
}

START_TEST(can_be_cancelled) {
    static const int64_t zeros[2 * 60000];
    ck_assert_ok(xtri_points_add_integers(square, zeros, 60000));
    xtri_output *output;
    int calls = 0;
    ck_assert_ok(xtri_output_new(&output));
    xtri_output_set_progress(output, cancel, &calls);
    xtri_output_set_format(output, _i == 0 ? XTRI_FORMAT_SVG : XTRI_FORMAT_OBJ);
    ck_assert_int_eq(xtri_write_points(NULL, output, NULL, square), XTRI_CANCELLED);
    ck_assert(calls == 2 && xtri_output_memory(output, NULL) == NULL);
    xtri_output_free(output);
}
END_TEST

typedef struct results {
    xtri_format format;
    xtri_grid *grid;
    xtri_domain *domain;
    xtri_triangulation *triangulation;
    xtri_voronoi *voronoi;
    xtri_verdict *verdict;
    xtri_inspection *inspection;
} results;

static xtri_status fill(xtri_picture *own, const results *r) {
    xtri_picture_set_triangulation(own, r->triangulation);
    xtri_picture_set_voronoi(own, r->voronoi);
    XTRI_RETURN_ON_ERROR(xtri_picture_set(own, "labels", "true"));
    XTRI_RETURN_ON_ERROR(xtri_picture_set(own, "caption", "all at once"));
    XTRI_RETURN_ON_ERROR(xtri_picture_set_raster(own, r->grid, (double[]){1, 2, 3, 4}));
    XTRI_RETURN_ON_ERROR(xtri_picture_set(own, "colors", "cells=red"));
    XTRI_RETURN_ON_ERROR(xtri_picture_add_domain(own, r->domain));
    XTRI_RETURN_ON_ERROR(xtri_picture_add_verdict(own, r->verdict));
    XTRI_RETURN_ON_ERROR(xtri_picture_add_inspection(own, r->inspection));
    XTRI_RETURN_ON_ERROR(xtri_picture_add_panels(own, 1, (xtri_index[]){0, 1, 2}, 1, 1));
    return draw_as(r->format, own);
}

static xtri_status draw_everything(void *data) {
    xtri_picture *own;
    XTRI_RETURN_ON_ERROR(xtri_picture_new(&own));
    const xtri_status status = fill(own, data);
    xtri_picture_free(own);
    return status;
}

START_TEST(draws_every_result_and_survives_each_failed_allocation) {
    results r;
    ck_assert_ok(xtri_domain_new(&r.domain));
    ck_assert_ok(xtri_domain_add_edges(r.domain, (xtri_index[]){0, 1}, 1));
    ck_assert_ok(xtri_triangulate(NULL, square, NULL, &r.triangulation));
    ck_assert_ok(xtri_voronoi_new(NULL, square, &r.voronoi));
    ck_assert_ok(xtri_verify(NULL, square, NULL, (xtri_index[]){0, 1, 2}, 1, 0, 0, 9, &r.verdict));
    ck_assert_ok(xtri_inspect(NULL, square, NULL, true, &r.inspection));
    ck_assert_ok(xtri_grid_new(square, 2, 2, &r.grid));
    for (r.format = XTRI_FORMAT_SVG; r.format <= XTRI_FORMAT_PNG; r.format++) {
#ifndef XTRI_HAVE_CAIRO
        if (r.format >= XTRI_FORMAT_PDF) {
            ck_assert_int_eq(draw_everything(&r), XTRI_ERROR_NOT_APPLICABLE);
            continue;
        }
#endif
        test_fail_each_allocation(draw_everything, &r);
    }
    r.format = XTRI_FORMAT_SVG;
    ck_assert_ok(draw_everything(&r));
    static const char *const groups[] = {"\"cells", "voronoi-edges", "forced", "marked", "faults"};
    for (size_t i = 0; i < sizeof groups / sizeof *groups; i++) {
        ck_assert_msg(occurrences(groups[i]) > 0, "no %s", groups[i]);
    }
    xtri_grid_free(r.grid);
    xtri_inspection_free(r.inspection);
    xtri_verdict_free(r.verdict);
    xtri_voronoi_free(r.voronoi);
    xtri_triangulation_free(r.triangulation);
    xtri_domain_free(r.domain);
}
END_TEST

Suite *test_suite(void) {
    Suite *suite = suite_create("figures");
    TCase *svg = test_add_case(suite, "svg");
    tcase_add_checked_fixture(svg, make_square, free_square);
    tcase_add_test(svg, escapes_the_caption);
    tcase_add_test(svg, wraps_the_caption_between_characters);
    tcase_add_test(svg, a_far_copy_has_the_same_picture);
    tcase_add_test(svg, leaves_out_what_names_no_point);
    tcase_add_test(svg, shows_a_fault_with_its_whole_circle);
    tcase_add_loop_test(svg, gives_each_triangulation_a_panel, 0, 5);
    tcase_add_test(svg, refuses_what_it_does_not_understand);
    tcase_add_test(svg, draws_every_result_and_survives_each_failed_allocation);
    tcase_add_test(svg, sets_the_caption_as_text_in_latex);
    tcase_add_loop_test(svg, takes_a_setting_whole_or_not_at_all, 0,
                        sizeof settings / sizeof *settings);
    tcase_add_loop_test(svg, runs_over_pages, 0, 2);
    tcase_add_test(svg, refuses_what_a_format_cannot_hold);
    tcase_add_test(svg, colours_a_raster);
    tcase_add_loop_test(svg, can_be_cancelled, 0, 2);
    return suite;
}
