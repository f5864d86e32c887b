import math

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose

import statsmodels_ext_urt as urt

from ..reference.robust import share_below
from ..support import assert_rate, macro, noise, walk


def test_the_treasury_bill_rate():
    y = macro()["tbilrate"]
    root, fit = urt.ar_root(y, 2, autolag=None), urt.adfuller(y, 2, autolag=None).regression
    assert_allclose([root.ols, root.bse], [0.963473, 0.022684], atol=1e-6)
    assert_allclose([root.ols - 1, root.bse], [fit.params.iloc[0], fit.bse.iloc[0]])
    assert root.half_life_conf_int() == (math.log(0.5) / math.log(root.conf_int()[0]), math.inf)
    assert "approximation" in root.summary().as_text()


def test_the_ends_are_where_a_plain_bootstrap_puts_them():
    y, reps = urt.Process(rho=0.7).sample(120, rng=0), 9999
    root, rng = urt.ar_root(y, 0, reps=reps), np.random.default_rng(1)
    for value, share in zip((*root.conf_int(), root.estimate), (0.95, 0.05, 0.5), strict=True):
        assert_rate(share_below(y, value, reps, rng), share, reps, reps)


def test_units_do_not_matter_and_extremes_are_capped():
    y = walk(100)
    assert_allclose(urt.ar_root(1e9 * y + 1e12).conf_int(), urt.ar_root(y).conf_int(), rtol=1e-6)
    assert urt.ar_root(np.diff(noise(100)), 0).half_life == 0
    explosive = urt.ar_root(urt.Process(rho=1.08).sample(100, rng=0), 0)
    assert explosive.conf_int() == (1, 1)
    assert "explosive" in explosive.notes[-1]
    with pytest.raises(ValueError, match="reps must be at least 199"):
        urt.ar_root(y, confidence=0.99, reps=99)


def test_several_columns_give_a_frame():
    data = pd.DataFrame({"a": walk(80), "b": np.r_[np.nan, noise(79)], "flat": 1.0})
    frame = urt.ar_root(data)
    assert frame["error"].isna().tolist() == [True, True, False]
    assert tuple(frame.loc["b", ["lower", "upper"]]) == urt.ar_root(noise(79)).conf_int()


def test_the_plot_marks_the_interval():
    pytest.importorskip("matplotlib")
    root = urt.ar_root(noise(100))
    assert tuple(line.get_xdata()[0] for line in root.plot().axes[0].lines[-2:]) == root.conf_int()
