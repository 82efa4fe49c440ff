"""A PROJ pipeline as command lines and as WKT, and a datum as +towgs84."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
import pyproj
from pyproj import CRS

from ..base.shell import command_line
from ..base.units import ARCSEC, PPM
from ..frames.frame_crs import is_global
from ..geodesy.crs import as_crs, ellipsoid_of, has_north_first
from ..geodesy.proj_text import AXIS_SWAP, pipeline_text
from ..steps.similarity3d import Similarity3D
from ..steps.surface import OnSurface
from ..steps.transformation import Points, Transformation
from ..steps.transformer import Transformer
from .coverage import BoundingBox, degrees_of


def in_crs_order(transformer: Transformer) -> str:
    """The pipeline for GDAL and for WKT, which keep each CRS's own order of axes."""
    first, last = (
        [AXIS_SWAP] * bool(crs and has_north_first(crs))
        for crs in (transformer.source_crs, transformer.target_crs)
    )
    return pipeline_text([*first, *transformer.proj_steps(), *last])


def commands(transformer: Transformer) -> dict[str, str]:
    """Lines for the system's shell and for SQL, with placeholders for the data."""
    pipeline, ends = (
        transformer.to_proj(),
        (("-s_srs", transformer.source_crs), ("-t_srs", transformer.target_crs)),
    )
    gdal = [word for flag, crs in ends if crs for word in (flag, _code(crs) or crs.to_wkt())] + [
        "-ct",
        in_crs_order(transformer),
    ]
    srid = (transformer.target_crs and transformer.target_crs.to_epsg(min_confidence=100)) or 0
    literal = pipeline.replace("'", "''")
    if transformer.needs_epochs:  # only cct takes one for each point, as a fourth column
        return {"cct": command_line(["cct", "-d", "11", pipeline[1:], "xyzt.txt"])}
    return {
        # Without its first plus sign, cct takes the pipeline as one definition, quotes and all.
        "cct": command_line(["cct", "-d", "11", "-t", "0", pipeline[1:], "xyz.txt"]),
        "ogr2ogr": command_line(["ogr2ogr", *gdal, "output.gpkg", "input.gpkg"]),
        "gdalwarp": command_line(["gdalwarp", "-et", "0", *gdal, "input.tif", "output.tif"]),
        "PostGIS": f"SELECT ST_TransformPipeline(geom, '{literal}', {srid}) FROM input;",  # nosec B608
        "PostGIS before 3.4": _for_older_postgis(pipeline, srid),
    }


def _for_older_postgis(pipeline: str, srid: int) -> str:
    """It takes only CRSs, so the pipeline derives one from another that merely holds its place."""
    base = CRS.from_epsg(3857).to_wkt().partition(",CS[")[0].replace("PROJCRS", "BASEPROJCRS", 1)
    method = _quoted(f"PROJ-based operation method: {pipeline}")
    derived = (
        f'DERIVEDPROJCRS["result",{base}],DERIVINGCONVERSION["pipeline",METHOD[{method}]],'
        'CS[Cartesian,2],AXIS["x",east],AXIS["y",north],LENGTHUNIT["metre",1]]'
    ).replace("'", "''")
    moved = f"ST_Transform(geom, 'EPSG:3857', '{derived}')"
    return f"SELECT ST_SetSRID({moved}, {srid}) FROM input;"  # nosec B608


def wkt(transformer: Transformer, name: str, box: BoundingBox | None) -> str:
    """WKT2, with the pipeline as its method, which keeps it exact both ways."""
    source, target = (
        as_crs(crs).to_wkt() for crs in (transformer.source_crs, transformer.target_crs)
    )
    parts = [
        _quoted(name),
        f"SOURCECRS[{source}]",
        f"TARGETCRS[{target}]",
        f"METHOD[{_quoted('PROJ-based operation method: ' + in_crs_order(transformer))}]",
    ]
    if transformer.accuracy is not None:
        parts.append(f"OPERATIONACCURACY[{transformer.accuracy:.4f}]")
    if box:
        east = box.east - 360 * (box.east > 180)
        edges = (
            np.concatenate(
                [
                    np.floor([box.south * 100, box.west * 100]),
                    np.ceil([box.north * 100, east * 100]),
                ]
            )
            / 100
        )
        parts.append(
            'USAGE[SCOPE["Datum change"],AREA["As tested"],BBOX[{:g},{:g},{:g},{:g}]]'.format(
                *edges
            )
        )
    parts.append(f"REMARK[{_quoted(' '.join(transformer.describe()))}]")
    return "COORDINATEOPERATION[" + ",\n  ".join(parts) + "]"


def towgs84(transformer: Transformer, places: np.ndarray) -> tuple[str, float] | None:
    """+towgs84 for a similarity in space that ends on a global frame, and its largest miss."""
    found = [
        step
        for step in _flattened(transformer.steps)
        if isinstance(step, Similarity3D) and not step.inverted
    ]
    if len(found) != 1 or not is_global(transformer.target_crs):
        return None
    step, ellipsoid = found[0], ellipsoid_of(transformer.source_crs)
    numbers = [
        *step.forward(np.zeros((3, 1)))[:, 0],
        *np.divide(step.rotation, ARCSEC),
        step.scale / PPM,
    ]
    text = "+towgs84=" + ",".join(f"{number:.6f}".rstrip("0").rstrip(".") for number in numbers)
    by_proj = pyproj.Transformer.from_crs(
        f"+proj=longlat +a={ellipsoid.semimajor_axis} +b={ellipsoid.semiminor_axis} {text}",
        "EPSG:4326",
        always_xy=True,
    )
    ours = degrees_of(transformer.apply(Points(places)).xyz, transformer.target_crs)
    start, apart = degrees_of(places, transformer.source_crs), pyproj.Geod(ellps="WGS84").inv
    there, back = by_proj.transform(*start), by_proj.transform(*ours, direction="INVERSE")
    return text, float(np.max([apart(*ours, *there)[2], apart(*start, *back)[2]]))


def _flattened(steps: Sequence[Transformation]) -> list[Transformation]:
    return [
        inner
        for step in steps
        for inner in (step.in_order if isinstance(step, OnSurface) else [step])
    ]


def _code(crs: CRS) -> str | None:
    authority = crs.to_authority(min_confidence=100)
    return authority and ":".join(authority)


def _quoted(text: str) -> str:
    return '"{}"'.format(text.replace('"', '""'))
