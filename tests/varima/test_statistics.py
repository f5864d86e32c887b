"""The statistics that fit nothing, against dense algebra and known values."""

import numpy as np
import pytest
from pytest import approx

import statsmodels_ext_urt as urt

from ..reference import varima as reference
from .data import growth, logs, normal, sea


@pytest.mark.parametrize(
    ("data", "values"),
    [
        (logs, [21.64562, 4.480190, 3.965162, 0.8744232, 7.250925]),
        (growth, [1.013593, 0.6222219, 0.2824094, 0.1954075, 0.3395454]),
    ],
)
def test_known_values_on_macrodata(data, values):
    found = [
        urt.nyblom_harvey(data(), terms, lags, pvalue=None).statistic
        for terms in ("c", "ct")
        for lags in (0, 4)
    ]
    assert [*found, urt.noninvertibility(data(), pvalue=None).statistic] == approx(values, rel=1e-6)


def test_known_values_of_the_rank_test():
    found = [
        urt.nyblom_harvey(logs(), terms, 4, n_trends=k, pvalue=None).statistic
        for terms in ("c", "ct")
        for k in (1, 2)
    ]
    assert found == approx([0.3535829, 0.1019648, 0.3085496, 0.09525758], rel=1e-6)


@pytest.mark.parametrize("nseries", [1, 2, 5])
def test_nyblom_harvey_with_automatic_lags(nseries):
    y = normal(151, nseries)
    y = y[1:] + 0.8 * y[:-1]
    result = urt.nyblom_harvey(y, n_trends=nseries // 2, pvalue=None)
    assert result.lags == reference.automatic_lags(y) > 0
    assert result.statistic == approx(reference.nyblom_harvey(y, result.lags, None, nseries // 2))


@pytest.mark.parametrize("regression", ["c", "ct"])
def test_one_series_is_kpss(regression):
    y = growth()[:, 0]
    ours, theirs = urt.nyblom_harvey(y, regression), urt.kpss(y, regression, pvalue="auto")
    assert ours[:3] == approx(theirs[:3])


def test_point_optimal():
    def ratio(y, theta):
        return urt.noninvertibility(y, theta=theta, pvalue=None).statistic

    assert [ratio(growth(), 0.95), ratio(growth()[:, 0], 0.95)] == approx([1.023994, 0.9913611])
    for theta in (-0.5, 0, 0.6):
        assert ratio(normal(40, 4), theta) == approx(reference.point_optimal(normal(40, 4), theta))


@pytest.mark.parametrize(
    ("options", "one", "several"),
    [
        ({}, (0.3717089, 0.000545164), (0.2100744, 0.184547)),
        ({"trend": "seasonal"}, (0.03768877, 0.999814), (0.05961885, 0.822981)),
        ({"trend": "common"}, (0.04360606, 1.0), (0.1534414, 0.396068)),
        ({"seasons": [1, 2]}, (0.08016180, 0.0199542), (0.05449462, 0.876960)),
        ({"harmonics": 0}, (0.3539119, 3.37106e-9), (0.08080179, 0.0643171)),
        ({"harmonics": 1}, (0.008504237, 0.967964), (0.06343036, 0.764273)),
        ({"harmonics": "all"}, (0.01779700, 1.0), (0.1292726, 0.452197)),
    ],
)
def test_known_seasonal_values(options, one, several):
    for y, period, expected in ((sea(), 12, one), (growth()[:200], 4, several)):
        result = urt.seasonal_stability(y, period, pvalue="inverse-gaussian", **options)
        assert result[:2] == approx(expected, rel=5e-6)


@pytest.mark.parametrize("trend", [None, "common", "seasonal"])
@pytest.mark.parametrize(("nobs", "period"), [(48, 4), (51, 4), (61, 7), (89, 12), (21, 2)])
def test_seasonal_statistics_with_odd_periods_and_broken_years(nobs, period, trend):
    y = normal(nobs, 2).cumsum(0)
    for which in ({}, {"seasons": [2]}, {"harmonics": [0, period // 2]}, {"harmonics": [1]}):
        result = urt.seasonal_stability(y, period, trend=trend, pvalue=None, **which)
        assert result.statistic == approx(reference.locally_best(y, period, trend, **which))
    rows = result.details["statistic"]
    cycles = [f"TV({h})" for h in range(period // 2 + 1)]
    assert list(rows.index[1:]) == [*cycles, "TB"]
    assert rows.iloc[0] == approx(rows[cycles].sum()) == rows["TV(0)"] + rows["TB"]


@pytest.mark.parametrize(
    ("test", "options"),
    [
        (urt.nyblom_harvey, {}),
        (urt.nyblom_harvey, {"regression": "ct", "n_trends": 1}),
        (urt.noninvertibility, {}),
        (urt.noninvertibility, {"theta": 0.9}),
        (urt.seasonal_stability, {"period": 4, "harmonics": 1}),
    ],
)
def test_mixing_shifting_and_units_change_nothing(test, options):
    expected = test(growth(), pvalue=None, **options).statistic
    for mixed in (
        (growth() @ normal(3, 3) + [1e4, 0, -7]) * [1e-200, 1, 1e200],
        growth() @ (1 + 1e-6 * np.eye(3)),
    ):
        assert test(mixed, pvalue=None, **options).statistic == approx(expected, rel=1e-7)
