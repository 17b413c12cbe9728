"""An extreme that was found in numbers, found again in symbols."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction

import sympy

from calcsheet.beam.curves import Curve
from calcsheet.beam.extremes import Extreme
from calcsheet.working.notation import Notation, algebraic
from calcsheet.working.tidy import Algebraic, x
from calcsheet.working.writer import in_x

_DIGITS = 30


@dataclass(frozen=True)
class ClosedForm:
    """In radicals where that is possible, else with a decimal coefficient."""

    at: Algebraic
    value: Algebraic


def closed_form(curve: Curve, peak: Extreme, notation: Notation) -> ClosedForm | None:
    """None where the place is a root of a cubic or worse whose coefficients mix the symbols."""
    function = in_x(curve, peak.stretch)
    if not peak.turning:
        ends = curve.stations[peak.stretch : peak.stretch + 2]
        at = algebraic(ends[notation.value(ends[0]) != peak.at])
        return ClosedForm(at, function.xreplace({x: at}))
    values = {letter: sympy.Rational(symbol.value) for letter, symbol in notation.symbols.items()}

    def miss(place: Algebraic) -> float:
        return abs(complex(place.xreplace(values).evalf(_DIGITS)) / float(peak.at) - 1)

    above = sympy.fraction(sympy.together(function.diff(x)))[0]
    factors = [factor for factor, _ in sympy.factor_list(above)[1] if factor.has(x)]
    for factor in sorted(factors, key=lambda each: sympy.degree(each, x)):
        for root in _roots(factor):
            if miss(root) < 1e-9:
                if not root.has(sympy.Float):
                    function = sympy.rem(function, factor, x)
                return ClosedForm(root, sympy.expand(function.xreplace({x: root})))
    return None


def _roots(factor: Algebraic) -> list[Algebraic]:
    """Of an irreducible polynomial in x. With one other symbol, that is a length, and x is a multiple of it."""
    others = factor.free_symbols - {x}
    scale = others.pop() if len(others) == 1 else sympy.S.One
    polynomial = sympy.Poly(factor.xreplace({scale: 1}) if scale != 1 else factor, x)
    if all(part.degree() <= 2 for part in polynomial.decompose()) and polynomial.degree() <= 4:
        return [root * scale for root in sympy.roots(polynomial)]
    if polynomial.free_symbols <= {x}:
        return [root * scale for root in polynomial.nroots(_DIGITS, maxsteps=200) if root.is_real]
    return []


def in_decimals(expression: Algebraic) -> Algebraic:
    """Each irrational coefficient as a decimal; rational ones stay exact."""
    shares = sympy.expand(expression).as_coefficients_dict(*expression.free_symbols)
    return sympy.Add(*(part * (c if c.is_Rational else c.evalf(_DIGITS)) for part, c in shares.items()))


def is_short(expression: Algebraic) -> bool:
    """Worth printing as it is, beside its decimal."""
    numbers = (number.p for number in expression.atoms(sympy.Rational))
    return bool(sympy.count_ops(expression) <= 12 and all(abs(Fraction(p)) < 1000 for p in numbers))
