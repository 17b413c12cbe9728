"""An exact answer to "does this curve pass that level?", for when its peak is too close to call."""

from __future__ import annotations

from fractions import Fraction

import sympy

from calcsheet.beam.curves import Curve, Piece

_TOO_CLOSE = Fraction(1, 10**8)


def exceeds(curve: Curve, peak: Fraction, level: Fraction) -> bool:
    """`peak` is the curve's value at its highest place, which may be an irrational one, found closely."""
    if peak > level or peak < level * (1 - _TOO_CLOSE):
        return peak > level
    return any(
        _rises_above_zero(piece - Piece((level,)), curve.length(stretch))
        for stretch, piece in enumerate(curve.pieces)
    )


def _rises_above_zero(piece: Piece, length: Fraction) -> bool:
    if not piece:
        return False
    polynomial = sympy.Poly(piece.coefficients[::-1], sympy.Dummy(), domain=sympy.QQ)
    end = sympy.Rational(length)
    for factor, multiplicity in polynomial.sqf_list()[1]:
        at_ends = sum(not factor.eval(place) for place in (0, end))
        if multiplicity % 2 and factor.count_roots(0, end) > at_ends:
            return True
    # It never changes sign, and cannot be zero at this many places.
    places = len(piece.coefficients) + 1
    return any(piece(length * n / places) > 0 for n in range(places + 1))
