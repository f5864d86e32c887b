"""Unit-root statistics of a series that is detrended first, by OLS or GLS."""

from libc.math cimport NAN, ceil, sqrt

from ..._numerics.fitting.autoregression cimport (
    FIXED,
    Choice,
    Fit,
    LagRule,
    autoregression_work,
    differenced,
    fit_lag,
    put_choice,
)
from ..._numerics.fitting.factor cimport Regression
from ..._numerics.fitting.gls cimport MStatistics, m_statistics
from ..._numerics.fitting.longrun cimport BandwidthRule, bartlett, choose_bandwidth, cumulate
from ..._numerics.fitting.searching cimport Begun, SearchingKernel
from ..._numerics.fitting.trend cimport Scale, detrend
from ..._numerics.kernel cimport Kernel
from ..._numerics.status cimport OK
from ..._numerics.vector cimport add_scaled, dot, remove_polynomial


cdef inline double first_weight(int method, double gap) noexcept nogil:
    """The weight of the first squared residual, where the root is 1 - gap."""
    return gap * (2 - gap) if method == GLSU else 1


cdef void ols_to_gls(double* v, Py_ssize_t n, int nterms, int method, double cbar) noexcept nogil:
    """Turn OLS residuals into GLS ones.

    They are orthogonal to the trend, so the quasi-differenced normal equations need only their
    two ends.
    """
    if method == OLS or nterms == 0:
        return
    cdef double gap = -cbar / n, m = n - 1, weight = first_weight(method, gap)
    cdef double end = (1 - gap) * v[n - 1], total = end - v[0]
    cdef double a11 = weight + m * gap * gap, a12 = gap * m * (1 + gap * (m - 1) / 2)
    cdef double a22 = m * (1 + gap * (m - 1) * (1 + gap * (2 * m - 1) / 6))
    cdef double b1 = weight * v[0] + gap * total, b2 = total + gap * (m * end + v[0])
    cdef double line[3]
    line[1] = (a11 * b2 - a12 * b1) / (a11 * a22 - a12 * a12) if nterms > 1 else 0
    line[0] = (b1 - a12 * line[1]) / a11
    line[2] = 0
    remove_polynomial(v, n, 1, 0, line, v)


cdef double likelihood_gap(const double* v, Py_ssize_t n, int nterms, int method, double cbar,
                           double squares) noexcept nogil:
    """S(a) - a S(1) from the GLS residuals, with the sums of squared changes cancelled out."""
    cdef double gap = -cbar / n, first = v[0], last = v[n - 1]
    cdef double total = gap * (last * last + gap * squares)
    if nterms > 0:
        total += (first_weight(method, gap) - gap) * first * first
    if nterms > 1:
        total += (1 - gap) * (last - first) * (last - first) / (n - 1)
    return total


cdef class SearchKernel(SearchingKernel):
    """A kernel whose scratch space starts with a detrended series, and then its changes."""

    def __init__(self, Py_ssize_t nobs, int nterms, LagRule rule):
        self.set_up(nobs, rule)
        self.nterms = nterms
        self.cost += 1.0 * nobs

    cdef int to_search(self, double* v, Begun* begun) noexcept nogil:
        """End `begin`, with the search set to run on v. A fixed order reads no data."""
        if self.rule.criterion != FIXED:
            begun.model = differenced(v, self.nobs, v + self.nobs, 0, begun.scale.noise)
        return OK

    cdef int fit(self, double* v, double noise, Py_ssize_t lags, Fit* fit,
                 double* fault) noexcept nogil:
        cdef Regression model = differenced(v, self.nobs, v + self.nobs, 0, noise)
        return fit_lag(&model, lags, fit, fault, v + 2 * self.nobs)


cdef class DetrendedKernel(SearchKernel):
    """Outputs: t, MSB, PT, MZa, MZt, MPT, lags, searched, criterion, long-run variance."""

    cdef int method
    cdef double cbar
    cdef bint search_own

    def __init__(self, Py_ssize_t nobs, int nterms, int method, double cbar, LagRule rule,
                 bint search_own):
        super().__init__(nobs, nterms, rule)
        self.method = method
        self.cbar = cbar
        self.search_own = search_own
        self.nout = 10

    cdef int begin(self, const double* x, Begun* begun, double* out, double* v) noexcept nogil:
        cdef int status = detrend(x, self.nobs, self.nterms, v, &begun.scale)
        if status != OK:
            return status
        if self.search_own:
            ols_to_gls(v, self.nobs, self.nterms, self.method, self.cbar)
        return self.to_search(v, begun)

    cdef int finish(self, const double* x, Begun* begun, const Choice* choice, double* out,
                    double* v) noexcept nogil:
        cdef Py_ssize_t n = self.nobs
        cdef double c = self.cbar
        cdef Scale scale = begun.scale
        cdef Fit fit
        if not self.search_own:
            ols_to_gls(v, n, self.nterms, self.method, c)
        cdef int status = self.fit(v, scale.noise, choice.lags, &fit, out)
        if status != OK:
            return status
        cdef double squares = dot(v, v, n - 1), end = v[n - 1] * v[n - 1] / (n - 1)
        cdef MStatistics m = m_statistics(&fit, squares, v[n - 1], n)
        out[0] = fit.tratio
        out[1] = m.msb
        out[2] = likelihood_gap(v, n, self.nterms, self.method, c, squares) / m.variance
        out[3] = m.mza
        out[4] = m.mzt
        out[5] = c * c * m.msb * m.msb + ((self.nterms > 1) - c) * end / m.variance
        put_choice(choice, &self.rule, scale.factor, out + 6)
        out[9] = m.variance / scale.factor / scale.factor
        return OK


cdef class BartlettMSBKernel(Kernel):
    """Outputs: MSB, lags, bandwidth, long-run variance. `bandwidth` serves if rule.pilot < 0."""

    cdef int nterms, method
    cdef double cbar, bandwidth
    cdef bint from_ar1
    cdef BandwidthRule rule

    def __init__(self, Py_ssize_t nobs, int nterms, int method, double cbar, BandwidthRule rule,
                 double bandwidth, bint from_ar1):
        self.nobs = nobs
        self.nterms = nterms
        self.method = method
        self.cbar = cbar
        self.rule = rule
        self.bandwidth = bandwidth
        self.from_ar1 = from_ar1
        self.nout = 4
        self.nwork = 2 * nobs + max(autoregression_work(0), rule.pilot + 1)
        self.cost = 300 + 4.5 * nobs

    cdef int run(self, const double* x, double* out, double* v) noexcept nogil:
        cdef Py_ssize_t n = self.nobs
        cdef double* e = v + n
        cdef double width = self.bandwidth
        cdef Scale scale
        cdef Fit fit
        cdef int status = detrend(x, n, self.nterms, v, &scale)
        if status != OK:
            return status
        ols_to_gls(v, n, self.nterms, self.method, self.cbar)
        # With a zero in front of the n - 1 residuals, their autocovariances are divided by n.
        e[0] = 0
        cdef Regression model = differenced(v, n, e + 1, 0, scale.noise)
        if self.from_ar1:
            status = fit_lag(&model, 0, &fit, out, e + n)
            if status != OK:
                return status
            add_scaled(-fit.slope, v, e + 1, n - 1)
        if self.rule.pilot >= 0:
            width = choose_bandwidth(e, n, &self.rule, e + n)
        cdef Py_ssize_t lags = <Py_ssize_t> ceil(width)
        cumulate(e, n, e)
        cdef double variance = bartlett(e, n, lags)
        if width < lags:
            # Between whole bandwidths, (width + 1) * variance is linear in the width.
            variance *= (lags + 1) * (width + 1 - lags)
            variance += lags * (lags - width) * bartlett(e, n, lags - 1)
            variance /= width + 1
        out[0] = sqrt(dot(v, v, n - 1) / variance) / (n - 1) if variance > 0 else NAN
        out[1] = lags
        out[2] = width
        out[3] = variance / scale.factor / scale.factor
        return OK
