"""Combinations of actions to EN 1990:2002, as factors on each action and category."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction
from itertools import product

from calcsheet.case.annex import ACTIONS, ROOF
from calcsheet.case.model import Design, Load

Kind = tuple[str, str]
"""An action, and for imposed load its category."""
_ONE = Fraction(1)


@dataclass(frozen=True, eq=False)
class Combination:
    equation: str
    """Of EN 1990; empty without a design code, where nothing is factored."""
    leading: str
    permanent: Fraction
    variable: Mapping[Kind, Fraction]
    """The factor on each kind of variable load wherever it does harm. Where it helps, it is left off."""
    chosen: Mapping[str, str]
    """The alternative that acts, by action."""

    @property
    def name(self) -> str:
        notes = [f"{self.leading} leading"] * (
            bool(self.leading) and len({action for action, _ in self.variable}) > 1
        )
        notes += [f"{action} {label}" for action, label in self.chosen.items()]
        return ", ".join(filter(None, [self.equation, *notes]))

    def factor(self, load: Load) -> Fraction:
        if load.alternative and load.alternative != self.chosen[load.action]:
            return Fraction(0)
        return (
            self.permanent
            if load.is_permanent
            else self.variable.get((load.action, load.category), Fraction(0))
        )


def characteristic(
    loads: Iterable[Load], design: Design | None, *, permanent: bool = True
) -> list[Combination]:
    """6.14b. Without a design code, no accompanying action is reduced."""
    return list(_combinations(list(loads), design, "6.14b" if design else "", [Fraction(permanent)], _ONE))


def ultimate(loads: Iterable[Load], design: Design) -> list[Combination]:
    """6.10, or the worse of 6.10a and 6.10b. One factor on permanent load serves the whole beam."""
    annex, listed = design.annex, list(loads)
    harms, helps = annex.gamma_G
    if design.combination == "6.10":
        return list(_combinations(listed, design, "6.10", [harms, helps], annex.gamma_Q))
    return [
        *_combinations(listed, design, "6.10a", [harms], annex.gamma_Q, led=False),
        *_combinations(listed, design, "6.10b", [annex.xi * harms, helps], annex.gamma_Q),
    ]


def equilibrium(loads: Iterable[Load], design: Design) -> list[Combination]:
    """Table A1.2(A), but for the permanent load, which is factored part by part."""
    return list(_combinations(list(loads), design, "6.10", [Fraction(0)], design.annex.gamma_Q))


def _combinations(
    loads: list[Load],
    design: Design | None,
    equation: str,
    permanent: list[Fraction],
    gamma_Q: Fraction,
    *,
    led: bool = True,
) -> Iterator[Combination]:
    kinds = sorted(
        {(load.action, load.category) for load in loads if not load.is_permanent},
        key=lambda k: (ACTIONS.index(k[0]), k[1]),
    )
    labels = {
        action: list(dict.fromkeys(l.alternative for l in loads if l.action == action and l.alternative))
        for action in ACTIONS
    }
    choices = [[(action, label) for label in own] for action, own in labels.items() if own]
    for together in _acting_together(kinds, design):
        leaders = list(dict.fromkeys(action for action, _ in together)) if design and led else []
        for leading, gamma_G, chosen in product(leaders or [""], permanent, product(*choices)):
            factors = {
                (action, category): gamma_Q
                * (design.annex.psi_0[category or action] if design and action != leading else 1)
                for action, category in together
            }
            yield Combination(equation, leading, gamma_G, factors, dict(chosen))


def _acting_together(kinds: list[Kind], design: Design | None) -> list[list[Kind]]:
    """Imposed load on a roof does not act with snow or wind, EN 1991-1-1 3.3.2(1)."""
    if design and ("imposed", ROOF) in kinds and any(action != "imposed" for action, _ in kinds):
        return [[kind for kind in kinds if kind[0] == "imposed"], [kind for kind in kinds if kind[1] != ROOF]]
    return [kinds]
