"""Every issued revision, with its standing today."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from itertools import zip_longest
from pathlib import Path
from typing import Any, Literal

import calcsheet
from calcsheet.case.errors import CaseError
from calcsheet.project.archive import Archive
from calcsheet.project.names import digest
from calcsheet.project.record import INPUT, Event, Record

HEADER = ["Ref", "Revision", "Title", "Status", "Verdict", "Utilisation", "Issued", "By", "Reason", "Note"]


@dataclass(frozen=True)
class Entry:
    record: Record
    status: Literal["current", "superseded", "withdrawn"]
    changed: bool
    """The working case, or something that it depends on, is missing or not as it was issued."""
    withdrawal: Event | None = None

    @property
    def note(self) -> str:
        if self.withdrawal:
            return f"withdrawn {self.withdrawal.when[:10]}: {self.withdrawal.reason}"
        return "case changed since issue" if self.changed and self.status == "current" else ""


def entries(archive: Archive) -> list[Entry]:
    """By ref, B2 before B10, and then in order of issue."""
    working = cache(_working_hashes)
    found = []
    for history in archive.histories():
        for record, after in zip_longest(history.events, history.events[1:]):
            if not isinstance(record, Record):
                continue
            issued = {name: record.hashes[INPUT + name] for name in record.inputs}
            changed = working(archive.root / record.case_path) != issued
            if after is None or isinstance(after, Record):
                found.append(Entry(record, "superseded" if after else "current", changed))
            else:
                found.append(Entry(record, "withdrawn", changed, after))
    return found


def _working_hashes(case: Path) -> dict[str, str]:
    try:
        return {name: digest(data) for name, data in calcsheet.load(case).source.files.items()}
    except CaseError:
        return {}


def rows(entries: Iterable[Entry]) -> tuple[list[str], list[list[str | float | None]]]:
    """A header, and a row for each entry. The utilisation is a number, or None."""

    def row(entry: Entry) -> list[str | float | None]:
        record = entry.record
        standing = [record.ref, record.revision, record.title, entry.status, record.verdict]
        return [*standing, record.utilisation, record.when[:10], record.by, record.reason, entry.note]

    return list(HEADER), list(map(row, entries))


def as_json(entry: Entry) -> dict[str, Any]:
    record, withdrawal = entry.record, entry.withdrawal
    said = ("ref", "revision", "title", "verdict", "utilisation", "when", "by", "reason")
    return {
        "schema": 1,
        **{key: getattr(record, key) for key in said},
        "status": entry.status,
        "changed": entry.changed,
        "case": record.case_path.as_posix(),
        "folder": record.place,
        "withdrawal": withdrawal and {key: getattr(withdrawal, key) for key in ("when", "by", "reason")},
    }


def lines(entries: Iterable[Entry]) -> Iterator[str]:
    """For the terminal."""
    from calcsheet.sheet.terminal import columns

    table = [("Ref", "Revision", "Status", "Verdict", "Utilisation", "Issued", "By", "Title", "")]
    for entry in entries:
        record = entry.record
        standing = (
            record.ref,
            record.revision,
            entry.status,
            record.verdict.upper(),
            _shown(record.utilisation),
        )
        table.append((*standing, record.when[:10], record.by, record.title, entry.note))
    return columns(table, "llllrllll")


def _shown(utilisation: float | None) -> str:
    """As on the sheet: never rounded to 1 unless it is 1."""
    from calcsheet.checks.check import shown_ratio
    from calcsheet.formula.plain import plain

    if utilisation is None:
        return "-"
    return plain(shown_ratio(Fraction(utilisation)))
