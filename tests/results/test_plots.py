import io
import pickle
import sys

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose

import statsmodels_ext_urt as urt

from ..catalogue import TESTS, call, each
from ..support import noise, walk

Figure = pytest.importorskip("matplotlib.figure").Figure
pytestmark = pytest.mark.filterwarnings(
    "ignore::statsmodels.tools.sm_exceptions.InterpolationWarning"
)
Y = pd.Series(noise(100) + 5 * (np.arange(100) >= 60), range(1901, 2001), name="_a $x^{$")


def lines(draw):
    ax = Figure().subplots()
    assert draw(ax) is ax.figure
    ax.figure.savefig(io.BytesIO(), format="svg")
    return {line.get_label(): line for line in ax.lines}


@each(TESTS)
def test_every_result_plots(test):
    y = pd.Series(walk(60), pd.period_range("1990Q1", periods=60, freq="Q"), name="y")
    result = pickle.loads(pickle.dumps(call(test, y)))
    for kind in ("series", "null", *["path"] * (result.path is not None)):
        ax = Figure().subplots()
        assert result.plot(kind, ax=ax) is ax.figure
        assert ax.lines
        assert ax.get_title()


def test_series_plot_shows_the_fitted_break():
    drawn = lines(lambda ax: urt.busetti_harvey(Y).plot(ax=ax))
    assert drawn["old regime ends 1960"].get_xdata()[0] == 1960
    expected = np.where(Y.index <= 1960, Y.loc[:1960].mean(), Y.loc[1961:].mean())
    assert_allclose(drawn["least-squares trend"].get_ydata(), expected)


def test_null_and_path_plots_mark_the_statistic():
    result = urt.zivot_andrews(Y, pvalue="auto")
    drawn = lines(lambda ax: result.plot("null", ax=ax))
    assert [line.get_xdata()[0] for line in drawn.values()] == [
        result.critical_values["5%"],
        result[0],
    ]
    path = next(iter(lines(lambda ax: result.plot("path", ax=ax)).values()))
    assert path.get_xdata()[path.get_ydata().argmin()] == 1960


def test_frame_plots():
    table = urt.rolling(urt.adfuller, Y, 40)
    assert_allclose(
        lines(lambda ax: urt.plot_rolling(table, ax=ax))["p-value"].get_ydata(), table["pvalue"]
    )
    power = urt.power_curve({"a": urt.dfgls, "b": urt.recursive_adf}, 40, reps=200)
    assert_allclose(lines(lambda ax: urt.plot_power(power, ax=ax))["b"].get_ydata(), power["b"])


def test_plots_that_cannot_be_drawn(monkeypatch):
    with pytest.raises(ValueError, match="needs a search over dates"):
        urt.adfuller(Y).plot("path")
    with pytest.raises(ValueError, match="pvalue=None"):
        urt.adfuller(Y, pvalue=None).plot("null")
    monkeypatch.setitem(sys.modules, "matplotlib", None)
    with pytest.raises(ImportError, match=r"\[plot\]"):
        urt.adfuller(Y).plot()
