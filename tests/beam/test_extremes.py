from fractions import Fraction

import pytest

from calcsheet.beam.bounds import stays_between
from calcsheet.beam.curves import Curve, Piece
from calcsheet.beam.extremes import extremes


def curve(*pieces):
    """Each piece is one unit long."""
    stations = tuple(map(Fraction, range(len(pieces) + 1)))
    return Curve(stations, tuple(Piece(tuple(map(Fraction, piece))) for piece in pieces))


@pytest.mark.parametrize(
    ("pieces", "value", "at"),
    [
        pytest.param([(0, 2, -3)], "1/3", "1/3", id="a rational root is exact"),
        pytest.param([(0, 5), (1, 1)], 5, 1, id="just left of a jump"),
        pytest.param([(0, 1), (5, -1)], 5, 1, id="just right of a jump"),
        pytest.param([(0, 4, -4), (0, 4, -4)], 1, "1/2", id="the leftmost of equals"),
        pytest.param([(0, 4, -4), ("1e-15", 4, -4)], "1.000000000000001", "3/2", id="nearly equals"),
        pytest.param([(), (0, -1)], 0, 0, id="a stretch of zero"),
        pytest.param([(0, 8, -24, 32, -16)], 1, "1/2", id="a flat top"),
        pytest.param([(0, 3, -6, 4)], 1, 1, id="a level point that is no peak"),
    ],
)
def test_maximum(pieces, value, at):
    found = extremes(curve(*pieces)).max
    assert (found.value, found.at) == (Fraction(value), Fraction(at))


def test_a_peak_at_an_irrational_place_has_thirty_figures():
    assert abs(extremes(curve((0, 0, 4, 0, -4))).max.value - 1) < 1e-30


def test_bounds_find_a_peak_between_the_ends():
    hump = curve((0, 0, 4, 0, -4))
    assert stays_between(hump, -1e-12, 1 + 1e-12)
    assert not stays_between(hump, -1e-12, 1 - 1e-12)
    assert not stays_between(hump * -1, -1 + 1e-12, 1e-12)
