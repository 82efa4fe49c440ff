"""Transformations in the formats of other software."""
