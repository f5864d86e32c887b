from libc.stdint cimport uint64_t


# Whether the AVX2 loops are in use, for a module with loops of its own.
cdef bint is_wide() noexcept nogil

# Sum of a[i] * b[i].
cdef double dot(const double* a, const double* b, Py_ssize_t n) noexcept nogil

# out[j] = sum of a[i] * b[i - j] for j = 0..lags. Reads b from b[-lags].
cdef void lagged_dots(const double* a, const double* b, Py_ssize_t n, Py_ssize_t lags,
                      double* out) noexcept nogil

# y += factor * x.
cdef void add_scaled(double factor, const double* x, double* y, Py_ssize_t n) noexcept nogil

# out = a - b. `subtract(y + 1, y, d, n - 1)` differences y.
cdef void subtract(const double* a, const double* b, double* out, Py_ssize_t n) noexcept nogil

# The least and greatest value; false if any is not finite.
cdef bint extent(const double* x, Py_ssize_t n, double* low, double* high) noexcept nogil

# out[k] = sum of t**k * x[i] for k = 0, 1, 2, with the centred time t = i - (n - 1) / 2.
cdef void moments(const double* x, Py_ssize_t n, double* out) noexcept nogil

# out[i] = x[i] * factor - (c[0] + c[1] * t + c[2] * t**2) with t = first + i. out may be x.
cdef void remove_polynomial(const double* x, Py_ssize_t n, double factor, double first,
                            const double* c, double* out) noexcept nogil

# Overwrite the upper triangle of the row-major a by R, with R'R = a. ld is `padded(size)`, and
# all size * ld entries must be initialised. Stops at the first squared pivot that is not above
# floor[j], and returns the number of rows done.
cdef Py_ssize_t cholesky(double* a, Py_ssize_t size, Py_ssize_t ld,
                         const double* floor) noexcept nogil

# The common case of the ziggurat method. Lists the draws that need more, and counts them.
cdef Py_ssize_t ziggurat_core(const uint64_t* bits, Py_ssize_t n, const double* edge,
                              double* out, int* outside) noexcept nogil


cdef inline Py_ssize_t padded(Py_ssize_t size) noexcept nogil:
    return (size + 3) & ~3
