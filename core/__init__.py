"""The geodesy of Datum Workbench. It needs numpy, pyproj and, to fit, scipy; never QGIS.

The names in ``__all__`` are the supported ones.
"""

from .epochs import decimal_year
from .errors import DatumError, DatumWarning
from .fitting.control_points import ControlPoints
from .fitting.control_tables import read_control_points
from .fitting.fit import Fit, fit_transformation
from .formats.reader import TableOptions
from .frames.catalogue import frame_names
from .transformer import Transformer

__all__ = [
    "ControlPoints",
    "DatumError",
    "DatumWarning",
    "Fit",
    "TableOptions",
    "Transformer",
    "decimal_year",
    "fit_transformation",
    "frame_names",
    "read_control_points",
]
