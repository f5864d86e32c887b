"""Plots of the frames that workflows return."""

from typing import TYPE_CHECKING

import pandas as pd

from .._inputs.options import fraction
from .._results.plots import GUIDE, axes, finish, plain, positions

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure


def plot_rolling(frame: pd.DataFrame, *, level: float = 0.05, ax: "Axes | None" = None) -> "Figure":
    """Plot the p-value of each window against its last date.

    Parameters
    ----------
    frame : pandas.DataFrame
        What `rolling` returned.
    level : float, default 0.05
        The level to mark. Overlapping windows give strongly dependent tests, and some will cross
        it by chance.
    ax : matplotlib.axes.Axes, optional
        Where to draw; a new figure by default.

    Returns
    -------
    matplotlib.figure.Figure

    Examples
    --------
    >>> prices = np.log(urt.datasets.nelson_plosser()["cpi"])
    >>> figure = urt.plot_rolling(urt.rolling(urt.dfgls, prices.diff().dropna(), 40))
    """
    level = fraction("level", level)
    if not isinstance(frame, pd.DataFrame) or "pvalue" not in frame:
        raise TypeError("frame must be what rolling() returned, with its column 'pvalue'")
    ax = axes(ax)
    ax.plot(positions(frame.index), frame["pvalue"].to_numpy(), linewidth=1.2, label="p-value")
    ax.axhline(level, **GUIDE, label=f"{100 * level:g}% level")
    ax.set_ylim(0, 1)
    return finish(ax, frame.attrs.get("title", "Rolling p-values"), "end of window", "p-value")


def plot_power(frame: pd.DataFrame, *, ax: "Axes | None" = None) -> "Figure":
    """Plot a power curve for each test.

    Parameters
    ----------
    frame : pandas.DataFrame
        What `power_curve` returned.
    ax : matplotlib.axes.Axes, optional
        Where to draw; a new figure by default.

    Returns
    -------
    matplotlib.figure.Figure

    Examples
    --------
    >>> figure = urt.plot_power(urt.power_curve([urt.dfgls, urt.recursive_adf], 50, reps=500))
    """
    if not isinstance(frame, pd.DataFrame):
        raise TypeError(f"frame must be what power_curve() returned; got {type(frame).__name__}")
    ax = axes(ax)
    for name, rates in frame.items():
        ax.plot(frame.index.to_numpy(), rates.to_numpy(), marker=".", label=plain(name))
    ax.set_ylim(0, 1.02)
    return finish(ax, "Power", frame.index.name, "rejection rate")
