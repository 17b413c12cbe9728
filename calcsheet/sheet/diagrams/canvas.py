"""One panel of a drawing: its marks, the room they take, and the placing of labels in what is left.

Lengths are in points, with y downwards. A panel has a fixed width, and grows in height to hold whatever
is put on it.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from itertools import pairwise
from math import ceil, cos, floor, hypot, inf, radians, sin
from typing import TypeAlias

from calcsheet.beam.model import Beam
from calcsheet.sheet.diagrams.lettering import HEIGHT, Label

WIDTH = 354
"""125 mm."""
LEFT, RIGHT = 18.0, WIDTH - 18.0
"""The ends of the beam."""
_REACH = 1000
"""No panel rises further than this above its origin."""

Point: TypeAlias = tuple[float, float]


def page_x(position: Fraction, beam: Beam) -> float:
    """Where a position along the beam is drawn."""
    return LEFT + (RIGHT - LEFT) * float(position / beam.length)


def arc(centre: Point, radius: float, start: float = 0, end: float = 360) -> list[Point]:
    """Angles are in degrees, clockwise from the right."""
    steps = ceil(abs(end - start) / (15 if radius > 3 else 30))
    angles = (radians((start + (end - start) * i / steps) % 360) for i in range(steps + 1))
    return [(centre[0] + radius * cos(angle), centre[1] + radius * sin(angle)) for angle in angles]


@dataclass(frozen=True)
class Box:
    left: float
    top: float
    right: float
    bottom: float

    @staticmethod
    def around(points: Sequence[Point]) -> Box:
        xs, ys = zip(*points, strict=True)
        return Box(min(xs), min(ys), max(xs), max(ys))

    def grown(self, across: float, down: float = 0) -> Box:
        return Box(self.left - across, self.top - down, self.right + across, self.bottom + down)

    def meets(self, other: Box) -> bool:
        across = self.left < other.right and other.left < self.right
        return across and self.top < other.bottom and other.top < self.bottom


@dataclass(frozen=True)
class Mark:
    pen: str
    """Named in the template."""
    points: tuple[Point, ...]


@dataclass(frozen=True)
class Spot:
    """A place that a label might take. It is moved sideways if it would leave the panel."""

    x: float
    y: float
    """Of the label's middle."""
    side: int = 0
    """The label lies to the left of x (−1), to its right (1), or is centred on it."""
    leader: Point | None = None
    """What to join the label to, when it is too far away to speak for itself."""

    def box(self, label: Label) -> Box:
        left = min(max(self.x + (self.side - 1) * label.width / 2, 1), WIDTH - 1 - label.width)
        return Box(left, self.y - HEIGHT / 2, left + label.width, self.y + HEIGHT / 2)


@dataclass(frozen=True)
class Placed:
    label: Label
    box: Box
    side: int


@dataclass
class Canvas:
    marks: list[Mark] = field(default_factory=list)
    labels: list[Placed] = field(default_factory=list)
    top: float = inf
    bottom: float = -inf
    taken: list[int] = field(default_factory=lambda: [0] * WIDTH)
    """For each column one point wide, a bit for each square that is in use."""

    def copy(self) -> Canvas:
        return replace(self, marks=self.marks[:], labels=self.labels[:], taken=self.taken[:])

    def _reserve(self, box: Box) -> None:
        self.top, self.bottom = min(self.top, box.top), max(self.bottom, box.bottom)
        columns, bits = _squares(box)
        for column in columns:
            self.taken[column] |= bits

    def _is_free(self, box: Box) -> bool:
        columns, bits = _squares(box)
        return not any(self.taken[column] & bits for column in columns)

    def is_lettered(self, box: Box) -> bool:
        return any(placed.box.meets(box) for placed in self.labels)

    def underlay(self, pen: str, points: Sequence[Point]) -> None:
        """A mark that labels may cover."""
        self.marks.append(Mark(pen, tuple(_corners(points))))

    def line(self, pen: str, points: Sequence[Point]) -> None:
        """A mark that labels keep off."""
        self.underlay(pen, points)
        for (x0, y0), (x1, y1) in pairwise(self.marks[-1].points):
            steps = max(1, ceil(min(abs(x1 - x0), abs(y1 - y0))))
            along = [(x0 + (x1 - x0) * i / steps, y0 + (y1 - y0) * i / steps) for i in range(steps + 1)]
            for ends in pairwise(along):
                self._reserve(Box.around(ends).grown(0.3, 0.3))

    def shape(self, pen: str, points: Sequence[Point]) -> None:
        """A small mark, which takes the whole of the box around it."""
        self.underlay(pen, points)
        self._reserve(Box.around(points).grown(0.3, 0.3))

    def area(self, pen: str, outline: Sequence[Point], base: float) -> None:
        """What lies between an outline and a level."""
        first = (outline[0][0], base)
        self.underlay(pen, [first, *outline, (outline[-1][0], base), first])
        for start, end in pairwise(outline):
            self._reserve(Box.around([start, end, (end[0], base)]))

    def arrow(self, pen: str, shaft: Sequence[Point], head: float) -> None:
        """Its tip is the last point of the shaft."""
        (x0, y0), (x, y) = shaft[-2:]
        scale = head / hypot(x - x0, y - y0)
        dx, dy = (x - x0) * scale, (y - y0) * scale
        barbs = [(x - dx + side * dy, y - dy - side * dx) for side in (-0.36, 0.36)]
        self.line(pen, [*shaft[:-1], (x - dx, y - dy)])
        self.shape(f"{pen}-head", [(x, y), *barbs, (x, y)])

    def place(self, label: Label, spots: Iterable[Spot], *, apart: float = 3) -> bool:
        """Put a label at the first spot that is clear, and `apart` from the labels beside it, if any is."""
        for spot in spots:
            box = spot.box(label)
            if not self._is_free(box) or self.is_lettered(box.grown(apart)):
                continue
            if spot.leader:
                x, y = spot.leader
                end = (min(max(x, box.left), box.right), min(max(y, box.top), box.bottom))
                if self.is_lettered(Box.around([spot.leader, end]).grown(0.5)):
                    continue
                self.line("leader", [spot.leader, end])
            self._write(label, spot)
            return True
        return False

    def insist(self, label: Label, spots: Sequence[Spot]) -> None:
        """Place a label that must appear: failing all else, beyond everything, on the last spot's side."""
        if not self.place(label, spots):
            last = spots[-1]
            above = last.y < (self.top + self.bottom) / 2
            y = self.top - HEIGHT / 2 - 1 if above else self.bottom + HEIGHT / 2 + 1
            if last.leader:
                self.underlay("leader", [last.leader, (last.leader[0], y)])
            self._write(label, replace(last, y=y))

    def _write(self, label: Label, spot: Spot) -> None:
        box = spot.box(label)
        self._reserve(box)
        self.labels.append(Placed(label, box, spot.side))


def _squares(box: Box) -> tuple[range, int]:
    top = floor(box.top)
    bits = (1 << max(ceil(box.bottom) - top, 1)) - 1
    return range(max(floor(box.left), 0), min(floor(box.right) + 1, WIDTH)), bits << (top + _REACH)


def _corners(points: Sequence[Point]) -> Iterator[Point]:
    """The same line, without the points that lie along a straight."""
    x0, y0 = points[0]
    yield x0, y0
    for (x1, y1), (x2, y2) in pairwise(points[1:]):
        turns = abs((x1 - x0) * (y2 - y1) - (y1 - y0) * (x2 - x1)) > 1e-6
        if turns or (x1 - x0) * (x2 - x1) + (y1 - y0) * (y2 - y1) < 0:
            x0, y0 = x1, y1
            yield x0, y0
    yield points[-1]
