"""The maps of a plate's residuals and of a transformation's shifts."""

import numpy as np
import pytest
from epoch_support import GEOD
from qgis.core import QgsVectorLayer
from qgis_support import make_layer
from support import MM, proj_itrf2014_to_etrf2000

LOCAL = "field=ve:double&field=vn:double"


def test_plate_rotation_draws_what_it_leaves(run, tmp_path):
    places = [(0, 0), (30, 0), (60, 0), (30, 0.001)]
    spin = float(np.radians(0.2)) * 6378137 / 1e6
    rows = [[spin, 0, 0.001, 0.001]] * 3 + [[spin + 0.004, 0, 10, 10]]
    layer = make_layer(
        "Point",
        "EPSG:9990",
        [f"Point({x} {y})" for x, y in places],
        f"{LOCAL}&field=sve:double&field=svn:double",
        rows,
    )
    results = run("platerotation", INPUT=layer, OUTPUT=str(tmp_path / "plate.gpkg"))
    assert [results[f"W{axis}"] for axis in "XYZ"] == pytest.approx([0, 0, 0.72], abs=1e-6)
    arrows = QgsVectorLayer(results["OUTPUT"] + "|layername=residual_velocities")
    assert [f["res_east"] for f in arrows.getFeatures()] == pytest.approx(
        [0, 0, 0, 0.004], abs=1e-8
    )


def test_the_shift_map_agrees_with_proj(run, tmp_path):
    area = make_layer("LineString", "EPSG:9000", ["LineString(0 45,20 55)"], epoch=2026.5)
    run("shiftmap", INPUT=area, NODES=5, OUTPUT=str(tmp_path / "shifts.gpkg"))
    arrows = list(QgsVectorLayer(f"{tmp_path}/shifts.gpkg|layername=shifts").getFeatures())
    assert len(arrows) == 15
    for arrow in arrows:
        tail, tip = arrow.geometry().asPolyline()
        azimuth, _, distance = GEOD.inv(*tail, *proj_itrf2014_to_etrf2000(*tail, 0, 2026.5)[:2])
        assert arrow["shift_length"] == pytest.approx(distance, abs=0.001 * MM)
        assert GEOD.inv(*tail, *tip)[0] == pytest.approx(azimuth, abs=2)
