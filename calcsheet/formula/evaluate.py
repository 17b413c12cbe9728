"""The value of a formula, in SI: exact where it is rational, else to far more digits than are printed."""

from __future__ import annotations

from collections.abc import Mapping
from fractions import Fraction
from functools import lru_cache
from math import isqrt, prod
from typing import Any

from calcsheet.formula.tree import (
    Applied,
    Bracket,
    Call,
    Expr,
    Figure,
    Integral,
    Negative,
    Number,
    Power,
    Product,
    Quotient,
    Sum,
    Symbol,
)

_DIGITS = 40


class NoValue(Exception):
    """The formula holds something that stands for no number."""


def evaluate(expr: Expr, given: Mapping[str, Fraction] | None = None) -> Fraction:
    """`given` overrides the values that symbols carry. Impossible arithmetic is an ArithmeticError."""

    def value(node: Expr) -> Fraction:
        match node:
            case Number():
                return node.value * node.unit.factor
            case Figure():
                return node.value
            case Symbol() if given and node.name in given:
                return given[node.name]
            case Symbol(value=Fraction() as known):
                return known
            case Sum():
                return sum(map(value, node.terms), Fraction(0))
            case Negative():
                return -value(node.operand)
            case Product():
                return prod(map(value, node.factors), start=Fraction(1))
            case Quotient():
                return value(node.above) / value(node.below)
            case Power():
                return _power(value(node.base), value(node.exponent))
            case Call():
                return call(node.name, [value(argument) for argument in node.arguments])
            case Bracket():
                inside = value(node.inside)
                return inside**node.power if inside >= 0 and node.power >= 0 else Fraction(0)
            case Applied() if node.curve:
                return node.curve(value(node.argument))
            case Integral() if node.limits:
                return _integral(node, value(node.limits[0]), value(node.limits[1]), given or {})
        raise NoValue

    return value(expr)


def _power(base: Fraction, exponent: Fraction) -> Fraction:
    if exponent.denominator == 1:
        return base**exponent.numerator
    if base < 0:
        raise ArithmeticError("a negative number has no root")
    root = Fraction(isqrt(base.numerator), isqrt(base.denominator))
    if base == 0 or (exponent.denominator == 2 and root**2 == base):
        return root**exponent.numerator
    return _approximate("power", base, exponent)


def call(name: str, arguments: list[Fraction]) -> Fraction:
    first = arguments[0]
    match name:
        case "abs":
            return abs(first)
        case "min":
            return min(arguments)
        case "max":
            return max(arguments)
        case "sqrt":
            return _power(first, Fraction(1, 2))
        case "tan":
            return call("sin", arguments) / call("cos", arguments)
        case "sin" | "cos":
            # Rounded to a fixed place, so that sin π is 0 and cos 60° is ½.
            return round(_approximate(name, first), _DIGITS)
        case "log" if first <= 0:
            raise ArithmeticError("only a positive number has a logarithm")
        case "exp" if abs(first) > 200:
            raise OverflowError("the exponential is out of range")
    return _approximate(name, first)


@lru_cache(maxsize=4096)
def _approximate(name: str, *arguments: Fraction) -> Fraction:
    import mpmath

    with mpmath.workdps(2 * _DIGITS):
        result = getattr(mpmath, name)(*(mpmath.mpf(each.numerator) / each.denominator for each in arguments))
        return Fraction(mpmath.nstr(result, _DIGITS + 5))


def _integral(node: Integral, start: Fraction, end: Fraction, given: Mapping[str, Fraction]) -> Fraction:
    import mpmath

    def integrand(share: Any) -> float:
        at = start + (end - start) * Fraction(float(share))
        return float(evaluate(node.integrand, {**given, node.variable.name: at}))

    size = max(abs(integrand(share)) for share in (0.11, 0.37, 0.83)) or 1.0
    mean = mpmath.quad(lambda share: integrand(share) / size, [0, 1], method="gauss-legendre")
    return (end - start) * Fraction(float(mean) * size)
