"""The yield strength and the class as the sheet derives them, once for each section."""

from __future__ import annotations

from collections.abc import Iterator
from fractions import Fraction
from typing import NamedTuple

from calcsheet.case.annex import Annex
from calcsheet.case.model import Case
from calcsheet.case.sections import lengths_of
from calcsheet.checks.check import compared
from calcsheet.checks.steel.material import FLANGE_LIMITS, SHEAR_BUCKLING, WEB_LIMITS, Steel, steel_of
from calcsheet.formula.evaluate import evaluate
from calcsheet.formula.steps import Line, Step, Text, equal, figure, outcome, say, worked
from calcsheet.formula.tree import Expr, Figure, Number, Symbol, sqrt
from calcsheet.formula.units import AREA, SECTION_SIZE, SI, STRESS, Units


class Sizes(NamedTuple):
    A: Symbol
    h: Symbol
    b: Symbol
    tw: Symbol
    tf: Symbol
    r: Symbol
    hw: Symbol


def sizes_of(steel: Steel) -> Sizes:
    s = steel.rolled
    lengths = {"h": s.h, "b": s.b, "t_w": s.tw, "t_f": s.tf, "r": s.r, "h_w": steel.hw}
    return Sizes(
        Symbol("A", AREA, s.A), *(Symbol(name, SECTION_SIZE, size) for name, size in lengths.items())
    )


def material_steps(case: Case) -> Iterator[Step]:
    if not case.design:
        return
    annex = case.design.annex
    sections = dict.fromkeys(each.section.rolled for each in lengths_of(case) if each.section)
    for steel in (steel_of(rolled, case.grade, annex) for rolled in sections if rolled):
        if steel.fy:
            yield _strength(steel, annex, case.count, case.sheet.units)
            yield from _slenderness(steel, case.sheet.units)


def _strength(steel: Steel, annex: Annex, count: int, units: Units) -> Step:
    fy = Symbol("f_y", STRESS, steel.fy)
    strength = equal(fy, figure(steel.fy, STRESS, units))
    band = Number(Fraction(steel.up_to), SI.unit(SECTION_SIZE))
    sentence = say(
        "{} in {}, with {}: {} from {}. {}{}.",
        steel.rolled.name,
        steel.grade,
        Line((Symbol("t_f"), band), "≤"),
        strength,
        annex.fy_source,
        equal(Symbol("γ_M0"), Number(annex.gamma_M0)),
        say(", and {} sections", equal(Symbol("n"), Number(Fraction(count)))) if count > 1 else (),
    )
    reference = Number(Fraction(235), SI.unit(STRESS))
    epsilon = worked(Symbol("ε"), sqrt(reference / fy), units, SI.fine)
    return Step("EN 1993-1-1 3.2.1", sentence, (epsilon,), (outcome(strength),))


def _slenderness(steel: Steel, units: Units) -> Iterator[Step]:
    s = sizes_of(steel)

    def line(name: Expr, formula: Expr) -> Line:
        return equal(name, *worked(Symbol("c"), formula, units, units.fine).links[1:])

    def against(formula: Expr, times: int) -> Text:
        ours, limit = (comparison := compared(Figure(evaluate(formula)), Figure(times * steel.epsilon))).links
        return say("{} {} {}", ours, comparison.relation, equal(times * Symbol("ε"), limit))

    flange = (s.b - s.tw - s.r) / s.tf if steel.rolled.is_channel else (s.b - s.tw - 2 * s.r) / (2 * s.tf)
    web = (s.h - 2 * s.tf - 2 * s.r) / s.tw
    sentence = say(
        "The flange is class {}, as {}. The web is class {}, as {}.",
        str(steel.flange_class),
        against(flange, FLANGE_LIMITS[min(steel.flange_class, 3) - 1]),
        str(steel.web_class),
        against(web, WEB_LIMITS[min(steel.web_class, 3) - 1]),
    )
    lines = line(Symbol("c_f") / s.tf, flange), line(Symbol("c_w") / s.tw, web)
    yield Step("EN 1993-1-1 Table 5.2", sentence, lines, (say("Class {}", str(steel.section_class)),))
    whole = (s.h - 2 * s.tf) / s.tw
    verdict = "may buckle" if steel.shear_obstacle else "does not buckle"
    yield Step(
        "EN 1993-1-1 6.2.6(6)",
        say("The web {} in shear, as {}.", verdict, against(whole, SHEAR_BUCKLING)),
        (line(s.hw / s.tw, whole),),
    )
