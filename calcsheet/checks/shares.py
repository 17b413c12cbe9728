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


def shares_of(case: Case, beam: Beam) -> list[Share]:
    """Permanent load is cut by span and direction too, since uplift factors what lifts and what holds apart."""
    parts = list(_parts(case, beam))
    placed = assemble(replace(case, loads=(*(load for load, _, _ in parts), *case.loads)), every=True).loads
    groups: dict[object, list[int]] = {}
    for i, (load, switch, where) in enumerate(parts):
        apart = (where, load.kind == "moment", load.values[-1].si > 0) if case.design and not switch else None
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


def _parts(case: Case, beam: Beam) -> Iterator[tuple[Load, Switch | None, str]]:
    stations, spans = stations_of(case), spans_of(beam)
    cuts = [stations[span.start] for span in spans[1:]]

    def where(load: Load) -> str:
        middle = (load.positions[0].si + load.positions[-1].si) / 2
        on = [span for span in spans if beam.stations[span.start] <= middle <= beam.stations[span.end]]
        return f"support {on[0].supports[-1].name}" if on[1:] else span_name(beam, on[0])

    for number, load in enumerate(case.loads):
        if load.bounds and not load.is_permanent:
            for side, bound in enumerate(load.bounds):
                # Either may be left off, so only one that lies beyond zero can do harm. One share is always kept.
                if bound.si * (2 * side - 1) > 0 or (side and not load.bounds[0].si):
                    origin = load.link.label if load.link else load.name
                    yield replace(load, values=(bound,)), Switch(load.action, origin, (number, side)), ""
        elif load.action == "imposed" or (case.design and load.is_permanent):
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
