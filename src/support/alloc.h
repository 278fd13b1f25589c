/* Every allocation of the library goes through here. Free the results with free(). */
#ifndef XTRI_SUPPORT_ALLOC_H
#define XTRI_SUPPORT_ALLOC_H

#include "exactri/status.h"

#include <stdlib.h>

/* NULL only on failure, which includes a product that overflows: a count of 0 is fine. */
void *xtri_alloc(size_t count, size_t size);
void *xtri_alloc_zeroed(size_t count, size_t size);
/* The same with the contents of `array`; NULL if that is. */
void *xtri_alloc_copy(const void *array, size_t count, size_t size);

/* How an allocator enlarges *block, which may be NULL. It keeps it as it is on failure. */
typedef xtri_status xtri_resize(void *allocator, void **block, size_t old_bytes, size_t bytes);
/* That of the C library. */
xtri_resize xtri_reallocate;

/* Makes room for `needed` elements in a growing array, which is kept as it is on failure.
 * `array` (a pointer, NULL at first) and `capacity` (a size_t) are updated in place. */
#define XTRI_RESERVE(array, capacity, needed)                                                      \
    XTRI_RESERVE_WITH(xtri_reallocate, NULL, array, capacity, needed)
#define XTRI_RESERVE_WITH(resize, allocator, array, capacity, needed)                              \
    ((needed) <= (capacity)                                                                        \
         ? XTRI_OK                                                                                 \
         : xtri_grow_with(resize, allocator, &(array), &(capacity), (needed), sizeof *(array)))

xtri_status xtri_grow_with(xtri_resize *resize, void *allocator, void *array_address,
                           size_t *capacity, size_t needed, size_t size);

static inline xtri_status xtri_grow(void *array_address, size_t *capacity, size_t needed,
                                    size_t size) {
    return xtri_grow_with(xtri_reallocate, NULL, array_address, capacity, needed, size);
}

#endif
