"""The checks that a design code asks for."""

from __future__ import annotations

from calcsheet.case.model import Design
from calcsheet.checks.actions import Actions
from calcsheet.checks.check import Check
from calcsheet.checks.steel.buckling import buckling_checks
from calcsheet.checks.steel.cross_section import cross_section_checks
from calcsheet.checks.uplift import uplift_checks


def design_checks(actions: Actions, design: Design) -> list[Check]:
    return [
        *cross_section_checks(actions, design),
        *buckling_checks(actions, design),
        *uplift_checks(actions, design),
    ]
