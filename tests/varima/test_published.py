"""Figures from Díaz Vela (2012)."""

import numpy as np
import pytest

import statsmodels_ext_urt as urt
from statsmodels_ext_urt._families.varima.joint import JointProcess
from statsmodels_ext_urt._families.varima.laws.forms import Form, locally_best_kernel
from statsmodels_ext_urt._families.varima.laws.imhof import PROBABILITIES, Spectrum, quantiles
from statsmodels_ext_urt._families.varima.laws.regressors import level_spectrum

from ..support import assert_quantile, assert_rate, published
from .test_varma import model

POINTS = published("diaz_vela_critical_values", dtype={"table": str})
POWER = published("diaz_vela_power", dtype={"table": str})
CASES = list(POINTS.groupby(["table", "statistic", "m", "s", "years"]))
REPS = 2_000


@pytest.mark.parametrize(("key", "rows"), CASES, ids=[str(key) for key, _ in CASES])
def test_critical_values(key, rows):
    table, name, m, period, years = key
    test, options = urt.noninvertibility, {"regression": "ct" if name == "TRW" else "c"}
    if period > 1:
        which = {"RW": {}, "TRW": {"trend": "common"}, "TB": {"harmonics": "all"}}[name]
        test, options = urt.seasonal_stability, {"period": period, **which}
    digit = 1e-4 if table == "3.1" else 1e-3
    if m == 1:
        ours = urt.critical_values(test, period * years, **options)
        for row in rows.itertuples():
            assert ours[f"{row.alpha:.0%}"] == pytest.approx(row.published, abs=1.5 * digit)
        return
    draws = urt.simulate(test, period * years, nseries=m, reps=5_000, **options).statistics
    for row in rows.itertuples():
        assert_quantile(draws, row.published, 1 - row.alpha, 10_000, rounding=digit / 2)


def models(row):
    """The true model of the differences, the null model, and the residuals that are tested."""
    root, second, unit = row.root, row.second, np.eye(2)
    rho = 0 if np.isnan(row.rho) else row.rho
    sigma = [[1, rho], [rho, 1]]
    if row.design.startswith("regression"):
        sigma = [[4.75, 2], [2, 1]]
    if row.design == "square":
        middle, gap = (root + second) / 2, np.sqrt((root - second) ** 2 + 3.6) / 2
        true = model([], [[[middle - gap, -1.5], [0.6, middle + gap]]], sigma)
        middle, gap = (1 + second) / 2, np.sqrt((1 - second) ** 2 + 3.6) / 2
        return true, model([], [[[middle - gap, -1.5], [0.6, middle + gap]]], sigma), [0, 1]

    def at(theta):
        ar, ma = {
            "scalar": ([], [theta * unit]),
            "diagonal": ([], [np.diag([1, theta])]),
            "lower_triangular": ([], [[[theta, 0], [0.2, second]]]),
            "varima111": ([second * unit], [theta * unit]),
            "vima12": ([], [(theta + second) * unit, -theta * second * unit]),
        }.get(row.design, ([], [[[theta, -1.5], [0, 0]]]))
        return model(ar, ma, sigma)

    return at(root), at(1), {"regression_a1": [0], "regression_a2": [1]}.get(row.design, [0, 1])


@pytest.mark.parametrize(
    "row", list(POWER.itertuples()), ids=lambda row: f"{row.table}-{row.Index}"
)
def test_power_with_the_true_parameters(row):
    true, null, columns = models(row)
    size = 2 * (row.nobs - 1)
    process = JointProcess("", true, np.zeros(0), np.eye(2))
    draws = np.empty((REPS, 2, row.nobs - 1))
    process._sampler(row.nobs - 1, 2).fill(np.random.SFC64(row.Index), draws)
    # The residuals are linear in the data, so one pass over a basis serves all the draws.
    weights = np.array([null.exact_residuals(unit.reshape(-1, 2)) for unit in np.eye(size)])
    weights = weights[:, len(null.ma) - 1 - row.presample :, columns]
    shocks = np.tensordot(draws.transpose(0, 2, 1).reshape(REPS, -1), weights, 1)
    kernel = locally_best_kernel([Form(*shocks.shape[1:])])
    found = np.array([kernel.evaluate(e.T.copy())[1][0] for e in shocks])
    # The thesis's critical value is that for a known covariance and the length of the levels.
    law = Spectrum(level_spectrum(row.nobs) / (row.nobs - 1), np.full(row.nobs - 1, len(columns)))
    point = np.interp(0.95, PROBABILITIES, quantiles(law))
    assert_rate(np.mean(found > point), row.published, REPS, row.published_reps)
