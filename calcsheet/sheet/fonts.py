"""The fonts that ship with a sheet: their files, the characters they hold, and how wide text is."""

from __future__ import annotations

import re
from functools import cache
from importlib.resources import files
from io import BytesIO

FACES = {
    "text-regular": ("Sheet Text", "normal", 400),
    "text-italic": ("Sheet Text", "italic", 400),
    "text-bold": ("Sheet Text", "normal", 700),
    "math": ("Sheet Math", "normal", 400),
}
"""The family, style and weight of each face."""

BASIC = re.compile("[\x00-\xff\u0391-\u03c9\u2000-\u2bff]*")
"""Western European letters, plain Greek and signs: each text face also comes cut down to these."""

AXIS = 0.259
"""The height of a minus sign and of a fraction's bar, in ems."""

STRETCHED = "()⟨⟩|√∫"
STRETCHES = tuple(round(0.94 + 0.24 * size, 2) for size in range(13))
"""The maths face has each stretched sign in these heights, centred on the axis, as ss01 to ss12."""

_FOREIGN_WIDTH = 1.1
"""Allowed for a character from a system font, which we cannot measure."""


def font_file(name: str) -> bytes:
    return (files("calcsheet.templates") / "fonts" / name).read_bytes()


def stretched_glyph(sign: str, size: int) -> str:
    return f"uni{ord(sign):04X}.size{size}"


@cache
def _advances(face: str) -> dict[str, float]:
    """Widths in ems, by character and by glyph name."""
    from fontTools.ttLib import TTFont

    font = TTFont(BytesIO(font_file(f"{face}.ttf")))
    glyphs = {name: advance / 1000 for name, (advance, _) in font["hmtx"].metrics.items() if "." in name}
    return glyphs | {chr(code): font["hmtx"][name][0] / 1000 for code, name in font.getBestCmap().items()}


def width_of(text: str, face: str = "text-regular") -> float:
    """In ems, without kerning."""
    own, fallback = _advances(face), _advances("math")
    return sum(own[each] if each in own else fallback.get(each, _FOREIGN_WIDTH) for each in text)


def stretched_width(sign: str, size: int) -> float:
    return _advances("math")[stretched_glyph(sign, size)]


def missing_characters(text: str) -> str:
    """The characters that our own fonts lack, once each. They are left to the system's fonts."""
    own, fallback = _advances("text-regular"), _advances("math")
    return "".join(
        each for each in dict.fromkeys(text) if not (each in own or each in fallback or each in "\t\n\r")
    )
