"""Case files for the tests, made by changing an ordinary one."""

import pytest

from calcsheet.case.errors import CaseError
from tests.typed import read

SIMPLE = """title = "B1"
[beam]
length = "10 m"
supports = "simple"
E = "210 kN/mm²"
I = "45730 cm⁴"
[[load]]
type = "udl"
value = "15 kN/m"
"""
UNSUPPORTED = SIMPLE.replace('supports = "simple"', "")
SPANS = UNSUPPORTED.replace('length = "10 m"', 'spans = ["4 m", "6 m"]')


def table(header, **keys):
    """A trailing underscore lets `from` be a key."""
    return f"[[{header}]]\n" + "".join(f'{key.rstrip("_")} = "{value}"\n' for key, value in keys.items())


def in_beam(line, text=SIMPLE):
    return text.replace("[[load]]", f"{line}\n[[load]]", 1)


def problems(text):
    with pytest.raises(CaseError) as caught:
        read(text)
    return caught.value.problems
