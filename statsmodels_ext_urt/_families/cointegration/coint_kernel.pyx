"""The ADF statistic of the residuals of a cointegrating regression."""

from libc.math cimport INFINITY, NAN, log

from ..._numerics.fitting.autoregression cimport AIC, BIC, MAIC, MBIC, LagRule
from ..._numerics.kernel cimport Kernel
from ..._numerics.status cimport EXACT_FIT, OK
from ..dickey_fuller.adfuller_kernel cimport ADFKernel
from .residuals cimport cointegrating_residual, residual_work


cdef class EngleGrangerKernel(Kernel):
    """Outputs: t, lags, searched, criterion, the root, and the coefficient of each later series.

    t is minus infinity where the first series is collinear with the others.
    """

    cdef int nterms
    cdef ADFKernel adf

    def __init__(self, Py_ssize_t nobs, Py_ssize_t nseries, int nterms, LagRule rule):
        self.nobs = nobs
        self.nseries = nseries
        self.nterms = nterms
        self.adf = ADFKernel(nobs, 0, rule, with_slope=True)
        self.nout = 4 + nseries
        self.nwork = residual_work(nobs, nseries) + self.adf.nwork
        self.cost = self.adf.cost + nobs * nseries * (2 + 0.4 * nseries)

    cdef int run(self, const double* x, double* out, double* work) noexcept nogil:
        cdef Py_ssize_t n = self.nobs, m = self.nseries, used = residual_work(n, m)
        cdef int criterion = self.adf.rule.criterion
        cdef int status = cointegrating_residual(x, n, m, self.nterms, out + 5, out, work)
        cdef double rows = n - 1 - self.adf.rule.maxlag if criterion in (AIC, BIC) else 1
        if status == EXACT_FIT:
            out[0], out[1], out[2], out[3], out[4] = -INFINITY, 0, self.adf.rule.maxlag, NAN, NAN
            return OK
        if status == OK:
            status = self.adf.run(work + (m - 1) * n, out, work + used)
        if status == OK:
            out[4] += 1
            if criterion in (AIC, BIC, MAIC, MBIC):
                out[3] -= 2 * rows * log(work[used - 1])
        return status
