"""Tables for a terminal, and in Markdown."""

import re
import textwrap

from .grid import Page, Piece, Sheet, joined

_PAD = {"l": str.ljust, "p": str.ljust, "r": str.rjust, "c": str.center}
_MARKUP = re.compile(r"[\\`*\[\]|$~]|(?<![^\W_])_|_(?![^\W_])|^[#+]|^-(?!\d)|(?<=\d)[.)](?= \D)")


def _cell(piece: Piece, kind: str) -> str:
    """Padded, so that the figures of a column line up whatever their stars."""
    if piece.stars is None:
        return piece.shown
    return " " * len(piece.stars) + piece.shown if kind == "c" else piece.text + f"{piece.stars:3}"


def _lines(sheet: Sheet, width: int = 0) -> list[str]:
    """Lines of at least `width` characters, before trailing blanks are cut."""
    align, head = sheet.align, list(sheet.head_lines())
    body = [list(map(_cell, line, align)) for row in sheet.body_lines(34) for line in row]
    widths = [max((len(line[i]) for line in body), default=0) for i in range(len(align))]

    def room(first: int, span: int) -> int:
        return sum(widths[first : first + span]) + 2 * (span - 1)

    def widen(first: int, span: int, wanted: int) -> None:
        spare = max(0, wanted - room(first, span))
        for i in range(span):
            widths[first + i] += (spare + i) // span

    for text, first, span in (heading for line in reversed(head) for heading in line):
        widen(first, span, len(text))
    if "p" in align:
        widths[-1] += max(0, width - room(0, len(align)))
    widen(0, len(align), width)
    lines = []
    for line in head:
        texts = (_PAD["c" if n > 1 else align[i]](text, room(i, n)) for text, i, n in line)
        lines.append("  ".join(texts))
        if any(text and n > 1 for text, _, n in line):
            lines.append("  ".join("- "[n == 1 or not text] * room(i, n) for text, i, n in line))
    lines += ["-" * room(0, len(align))] * bool(head)
    for cells in body:
        parts = zip(cells, align, widths, strict=True)
        lines.append("  ".join(_PAD[kind](cell, size) for cell, kind, size in parts))
    return lines


def width_of(sheet: Sheet) -> int:
    """The characters in a line of the sheet."""
    return len(_lines(sheet)[0])


def as_text(page: Page) -> str:
    """The page in the look of statsmodels' summaries."""
    width = max(len(page.title), 60, *map(width_of, page.sheets))
    lines = [page.title.center(width), "=" * width]
    for sheet in page.sheets:
        lines += [*[sheet.title] * bool(sheet.title), *_lines(sheet, width), "=" * width]
    for note in page.remarks:
        lines += textwrap.wrap(note, width, subsequent_indent="  ")
    return "\n".join(line.rstrip() for line in lines)


def _markdown(text: str) -> str:
    text = re.sub(r"&(?=#?\w+;)", "&amp;", " ".join(text.split()))
    return _MARKUP.sub(r"\\\g<0>", re.sub(r"<(?![\d ])", "&lt;", text))


def as_markdown(page: Page) -> str:
    """The page with pipe tables, as GitHub, Jupyter and pandoc read them."""
    rules = {"l": ":--", "p": ":--", "r": "--:", "c": ":-:"}
    blocks = [f"**{_markdown(page.title)}**"] * bool(page.title)
    for sheet in page.sheets:
        rows = [list(map(_markdown, sheet.flat_head)), [rules[kind] for kind in sheet.align]]
        rows += [[_markdown(joined(cell)) for cell in row] for row in sheet.body]
        blocks += [f"*{_markdown(sheet.title)}*"] * bool(sheet.title)
        blocks.append("\n".join(f"| {' | '.join(row)} |" for row in rows))
    return "\n\n".join([*blocks, *map(_markdown, page.remarks)])
