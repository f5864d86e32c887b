"""The residual of a cointegrating regression, and Phillips' statistics of it."""

from libc.float cimport DBL_EPSILON
from libc.math cimport sqrt
from libc.string cimport memcpy

from ..._numerics.fitting.longrun cimport bartlett, cumulate
from ..._numerics.fitting.trend cimport Scale, detrend
from ..._numerics.status cimport EXACT_FIT, OK, OWN_FAILURE
from ..._numerics.vector cimport add_scaled, dot


cdef int cointegrating_residual(const double* x, Py_ssize_t n, Py_ssize_t m, int nterms,
                                double* beta, double* fault, double* work) noexcept nogil:
    cdef Py_ssize_t i, j, source, last = m - 1
    cdef double* weights = work + m * n
    cdef double* squares = weights + m * m
    cdef double* factors = squares + m
    cdef double* column
    cdef double before = 0
    cdef Scale scale
    cdef int status
    # Modified Gram-Schmidt, with the dependent series last.
    for j in range(m):
        source = (j + 1) % m
        column = work + j * n
        status = detrend(x + source * n, n, nterms, column, &scale)
        fault[0] = source
        if status != OK:
            return status
        factors[j] = scale.factor
        before = dot(column, column, n)
        for i in range(j):
            weights[i * m + j] = dot(work + i * n, column, n) / squares[i]
            add_scaled(-weights[i * m + j], work + i * n, column, n)
        squares[j] = dot(column, column, n)
        if j < last and squares[j] <= max(1e-20 * before, 16 * n * scale.noise ** 2):
            return OWN_FAILURE
    for i in range(last - 1, -1, -1):
        beta[i] = weights[i * m + last]
        for j in range(i + 1, last):
            beta[i] -= weights[i * m + j] * beta[j]
    for i in range(last):
        beta[i] *= factors[i] / factors[last]
    # statsmodels' bound on the R-squared, applied once the deterministic terms are out.
    if squares[last] <= max(100 * sqrt(DBL_EPSILON) * before, 16 * n * scale.noise ** 2):
        return EXACT_FIT
    return OK


cdef double sweep_out(const double* basis, const double* squares, Py_ssize_t count, double* column,
                      Py_ssize_t n) noexcept nogil:
    cdef Py_ssize_t i
    for i in range(count):
        add_scaled(-dot(basis + i * n, column, n) / squares[i], basis + i * n, column, n)
    return dot(column, column, n)


cdef void z_statistics(const double* u, Py_ssize_t n, Py_ssize_t lags, double* out,
                       double* e) noexcept nogil:
    cdef double squares = dot(u, u, n - 1), root = dot(u, u + 1, n - 1) / squares
    # With a zero in front of the n - 1 innovations, their autocovariances are divided by n.
    memcpy(e, u, n * sizeof(double))
    e[0] = 0
    add_scaled(-root, u, e + 1, n - 1)
    cdef double short_run = dot(e, e, n) / n
    cumulate(e, n, e)
    cdef double long_run = bartlett(e, n, lags)
    cdef double corrected = root - 1 - 0.5 * n * (long_run - short_run) / squares
    out[0], out[1], out[2] = corrected / sqrt(long_run / squares), n * corrected, root
