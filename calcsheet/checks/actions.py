"""The envelopes of a case whose loads have actions."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property

from calcsheet.beam.curves import Curve, Piece
from calcsheet.beam.model import Beam, Reaction, Response, factored
from calcsheet.beam.proof import same_response
from calcsheet.case.annex import ACTIONS
from calcsheet.case.model import Case
from calcsheet.checks.combinations import Combination, characteristic, ultimate
from calcsheet.checks.envelope import Envelope
from calcsheet.checks.shares import Share, opposed, shares_of
from calcsheet.working.engine import solve


@dataclass(frozen=True)
class Passed:
    """What one action and category puts on one support, unfactored."""

    action: str
    category: str
    least: Fraction
    greatest: Fraction


@dataclass(frozen=True)
class Actions:
    case: Case
    beam: Beam
    shares: list[Share]

    def envelope(self, combinations: list[Combination]) -> Envelope:
        return Envelope(self.beam, self.shares, combinations)

    @cached_property
    def sls(self) -> Envelope:
        return self.envelope(characteristic(self.case.loads, self.case.design))

    @cached_property
    def variable(self) -> Envelope | None:
        """Variable actions alone, if there are any."""
        if all(load.is_permanent for load in self.case.loads):
            return None
        return self.envelope(characteristic(self.case.loads, self.case.design, permanent=False))

    @cached_property
    def uls(self) -> Envelope | None:
        return self.envelope(ultimate(self.case.loads, self.case.design)) if self.case.design else None

    def least_reactions(self) -> list[Fraction]:
        """Unfactored."""
        return [self.sls.reaction(index, -1)[0] for index in range(len(self.beam.supports))]

    def opposed(self, index: int) -> tuple[Fraction, Fraction]:
        """The permanent load that presses on a support, and that which lifts it. Of alternatives, the most."""
        labels = {share.kind.alternative for share in self.shares if not share.switch} - {""} or {""}
        return max(opposed(self.shares, index, label) for label in labels)

    def passed(self, index: int, part: str = "force") -> Iterator[Passed]:
        """At one support, action by action, over every pattern and alternative."""
        kinds = {(share.kind.action or "permanent", share.kind.category) for share in self.shares}
        for action, category in sorted(kinds, key=lambda kind: (ACTIONS.index(kind[0]), kind[1])):
            own = [
                s
                for s in self.shares
                if (s.kind.action or "permanent", s.kind.category) == (action, category)
            ]
            alone = Envelope(self.beam, own, characteristic(self.case.loads, None))
            yield Passed(action, category, *(alone.reaction(index, sign, part)[0] for sign in (-1, 1)))


def actions_of(case: Case, beam: Beam, *, designed: bool = False) -> Actions:
    """`designed` cuts the loads as finely as a design does, though the case has none."""
    shares = shares_of(case, beam, designed=designed)
    _prove(beam, shares)
    return Actions(case, beam, shares)


def _prove(beam: Beam, shares: list[Share]) -> None:
    """The derivation solves all the shares at once, each at its own odd weight, so a fault in any one would show."""
    weights = [Fraction(1 if not share.loads else 7 + 4 * n * n + n) for n, share in enumerate(shares)]
    weighted = list(zip(weights, shares, strict=True))
    loaded = replace(
        beam, loads=tuple(factored(load, weight) for weight, share in weighted for load in share.placed)
    )

    def curve(name: str) -> Curve:
        columns = zip(
            *([piece * weight for piece in share.second.curves[name].pieces] for weight, share in weighted),
            strict=True,
        )
        return Curve(beam.stations, tuple(sum(column, Piece()) for column in columns))

    reactions = (
        Reaction(
            *(
                sum(w * getattr(share.second.reactions[i], part) for w, share in weighted)
                for part in ("force", "couple")
            )
        )
        for i in range(len(beam.supports))
    )
    together = Response(tuple(reactions), *map(curve, ("shear", "moment", "slope", "deflection")))
    same_response(solve(loaded).response, together, exact=not loaded.has_waves)
    for share in shares:
        if share.response is not share.second:
            same_response(share.response, share.second, exact=False)
