"""The Phillips-Perron statistics."""

from libc.math cimport sqrt

from ..._numerics.fitting.autoregression cimport Fit, autoregression_work, differenced, fit_lag
from ..._numerics.fitting.factor cimport Regression
from ..._numerics.fitting.longrun cimport BandwidthRule, bartlett, choose_bandwidth, cumulate
from ..._numerics.fitting.trend cimport Scale, detrend
from ..._numerics.kernel cimport Kernel
from ..._numerics.status cimport OK
from ..._numerics.vector cimport add_scaled, moments, remove_polynomial


cdef class PhillipsPerronKernel(Kernel):
    """Outputs: t, rho, lags, long-run variance."""

    cdef int nterms
    cdef BandwidthRule rule

    def __init__(self, Py_ssize_t nobs, int nterms, BandwidthRule rule):
        self.nobs = nobs
        self.nterms = nterms
        self.rule = rule
        self.nout = 4
        self.nwork = 2 * nobs + max(autoregression_work(0), rule.pilot + 1)
        self.cost = 350 + 5.0 * nobs

    cdef int run(self, const double* x, double* out, double* y) noexcept nogil:
        cdef Py_ssize_t n = self.nobs, lags
        cdef double* e = y + n
        cdef double rows = n - 1, variance, short_run, excess
        cdef double line[3]
        cdef Scale scale
        cdef Fit fit
        cdef int status = detrend(x, n, self.nterms, y, &scale)
        if status != OK:
            return status
        cdef Regression model = differenced(y, n, e + 1, self.nterms, scale.noise)
        status = fit_lag(&model, 0, &fit, out, e + n)
        if status != OK:
            return status
        add_scaled(-fit.slope, y, e + 1, n - 1)
        if self.nterms > 0:
            moments(e + 1, n - 1, line)
            line[0] /= rows
            line[1] *= 12 / (rows * (rows * rows - 1)) if self.nterms > 1 else 0
            line[2] = 0
            remove_polynomial(e + 1, n - 1, 1, -0.5 * (rows - 1), line, e + 1)
        # A zero in front of the residuals lets the lags run to n - 1.
        e[0] = 0
        lags = choose_bandwidth(e, n, &self.rule, e + n)
        cumulate(e, n, e)
        variance = bartlett(e, n, lags) * n / rows
        short_run = fit.ssr / rows
        excess = 0.5 * rows * (variance - short_run)
        out[0] = sqrt(short_run / variance) * fit.tratio - excess * sqrt(fit.inverse / variance)
        out[1] = rows * (fit.slope - excess * fit.inverse)
        out[2] = lags
        out[3] = variance / scale.factor / scale.factor
        return OK
