from fractions import Fraction

import pytest

from calcsheet.formula.plain import plain
from calcsheet.formula.tree import Applied, Bracket, Negative, Number, Symbol, sqrt
from calcsheet.formula.units import unit

w, L, E, I, x, a = map(Symbol, "wLEIxa")
minus_two, ten_metres = Number(Fraction(-2)), Number(Fraction(10), unit(m=1))


@pytest.mark.parametrize(
    ("formula", "text"),
    [
        (5 * w * L**4 / (384 * E * I), "5wL⁴/(384EI)"),
        (L - (x + a), "L − (x + a)"),
        (Negative(x - a), "−(x − a)"),
        (x + minus_two, "x − 2"),
        (x - minus_two, "x − (−2)"),
        (x * minus_two, "x × (−2)"),
        (minus_two**2, "(−2)²"),
        (ten_metres**4, "(10 m)⁴"),
        (w / ten_metres, "w/(10 m)"),
        (w / (L / 2), "w/(L/2)"),
        (sqrt(x + a), "√(x + a)"),
        (Bracket(x - a, 3), "⟨x − a⟩³"),
        (Applied(Symbol("v"), L, 1), "v′(L)"),
        (Symbol("delta_max") + Symbol("w0"), "δ_max + w₀"),
    ],
)
def test_brackets_and_signs_leave_one_reading(formula, text):
    assert plain(formula) == text
