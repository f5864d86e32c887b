"""Stationarity statistics from the running sums of residuals."""

from libc.math cimport sqrt

from ..._numerics.fitting.columns cimport Terms, prepare_terms, remove_terms
from ..._numerics.fitting.factor cimport rounding_floor
from ..._numerics.fitting.longrun cimport BandwidthRule, bartlett, choose_bandwidth, cumulate
from ..._numerics.fitting.trend cimport Scale, detrend
from ..._numerics.kernel cimport Kernel
from ..._numerics.status cimport EXACT_FIT, OK
from ..._numerics.vector cimport dot, extent, moments


cdef void partial_sum_statistics(double* e, Py_ssize_t n, const BandwidthRule* rule, double* out,
                                 double* work) noexcept nogil:
    cdef Py_ssize_t lags = choose_bandwidth(e, n, rule, work)
    cdef double size = n, low, high, variance, squares
    cdef double sums[3]
    cumulate(e, n, e)
    variance = bartlett(e, n, lags)
    squares = dot(e, e, n)
    moments(e, n, sums)
    extent(e, n, &low, &high)
    out[0] = squares / (size * size * variance)
    out[1] = (squares - sums[0] * sums[0] / size) / (size * size * variance)
    out[2] = max(high, -low) / sqrt(size * variance)
    out[3] = lags


cdef class StationarityKernel(Kernel):
    """Outputs: KPSS, V/S, KS, lags. A `period` adds seasonal means."""

    cdef Py_ssize_t period
    cdef int nterms
    cdef BandwidthRule rule

    def __init__(self, Py_ssize_t nobs, int nterms, BandwidthRule rule, Py_ssize_t period=0):
        self.period = period
        self.nobs = nobs
        self.nterms = nterms
        self.rule = rule
        self.nout = 4
        self.nwork = nobs + rule.pilot + 1 + (2 * nobs + period if period else 0)
        self.cost = 300 + 4.0 * nobs

    cdef int run(self, const double* x, double* out, double* work) noexcept nogil:
        cdef Scale scale
        cdef int status = detrend(x, self.nobs, self.nterms, work, &scale)
        cdef Terms terms
        if status == OK and self.period:
            terms = prepare_terms(self.nobs, self.period, self.nterms - 1, work + self.nobs)
            remove_terms(&terms, work)
            if dot(work, work, self.nobs) <= rounding_floor(self.nobs, scale.noise):
                out[0] = 0
                return EXACT_FIT
        if status == OK:
            partial_sum_statistics(work, self.nobs, &self.rule, out, work + self.nobs)
        return status
