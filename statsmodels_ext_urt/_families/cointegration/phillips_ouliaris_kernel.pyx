"""The four statistics of Phillips and Ouliaris (1990)."""

from libc.string cimport memcpy, memset

from ..._numerics.fitting.longrun cimport cumulate
from ..._numerics.fitting.trend cimport Scale, detrend
from ..._numerics.kernel cimport Kernel
from ..._numerics.status cimport EXACT_FIT, OK
from ..._numerics.vector cimport add_scaled, dot
from .residuals cimport cointegrating_residual, residual_work, sweep_out, z_statistics


cdef void window_sums(double* e, Py_ssize_t n, Py_ssize_t lags) noexcept nogil:
    """Replace n values by their n + lags moving sums, whose products are Bartlett covariances."""
    cdef Py_ssize_t i
    memset(e + n, 0, lags * sizeof(double))
    cumulate(e, n + lags, e)
    for i in range(n + lags - 1, lags, -1):
        e[i] -= e[i - lags - 1]


cdef class PhillipsOuliarisKernel(Kernel):
    """Outputs: Zt, Za, Pu, Pz, lags, the root, and the coefficient of each later series."""

    cdef int nterms
    cdef Py_ssize_t lags

    def __init__(self, Py_ssize_t nobs, Py_ssize_t nseries, int nterms, Py_ssize_t lags):
        self.nobs, self.nseries, self.nterms, self.lags = nobs, nseries, nterms, lags
        self.nout = 5 + nseries
        self.nwork = residual_work(nobs, nseries) + nseries * (3 * nobs + 2 * lags + 1)
        self.cost = 400 + nobs * nseries * (8 + 1.2 * nseries)

    cdef int innovations(self, const double* z, double* sums, double* work) noexcept nogil:
        """The window sums of the residuals of a first-order autoregression of all the series."""
        cdef Py_ssize_t i, j, m = self.nseries, n = self.nobs - 1, size = n + self.lags
        cdef double* squares = work + m * n
        cdef double* e
        cdef double before
        cdef Scale scale
        for j in range(m):
            if detrend(z + j * self.nobs, n, self.nterms, work + j * n, &scale) != OK:
                return EXACT_FIT
            squares[j] = sweep_out(work, squares, j, work + j * n, n)
        for j in range(m):
            e = sums + j * size
            if detrend(z + j * self.nobs + 1, n, self.nterms, e, &scale) != OK:
                return EXACT_FIT
            before = dot(e, e, n)
            if not sweep_out(work, squares, m, e, n) > 1e-20 * before:
                return EXACT_FIT
            for i in range(n):
                e[i] *= 1 / scale.factor
            window_sums(e, n, self.lags)
        return OK

    cdef int run(self, const double* x, double* out, double* z) noexcept nogil:
        cdef Py_ssize_t i, j, n = self.nobs, m = self.nseries, size = n - 1 + self.lags
        cdef double* sums = z + residual_work(n, m)
        cdef double* work = sums + m * size
        cdef double* squares = work + m * size + m
        cdef double* u = z + (m - 1) * n
        cdef double first, weight, width = self.lags + 1
        cdef int status = cointegrating_residual(x, n, m, self.nterms, out + 6, out, z)
        if status == OK:
            status = self.innovations(z, sums, work)
        if status != OK:
            return status
        z_statistics(u, n, self.lags, out, work)
        out[4], out[5] = self.lags, out[2]
        # Pu: the residual's long-run variance given the regressors', over its mean square.
        memcpy(work, sums, m * size * sizeof(double))
        for j in range(m):
            squares[j] = sweep_out(work, squares, j, work + j * size, size)
        out[2] = n * squares[m - 1] / (width * dot(u, u, n))
        # Pz: the trace of the same ratio for all the series, which are made orthogonal.
        out[3] = 0
        for j in range(m):
            first = z[j * n]
            for i in range(n if self.nterms == 0 else 0):
                z[j * n + i] -= first
            for i in range(j if self.nterms == 0 else 0):
                weight = dot(z + i * n, z + j * n, n) / squares[i]
                add_scaled(-weight, z + i * n, z + j * n, n)
                add_scaled(-weight, sums + i * size, sums + j * size, size)
            squares[j] = dot(z + j * n, z + j * n, n)
            out[3] += n * dot(sums + j * size, sums + j * size, size) / (width * squares[j])
        return OK
