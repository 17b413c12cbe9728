"""Bounds on a curve that need no root finder: a polynomial lies within its Bernstein coefficients."""

from __future__ import annotations

from fractions import Fraction
from itertools import pairwise
from math import comb

from calcsheet.beam.curves import Curve, Piece

_DEEPEST = 60


def stays_between(curve: Curve, low: float, high: float) -> bool:
    """True only if the whole curve is shown to lie between the two."""
    return all(
        _within(_bernstein(piece, curve.length(stretch)), low, high, _DEEPEST)
        for stretch, piece in enumerate(curve.pieces)
    )


def _bernstein(piece: Piece, length: Fraction) -> list[float]:
    degree = len(piece.coefficients) - 1
    # At a high degree the change of basis cancels too heavily for floating point.
    number = float if degree <= 6 else Fraction
    size = number(length)
    row = [number(c) * size**n / comb(degree, n) for n, c in enumerate(piece.coefficients)]
    points = []
    while row:
        points.append(float(row[0]))
        row = [a + b for a, b in pairwise(row)]
    return points or [0.0]


def _within(points: list[float], low: float, high: float, depth: int) -> bool:
    if low <= min(points) and max(points) <= high:
        return True
    if not depth or not (low <= points[0] <= high and low <= points[-1] <= high):
        return False
    left, right = [], []
    while points:
        left.append(points[0])
        right.append(points[-1])
        points = [(a + b) / 2 for a, b in pairwise(points)]
    return _within(left, low, high, depth - 1) and _within(right, low, high, depth - 1)
