"""Velocities of the Earth's surface, and moving points in time with them."""
