"""Laws that every beam obeys, on seeded random beams that go through the whole program."""

import random
from fractions import Fraction
from functools import cache

import pytest

from tests.beams import couple, point, random_case, solved

pytestmark = pytest.mark.parametrize("seed", range(40))

FOOT, INCH, KIP = Fraction("0.3048"), Fraction("0.0254"), Fraction("4448.2216152605")


@cache
def calculation(seed):
    return solved(**random_case(seed))


def size(text):
    return Fraction(text.split()[0])


def places(seed):
    """The stations, and a point inside each stretch."""
    curve = calculation(seed).response.shear
    return [*curve.stations, *(curve.stations[i] + curve.length(i) * 3 / 7 for i in range(len(curve.pieces)))]


def unsettled(data):
    return data | {"support": [{k: v for k, v in s.items() if k != "settlement"} for s in data["support"]]}


def test_both_methods_agree_exactly(seed):
    derived, second = calculation(seed).response, calculation(seed).second
    assert derived.reactions == second.reactions
    for name, curve in derived.curves.items():
        assert all(curve.sides(x) == second.curves[name].sides(x) for x in places(seed))


def test_the_reactions_balance_the_loads_as_typed(seed):
    data = random_case(seed)
    force = moment = 0
    for load in data["load"]:
        if load["type"] == "moment":
            moment += size(load["value"])
        elif load["type"] == "point":
            force += size(load["value"])
            moment += size(load["value"]) * size(load["at"])
        else:
            a, b = size(load.get("from", "0")), size(load.get("to", data["beam"]["length"]))
            p, q = (size(load.get(end) or load["value"]) for end in ("start", "end"))
            force += (p + q) * (b - a) / 2
            moment += (b - a) * (p * (2 * a + b) + q * (a + 2 * b)) / 6
    found = calculation(seed).results()["analysis"]["reactions"]
    assert sum(r["force"] for r in found) == pytest.approx(1000 * float(force), abs=1e-5)
    assert sum(r["force"] * r["at"] - r["moment"] for r in found) == pytest.approx(
        1000 * float(moment), abs=1e-4
    )


def test_a_mirrored_beam_gives_mirrored_results_and_the_same_checks(seed):
    data = random_case(seed)
    length = size(data["beam"]["length"])
    swapped = {"from": "to", "to": "from", "start": "end", "end": "start"}

    def across(text):
        return f"{float(length - size(text))} m"

    def mirrored(table):
        table = {swapped.get(k, k): across(v) if k in ("at", "from", "to") else v for k, v in table.items()}
        return (
            couple(float(-size(table["value"])), float(size(table["at"])))
            if table.get("type") == "moment"
            else table
        )

    tables = {name: list(map(mirrored, data.get(name, [])))[::-1] for name in ("support", "segment", "load")}
    hinges = {"hinges": list(map(across, data["beam"]["hinges"]))} if "hinges" in data["beam"] else {}
    ours, image = calculation(seed), solved(beam=data["beam"] | hinges, **tables)
    for name, sign in (("deflection", 1), ("slope", -1), ("moment", 1), ("shear", -1)):
        curve, reflected = ours.response.curves[name], image.response.curves[name] * sign
        assert all(curve.sides(x) == reflected.sides(length - x)[::-1] for x in places(seed))
    for check, other in zip(ours.results()["checks"], image.results()["checks"][::-1], strict=True):
        assert check["verdict"] == other["verdict"]
        assert check["utilisation"] == pytest.approx(other["utilisation"], rel=1e-12)


def test_superposition(seed):
    data = random_case(seed)
    first, *rest = data["load"]
    parts = [
        solved(**data | {"load": [first]}),
        *(solved(**unsettled(data) | {"load": [each]}) for each in rest),
    ]
    for name, curve in calculation(seed).response.curves.items():
        assert all(curve(x) == sum(part.response.curves[name](x) for part in parts) for x in places(seed))


def test_maxwells_reciprocity(seed):
    data = unsettled(random_case(seed))
    # Odd hundredths, so that the couple never stands on a hinge.
    hundredths = range(1, int(size(data["beam"]["length"]) * 100), 2)
    a, b = (Fraction(n, 100) for n in random.Random(seed).sample(hundredths, 2))
    loads = point(1, float(a)), point(1, float(b)), couple(1, float(b))
    pushed_at_a, pushed_at_b, turned_at_b = (solved(**data | {"load": [load]}).response for load in loads)
    assert pushed_at_a.deflection(b) == pushed_at_b.deflection(a)
    assert pushed_at_a.slope(b) == turned_at_b.deflection(a)


def test_units_do_not_matter(seed):
    """The same beam typed in US units and, converted here without rounding, in newtons and metres."""
    us = {
        "m": ("ft", FOOT, "m"),
        "mm": ("in", INCH, "m"),
        "kN": ("kip", KIP, "N"),
        "kN*m": ("kip*ft", KIP * FOOT, "N*m"),
        "kN*m/rad": ("kip*in/rad", KIP * INCH, "N*m/rad"),
        "kN/m": ("kip/ft", KIP / FOOT, "N/m"),
        "GPa": ("ksi", KIP / INCH**2, "Pa"),
        "cm^4": ("in^4", INCH**4, "m^4"),
    }

    def retyped(item, spelling):
        if isinstance(item, dict):
            return {key: value if key == "type" else retyped(value, spelling) for key, value in item.items()}
        if isinstance(item, list):
            return [retyped(each, spelling) for each in item]
        number, unit = item.split()
        return spelling(number, *us[unit])

    def in_si(number, _, factor, unit):
        value = Fraction(number) * factor
        return f"{value.numerator}/{value.denominator} {unit}"

    spellings = in_si, lambda number, unit, *_: f"{number} {unit}"
    metric, customary = (solved(**retyped(random_case(seed), each)).results() for each in spellings)
    assert (metric["analysis"], metric["checks"]) == (customary["analysis"], customary["checks"])


def test_extremes_against_dense_sampling(seed):
    for name, curve in calculation(seed).response.curves.items():
        samples = []
        for i, piece in enumerate(curve.pieces):
            terms, step = list(enumerate(map(float, piece.coefficients))), float(curve.length(i)) / 200
            samples += [sum(c * (k * step) ** n for n, c in terms) for k in range(201)]
        found, scale = calculation(seed).extremes[name], max(map(abs, samples))
        for beyond in (found.max.value - max(samples), min(samples) - found.min.value):
            assert -1e-11 * scale <= beyond <= 1e-3 * scale
        assert all(peak.value in curve.sides(peak.at) for peak in (found.max, found.min))
