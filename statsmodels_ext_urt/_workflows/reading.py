"""What several tests say together: of one series, and of its order of integration."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from .._results.result import Result, facts_of

#: By whether the unit root, and stationarity, are rejected: a word, and the reading.
_READINGS = {
    (True, True): ("conflict", "conflict; consider a trend or a break"),
    (True, False): ("stationary", "unit root rejected; favours stationarity"),
    (False, True): ("integrated", "stationarity rejected; favours a unit root"),
    (False, False): ("inconclusive", "inconclusive; neither null rejected"),
    (True, None): ("stationary", "unit root rejected"),
    (False, None): ("integrated", "unit root not rejected"),
    (None, True): ("integrated", "stationarity rejected"),
    (None, False): ("stationary", "stationarity not rejected"),
    (None, None): ("not tested", "see each test's null"),
}
ORDER_NOTE = (
    "Order: I(d) if d differences are the fewest that favour stationarity with any of the terms, "
    "and fewer favour a unit root. Conflict: both nulls are rejected; inconclusive: neither is."
)


class Reading(NamedTuple):
    word: str
    text: str
    #: What casts doubt on it, each in a few words.
    doubts: tuple[str, ...] = ()


def read(results: Iterable[Result], level: float) -> Reading:
    """What the tests say together, each by its own null."""
    votes: dict[str, list[bool]] = {"unit root": [], "stationary": []}
    doubts: dict[str, None] = {}
    for result in results:
        votes[facts_of(result).null_kind].append(result.reject(level))
        doubts |= dict.fromkeys(phrase for _, phrase in facts_of(result).cautions if phrase)
    # A kind of null counts as rejected when at least half of its tests reject it.
    root, stationary = (2 * sum(v) >= len(v) if v else None for v in votes.values())
    word, text = _READINGS[root, stationary]
    split = [
        f"{sum(v)} of {len(v)} {kind} tests reject{'s' * (sum(v) == 1)}"
        for kind, v in zip(("unit-root", "stationarity"), votes.values(), strict=True)
        if 0 < sum(v) < len(v)
    ]
    text += f" ({'; '.join(split)})" * bool(split) + f"; {'; '.join(doubts)}" * bool(doubts)
    return Reading(word, text, tuple(doubts))


def order_of(by_difference: Sequence[Sequence[Reading]]) -> tuple[str, str]:
    """The order of integration, or "?" and the reason, from the readings at each difference."""
    for difference, readings in enumerate(by_difference):
        words = {reading.word for reading in readings}
        # Terms that the series needs can only make it look less stationary when left out.
        ranked = ("stationary", "conflict", "integrated", "inconclusive", "not tested")
        word = next(word for word in ranked if word in words)
        if word == "stationary":
            return f"I({difference})", ""
        if word != "integrated":
            return "?", f"{word} in {('levels', 'differences', 'second differences')[difference]}"
    return "?", f"above I({len(by_difference) - 1})"
