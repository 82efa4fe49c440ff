"""Station files as layers."""

import numpy as np
import pytest
from epoch_support import CARTESIAN, SSC
from qgis_support import vertices


def test_a_station_file_loads_and_moves(run, write):
    layer = run("loadstations", INPUT=write(SSC, "a.ssc"), OUTPUT="memory:")["OUTPUT"]
    feature = next(layer.getFeatures())
    assert (layer.crs().authid(), layer.crs().coordinateEpoch(), feature["id"], feature["vx"]) == (
        "EPSG:7912",
        2010,
        "SYN1",
        -0.014,
    )
    assert CARTESIAN.transform(*vertices(layer)[:3, 0]) == pytest.approx(
        (4200000.15, 170000.2, 4780000.3), abs=1e-6, rel=0
    )
    result = run(
        "transformlayer",
        INPUT=layer,
        TARGET_FRAME="ITRF2014",
        TARGET_EPOCH=2000,
        VELOCITY="own",
        OUTPUT="memory:",
    )["OUTPUT"]
    assert next(result.getFeatures())["sx"] == pytest.approx(np.hypot(0.0006, 0.0003))
    assert "Load the station file again" in run.log


def test_every_published_station_file_loads(run, reference):
    paths = [p for p in (reference / "stations").iterdir() if p.suffix != ".csv"]
    counts = [
        run("loadstations", INPUT=str(path), OUTPUT="memory:")["OUTPUT"].featureCount()
        for path in paths
    ]
    assert (len(counts), min(counts), max(counts)) == (10, 2, 1054)
