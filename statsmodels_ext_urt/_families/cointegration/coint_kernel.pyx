"""The ADF statistic of the residuals of a cointegrating regression."""

from libc.float cimport DBL_EPSILON
from libc.math cimport INFINITY, NAN, log, sqrt

from ..._numerics.fitting.autoregression cimport AIC, BIC, MAIC, MBIC, LagRule
from ..._numerics.fitting.trend cimport Scale, detrend
from ..._numerics.kernel cimport Kernel
from ..._numerics.status cimport OK, OWN_FAILURE
from ..._numerics.vector cimport add_scaled, dot
from ..dickey_fuller.adfuller_kernel cimport ADFKernel


cdef class EngleGrangerKernel(Kernel):
    """Outputs: t, lags, searched, criterion, and the coefficient of each later series.

    t is minus infinity where the first series is collinear with the others.
    """

    cdef int nterms
    cdef ADFKernel adf

    def __init__(self, Py_ssize_t nobs, Py_ssize_t nseries, int nterms, LagRule rule):
        self.nobs = nobs
        self.nseries = nseries
        self.nterms = nterms
        self.adf = ADFKernel(nobs, 0, rule)
        self.nout = 3 + nseries
        self.nwork = nseries * (nobs + nseries + 2) + self.adf.nwork
        self.cost = self.adf.cost + nobs * nseries * (2 + 0.4 * nseries)

    cdef int run(self, const double* x, double* out, double* work) noexcept nogil:
        cdef Py_ssize_t i, j, source, n = self.nobs, m = self.nseries, last = m - 1
        cdef double* weights = work + m * n
        cdef double* squares = weights + m * m
        cdef double* factors = squares + m
        cdef double* column
        cdef double* beta = out + 4
        cdef double before = 0, rows
        cdef Scale scale
        cdef int status, criterion = self.adf.rule.criterion
        # Modified Gram-Schmidt, with the dependent series last.
        for j in range(m):
            source = (j + 1) % m
            column = work + j * n
            status = detrend(x + source * n, n, self.nterms, column, &scale)
            out[0] = source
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
            out[0], out[1], out[2], out[3] = -INFINITY, 0, self.adf.rule.maxlag, NAN
            return OK
        status = self.adf.run(work + last * n, out, factors + m)
        if status == OK and criterion in (AIC, BIC, MAIC, MBIC):
            rows = n - 1 - self.adf.rule.maxlag if criterion in (AIC, BIC) else 1
            out[3] -= 2 * rows * log(factors[last])
        return status
