"""Transformations that already exist, held against control points."""
