# The regression of change[i] on the first nterms of (1, t, t**2), on level[i], and on
# change[i - 1], ..., change[i - lags], over the rows i = lags..size - 1.
ctypedef struct Regression:
    const double* level
    const double* change
    Py_ssize_t size
    int nterms
    # Whether level[i + 1] = level[i] + change[i], which saves half of the cross-products.
    bint integrated
    # The rounding error of one value: residuals of this size are an exact fit.
    double noise

# R of the QR decomposition of those columns in that order, with change[i] last.
ctypedef struct Factor:
    double* r
    Py_ssize_t ld
    Py_ssize_t rows
    Py_ssize_t lags
    int nterms
    # The highest order with independent regressors and a residual left; -1 if none.
    Py_ssize_t feasible
    # Whether order feasible + 1 fails by fitting exactly.
    bint exact


cdef inline double rounding_floor(Py_ssize_t rows, double noise) noexcept nogil:
    # A sum of squares of this size is rounding error.
    return 16 * rows * noise * noise


# The share of its column below which a squared pivot is inaccurate.
cdef double small_pivot() noexcept nogil
cdef Py_ssize_t factor_work(Py_ssize_t lags) noexcept nogil

# Uses cross-products where they are accurate, and Householder reflections where they are not.
# factor.r points into work. Returns OK, or RAISED if it was interrupted.
cdef int factorise(const Regression* model, Py_ssize_t lags, Factor* factor,
                   double* work) noexcept nogil

# Update the upper triangle r for `count` more rows, held as columns `stride` apart in block.
# Start from zeros. Overwrites block.
cdef void absorb_rows(double* r, Py_ssize_t size, Py_ssize_t ld, double* block, Py_ssize_t count,
                      Py_ssize_t stride) noexcept nogil

# Set factor.feasible and factor.exact from factor.r.
cdef void find_feasible(Factor* factor, double noise) noexcept nogil
