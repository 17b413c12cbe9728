"""Random beams with their hand calculations, worked from standard formulas and statics, not by calcsheet."""

from dataclasses import dataclass
from random import Random

from tests.audit.pen import added, exact, value_of

# Coefficients of R_A, R_B, M and v, under a uniform load, a point load (at mid-span, or at a cantilever's tip)
# and a triangle that rises to the right. M is at a fixed left end, else at mid-span; v is at the point load.
STANDARD = {
    "simple": {"udl": "1/2 1/2 1/8 5/384", "point": "1/2 1/2 1/4 1/48", "triangle": "1/6 1/3 1/16 5/768"},
    "cantilever": {"udl": "1/1 0/1 -1/2 1/8", "point": "1/1 0/1 -1/1 1/3", "triangle": "1/2 0/1 -1/3 11/120"},
    "propped": {
        "udl": "5/8 3/8 -1/8 1/192",
        "point": "11/16 5/16 -3/16 7/768",
        "triangle": "9/40 11/40 -7/120 11/3840",
    },
    "fixed": {
        "udl": "1/2 1/2 -1/12 1/384",
        "point": "1/2 1/2 -1/8 1/192",
        "triangle": "3/20 7/20 -1/30 1/768",
    },
}
LETTERS = {"udl": "w", "point": "P", "triangle": "q", "part": "p"}


@dataclass(frozen=True)
class System:
    force: str
    length: str
    small_force: str
    small_length: str
    stress: str
    forces: int
    """Small units in a large one, as is `lengths`."""
    lengths: int
    moduli: tuple[int, int]


SI = System("kN", "m", "N", "mm", "N/mm^2", 1000, 1000, (210000, 200000))
US = System("kip", "ft", "kip", "in", "ksi", 1, 12, (29000, 30000))


@dataclass(frozen=True)
class Load:
    kind: str
    value: float
    start: float
    end: float


@dataclass(frozen=True)
class Beam:
    system: System
    supports: str
    length: float
    span: float
    inertia: int
    """In mm⁴ or in⁴."""
    loads: tuple[Load, ...]


def worked_beam(seed, pen):
    """Writes the hand calculation with the pen, and returns the text of the case."""
    random = Random(seed)
    by_formula = random.random() < 0.5
    beam = _beam(random, by_formula)
    pen.write(f"units: {beam.system.force}, {beam.system.length}")
    (_by_formula if by_formula else _by_integration)(beam, pen, random)
    return _case(beam)


def _beam(random, standard):
    system = random.choice([SI, SI, US])
    supports = random.choice(list(STANDARD) if standard else ["simple", "overhang", "cantilever"])
    span = random.randint(6, 24) / 2 if system is SI else random.randint(10, 36)
    length = span + (random.randint(2, 5) / 2 if supports == "overhang" else 0)
    loads = []
    for kind in random.sample(list(LETTERS)[: 3 if standard else 4], random.randint(1, 2)):
        value = random.randint(20, 300) / 10 if system is SI else random.randint(2, 25) * 12 / 100
        start, end = sorted(half / 2 for half in random.sample(range(1, int(2 * length)), 2))
        if kind == "point":
            at = (length if supports == "cantilever" else length / 2) if standard else end
            loads.append(Load(kind, round(4 * value, 2), at, at))
        else:
            loads.append(Load(kind, value, *((start, end) if kind == "part" else (0, length))))
    inertia = random.randint(400, 6000) * 10**5 if system is SI else random.randint(100, 2000)
    return Beam(system, supports, length, span, inertia, tuple(loads))


def _case(beam):
    system, length = beam.system, beam.system.length
    inertia = f"{beam.inertia // 10**4} cm^4" if system is SI else f"{beam.inertia} in^4"
    lines = ["[beam]", f'length = "{beam.length} {length}"', f'E = "{system.moduli[0]} {system.stress}"']
    lines.append(f'I = "{inertia}"')
    if beam.supports == "overhang":
        for kind, at in (("pin", 0), ("roller", beam.span)):
            lines += ["[[support]]", f'type = "{kind}"', f'at = "{at} {length}"']
    else:
        lines.append(f'supports = "{beam.supports}"')
    for load in beam.loads:
        force, start, end = f"{load.value} {system.force}", f"{load.start} {length}", f"{load.end} {length}"
        keys = {
            "point": {"type": "point", "value": force, "at": start},
            "udl": {"type": "udl", "value": f"{force}/{length}"},
            "part": {"type": "udl", "value": f"{force}/{length}", "from": start, "to": end},
            "triangle": {"type": "linear", "start": f"0 {system.force}/{length}", "end": f"{force}/{length}"},
        }[load.kind]
        lines += ["[[load]]", *(f'{key} = "{value}"' for key, value in keys.items())]
    return "\n".join(lines)


def _signs(pen, random):
    """The author's sign for a sagging moment and for a downward deflection. They may go unstated."""
    sagging, down, stated = random.choice([1, 1, 1, -1]), random.choice([1, 1, -1]), random.random() < 0.7
    if stated and sagging < 0:
        pen.write("convention: hogging positive")
    if stated and down < 0:
        pen.write("convention: deflection up")
    return sagging, down


def _stiffness(beam, pen):
    system = beam.system
    modulus = system.moduli[pen.slips("modulus")]
    pen.write(f"E = {modulus} {system.stress}")
    inertia = beam.inertia * (pen.whim.choice([0.1, 10, 100]) if pen.slips("unit") else 1)
    figure = f"{exact(inertia / 1e6)}{'*10^6' if pen.typeset else 'e6'}" if system is SI else exact(inertia)
    pen.write(f"I = {figure} {system.small_length}^4")
    return modulus, figure


def _shown(pen, loads):
    return [load for load in loads if not (len(loads) > 1 and pen.slips("missing-load"))]


def _by_formula(beam, pen, random):
    system = beam.system
    sagging, down = _signs(pen, random)
    deflection, under = random.choice(["v", "y", "δ", "delta"]), random.choice(["_", ""])
    in_symbols, by_parts = random.random() < 0.6, len(beam.loads) > 1 and random.random() < 0.4
    for load in beam.loads if in_symbols else ():
        per_length = "" if load.kind == "point" else f"/{system.length}"
        pen.write(f"{LETTERS[load.kind]} = {load.value} {system.force}{per_length}")

    def line(name, column, unit, sign=1, scale=(1, 1), stiffness=None):
        terms = [_term(beam, pen, load, column, sign, scale, stiffness) for load in _shown(pen, beam.loads)]
        symbols, numbers = map(added, zip(*terms, strict=True))
        links = [name, *[symbols] * in_symbols, numbers]
        if by_parts and len(terms) > 1:
            links.append(added(pen.rounded(value_of(each)) for _, each in terms))
        figure = pen.result(value_of(links[-1]), from_data=not by_parts)
        pen.write(f"{' = '.join(links)} = {figure} {unit}")

    line(f"R{under}A", 0, system.force)
    if beam.supports != "cantilever":
        line(f"R{under}B", 1, system.force)
    moment, middle = f"{system.force}·{system.length}", exact(beam.length / 2)
    line(f"M({middle})" if beam.supports == "simple" else "M_A", 2, moment, sagging)
    if beam.supports == "simple" and [load.kind for load in beam.loads] == ["triangle"]:
        numbers = (
            f"{beam.loads[0].value}*{exact(beam.length)}^2/{16 if pen.slips('position') else '(9*sqrt(3))'}"
        )
        pen.write(f"M_max = {numbers} = {pen.result(value_of(numbers))} {moment}")
    pen.write(f"units: {system.small_force}, {system.small_length}")
    at = exact(beam.length * system.lengths / (1 if beam.supports == "cantilever" else 2))
    peaks_there = beam.supports == "cantilever" or (
        beam.supports != "propped" and all(load.kind != "triangle" for load in beam.loads)
    )
    name, sign = (f"{deflection}_max", 1) if peaks_there else (f"{deflection}({at})", down)
    line(name, 3, system.small_length, sign, (system.forces, system.lengths), _stiffness(beam, pen))


def _term(beam, pen, load, column, sign, scale, stiffness):
    """One load's share of a standard result: in symbols, and in numbers."""
    spread = load.kind != "point"
    coefficient = STANDARD[beam.supports][load.kind].split()[column]
    minus = "-" * ((sign < 0) != coefficient.startswith("-"))
    if column > 1 and pen.slips("formula"):
        others = [each[load.kind].split()[column] for each in STANDARD.values()]
        coefficient = pen.whim.choice([each for each in others if each.strip("-") != coefficient.strip("-")])
    above, below = coefficient.strip("-").split("/")
    power = (0, 0, 1, 3)[column] + spread
    if power > 1 and pen.slips("power"):
        power -= 1
    value = load.value * scale[0] / scale[1] ** spread
    if load.kind == "udl" and pen.slips("total-load"):
        value *= beam.length * scale[1]

    def fraction(times, load, length, stiffness):
        top = [above] * (above != "1") + [load] + [f"{length}^{power}".removesuffix("^1")] * (power > 0)
        bottom = [below] * (below != "1") + list(stiffness)
        divisor = f"({times.join(bottom)})" if len(bottom) > 1 else "".join(bottom)
        return f"{minus}{times.join(top)}/{divisor}".removesuffix("/")

    return (
        fraction("" if pen.typeset else "*", LETTERS[load.kind], "L", "EI" if stiffness else ""),
        fraction("*", exact(value), exact(beam.length * scale[1]), map(str, stiffness or ())),
    )


def _resultant(load):
    """Its size, as arithmetic, and where it acts."""
    extent = load.end - load.start
    if load.kind == "point":
        return exact(load.value), exact(load.start)
    if load.kind == "triangle":
        return f"0.5*{load.value}*{exact(extent)}", f"(2*{exact(extent)}/3)"
    return f"{load.value}*{exact(extent)}", exact(load.start + extent / 2)


def _statics(beam, pen, sagging):
    """Writes the reactions, and returns their terms of the sagging moment: coefficient, start and power."""
    force, parts = beam.system.force, {load: _resultant(load) for load in beam.loads}

    def line(name, numbers, unit):
        figure = pen.result(value_of(numbers))
        pen.write(f"{name} = {numbers} = {figure} {unit}")
        return float(figure)

    total = line("W", added(size for size, _ in parts.values()), force)
    moments = added("*".join(parts[load]) for load in _shown(pen, beam.loads))
    if beam.supports == "cantilever":
        moment = line("M_A", f"-({moments})" if sagging > 0 else moments, f"{force}·{beam.system.length}")
        pen.write(f"R_A = W = {exact(total)} {force}")
        return [(sagging * moment, 0, 0), (total, 0, 1)]
    right = line("R_B", f"({moments})/{exact(beam.span)}", force)
    left = line("R_A", f"{exact(total)} {'+' if pen.slips('sign') else '-'} {exact(right)}", force)
    return [(left, 0, 1), (right, beam.span, 1)]


def _load_terms(load):
    if load.kind == "point":
        return [(-load.value, load.start, 1)]
    if load.kind == "triangle":
        return [(-load.value / (6 * load.end), 0, 3)]
    return [(-load.value / 2, load.start, 2), (load.value / 2, load.end, 2)]


def _equation(pen, name, terms, constants=""):
    """Writes it with rounded coefficients, and returns the terms as they were written."""
    written = []
    for coefficient, start, power in terms:
        if len(terms) > 1 and pen.slips("missing-term"):
            continue
        sign = -1 if len(terms) > 1 and pen.slips("sign") else 1
        written.append((pen.rounded(sign * coefficient), start, power))
    shown = (
        figure + f"{f'<x - {exact(start)}>' if start else 'x'}^{power}".removesuffix("^1") * (power > 0)
        for figure, start, power in written
    )
    pen.write(f"{name} = {added(shown)}{constants}")
    return [(float(figure), start, power) for figure, start, power in written]


def _integrated(terms, sign=1):
    return [(sign * coefficient / (power + 1), start, power + 1) for coefficient, start, power in terms]


def _at(terms, x):
    return (
        added(f"{exact(size)}*{exact(x - start)}^{power}" for size, start, power in terms if x > start) or "0"
    )


def _by_integration(beam, pen, random):
    system = beam.system
    sagging, down = _signs(pen, random)
    v, slope = random.choice([("v", "v'"), ("v", "dv/dx"), ("y", "y'"), ("δ", "θ")])
    first, second = random.choice([("C1", "C2"), ("C_1", "C_2"), ("A", "B")])
    moment = random.choice(["M", "M(x)"])
    x = beam.span / 2 if beam.supports == "simple" else beam.length
    terms = _statics(beam, pen, sagging) + [term for load in beam.loads for term in _load_terms(load)]
    terms = [(sagging * size, start, power) for size, start, power in terms if size and start < beam.length]
    terms = _equation(pen, moment, terms)
    terms = _equation(pen, f"EI {slope}", _integrated(terms, -sagging * down), f" + {first}")
    terms = _equation(pen, f"EI {v}", _integrated(terms), f" + {first} x + {second}")
    pen.write(f"{second} = 0")
    constant = "0"
    if beam.supports != "cantilever":
        value = -value_of(_at(terms, beam.span)) / beam.span
        constant = pen.result(-value if pen.slips("sign") else value, worked=False)
    pen.write(f"{first} = {constant}")
    numbers = _at([*terms, *[(float(constant), 0, 1)] * (constant != "0")], x).replace("^1", "")
    product = pen.result(value_of(numbers))
    pen.write(f"EI {v}({exact(x)}) = {numbers} = {product}")
    modulus, inertia = _stiffness(beam, pen)
    stiffness = pen.rounded(modulus * value_of(inertia) / system.forces / system.lengths**2)
    pen.write(f"EI = {stiffness} {system.force}·{system.length}^2")
    figure = pen.result(float(product) / float(stiffness) * system.lengths)
    pen.write(f"{v}({exact(x)}) = {product}/{stiffness} = {figure} {system.small_length}")
