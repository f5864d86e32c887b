"""The interface that every statistic implements."""

from cpython.buffer cimport PyBUF_C_CONTIGUOUS, PyBUF_FORMAT, PyBuffer_Release, PyObject_GetBuffer
from cpython.mem cimport PyMem_Free, PyMem_Malloc
from libc.math cimport NAN
from libc.string cimport strcmp

import numpy as np

from .fitting.trend cimport Scale, is_polynomial, measure
from .status cimport OK, SINGULAR
from .vector cimport extent


cdef double* allocate(Py_ssize_t count) except NULL:
    cdef double* memory = <double*> PyMem_Malloc(max(count, 1) * sizeof(double))
    if memory == NULL:
        raise MemoryError(f"no room for {count} values of scratch space")
    return memory


cdef void release(double* memory) noexcept:
    PyMem_Free(memory)


cdef double* address(object array, Py_ssize_t count) except NULL:
    cdef Py_buffer view
    PyObject_GetBuffer(array, &view, PyBUF_C_CONTIGUOUS | PyBUF_FORMAT)
    cdef bint fits = view.len == count * <Py_ssize_t> sizeof(double)
    fits = fits and strcmp(view.format, b"d") == 0
    cdef double* memory = <double*> view.buf
    PyBuffer_Release(&view)
    if not fits:
        raise ValueError(f"expected {count} contiguous float64 values")
    return memory


def all_finite(values):
    """Whether a contiguous float64 array holds no NaN and no infinity."""
    cdef Py_ssize_t count = values.size
    cdef double low, high
    return count == 0 or extent(address(values, count), count, &low, &high)


def trend_degree(values):
    """0, 1 or 2 if the finite `values` are a constant, a line or a parabola; else None."""
    cdef Py_ssize_t n = values.size
    cdef const double* x = address(values, n)
    cdef Scale scale
    if measure(x, n, &scale) != OK:
        return 0
    for degree in (1, 2):
        if n > degree + 1 and is_polynomial(x, n, degree, &scale):
            return degree
    return None


def _rebuild(cls, args, keywords):
    return cls(*args, **keywords)


cdef class Compiled:
    """Something built once for one shape of data; it pickles as its constructor's arguments."""

    def __cinit__(self, *args, **keywords):
        self.arguments = (args, keywords)
        self.owned = []
        self.nseries = 1

    def __reduce__(self):
        return _rebuild, (type(self), *self.arguments)

    cdef double* reserve(self, Py_ssize_t count) except NULL:
        """Zeroed memory that lives as long as self."""
        count = max(count, 1)
        array = np.zeros(count)
        self.owned.append(array)
        return address(array, count)

    cdef double* keep(self, object values) except NULL:
        """A row-major copy of `values` that lives as long as self."""
        array = np.ravel(values)
        cdef double* memory = self.reserve(array.size)
        self.owned[len(self.owned) - 1][:array.size] = array
        return memory


cdef class Kernel(Compiled):
    """A family of statistics with all its options resolved."""

    cdef int run(self, const double* x, double* out, double* work) noexcept nogil:
        return SINGULAR

    cdef int run_lanes(self, const double* x, double* out, double* work) noexcept nogil:
        return 0

    cdef int screen_and_run(self, const double* x, double* out, double* work) noexcept nogil:
        cdef Scale scale
        cdef Py_ssize_t i
        cdef int status
        for i in range(self.nout):
            out[i] = NAN
        for i in range(self.nseries):
            status = measure(x + i * self.nobs, self.nobs, &scale)
            if status != OK:
                out[0] = i
                return status
        return self.run(x, out, work)

    def evaluate(self, values):
        """Return the status and the outputs for one contiguous sample."""
        cdef const double* x = address(values, self.nobs * self.nseries)
        cdef double* out = allocate(self.nout + self.nwork)
        cdef Py_ssize_t i
        cdef int status
        try:
            with nogil:
                status = self.screen_and_run(x, out, out + self.nout)
            reraise(status)
            return status, [out[i] for i in range(self.nout)]
        finally:
            release(out)
