"""Chooses how a beam's working is set out, and assembles it."""

from __future__ import annotations

from calcsheet.beam.extremes import Extreme
from calcsheet.beam.spans import spans_of
from calcsheet.formula.steps import Part, Step
from calcsheet.working.by_span import by_span
from calcsheet.working.integration import by_integration, opening
from calcsheet.working.maximum import Maxima
from calcsheet.working.writer import Writer

_MOST_SPANS = 3


def derivation(shown: Writer, numbers: Writer, largest: Extreme) -> Part:
    """`shown` is in symbols where the beam has them, and is otherwise `numbers`."""
    spans = spans_of(numbers.beam)
    title = "Derivation, by " + ("Macaulay’s method" if numbers.beam.last > 1 else "double integration")
    introduction = (Step("Notation", said),) if (said := opening(shown)) else ()
    if sum(not span.overhangs for span in spans) > _MOST_SPANS and shown is numbers:
        return Part(title, introduction, tuple(by_span(numbers, largest)))
    parts, equation = by_integration(shown)
    terms = numbers.solved(numbers.solution.deflection)
    maxima = (
        step for span in spans for step in Maxima(shown, numbers, span, equation, terms, largest).steps()
    )
    return Part(title, introduction, (*parts, Part("Maximum deflection", tuple(maxima))))
