"""The restricted likelihood of u[t] = phi u[t-1] + e[t] + theta e[t-1], and its optimum.

One pass over the data, for a given theta, serves every phi. With a = u filtered by 1/(1 + theta L),
the shocks are a[t] - phi a[t-1], less (-theta)**t times one unknown that stands for the past.
"""

from libc.math cimport INFINITY, log, sqrt

from ..kernel cimport Compiled, address
from ..vector cimport dot

ctypedef double (*Objective)(ArmaLikelihood, double) noexcept nogil

# The grid that looks for the global optimum, and the width to which it is then narrowed.
cdef int GRID = 16
cdef double WIDTH = 2e-8


cdef double minimise(Objective f, ArmaLikelihood model, double low, double high) noexcept nogil:
    """The best point of a grid that is finer near the ends, refined by golden sections."""
    if low == high:
        return low
    cdef double shrink = (sqrt(5.0) - 1) / 2, best = INFINITY, value, u, left, right, a, b, fa, fb
    cdef double grid[17]
    cdef int i, at = 0
    for i in range(GRID + 1):
        u = i / <double> GRID
        grid[i] = high if i == GRID else low + (high - low) * u * u * (3 - 2 * u)
        value = f(model, grid[i])
        if value < best:
            best, at = value, i
    left, right = grid[max(at - 1, 0)], grid[min(at + 1, GRID)]
    a, b = right - shrink * (right - left), left + shrink * (right - left)
    fa, fb = f(model, a), f(model, b)
    while right - left > WIDTH:
        if fa < fb:
            right, b, fb = b, a, fa
            a = right - shrink * (right - left)
            fa = f(model, a)
        else:
            left, a, fa = a, b, fb
            b = left + shrink * (right - left)
            fb = f(model, b)
    # An optimum on a bound is returned as that bound exactly.
    return a if fa < best - 1e-9 else grid[at]


cdef double over_phi(ArmaLikelihood model, double phi) noexcept nogil:
    return model.criterion(phi)


cdef double over_theta(ArmaLikelihood model, double theta) noexcept nogil:
    model.prepare(theta)
    model.phi = minimise(over_phi, model, model.phi_low, model.phi_high)
    return model.criterion(model.phi)


cdef class ArmaLikelihood(Compiled):
    """`columns` has a row for each deterministic term, and then the data. Not for sharing."""

    cdef Py_ssize_t size
    cdef double theta, phi, phi_low, phi_high, past_squares
    cdef double* columns
    cdef double* filtered
    # For each pair of columns, the coefficients of 1, -phi and phi**2 in their product.
    cdef double* products
    # For each column, those of 1 and -phi in its product with the past's effect.
    cdef double* past
    cdef double* factor

    def __init__(self, columns):
        self.size, self.nobs = columns.shape
        self.columns = self.keep(columns)
        self.filtered = self.reserve((self.size + 1) * (self.nobs + 1))
        self.products = self.reserve(3 * self.size * self.size)
        self.past = self.reserve(2 * self.size)
        self.factor = self.reserve(self.size * self.size)

    cdef void prepare(self, double theta) noexcept nogil:
        cdef Py_ssize_t i, j, t, n = self.nobs, m = self.size, reach = 0
        cdef double* decay = self.filtered + m * (n + 1)
        cdef double* a
        cdef double* b
        cdef double* cell
        cdef double value = 1
        self.theta = theta
        while reach < n and abs(value) > 1e-17:
            decay[reach] = value
            value *= -theta
            reach += 1
        self.past_squares = dot(decay, decay, reach)
        for i in range(m):
            # Each filtered column has a zero in front, so that a - 1 is its lag.
            a = self.filtered + i * (n + 1) + 1
            value = 0
            for t in range(n):
                value = self.columns[i * n + t] - theta * value
                a[t] = value
            self.past[2 * i] = dot(decay, a, reach)
            self.past[2 * i + 1] = dot(decay, a - 1, reach)
            for j in range(i + 1):
                b, cell = self.filtered + j * (n + 1) + 1, self.products + 3 * (i * m + j)
                cell[0] = dot(a, b, n)
                cell[1] = dot(a, b - 1, n) + dot(a - 1, b, n)
                cell[2] = cell[0] - a[n - 1] * b[n - 1]

    cdef double criterion(self, double phi) noexcept nogil:
        """(n - m) ln S + ln det V + ln det X'V^-1 X, at the theta last prepared."""
        cdef Py_ssize_t i, j, k, m = self.size
        cdef double variance = (phi + self.theta) ** 2 / (1 - phi * phi)
        cdef double determinant = 1 + variance * self.past_squares, value = 0
        cdef double weight = variance / determinant
        cdef double* low = self.factor
        cdef const double* cell
        for i in range(m):
            for j in range(i + 1):
                cell = self.products + 3 * (i * m + j)
                value = cell[0] - phi * (cell[1] - phi * cell[2])
                value -= (weight * (self.past[2 * i] - phi * self.past[2 * i + 1])
                          * (self.past[2 * j] - phi * self.past[2 * j + 1]))
                for k in range(j):
                    value -= low[i * m + k] * low[j * m + k] / low[k * m + k]
                low[i * m + j] = value
            if not value > 0:
                return INFINITY
            if i < m - 1:
                determinant *= value
        return (self.nobs - m + 1) * log(value) + log(determinant)

    def optimum(self, phi_bounds, theta_bounds):
        """The least criterion within these bounds, with its phi and theta."""
        cdef double low, high, value
        self.phi_low, self.phi_high = phi_bounds
        low, high = theta_bounds
        with nogil:
            value = over_theta(self, minimise(over_theta, self, low, high))
        return value, self.phi, self.theta


def innovations(values, double phi, double theta, errors, carry):
    """Fill in each row's one-step prediction errors, and the weight of the error before each.

    So values[t] = phi * values[t-1] + carry[t] * errors[t-1] + errors[t], from a stationary start.
    """
    cdef Py_ssize_t i, t, count = len(values), n = carry.size
    cdef const double* u = address(values, count * n)
    cdef double* e = address(errors, count * n)
    cdef double* weight = address(carry, n)
    cdef double variance = 1 + (phi + theta) ** 2 / (1 - phi * phi)
    weight[0] = 0
    for t in range(1, n):
        weight[t] = theta / variance
        variance = 1 + theta * (theta - weight[t])
    for i in range(0, count * n, n):
        e[i] = u[i]
        for t in range(1, n):
            e[i + t] = u[i + t] - phi * u[i + t - 1] - weight[t] * e[i + t - 1]
