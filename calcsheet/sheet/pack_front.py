"""A pack's cover, contents, member schedule and revision history."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass, replace
from itertools import accumulate
from math import ceil
from typing import Any

from calcsheet.case.model import Sheet
from calcsheet.formula.words import plural
from calcsheet.sheet.binding import pages_in
from calcsheet.sheet.html import under_title_block
from calcsheet.sheet.pdf import page_pdf
from calcsheet.sheet.record import governing_check

_VERDICTS = {"pass": "PASS", "fail": "FAIL", "incomplete": "INCOMPLETE", "none": "NO CHECK"}
_CHECKS = {"ltb": "lateral-torsional buckling", "deflection-variable": "deflection (variable)"}


@dataclass(frozen=True)
class Member:
    ref: str
    revision: str
    title: str
    results: dict[str, Any]
    """As `check --json` gives them."""
    pages: int
    changed: bool = False

    @property
    def verdict(self) -> str:
        return str(self.results["verdict"])

    @property
    def governing(self) -> dict[str, Any] | None:
        return governing_check(self.results)


@dataclass(frozen=True)
class Revision:
    """A line of the history: an issue, or a withdrawal, which has no revision or verdict."""

    ref: str
    revision: str
    date: str
    by: str
    reason: str
    verdict: str
    status: str


@dataclass(frozen=True)
class Front:
    sheet: Sheet
    """The project's title block."""
    members: tuple[Member, ...]
    history: tuple[Revision, ...]
    withdrawn: tuple[str, ...]
    unissued: tuple[str, ...]
    """Working cases that are not in the pack."""
    draft: bool
    fingerprint: str

    def refs(self, verdict: str) -> list[str]:
        return [member.ref for member in self.members if member.verdict == verdict]

    @property
    def verdict(self) -> str:
        return next(verdict for verdict in ("fail", "incomplete", "pass", "none") if self.refs(verdict))

    @property
    def headline(self) -> str:
        counts = [(len(self.refs(verdict)), word) for verdict, word in _VERDICTS.items()]
        total = len(self.members)
        return f"{total} {plural('calculation', total)}: " + ", ".join(
            f"{n} {word}" for n, word in counts if n
        )

    @property
    def not_checked(self) -> dict[int, list[str]]:
        """What the sheets leave out, by how many of them do."""
        counts = Counter(name for member in self.members for name in member.results["not_checked"])
        return {n: [name for name in counts if counts[name] == n] for _, n in counts.most_common()}


def front_pdf(front: Front) -> bytes:
    """The contents must know how long the front matter is: estimated, and set again until that is right."""
    pages = _likely_pages(front)
    # The page column has a fixed width, so its figures cannot move a line and the second try is right.
    if (actual := pages_in(pdf := _typeset(front, pages))) != pages:
        pdf = _typeset(front, actual)
        assert pages_in(pdf) == actual
    return pdf


def _likely_pages(front: Front) -> int:
    """From the heights, in mm, of the headings, of a row in each table and of a page (templates/pack.css)."""
    second_lines = sum(("section" in member.results) + member.changed for member in front.members)
    height = 3 * 17 + (4.8 + 5.3) * len(front.members) + 3.9 * second_lines + 4.8 * len(front.history)
    return 1 + ceil(height / (221 if front.sheet.paper == "letter" else 239))


def _typeset(front: Front, pages: int) -> bytes:
    starts = list(accumulate((member.pages for member in front.members), initial=pages + 1))
    title = "Draft calculation pack" if front.draft else "Calculation pack"
    # Whoever made and dated the sheets has not thereby signed the pack.
    sheet = replace(front.sheet, by="", date="", revision="DRAFT" if front.draft else "")
    words = {"verdicts": _VERDICTS, "check_name": _check_name, "utilisation": _utilisation}
    page = under_title_block(
        "pack.html", title, sheet, front.fingerprint, {"front": front, "starts": starts, **words}
    )
    return page_pdf(page, sheet.logo)


def _check_name(name: str) -> str:
    return _CHECKS.get(name, name.replace("-", ", "))


def _utilisation(ratio: float | None) -> str:
    """With more places where it would otherwise look like exactly 1."""
    if ratio is None:
        return "–"
    figures = (f"{ratio:.{places}f}" for places in range(3, 16))
    return next((text for text in figures if float(text) != 1 or ratio == 1), repr(ratio))
