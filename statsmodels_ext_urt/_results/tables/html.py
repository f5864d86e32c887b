"""Tables for a notebook or a browser. They set no colour, so they suit any theme."""

import html

from .grid import Page, Piece, Sheet

_ALIGN = {"l": "left", "p": "left", "r": "right", "c": "center"}
_RULE = "1px solid currentColor"
_SHEET = (
    f"border-collapse:collapse;border-top:{_RULE};border-bottom:{_RULE};margin:0.4em 0;width:100%"
)


def _escape(text: str) -> str:
    # In a span of its own, a dollar sign cannot pair with another to start MathJax.
    return html.escape(text).replace("$", "<span>$</span>").replace("\n", "<br>")


def _piece(piece: Piece) -> str:
    if not piece.stars:
        return _escape(piece.shown)
    # The stars take no room, so that the figures line up.
    return f'{piece.text}<span style="display:inline-block;width:0">{piece.stars}</span>'


def _style(kind: str) -> str:
    padding = "0.2em 1.1em" if kind == "c" else "0.2em 0.6em"
    fit = "min-width:14em" if kind == "p" else "white-space:nowrap"
    return f"text-align:{_ALIGN[kind]};padding:{padding};{fit}"


def _table(sheet: Sheet, caption: str) -> str:
    lines = [f'<table class="simpletable" style="{_SHEET}">']
    if caption:
        style = "color:inherit;font-weight:bold;caption-side:top"
        lines.append(f'<caption style="{style}">{_escape(caption)}</caption>')
    if sheet.head:
        lines.append(f'<thead style="border-bottom:{_RULE}">')
        for headings in sheet.head:
            cells = []
            for text, first, span in headings:
                style = _style("c" if span > 1 else sheet.align[first]) + ";vertical-align:bottom"
                if span > 1 and text:
                    text = f'<div style="border-bottom:{_RULE}">{_escape(text)}</div>'
                else:
                    text = _escape(text)
                cells.append(f'<th colspan="{span}" style="{style}">{text}</th>')
            lines.append(f"<tr>{''.join(cells)}</tr>")
        lines.append("</thead>")
    lines.append("<tbody>")
    for row in sheet.body:
        cells = []
        for i, (cell, kind) in enumerate(zip(row, sheet.align, strict=True)):
            tag, text = "td" if i else "th", "<br>".join(map(_piece, cell))
            cells.append(f'<{tag} style="{_style(kind)};vertical-align:top">{text}</{tag}>')
        lines.append(f"<tr>{''.join(cells)}</tr>")
    return "\n".join([*lines, "</tbody></table>"])


def as_html(page: Page, unfolded: bool = True) -> str:
    """The page as a fragment."""
    shown = [sheet for sheet in page.sheets if not sheet.folded]
    lines = [_table(sheet, sheet.title if i else page.title) for i, sheet in enumerate(shown)]
    # With no width of their own, the notes are as wide as the table.
    fit = "width:0;min-width:max(100%,30em)"
    if folded := [sheet for sheet in page.sheets if sheet.folded]:
        lines.append(f"<details{' open' * unfolded}><summary>{_escape(folded[0].title)}</summary>")
        lines += [*(_table(sheet, "") for sheet in folded), "</details>"]
    if page.notes:
        lines.append(f'<p style="font-size:85%;{fit}">{"<br>".join(map(_escape, page.notes))}</p>')
    if page.closing:
        lines.append(f'<p style="font-weight:bold;{fit}">{_escape(page.closing)}</p>')
    name = "" if page.label is None else f' id="{html.escape(page.label)}"'
    return "\n".join(["<div>", f'<div{name} style="display:inline-block">', *lines, "</div></div>"])


def as_document(page: Page) -> str:
    """The page as a file, which follows the reader's light or dark theme."""
    return (
        '<!DOCTYPE html>\n<html lang="en">\n<head><meta charset="utf-8">'
        f'<meta name="color-scheme" content="light dark"><title>{html.escape(page.title)}</title>'
        f'</head>\n<body style="font-family:sans-serif">\n{as_html(page)}\n</body>\n</html>'
    )
