import pytest

from tests.beams import STEEL, point, solved, support, udl

SIMPLE = {"supports": "simple"}
OVERHANG = [support("pin", 0), support("roller", 6)]


@pytest.mark.parametrize(
    ("beam", "supports", "load", "codes"),
    [
        (SIMPLE, [], udl(5), []),
        # The end slope wL³/24EI is 0.05 at 24 kN/m.
        (SIMPLE, [], udl(24), []),
        (SIMPLE, [], udl(24.1), ["large-slope"]),
        (SIMPLE | {"depth": "1 m"}, [], udl(5), []),
        (SIMPLE | {"depth": "1.01 m"}, [], udl(5), ["deep-beam"]),
        (SIMPLE, [], udl(0.005), ["tiny-deflection"]),
        ({}, OVERHANG, point(5, 10), ["uplift"]),
        ({"supports": "cantilever"}, [], point(-1, 10), []),
    ],
)
def test_warnings(beam, supports, load, codes):
    results = solved(beam={"length": "10 m", **STEEL, **beam}, support=supports, load=[load]).results()
    assert [warning["code"] for warning in results["warnings"]] == codes
