"""The values at the positions that a case asks for."""

from __future__ import annotations

from collections.abc import Iterator

from calcsheet.calculation.run import Calculation
from calcsheet.formula.plain import plain
from calcsheet.formula.steps import Step, Table, Text, figure, say
from calcsheet.formula.tree import Product, Symbol
from calcsheet.formula.units import LENGTH
from calcsheet.working.writer import BENDING, SHAPE, SHEAR, SLOPE

_LEVELS = (SHAPE, SLOPE, BENDING, SHEAR)
_MOST_IN_SUMMARY = 4


def _rows(calculation: Calculation) -> Iterator[tuple[Text, ...]]:
    units = calculation.case.sheet.units
    for position in calculation.case.report_at:
        row: list[Text] = [(Product((figure(position.si, LENGTH, units),)),)]
        for level in _LEVELS:
            sides = dict.fromkeys(calculation.response.curves[level.curve].sides(position.si))
            figures = [figure(side, level.function.role, units) for side in sides]
            row.append(say("{} left and {} right" if figures[1:] else "{}", *figures))
        yield tuple(row)


def point_findings(calculation: Calculation) -> Iterator[tuple[str, Text]]:
    """For the summary, which has room for the first few."""
    names = [Symbol(level.function.name + "′" * level.primes) for level in _LEVELS]
    for at, *values in list(_rows(calculation))[:_MOST_IN_SUMMARY]:
        fills = (fill for pair in zip(names, values, strict=True) for fill in pair)
        yield f"At x = {plain(at)}", say("; ".join(["{}\u00a0=\u00a0{}"] * len(names)), *fills)


def point_table(calculation: Calculation) -> list[Step]:
    if len(calculation.case.report_at) <= _MOST_IN_SUMMARY:
        return []
    head = ((Symbol("x"),), *(say(level.curve.capitalize()) for level in _LEVELS))
    return [Step("Points asked for", table=Table(head, tuple(_rows(calculation)), "rrrrr"))]
