"""The dimension lines under an elevation: positions, then spans, then the whole length."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import groupby, pairwise
from math import ceil

from calcsheet.sheet.diagrams.canvas import Canvas, Spot
from calcsheet.sheet.diagrams.lettering import HEIGHT, Label, lettered
from calcsheet.working.drawings import Elevation

_MOST = 20
"""More dimensions than this cannot be read in one row."""


def dimensioned(canvas: Canvas, elevation: Elevation, xs: Sequence[float]) -> Canvas:
    """The canvas with each row for which there is room. A row is complete, or is left out."""
    beam = elevation.beam
    ends = [0, beam.last]
    spans = sorted({*ends, *(support.station for support in beam.supports)})
    joints = sorted({*spans, *beam.hinges})
    positions = list(range(beam.last + 1))
    start = canvas.bottom + 1
    # In each row, the first of its choices that fits.
    rows = [
        [_chain(elevation, row) for row in (positions, joints) if len(spans) < len(row) <= _MOST + 1],
        [_chain(elevation, spans), _runs(elevation, spans)] if spans != ends else [],
        [_chain(elevation, ends)],
    ]
    for choices in rows:
        for choice in choices:
            trial = canvas.copy()
            if len(choice) <= _MOST and _row(trial, [(xs[a], xs[b], label) for a, b, label in choice], start):
                canvas = trial
                break
    return canvas


def _chain(elevation: Elevation, stations: Sequence[int]) -> list[tuple[int, int, Label]]:
    return [(a, b, lettered(elevation.distance(a, b))) for a, b in pairwise(stations)]


def _runs(elevation: Elevation, stations: Sequence[int]) -> list[tuple[int, int, Label]]:
    """Equal neighbours as one dimension: 12 spans of 6 m."""
    at = elevation.beam.stations
    runs = []
    for _, equal in groupby(pairwise(stations), key=lambda span: at[span[1]] - at[span[0]]):
        first, *rest = spans = list(equal)
        count = (f"{len(spans)} spans of ",) if rest else ()
        runs.append((first[0], spans[-1][1], lettered((*count, *elevation.distance(*first)))))
    return runs


def _row(canvas: Canvas, dimensions: Sequence[tuple[float, float, Label]], start: float) -> bool:
    y = ceil(canvas.bottom) + HEIGHT + 0.5
    ticks = [dimensions[0][0], *(end for _, end, _ in dimensions)]
    canvas.line("dimension", [(ticks[0], y), (ticks[-1], y)])
    for x in ticks:
        canvas.underlay("extension", [(x, start), (x, y + 2)])
        canvas.shape("tick", [(x - 1.5, y + 1.5), (x + 1.5, y - 1.5)])
    # A label that is wider than its dimension has to clear the ticks, so it goes last, and further out.
    for left, right, label in sorted(dimensions, key=lambda each: each[2].width - (each[1] - each[0])):
        levels = (y - 5, y - 7, y + 7) if label.width < right - left else (y + 7, y - 7)
        if not canvas.place(label, [Spot((left + right) / 2, level) for level in levels], apart=2):
            return False
    return True
