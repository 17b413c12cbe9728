"""The greatest deflection of each span: where the slope is zero, compared with the ends."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from math import factorial

from calcsheet.beam.extremes import Extreme, extremes, turning_points
from calcsheet.beam.spans import Span
from calcsheet.formula.steps import Line, Step, Text, equal, figure, listed, outcome, say
from calcsheet.formula.tree import ZERO, Expr, Figure, Product, Symbol, total
from calcsheet.formula.units import DEFLECTION, LENGTH, RIGIDITY, Dimension
from calcsheet.working.closed_form import ClosedForm, closed_form, in_decimals, is_short
from calcsheet.working.notation import algebraic
from calcsheet.working.terms import Term
from calcsheet.working.tidy import Algebraic, as_written, tidy
from calcsheet.working.wording import span_name
from calcsheet.working.writer import SHAPE, SLOPE, Writer, in_x


@dataclass(frozen=True)
class Maxima:
    """Works out the peaks of one span from its deflection equation."""

    shown: Writer
    numbers: Writer
    """The same axis in numbers, for a root that has no closed form."""
    span: Span
    equation: Step
    terms: list[Term]
    """Those of the equation, in numbers."""
    largest: Extreme
    """The greatest deflection of the whole beam."""

    def steps(self) -> Iterator[Step]:
        beam, span = self.numbers.beam, self.span
        shape = self.numbers.proved.deflection
        moved = extremes(span.movement(beam, shape))
        peaks = [(self._on_beam(peak), True) for peak in (moved.max, moved.min) if peak.value]
        peaks.sort(key=lambda each: -abs(each[0].value))
        if not span.overhangs or moved.max.value * moved.min.value > 0:
            # Only an overhang's lift can have a limit of its own. Any other lesser peak is just listed.
            del peaks[1:]
        here = span.start <= self.largest.stretch < span.end and self.largest.value
        if here and all(peak.at != self.largest.at for peak, _ in peaks):
            peaks.append((self.largest, False))
        name = span_name(beam, span)
        yield Step(name[0].upper() + name[1:], self._candidates([peak.at for peak, _ in peaks]))
        for peak, from_datum in peaks:
            yield from self._peak(peak, from_datum and bool(span.datum(beam)))

    def _on_beam(self, peak: Extreme) -> Extreme:
        return Extreme(peak.at, peak.value, peak.stretch + self.span.start, peak.turning)

    def _local(self, at: Fraction) -> Figure:
        return figure(
            at - self.numbers.beam.stations[self.numbers.start], LENGTH, self.numbers.notation.units
        )

    def _candidates(self, worked: list[Fraction]) -> Text:
        """Every other place where the peak might have been, with its deflection."""
        numbers, span = self.numbers, self.span
        stations, shape = numbers.beam.stations, numbers.proved.deflection
        inner = [
            i
            for i in range(span.start + 1, span.end)
            if i in numbers.beam.hinges or not numbers.proved.slope.after(i)
        ]
        places = [stations[i] for i in (span.start, *inner, span.end)]
        places += [root.at for root in turning_points(span.movement(numbers.beam, shape))]
        others = [
            say(
                "{} at {}",
                equal(Symbol("v"), figure(shape(at), DEFLECTION, numbers.notation.units)),
                equal(numbers.variable, Product((self._local(at),))),
            )
            for at in sorted(set(places) - set(worked))
        ]
        rule = say(
            "A peak lies at an end{} or where {}.",
            ", at a hinge," if set(inner) & set(numbers.beam.hinges) else "",
            "the beam is parallel to the line joining its supports’ levels"
            if span.datum(numbers.beam).derivative()
            else Line((Symbol("v′"), ZERO)),
        )
        return say("{} The others do not govern: {}.", rule, listed(others)) if others else rule

    def _peak(self, peak: Extreme, from_datum: bool) -> Iterator[Step]:
        shown = self.shown
        overall = peak.at == self.largest.at
        if shown.notation.symbols and not from_datum:
            form = closed_form(shown.solution.response.deflection, peak, shown.notation)
            if form and len(form.at.free_symbols) < 2:
                yield from self._in_symbols(peak, form, overall)
                return
            yield Step(
                "",
                say(
                    "The place depends on the ratio of the loads, so it is found in numbers. {}",
                    self._units(),
                ),
            )
        yield from self._in_numbers(peak, from_datum, overall)

    def _units(self) -> Text:
        basis = self.numbers.notation.units.coarse
        return say("They are in {} and {}.", *(basis.unit(d).label for d in (Dimension(1), LENGTH.dimension)))

    def _is_level(self, peak: Extreme, gradient: Fraction) -> bool:
        curve = self.numbers.proved.slope
        return peak.turning or curve.pieces[peak.stretch](peak.at - curve.stations[peak.stretch]) == gradient

    def _where(self, writer: Writer, peak: Extreme, words: str) -> Text:
        if writer.last - writer.start == 1:
            return say("{}:", words)
        return say(
            "Between {} and {}, {}:",
            writer.place(peak.stretch),
            writer.place(peak.stretch + 1),
            words[0].lower() + words[1:],
        )

    def _in_symbols(self, peak: Extreme, form: ClosedForm, overall: bool) -> Iterator[Step]:
        writer, notation = self.shown, self.shown.notation
        solution, symbols = writer.solution, notation.symbols
        rough = in_decimals(form.at)
        at = as_written(rough, symbols)
        if self._is_level(peak, Fraction(0)):
            slope = tidy(in_x(solution.response.slope * writer.beam.rigidity[0], peak.stretch), symbols)
            root = equal(writer.variable, *self._exact(form.at), at, self._local(peak.at))
            lines = (writer.holding(writer.left_side(SLOPE), slope, ZERO, at=peak.at), root)
            yield Step(
                "Zero slope", self._where(writer, peak, "The slope is zero where"), lines, (outcome(root),)
            )
        reaches = (
            (term, rough - algebraic(writer.beam.stations[term.station]))
            for term in writer.solved(solution.deflection)
            if term.station <= peak.stretch
        )
        shares = (algebraic(term.size) * reach**term.power / factorial(term.power) for term, reach in reaches)
        put_in = total(tidy(share, symbols) for share in shares if share != 0)
        value = tidy(in_decimals(form.value), symbols)
        lines = (
            equal(writer.function(SHAPE, at), 1 / writer.rigidity * put_in, *self._exact(form.value), value),
            equal(_name(writer, at, overall), *notation.worked(value, DEFLECTION)),
        )
        sentence = say("Put {} into {}:", equal(writer.variable, at), self.equation)
        yield Step("Maximum" if overall else "Peak", sentence, lines, (outcome(lines[-1]),), numbered=True)

    def _exact(self, expression: Algebraic) -> list[Expr]:
        return [tidy(expression, self.shown.notation.symbols)] if is_short(expression) else []

    def _in_numbers(self, peak: Extreme, from_datum: bool, overall: bool) -> Iterator[Step]:
        writer, notation = self.numbers, self.numbers.notation
        beam, rigidity = writer.beam, writer.beam.rigidity[0]
        datum = self.span.datum(beam)
        gradient = datum.derivative()(beam.zero) if from_datum else beam.zero
        local = self._local(peak.at)
        at = notation.term(local.value, LENGTH.dimension)
        if self._is_level(peak, gradient):
            slope = writer.polynomial(
                writer.proved.slope.pieces[peak.stretch] * rigidity, peak.stretch, SLOPE.role
            )
            target = (
                notation.term(rigidity, RIGIDITY.dimension, times=notation.term(gradient, Dimension()))
                if gradient
                else ZERO
            )
            words = (
                "The beam is parallel to the line joining its supports where"
                if gradient
                else "The slope is zero where"
            )
            root = equal(writer.variable, local)
            lines = (writer.holding(writer.left_side(SLOPE), slope, target, at=peak.at), root)
            yield Step("Zero slope", self._where(writer, peak, words), lines, (outcome(root),))
        value = writer.proved.deflection(peak.at)
        times_rigidity = figure(value * rigidity, SHAPE.role, notation.units)
        result = figure(value, DEFLECTION, notation.units)
        quotient = times_rigidity / figure(rigidity, RIGIDITY, notation.units)
        worked = [
            equal(
                writer.left_side(SHAPE, at),
                writer.sum_at(self.terms, SHAPE, peak.stretch, peak.at),
                times_rigidity,
            ),
            equal(_name(writer, at, overall), quotient, result),
        ]
        sentence = say("Put {} into {}:", equal(writer.variable, local), self.equation)
        if from_datum:
            level = figure(datum(peak.at - beam.stations[self.span.start]), DEFLECTION, notation.units)
            worked.append(equal(Symbol("δ"), result - level, figure(peak.value, DEFLECTION, notation.units)))
            sentence = (*sentence[:-1], *say(", then take off the supports’ given level there, {}:", level))
        results = tuple(map(outcome, worked[1:]))
        yield Step("Maximum" if overall else "Peak", sentence, tuple(worked), results, numbered=True)


def _name(writer: Writer, at: Expr, overall: bool) -> Expr:
    return Symbol("v_max", DEFLECTION) if overall else writer.function(SHAPE, at)
