"""Say what is wrong with a time axis. Rows are never reordered or left out unasked."""

from typing import Any

import pandas as pd

from .._errors import warn
from .axis import Fault, TimeAxis, axis_of
from .sample import show_label, show_place


def _note(fault: Fault, index: pd.Index, axis: TimeAxis, subject: str) -> str:
    place = show_place(fault.position, index)
    if fault.kind == "unread":
        more = f", nor are {fault.rows - 1} more" * (fault.rows > 1)
        return (
            f"The label of {subject} at {place} is not a date{more}. Such rows were tested as "
            "data: leave out any total, heading or footnote first."
        )
    cure = "sort them first, and test a panel with batch(by=)"
    if fault.rows == len(index) - 1 and axis.ticks[0] > axis.ticks[-1]:
        cure = "they run newest first, so reverse them with [::-1] to sort them"
    elif index.dtype.kind in "OU":
        cure = "convert the text with pd.to_datetime and " + cure
    return (
        f"The dates of {subject} do not increase at {place}. The rows were tested in the order "
        f"given: {cure}."
    )


def date_notes(
    index: pd.Index, axis: TimeAxis, subject: str, restarts: Any = None
) -> tuple[str, ...]:
    """The notes of `flag_axis`, without its warnings."""
    faults = axis.faults if restarts is None else axis.faults_within(restarts)
    return tuple(_note(fault, index, axis, subject) for fault in faults)


def flag_axis(
    index: pd.Index, axis: TimeAxis, subject: str, restarts: Any = None
) -> tuple[str, ...]:
    """Warn of dates out of order and of labels that are no dates, and return the notes."""
    notes = date_notes(index, axis, subject, restarts)
    for note in notes:
        warn(note)
    return notes


def gap_notes(index: pd.Index, axis: TimeAxis, subject: str) -> tuple[str, ...]:
    """The note on absent dates, if there are any."""
    if axis.spacing is None or not (gaps := axis.spacing.gaps):
        return ()
    gap = max(gaps, key=lambda gap: gap.size)
    before, after = (show_label(index[i], index) for i in (gap.position - 1, gap.position))
    which = "a gap" if len(gaps) == 1 else f"{len(gaps)} gaps, the longest"
    return (
        f"The dates of {subject} have {which} of {gap.size} date{'s' * (gap.size > 1)} from "
        f"{gap.first}, between {before} and {after}. The rows were tested as if adjacent.",
    )


def flag_transposed(table: Any, subject: str) -> tuple[str, ...]:
    """Warn if the columns are dates and the rows are not, and return the note."""
    if not isinstance(table, pd.DataFrame) or table.shape[1] < 4 or axis_of(table.index):
        return ()
    dates = axis_of(table.columns).dates
    # A slice of many numbered columns can look like early years.
    if dates is None or dates.min().year < 1500 or dates.nunique() < 4:
        return ()
    note = (
        f"The columns of {subject} are dates and its rows are not, so each date was tested across "
        f"the rows. Time must run down the rows: put the names in the index and pass {subject}.T."
    )
    warn(note)
    return (note,)
