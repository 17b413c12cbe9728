"""Drawings as SVG."""

from calcsheet.sheet.diagrams.svg import draw

__all__ = ["draw"]
