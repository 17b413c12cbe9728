"""Writes figures and lines as a person would, and makes one slip when it is told to."""

from decimal import ROUND_HALF_UP, Decimal
from random import Random

import sympy

RAISED = {"^2": "²", "^3": "³", "^4": "⁴", "^5": "⁵"}


def value_of(arithmetic):
    return float(sympy.sympify(arithmetic))


def exact(value):
    return f"{Decimal(f'{value:.12g}'):f}"


def added(terms):
    return " + ".join(terms).replace("+ -", "- ")


class Pen:
    """The same seed gives the same habits. `slip` is the place, among `chances`, of the slip to make."""

    def __init__(self, seed, slip=None):
        habits = Random(f"habits {seed}")
        self.figures = habits.randint(3, 5)
        self.times = habits.choice([" × ", "*", " * ", "·"])
        self.typeset = habits.random() < 0.5
        self.whim = Random(f"whim {seed}")
        self.slip, self.slipped_line = slip, None
        self.chances, self.lines = [], []

    def slips(self, cause):
        """Whether the next line is to have this slip."""
        self.chances.append(cause)
        if len(self.chances) - 1 != self.slip:
            return False
        self.slipped_line = len(self.lines) + 1
        return True

    def write(self, line):
        line = line.replace("*", self.times)
        if self.typeset and not line.startswith("convention"):
            for typed, printed in (RAISED | {"-": "−", "<x": "⟨x", ">": "⟩", "sqrt(3)": "√3"}).items():
                line = line.replace(typed, printed)
        self.lines.append(line)

    def rounded(self, value):
        """Zeros after the point are kept only where they are the result of rounding."""
        whole = Decimal(exact(round(value, 11)))
        near = whole.quantize(Decimal(1).scaleb(whole.adjusted() - self.figures + 1), ROUND_HALF_UP)
        return exact(float(whole)) if near == whole else f"{near:f}"

    def result(self, value, *, worked=True, from_data=False):
        """The figure that ends a line. Only one worked from exact data can be seen to be slightly off."""
        figure = self.rounded(value)
        if worked and self.slips("arithmetic"):
            return self.rounded(value * self.whim.choice([0.71, 0.83, 1.13, 1.37]))
        if from_data and self.figures > 3 and self.slips("rounding"):
            return self.rounded(value * self.whim.choice([0.997, 1.003]))
        first = next((i for i, digit in enumerate(figure) if digit in "123456789"), 0)
        pair = figure[first : first + 2]
        if len(pair) == 2 and pair.isdigit() and "0" not in pair and self.slips("transposed-digits"):
            return figure[:first] + pair[::-1] + figure[first + 2 :]
        return figure
