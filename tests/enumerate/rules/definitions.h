/* Unused points, symmetries and certificates by their definitions, for small sets. */
#ifndef TESTS_ENUMERATE_RULES_DEFINITIONS_H
#define TESTS_ENUMERATE_RULES_DEFINITIONS_H

#include "reference/oracle.h"

enum {
    TEST_MOST_SYMMETRIES = 24
};

/* In printed form, with zeros after it, so that memcmp compares two. */
typedef struct test_member {
    xtri_index size;
    xtri_index corner[3 * ORACLE_MAX_POINTS];
} test_member;

typedef struct test_members {
    test_member *items;
    size_t count;
} test_members;

void test_members_add(test_members *list, const xtri_index *triangles, size_t size);
void test_members_sort(test_members *list);
/* The position in a sorted list, or SIZE_MAX. */
size_t test_members_find(const test_members *list, const test_member *member);

/* The sorted triangulations under the rules, but for regularity and symmetry. */
test_members test_triangulations(const oracle_set *set, const xtri_family_rules *rules);

typedef struct test_group {
    size_t order;
    xtri_index image[TEST_MOST_SYMMETRIES][ORACLE_MAX_POINTS];
} test_group;

/* The symmetries of a set that has a triangulation. Those of turns are isometries. */
test_group test_symmetries(const oracle_set *set, const xtri_family_rules *rules);
test_member test_image(const oracle_set *set, const xtri_index *image, const test_member *member);

/* Aborts unless the certificate proves what it says, and returns whether that is regularity. */
bool test_check_certificate(const xtri_points *points, const xtri_index *triangles, size_t size,
                            const xtri_certificate *certificate);

#endif
