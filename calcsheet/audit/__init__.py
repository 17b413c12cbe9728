"""Marks a hand calculation, line by line, against a Calculation."""
