"""From bytes to text, and from a user's text to what is safe to show."""

from __future__ import annotations

import codecs
import re
import unicodedata

# Controls, the marks that reorder text, surrogates and non-characters.
_UNSAFE = re.compile(
    "[\x00-\x1f\x7f-\x9f\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufeff\ufffe\uffff]"
)
_PIECE = re.compile(".{1,1000}")
_BREAK = re.compile("\r\n|[\n\r\x0b\x0c\x85\u2028\u2029]")


def decode(data: bytes) -> str | None:
    """Text as any editor saves it, with plain line ends; None for what is not text."""
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        encodings = ["utf-16"]
    elif data.startswith(codecs.BOM_UTF8):
        encodings = ["utf-8"]
    elif b"\0" in data[:2]:
        encodings = ["utf-16-be" if data[0] == 0 else "utf-16-le"]
    else:
        encodings = ["utf-8", "cp1252"]
    for encoding in encodings:
        try:
            text = data.decode(encoding)
        except UnicodeDecodeError:
            continue
        return None if "\0" in text else re.sub("\r+\n?", "\n", text.lstrip("\ufeff"))
    return None


def one_line(text: str) -> str:
    spaced = _BREAK.sub(" ", text).replace("\t", " ")
    # In pieces, since normalising takes quadratic time over a long run of accents.
    return _PIECE.sub(lambda piece: unicodedata.normalize("NFC", piece[0]), _UNSAFE.sub("", spaced)).strip()


def paragraphs(text: str) -> str:
    return "\n".join(map(one_line, _BREAK.split(text))).strip()


def visible(text: str) -> str:
    """For quoting in an error: what is unsafe shows as a mark, and every column stays where it was."""
    return _UNSAFE.sub("\ufffd", text.replace("\t", " "))
