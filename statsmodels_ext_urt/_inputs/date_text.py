"""Read dates as statistical offices, Stata, R and spreadsheets write them."""

import re
from datetime import date
from typing import Any

import numpy as np
import pandas as pd

from .._typing import Array

_SPELLINGS = (
    "jan ene gen jän", "feb fév fev", "mar mär mrz mrt maa", "apr abr avr", "may mai mag mei",
    "jun juin giu", "jul juil lug", "aug ago aoû aou", "sep set", "oct okt ott out", "nov",
    "dec dez dic déc",
)  # fmt: skip
_MONTHS = {name: month for month, names in enumerate(_SPELLINGS, 1) for name in names.split()}
_NAME = re.compile(
    rf"(?<![^\W\d_])({'|'.join(sorted(_MONTHS, key=len, reverse=True))})[^\W\d_]*\.?"
)
#: Footnote marks, weekdays and ordinal endings.
_NOISE = re.compile(
    r"\s*(\[.*\]|\(.*\)|\*+)$|(?<=\d{4}) ?[per]$|^['\ufeff]|^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\W+"
    r"|(?<=\d)(st|nd|rd|th)\b|\bde\b"
)
_CLOCK = re.compile(r"(?:(?<=\d)t|[\s,]+|(?<=\d{4}):)(\d{1,2}:\d\d.*)$")
_ISO = re.compile(r"\d{4}-\d\d-\d\d")
_ROMAN = {"i": 1, "ii": 2, "iii": 3, "iv": 4}
#: Y is the year, y one that may have two digits, N a named month, and a and b are the day and the
#: month in either order. p is a month, a quarter or the next year, as the other labels show.
_FIELDS = {
    "Y": r"(?P<Y>\d{4})", "y": r"(?P<Y>\d{4}|\d\d)", "N": r"#(?P<M>\d\d)#", "_": r"[-/.:, _]*",
    "-": r"[-/. ]+", "Q": r"(?P<Q>[1-4])", "M": r"(?P<M>\d\d?)", "D": r"(?P<D>\d\d?)",
}  # fmt: skip
_PATTERNS = [
    re.compile(re.sub(r"\{(\D)\}", lambda field: _FIELDS[field[1]], pattern))
    for pattern in (
        r"(?:x|y|yr|fy|cy|year){_}{Y}", r"{Y}(?:\.0|年|[-/–]\d{4})?", r"{Y}[-/:–_](?P<p>\d\d?)",
        r"x?{Y}{-}{M}{-}{D}\.?", r"{Y}(?P<M>\d\d)(?P<D>\d\d)?",
        r"{Y}[年년] ?{M}[月월](?: ?{D}[日일])?",
        r"{Y}{_}m{M}(?:d{D})?", r"{Y}\.{M}", r"{M}{-}{Y}", r"{y}{_}(?:q|qtr|quarter|k|t){_}0?{Q}",
        r"(?:q|qtr|quarter|k|t) ?{Q}{_}{y}", r"{Q}{_}(?:q|qtr|quarter|quartal|t){_}{y}",
        r"{Y}{_}(?P<R>i{1,3}|iv)", r"{Y}{_}[hs](?P<H>[12])", r"[hs](?P<H>[12]){_}{Y}",
        r"{Y}{_}w(?P<W>\d\d?)", r"{N}{_}'?{y}", r"{Y}{_}{N}(?:{_}{D})?", r"{D}{_}{N}{_}{y}",
        r"{N}{_}{D}[-/., ]+{y}", r"(?P<a>\d\d?){-}(?P<b>\d\d?){-}{y}",
    )
]  # fmt: skip
_KEYS = "YMDQHWpab"


def _fields(text: str) -> tuple[list[float], str] | None:
    """The value of each of `_KEYS`, and the time of day."""
    text, clock = _NOISE.sub("", text.strip().lower().replace("\xa0", " ")), ""
    if found := _CLOCK.search(text):
        text, clock = text[: found.start()], found[1]
    text = _NAME.sub(lambda name: f"#{_MONTHS[name[1]]:02d}#", text)
    for pattern in _PATTERNS:
        if match := pattern.fullmatch(text):
            groups: dict[str, Any] = match.groupdict()
            groups.setdefault("Q", _ROMAN.get(groups.get("R", "")))
            return [float(groups.get(key) or "nan") for key in _KEYS], clock
    return None


def looks_like_date(text: str) -> bool:
    """Whether `text` is spelled as a date."""
    return _fields(text) is not None


def compose(year: Any, month: Any = 1, day: Any = 1) -> Any:
    """datetime64 values; NaT where the numbers are no date. pandas 2 stops at the year 1677."""
    year, month, day = np.broadcast_arrays(*(np.asarray(v, float) for v in (year, month, day)))
    valid = (year >= 1000) & (year < 2500) & (month >= 1) & (month <= 12) & (day >= 1) & (day <= 31)
    months = np.where(valid, 12 * (year - 1970) + month - 1, 0).astype(np.int64).astype("M8[M]")
    dates = months.astype("M8[D]") + np.where(valid, day - 1, 0).astype(np.int64).astype("m8[D]")
    valid &= dates.astype("M8[M]") == months
    return np.where(valid, dates.astype("M8[us]"), np.datetime64("NaT", "us"))


def _full_years(years: Array) -> Array:
    """Put two-digit years in the centuries that keep them together, and not far in the future."""
    if not (short := years < 100).any():
        return years
    seen = np.unique(years[short])
    gaps = np.diff(seen, append=seen[0] + 100)
    if gaps.max() > 1:
        counted = years[short] + 100 * (years[short] <= seen[gaps.argmax()])
    else:
        counted = np.unwrap(years[short], period=100)
    years = years.copy()
    years[short] = counted + (date.today().year + 20 - counted.max()) // 100 * 100
    return years


def _times_of_day(clocks: list[str]) -> Any:
    codes, unique = pd.factorize(np.array(clocks, dtype=object))
    # A zone's name would need a table, and is the same throughout but for summer time.
    stamps = [f"2000-01-01 {re.sub(r' (?![ap]m)[a-z]+$', '', clock)}".upper() for clock in unique]
    parsed = pd.to_datetime(stamps, format="mixed", errors="coerce", utc=True).tz_localize(None)
    return (parsed - pd.Timestamp("2000-01-01")).to_numpy().astype("m8[us]")[codes]


def _from_fields(texts: Any) -> list[Any]:
    found = [_fields(text) or ([np.nan] * len(_KEYS), "") for text in texts]
    year, month, day, quarter, half, week, part, a, b = np.array([row for row, _ in found]).T
    if (has_part := ~np.isnan(part)).any():
        if (part == (year + 1) % 100)[has_part].all():
            part = np.where(has_part, 1, np.nan)
        elif np.nanmax(part) == 4 and len(np.unique(year[has_part])) > 1:
            part = 3 * part - 2
    months = np.array([month, 3 * quarter - 2, 6 * half - 5, part])
    month = np.where(np.isnan(months).all(axis=0), 1, np.nansum(months, axis=0))
    day, is_open = np.where(np.isnan(day), 1, day), ~np.isnan(a)
    orders = [(year, a, b), (year, b, a), *[(a, b, year)] * bool((year[is_open] < 100).all())]
    clock, readings = _times_of_day([clock for _, clock in found]), []
    for order in orders if is_open.any() else orders[:1]:
        y, m, d = (np.where(is_open, *pair) for pair in zip(order, (year, month, day), strict=True))
        dates = compose(_full_years(y), m, d) + clock
        if (weekly := ~np.isnan(week)).any():
            # ISO weeks: the first is that of the fourth of January.
            days = compose(y, 1, 4)[weekly].astype("M8[D]")
            mondays = days - (days.astype(np.int64) + 3) % 7
            dates[weekly] = mondays + 7 * (week[weekly].astype(np.int64) - 1)
        readings.append(dates)
    return readings


def readings_of(texts: Any) -> list[pd.DatetimeIndex]:
    """Each way to read distinct texts: 01/02/2024 may have its day first or second."""
    if _ISO.match(texts[0]):
        dates = pd.to_datetime(texts, format="ISO8601", errors="coerce", utc=True)
        # Offsets aside, midnight on the local clock is a day's label.
        is_daily = all(text[11:19] in ("", "00:00:00") for text in texts[:1000])
        if is_daily and not dates.hasnans:
            dates = dates if len(texts[0]) == 10 else pd.to_datetime([t[:10] for t in texts])
        if not dates.hasnans:
            return [dates.tz_localize(None)]
    return list(map(pd.DatetimeIndex, _from_fields(texts)))
