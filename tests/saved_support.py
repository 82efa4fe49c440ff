"""The points that the files in data/saved were fitted to."""

import numpy as np
from support import (
    ROOT,
    numbers,
    rows_of,
)

SAVED = ROOT / "tests/data/saved"
POINTS = rows_of(SAVED / "synthetic_points.csv")
SOURCE, TARGET = (numbers(POINTS, f"{end}_x", f"{end}_y") for end in ("src", "dst"))
CENTRE = SOURCE.mean(axis=0)


def polynomial(places, degree):
    def terms(points):
        u, v = ((points - CENTRE) / 1e4).T
        powers = [(i, j) for i in range(degree + 1) for j in range(degree + 1 - i)]
        return np.column_stack([u**i * v**j for i, j in powers])

    return terms(places) @ np.linalg.lstsq(terms(SOURCE), TARGET, rcond=None)[0]
