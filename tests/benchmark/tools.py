"""The script that a user of each other tool would write: python tools.py TOOL BEAM.json...

Each gives the largest deflection and the first reaction, with the tool's default settings.
"""

import json
import sys
from fractions import Fraction
from itertools import pairwise

SAMPLES = 100
"""In each span, for sympy's Beam, whose own maximum does not return on three spans."""


def pycba(EI, supports, points, udls):
    from pycba import BeamAnalysis

    spans, loads = list(pairwise(supports)), []
    for span, (left, right) in enumerate(spans, 1):
        loads += [[span, 2, P, at - left] for at, P in points if left < at <= right or at == left == 0]
        for start, end, w in udls:
            if (cover := min(end, right) - max(start, left)) > 0:
                loads.append([span, 3, w, max(start - left, 0), cover])
    beam = BeamAnalysis([right - left for left, right in spans], EI, [-1, 0] * len(supports), loads)
    beam.analyze()
    return abs(beam.beam_results.results.D).max(), beam.beam_results.R[0]


def anastruct(EI, supports, points, udls):
    from anastruct import SystemElements

    places = sorted({*supports, *(at for at, _ in points), *(at for udl in udls for at in udl[:2])})
    node = {at: number for number, at in enumerate(places, 1)}
    frame = SystemElements(EI=EI, EA=EI * 1e3)
    for left, right in pairwise(places):
        element = frame.add_element([[left, 0], [right, 0]])
        if w := sum(w for start, end, w in udls if start <= left < end):
            frame.q_load(-w, element)
    frame.add_support_hinged(1)
    for at in supports[1:]:
        frame.add_support_roll(node[at])
    for place in {at for at, _ in points}:
        frame.point_load(node[place], Fy=-sum(P for at, P in points if at == place))
    frame.solve()
    peaks = (abs(each[key]) for each in frame.get_element_results() for key in ("wtotmax", "wtotmin"))
    return max(peaks), frame.get_node_results_system(1)["Fy"]


def indeterminatebeam(EI, supports, points, udls):
    from indeterminatebeam import UDLV, Beam, PointLoadV, Support

    beam = Beam(supports[-1], E=EI, I=1)
    beam.add_supports(*(Support(at, (int(at == 0), 1, 0)) for at in supports))
    beam.add_loads(*(PointLoadV(-P, at) for at, P in points), *(UDLV(-w, (a, b)) for a, b, w in udls))
    beam.analyse()
    return beam.get_deflection(return_absmax=True), beam.get_reaction(0, "y")


def sympy(EI, supports, points, udls):
    from sympy import Rational, lambdify, symbols
    from sympy.physics.continuum_mechanics.beam import Beam

    beam, reactions = Beam(Rational(supports[-1]), Rational(EI), 1), symbols(f"R:{len(supports)}")
    for reaction, at in zip(reactions, supports, strict=True):
        beam.apply_load(reaction, Rational(at), -1)
    for at, P in points:
        beam.apply_load(Rational(P), Rational(at), -1)
    for start, end, w in udls:
        beam.apply_load(Rational(w), Rational(start), 0, end=Rational(end))
    beam.bc_deflection = [(Rational(at), 0) for at in supports]
    beam.solve_for_reaction_loads(*reactions)
    bracket = {"SingularityFunction": lambda x, a, n: (x - a) ** n if x >= a else 0.0}
    shape = lambdify(beam.variable, beam.deflection(), [bracket, "math"])
    places = (float(a + (b - a) * n / SAMPLES) for a, b in pairwise(supports) for n in range(SAMPLES))
    return max(abs(shape(x)) for x in places), beam.reaction_loads[reactions[0]]


TOOLS = {"PyCBA": pycba, "anaStruct": anastruct, "IndeterminateBeam": indeterminatebeam, "sympy": sympy}


def numbers(value, kind):
    return [numbers(each, kind) for each in value] if isinstance(value, list) else kind(Fraction(value))


if __name__ == "__main__":
    tool, *paths = sys.argv[1:]
    for path in paths:
        with open(path) as file:
            given = json.load(file)
        inputs = [given[key] for key in ("EI", "supports", "points", "udls")]
        deflection, reaction = TOOLS[tool](*numbers(inputs, Fraction if tool == "sympy" else float))
        print(json.dumps({"deflection": abs(float(deflection)), "reaction": abs(float(reaction))}))
