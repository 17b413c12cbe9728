"""Lists, counts, capitals and lettering in plain words."""

from __future__ import annotations

from collections.abc import Iterable


def joined(words: Iterable[str], last: str = "and") -> str:
    """a, b and c."""
    every = list(words)
    return f" {last} ".join(filter(None, [", ".join(every[:-1]), *every[-1:]]))


def plural(noun: str, number: int) -> str:
    return noun if number == 1 else f"{noun}s"


def counted(number: int, noun: str) -> str:
    """For a sentence: one hinge, 2 hinges."""
    return f"{'one' if number == 1 else number} {plural(noun, number)}"


def capital(words: str) -> str:
    return words[:1].upper() + words[1:]


def letters(index: int) -> str:
    """From 0: A, B, … Z, AA, AB, …"""
    rounds, letter = divmod(index, 26)
    return (letters(rounds - 1) if rounds else "") + chr(ord("A") + letter)
