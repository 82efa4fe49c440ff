"""Panels that version 1 saved in a project must always come back. Never save them again."""

import numpy as np
import pytest
from saved_support import SAVED, SOURCE, TARGET, polynomial
from support import (
    MM,
    ROOT,
)


def test_a_projects_panels(dialog, project):
    dialog.restore((SAVED / "panels.json").read_text(encoding="utf-8"))
    fit = dialog.fit.fit
    assert (fit.model.name, fit.points.source_crs.to_epsg()) == ("affine2d", 24877)
    assert np.abs(fit.residuals - (polynomial(SOURCE, 1) - TARGET)).max() < 0.01 * MM


def test_a_projects_monitor_panel(dialog, project):
    project.setFileName(str(ROOT / "resources/samples/project.qgz"))
    dialog.restore((SAVED / "panels_monitor.json").read_text(encoding="utf-8"))
    north = dialog.monitor.outcome.picture().vectors[:, 1] / MM
    assert north == pytest.approx([-27, -27, -17, -17, 0, 0, 0, 0], abs=1e-6)  # as Even-Tzur prints
