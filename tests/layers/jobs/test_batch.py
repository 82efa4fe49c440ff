"""Several layers in one run."""

import pytest
from osgeo import ogr
from qgis.core import (
    QgsFeedback,
    QgsProcessingException,
    QgsVectorLayer,
)
from qgis_support import make_layer, vertices
from support import proj_itrf2014_to_etrf2000

from datum_workbench.layers.io.output import to_file
from datum_workbench.layers.io.snapshot import LayerSnapshot
from datum_workbench.layers.jobs.requests import FrameRequest

pytestmark = pytest.mark.filterwarnings("ignore:Outside the area")


def test_all_the_layers_of_a_geopackage_in_one_run(run, tmp_path):
    layers = [
        make_layer(kind, "EPSG:9000", [wkt], name=kind, epoch=2026.5)
        for kind, wkt in (("Point", "Point(10 50)"), ("LineString", "LineString(10 50,11 51)"))
    ]
    drafts = [
        FrameRequest(target_frame="ITRF2014")
        .job(LayerSnapshot.of_layer(layer))
        .draft(QgsFeedback())
        for layer in layers
    ]
    for draft, layer in zip(drafts, layers):
        draft.name = layer.name()
    to_file(drafts, str(tmp_path / "in.gpkg"), keep_names=True)
    package = ogr.Open(str(tmp_path / "in.gpkg"), 1)
    table = package.CreateLayer("owners", geom_type=ogr.wkbNone)
    table.CreateFeature(ogr.Feature(table.GetLayerDefn()))
    package = table = None

    path = run(
        "transformlayers",
        GEOPACKAGE=str(tmp_path / "in.gpkg"),
        INPUT=[layers[0]],
        OUTPUT=str(tmp_path / "out.gpkg"),
    )["OUTPUT"]
    for name in ("Point", "Point_2", "LineString"):
        assert vertices(QgsVectorLayer(f"{path}|layername={name}"))[:2, 0] == pytest.approx(
            proj_itrf2014_to_etrf2000(10, 50, 0, 2026.5)[:2], abs=1e-10, rel=0
        )
    assert QgsVectorLayer(f"{path}|layername=owners").featureCount() == 1
    with pytest.raises(QgsProcessingException, match=r"vague: .*epoch is missing"):
        run(
            "transformlayers",
            INPUT=[layers[0], make_layer("Point", "EPSG:4326", [], name="vague")],
            OUTPUT=str(tmp_path / "not.gpkg"),
        )
    assert not (tmp_path / "not.gpkg").exists()
