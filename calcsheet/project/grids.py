"""Reads the cells of a CSV or xlsx file, as spreadsheets save them."""

from __future__ import annotations

import csv
import re
import warnings
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from io import BytesIO, StringIO
from pathlib import Path
from typing import Any
from zipfile import ZipFile

from calcsheet.case.disk import MEGABYTE
from calcsheet.case.text import decode, one_line
from calcsheet.project.spreadsheet import FORMULA_SIGNS

MOST_ROWS = 5000
MOST_BYTES = 50 * MEGABYTE
_ROOM_FOR_TITLES = 100
_SEPARATORS = ",;\t|"
_SAVE_AS = "Save it from your spreadsheet as .xlsx or CSV."
_MERGED = re.compile(rb"""mergeCell\s+ref=["']([A-Z]+[0-9]+:[A-Z]+[0-9]+)""")
_ERROR = re.compile(r"#(?:[A-Z/0]+[!?]|N/A|#+)")


class Unreadable(Exception):
    """The file is no spreadsheet that can be read. The message says why."""


@dataclass(frozen=True)
class Cell:
    text: str
    number: bool = False
    """Stored as a number, so that its point is a decimal point whatever the author's habits."""
    fault: str = ""
    """Why the cell has no value that can be trusted."""
    shown_with: str = ""
    """What a number's format prints after it: often its unit."""


@dataclass(frozen=True)
class Row:
    number: int
    cells: dict[int, Cell]
    """Those that hold something, by column from 0."""
    width: int = 0
    """How many fields it has, empty ones too, where commas part them."""


@dataclass(frozen=True)
class Grid:
    name: str
    """The worksheet's; a CSV file has none."""
    rows: list[Row]
    hidden: bool = False


def read_grids(path: Path, is_header: Callable[[Row], bool]) -> list[Grid]:
    """The contents decide the format, not the name. A CSV's separator is the one that reveals a header."""
    try:
        if not path.is_file():
            raise Unreadable("This is not a file." if path.exists() else "This file does not exist.")
        with path.open("rb") as file:
            data = file.read(MOST_BYTES + 1)
    except OSError as error:
        raise Unreadable(f"This file cannot be read: {error.strerror}.") from None
    _require_size(len(data))
    if data.startswith(b"PK"):
        return _workbook(data)
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise Unreadable(f"This is an old .xls workbook, or has a password. {_SAVE_AS}")
    text = None if data.startswith(b"%PDF") else decode(data)
    if text is None:
        raise Unreadable(f"This is neither a workbook nor text in a known encoding. {_SAVE_AS}")
    return [Grid("", _separated(text.rstrip("\x1a"), is_header))]


def _require_size(size: int) -> None:
    if size > MOST_BYTES:
        raise Unreadable(f"This file holds more than the limit of {MOST_BYTES // MEGABYTE} MB.")


def _limited(rows: Iterator[Row]) -> list[Row]:
    kept = []
    for row in rows:
        if row.cells:
            kept.append(row)
        if len(kept) > MOST_ROWS + _ROOM_FOR_TITLES:
            raise Unreadable(f"This file has more than the limit of {MOST_ROWS} rows.")
    return kept


def _separated(text: str, is_header: Callable[[Row], bool]) -> list[Row]:
    if declared := re.match(r'(?i)"?sep=(.)"?[,;\t]*\n', text):
        # A spreadsheet does not show this line, so its rows are numbered from the next.
        return _limited(_fields(text[declared.end() :], declared[1]))
    start = text[:MEGABYTE].split("\n", _ROOM_FOR_TITLES)[:_ROOM_FOR_TITLES]
    for separator in _SEPARATORS:
        try:
            found = any(map(is_header, _fields("\n".join(start), separator, strict=False)))
        except Unreadable:
            continue
        if found:
            return _limited(_fields(text, separator))
    return _limited(_fields(text, max(_SEPARATORS, key=text.count)))


def _fields(text: str, separator: str, *, strict: bool = True) -> Iterator[Row]:
    """Strictly, since a quotation mark left open would swallow the rows after it."""
    number = 0
    try:
        reader = csv.reader(StringIO(text), delimiter=separator, skipinitialspace=True, strict=strict)
        for number, fields in enumerate(reader, 1):
            cells = {
                column: cell for column, field in enumerate(fields) if field and (cell := _typed(field)).text
            }
            yield Row(number, cells, len(fields) if separator == "," else 0)
    except (csv.Error, ValueError):
        raise Unreadable(
            f"Row {number + 1} cannot be split into cells. Look there for a quotation mark without its pair."
        ) from None


def _typed(field: str) -> Cell:
    text = one_line(field.replace("\u200b", ""))
    # The two ways in which exports keep a cell from being taken for a number or a formula.
    if quoted := re.fullmatch('="([^"]*)"', text):
        text = quoted[1]
    elif text.startswith("'") and text[1:].startswith((*FORMULA_SIGNS, *"0123456789")):
        text = text[1:]
    if _ERROR.fullmatch(text):
        return Cell(text, fault=f"The cell shows {text} in place of a value. Mend it in the spreadsheet.")
    return Cell(text)


def _workbook(data: bytes) -> list[Grid]:
    from openpyxl import load_workbook

    try:
        with ZipFile(BytesIO(data)) as package, warnings.catch_warnings():
            # openpyxl warns of every feature that it would not keep, and we keep nothing.
            warnings.simplefilter("ignore")
            _require_size(sum(member.file_size for member in package.infolist()))
            values, formulas = (
                load_workbook(BytesIO(data), read_only=True, data_only=saved, keep_links=False)
                for saved in (True, False)
            )
            # Programs that cannot calculate save 0 for each formula, and ask for this.
            uncalculated = bool(re.search(rb'fullCalcOnLoad="(1|true)"', package.read("xl/workbook.xml")))
            grids = []
            for sheet in values.worksheets:
                rows = _limited(_stored(sheet, formulas[sheet.title], uncalculated))
                _fill_merged(rows, package.read(sheet._worksheet_path))
                grids.append(Grid(one_line(sheet.title), rows, sheet.sheet_state != "visible"))
            return grids
    except Unreadable:
        raise
    except Exception:  # A damaged workbook fails in the zip, the XML or openpyxl, each in many ways.
        raise Unreadable(f"This is not an xlsx workbook, or it is damaged. {_SAVE_AS}") from None


def _stored(values: Any, formulas: Any, uncalculated: bool) -> Iterator[Row]:
    for sheet in (values, formulas):
        sheet.reset_dimensions()  # Some programs declare less than they write.
    for number, (saved, written) in enumerate(zip(values.rows, formulas.rows, strict=True), 1):
        cells = {
            column: cell
            for column, (value, formula) in enumerate(zip(saved, written, strict=True))
            if formula.value is not None and (cell := _cell(value, formula, uncalculated)).text
        }
        yield Row(number, cells)


def _cell(saved: Any, written: Any, uncalculated: bool) -> Cell:
    value = saved.value
    unsaved = (value is None and saved.data_type != "str") or (uncalculated and value == 0)
    if written.data_type == "f" and unsaved:
        return Cell("=", fault="The formula has no saved result. Open the workbook, recalculate and save it.")
    if value is None or isinstance(value, str | bool):
        return _typed("" if value is None else str(value))
    if not isinstance(value, int | float):
        return Cell(
            str(value), fault="The spreadsheet has made this a date. Format it as text and retype it."
        )
    # A spreadsheet works to 15 digits: 0.1 + 0.2 is saved as 0.30000000000000004, and means 0.3.
    text, shown = f"{value:.15g}", saved.number_format.partition(";")[0]
    if "%" in shown:
        return Cell(text, fault="The cell is formatted as a percentage. Format it as a number.")
    suffix = re.search(r'[0#]((?:"[^"]*"|\\.|\s)+)$', shown)
    return Cell(text, number=True, shown_with=re.sub(r'["\\]', "", suffix[1]).strip() if suffix else "")


def _fill_merged(rows: list[Row], xml: bytes) -> None:
    """A cell merged downward speaks for each row that it covers, though only the first stores it."""
    from openpyxl.utils import range_boundaries

    places = {row.number: index for index, row in enumerate(rows)}
    for area in _MERGED.findall(xml):
        left, top, _, bottom = range_boundaries(area.decode())
        if bottom > top and top in places and (cell := rows[places[top]].cells.get(left - 1)):
            for row in rows[places[top] + 1 : places[top] + 1 + bottom - top]:
                if row.number <= bottom:
                    row.cells[left - 1] = cell
