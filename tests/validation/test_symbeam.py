"""SymBeam's formulas (github.com/amcc1996/symbeam, d35c63e302, tests/test_beam.py), for sizes chosen here."""

from tests.beams import point, support
from tests.validation.answers import analysis, near, values


def test_discontinuous_properties():
    steps = [
        {"from": "0 m", "to": "1 m", "E": "0.2 GPa", "I": "0.01 m^4"},
        {"from": "1 m", "to": "1.5 m", "E": "0.2 GPa"},
    ]
    supports = [support("pin", 0.5), support("roller", 2.5)]
    found = analysis(3, supports, point(1, 0), point(1, 3), at=[0, 1, 2], segments=steps, I="1 m^4")
    assert values(found, "deflection") == near([7.59117708333e-5, -2.38284375e-5, -8.0475e-6])
    assert values(found, "slope")[0] == near(-1.72656875e-4)
