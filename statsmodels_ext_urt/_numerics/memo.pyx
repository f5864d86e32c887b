"""A cache for the plan of a call. In Python it took as long as a short series' statistic."""


cdef bint same_types(tuple one, tuple other):
    cdef Py_ssize_t i
    for i in range(len(one)):
        if type(one[i]) is not type(other[i]):
            return False
    return True


cdef class Memo:
    """Remembers ``build(options, nobs, ...)`` for a tuple of options, up to the `longest` nobs."""

    cdef object build
    cdef dict found
    cdef Py_ssize_t capacity, longest

    def __init__(self, build, Py_ssize_t capacity, Py_ssize_t longest):
        self.build, self.found, self.capacity, self.longest = build, {}, capacity, longest

    def __call__(self, *arguments):
        cdef tuple entry, key = (type(arguments[0]), arguments)
        try:
            entry = self.found.get(key) if arguments[1] <= self.longest else ()
        except TypeError:  # unhashable
            entry = ()
        # 1 equals True and 1.0, but only one of them may be a valid option.
        if entry and same_types(entry[0], arguments):
            if same_types(<tuple> entry[0][0], <tuple> arguments[0]):
                return entry[1]
        value = self.build(*arguments)
        if entry is None:
            if len(self.found) >= self.capacity:
                self.found.clear()
            self.found[key] = arguments, value
        return value
