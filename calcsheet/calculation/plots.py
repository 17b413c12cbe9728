"""What the beam's drawing and its diagrams show."""

from __future__ import annotations

from dataclasses import replace
from fractions import Fraction

from calcsheet.beam.extremes import extremes
from calcsheet.calculation.run import Calculation
from calcsheet.case.model import Load, Value
from calcsheet.formula.steps import Text, equal, figure, say
from calcsheet.formula.tree import Expr, Symbol
from calcsheet.formula.units import DEFLECTION, LENGTH
from calcsheet.working.drawings import Diagrams, Elevation, LimitLine, Peak, Plot
from calcsheet.working.notation import Notation
from calcsheet.working.writer import BENDING, SHAPE, SHEAR, SLOPE, Level

_MOST_PEAKS = 40


def elevation(calculation: Calculation, notation: Notation) -> Elevation:
    """Labelled in numbers, and with the working's symbols where it has them."""
    beam, numbers = calculation.beam, Notation(notation.units)
    letters = {(symbol.role, symbol.value): symbol for symbol in notation.symbols.values()}

    def labelled(value: Value) -> Text:
        size: Expr = numbers.quantity(abs(value.si), value.role)
        letter = letters.get((value.role, abs(value.si)))
        return (equal(letter, size),) if letter else (size,)

    def load_label(load: Load) -> Text:
        sizes = [labelled(value) for value in load.values if value.si] or [labelled(load.values[0])]
        return say(("{}: " if load.name else "{}") + " to ".join(["{}"] * len(sizes)), load.name, *sizes)

    def distance(start: int, end: int) -> Text:
        return labelled(
            replace(calculation.case.length, si=beam.stations[end] - beam.stations[start], role=LENGTH)
        )

    return Elevation(beam, tuple(map(load_label, calculation.case.loads)), distance)


def diagrams(calculation: Calculation, beam: Elevation) -> Diagrams:
    units = calculation.case.sheet.units

    def plot(title: str, level: Level, sense: str, *, down: bool = False) -> Plot:
        curve, role = calculation.response.curves[level.curve], level.function.role
        overall = calculation.extremes[level.curve]
        by_span = (extremes(curve.between(m.span.start, m.span.end)) for m in calculation.movements)
        local = sorted(
            (peak for both in by_span for peak in (both.max, both.min)), key=lambda peak: -abs(peak.value)
        )
        local = [peak for peak in local if abs(peak.value) > abs(overall.largest.value) / 20]
        places = dict.fromkeys(
            (peak.at, peak.value) for peak in (overall.largest, overall.max, overall.min, *local)
        )
        peaks = [Peak(at, value, (figure(value, role, units, bare=True),)) for at, value in places if value]
        name = Symbol(level.function.name + "′" * level.primes)
        return Plot(
            say("{} {} ({}{})", title, name, units.unit(role).label, sense),
            curve,
            tuple(peaks[:_MOST_PEAKS]),
            down,
        )

    plots = (
        plot("Shear", SHEAR, ""),
        plot("Bending moment", BENDING, ", sagging drawn below", down=True),
        plot("Slope", SLOPE, ""),
        replace(plot("Deflection", SHAPE, ", downward", down=True), limits=tuple(_limits(calculation))),
    )
    return Diagrams(beam, plots)


def _limits(calculation: Calculation) -> list[LimitLine]:
    """Each span's limit on the side that it moves most, the governing one first. Level neighbours join up."""
    beam, units = calculation.beam, calculation.case.sheet.units
    worst = [
        max(
            (
                (sign * peak.value / allowed.value, sign * allowed.value)
                for sign, peak, allowed in movement.directions()
            ),
            default=None,
        )
        for movement in calculation.movements
    ]
    drawn = [
        (found, movement.span) for found, movement in zip(worst, calculation.movements, strict=True) if found
    ]
    lines: list[tuple[Fraction, LimitLine]] = []
    for (used, limit), span in drawn:
        datum, start, end = span.datum(beam), beam.stations[span.start], beam.stations[span.end]
        label = say("limit {}", figure(abs(limit), DEFLECTION, units, bare=True))
        line = LimitLine((start, datum(beam.zero) + limit), (end, datum(end - start) + limit), label)
        if lines and lines[-1][1].start[1] == lines[-1][1].end[1] == line.start[1] == line.end[1]:
            most, before = lines.pop()
            used, line = max(used, most), replace(line, start=before.start)
        lines.append((used, line))
    return [line for _, line in sorted(lines, key=lambda each: -each[0])]
