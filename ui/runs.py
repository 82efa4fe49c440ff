"""What each panel would run, in the terms of its Processing algorithm."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsRasterLayer

from ..core.base.errors import DatumError
from ..core.base.i18n import tr
from ..core.fitting.control_points import ControlPoints
from ..core.formats.writing import csv_text
from ..core.jobs.processing_names import processing_parameters
from ..core.steps.transformer import TRANSFORMATION_FILE, Transformer
from ..layers.io.crs import to_qgis
from ..layers.project.script_lines import Blank, ScriptLine, Selected, kept_for_scripts
from .check_panel import ALL, TYPED, CheckPanel
from .fit_panel import FitPanel
from .layer_output import IN_PLACE
from .layer_panel import LayerPanel
from .map_controls import MapControls
from .monitor_panel import MonitorPanel
from .state import values_of
from .transform_panel import TransformPanel
from .transformation_chooser import FILE, TransformationChooser
from .use_panel import UsePanel


def transform_line(panel: TransformPanel) -> ScriptLine:
    if panel.is_typed:
        raise DatumError(tr("Typed coordinates are no run. Choose a layer, or use Copy result."))
    request = panel.request()
    velocity = request.velocity
    parameters = {
        "SOURCE_FRAME": request.source_frame,
        "TARGET_FRAME": request.target_frame or Blank(),
        "VIA": request.via,
        "CONVENTION": request.convention,
        "EPOCH": request.epoch,
        "EPOCH_FIELD": request.epoch_field,
        "TARGET_EPOCH": request.target_epoch,
        "Z_MODE": request.z_mode != "auto" and request.z_mode,
        "IGNORE_RATES": request.ignore_rates,
        "VELOCITY": velocity.source,
        "VELOCITY_LAYER": velocity.stations and panel.velocity.stations.currentLayer(),
        "VELOCITY_FRAME": velocity.frame,
        "VELOCITY_UNIT": velocity.unit != "m/yr" and velocity.unit,
        "VELOCITY_FIELDS": velocity.columns,
        "ADD_VELOCITIES": velocity.add,
    }
    return _layer_line(panel, "transformlayer", parameters)


def use_line(panel: UsePanel) -> ScriptLine:
    request = panel.request()
    settings = {
        "INVERSE": request.inverse,
        "EPOCH": request.epoch,
        "Z_MODE": request.z_mode != "auto" and request.z_mode,
    }
    return _layer_line(panel, "applyfit", _transformation(panel.chooser) | settings)


def fit_line(panel: FitPanel) -> ScriptLine:
    panel.transformer()  # says so if there is no fit
    model = {"model": panel.model.currentData(), "distortion": panel.distortion.currentData()}
    options = processing_parameters("fittransformation", model | panel.options())
    return ScriptLine(
        "fittransformation",
        {**_points(panel.points), **options, **_map(panel.map)},
        {"OUTPUT": "fit.json", "RESIDUAL_MAP": "residuals.gpkg"},
    )


def check_line(panel: CheckPanel, points: ControlPoints | None) -> ScriptLine:
    chosen: dict[str, Any] = {}
    if panel.chooser.key == TYPED:
        chosen = {
            "PARAMETERS": panel.parameters.text(),
            "CONVENTION": panel.convention.currentData(),
        }
    elif panel.chooser.key != ALL:
        chosen = _transformation(panel.chooser)
    return ScriptLine(
        "checktransformation",
        {**_points(points), **chosen, **_map(panel.map)},
        {"RESIDUAL_MAP": "residuals.gpkg"},
    )


def monitor_line(panel: MonitorPanel) -> ScriptLine:
    form, outputs = panel.form, {"MAP": "network.gpkg"}
    values = values_of(form.settings())
    for (
        name,
        widget,
    ) in form.settings().items():  # a project keeps paths relative, and a script cannot
        for reader in ("filePath", "paths", "currentLayer", "crs"):
            if hasattr(widget, reader):
                values[name] = getattr(widget, reader)()
    values |= {"datum": panel.datum.text().strip(), "significance": panel.level.value() / 100}
    algorithm = {
        panel.adjust: "adjustnetwork",
        panel.compare: "comparecampaigns",
        panel.strain: "strainrates",
        panel.design: "designnetwork",
    }[form]
    if form is panel.strain:
        form.job()  # says so if there is no layer
        if values.pop("selected"):
            values["layer"] = Selected(values["layer"])
    if form is panel.adjust:
        outputs = {"OUTPUT": "campaign.json", **outputs}
    return ScriptLine(
        algorithm, processing_parameters(algorithm, values) | _map(panel.map), outputs
    )


def _layer_line(panel: LayerPanel, algorithm: str, parameters: dict[str, Any]) -> ScriptLine:
    if panel.is_file:
        return _file_line(panel, parameters)
    panel.job()  # says what is missing
    if panel.destination.chosen == IN_PLACE:
        raise DatumError(tr("An edit in place is not copied as a script. Choose another output."))
    layer, path = panel.layer.currentLayer(), panel.destination.destination()
    parameters = {"INPUT": layer, **parameters, "TARGET_CRS": panel.target_crs.crs()}
    if isinstance(layer, QgsRasterLayer):
        parameters |= {
            "RESAMPLING": panel.resampling.currentData(),
            "Z_MODE": None,
            "ADD_VELOCITIES": None,
        }
        return ScriptLine("transformraster", parameters, {"OUTPUT": path or "transformed.tif"})
    if panel.selected_only.isChecked():
        parameters["INPUT"] = Selected(layer)
    return ScriptLine(algorithm, parameters, {"OUTPUT": path or "transformed.gpkg"})


def _file_line(panel: LayerPanel, parameters: dict[str, Any]) -> ScriptLine:
    panel.file_run()  # says what is missing
    file, result = panel.source.data_file(), panel.result
    options, notation = file.options, result.notation.currentData()
    parameters = {
        "INPUT": file.path,
        "SOURCE_CRS": file.crs,
        **parameters,
        "TARGET_CRS": panel.target_crs.crs(),
        "COLUMNS": options.columns,
        "ENCODING": options.encoding,
        "DECIMAL": options.decimal,
        "SHEET": options.sheet,
        "NOTATION": notation != "input" and notation,
    }
    points = {"POINTS": "points.gpkg"} if result.on_map.isChecked() else {}
    outputs = {"OUTPUT": result.file.filePath() or "transformed.csv", **points}
    return ScriptLine("transformtable", parameters, outputs)


def _transformation(chooser: TransformationChooser) -> dict[str, Any]:
    source = chooser.source()
    if isinstance(source, Transformer):
        return {
            "FIT": kept_for_scripts(
                TRANSFORMATION_FILE.dumps({"transformation": source.state()}), ".json"
            )
        }
    return {
        "FIT" if chooser.key == FILE else "TRANSFORMATION": source,
        "CONVENTION": chooser.rotations,
    }


def _points(points: ControlPoints | None) -> dict[str, Any]:
    """The points as they stand in the table, with the user's roles and edits."""
    if points is None:
        raise DatumError(tr("There are no control points yet. Read them in the Fit panel first."))
    columns = {
        f"{side}_{axis}": values
        for side, xyz in (("src", points.source), ("dst", points.target))
        for axis, values in zip("xyz", xyz)
    } | {"sigma": points.sigma, "src_sigma": points.source_sigma}
    cells = {
        name: [repr(value).replace("nan", "") for value in values.tolist()]
        for name, values in columns.items()
        if values is not None
    }
    cells = {"id": list(points.ids), "role": list(points.roles)} | {
        name: texts for name, texts in cells.items() if any(texts)
    }
    return {
        "TABLE": kept_for_scripts(csv_text(list(cells), list(zip(*cells.values()))), ".csv"),
        "SOURCE_CRS": to_qgis(points.source_crs),
        "TARGET_CRS": to_qgis(points.target_crs),
    }


def _map(controls: MapControls) -> dict[str, Any]:
    shown = ",".join(key for key, action in controls.extras.items() if action.isChecked())
    return {"MAP_LAYERS": shown or ",", "EXAGGERATION": controls.exaggeration.value() or None}
