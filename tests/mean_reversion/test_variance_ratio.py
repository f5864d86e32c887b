from itertools import product

import pytest
from numpy.testing import assert_allclose

import statsmodels_ext_urt as urt

from ..support import assert_rate, macro


def test_known_values():
    result = urt.variance_ratio(macro()["unemp"], 4, pvalue=None)
    assert_allclose([result.statistic, result.ratio], [6.242572, 2.379812], atol=1e-6)


def test_equal_to_arch():
    peer = pytest.importorskip("arch.unitroot").VarianceRatio
    y = urt.Process(ma=-0.3, drift=0.2).sample(150, rng=0)
    for terms, debiased, robust in product("cn", (True, False), (True, False)):
        result = urt.variance_ratio(y, (3, 7), terms, debiased=debiased, robust=robust, pvalue=None)
        theirs = [peer(y, q, terms, debiased, robust) for q in (3, 7)]
        assert_allclose(result.details[["ratio", "statistic"]], [(t.vr, t.stat) for t in theirs])
        assert_allclose(result.statistic, max(abs(t.stat) for t in theirs))


@pytest.mark.parametrize("lags", [4, (2, 4, 8, 16)])
def test_size(lags):
    study = urt.simulate(urt.variance_ratio, 90, lags=lags, reps=10_000, rng=20)
    assert_rate(study.rejection_rate(), 0.05, 10_000, 100_000)


def test_a_report_does_not_count_it():
    y = urt.Process(ma=-0.6).sample(300, rng=0)
    assert "tend to reverse" in urt.variance_ratio(y).verdict
    one, two = (
        urt.report(y, tests).to_frame() for tests in ([urt.kpss], [urt.kpss, urt.variance_ratio])
    )
    assert one["reading"].tolist() == two["reading"].tolist()


def test_the_summary_names_the_side_that_rejects():
    for lags, words in [(4, "; small or large values reject"), ((2, 4), "; large values reject")]:
        summary = urt.variance_ratio(macro()["unemp"], lags, reps=99).summary()
        assert words in " ".join(str(summary).split())


def test_the_plot_shows_the_ratios():
    pytest.importorskip("matplotlib")
    result = urt.variance_ratio(urt.Process(ma=-0.5).sample(200, rng=0))
    line = result.plot().axes[0].lines[0]
    assert dict(line.get_xydata()) == result.details["ratio"].to_dict()
