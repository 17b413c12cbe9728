"""The spans and overhangs of a beam, and how far each moves from its supports' given levels."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import pairwise

from calcsheet.beam.curves import Curve, Piece, Scalar
from calcsheet.beam.model import Beam, Support


@dataclass(frozen=True)
class Span:
    """A span, or with a support at one end only, an overhang."""

    start: int
    end: int
    left: Support | None
    right: Support | None

    @property
    def supports(self) -> list[Support]:
        return [support for support in (self.left, self.right) if support]

    @property
    def overhangs(self) -> bool:
        return len(self.supports) == 1

    def length(self, beam: Beam) -> Scalar:
        return beam.stations[self.end] - beam.stations[self.start]

    def datum(self, beam: Beam) -> Piece:
        """The line joining the supports' given levels; for an overhang, its one support's level."""
        first, last = self.supports[0].settlement, self.supports[-1].settlement
        return Piece((first, (last - first) / self.length(beam)))

    def movement(self, beam: Beam, deflection: Curve) -> Curve:
        return deflection.between(self.start, self.end).less(self.datum(beam))


def spans_of(beam: Beam) -> list[Span]:
    """From left to right. A soft spring must not halve a span, so only an outermost spring ends one."""
    bearing = [support for support in beam.supports if support.gives_force]
    ends = [support for support in bearing if support.rigid or support in (bearing[0], bearing[-1])]
    found = (
        Span(left.station if left else 0, right.station if right else beam.last, left, right)
        for left, right in pairwise([None, *ends, None])
    )
    return [span for span in found if span.start < span.end]
