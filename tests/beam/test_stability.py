import random
from fractions import Fraction

from sympy import QQ
from sympy.polys.matrices import DomainMatrix

from calcsheet.beam.model import Beam, Support
from calcsheet.beam.stability import loose_part

UNIT_ELEMENT = ((12, 6, -12, 6), (6, 4, -6, 2), (-12, -6, 12, -6), (6, 2, -6, 4))


def beam_on(kinds, hinges):
    """Stations a unit apart; `kinds` names the support at each, if any."""
    supports = tuple(
        Support(str(i), kind, i, Fraction(0), Fraction(1) if kind == "spring" else None)
        for i, kind in enumerate(kinds)
        if kind
    )
    return Beam(
        tuple(map(Fraction, range(len(kinds)))), (Fraction(1),) * (len(kinds) - 1), supports, hinges, ()
    )


def is_singular(kinds, hinges):
    """A spring in place of each rigid restraint leaves the rank of the stiffness matrix as it was."""
    freedoms, entries = {}, []
    for i in range(len(kinds) - 1):
        ends = (("v", i), ("after" if i in hinges else "slope", i), ("v", i + 1), ("slope", i + 1))
        at = [freedoms.setdefault(end, len(freedoms)) for end in ends]
        entries += [(at[r], at[c], UNIT_ELEMENT[r][c]) for r in range(4) for c in range(4)]
    for i, kind in enumerate(kinds):
        held = {"pin": ["v"], "spring": ["v"], "guided": ["slope"], "fixed": ["v", "slope"], None: []}[kind]
        entries += [(freedoms[name, i], freedoms[name, i], 1) for name in held]
    rows = [[0] * len(freedoms) for _ in freedoms]
    for row, column, entry in entries:
        rows[row][column] += entry
    return DomainMatrix.from_list(rows, QQ).rank() < len(rows)


def test_a_part_is_loose_exactly_when_the_stiffness_matrix_is_singular():
    rng, outcomes = random.Random(1), []
    for _ in range(600):
        kinds = rng.choices([None, "pin", "spring", "guided", "fixed"], [5, 3, 1, 1, 1], k=rng.randint(2, 8))
        free = [i for i in range(1, len(kinds) - 1) if kinds[i] not in ("guided", "fixed")]
        hinges = tuple(i for i in free if rng.random() < 0.4)
        outcomes.append(is_singular(kinds, hinges))
        assert (loose_part(beam_on(kinds, hinges)) is not None) == outcomes[-1], (kinds, hinges)
    assert 150 < sum(outcomes) < 450


def test_the_loose_part_is_named():
    assert loose_part(beam_on(["fixed", None, None, None, "pin"], (1, 2))) == (1, 4)
