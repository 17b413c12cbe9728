"""An uncomplicated beam is derived in symbols, down to the formula that the textbooks give."""

import pytest

from calcsheet.formula.plain import plain
from calcsheet.formula.steps import Line
from tests.beams import STEEL, couple, linear, point, solved, udl
from tests.working.calculator import everything


@pytest.mark.parametrize(
    ("supports", "load", "formula"),
    [
        ("simple", udl(15), "5wL⁴/(384EI)"),
        ("simple", point(20, 3), "PL³/(48EI)"),
        ("simple", linear(0, 9), "0.006522wL⁴/(EI)"),
        ("cantilever", point(20, 6), "PL³/(3EI)"),
        ("cantilever", udl(15), "wL⁴/(8EI)"),
        ("cantilever", linear(9, 0), "wL⁴/(30EI)"),
        ("cantilever", linear(0, 9), "11wL⁴/(120EI)"),
        ("cantilever", couple(12, 6), "M₀L²/(2EI)"),
        ("cantilever-right", point(20, 0), "PL³/(3EI)"),
        ("propped", udl(15), "0.005416wL⁴/(EI)"),
        ("fixed", udl(15), "wL⁴/(384EI)"),
        ("fixed", point(20, 3), "PL³/(192EI)"),
    ],
)
def test_the_working_reaches_the_closed_form(supports, load, formula):
    document = solved(beam={"length": "6 m", "supports": supports, **STEEL}, load=[load]).document()
    assert formula in {plain(link) for line in everything(Line, document) for link in line.links}
