"""Least squares and the significance of tests."""
