"""The lag search and the final fit that every Dickey-Fuller-type test shares."""

from libc.math cimport INFINITY, NAN, log, sqrt

from ..kernel cimport address, allocate, release, reraise
from ..status cimport EXACT_FIT, OK, RAISED, SINGULAR
from ..vector cimport subtract
from .factor cimport Factor, Regression, factor_work, factorise
from .trend cimport Scale, detrend

# The two-sided 10% point of the normal law.
cdef double SIGNIFICANT = 1.6448536269514722


cdef Py_ssize_t autoregression_work(Py_ssize_t maxlag) noexcept nogil:
    return 3 * (maxlag + 1) + factor_work(maxlag)


cdef double autoregression_cost(Py_ssize_t nobs, const LagRule* rule) noexcept nogil:
    cdef double k = rule.maxlag + 3
    return 300 + nobs * (4 + 0.17 * k) + k * k * (6 + 0.06 * k)


cdef Regression differenced(const double* y, Py_ssize_t n, double* change, int nterms,
                            double noise) noexcept nogil:
    subtract(y + 1, y, change, n - 1)
    return Regression(y, change, n - 1, nterms, True, noise)


cdef void solve_transposed(const Factor* f, Py_ssize_t count, double* w) noexcept nogil:
    """Overwrite w by the solution of R'x = w, for the level and the first count - 1 lags."""
    cdef const double* row = f.r + f.nterms * (f.ld + 1)
    cdef Py_ssize_t i, j
    cdef double value
    for i in range(count):
        value = w[i] * (1 / row[i])
        w[i] = value
        for j in range(i + 1, count):
            w[j] -= value * row[j]
        row += f.ld


cdef void level_weights(const Factor* f, Py_ssize_t count, double* w) noexcept nogil:
    """Weights whose running products with R's last column are each order's level coefficient."""
    cdef Py_ssize_t i
    for i in range(count):
        w[i] = i == 0
    solve_transposed(f, count, w)


cdef void choose_order(const Orders* orders, const LagRule* rule, Choice* choice) noexcept nogil:
    cdef Py_ssize_t k, stride = orders.stride
    cdef double n = orders.rows, value = 0, known = 0, ssr, slope, terms, penalty
    cdef bint modified = rule.criterion == MAIC or rule.criterion == MBIC
    choice.searched = orders.top
    if rule.criterion == T_STAT:
        for k in range(orders.top, rule.minlag - 1, -1):
            choice.lags = k
            ssr = orders.ssr[k * stride]
            choice.value = sqrt(orders.gain[k * stride] * (n - orders.nterms - k - 1) / ssr)
            if choice.value >= SIGNIFICANT:
                break
        return
    penalty = (2 if rule.criterion == AIC or rule.criterion == MAIC else log(n)) / n
    choice.lags = rule.minlag
    choice.value = INFINITY
    for k in range(rule.minlag, orders.top + 1):
        terms = k
        ssr = orders.ssr[k * stride]
        if modified:
            slope = orders.slope[k * stride]
            terms += slope * slope * orders.level_squares * n / ssr
        # log(x) >= 1 - 1/x rules most orders out without a logarithm.
        if k > rule.minlag and value + 1 - known / ssr + penalty * terms > choice.value:
            continue
        known = ssr
        value = log(ssr / n)
        if value + penalty * terms < choice.value:
            choice.lags = k
            choice.value = value + penalty * terms


cdef void choose_from_factor(const Factor* f, const LagRule* rule, Choice* choice,
                             double* work) noexcept nogil:
    cdef Py_ssize_t k, top = f.feasible, last = f.lags + 1
    cdef const double* corner = f.r + f.nterms * (f.ld + 1)
    cdef double* gain = work
    cdef double* ssr = gain + last
    cdef double* slope = ssr + last
    # Summed from the highest order down, so that nothing cancels.
    cdef double total = corner[last * f.ld + last] * corner[last * f.ld + last]
    for k in range(f.lags, -1, -1):
        gain[k] = corner[k * f.ld + last] * corner[k * f.ld + last]
        ssr[k] = total
        total += gain[k]
    if rule.criterion == MAIC or rule.criterion == MBIC:
        level_weights(f, top + 1, slope)
        total = 0
        for k in range(top + 1):
            total += slope[k] * corner[k * f.ld + last]
            slope[k] = total
    cdef Orders orders = Orders(ssr, gain, slope, 1, top, f.rows, f.nterms, corner[0] * corner[0])
    choose_order(&orders, rule, choice)


cdef void fit_from_factor(const Factor* f, Fit* fit, double* work) noexcept nogil:
    cdef Py_ssize_t k, last = f.lags + 1
    cdef const double* z = f.r + f.nterms * (f.ld + 1) + last
    cdef double* ones = work + last
    level_weights(f, last, work)
    for k in range(last):
        ones[k] = k > 0
    solve_transposed(f, last, ones)
    fit.slope = fit.inverse = fit.lag_sum = 0
    for k in range(last):
        fit.slope += work[k] * z[k * f.ld]
        fit.inverse += work[k] * work[k]
        fit.lag_sum += ones[k] * z[k * f.ld]
    fit.rows = f.rows
    fit.ssr = z[last * f.ld] * z[last * f.ld]
    fit.tratio = fit.slope / sqrt(fit.inverse * fit.ssr / (f.rows - f.nterms - last))


cdef int failure(const Factor* factor, double* fault) noexcept nogil:
    fault[0] = factor.feasible + 1
    return EXACT_FIT if factor.exact else SINGULAR


cdef int choose_lag(const Regression* model, const LagRule* rule, Choice* choice, double* fault,
                    double* work) noexcept nogil:
    cdef Factor factor
    cdef double* spare = work + 3 * (rule.maxlag + 1)
    if rule.criterion == FIXED:
        choice[0] = Choice(rule.maxlag, rule.maxlag, NAN)
        return OK
    if factorise(model, rule.maxlag, &factor, spare) == RAISED:
        return RAISED
    if factor.feasible < rule.minlag:
        return failure(&factor, fault)
    choose_from_factor(&factor, rule, choice, work)
    if factor.exact:
        # Exact on the common rows alone makes an order infeasible; on all rows, it is an error.
        if factorise(model, factor.feasible + 1, &factor, spare) == RAISED:
            return RAISED
        if factor.exact:
            return failure(&factor, fault)
    return OK


cdef int fit_lag(const Regression* model, Py_ssize_t lags, Fit* fit, double* fault,
                 double* work) noexcept nogil:
    cdef Factor factor
    if factorise(model, lags, &factor, work + 3 * (lags + 1)) == RAISED:
        return RAISED
    if factor.feasible < lags:
        return failure(&factor, fault)
    fit_from_factor(&factor, fit, work)
    return OK


cdef void put_choice(const Choice* choice, const LagRule* rule, double scale_factor,
                     double* out) noexcept nogil:
    out[0] = choice.lags
    out[1] = choice.searched
    out[2] = choice.value
    if rule.criterion != T_STAT and rule.criterion != FIXED:
        out[2] -= 2 * log(scale_factor)


def lag_order(values, LagRule rule):
    """The order that `rule` chooses without deterministic terms; 0 if no order is feasible."""
    cdef Py_ssize_t n = values.size
    cdef const double* x = address(values, n)
    cdef double* y = allocate(2 * n + autoregression_work(rule.maxlag))
    cdef double fault
    cdef Scale scale
    cdef Choice choice
    cdef Regression model
    cdef int status = detrend(x, n, 0, y, &scale)
    if status == OK:
        model = differenced(y, n, y + n, 0, scale.noise)
        status = choose_lag(&model, &rule, &choice, &fault, y + 2 * n)
    release(y)
    reraise(status)
    return choice.lags if status == OK else 0
