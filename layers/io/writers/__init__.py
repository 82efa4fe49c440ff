"""A layer into each format: what the format holds, the writing, and the check of it."""
