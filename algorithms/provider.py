"""The provider ``datumworkbench``."""

from __future__ import annotations

from qgis.core import QgsProcessingProvider
from qgis.PyQt.QtGui import QIcon

from ..core.base.resources import ICON
from ..layers.io.writers.formats import available_formats
from .adjust_network import AdjustNetwork
from .apply_fit import ApplyFit
from .check_transformation import CheckTransformation
from .compare_campaigns import CompareCampaigns
from .design_network import DesignNetwork
from .export_transformation import ExportTransformation
from .fit_transformation import FitTransformation
from .load_stations import LoadStations
from .plate_rotation import EstimatePlateRotation
from .shift_map import ShiftMap
from .strain_rates import StrainRates
from .transform_in_place import TransformInPlace
from .transform_layer import TransformLayer
from .transform_layers import TransformLayers
from .transform_raster import TransformRaster
from .transform_table import TransformTable

_ALGORITHMS = (
    TransformLayer,
    TransformLayers,
    TransformInPlace,
    TransformRaster,
    TransformTable,
    LoadStations,
    EstimatePlateRotation,
    ShiftMap,
    FitTransformation,
    CheckTransformation,
    ApplyFit,
    ExportTransformation,
    AdjustNetwork,
    CompareCampaigns,
    StrainRates,
    DesignNetwork,
)


class DatumWorkbenchProvider(QgsProcessingProvider):
    def id(self) -> str:
        return "datumworkbench"

    def name(self) -> str:
        return "Datum Workbench"

    def icon(self) -> QIcon:
        return QIcon(str(ICON))

    def defaultVectorFileExtension(self, has_geometry: bool = True) -> str:
        return "gpkg"

    def supportedOutputVectorLayerExtensions(self) -> list[str]:
        return [form.suffix[1:] for form in available_formats()]

    def supportedOutputRasterLayerExtensions(self) -> list[str]:
        return ["tif", "tiff"]

    def loadAlgorithms(self) -> None:
        for algorithm in _ALGORITHMS:
            self.addAlgorithm(algorithm())
