/* Says how long a listing will be, by counting its family on the side. That happens before lines go
 * to a terminal, and otherwise only once the listing has run for a while. */
#include "cli/commands/enumerate.h"

#include "support/context.h"

#include <math.h>
#include <string.h>
#include <unistd.h>

enum {
    SECONDS_BEFORE_COUNTING = 2,
    SECONDS_FOR_COUNTING = 1,
    SECONDS_TO_READ_WARNING = 3,
    BYTES_FOR_COUNTING = 128 << 20,
    LOWER_BOUND_ORDER = 3,
    FLOODING_LINES = 10000,
    DAY = 24 * 60 * 60
};

/* The triangulations to be listed. */
typedef struct estimate {
    double digits; /* the decimal logarithm; -INFINITY for none */
    bool is_lower_bound;
} estimate;

static bool is_before_deadline(void *deadline, const char *phase, uint64_t done, uint64_t total) {
    (void)phase, (void)done, (void)total;
    return xtri_seconds() < *(const double *)deadline;
}

/* Counts call->family, or else those of an order. */
static bool count_briefly(const cli_call *call, uint32_t order, mpz_t count) {
    double deadline = xtri_seconds() + SECONDS_FOR_COUNTING;
    xtri_context *context = NULL;
    xtri_family *narrower = NULL;
    xtri_status status = xtri_context_new(&context);
    xtri_context_set_memory(context, BYTES_FOR_COUNTING);
    xtri_context_set_progress(context, is_before_deadline, &deadline);
    if (status == XTRI_OK && order != call->order) {
        status = xtri_family_new(context, call->points, call->domain, call->family_kind, order,
                                 &narrower);
    }
    if (status == XTRI_OK) {
        status = xtri_count(context, narrower != NULL ? narrower : call->family, count);
    }
    xtri_family_free(narrower);
    xtri_context_free(context);
    return status == XTRI_OK;
}

static estimate estimate_listing(const cli_forecast *self) {
    const cli_call *call = self->call;
    mpz_t count;
    mpz_init(count);
    const bool is_lower_bound = !count_briefly(call, call->order, count);
    if (is_lower_bound && call->order > LOWER_BOUND_ORDER && call->up_to == XTRI_UP_TO_NOTHING &&
        call->family_kind == XTRI_FAMILY_ALL) {
        (void)count_briefly(call, LOWER_BOUND_ORDER, count);
    }
    long exponent;
    const double fraction = mpz_get_d_2exp(&exponent, count);
    mpz_clear(count);
    const double digits =
        log10(fraction / self->selection.shard_count) + (double)exponent * log10(2);
    const double limit =
        self->selection.limit == XTRI_NO_LIMIT ? INFINITY : log10((double)self->selection.limit);
    return (estimate){fmin(digits, limit), is_lower_bound && digits < limit};
}

typedef struct amount_text {
    char text[48];
} amount_text;

static amount_text describe(double digits, bool is_lower_bound) {
    amount_text amount;
    const char *bound = is_lower_bound ? "over" : "about";
    if (digits < 9) {
        (void)snprintf(amount.text, sizeof amount.text, "%s %.0f", bound, pow(10, digits));
    } else {
        (void)snprintf(amount.text, sizeof amount.text, "%s 10^%.0f", bound,
                       is_lower_bound ? floor(digits) : digits);
    }
    return amount;
}

static void warn_if_hopeless(cli_forecast *self, double members_per_second) {
    const estimate members = estimate_listing(self);
    const double day_digits = members.digits - log10(members_per_second * DAY);
    if (day_digits > 0) {
        const bool years = day_digits > 3;
        cli_note("this looks hopeless: %s triangulations take %s %s at this rate; --limit, --order "
                 "or --shard would help, and 'count' and 'sample' need no listing",
                 describe(members.digits, members.is_lower_bound).text,
                 describe(day_digits - (years ? log10(365) : 0), members.is_lower_bound).text,
                 years ? "years" : "days");
    }
    if (!members.is_lower_bound && members.digits < 19) {
        self->total = (uint64_t)(pow(10, members.digits) + 0.5);
    }
}

static bool report(void *data, const char *phase, uint64_t done, uint64_t total) {
    cli_forecast *self = data;
    if (strcmp(phase, XTRI_PHASE_LISTING) != 0) {
        self->start = xtri_seconds();
        return cli_progress(NULL, phase, done, total);
    }
    const double seconds = self->is_made ? 0 : xtri_seconds() - self->start;
    if (seconds > SECONDS_BEFORE_COUNTING && done > 0) {
        self->is_made = true;
        warn_if_hopeless(self, (double)done / seconds);
    }
    return cli_progress(NULL, phase, done, done < self->total ? self->total : 0);
}

static void warn_of_flood(const cli_forecast *self) {
    const estimate lines = estimate_listing(self);
    if (lines.digits > log10(FLOODING_LINES)) {
        cli_note("%s lines will follow in %d seconds; press Ctrl-C, and add --limit N, --quiet or "
                 "-o FILE",
                 describe(lines.digits, lines.is_lower_bound).text, SECONDS_TO_READ_WARNING);
        (void)sleep(SECONDS_TO_READ_WARNING);
    }
}

void cli_forecast_listing(cli_forecast *forecast, cli_call *call, const cli_listing *listing) {
    *forecast = (cli_forecast){.call = call, .selection = listing->selection};
    if (listing->selection.limit <= FLOODING_LINES || call->picture != NULL) {
        return;
    }
    if (!listing->quiet && call->output_path == NULL && isatty(STDOUT_FILENO)) {
        warn_of_flood(forecast);
    }
    forecast->start = xtri_seconds();
    xtri_context_set_progress(call->context, report, forecast);
}
