"""The record that version 1 saved in a project must always be read. Never save it again."""

from saved_support import SAVED

from datum_workbench.core.base.resources import PROJECT_SCOPE


def test_a_projects_record_puts_back_the_earlier_operation(project):
    from qgis_support import crs_of

    from datum_workbench.layers.project.operations import unregister

    record = (SAVED / "operations.json").read_text(encoding="utf-8")
    project.writeEntry(PROJECT_SCOPE, "operations", record)
    unregister(project)
    pair = crs_of("EPSG:24877"), crs_of("EPSG:32717")
    earlier = project.transformContext().calculateCoordinateOperation(*pair)
    assert earlier == "+proj=affine +xoff=-250 +yoff=-366"
