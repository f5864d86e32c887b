"""Tables for a paper, with booktabs. One that is too wide shrinks, if graphicx is loaded."""

from collections.abc import Iterator

from .grid import Heading, Page, Piece, Sheet
from .latex_text import escape
from .text import width_of

#: The lines of a page, in the type of the tables, and the characters in a line of the notes.
_LINES, _NOTE_WIDTH = 48, 75
#: Tables of more characters than this get smaller type.
_WIDE = 80
_SHRINK = (
    r"\ifdefined\resizebox\ifdim\wd0>\linewidth"
    r"\sbox0{\resizebox{\linewidth}{!}{\usebox0}}\fi\fi"
)


def _piece(piece: Piece) -> str:
    if not piece.stars:
        return escape(piece.shown)
    return rf"{escape(piece.text)}\rlap{{$^{{{piece.stars}}}$}}"


def _heading(heading: Heading) -> str:
    text = escape(heading.text)
    return rf"\multicolumn{{{heading.span}}}{{c}}{{{text}}}" if heading.span > 1 else text


def _tabular(sheet: Sheet, rows: list[list[list[Piece]]]) -> list[str]:
    starred = {i for row in sheet.body for i, cell in enumerate(row) if cell[0].stars}
    # Stars hang to the right of their figure, into a wider gap.
    gaps = {i: "0.6em" if sheet.align[i] == "c" else "1.4em" for i in starred}
    kinds = (
        kind.replace("p", "l")
        + (rf"@{{\hspace{{\tabcolsep}}\hspace{{{gaps[i]}}}}}" if i in gaps else "")
        for i, kind in enumerate(sheet.align)
    )
    lines = [rf"\begin{{tabular}}{{{''.join(kinds)}}}"]
    if sheet.title:
        lines.append(rf"\multicolumn{{{len(sheet.align)}}}{{l}}{{{escape(sheet.title)}}} \\")
    lines.append(r"\toprule")
    for line in sheet.head_lines():
        lines.append(" & ".join(map(_heading, line)) + r" \\")
        lines += [rf"\cmidrule(lr){{{i + 1}-{i + n}}}" for text, i, n in line if text and n > 1]
    lines += [r"\midrule"] * bool(sheet.head)
    lines += [" & ".join(map(_piece, line)) + r" \\" for row in rows for line in row]
    return [*lines, r"\bottomrule", r"\end{tabular}"]


def _parts(sheets: list[Sheet]) -> Iterator[tuple[list[list[str]], int]]:
    """The tabulars of each float, and the lines that they take. Headings repeat."""
    tabulars: list[list[str]] = []
    used = 0
    for sheet in sheets:
        frame, rows = len(list(sheet.head_lines())) + 2, list[list[list[Piece]]]()
        used += frame
        for row in sheet.body_lines(23):
            if used + len(row) > _LINES and (rows or tabulars):
                yield [*tabulars, *[_tabular(sheet, rows)] * bool(rows)], used
                tabulars, rows, used = [], [], frame
            rows.append(row)
            used += len(row)
        tabulars.append(_tabular(sheet, rows))
    yield tabulars, used


def _float(page: Page, number: int, tabulars: list[list[str]], notes: list[str]) -> list[str]:
    lines = [r"\begin{table}[htbp]", r"% Needs \usepackage{booktabs,graphicx}", r"\centering"]
    if number:
        lines.append(rf"\addtocounter{{table}}{{-1}}\caption[]{{{escape(page.title)} (continued)}}")
    else:
        label = "" if page.label is None else rf"\label{{{page.label}}}"
        lines.append(rf"\caption{{{escape(page.title)}}}{label}")
    width = max(map(width_of, page.sheets))
    gap = 1 if width > 3 * _WIDE // 2 else 3
    size = rf"\scriptsize\setlength{{\tabcolsep}}{{{gap}pt}}"
    lines.append(size if width > _WIDE else r"\footnotesize")
    lines.append(r"\smallskip\sbox0{\begin{tabular}{@{}l@{}}")
    for i, tabular in enumerate(tabulars):
        lines += [r"\\\noalign{\medskip}"] * bool(i) + tabular
    lines += [r"\end{tabular}}%", _SHRINK, r"\makebox[\linewidth]{\usebox0}\par"]
    if notes:
        span = r"\ifdim\wd0>\linewidth\linewidth\else\wd0\fi"
        lines += [
            rf"\smallskip\begin{{minipage}}{{{span}}}\raggedright",
            *notes,
            r"\end{minipage}",
        ]
    return [*lines, r"\end{table}"]


def as_latex(page: Page) -> str:
    """The page as a float, or as one for each page that it needs."""
    parts, notes = list(_parts(page.sheets)), [escape(note) + r"\par" for note in page.remarks]
    # A float cannot break, so notes that would overfill the last one follow it.
    fits = parts[-1][1] + sum(1 + len(note) // _NOTE_WIDTH for note in page.remarks) <= _LINES + 4
    lines = []
    for number, (tabulars, _) in enumerate(parts):
        is_last = number == len(parts) - 1
        lines += _float(page, number, tabulars, notes if is_last and fits else [])
        lines += [r"\clearpage"] * (not (is_last and fits))
    if not fits:
        lines += [r"\begin{flushleft}\footnotesize", *notes, r"\end{flushleft}"]
    return "\n".join(lines)
