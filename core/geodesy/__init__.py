"""Ellipsoids, CRSs, projections and heights."""
