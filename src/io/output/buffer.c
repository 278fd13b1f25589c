/* Text in memory, and numbers as text. */
#include "io/output/writer.h"
#include "predicates/numbers/rounding.h"
#include "predicates/points/points.h"
#include "support/alloc.h"

#include <math.h>
#include <mpfr.h>

enum {
    MOST_ZEROS = 24, /* written out before an exponent is used */
    DOUBLE_BITS = 53,
    DOUBLE_DIGITS = 17
};

char *xio_room(xio_buffer *buffer, size_t count) {
    buffer->failed = buffer->failed || XTRI_RESERVE(buffer->bytes, buffer->capacity,
                                                    buffer->size + count + 1) != XTRI_OK;
    return buffer->failed ? NULL : buffer->bytes + buffer->size;
}

void xio_put_bytes(xio_buffer *buffer, const char *bytes, size_t count) {
    char *at = xio_room(buffer, count);
    if (at != NULL && count > 0) {
        memcpy(at, bytes, count);
        buffer->size += count;
    }
}

void xio_put(xio_buffer *buffer, const char *text) {
    xio_put_bytes(buffer, text, strlen(text));
}

/* Eight digits at a time. A 1 in front keeps the zeros of a later group, and is then overwritten.
 */
static void put_natural(xio_buffer *buffer, uint64_t value) {
    const uint32_t group = 100000000;
    if (value >= group) {
        put_natural(buffer, value / group);
    }
    char *at = xio_room(buffer, XIO_INDEX_ROOM);
    if (at != NULL && value >= group) {
        const char last = at[-1];
        (void)xio_format_index(at - 1, group + (uint32_t)(value % group));
        at[-1] = last;
        buffer->size += 8;
    } else if (at != NULL) {
        buffer->size += (size_t)(xio_format_index(at, (uint32_t)value) - at);
    }
}

void xio_put_integer(xio_buffer *buffer, int64_t value) {
    xio_put(buffer, value < 0 ? "-" : "");
    put_natural(buffer, value < 0 ? 0 - (uint64_t)value : (uint64_t)value);
}

static void put_big_integer(xio_buffer *buffer, const mpz_t value) {
    char *at = xio_room(buffer, mpz_sizeinbase(value, 10) + 2);
    if (at != NULL) {
        buffer->size += strlen(mpz_get_str(at, 10, value));
    }
}

/* Opens a gap at `position`, and fills it with `text` and then zeros. */
static void insert(xio_buffer *buffer, size_t position, size_t gap, const char *text) {
    if (xio_room(buffer, gap) != NULL) {
        char *at = buffer->bytes + position;
        memmove(at + gap, at, buffer->size - position);
        memset(at, '0', gap);
        for (; *text != '\0'; text++) {
            *at++ = *text;
        }
        buffer->size += gap;
    }
}

/* Multiplies the integer that the buffer holds from `start` on, which is not 0, by 10^exponent. */
static void scale_digits(xio_buffer *buffer, size_t start, long exponent) {
    if (buffer->failed || buffer->bytes == NULL) {
        return;
    }
    start += buffer->bytes[start] == '-';
    for (; buffer->bytes[buffer->size - 1] == '0'; buffer->size--) {
        exponent++;
    }
    const long digits = (long)(buffer->size - start);
    const long whole = digits + exponent; /* digits before the point */
    if (exponent > MOST_ZEROS || whole < -MOST_ZEROS) {
        insert(buffer, start + 1, digits > 1, digits > 1 ? "." : "");
        xio_put(buffer, "e");
        xio_put_integer(buffer, whole - 1);
    } else if (exponent >= 0) {
        insert(buffer, buffer->size, (size_t)exponent, "");
    } else if (whole > 0) {
        insert(buffer, start + (size_t)whole, 1, ".");
    } else {
        insert(buffer, start, (size_t)(2 - whole), "0.");
    }
}

void xio_put_double(xio_buffer *buffer, double value) {
    const size_t start = buffer->size;
    xio_put_bytes(buffer, "-", value < 0);
    if (value == 0 || !isfinite(value)) {
        xio_put(buffer, value == 0 ? "0" : isnan(value) ? "nan" : "inf");
        return;
    }
    int exponent;
    put_natural(buffer, xtri_shortest_decimal(value, &exponent));
    scale_digits(buffer, start, exponent);
}

/* False, with nothing written, unless the denominator divides a power of ten. */
static bool put_decimal(xio_buffer *buffer, const mpq_t value) {
    const mp_bitcnt_t twos = mpz_scan1(mpq_denref(value), 0);
    /* A factor of 5 takes under 7/3 bits, so most denominators show at once that they lack some. */
    const size_t least = (mpz_sizeinbase(mpq_denref(value), 2) - twos - 1) * 3 / 7;
    const size_t tried = least < XTRI_LAST_POWER_OF_FIVE ? least : XTRI_LAST_POWER_OF_FIVE;
    if (!mpz_divisible_ui_p(mpq_denref(value), xtri_powers_of_five[tried])) {
        return false;
    }
    mpz_t rest;
    mpz_t five;
    mpz_init(rest);
    mpz_init_set_ui(five, 5);
    mpz_tdiv_q_2exp(rest, mpq_denref(value), twos);
    const mp_bitcnt_t fives = mpz_remove(rest, rest, five);
    const mp_bitcnt_t places = twos > fives ? twos : fives;
    const bool decimal = mpz_cmp_ui(rest, 1) == 0;
    if (decimal) {
        mpz_pow_ui(rest, five, places - fives);
        mpz_mul(rest, rest, mpq_numref(value));
        mpz_mul_2exp(rest, rest, places - twos);
        const size_t start = buffer->size;
        put_big_integer(buffer, rest);
        scale_digits(buffer, start, -(long)places);
    }
    mpz_clears(rest, five, NULL);
    return decimal;
}

void xio_put_rounded(xio_buffer *buffer, const mpq_t value) {
    MPFR_DECL_INIT(rounded, DOUBLE_BITS);
    (void)mpfr_set_q(rounded, value, MPFR_RNDN);
    char digits[DOUBLE_DIGITS + 2];
    mpfr_exp_t exponent;
    (void)mpfr_get_str(digits, &exponent, 10, DOUBLE_DIGITS, rounded, MPFR_RNDN);
    const size_t start = buffer->size;
    xio_put(buffer, digits);
    scale_digits(buffer, start, exponent - DOUBLE_DIGITS);
    buffer->rounded = true;
}

void xio_put_rational(xio_buffer *buffer, const mpq_t value, xio_fractions fractions) {
    if (mpq_sgn(value) == 0) {
        xio_put(buffer, "0");
        return;
    }
    if (fractions != XIO_FRACTIONS_ALWAYS && put_decimal(buffer, value)) {
        return;
    }
    if (fractions == XIO_FRACTIONS_ROUNDED) {
        xio_put_rounded(buffer, value);
        return;
    }
    const char *quote = fractions == XIO_FRACTIONS_QUOTED ? "\"" : "";
    xio_put(buffer, quote);
    put_big_integer(buffer, mpq_numref(value));
    if (mpz_cmp_ui(mpq_denref(value), 1) != 0) {
        xio_put(buffer, "/");
        put_big_integer(buffer, mpq_denref(value));
    }
    xio_put(buffer, quote);
}

void xio_put_coordinate(xio_buffer *buffer, const xtri_points *points, size_t coordinate,
                        xio_fractions fractions) {
    const xtri_number number = xtri_points_number(points, coordinate);
    if (number.exponent == XTRI_FORM_DOUBLE && fabs(number.nearest) < 0x1p63 &&
        number.nearest == (double)(int64_t)number.nearest) {
        xio_put_integer(buffer, (int64_t)number.nearest);
    } else if (number.exponent != XTRI_FORM_DOUBLE && number.exponent != XTRI_FORM_RATIONAL &&
               number.mantissa != 0 && fractions != XIO_FRACTIONS_ALWAYS) {
        const size_t start = buffer->size;
        xio_put(buffer, signbit(number.nearest) ? "-" : "");
        put_natural(buffer, number.mantissa);
        scale_digits(buffer, start, number.exponent);
    } else if (number.exponent == XTRI_FORM_RATIONAL) {
        xio_put_rational(buffer, xtri_points_rational(points, &number), fractions);
    } else {
        mpq_t value;
        mpq_init(value);
        xtri_points_coordinate(points, coordinate, value);
        xio_put_rational(buffer, value, fractions);
        mpq_clear(value);
    }
}

static void put_turn(xio_buffer *buffer, const xtri_points *points, size_t point,
                     const char *between, xio_fractions fractions) {
    double xy[2] = {0, 0};
    (void)xtri_points_get_doubles(points, (xtri_index)point, xy);
    mpq_t value;
    mpq_init(value);
    for (int axis = 0; axis < 2; axis++) {
        xio_put(buffer, axis == 1 ? between : "");
        mpq_set_d(value, xy[axis]);
        if (xy[axis] == floor(xy[axis]) || fractions == XIO_FRACTIONS_ALWAYS) {
            xio_put_rational(buffer, value, fractions);
        } else {
            xio_put_rounded(buffer, value);
        }
    }
    /* Only the quarter turns have rational coordinates. */
    xtri_points_coordinate(points, 2 * point, value);
    mpq_mul_2exp(value, value, 2);
    buffer->rounded = buffer->rounded || mpz_cmp_ui(mpq_denref(value), 1) != 0;
    mpq_clear(value);
}

void xio_put_point(xio_buffer *buffer, const xtri_points *points, size_t point, const char *between,
                   xio_fractions fractions) {
    if (points->turns) {
        put_turn(buffer, points, point, between, fractions);
        return;
    }
    xio_put_coordinate(buffer, points, 2 * point, fractions);
    xio_put(buffer, between);
    xio_put_coordinate(buffer, points, 2 * point + 1, fractions);
}
