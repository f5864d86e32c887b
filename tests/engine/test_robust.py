"""P-values that allow for serial correlation, and the note that asks for them."""

from itertools import product

import numpy as np
import pytest
from numpy.testing import assert_allclose

import statsmodels_ext_urt as urt
from statsmodels_ext_urt._engine.nulls.arma import ArmaFit

from ..catalogue import NO_BOOTSTRAP, TESTS, call, each
from ..reference import robust as reference
from ..support import assert_rate, log_gdp, macro, noise, rate_tolerance, walk

INFLATION = macro()["infl"].to_numpy()[1:]
OVERDONE = urt.Process(ma=-0.8)


def test_the_models_of_known_series():
    def fit(values, nterms):
        return ArmaFit(values, np.ones((len(values), nterms)))

    found = [
        fit(np.diff(INFLATION), 0)._within((0, 0), (-0.8, 0.98)),
        fit(np.diff(log_gdp()), 1)._within((-0.98, 0.98), (0, 0)),
        fit(INFLATION, 1).of_levels(),
    ]
    expected = [
        (0, -0.625937, 66.178372),
        (0.312621, 0, 20.210537),
        (0.92964, -0.561875, 143.485287),
    ]
    assert_allclose([model[:3] for model in found], expected, atol=2e-6)
    result = urt.adfuller(INFLATION, pvalue="robust")
    assert "MA(1), theta = -0.6259" in result.summary().as_text()
    assert result.pvalue > 0.05 > urt.adfuller(INFLATION, pvalue="auto").pvalue


@pytest.mark.parametrize("seed", range(3))
def test_the_fit_is_the_least_of_the_dense_criterion(seed):
    y = urt.Process(rho=0, ar=0.6, ma=-0.3, drift=0.1).sample(60, rng=seed)
    terms = np.vander(np.arange(60.0), 2)
    phi, theta, gain, _ = ArmaFit(y, terms).of_levels()
    least = reference.criterion(y, terms, phi, theta)
    assert_allclose(gain, reference.criterion(y, terms, 0, 0) - least, atol=1e-7)
    grid = product(np.linspace(-0.95, 0.87, 12), np.linspace(-0.95, 0.95, 12))
    assert least <= min(reference.criterion(y, terms, *point) for point in grid) + 1e-7


def test_the_pvalue_is_that_of_a_plain_bootstrap():
    y, reps = OVERDONE.sample(100, rng=4), 9999
    result = urt.adfuller(y, pvalue="robust", reps=reps)
    model = ArmaFit(np.diff(y), np.zeros((99, 0))).of_differences()
    changes = reference.draws(np.diff(y), model.phi, model.theta, reps, np.random.default_rng(0))
    statistics = urt.batch(urt.adfuller, np.c_[np.zeros(reps), changes].cumsum(1).T)["statistic"]
    assert_rate(result.pvalue, np.mean(statistics <= result.statistic), reps, reps)


def test_size_and_power():
    def rate(test, process):
        return urt.simulate(test, 100, process=process, reps=400, pvalue="robust").rejection_rate()

    assert rate(urt.adfuller, OVERDONE) < 0.08 + rate_tolerance(0.08, 400)
    assert rate(urt.adfuller, urt.Process(rho=0.85)) > 0.5 - rate_tolerance(0.5, 400)
    assert rate(urt.kpss, urt.Process(rho=0, ar=0.9)) < 0.08 + rate_tolerance(0.08, 400)
    assert rate(urt.kpss, urt.Process()) > 0.3


@each(TESTS)
def test_every_test_takes_it_or_says_why(test):
    if test in (urt.varima_coint, urt.canova_hansen, urt.variance_ratio, *NO_BOOTSTRAP):
        with pytest.raises(ValueError, match=r"pvalue='robust' cannot be used with .+: \w+"):
            call(test, walk(80), pvalue="robust")
    else:
        assert "wild bootstrap" in call(test, walk(80), pvalue="robust").pvalue_method


def test_workflows_take_it():
    y, options = OVERDONE.sample(100, rng=0), {"pvalue": "robust", "reps": 99}
    single = urt.adfuller(y, **options).pvalue
    assert urt.batch(urt.adfuller, y, **options)["pvalue"].iloc[0] == single
    assert urt.rolling(urt.adfuller, y, 100, **options)["pvalue"].iloc[0] == single
    assert urt.report(y, **options).to_frame()["ADF", "pvalue"].iloc[0] == single
    assert urt.ndiffs(noise(200), **options) == 0
    assert (
        urt.power_curve(urt.dfgls, 60, rho=[1, 0.5], reps=40, pvalue="robust").diff().iloc[1, 0] > 0
    )


def test_the_note_marks_false_rejections_and_spares_true_ones():
    def share(process):
        results = [urt.adfuller(y, pvalue="auto") for y in process.sample(100, 400, rng=1).T]
        return [any("robust" in note for note in r.notes) for r in results if r.reject()]

    false, true = share(OVERDONE), share(urt.Process(rho=0.85))
    assert np.mean(false) > 0.7 - rate_tolerance(0.7, len(false))
    assert np.mean(true) < 0.05 + rate_tolerance(0.05, len(true))
    assert "serial correlation" in urt.report(INFLATION).to_frame()["reading"].iloc[0]
