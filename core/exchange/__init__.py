"""Transformations for other software, and from it."""
