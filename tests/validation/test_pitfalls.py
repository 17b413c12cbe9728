"""Beams on which other programs have gone wrong, each named for the report in that project's GitHub tracker."""

import pytest

from calcsheet import CaseError
from tests.beams import couple, point, support, udl
from tests.validation.answers import analysis, near, peak, reactions, values


def test_sympy_29694_the_peak_is_at_a_free_end_where_the_slope_is_not_zero():
    found = analysis(
        4, "cantilever", point(20, 4), segments=[{"from": "0 m", "to": "2 m", "I": "15000 cm^4"}]
    )
    assert peak(found, "deflection") == near((20 * (56 / 30_000 + 8 / 20_000) / 3, 4))


def test_sympy_28211_the_moment_is_zero_along_a_whole_stretch():
    supports = [support("pin", 0), support("pin", 10), support("fixed", 15)]
    found = analysis(15, supports, point(10, 5), udl(5, 10, 15), hinges=["5 m", "12 m"])
    assert reactions(found) == near([0, 40, -5])
    assert (*peak(found, "moment"), *peak(found, "moment", "min")) == near((37.5, 15, -50, 10))


def test_indeterminatebeam_21_couples_at_the_very_ends():
    found = analysis(12, "simple", udl(5), couple(-20, 0), couple(20, 12), at=[0, 12], I="100000 cm^4")
    assert values(found, "moment") == values(found, "moment", 1) == near([-20, -20])
    assert peak(found, "deflection") == near((0.00495, 6))


def test_pycba_179_the_slope_exactly_at_a_support():
    found = analysis(10, "simple", point(100, 5), at=[0, 10], E="30 GPa", I="0.01 m^4")
    assert values(found, "slope") == values(found, "slope", 1) == near([1 / 480, -1 / 480])


def test_pycba_134_a_beam_on_one_pin_is_refused():
    with pytest.raises(CaseError, match="mechanism"):
        analysis(10, [support("pin", 0)], point(1, 10))
