"""The geodesy of Datum Workbench. It needs numpy, pyproj and, to fit, scipy; never QGIS.

The names in ``__all__`` are the supported ones.
"""

from .epochs import decimal_year
from .errors import DatumError, DatumWarning
from .fitting.control_points import ControlPoints
from .fitting.control_tables import read_control_points
from .fitting.fit import Fit, fit_transformation
from .formats.reader import TableOptions
from .frames.derivations import etrf_solution, shift_by_method_a, shift_by_method_b
from .frames.named_frames import all_frame_names as frame_names
from .frames.named_frames import define_frame
from .stations.reader import read_stations
from .transformer import Transformer
from .velocities.plate_fit import estimate_plate_rotation
from .velocities.sources import velocity_model

__all__ = [
    "ControlPoints",
    "DatumError",
    "DatumWarning",
    "Fit",
    "TableOptions",
    "Transformer",
    "decimal_year",
    "define_frame",
    "estimate_plate_rotation",
    "etrf_solution",
    "fit_transformation",
    "frame_names",
    "read_control_points",
    "read_stations",
    "shift_by_method_a",
    "shift_by_method_b",
    "velocity_model",
]
