"""The algorithms that adjust, compare and design networks, and find strain."""

import numpy as np
import pytest
from network_support import TWO_BLOCKS, coordinate_table, places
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


def test_a_comparison_counts_its_other_readings_and_saves_what_sank(run, write, tmp_path):
    moves = np.outer(np.arange(9) < 4, [0, 0, -0.02])
    path = write(coordinate_table(places(9, 3), moves, None))
    compared = run(
        "comparecampaigns", CAMPAIGNS=[str(path)], DEFECT=3, MAP=str(tmp_path / "m.gpkg")
    )
    assert (compared["MOVED"], compared["ALTERNATIVES"]) == ("P0,P1,P2,P3", 1)
    layer = QgsVectorLayer(f"{compared['MAP']}|layername=heights")
    assert [feature["up"] for feature in layer.getFeatures()] == pytest.approx([-0.01] * 4)
    legend = [rule.label() for rule in layer.renderer().rootRule().children()]
    assert legend == ["Moved up", "Moved down"]
