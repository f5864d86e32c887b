# Least squares on columns that are written out, one after the other.

# A mean for each season (none if period is 0, a constant if 1), and powers of time.
ctypedef struct Terms:
    Py_ssize_t rows
    Py_ssize_t period
    int powers
    double* work


# work holds powers * rows + period values, and must outlive the result.
cdef Terms prepare_terms(Py_ssize_t rows, Py_ssize_t period, int powers,
                         double* work) noexcept nogil
cdef void remove_terms(const Terms* terms, double* column) noexcept nogil

# Put into r, with rows `padded(size)` apart, the triangular factor of the columns, which it may
# overwrite. r holds size * (padded(size) + 1) values. Returns how many leading columns are
# independent, given the rounding error `noise` of one value.
cdef Py_ssize_t triangulate(double* columns, Py_ssize_t size, Py_ssize_t rows, double noise,
                            double* r) noexcept nogil

# The coefficients of the last of those columns on the first `count`.
cdef void solve_last(const double* r, Py_ssize_t size, Py_ssize_t count, double* out) noexcept nogil

# The t ratio of the last column on the one before it, with `spare` degrees of freedom.
cdef double last_tratio(const double* r, Py_ssize_t size, double spare) noexcept nogil
