"""The standard results of beam theory, as found in any text on the strength of materials."""

from math import sqrt

import pytest

from tests.beams import couple, linear, point, support, udl
from tests.validation.answers import analysis, near, peak, reactions, values

L, w, P, M, EI = 7, 13, 29, 17, 20_000
a, b = 4.5, 2.5
RAMP = sqrt(1 - sqrt(8 / 15))

# fmt: off
ONE_SPAN = {
    # supports, load, reactions, greatest deflection times EI, its place
    "simple, uniform": ("simple", udl(w), [w * L / 2] * 2, 5 * w * L**4 / 384, L / 2),
    "simple, central": ("simple", point(P, L / 2), [P / 2] * 2, P * L**3 / 48, L / 2),
    "simple, off centre": ("simple", point(P, a), [P * b / L, P * a / L],
        P * b * (L**2 - b**2) ** 1.5 / (9 * sqrt(3) * L), sqrt((L**2 - b**2) / 3)),
    "simple, ramp": ("simple", linear(0, w), [w * L / 6, w * L / 3],
        w * L**4 * RAMP * (7 - 10 * RAMP**2 + 3 * RAMP**4) / 360, RAMP * L),
    "simple, end couple": ("simple", couple(M, 0), [-M / L, M / L], M * L**2 / (9 * sqrt(3)), L - L / sqrt(3)),
    "cantilever, tip": ("cantilever", point(P, L), [P], P * L**3 / 3, L),
    "cantilever, part way": ("cantilever", point(P, a), [P], P * a**2 * (3 * L - a) / 6, L),
    "cantilever, uniform": ("cantilever", udl(w), [w * L], w * L**4 / 8, L),
    "cantilever, falling": ("cantilever", linear(w, 0), [w * L / 2], w * L**4 / 30, L),
    "cantilever, rising": ("cantilever", linear(0, w), [w * L / 2], 11 * w * L**4 / 120, L),
    "cantilever, couple": ("cantilever", couple(M, L), [0], M * L**2 / 2, L),
    "fixed at right, tip": ("cantilever-right", point(P, 0), [P], P * L**3 / 3, 0),
    "fixed at right, falling": ("cantilever-right", linear(0, w), [w * L / 2], w * L**4 / 30, 0),
    "propped, uniform": ("propped", udl(w), [5 * w * L / 8, 3 * w * L / 8],
        w * L**4 * (39 + 55 * sqrt(33)) / 65536, L * (15 - sqrt(33)) / 16),
    "propped, central": ("propped", point(P, L / 2), [11 * P / 16, 5 * P / 16],
        P * L**3 / (48 * sqrt(5)), L - L / sqrt(5)),
    "fixed, uniform": ("fixed", udl(w), [w * L / 2] * 2, w * L**4 / 384, L / 2),
    "fixed, off centre": ("fixed", point(P, a), [P * b**2 * (3 * a + b) / L**3, P * a**2 * (a + 3 * b) / L**3],
        2 * P * a**3 * b**2 / (3 * (3 * a + b) ** 2), 2 * a * L / (3 * a + b)),
    "overhang, tip": ([support("pin", 0), support("roller", a)], point(P, L), [-P * b / a, P * L / a],
        P * b**2 * L / 3, L),
    "guided, uniform": ([support("guided", 0), support("roller", L)], udl(w), [0, w * L], 5 * w * L**4 / 24, 0),
}
# fmt: on


@pytest.mark.parametrize("name", ONE_SPAN)
def test_one_span(name):
    supports, load, forces, deflection, place = ONE_SPAN[name]
    found = analysis(L, supports, load)
    assert reactions(found) == near(forces)
    assert peak(found, "deflection") == near((deflection / EI, place))


@pytest.mark.parametrize(
    ("supports", "load", "couples"),
    [
        ("cantilever", udl(w), [-w * L**2 / 2]),
        ("cantilever-right", udl(w), [w * L**2 / 2]),
        ("propped", udl(w), [-w * L**2 / 8, 0]),
        ("fixed", point(P, a), [-P * a * b**2 / L**2, P * a**2 * b / L**2]),
        ("fixed", linear(0, w), [-w * L**2 / 30, w * L**2 / 20]),
    ],
)
def test_fixing_couples_are_positive_clockwise(supports, load, couples):
    assert reactions(analysis(L, supports, load), "moment") == near(couples)


def test_a_loaded_overhang_lifts_its_span():
    found = analysis(L, [support("pin", 0), support("roller", a)], point(P, L))
    assert peak(found, "deflection", "min") == near((-P * b * a**2 / (9 * sqrt(3) * EI), a / sqrt(3)))


def test_two_spans_by_the_three_moment_equation():
    hogging = (w * a**3 + 5 * b**3) / (8 * L)
    found = analysis(L, [support("pin", x) for x in (0, a, L)], udl(w, 0, a), udl(5, a, L))
    assert peak(found, "moment", "min") == near((-hogging, a))
    assert reactions(found)[::2] == near([w * a / 2 - hogging / a, 5 * b / 2 - hogging / b])


def test_three_spans_by_the_three_moment_equation():
    first, middle, last = 4, 6, 5
    left, right = 2 * (first + middle), 2 * (middle + last)
    at_b, at_c = -w * (first**3 + middle**3) / 4, -w * (middle**3 + last**3) / 4 - 3 * P * last**2 / 8
    determinant = left * right - middle**2
    moments = [(at_b * right - at_c * middle) / determinant, (at_c * left - at_b * middle) / determinant]
    found = analysis(15, [support("pin", x) for x in (0, 4, 10, 15)], udl(w), point(P, 12.5), at=[4, 10])
    assert values(found, "moment") == near(moments)


def test_settlement_of_a_fixed_end():
    found = analysis(L, [support("fixed", 0), support("fixed", L, settlement="12 mm")])
    assert reactions(found) == near([12 * EI * 0.012 / L**3, -12 * EI * 0.012 / L**3])
    assert reactions(found, "moment") == near([-6 * EI * 0.012 / L**2] * 2)


def test_a_cantilever_propped_by_a_spring():
    force = (w * L**4 / (8 * EI)) / (L**3 / (3 * EI) + 1 / 400)
    found = analysis(L, [support("fixed", 0), support("spring", L, stiffness="400 kN/m")], udl(w), at=[L])
    assert reactions(found)[1] == near(force)
    assert values(found, "deflection") == near([force / 400])


def test_a_cantilever_on_a_rotational_spring():
    found = analysis(L, [support("pin", 0, rotational_stiffness="9000 kN*m/rad")], point(P, L))
    assert peak(found, "deflection") == near((P * L**3 / (3 * EI) + P * L**2 / 9000, L))


def test_a_stepped_cantilever():
    root = {"from": "0 m", "to": f"{a} m", "I": "30000 cm^4"}
    found = analysis(L, "cantilever", point(P, L), segments=[root])
    assert peak(found, "deflection") == near((P * (L**3 - b**3) / (9 * EI) + P * b**3 / (3 * EI), L))
