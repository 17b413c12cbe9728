"""Figures from SymPy's continuum_mechanics: its test_beam.py (1.14.0) and beam_problems.rst (0114995841).

Where the source gives a formula, it is evaluated for the stiffness chosen here.
"""

from tests.beams import couple, linear, point, support, udl
from tests.validation.answers import analysis, near, reactions, values


def test_beam_problems_example_3():
    found = analysis(6, "simple", couple(1.5, 3), linear(3, 6, 3, 6), at=[0, 3])
    assert reactions(found) == near([2.75, 10.75])
    assert values(found, "slope")[0] == near(0.00078)
    assert values(found, "deflection")[1] == near(0.00172125)


def test_beam_problems_example_5():
    found = analysis(6, "cantilever", udl(4, 0, 2), point(12, 4), linear(0, 3, 3, 6), at=[0, 6])
    assert reactions(found) == near([24.5])
    assert values(found, "moment")[0] == near(-78.5)
    assert values(found, "deflection")[1] == near(0.03611791666667)


def test_apply_rotation_hinge():
    supports = [support("fixed", 0), support("pin", 10), support("pin", 15)]
    loads = point(0.01, 7), udl(0.002, 10, 15)
    found = analysis(15, supports, *loads, at=[7, 12, 14], hinges=["7 m", "12 m"], E="20 Pa", I="20 m^4")
    assert reactions(found) == near([0.02 / 3, 0.031 / 3, 0.003])
    assert values(found, "deflection") == near([1.9055555556, -1.1903703704, -0.3922067901], 1e-10)
