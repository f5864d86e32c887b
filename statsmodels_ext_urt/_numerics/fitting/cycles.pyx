"""The Dickey-Fuller regression for the roots of 1 - L**span, with seasonal means."""

from libc.math cimport M_PI, NAN, cos, fabs, log, sin, sqrt
from libc.string cimport memcpy, memset

from ..kernel cimport Kernel
from ..status cimport EXACT_FIT, OK, SINGULAR
from ..vector cimport add_scaled, dot, padded, subtract
from .autoregression cimport (
    AIC, BIC, FIXED, MAIC, MBIC, Choice, LagRule, Orders, choose_order, put_choice
)
from .columns cimport Terms, prepare_terms, remove_terms, solve_last, triangulate
from .trend cimport Scale, detrend


cdef class CycleKernel(Kernel):
    """Outputs: a t ratio or an F for each harmonic from 0; if span > 1, the F of all but the first
    and of all; then lags, searched, criterion.

    `period` seasonal means replace the constant among the `nterms`. A span of 1 is the ADF test.
    """

    cdef Py_ssize_t span, period, count
    cdef int nterms
    cdef LagRule rule

    def __init__(self, Py_ssize_t nobs, Py_ssize_t span, Py_ssize_t period, int nterms,
                 LagRule rule):
        cdef Py_ssize_t size = span + rule.maxlag + 1
        self.nobs, self.span, self.nterms, self.rule = nobs, span, nterms, rule
        self.period = period if nterms else 0
        self.count = span // 2 + 1 + 2 * (span > 1)
        self.nout = self.count + 3
        self.nwork = nobs * (size + span + 4) + period + size * (padded(size) + 7)
        self.cost = 500 + size * (3.0 * nobs + size * (8 + 0.1 * nobs + 0.1 * size))

    cdef void filter_levels(self, const double* y, const double* change,
                            double* out) noexcept nogil:
        """The last `span` levels weighted by each harmonic's cosine and sine, for each change."""
        cdef Py_ssize_t i, j, s = self.span, rows = self.nobs - s
        cdef double c, turn, real, imaginary
        cdef bint is_pair
        for j in range(s // 2 + 1):
            is_pair = 0 < 2 * j < s
            c, turn = cos(2 * M_PI * j / s), sin(2 * M_PI * j / s) * is_pair
            real = imaginary = 0
            for i in range(-s, rows):
                if i >= 0:
                    out[i] = real
                    if is_pair:
                        out[rows + i] = imaginary
                real += y[i + s] if i < 0 else change[i]
                real, imaginary = c * real - turn * imaginary, turn * real + c * imaginary
            out += rows * (1 + is_pair)

    cdef Py_ssize_t factor(self, const double* change, Py_ssize_t lags, bint levels_first,
                           double noise, double* r) noexcept nogil:
        """Of the levels, which follow `change` in memory, its lags, and itself last."""
        cdef Py_ssize_t j, s = self.span, whole = self.nobs - s, rows = whole - lags
        cdef Py_ssize_t size = s + lags + 1, first_level = 0 if levels_first else lags
        cdef double* columns = r + size * (padded(size) + 6)
        cdef const double* source
        cdef Terms terms = prepare_terms(rows, self.period, self.nterms - 1, columns + size * rows)
        for j in range(size):
            if 0 <= j - first_level < s:
                source = change + (1 + j - first_level) * whole + lags
            else:
                source = change + lags - (0 if j == size - 1 else 1 + j - s * levels_first)
            memcpy(columns + j * rows, source, rows * sizeof(double))
            remove_terms(&terms, columns + j * rows)
        return triangulate(columns, size, rows, noise, r)

    cdef void search(self, double* r, Py_ssize_t top, Choice* choice) noexcept nogil:
        cdef Py_ssize_t i, k, s = self.span, size = s + self.rule.maxlag + 1, ld = padded(size)
        cdef double* ssr = r + size * ld
        cdef double* gain = ssr + size
        cdef double* slope = gain + size
        cdef double* squares = slope + size
        cdef double* beta = squares + size
        cdef double total = 0
        for k in range(self.rule.maxlag, -1, -1):
            total += r[(s + k) * ld + size - 1] ** 2
            ssr[k], gain[k] = total, r[(s + k - 1) * ld + size - 1] ** 2
        if self.rule.criterion in (MAIC, MBIC):
            for i in range(s):
                squares[i] = 0
                for k in range(i + 1):
                    squares[i] += r[k * ld + i] ** 2
            for k in range(top + 1):
                solve_last(r, size, s + k, beta)
                total = 0
                for i in range(s):
                    total += beta[i] * beta[i] * squares[i]
                slope[k] = sqrt(total)
        cdef Orders orders = Orders(ssr, gain, slope, 1, top, self.nobs - size + 1,
                                    self.fitted() - 1, 1)
        choose_order(&orders, &self.rule, choice)

    cdef inline int fitted(self) noexcept nogil:
        return self.span + self.period + max(0, self.nterms - 1)

    cdef void statistics(self, double* r, Py_ssize_t lags, double* out) noexcept nogil:
        cdef Py_ssize_t a, i, j, s = self.span, size = s + lags + 1, ld = padded(size), place = 0
        cdef const double* corner = r + lags * (ld + 1)
        cdef double* effects = r + size * ld
        cdef double* row
        cdef double beta[2]
        cdef double spare = self.nobs - s - 2 * lags - self.fitted(), one, two, both
        cdef double deviation = fabs(corner[s * (ld + 1)]) / sqrt(spare)
        cdef bint is_pair
        for i in range(s):
            effects[i] = corner[i * ld + s] / deviation
        for j in range(s // 2 + 1):
            is_pair = 0 < 2 * j < s
            for a in range(1 + is_pair):
                # A row of the inverse of the levels' triangle.
                row = effects + (1 + a) * s
                memset(row, 0, s * sizeof(double))
                row[place] = 1
                for i in range(place, s):
                    row[i] /= corner[i * (ld + 1)]
                    add_scaled(-row[i], corner + i * (ld + 1) + 1, row + i + 1, s - i - 1)
                beta[a], place = dot(row, effects, s), place + 1
            one = dot(effects + s, effects + s, s)
            out[j] = beta[0] / sqrt(one)
            if is_pair:
                two, both = dot(row, row, s), dot(row, effects + s, s) / one
                out[j] = (out[j] ** 2 + (beta[1] - both * beta[0]) ** 2 / (two - both**2 * one)) / 2
        if s > 1:
            out[self.count - 2] = dot(effects + 1, effects + 1, s - 1) / (s - 1)
            out[self.count - 1] = dot(effects, effects, s) / s

    cdef int run(self, const double* x, double* out, double* y) noexcept nogil:
        cdef Py_ssize_t found, n = self.nobs, s = self.span, most = self.rule.maxlag
        cdef double* change = y + n
        cdef double* r = change + (s + 1) * (n - s)
        cdef double rows = n - s - most, penalty = 2 if self.rule.criterion == AIC else log(rows)
        cdef Choice choice = Choice(most, most, NAN)
        cdef Scale scale
        cdef int status = detrend(x, n, self.nterms, y, &scale)
        if status != OK:
            return status
        cdef Terms terms = prepare_terms(n, self.period, 0, change)
        remove_terms(&terms, y)
        subtract(y + s, y, change, n - s)
        self.filter_levels(y, change, change + n - s)
        if self.rule.criterion != FIXED:
            found = self.factor(change, most, True, s * scale.noise, r) - s
            if found < self.rule.minlag or found == most:
                out[0] = max(0, found)
                return EXACT_FIT if found == most or found < 0 else SINGULAR
            self.search(r, min(found, most), &choice)
        found = self.factor(change, choice.lags, False, s * scale.noise, r) - s
        if found <= choice.lags:
            out[0] = choice.lags
            return EXACT_FIT if found == choice.lags or found < 0 else SINGULAR
        self.statistics(r, choice.lags, out)
        put_choice(&choice, &self.rule, scale.factor, out + self.count)
        if self.rule.criterion in (AIC, BIC):
            out[self.nout - 1] = (rows * (out[self.nout - 1] + log(2 * M_PI) + 1)
                                  + penalty * self.fitted())
        return OK
