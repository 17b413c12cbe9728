"""Finds the beams in a schedule's cells: under which headings, and what is no beam at all."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

from calcsheet.case.errors import CaseError, Problem
from calcsheet.case.text import visible
from calcsheet.formula.words import letters
from calcsheet.project.grids import MOST_ROWS, Cell, Grid, Row
from calcsheet.project.schedule_columns import (
    COLUMNS,
    Heading,
    could_matter,
    nearest_column,
    plain,
    read_heading,
    unit_pattern,
)

_MOST_PROBLEMS = 100
_LONGEST_QUOTE = 60
_NOTHING = re.compile("(?i)[-–—]+|n/a")
_LIKE_A_REF = re.compile(r"\S*[0-9]\S*")
_NEEDED = ("ref", "length")


def quoted(text: str) -> str:
    return f"“{text[:_LONGEST_QUOTE]}{'…' if text[_LONGEST_QUOTE:] else ''}”"


@dataclass(frozen=True)
class Remarks:
    """What stops an import, and what the user must only be told."""

    file: str
    problems: list[Problem] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    def problem(self, place: str, message: str) -> Problem:
        return Problem(visible(self.file), None, visible(place), visible(message))

    def refuse(self, place: str, message: str) -> None:
        self.problems.append(self.problem(place, message))
        if len(self.problems) >= _MOST_PROBLEMS:
            raise CaseError(
                [*self.problems, self.problem("", f"Reading stopped after {_MOST_PROBLEMS} problems.")]
            )

    def warn(self, place: str, message: str) -> None:
        self.warnings.append(visible(": ".join(filter(None, (self.file, place, message)))))

    def stop_if_refused(self) -> None:
        if self.problems:
            raise CaseError(dict.fromkeys(self.problems))


@dataclass(frozen=True)
class Beam:
    """One row, by the names of its columns."""

    row: str
    """Such as "row 7", after its worksheet if there are several."""
    headings: dict[str, tuple[int, Heading]]
    cells: dict[str, Cell]

    @property
    def ref(self) -> str:
        return self.cells["ref"].text

    @property
    def measured(self) -> list[Cell]:
        """The cells that hold quantities. A title's "Beam 1.2" says nothing of how those are written."""
        return [self.cells[each.name] for each in COLUMNS if each.measured and each.name in self.cells]

    def place(self, name: str = "") -> str:
        if name not in self.headings:
            return f"{self.row}, column “{name}” (not in the schedule)" if name else self.row
        index, heading = self.headings[name]
        return f"{self.row}, {_column(index, heading)}"


def _column(index: int, heading: Heading) -> str:
    return f"column {letters(index)} {quoted(heading.text) if heading.text else '(no heading)'}"


def _names(row: Row) -> set[str]:
    return {column.name for cell in row.cells.values() if (column := read_heading(cell.text).column)}


def is_header(row: Row) -> bool:
    return _names(row).issuperset(_NEEDED)


def find_beams(
    grids: list[Grid], worksheet: str | None, ignored: Sequence[str], remarks: Remarks
) -> list[Beam]:
    """From every visible worksheet that has a header, or from the one that is named."""
    chosen = [grid for grid in grids if worksheet is None or grid.name.casefold() == worksheet.casefold()]
    if not chosen:
        names = ", ".join(quoted(grid.name) for grid in grids if grid.name) or "none"
        raise CaseError(
            [remarks.problem("", f"There is no worksheet {quoted(worksheet or '')}. It has {names}.")]
        )
    beams: list[Beam] = []
    for grid in chosen:
        sheet = f"sheet {quoted(grid.name)}, " if grids[1:] else ""
        starts = [index for index, row in enumerate(grid.rows) if is_header(row)]
        if grid.rows and (not starts or (grid.hidden and worksheet is None)):
            why = "It is hidden" if starts else "It has no header with ref and length"
            remarks.warn(sheet.rstrip(", "), f"{why}, and was not read.")
            continue
        for row in grid.rows[: starts[0]] if starts else ():
            if len(row.cells) >= max(len(grid.rows[starts[0]].cells) // 2 + 1, 4) and _has_figures(row):
                remarks.warn(f"{sheet}row {row.number}", "This is above the header, and was not read.")
        for start, end in zip(starts, [*starts[1:], None], strict=False):
            beams += _table(sheet, grid.rows[start], grid.rows[start + 1 : end], ignored, remarks)
    if not beams and not remarks.problems:
        remarks.refuse("", _why_empty(chosen))
    if len(beams) > MOST_ROWS:
        raise CaseError([remarks.problem("", f"This file has more than the limit of {MOST_ROWS} rows.")])
    return beams


def _has_figures(row: Row) -> bool:
    return any(cell.text[0].isdigit() for cell in row.cells.values())


def _why_empty(grids: list[Grid]) -> str:
    best = max(
        (row for grid in grids for row in grid.rows), key=lambda row: len(_names(row)), default=Row(0, {})
    )
    if is_header(best):
        return "There is no beam under the header, on any visible sheet."
    missing = " or ".join(name for name in _NEEDED if name not in _names(best))
    known = ", ".join(column.name for column in COLUMNS)
    found = (
        f"Row {best.number} has no column {missing}"
        if _names(best)
        else "No row holds the headings ref and length"
    )
    return f"{found}. The columns are: {known}. A unit may follow, as in Length (m)."


def _table(
    sheet: str, header: Row, rows: list[Row], ignored: Sequence[str], remarks: Remarks
) -> Iterator[Beam]:
    headings = {index: read_heading(cell.text) for index, cell in header.cells.items()}
    rows = list(_without_units(headings, rows))
    ref = next(
        index for index, heading in headings.items() if heading.column and heading.column.name == "ref"
    )
    rows = [row for row in rows if not _is_remark(row, ref, headings, f"{sheet}row {row.number}", remarks)]
    known = _known(sheet, header, headings, rows, ignored, remarks)
    for row in rows:
        cells = {
            name: cell
            for name, (index, _) in known.items()
            if (cell := row.cells.get(index)) and not _NOTHING.fullmatch(cell.text)
        }
        beam = Beam(f"{sheet}row {row.number}", known, cells)
        faults = {name: cell.fault for name, cell in cells.items() if cell.fault}
        if row.width > header.width and (split := _split_number(row)):
            faults = {
                "": f"The row has more cells than the header. If {split} is one number, put it in quotes."
            }
        elif "ref" not in cells:
            faults["ref"] = "The ref is missing. Each row is one beam, with its own ref."
        elif "length" not in cells:
            faults["length"] = "The length is missing."
        for name, fault in faults.items():
            remarks.refuse(beam.place(name), fault)
        if not faults:
            yield beam


def _without_units(headings: dict[int, Heading], rows: list[Row]) -> list[Row]:
    """A row of nothing but units, straight under the header, completes the headings."""
    cells = {index: cell.text for row in rows[:1] for index, cell in row.cells.items()}
    units = {index: unit_pattern(text) for index, text in cells.items() if text.strip("()[]-– ")}
    if not units or not all(units.values()):
        return rows
    if any(index in headings and headings[index].pattern not in ("", unit) for index, unit in units.items()):
        return rows
    headings |= {
        index: replace(headings[index], pattern=units[index]) for index in units if index in headings
    }
    return rows[1:]


def _is_remark(row: Row, ref: int, headings: dict[int, Heading], place: str, remarks: Remarks) -> bool:
    """A subheading, a footnote or a line of totals. A row that could be half a beam is none of these."""
    index, cell = min(row.cells.items())
    column = headings.get(index, Heading("")).column
    if index > ref and not (column and column.name in ("title", "notes")):
        return False
    total = plain(cell.text) in ("total", "totals", "sum") and all(
        not re.search(r"[^\W\d]", other.text) for other in row.cells.values() if other is not cell
    )
    prose = (len(row.cells) == 1 and not _LIKE_A_REF.fullmatch(cell.text)) or cell.text.startswith("# ")
    if total or prose:
        remarks.warn(place, f"{quoted(cell.text)} was not read as a beam.")
    return total or prose


def _split_number(row: Row) -> str:
    """Two cells that an unquoted decimal comma might have made of one."""
    for index, cell in row.cells.items():
        after = row.cells.get(index + 1)
        if after and re.fullmatch(r"-?[0-9]+,[0-9]+\D*[0-9]?", joined := f"{cell.text},{after.text}"):
            return joined
    return ""


def _known(
    sheet: str,
    header: Row,
    headings: dict[int, Heading],
    rows: list[Row],
    ignored: Sequence[str],
    remarks: Remarks,
) -> dict[str, tuple[int, Heading]]:
    """The columns that are read. No other that holds anything is passed over in silence."""
    known: dict[str, tuple[int, Heading]] = {}
    for index in sorted({*headings, *(index for row in rows for index in row.cells)}):
        heading = headings.get(index, Heading(""))
        label = heading.text or letters(index)
        filled = [row for row in rows if index in row.cells and not _NOTHING.fullmatch(row.cells[index].text)]
        place = f"{sheet}row {(header if heading.text or not filled else filled[0]).number}, {_column(index, heading)}"
        if {plain(label), plain(re.split(r"[(\[]", label)[0])} & set(map(plain, ignored)):
            remarks.warn(place, "This column was left out, as asked.")
        elif heading.column and heading.column.name not in known:
            known[heading.column.name] = index, heading
        elif not filled:
            continue
        elif heading.column:
            first = letters(known[heading.column.name][0])
            remarks.refuse(place, f"Column {first} already gives {heading.column.name}. Keep one of the two.")
        elif could_matter(heading.text, [row.cells[index].text for row in filled]):
            near = nearest_column(heading.text)
            fix = f"If it is {near}, head it so, with nothing after but a unit. " if near else ""
            remarks.refuse(
                place,
                f"This column is not known, and {quoted(filled[0].cells[index].text)} in it might bear on the "
                f'result. {fix}To leave it out, add --ignore "{label[:_LONGEST_QUOTE]}".',
            )
        else:
            remarks.warn(place, "This column is not known, holds no figures, and was left out.")
    return known
