"""The input, as it was typed and as it is used."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from calcsheet.calculation.run import Calculation
from calcsheet.case.model import Case, Load, Value
from calcsheet.formula.steps import Line, Part, Step, Table, Text, equal, figure, listed, outcome, say, worked
from calcsheet.formula.tree import Expr, Negative, Number, Symbol
from calcsheet.formula.units import FORCE, INERTIA, LENGTH, LINE_LOAD, MOMENT, RIGIDITY, STRESS
from calcsheet.working.notation import Notation
from calcsheet.working.wording import support_name

_LOADS = {"point": "point", "moment": "couple", "udl": "uniform", "linear": "linear"}
_LETTERS = {LINE_LOAD: "w", FORCE: "P", MOMENT: "M"}


def inputs(calculation: Calculation, notation: Notation) -> Part:
    case = calculation.case
    head = (say("Item"), say("As typed"), say("As used"))
    table = Step("Case file", table=Table(head, tuple(_Rows(calculation, notation))))
    weight = Step(
        "Self-weight", say("Not added. It is in the calculation only if it is one of the loads above.")
    )
    return Part("Input", (table, *_build_ups(case), weight, *_rigidities(calculation)))


class _Rows:
    def __init__(self, calculation: Calculation, notation: Notation) -> None:
        self._case, self._beam = calculation.case, calculation.beam
        self._movements = calculation.movements
        self._numbers = Notation(notation.units)
        self._letters = {(symbol.role, symbol.value): symbol for symbol in notation.symbols.values()}
        self._typed: dict[str, list[Value]] = {}
        for value in self._case.typed:
            self._typed.setdefault(value.key.rpartition(".")[0], []).append(value)

    def __iter__(self) -> Iterator[tuple[Text, Text, Text]]:
        case = self._case
        yield say("Length"), self._keyed("beam", "length", "spans"), self._used(case.length)
        yield say("Modulus"), self._keyed("beam", "E"), self._used(case.E, "E")
        yield say("Inertia"), self._keyed("beam", "I"), self._used(case.I, "I")
        if case.depth:
            yield say("Depth"), self._keyed("beam", "depth"), self._used(case.depth)
        yield from self._supports()
        if case.hinges:
            yield (
                say("Hinges"),
                self._keyed("beam", "hinges"),
                say("at {}", listed([self._at(h) for h in case.hinges])),
            )
        for number, segment in enumerate(case.segments, 1):
            stiffness = listed([self._used(segment.E, "E"), self._used(segment.I, "I")])
            used = say("{}, from {} to {}", stiffness, self._at(segment.start), self._at(segment.end))
            yield say("Segment {}", str(number)), self._keyed(f"segment[{number}]"), used
        for number, load in enumerate(case.loads, 1):
            yield (
                say("{}, {}", _load_name(load, number), _LOADS[load.kind]),
                self._keyed(f"load[{number}]"),
                self._load(load),
            )
        for name, limits in (("Span limit", case.limits), ("Overhang limit", case.cantilever_limits)):
            if limits and any(m.span.overhangs == (name == "Overhang limit") for m in self._movements):
                yield (
                    say(name),
                    say("{}", "; ".join(limit.text for limit in limits)),
                    listed([limit.formula for limit in limits]),
                )

    def _supports(self) -> Iterator[tuple[Text, Text, Text]]:
        plain = []
        for support, placed in zip(self._case.supports, self._beam.supports, strict=True):
            extras = {
                "settlement": support.settlement,
                "stiffness": support.stiffness,
                "rotational stiffness": support.rotational_stiffness,
            }
            given = {name: value for name, value in extras.items() if value}
            tables = {value.key.rpartition(".")[0] for value in (support.at, *given.values())}
            where = say("{} at {}", support_name(placed), self._at(support.at))
            if table := next((table for table in tables if table.startswith("support")), None):
                used = listed(
                    [where, *(say("{} {}", name, self._used(value)) for name, value in given.items())]
                )
                yield say("Support {}", support.name), self._keyed(table), used
            else:
                plain.append(where)
        if plain:
            yield say("Supports"), say("{}", self._case.arrangement), listed(plain)

    def _keyed(self, table: str, *keys: str) -> Text:
        """What was typed in a table, or under some of its keys."""
        typed = [
            (value.key.rpartition(".")[2].partition("[")[0], value.text)
            for value in self._typed.get(table, [])
        ]
        return say(
            "{}",
            "; ".join(
                text if keys else f"{key}\u00a0=\u00a0{text}"
                for key, text in typed
                if key in keys or not keys
            ),
        )

    def _at(self, position: Value) -> Expr:
        return self._numbers.quantity(position.si, LENGTH)

    def _used(self, value: Value, name: str = "") -> Text:
        size = self._numbers.quantity(value.si, value.role)
        if letter := self._letters.get((value.role, abs(value.si))) or (name and Symbol(name)):
            return (equal(letter if value.si > 0 else -letter, size),)
        return (size,)

    def _load(self, load: Load) -> Text:
        sizes, places = list(map(self._used, load.values)), list(map(self._at, load.positions))
        if not places[1:]:
            return say("{} at {}", *sizes, *places)
        return (
            say("{} at {} to {} at {}", sizes[0], places[0], sizes[1], places[1])
            if sizes[1:]
            else say("{} from {} to {}", *sizes, *places)
        )


def _load_name(load: Load, number: int) -> str:
    return load.name or f"Load {number}"


def _build_ups(case: Case) -> Iterator[Step]:
    """Each load that is not simply a number as typed."""
    for number, load in enumerate(case.loads, 1):
        lines = tuple(
            equal(Symbol(_LETTERS[value.role]), value.formula, figure(value.si, value.role, case.sheet.units))
            for value in load.values
            if not isinstance(
                value.formula.operand if isinstance(value.formula, Negative) else value.formula, Number
            )
        )
        if lines:
            yield Step(_load_name(load, number), lines=lines, results=tuple(map(outcome, lines)))


def _rigidities(calculation: Calculation) -> Iterator[Step]:
    case, beam, units = calculation.case, calculation.beam, calculation.case.sheet.units
    changes = [i for i in range(beam.last) if not i or beam.rigidity[i] != beam.rigidity[i - 1]]
    for number, station in enumerate(changes, 1):
        at = beam.stations[station]
        holder = next((segment for segment in case.segments if segment.start.si <= at < segment.end.si), case)
        formula = Symbol("E", STRESS, holder.E.si) * Symbol("I", INERTIA, holder.I.si)
        line: Line = worked(
            Symbol(f"EI_{number}" if changes[1:] else "EI", RIGIDITY), formula, units, units.fine
        )
        line = replace(line, links=(line.links[0], *line.links[2:]))
        where = (
            say("From {}:", equal(Symbol("x"), Notation(units).quantity(at, LENGTH))) if changes[1:] else ()
        )
        yield Step("Stiffness", where, (line,), (outcome(line),))
