"""The inputs of the Monitor panel's four jobs."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from qgis.gui import QgsDoubleSpinBox, QgsFileWidget
from qgis.PyQt.QtWidgets import (
    QCheckBox,
    QComboBox,
    QLabel,
    QSizePolicy,
    QWidget,
)

from ..core.base.i18n import tr
from ..core.base.resources import SAMPLES
from ..core.formats.reader import chosen_columns
from ..core.jobs.network_request import NetworkRequest, gathered_campaigns
from ..core.network.adjustment import adjust_network
from ..core.network.comparison import compare_campaigns
from ..core.network.observations import BASELINES, kind_labels
from ..core.network.outcome import Outcome
from ..core.network.strain_analysis import analyse_strain, read_velocities
from ..core.velocities.motion_columns import SPEED_UNITS
from ..layers.io.crs import from_qgis, required_crs
from ..layers.io.snapshot import LayerSnapshot
from ..layers.io.tables import layer_table
from . import widgets
from .file_list import FileList
from .state import set_values

Job = tuple[
    Callable[[float], Outcome], list["str | None"]
]  # work for a significance level, and the files it reads


def number_box(
    low: float, high: float, value: float, step: float, decimals: int = 2
) -> QgsDoubleSpinBox:
    box = QgsDoubleSpinBox()
    box.setDecimals(decimals)
    box.setRange(low, high)
    box.setSingleStep(step)
    box.setValue(value)
    box.setShowClearButton(False)
    box.setFixedWidth(box.fontMetrics().horizontalAdvance("0") * 7 + 25)
    return box


def _defect_choice(*more: str) -> QComboBox:
    combo = widgets.choice(
        {
            "": tr("Automatic"),
            **{size: size for size in (*more, "1", "2", "3", "4", "6", "7", "12")},
        }
    )
    combo.setToolTip(
        tr(
            "What the campaigns' datums may differ by.\nLevelling: 1.\nPlane: 2 translation, 3 "
            "and rotation, 4 and scale, 6 and strain.\n"
            "Space: 3 translation, 4 and rotation about the vertical, 6 all rotations, 7 and "
            "scale, 12 and strain."
        )
    )
    return combo


def _number_in(combo: QComboBox) -> int | None:
    return int(combo.currentData()) if combo.currentData() else None


def _table_chooser(placeholder: str) -> QgsFileWidget:
    return widgets.file_chooser(
        tr("Tables (*.csv *.txt *.tsv *.xlsx *.ods);;All files (*)"), placeholder
    )


class JobForm(QWidget):
    """``hint`` tells a newcomer what to do, and ``automatic`` what no datum points mean."""

    hint = automatic = ""

    def __init__(self) -> None:
        super().__init__()
        self.rows = widgets.form(self)
        self.rows.setContentsMargins(4, 6, 4, 2)

    def settings(self) -> dict[str, Any]:
        raise NotImplementedError

    def job(self) -> Job:
        """Reads the widgets now, for work that any thread can do."""
        raise NotImplementedError


class _NetworkForm(JobForm):
    planned = False

    def __init__(self) -> None:
        super().__init__()
        self.points = _table_chooser("id, x, y, z, role, block")
        self.crs = widgets.crs_selector(tr("Plain metres, or geocentric"))
        self.rows.addRow(tr("Points"), self._shared(self.points, self.crs))
        self.tables, self.precisions = {}, {}
        for (kind, label), columns in zip(
            kind_labels().items(), ("dx, dy, dz, cxx … czz", "distance, sigma", "dh, sigma")
        ):
            self.tables[kind] = _table_chooser(
                tr("from, to; none for every pair") if self.planned else f"from, to, {columns}"
            )
            self.precisions[kind] = widgets.text_box(
                tr("Precision: 3 mm + 0.5 ppm")
                if self.planned
                else tr("Or a precision: 3 mm + 0.5 ppm")
            )
            self.rows.addRow(label, self._shared(self.tables[kind], self.precisions[kind]))
        self.correlation = number_box(-0.99, 0.99, 0, 0.1)
        self.correlation.setToolTip(
            tr("Between the components of a baseline whose precision is typed.")
        )
        self.dimensions = widgets.choice(
            {"": tr("2D or 3D by the points"), "2": "2D", "3": "3D"}, shrinks=True
        )

    @staticmethod
    def _shared(left: QWidget, right: QWidget) -> QWidget:
        for part in (left, right):  # halves of equal width in every row
            part.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        return widgets.row(left, right, grow=[0, 1])

    def settings(self) -> dict[str, Any]:
        sigmas = {f"{kind}_sigma": box for kind, box in self.precisions.items()}
        return {
            "points": self.points,
            "crs": self.crs,
            **self.tables,
            **sigmas,
            "correlation": self.correlation,
            "dimensions": self.dimensions,
        }

    def request(self) -> NetworkRequest:
        precisions = {kind: box.text().strip() for kind, box in self.precisions.items()}
        tables = {kind: box.filePath() for kind, box in self.tables.items()}
        return NetworkRequest(
            self.points.filePath(),
            tables,
            precisions,
            self.correlation.value(),
            from_qgis(self.crs.crs()),
            _number_in(self.dimensions),
        )


class AdjustForm(_NetworkForm):
    def __init__(self) -> None:
        super().__init__()
        self.hint = tr(
            "Choose the points and observations of one campaign, and press Run. Save it as a "
            "campaign to compare it with others."
        )
        self.automatic = tr("By the points' roles")
        self.epoch = widgets.text_box("2026.5")
        self.free = QCheckBox(tr("Free the fixed points"))
        self.rows.addRow(tr("Epoch"), widgets.row(self.epoch, self.free, grow=[0]))
        self.rows.addRow(
            tr("Correlation"), widgets.row(self.correlation, self.dimensions, grow=[1])
        )

    def settings(self) -> dict[str, Any]:
        return super().settings() | {"epoch": self.epoch, "free": self.free}

    def job(self) -> Job:
        request, epoch, free = self.request(), self.epoch.text().strip(), self.free.isChecked()
        return lambda level: adjust_network(
            request.network(), epoch=epoch, free=free, significance=level
        ), request.files


class DesignForm(_NetworkForm):
    planned = True

    def __init__(self) -> None:
        super().__init__()
        self.hint = tr(
            "Choose the planned points, give a precision for each kind of observation, and "
            "postulate a movement. Or press Example."
        )
        self.automatic = tr("The first candidate")
        self.movement = widgets.text_box(
            tr("II: vn=0.002 rotation=-1e-6; none for the points' ve, vn, vu")
        )
        self.movement.setToolTip(
            tr(
                "For blocks or points, in m/yr and rad/yr (anticlockwise). Part several with "
                "semicolons."
            )
        )
        self.years, self.defect = number_box(0.01, 100, 1, 1), _defect_choice()
        self.example_button = widgets.button(tr("Example"), self._fill_in_example)
        self.example_button.setToolTip(tr("Even-Tzur's synthetic network of two blocks."))
        self.rows.addRow(
            tr("Movement"), widgets.row(self.movement, QLabel(tr("Years")), self.years, grow=[0])
        )
        self.rows.addRow(
            tr("Correlation"),
            widgets.row(
                self.correlation,
                self.dimensions,
                QLabel(tr("Defect")),
                self.defect,
                self.example_button,
                grow=[1],
            ),
        )

    def settings(self) -> dict[str, Any]:
        return super().settings() | {
            "movement": self.movement,
            "years": self.years,
            "defect": self.defect,
        }

    def job(self) -> Job:
        request, movement, years, defect = (
            self.request(),
            self.movement.text(),
            self.years.value(),
            _number_in(self.defect),
        )
        return lambda level: request.design(
            movement, None, years=years, defect=defect, significance=level
        ), request.files

    def _fill_in_example(self, *_: Any) -> None:
        blank = {name: "" for name in self.settings() if name not in ("correlation", "years")}
        example = {
            "points": str(SAMPLES / "synthetic_two_blocks.csv"),
            f"{BASELINES}_sigma": "3 mm + 0.5 ppm",
            "correlation": 0.1,
            "movement": "II: vn=0.002 rotation=-1e-6",
            "years": 1,
            "defect": "3",
        }
        set_values(self.settings(), blank | example)


class CompareForm(JobForm):
    def __init__(self) -> None:
        super().__init__()
        self.hint = tr(
            "Add two or more campaigns: saved adjustments, SINEX solutions, or tables with id, x, "
            "y, z, sigma and date."
        )
        self.automatic = tr("Search for the congruent points")
        self.campaigns = FileList(
            tr("Campaigns (*.json *.snx *.SNX *.csv *.txt *.xlsx *.ods);;All files (*)")
        )
        self.epochs = widgets.text_box(tr("For campaigns that have none, in order"))
        self.only = widgets.text_box(tr("All epochs"))
        self.crs, self.defect = (
            widgets.crs_selector(tr("Plain metres, or geocentric")),
            _defect_choice("0"),
        )
        self.each_point = QCheckBox(tr("Level for each point"))
        self.each_point.setToolTip(
            tr("Otherwise the level is the chance of calling any stable point moved.")
        )
        self.a_priori = QCheckBox(tr("Sigmas as given"))
        self.a_priori.setToolTip(tr("Otherwise they are scaled by the campaigns' pooled σ₀."))
        self.rows.addRow(tr("Campaigns"), self.campaigns)
        self.rows.addRow(
            tr("Epochs"), widgets.row(self.epochs, QLabel(tr("Only")), self.only, grow=[0, 2])
        )
        self.rows.addRow(
            tr("CRS of tables"), widgets.row(self.crs, QLabel(tr("Defect")), self.defect, grow=[0])
        )
        self.rows.addRow("", widgets.row(self.each_point, self.a_priori, None))

    def settings(self) -> dict[str, Any]:
        return {
            name: getattr(self, name)
            for name in ("campaigns", "epochs", "only", "crs", "defect", "each_point", "a_priori")
        }

    def job(self) -> Job:
        paths = self.campaigns.paths()
        reading = (paths, self.epochs.text(), self.only.text(), from_qgis(self.crs.crs()))
        defect, each_point, a_priori = (
            _number_in(self.defect),
            self.each_point.isChecked(),
            self.a_priori.isChecked(),
        )

        def work(level: float) -> Outcome:
            return compare_campaigns(
                gathered_campaigns(*reading),
                defect=defect,
                significance=level,
                each_point=each_point,
                a_priori=a_priori,
            )

        return work, list(paths)


class StrainForm(JobForm):
    def __init__(self) -> None:
        super().__init__()
        self.hint = tr(
            "Choose a point layer with velocities ve, vn or vx, vy, vz. A block is a value of a "
            "field, or the selected points."
        )
        self.automatic = tr("The velocities' own frame")
        self.layer = widgets.layer_combo(widgets.LAYER_FILTERS.PointLayer)
        self.selected = QCheckBox(tr("Selected features only"))
        self.fields = widgets.text_box(tr("By their names, or as ve=EAST,vn=NORTH"))
        self.unit = widgets.choice({unit: unit for unit in SPEED_UNITS})
        self.grid_north = QCheckBox(tr("Along the grid's axes"))
        self.block = widgets.field_combo(self.layer)
        self.triangles, self.in_space = (
            QCheckBox(tr("Each Delaunay triangle")),
            QCheckBox(tr("Twelve rates, in space")),
        )
        self.rows.addRow(tr("Layer"), widgets.row(self.layer, self.selected, grow=[0]))
        self.rows.addRow(
            tr("Velocity fields"), widgets.row(self.fields, self.unit, self.grid_north, grow=[0])
        )
        self.rows.addRow(
            tr("Block field"), widgets.row(self.block, self.triangles, self.in_space, grow=[0])
        )

    def settings(self) -> dict[str, Any]:
        return {
            name: getattr(self, name)
            for name in (
                "layer",
                "selected",
                "fields",
                "unit",
                "grid_north",
                "block",
                "triangles",
                "in_space",
            )
        }

    def job(self) -> Job:
        layer = LayerSnapshot.of_layer(self.layer.currentLayer(), self.selected.isChecked())
        crs, chosen = required_crs(layer.definition, layer.name), chosen_columns(self.fields.text())
        unit, block, grid_north = (
            self.unit.currentData(),
            self.block.currentField(),
            self.grid_north.isChecked(),
        )
        triangles, in_space = self.triangles.isChecked(), self.in_space.isChecked()

        def work(level: float) -> Outcome:
            field = read_velocities(
                layer_table(layer, chosen, ""),
                crs=crs,
                unit=unit,
                block=block,
                grid_north=grid_north,
            )
            return analyse_strain(field, triangles=triangles, in_space=in_space, significance=level)

        return work, [layer.path]
