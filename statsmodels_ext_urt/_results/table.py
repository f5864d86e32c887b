"""Tables of text cells, rendered in the look of statsmodels' summaries.

statsmodels' own `SimpleTable` passes markup in a cell through, so a series' name could break it.
"""

import html
import re
import textwrap
from collections.abc import Sequence
from dataclasses import astuple, dataclass
from typing import Any

from .._storage import packed, public, unpacked

_LATEX = str.maketrans(
    {character: "\\" + character for character in "&%$#_{}"}
    | {
        "\\": r"\textbackslash{}",
        "~": r"\textasciitilde{}",
        "^": r"\textasciicircum{}",
        "<": r"\textless{}",
        ">": r"\textgreater{}",
        "|": r"\textbar{}",
        '"': "''",
        # Bare, these would be read as part of the line break before them.
        "[": "{[}",
        "*": "{*}",
    }
)
#: Columns of running text wrap at this many characters.
_WRAP = 34
_ALIGN = {"l": "left", "p": "left", "r": "right", "c": "center"}


def _one_line(text: str) -> str:
    return " ".join(text.splitlines())


def _latex(text: str) -> str:
    return re.sub(r"(?<![\w.-])-(?=\d)", "$-$", _one_line(text).strip().translate(_LATEX))


@dataclass(frozen=True)
class Grid:
    """Header rows and body rows. A newline in a cell starts a second line.

    `align` has a letter for each column: l, r, c, or p for running text.
    """

    align: str
    head: Sequence[Sequence[str]]
    body: Sequence[Sequence[str]]

    def _lines(self, rows: Sequence[Sequence[str]], wrap: int) -> list[list[str]]:
        lines: list[list[str]] = []
        for row in rows:
            cells = [
                textwrap.wrap(cell, wrap) if kind == "p" else cell.split("\n")
                for cell, kind in zip(row, self.align, strict=True)
            ]
            for i in range(max(map(len, cells))):
                lines.append([cell[i] if i < len(cell) else "" for cell in cells])
        return lines

    def _wrap(self, usual: int = _WRAP) -> int:
        return usual if len(self.align) > 2 else 56

    def text(self, width: int = 0) -> list[str]:
        """Lines of at least `width` characters, before trailing blanks are cut."""
        head, body = (self._lines(rows, self._wrap()) for rows in (self.head, self.body))
        widths = [max(map(len, column)) for column in zip(*head, *body, strict=True)]
        spare = max(0, width - sum(widths) - 2 * (len(widths) - 1))
        if "p" in self.align:
            widths[-1] += spare
        else:
            widths = [w + (spare + i) // len(widths) for i, w in enumerate(widths)]
        pad = {"l": str.ljust, "p": str.ljust, "r": str.rjust, "c": str.center}

        def line(cells: list[str]) -> str:
            parts = zip(cells, self.align, widths, strict=True)
            return "  ".join(pad[kind](cell, size) for cell, kind, size in parts)

        rule = ["-" * len(line(head[0]))] if head else []
        return [*map(line, head), *rule, *map(line, body)]

    def html(self, caption: str) -> str:
        def row(cells: Sequence[str], header: bool) -> str:
            parts = []
            for i, (cell, kind) in enumerate(zip(cells, self.align, strict=True)):
                tag = "th" if header or i == 0 else "td"
                style = f"text-align:{_ALIGN[kind]};vertical-align:top;padding:0.2em 0.6em"
                style += ";min-width:14em" if kind == "p" else ";white-space:nowrap"
                parts.append(f'<{tag} style="{style}">{_html(cell)}</{tag}>')
            return f"<tr>{''.join(parts)}</tr>"

        head = "".join(row(cells, True) for cells in self.head)
        return "\n".join(
            [
                '<table class="simpletable">',
                *([f"<caption>{_html(caption)}</caption>"] if caption else []),
                *([f"<thead>{head}</thead>"] if head else []),
                "<tbody>",
                *(row(cells, False) for cells in self.body),
                "</tbody></table>",
            ]
        )

    def latex(self) -> list[str]:
        def lines(rows: Sequence[Sequence[str]]) -> list[str]:
            split = self._lines(rows, self._wrap(23))
            return [" & ".join(map(_latex, cells)) + r" \\" for cells in split]

        return [
            rf"\begin{{tabular}}{{{self.align.replace('p', 'l')}}}",
            r"\toprule",
            *([*lines(self.head), r"\midrule"] if self.head else []),
            *lines(self.body),
            r"\bottomrule",
            r"\end{tabular}%",
        ]


def _html(text: str) -> str:
    # In a span of its own, a dollar sign cannot pair with another to start MathJax.
    return html.escape(text).replace("$", "<span>$</span>").replace("\n", "<br>")


@public
class Summary:
    """A titled table with notes, for a terminal, a notebook or a paper.

    ``print`` shows the text form and a notebook the HTML one. `Result.summary` returns one.

    Examples
    --------
    >>> y = urt.datasets.nelson_plosser()["unemployment_rate"].dropna()
    >>> urt.adfuller(y).summary().as_latex().splitlines()[0]
    '\\\\begin{table}[htbp]'
    """

    def __init__(self, title: str, grids: Sequence[Grid], notes: Sequence[str]) -> None:
        self._title, self._grids, self._notes = title, grids, notes

    def __getstate__(self) -> dict[str, Any]:
        state = {name.lstrip("_"): value for name, value in vars(self).items()}
        return packed(**state | {"grids": [astuple(grid) for grid in self._grids]})

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update({f"_{name}": value for name, value in unpacked(state).items()})
        self._grids = [Grid(*grid) for grid in state["grids"]]

    def as_text(self) -> str:
        """The table as plain text."""
        width = max(len(self._title), 60, *(len(grid.text()[0]) for grid in self._grids))
        lines = [self._title.center(width), "=" * width]
        for grid in self._grids:
            lines += [*grid.text(width), "=" * width]
        for note in self._notes:
            lines += textwrap.wrap(note, width, subsequent_indent="  ")
        return "\n".join(line.rstrip() for line in lines)

    def as_html(self) -> str:
        """The table as an HTML fragment, styled as statsmodels' tables are."""
        tables = [grid.html("" if i else self._title) for i, grid in enumerate(self._grids)]
        notes = "<br>".join(map(_html, self._notes))
        return "\n".join(["<div>", *tables, f'<p style="font-size:85%">{notes}</p>', "</div>"])

    def as_latex(self) -> str:
        """The table as a LaTeX float. It needs the booktabs package."""
        lines = [r"\begin{table}[htbp]", r"\centering", rf"\caption{{{_latex(self._title)}}}"]
        wide = max(len(grid.text()[0]) for grid in self._grids) > 85
        lines += [r"\scriptsize\setlength{\tabcolsep}{2.5pt}"] if wide else [r"\small"]
        for grid in self._grids:
            # In a box, a table wider than the text overhangs both margins equally.
            lines += [r"\makebox[\linewidth]{%", *grid.latex(), r"}\par\smallskip"]
        if self._notes:
            lines.append(r"\begin{minipage}{\linewidth}" + ("" if wide else r"\footnotesize"))
            lines += [_latex(note) + r"\par" for note in self._notes]
            lines.append(r"\end{minipage}")
        return "\n".join([*lines, r"\end{table}"])

    def __repr__(self) -> str:
        return self.as_text()

    def _repr_html_(self) -> str:
        return self.as_html()
