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
    with pytest.raises(ValueError, match="needs a search for one date"):
        urt.adfuller(Y).plot("path")
    with pytest.raises(ValueError, match="pvalue=None"):
        urt.adfuller(Y, pvalue=None).plot("null")
    monkeypatch.setitem(sys.modules, "matplotlib", None)
    with pytest.raises(ImportError, match=r"\[plot\]"):
        urt.adfuller(Y).plot()


def test_an_unsupported_date_is_a_candidate():
    for test in (urt.zivot_andrews, urt.busetti_harvey, urt.perron_rodriguez):
        # Stationary without a break, and a unit root that is not rejected.
        result = test(noise(100) if test is urt.busetti_harvey else walk(100).cumsum())
        drawn = lines(lambda ax, result=result: result.plot(ax=ax))
        assert [name for name in drawn if name.startswith("candidate")]
        assert "Candidate break" in result.summary().as_text()
    assert "old regime ends 50" in lines(lambda ax: test(walk(100, 1), break_index=50).plot(ax=ax))


def test_a_legend_does_not_cross_the_data():
    figure = urt.busetti_harvey(Y).plot()
    figure.draw_without_rendering()
    (ax,) = figure.axes
    assert ax.get_legend().get_window_extent().y0 > 0
    assert ax.get_legend().get_window_extent().y1 < ax.bbox.y0


def test_a_report_plots_each_series_with_its_reading():
    data = pd.DataFrame({"$x$": noise(100), "w": walk(100), "flat": 1.0})
    table = pickle.loads(pickle.dumps(urt.report(data, regression="ct", differences=1)))
    figure = table.plot()
    figure.savefig(io.BytesIO(), format="svg")
    assert [ax.get_title() for ax in figure.axes] == [r"\$x\$", "w", "flat"]
    assert figure.axes[0].get_xlabel() == "I(0)"
    time = np.arange(100)
    trend = np.polyval(np.polyfit(time, data["w"], 1), time)
    assert_allclose(figure.axes[1].lines[1].get_ydata(), trend)
