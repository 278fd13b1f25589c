# Point sets.
cdef extern from "exactri.h" nogil:
    ctypedef struct xtri_points
    ctypedef enum xtri_numbers:
        XTRI_NUMBERS_EXACT
    enum: XTRI_MAX_POINTS

    xtri_status xtri_points_new(xtri_points **)
    void xtri_points_free(xtri_points *)
    xtri_status xtri_points_add_doubles(xtri_points *, const double *, size_t)
    xtri_status xtri_points_add_integers(xtri_points *, const int64_t *, size_t)
    xtri_status xtri_points_add_rational(xtri_points *, mpq_srcptr, mpq_srcptr)
    xtri_status xtri_points_add_text(xtri_points *, const char *, const char *, xtri_numbers)
    xtri_status xtri_points_add_turn(xtri_points *, mpq_srcptr)
    xtri_status xtri_points_append(xtri_points *, const xtri_points *, size_t, size_t)
    xtri_status xtri_points_round(const xtri_points *, xtri_numbers, xtri_points **)
    size_t xtri_points_count(const xtri_points *)
    cbool xtri_points_are_turns(const xtri_points *)
    cbool xtri_points_are_doubles(const xtri_points *)
    xtri_status xtri_points_get(const xtri_points *, xtri_index, mpq_ptr, mpq_ptr)
    xtri_status xtri_points_get_doubles(const xtri_points *, xtri_index, double *)
    const double *xtri_points_doubles(const xtri_points *)
    xtri_status xtri_collinear(const xtri_points *, cbool *)

MAX_POINTS = XTRI_MAX_POINTS


@cython.final
@cython.no_gc_clear
cdef class Points:
    cdef xtri_points *c
    cdef object owner  # of `c`, if this object is not

    def __dealloc__(self):
        if self.owner is None:
            xtri_points_free(self.c)

    def __len__(self):
        return xtri_points_count(self.c)

    def are_turns(self):
        return xtri_points_are_turns(self.c)

    def are_doubles(self):
        return xtri_points_are_doubles(self.c)

    def are_collinear(self):
        cdef cbool collinear = False
        check(xtri_collinear(self.c, &collinear))
        return collinear

    def doubles(self):
        cdef size_t i, count = xtri_points_count(self.c)
        if not xtri_points_are_turns(self.c):
            return share(self, xtri_points_doubles(self.c), DOUBLE, count, 2)
        array = ndarray((count, 2), DOUBLE)
        cdef double *xy = <double *>address(array)
        for i in range(count):
            PyErr_CheckSignals()
            check(xtri_points_get_doubles(self.c, i, xy + 2 * i))
        return frozen(array)

    def exact(self, xtri_index i):
        cdef Rational x = Rational(), y = Rational()
        check(xtri_points_get(self.c, i, x.c, y.c))
        return x.get(), y.get()

    def rounded(self, int numbers):
        cdef Points made = Points()
        cdef xtri_status status
        with nogil:
            status = xtri_points_round(self.c, <xtri_numbers>numbers, &made.c)
        if status == XTRI_ERROR_NUMBER:
            raise errors.NumberError("a coordinate is too large to round; scale the numbers down")
        check(status)
        return made

    def take(self, rows):
        cdef Points made = empty_points()
        for row in rows:
            check(xtri_points_append(made.c, self.c, row, 1))
        return made


cdef Points empty_points():
    cdef Points made = Points()
    check(xtri_points_new(&made.c))
    return made


cdef Points borrow_points(owner, const xtri_points *points):
    cdef Points made = Points()
    made.c, made.owner = <xtri_points *>points, owner
    return made


def points_from_doubles(array):
    cdef Points made = empty_points()
    check_doubles(xtri_points_add_doubles(made.c, <double *>address(array), len(array)), array)
    return made


def points_from_integers(array):
    cdef Points made = empty_points()
    check(xtri_points_add_integers(made.c, <int64_t *>address(array), len(array)))
    return made


def points_from_numbers(list xy):
    check_room(xy)
    cdef Points made = empty_points()
    cdef Rational x = Rational(), y = Rational()
    cdef size_t row
    cdef bytes x_text, y_text
    for row in range(<size_t>len(xy) // 2):
        next_entry(row)
        x_text, y_text = numeral_of(xy[2 * row]), numeral_of(xy[2 * row + 1])
        if (x_text is None or y_text is None
                or xtri_points_add_text(made.c, x_text, y_text, XTRI_NUMBERS_EXACT) != XTRI_OK):
            x.set_entry(xy[2 * row], row, 0)
            y.set_entry(xy[2 * row + 1], row, 1)
            check(xtri_points_add_rational(made.c, x.c, y.c))
    return made


def points_from_turns(list turns):
    check_room(turns)
    cdef Points made = empty_points()
    cdef Rational turn = Rational()
    for row in range(len(turns)):
        next_entry(row)
        turn.set_entry(turns[row], row, None)
        check(xtri_points_add_turn(made.c, turn.c))
    return made


def join_points(sets):
    cdef Points points, made = empty_points()
    for points in sets:
        check(xtri_points_append(made.c, points.c, 0, xtri_points_count(points.c)))
    return made
