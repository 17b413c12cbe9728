"""From a Case to a Beam, in whatever kind of number the caller works in."""

from __future__ import annotations

from collections.abc import Callable
from fractions import Fraction
from itertools import pairwise

from calcsheet.beam import model as beam
from calcsheet.beam.curves import Piece, Scalar
from calcsheet.case.functions import piece_of
from calcsheet.case.model import Case, Load, Value
from calcsheet.formula.evaluate import evaluate
from calcsheet.formula.tree import ZERO
from calcsheet.formula.units import LENGTH, RATIO

ORIGIN = Value(Fraction(0), LENGTH, ZERO)


def positions_of(case: Case) -> list[Value]:
    """Each place where something starts, ends or acts."""
    return [
        ORIGIN,
        case.length,
        *(support.at for support in case.supports),
        *case.hinges,
        *(end for segment in case.segments for end in (segment.start, segment.end)),
        *(position for load in case.loads for position in load.positions),
    ]


def stations_of(case: Case) -> list[Value]:
    """The distinct positions, from left to right."""
    first = {position.si: position for position in reversed(positions_of(case))}
    return [first[si] for si in sorted(first)]


def assemble(case: Case, number: Callable[[Value], Scalar] = lambda value: value.si) -> beam.Beam:
    """The beam of a case, with one load for each of the case's, in order. By default it is in SI."""
    positions = stations_of(case)
    index = {position.si: i for i, position in enumerate(positions)}
    stations = tuple(map(number, positions))

    def optional(value: Value | None) -> Scalar | None:
        return None if value is None else number(value)

    def rigidity(start: Value, end: Value) -> Scalar:
        holder = next((s for s in case.segments if s.start.si <= start.si and end.si <= s.end.si), case)
        return number(holder.E) * number(holder.I)

    def load_of(load: Load) -> beam.Load:
        start, end = index[load.positions[0].si], index[load.positions[-1].si]
        if load.kind == "function":
            whole = piece_of(load.values[0].formula, lambda part: number(Value(evaluate(part), RATIO, part)))
            return beam.LineLoad(start, end, whole.shifted(stations[start]))
        first, last = number(load.values[0]), number(load.values[-1])
        match load.kind:
            case "point":
                return beam.PointLoad(start, first)
            case "moment":
                return beam.Couple(start, first)
        rise = (last - first) / (stations[end] - stations[start])
        return beam.LineLoad(start, end, Piece((first, rise) if rise else (first,)))

    supports = (
        beam.Support(
            support.name,
            support.kind,
            index[support.at.si],
            number(support.settlement or ORIGIN),
            optional(support.stiffness),
            optional(support.rotational_stiffness),
        )
        for support in case.supports
    )
    return beam.Beam(
        stations,
        tuple(rigidity(*ends) for ends in pairwise(positions)),
        tuple(supports),
        tuple(sorted(index[hinge.si] for hinge in case.hinges)),
        tuple(map(load_of, case.loads)),
    )
