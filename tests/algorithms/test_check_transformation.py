"""The check of a transformation in Processing."""

import pytest
from fit_support import OFFICIAL
from support import ECUADOR

UTM = {"SOURCE_CRS": "EPSG:24877", "TARGET_CRS": "EPSG:32717", "TARGET_FRAME": "ITRF08"}
pytestmark = pytest.mark.filterwarnings("ignore:Outside the area")


def test_check_in_processing(run, tmp_path):
    assert (
        run(
            "checktransformation", TABLE=str(ECUADOR), RESIDUAL_MAP=str(tmp_path / "m.gpkg"), **UTM
        )["BEST"]
        == "EPSG:3990"
    )
    assert "What QGIS does unasked" in run.log
    run(
        "checktransformation",
        TABLE=str(ECUADOR),
        PARAMETERS=OFFICIAL,
        CONVENTION="position_vector",
        **UTM,
    )
    assert "other rotation convention fits far better" in run.log
