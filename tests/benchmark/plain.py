"""Writes cases as plain numbers for the other tools: python plain.py FOLDER CASE..."""

import json
import sys
from pathlib import Path

import calcsheet
from calcsheet.beam.model import LineLoad, PointLoad


def plain(case):
    """In SI, as exact fractions. The answers are calcsheet's, on which its two methods agree exactly."""
    calculation = calcsheet.calculate(calcsheet.load(case))
    beam = calculation.beam
    x, supports = beam.stations, [each.station for each in beam.supports]
    points = [(x[each.station], each.value) for each in beam.loads if isinstance(each, PointLoad)]
    udls = [
        (x[each.start], x[each.end], *each.intensity.coefficients)
        for each in beam.loads
        if isinstance(each, LineLoad) and len(each.intensity.coefficients) == 1 and not each.intensity.waves
    ]
    if (
        beam.hinges
        or len(set(beam.rigidity)) > 1
        or len(points) + len(udls) < len(beam.loads)
        or (supports[0], supports[-1]) != (0, beam.last)
        or any(each.gives_couple or each.settlement or not each.rigid for each in beam.supports)
    ):
        sys.exit(
            f"{case}: the benchmark takes one EI, pins and rollers, no overhang, and point and uniform loads."
        )
    return {
        "EI": beam.rigidity[0],
        "supports": [x[station] for station in supports],
        "points": points,
        "udls": udls,
        "deflection": float(abs(calculation.extremes["deflection"].largest.value)),
        "reaction": float(calculation.response.reactions[0].force),
        "digits": max(len(str(each.force.denominator)) for each in calculation.response.reactions),
    }


if __name__ == "__main__":
    folder, *cases = sys.argv[1:]
    for number, case in enumerate(cases):
        Path(folder, f"{number}.json").write_text(json.dumps(plain(case), default=str))
