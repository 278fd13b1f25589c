#include "support/alloc.h"

#include "support/status.h"

#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

enum {
    HUGE_PAGE_THRESHOLD = 4 << 20,
    FIRST_CAPACITY = 16
};

/* Faulting in a large array 4 KiB at a time costs as much as the work done on it. The advice covers
 * whole pages around the block, so that it does not split the allocator's mapping, which would make
 * realloc copy. It changes no contents and may be ignored. */
static void *prefer_huge_pages(void *block, size_t bytes) {
#ifdef MADV_HUGEPAGE
    if (block != NULL && bytes >= HUGE_PAGE_THRESHOLD) {
        const size_t into_page = (uintptr_t)block % (size_t)sysconf(_SC_PAGESIZE);
        (void)madvise((char *)block - into_page, bytes + into_page, MADV_HUGEPAGE);
    }
#else
    (void)bytes;
#endif
    return block;
}

static bool total_bytes(size_t count, size_t size, size_t *bytes) {
    if (__builtin_mul_overflow(count, size, bytes) || *bytes > PTRDIFF_MAX) {
        return false;
    }
    *bytes += *bytes == 0;
    return true;
}

void *xtri_alloc(size_t count, size_t size) {
    size_t bytes;
    return total_bytes(count, size, &bytes) ? prefer_huge_pages(malloc(bytes), bytes) : NULL;
}

void *xtri_alloc_zeroed(size_t count, size_t size) {
    size_t bytes;
    return total_bytes(count, size, &bytes) ? prefer_huge_pages(calloc(bytes, 1), bytes) : NULL;
}

void *xtri_alloc_copy(const void *array, size_t count, size_t size) {
    void *copy = array != NULL ? xtri_alloc(count, size) : NULL;
    return copy != NULL ? memcpy(copy, array, count * size) : NULL;
}

xtri_status xtri_reallocate(void *unused, void **block, size_t old_bytes, size_t bytes) {
    (void)unused;
    (void)old_bytes;
    void *moved = prefer_huge_pages(realloc(*block, bytes), bytes);
    *block = moved != NULL ? moved : *block;
    return moved != NULL ? XTRI_OK : XTRI_ERROR_MEMORY;
}

xtri_status xtri_grow_with(xtri_resize *resize, void *allocator, void *array_address,
                           size_t *capacity, size_t needed, size_t size) {
    size_t count = *capacity < FIRST_CAPACITY ? FIRST_CAPACITY : *capacity + *capacity / 2;
    count = count < needed ? needed : count;
    size_t bytes;
    if (!total_bytes(count, size, &bytes)) {
        return XTRI_ERROR_MEMORY;
    }
    void *array;
    memcpy(&array, array_address, sizeof array);
    XTRI_RETURN_ON_ERROR(resize(allocator, &array, *capacity * size, bytes));
    memcpy(array_address, &array, sizeof array);
    *capacity = count;
    return XTRI_OK;
}
