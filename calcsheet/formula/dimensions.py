"""The dimension of a formula, and whether its parts make sense together."""

from __future__ import annotations

from fractions import Fraction
from functools import reduce
from operator import mul

from calcsheet.formula import units
from calcsheet.formula.errors import FormulaError
from calcsheet.formula.evaluate import evaluate
from calcsheet.formula.numbers import MOST_DEGREE
from calcsheet.formula.spellings import angle_power
from calcsheet.formula.tree import (
    PI,
    Call,
    Expr,
    Figure,
    Negative,
    Number,
    Power,
    Product,
    Quotient,
    Sum,
    Symbol,
    walk,
)
from calcsheet.formula.units import ANGLE, Dimension, superscript

PLAIN = Dimension()
_ROLES = [role for role in vars(units).values() if isinstance(role, units.Role)]
_NOUNS = {role.dimension: role.noun for role in reversed(_ROLES)}
_NOUNS |= {Dimension(0, 0, 1): "a mass", Dimension(0, -1, 1): "a mass per length"}


def noun_of(dimension: Dimension) -> str:
    """Such as "a force per length"."""
    powers = ((name, power) for name, power in vars(dimension).items() if power)
    spelt = " × ".join(name + ("" if power == 1 else superscript(power)) for name, power in powers)
    return _NOUNS.get(dimension, spelt)


def dimension_of(expr: Expr) -> Dimension:
    """A FormulaError if unlike things are added, or a power or function is given what it cannot take."""
    match expr:
        case Number() | Figure():
            return expr.unit.dimension
        case Symbol():
            return expr.role.dimension
        case Negative():
            return dimension_of(expr.operand)
        case Sum((first, *rest)):
            dimension = dimension_of(first)
            for term in rest:
                if (other := dimension_of(term)) != dimension:
                    raise FormulaError(f"This adds {noun_of(other)} to {noun_of(dimension)}.", term.span)
            return dimension
        case Product():
            return reduce(mul, map(dimension_of, expr.factors))
        case Quotient():
            return dimension_of(expr.above) / dimension_of(expr.below)
        case Power():
            return dimension_of(expr.base) ** _exponent(expr)
        case Call("sqrt", (inside,)):
            return dimension_of(inside) ** Fraction(1, 2)
        case Call(name, (inside,)):
            if (found := dimension_of(inside)) != PLAIN:
                raise FormulaError(f"{name} cannot be taken of {noun_of(found)}.", inside.span)
            if name != "exp":
                _require_angle(inside)
            return PLAIN
    raise TypeError(f"no dimension for {expr!r}")


def degree_of(expr: Expr, raised: Fraction | int = 1) -> Fraction | int:
    """The total degree in the symbols. A FormulaError past the limit, before anything is worked out."""
    degree: Fraction | int = 0
    match expr:
        case Symbol():
            degree = int(expr != PI)
        case Negative():
            degree = degree_of(expr.operand, raised)
        case Sum(parts) | Call(_, parts):
            degree = max(degree_of(part, raised) for part in parts)
        case Quotient():
            degree = max(degree_of(expr.above, raised), degree_of(expr.below, raised))
        case Product():
            degree = sum(degree_of(factor, raised) for factor in expr.factors)
        case Power():
            power = abs(_exponent(expr))
            if raised * power > MOST_DEGREE:
                raise FormulaError(f"This power is above the limit of {MOST_DEGREE}.", expr.span)
            degree = degree_of(expr.base, raised * max(power, Fraction(1))) * power
    if degree > MOST_DEGREE:
        raise FormulaError(f"The total degree is above the limit of {MOST_DEGREE}.", expr.span)
    return degree


def _exponent(power: Power) -> Fraction:
    for node in walk(power.exponent):
        if isinstance(node, Symbol | Power | Call) or (isinstance(node, Number) and node.unit.label):
            raise FormulaError("A power must be a plain number or a fraction.", node.span)
    return evaluate(power.exponent)


def _require_angle(angle: Expr) -> None:
    """cos(40) could be in degrees or radians. With π in it, or as a ratio such as x/L, it is in radians."""

    def tells(node: Expr) -> bool:
        if isinstance(node, Symbol):
            return node == PI or node.role is ANGLE or node.role.dimension != PLAIN
        return isinstance(node, Number) and (angle_power(node.unit) != 0 or node.unit.dimension != PLAIN)

    for term in angle.terms if isinstance(angle, Sum) else (angle,):
        if not any(map(tells, walk(term))):
            raise FormulaError("An angle needs its unit, deg or rad, as in cos(40 deg).", term.span)
