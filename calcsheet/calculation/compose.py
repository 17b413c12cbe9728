"""Puts the parts of a sheet in order."""

from __future__ import annotations

from calcsheet.calculation.document import Document
from calcsheet.calculation.independent import independent_check
from calcsheet.calculation.inputs import inputs
from calcsheet.calculation.plots import diagrams, elevation
from calcsheet.calculation.proof import same_response
from calcsheet.calculation.run import Calculation
from calcsheet.calculation.summary import summarise
from calcsheet.checks.assumptions import assumptions
from calcsheet.formula.steps import Part, Step, Table, figure, say
from calcsheet.formula.tree import Expr
from calcsheet.formula.units import LENGTH
from calcsheet.working.boundary import boundary_conditions
from calcsheet.working.derivation import derivation
from calcsheet.working.engine import solve
from calcsheet.working.naming import named
from calcsheet.working.notation import Notation
from calcsheet.working.tidy import X
from calcsheet.working.writer import BENDING, SHAPE, SHEAR, SLOPE, Writer


def compose(calculation: Calculation, detail: str) -> Document:
    case, beam, response = calculation.case, calculation.beam, calculation.response
    numbers = Writer(calculation.solution, Notation(case.sheet.units), response)
    shown = _in_symbols(calculation) or numbers if detail == "full" else numbers
    drawing = elevation(calculation, shown.notation)
    slope = abs(calculation.extremes["slope"].largest.value)
    checks = tuple(step for check in calculation.checks for step in check.steps())
    parts = (
        inputs(calculation, shown.notation),
        assumptions(case, beam, response, slope),
        boundary_conditions(shown),
        *(
            [derivation(shown, numbers, calculation.extremes["deflection"].largest)]
            if detail == "full"
            else []
        ),
        Part("Diagrams", (Step("All loads", drawing=diagrams(calculation, drawing)), *_points(calculation))),
        Part("Checks", checks or (Step("", say("No limit was given, so nothing is checked.")),)),
        independent_check(calculation, numbers),
    )
    return Document(
        case.title, case.notes, case.sheet, case.source.fingerprint, summarise(calculation, drawing), parts
    )


def _in_symbols(calculation: Calculation) -> Writer | None:
    """The working in symbols is a solution of its own, so it is proved too."""
    if not (symbols := named(calculation.case, calculation.beam)):
        return None
    solution = solve(symbols.beam)
    same_response(symbols.notation.in_numbers(solution.response), calculation.second)
    return Writer(solution, symbols.notation, calculation.response)


def _points(calculation: Calculation) -> list[Step]:
    """The values at the positions that the case asks for."""
    units, levels = calculation.case.sheet.units, (SHEAR, BENDING, SLOPE, SHAPE)
    rows = []
    for position in calculation.case.report_at:
        row: list[tuple[str | Expr, ...]] = [(figure(position.si, LENGTH, units),)]
        for level in levels:
            sides = dict.fromkeys(calculation.response.curves[level.curve].sides(position.si))
            figures = [figure(side, level.function.role, units) for side in sides]
            row.append((figures[0], " | ", figures[1]) if figures[1:] else (figures[0],))
        rows.append(tuple(row))
    head = ((X,), *(say(level.curve.capitalize()) for level in levels))
    jumps = (
        say("At a jump, the values just left | just right.")
        if any(len(cell) > 1 for row in rows for cell in row)
        else ()
    )
    return [Step("Points asked for", jumps, table=Table(head, tuple(rows), "rrrrr"))] if rows else []
