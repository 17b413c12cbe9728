"""A case as it was read: every value exact, with the formula and the text that it came from."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from typing import Literal

from calcsheet.beam.model import SupportKind
from calcsheet.case.source import Source
from calcsheet.formula.tree import Expr
from calcsheet.formula.units import SI, Role, Units


@dataclass(frozen=True)
class Value:
    si: Fraction
    role: Role
    formula: Expr
    """How it comes from what was typed: one Number, or a build-up such as total / length or factor × load."""
    text: str = ""
    """As typed; empty for a value that is implied or built up."""
    key: str = ""
    """Such as beam.length, or load[2].value for the second load."""
    line: int | None = None


@dataclass(frozen=True)
class Notice:
    """A warning: the case was read, but an engineer would want to be told."""

    code: str
    message: str


@dataclass(frozen=True)
class Logo:
    media_type: str
    data: bytes


@dataclass(frozen=True)
class Sheet:
    project: str = ""
    client: str = ""
    job: str = ""
    ref: str = ""
    revision: str = ""
    by: str = ""
    checked: str = ""
    approved: str = ""
    date: str = ""
    checked_date: str = ""
    approved_date: str = ""
    company: str = ""
    logo: Logo | None = None
    paper: Literal["A4", "letter"] = "A4"
    units: Units = SI
    detail: Literal["full", "summary"] = "full"
    assumptions: tuple[str, ...] = ()


@dataclass(frozen=True)
class Support:
    name: str
    kind: SupportKind
    at: Value
    settlement: Value | None = None
    stiffness: Value | None = None
    rotational_stiffness: Value | None = None


@dataclass(frozen=True)
class Segment:
    """A length with other stiffness. What it does not give itself is the beam's own Value."""

    start: Value
    end: Value
    E: Value
    I: Value


@dataclass(frozen=True)
class Load:
    kind: Literal["point", "moment", "udl", "linear"]
    name: str
    positions: tuple[Value, ...]
    """Where it acts, or where it starts and ends."""
    values: tuple[Value, ...]
    """Its size with any factor applied; for a linear load, the intensities at its two ends."""


@dataclass(frozen=True)
class Limit:
    """A deflection limit. The symbol `span` in its formula is the length of the span or overhang checked."""

    formula: Expr
    text: str


@dataclass(frozen=True)
class Case:
    source: Source
    title: str
    notes: str
    sheet: Sheet
    length: Value
    E: Value
    I: Value
    depth: Value | None
    supports: tuple[Support, ...]
    """From left to right."""
    hinges: tuple[Value, ...]
    segments: tuple[Segment, ...]
    loads: tuple[Load, ...]
    limits: tuple[Limit, ...]
    """For spans. The smallest governs; none means no check."""
    cantilever_limits: tuple[Limit, ...]
    report_at: tuple[Value, ...]
    typed: tuple[Value, ...]
    """Every dimensioned value that was typed, before any factor or build-up, in the order of the file."""
    warnings: tuple[Notice, ...]
    arrangement: str = ""
    """The standard arrangement of supports, if one was named."""
