"""True extremes of a curve in numbers: each stretch's ends and the roots of its derivative. Never sampled.

Roots are found in floating point, and the curve is then evaluated there exactly. It is flat at a root, so
an error of 1e-16 in the place is one of about 1e-32 in the value.
"""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise

from calcsheet.beam.curves import Curve, Piece

_NOISE = 1e-14
_TIE = Fraction(1, 10**18)


@dataclass(frozen=True)
class Extreme:
    at: Fraction
    value: Fraction
    stretch: int
    turning: bool
    """At a root of the derivative inside the stretch, not at one of its ends."""


@dataclass(frozen=True)
class Extremes:
    max: Extreme
    min: Extreme

    @property
    def largest(self) -> Extreme:
        """In size, whatever its sign."""
        return self.max if self.max.value >= -self.min.value else self.min


def extremes(curve: Curve) -> Extremes:
    """The signed maximum and minimum; of equal ones, the leftmost."""
    rough: list[tuple[float, int, float]] = []
    scale = 0.0
    for stretch, piece in enumerate(curve.pieces):
        shape = _over_unit_length(piece, curve.length(stretch))
        scale = max(scale, sum(map(abs, shape)))
        rough += [(_value(shape, share), stretch, share) for share in (0.0, *_roots(_slope(shape)), 1.0)]

    def best(sign: int) -> Extreme:
        floor = max(sign * value for value, _, _ in rough) - 1e-11 * scale
        close = [_exact(curve, stretch, share) for value, stretch, share in rough if sign * value >= floor]
        top = max(sign * each.value for each in close)
        return next(each for each in close if top - sign * each.value <= _TIE * abs(top))

    return Extremes(best(1), best(-1))


def turning_points(curve: Curve) -> list[Extreme]:
    """Every place inside a stretch where the derivative is zero."""
    return [
        _exact(curve, stretch, share)
        for stretch, piece in enumerate(curve.pieces)
        for share in _roots(_slope(_over_unit_length(piece, curve.length(stretch))))
    ]


def _exact(curve: Curve, stretch: int, share: float) -> Extreme:
    piece, length = curve.pieces[stretch], curve.length(stretch)
    t = Fraction(share) * length
    turning = 0 < share < 1
    if turning:
        simple = Fraction(share).limit_denominator(10_000)
        if abs(simple - share) < 1e-9 and not piece.derivative()(simple * length):
            t = simple * length
    return Extreme(curve.stations[stretch] + t, Fraction(piece(t)), stretch, turning)


def _over_unit_length(piece: Piece, length: Fraction) -> list[float]:
    size = float(length)
    return [float(coefficient) * size**n for n, coefficient in enumerate(piece.coefficients)]


def _slope(shape: list[float]) -> list[float]:
    return [n * coefficient for n, coefficient in enumerate(shape) if n]


def _value(shape: list[float], share: float) -> float:
    value = 0.0
    for coefficient in reversed(shape):
        value = value * share + coefficient
    return value


def _roots(shape: list[float]) -> list[float]:
    """Roots strictly between 0 and 1. A polynomial is monotonic between the roots of its derivative."""
    size = sum(map(abs, shape))
    if len(shape) < 2 or 2 * abs(shape[0]) > size * (1 + 1e-9) or not size:
        return []
    slope = _slope(shape)
    places = [0.0, *_roots(slope), 1.0]
    values = [value if abs(value := _value(shape, share)) > _NOISE * size else 0.0 for share in places]
    roots = []
    for (low, at_low), (high, at_high) in pairwise(zip(places, values, strict=True)):
        if at_low < 0 < at_high or at_high < 0 < at_low:
            roots.append(_root_between(shape, slope, low, high, rising=at_high > 0))
        elif not at_high and high < 1:
            roots.append(high)
    return roots


def _root_between(shape: list[float], slope: list[float], low: float, high: float, *, rising: bool) -> float:
    """Newton's method, with bisection whenever it would leave the bracket."""
    share = (low + high) / 2
    for _ in range(200):
        value, gradient = _value(shape, share), _value(slope, share)
        low, high = (low, share) if (value > 0) == rising else (share, high)
        step = share - value / gradient if gradient else low
        if not value or step == share or high - low < 1e-16 * high:
            break
        share = step if low < step < high else (low + high) / 2
    return share
