"""The loads, each with its build-up from what was typed."""

from __future__ import annotations

from dataclasses import replace

from calcsheet.case.findings import Table
from calcsheet.case.geometry import Axis
from calcsheet.case.model import Load, Value
from calcsheet.formula.units import LINE_LOAD


def read_loads(tables: list[Table], axis: Axis, hinges: tuple[Value, ...]) -> tuple[Load, ...]:
    loads = []
    for table in tables:
        kind = table.get("type")
        if kind in ("point", "moment"):
            positions, values = _concentrated(table, axis, hinges), [table.get("value")]
        elif kind:
            positions = axis.stretch(table) or ()
            values = (
                [_uniform(table, positions, axis)]
                if kind == "udl"
                else [table.get("start"), table.get("end")]
            )
        else:
            continue
        if positions and all(values):
            factored = (_factored(value, table.get("factor")) for value in values)
            loads.append(Load(kind, table.get("name") or "", positions, tuple(factored)))
    return tuple(loads)


def _concentrated(table: Table, axis: Axis, hinges: tuple[Value, ...]) -> tuple[Value, ...]:
    at = axis.place(table.get("at"))
    if at and table.get("type") == "moment" and any(hinge.si == at.si for hinge in hinges):
        axis.findings.refuse(
            at.key, f"A couple at the hinge at {at.text} could act on either side of it. Move it to one side."
        )
    return (at,) if at else ()


def _uniform(table: Table, ends: tuple[Value, ...], axis: Axis) -> Value | None:
    value: Value | None = table.get("value")
    total: Value | None = table.get("total")
    if value and total:
        axis.findings.refuse(total.key, "Give value (per length) or total (the whole load), not both.")
    elif "value" not in table and "total" not in table:
        axis.findings.refuse(
            table.key_of("value"), 'value is missing. A udl needs value = "15 kN/m" or total = "150 kN".'
        )
    if not total or not ends:
        return value
    start, end = ends
    loaded = end.formula - start.formula if start.si else end.formula
    return Value(total.si / (end.si - start.si), LINE_LOAD, total.formula / loaded, "", total.key, total.line)


def _factored(value: Value, factor: Value | None) -> Value:
    if not factor:
        return value
    return replace(value, si=factor.si * value.si, formula=factor.formula * value.formula, text="")
