"""A place that was found in numbers, found again in symbols."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from fractions import Fraction

import sympy

from calcsheet.beam.curves import Curve
from calcsheet.beam.extremes import Extreme, crossings, extremes
from calcsheet.formula.algebra import Algebraic
from calcsheet.formula.units import LENGTH
from calcsheet.working.notation import Notation, algebraic, in_x
from calcsheet.working.tidy import x

_DIGITS = 30
_CLOSE = 1e-9


@dataclass(frozen=True)
class ClosedForm:
    """In radicals where that is possible, else with a decimal coefficient."""

    at: Algebraic
    value: Algebraic


def extreme_form(curve: Curve, which: str, notation: Notation) -> ClosedForm | None:
    """Of a curve's max, min or largest. None if it has no closed form, or its place depends on open symbols."""

    def peak_of(trial: Notation) -> Extreme:
        peak: Extreme = getattr(extremes(trial.valued(curve)), which)
        return peak

    peak = peak_of(notation)
    function = in_x(curve, peak.stretch)
    if peak.turning:
        at, factor = closed_root(function.diff(x), x, peak.at, notation)
        if at is None:
            return None
        if factor is not None:
            function = sympy.rem(function, factor, x)
    else:
        ends = curve.stations[peak.stretch : peak.stretch + 2]
        at = algebraic(min(ends, key=lambda end: abs(notation.value(end) - peak.at)))
    form = ClosedForm(
        at, sympy.expand(function.xreplace({x: at})) if peak.turning else function.xreplace({x: at})
    )
    return (
        form if _holds_throughout(form.value, lambda trial: [peak_of(trial).value], 0, 1, notation) else None
    )


def crossing_forms(curve: Curve, notation: Notation) -> list[Algebraic | None]:
    """Where the curve changes sign, from the left; None for a place with no one closed form."""

    def places(trial: Notation) -> list[Fraction]:
        return [place.at for place in crossings(trial.valued(curve))]

    found = crossings(notation.valued(curve))
    forms = [
        closed_root(in_x(curve, place.stretch), x, place.at, notation)[0]
        if place.turning
        else algebraic(curve.stations[place.stretch])
        for place in found
    ]
    if not found and any(map(places, notation.at_trials())):
        return [None]
    return [
        form if form is not None and _holds_throughout(form, places, i, len(found), notation) else None
        for i, form in enumerate(forms)
    ]


def _holds_throughout(
    form: Algebraic, truth: Callable[[Notation], list[Fraction]], index: int, count: int, notation: Notation
) -> bool:
    """At every trial value of the symbols that have none of their own."""
    for trial in notation.at_trials():
        expected = truth(trial)
        if len(expected) != count or not _near(number_of(form, trial), expected[index]):
            return False
    return True


def number_of(expression: Algebraic, notation: Notation) -> complex:
    value = expression.xreplace(notation.numbers).evalf(_DIGITS, chop=False)
    return complex(value) if value.is_finite else complex("nan")


def _near(found: complex, expected: Fraction) -> bool:
    return abs(found - float(expected)) <= _CLOSE * abs(float(expected)) + 1e-25


def closed_root(
    zero: Algebraic, unknown: Algebraic, root: Fraction, notation: Notation
) -> tuple[Algebraic | None, Algebraic | None]:
    """The formula of the root that has this value, and the polynomial whose exact root it is, if any."""
    above = sympy.fraction(sympy.together(zero))[0]
    hidden = {atom: sympy.Dummy() for atom in above.atoms(sympy.Function)}
    shown = {dummy: atom for atom, dummy in hidden.items()}
    factors = [f.xreplace(shown) for f in sympy.Mul.make_args(sympy.factor(above.xreplace(hidden)))]
    bases = [
        factor.base if factor.is_Pow and factor.exp.is_Integer else factor
        for factor in factors
        if factor.has(unknown)
    ]
    for factor in (base for base in bases if base.is_polynomial(unknown)):
        for candidate in _radicals(factor, unknown):
            if _near(number_of(candidate, notation), root):
                return candidate, factor if zero.is_polynomial(unknown) else None
    return next((form for base in bases for form in _multiples(base, unknown, root, notation)), None), None


def _radicals(factor: Algebraic, unknown: Algebraic) -> list[Algebraic]:
    """The roots of a quadratic, or a quadratic in a quadratic. Cardano's would be of no use to a reader."""
    others = factor.free_symbols - {unknown}
    scale = next(iter(others)) if len(others) == 1 and factor.is_polynomial(*others) else None
    if scale is not None and not sympy.Poly(factor, unknown, scale).is_homogeneous:
        scale = None
    polynomial = sympy.Poly(factor if scale is None else factor.xreplace({scale: 1}), unknown)
    degree = polynomial.degree()
    if degree <= 2 or (degree == 4 and len(polynomial.to_field().decompose()) > 1):
        return [root * (scale or 1) for root in sympy.roots(polynomial)]
    return []


def _multiples(
    zero: Algebraic, unknown: Algebraic, root: Fraction, notation: Notation
) -> Iterator[Algebraic]:
    """The root as a number times one length, if it stays a root whatever the other symbols are."""
    lengths = [
        s
        for s in notation.symbols
        if s in zero.free_symbols - {unknown} and notation.dimension(s) == LENGTH.dimension
    ]
    is_length = unknown == x or notation.dimension(unknown) == LENGTH.dimension
    other = {
        s: value * sympy.Rational(1009 + 17 * n * n, 1000)
        for n, (s, value) in enumerate(notation.numbers.items())
    }
    for scale in lengths if is_length else [sympy.S.One]:
        share = root / Fraction(str(notation.numbers.get(scale, 1)))
        simple = share.limit_denominator(100)
        exact = abs(simple - share) < 1e-13
        form = scale * (sympy.Rational(simple) if exact else sympy.Float(sympy.Rational(share), 15))
        terms = [
            term.xreplace({unknown: form}).xreplace(other).evalf(_DIGITS)
            for term in sympy.Add.make_args(sympy.expand(zero))
        ]
        beside = zero.xreplace({unknown: form * 1.01}).xreplace(other).evalf(_DIGITS)
        if abs(sum(terms)) <= 1e-10 * max(abs(beside), max(map(abs, terms)) / 100):
            yield form


def in_decimals(expression: Algebraic) -> Algebraic:
    """Each coefficient with a surd in it as a decimal. Rational ones, and multiples of π, stay exact."""
    if not expression.free_symbols or not any(
        p.is_number and not p.exp.is_Integer for p in expression.atoms(sympy.Pow)
    ):
        return expression
    shares = sympy.expand(expression).as_coefficients_dict(*expression.free_symbols)
    return sympy.Add(*(part * (c if c.is_Rational else c.evalf(_DIGITS)) for part, c in shares.items()))


def is_short(expression: Algebraic) -> bool:
    """Worth printing as it is, beside its decimal."""
    small = all(abs(number.p) < 1000 for number in expression.atoms(sympy.Rational))
    return bool(small and sympy.count_ops(expression) <= 12)
