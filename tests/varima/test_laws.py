"""The exact, limiting and approximate null laws."""

import numpy as np
import pytest
from pytest import approx
from scipy import stats

import statsmodels_ext_urt as urt
from statsmodels_ext_urt._families.varima.columns import Slopes
from statsmodels_ext_urt._families.varima.laws import spectra
from statsmodels_ext_urt._families.varima.laws.forms import Form
from statsmodels_ext_urt._families.varima.laws.imhof import (
    PROBABILITIES,
    Spectrum,
    quantiles,
    scores,
)
from statsmodels_ext_urt._families.varima.laws.invariant import finite_quantiles

from ..reference import varima as reference
from ..support import assert_rate
from .data import growth, normal, sea

TRENDS = [None, "common", "seasonal"]


@pytest.mark.parametrize("counts", [(1, 1), (1, 4), (3, 200), (200, 3), (5000, 5000)])
def test_two_weights_give_the_beta_law(counts):
    found = quantiles(Spectrum(np.array([1.0, 0.0]), np.array(counts, dtype=float)))
    law, inner = stats.beta(counts[0] / 2, counts[1] / 2), np.abs(PROBABILITIES - 0.5) < 0.499999
    ratios = np.minimum(law.cdf(found), law.sf(found)) / np.minimum(
        PROBABILITIES, 1 - PROBABILITIES
    )
    assert ratios[inner] == approx(1, abs=1e-3)


def test_known_pvalues():
    y = growth()
    found = [
        urt.noninvertibility(y[:, 0]).pvalue,
        urt.noninvertibility(y[:, 0], pvalue="inverse-gaussian").pvalue,
        urt.noninvertibility(y, pvalue="inverse-gaussian").pvalue,
        urt.nyblom_harvey(y, nlags=4, pvalue="asymptotic").pvalue,
        urt.seasonal_stability(sea(), 12).pvalue,
        urt.seasonal_stability(sea(), 12, seasons=[1, 2]).pvalue,
        urt.seasonal_stability(sea(), 12, harmonics=1).pvalue,
    ]
    known = [0.0171598, 0.0168259, 0.0457505, 0.250046, 0.000424554, 0.0199241, 0.968710]
    assert found == approx(known, rel=1e-4)


def test_the_law_for_a_known_covariance():
    level = Spectrum(reference.eigenvalues(np.ones((202, 1))) / 201, np.full(201, 3.0))
    assert stats.norm.sf(scores(level, np.array([0.3395454]))) == approx(0.0473495, rel=1e-5)


@pytest.mark.parametrize(
    ("regression", "nseries", "value"),
    [("c", 1, 0.461361), ("c", 2, 0.747520), ("c", 3, 1.000179), ("c", 11, 2.738622),
     ("ct", 1, 0.147890), ("ct", 2, 0.246535)],
)  # fmt: skip
def test_cramer_von_mises_points(regression, nseries, value):
    options = {"nseries": nseries, "regression": regression, "pvalue": "asymptotic"}
    assert urt.critical_values(urt.nyblom_harvey, 100, **options)["5%"] == approx(value, rel=5e-5)


@pytest.mark.parametrize("trend", TRENDS)
@pytest.mark.parametrize(("nobs", "period"), [(16, 4), (51, 4), (61, 7), (96, 12)])
def test_exact_laws_and_moments_against_dense_algebra(nobs, period, trend):
    x, y = reference.design(nobs, period, trend), normal(nobs, 1)
    for which in ({}, {"seasons": [1, 4]}, {"harmonics": [0, 1]}, {"harmonics": [period // 2]}):
        values = reference.eigenvalues(x, period, **which)
        result = urt.seasonal_stability(y, period, trend=trend, **which) if nobs > 16 else None
        points = urt.critical_values(
            urt.seasonal_stability, nobs, period=period, trend=trend, **which
        )
        years = nobs / period - 1
        assert reference.imhof(values - points["5%"] * years) == approx(0.05, abs=5e-5)
        if result is not None:
            expected = reference.imhof(values - result.statistic * years)
            assert result.pvalue == approx(expected, abs=5e-5)
        seasons = (0, 3) if "seasons" in which else None
        harmonics = tuple(which["harmonics"]) if "harmonics" in which else None
        form = Form(nobs, 1, period, Slopes(TRENDS.index(trend)), harmonics, seasons)
        assert spectra.eigenvalue_moments(form) == approx((values.mean(), values.var()))


@pytest.mark.parametrize("slopes", list(Slopes))
@pytest.mark.parametrize(("nobs", "period"), [(203, 4), (190, 52)])
def test_the_law_for_long_series_is_close_to_the_exact_one(nobs, period, slopes, monkeypatch):
    monkeypatch.setattr(spectra, "_DENSE", 0)
    every = tuple(range(1, period // 2 + 1))
    for harmonics, seasons in [
        ((0,), None),
        ((1,), None),
        (every, None),
        (None, (1,)),
        (None, None),
    ]:
        form = Form(nobs, 1, period, slopes, harmonics, seasons)
        point = np.interp(0.95, PROBABILITIES, finite_quantiles.__wrapped__(form)[0]) * form.divisor
        assert reference.imhof(spectra._dense(form).values - point) == approx(0.05, abs=0.002)


@pytest.mark.parametrize("trend", TRENDS)
@pytest.mark.parametrize("which", [{}, {"seasons": 2}, {"harmonics": 0}, {"harmonics": "all"}])
def test_the_limit_is_approached(trend, which):
    options = {"period": 4, "trend": trend, "nseries": 2, **which}
    near = urt.critical_values(urt.seasonal_stability, 40_001, **options)
    limit = urt.critical_values(urt.seasonal_stability, 40, pvalue="asymptotic", **options)
    assert near == approx(limit, rel=1e-3)


def test_the_exact_law_of_the_point_optimal_test():
    nobs, theta = 101, 0.9
    sines = np.sin(np.arange(1, nobs) * np.pi / (2 * nobs)) ** 2
    ratios = 4 * sines / ((1 - theta) ** 2 + 4 * theta * sines)
    point = urt.critical_values(urt.noninvertibility, nobs, theta=theta)["5%"]
    assert reference.imhof(point - ratios) == approx(0.05, abs=1e-5)
    assert reference.imhof((point - ratios) / ratios) == approx(0.686032, abs=5e-5)


@pytest.mark.parametrize(
    ("test", "nobs", "nseries", "options"),
    [
        (urt.noninvertibility, 30, 5, {"reps": 20_000}),
        (urt.noninvertibility, 103, 2, {"regression": "ct"}),
        (urt.noninvertibility, 160, 3, {"theta": 0.9}),
        (urt.nyblom_harvey, 110, 2, {"nlags": 0}),
        (urt.nyblom_harvey, 41, 2, {}),
        (urt.nyblom_harvey, 41, 2, {"n_trends": 1}),
        (urt.seasonal_stability, 163, 3, {"period": 7, "harmonics": 2}),
    ],
)
def test_size(test, nobs, nseries, options):
    study = urt.simulate(test, nobs, nseries=nseries, **{"reps": 40_000, **options})
    assert_rate(study.rejection_rate(0.05), 0.05, study.reps, 50_000)


def test_many_series_are_not_simulated_at_a_length_too_short_for_them():
    result = urt.nyblom_harvey(normal(1100, 12), reps=999, pvalue="auto")
    assert result.pvalue_method == "simulation, 999 draws"
    with pytest.raises(ValueError, match="12 series"):
        result._facts.procedure.resized(1000)


def test_auto_names_its_law():
    assert urt.noninvertibility(normal(50, 1)).pvalue_method.startswith("exact")
    assert urt.noninvertibility(normal(30, 5)).pvalue_method.startswith("simulation")
    assert "exact mean and variance" in urt.noninvertibility(normal(500, 5)).pvalue_method
