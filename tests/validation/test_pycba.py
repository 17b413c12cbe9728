"""Figures from PyCBA (github.com/ccaprani/pycba, 89fb932343): tests/test_basic.py and the intro notebook."""

from tests.beams import couple, point, support, udl
from tests.validation.answers import analysis, near, peak, reactions, values

CONCRETE = {"E": "30 GPa", "I": "600000 cm^4"}


def pins(*places):
    return [support("pin", x) for x in places]


def test_2span_load_wrappers():
    loads = point(40, 3.5), udl(10, 0, 7.5), udl(20, 9.5, 12.5), couple(-50, 10.5)
    found = analysis(14.5, pins(0, 7.5, 14.5), *loads, **CONCRETE)
    assert reactions(found) == near([45.41648878, 121.10155896, 8.48195226], 1e-8)


def test_4span_posttensioned():
    tendons = [
        load
        for start, end, bend in ((0, 6, 1), (6, 14, 1.5), (14, 20, 1), (20, 28, 1.5))
        for load in (
            udl(20, start, start + bend),
            udl(-10, start + bend, end - bend),
            udl(20, end - bend, end),
        )
    ]
    found = analysis(28, pins(0, 6, 14, 20, 28), *tendons, couple(-50, 0), couple(75, 28), **CONCRETE)
    assert reactions(found) == near([14.87359893, -13.64621406, 15.69634808, -17.62411672, 20.70038377], 1e-8)


def test_3span_hinge():
    found = analysis(
        20, [support("fixed", 0), *pins(10, 20)], point(20, 15), at=[0], hinges=["5 m"], **CONCRETE
    )
    assert reactions(found) == near([-3.75, 15.625, 8.125])
    assert values(found, "moment") == near([18.75])


def test_3span_diff_settlement():
    springs = [support("spring", x, stiffness="1e8 kN/m") for x in (15, 30)]
    found = analysis(45, [*pins(0), *springs, *pins(45)], udl(20), E="30 GPa", I="5e6 cm^4")
    assert reactions(found)[::3] == near([120.00175999] * 2, 1e-8)


def test_intro_example_5_under_gravity():
    found = analysis(46, pins(0, 20, 38), udl(22), E="30 GPa", I="2430000 cm^4")
    assert peak(found, "moment")[0] == near(722, 0.5)
    assert peak(found, "deflection")[0] == near(0.0347, 0.00005)


def test_intro_example_6():
    sunk = [support("roller", 7.5, settlement="20 mm"), support("roller", 14.5, settlement="10 mm")]
    found = analysis(14.5, [*pins(0), *sunk], udl(20), **CONCRETE)
    assert reactions(found) == near([77.752, 139.300, 72.948], 0.0005)
