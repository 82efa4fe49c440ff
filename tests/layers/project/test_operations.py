"""The operation that QGIS chooses by itself."""

import numpy as np
import pytest
from exchange_support import synthetic_fit
from qgis.core import (
    QgsCoordinateTransform,
    QgsPointXY,
)
from qgis_support import crs_of

pytestmark = pytest.mark.filterwarnings("ignore:Outside the area")


def test_what_qgis_does_unasked_is_what_qgis_does(project):
    from datum_workbench.core import rank_operations

    points = synthetic_fit("Ecuador").points
    by_qgis = QgsCoordinateTransform(crs_of("EPSG:24877"), crs_of("EPSG:32717"), project)
    moved = np.array([list(by_qgis.transform(QgsPointXY(x, y))) for x, y in points.source[:2].T])
    assert rank_operations(points).default.result.errors == pytest.approx(
        np.hypot(*(moved.T - points.target[:2])), rel=1e-3, abs=1e-6
    )
