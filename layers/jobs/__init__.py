"""Layers and rasters through a transformer, and control points from layers."""
