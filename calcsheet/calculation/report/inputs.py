"""The input, as it was typed and as it is used."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from calcsheet.calculation.report.link_steps import as_in_file, link_row, link_step
from calcsheet.calculation.report.restraint_rows import restraint_rows
from calcsheet.calculation.run import Calculation
from calcsheet.case.assemble import stations_of
from calcsheet.case.limits import DEFAULT_LIMITS
from calcsheet.case.model import Case, Limit, Load, Section, Segment, Value
from calcsheet.case.sections import is_open
from calcsheet.formula.plain import plain
from calcsheet.formula.steps import Line, Part, Step, Table, Text, equal, figure, listed, outcome, say, worked
from calcsheet.formula.tree import PI, Applied, Expr, Figure, Negative, Number, Symbol, substituted, walk
from calcsheet.formula.units import (
    AREA,
    FORCE,
    INERTIA,
    LINE_LOAD,
    MOMENT,
    RIGIDITY,
    STRESS,
    UNIT_WEIGHT,
    unit,
)
from calcsheet.formula.values import GRAVITY
from calcsheet.working.notation import SELF_WEIGHT, Notation
from calcsheet.working.wording import support_name

_LOADS = {
    "point": "point",
    "moment": "couple",
    "udl": "uniform",
    "linear": "linear",
    "function": "formula",
    "area": "area",
    "fluid": "fluid",
}
_EXTRAS = {"beam.depth": "Depth", "beam.unit_weight": "Unit weight"}
_LETTERS = {LINE_LOAD: "w", FORCE: "P", MOMENT: "M"}


def inputs(calculation: Calculation, notation: Notation) -> Part:
    case = calculation.case
    head = (say("Item"), say("As typed"), say("As used"))
    table = Step("Case file", table=Table(head, tuple(_Rows(calculation, notation))))
    loads = (*_build_ups(case, notation), *_self_weight(case, notation))
    return Part("Input", (table, *loads, *_rigidities(calculation, notation)))


def _action(load: Load, case: Case) -> str:
    words = [f"{load.action or 'permanent'} {load.category}".strip(), *filter(None, [load.alternative])]
    return "; " + ", ".join(words) if case.has_actions else ""


class _Rows:
    def __init__(self, calculation: Calculation, notation: Notation) -> None:
        self._case, self._beam = calculation.case, calculation.beam
        self._movements = calculation.movements
        self._notation = notation
        self._typed: dict[str, list[Value]] = {}
        for value in self._case.typed:
            self._typed.setdefault(value.key.rpartition(".")[0], []).append(value)

    def __iter__(self) -> Iterator[tuple[Text, Text, Text]]:
        case = self._case
        for symbol in case.symbols:
            given = (
                ()
                if symbol.name in case.unvalued
                else (equal(symbol, Notation(case.sheet.units).quantity(symbol.value, symbol.role)),)
            )
            solved = (
                say(", as solved for")
                if given and case.solve and "no value" in plain(self._keyed("symbols", symbol.name))
                else ()
            )
            yield (
                say("Symbol {}", symbol),
                self._keyed("symbols", symbol.name),
                (*given, *solved) or (symbol,),
            )
        yield say("Length"), self._keyed("beam", "length", "spans"), self._used(case.length)
        yield (
            say("Modulus"),
            self._keyed("beam", "E") or say("(steel’s, by default)"),
            self._used(case.E, "E"),
        )
        if case.section:
            yield say("Section"), self._shape(case.section), self._inertia(case)
        else:
            yield say("Inertia"), self._keyed("beam", "I"), self._inertia(case)
        if case.count > 1:
            yield (
                say("Count"),
                say(str(case.count)),
                say("equal sections side by side; each I as used is their sum"),
            )
        for value in self._typed.get("beam", []):
            if name := _EXTRAS.get(value.key):
                yield say(name), say("{}", value.text), self._used(value)
        yield from self._supports()
        yield from restraint_rows(case, self._at)
        if case.hinges:
            yield (
                say("Hinges"),
                self._keyed("beam", "hinges"),
                say("at {}", listed([self._at(h) for h in case.hinges])),
            )
        for number, segment in enumerate(case.segments, 1):
            stiffness = listed([self._used(segment.E, "E"), self._inertia(segment)])
            used = say("{}, from {} to {}", stiffness, self._at(segment.start), self._at(segment.end))
            typed = self._keyed(segment.start.key.rpartition(".")[0])
            if segment.section and segment.section is not case.section:
                typed = say("{}; {}", typed, self._shape(segment.section))
            yield say("Segment {}", str(number)), typed, used
        for number, load in as_in_file(case):
            if load.link:
                yield link_row(load.link, self._keyed(f"load[{number}]"), self._at(load.positions[0]))
                continue
            if load.weight_of and case.has_actions:
                continue
            yield (
                say("{}", load.name)
                if load.name and case.has_actions
                else say("{}, {}", _load_name(load, number), _LOADS[load.kind]),
                self._keyed(f"load[{number}]"),
                say("{}{}", self._load(load), _action(load, case)),
            )
        for name, limits in (
            ("Span limit", case.limits),
            ("Overhang limit", case.cantilever_limits),
            ("Span limit, variable", case.variable_limits),
            ("Overhang limit, variable", case.cantilever_variable_limits),
        ):
            if (
                limits
                and not case.unvalued
                and any(m.span.overhangs == name.startswith("Overhang") for m in self._movements)
            ):
                yield (
                    say(name),
                    say("{}", _typed_limits(limits)),
                    listed([limit.formula for limit in limits]),
                )
        for name, limit in case.stress_limits.items():
            yield say("{} limit", name.capitalize()), say("{}", limit.text), self._used(limit)

    def _shape(self, section: Section) -> Text:
        if section.rolled:
            return say("{}", ", ".join(filter(None, [section.name, self._case.grade])))
        return say("{}; {}", section.shape, self._keyed(section.I.key))

    def _inertia(self, holder: Case | Segment) -> Text:
        if holder.section and is_open(holder.section.I, self._case):
            return say("{} as derived below", Symbol("I"))
        return self._used(holder.I, "I")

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
                text if keys or key == "value" else f"{key}\u00a0=\u00a0{text}"
                for key, text in typed
                if key in keys or not keys
            ),
        )

    def _at(self, position: Value) -> Text:
        plainly = self._notation if self._case.unvalued else Notation(self._notation.units)
        return plainly.label_of(position)

    def _used(self, value: Value, name: str = "") -> Text:
        label = self._notation.label_of(value)
        return (
            (equal(Symbol(name), label[0]),)
            if name and isinstance(label[0], Expr) and label[0] != Symbol(name)
            else label
        )

    def _load(self, load: Load) -> Text:
        places = list(map(self._at, load.positions))
        if load.kind == "function":
            return say("{} from {} to {}", load.values[0].formula, *places)
        sizes = list(map(self._used, load.values))
        value = load.values[0]
        result = figure(value.si, value.role, self._notation.units)
        if _is_built_in_row(load, self._case):
            sizes = [(equal(value.formula, result),)]
        elif load.weight_of and not self._case.symbols:
            sizes = [(result,)]
        if not places[1:]:
            return say("{} at {}", *sizes, *places)
        if sizes[1:]:
            return say("{} at {} to {} at {}", sizes[0], places[0], sizes[1], places[1])
        if [at.si for at in load.positions] == [0, self._case.length.si]:
            return say("{}" if self._case.has_actions else "{} over the whole beam", *sizes)
        return say("{} from {} to {}", *sizes, *places)


def _typed_limits(limits: tuple[Limit, ...]) -> str:
    if limits is DEFAULT_LIMITS:
        return "(by default)"
    return "; ".join(limit.text for limit in limits if not limit.by_annex) or "(the annex’s, by default)"


def _is_built_in_row(load: Load, case: Case) -> bool:
    """Loads with actions are many, so a pressure times a width is worked in the table."""
    return load.kind == "area" and len(load.values) == 1 and case.has_actions and not case.symbols


def _load_name(load: Load, number: int) -> str:
    return load.name or f"Load {number}"


def _build_ups(case: Case, notation: Notation) -> Iterator[Step]:
    """Each load that is not simply as typed, and where a fluid's surface is."""
    units = case.sheet.units

    def built(name: Expr, value: Value) -> Line:
        if case.unvalued:
            return equal(
                name, value.formula, *(part for part in notation.label_of(value) if isinstance(part, Expr))
            )
        named = any(isinstance(node, Symbol) and node != PI for node in walk(value.formula))
        return equal(
            name,
            value.formula,
            *[substituted(value.formula, units.coarse)] * named,
            figure(value.si, value.role, units),
        )

    for number, load in as_in_file(case):
        if load.link:
            yield link_step(case, load.link)
        if load.weight_of or load.link or _is_built_in_row(load, case):
            continue
        lines = [built(Symbol("x"), at) for at in load.positions if ".depth_" in at.key]
        surface = say("It is loaded only below the surface, which is at:") if lines else ()
        for value in load.values:
            bare = value.formula.operand if isinstance(value.formula, Negative) else value.formula
            if load.kind == "function":
                lines.append(Line((Applied(Symbol("w"), Symbol("x")), value.formula)))
            elif not isinstance(bare, Number | Symbol):
                lines.append(built(Symbol(_LETTERS[value.role]), value))
        if lines:
            results = () if load.kind == "function" else tuple(map(outcome, lines))
            yield Step(_load_name(load, number), surface, tuple(lines), results)


def _self_weight(case: Case, notation: Notation) -> Iterator[Step]:
    if not case.has_self_weight:
        yield Step(
            "Self-weight", say("Not added. It is in the calculation only if it is one of the loads above.")
        )
    units = case.sheet.units
    for load in case.loads:
        if (section := load.weight_of) and section.rolled:
            # Pounds of mass have no place in a formula, so a W shape's mass is converted.
            per_length = unit(kg=1, m=-1)
            mass: Expr = Number(section.rolled.mass, per_length)
            if section.rolled.family == "W":
                mass = Figure(section.rolled.mass, per_length)
            weight = mass * Number(GRAVITY, unit(N=1, kg=-1))
            weight = case.count * weight if case.count > 1 else weight
            line = equal(Symbol(SELF_WEIGHT), weight, figure(load.values[0].si, LINE_LOAD, units))
            extent = say(" of {}, from {} to {}", section.name, *map(notation.label_of, load.positions))
            sentence = say(
                "Tabulated mass{}{}:", extent * bool(case.segments), "; permanent" * case.has_actions
            )
            yield Step("Self-weight", sentence, (line,), (outcome(line),))
        elif section and section.weight:
            unit_weight = Symbol("γ", UNIT_WEIGHT, section.weight.si / section.A.si)
            formula = unit_weight * Symbol("A", AREA, section.A.si)
            formula = case.count * formula if case.count > 1 else formula
            w = Symbol(SELF_WEIGHT, LINE_LOAD, load.values[0].si)
            sentence = say(
                "Included{} from {} to {}: the unit weight times the area, which is derived below.",
                " as permanent load" * case.has_actions,
                *map(notation.label_of, load.positions),
            )
            if is_open(section.weight, case):
                yield Step("Self-weight", sentence, (equal(w, formula, load.values[0].formula),))
            else:
                line = worked(w, formula, units, units.coarse)
                yield Step("Self-weight", sentence, (line,), (outcome(line),))


def _rigidities(calculation: Calculation, notation: Notation) -> Iterator[Step]:
    case, beam, units = calculation.case, calculation.beam, calculation.case.sheet.units
    stations = stations_of(case)
    changes = [i for i in range(beam.last) if not i or beam.rigidity[i] != beam.rigidity[i - 1]]
    for number, station in enumerate(changes, 1):
        at = stations[station]
        holder = next(
            (segment for segment in case.segments if segment.start.si <= at.si < segment.end.si), case
        )
        name = Symbol(f"EI_{number}" if changes[1:] else "EI", RIGIDITY)
        if calculation.has_values:
            line = worked(
                name, Symbol("E", STRESS, holder.E.si) * Symbol("I", INERTIA, holder.I.si), units, units.fine
            )
            line = replace(line, links=(name, *line.links[2:]))
        elif calculation.symbolic:
            line = equal(
                name, notation.expr(calculation.symbolic.solution.beam.rigidity[station], RIGIDITY.dimension)
            )
        if plain(line.links[-1]) != name.name:
            where = say("From {} = {}:", Symbol("x"), notation.label_of(at)) if changes[1:] else ()
            yield Step("Stiffness", where, (line,), (outcome(line),))
