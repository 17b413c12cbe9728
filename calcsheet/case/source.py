"""Where a case comes from, and a record of every file that reading it touched."""

from __future__ import annotations

import os
import posixpath
from dataclasses import dataclass, field
from hashlib import sha256
from pathlib import Path, PureWindowsPath

from calcsheet.case.errors import CaseError, Problem
from calcsheet.case.text import visible

MEGABYTE = 2**20
MOST_CASE_BYTES = MEGABYTE


class Unavailable(Exception):
    """A file cannot be read. The message says why, and follows the file's name in a sentence."""


@dataclass(frozen=True)
class Source:
    name: str
    """The case file, as the user named it."""
    files: dict[str, bytes] = field(default_factory=dict)
    """All that was read, by its name relative to the case's folder. The case itself comes first."""
    folder: Path | None = field(default=None, compare=False)
    """Where to look for a file that is not yet held. Without one, `files` is all there is."""

    @property
    def fingerprint(self) -> str:
        return sha256(b"".join(sha256(data).digest() for data in self.files.values())).hexdigest()[:12]

    @property
    def case(self) -> bytes:
        return next(iter(self.files.values()))

    def read(self, name: str, most_bytes: int) -> bytes:
        """A file that the case names. It may not lie outside the case's folder, even through a link."""
        name = posixpath.normpath(name.replace("\\", "/"))
        outside = Unavailable("is outside the case's folder. Copy it there, and give its path from there.")
        if PureWindowsPath(name).anchor or name.split("/")[0] == "..":
            raise outside
        if name not in self.files:
            if self.folder is None:
                raise Unavailable("is not among the files that came with this case.")
            path = Path(os.path.realpath(self.folder / name))
            if not path.is_relative_to(self.folder):
                raise outside
            self.files[name] = _read(path, most_bytes)
        return _within(self.files[name], most_bytes)


def from_path(path: str | os.PathLike[str]) -> Source:
    """A CaseError if the file cannot be read."""
    name, file = os.fspath(path), Path(path)
    try:
        return Source(name, {file.name: _read(file, MOST_CASE_BYTES)}, Path(os.path.realpath(file.parent)))
    except Unavailable as error:
        raise _refusal(name, error) from None


def from_text(text: str, name: str = "case.toml") -> Source:
    """A case held in memory. It can name no other file."""
    try:
        return Source(name, {Path(name).name: _within(text.encode(errors="replace"), MOST_CASE_BYTES)})
    except Unavailable as error:
        raise _refusal(name, error) from None


def _refusal(name: str, error: Unavailable) -> CaseError:
    return CaseError([Problem(visible(name), None, "", visible(f"{Path(name).name or name} {error}"))])


def _read(path: Path, most_bytes: int) -> bytes:
    try:
        if path.is_dir():
            raise Unavailable("is a folder with no case in it. A case is a file whose name ends in .toml.")
        if not path.exists():
            raise Unavailable(f"does not exist.{_nearest(path)}")
        if not path.is_file():
            raise Unavailable("is not an ordinary file.")
        with path.open("rb") as file:
            return _within(file.read(most_bytes + 1), most_bytes)
    except OSError as error:
        raise Unavailable(f"cannot be read: {error.strerror}.") from None


def _within(data: bytes, most_bytes: int) -> bytes:
    if len(data) > most_bytes:
        raise Unavailable(f"is larger than the limit of {most_bytes // MEGABYTE} MB.")
    return data


def _nearest(path: Path) -> str:
    """Finds, among others, the beam.toml.txt that Notepad saves."""
    from difflib import get_close_matches

    if not path.parent.is_dir():
        return " Nor does its folder."
    names = {other.name.lower(): other.name for other in path.parent.iterdir()}
    wanted = path.name.lower() + ("" if path.suffix else ".toml")
    nearest = get_close_matches(wanted, names, 1, 0.75)
    return f" Did you mean {names[nearest[0]]}?" if nearest else ""
