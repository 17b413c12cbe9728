"""The beam model, its piecewise curves and the stiffness solver. No units, files or wording."""
