"""Holding a beam's results against expected figures, which are written in kN, m and rad."""

import pytest

from tests.beams import STEEL, solved


def analysis(length, supports, *loads, at=(), segments=(), **beam):
    """`supports` is the name of a standard arrangement, or a list."""
    named = {"supports": supports} if isinstance(supports, str) else {}
    return solved(
        beam={"length": f"{length} m", **STEEL, **named, **beam},
        support=[] if named else supports,
        segment=list(segments),
        load=list(loads),
        check={"at": [f"{x} m" for x in at]} if at else {},
    ).results()["analysis"]


def near(expected, within=None):
    """To nine figures, or to within what the source's own rounding allows."""
    return pytest.approx(expected, abs=within) if within else pytest.approx(expected, rel=1e-9, abs=1e-15)


def reactions(found, part="force"):
    return [reaction[part] / 1000 for reaction in found["reactions"]]


def peak(found, curve, side="max"):
    """Its value and its place."""
    extreme = found[curve][side]
    return extreme["value"] / _scale(curve), extreme["at"]


def values(found, curve, side=0):
    """At the points asked for; at a jump, just left (0) or just right (1)."""
    if curve == "deflection":
        return [point[curve] for point in found["points"]]
    return [point[curve][side] / _scale(curve) for point in found["points"]]


def _scale(curve):
    return 1000 if curve in ("moment", "shear") else 1
