"""The panel tests, their shapes of data and their report."""

import pickle
from functools import partial

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from statsmodels.datasets import elnino, grunfeld
from statsmodels.regression.linear_model import OLS

import statsmodels_ext_urt as urt
from statsmodels_ext_urt import panel

from ..catalogue import each
from ..support import assert_rate

LONG = grunfeld.load_pandas().data.assign(invest=lambda frame: np.log(frame["invest"]))
WIDE = LONG.pivot(index="year", columns="firm", values="invest")
RAGGED = WIDE.mask(np.arange(20)[:, None] < np.arange(11) % 4).mask(np.eye(20, 11, -19, bool))
TESTS = [panel.ips, panel.llc, panel.cips, panel.harris_tzavalis, panel.hadri, panel.fisher]
#: plm 2.6.2, with 2 lags: the mean t of IPS, the z of LLC and of Hadri, and CIPS.
PLM = {
    "c": [-5.05675566461, -8.98609494437, 6.75928565763, -4.08759047561],
    "ct": [-6.20373327731, -10.6438929479, -3.16693205058, -4.1849242117],
}


def test_known_values():
    fixed = {"maxlag": 1, "autolag": None, "pvalue": None}
    theirs = partial(urt.adfuller, pvalue="statsmodels")
    results = [test(WIDE, **fixed) for test in TESTS[:3]] + [test(WIDE) for test in TESTS[3:5]]
    results += [
        panel.fisher(WIDE, theirs, method=m, **fixed) for m in ("choi", "maddala-wu", "simes")
    ]
    expected = [-1.378271, -3.830579, -2.225018, 0.757963, 1.241735, 0.518505, 22.313211, 0.253409]
    assert_allclose([result.statistic for result in results], expected, atol=1e-6)
    scores = [*(results[i].z for i in (1, 3, 4)), panel.cross_dependence(WIDE).statistic]
    assert_allclose(scores, [-1.215474, -1.968011, 23.918754, 9.937335], atol=1e-6)


@pytest.mark.parametrize("terms", PLM)
def test_equal_to_plm(terms):
    x = np.log(elnino.load_pandas().data.iloc[:57, 1:])
    ips, llc, cips = (test(x, 2, terms, None, pvalue=None) for test in TESTS[:3])
    assert_allclose([ips.statistic, llc.z, panel.hadri(x, terms).z, cips.statistic], PLM[terms])
    assert_allclose(panel.cross_dependence(x).statistic, 34.8569391487)


def test_ragged_units_against_single_tests():
    mean = RAGGED.diff().mean(axis=1).fillna(0).cumsum()
    ips, cips = panel.ips(RAGGED, demean=True, pvalue=None), panel.cips(RAGGED, 2, pvalue=None)
    for name, y in RAGGED.items():
        single = urt.adfuller((y - mean).dropna(), minlag=1, pvalue="auto", reps=19)
        assert_allclose(
            ips.details.loc[name, ["statistic", "lags"]], [single.statistic, single.lags]
        )

        def fit(lags, skipped, y=y):
            both = pd.DataFrame({"y": y, "mean": mean}).dropna()
            lagged = [both.diff().shift(k) for k in range(1, lags + 1)]
            design = pd.concat([both.shift(), both["mean"].diff(), *lagged], axis=1).assign(c=1)
            return OLS(*(np.array(z)[skipped + 1 :] for z in (both["y"].diff(), design))).fit()

        lags = min((1, 2), key=lambda k: fit(k, 2).aic)
        assert_allclose(cips.details.loc[name, "statistic"], fit(lags, lags).tvalues[0])
    steps = RAGGED.diff()
    weighted = np.sqrt((1.0 * steps.notna()).T @ (1.0 * steps.notna())) * steps.corr()
    assert_allclose(panel.cross_dependence(RAGGED).z, np.triu(weighted, 1).sum() / np.sqrt(55))


@each(TESTS)
@pytest.mark.parametrize("pvalue", ["auto", "simulate"])
def test_every_shape_and_order_gives_one_result(test, pvalue):
    test, polars = partial(test, pvalue=pvalue, reps=99), pytest.importorskip("polars")
    long = RAGGED.melt(ignore_index=False).dropna().reset_index().sample(frac=1, random_state=0)
    nested, keys = long.set_index(["firm", "year"]), {"by": "firm", "time": "year"}
    text = long.assign(year=[f"{y % 12 + 1}/28/{y // 12 + 1800}" for y in long["year"].astype(int)])
    found = [test(RAGGED.iloc[:, ::-1]), test(nested), test(nested["value"].swaplevel())]
    found += [test(each, **keys) for each in (long, text, polars.from_pandas(long))]
    found += [test(RAGGED.to_numpy() * 1e150), test({k: v.dropna() for k, v in RAGGED.items()})]
    assert_allclose([tuple(result) for result in found], [tuple(test(RAGGED, n_jobs=2))] * 8)


@each([*TESTS, panel.cross_dependence])
def test_faulty_units_are_named_or_left_out(test):
    faults = {"gap at 1940": WIDE["IBM"].mask(WIDE.index == 1940), "constant": 1.0, "numbers": "a"}
    if test is not panel.cross_dependence:
        faults["too short"] = WIDE["IBM"].iloc[:4]
    for words, column in faults.items():
        with pytest.raises(urt.DataError, match=f"'bad'.*{words}"):
            test(WIDE.assign(bad=column))
        result = test(WIDE.assign(bad=column), missing="drop")
        assert tuple(result) == tuple(test(WIDE))
        assert "'bad'" in result.notes[0]
    with pytest.raises(urt.DataError, match=r"'General Motors'.*1935"):
        test(pd.concat([LONG, LONG[:1]]), by="firm", time="year", value="invest")


@each([panel.ips, panel.harris_tzavalis, panel.hadri])
def test_size_with_a_common_factor(test):
    draws = urt.Process(rho=float(test is not panel.hadri)).sample(40, 4400, rng=19).T
    pvalues = [
        test((each[1:] + each[0]).T, reps=19, rng=i).pvalue
        for i, each in enumerate(draws.reshape(400, 11, 40))
    ]
    assert_rate(np.mean(np.array(pvalues) <= 0.05), 0.05, 400)


def test_notes():
    assert "move together" in "".join(panel.ips(WIDE, pvalue="asymptotic").notes)
    assert "serially correlated" in "".join(panel.hadri(WIDE).notes)
    assert "trend" in panel.ips(WIDE + 0.2 * np.arange(20)[:, None]).notes[0]
    with pytest.warns(urt.DataWarning, match="gap"):
        assert "gap" in str(panel.report(WIDE.drop(1944), maxlag=1, reps=19))
    assert not panel.hadri(urt.Process(rho=0).sample(100, 20, rng=0)).notes
    with pytest.raises(ValueError, match="unbalanced"):
        panel.llc(RAGGED, pvalue="asymptotic")


def test_the_report():
    table = panel.report(LONG, by="firm", time="year", value=["invest", "value"], reps=99)
    frame = pickle.loads(pickle.dumps(table)).to_frame()
    expected = panel.cips(WIDE.diff().iloc[1:], reps=99)
    assert_allclose(frame.loc[("invest", "c", 1), "CIPS"].astype(float), tuple(expected))
    assert frame["reading"].iloc[0].startswith("a unit root in every unit is not rejected")
    assert len(panel.report({"a": WIDE, "b": RAGGED}, [panel.ips], differences=0).to_frame()) == 2


def test_a_report_with_both_terms():
    table = panel.report(WIDE, [panel.ips], regression=["c", "ct"], differences=2, reps=99)
    forms = {("c", 0): WIDE, ("ct", 0): WIDE, ("c", 1): WIDE.diff().iloc[1:]}
    forms["c", 2] = WIDE.diff().diff().iloc[2:]
    expected = [tuple(panel.ips(x, regression=terms, reps=99)) for (terms, _), x in forms.items()]
    frame = table.to_frame().loc["x", "IPS"]
    assert list(frame.index) == list(forms)
    assert_allclose(frame.to_numpy(float), expected)
    assert "levels with a trend" in table.as_text()


@pytest.mark.parametrize(("rho", "is_doubted"), [(0.6, True), (-0.3, False)])
def test_a_reading_doubts_hadri_only_where_correlation_inflates_it(rho, is_doubted):
    shift = 0.8 * (np.arange(100) >= 50)[:, None]
    data = urt.Process(rho=rho).sample(100, 20, rng=0) + shift
    reading = panel.report(data, [panel.hadri], differences=0).to_frame()["reading"].item()
    assert reading.startswith("Hadri rejects")
    assert ("serial correlation" in reading) == is_doubted
