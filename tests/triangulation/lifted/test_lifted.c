/* Liftings against a brute-force lower hull, and large ones against what they must reduce to. */
#include "support/faults.h"
#include "triangulation/lifted/draw.h"

#include <string.h>

START_TEST(small_liftings_equal_the_lower_hull) {
    xtri_context *context = context_for(XTRI_ALGORITHM_AUTO);
    size_t with_hidden = 0, with_flat_faces = 0;
    for (uint64_t seed = 0; seed < 800; seed++) {
        lower_hull hull;
        lower_hull_draw(&hull, seed, (xtri_lift)(seed % 2));
        const xtri_ties ties = (xtri_ties)(seed / 2 % 2);
        xtri_index wanted[3 * ORACLE_MAX_TRIANGLES];
        const size_t size = lower_hull_triangles(&hull, ties, wanted);
        xtri_triangulation *result;
        xtri_context_set_ties(context, ties);
        EXPECT(xtri_triangulate_lifted(context, hull.points, hull.values, hull.lift, &result) ==
               XTRI_OK);
        if (!has_triangles(result, wanted, size)) {
            ck_abort_msg("seed %d: %s", (int)seed, oracle_describe(&hull.set));
        }
        size_t count;
        const xtri_index *hidden = xtri_triangulation_hidden(result, &count);
        uint32_t mask = 0;
        for (size_t i = 0; size > 0 && i < count; i++) {
            EXPECT(mask >> hidden[i] == 0);
            mask |= UINT32_C(1) << hidden[i];
        }
        EXPECT(mask == hull.hidden);
        with_hidden += mask != 0;
        with_flat_faces += hull.face_count > 1 && size > hull.face_count;
        xtri_triangulation_free(result);
        lower_hull_clear(&hull);
    }
    ck_assert(with_hidden > 150 && with_flat_faces > 100);
    xtri_context_free(context);
}
END_TEST

/* Scaling the points by s and the weights by s^2 changes nothing, and nor does moving the points or
 * adding to the weights. Each form takes other stages of the predicate than small integers do. */
static xtri_triangulation *weigh(const scene *s, const int64_t *weights, size_t form,
                                 xtri_points **points) {
    static const char *const formats[][2] = {
        {"%lld", "%lld"},         {"%llde-3", "%llde-6"},      {"%llde-13", "%llde-26"},
        {"%lld/7", "%lld/49"},    {"%llde200", "%llde400"},    {"%llde-200", "%llde-400"},
        {"1%030lld", "1%030lld"}, {"0x%llxp-40", "0x%llxp-80"}};
    xtri_values *values;
    xtri_triangulation *result;
    EXPECT(xtri_points_new(points) == XTRI_OK && xtri_values_new(&values) == XTRI_OK);
    for (size_t i = 0; i < s->count; i++) {
        char text[3][48];
        for (size_t k = 0; k < 3; k++) {
#pragma GCC diagnostic ignored "-Wformat-nonliteral"
            (void)snprintf(text[k], sizeof text[k], formats[form][k / 2],
                           (long long)(k < 2 ? s->xy[2 * i + k] : weights[i]));
        }
        EXPECT(xtri_points_add_text(*points, text[0], text[1], XTRI_NUMBERS_EXACT) == XTRI_OK &&
               xtri_values_add_text(values, text[2], XTRI_NUMBERS_EXACT) == XTRI_OK);
    }
    EXPECT(xtri_triangulate_lifted(NULL, *points, values, XTRI_LIFT_WEIGHTS, &result) == XTRI_OK);
    xtri_values_free(values);
    return result;
}

START_TEST(the_form_of_the_numbers_changes_nothing) {
    enum {
        COUNT = 1500
    };
    xtri_random random = {test_seed((uint64_t)_i)};
    scene s = {0};
    int64_t weights[COUNT], heights[COUNT];
    for (size_t i = 0; i < COUNT; i++) {
        const int64_t x = draw_below(&random, 40), y = draw_below(&random, 40);
        scene_add(&s, x, y);
        weights[i] = _i == 0 ? 7 : draw_below(&random, 3 * _i);
        heights[i] = x * x + y * y - weights[i];
    }
    xtri_points *plain = scene_points(&s);
    xtri_values *values;
    xtri_triangulation *wanted;
    ck_assert_ok(xtri_values_new(&values));
    ck_assert_ok(xtri_values_add_integers(values, heights, COUNT));
    ck_assert_ok(_i == 0
                     ? xtri_triangulate(NULL, plain, NULL, &wanted)
                     : xtri_triangulate_lifted(NULL, plain, values, XTRI_LIFT_HEIGHTS, &wanted));
    for (size_t form = 0; form < 8; form++) {
        xtri_points *points;
        xtri_triangulation *result = weigh(&s, weights, form, &points);
        ck_assert_msg(are_equal(result, wanted), "form %zu", form);
        xtri_triangulation_free(result);
        xtri_points_free(points);
    }
    xtri_triangulation_free(wanted);
    xtri_values_free(values);
    xtri_points_free(plain);
    scene_clear(&s);
}
END_TEST

/* The middle of a square's diagonal is on the corners' plane, or nearer to it than doubles tell. */
START_TEST(rounded_heights_do_not_decide) {
    const char *const middles[] = {"0.29999999999999999999", "0.3", "0.30000000000000000001"};
    for (size_t i = 0; i < 3; i++) {
        const char *const heights[] = {"0.1", "0.2", "0.5", "0.4", middles[i]};
        xtri_points *points;
        xtri_values *values;
        xtri_triangulation *result;
        EXPECT(xtri_points_new(&points) == XTRI_OK && xtri_values_new(&values) == XTRI_OK);
        ck_assert_ok(
            xtri_points_add_integers(points, (int64_t[]){0, 0, 2, 0, 2, 2, 0, 2, 1, 1}, 5));
        for (size_t k = 0; k < 5; k++) {
            ck_assert_ok(xtri_values_add_text(values, heights[k], XTRI_NUMBERS_EXACT));
        }
        ck_assert_ok(xtri_triangulate_lifted(NULL, points, values, XTRI_LIFT_HEIGHTS, &result));
        ck_assert_uint_eq(xtri_triangulation_size(result), i < 2 ? 4 : 2);
        xtri_triangulation_free(result);
        xtri_values_free(values);
        xtri_points_free(points);
    }
}
END_TEST

static xtri_status lift_once(void *data) {
    const lower_hull *hull = data;
    xtri_triangulation *result;
    const xtri_status status =
        xtri_triangulate_lifted(NULL, hull->points, hull->values, hull->lift, &result);
    xtri_triangulation_free(result);
    return status;
}

START_TEST(failures_are_reported) {
    for (uint64_t seed = 0; seed < 30; seed++) {
        lower_hull hull;
        lower_hull_draw(&hull, seed, (xtri_lift)(seed % 2));
        (void)test_fail_each_allocation(lift_once, &hull);
        xtri_context *context = context_for(XTRI_ALGORITHM_AUTO);
        xtri_triangulation *result;
        ck_assert_ok(xtri_values_add_integers(hull.values, &(int64_t){0}, 1));
        ck_assert_int_eq(
            xtri_triangulate_lifted(context, hull.points, hull.values, hull.lift, &result),
            XTRI_ERROR_ARGUMENT);
        ck_assert_ptr_nonnull(strstr(xtri_context_message(context), "points but"));
        xtri_context_free(context);
        lower_hull_clear(&hull);
    }
}
END_TEST

Suite *test_suite(void) {
    Suite *suite = suite_create("lifted");
    TCase *all = test_add_case(suite, "all");
    tcase_add_test(all, small_liftings_equal_the_lower_hull);
    tcase_add_loop_test(all, the_form_of_the_numbers_changes_nothing, 0, 3);
    tcase_add_test(all, rounded_heights_do_not_decide);
    tcase_add_test(all, failures_are_reported);
    return suite;
}
