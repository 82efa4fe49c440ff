"""Errors, translation, units, epochs, safe files and saved JSON."""
