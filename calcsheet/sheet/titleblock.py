"""The boxes of the title block. It has one height on every page, so long entries get smaller type."""

from __future__ import annotations

from base64 import b64encode
from dataclasses import dataclass

from calcsheet.case.model import Sheet
from calcsheet.sheet.fonts import width_of

_POINTS = 72 / 25.4
_LEADING = 1.05
_SIZES = (12, 11, 10, 9.5, 9, 8.5, 8, 7.5, 7, 6.5, 6, 5.5)
_PADDING = 3.5


@dataclass(frozen=True)
class Entry:
    label: str
    text: str
    width: float
    """In mm."""
    lines: list[str]
    size: float
    """In points."""
    cut: bool
    """Even the smallest type would not hold it, so the sheet must give it in full elsewhere."""


@dataclass(frozen=True)
class TitleBlock:
    company: Entry
    logo: str
    """A data URI, or empty."""
    rows: list[list[Entry]]

    @property
    def cut(self) -> list[Entry]:
        return [entry for row in ([self.company], *self.rows) for entry in row if entry.cut]


def title_block(sheet: Sheet, title: str) -> TitleBlock:
    """Each row is 146 mm wide; the last leaves 24 mm for the sheet's number."""
    rows = [
        [("Project", sheet.project, 74), ("Client", sheet.client, 48), ("Job no.", sheet.job, 24)],
        [("Element", title, 98), ("Ref.", sheet.ref, 24), ("Revision", sheet.revision, 24)],
        [
            ("Made by", sheet.by, 18),
            ("Date", sheet.date, 22),
            ("Checked by", sheet.checked, 19),
            ("Date", sheet.checked_date, 22),
            ("Approved by", sheet.approved, 19),
            ("Date", sheet.approved_date, 22),
        ],
    ]
    logo = sheet.logo
    return TitleBlock(
        _entry("Company", sheet.company, 40, 6 if logo else 20, 8 if logo else 12, "text-bold"),
        f"data:{logo.media_type};base64,{b64encode(logo.data).decode()}" if logo else "",
        [
            [_entry(label, text, width, 4.6, 9.5, "text-regular") for label, text, width in row]
            for row in rows
        ],
    )


def _entry(label: str, text: str, width: float, height: float, largest: float, face: str) -> Entry:
    for size in _SIZES[_SIZES.index(largest) :]:
        room = (width - _PADDING) * _POINTS / size
        lines, most = _wrapped(text, room, face), int(height * _POINTS / (size * _LEADING))
        words_whole = " ".join(lines).split() == text.split()
        if len(lines) <= most and (words_whole or size == _SIZES[-1]):
            return Entry(label, text, width, lines, size, cut=False)
    return Entry(label, text, width, [*lines[: most - 1], lines[most - 1][:-3] + "…"], size, cut=True)


def _wrapped(text: str, room: float, face: str) -> list[str]:
    """Broken at spaces; a word that is wider than a line is broken anywhere."""
    lines: list[str] = []
    for word in text.split():
        if lines and width_of(f"{lines[-1]} {word}", face) <= room:
            lines[-1] += f" {word}"
            continue
        lines.append("")
        for letter in word:
            if width_of(lines[-1] + letter, face) > room:
                lines.append("")
            lines[-1] += letter
    return lines
