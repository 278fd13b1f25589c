#include "enumerate/product/optima.h"

#include "support/alloc.h"
#include "triangulation/concyclic/elimination.h"

#include <string.h>

enum {
    LIMBS_BETWEEN_REPORTS = 1 << 20
};

void xtri_optima_counter_init(xtri_optima_counter *counter, xtri_context *context,
                              const xtri_sites *sites) {
    counter->context = context;
    counter->counts[0] = counter->counts[1] = (xtri_state_counts){0};
    counter->budget = 0;
    counter->unreported_work = 0;
    xtri_kernel_init(&counter->kernel, sites);
    mpz_init(counter->count);
    xtri_arena_init(&counter->scratch);
}

void xtri_optima_counter_clear(xtri_optima_counter *counter) {
    for (size_t i = 0; i < 2; i++) {
        for (size_t j = 0; j < counter->counts[i].ready; j++) {
            mpz_clear(counter->counts[i].chains[j]);
        }
        free(counter->counts[i].chains);
    }
    xtri_kernel_clear(&counter->kernel, counter->context);
    mpz_clear(counter->count);
    xtri_arena_clear(&counter->scratch);
}

/* After a step whose numbers took so many limbs. Two steps are held at a time. */
static xtri_status account(xtri_optima_counter *counter, size_t limbs) {
    counter->unreported_work += limbs;
    if (counter->unreported_work < LIMBS_BETWEEN_REPORTS) {
        return XTRI_OK;
    }
    counter->unreported_work = 0;
    if (counter->budget == 0) {
        counter->budget = xtri_context_budget(counter->context);
    }
    if (2 * limbs * sizeof(mp_limb_t) > counter->budget) {
        return XTRI_FAIL(counter->context, XTRI_ERROR_BUDGET,
                         "counting the optima of a cell with %lu corners needs more memory",
                         (unsigned long)counter->corners);
    }
    return xtri_context_report(counter->context, "counting the optima of a cell", counter->steps,
                               counter->corners - 2);
}

/* Watches the elimination, and keeps the number of best chains that end in each state. */
static xtri_status count_chains(void *data, const xtri_chain_state *states, size_t count) {
    xtri_optima_counter *counter = data;
    const xtri_state_counts *before = &counter->counts[counter->steps % 2];
    xtri_state_counts *now = &counter->counts[++counter->steps % 2];
    XTRI_RETURN_ON_ERROR(XTRI_RESERVE(now->chains, now->capacity, count));
    for (; now->ready < count; now->ready++) {
        mpz_init(now->chains[now->ready]);
    }
    size_t limbs = 0;
    for (size_t i = 0; i < count; i++) {
        const xtri_index *from = states[i].from;
        if (from[0] == XTRI_NONE) {
            mpz_set_ui(now->chains[i], 1);
        } else if (from[1] == XTRI_NONE) {
            mpz_set(now->chains[i], before->chains[from[0]]);
        } else {
            mpz_add(now->chains[i], before->chains[from[0]], before->chains[from[1]]);
        }
        limbs += mpz_size(now->chains[i]);
    }
    return account(counter, limbs);
}

static xtri_status keep_number(mpz_t kept, const mpz_t number, xtri_arena *arena) {
    const size_t size = mpz_size(number);
    mp_limb_t *limbs = XTRI_TAKE(arena, size, mp_limb_t);
    if (limbs == NULL) {
        return XTRI_ERROR_MEMORY;
    }
    memcpy(limbs, mpz_limbs_read(number), size * sizeof *limbs);
    mpz_roinit_n(kept, limbs, (mp_size_t)size);
    return XTRI_OK;
}

/* Sets the count, and the parts unless they are NULL. */
static xtri_status add_up(xtri_optima_counter *counter, const xtri_elimination *found,
                          xtri_optima_part *parts, xtri_arena *arena) {
    mp_limb_t limb = 1;
    const mpz_t one = MPZ_ROINIT_N(&limb, 1);
    const xtri_state_counts *last = &counter->counts[counter->steps % 2];
    mpz_set_ui(counter->count, 0);
    for (xtri_index i = 0; i < found->count; i++) {
        const xtri_index *state = found->optimal[i].state;
        mpz_srcptr second = state[1] != XTRI_NONE ? last->chains[state[1]] : one;
        mpz_addmul(counter->count, state[0] != XTRI_NONE ? last->chains[state[0]] : one, second);
        if (parts == NULL) {
            continue;
        }
        parts[i].split = found->optimal[i].split;
        for (size_t half = 0; half < 2; half++) {
            parts[i].ear[half] =
                state[half] != XTRI_NONE ? found->states[state[half]].ear : XTRI_NONE;
        }
        XTRI_RETURN_ON_ERROR(keep_number(parts[i].chains, second, arena));
        XTRI_RETURN_ON_ERROR(keep_number(parts[i].end, counter->count, arena));
    }
    return XTRI_OK;
}

/* Everything but the contents of the parts. */
static xtri_status keep_optima(const xtri_optima_counter *counter, xtri_ring *ring,
                               xtri_index part_count, xtri_arena *arena, xtri_optima **kept,
                               xtri_optima_part **parts) {
    *kept = XTRI_TAKE(arena, 1, xtri_optima);
    *parts = XTRI_TAKE(arena, part_count, xtri_optima_part);
    if (*kept == NULL || *parts == NULL) {
        return XTRI_ERROR_MEMORY;
    }
    XTRI_RETURN_ON_ERROR(xtri_ring_rank_sides(ring, arena));
    **kept = (xtri_optima){.ring = {NULL, ring->corner, ring->count, ring->side_rank},
                           .parts = *parts,
                           .part_count = part_count};
    return keep_number((*kept)->count, counter->count, arena);
}

static xtri_status keep_power_of_two(mpz_t kept, xtri_index exponent, xtri_arena *arena) {
    mpz_t power;
    mpz_init(power);
    mpz_setbit(power, exponent);
    const xtri_status status = keep_number(kept, power, arena);
    mpz_clear(power);
    return status;
}

/* Every split of a regular polygon wins, and so does each of the 2^(m - 2) chains in a half of m
 * sides. That makes the n 2^(n - 5) of Lemma 12. */
static xtri_status find_regular_optima(xtri_optima_counter *counter, xtri_ring *ring,
                                       xtri_arena *arena, const xtri_optima **optima) {
    mpz_set_ui(counter->count, ring->count);
    mpz_mul_2exp(counter->count, counter->count, ring->count - 5);
    if (arena == NULL) {
        return XTRI_OK;
    }
    xtri_split *splits = XTRI_TAKE(&counter->scratch, ring->count, xtri_split);
    if (splits == NULL) {
        return XTRI_ERROR_MEMORY;
    }
    xtri_optima *kept;
    xtri_optima_part *parts;
    XTRI_RETURN_ON_ERROR(
        keep_optima(counter, ring, xtri_ring_splits(ring, splits), arena, &kept, &parts));
    for (xtri_index i = 0; i < kept->part_count; i++) {
        parts[i] = (xtri_optima_part){
            .split = splits[i], .ear = {splits[i].half[0].start + 1, splits[i].half[1].start + 1}};
    }
    kept->is_regular = true;
    *optima = kept;
    const xtri_index choices = ring->count / 2 - 2;
    XTRI_RETURN_ON_ERROR(keep_power_of_two(parts->chains, choices, arena));
    return keep_power_of_two(parts->end, 2 * choices, arena);
}

xtri_status xtri_optima_find(xtri_optima_counter *counter, const xtri_index *corners,
                             xtri_index count, xtri_arena *arena, const xtri_optima **optima) {
    xtri_ring ring = {&counter->kernel, corners, count, NULL};
    if (arena != NULL) {
        *optima = NULL;
    }
    if (count == 4) {
        const bool tied = xtri_ring_compare_chords(&ring, (xtri_arc){0, 2}, (xtri_arc){1, 2}) == 0;
        mpz_set_ui(counter->count, tied ? 2 : 1);
        return XTRI_OK;
    }
    xtri_arena_clear(&counter->scratch);
    if (xtri_ring_is_regular(&ring)) {
        return find_regular_optima(counter, &ring, arena, optima);
    }
    counter->steps = 0;
    counter->corners = count;
    xtri_elimination found;
    XTRI_RETURN_ON_ERROR(xtri_eliminate(&ring, &counter->scratch, count_chains, counter, &found));
    XTRI_RETURN_ON_ERROR(add_up(counter, &found, NULL, NULL));
    if (arena == NULL || mpz_cmp_ui(counter->count, 1) == 0) {
        return XTRI_OK;
    }
    xtri_optima *kept;
    xtri_optima_part *parts;
    XTRI_RETURN_ON_ERROR(keep_optima(counter, &ring, found.count, arena, &kept, &parts));
    *optima = kept;
    return add_up(counter, &found, parts, arena);
}
