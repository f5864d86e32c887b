"""The VARMA likelihood, its gradient, its residuals and its maximum."""

import warnings

import numpy as np
import pytest
from pytest import approx
from statsmodels.tsa.statespace.varmax import VARMAX

from statsmodels_ext_urt._families.varima.model.correction import each_column
from statsmodels_ext_urt._families.varima.model.relations import impose_rank
from statsmodels_ext_urt._families.varima.model.varma import Factor, Varma, radius
from statsmodels_ext_urt._families.varima.model.varma_fit import Order, fit_varma

from ..reference import varima as reference
from .data import growth, normal, rates


def model(ar, ma, sigma):
    """From matrices with the thesis's minus signs."""
    unit = np.eye(len(sigma))
    sides = (np.array([unit, *(-np.array(matrix) for matrix in side)]) for side in (ar, ma))
    return Varma(*sides, np.array(sigma))


def random_model(m, p, q, size=0.25):
    rng = np.random.default_rng([m, p, q])
    root = np.eye(m) + 0.3 * rng.standard_normal((m, m))
    ar = 0.25 * rng.standard_normal((p, m, m)) / max(p, 1)
    return model(ar, size * rng.standard_normal((q, m, m)), root @ root.T)


KNOWN = model([[[0, 0.5], [0.1, 0.2]]], [[[0.2, 0], [0.1, -0.1]]], [[0.6, 0.3], [0.3, 0.45]])


@pytest.mark.parametrize(("m", "p", "q"), [(2, 0, 0), (2, 1, 1), (3, 2, 0), (2, 4, 1), (4, 1, 3)])
def test_likelihood_and_residuals_equal_varmax_at_a_unit_root(m, p, q):
    levels, rng = random_model(m, p, q), np.random.default_rng(0)
    y = reference.draw_varma(-levels.ar[1:], levels.ma[1:], levels.sigma, 60, rng)
    null, w = levels.differenced(), np.diff(y, axis=0)
    root = np.linalg.cholesky(null.sigma)[np.tri(m, dtype=bool)]
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        padded = np.r_[np.full((q + 1, m), np.nan), w]
        peer = VARMAX(padded, order=(p, q + 1), trend="n", enforce_invertibility=False)
    peer = peer.smooth(np.r_[np.hstack([np.zeros((m, 0)), *-null.ar[1:]]).ravel(),
                             np.hstack(null.ma[1:]).ravel(), root], cov_type="none")  # fmt: skip
    first = m * max(p, 1)
    assert null.at(w)[1] == approx(peer.llf, abs=1e-8)
    assert null.exact_residuals(w) == approx(peer.smoothed_state[first : first + m].T, abs=1e-8)


def test_known_values_of_the_three_statistics():
    y = growth()[:, :2]
    w, null = np.diff(y, axis=0), KNOWN.differenced()
    assert null.at(w)[1] == approx(-400.927260, abs=1e-6)
    shocks = null.exact_residuals(w)
    assert shocks[[0, -1]].ravel() == approx([0.0052409, 0.314504, 0.2389918, 0.1799252], abs=1e-7)
    found = [reference.locally_best(shocks[skip:]) for skip in range(3)]
    assert found == approx([0.2705278, 0.2672740, 0.2370754], abs=1e-7)
    assert KNOWN.score_statistic(y) == approx(0.2867175, abs=1e-7)
    means = each_column(np.ones((len(y), 1)), 2, 2)
    white = KNOWN.at(y)[0].whiten(np.concatenate([y[None], means])).reshape(3, -1)
    by_cholesky = reference.residuals(white[0], white[1:].T).reshape(-1, 2)
    assert reference.locally_best(by_cholesky) == approx(0.2684412, abs=1e-7)
    # The symmetric root only rotates the residuals of the first dates.
    symmetric = KNOWN.gls(y, means)[1]
    assert np.linalg.norm(symmetric, axis=1) == approx(np.linalg.norm(by_cholesky, axis=1))
    assert symmetric[10:] == approx(by_cholesky[10:])


def test_known_values_of_the_cointegration_statistics():
    w = np.diff(rates().to_numpy(), axis=0)
    shocks = model([], [[[1, -1], [0, 0]]], [[6, 0.8], [0.8, 0.75]]).exact_residuals(w)
    assert reference.locally_best(shocks[:, 0]) == approx(0.6899634, abs=1e-7)
    free = model([], [[[0.7, -0.4], [0.05, -0.1]]], [[5.5, 0.8], [0.8, 0.75]])
    null, vectors = impose_rank(free, 1)
    assert -null.ma[1].ravel() == approx([1.0370829, -0.5741657, 0.0717707, -0.1112486], abs=1e-7)
    assert vectors[0, 1] / vectors[0, 0] == approx(-0.5166852)
    assert reference.locally_best(null.exact_residuals(w)) == approx(0.5747927, abs=1e-7)


@pytest.mark.parametrize(
    ("m", "order", "last"),
    [
        (1, Order(2, 1), ()),
        (2, Order(0, 1), ()),
        (3, Order(3, 0), ()),
        (2, Order(1, 1, 1, 0, 1, 4), (Factor((1,), "root", 2),)),
        (3, Order(1, 0), (Factor((1,), "free", 1), Factor((6,), "root", 1, 1))),
    ],
)
def test_the_gradient(m, order, last):
    form = order.structure(m, *last)
    likelihood = form.likelihood(normal(40, m))
    params = 0.15 * normal(form.nparams, 1).ravel()
    params[-m * (m + 1) // 2 :] += np.eye(m)[np.tri(m, dtype=bool)]
    steps = 1e-6 * np.eye(len(params))
    slopes = [
        likelihood.objective(params + h)[0] - likelihood.objective(params - h)[0] for h in steps
    ]
    assert likelihood.objective(params)[1] == approx(np.array(slopes) / 2e-6, rel=1e-5, abs=1e-6)


def test_the_barrier_and_the_edge_of_stationarity():
    likelihood = Order(1, 1).structure(1).likelihood(normal(40, 1))
    near, step = np.array([-0.999, -0.9, 1]), np.array([1e-8, 0, 0])
    value, gradient = likelihood.objective(near)
    plain = -likelihood.loglike(near) / 40 - 0.5 * np.log(2 * np.pi)
    assert value - plain == approx(np.log(1 / (1 - 0.999**2) / 40) ** 2 / 40)
    assert gradient[0] == approx((likelihood.objective(near + step)[0] - value) / 1e-8, rel=1e-4)
    # The two roots cancel, so this covariance is positive definite although explosive.
    assert likelihood.objective(np.array([-1.2, -1.2, 1]))[0] == np.inf


def test_multiplicative_factors():
    form, w = Order(1, 1, 1, 0, 1, 4).structure(2), normal(30, 2)
    a, seasonal_a, b, seasonal_b = matrices = 0.25 * normal(8, 2).reshape(4, 2, 2)
    ar, ma = np.zeros((2, 6, 2, 2))
    ar[[0, 1, 4, 5]] = np.eye(2), a, seasonal_a, a @ seasonal_a
    ma[[0, 1, 4, 5]] = np.eye(2), b, seasonal_b, b @ seasonal_b
    v = reference.covariance(ar, ma, np.eye(2), 30)
    dense = np.linalg.slogdet(2 * np.pi * v)[1] + w.ravel() @ np.linalg.solve(v, w.ravel())
    assert form.likelihood(w).loglike(np.r_[matrices.ravel(), 1, 0, 1]) == approx(-dense / 2)


@pytest.mark.parametrize(("m", "q"), [(1, 3), (2, 1), (3, 2)])
def test_the_invertible_model_has_the_same_likelihood(m, q):
    outside = random_model(m, 1, q, size=1.5)
    inside = outside.invertible()
    assert radius(inside.ma) < 1 < radius(outside.ma)
    assert inside.at(normal(30, m))[1] == approx(outside.at(normal(30, m))[1])


def test_a_known_maximum():
    fit = fit_varma(np.diff(rates().to_numpy(), axis=0), Order(0, 1))
    assert fit.llf == approx(-693.48663, abs=1e-5)
    assert -fit.model.ma[1].ravel() == approx([0.73154, -0.48392, 0.02501, -0.08549], abs=1e-4)


@pytest.mark.parametrize("seed", range(2))
def test_fits_reach_the_likelihood_of_varmax(seed):
    ar, ma = [[[0.5, 0.2], [-0.1, 0.4]]], [[[0.4, 0], [0.2, 0.3]]]
    w = reference.draw_varma(ar, ma, [[1, 0.5], [0.5, 1]], 100, np.random.default_rng(seed))
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        peer = VARMAX(w, order=(1, 1), trend="n").fit(disp=False, cov_type="none")
    assert fit_varma(w, Order(1, 1)).llf >= peer.llf - 1e-8
