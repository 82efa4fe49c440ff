"""What each panel would run, in the terms of its Processing algorithm."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsRasterLayer

from ..core.errors import DatumError
from ..core.fitting.control_points import ControlPoints
from ..core.formats.table import csv_text
from ..core.i18n import tr
from ..core.transformer import TRANSFORMATION_FILE, Transformer
from ..layers.crs import to_qgis
from ..layers.script_lines import ScriptLine, Selected, kept_for_scripts
from .check_panel import ALL, TYPED, CheckPanel
from .fit_panel import FitPanel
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
        "TARGET_FRAME": request.target_frame,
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
    return _layer_line(
        panel, "applyfit", {**_transformation(panel.chooser), "INVERSE": panel.request().inverse}
    )


def fit_line(panel: FitPanel) -> ScriptLine:
    panel.transformer()  # says so if there is no fit
    options = {name.upper(): value for name, value in panel.options().items()}
    model = {"MODEL": panel.model.currentData(), "DISTORTION": panel.distortion.currentData()}
    return ScriptLine(
        "fittransformation",
        {**_points(panel.points), **model, **options, **_map(panel.map)},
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
    parameters = {name.upper(): value for name, value in values.items()}
    parameters |= {
        "DATUM": panel.datum.text().strip(),
        "SIGNIFICANCE": panel.level.value() / 100,
        **_map(panel.map),
    }
    if form is panel.design:
        parameters["DATUMS"] = parameters.pop("DATUM")
        return ScriptLine("designnetwork", parameters, outputs)
    if form is panel.strain:
        form.job()  # says so if there is no layer
        layer, selected = parameters.pop("LAYER"), parameters.pop("SELECTED")
        renamed = {
            "VELOCITY_FIELDS": parameters.pop("FIELDS"),
            "VELOCITY_UNIT": parameters.pop("UNIT"),
        }
        return ScriptLine(
            "strainrates",
            {"INPUT": Selected(layer) if selected else layer, **renamed, **parameters},
            outputs,
        )
    if form is panel.compare:
        return ScriptLine("comparecampaigns", parameters, outputs)
    return ScriptLine("adjustnetwork", parameters, {"OUTPUT": "campaign.json", **outputs})


def _layer_line(panel: LayerPanel, algorithm: str, parameters: dict[str, Any]) -> ScriptLine:
    panel.job()  # says what is missing
    layer, path = panel.layer.currentLayer(), panel.output.filePath()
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


def _transformation(chooser: TransformationChooser) -> dict[str, Any]:
    source = chooser.source()
    if isinstance(source, Transformer):
        return {
            "FIT": kept_for_scripts(
                TRANSFORMATION_FILE.dumps({"transformation": source.state()}), ".json"
            )
        }
    return {"FIT" if chooser.key == FILE else "TRANSFORMATION": source}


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
