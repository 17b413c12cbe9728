"""Writes a solution's terms and curves as formulas, along one axis."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from math import factorial

import sympy

from calcsheet.beam.curves import Curve, Piece, Scalar
from calcsheet.beam.model import Beam, Response
from calcsheet.formula.steps import Line, equal
from calcsheet.formula.tree import Applied, Bracket, Expr, Symbol, total
from calcsheet.formula.units import (
    ANGLE,
    DEFLECTION,
    FORCE,
    LENGTH,
    MOMENT,
    RIGIDITY,
    Dimension,
    Role,
    role_for,
)
from calcsheet.working.engine import Solution
from calcsheet.working.linear import Linear
from calcsheet.working.notation import Notation, algebraic
from calcsheet.working.terms import Term, Unknown, gathered, with_values
from calcsheet.working.tidy import Algebraic, X, x


@dataclass(frozen=True)
class Level:
    """One rung of the ladder from load to deflection, as it stands on the left of an equation."""

    curve: str
    function: Symbol
    primes: int
    role: Role
    times_rigidity: bool


SHEAR = Level("shear", Symbol("V", FORCE), 0, FORCE, False)
BENDING = Level("moment", Symbol("M", MOMENT), 0, MOMENT, False)
CURVATURE = Level("curvature", Symbol("v"), 2, MOMENT, True)
SLOPE = Level("slope", Symbol("v", ANGLE), 1, RIGIDITY, True)
SHAPE = Level("deflection", Symbol("v", DEFLECTION), 0, role_for(Dimension(1, 3)), True)

_UNKNOWN_ROLES = {
    "force": FORCE,
    "couple": MOMENT,
    "slope": SLOPE.role,
    "kink": SLOPE.role,
    "deflection": SHAPE.role,
}
_MOST_PROBES = 5


@dataclass(frozen=True)
class Writer:
    solution: Solution
    notation: Notation
    proved: Response
    """The same response in numbers, against which every line is tested."""
    start: int = 0
    end: int | None = None
    variable: Symbol = X
    """The distance from `start`."""

    @property
    def beam(self) -> Beam:
        return self.solution.beam

    @property
    def last(self) -> int:
        return self.beam.last if self.end is None else self.end

    def along(self, start: int, end: int, variable: Symbol) -> Writer:
        return replace(self, start=start, end=end, variable=variable)

    @cached_property
    def rigidity(self) -> Symbol:
        name = "EI" if len(set(self.beam.rigidity)) == 1 else "EI_1"
        return Symbol(name, RIGIDITY, self.notation.value(self.beam.rigidity[0]))

    def unknown(self, unknown: Unknown) -> Symbol:
        return Symbol(
            unknown.name, _UNKNOWN_ROLES[unknown.kind], self.notation.value(self.solution.values[unknown])
        )

    def solved(self, terms: Iterable[Term], known: Mapping[Unknown, Scalar] | None = None) -> list[Term]:
        """With the unknowns found so far put in; by default, all. A step in EI leaves like terms to gather."""
        put_in = with_values(terms, self.solution.values if known is None else known)
        return gathered(put_in) if len(set(self.beam.rigidity)) > 1 else put_in

    def distance(self, station: int) -> Scalar:
        return self.beam.stations[station] - self.beam.stations[self.start]

    def position(self, station: int) -> Expr:
        """For inside a formula."""
        return (
            self.notation.term(self.distance(station), LENGTH.dimension)
            if station != self.start
            else total([])
        )

    def place(self, station: int) -> Line:
        """For inside a sentence: x = 2 m."""
        return equal(self.variable, self.notation.quantity(self.distance(station), LENGTH))

    def curve(self, level: Level) -> Curve:
        whole = self.proved.slope.derivative() if level is CURVATURE else self.proved.curves[level.curve]
        return whole.between(self.start, self.last)

    def function(self, level: Level, at: Expr | None = None) -> Applied:
        curve = self.curve(level)
        return Applied(
            level.function, at or self.variable, level.primes, lambda t: curve(curve.stations[0] + t)
        )

    def left_side(self, level: Level, at: Expr | None = None) -> Expr:
        return self.rigidity * self.function(level, at) if level.times_rigidity else self.function(level, at)

    def holding(self, *links: Expr, at: Fraction | None = None) -> Line:
        """An equation that holds all along the axis, or at one place on the beam."""
        stations = self.proved.shear.stations[self.start : self.last + 1]
        stretches = range(len(stations) - 2, -1, -(1 + len(stations) // _MOST_PROBES))
        inside = [
            stations[i] + (stations[i + 1] - stations[i]) * share
            for i in stretches
            for share in (Fraction(3, 7), Fraction(19, 21))
        ]
        over = tuple(place - stations[0] for place in (inside if at is None else [at]))
        return equal(*links, over=over, variable=self.variable.name)

    def sum(self, terms: Iterable[Term], level: Level) -> Expr:
        """A term that starts at the origin needs no bracket, and one at the far end never acts."""
        written = []
        for term in terms:
            if term.station < self.last and term.power >= 0:
                if term.station == self.start:
                    times = self.variable**term.power if term.power else None
                else:
                    times = Bracket(self.variable - self.position(term.station), term.power)
                written.append(self._term(term, level, term.size, times))
        return total(written)

    def sum_at(self, terms: Iterable[Term], level: Level, stretch: int, at: Scalar) -> Expr:
        """The sum with a position in a stretch put in. In symbols each term is simplified as it is written."""
        written = []
        for term in terms:
            reach = at - self.beam.stations[term.station]
            if term.station > stretch or term.power < 0 or (term.power and not reach):
                continue
            if not term.power:
                written.append(self._term(term, level, term.size, None))
            elif self.notation.symbols:
                written.append(self._term(term, level, term.size * reach**term.power, None))
            else:
                written.append(
                    self._term(
                        term, level, term.size, self.notation.expr(reach, LENGTH.dimension) ** term.power
                    )
                )
        return total(written)

    def _term(self, term: Term, level: Level, size: Scalar, times: Expr | None) -> Expr:
        of = self.unknown(term.unknown) if term.unknown else None
        dimension = (
            level.role.dimension / LENGTH.dimension**term.power / (of.role.dimension if of else Dimension())
        )
        return self.notation.term(size, dimension, of=of, times=times, over=factorial(term.power))

    def unknowns_side(self, linear: Linear, role: Role, digits: int = 4) -> Expr:
        symbols = ((self.unknown(unknown), c) for unknown, c in linear.coefficients.items())
        return total(
            self.notation.term(c, role.dimension / of.role.dimension, of=of, digits=digits)
            for of, c in symbols
        )

    def polynomial(self, piece: Piece, stretch: int, role: Role) -> Expr:
        """One stretch of a curve, multiplied out in the axis's variable."""
        about_origin = piece.shifted(-self.distance(stretch))
        return total(
            self.notation.term(c, role.dimension / LENGTH.dimension**n, times=self.variable**n if n else None)
            for n, c in enumerate(about_origin.coefficients)
            if c
        )


def in_x(curve: Curve, stretch: int) -> Algebraic:
    """One stretch of a curve as a sympy expression in x."""
    about_origin = curve.pieces[stretch].shifted(-curve.stations[stretch])
    return sympy.Add(*(algebraic(c) * x**n for n, c in enumerate(about_origin.coefficients)))
