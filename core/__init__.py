"""The geodesy of Datum Workbench. It needs numpy, pyproj and, to fit, scipy; never QGIS.

The names in ``__all__`` are the supported ones.
"""

from .checking.check import check_parameters, check_transformation, rank_operations
from .epochs import decimal_year
from .errors import DatumError, DatumWarning
from .exchange.export import export_transformation
from .exchange.library import keep_transformation, open_transformation, transformation_names
from .fitting.comparison import compare_models
from .fitting.control_points import ControlPoints
from .fitting.control_tables import read_control_points
from .fitting.fit import Fit, fit_transformation
from .fitting.preparation import Preparation
from .formats.reader import TableOptions
from .frames.derivations import etrf_solution, shift_by_method_a, shift_by_method_b
from .frames.named_frames import all_frame_names as frame_names
from .frames.named_frames import define_frame
from .reports.fit_report import fit_report
from .stations.reader import read_stations
from .transformer import Transformer
from .velocities.plate_fit import estimate_plate_rotation
from .velocities.sources import velocity_model

__all__ = [
    "ControlPoints",
    "DatumError",
    "DatumWarning",
    "Fit",
    "Preparation",
    "TableOptions",
    "Transformer",
    "check_parameters",
    "check_transformation",
    "compare_models",
    "decimal_year",
    "define_frame",
    "estimate_plate_rotation",
    "etrf_solution",
    "export_transformation",
    "fit_report",
    "fit_transformation",
    "frame_names",
    "keep_transformation",
    "open_transformation",
    "rank_operations",
    "read_control_points",
    "read_stations",
    "shift_by_method_a",
    "shift_by_method_b",
    "transformation_names",
    "velocity_model",
]
