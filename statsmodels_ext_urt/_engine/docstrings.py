"""The parameters that all tests share, documented once."""

import inspect
import re
from collections.abc import Callable, Mapping
from typing import Any, TypeVar

_Function = TypeVar("_Function", bound=Callable[..., Any])

_PARTS = {
    "x": """x : array_like
    The series: an array, or a Series or frame of any library, perhaps with a column of dates.""",
    "maxlag": """maxlag : int, optional
    The highest lag order searched, or the order itself with ``autolag=None``. The default is
    ``ceil(12 * (T / 100) ** 0.25)``, at most ``T // 5``.""",
    "regression": """regression : {"c", "ct"}, default "c"
    The deterministic terms: a constant, or a constant and a linear trend.""",
    "polynomial": """regression : {"c", "ct", "ctt"}, default "c"
    The deterministic terms: a constant, a linear trend too, or a quadratic one.""",
    "autolag": """autolag : {"MAIC", "MBIC", "AIC", "BIC", "t-stat", None}, default "MAIC"
    The rule that chooses the lag order. The modified criteria are those of Ng and Perron
    (2001); "t-stat" drops the last lag until it is significant at 10%.""",
    "minlag": """minlag : int, default 0
    The lowest lag order searched.""",
    "lag_detrend": """lag_detrend : {"ols", "same"}, default "ols"
    Choose the order on OLS residuals (Perron and Qu 2007), or on the test's own.""",
    "nlags": """nlags : {"auto", "legacy"} or int, default "auto"
    The lags of the Bartlett long-run variance. "auto" is the rule of Hobijn, Franses and Ooms
    (1998), at most ``floor(sqrt(T))``; "legacy" is ``ceil(12 * (T / 100) ** 0.25)``.""",
    "seasons": """seasons : int or True, optional
    Add dummies for this many seasons; True takes the period from the dates. statsmodels has none,
    so the default p-value is then that of ``pvalue="auto"``.""",
    "pvalue": """pvalue : {"auto", "simulate", "bootstrap", "robust", "asymptotic", None}
    The source of the p-value and the critical values. The default, "auto", allows for this
    length and these options, by an exact law, a shipped table or else a simulation. "bootstrap"
    also allows for a changing variance, and "robust" for that and for strong serial correlation.
    None skips them.""",
    "drop_in_pvalue": """pvalue : str or None, default "statsmodels"
    "statsmodels" gives its p-value and critical values. "auto", "simulate", "bootstrap" and
    "robust" are right for this length and these options, and cap the default lags in a short
    sample; "robust" also allows for strong serial correlation and a changing variance.
    "asymptotic" uses the simulated limit law, and None skips the p-value.""",
    "simulation": """reps : int, optional
    The draws of a simulation or bootstrap.
rng : int or numpy.random.Generator, optional
    Their seed. The default is fixed, so a rerun gives the same numbers.""",
    "ending": """missing : {"raise", "trim", "drop"}, default "raise"
    "trim" leaves out missing values at the ends; "drop" also closes gaps, and says so.
result_object : bool, optional
    If True, the result unpacks as ``(statistic, pvalue)``.""",
}
_PARTS["common"] = _PARTS["simulation"] + "\n" + _PARTS.pop("ending")


def documented(function: _Function, more: Mapping[str, str] | None = None) -> _Function:
    """Replace each line ``{name}`` of the docstring by the text of that name, here or in `more`."""
    parts = {**_PARTS, **(more or {})}
    lines = inspect.cleandoc(function.__doc__ or "").split("\n")
    shared = (parts[line[1:-1]] if re.fullmatch(r"\{\w+\}", line) else line for line in lines)
    function.__doc__ = "\n".join(shared)
    return function
