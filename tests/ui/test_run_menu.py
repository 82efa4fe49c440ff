"""A run's working adds up, its copied line does the same again, and the manual opens."""

import ast
import operator
import re
import shlex

import numpy as np
import pytest
from network_support import observed, places, point_table, text_of
from qgis.core import QgsProcessingFeatureSourceDefinition, QgsVectorLayer
from qgis.PyQt.QtCore import QPoint, Qt, QUrl
from qgis.PyQt.QtWidgets import QApplication
from qgis_support import (
    click,
    crs_of,
    layer_named,
    make_layer,
    open_tab,
    settle,
    type_into,
    vertices,
)
from support import MM, SAMPLES

SIGNS = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: operator.pow,
}


def value_of(node):
    if isinstance(node, ast.BinOp):
        return SIGNS[type(node.op)](value_of(node.left), value_of(node.right))
    return value_of(node.args[0]) ** 0.5 if isinstance(node, ast.Call) else ast.literal_eval(node)


def sums_that_hold(dialog):
    """Works out each "numbers = result" of the working, as a student would, and counts them."""
    dialog.run_menu.show_working.trigger()
    assert dialog.bar.shown() == ""
    count = 0
    for line in dialog.run_menu.readout.toPlainText().splitlines():
        if match := re.search(r"= ([-\d.e()+−×/√ ]*[+−×/][-\d.e()+−×/√ ]+) = (-?[\d.]+)", line):
            text = match[1].translate(str.maketrans({"−": "-", "×": "*", "√": "root"}))
            digits = len(match[2].partition(".")[2])
            assert value_of(ast.parse(text, mode="eval").body) == pytest.approx(
                float(match[2]), abs=2 * 0.1**digits, rel=0
            ), line
            count += 1
    return count


def copied(dialog, action):
    QApplication.clipboard().clear()
    action.trigger()
    return QApplication.clipboard().text()


def run_python(dialog):
    import processing

    class Console:
        runAndLoadResults = staticmethod(processing.run)  # noqa: N815

    line = copied(dialog, dialog.run_menu.copy_python)
    assert dialog.bar.shown() == "Copied."
    return eval(
        line,
        {
            "processing": Console,
            "QgsProcessingFeatureSourceDefinition": QgsProcessingFeatureSourceDefinition,
        },
    )


def run_command(dialog, run):
    program, verb, name, _, *pairs = shlex.split(copied(dialog, dialog.run_menu.copy_command))
    assert (program, verb) == ("qgis_process", "run")
    parameters = {}
    for key, _, value in (pair.partition("=") for pair in pairs):
        parameters[key] = [parameters[key], value] if key in parameters else value
    return run(name.partition(":")[2], **parameters)


def test_transform(dialog, project, run, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    source = tmp_path / "it's año.gpkg"
    source.write_bytes((SAMPLES / "synthetic_gnss_brazil_itrf2020.gpkg").read_bytes())
    panel, layer = dialog.transform, project.addMapLayer(QgsVectorLayer(str(source), "points"))
    panel.layer.setLayer(layer)
    type_into(panel.target_frame, "SIRGAS 2000")
    panel.velocity.kind.setCurrentIndex(panel.velocity.kind.findData("plate"))
    panel.velocity.plate.setCurrentText("ITRF2020-PMM:SOAM")
    assert sums_that_hold(dialog) == 13
    click(dialog, panel.run_button)
    expected = vertices(layer_named(project, "points (SIRGAS 2000)"))[:2]
    assert np.array_equal(vertices(run_python(dialog)["OUTPUT"])[:2], expected)
    assert np.array_equal(
        vertices(QgsVectorLayer(run_command(dialog, run)["OUTPUT"]))[:2], expected
    )

    layer.selectByIds([2])
    panel.selected_only.setChecked(True)
    assert np.array_equal(vertices(run_python(dialog)["OUTPUT"])[:2], expected[:, 1:2])
    panel.selected_only.setChecked(False)
    layer.setCrs(crs_of("EPSG:9000", 2020))
    assert copied(dialog, dialog.run_menu.copy_command) == ""
    assert "would not see points as it is" in dialog.bar.shown()


@pytest.mark.parametrize(
    ("model", "sums"), [("helmert2d", 4), ("badekas2d", 4), ("polynomial2", 2), ("helmert3d", 2)]
)
def test_an_edited_fit_its_check_and_its_use(
    dialog, fitted, project, run, tmp_path, monkeypatch, model, sums
):
    monkeypatch.chdir(tmp_path)
    fitted.horizontal.setChecked(model == "helmert3d")
    fitted.model.setCurrentIndex(fitted.model.findData(model))
    table = fitted.table.source
    table.setData(table.index(40, 0), Qt.CheckState.Unchecked, Qt.ItemDataRole.CheckStateRole)
    assert sums_that_hold(dialog) == sums
    for result in (run_python(dialog), run_command(dialog, run)):
        assert (result["SIGMA0"], result["CHECK_RMS"]) == pytest.approx(
            (fitted.fit.sigma0, fitted.fit.check.rms), abs=1e-9
        )
    check = open_tab(dialog, dialog.check)
    check.chooser.choose("code")
    check.chooser.code.setText("3990")
    click(dialog, check.check_button)
    assert sums_that_hold(dialog) == 1
    assert run_python(dialog)["CHECK_RMS"] == pytest.approx(check.shown.check.rms, abs=1e-9)
    use = open_tab(dialog, dialog.use)
    assert use.layer.count() == 0  # the residual maps are not offered
    moved = np.transpose(fitted.fit.transformer.transform(*fitted.points.source[:2]))
    layer = make_layer("Point", "", [f"Point({x!r} {y!r})" for x, y in moved.tolist()])
    layer.setCrs(fitted.map.result.crs)
    use.layer.setLayer(project.addMapLayer(layer))
    use.direction.setCurrentIndex(1)
    assert (
        np.abs(vertices(run_python(dialog)["OUTPUT"])[:2] - fitted.points.source[:2]).max()
        < 0.01 * MM
    )


def test_the_monitors_jobs(dialog, run, write, tmp_path, monkeypatch, project):
    monkeypatch.chdir(tmp_path)
    panel, true, random = open_tab(dialog, dialog.monitor), places(6, 2), np.random.default_rng(1)
    panel.adjust.points.setFilePath(write(text_of(point_table(true)), "points.csv"))
    saved = []
    for year in ("2020", "2021"):
        panel.adjust.tables["baselines"].setFilePath(
            write(text_of(observed("baselines", true, random)))
        )
        type_into(panel.adjust.epoch, year)
        click(dialog, panel.run_button)
        assert sums_that_hold(dialog) == 2
        saved.append((result := run_python(dialog))["OUTPUT"])
        assert result["VTPV"] == panel.outcome.vtpv
    panel.jobs.setCurrentWidget(panel.compare)
    panel.compare.campaigns.set_paths(saved)
    click(dialog, panel.run_button)
    assert sums_that_hold(dialog) == 2
    assert run_command(dialog, run)["STATISTIC"] == panel.outcome.global_test.statistic
    panel.jobs.setCurrentWidget(panel.design)
    click(dialog, panel.design.example_button)
    click(dialog, panel.run_button)
    assert sums_that_hold(dialog) == 2
    assert run_python(dialog)["POWER"] == panel.outcome.power
    stations = write(
        "id,lon,lat,ve,vn\nA,10,50,20,15\nB,11,50,22,15\nC,10,51,20,14\nD,11,51,21,13\n", "v.csv"
    )
    uri = f"{QUrl.fromLocalFile(stations).toString()}?xField=lon&yField=lat&crs=EPSG:4326"
    panel.jobs.setCurrentWidget(panel.strain)
    panel.strain.layer.setLayer(project.addMapLayer(QgsVectorLayer(uri, "v", "delimitedtext")))
    panel.strain.unit.setCurrentText("mm/yr")
    click(dialog, panel.run_button)
    assert run_python(dialog)["E1"] == panel.outcome.whole.principal["e1"]
    assert panel.outcome.whole.rates["ve"] == pytest.approx(20.75 * MM, abs=0.02 * MM)


def test_help_opens_each_panels_page_and_follows_links(plugin, dialog):
    for place, heading in enumerate(("Transform", "Fit", "Check", "Use", "Monitor")):
        dialog.tabs.setCurrentIndex(place)
        click(dialog, dialog.help_button)
        assert plugin.manual.browser.toPlainText().startswith(heading)
    plugin.manual.setFloating(True)  # pytest-qgis's window has no room for docks
    plugin.manual.resize(400, 300)
    for link, heading in (("methods.md#networks", "Networks"), ("#fitting", "Fitting")):
        plugin.manual.browser.anchorClicked.emit(QUrl(link))
        settle(dialog)
        assert plugin.manual.browser.cursorForPosition(QPoint(5, 20)).block().text() == heading
