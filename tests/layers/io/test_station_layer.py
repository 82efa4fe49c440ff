"""Station files as layers."""

import numpy as np
import pytest
from epoch_support import CARTESIAN, SSC
from gnss_support import PLACE, SUM, XYZ, rtklib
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


def test_a_gnss_result_loads_with_its_frame_epoch_and_sigmas(run, write):
    layer = run("loadstations", INPUT=write(SUM, "a.sum"), OUTPUT="memory:")["OUTPUT"]
    assert (layer.crs().authid(), layer.crs().coordinateEpoch()) == ("EPSG:7912", 2022.5)
    assert next(layer.getFeatures()).attributes() == ["SYN 1", 2022.5, 0.005, 0.0025, 0.01]
    assert CARTESIAN.transform(*vertices(layer)[:3, 0]) == pytest.approx(XYZ, abs=1e-6, rel=0)


@pytest.mark.parametrize(
    ("heights", "crs"), [("ellipsoidal", "EPSG:7912"), ("geodetic", "EPSG:9000")]
)
def test_a_series_loads_in_the_frame_that_is_given(run, write, heights, crs):
    path = write(rtklib(legend=f"WGS84/{heights}"), "a.pos")
    layer = run("loadstations", INPUT=path, FRAME="ITRF2014", OUTPUT="memory:")["OUTPUT"]
    assert (layer.crs().authid(), next(layer.getFeatures())["quality"]) == (crs, 1)
    assert vertices(layer)[:3, 0] == pytest.approx(PLACE, abs=1e-10, rel=0)
