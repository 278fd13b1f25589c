#include "io/text/scanner.h"

#include "predicates/points/points.h"

#include <string.h>

void xio_skip_to_line_end(xio_source *source) {
    do {
        xio_look_ahead(source);
        source->at = xio_line_end(source->at, source->end);
    } while (source->at == source->end && !source->complete);
    xio_look_ahead(source);
}

bool xio_skip_blank_lines(xio_source *source) {
    for (;;) {
        xio_look_ahead(source);
        if (source->at == source->end) {
            return false;
        }
        if (xio_is_blank(*source->at)) {
            source->at++;
        } else if (xio_is_line_end(*source->at)) {
            source->at = xio_after_line_end(source->at, source->end);
            source->line += source->at < source->end;
        } else {
            return true;
        }
    }
}

bool xio_skip_space(xio_source *source) {
    while (xio_skip_blank_lines(source)) {
        if (*source->at != '#') {
            return true;
        }
        xio_skip_to_line_end(source);
    }
    return false;
}

bool xio_refuse_long_line(xio_source *source) {
    return XIO_REFUSE(source,
                      "the line is longer than the limit of %d bytes; put one record on each line, "
                      "or name the format with --from",
                      XTRI_MAX_LINE);
}

bool xio_next_line(xio_source *source, xio_span *line) {
    if (!xio_skip_space(source)) {
        return false;
    }
    *line = (xio_span){source->at, xio_line_end(source->at, source->end)};
    if (xio_length(*line) > XTRI_MAX_LINE) {
        return xio_refuse_long_line(source);
    }
    source->at = line->end;
    const char *comment = memchr(line->begin, '#', xio_length(*line));
    line->end = comment == NULL ? line->end : comment;
    return true;
}

bool xio_expect_line(xio_source *source, xio_span *line, const char *what, size_t done,
                     size_t count) {
    return xio_next_line(source, line) ||
           XIO_REFUSE(
               source,
               "the file ends after %zu of its %zu %s; restore the rest, or correct the count",
               done, count, what);
}

bool xio_expect_end(xio_source *source, const char *what) {
    xio_span line;
    return !xio_next_line(source, &line) ||
           XIO_REFUSE(source, "%s follows the last of the %s; remove it, or correct the count",
                      xio_quote(line).text, what);
}

static bool is_punctuation(char c) {
    return c == ',' || c == ';' || c == '(' || c == ')' || c == '[' || c == ']' || c == '{' ||
           c == '}';
}

xio_span xio_next_token(xio_source *source) {
    const bool more = xio_skip_space(source);
    xio_span token = {source->at, source->at};
    if (more && !is_punctuation(*token.end++)) {
        while (token.end < source->end && xio_length(token) < XTRI_MAX_LINE &&
               !is_punctuation(*token.end) && !xio_is_blank(*token.end) &&
               !xio_is_line_end(*token.end)) {
            token.end++;
        }
    }
    source->at = token.end;
    return token;
}

bool xio_accept(xio_source *source, char punctuation) {
    const bool found = xio_skip_space(source) && *source->at == punctuation;
    source->at += found;
    return found;
}

bool xio_expect(xio_source *source, char punctuation) {
    if (xio_accept(source, punctuation)) {
        return true;
    }
    const xio_span token = xio_next_token(source);
    if (xio_length(token) == 0) {
        return XIO_REFUSE(source, "the file ends where '%c' should follow; restore the rest of it",
                          punctuation);
    }
    return XIO_REFUSE(source, "found %s where '%c' should be; correct it, or check --from",
                      xio_quote(token).text, punctuation);
}

xtri_numeral xio_scan_value(xio_span word, xtri_numbers numbers, xio_value *value) {
    const xtri_numeral verdict =
        xtri_number_scan(&word.begin, word.end, numbers, &value->number, value->rational);
    const bool past_limit =
        verdict == XTRI_NUMERAL_TOO_MANY_DIGITS || verdict == XTRI_NUMERAL_EXPONENT_TOO_BIG;
    return word.begin == word.end || past_limit ? verdict : XTRI_NUMERAL_MALFORMED;
}

bool xio_refuse_numeral(xio_source *source, xio_span word, xtri_numeral verdict) {
    if (xio_length(word) == 0) {
        return XIO_REFUSE(source, "a number is missing; supply it");
    }
    return XIO_REFUSE(source, "%s %s; %s", xio_quote(word).text, xtri_numeral_message(verdict),
                      verdict == XTRI_NUMERAL_OVERFLOW ? "scale the numbers down"
                                                       : "correct or remove it");
}

bool xio_read_value(xio_source *source, xio_span word, xio_value *value) {
    const xtri_numeral verdict = xio_scan_value(word, source->input->numbers, value);
    return verdict == XTRI_NUMERAL_OK || xio_refuse_numeral(source, word, verdict);
}

bool xio_add_point(xio_source *source, xtri_points *points) {
    const xio_value *x = &source->values[0];
    const xio_value *y = &source->values[1];
    return xio_check(
        source, xtri_points_add_numbers(points, &x->number, x->rational, &y->number, y->rational));
}

bool xio_read_point(xio_source *source, xio_span x, xio_span y, xtri_points *points) {
    return xio_read_value(source, x, &source->values[0]) &&
           xio_read_value(source, y, &source->values[1]) && xio_add_point(source, points);
}

static mpq_ptr as_rational(xio_value *value) {
    xtri_number_get(value->rational, &value->number, value->rational);
    return value->rational;
}

bool xio_add_weighted_point(xio_source *source, xio_span weight, xtri_points *points) {
    if (xio_is_one_of(weight, "1")) {
        return xio_add_point(source, points);
    }
    xio_value divisor;
    mpq_init(divisor.rational);
    bool ok = xio_read_value(source, weight, &divisor);
    if (ok && mpq_sgn(as_rational(&divisor)) <= 0) {
        ok = XIO_REFUSE(source,
                        "point %zu has the last coordinate %s, but points are divided by it, so it "
                        "must be positive; write each point as x, y, 1",
                        xtri_points_count(points), xio_quote(weight).text);
    }
    for (int axis = 0; ok && axis < 2; axis++) {
        mpq_ptr coordinate = as_rational(&source->values[axis]);
        mpq_div(coordinate, coordinate, divisor.rational);
    }
    mpq_clear(divisor.rational);
    return ok && xio_check(source, xtri_points_add_rational(points, source->values[0].rational,
                                                            source->values[1].rational));
}

bool xio_read_integer(xio_source *source, xio_span word, int64_t *value) {
    uint64_t natural;
    if (xio_length(word) < 19 && xio_parse_natural(word, &natural)) {
        *value = (int64_t)natural;
        return true;
    }
    xio_value *scratch = &source->values[0];
    const xtri_numeral verdict = xio_scan_value(word, XTRI_NUMBERS_EXACT, scratch);
    if (verdict != XTRI_NUMERAL_OK) {
        return xio_refuse_numeral(source, word, verdict);
    }
    mpq_srcptr exact = as_rational(scratch);
    if (mpz_cmp_ui(mpq_denref(exact), 1) != 0) {
        return XIO_REFUSE(source,
                          "%s is not a whole number; correct it, or check that this is the right "
                          "file",
                          xio_quote(word).text);
    }
    *value = mpz_sizeinbase(mpq_numref(exact), 2) < 63 ? mpz_get_si(mpq_numref(exact))
                                                       : mpq_sgn(exact) * INT64_MAX;
    return true;
}

bool xio_read_count(xio_source *source, xio_span word, const char *what, size_t limit,
                    size_t *count) {
    uint64_t value;
    if (!xio_parse_natural(word, &value)) {
        return XIO_REFUSE(source,
                          "found %s where the number of %s should be; correct it, or check "
                          "--from",
                          xio_quote(word).text, what);
    }
    if (value > limit) {
        return XIO_REFUSE(source, "%s is past the limit of %zu %s; correct the count",
                          xio_quote(word).text, limit, what);
    }
    *count = (size_t)value;
    return true;
}
