"""Tables for Word, ruled as booktabs rules them."""

import io
from importlib import import_module
from typing import Any

from .grid import Page, Sheet
from .spreadsheets import office_module

#: Word's own codes.
_ALIGN = {"l": 0, "p": 0, "c": 1, "r": 2}
_LANDSCAPE = 1
#: English metric units in a point.
_POINT = 12_700
#: The width of a character, as a share of the type's size; and a cell's margins, in points.
_CHARACTER, _MARGINS = 0.56, 12


def _add(parent: Any, tag: str, **attributes: str) -> Any:
    oxml = import_module("docx.oxml")
    values = {oxml.ns.qn(f"w:{name}"): value for name, value in attributes.items()}
    parent.append(element := oxml.OxmlElement(f"w:{tag}", values))
    return element


def _rule(cell: Any, sides: list[str]) -> None:
    borders = _add(cell._tc.get_or_add_tcPr(), "tcBorders")
    for side in sides:
        _add(borders, side, val="single", sz="6", color="auto")


def _write(paragraph: Any, text: str, size: float, kind: str = "l", bold: bool = False) -> Any:
    run = paragraph.add_run(text)
    run.font.size, run.font.name, run.bold = int(size * _POINT), "Times New Roman", bold
    layout = paragraph.paragraph_format
    layout.alignment, layout.space_after, layout.line_spacing = _ALIGN[kind], 2 * _POINT, 1
    return layout


def _characters(sheet: Sheet) -> list[int]:
    """The length of each column's longest line; headings may break between words."""
    lines = [line for row in sheet.body_lines(28) for line in row]
    widths = [max(len(line[i].shown) for line in lines) for i in range(len(sheet.align))]
    for text, first, span in (heading for row in sheet.head for heading in row):
        if span == 1:
            widths[first] = max([widths[first], *map(len, text.split())])
    return widths


def _size(sheet: Sheet, room: float) -> float:
    """The largest type, up to 10 points, in which the sheet fits `room` points."""
    text = room - _MARGINS * len(sheet.align)
    return max(5, min(10, int(2 * text / (_CHARACTER * sum(_characters(sheet)))) / 2))


def _table(document: Any, sheet: Sheet, size: float, room: float) -> None:
    table = document.add_table(0, len(sheet.align))
    table.autofit = False
    widths = [_CHARACTER * size * count + _MARGINS for count in _characters(sheet)]
    for column, width in zip(table.columns, widths, strict=True):
        column.width = int(width * room / sum(widths) * _POINT)
    for i, headings in enumerate(sheet.head):
        row = table.add_row()
        _add(row._tr.get_or_add_trPr(), "tblHeader")
        cells = row.cells
        for text, first, span in headings:
            cell = cells[first].merge(cells[first + span - 1])
            _write(cell.paragraphs[0], text, size, "c" if span > 1 else sheet.align[first])
            is_ruled = i == len(sheet.head) - 1 or bool(text and span > 1)
            _rule(cell, ["top"] * (i == 0) + ["bottom"] * is_ruled)
    for i, line in enumerate(sheet.body):
        row = table.add_row()
        _add(row._tr.get_or_add_trPr(), "cantSplit")
        sides = ["top"] * (i == 0) + ["bottom"] * (i == len(sheet.body) - 1)
        for cell, pieces, kind in zip(row.cells, line, sheet.align, strict=True):
            _write(cell.paragraphs[0], "\n".join(piece.shown for piece in pieces), size, kind)
            if sides:
                _rule(cell, sides)


def as_docx(page: Page) -> bytes:
    """A document with real tables, on its side if upright they would need tiny type."""
    document = office_module("docx", "python-docx").Document()
    document.core_properties.author = document.core_properties.comments = ""
    section = document.sections[0]
    section.left_margin = section.right_margin = 72 * _POINT
    section.top_margin = section.bottom_margin = 54 * _POINT
    if min(_size(sheet, section.page_width.pt - 144) for sheet in page.sheets) < 7:
        section.orientation = _LANDSCAPE
        section.page_width, section.page_height = section.page_height, section.page_width
    room = section.page_width.pt - 144
    size = min(_size(sheet, room) for sheet in page.sheets)
    for i, sheet in enumerate(page.sheets):
        title = sheet.title if i else page.title
        _write(document.add_paragraph(), title, size if i else 11, bold=True).keep_with_next = True
        _table(document, sheet, size, room)
    for note in page.remarks:
        _write(document.add_paragraph(), note, min(size, 9))
    document.save(file := io.BytesIO())
    return file.getvalue()
