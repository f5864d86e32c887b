"""The exact Gaussian likelihood of a VARMA model and its gradient, in O(T).

Replacing each observation after the first p by its AR residual leaves a block-banded covariance
with the same determinant (Ansley 1979). That matrix stays positive definite at MA unit roots.
"""

from libc.math cimport INFINITY, NAN, isfinite, log
from libc.stdint cimport int64_t
from libc.string cimport memcpy, memset
from scipy.linalg.cython_lapack cimport dgetrf, dgetrs

import numpy as np

from ...._numerics.kernel cimport address
from ...._numerics.vector cimport add_scaled, dot
from ..columns cimport integer, lapack
from .band cimport (
    Band, band_quadratic, column_length, factor_band, invert_band, solve_lower, solve_upper
)
from .quasi_newton cimport Objective


cdef extern from "narrow_band.h" nogil:
    bint sweep_narrow_band(double* band, double* x, Py_ssize_t nobs, Py_ssize_t p, Py_ssize_t m,
                           Py_ssize_t width)


cdef void add_product(double sign, const double* a, bint turn_a, const double* b, bint turn_b,
                      double* out, Py_ssize_t m) noexcept nogil:
    """out += sign * a @ b, with either transposed."""
    cdef Py_ssize_t i, j, k
    cdef Py_ssize_t ai = 1 if turn_a else m, ak = m if turn_a else 1
    cdef Py_ssize_t bk = 1 if turn_b else m, bj = m if turn_b else 1
    cdef double total
    for i in range(m):
        for j in range(m):
            total = 0
            for k in range(m):
                total += a[i * ai + k * ak] * b[k * bk + j * bj]
            out[i * m + j] += sign * total


cdef class Likelihood(Objective):
    """One model on one sample, whose dates are the rows of `data`. Threads may not share it.

    The model is a program over m-by-m blocks, which start as `blocks`. Each row of `slots` copies
    a parameter to an entry; each row (out, a, b, transposed, sign) of `steps` adds a product. The
    first blocks must end up as the AR polynomial (p + 1, with plus signs), then the
    autocovariances of the MA part and its covariances with the data (max(p, q) + 1 of each).
    """

    cdef Py_ssize_t p, q, mm, nparams, nslots, nsteps, total
    cdef int unknowns
    cdef Band band, toeplitz
    cdef double penalty, penalty_slope
    cdef public bint has_barrier
    # The data less their mean, whose regressors and coefficients follow the model's own.
    cdef double* data
    cdef const double* given
    cdef const double* terms
    cdef Py_ssize_t nterms
    cdef const double* initial
    cdef const double* slots
    cdef const double* steps
    cdef double* blocks
    cdef double* adjoint
    # The autocovariances of the data at lags 0..p, then those of the AR part with unit shocks.
    cdef double* gamma
    cdef double* gamma_adjoint
    cdef double* system
    cdef void* pivots
    cdef double* x
    cdef double* work

    def __init__(self, data, Py_ssize_t p, Py_ssize_t q, blocks, slots, steps):
        self.nobs, self.nseries = data.shape
        cdef Py_ssize_t m = self.nseries, size = self.nobs * m, width = m * max(p, q + 1)
        self.p, self.q, self.mm, self.total = p, q, m * m, blocks.size
        self.nslots, self.nsteps, self.nparams = len(slots), len(steps), slots[:, 0].max() + 1
        self.given = self.data = self.keep(data)
        self.initial, self.ntotal, self.has_barrier = self.keep(blocks), self.nparams, True
        self.cost = size * (40.0 + 2 * width * width) + 0.1 * (m * m * (p + 1.0)) ** 3
        self.slots, self.steps = self.keep(slots), self.keep(steps)
        self.blocks, self.adjoint = self.reserve(self.total), self.reserve(self.total)
        self.unknowns = (p + 1) * m * m
        self.gamma = self.reserve(4 * self.unknowns)
        self.gamma_adjoint = self.gamma + 2 * self.unknowns
        self.system = self.reserve(self.unknowns * self.unknowns if p else 0)
        self.pivots = self.reserve(self.unknowns)
        self.band = Band(self.reserve(size * width), size, m, width)
        self.toeplitz = Band(self.reserve(p * p * m * m), p * m, m, p * m)
        self.x, self.work = self.reserve(size), self.reserve(width)

    def set_terms(self, design):
        """Give each series a mean in these regressors, with a row of coefficients for each."""
        self.nterms, self.terms = design.shape[1], self.keep(design)
        self.ntotal = self.nparams + self.nterms * self.nseries
        if self.nterms:
            self.data = self.reserve(self.band.size)

    cdef void centre(self, const double* means) noexcept nogil:
        cdef Py_ssize_t t, k, a, m = self.nseries
        memcpy(self.data, self.given, self.band.size * sizeof(double))
        for t in range(self.nobs):
            for k in range(self.nterms):
                for a in range(m):
                    self.data[t * m + a] -= self.terms[t * self.nterms + k] * means[k * m + a]

    cdef void mean_gradient(self, double* gradient) noexcept nogil:
        cdef Py_ssize_t t, k, a, m = self.nseries
        self.pull_back(self.x, self.p, False)
        for t in range(self.nobs):
            for k in range(self.nterms):
                for a in range(m):
                    gradient[k * m + a] -= (
                        self.terms[t * self.nterms + k] * self.x[t * m + a] / self.nobs
                    )

    cdef inline Py_ssize_t gamma_entry(self, Py_ssize_t lag, Py_ssize_t row,
                                       Py_ssize_t column) noexcept nogil:
        if lag < 0:
            return -lag * self.mm + column * self.nseries + row
        return lag * self.mm + row * self.nseries + column

    cdef inline Py_ssize_t cross_start(self) noexcept nogil:
        return self.unknowns + (max(self.p, self.q) + 1) * self.mm

    cdef bint solve(self, char* how, double* sides) noexcept nogil:
        """Solve for two sides: "N" factors the system first, and "T" uses its transpose."""
        cdef int64_t slots[3]
        cdef void* size = integer(&slots[0], self.unknowns)
        cdef void* info = integer(&slots[1], 0)
        if how[0] == b"N":
            dgetrf(lapack(size), lapack(size), self.system, lapack(size), lapack(self.pivots),
                   lapack(info))
        if slots[1] == 0:
            dgetrs(how, lapack(size), lapack(integer(&slots[2], 2)), self.system, lapack(size),
                   lapack(self.pivots), sides, lapack(size), lapack(info))
        return slots[1] == 0

    cdef bint solve_autocovariances(self) noexcept nogil:
        """The Yule-Walker equations. False unless the AR part is stationary."""
        cdef Py_ssize_t k, i, a, b, c, m = self.nseries
        cdef Py_ssize_t size = self.unknowns
        cdef double variance = 0, excess
        cdef double* unit = self.gamma + size
        memset(self.system, 0, <size_t> size * size * sizeof(double))
        for k in range(self.p + 1):
            for i in range(self.p + 1):
                for a in range(m):
                    for b in range(m):
                        for c in range(m):
                            self.system[
                                self.gamma_entry(k - i, c, b) * size + self.gamma_entry(k, a, b)
                            ] += self.blocks[self.gamma_entry(i, a, c)]
        memcpy(self.gamma, self.blocks + self.cross_start(), size * sizeof(double))
        memset(unit, 0, size * sizeof(double))
        for a in range(m):
            unit[a * m + a] = 1
        if not self.solve(b"N", self.gamma):
            return False
        for i in range(self.toeplitz.size):
            for k in range(i, self.toeplitz.size):
                self.toeplitz.data[i * self.toeplitz.width + k - i] = unit[
                    self.gamma_entry(k // m - i // m, k % m, i % m)
                ]
        if not isfinite(factor_band(&self.toeplitz)):
            return False
        for a in range(m):
            variance += unit[a * m + a]
        excess = max(log(variance / self.band.size), 0.0) if self.has_barrier else 0
        self.penalty, self.penalty_slope = excess * excess, 2 * excess / variance
        return True

    cdef void exchange(self, Py_ssize_t u, double* blocks, double* gamma,
                       const double* sums) noexcept nogil:
        """Fill the band's columns for date u or, given `sums` laid out likewise, add them back."""
        cdef Py_ssize_t k, a, b, place, m = self.nseries, width = self.band.width
        cdef double* source
        for k in range(width // m):
            if u + k < self.p:
                source = gamma + k * self.mm
            else:
                source = blocks + (self.cross_start() if u < self.p else self.unknowns)
                source += k * self.mm
            for b in range(m):
                for a in range(0 if k else b, m):
                    place = b * width + k * m + a - b
                    if sums == NULL:
                        self.band.data[u * m * width + place] = source[a * m + b]
                    else:
                        source[a * m + b] += sums[place] * (1 if k or a != b else 0.5)

    cdef double prepare(self, const double* params) noexcept nogil:
        """Factor the covariance and return its log-determinant, or NaN if there is none."""
        cdef Py_ssize_t i, mm = self.mm, stride = self.nseries * self.band.width
        cdef const double* step
        memcpy(self.blocks, self.initial, self.total * sizeof(double))
        for i in range(self.nslots):
            self.blocks[<Py_ssize_t> self.slots[2 * i + 1]] = params[<Py_ssize_t> self.slots[2 * i]]
        for i in range(self.nsteps):
            step = self.steps + 5 * i
            add_product(
                step[4], self.blocks + <Py_ssize_t> step[1] * mm, False,
                self.blocks + <Py_ssize_t> step[2] * mm, step[3] != 0,
                self.blocks + <Py_ssize_t> step[0] * mm, self.nseries,
            )
        if self.p and not self.solve_autocovariances():
            return NAN
        for i in range(self.nobs):
            if i <= self.p:
                self.exchange(i, self.blocks, self.gamma, NULL)
            else:
                memcpy(self.band.data + i * stride, self.band.data + self.p * stride,
                       stride * sizeof(double))
        return factor_band(&self.band)

    cdef void innovate(self, const double* values, double* out) noexcept nogil:
        """The prediction errors of each value, given all before it."""
        cdef Py_ssize_t i, a, b, t, m = self.nseries
        cdef double weight
        memcpy(out, values, self.band.size * sizeof(double))
        for i in range(1, self.p + 1):
            for a in range(m):
                for b in range(m):
                    weight = self.blocks[self.gamma_entry(i, a, b)]
                    for t in range(self.p, self.nobs if weight != 0 else 0):
                        out[t * m + a] += weight * values[(t - i) * m + b]
        solve_lower(&self.band, out)

    cdef double deviance(self, const double* params) noexcept nogil:
        """Minus the log-likelihood, without its constant; infinite outside the model."""
        cdef Py_ssize_t i
        cdef double total = self.prepare(params)
        if not isfinite(total):
            return INFINITY
        if self.nterms:
            self.centre(params + self.nparams)
        self.innovate(self.data, self.x)
        for i in range(self.band.size):
            total += self.x[i] * self.x[i] * self.band.data[i * self.band.width]
        return 0.5 * total if isfinite(total) else INFINITY

    cdef void sweep_band(self) noexcept nogil:
        """Solve for x, and leave the derivatives by the band's entries in its first dates."""
        cdef Py_ssize_t i, d, t, b, length, m = self.nseries, width = self.band.width
        cdef double* column
        cdef double* sums
        solve_upper(&self.band, self.x)
        invert_band(&self.band, self.work)
        for t in range(self.nobs):
            for b in range(m):
                i = t * m + b
                column, length = self.band.data + i * width, column_length(&self.band, i)
                # The dates from p on share their blocks, so they are summed into date p.
                sums = self.band.data + (min(t, self.p) * m + b) * width
                if t > self.p:
                    for d in range(length):
                        sums[d] += column[d] - self.x[i] * self.x[i + d]
                else:
                    for d in range(width):
                        sums[d] = column[d] - self.x[i] * self.x[i + d] if d < length else 0

    cdef void band_gradient(self) noexcept nogil:
        """Add to the adjoints the derivatives through the band and through the AR residuals."""
        cdef Py_ssize_t i, t, a, b, m = self.nseries, width = self.band.width
        cdef double total
        if not sweep_narrow_band(self.band.data, self.x, self.nobs, self.p, m, width):
            self.sweep_band()
        for t in range(min(self.p + 1, self.nobs)):
            self.exchange(t, self.adjoint, self.gamma_adjoint, self.band.data + t * m * width)
        for i in range(1, self.p + 1):
            for a in range(m):
                for b in range(m):
                    total = 0
                    for t in range(self.p, self.nobs):
                        total += self.x[t * m + a] * self.data[(t - i) * m + b]
                    self.adjoint[self.gamma_entry(i, a, b)] += total

    cdef void autocovariance_gradient(self) noexcept nogil:
        cdef Py_ssize_t i, k, side, m = self.nseries, mm = self.mm
        cdef Py_ssize_t size = self.unknowns
        for i in range(m):
            self.gamma_adjoint[size + i * m + i] = self.penalty_slope
        self.solve(b"T", self.gamma_adjoint)
        add_scaled(1, self.gamma_adjoint, self.adjoint + self.cross_start(), size)
        for side in range(2):
            for k in range(self.p + 1):
                for i in range(1, self.p + 1):
                    add_product(
                        -1, self.gamma_adjoint + side * size + k * mm, False,
                        self.gamma + side * size + max(k - i, i - k) * mm, k >= i,
                        self.adjoint + i * mm, m,
                    )

    cdef void differentiate(self, double* gradient) noexcept nogil:
        """Run the program backwards."""
        cdef Py_ssize_t i, out, a, b, m = self.nseries
        cdef const double* step
        memset(self.adjoint, 0, self.total * sizeof(double))
        memset(self.gamma_adjoint, 0, 2 * self.unknowns * sizeof(double))
        self.band_gradient()
        if self.p:
            self.autocovariance_gradient()
        for i in range(self.nsteps - 1, -1, -1):
            step = self.steps + 5 * i
            out = <Py_ssize_t> step[0] * self.mm
            a, b = <Py_ssize_t> step[1] * self.mm, <Py_ssize_t> step[2] * self.mm
            add_product(step[4], self.adjoint + out, False, self.blocks + b, step[3] == 0,
                        self.adjoint + a, m)
            if step[3]:
                add_product(step[4], self.adjoint + out, True, self.blocks + a, False,
                            self.adjoint + b, m)
            else:
                add_product(step[4], self.blocks + a, True, self.adjoint + out, False,
                            self.adjoint + b, m)
        for i in range(self.nslots):
            gradient[<Py_ssize_t> self.slots[2 * i]] += (
                self.adjoint[<Py_ssize_t> self.slots[2 * i + 1]] / self.nobs
            )

    cdef double evaluate(self, const double* params, double* gradient) noexcept nogil:
        cdef double value = self.deviance(params)
        memset(gradient, 0, self.ntotal * sizeof(double))
        if not isfinite(value):
            return INFINITY
        self.differentiate(gradient)
        if self.nterms:
            self.mean_gradient(gradient + self.nparams)
        if not isfinite(dot(gradient, gradient, self.ntotal)):
            return INFINITY
        return (value + self.penalty) / self.nobs

    def objective(self, params):
        """What a fit minimises, per date, and its gradient; infinite outside the model.

        It is minus the log-likelihood, plus a barrier that is zero until the variance of the AR
        part exceeds that of a random walk as long as the sample. Without it the maximum can lie
        on the edge of stationarity, where AR and MA unit roots cancel.
        """
        gradient = np.empty(self.ntotal)
        cdef const double* given = address(params, self.ntotal)
        cdef double* out = address(gradient, self.ntotal)
        cdef double value
        with nogil:
            value = self.evaluate(given, out)
        return value, gradient

    def loglike(self, params):
        """The log-likelihood. The methods below use the model of the last call of this one."""
        cdef double constant = 0.5 * self.band.size * log(2 * np.pi)
        return -self.deviance(address(params, self.ntotal)) - constant

    def block_values(self):
        """The blocks, as the program left them."""
        values = np.empty((self.total // self.mm, self.nseries, self.nseries))
        memcpy(address(values, self.total), self.blocks, self.total * sizeof(double))
        return values

    def whiten(self, samples):
        """Each of `samples`, shaped as the data, times the inverse Cholesky factor."""
        cdef Py_ssize_t i, k, size = self.band.size, count = len(samples)
        result = np.empty_like(samples)
        cdef const double* values = address(samples, count * size)
        cdef double* out = address(result, count * size)
        for k in range(count):
            self.innovate(values + k * size, out + k * size)
            for i in range(size):
                out[k * size + i] *= self.band.data[i * self.band.width] ** 0.5
        return result

    def error_factors(self):
        """The Cholesky factor of the covariance of each date's prediction error."""
        cdef Py_ssize_t i, a, b, m = self.nseries
        result = np.zeros((self.nobs, m, m))
        cdef double* out = address(result, self.nobs * self.mm)
        cdef const double* column
        for i in range(self.band.size):
            column, b = self.band.data + i * self.band.width, i % m
            for a in range(b, m):
                out[(i - b + a) * m + b] = (column[a - b] if a > b else 1) * column[0] ** -0.5
        return result

    cdef void pull_back(self, double* x, Py_ssize_t first, bint inverse) noexcept nogil:
        """Apply the transposed AR filter, or its inverse, that acts on the dates from `first`."""
        cdef Py_ssize_t step, t, i, a, m = self.nseries
        for step in range(self.nobs - first):
            t = self.nobs - 1 - step if inverse else first + step
            for i in range(1, min(self.p, t) + 1):
                for a in range(m):
                    add_scaled(-x[t * m + a] if inverse else x[t * m + a],
                               self.blocks + self.gamma_entry(i, a, 0), x + (t - i) * m, m)

    def solved(self):
        """The inverse covariance times the data; and that, summed forward with the AR weights."""
        solution = np.empty((self.nobs, self.nseries))
        cdef double* x = address(solution, self.band.size)
        self.innovate(self.data, x)
        solve_upper(&self.band, x)
        self.pull_back(x, self.p, False)
        summed = solution.copy()
        self.pull_back(address(summed, self.band.size), 0, True)
        return solution, summed

    def data_quadratic(self):
        """The quadratic form of the data in their covariance matrix itself."""
        memcpy(self.x, self.data, self.band.size * sizeof(double))
        self.pull_back(self.x, self.p, True)
        return band_quadratic(&self.band, self.x)
