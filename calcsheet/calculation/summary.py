"""The findings in brief, for page 1 and for the terminal."""

from __future__ import annotations

from collections.abc import Iterator
from fractions import Fraction
from math import floor

from calcsheet.beam.extremes import Extreme
from calcsheet.calculation.document import CheckRow, Summary
from calcsheet.calculation.plots import elevation
from calcsheet.calculation.points import point_findings
from calcsheet.calculation.remedy import remedy
from calcsheet.calculation.run import Calculation
from calcsheet.checks.check import Check
from calcsheet.formula.steps import Text, equal, figure, listed, say
from calcsheet.formula.tree import Number, Symbol
from calcsheet.formula.units import DEFLECTION, FORCE, LENGTH, MOMENT, Role, Units
from calcsheet.working.drawings import Elevation
from calcsheet.working.notation import Notation
from calcsheet.working.wording import beam_name, counted, joined, span_name

_MOST_CHECKS = 12
_MOST_REACTIONS = 12
_SCOPES = {"deflection": "deflection"}
_ALSO_NOT_CHECKED = ["connections", "fire", "creep"]


def summarise(calculation: Calculation, drawing: Elevation | None = None) -> Summary:
    case, checks, units = calculation.case, calculation.checks, calculation.case.sheet.units
    worst = sorted(checks, key=lambda check: (check.verdict == "pass", -check.utilisation))[:_MOST_CHECKS]
    left_out = (
        f" The table has the {len(worst)} worst of {len(checks)} checks." if checks[len(worst) :] else ""
    )
    description = say(
        "{}, {} long, under {}. Self-weight is not added.{}",
        beam_name(calculation.beam),
        Notation(units).quantity(case.length.si, LENGTH),
        counted(len(case.loads), "load") if case.loads else "settlement alone",
        left_out,
    )
    not_checked = joined([*calculation.not_checked, *_ALSO_NOT_CHECKED])
    return Summary(
        description,
        drawing or elevation(calculation, Notation(units)),
        (*_findings(calculation), *point_findings(calculation)),
        tuple(_row(check, units) for check in checks if check in worst),
        calculation.verdict,
        headline(calculation),
        remedy(calculation),
        calculation.warnings,
        say("{}.", not_checked[0].upper() + not_checked[1:]),
    )


def headline(calculation: Calculation) -> str:
    verdict = calculation.verdict
    if verdict == "none":
        return "NO VERDICT: nothing is checked"
    scope = joined(
        list(dict.fromkeys(_SCOPES[check.id] for check in calculation.checks if check.verdict == verdict))
    )
    return f"{verdict.upper()}: {scope}" + (" only" if verdict == "pass" else "")


def _row(check: Check, units: Units) -> CheckRow:
    demand, limit = check.comparison(units).links
    return CheckRow(say("{}", check.name), (demand,), (limit,), (check.shown_utilisation(),), check.verdict)


def _findings(calculation: Calculation) -> Iterator[tuple[str, Text]]:
    beam, units = calculation.beam, calculation.case.sheet.units

    def peak(extreme: Extreme, role: Role, sense: str) -> Text:
        place = equal(Symbol("x"), figure(extreme.at, LENGTH, units))
        size = figure(abs(extreme.value), role, units)
        return say("{} {} at {}", size, sense, place) if extreme.value else say("none")

    largest = calculation.extremes["deflection"].largest
    yield "Maximum deflection", peak(largest, DEFLECTION, "downward" if largest.value > 0 else "upward")
    shares = [
        (sign * extreme.value / allowance.length, allowance.span, movement.span)
        for movement in calculation.movements
        for sign, extreme, allowance in movement.directions()
    ]
    if shares and (worst := max(shares, key=lambda each: each[0]))[0]:
        share, measured_on, span = worst
        # On a fail it is rounded down, so that span/249.9 never reads as span/250.
        rounded = floor if calculation.verdict == "fail" else round
        places = 1 if share < Fraction(1, 20) else 100
        whole = Fraction(rounded(places / share), places)
        ratio = (
            say("{}/{}", "length" if measured_on.overhangs else "span", Number(whole))
            if whole
            else say("none")
        )
        yield (
            "Ratio achieved",
            say("{}, in {}", ratio, span_name(beam, span)) if calculation.movements[1:] else ratio,
        )
    moments = calculation.extremes["moment"]
    senses = ((moments.max, "sagging", 1), (moments.min, "hogging", -1))
    yield (
        "Maximum moment",
        listed([peak(m, MOMENT, sense) for m, sense, sign in senses if m.value * sign > 0] or ["none"]),
    )
    if len(beam.supports) <= _MOST_REACTIONS:
        reactions = [
            equal(Symbol(f"{letter}_{support.name}"), figure(value, role, units))
            for support, reaction in zip(beam.supports, calculation.response.reactions, strict=True)
            for letter, value, role, given in (
                ("R", reaction.force, FORCE, support.gives_force),
                ("M", reaction.couple, MOMENT, support.gives_couple),
            )
            if given
        ]
        couples = " (couples clockwise)" if any(support.gives_couple for support in beam.supports) else ""
        yield "Reactions", say("{}{}", listed(reactions), couples)
