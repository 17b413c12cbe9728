from fractions import Fraction
from math import pi

import pytest

from tests.case.texts import SIMPLE, in_beam, problems, table
from tests.typed import read


def shaped(shape, *lines, **sizes):
    given = "".join(f', {name} = "{size} mm"' for name, size in sizes.items())
    return SIMPLE.replace('I = "45730 cm⁴"', "\n".join([f'section = {{ shape = "{shape}"{given} }}', *lines]))


def joist(*lines):
    return shaped("rectangle", *lines, b=100, h=200)


@pytest.mark.parametrize(
    ("shape", "sizes", "width"),
    [
        ("rectangle", {"b": 75, "h": 200}, lambda y: 75),
        ("tee", {"b": 150, "h": 200, "tw": 10, "tf": 15}, lambda y: 150 if y < 15 else 10),
        ("i", {"b": 150, "h": 200, "tw": 10, "tf": 15}, lambda y: 10 if 15 < y < 185 else 150),
        ("box", {"b": 150, "h": 200, "t": 8}, lambda y: 16 if 8 < y < 192 else 150),
        ("circle", {"d": 200}, lambda y: 2 * (y * (200 - y)) ** 0.5),
        (
            "tube",
            {"d": 200, "t": 10},
            lambda y: 2 * (y * (200 - y)) ** 0.5 - 2 * max((y - 10) * (190 - y), 0) ** 0.5,
        ),
    ],
)
def test_properties_against_thin_strips(shape, sizes, width):
    strips = [(y, width(y) / 100) for y in ((n + 0.5) / 100 for n in range(20_000))]
    area = sum(a for _, a in strips)
    top = sum(y * a for y, a in strips) / area
    inertia = sum((y - top) ** 2 * a for y, a in strips)
    case = read(shaped(shape, **sizes))
    found = [
        case.section.A.si * 10**6,
        case.section.top.si * 1000,
        case.section.bottom.si * 1000,
        case.I.si * 10**12,
    ]
    assert list(map(float, found)) == pytest.approx([area, top, 200 - top, inertia], rel=1e-5)
    assert case.depth.si == Fraction(1, 5)


def test_count_multiplies_every_inertia():
    case = read(in_beam("count = 3") + table("segment", from_="0 m", to="1 m", I="1 m4"))
    assert (case.I.si, case.segments[0].I.si) == (Fraction(3 * 45730, 10**8), 3)


def test_self_weight_follows_each_section():
    segment = table("segment", from_="2 m", to="3 m") + 'section = { shape = "circle", d = "200 mm" }\n'
    loads = read(joist("count = 2", 'unit_weight = "25 kN/m³"') + segment).loads[1:]
    assert [[at.si for at in load.positions] for load in loads] == [[0, 2], [2, 3], [3, 10]]
    assert [float(load.values[0].si) for load in loads] == pytest.approx([1000, 500 * pi, 1000])


def test_self_weight_may_be_left_out_or_be_the_only_load():
    assert len(read(joist('unit_weight = "25 kN/m³"', "self_weight = false")).loads) == 1
    assert read(joist('unit_weight = "25 kN/m³"').partition("[[load]]")[0]).has_self_weight


@pytest.mark.parametrize(
    ("text", "key", "words"),
    [
        (shaped("tube", d=100, t=50), "beam.section.t", "less than half of d"),
        (shaped("i", b=100, h=100, tw=5, tf=50), "beam.section.tf", "less than half of h"),
        (shaped("tee", b=10, h=100, tw=20, tf=5), "beam.section.tw", "less than b"),
        (shaped("box", b=10, h=100, t=5), "beam.section.t", "less than half of b"),
        (shaped("rectangle", b=100), "beam.section.h", "h is missing"),
        (shaped("rectangle", b=100, d=200), "beam.section.d", "Did you mean h?"),
        (shaped("circle", d=0), "beam.section.d", "greater than zero"),
        (shaped("hexagon", d=10), "beam.section.shape", "Expected one of"),
        (joist('I = "1 m4"'), "beam.I", "not both"),
        (joist('depth = "1 m"'), "beam.depth", "not both"),
        (joist("count = 0"), "beam.count", "from 1 to"),
        (joist("count = true"), "beam.count", "whole number"),
        (joist("self_weight = true"), "beam.self_weight", "unit_weight ="),
        (joist('self_weight = "no"'), "beam.self_weight", "true or false"),
        (in_beam('unit_weight = "25 kN/m³"'), "beam.unit_weight", "needs a section"),
        (SIMPLE + '[check]\ntension = "10 MPa"', "check.tension", "beam has only I"),
        (
            joist() + table("segment", from_="0 m", to="1 m", I="1 m4") + "[check]\nstrain = 0.001",
            "check.strain",
            "segment[1] has only I",
        ),
        (joist() + "[check]\nstrain = 0.35", "check.strain", "plain ratio"),
    ],
)
def test_refusals(text, key, words):
    (problem,) = problems(text)
    assert problem.key == key
    assert words in problem.message


def test_a_stress_limit_in_the_wrong_unit_is_warned_of():
    assert [each.code for each in read(joist() + '[check]\ntension = "165 kN/mm²"').warnings] == [
        "loose-limit"
    ]
