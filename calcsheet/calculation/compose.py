"""Puts the parts of a sheet in order."""

from __future__ import annotations

from calcsheet.calculation.document import Document
from calcsheet.calculation.independent import independent_check
from calcsheet.calculation.inputs import inputs
from calcsheet.calculation.plots import diagrams, elevation
from calcsheet.calculation.points import point_table
from calcsheet.calculation.proof import same_response
from calcsheet.calculation.run import Calculation
from calcsheet.calculation.summary import summarise
from calcsheet.checks.assumptions import assumptions
from calcsheet.formula.steps import Part, Step, say
from calcsheet.working.boundary import boundary_conditions
from calcsheet.working.derivation import derivation
from calcsheet.working.engine import solve
from calcsheet.working.naming import named
from calcsheet.working.notation import Notation
from calcsheet.working.writer import Writer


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
        Part(
            "Diagrams", (Step("All loads", drawing=diagrams(calculation, drawing)), *point_table(calculation))
        ),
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
