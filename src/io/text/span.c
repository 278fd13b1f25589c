#include "io/text/span.h"

#include "support/alloc.h"

#include "support/utf8.h"

#include <string.h>

const char *xio_line_end(const char *at, const char *end) {
    while (at < end && !xio_is_line_end(*at)) {
        at++;
    }
    return at;
}

xio_span xio_span_of(const char *text) {
    return (xio_span){text, text + strlen(text)};
}

char *xio_copy_text(xio_span text) {
    char *copy = xtri_alloc_zeroed(xio_length(text) + 1, 1);
    return copy == NULL ? NULL : memcpy(copy, text.begin, xio_length(text));
}

xio_span xio_trim(xio_span span) {
    while (span.begin < span.end && xio_is_blank(span.begin[0])) {
        span.begin++;
    }
    while (span.begin < span.end && xio_is_blank(span.end[-1])) {
        span.end--;
    }
    return span;
}

bool xio_contains(xio_span span, const char *text) {
    const size_t length = strlen(text);
    while (xio_length(span) >= length) {
        const char *found = memchr(span.begin, text[0], xio_length(span) - length + 1);
        if (found == NULL || memcmp(found, text, length) == 0) {
            return found != NULL;
        }
        span.begin = found + 1;
    }
    return false;
}

bool xio_same(xio_span a, xio_span b) {
    if (xio_length(a) != xio_length(b)) {
        return false;
    }
    for (size_t i = 0; i < xio_length(a); i++) {
        const int case_bit = xio_is_letter(a.begin[i]) ? 'a' - 'A' : 0;
        if ((a.begin[i] | case_bit) != (b.begin[i] | case_bit)) {
            return false;
        }
    }
    return true;
}

bool xio_is_one_of(xio_span span, const char *list) {
    for (;;) {
        const xio_span entry = {list, list + strcspn(list, "|")};
        if (xio_same(span, entry)) {
            return true;
        }
        if (*entry.end == '\0') {
            return false;
        }
        list = entry.end + 1;
    }
}

bool xio_starts_with(xio_span span, const char *prefix) {
    const xio_span wanted = xio_span_of(prefix);
    return xio_length(span) >= xio_length(wanted) &&
           xio_same((xio_span){span.begin, span.begin + xio_length(wanted)}, wanted);
}

bool xio_next_word(xio_span *line, xio_span *word) {
    const char *at = line->begin;
    while (at < line->end && xio_is_blank(*at)) {
        at++;
    }
    word->begin = at;
    while (at < line->end && !xio_is_blank(*at)) {
        at++;
    }
    word->end = line->begin = at;
    return word->begin < word->end;
}

size_t xio_split_words(xio_span line, xio_span *words, size_t room) {
    size_t count = 0;
    for (xio_span word; xio_next_word(&line, &word); count++) {
        if (count < room) {
            words[count] = word;
        }
    }
    return count;
}

bool xio_parse_natural(xio_span word, uint64_t *value) {
    uint64_t sum = 0;
    for (const char *at = word.begin; at < word.end; at++) {
        if (!xio_is_digit(*at)) {
            return false;
        }
        sum = sum >= UINT64_MAX / 10 ? UINT64_MAX : sum * 10 + (uint64_t)(*at - '0');
    }
    *value = sum;
    return word.begin < word.end;
}

size_t xio_character_length(xio_span span) {
    return xtri_character_length(span.begin, xio_length(span));
}
