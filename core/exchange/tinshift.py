"""PROJ's triangulation files: for a TIN, and as a stand-in for what PROJ cannot express."""

from __future__ import annotations

import json
from dataclasses import replace

import numpy as np
from pyproj import CRS

from ..base.errors import DatumError
from ..base.i18n import tr
from ..fitting.distortions.tin import Tin
from ..geodesy.proj_text import proj_path, proj_step
from ..steps.chains import metres_apart
from ..steps.pipeline import Pipeline
from ..steps.transformation import Points
from ..steps.transformer import Transformer
from .coverage import back_to_source

_EXACT = 2e-5  # m
_MOST_CELLS = 256  # along a side: PROJ refuses a file over 10 MB


def has_tin(transformer: Transformer) -> bool:
    return any(isinstance(step, Tin) for step in transformer.steps)


def tinshift_of(transformer: Transformer, path: str) -> tuple[str, Transformer]:
    """The text of the file, and the same transformer with its TIN read from ``path``.

    Where the rest is linear too, the file holds the whole transformation.
    """
    if not has_tin(transformer):
        raise DatumError(
            tr(
                "Only a fit with a TIN distortion makes a tinshift file. Export a PROJ pipeline "
                "or a grid."
            )
        )
    index, tin = next(
        (i, step) for i, step in enumerate(transformer.steps) if isinstance(step, Tin)
    )
    ends = (tin.nodes, tin.nodes + tin.shifts)
    before, after = ends[::-1] if tin.inverted else ends
    reading = Pipeline(tr("TIN"), (proj_step("tinshift", file=proj_path(path)),))
    if transformer.keeps_z:
        source = back_to_source(transformer, index, np.vstack([before, np.zeros(before.shape[1])]))
        target = transformer.apply(Points(source)).xyz
        middles = [corners[:, tin.triangles].mean(axis=2) for corners in (source, target)]
        if (
            metres_apart(
                transformer.apply(Points(middles[0])).xyz, middles[1], transformer.target_crs
            ).max()
            < _EXACT
        ):
            whole = _text(
                source, target, tin.triangles, transformer.source_crs, transformer.target_crs
            )
            return whole, replace(transformer, steps=(reading,))
    steps = (*transformer.steps[:index], reading, *transformer.steps[index + 1 :])
    return _text(before, after, tin.triangles), replace(transformer, steps=steps)


def mesh_over(
    transformer: Transformer, low: np.ndarray, high: np.ndarray, tolerance: float
) -> tuple[str, float]:
    """A regular triangulation of any transformer between two corners in its source CRS, fine
    enough for a tolerance in metres where it can be, and the error that it reaches."""
    cells = 8
    while True:
        axes = [np.linspace(a, b, cells + 1) for a, b in zip(low, high)]
        source = np.array(
            [*(axis.ravel() for axis in np.meshgrid(*axes)), np.zeros((cells + 1) ** 2)]
        )
        corner = (np.arange(cells)[:, None] * (cells + 1) + np.arange(cells)).reshape(-1, 1)
        triangles = np.vstack(
            [corner + np.array([0, 1, cells + 2]), corner + np.array([0, cells + 2, cells + 1])]
        )
        target = transformer.apply(Points(source, heightless=True)).xyz
        middles = [xyz[:, triangles[:, :2]].mean(axis=2) for xyz in (source, target)]
        error = float(
            metres_apart(
                transformer.apply(Points(middles[0], heightless=True)).xyz,
                middles[1],
                transformer.target_crs,
            ).max()
        )
        if error <= tolerance or cells >= _MOST_CELLS:
            return _text(source, target, triangles), error
        cells *= 2


def _text(
    source: np.ndarray,
    target: np.ndarray,
    triangles: np.ndarray,
    source_crs: CRS | None = None,
    target_crs: CRS | None = None,
) -> str:
    crss = {
        key: crs.to_string() if crs.to_authority(min_confidence=100) else crs.to_wkt()
        for key, crs in (("input_crs", source_crs), ("output_crs", target_crs))
        if crs
    }
    document = {
        "file_type": "triangulation_file",
        "format_version": "1.0",
        **crss,
        "transformed_components": ["horizontal"],
        "vertices_columns": ["source_x", "source_y", "target_x", "target_y"],
        "triangles_columns": ["idx_vertex1", "idx_vertex2", "idx_vertex3"],
        "vertices": np.vstack([source[:2], target[:2]]).T.tolist(),
        "triangles": triangles.tolist(),
    }
    return json.dumps(document, separators=(",", ":"))
