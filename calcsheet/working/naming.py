"""Symbols for an uncomplicated beam, so that its working ends in a closed form."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction

import sympy

from calcsheet.beam.curves import Scalar
from calcsheet.beam.model import Beam
from calcsheet.beam.spans import spans_of
from calcsheet.case.assemble import assemble
from calcsheet.case.model import Case, Value
from calcsheet.formula.tree import Symbol
from calcsheet.formula.units import FORCE, INERTIA, LENGTH, LINE_LOAD, MOMENT, STRESS, Role
from calcsheet.working.notation import Notation

_LETTERS = {LINE_LOAD: "w", FORCE: "P", MOMENT: "M"}
_MOST_SPANS = _MOST_LOADS = 2
_FINEST_DIVISION = 4


@dataclass(frozen=True)
class Named:
    """A beam in symbols, and what each symbol stands for."""

    beam: Beam
    notation: Notation


def named(case: Case, beam: Beam) -> Named | None:
    """None where the beam is better worked in numbers."""
    length = _unit_length(beam)
    if length is None or len(case.loads) > _MOST_LOADS or len(set(beam.rigidity)) > 1:
        return None
    if any(s.settlement or s.stiffness or s.rotational_stiffness for s in beam.supports):
        return None
    if any((segment.E.si, segment.I.si) != (case.E.si, case.I.si) for segment in case.segments):
        return None
    symbols = [Symbol("L", LENGTH, length), Symbol("E", STRESS, case.E.si), Symbol("I", INERTIA, case.I.si)]
    symbols += _load_symbols(case)
    letters = [sympy.Symbol(symbol.name, positive=True) for symbol in symbols]
    field, *generators = sympy.field(letters, sympy.QQ)
    stands_for: dict[tuple[Role, Fraction | None], Scalar] = {
        (symbol.role, symbol.value): generator for symbol, generator in zip(symbols, generators, strict=True)
    }

    def number(value: Value) -> Scalar:
        if not value.si:
            return field.zero
        if value.role is LENGTH:
            share = value.si / length
            return generators[0] * share.numerator / share.denominator
        return stands_for[value.role, abs(value.si)] * (1 if value.si > 0 else -1)

    return Named(assemble(case, number), Notation(case.sheet.units, dict(zip(letters, symbols, strict=True))))


def _unit_length(beam: Beam) -> Fraction | None:
    """The length to call L: a span, or else the whole beam, of which every position is a simple multiple."""
    spans = [span.length(beam) for span in spans_of(beam) if not span.overhangs]
    if len(spans) > _MOST_SPANS:
        return None
    for length in [*spans, beam.length]:
        if all((at / length).denominator <= _FINEST_DIVISION for at in beam.stations):
            return Fraction(length)
    return None


def _load_symbols(case: Case) -> list[Symbol]:
    """Numbered from the left. Loads of one size share a letter."""
    values = [
        value for load in sorted(case.loads, key=lambda load: load.positions[0].si) for value in load.values
    ]
    symbols = []
    for role, letter in _LETTERS.items():
        sizes = list(dict.fromkeys(abs(value.si) for value in values if value.role is role and value.si))
        alone = "M_0" if role is MOMENT else letter
        symbols += [
            Symbol(f"{letter}_{n}" if sizes[1:] else alone, role, size) for n, size in enumerate(sizes, 1)
        ]
    return symbols
