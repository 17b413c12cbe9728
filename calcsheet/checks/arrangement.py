"""One way for the loads to act: a combination, and which of its variable loads are on."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

from calcsheet.beam import model
from calcsheet.beam.curves import Curve, Piece
from calcsheet.case.model import Case, Load
from calcsheet.checks.combinations import Combination
from calcsheet.checks.shares import Share, Switch
from calcsheet.formula.tree import Number
from calcsheet.formula.words import joined

_MOST_NAMED = 6


@dataclass(frozen=True, eq=False)
class Arrangement:
    """One combination, with some of its variable load on."""

    combination: Combination
    shares: Sequence[Share]
    on: frozenset[Switch]

    @property
    def acting(self) -> list[tuple[Fraction, Share]]:
        factored = (
            (self.combination.factor(s.kind), s) for s in self.shares if not s.switch or s.switch in self.on
        )
        return [(factor, share) for factor, share in factored if factor]

    @property
    def pattern(self) -> str:
        """Such as "imposed load on span A–B and snow"."""
        acting = list(dict.fromkeys(share.switch for _, share in self.acting if share.switch))
        places = [switch.where for switch in acting if switch.action == "imposed" and not switch.link]
        everywhere = len(places) == len(
            {s.switch for s in self.shares if s.switch and s.switch.action == "imposed" and not s.switch.link}
        )
        named = (
            places
            if len(places) <= _MOST_NAMED
            else [*places[:_MOST_NAMED], f"{len(places) - _MOST_NAMED} more"]
        )
        words = ["all imposed load" if everywhere else f"imposed load on {joined(named)}"] if places else []
        words += [switch.action for switch in acting if switch.action != "imposed" and not switch.link]
        brought: dict[tuple[str, str], list[str]] = {}
        for switch in acting:
            if switch.link:
                bound = ("least", "greatest")[switch.link[1]]
                brought.setdefault((bound, switch.where), []).append(switch.action)
        words += [f"the {bound} {joined(own)} load from {where}" for (bound, where), own in brought.items()]
        return joined(words) or "no variable load"

    @property
    def description(self) -> str:
        """Such as "6.10, γG = 1.35, with imposed load on span A–B"."""
        combination = self.combination
        factored = combination.equation.startswith("6.10") and combination.permanent
        name = combination.name + (
            f", permanent load × {float(combination.permanent):.4g}" if factored else ""
        )
        if not combination.permanent:
            return f"{name}: " * bool(name) + f"{self.pattern} alone"
        return f"{name}, with {self.pattern}" if name else f"permanent load with {self.pattern}"

    def curve(self, name: str, start: int, end: int, stations: Sequence[Fraction]) -> Curve:
        """Exactly, between two stations."""
        pieces = [Piece()] * (end - start)
        for factor, share in self.acting:
            own = share.response.curves[name].pieces[start:end]
            pieces = [total + piece * factor for total, piece in zip(pieces, own, strict=True)]
        return Curve(tuple(stations[start : end + 1]), tuple(pieces))

    def by_action(self, effect: Callable[[Share], Fraction]) -> list[tuple[Fraction, Fraction]]:
        """Each action's factor and its unfactored part of some effect, permanent first."""
        parts: dict[tuple[Fraction, str], Fraction] = {}
        for factor, share in self.acting:
            key = factor, share.kind.action
            parts[key] = parts.get(key, 0) + effect(share)
        ordered = sorted(parts, key=lambda key: key[1] not in ("", "permanent"))
        return [(factor, parts[factor, action]) for factor, action in ordered]

    def placed(self) -> list[model.Load]:
        """The factored loads, on the beam."""
        return [model.factored(load, factor) for factor, share in self.acting for load in share.placed]

    def as_case(self, case: Case) -> Case:
        """A case with just these loads and no actions, which can be derived like any other."""

        def factored(load: Load, factor: Fraction) -> Load:
            values = (
                v if factor == 1 else replace(v, si=v.si * factor, formula=Number(factor) * v.formula)
                for v in load.values
            )
            return replace(load, values=tuple(values), action="", category="", alternative="", bounds=None)

        loads = _rejoined([factored(load, factor) for factor, share in self.acting for load in share.loads])
        return replace(
            case,
            loads=loads,
            design=None,
            solve=None,
            stress_limits={},
            variable_limits=(),
            cantilever_variable_limits=(),
        )


def _rejoined(loads: list[Load]) -> tuple[Load, ...]:
    """A uniform load that was cut at a support, and is on at both sides, is one load again."""
    whole: list[Load] = []
    for load in sorted(loads, key=lambda each: each.positions[0].si):
        uniform = len(load.values) < len(load.positions)
        carries_on = (
            i
            for i, left in enumerate(whole)
            if uniform and left.values == load.values and left.positions[1:] == load.positions[:1]
        )
        if (i := next(carries_on, None)) is None:
            whole.append(load)
        else:
            whole[i] = replace(load, positions=(whole[i].positions[0], load.positions[1]))
    return tuple(whole)
