"""Piecewise curves, each piece in its own coordinate from its left end."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from dataclasses import dataclass
from fractions import Fraction
from itertools import zip_longest
from typing import Any, TypeAlias

Scalar: TypeAlias = Any
"""A Fraction, or an element of a sympy field of rational functions. Both mix with int."""


@dataclass(frozen=True)
class Piece:
    coefficients: tuple[Scalar, ...] = ()
    """Of a polynomial, lowest power first."""

    def __call__(self, t: Scalar) -> Scalar:
        if not self.coefficients or not t:
            return self.coefficients[0] if self.coefficients else t * 0
        value = self.coefficients[-1]
        for coefficient in self.coefficients[-2::-1]:
            value = value * t + coefficient
        return value

    def __add__(self, other: Piece) -> Piece:
        sums = [a + b for a, b in zip_longest(self.coefficients, other.coefficients, fillvalue=0)]
        while sums and not sums[-1]:
            sums.pop()
        return Piece(tuple(sums))

    def __sub__(self, other: Piece) -> Piece:
        return self + other * -1

    def __mul__(self, factor: Scalar) -> Piece:
        return Piece(tuple(coefficient * factor for coefficient in self.coefficients))

    def __bool__(self) -> bool:
        return any(self.coefficients)

    def derivative(self) -> Piece:
        return Piece(tuple(c * n for n, c in enumerate(self.coefficients) if n))

    def integral(self, start: Scalar) -> Piece:
        """The integral that has the value `start` at the left end."""
        return Piece((start, *(c / (n + 1) for n, c in enumerate(self.coefficients))))

    def shifted(self, distance: Scalar) -> Piece:
        """The same curve, measured from `distance` further along."""
        moved = list(self.coefficients)
        for done in range(len(moved) - 1 if distance else 0):
            for n in range(len(moved) - 2, done - 1, -1):
                moved[n] = moved[n] + moved[n + 1] * distance
        return Piece(tuple(moved))


@dataclass(frozen=True)
class Curve:
    stations: tuple[Scalar, ...]
    pieces: tuple[Piece, ...]

    def length(self, stretch: int) -> Scalar:
        return self.stations[stretch + 1] - self.stations[stretch]

    def before(self, station: int) -> Scalar:
        """Just left of a station; at the left end, the value on the beam."""
        return self.pieces[station - 1](self.length(station - 1)) if station else self.after(0)

    def after(self, station: int) -> Scalar:
        """Just right of a station; at the right end, the value on the beam."""
        if station == len(self.pieces):
            return self.before(station)
        return self.pieces[station](self.stations[station] * 0)

    def between(self, start: int, end: int) -> Curve:
        return Curve(self.stations[start : end + 1], self.pieces[start:end])

    def derivative(self) -> Curve:
        return Curve(self.stations, tuple(piece.derivative() for piece in self.pieces))

    def __mul__(self, factor: Scalar) -> Curve:
        return Curve(self.stations, tuple(piece * factor for piece in self.pieces))

    def sides(self, x: Fraction) -> tuple[Fraction, Fraction]:
        """The values just left and just right of x, on a curve in numbers."""
        return self._on(bisect_left(self.stations, x) - 1, x), self(x)

    def __call__(self, x: Fraction) -> Fraction:
        """The value at x, or just right of it at a jump."""
        return self._on(bisect_right(self.stations, x) - 1, x)

    def _on(self, stretch: int, x: Fraction) -> Fraction:
        stretch = min(max(stretch, 0), len(self.pieces) - 1)
        return Fraction(self.pieces[stretch](x - self.stations[stretch]))
