"""Ansys verification case VM2, which cites Timoshenko (github.com/ansys/pymapdl-examples, 05c37b863f)."""

from tests.beams import solved
from tests.validation.answers import near

INCH, POUND = 0.0254, 4.4482216152605


def test_vm2_two_loaded_overhangs_in_us_units():
    overhangs = (("0 ft", "10 ft"), ("30 ft", "40 ft"))
    (middle,) = solved(
        beam={"length": "40 ft", "E": "30e6 psi", "I": "7892 in^4"},
        support=[{"type": "pin", "at": "10 ft"}, {"type": "roller", "at": "30 ft"}],
        load=[{"type": "udl", "value": "10 kip/ft", "from": start, "to": end} for start, end in overhangs],
        check={"at": ["20 ft"]},
    ).results()["analysis"]["points"]
    assert middle["moment"][0] / (POUND * INCH) == near(-6e6)
    assert middle["deflection"] / INCH == near(-0.182, 0.0005)
