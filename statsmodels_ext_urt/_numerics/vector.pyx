"""Vector loops, with AVX2 and FMA chosen at run time."""

from libc.stddef cimport ptrdiff_t
from libc.stdint cimport uint64_t

import os


cdef extern from "dispatch.h" nogil:
    int urt_wide
    bint URT_HAS_AVX2()
    double _dot "URT_PICK(dot)"(const double*, const double*, ptrdiff_t)
    void _lagged_dots "URT_PICK(lagged_dots)"(const double*, const double*, ptrdiff_t, ptrdiff_t,
                                              double*)
    void _add_scaled "URT_PICK(add_scaled)"(double, const double*, double*, ptrdiff_t)
    void _subtract "URT_PICK(subtract)"(const double*, const double*, double*, ptrdiff_t)
    int _extent "URT_PICK(extent)"(const double*, ptrdiff_t, double*, double*)
    void _moments "URT_PICK(moments)"(const double*, ptrdiff_t, double*)
    void _remove "URT_PICK(remove_polynomial)"(const double*, ptrdiff_t, double, double,
                                               const double*, double*)
    ptrdiff_t _cholesky "URT_PICK(cholesky)"(double*, ptrdiff_t, ptrdiff_t, const double*)
    ptrdiff_t _ziggurat "URT_PICK(ziggurat_core)"(const uint64_t*, ptrdiff_t, const double*,
                                                  double*, int*)


def use_avx2(bint wanted):
    """Switch between the two sets of loops, and return whether AVX2 is now in use."""
    global urt_wide
    urt_wide = wanted and URT_HAS_AVX2()
    return bool(urt_wide)


use_avx2(os.environ.get("URT_DISABLE_AVX2") != "1")


cdef bint is_wide() noexcept nogil:
    return urt_wide


cdef double dot(const double* a, const double* b, Py_ssize_t n) noexcept nogil:
    return _dot(a, b, n)


cdef void lagged_dots(const double* a, const double* b, Py_ssize_t n, Py_ssize_t lags,
                      double* out) noexcept nogil:
    _lagged_dots(a, b, n, lags, out)


cdef void add_scaled(double factor, const double* x, double* y, Py_ssize_t n) noexcept nogil:
    _add_scaled(factor, x, y, n)


cdef void subtract(const double* a, const double* b, double* out, Py_ssize_t n) noexcept nogil:
    _subtract(a, b, out, n)


cdef bint extent(const double* x, Py_ssize_t n, double* low, double* high) noexcept nogil:
    return _extent(x, n, low, high)


cdef void moments(const double* x, Py_ssize_t n, double* out) noexcept nogil:
    _moments(x, n, out)


cdef void remove_polynomial(const double* x, Py_ssize_t n, double factor, double first,
                            const double* c, double* out) noexcept nogil:
    _remove(x, n, factor, first, c, out)


cdef Py_ssize_t cholesky(double* a, Py_ssize_t size, Py_ssize_t ld,
                         const double* floor) noexcept nogil:
    return _cholesky(a, size, ld, floor)


cdef Py_ssize_t ziggurat_core(const uint64_t* bits, Py_ssize_t n, const double* edge,
                              double* out, int* outside) noexcept nogil:
    return _ziggurat(bits, n, edge, out, outside)
