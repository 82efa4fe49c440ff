"""The benchmark's synthetic data, and a QGIS without windows to run it in."""

from __future__ import annotations

import struct
import tempfile
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np

from datum_workbench.core.formats.table import Table
from datum_workbench.core.network.tables import Source

CZECH = Path(__file__).resolve().parents[2] / "shared/reference/networks/czech_gnss_large"


def write_layer(path: Path, count: int, vertices: int) -> str:
    """Points, or polygons with so many vertices, in ITRF2014 and with three attributes."""
    from osgeo import ogr, osr

    reference = osr.SpatialReference()
    reference.ImportFromEPSG(9000)
    dataset = ogr.GetDriverByName("GPKG").CreateDataSource(str(path))
    layer = dataset.CreateLayer(
        "synthetic", reference, ogr.wkbPoint if vertices == 1 else ogr.wkbPolygon
    )
    for name, kind in (("name", ogr.OFTString), ("number", ogr.OFTInteger), ("value", ogr.OFTReal)):
        layer.CreateField(ogr.FieldDefn(name, kind))
    angles = np.linspace(0, 2 * np.pi, vertices) % (2 * np.pi)
    ring = 0.001 * np.array([np.cos(angles), np.sin(angles)]).T
    header = struct.pack("<BI", 1, 1) if vertices == 1 else struct.pack("<BIII", 1, 3, 1, vertices)
    layer.StartTransaction()
    for number, centre in enumerate(
        np.random.default_rng(1).uniform([5, 45], [15, 55], (count, 2))
    ):
        feature = ogr.Feature(layer.GetLayerDefn())
        for place, value in enumerate((f"feature {number}", number, number / 7)):
            feature.SetField(place, value)
        feature.SetGeometryDirectly(ogr.CreateGeometryFromWkb(header + (centre + ring).tobytes()))
        layer.CreateFeature(feature)
    layer.CommitTransaction()
    return str(path)


@cache
def start_qgis() -> Callable[[str, str, float, dict[str, Any]], None]:
    """Gives a function that runs an algorithm from a GeoPackage at an epoch to a new one."""
    from qgis.analysis import QgsNativeAlgorithms
    from qgis.core import (
        QgsApplication,
        QgsProcessingContext,
        QgsProcessingFeedback,
        QgsVectorLayer,
    )

    from datum_workbench.algorithms.provider import DatumWorkbenchProvider

    application = QgsApplication([], False)
    application.initQgis()
    providers = {"native": QgsNativeAlgorithms(), "datumworkbench": DatumWorkbenchProvider()}
    for provider in providers.values():
        application.processingRegistry().addProvider(provider)

    def run(name: str, path: str, epoch: float, parameters: dict[str, Any]) -> None:
        layer = QgsVectorLayer(path)
        crs = layer.crs()
        crs.setCoordinateEpoch(epoch)
        layer.setCrs(crs)
        algorithm = providers[name.partition(":")[0]].algorithm(name.partition(":")[2])
        with tempfile.TemporaryDirectory() as folder:
            given = {"INPUT": layer, "OUTPUT": f"{folder}/result.gpkg", **parameters}
            algorithm.run(given, QgsProcessingContext(), QgsProcessingFeedback(), {}, False)
        application.processEvents()

    return run


def network_tables() -> tuple[Source, Source]:
    """GNU Gama's Czech network where it is at hand, and otherwise a lattice of its size."""
    if CZECH.exists():
        return CZECH / "points.csv", CZECH / "baselines.csv"
    side, random = 56, np.random.default_rng(1)
    lines = [
        [
            f"{i} {j}",
            f"{i + a} {j + b}",
            *map(str, random.normal([4e3 * a, 4e3 * b, 0], 0.003)),
            "0.003",
        ]
        for i, j in np.ndindex(side, side)
        for a, b in ((1, 0), (0, 1), (1, 1))
        if max(i + a, j + b) < side
    ]
    return "", Table("lattice", ["from", "to", "dx", "dy", "dz", "sigma"], lines, range(len(lines)))
