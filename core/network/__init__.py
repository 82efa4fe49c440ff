"""Monitoring networks: adjustment, velocities, datum, strain and design."""
