/* Members one at a time, listed or drawn. Resuming a task retraces its path, so an iterator fetches
 * a batch of members at once. The batches double in size, which keeps the first few members cheap.
 */
#include "enumerate/listing/worker.h"
#include "enumerate/product/product.h"
#include "enumerate/recurrence/solver.h"
#include "enumerate/unused/unused.h"
#include "support/alloc.h"

#include <string.h>

/* A batch has at most this many, and one more member. */
enum {
    LISTED_TRIANGLES = 1 << 18,
    DRAWN_TRIANGLES = 1 << 14
};

/* After this many draws that were all rejected, a listing tells whether any can be accepted. */
enum {
    DOUBTFUL_DRAWS = 4096
};

struct xtri_iterator {
    xtri_worker worker;
    uint64_t limit;
    xtri_status failure;
    xtri_status (*sample)(void *state, xtri_random *random, xtri_emitter *emitter); /* or NULL */
    xtri_random random;

    uint64_t rejected; /* draws; until one is accepted they are made one at a time */

    xtri_index *batch;                /* for each member, its size and then its corners */
    size_t capacity, filled, yielded; /* in words */
    size_t size;                      /* of the last member that was yielded */
};

static bool collect(void *data, unsigned worker, const xtri_index *triangles, size_t size) {
    (void)worker;
    xtri_iterator *self = data;
    self->batch[self->filled++] = (xtri_index)size;
    memcpy(&self->batch[self->filled], triangles, 3 * size * sizeof *triangles);
    self->filled += 3 * size;
    return true;
}

static xtri_status fetch(xtri_iterator *self) {
    xtri_worker *worker = &self->worker;
    const size_t size = worker->family->size;
    uint64_t count = (self->sample != NULL ? DRAWN_TRIANGLES : LISTED_TRIANGLES) / size;
    count = 1 + (count < worker->visited ? count : worker->visited);
    count = count < self->limit - worker->visited ? count : self->limit - worker->visited;
    XTRI_RETURN_ON_ERROR(XTRI_RESERVE(self->batch, self->capacity, (1 + 3 * size) * count));
    if (self->sample == NULL) {
        return xtri_worker_run(worker, count);
    }
    uint64_t accepted = count;
    for (uint64_t i = 0; i < count && !xtri_worker_stopped(worker); i++) {
        XTRI_RETURN_ON_ERROR(self->sample(worker->state, &self->random, worker->emitter));
    }
    XTRI_RETURN_ON_ERROR(xtri_emitter_settle(worker->emitter, &accepted));
    worker->visited += accepted;
    self->rejected += count - accepted;
    if (accepted > 0 && self->filled == 0) { /* there was nothing to draw */
        self->limit = worker->visited;
    }
    return XTRI_OK;
}

/* Forced edges can leave a family no regular member. */
static xtri_status settle_doubt(xtri_context *context, xtri_iterator *self) {
    if (self->worker.visited > 0 || self->rejected != DOUBTFUL_DRAWS) {
        return XTRI_OK;
    }
    uint64_t members = 0;
    XTRI_RETURN_ON_ERROR(xtri_enumerate(context, self->worker.family, &(xtri_selection){0, 1, 1},
                                        NULL, NULL, &members));
    self->limit = members > 0 ? self->limit : 0;
    return XTRI_OK;
}

/* Leaves the batch empty at the end. */
static xtri_status refill(xtri_context *context, xtri_iterator *self) {
    xtri_context fallback;
    XTRI_RETURN_ON_ERROR(xtri_context_enter(&context, &fallback));
    const bool drawing = self->sample != NULL;
    self->filled = self->yielded = 0;
    while (self->filled == 0 && self->failure == XTRI_OK && self->worker.visited < self->limit &&
           (drawing || self->worker.tasks.used > 0)) {
        XTRI_RETURN_ON_ERROR(settle_doubt(context, self));
        XTRI_RETURN_ON_ERROR(xtri_context_report(
            context, drawing ? "sampling" : XTRI_PHASE_LISTING, self->worker.visited,
            drawing && self->limit != XTRI_NO_LIMIT ? self->limit : 0));
        self->failure = fetch(self);
    }
    return self->failure;
}

xtri_status xtri_iterator_next(xtri_context *context, xtri_iterator *iterator,
                               const xtri_index **triangles) {
    if (iterator == NULL || triangles == NULL) {
        return XTRI_ERROR_ARGUMENT;
    }
    *triangles = NULL;
    iterator->size = 0;
    XTRI_RETURN_ON_ERROR(iterator->failure);
    if (iterator->yielded == iterator->filled) {
        XTRI_RETURN_ON_ERROR(refill(context, iterator));
    }
    if (iterator->yielded < iterator->filled) {
        iterator->size = iterator->batch[iterator->yielded++];
        *triangles = &iterator->batch[iterator->yielded];
        iterator->yielded += 3 * iterator->size;
    }
    return XTRI_OK;
}

size_t xtri_iterator_size(const xtri_iterator *iterator) {
    return iterator != NULL ? iterator->size : 0;
}

/* `seed` is NULL for a listing. */
static xtri_status init(xtri_context *context, xtri_iterator *self, const xtri_family *family,
                        xtri_selection selection, const uint64_t *seed) {
    xtri_context fallback;
    XTRI_RETURN_ON_ERROR(xtri_context_enter(&context, &fallback));
    const xtri_visitors visitors = {.visitor = collect, .data = self};
    self->limit = selection.limit;
    if (seed == NULL) {
        return xtri_worker_init_shard(context, &self->worker, family, selection.shard,
                                      selection.shard_count, visitors);
    }
    if (family == NULL) {
        return XTRI_FAIL(context, XTRI_ERROR_ARGUMENT, "sampling needs a family");
    }
    if (family->empty || selection.limit == 0) {
        return XTRI_OK;
    }
    self->random.state = xtri_mix(*seed); /* since the state only steps by a constant */
    if (family->optional != NULL) {
        self->sample = xtri_unused_sample;
        return xtri_worker_init(context, &self->worker, family, &xtri_unused_sampler, visitors);
    }
    const bool product = xtri_family_is_product(family);
    self->sample = product ? xtri_product_sample : xtri_ranking_sample;
    return xtri_worker_init(context, &self->worker, family,
                            product ? &xtri_product_lister : &xtri_ranking_lister, visitors);
}

static xtri_status make(xtri_context *context, const xtri_family *family, xtri_selection selection,
                        const uint64_t *seed, xtri_iterator **iterator) {
    if (iterator == NULL) {
        return XTRI_ERROR_ARGUMENT;
    }
    *iterator = xtri_alloc_zeroed(1, sizeof **iterator);
    const xtri_status status =
        *iterator != NULL ? init(context, *iterator, family, selection, seed) : XTRI_ERROR_MEMORY;
    if (status != XTRI_OK) {
        xtri_iterator_free(*iterator);
        *iterator = NULL;
    }
    return status;
}

xtri_status xtri_iterator_new(xtri_context *context, const xtri_family *family,
                              const xtri_selection *selection, xtri_iterator **iterator) {
    return make(context, family, selection != NULL ? *selection : (xtri_selection)XTRI_SELECT_ALL,
                NULL, iterator);
}

xtri_status xtri_iterator_new_samples(xtri_context *context, const xtri_family *family,
                                      uint64_t seed, uint64_t count, xtri_iterator **iterator) {
    return make(context, family, (xtri_selection){0, 1, count}, &seed, iterator);
}

void xtri_iterator_free(xtri_iterator *iterator) {
    if (iterator != NULL) {
        xtri_worker_clear(&iterator->worker);
        free(iterator->batch);
        free(iterator);
    }
}

xtri_status xtri_sample(xtri_context *context, const xtri_family *family, uint64_t seed,
                        uint64_t count, xtri_visitor *visitor, void *data) {
    xtri_context fallback;
    XTRI_RETURN_ON_ERROR(xtri_context_enter(&context, &fallback));
    if (family == NULL || visitor == NULL) {
        return XTRI_FAIL(context, XTRI_ERROR_ARGUMENT, "sampling needs a family and a visitor");
    }
    xtri_iterator *samples;
    XTRI_RETURN_ON_ERROR(xtri_iterator_new_samples(context, family, seed, count, &samples));
    const xtri_index *triangles;
    xtri_status status;
    do {
        status = xtri_iterator_next(context, samples, &triangles);
    } while (triangles != NULL && visitor(data, 0, triangles, samples->size));
    xtri_iterator_free(samples);
    return status;
}
