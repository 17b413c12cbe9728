"""Checks against limits, and the assumptions that they rest on."""
