"""The cells of a table, which hold figures as data until they are printed."""

import math
from typing import Any, NamedTuple, TypeAlias

from ..._engine.nulls.laws import rejects


class Probability(NamedTuple):
    """A p-value, and the least and the greatest that its method resolves."""

    value: float
    span: tuple[float, float] = (0.0, 1.0)
    digits: int = 3

    def stars(self, levels: tuple[float, ...]) -> str:
        """A star for each level at which the test is known to reject."""
        return "*" * sum(bool(rejects(self.value, self.span, level)) for level in levels)


class Number(NamedTuple):
    """A figure, with the stars of its `evidence` if it has any."""

    value: float
    evidence: Probability | None = None


class Estimate(NamedTuple):
    """A starred statistic over its p-value in parentheses."""

    value: float
    evidence: Probability


Cell: TypeAlias = str | int | Number | Probability | Estimate
_KINDS: dict[str, Any] = {kind.__name__: kind for kind in (Number, Probability, Estimate)}


def to_plain(cell: Any) -> Any:
    """A cell as a pickle holds it."""
    if isinstance(cell, Number | Probability | Estimate):
        return [type(cell).__name__, *map(to_plain, cell)]
    return cell


def from_plain(data: Any) -> Any:
    """The cell that `to_plain` stored."""
    return _KINDS[data[0]](*map(from_plain, data[1:])) if isinstance(data, list) else data


def show_number(value: Any, digits: int | None = None) -> str:
    """A figure or a pair of them; by default with three decimals, where they suit its size."""
    if isinstance(value, tuple):
        return f"({', '.join(show_number(each, digits) for each in value)})"
    if math.isnan(value):
        return "n/a"
    if abs(value) >= 1e5 or (digits is None and 0 < abs(value) < 0.01):
        return f"{value:.3g}"
    digits = 3 if digits is None else digits
    return f"{round(value, digits) + 0.0:.{digits}f}"


def show_pvalue(pvalue: float, span: tuple[float, float], digits: int = 3) -> str:
    """A p-value, as a bound where it is beyond what the method or the digits resolve."""
    if math.isnan(pvalue):
        return "n/a"
    unit = 10.0**-digits
    low, high = max(span[0], unit), min(span[1], 1 - unit)
    if pvalue <= span[0] or pvalue < unit:
        return f"<{math.ceil(low / unit - 1e-6) * unit:.{digits}f}"
    if pvalue >= high:
        return f">{math.floor(high / unit + 1e-6) * unit:.{digits}f}"
    return f"{pvalue:.{digits}f}"


def show_name(name: Any) -> str:
    """A series' name on one line."""
    parts = name if isinstance(name, tuple) else (name,)
    return " ".join(" ".join(map(str, parts)).split())
