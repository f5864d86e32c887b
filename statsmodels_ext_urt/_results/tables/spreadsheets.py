"""Tables for a spreadsheet. No cell is a formula."""

import csv
import io
from importlib import import_module
from typing import Any

from .grid import Page, Piece, Sheet, joined
from .text import width_of

_ALIGN = {"l": "left", "p": "left", "r": "right", "c": "center"}


def office_module(name: str, package: str) -> Any:
    """Import a part of the 'office' extra."""
    try:
        return import_module(name)
    except ImportError as error:
        raise ImportError(
            f"This format needs {package}, which comes with the 'office' extra: "
            "statsmodels-ext-urt[office]"
        ) from error


def _inert(text: str) -> str:
    """An apostrophe is how a spreadsheet is told that what follows is text."""
    return f"'{text}" if text.lstrip().startswith(tuple("=+-@")) else text


def _csv_columns(heading: str, cells: list[list[Piece]]) -> list[list[str]]:
    """Stars and p-values get their own columns: a spreadsheet reads (0.2) as minus 0.2."""
    firsts = [
        cell[0].text if cell[0].number is not None else _inert(joined(cell)) for cell in cells
    ]
    columns = [[_inert(heading), *firsts]]
    if any(cell[0].stars is not None for cell in cells):
        columns.append([_inert(f"{heading} stars"), *(cell[0].stars or "" for cell in cells)])
    if any(cell[-1].is_below for cell in cells):
        pvalues = (cell[-1].text if cell[-1].is_below else "" for cell in cells)
        columns.append([_inert(f"{heading} p-value"), *pvalues])
    return columns


def as_csv(page: Page) -> str:
    """Each grid under one row of headings, and then the title and the notes."""
    writer = csv.writer(file := io.StringIO(), lineterminator="\n")
    for sheet in page.sheets:
        columns = [
            column
            for i, heading in enumerate(sheet.flat_head)
            for column in _csv_columns(heading, [row[i] for row in sheet.body])
        ]
        writer.writerows([*list(zip(*columns, strict=True))[not sheet.head :], []])
    if page.remarks:
        notes = (note.removeprefix("P-values in parentheses.").strip() for note in page.remarks)
        writer.writerows([_inert(text)] for text in (page.title, *notes) if text)
    return file.getvalue().rstrip()


def _number_format(piece: Piece) -> str:
    digits, _, exponent = piece.text.partition("e")
    shape = "0.00E+00" if exponent else f"0.{'0' * len(digits.partition('.')[2])}".rstrip(".")
    return f'"("{shape}")"' if piece.is_below else shape + f'"{piece.stars}"' * bool(piece.stars)


class _Workbook:
    """One worksheet, written from the top."""

    def __init__(self) -> None:
        self.book = office_module("openpyxl", "openpyxl").Workbook()
        self.styles, self.grid, self.row = import_module("openpyxl.styles"), self.book.active, 0
        self.grid.title, self.grid.sheet_view.showGridLines = "Table", False
        self.grid.sheet_properties.pageSetUpPr.fitToPage = True
        self.grid.page_setup.fitToHeight = 0
        self.widths: dict[int, float] = {}

    def put(self, column: int, piece: Piece, kind: str, span: int = 1, bold: bool = False) -> None:
        if not piece.text:
            return
        cell = self.grid.cell(self.row, column + 1)
        if piece.number is None:
            cell.value = piece.shown
            cell.data_type, cell.quotePrefix = "s", piece.shown != _inert(piece.shown)
        else:
            cell.value, cell.number_format = piece.number, _number_format(piece)
        cell.font = self.styles.Font(name="Calibri", size=11, bold=bold)
        cell.alignment = self.styles.Alignment(_ALIGN[kind], "top", wrap_text=kind == "p")
        if span > 1:
            self.grid.merge_cells(None, self.row, column + 1, self.row, column + span)
        else:
            self.widths[column] = max(self.widths.get(column, 0), min(60, len(piece.shown) + 3))

    def rule(self, first: int, span: int) -> None:
        for column in range(first + 1, first + span + 1):
            self.grid.cell(self.row, column).border = self.styles.Border(
                bottom=self.styles.Side("thin")
            )

    def paragraph(self, text: str, sheet: Sheet, bold: bool = False) -> None:
        self.row += 1
        self.put(0, Piece(text), "p", max(2, len(sheet.align)), bold)
        self.grid.row_dimensions[self.row].height = 15 * (1 + len(text) // width_of(sheet))

    def table(self, sheet: Sheet, title: str) -> None:
        self.paragraph(title, sheet, bold=True)
        self.rule(0, len(sheet.align))
        for headings in sheet.head:
            self.row += 1
            for text, first, span in headings:
                kind = "c" if span > 1 else sheet.align[first]
                self.put(first, Piece(" ".join(text.split())), kind, span, bold=True)
                if text or headings is sheet.head[-1]:
                    self.rule(first, span)
        for line in (line for row in sheet.body_lines(None) for line in row):
            self.row += 1
            for column, piece in enumerate(line):
                self.put(column, piece, sheet.align[column])
        self.rule(0, len(sheet.align))


def as_xlsx(page: Page) -> bytes:
    """A workbook whose figures are unrounded numbers; formats show digits, stars and brackets."""
    excel = _Workbook()
    for i, sheet in enumerate(page.sheets):
        excel.table(sheet, sheet.title if i else page.title)
    for note in page.remarks:
        excel.paragraph(note, max(page.sheets, key=lambda sheet: len(sheet.align)))
    letter = import_module("openpyxl.utils").get_column_letter
    for column, width in excel.widths.items():
        excel.grid.column_dimensions[letter(column + 1)].width = width
    excel.book.save(file := io.BytesIO())
    return file.getvalue()
