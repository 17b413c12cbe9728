"""Solve a case, prove the solution, and check it."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from calcsheet.beam.extremes import Extremes, extremes
from calcsheet.beam.model import Beam, Response
from calcsheet.calculation.proof import certify, prove
from calcsheet.calculation.results import results
from calcsheet.case.assemble import assemble
from calcsheet.case.model import Case, Notice
from calcsheet.checks.check import Check, overall
from calcsheet.checks.deflection import Movement, deflection_checks, movements
from calcsheet.checks.plausibility import warnings_of
from calcsheet.working.engine import Solution, solve

if TYPE_CHECKING:
    from calcsheet.calculation.document import Document, Summary


@dataclass(frozen=True)
class Calculation:
    """A case's results, in SI. One exists only if both methods agreed."""

    case: Case
    solution: Solution
    second: Response
    """By the stiffness method."""
    extremes: dict[str, Extremes]
    movements: list[Movement]
    checks: list[Check]
    warnings: tuple[Notice, ...]

    @property
    def beam(self) -> Beam:
        return self.solution.beam

    @property
    def response(self) -> Response:
        return self.solution.response

    @property
    def verdict(self) -> str:
        return overall(self.checks)

    @property
    def not_checked(self) -> list[str]:
        unasked = [] if self.checks else ["deflection"]
        return [*unasked, "strength", "buckling", "bearings", "vibration"]

    def results(self) -> dict[str, Any]:
        """What `calcsheet check --json` prints."""
        return results(self)

    def summary(self) -> Summary:
        from calcsheet.calculation.summary import summarise

        return summarise(self)

    def document(self, detail: str | None = None) -> Document:
        from calcsheet.calculation.compose import compose

        return compose(self, detail or self.case.sheet.detail)


def calculate(case: Case) -> Calculation:
    beam = assemble(case)
    solution = solve(beam)
    response = solution.response
    second = prove(beam, response)
    peaks = {name: extremes(curve) for name, curve in response.curves.items()}
    for name, curve in second.curves.items():
        certify(name, curve, peaks[name])
    moved = movements(case, beam, response.deflection)
    for movement in moved:
        certify("movement of a span", movement.span.movement(beam, second.deflection), movement.peaks)
    checks = deflection_checks(beam, moved, case.sheet.units)
    found = warnings_of(case, beam, response, abs(peaks["slope"].largest.value), checks)
    return Calculation(case, solution, second, peaks, moved, checks, (*case.warnings, *found))
