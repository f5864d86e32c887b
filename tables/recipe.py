"""What a table is simulated from."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Any

from statsmodels_ext_urt._engine.declaration import plan_without_data
from statsmodels_ext_urt._engine.lags import CRITERIA, capped_schwert, pilot_lags
from statsmodels_ext_urt._engine.nulls.surfaces import most_lags
from statsmodels_ext_urt._engine.procedure import Procedure


def lengths(
    *rules: Callable[[int], int], first: int, steps_until: int, then: Iterable[int]
) -> tuple[int, ...]:
    """Lengths on both sides of every jump of `rules` up to `steps_until`, and `then` some more.

    Where two of the former are more than a fifth apart, one is added between them.
    """
    chosen = {first}
    for nobs in range(first + 1, steps_until + 1):
        if any(rule(nobs) != rule(nobs - 1) for rule in rules):
            chosen |= {nobs - 1, nobs}
    for short, long in pairwise(sorted(chosen)):
        if long > 1.2 * short and long - short > 3 and short < 100:
            chosen.add(round(math.sqrt(short * long)))
    return tuple(sorted(chosen | set(then)))


#: Past a few hundred observations one more lag moves the size by less than the Monte Carlo error.
SEARCH_LENGTHS = lengths(capped_schwert, first=15, steps_until=245, then=(350, 500, 1000, 2000))
BANDWIDTH_LENGTHS = lengths(
    math.isqrt, pilot_lags, first=15, steps_until=144, then=(200, 300, 511, 513, 1000, 2000)
)
NO_LAG_LENGTHS = (15, 17, 20, 24, 30, 40, 55, 80, 125, 250, 500)


@dataclass(frozen=True)
class Recipe:
    """One table: a public test with fixed options, at each of several lengths.

    The first recipe for a `Tables.name` also gives its limit. That is extrapolated from the two
    `limit_lengths`, simulated without lags, at the rate `Tables.convergence`.
    """

    test: Callable[..., Any]
    options: Mapping[str, Any]
    lengths: Sequence[int]
    seed: int
    reps: int = 200_000
    nseries: int | None = None
    #: Further options for each row at a length, in increasing order of `Tables.coordinate`.
    rows: Callable[[int], Sequence[Mapping[str, Any]]] = field(default=lambda nobs: [{}])
    #: None if the limit is known exactly.
    limit_lengths: tuple[int, int] | None = (250, 2000)
    #: The default is twice `reps`.
    limit_reps: int | None = None
    #: Whether the rows vary the lags, and are fitted by a response surface.
    is_surface: bool = False

    def procedures(self, nobs: int) -> list[Procedure]:
        """The shipped procedure behind each row at this length."""
        calls = ({**self.options, **row, "pvalue": "simulate"} for row in self.rows(nobs))
        return [plan_without_data(self.test, nobs, self.nseries, call).procedure for call in calls]


def with_and_without_lags(
    test: Callable[..., Any], options: Mapping[str, Any], seed: int
) -> list[Recipe]:
    """The two tables of a test with a lag search: for its default rule, and for no lags."""
    return [
        Recipe(test, options, SEARCH_LENGTHS, seed),
        Recipe(test, {**options, "maxlag": 0}, NO_LAG_LENGTHS, seed),
    ]


_SURFACE_LENGTHS = (20, 22, 25, 30, 36, 45, 60, 80, 110, 162, 260, 480, 1200)


def any_lags(
    test: Callable[..., Any],
    options: Mapping[str, Any],
    seed: int,
    option: str = "maxlag",
    nseries: int | None = None,
) -> Recipe:
    """The surface of a test over the values of its lag `option`. Its rows pool their draws."""

    def rows(nobs: int) -> list[dict[str, int]]:
        lags = {0, 1, 2, 3, 4, 6, 9, *(round(share * nobs) for share in (0.1, 0.15, 0.21, 0.27))}
        lags |= {nobs // 3} if nobs < 200 else {21}
        lags = {0, 1, 4, 11, 24, *[60] * (nobs < 1000)} if nobs > 300 else lags
        return [{option: k} for k in sorted(lags) if k <= most_lags(nobs)]

    reps = 200_000 if option == "nlags" and nseries is None else 50_000
    return Recipe(test, options, _SURFACE_LENGTHS, seed, reps, nseries, rows=rows, is_surface=True)


def any_search(test: Callable[..., Any], options: Mapping[str, Any], seed: int) -> list[Recipe]:
    """A surface for each lag criterion, and one for fixed lags."""
    return [any_lags(test, {**options, "autolag": rule}, seed) for rule in (*CRITERIA, None)]
