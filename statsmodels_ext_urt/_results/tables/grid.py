"""A grid of cells, and the page that a style makes of it for the renderers."""

import math
import re
import textwrap
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from .cells import (
    Cell,
    Estimate,
    Number,
    Probability,
    from_plain,
    show_number,
    show_pvalue,
    to_plain,
)

#: Characters that XML, and so Word and Excel, cannot hold.
_UNPRINTABLE = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


class Grid(NamedTuple):
    """Header rows and body rows. A newline in a cell starts a second line."""

    #: A letter for each column: l, r, c, or p for running text.
    align: str
    #: None continues the heading on its left.
    head: Sequence[Sequence[str | None]]
    body: Sequence[Sequence[Cell]]
    #: The option of `Summary.format` that hides a column, and a row, by position.
    roles: Mapping[int, str] = {}
    row_roles: Mapping[int, str] = {}
    title: str = ""
    #: Whether a notebook folds it away under its title.
    folded: bool = False

    def plain(self) -> tuple[Any, ...]:
        """The grid as a pickle holds it."""
        return tuple(self._replace(body=[list(map(to_plain, row)) for row in self.body]))

    @classmethod
    def restored(cls, data: Sequence[Any]) -> "Grid":
        """The grid that `plain` stored."""
        grid = cls(*data)
        return grid._replace(body=[list(map(from_plain, row)) for row in grid.body])


class Note(NamedTuple):
    """A note for the reader of a paper, which goes when the columns of its `role` do."""

    text: str
    role: str = ""


class Style(NamedTuple):
    """The choices of `Summary.format`."""

    digits: int | None = None
    stars: tuple[float, ...] = (0.10, 0.05, 0.01)
    #: The roles that are left out, "notes" and "advice" among them.
    hidden: tuple[str, ...] = ("advice",)
    more_notes: tuple[str, ...] = ()
    caption: str | None = None
    label: str | None = None


class Piece(NamedTuple):
    """One line of a cell."""

    text: str
    #: None where the cell could have none.
    stars: str | None = None
    #: The figure behind the text, unless that is a bound.
    number: float | None = None
    #: Whether it is the p-value under a statistic.
    is_below: bool = False

    @property
    def shown(self) -> str:
        return f"({self.text})" if self.is_below else self.text + (self.stars or "")


class Heading(NamedTuple):
    text: str
    first: int
    span: int


class Sheet(NamedTuple):
    """A grid, with its hidden parts gone and its figures written out."""

    align: str
    head: list[list[Heading]]
    body: list[list[list[Piece]]]
    title: str
    folded: bool

    @property
    def flat_head(self) -> list[str]:
        """One heading for each column, for the formats that have no spans."""
        parts: list[list[str]] = [[] for _ in self.align]
        for text, first, span in (heading for row in self.head for heading in row):
            for column in range(first, first + span):
                parts[column] += [" ".join(text.split())] * bool(text)
        return [": ".join(part) for part in parts]

    def head_lines(self) -> Iterator[list[Heading]]:
        """The headings, a line at a time, each set at the foot of its row."""
        for row in self.head:
            split = [heading.text.split("\n") for heading in row]
            for up in range(max(map(len, split)), 0, -1):
                texts = (lines[-up] if up <= len(lines) else "" for lines in split)
                yield [each._replace(text=text) for each, text in zip(row, texts, strict=True)]

    def body_lines(self, wrap: int | None) -> list[list[list[Piece]]]:
        """For each row, its lines. Running text wraps at `wrap`, or later if it stands alone."""
        wrap = wrap and (wrap if len(self.align) > 2 else 56)
        rows = []
        for row in self.body:
            cells = [
                list(map(Piece, textwrap.wrap(joined(cell), wrap)))
                if wrap and kind == "p"
                else cell
                for cell, kind in zip(row, self.align, strict=True)
            ]
            depth = range(max(1, *map(len, cells)))
            rows.append(
                [[cell[i] if i < len(cell) else Piece("") for cell in cells] for i in depth]
            )
        return rows


class Page(NamedTuple):
    """All that a renderer needs."""

    title: str
    sheets: list[Sheet]
    notes: list[str]
    #: The decision in words, which comes last.
    closing: str
    label: str | None

    @property
    def remarks(self) -> list[str]:
        return [*self.notes, *[self.closing] * bool(self.closing)]


def joined(cell: list[Piece]) -> str:
    """A cell on one line."""
    return " ".join(piece.shown for piece in cell)


def printable(text: str) -> str:
    """The text, less the characters that no format can hold."""
    return _UNPRINTABLE.sub("\ufffd", text)


def _probability(cell: Probability, style: Style) -> Piece:
    digits = cell.digits if style.digits is None else max(2, style.digits)
    text = show_pvalue(cell.value, cell.span, digits)
    return Piece(text, number=cell.value if text[0].isdigit() else None)


def _pieces(cell: Cell, style: Style) -> list[Piece]:
    if isinstance(cell, str):
        return list(map(Piece, printable(cell).split("\n")))
    if isinstance(cell, Probability):
        return [_probability(cell, style)]
    if not isinstance(cell, Number | Estimate):
        return [Piece(str(cell), number=int(cell))]
    stars = cell.evidence.stars(style.stars) if cell.evidence and style.stars else None
    number = float(cell.value) if math.isfinite(cell.value) else None
    pieces = [Piece(show_number(cell.value, style.digits), stars, number)]
    if isinstance(cell, Estimate) and "pvalues" not in style.hidden:
        pieces.append(_probability(cell.evidence, style)._replace(is_below=True))
    return pieces


def _headings(row: Sequence[str | None], kept: list[int]) -> list[Heading]:
    owners = [max(i for i in range(column + 1) if row[i] is not None) for column in kept]
    return [
        Heading(printable(row[owner] or ""), owners.index(owner), owners.count(owner))
        for owner in dict.fromkeys(owners)
    ]


def sheet_of(grid: Grid, style: Style) -> Sheet:
    """The grid as this style shows it."""
    kept = [i for i in range(len(grid.align)) if grid.roles.get(i) not in style.hidden]
    rows = (row for i, row in enumerate(grid.body) if grid.row_roles.get(i) not in style.hidden)
    return Sheet(
        "".join(grid.align[i] for i in kept),
        [_headings(row, kept) for row in grid.head],
        [[_pieces(row[i], style) for i in kept] for row in rows],
        printable(grid.title),
        grid.folded,
    )


def legend(sheets: Sequence[Sheet], style: Style) -> list[str]:
    """The note on parentheses and stars, for those that the sheets have."""
    pieces = [piece for sheet in sheets for row in sheet.body for cell in row for piece in cell]
    parts = ["P-values in parentheses."] * any(piece.is_below for piece in pieces)
    if any(piece.stars is not None for piece in pieces):
        levels = (f"{level:.2f}" if level == round(level, 2) else level for level in style.stars)
        keys = ", ".join(f"{'*' * i} p < {level}" for i, level in enumerate(levels, 1))
        parts.append(f"{keys}: stars reject that test's own null.")
    return [" ".join(parts)] if parts else []
