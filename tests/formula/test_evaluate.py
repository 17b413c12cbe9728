from fractions import Fraction

import pytest

from calcsheet.formula.evaluate import NoValue, evaluate
from calcsheet.formula.tree import PI, Bracket, Call, Integral, Number, Symbol, sqrt
from calcsheet.formula.units import unit

x, two = Symbol("x", value=Fraction(3)), Number(Fraction(2))


@pytest.mark.parametrize(
    ("formula", "value"),
    [
        ((x + 1) ** 2 / (two - x * 3), "-16/7"),
        (Number(Fraction(3), unit(ft=1)), "0.9144"),
        (sqrt(x**2 / 16), "3/4"),
        (Call("min", (x, two)), 2),
        (Call("sin", (PI,)), 0),
        (Call("cos", (PI / 3,)), "1/2"),
        (Bracket(x - 1, 3), 8),
        (Bracket(x - 4, 2), 0),
        (Bracket(x - 3, 0), 1),
        (Bracket(x - 1, -1), 0),
    ],
)
def test_exact_values(formula, value):
    assert evaluate(formula) == Fraction(value)


def test_an_irrational_root_has_forty_figures():
    assert abs(evaluate(sqrt(2)) ** 2 - 2) < 1e-40


def test_a_given_value_overrides_the_symbols_own():
    assert evaluate(x * 2, {"x": Fraction(0)}) == 0


def test_a_definite_integral():
    assert evaluate(Integral(x**3, x, (two, two * 2))) == pytest.approx(60, rel=1e-12)


@pytest.mark.parametrize("formula", [Symbol("y") + 1, Integral(x, x)])
def test_no_value(formula):
    with pytest.raises(NoValue):
        evaluate(formula)


@pytest.mark.parametrize("formula", [1 / (x - 3), sqrt(-x), Call("log", (x - 3,)), Call("tan", (PI / 2,))])
def test_impossible_arithmetic(formula):
    with pytest.raises(ArithmeticError):
        evaluate(formula)
