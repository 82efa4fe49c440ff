"""Datum Workbench: datum transformations for QGIS, Python and the command line."""


def classFactory(iface: object) -> object:  # noqa: N802 - QGIS calls this name
    """Build the plugin. The import is late so that the library works without QGIS."""
    from .plugin import DatumWorkbenchPlugin

    return DatumWorkbenchPlugin(iface)
