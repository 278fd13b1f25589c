/* Makes allocations and the starting of threads fail. Every test is linked with
 * $(WRAP_FAULTS), which routes our own calls of malloc, calloc, realloc, free and pthread_create
 * through faults.c. Those of GMP and the C library are neither failed nor counted. Where the
 * linker cannot do that, a test ends as skipped when it asks for a failure. */
#ifndef XTRI_TESTS_SUPPORT_FAULTS_H
#define XTRI_TESTS_SUPPORT_FAULTS_H

#include "exactri.h"

/* Does the work, frees all that it made, and returns the first bad status. It may assert. */
typedef xtri_status test_attempt(void *data);

/* Runs the attempt with its first allocation failing, then its second, and so on until none fails.
 * Asserts that each run leaks nothing and gives XTRI_ERROR_MEMORY (or XTRI_OK, having made do),
 * that at least one gives that error, and that the last gives XTRI_OK. Returns the number of
 * failures. */
size_t test_fail_each_allocation(test_attempt *attempt, void *data);
/* The same for an attempt with too many: it fails the first few dozen, and then ever fewer. */
size_t test_fail_some_allocations(test_attempt *attempt, void *data);

/* Lets `count` more threads start and refuses the rest; SIZE_MAX lifts the limit. */
void test_allow_threads(size_t count);
/* How many were refused since then. */
size_t test_threads_refused(void);

#endif
