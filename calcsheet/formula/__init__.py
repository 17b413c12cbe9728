"""Exact quantities, the formula tree, its grammar and the steps of a calculation."""
