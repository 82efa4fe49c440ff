"""Layers and their CRSs, read and written."""
