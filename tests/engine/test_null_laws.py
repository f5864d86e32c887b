"""Tables, on-demand simulation, and the agreement of p-values with critical values."""

from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_allclose
from statsmodels.tsa.adfvalues import mackinnoncrit

import statsmodels_ext_urt as urt
from statsmodels_ext_urt._engine.nulls import simulated, tables
from statsmodels_ext_urt._engine.nulls.laws import EmpiricalLaw, decide
from tables.__main__ import is_current, matches
from tables.build import Job, all_jobs
from tables.recipe import Recipe

from ..support import assert_rate, noise, rate_tolerance, walk

TABULATED = [
    *((urt.adfuller, {"regression": terms}) for terms in ("n", "c", "ct", "ctt")),
    *((urt.kpss, {"regression": terms}) for terms in ("c", "ct")),
    (urt.recursive_adf, {}),
    (urt.recursive_adf, {"transform": "taylor", "statistic": "rho"}),
    *(
        (urt.recursive_adf, {"regression": "ct", "transform": t})
        for t in ("taylor", "chang", "adhoc")
    ),
    (urt.coint, {}),
]


@pytest.mark.parametrize(("test", "options"), TABULATED)
@pytest.mark.parametrize("nobs", [16, 27, 43, 120])
def test_size_between_the_tabulated_lengths(test, options, nobs):
    study = urt.simulate(test, nobs, reps=20_000, pvalue="auto", **options)
    for level in (0.01, 0.05, 0.5):
        assert_rate(study.rejection_rate(level), level, 20_000, 200_000)


def test_power_in_short_samples():
    white, options = urt.Process(rho=0), {"pvalue": "auto", "reps": 20_000}
    assert urt.simulate(urt.adfuller, 20, process=white, **options).rejection_rate() > 0.65
    study = urt.simulate(urt.kpss, 30, process=urt.Process(), regression="ct", **options)
    assert study.rejection_rate() > 0.35


@pytest.mark.parametrize("regression", ["n", "c", "ct", "ctt"])
def test_tables_agree_with_mackinnon(regression):
    for nobs, method in ((35, "auto"), (333, "auto"), (10**6, "asymptotic")):
        procedure = urt.adfuller(walk(35), 0, regression)._facts.procedure.replace(nobs)
        law = (tables.table_law if method == "auto" else tables.limit_law)(procedure, "t")
        points = mackinnoncrit(1, regression, nobs - 1)
        for point, level in zip(points, (0.01, 0.05, 0.1), strict=True):
            assert_rate(law.pvalue(point), level, 200_000)


def test_kpss_limit_agrees_with_the_cramer_von_mises_law():
    for terms, point in (("c", 0.461361), ("ct", 0.147890)):
        law = urt.kpss(noise(100), terms, pvalue="asymptotic")._facts.law
        # The extrapolation to the limit leaves the precision of about 150,000 draws.
        assert_rate(law.pvalue(point), 0.05, 150_000)


@pytest.mark.parametrize("test", [urt.adfuller, urt.kpss])
@pytest.mark.parametrize("pvalue", ["auto", "simulate", "asymptotic", "bootstrap"])
def test_pvalue_and_critical_values_give_one_decision(test, pvalue):
    result = test(walk(60), pvalue=pvalue, reps=1234)
    law, inward = result._facts.law, (1e-9 if test is urt.adfuller else -1e-9)
    for key, point in result.critical_values.items():
        level = float(key[:-1]) / 100
        assert law.pvalue(point - inward) <= level < law.pvalue(point + inward)
    grid = np.linspace(-12, 6, 2001)
    assert_allclose(law.pvalues(grid), [law.pvalue(value) for value in grid], rtol=1e-10)
    assert (np.diff(law.pvalues(grid)) * inward >= 0).all()


def test_two_sided_empirical_law_has_its_level():
    law = EmpiricalLaw(np.arange(1.0, 1000), "both", "")
    assert law.critical_value(0.05) == (25, 975)
    assert decide(law.pvalues(np.arange(0.5, 1000)), law.span, 0.05).sum() == 50


def test_pvalue_beyond_the_table_is_a_bound():
    result = urt.adfuller(noise(200), pvalue="auto")
    assert result.pvalue == pytest.approx(1e-4)
    assert "<0.0001" in result.summary().as_text()
    assert "pvalue<0.0001" in repr(result)


def test_other_options_are_simulated_repeatably():
    y = walk(50)
    first = urt.recursive_adf(y, minlag=1)
    assert first.pvalue_method.startswith("simulation")
    simulated._cache.clear()
    assert urt.recursive_adf(y, minlag=1).pvalue == first.pvalue
    seeded = [urt.recursive_adf(y, minlag=1, reps=5000, rng=seed).pvalue for seed in (1, 1, 2)]
    assert seeded[0] == seeded[1] != seeded[2]
    assert urt.recursive_adf(y, 10).pvalue_method == "finite-sample table"


def test_a_long_series_is_simulated_by_a_shorter_one_with_lags_in_proportion():
    nobs, lags = 6000, 1200
    result = urt.kpss(noise(nobs), nlags=lags, pvalue="auto")
    assert "shorter series" in result.pvalue_method
    draws = urt.simulate(urt.kpss, nobs, nlags=lags, reps=5000, pvalue=None).statistics
    assert abs(np.mean(draws > result.critical_values["5%"]) - 0.05) < rate_tolerance(
        0.05, 5000, 20_000
    )
    assert "shorter" not in urt.kpss(noise(nobs), nlags=9, pvalue="simulate", reps=99).pvalue_method


def test_cache_is_bounded(monkeypatch):
    monkeypatch.setattr(simulated, "_CAPACITY", 5000)
    for seed in range(10):
        urt.adfuller(walk(20), pvalue="simulate", reps=2000, rng=seed)
    assert len(simulated._cache) == 2


def test_a_statistic_that_ignores_the_data_gets_no_pvalue():
    with pytest.raises(urt.DataError, match="whatever the data"):
        urt.kpss(noise(20), nlags=19, pvalue="auto")


def test_shipped_files_are_those_of_the_recipes():
    jobs = list(all_jobs())
    files = list(Path(urt.__file__).parent.rglob("*.npz"))
    assert sorted(job.path for job in jobs) == sorted(files)
    assert [job.name for job in jobs if not is_current(job)] == []
    assert sum(file.stat().st_size for file in files) < 8e6
    for job in (job for job in jobs if not job.path.stem.endswith("-any")):
        assert (np.diff(tables.load(job.path).quantiles) >= 0).all(), job.name


@pytest.mark.parametrize("name", ["adf-ct-aic", "recursive-c-shin-so-0", "stationarity-c-auto"])
def test_a_row_comes_out_again_from_its_seed(name):
    assert matches(next(job for job in all_jobs() if job.name == name), 1, 1)


def test_a_build_resumes_from_its_finished_rows(tmp_path, monkeypatch):
    recipe = Recipe(urt.adfuller, {"maxlag": 0}, (20, 30), seed=1, reps=2000)
    job = Job(tmp_path / "adf-c-0.npz", recipe, False)
    job.write(1, tmp_path / "points")
    expected = np.load(tmp_path / "adf-c-0.npz")["quantiles"]
    next((tmp_path / "points").glob("adf-c-0-30-*")).unlink()
    redone, row = [], Job.row
    monkeypatch.setattr(
        Job, "row", lambda self, *point: redone.append(point[0]) or row(self, *point)
    )
    job.write(1, tmp_path / "points")
    assert redone == [30]
    assert (np.load(tmp_path / "adf-c-0.npz")["quantiles"] == expected).all()
