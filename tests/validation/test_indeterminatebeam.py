"""Figures from IndeterminateBeam (github.com/JesseBonanno/IndeterminateBeam, 5eb4273d2a), docs/examples.rst."""

from tests.beams import couple, point, support, udl
from tests.validation.answers import analysis, near, peak, reactions, values


def test_example_2_2():
    supports = [support("roller", 0), support("pin", 5), support("fixed", 7)]
    found = analysis(7, supports, point(-1, 2), udl(-2, 1, 4), couple(-2, 3.5), at=[1, 5, 3], I="905 cm^4")
    assert values(found, "shear")[:2] == near([-2.3815384615, 4.6184615385])
    assert values(found, "shear", 1)[1] == near(-3.069231, 5e-7)
    assert peak(found, "moment")[0] == near(4.0923, 0.00005)
    assert values(found, "deflection")[2] == near(-0.0036, 0.00005)


def test_example_6_which_cites_hibbeler_12_21():
    found = analysis(3, "propped", point(8, 1.5), udl(6), I="905 cm^4")
    assert reactions(found) == near([16.75, 9.25])
    assert peak(found, "moment", "min") == near((-11.25, 0))
