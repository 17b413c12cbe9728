"""The result of one check."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from fractions import Fraction

from calcsheet.formula.evaluate import evaluate
from calcsheet.formula.rounding import printed_line
from calcsheet.formula.steps import Line, Step, equal, figure, worked
from calcsheet.formula.tree import Expr, Figure, Number, Symbol
from calcsheet.formula.units import Role, Units


@dataclass(frozen=True)
class Check:
    id: str
    name: str
    """What was checked and where, such as "Deflection, span A–B"."""
    start: Fraction
    end: Fraction
    role: Role
    demand: Fraction
    limit: Fraction
    verdict: str
    steps: Callable[[], Iterable[Step]] = field(compare=False, repr=False)
    """Built only for a sheet."""
    governed_by: str = ""
    """The combination and arrangement of the loads, where there is a choice."""
    reason: str = ""
    """Why it is incomplete. Its limit is then 0, and stands for nothing."""

    @property
    def utilisation(self) -> Fraction | None:
        """None where there is no limit to divide by."""
        return self.demand / self.limit if self.limit else None

    @property
    def gravity(self) -> tuple[bool, bool, Fraction]:
        """The greatest is that of the check that governs."""
        return self.verdict == "fail", self.utilisation is None, self.utilisation or Fraction(0)

    def comparison(self, units: Units) -> Line:
        """Demand against limit, with enough figures to tell them apart."""
        return compared(figure(self.demand, self.role, units), figure(self.limit, self.role, units))

    def shown_utilisation(self) -> Expr | None:
        return None if self.utilisation is None else shown_ratio(self.utilisation)


def compared(demand: Figure, limit: Figure | Number) -> Line:
    return printed_line(Line((demand, limit), "≤" if demand.value <= limit.value else ">"))


def shown_ratio(utilisation: Fraction) -> Expr:
    """Never rounded to 1 unless it is 1."""
    return compared(Figure(utilisation), Number(Fraction(1))).links[0]


def utilisation_line(demand: Symbol, limit: Symbol, units: Units) -> Line:
    """Demand over limit in symbols, then in figures, and then as a ratio."""
    ratio = evaluate(demand / limit)
    working = worked(Symbol("u"), demand / limit, units, units.fine).links[1:-1]
    return equal(*working, Figure(ratio, digits=getattr(shown_ratio(ratio), "digits", 4)))


def overall(checks: Iterable[Check]) -> str:
    verdicts = {check.verdict for check in checks}
    return next((verdict for verdict in ("fail", "incomplete", "pass") if verdict in verdicts), "none")
