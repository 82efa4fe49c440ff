"""The algorithms that adjust, compare and design networks, and find strain."""

import pytest
from network_support import TWO_BLOCKS
from qgis.core import QgsProcessingException, QgsVectorLayer


def test_the_algorithms(run, campaign_files, stations, tmp_path):
    points, lines = campaign_files
    saved = [
        run(
            "adjustnetwork",
            POINTS=points,
            BASELINES=path,
            EPOCH=year,
            OUTPUT=str(tmp_path / f"{year}.json"),
        )
        for year, path in lines.items()
    ]
    assert saved[0]["DOF"] == 28 * 3 - 21
    files = [result["OUTPUT"] for result in saved]
    compared = run(
        "comparecampaigns",
        CAMPAIGNS=files,
        MAP=str(tmp_path / "m.gpkg"),
        REPORT=str(tmp_path / "r.html"),
    )
    assert compared["MOVED"] == "P2"
    layer = QgsVectorLayer(f"{compared['MAP']}|layername=points")
    assert [rule.label() for rule in layer.renderer().rootRule().children()] == [
        "Datum point",
        "Other point",
        "Moved",
    ]
    assert "Moved: P2." in (tmp_path / "r.html").read_text()
    with pytest.raises(QgsProcessingException, match="same epoch"):
        run("comparecampaigns", CAMPAIGNS=files[:1] * 2)
    run(
        "strainrates",
        INPUT=stations,
        BLOCK="plate",
        TRIANGLES=True,
        GRID_NORTH=True,
        MAP=str(tmp_path / "s.gpkg"),
    )
    assert "-200.00" in run.log
    planned = run(
        "designnetwork",
        POINTS=str(TWO_BLOCKS),
        BASELINES_SIGMA="3mm+0.5ppm",
        CORRELATION=0.1,
        MOVEMENT="II: vn=0.002 rotation=-1e-6",
    )
    assert planned["STATISTIC"] == pytest.approx(1 + 10.838 / 12, abs=1e-4)
