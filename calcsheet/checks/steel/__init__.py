"""Resistance of rolled steel beams to EN 1993-1-1:2005."""
