"""Whether the supports and hinges hold a beam still."""

from __future__ import annotations

from itertools import pairwise

from calcsheet.beam.model import Beam


def loose_part(beam: Beam) -> tuple[int, int] | None:
    """The end stations of the first run of the beam that can move without bending; None if there is none.

    Between hinges the beam is a rigid link, held when two of its points are, or one point and its slope.
    A link that is held holds the hinges at its ends.
    """
    held = {support.station for support in beam.supports if support.gives_force}
    level = {support.station for support in beam.supports if support.gives_couple}
    loose = list(pairwise([0, *beam.hinges, beam.last]))

    def is_held(start: int, end: int) -> bool:
        stations = range(start, end + 1)
        return len(held.intersection(stations)) >= (2 if level.isdisjoint(stations) else 1)

    while fixed := [link for link in loose if is_held(*link)]:
        held.update(*fixed)
        loose = [link for link in loose if link not in fixed]
    if not loose:
        return None
    start, end = loose[0]
    for link in loose[1:]:
        if link[0] == end and end not in held:
            end = link[1]
    return start, end
