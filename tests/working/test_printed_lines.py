"""Every line of a sheet, worked on a calculator from what is printed, gives the printed result."""

import random
from fractions import Fraction

import pytest

from calcsheet import calculate, load
from calcsheet.formula.steps import Line
from calcsheet.formula.tree import Number
from tests.beams import EXAMPLES, STEEL, couple, linear, point, random_case, solved, udl
from tests.working import calculator
from tests.working.calculator import check_document, holds_as_printed


@pytest.mark.parametrize("path", sorted(EXAMPLES.glob("*.toml")), ids=lambda path: path.stem)
def test_examples(path):
    check_document(calculate(load(path)))


@pytest.mark.parametrize("seed", range(18))
def test_random_beams(seed):
    sheet = {"units": "US" if seed % 4 == 1 else "SI"}
    check_document(solved(**random_case(seed, 7 if seed % 5 == 2 else 4), sheet=sheet))


def test_ten_spans_with_fifty_loads():
    rng = random.Random(10)
    loads = []
    for start in range(0, 60, 6):
        a, b, c, d, e = (start + n / 10 for n in sorted(rng.sample(range(1, 60), 5)))
        sizes = [rng.randint(20, 400) / 10 for _ in range(5)]
        loads += [point(sizes[0], a), point(sizes[1], d), couple(sizes[2], c), udl(sizes[3], b, e)]
        loads.append(linear(2, sizes[4], a, d))
    check_document(solved(beam={"spans": ["6 m"] * 10, **STEEL}, load=loads))


def test_the_calculator_notices_a_wrong_last_digit(monkeypatch):
    monkeypatch.setattr(calculator, "printed_line", lambda line: line)
    monkeypatch.setattr(calculator, "plain", str)
    third = Number(Fraction(1)) / 3
    assert holds_as_printed(Line((third, Number(Fraction("0.3333"), digits=4))))
    with pytest.raises(AssertionError):
        holds_as_printed(Line((third, Number(Fraction("0.3335"), digits=4))))
