"""Transformations fitted to control points, or held against them."""
