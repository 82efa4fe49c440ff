"""Whole jobs, as all three fronts ask for them."""
