"""Beam calculation sheets that derive their answer and prove it by a second method."""
