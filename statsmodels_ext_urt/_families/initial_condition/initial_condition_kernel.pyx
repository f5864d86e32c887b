"""Unit-root statistics that allow for a start far from the trend."""

from libc.math cimport exp, fabs, pow, sqrt

from ..._numerics.fitting.autoregression cimport Choice, Fit, LagRule, put_choice
from ..._numerics.fitting.gls cimport autoregressive_variance
from ..._numerics.fitting.searching cimport Begun
from ..._numerics.fitting.trend cimport Scale, detrend
from ..._numerics.status cimport EXACT_TREND, OK
from ..._numerics.vector cimport add_scaled, dot
from ..efficient.detrending_kernel cimport GLS, SearchKernel, ols_to_gls


cdef class RobustMSBKernel(SearchKernel):
    """Outputs: MSB, lags, searched, criterion, long-run variance. An unknown level is NaN."""

    # The path by which a start of one dies away, less its own OLS trend.
    cdef double* decay
    cdef double decay_squares, known_level

    def __init__(self, Py_ssize_t nobs, int nterms, double cbar, double known_level, LagRule rule):
        super().__init__(nobs, nterms, rule)
        cdef Py_ssize_t i
        cdef Scale scale
        self.known_level = known_level
        self.nout = 5
        self.cost += 1.5 * nobs
        self.decay = self.reserve(nobs)
        for i in range(nobs):
            # Few powers, since one takes as long as the rest of the test does for a value.
            if i < 1024 or i % 1024 == 0:
                self.decay[i] = pow(1 + cbar / nobs, <double> i)
            else:
                self.decay[i] = self.decay[i - i % 1024] * self.decay[i % 1024]
        detrend(self.decay, nobs, nterms, self.decay, &scale)
        for i in range(nobs):
            self.decay[i] *= 1 / scale.factor
        self.decay_squares = dot(self.decay, self.decay, nobs)

    cdef int begin(self, const double* x, Begun* begun, double* out, double* v) noexcept nogil:
        cdef Py_ssize_t n = self.nobs
        cdef double start
        cdef int status = detrend(x, n, self.nterms, v, &begun.scale)
        if status != OK:
            return status
        if self.known_level == self.known_level:
            start = x[0] * begun.scale.factor - self.known_level * begun.scale.factor
        else:
            start = dot(v, self.decay, n) / self.decay_squares
        add_scaled(-start, self.decay, v, n)
        if dot(v, v, n) <= 16 * n * begun.scale.noise * begun.scale.noise:
            return EXACT_TREND
        return self.to_search(v, begun)

    cdef int finish(self, const double* x, Begun* begun, const Choice* choice, double* out,
                    double* v) noexcept nogil:
        cdef Py_ssize_t n = self.nobs
        cdef double squares = dot(v, v, n), variance
        cdef Scale scale
        cdef Fit fit
        # Adding the path back would lose digits to a distant known level.
        detrend(x, n, self.nterms, v, &scale)
        cdef int status = self.fit(v, scale.noise, choice.lags, &fit, out)
        if status != OK:
            return status
        variance = autoregressive_variance(&fit)
        out[0] = sqrt(squares / variance) / n
        put_choice(choice, &self.rule, scale.factor, out + 1)
        out[4] = variance / scale.factor / scale.factor
        return OK


cdef class InitialConditionKernel(SearchKernel):
    """Outputs: Q, HL, UR, lags, searched, criterion, both t ratios, the start, the weight."""

    cdef double cbar, g, q1, q2, q3, ratio

    def __init__(self, Py_ssize_t nobs, int nterms, double cbar, double g, tuple weights,
                 double ratio, LagRule rule):
        super().__init__(nobs, nterms, rule)
        self.cbar = cbar
        self.g = g
        self.q1, self.q2, self.q3 = weights
        self.ratio = ratio
        self.nout = 10
        self.cost += 200 + 1.5 * nobs

    cdef int begin(self, const double* x, Begun* begun, double* out, double* v) noexcept nogil:
        cdef int status = detrend(x, self.nobs, self.nterms, v, &begun.scale)
        return self.to_search(v, begun) if status == OK else status

    cdef int finish(self, const double* x, Begun* begun, const Choice* choice, double* out,
                    double* v) noexcept nogil:
        cdef Py_ssize_t n = self.nobs
        cdef Scale scale = begun.scale
        cdef Fit ols, gls
        cdef int status = self.fit(v, scale.noise, choice.lags, &ols, out)
        if status != OK:
            return status
        cdef double first = v[0], last = v[n - 1], spread = dot(v, v, n) / n
        cdef double ends = self.q1 * first * first + self.q2 * last * last + self.q3 * first * last
        cdef double start = first / sqrt(spread), weight = exp(-0.4 * fabs(start))
        ols_to_gls(v, n, self.nterms, GLS, self.cbar)
        status = self.fit(v, scale.noise, choice.lags, &gls, out)
        if status != OK:
            return status
        out[0] = (ends + self.g * self.g * spread) / (n * autoregressive_variance(&ols)) - self.g
        out[1] = weight * gls.tratio + (1 - weight) * ols.tratio
        out[2] = min(gls.tratio, self.ratio * ols.tratio)
        put_choice(choice, &self.rule, scale.factor, out + 3)
        out[6] = gls.tratio
        out[7] = ols.tratio
        out[8] = start
        out[9] = weight
        return OK
