"""The Apply panel: a layer through the current fit, or through a saved one."""

from __future__ import annotations

from collections.abc import Callable

from ..core.errors import DatumError
from ..core.i18n import tr
from ..core.transformer import Transformer
from ..layers.job import LayerJob
from ..layers.requests import saved_job
from ..layers.snapshot import LayerSnapshot
from . import widgets
from .layer_panel import LayerPanel
from .workspace import Workspace


class ApplyPanel(LayerPanel):
    def __init__(self, workspace: Workspace, current: Callable[[], Transformer | None]) -> None:
        super().__init__(workspace, tr("Appl&y"), tr("That of the fit"))
        self._current = current
        self.fit_file = widgets.file_chooser("JSON (*.json)", tr("The fit now in the Fit panel"))
        self.direction = widgets.choice(
            {"forward": tr("Forward: source to target"), "inverse": tr("Back: target to source")}
        )
        for label, widget in (
            (tr("&Layer"), widgets.row(self.layer, self.selected_only, grow=[0])),
            (tr("&Saved fit"), self.fit_file),
            (tr("&Direction"), self.direction),
            *self.result_rows(),
        ):
            self.form.addRow(label, widget)
        self.fit_file.fileChanged.connect(self.changed)
        self.direction.currentIndexChanged.connect(self.changed)

    def job(self, source: LayerSnapshot) -> LayerJob:
        path = self.fit_file.filePath()
        transformer = Transformer.load(path) if path else self._current()
        if transformer is None:
            raise DatumError(
                tr("There is no fit yet. Make one in the Fit panel, or choose a file.")
            )
        inverse = self.direction.currentData() == "inverse"
        return saved_job(source, transformer, inverse, self.target_crs.crs())
