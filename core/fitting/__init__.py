"""Transformations fitted to control points."""
