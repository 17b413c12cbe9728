"""The pages of the manual, and their fenced blocks."""

import re
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).parents[2]
PAGES = {path.name: path for path in [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]}
_FENCE = re.compile(r"^```(\w*)(?: file=(\S+))?\n(.*?)^```$", re.MULTILINE | re.DOTALL)


class Block(NamedTuple):
    language: str
    file: str
    text: str


def text_of(page):
    return PAGES[page].read_text("utf-8")


def blocks_of(page):
    return [Block(*found) for found in _FENCE.findall(text_of(page))]


def prose_of(page):
    return _FENCE.sub("", text_of(page))


def code_in(page):
    """Each span of inline code, and each line of a block."""
    lines = [line for block in blocks_of(page) for line in block.text.splitlines()]
    return [*re.findall(r"`([^`]+)`", prose_of(page)), *lines]
