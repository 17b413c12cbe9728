"""Gauss's four-point rule, which integrates a polynomial of up to the seventh degree without error."""

GAUSS = [
    (side * offset, weight)
    for offset, weight in ((0.3399810435848563, 0.6521451548625461), (0.8611363115940526, 0.3478548451374538))
    for side in (-1, 1)
]
"""Places between −1 and 1, and their weights."""
