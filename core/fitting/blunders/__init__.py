"""Finds the points that are wrong, and only marks them."""
