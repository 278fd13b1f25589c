/* What the parsers' fuzz targets share. */
#ifndef XTRI_FUZZ_PARSERS_H
#define XTRI_FUZZ_PARSERS_H

#include "io/readers/readers.h"

#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

#define FUZZ_REQUIRE(condition)                                                                    \
    do {                                                                                           \
        if (!(condition)) {                                                                        \
            (void)fprintf(stderr, "%s:%d: not %s\n", __FILE__, __LINE__, #condition);              \
            abort();                                                                               \
        }                                                                                          \
    } while (0)

/* A message has nothing in it that a terminal would act on. */
static inline void fuzz_check_message(const xtri_message *message) {
    FUZZ_REQUIRE(message != NULL && strcmp(message->file, "input") == 0);
    for (const char *at = message->text; *at != '\0'; at++) {
        FUZZ_REQUIRE((unsigned char)*at >= ' ');
    }
}

/* No input this small may be a failure of the machine's. It clears the report. */
static inline bool fuzz_accepted(xtri_status status, xtri_report *report) {
    FUZZ_REQUIRE(status == XTRI_OK || status == XTRI_ERROR_INPUT);
    if (status != XTRI_OK) {
        fuzz_check_message(xtri_report_error(report));
    }
    for (size_t i = 0; xtri_report_note(report, i) != NULL; i++) {
        fuzz_check_message(xtri_report_note(report, i));
    }
    xio_clear_report(report);
    return status == XTRI_OK;
}

/* The first of two leading bytes picks the format ('a' is automatic, and so on in the order of
 * xtri_format), and the second the options ('@' for none). */
static inline xtri_input fuzz_input(const uint8_t *data, size_t size) {
    static const char *const columns[] = {NULL, "2,3", "b,1", "l\xc3\xa4nge,y"};
    const unsigned options = data[1];
    return (xtri_input){.path = "input",
                        .bytes = (const char *)data + 2,
                        .size = size - 2,
                        .format = (xtri_format)((uint8_t)(data[0] - 'a') % (XTRI_FORMAT_CDT + 1)),
                        .columns = columns[options & 3],
                        .numbers = (xtri_numbers)((options >> 2 & 3) % 3),
                        .decimal = "\0.,"[options >> 4 & 3],
                        .keep = (xtri_keep)(size % 5 % 4),
                        .added = {{"z", size % 2 == 0 ? "3" : "b"}},
                        .added_count = size % 7 == 0,
                        .wants_symmetries = size % 3 == 0,
                        .skip = (options & 0xc0) == 0x80,
                        .encoding = (options & 0xc0) == 0xc0 ? "CP1252" : NULL};
}

#endif
