"""Writes a calculation's sheet to a file."""

from __future__ import annotations

from os import PathLike
from pathlib import Path

from calcsheet.calculation.run import Calculation
from calcsheet.sheet.files import write_whole
from calcsheet.sheet.html import to_html
from calcsheet.sheet.pdf import to_pdf

FORMATS = {".pdf": "pdf", ".html": "html", ".htm": "html"}


def publish(calculation: Calculation, destination: str | PathLike[str], detail: str | None = None) -> None:
    path = Path(destination)
    if path.suffix.lower() not in FORMATS:
        raise ValueError(f"{path.name} must end in .pdf or .html")
    if detail not in (None, "full", "summary"):
        raise ValueError('detail must be "full" or "summary"')
    document = calculation.document(detail)
    if FORMATS[path.suffix.lower()] == "pdf":
        write_whole(path, to_pdf(document, calculation.case.source.files))
    else:
        write_whole(path, to_html(document).encode())
