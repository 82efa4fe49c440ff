"""The operation that QGIS chooses by itself, and one that it is given."""

import numpy as np
import pytest
from exchange_support import synthetic_fit
from qgis.core import (
    QgsCoordinateTransform,
    QgsPointXY,
)
from qgis_support import crs_of, make_layer
from routes_support import in_space, projected

pytestmark = pytest.mark.filterwarnings("ignore:Outside the area")


def test_what_qgis_does_unasked_is_what_qgis_does(project):
    from datum_workbench.core import rank_operations

    points = synthetic_fit("Ecuador").points
    by_qgis = QgsCoordinateTransform(crs_of("EPSG:24877"), crs_of("EPSG:32717"), project)
    moved = np.array([list(by_qgis.transform(QgsPointXY(x, y))) for x, y in points.source[:2].T])
    assert rank_operations(points).default.result.errors == pytest.approx(
        np.hypot(*(moved.T - points.target[:2])), rel=1e-3, abs=1e-6
    )


def by_qgis(project, crs, target, x, y):
    return list(QgsCoordinateTransform(crs, crs_of(target), project).transform(QgsPointXY(x, y)))


@pytest.fixture
def gnss(plugin, project):
    """A layer in ITRF2014, whose change to ETRF2000 is used in the project."""
    from datum_workbench.core import Transformer
    from datum_workbench.layers.project.operations import register

    layer = project.addMapLayer(make_layer("Point", "EPSG:9000", ["Point(9 50)"], epoch=2026.5))
    register(project, Transformer.from_frames("ITRF2014", "ETRF2000", 2026.5, crs="EPSG:9000"))
    return layer


def test_a_change_to_an_etrf_holds_for_the_whole_family(gnss, project):
    from datum_workbench.layers.project.operations import unregister

    moved = in_space(8405, 9, 50, 0, 2026.5)[:2]
    for code in (25832, 3035):
        result = by_qgis(project, gnss.crs(), f"EPSG:{code}", 9, 50)
        assert result == pytest.approx(projected(code, *moved), abs=1e-4, rel=0)
    assert not project.transformContext().hasTransform(gnss.crs(), crs_of("EPSG:32632"))
    unregister(project)
    assert project.transformContext().coordinateOperations() == {}


def test_it_holds_for_layers_that_come_later(gnss, project):
    far = project.addMapLayer(make_layer("Point", "EPSG:2154", ["Point(700000 6600000)"]))
    expected = projected(2154, *in_space(8405, 3, 46, 0, 2026.5)[:2])
    assert by_qgis(project, gnss.crs(), "EPSG:2154", 3, 46) == pytest.approx(expected, abs=1e-4)
    far.setCrs(crs_of("EPSG:3006"))
    assert project.transformContext().hasTransform(gnss.crs(), far.crs())
    other = project.addMapLayer(make_layer("Point", "EPSG:8999", ["Point(9 50)"]))
    assert not project.transformContext().hasTransform(other.crs(), far.crs())


def test_layers_that_it_does_not_suit_are_left_out_or_warned_of(gnss, project):
    from datum_workbench.core import open_transformation
    from datum_workbench.layers.project.operations import extend, register

    older = make_layer("Point", "EPSG:9000", ["Point(9 50)"], name="older", epoch=2006.5)
    (warning,) = extend(project, [project.addMapLayer(older)])
    assert warning.startswith("older: It is at epoch 2006.5")
    assert "60 cm" in warning

    chile = project.addMapLayer(make_layer("Point", "EPSG:24879", ["Point(350000 6300000)"]))
    project.addMapLayer(make_layer("Point", "EPSG:4248", ["Point(-70.6 -33.4)"], name="south"))
    warnings = register(project, open_transformation("EPSG:3990", 24877, 32717))
    assert not project.transformContext().hasTransform(chile.crs(), crs_of("EPSG:32717"))
    assert warnings[0].startswith("south: Some of the data lies outside Ecuador")
