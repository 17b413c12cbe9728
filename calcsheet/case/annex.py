"""Values that a national annex may change, in one place. docs/design.md says which a user should confirm."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction as F

ACTIONS = ("permanent", "imposed", "snow", "wind")
CATEGORIES = "ABCDEFGH"
ROOF = "H"


@dataclass(frozen=True)
class Annex:
    name: str
    xi: F
    """EN 1990 Table A1.2(B)."""
    psi_0: Mapping[str, F]
    """EN 1990 Table A1.1, by category of imposed load or by action."""
    variable_limits: tuple[int, int] | None
    """Divisors of a span and of a cantilever's length, for variable actions alone."""
    gamma_G: tuple[F, F] = F("1.35"), F(1)
    """Table A1.2(B): where permanent load does harm, and where it helps."""
    gamma_G_equilibrium: tuple[F, F] = F("1.1"), F("0.9")
    """Table A1.2(A)."""
    gamma_Q: F = F("1.5")
    gamma_M0: F = F(1)
    """EN 1993-1-1 6.1."""
    gamma_M1: F = F(1)


_PSI_0 = dict.fromkeys("ABCDFG", F("0.7")) | {"E": F(1), "H": F(0), "snow": F("0.5"), "wind": F("0.6")}

RECOMMENDED = Annex("recommended values", F("0.85"), _PSI_0, None)
# The limits are those of NA.2.23 to EN 1993-1-1, for beams carrying brittle finishes.
UK = Annex("UK annex", F("0.925"), _PSI_0 | {"H": F("0.7"), "wind": F("0.5")}, (360, 180))
ANNEXES = {"UK": UK, "recommended": RECOMMENDED}
