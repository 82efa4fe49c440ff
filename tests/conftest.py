import gc
import sys
from pathlib import Path

import pytest
from qgis.core import QgsMapLayer
from qgis.PyQt import sip

ROOT = Path(__file__).resolve().parent.parent
sys.path[:0] = [str(ROOT / "tests"), str(ROOT / "scripts")]


@pytest.fixture(scope="session")
def reference():
    """Other people's published data, which lies beside the repository if it is anywhere."""
    folder = ROOT.parent / "shared" / "reference"
    if not folder.is_dir():
        pytest.skip("the published reference data (../shared/reference) is not here")
    return folder


@pytest.fixture(autouse=True)
def own_user_folder(tmp_path_factory, monkeypatch):
    """No test may read or change the frames and transformations of whoever runs it."""
    monkeypatch.setenv("DATUM_WORKBENCH_HOME", str(tmp_path_factory.mktemp("home")))


@pytest.fixture(scope="session", autouse=True)
def layers_die_before_qgis(qgis_app):
    """A layer that a traceback still holds would crash Python's exit, when GDAL is gone."""
    yield
    for thing in gc.get_objects():
        if (
            issubclass(type(thing), QgsMapLayer)
            and not sip.isdeleted(thing)
            and sip.ispyowned(thing)
        ):
            sip.delete(thing)


@pytest.fixture
def write(tmp_path):
    def write(content, name="table.csv"):
        path = tmp_path / name
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return str(path)

    return write


@pytest.fixture
def project():
    from qgis.core import QgsProject

    yield QgsProject.instance()
    QgsProject.instance().clear()


@pytest.fixture
def plugin(qgis_iface, qgis_processing, project):
    from qgis.core import QgsLayerTreeModel
    from qgis.gui import QgsLayerTreeView

    import datum_workbench

    # pytest-qgis's interface has no menus to take an entry from. The desktop test has real ones.
    qgis_iface.removePluginMenu = lambda *_: None
    view = QgsLayerTreeView()
    view.setModel(QgsLayerTreeModel(project.layerTreeRoot(), view))
    qgis_iface.layerTreeView = lambda: view
    qgis_iface.newProject = lambda *_: project.clear() or True
    qgis_iface.messageBar().clearWidgets = lambda: None
    qgis_iface.openLayoutDesigner = lambda _: None
    plugin = datum_workbench.classFactory(qgis_iface)
    plugin.initGui()
    yield plugin
    plugin.unload()


@pytest.fixture
def dialog(plugin):
    plugin.action.trigger()
    return plugin.dialog


@pytest.fixture
def run(plugin):
    """Runs one of the plugin's Processing algorithms. ``run.log`` is what it reported."""
    import processing
    from qgis.core import QgsProcessingFeedback

    def run(name, feedback=None, **parameters):
        feedback = feedback or QgsProcessingFeedback()
        try:
            return processing.run(f"datumworkbench:{name}", parameters, feedback=feedback)
        finally:
            run.log = feedback.textLog()

    return run


@pytest.fixture
def cli(capsys):
    """Runs the command line. Gives standard output, or the message of a run that must fail."""
    from datum_workbench.cli import main

    def cli(*arguments, fails=False):
        status = main([str(argument) for argument in arguments])
        out, cli.notes = capsys.readouterr()
        assert status == (2 if fails else 0), cli.notes
        if fails:
            assert (out, cli.notes.count("\n")) == ("", 1)
        return cli.notes if fails else out

    return cli


@pytest.fixture
def fitted(dialog):
    """The Fit panel, with the Ecuador sample read and fitted."""
    from qgis_support import click, crs_of, open_tab, type_into
    from support import ECUADOR

    panel = open_tab(dialog, dialog.fit)
    panel.inputs.file.setFilePath(str(ECUADOR))
    panel.inputs.source_crs.setCrs(crs_of("EPSG:24877"))
    panel.inputs.target_crs.setCrs(crs_of("EPSG:32717"))
    type_into(panel.inputs.target_frame, "itrf08")
    click(dialog, panel.fit_button)
    assert dialog.bar.shown() == ""
    return panel


@pytest.fixture
def language(request):
    """QGIS's language, for a test that asks for it before ``plugin``."""
    from qgis.core import QgsSettings

    QgsSettings().setValue("locale/overrideFlag", True)
    QgsSettings().setValue("locale/userLocale", request.param)
    yield request.param
    QgsSettings().setValue("locale/userLocale", "en")
