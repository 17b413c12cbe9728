"""Marks one chain of equalities, and notes what it gives for the lines that follow."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

from calcsheet.audit.chains import names_in
from calcsheet.audit.estimate import Estimate, figures_in, half_place, lone_figure, mantissa
from calcsheet.audit.facts import DIMENSIONS
from calcsheet.audit.links import Sense, Trail, follow, senses
from calcsheet.audit.notebook import FAMILIES, Context, Equation, Known, Notebook
from calcsheet.audit.places import in_x
from calcsheet.audit.routes import Route, routes
from calcsheet.audit.statement import Link, Statement
from calcsheet.audit.subjects import (
    Subject,
    Unchecked,
    curve_of,
    equation,
    factor_in_front,
    named_subject,
    point,
    times_rigidity,
    with_rigidity,
)
from calcsheet.formula.tree import Applied, Expr, Number, Symbol, rewrite, size_of, walk
from calcsheet.formula.units import LENGTH, Dimension

_SENSES = {"sagging": 1, "hogging": -1, "down": 1, "up": -1}
_MOST_DRIFT = 0.01
_MOST_PARTS = 400


@dataclass(frozen=True)
class Claim:
    """One chain, as it was found."""

    subject: Subject
    links: Sequence[Link]
    """Those that give it a value."""
    trail: Trail
    truths: list[Route]
    typed: Estimate | None
    """Where it ends, in SI; None for an equation."""
    tied: bool
    """Whether it was compared with the beam."""
    turned: bool = False
    """Whether it is right only under signs that are not the program's."""

    @property
    def right(self) -> list[Estimate]:
        """The right answer that is nearest to the author's."""
        typed = self.typed or Estimate(Fraction(0))
        return min((each.values for each in self.truths), key=lambda values: (values[0] - typed).size)


def subject_of(book: Notebook, statement: Statement, links: Sequence[Link]) -> Subject:
    first, facts = with_rigidity(links[0].readings[0]), book.facts
    rigid, bare = factor_in_front(first)
    varies = bool(statement.stretch) or any(
        in_x(link) or set(names_in(link.readings[0])) & set(book.shorthands) for link in links
    )
    found: Subject | None = None
    if isinstance(bare, Applied):
        found = point(curve_of(bare), _place(book, bare.argument))
    elif isinstance(bare, Symbol) and bare.name in DIMENSIONS and bare.name not in facts.names:
        others = {name for link in links[1:] for name in names_in(link.readings[0])}
        varies = varies or (bare.name == "v″" and "M" in others) or (bare.name == "M" and "v″" in others)
        found = (
            equation(bare.name, _stretch(book, statement), facts)
            if varies
            else named_subject(bare.name, facts)
        )
    elif isinstance(bare, Symbol):
        found = named_subject(bare.name, facts)
    if found and (found.curve or not rigid):
        return times_rigidity(found, facts) if rigid else found
    name = first.name if isinstance(first, Symbol) and first.name != "π" else ""
    typed = next((link.unit.dimension for link in reversed(links) if link.unit), None)
    if name == "x_max" or (name == "x" and not any(map(in_x, links[1:]))):
        return Subject("tied" if name == "x_max" else "own", name, LENGTH.dimension)
    if name in book.constants:
        return Subject("constant", name, typed)
    if varies:
        along = equation("v", _stretch(book, statement), facts)
        return Subject("shorthand", name, typed, places=along.places, stretch=along.stretch)
    return Subject("own" if name else "formula", name, typed or _dimension(book, links[bool(name) :]))


def _dimension(book: Notebook, links: Sequence[Link]) -> Dimension | None:
    try:
        found = book.dimension(with_rigidity(links[0].readings[0])) if links else None
    except ArithmeticError:
        return None
    return found if found != Dimension() else None


def _place(book: Notebook, formula: Expr) -> Fraction:
    """A place that is a station to the digits typed is that station."""
    places = [book.value(formula, Context(scale)).value * scale.length.factor for scale in book.scales]
    length = book.facts.length
    # A place beyond the end is not to be brought back onto the beam by taking it for millimetres.
    likely = [places[0], *(x for x in places[1:] if x >= length / 20)]
    place = next((x for x in likely if 0 <= x <= length * Fraction(1001, 1000)), places[0])
    near = [at for at in book.facts.beam.stations if abs(at - place) <= book.facts.length / 10**4]
    return book.on_beam(near[0] if near else place)


def _stretch(book: Notebook, statement: Statement) -> tuple[Fraction, Fraction]:
    start, end = statement.stretch or (None, None)
    found = _place(book, start) if start else Fraction(0), _place(book, end) if end else book.facts.length
    if found[0] >= found[1]:
        raise Unchecked("Its stretch ends before it starts.")
    return found


def claim(book: Notebook, statement: Statement, subject: Subject, links: Sequence[Link]) -> Claim:
    """`links` are those after the subject's name, if it has one."""
    if subject.kind in ("own", "formula", "shorthand"):
        return _own_claim(book, subject, links)
    sign = book.sign(subject.curve)
    truths = _truths(book, statement, subject)
    if links and lone_figure(links[0].readings[0]) and subject.kind != "equation":
        truths = _with_drift(book, subject, links[0], truths)
    found = routes(book, subject)
    if subject.kind == "largest" or statement.sense:
        found = (Route([v.times(by) for v in each.values], each.blame) for each in found for by in (1, -1))
        found = (each for each in found if any(each.values[0].value * t.values[0].value >= 0 for t in truths))
    trail = follow(book, subject, links, truths, found)
    typed = trail.senses[-1].values()[0] if trail.senses and subject.kind != "equation" else None
    if subject.kind == "largest" or (statement.sense and subject.kind == "point"):
        turned = bool(typed and typed.value < 0 < book.facts.largest(subject.curve)) and not statement.sense
    else:
        turned = sign < 0 and any(each.value for each in truths[0].values)
    return Claim(subject, links, trail, truths, typed, tied=True, turned=turned)


def _truths(book: Notebook, statement: Statement, subject: Subject) -> list[Route]:
    facts, sign = book.facts, book.sign(subject.curve)
    if subject.kind == "constant":
        return [
            Route(
                [book.constants[subject.name].right.times(book.equations[-1].scale.factor(subject.dimension))]
            )
        ]
    if subject.name == "x_max":
        return [Route([Estimate(x)]) for x in facts.places_of_largest(book.peak_of)]
    noise = abs(float(facts.largest(subject.curve) * subject.times)) * 1e-12 if subject.curve else 0.0
    found = subject.truths(facts)
    if subject.kind == "equation":
        return [Route([Estimate(value * sign, noise) for value in found[0]])]
    values = [each[0] for each in found]
    said = _SENSES.get(statement.sense, 0) * (-1 if subject.name.startswith("R_") else 1)
    if (statement.sense and subject.kind != "tied") or said:
        # The words give the sense, so the figure may go with or without its sign, unless the words are wrong.
        values = [way for v in values for way in ((abs(v), -abs(v)) if v * said >= 0 else (-abs(v),))]
    elif subject.kind == "largest":
        values = [abs(values[0]), values[0] * sign]
    else:
        values = [value * sign for value in values]
    return [Route([Estimate(value, noise)]) for value in dict.fromkeys(values)]


def _with_drift(book: Notebook, subject: Subject, link: Link, truths: list[Route]) -> list[Route]:
    """A figure that shows no arithmetic may be off by as much as the rounded figures before it were."""
    if subject.name in ("E", "I", "L", "limit") or any(
        each.subject.curve == subject.curve for each in book.equations
    ):
        drift = 0.0
    else:
        sound = [each for each in book.known.values() if not each.blame and each.right.value]
        errors = sorted(abs(float(each.typed / each.right.value - 1)) for each in sound)
        drift = min(sum(errors[-2:]), _MOST_DRIFT)
    found = [Route([Estimate(v.value, v.slack + drift * v.size) for v in each.values]) for each in truths]
    figure, place = lone_figure(link.readings[0]), subject.places[0]
    source = book.source(figure) if figure and subject.curve else None
    if source and not source.blame and source.dimension == subject.dimension:
        # It repeats a result under the author's own name, which may hold a rounded coefficient such as 1/185.
        close = Estimate(source.right.value, min(source.right.slack, _MOST_DRIFT * source.right.size))
        found += [Route([Estimate(source.typed)]) for each in truths if close.meets(each.values[0])]
    if figure and not figure.value and subject.kind == "point" and place not in book.facts.beam.stations:
        # A zero is found at a place that was itself rounded.
        step = book.facts.length / 1000
        curve, at = book.facts.curve(subject.curve), place or Fraction(0)
        sides = curve(max(at - step, Fraction(0))), curve(min(at + step, book.facts.length))
        found += [Route([Estimate(Fraction(0))])] if sides[0] * sides[1] < 0 else []
    return found


def _own_claim(book: Notebook, subject: Subject, links: Sequence[Link]) -> Claim:
    """The first link is taken on trust, and each of the others must equal it."""
    best: Claim | None = None
    for first in senses(book, subject, links, 0):
        formula, typed = first.formula, first.values()
        right = replace(first, mended=lambda leaf: True).values()
        blame = next((each.blame for each in _blamed(book, formula)), None) if not first.is_(right) else None
        trail = follow(
            book, subject, links[1:], [Route(typed, blame), *([] if blame else [Route(right)])], iter(())
        )
        trail.senses.insert(0, first)
        trail.blame, trail.met = trail.blame or blame, trail.met or Route(typed, blame)
        trail.failed = None if trail.failed is None else trail.failed + 1
        last = trail.senses[-1].values()[0] if subject.kind != "shorthand" else None
        found = Claim(subject, links, trail, [Route(right)], last, tied=False)
        if trail.failed is None:
            return found
        if best is None or _error(found) < _error(best):
            best = found
    assert best is not None
    return best


def _error(found: Claim) -> float:
    sizes = found.trail.senses[found.trail.failed or 0].values()[-1].size, found.truths[0].values[-1].size
    return max(sizes) / min(sizes) if min(sizes) else 1.0


def _blamed(book: Notebook, formula: Expr) -> list[Known]:
    return [] if lone_figure(formula) else [each for each in book.sources(formula) if each.blame]


def record(book: Notebook, found: Claim, line: int) -> None:
    subject, trail = found.subject, found.trail
    if not trail.senses:
        return
    last = trail.senses[-1]
    blame = line if trail.failed is not None else trail.blame
    if subject.kind == "shorthand":
        if subject.name and subject.name not in names_in(last.formula):
            formula = _written_out(book, last.formula)
            book.shorthands[subject.name] = Equation(subject, formula, last.scale, line, blame)
    elif subject.kind == "equation":
        _record_equation(book, found, last, line, blame)
    elif found.typed:
        _record_value(book, found, found.typed, line, blame)


def _written_out(book: Notebook, formula: Expr) -> Expr:
    """Without other shorthands, which could otherwise refer to each other, or double in size on every line."""

    def expanded(node: Expr) -> Expr | None:
        known = book.shorthands.get(node.name) if isinstance(node, Symbol) else None
        return known.formula if known else None

    found = rewrite(formula, expanded)
    if size_of(found) > _MOST_PARTS:
        raise Unchecked("Written out in full, it is too long to check.")
    return found


def _record_equation(book: Notebook, found: Claim, last: Sense, line: int, blame: int | None) -> None:
    subject, truth = found.subject, found.truths[0].values
    for name, value in last.constants(truth).items():
        # Away from x = 0 a constant is only as good as the rounded terms beside it.
        slack = (
            4 * last.values(truth)[0].slack / float(last.factor)
            if subject.stretch and subject.stretch[0]
            else 0.0
        )
        noise = 1e-9 * max(each.size for each in truth) / float(last.factor)
        near = value if abs(float(value)) > noise else Fraction(0)
        book.constants[name] = Known(near, Estimate(near, slack + 1e-9 * abs(float(near))), None, line)
    if last.factor == last.scale.factor(subject.dimension) and not set(names_in(last.formula)) & set(
        FAMILIES
    ):
        book.equations.append(Equation(subject, last.formula, last.scale, line, blame))
        book.scales = (last.scale, *(each for each in book.scales if each != last.scale))
    for node in walk(last.formula) if blame is None else ():
        if (
            isinstance(node, Number)
            and node.digits
            and node.value
            and mantissa(node.value) not in book.facts.exact
        ):
            slack = half_place(node) if node.digits > 2 else 0.0
            book.figures.setdefault(
                mantissa(node.value), Known(node.value, Estimate(node.value, slack), None, line)
            )


def _record_value(book: Notebook, found: Claim, typed: Estimate, line: int, blame: int | None) -> None:
    subject, right = found.subject, found.right[0]
    if found.tied:
        right = Estimate(right.value, right.slack if subject.kind == "constant" else 0.0)
    elif len(found.links) == 1 and (figure := lone_figure(found.links[0].readings[0])):
        # A given may have been rounded, unless it is the case's own figure or a round one.
        exact = mantissa(figure.value) in book.facts.exact or figures_in(figure.value) < 3
        right = Estimate(typed.value) if exact else typed
    known = Known(typed.shortened().value, right.shortened(), subject.dimension, line, blame)
    if subject.name and subject.name != "x":
        book.known[subject.name] = known
    for link, sense in zip(found.links, found.trail.senses, strict=False):
        formula = link.readings[0]
        if (figure := lone_figure(formula)) and figure.value and lone_figure(sense.formula):
            book.figures[mantissa(figure.value)] = replace(known, typed=sense.values()[0].value)
        elif found.tied and isinstance(formula, Symbol) and re.fullmatch(r"R_\w+", formula.name):
            # As in R_A = R_B = 75 kN.
            book.known.setdefault(formula.name, known)
