"""Look at the data for what would mislead a test. The checks run only when notes are read."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from scipy.special import fdtrc

from .._errors import DataError
from .._inputs.sample import show_label
from .._typing import Array
from .finding import Finding
from .monte_carlo import DEFAULT_ENTROPY
from .nulls.bootstrap import bootstrap_cost
from .nulls.robust import null_fits
from .nulls.select import Method
from .nulls.wild import scaled
from .plan import plan_of, refusal
from .process import Process
from .terms import polynomial, project_out

#: Shorter series tell too little of their own scale and shape.
_SHORTEST = 16
#: A wild value is a jump and a return, each of this many usual changes, within a few dates. The
#: first and the last value have one jump only, and need a larger one.
_JUMP, _JUMP_AT_END, _LONGEST_RUN = 8.0, 14.0, 5
#: The t ratios of a drift, of a slope, and of a root below one around that slope (its 0.5% point).
_DRIFT, _SLOPE, _REVERTS = 3.3, 4.0, -4.4
#: A seasonal pattern has this p-value, and takes this share of what a lag leaves unexplained.
_SEASONAL_LEVEL, _SEASONAL_SHARE = 0.001, 0.15
#: Serial correlation matters beyond these ratios; and the nanoseconds that a bootstrap may take.
_DAMPED, _AMPLIFIED, _AFFORDABLE = 0.7, 3.0, 5e8
TRENDING = 'trending, so use regression="ct"'


class Caution(NamedTuple):
    """A note, and a few words of it for a report's reading."""

    note: str
    phrase: str


def _usual_change(changes: Array) -> float:
    sizes = np.abs(changes[changes != 0])
    return (
        float(np.partition(sizes, len(sizes) // 2)[len(sizes) // 2]) / 0.6745 if len(sizes) else 0.0
    )


def wild_positions(y: Array, seasons: Any = None) -> list[int]:
    """Where the series leaves its path for a few dates and comes back."""
    changes = np.diff(y)
    if seasons is None:
        changes = changes - np.median(changes)
    else:
        for season in np.unique(seasons[1:]):
            changes[seasons[1:] == season] -= np.median(changes[seasons[1:] == season])
    scale = _usual_change(changes)
    large = np.flatnonzero(np.abs(changes) > _JUMP * scale)[:2000].tolist()
    # A calm decade must not make a rough one look wild.
    sizes = {
        i: abs(changes[i]) / max(scale, _usual_change(changes[max(0, i - 12) : i + 13]))
        for i in large
    }
    jumps, found = [i for i in large if sizes[i] > _JUMP], list[int]()
    while jumps:
        i = jumps.pop(0)
        if jumps and jumps[0] - i <= _LONGEST_RUN and 0.6 < -changes[jumps[0]] / changes[i] < 1.7:
            found += range(i + 1, jumps.pop(0) + 1)
        elif i in (0, len(changes) - 1) and sizes[i] > _JUMP_AT_END:
            found.append(i + 1 if i else 0)
    return found


def _wild_value(found: Finding) -> Caution | None:
    sample = found.sample
    for column, values in enumerate(np.atleast_2d(sample.values)):
        y = scaled(values)
        if not (places := wild_positions(y)):
            continue
        if (pattern := _pattern(found, y)) and not (places := wild_positions(y, pattern[1])):
            continue
        first = places[0]
        date = (
            f"position {first}"
            if not sample.axis
            else show_label(sample.labels[first], sample.labels)
        )
        who = f" in {sample.subject(column)}" * (sample.nseries > 1)
        more = f", and {len(places) - 1} more" * (len(places) > 1)
        return Caution(
            f"There is a wild value{who}, "
            f"{values[first]:.6g} at {sample.place(first)}{more}. One such value can make a unit "
            "root look stationary, so do not trust this result. If it is an error or a code for a "
            "missing value, correct it, or set it to NaN and interpolate.",
            f"do not trust this: wild value at {date}",
        )
    return None


def _autocorrelation(values: Array) -> float:
    return float(values[1:] @ values[:-1] / (values[:-1] @ values[:-1]))


def has_mean(values: Array) -> bool:
    """Whether their mean is plainly not zero, allowing for a positive autoregression."""
    centred = values - values.mean()
    if centred[:-1] @ centred[:-1] <= 0:
        return False
    memory = min(max(_autocorrelation(centred), 0.0), 0.99)
    variance = centred.var(ddof=1) * (1 + memory) / (1 - memory)
    return bool(values.mean() ** 2 * len(values) > _DRIFT**2 * variance)


def has_trend(y: Array) -> bool:
    """Whether it drifts, or reverts to a sloping line. Either holds whatever the root."""
    nobs = len(y)
    residuals = project_out(y, polynomial(nobs, 2))
    if residuals[:-1] @ residuals[:-1] <= 0:
        return False
    if has_mean(np.diff(y)):
        return True
    root, centred = _autocorrelation(residuals), y - y.mean()
    variance = np.var(residuals[1:] - root * residuals[:-1], ddof=3)
    explained = centred @ centred - residuals @ residuals
    # A shift in level is no trend, though a line fits it in part.
    before = np.arange(1, nobs)
    step = (centred.cumsum()[:-1] ** 2 * nobs / (before * (nobs - before))).max()
    reverts = (root - 1) * np.sqrt(residuals[:-1] @ residuals[:-1]) < _REVERTS * np.sqrt(variance)
    is_steep = explained * (1 - max(root, 0)) ** 2 > _SLOPE**2 * variance
    return bool(reverts and is_steep and step - explained < 4 * variance / (1 - max(root, 0)) ** 2)


def _omitted_trend(found: Finding) -> Caution | None:
    procedure, computation = found.procedure, found.procedure.computation
    applies = computation.regression in ("c", "n") and hasattr(procedure.options, "regression")
    if not applies or computation.regressors or found.sample.nseries > 1:
        return None
    if not has_trend(scaled(found.sample.values.ravel())):
        return None
    return Caution(
        "The series trends, and the test has no trend among its terms, so a series that is "
        'stationary around a line would seem to have a unit root. Use regression="ct".',
        TRENDING,
    )


def seasonal_pvalue(y: Array, seasons: Any) -> float:
    """The F test of seasonal means beside a trend and a lag; 1 if they matter little."""
    table = np.column_stack([np.diff(y), y[:-1] - y[0], np.linspace(-1, 1, len(y) - 1)])

    def unexplained(groups: Any) -> float:
        counts = np.bincount(groups).clip(1)
        within = table - np.column_stack([np.bincount(groups, c) / counts for c in table.T])[groups]
        within /= np.abs(table).max(axis=0).clip(1e-300)
        residuals = (
            within[:, 0] - within[:, 1:] @ np.linalg.lstsq(within[:, 1:], within[:, 0], None)[0]
        )
        return float(residuals @ residuals)

    count = len(np.unique(seasons))
    plain, seasonal, left = (
        unexplained(0 * seasons[1:]),
        unexplained(seasons[1:]),
        len(y) - count - 3,
    )
    if count < 2 or left < count or seasonal >= (1 - _SEASONAL_SHARE) * plain:
        return 1.0
    return float(fdtrc(count - 1, left, (plain / max(seasonal, 1e-300) - 1) * left / (count - 1)))


def _pattern(found: Finding, y: Array) -> tuple[int, Any] | None:
    """The period of a seasonal pattern, and each row's season; without dates, of 4, 7 or 12."""
    axis = found.sample.axis
    if axis.dates is None:
        tried = [(period, np.arange(len(y)) % period) for period in (4, 7, 12)]
    elif axis.spacing is not None and axis.spacing.period:
        tried = [(axis.spacing.period, axis.spacing.seasons)]
    else:
        return None
    pvalues = [seasonal_pvalue(y, seasons) for _, seasons in tried]
    return tried[int(np.argmin(pvalues))] if min(pvalues) < _SEASONAL_LEVEL else None


def _seasonal_pattern(found: Finding) -> Caution | None:
    if found.procedure.computation.has_seasons:
        return None
    for column, values in enumerate(np.atleast_2d(found.sample.values)):
        if pattern := _pattern(found, scaled(values)):
            who = f" in {found.sample.subject(column)}" * (found.sample.nseries > 1)
            return Caution(
                f"There is a seasonal pattern of period {pattern[0]}{who}, which can make a unit "
                "root look stationary. Give seasons= to adfuller, kpss, johansen or report, or "
                "adjust the data first. hegy and nsdiffs say whether it needs a seasonal "
                "difference.",
                f"seasonal with period {pattern[0]}, so adjust it first",
            )
    return None


def _is_doubtful(found: Finding) -> bool:
    """Whether the null model has the kind of serial correlation that makes this test reject."""
    for _, model in null_fits(found.procedure, found.sample.values, found.row):
        # The long-run standard deviation of the errors, over that of their shocks.
        ratio = (1 + model.theta) / (1 - model.phi)
        if found.procedure.null.kind == "unit root":
            if ratio < _DAMPED:
                return True
        elif ratio > _AMPLIFIED and not model.is_bounded:
            return True
    return False


def _serial_correlation(found: Finding) -> Caution | None:
    procedure = found.procedure
    if found.plan.method.name == "robust" or not found.rejects() or refusal(procedure, "robust"):
        return None
    if not isinstance(procedure.null.process, Process) or procedure.null.parametric:
        return None
    plan = plan_of(procedure, Method("robust", None, DEFAULT_ENTROPY))
    try:
        if bootstrap_cost(plan) > _AFFORDABLE or not _is_doubtful(found):
            return None
        if (robust := Finding(plan, found.sample)).rejects():
            return None
    except DataError:
        return None
    other = "a stationary series" if procedure.null.kind == "unit root" else "a unit root"
    return Caution(
        f"{procedure.wording.label}'s rejection may be due to serial correlation, which its "
        "p-value allows for only in "
        f'part: with pvalue="robust" it is {robust.pvalue:.2f}. At this length the null with such '
        f"errors is hard to tell from {other}.",
        "a rejection is not robust to serial correlation",
    )


_CHECKS: tuple[Callable[[Finding], Caution | None], ...] = (
    _wild_value,
    _omitted_trend,
    _seasonal_pattern,
    _serial_correlation,
)


def cautions(found: Finding) -> tuple[Caution, ...]:
    """What the checks find. A fault in the dates has its note already."""
    faults = [Caution("", "see the note on the dates")] * bool(found.sample.axis.faults)
    if found.sample.nobs < _SHORTEST:
        return tuple(faults)
    return (*faults, *filter(None, (check(found) for check in _CHECKS)))
