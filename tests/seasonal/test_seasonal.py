"""HEGY, OCSB, Canova-Hansen, seasonal dummies and the orders of differencing."""

import pickle

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from statsmodels.datasets import elnino

import statsmodels_ext_urt as urt
from statsmodels_ext_urt._workflows.nsdiffs import strength

from ..catalogue import each
from ..support import assert_rate, macro, noise, walk

SEA = elnino.load_pandas().data.iloc[:, 1:].to_numpy().ravel()
DATED = pd.Series(SEA[2:230], pd.date_range("1950-03", periods=228, freq="MS"), name="sea")
TESTS = [urt.hegy, urt.ocsb, urt.canova_hansen]
#: uroot 2.1.2 and forecast 8.20: HEGY with a trend and 3 lags, both forms of Canova-Hansen, OCSB
#: with 2 lags, and the strength.
R = {
    4: (
        [-2.88828743856, 55.1068891475, -6.04431058168, 54.9062828854, 43.7058908238],
        [0.225574380829, 0.0288219075008, 0.264652295677],
        [0.0696702668943, 0.244821973408, 0.0892722715408, 0.0441257166325, 0.392061042929],
        [-12.5825069476, 0.0664017751593],
    ),
    12: (
        [-4.517945414, 16.9675093577, 15.6733784981, 20.2553416, 16.1788940925, 17.4176638951,
         -4.18423653598, 18.9409952781, 22.1059747549],
        [0.164899667294, 0.315056031154, 0.266425510574, 0.667046766922, 0.790905636335,
         0.139753757446, 1.96485997539],
        [0.0851704609074, 0.205273515388, 0.0480105654883, 0.470044951639, 0.291782506495,
         0.125894249409, 0.0773532081362, 0.438230129556, 0.0548646581731, 0.0832907745735,
         0.122031361788, 0.0751676358678, 1.98952200872],
        [-5.33777309158, 0.949758297283],
    ),
}  # fmt: skip


def rows(test, *args, **options):
    return test(*args, pvalue=None, **options).details["statistic"].to_numpy()


def seasonal_walk(years, period, seed=0):
    return noise(years * period, seed).reshape(years, period).cumsum(axis=0).ravel()


@pytest.mark.parametrize("s", R)
def test_equal_to_r(s):
    y = macro()["unemp"].to_numpy() if s == 4 else SEA[300:603]
    ours = [rows(urt.hegy, y, s, 3, "ct", None), rows(urt.canova_hansen, y, s)]
    ours += [rows(urt.canova_hansen, y, s, form="dummy")]
    ours += [[*rows(urt.ocsb, y, s, 2, None), strength(y, s)]]
    assert_allclose(np.concatenate(ours), np.concatenate(R[s]), rtol=1e-9)


def test_known_values():
    y = SEA[:240]
    found = [*rows(urt.hegy, y, 12, 2, autolag=None)[[0, 6, 1, 7, 8]], strength(y, 12)]
    found += [*rows(urt.canova_hansen, y, 12)[[-1, 0]], *rows(urt.ocsb, y, 12, 2, None)]
    found += [*rows(urt.adfuller, y, 2, autolag=None, seasons=12)]
    found += [*rows(urt.kpss, y, nlags=6, seasons=12)]
    expected = [-3.310901, -4.721329, 16.552258, 19.846943, 21.978804, 0.950249, 1.462205]
    assert_allclose(found, [*expected, 0.210972, -4.706346, -3.932763, 0.081311], atol=1e-6)


@pytest.mark.parametrize("s", [2, 5, 12])
@pytest.mark.parametrize("autolag", ["AIC", "BIC", "MAIC"])
@pytest.mark.parametrize("seed", range(3))
def test_hegy_search_against_numpy(s, autolag, seed):
    y = np.convolve(seasonal_walk(30, s, seed), [1, 0.5, -0.4, 0.3], "valid")
    t, values = np.arange(s + 6, len(y)), []
    angles = 2 * np.pi / s * np.outer(np.arange(1, s + 1), np.arange(s // 2 + 1))
    waves = np.c_[np.cos(angles), np.sin(angles[:, 1 : (s + 1) // 2])]
    terms = np.c_[np.eye(s)[t % s], t]
    levels = y[t[:, None] - np.arange(1, s + 1)] @ waves
    levels -= terms @ np.linalg.lstsq(terms, levels, rcond=None)[0]
    for k in range(7):
        changes = y[t[:, None] - np.arange(k + 1)] - y[t[:, None] - np.arange(k + 1) - s]
        beta, (ssr,), *_ = np.linalg.lstsq(
            np.c_[levels, changes[:, 1:], terms], changes[:, 0], None
        )
        extra = beta[:s] ** 2 @ (levels**2).sum(axis=0) * len(t) / ssr * (autolag == "MAIC")
        values.append(
            len(t) * np.log(ssr) + (np.log(len(t)) if autolag == "BIC" else 2) * (k + extra)
        )
    result = urt.hegy(y, s, 6, "ct", autolag, statistic="all", pvalue=None)
    assert result.lags == np.argmin(values)
    fit = result.regression
    assert_allclose(result.statistic, fit.f_test(np.eye(len(fit.params))[:s]).fvalue)
    assert_allclose(result.details.loc["0", "statistic"], fit.tvalues.iloc[0])


@pytest.mark.parametrize("seasonal", [False, True])
def test_ocsb_is_its_regression(seasonal):
    result = urt.ocsb(DATED, seasonal=seasonal, pvalue=None)
    assert_allclose(result.statistic, result.regression.tvalues.iloc[1])


def test_dummies_in_adf_and_kpss():
    pattern = np.resize(1e3 * noise(12), len(DATED))
    for test in (urt.adfuller, urt.kpss):
        result = test(DATED, regression="ct", seasons=True)
        assert result.pvalue == test(DATED, regression="ct", seasons=12, pvalue="auto").pvalue
        assert_allclose(test(DATED + pattern, regression="ct", seasons=12)[0], result[0])
        assert not any("seasonal pattern" in note for note in result.notes)
    stored = urt.adfuller(DATED, seasons=True, store=True)
    assert_allclose([stored[3].resols.tvalues[0], stored.regression.tvalues.iloc[0]], stored[0])
    assert (
        urt.batch(urt.kpss, DATED.to_frame(), seasons=True)["statistic"].iloc[0]
        == urt.kpss(DATED, seasons=12)[0]
    )
    assert "dummies for 12 seasons" in " ".join(str(urt.report(DATED, seasons=True)).split())
    assert "seasons=" in "".join(urt.adfuller(DATED).notes)


def test_seasons_go_by_the_calendar():
    dated = urt.canova_hansen(DATED, form="dummy", subset=3, pvalue=None)
    plain = urt.canova_hansen(DATED.to_numpy(), 12, form="dummy", subset=1, pvalue=None)
    assert_allclose([dated.statistic, dated.details.loc["3", "statistic"]], plain.statistic)
    assert "Mar" in str(dated.summary())


@each(TESTS)
@pytest.mark.parametrize("period", [4, 7])
def test_size_and_power(test, period):
    study = urt.simulate(test, 20 * period + 1, period=period, reps=4000, rng=18)
    assert_rate(study.rejection_rate(), 0.05, 4000, 20_000)
    other = seasonal_walk(40, period) if test is urt.canova_hansen else walk(40 * period)
    assert test(other, period).reject()


def test_the_filter_is_named():
    y = noise(400).cumsum()
    assert "take a first difference" in urt.hegy(y, 4).verdict
    alternating = (-1.0) ** np.arange(400) * y
    assert "The filter is (1 + L);" in urt.hegy(alternating, 4).verdict
    assert "1 cycle a year" in str(urt.hegy(DATED).summary())


@each([*TESTS, urt.nsdiffs])
def test_the_period(test):
    daily = pd.Series(walk(100), pd.date_range("2020", periods=100))
    for data, words in [
        (daily, "5 for a working"),
        (walk(100), "period="),
        (DATED[:35], "three cycles"),
    ]:
        with pytest.raises(urt.DataError, match=words):
            test(data)
    with pytest.raises(urt.DataError, match="wrong season"):
        test(DATED.mask(np.arange(len(DATED)) == 50), missing="drop")


@each(TESTS)
def test_a_fixed_pattern_alone_is_refused(test):
    with pytest.raises(urt.DegenerateDataError):
        test(np.tile([1.0, 5, 2, 3], 20), 4)


@each(TESTS)
def test_plots_survive_a_pickle(test):
    pytest.importorskip("matplotlib")
    figure = pickle.loads(pickle.dumps(test(DATED))).plot()
    assert len(figure.axes[0].lines) == 12
    assert_allclose(figure.axes[0].lines[2].get_ydata()[0], DATED.iloc[0])


def test_orders():
    fixed = np.tile([9.0, 0, -9, 0], 50) + noise(200)
    frame = pd.DataFrame({"fixed": fixed, "walks": seasonal_walk(50, 4, 1), "walk": walk(200)})
    assert urt.nsdiffs(frame, 4).to_dict() == {"fixed": 1, "walks": 1, "walk": 0}
    for test in (urt.hegy, urt.canova_hansen):
        assert urt.nsdiffs(frame, 4, test=test).tolist() == [0, 1, 0]
    assert urt.ndiffs(frame, seasonal=True, period=4).tolist() == [0, 0, 1]
    assert type(urt.ndiffs(frame[["walk"]])) is type(urt.nsdiffs(DATED)) is int
    assert urt.nsdiffs(np.ones(40), 4) == 0
