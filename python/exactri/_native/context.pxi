# The settings of a call, its progress, and the exceptions that its statuses become.
from cpython.exc cimport PyErr_CheckSignals
from posix.time cimport CLOCK_MONOTONIC, clock_gettime, timespec

cdef extern from "exactri.h" nogil:
    ctypedef enum xtri_status:
        XTRI_OK, XTRI_ERROR_NUMBER, XTRI_ERROR_LIMIT, XTRI_ERROR_CROSSING
        XTRI_ERROR_NOT_APPLICABLE, XTRI_ERROR_MEMORY, XTRI_ERROR_BUDGET, XTRI_ERROR_FLOAT_MODE
        XTRI_ERROR_INPUT, XTRI_ERROR_IO, XTRI_CANCELLED
    ctypedef enum xtri_ties: pass
    ctypedef enum xtri_algorithm: pass
    ctypedef struct xtri_context
    ctypedef cbool xtri_progress(void *, const char *, uint64_t, uint64_t) noexcept
    ctypedef void xtri_warning(void *, const char *) noexcept

    const char *xtri_status_message(xtri_status)
    const char *xtri_version()
    xtri_status xtri_context_new(xtri_context **)
    void xtri_context_free(xtri_context *)
    void xtri_context_set_threads(xtri_context *, unsigned)
    unsigned xtri_context_threads(const xtri_context *)
    void xtri_context_set_memory(xtri_context *, size_t)
    void xtri_context_set_progress(xtri_context *, xtri_progress *, void *)
    void xtri_context_set_warning(xtri_context *, xtri_warning *, void *)
    void xtri_context_set_checkpoint(xtri_context *, const char *, double)
    void xtri_context_set_ties(xtri_context *, xtri_ties)
    void xtri_context_set_algorithm(xtri_context *, xtri_algorithm)
    const char *xtri_context_message(const xtri_context *)
    void xtri_context_crossing(const xtri_context *, size_t *)
    const char *xtri_context_statistic(const xtri_context *, size_t, double *)

cdef object errors
from exactri import errors

VERSION = xtri_version().decode()

# Taking the GIL can mean waiting for another thread, so most reports are passed over.
cdef double SECONDS_BETWEEN_REPORTS = 0.05


cdef str text_of(const char *text):
    return None if text == NULL else text.decode("utf-8", "replace")


cdef object exception_for(xtri_status status, str message=""):
    kind = {
        XTRI_ERROR_NUMBER: errors.NumberError,
        XTRI_ERROR_LIMIT: errors.LimitError,
        XTRI_ERROR_CROSSING: errors.CrossingError,
        XTRI_ERROR_NOT_APPLICABLE: errors.NotApplicableError,
        XTRI_ERROR_MEMORY: MemoryError,
        XTRI_ERROR_BUDGET: errors.BudgetError,
        XTRI_ERROR_FLOAT_MODE: FloatingPointError,
        XTRI_ERROR_IO: OSError,
    }.get(status, errors.InputError)
    message = message or text_of(xtri_status_message(status))
    return kind(f"{message}; raise memory=" if status == XTRI_ERROR_BUDGET else message)


cdef int check(xtri_status status) except -1:
    """For the calls that take no context."""
    if status != XTRI_OK:
        raise exception_for(status)
    return 0


cdef cbool on_progress(void *data, const char *phase, uint64_t done, uint64_t total) noexcept nogil:
    cdef timespec clock
    clock_gettime(CLOCK_MONOTONIC, &clock)
    cdef double now = clock.tv_sec + 1e-9 * clock.tv_nsec
    if now < (<Context>data).next_report:
        return True
    (<Context>data).next_report = now + SECONDS_BETWEEN_REPORTS
    with gil:
        return (<Context>data).report(phase, done, total)


cdef void on_warning(void *data, const char *message) noexcept with gil:
    try:
        errors._note(text_of(message))
    except BaseException as error:
        (<Context>data).raised = error


@cython.final
@cython.no_gc_clear
cdef class Context:
    cdef xtri_context *c
    cdef object progress
    cdef object stats, stats_added
    cdef bytes checkpoint
    cdef double next_report
    cdef object raised  # by a callback, which then made the library stop

    def __cinit__(self, unsigned threads, size_t memory=0, int ties=0, int algorithm=0,
                  progress=None, stats=None):
        check(xtri_context_new(&self.c))
        self.progress = progress
        if stats is not None:
            self.stats, self.stats_added = stats, {}
        xtri_context_set_threads(self.c, threads)
        xtri_context_set_memory(self.c, memory)
        xtri_context_set_ties(self.c, <xtri_ties>ties)
        xtri_context_set_algorithm(self.c, <xtri_algorithm>algorithm)
        xtri_context_set_progress(self.c, on_progress, <void *>self)
        xtri_context_set_warning(self.c, on_warning, <void *>self)

    def __dealloc__(self):
        xtri_context_free(self.c)

    def threads(self):
        return xtri_context_threads(self.c)

    def set_checkpoint(self, bytes path not None, double seconds):
        self.checkpoint = path
        xtri_context_set_checkpoint(self.c, path, seconds)

    cdef bint report(self, const char *phase, uint64_t done, uint64_t total) noexcept:
        try:
            PyErr_CheckSignals()
            if self.progress is not None:
                self.progress(text_of(phase), done, total or None)
        except BaseException as error:
            self.raised = error
        return self.raised is None

    cdef int add_stats(self) except -1:
        """Adds what the library has counted since the last time."""
        cdef double value = 0
        cdef size_t i = 0
        while (name := text_of(xtri_context_statistic(self.c, i, &value))) is not None:
            self.stats[name] = self.stats.get(name, 0) + value - self.stats_added.get(name, 0)
            self.stats_added[name] = value
            i += 1
        return 0

    cdef int check(self, xtri_status status, Domain domain=None) except -1:
        """Raises what a callback raised, or else what the status stands for."""
        cdef size_t crossing[2]
        if self.stats is not None:
            self.add_stats()
        if self.raised is not None:
            try:
                raise self.raised
            finally:
                self.raised = None
        if status == XTRI_ERROR_CROSSING and domain is not None:
            xtri_context_crossing(self.c, crossing)
            raise domain.crossing_error(crossing[0], crossing[1])
        if status != XTRI_OK:
            raise exception_for(status, errors._in_keywords(text_of(xtri_context_message(self.c))))
        return 0
