"""Runs a case: the working, its proof and the checks."""
