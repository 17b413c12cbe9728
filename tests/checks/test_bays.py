"""Loads that help and loads that harm are never netted before they are factored or switched."""

import pytest

from tests.steel_beams import IMPOSED, PERMANENT, beam, calculated, design, load

SIMPLE = beam('length = "6 m"\nsupports = "simple"')
SPRUNG = beam('length = "10 m"') + "".join(
    f'[[support]]\nat = "{at} m"\n{kind}\n'
    for at, kind in (
        (0, 'type = "pin"'),
        (5, 'type = "spring"\nstiffness = "1e9 kN/m"'),
        (10, 'type = "pin"'),
    )
)
TRIANGLE = f'[[load]]\ntype = "linear"\nstart = "3 kN/m"\nend = 0\n{PERMANENT}\n'


@pytest.mark.parametrize(
    ("text", "lifts", "holds"),
    [
        (SIMPLE + TRIANGLE + load("udl", -1.8), 5400, 6000),
        (SIMPLE + load("moment", 33, at=2) + load("moment", -36, at=4), 5500, 6000),
        # On two equal spans, each gives 7/16 of its load to its own end, and −1/16 to the other.
        (SPRUNG + load("udl", 1, to=5) + load("udl", 6, from_=5), 6 * 5000 / 16, 7 * 5000 / 16),
    ],
)
def test_uplift_takes_each_permanent_load_on_its_own_side(text, lifts, holds):
    check = next(each for each in calculated(text + design()).checks if each.id == "uplift")
    assert (check.demand, check.limit) == pytest.approx((1.1 * lifts, 0.9 * holds), rel=1e-4)
    assert check.verdict == "fail"


def test_imposed_load_is_patterned_about_an_inner_spring():
    """One of two equal spans loaded sags by 49/512·q·L², where both give 9/128."""
    found = calculated(SPRUNG + load("udl", 10, IMPOSED) + design()).results()
    uls = found["envelopes"]["uls"]
    assert uls["moment"]["max"]["value"] == pytest.approx(49 / 512 * 15000 * 25, rel=1e-4)
    assert uls["reactions"][0]["min"] == pytest.approx(-15000 * 5 / 16, rel=1e-4)
    assert found["verdict"] == "fail"
