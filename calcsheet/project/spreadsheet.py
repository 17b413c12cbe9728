"""Writes a table for a spreadsheet, as CSV or xlsx. No cell ever becomes a formula."""

from __future__ import annotations

import csv
from collections.abc import Iterable, Sequence
from io import BytesIO, StringIO
from pathlib import Path

from calcsheet.case.text import one_line
from calcsheet.sheet.files import write_whole

SUFFIXES = (".csv", ".xlsx")
FORMULA_SIGNS = tuple("=+-@＝＋－＠")
_WIDEST_COLUMN = 60

Field = str | int | float | None


def write_table(path: Path, header: Sequence[str], rows: Iterable[Sequence[Field]]) -> None:
    """By the path's suffix, whole or not at all. Numbers stay numbers; None is an empty cell."""
    if path.suffix.lower() not in SUFFIXES:
        raise ValueError(f"{path.name} must end in .csv or .xlsx")
    table = [[one_line(cell) if isinstance(cell, str) else cell for cell in row] for row in (header, *rows)]
    write_whole(path, _csv(table) if path.suffix.lower() == ".csv" else _xlsx(table))


def _csv(table: list[list[Field]]) -> bytes:
    text = StringIO()
    csv.writer(text).writerows(
        [_inert(cell) if isinstance(cell, str) else cell for cell in row] for row in table
    )
    # Without the byte-order mark, Excel takes the file for Windows-1252.
    return text.getvalue().encode("utf-8-sig")


def _inert(text: str) -> str:
    """Where lists are parted by semicolons, a spreadsheet starts a new cell after each of those too."""
    return ";".join(
        f"'{part}" if part.lstrip(' "').startswith(FORMULA_SIGNS) else part for part in text.split(";")
    )


def _xlsx(table: list[list[Field]]) -> bytes:
    from openpyxl import Workbook
    from openpyxl.styles import Font

    book = Workbook()
    sheet = book.active
    for number, row in enumerate(table, 1):
        for column, value in enumerate(row, 1):
            cell = sheet.cell(number, column, value)
            if isinstance(value, str):
                cell.data_type = "s"
                # So that it stays text when someone edits it.
                cell.quotePrefix = value.startswith(FORMULA_SIGNS)
    for cells in sheet.columns:
        cells[0].font = Font(bold=True)
        widest = max(len(str(cell.value or "")) for cell in cells)
        sheet.column_dimensions[cells[0].column_letter].width = min(widest + 2, _WIDEST_COLUMN)
    sheet.freeze_panes = "A2"
    data = BytesIO()
    book.save(data)
    return data.getvalue()
