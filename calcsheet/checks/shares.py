"""A case's loads cut into the shares that combinations factor and switch, each solved once."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import pairwise

from calcsheet.beam import model
from calcsheet.beam.model import Beam, Response
from calcsheet.beam.spans import spans_of
from calcsheet.beam.stiffness import Stiffness
from calcsheet.case.assemble import assemble, stations_of
from calcsheet.case.model import Case, Load, Value
from calcsheet.working.engine import solve
from calcsheet.working.wording import span_name


@dataclass(frozen=True)
class Switch:
    """Variable load that is on or off as one: an imposed load on one span, or a whole other action."""

    action: str
    where: str = ""
    link: tuple[int, int] | None = None
    """For a reaction passed on from another beam: which load it is, and its least (0) or greatest (1) value."""


@dataclass(frozen=True, eq=False)
class Share:
    loads: tuple[Load, ...]
    """Of one action, category and alternative. The share of the settlements has none."""
    placed: tuple[model.Load, ...]
    switch: Switch | None
    """None for what is permanent."""
    response: Response
    second: Response
    """By the stiffness method, whose curves are always polynomials."""

    @property
    def kind(self) -> Load:
        return self.loads[0] if self.loads else SETTLEMENT


SETTLEMENT = Load("udl", "Settlement", (), (), action="permanent")


def opposed(shares: list[Share], support: int, alternative: str) -> tuple[Fraction, Fraction]:
    """Of the permanent shares: what presses on a support, and what lifts it. Neither is negative."""
    forces = [
        share.response.reactions[support].force
        for share in shares
        if not share.switch and share.kind.alternative in ("", alternative)
    ]
    down = sum((force for force in forces if force > 0), Fraction(0))
    return down, down - sum(forces)


def bays_of(beam: Beam) -> list[tuple[int, int, str]]:
    """The stations and the name of each length between supports of any kind, over which a load's effect may turn."""
    bays = []
    for span in spans_of(beam):
        name = span_name(beam, span)
        if not (inner := [each for each in beam.supports if span.start < each.station < span.end]):
            bays.append((span.start, span.end, name))
        for left, right in pairwise([None, *inner, None] if inner else []):
            sides = [f"{side} of {at.name}" for side, at in (("right", left), ("left", right)) if at]
            ends = left.station if left else span.start, right.station if right else span.end
            bays.append((*ends, f"{name} {' and '.join(sides)}"))
    return bays


def _direction(load: Load, number: int) -> object:
    """Loads that surely push one way in a bay can be solved as one. Any other stands alone."""
    signs = {value.si > 0 for value in load.values if value.si}
    return signs.pop() if len(signs) == 1 and load.kind not in ("moment", "function") else (number,)


def shares_of(case: Case, beam: Beam, *, designed: bool = False) -> list[Share]:
    """For design, permanent load is cut by bay and direction, since uplift factors what lifts and holds apart."""
    designed = designed or bool(case.design)
    parts = list(_parts(case, beam, designed))
    placed = assemble(replace(case, loads=(*(load for load, _, _ in parts), *case.loads)), every=True).loads
    groups: dict[object, list[int]] = {}
    for i, (load, switch, where) in enumerate(parts):
        apart = (where, _direction(load, i)) if designed and not switch else None
        groups.setdefault(
            (switch, load.action or "permanent", load.category, load.alternative, apart), []
        ).append(i)
    stiffness = Stiffness(beam)
    level = replace(beam, supports=tuple(replace(support, settlement=beam.zero) for support in beam.supports))

    def share(indices: list[int]) -> Share:
        loads = tuple(placed[i] for i in indices)
        second, alone = stiffness.solve(loads, settled=not loads), replace(level, loads=loads)
        response = solve(alone).response if alone.has_waves else second
        return Share(
            tuple(parts[i][0] for i in indices),
            loads,
            parts[indices[0]][1] if indices else None,
            response,
            second,
        )

    settles = any(support.settlement for support in beam.supports)
    return [share(indices) for indices in (*groups.values(), *[[]] * settles)]


def _parts(case: Case, beam: Beam, designed: bool) -> Iterator[tuple[Load, Switch | None, str]]:
    stations, names = stations_of(case), {support.station: support.name for support in beam.supports}
    bays = bays_of(beam) if designed else [(s.start, s.end, span_name(beam, s)) for s in spans_of(beam)]
    cuts = [stations[start] for start, _, _ in bays[1:]]

    def where(load: Load) -> str:
        middle = (load.positions[0].si + load.positions[-1].si) / 2
        on = [
            (end, name) for start, end, name in bays if beam.stations[start] <= middle <= beam.stations[end]
        ]
        return f"support {names[on[0][0]]}" if on[1:] else on[0][1]

    for number, load in enumerate(case.loads):
        if load.bounds and not load.is_permanent:
            for side, bound in enumerate(load.bounds):
                # Either may be left off, so only one that lies beyond zero can do harm. One share is always kept.
                if bound.si * (2 * side - 1) > 0 or (side and not load.bounds[0].si):
                    origin = load.link.label if load.link else load.name
                    yield replace(load, values=(bound,)), Switch(load.action, origin, (number, side)), ""
        elif designed and load.opposed:
            for value in load.opposed:
                yield replace(load, values=(value,), opposed=()), None, where(load)
        elif load.action == "imposed" or (designed and load.is_permanent):
            for part in _cut(load, cuts):
                yield part, None if load.is_permanent else Switch(load.action, where(part)), where(part)
        else:
            yield load, None if load.is_permanent else Switch(load.action), ""


def _cut(load: Load, cuts: list[Value]) -> Iterator[Load]:
    start, end = load.positions[0], load.positions[-1]
    inside = [cut for cut in cuts if start.si < cut.si < end.si]
    if not inside:
        yield load
        return

    def intensity(at: Value) -> Value:
        first, last = load.values
        if at in (start, end):
            return first if at is start else last
        size: Fraction = first.si + (last.si - first.si) * (at.si - start.si) / (end.si - start.si)
        rise = (last.formula - first.formula) * (at.formula - start.formula) / (end.formula - start.formula)
        return Value(size, first.role, first.formula + rise)

    for ends in pairwise([start, *inside, end]):
        yield replace(
            load, positions=ends, values=tuple(map(intensity, ends)) if load.values[1:] else load.values
        )
