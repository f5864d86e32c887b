"""The augmented Dickey-Fuller t ratio."""

from libc.math cimport M_PI, log

from ..._numerics.fitting.autoregression cimport (
    AIC,
    BIC,
    MAIC,
    MBIC,
    Choice,
    Fit,
    LagRule,
    autoregression_cost,
    autoregression_work,
    choose_lag,
    differenced,
    fit_lag,
    put_choice,
)
from ..._numerics.fitting.factor cimport Regression
from ..._numerics.fitting.trend cimport Scale, detrend
from ..._numerics.kernel cimport Kernel
from ..._numerics.status cimport OK


cdef class ADFKernel(Kernel):
    """Outputs: t, lags, searched, criterion, and if asked for the coefficient of the level."""

    def __init__(self, Py_ssize_t nobs, int nterms, LagRule rule, bint with_slope=False):
        self.nobs = nobs
        self.nterms = nterms
        self.rule = rule
        self.nout = 4 + with_slope
        self.nwork = 2 * nobs + autoregression_work(rule.maxlag)
        self.cost = autoregression_cost(nobs, &rule)

    cdef int run(self, const double* x, double* out, double* work) noexcept nogil:
        cdef Py_ssize_t n = self.nobs
        cdef int criterion = self.rule.criterion
        cdef double rows = n - 1 - self.rule.maxlag, penalty
        cdef Scale scale
        cdef Choice choice
        cdef Fit fit
        cdef int status = detrend(x, n, self.nterms, work, &scale)
        if status != OK:
            return status
        cdef Regression model = differenced(work, n, work + n, self.nterms, scale.noise)
        # The modified criteria are defined on detrended data, with no further terms.
        if criterion == MAIC or criterion == MBIC:
            model.nterms = 0
        status = choose_lag(&model, &self.rule, &choice, out, work + 2 * n)
        if status != OK:
            return status
        model.nterms = self.nterms
        status = fit_lag(&model, choice.lags, &fit, out, work + 2 * n)
        if status != OK:
            return status
        out[0] = fit.tratio
        if self.nout > 4:
            out[4] = fit.slope
        put_choice(&choice, &self.rule, scale.factor, out + 1)
        if criterion == AIC or criterion == BIC:
            # statsmodels reports these on the scale of the log-likelihood.
            penalty = 2 if criterion == AIC else log(rows)
            out[3] = rows * (out[3] + log(2 * M_PI) + 1) + penalty * (self.nterms + 1)
        return OK
