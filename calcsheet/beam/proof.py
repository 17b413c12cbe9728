"""Two methods, or no answer: the derived curves are held against the stiffness method on every run."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from fractions import Fraction

from calcsheet.beam.bounds import stays_between
from calcsheet.beam.curves import Curve, Piece
from calcsheet.beam.extremes import Extremes
from calcsheet.beam.model import Beam, Couple, LineLoad, PointLoad, Response
from calcsheet.beam.stiffness import Stiffness

TOLERANCE = 1e-10
NOTHING = 1e-22
"""In SI: what rounding an irrational number can leave of a value that is truly zero."""


class ProofError(Exception):
    """The two methods disagree. That is our fault, never the case's, and no result may be used."""


def prove(beam: Beam, derived: Response) -> Response:
    """The stiffness method's response, once it is shown to be the derived one and to obey statics."""
    second = Stiffness(beam).solve(beam.loads)
    same_response(derived, second, exact=not beam.has_waves)
    _obeys_statics(beam, derived)
    return second


def same_response(first: Response, second: Response, *, exact: bool) -> None:
    """Identical, or where irrational numbers come in, equal to within the tolerance."""
    margins = {
        name: 0.0 if exact else TOLERANCE * max(map(abs, _probes(curve, curve)))
        for name, curve in first.curves.items()
    }
    force = max(
        margins["shear"], 0 if exact else TOLERANCE * max(abs(float(r.force)) for r in first.reactions)
    )
    couple = max(margins["moment"], force * float(first.shear.stations[-1]))
    for ours, theirs in zip(first.reactions, second.reactions, strict=True):
        if abs(ours.force - theirs.force) > force or abs(ours.couple - theirs.couple) > couple:
            raise ProofError("the two methods give different reactions")
    for name, curve in first.curves.items():
        other = second.curves[name]
        if not any(
            (a.coefficients != b.coefficients and a - b) or a.waves
            for a, b in zip(curve.pieces, other.pieces, strict=True)
        ):
            continue
        pairs = zip(_probes(curve, curve), _probes(other, curve), strict=True)
        if exact or any(abs(a - b) > margins[name] + NOTHING for a, b in pairs):
            raise ProofError(f"the two methods give a different {name}")


def _probes(curve: Curve, like: Curve) -> Iterator[float]:
    """In each stretch, more values than it takes to pin down a curve like the one given."""
    for stretch, (piece, pattern) in enumerate(zip(curve.pieces, like.pieces, strict=True)):
        length = like.length(stretch)
        count = len(pattern.coefficients) + 2 * len(pattern.waves) + 2 * int(pattern.radians(length)) + 2
        yield from (float(piece(length * n / count)) for n in range(count + 1))


def certify(name: str, curve: Curve, claimed: Extremes) -> None:
    """The stiffness method's curve reaches the claimed extremes, and nowhere passes them.

    A root that was missed would be missed on both curves, so this uses no root finder.
    """
    # Only a fitted wave has coefficients that are not exact.
    fitted = any(len(piece.coefficients) > 20 for piece in curve.pieces)
    margin = TOLERANCE * float(abs(claimed.largest.value)) + NOTHING * fitted
    for peak in (claimed.max, claimed.min):
        if all(abs(side - peak.value) > margin for side in curve.sides(peak.at)):
            raise ProofError(f"the {name} does not reach the extreme that was found for it")
    if not stays_between(curve, float(claimed.min.value) - margin, float(claimed.max.value) + margin):
        raise ProofError(f"the {name} passes the extreme that was found for it")


def intensity_of(beam: Beam) -> Curve:
    """All the line loads together."""
    pieces = [Piece()] * beam.last
    for load in beam.loads:
        if isinstance(load, LineLoad):
            for stretch in range(load.start, load.end):
                pieces[stretch] += load.intensity.shifted(beam.stations[stretch] - beam.stations[load.start])
    return Curve(beam.stations, tuple(pieces))


def applied(beam: Beam) -> tuple[Fraction, Fraction]:
    """The loads' total force, and their clockwise moment about the left end."""
    force = moment = Fraction(0)
    for load in beam.loads:
        match load:
            case PointLoad():
                force += load.value
                moment += load.value * beam.stations[load.station]
            case Couple():
                moment += load.value
            case LineLoad():
                length = beam.stations[load.end] - beam.stations[load.start]
                so_far = load.intensity.integral(beam.zero)
                force += so_far(length)
                moment += so_far(length) * beam.stations[load.end] - so_far.integral(beam.zero)(length)
    return force, moment


def _obeys_statics(beam: Beam, response: Response) -> None:
    """Overall equilibrium, and dV/dx = −w in every stretch. That dM/dx = V is in both methods' curves."""
    force, moment = applied(beam)
    for support, reaction in zip(beam.supports, response.reactions, strict=True):
        force -= reaction.force
        moment += reaction.couple - reaction.force * beam.stations[support.station]
    left_over: Iterable[Piece] = map(
        Piece.__add__, response.shear.derivative().pieces, intensity_of(beam).pieces
    )
    if force or moment or any(left_over):
        raise ProofError("the reactions or the shear do not balance the loads")
