"""Steps fitted to the three columns of a sheet, for the templates to print."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from math import ceil

from markupsafe import Markup

from calcsheet.formula.steps import Part, Step, Table, Text
from calcsheet.sheet import maths
from calcsheet.sheet.boxes import DEPTH
from calcsheet.sheet.fonts import width_of
from calcsheet.sheet.tables import Grid, grids

# Widths in ems of the type set there; they follow templates/page.css, less a little for rounding.
_EM = 9.5 * 25.4 / 72
CALCULATION = 125 / _EM
_RESULTS = 30 / (_EM * 0.95)
_FINDING = 87 / _EM
_NUMBER = 9 / _EM
_TALLEST_WHOLE = 16
"""A taller step may break across pages."""


@dataclass(frozen=True)
class SetStep:
    reference: str
    sentence: Markup
    rows: list[maths.Row]
    tables: list[Grid]
    drawing: Markup
    results: list[Markup]
    verdict: str
    number: int | None
    long: bool

    @property
    def lift(self) -> float:
        """How far the results rise from the foot of the step, to stand level with its last row."""
        return self.rows[-1].depth - DEPTH if self.rows and not (self.tables or self.drawing) else 0


@dataclass(frozen=True)
class Typesetter:
    numbers: Mapping[Step, int]
    """Of the equations that can be cited."""

    def text(self, text: Text, room: float = CALCULATION) -> Markup:
        """A step that is cited becomes a link to its number."""
        return Markup().join(
            piece
            if isinstance(piece, str)
            else Markup('<a href="#eq-{0}">({0})</a>').format(self._number(piece))
            if isinstance(piece, Step)
            else maths.inline(piece, room)
            for piece in text
        )

    def finding(self, text: Text) -> Markup:
        return self.text(text, _FINDING)

    def table(self, table: Table) -> list[Grid]:
        return grids(table, CALCULATION, self.text)

    def step(self, step: Step) -> SetStep:
        room = CALCULATION - _NUMBER * step.numbered
        rows = [row for line in step.lines for row in maths.displayed(line, room)]
        tables = self.table(step.table) if step.table else []
        height = (
            1.2 * _lines(step.sentence, room)
            + sum(row.height + row.depth for row in rows)
            + sum(table.height for table in tables)
        )
        return SetStep(
            step.reference,
            self.text(step.sentence, room),
            rows,
            tables,
            drawn(step.drawing) if step.drawing else Markup(),
            [self.text(result, _RESULTS) for result in step.results],
            step.verdict,
            self.numbers.get(step),
            height > _TALLEST_WHOLE,
        )

    def _number(self, step: Step) -> int:
        if step not in self.numbers:
            raise LookupError(f"a step is cited that has no number on this sheet: {step.reference}")
        return self.numbers[step]


def typesetter(parts: Iterable[Part]) -> Typesetter:
    numbered = dict.fromkeys(step for step in _steps(parts) if step.numbered)
    return Typesetter({step: number for number, step in enumerate(numbered, 1)})


def drawn(drawing: object) -> Markup:
    from calcsheet.sheet.diagrams import draw

    return draw(drawing)


def _steps(parts: Iterable[Part]) -> Iterator[Step]:
    for part in parts:
        yield from part.steps
        yield from _steps(part.parts)


def _lines(text: Text, room: float) -> int:
    """Roughly: a formula or a citation counts as a long word."""
    return ceil(sum(width_of(piece) if isinstance(piece, str) else 4 for piece in text) / room)
