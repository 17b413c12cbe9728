"""How the engine's scalars are written: as plain numbers in stated units, or as formulas in symbols."""

from __future__ import annotations

from dataclasses import dataclass, field
from fractions import Fraction

import sympy

from calcsheet.beam.curves import Curve, Piece, Scalar
from calcsheet.beam.model import Reaction, Response
from calcsheet.formula.evaluate import evaluate
from calcsheet.formula.steps import figure
from calcsheet.formula.tree import (
    ZERO,
    Expr,
    Figure,
    Negative,
    Number,
    Product,
    Quotient,
    Sum,
    product,
    substituted,
    total,
    walk,
)
from calcsheet.formula.units import DEFLECTION, Dimension, Role, Units
from calcsheet.working.tidy import Algebraic, Symbols, as_written, tidy

_ONE = Number(Fraction(1))


@dataclass(frozen=True)
class Notation:
    units: Units
    symbols: Symbols = field(default_factory=dict)
    """Empty for a working in numbers."""

    def value(self, scalar: Scalar) -> Fraction:
        if isinstance(scalar, Fraction | int):
            return Fraction(scalar)
        return evaluate(as_written(algebraic(scalar), self.symbols))

    def valued(self, curve: Curve) -> Curve:
        pieces = (Piece(tuple(map(self.value, piece.coefficients))) for piece in curve.pieces)
        return Curve(tuple(map(self.value, curve.stations)), tuple(pieces))

    def in_numbers(self, response: Response) -> Response:
        reactions = (Reaction(self.value(each.force), self.value(each.couple)) for each in response.reactions)
        return Response(tuple(reactions), *map(self.valued, response.curves.values()))

    def expr(self, scalar: Scalar, dimension: Dimension, digits: int = 4) -> Expr:
        """With its sign in front, so that it reads as a term of a sum."""
        if not scalar:
            return ZERO
        if not isinstance(scalar, Fraction | int):
            return tidy(algebraic(scalar), self.symbols)
        size = Figure(abs(Fraction(scalar)), self.units.coarse.unit(dimension), digits, bare=True)
        return size if scalar > 0 else -size

    def quantity(self, scalar: Scalar, role: Role) -> Expr:
        """To stand alone in a sentence or a label: a formula, or a number with its unit."""
        if not isinstance(scalar, Fraction | int):
            return self.expr(scalar, role.dimension)
        return Product((figure(Fraction(scalar), role, self.units),))

    def term(
        self,
        size: Scalar,
        dimension: Dimension,
        *,
        of: Expr | None = None,
        times: Expr | None = None,
        over: int = 1,
        digits: int = 4,
    ) -> Expr:
        """size × of × times / over, as one fraction. In numbers the divisor stays in view.

        A figure is always wrapped, so that it prints as an operand and not as a result: 12, not 12.00.
        """
        if self.symbols:
            size, over = size / over if over > 1 else size, 1
        written = self.expr(size, dimension, digits)
        if isinstance(written, Sum) and all(isinstance(term, Negative) for term in written.terms):
            written = -total(-term for term in written.terms)
        negative, body = (True, written.operand) if isinstance(written, Negative) else (False, written)
        above, below = (body.above, [body.below]) if isinstance(body, Quotient) else (body, [])
        factors = list(above.factors) if isinstance(above, Product) else [above]
        if of and (
            above == _ONE or (isinstance(above, Figure) and above.value == 1 and dimension == Dimension())
        ):
            factors = []
        if of:
            factors.insert(int(bool(factors) and isinstance(factors[0], Number | Figure)), of)
        # A bracket that holds a fraction would tower over the line inside another.
        beside = (
            times if below and times and any(isinstance(node, Quotient) for node in walk(times)) else None
        )
        if times and not beside:
            factors = [*(factor for factor in factors if factor != _ONE), times]
        below += [Number(Fraction(over))] if over > 1 else []
        above = (
            Product((factors[0],))
            if len(factors) == 1 and isinstance(factors[0], Figure)
            else product(factors)
        )
        whole = Quotient(above, product(below)) if below else above
        whole = Product((whole, beside)) if beside else whole
        return -whole if negative else whole

    def worked(self, formula: Expr, role: Role, digits: int = 4) -> list[Expr]:
        """The links that finish a line: the formula, the formula in numbers, and the result."""
        result = Figure(evaluate(formula), self.units.unit(role), digits)
        if not result.value:
            return [ZERO]
        if not self.symbols:
            return [result]
        numbers = substituted(formula, self.units.fine if role is DEFLECTION else self.units.coarse)
        alone = isinstance(numbers.operand if isinstance(numbers, Negative) else numbers, Figure)
        return [formula, result] if alone else [formula, numbers, result]


def algebraic(scalar: Scalar) -> Algebraic:
    return sympy.Rational(scalar) if isinstance(scalar, Fraction | int) else scalar.as_expr()
