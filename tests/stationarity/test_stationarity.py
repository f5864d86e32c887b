"""V/S, KS and the statistics with a break, their dates and their errors."""

import pickle

import numpy as np
import pytest
from numpy.testing import assert_allclose

import statsmodels_ext_urt as urt

from ..persistence.data import ALL_MODELS, FLOW, HARD, MODELS, REAL
from ..reference import persistence as plain
from ..support import noise, walk

LAGS = {"infl": 14, "nile": 12}
STATISTICS = ("kpss", "vs", "ks")


def run(y, model, nlags, pvalue=None, **options):
    regression, shift = ALL_MODELS[model]
    return urt.busetti_harvey(y, regression, nlags, shift=shift, pvalue=pvalue, **options)


@pytest.mark.parametrize(
    ("name", "regression", "expected"),
    [
        ("infl", "c", (0.2473260, 0.9032245)),
        ("infl", "ct", (0.2156256, 0.8058965)),
        ("nile", "c", (0.1571466, 1.383818)),
    ],
)
def test_check_values_without_a_break(name, regression, expected):
    tests = urt.rescaled_variance, urt.xiao
    found = [test(REAL[name], regression, LAGS[name], pvalue=None).statistic for test in tests]
    assert_allclose(found, expected, rtol=1e-6)


def test_a_quadratic_trend():
    y, tests = REAL["infl"], (urt.kpss, urt.rescaled_variance, urt.xiao)
    found = [test(y, "ctt", 5, pvalue=None).statistic for test in tests]
    assert_allclose(found, plain.stationarity(plain.detrended(y, 3), 5))
    # statsmodels has no p-value for it.
    assert urt.kpss(walk(40), "ctt")[:] == urt.kpss(walk(40), "ctt", pvalue="auto")[:]


@pytest.mark.parametrize("test", [urt.rescaled_variance, urt.xiao])
def test_the_automatic_bandwidth_is_that_of_kpss(test):
    for y in (walk(30), REAL["infl"]):
        assert test(y, pvalue=None).lags == urt.kpss(y, pvalue="auto").lags


@pytest.mark.parametrize(
    ("name", "model", "count", "two_step", "infimum", "counts"),
    [
        ("infl", "1", 93, (0.2930953, 0.2293128, 1.164635),
         (0.1678404, 0.1494066, 0.7067662), (151, 135, 168)),
        ("infl", "2", 90, (0.03498365, 0.03498365, 0.4645821),
         (0.03363925, 0.03363925, 0.4251319), (91, 91, 88)),
        ("infl", "2a", 36, (0.07276768, 0.07276768, 0.7000668),
         (0.07276768, 0.07276768, 0.6655035), (36, 36, 121)),
        ("infl", "2b", 62, (0.07360813, 0.07360813, 0.7896254),
         (0.06382564, 0.06382564, 0.6434834), (53, 53, 46)),
        ("nile", "1", 28, (0.1261122, 0.07655843, 0.7583891),
         (0.06720420, 0.06155485, 0.5510270), (26, 26, 26)),
        ("nile", "2", 28, (0.05386350, 0.05386350, 0.5455865),
         (0.04885525, 0.04885525, 0.4920081), (58, 58, 27)),
        ("nile", "2a", 28, (0.05390959, 0.05390959, 0.5510724),
         (0.05390959, 0.05390959, 0.5161501), (28, 28, 27)),
        ("nile", "2b", 43, (0.05638681, 0.05638681, 0.6799457),
         (0.05185311, 0.05185311, 0.6729720), (49, 49, 36)),
    ],
)  # fmt: skip
def test_check_values_with_a_break(name, model, count, two_step, infimum, counts):
    y, lags = REAL[name], LAGS[name]
    for result in (run(y, model, lags), run(y, model, lags, break_index=count - 1)):
        assert result.break_index == count - 1
        assert_allclose(result.details["statistic"], two_step, rtol=1e-6)
    results = [run(y, model, lags, select="inf", statistic=which) for which in STATISTICS]
    assert_allclose([result.statistic for result in results], infimum, rtol=1e-6)
    assert tuple(result.break_index + 1 for result in results) == counts


@pytest.mark.parametrize("name", HARD)
@pytest.mark.parametrize("model", ALL_MODELS)
def test_the_two_step_test_agrees_with_separate_regressions(name, model):
    y = HARD[name]
    expected, count = plain.two_step(y, *ALL_MODELS[model], 4)
    result = run(y, model, 4)
    assert result.break_index == count - 1
    assert_allclose(result.details["statistic"], expected, rtol=1e-8)
    fits = [plain.broken_residuals(y, *ALL_MODELS[model], k) for k in plain.grid(123, 0.1)]
    whole = plain.detrended(y, len(ALL_MODELS[model][0]))
    assert_allclose(result.path, [e @ e / (whole @ whole) for e in fits], rtol=1e-8)
    assert_allclose(result._facts.fitted["x"], y - fits[count - 12], atol=1e-6)


@pytest.mark.parametrize("name", HARD)
@pytest.mark.parametrize("model", ALL_MODELS)
@pytest.mark.parametrize("nlags", [0, 30])
def test_the_infimum_agrees_with_separate_regressions(name, model, nlags):
    paths = plain.stationarity_paths(HARD[name], *ALL_MODELS[model], nlags)
    for statistic, path in zip(STATISTICS, paths, strict=True):
        result = run(HARD[name], model, nlags, select="inf", statistic=statistic)
        assert_allclose(result.path, path, rtol=1e-8)
        assert result.statistic == pytest.approx(path.min(), rel=1e-8)
        assert result.break_index == result.path.idxmin()


@pytest.mark.parametrize("model", ALL_MODELS)
def test_a_long_series_keeps_its_digits(model):
    shifts = {"slope_shift": 1.0} if "slope" in ALL_MODELS[model] else {"level_shift": 1e4}
    y = urt.Process(rho=0, level=1e6, break_fraction=0.3, **shifts).sample(200_000, rng=1)
    result = run(y, model, 5)
    assert result.break_index == 59_999
    # Taking the known break out first spares the reference its own rounding.
    y -= urt.Process(rho=0, level=1e6, break_fraction=0.3, **shifts).sample(200_000, rng=2)
    y += urt.Process(rho=0).sample(200_000, rng=2)
    expected = plain.stationarity(plain.broken_residuals(y, *ALL_MODELS[model], 60_000), 5)
    assert_allclose(result.details["statistic"], expected, rtol=1e-8)


def test_the_infimum_keeps_the_bandwidth_of_the_least_squares_date():
    y = REAL["infl"]
    result, lags = run(y, "1", "auto", select="inf"), run(y, "1", "auto").lags
    assert (result.lags, result.statistic) == (lags, run(y, "1", lags, select="inf").statistic)


def test_a_date_for_each_term():
    result = urt.busetti_harvey(FLOW, "ct", 12, break_date={"level": 1895, "slope": 1920}, reps=999)
    assert_allclose(result.details["statistic"], [0.06881345, 0.06881345, 0.5679076], rtol=1e-6)
    assert result.break_date == 1895
    assert "slope after position 49 (1920)" in result.notes[0]
    assert result.pvalue_method.startswith("simulation")
    y = REAL["nile"]
    for counts in [(25, 50), (90, 3), (40, 41)]:
        dates = {"level": counts[0] - 1, "slope": counts[1] - 1}
        result = urt.busetti_harvey(y, "ct", 2, break_index=dates, pvalue=None)
        e = plain.broken_residuals(y, "ct", "both", counts)
        assert_allclose(result.details["statistic"], plain.stationarity(e, 2), rtol=1e-10)
        assert_allclose(result._facts.fitted["x"], y - e)


@pytest.mark.parametrize(
    ("dates", "shift"),
    [({"level": 27}, "level"), ({"slope": 27}, "slope"), ({"level": 27, "slope": 27}, "both")],
)
def test_the_keys_say_what_breaks(dates, shift):
    expected = urt.busetti_harvey(FLOW, "ct", shift=shift, break_index=27)
    assert tuple(urt.busetti_harvey(FLOW, "ct", break_index=dates)) == tuple(expected)


def test_the_nile_breaks_in_1898():
    result = urt.busetti_harvey(FLOW)
    assert (result.break_date, result.break_index, result.reject()) == (1898, 27, False)
    assert urt.xiao(FLOW).reject()
    assert "old regime ends 1898 (position 27), new one starts 1899" in str(result.summary())
    assert pickle.loads(pickle.dumps(result)).path.idxmin() == 1898


@pytest.mark.parametrize("select", ["ssr", "inf"])
def test_the_pvalue_is_that_of_a_known_date_and_says_so(select):
    result = urt.busetti_harvey(FLOW, nlags=0, select=select)
    known = urt.busetti_harvey(FLOW, nlags=0, break_date=result.break_date)
    assert tuple(result) == tuple(known)
    assert "known" in result.notes[0]
    assert not known.notes
    assert known.path is None


@pytest.mark.parametrize("model", MODELS)
@pytest.mark.parametrize("nobs", [47, 60])
def test_reversing_time_changes_neither_statistic_nor_pvalue(model, nobs):
    y = noise(nobs)
    for index in (3, 17, nobs // 2):
        one = run(y, model, "auto", "auto", break_index=index)
        two = run(y[::-1], model, "auto", "auto", break_index=nobs - 2 - index + (model == "2b"))
        assert (one.statistic, one.pvalue) == pytest.approx((two.statistic, two.pvalue))


@pytest.mark.parametrize("model", ALL_MODELS)
@pytest.mark.parametrize("options", [{}, {"select": "inf"}, {"break_index": 29}])
def test_an_exact_break_is_named(model, options):
    time = np.arange(100)
    y = 0.1 + (0.7 * (time - 29).clip(0) if "slope" in ALL_MODELS[model] else 0.7 * (time > 29))
    with pytest.raises(urt.DegenerateDataError, match="exactly .* after position 29"):
        run(y, model, 0, **options)


@pytest.mark.parametrize(
    ("nobs", "options", "error", "message"),
    [
        (4, {}, urt.DataError, "has 4 observations.*at least 5"),
        (100, {"break_index": 0}, urt.DataError, "after position 0 is too near"),
        (100, {"regression": "ct", "break_index": 97}, urt.DataError, "position 97.*needs 3"),
        (100, {"break_index": 1898}, urt.DataError, "as break_date"),
        (100, {"trim": 0.01}, urt.DataError, "before position 1.*too short to fit"),
        (100, {"shift": "both"}, ValueError, "regression='ct'"),
        (100, {"break_index": {"slope": 9}}, ValueError, "regression='ct'"),
        (100, {"break_index": {"mean": 9}}, ValueError, "keyed by"),
        (100, {"break_index": {"level": 9}, "shift": "slope"}, ValueError, "keys say"),
        (100, {"break_index": 9, "select": "inf"}, ValueError, "nothing to search"),
        (100, {"statistic": "t"}, ValueError, "statistic"),
        (50_001, {"select": "inf", "statistic": "ks"}, ValueError, "limit of 50,000"),
        (5000, {"select": "inf", "nlags": 1001}, ValueError, "limit of 1,000"),
    ],
)
def test_bad_options(nobs, options, error, message):
    with pytest.raises(error, match=message):
        urt.busetti_harvey(noise(nobs), **options)
