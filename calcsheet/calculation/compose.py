"""Puts the parts of a sheet in order."""

from __future__ import annotations

from dataclasses import replace

from calcsheet.calculation.document import Document
from calcsheet.calculation.independent import independent_check
from calcsheet.calculation.inputs import inputs
from calcsheet.calculation.plots import diagrams, elevation
from calcsheet.calculation.points import point_table
from calcsheet.calculation.readout import Readout
from calcsheet.calculation.run import Calculation
from calcsheet.calculation.stresses import stress_parts
from calcsheet.calculation.summary import summarise
from calcsheet.checks.assumptions import assumptions
from calcsheet.formula.steps import Part, Step, say
from calcsheet.working.boundary import boundary_conditions
from calcsheet.working.derivation import derivation
from calcsheet.working.finding import finding_part
from calcsheet.working.notation import Notation
from calcsheet.working.section import section_parts
from calcsheet.working.writer import Writer


def compose(calculation: Calculation, detail: str) -> Document:
    case, beam, response, readout = (
        calculation.case,
        calculation.beam,
        calculation.response,
        Readout(calculation),
    )
    numbers = Writer(
        calculation.solution, Notation(case.sheet.units), response, calculation.extremes["deflection"].largest
    )
    symbolic = calculation.symbolic if detail == "full" or case.symbols else None
    shown = replace(numbers, solution=symbolic.solution, notation=symbolic.notation) if symbolic else numbers
    drawing = elevation(calculation, shown.notation)
    slope = abs(calculation.extremes["slope"].largest.value)
    checks = tuple(step for check in calculation.checks for step in check.steps())
    unchecked = "No limit was given" if calculation.has_values else "The symbols have no values"
    in_proportion = (
        () if calculation.has_values else say("In proportion, for one choice of the symbols’ values.")
    )
    parts = (
        inputs(calculation, shown.notation),
        *section_parts(case, shown.notation),
        assumptions(case, beam, response, slope),
        boundary_conditions(shown),
        *([derivation(shown, numbers, case)] if detail == "full" else []),
        *([finding_part(calculation.finding)] if calculation.finding else []),
        Part(
            "Diagrams",
            (Step("All loads", in_proportion, drawing=diagrams(readout, drawing)), *point_table(readout)),
        ),
        *stress_parts(calculation, readout.notation),
        Part("Checks", checks or (Step("", say("{}, so nothing is checked.", unchecked)),)),
        independent_check(calculation, numbers),
    )
    return Document(
        case.title, case.notes, case.sheet, case.source.fingerprint, summarise(calculation, drawing), parts
    )
