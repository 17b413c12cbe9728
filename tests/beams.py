"""Cases for tests: written as TOML, so that they go through the whole program."""

import json
import random
from pathlib import Path

from calcsheet import CaseError, calculate
from tests.typed import read

EXAMPLES = Path(__file__).parent.parent / "examples"
STEEL = {"E": "200 GPa", "I": "10000 cm^4"}
EI = 2e7


def toml(data):
    def pairs(table):
        return [f"{key} = {written(value)}" for key, value in table.items()]

    def written(value):
        return "{ " + ", ".join(pairs(value)) + " }" if isinstance(value, dict) else json.dumps(value)

    lines = pairs({key: value for key, value in data.items() if not isinstance(value, dict | list)})
    for name, value in data.items():
        if isinstance(value, dict):
            lines += [f"[{name}]", *pairs(value)]
        elif isinstance(value, list):
            lines += [line for table in value for line in (f"[[{name}]]", *pairs(table))]
    return "\n".join(lines) + "\n"


def solved(**data):
    return calculate(read(toml(data)))


def udl(value, start=None, end=None, **more):
    ends = {key: f"{at} m" for key, at in (("from", start), ("to", end)) if at is not None}
    return {"type": "udl", "value": f"{value} kN/m", **ends, **more}


def point(value, at, **more):
    return {"type": "point", "value": f"{value} kN", "at": f"{at} m", **more}


def couple(value, at):
    return {"type": "moment", "value": f"{value} kN*m", "at": f"{at} m"}


def linear(first, last, start=None, end=None):
    ends = {key: f"{at} m" for key, at in (("from", start), ("to", end)) if at is not None}
    return {"type": "linear", "start": f"{first} kN/m", "end": f"{last} kN/m", **ends}


def support(kind, at, **more):
    return {"type": kind, "at": f"{at} m", **more}


def random_case(seed, most_supports=4):
    """A stable beam with any mix of supports, hinges, steps and loads. Every third is a textbook one."""
    rng = random.Random(seed)
    while True:
        data = _textbook(rng) if seed % 3 == 0 else _anything(rng, most_supports)
        try:
            read(toml(data))
        except CaseError:
            continue
        return data


def _load(rng, places):
    size = rng.choice([1, 1, 1, -1]) * rng.randint(5, 400) / 10
    start, end = sorted(rng.sample(places, 2))
    return rng.choice(
        [point(size, start), point(size, end), couple(size, end), udl(size), udl(size, start, end),
         linear(rng.choice([0, 3, -4]), size, start, end), linear(size, 0)]
    )  # fmt: skip


def _textbook(rng):
    span = rng.choice([4, 6, 8])
    places = [span * quarter / 4 for quarter in range(rng.choice([5, 5, 6, 7, 9]))]
    kinds = ["pin", "pin", "roller", "fixed", "fixed", "guided"]
    supports = [support(rng.choice(kinds), at) for at in places[::4] if rng.random() < 0.85]
    beam = {"length": f"{places[-1]} m", **STEEL}
    if rng.random() < 0.2:
        beam["hinges"] = [f"{rng.choice(places)} m"]
    return {"beam": beam, "support": supports, "load": [_load(rng, places) for _ in range(rng.randint(1, 2))]}


def _anything(rng, most_supports):
    places = [0, *sorted(n / 10 for n in rng.sample(range(2, 50 * most_supports, 2), most_supports + 4))]
    supports = []
    for at in sorted(rng.sample(places, rng.randint(1, most_supports))):
        entry = support(rng.choice(["pin", "roller", "roller", "fixed", "guided", "spring"]), at)
        if entry["type"] == "spring":
            entry["stiffness"] = f"{rng.randint(200, 9000)} kN/m"
        if entry["type"] != "guided" and rng.random() < 0.2:
            entry["settlement"] = f"{rng.randint(-5, 20)} mm"
        if entry["type"] not in ("guided", "fixed") and rng.random() < 0.15:
            entry["rotational_stiffness"] = f"{rng.randint(500, 9000)} kN*m/rad"
        supports.append(entry)
    beam = {"length": f"{places[-1]} m", **STEEL}
    if rng.random() < 0.35:
        beam["hinges"] = [f"{at} m" for at in rng.sample(places, rng.randint(1, 2))]
    data = {"beam": beam, "support": supports, "load": [_load(rng, places) for _ in range(rng.randint(1, 4))]}
    if rng.random() < 0.35:
        start, end = sorted(rng.sample(places, 2))
        data["segment"] = [{"from": f"{start} m", "to": f"{end} m", "I": f"{rng.randint(4, 30)}000 cm^4"}]
    return data
