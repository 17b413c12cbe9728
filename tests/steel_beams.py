"""Steel beams as case files, and their elastic buckling load by finite elements."""

import os
from itertools import pairwise

# Threads only slow matrices this small.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

import numpy as np

import calcsheet
from tests.typed import read

E, G = 210e9, 81e9
IMPOSED = 'action = "imposed"\ncategory = "B"'
PERMANENT = 'action = "permanent"'
WIND = 'action = "wind"'


def beam(spans, section="UB 305x165x40", grade="S355", more=""):
    lengths = spans if isinstance(spans, str) else f"spans = {metres(spans)}"
    return f'[beam]\n{lengths}\nsection = "{section}"\ngrade = "{grade}"\nself_weight = false\n{more}\n'


def metres(places):
    return "[" + ", ".join(f'"{at:.4f} m"' for at in places) + "]"


def load(kind, value, action=PERMANENT, **places):
    unit = {"udl": "kN/m", "point": "kN", "moment": "kN m"}[kind]
    where = "".join(f'{key.rstrip("_")} = "{at:.4f} m"\n' for key, at in places.items())
    return f'[[load]]\ntype = "{kind}"\nvalue = "{value:.4f} {unit}"\n{where}{action}\n'


def design(restraint='"ends"', level="centre", annex="UK", more=""):
    level = f'load_level = "{level}"' if level else ""
    return f'[design]\ncode = "EN"\nannex = "{annex}"\nrestraint = {restraint}\n{level}\n{more}\n'


def calculated(text):
    return calcsheet.calculate(read(text))


def buckling(text):
    return [check for check in calculated(text).checks if check.id == "ltb"]


def _hermite(t, l):
    return (
        np.array(
            [1 - 3 * t**2 + 2 * t**3, l * (t - 2 * t**2 + t**3), 3 * t**2 - 2 * t**3, l * (t**3 - t**2)]
        ),
        np.array([6 * (t**2 - t) / l, 1 - 4 * t + 3 * t**2, 6 * (t - t**2) / l, 3 * t**2 - 2 * t]),
        np.array([(12 * t - 6) / l**2, (6 * t - 4) / l, (6 - 12 * t) / l**2, (6 * t - 2) / l]),
    )


def buckling_factor(section, moment, top, bottom, zg, elements=24):
    """The least factor on a moment curve at which the whole beam buckles.

    Sideways movement and twist are both cubic in each element. `top` and `bottom` are the places where each
    flange is held sideways, or None for all along. The loads are read off the curve, and act zg above the centre.
    """
    Iz, It, Iw = map(float, (section.Iz, section.It, section.Iw))
    stations = [float(at) for at in moment.stations]
    pieces = [piece.mapped(float) for piece in moment.pieces]
    marks = sorted({round(at, 9) for at in (*stations, *(top or ()), *(bottom or ()))})
    nodes = [0.0]
    for start, end in pairwise(marks):
        nodes += list(np.linspace(start, end, 1 + max(2, round(elements * (end - start) / marks[-1])))[1:])
    n = 2 * len(nodes)
    stiff, geometric = np.zeros((2 * n, 2 * n)), np.zeros((2 * n, 2 * n))
    points, weights = np.polynomial.legendre.leggauss(4)
    t = (points + 1) / 2
    for i, (start, end) in enumerate(pairwise(nodes)):
        l, k = end - start, np.searchsorted(stations, (start + end) / 2) - 1
        u, twist = slice(2 * i, 2 * i + 4), slice(n + 2 * i, n + 2 * i + 4)
        shape, slope, bend = _hermite(t, l)
        w, x = weights * l / 2, [float(at) for at in start + t * l - stations[k]]
        M, q = (
            np.array([pieces[k](at) for at in x]),
            -np.array([pieces[k].derivative().derivative()(at) for at in x]),
        )
        stiff[u, u] += E * Iz * (bend * w) @ bend.T
        stiff[twist, twist] += E * Iw * (bend * w) @ bend.T + G * It * (slope * w) @ slope.T
        geometric[u, twist] -= (bend * w * M) @ shape.T
        geometric[twist, u] -= (shape * w * M) @ bend.T
        geometric[twist, twist] += zg * (shape * w * q) @ shape.T
    shear = moment.derivative()
    for k, at in enumerate(stations[1:-1], 1):
        i = n + 2 * int(np.argmin(np.abs(np.array(nodes) - at)))
        geometric[i, i] += zg * float(shear.before(k) - shear.after(k))

    # In the sideways movements of the two flanges, a restraint is simply a freedom left out.
    one, h = np.eye(n), float(section.h - section.tf)
    flanges = np.block([[one / 2, one / 2], [one / h, -one / h]])
    free = [
        side * n + i
        for side, held in enumerate((top, bottom))
        for i in range(n if held is not None else 0)
        if i % 2 or all(abs(nodes[i // 2] - at) > 1e-7 for at in held)
    ]
    basis = flanges[:, free]
    root = np.linalg.inv(np.linalg.cholesky(basis.T @ stiff @ basis))
    greatest = np.linalg.eigvalsh(root @ basis.T @ geometric @ basis @ root.T)[-1]
    return 1 / greatest if greatest > 0 else np.inf
