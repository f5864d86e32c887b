"""Why a column that was read from a file is text, and a cure that keeps its values."""

import re
from collections.abc import Sequence
from typing import Any

import pandas as pd

from .._errors import DataError
from .date_text import looks_like_date

_COMMA = re.compile(r"[-+]?[\d. \u00a0']*\d,[\d,.]+([eE][-+]?\d+)?")
_DECORATED = re.compile(r"([^\d]{0,8}?)[-+]?\.?\d[\d.,' \u00a0\u202f]*([^\d]{0,12})")
_DECIMAL_COMMA = re.compile(r"\d,(\d\d?|\d{4,})(?!\d|[.,]\d)")
_MARKER = re.compile(r"\W*|n\.?/?[ad]\.?|na[nt]|null|none|missing|#.*|x", re.IGNORECASE)
_MISSING = "If it marks a missing value, read the file with na_values=."
_SEPARATORS = (";", "\t", "|")
_ENCODING = "Was the file saved in another encoding? Read it with encoding=, such as 'utf-16'."


def _separator_advice(separator: str) -> str:
    shown = separator.replace("\t", r"\t")
    comma = ', and decimal="," if its numbers have decimal commas' * (separator == ";")
    return f'Its columns were not split: read the file with sep="{shown}"{comma}.'


def check_separator(frame: pd.DataFrame, argument: str) -> None:
    """Refuse a file that was read with the wrong separator, which can even give numbers."""
    if frame.shape[1] > 1 or not len(frame):
        return
    heading = " ".join(map(str, [*filter(None, frame.index.names), *frame.columns]))
    first = " ".join(map(str, [frame.index[0], *frame.iloc[0]]))
    for separator in _SEPARATORS:
        if separator in heading and (separator in first or heading.endswith(f"={separator}")):
            skip = " Its first line names the separator: add skiprows=1." * ("sep=" in heading)
            raise DataError(
                f"{argument} has the heading {heading!r}. {_separator_advice(separator)}{skip}"
            )


def _is_number(item: Any) -> bool:
    return bool(re.fullmatch(r"\W{0,2}\d[\d.,' ]*\D{0,2}", str(item).strip()))


def _cure(items: Sequence[Any]) -> str:
    """An expression that strips all but the number."""
    texts = [item for item in items if isinstance(item, str)]
    steps = ".str.replace('−', '-')" * any("−" in text for text in texts)
    steps += ".str.replace('(', '-')" * any(re.match(r"\W?\(\W?\d", text) for text in texts)
    if any(map(_DECIMAL_COMMA.search, texts)):
        steps += r".str.replace(r'[^\d,-]', '', regex=True).str.replace(',', '.')"
    else:
        steps += r".str.replace(r'[^\d.-]', '', regex=True)"
    return f"pd.to_numeric(x{steps}, errors='coerce')"


def text_advice(items: Sequence[Any], position: int) -> str:
    """What to do about the first item of a column that is not a number."""
    item = items[position]
    text = (item.decode(errors="replace") if isinstance(item, bytes) else item).strip()
    if separator := next((each for each in _SEPARATORS if each in text), None):
        return _separator_advice(separator)
    if "\x00" in text:
        return _ENCODING
    if _COMMA.fullmatch(text):
        return (
            "Its comma may be a decimal comma or a thousands separator: "
            "read the file with decimal=',' or thousands=','."
        )
    if looks_like_date(text):
        return "It looks like a date: make the dates the index, and test a column of numbers."
    if _MARKER.fullmatch(text):
        return _MISSING
    if found := _DECORATED.fullmatch(text.replace("−", "-")):
        before, after = found[1].strip(), found[2].strip()
        if (before, after) == ("", "-"):
            return "Its minus sign comes last: move it to the front."
        kind = "flag" if after.strip("*()[] ").isalpha() or "*" in after else "sign"
        what = f"the {kind} {before + after!r}" if before or after else "a thousands separator"
        if before.endswith("(") or before.startswith("("):
            what = "parentheses, which accounts use for a negative number"
        return f"It has {what}. To keep the values, use {_cure(items)}."
    if not any(map(_is_number, items[:position])):
        if not any(map(_is_number, items[position : position + 30])):
            return (
                "It is a column of words: leave it out, or give it as by= to batch or a panel test."
            )
        return (
            "It looks like a heading, under a title or above a row of units: read the file with "
            "skiprows= or header=, so that the numbers come straight after the header."
        )
    return f"{_MISSING} If it is a heading or a footnote, drop that row."
