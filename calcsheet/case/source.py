"""Where a case comes from, and a record of every file that reading it touched."""

from __future__ import annotations

from dataclasses import dataclass, field
from hashlib import sha256


@dataclass(frozen=True)
class Source:
    name: str
    """The case file, as the user named it."""
    files: dict[str, bytes] = field(default_factory=dict)
    """All that was read, by its name relative to the case's folder."""

    @property
    def fingerprint(self) -> str:
        return sha256(b"".join(sha256(data).digest() for data in self.files.values())).hexdigest()[:12]
