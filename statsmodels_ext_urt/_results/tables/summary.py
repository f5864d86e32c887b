"""The public table."""

import os
import re
from collections.abc import Sequence
from copy import copy
from typing import Any, TypeVar

from ..._inputs.limits import check_limit
from ..._inputs.options import fraction, integer
from ..._storage import packed, public, unpacked
from .files import save
from .grid import Grid, Note, Page, Style, legend, printable, sheet_of
from .html import as_html
from .latex import as_latex
from .text import as_markdown, as_text

_Table = TypeVar("_Table", bound="Summary")


def _star_levels(stars: bool | Sequence[float]) -> tuple[float, ...]:
    if isinstance(stars, bool):
        return Style().stars if stars else ()
    given = stars if isinstance(stars, Sequence) else [stars]
    return tuple(sorted({fraction("stars", level) for level in given}, reverse=True))


@public
class Summary:
    """A titled table, for a terminal, a notebook or a paper. `Result.summary` returns one.

    It has two kinds of remark. Notes are for the reader of a paper, and go everywhere. Advice is
    for the analyst: ``print`` and a notebook show it, and an export only after
    ``format(advice=True)``.

    Examples
    --------
    >>> y = urt.datasets.nelson_plosser()["unemployment_rate"].dropna()
    >>> urt.adfuller(y).summary().as_latex().splitlines()[0]
    '\\\\begin{table}[htbp]'
    """

    def __init__(
        self,
        title: str,
        grids: Sequence[Grid],
        notes: Sequence[str | Note],
        advice: Sequence[str] = (),
        closing: str = "",
    ) -> None:
        self._title, self._grids, self._advice, self._closing = title, grids, advice, closing
        self._notes = [Note(note) if isinstance(note, str) else note for note in notes]
        self._style = Style()

    def __getstate__(self) -> dict[str, Any]:
        state = {name.lstrip("_"): value for name, value in vars(self).items()}
        state["grids"] = [grid.plain() for grid in self._grids]
        return packed(**state | {"notes": list(map(tuple, self._notes)), "style": (*self._style,)})

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update({f"_{name}": value for name, value in unpacked(state).items()})
        self._grids = list(map(Grid.restored, state["grids"]))
        self._notes, self._style = [Note(*note) for note in state["notes"]], Style(*state["style"])

    def format(
        self: _Table,
        *,
        digits: int | None = None,
        stars: bool | Sequence[float] | None = None,
        pvalues: bool | None = None,
        lags: bool | None = None,
        reading: bool | None = None,
        notes: bool | str | Sequence[str] | None = None,
        advice: bool | None = None,
        caption: str | None = None,
        label: str | None = None,
    ) -> _Table:
        """A new table that shows the same figures in another way. What is not given stays.

        Parameters
        ----------
        digits : int, optional
            The decimals. P-values keep at least two, and a bound stays a bound.
        stars : bool or sequence of float, optional
            Whether to show stars, or their levels; at first 0.1, 0.05 and 0.01.
        pvalues, lags, reading : bool, optional
            Whether to show these.
        notes : bool, str or sequence of str, optional
            Whether to show the notes; or further notes, such as a source, to follow them.
        advice : bool, optional
            Whether exports have the advice to the analyst; at first they do not.
        caption : str, optional
            The title, as plain text.
        label : str, optional
            The label in LaTeX, and the id in HTML.

        Examples
        --------
        >>> table = urt.report(np.log(urt.datasets.nelson_plosser()["velocity"]), [urt.kpss])
        >>> print(table.format(digits=2, reading=False, notes=False, caption="").as_markdown())
        |  | KPSS | lags | T |
        | :-- | :-: | --: | --: |
        | velocity | 1.40\\*\\*\\* (<0.01) | 6 | 102 |
        """
        changes: dict[str, Any] = {}
        if digits is not None:
            changes["digits"] = integer("digits", digits)
            check_limit("digits", digits, 15)
        if stars is not None:
            changes["stars"] = _star_levels(stars)
        if notes is not None and not isinstance(notes, bool):
            changes["more_notes"] = (notes,) if isinstance(notes, str) else tuple(map(str, notes))
            notes = True
        if caption is not None:
            changes["caption"] = " ".join(str(caption).split())
        if label is not None:
            if not re.fullmatch(r"[\w:.+/-]+", label, re.ASCII):
                raise ValueError(f"label may hold letters, digits and :._+/- only; got {label!r}")
            changes["label"] = label
        shown = {"pvalues": pvalues, "lags": lags, "reading": reading, "notes": notes}
        hidden = set(self._style.hidden)
        for role, is_shown in (shown | {"advice": advice}).items():
            if is_shown not in (None, True, False):
                raise TypeError(f"{role} must be True or False; got {is_shown!r}")
            if is_shown is not None:
                (hidden.discard if is_shown else hidden.add)(role)
        table = copy(self)
        table._style = self._style._replace(**changes, hidden=tuple(sorted(hidden)))
        return table

    def _page(self, with_advice: bool = False) -> Page:
        style = self._style
        sheets = [sheet_of(grid, style) for grid in self._grids]
        own = (text for text, role in self._notes if role not in style.hidden)
        notes = [] if "notes" in style.hidden else [*legend(sheets, style), *own, *style.more_notes]
        if with_advice or "advice" not in style.hidden:
            notes += self._advice
        title = self._title if style.caption is None else style.caption
        closing = "" if "reading" in style.hidden else self._closing
        return Page(
            printable(title), sheets, list(map(printable, notes)), printable(closing), style.label
        )

    def as_text(self) -> str:
        """The table as plain text."""
        return as_text(self._page())

    def as_markdown(self) -> str:
        """The table in Markdown, with pipes."""
        return as_markdown(self._page())

    def as_html(self) -> str:
        """The table as an HTML fragment, which takes its colours from the page."""
        return as_html(self._page())

    def as_latex(self) -> str:
        """The table as a LaTeX float. It needs booktabs, and graphicx to shrink if too wide."""
        return as_latex(self._page())

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the table to a file. If that fails, an existing file stays as it was.

        Parameters
        ----------
        path : str or path
            Its suffix is the format: .txt, .md, .html, .tex, .csv, .docx or .xlsx. The last two
            need the ``office`` extra. In a CSV file stars and p-values have their own columns,
            and text that a spreadsheet would take for a formula follows an apostrophe.
        """
        save(self._page(), path)

    def __repr__(self) -> str:
        return as_text(self._page(with_advice=True))

    def _repr_html_(self, unfolded: bool = True) -> str:
        return as_html(self._page(with_advice=True), unfolded)
