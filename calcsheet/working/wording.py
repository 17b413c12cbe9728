"""What the parts of a beam are called."""

from __future__ import annotations

from calcsheet.beam.model import Beam, Support
from calcsheet.beam.spans import Span, spans_of
from calcsheet.formula.words import counted, joined

_KINDS = {
    "pin": "pin",
    "roller": "roller",
    "fixed": "fixed support",
    "guided": "guided support",
    "spring": "spring",
}


def span_name(beam: Beam, span: Span) -> str:
    if span.left and span.right:
        return f"span {span.left.name}–{span.right.name}"
    support = span.supports[0]
    if span.start == 0 and span.end == beam.last:
        return "cantilever" if len(beam.supports) == 1 else f"length beside {support.name}"
    return f"overhang {'right' if span.left else 'left'} of {support.name}"


def support_name(support: Support) -> str:
    return f"{_KINDS[support.kind]} {support.name}"


def beam_name(beam: Beam) -> str:
    spans = spans_of(beam)
    inner = [span for span in spans if not span.overhangs]
    kinds = sorted(support.kind.replace("roller", "pin") for support in beam.supports)
    if len(inner) > 1:
        name = f"{'Beam' if beam.hinges else 'Continuous beam'} of {len(inner)} spans"
    elif any(support.rotational_stiffness is not None for support in beam.supports):
        name = "Beam with elastic end restraint"
    else:
        name = {
            "pin pin": "Simply supported beam",
            "fixed": "Cantilever",
            "fixed pin": "Propped cantilever",
            "fixed fixed": "Fixed-ended beam",
        }.get(" ".join(kinds), "Beam")
    counts = {
        "overhang": len(spans) - len(inner) if inner else 0,
        "hinge": len(beam.hinges),
        "spring": kinds.count("spring"),
        "guided support": kinds.count("guided"),
    }
    features = [counted(number, noun) for noun, number in counts.items() if number]
    if len(set(beam.rigidity)) > 1:
        features.append("stepped stiffness")
    return f"{name}, with {joined(features)}" if features else name
