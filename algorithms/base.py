"""What the algorithms share: errors as messages, inputs as snapshots, and safe outputs."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from typing import Any

from pyproj import CRS
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsDataSourceUri,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingFeedback,
    QgsProcessingParameterDefinition,
    QgsProcessingUtils,
    QgsVectorLayer,
)
from qgis.PyQt.QtGui import QIcon

from ..core.base.errors import Cancelled, DatumError
from ..core.base.i18n import tr
from ..core.base.resources import ICON
from ..core.frames.frame_crs import parse_crs
from ..layers.compat import plain_value
from ..layers.io.crs import from_qgis, to_qgis
from ..layers.io.draft import Draft
from ..layers.io.inputs import Input, refuse_unknown_database
from ..layers.io.loaded import note_loaded_layers
from ..layers.io.memory import add_features, to_memory
from ..layers.io.output import can_deliver, deliver, open_result
from ..layers.io.raster_snapshot import RasterSnapshot
from ..layers.io.snapshot import LayerSnapshot
from ..layers.jobs.vector import LayerJob
from ..layers.maps.map_group import ResultMap
from ..layers.threads import prepare_thread


@dataclass
class Call:
    """One run's parameters, read in plain Python terms, and its ways out."""

    algorithm: Algorithm
    parameters: dict[str, Any]
    context: QgsProcessingContext
    feedback: QgsProcessingFeedback

    def _read(self, kind: str, name: str) -> Any:
        return getattr(self.algorithm, f"parameterAs{kind}")(self.parameters, name, self.context)

    def given(self, name: str) -> bool:
        return plain_value(self.parameters.get(name)) not in (None, "")

    def text(self, name: str) -> str:
        return str(self._read("String", name)).strip()

    def text_as_given(self, name: str) -> str:
        """Empty where ``text`` would be the default."""
        return self.text(name) if self.given(name) else ""

    def texts(self, name: str) -> list[str]:
        """A script may give a list for a text."""
        value = self.parameters.get(name)
        return list(map(str, value)) if isinstance(value, list) else [self.text(name)]

    def number(self, name: str) -> float:
        return float(self._read("Double", name))

    def flag(self, name: str) -> bool:
        return bool(self._read("Boolean", name))

    def file(self, name: str) -> str:
        return str(self._read("File", name))

    def files(self, name: str) -> list[str]:
        return list(self._read("FileList", name))

    def output_file(self, name: str) -> str:
        """Read it once only: a temporary file gets a new name each time."""
        optional = QgsProcessingParameterDefinition.Flag.FlagOptional
        wanted = self.given(name) or not self.algorithm.parameterDefinition(name).flags() & optional
        return str(self._read("FileOutput", name)) if wanted else ""

    def qgis_crs(self, name: str) -> QgsCoordinateReferenceSystem:
        crs, value = self._read("Crs", name), self.parameters.get(name)
        if isinstance(value, str) and value.strip() and not crs.isValid():
            # QGIS would go on as if none had been given. This knows more forms, or says why not.
            return to_qgis(parse_crs(value))
        return crs

    def whole_crs(self, name: str) -> QgsCoordinateReferenceSystem | str:
        """As WKT where it has heights, which older QGIS would drop."""
        crs, value = self.qgis_crs(name), self.parameters.get(name)
        with suppress(DatumError):
            is_definition = isinstance(value, str) and re.match(r"(?i)\s*(EPSG:|WKT:|COMP)", value)
            if is_definition and (whole := parse_crs(str(value).removeprefix("WKT:"))).is_compound:
                return str(whole.to_wkt())
        return crs

    def crs(self, name: str) -> CRS | None:
        return from_qgis(self.whole_crs(name))

    def layer(self, name: str) -> LayerSnapshot:
        source = self._read("Source", name)
        if source is None:
            raise DatumError(self.algorithm.invalidSourceError(self.parameters, name))
        # Anything else may carry a selection, a limit or a filter.
        is_whole = isinstance(self.parameters.get(name), (str, QgsVectorLayer))
        return LayerSnapshot.of_source(source, self.vector_layer(name), is_whole)

    def vector_layer(self, name: str) -> QgsVectorLayer | None:
        """Also the one behind "selected features only", which older QGIS does not give."""
        value = self.parameters.get(name)
        if isinstance(value, QgsProcessingFeatureSourceDefinition):
            text = value.source.valueAsString(self.context.expressionContext())[0]
            return QgsProcessingUtils.mapLayerFromString(text, self.context)
        return self._read("VectorLayer", name)

    def layers(self, name: str) -> list[QgsVectorLayer]:
        return list(self._read("LayerList", name))

    def raster(self, name: str) -> RasterSnapshot:
        layer = self._read("RasterLayer", name)
        if layer is None:
            raise DatumError(self.algorithm.invalidRasterError(self.parameters, name))
        return RasterSnapshot.of_layer(layer)

    def output_layer(self, name: str) -> str:
        return str(self._read("OutputLayer", name))

    def report(self, notes: Iterable[str] = (), warnings: Iterable[str] = ()) -> None:
        for note in notes:
            self.feedback.pushInfo(note)
        for warning in warnings:
            self.feedback.pushWarning(warning)

    def write(self, name: str, draft: Draft, inputs: Iterable[Input] = ()) -> str:
        """Write a draft to a sink parameter, which shows nothing unless all of it is done."""
        destination = self.output_layer(name)
        if destination.startswith("memory:") or not destination:
            destination = self._hold(destination, to_memory(draft))
        elif not can_deliver(destination):
            destination = self._write_to_database(name, draft, destination, inputs)
        else:
            provider, source = deliver(draft, destination, inputs)
            if provider != "ogr":
                destination = self._hold(destination, open_result(draft, provider, source))
            elif not source.startswith(destination):
                self._load_instead(destination, source)
                destination = source
        self.report(warnings=draft.warnings)
        return str(destination)

    def run_job(self, name: str, job: LayerJob) -> dict[str, Any]:
        self.report(job.describe())
        return {name: self.write(name, job.draft(self.feedback), job.inputs)}

    def write_map(self, name: str, result: ResultMap, inputs: Iterable[Input] = ()) -> str:
        """Save a map to a file parameter, and have QGIS load its layers afterwards."""
        path = self.output_file(name)
        if path:
            titles = (part.title for part in result.layers)
            self.load_afterwards(dict(zip(titles, result.save(path, inputs))), result.title)
        return path

    def load_afterwards(self, sources: Mapping[str, str], group: str) -> None:
        """Have QGIS load vector layers, by their names, if the run is one that loads results."""
        project = self.context.project()
        for place, (name, source) in enumerate(sources.items() if project else ()):
            details = QgsProcessingContext.LayerDetails(
                name, project, "", QgsProcessingUtils.LayerHint.Vector
            )
            details.forceName = True
            details.groupName, details.layerSortKey = group, -place  # used from QGIS 3.32
            self.context.addLayerToLoadOnCompletion(source, details)

    def _hold(self, destination: str, layer: QgsVectorLayer) -> str:
        self.context.temporaryLayerStore().addMapLayer(layer)
        self._load_instead(destination, layer.id())
        return str(layer.id())

    def _write_to_database(self, name: str, draft: Draft, uri: str, inputs: Iterable[Input]) -> str:
        """One that only QGIS can write, so that nothing is converted or read back."""
        provider, _, rest = uri.partition(":")
        refuse_unknown_database(provider, QgsDataSourceUri(rest.lstrip("/")).table(), inputs)
        draft.batches = list(draft.batches)  # a table cannot be staged, so compute it all first
        self._load_instead(uri, None)
        sink, source = self.algorithm.parameterAsSink(
            self.parameters, name, self.context, draft.fields, draft.wkb_type, draft.crs
        )
        if sink is None:
            raise DatumError(self.algorithm.invalidSinkError(self.parameters, name))
        for batch in draft.batches:
            add_features(sink, batch, draft.name)
        draft.warnings.append(tr("QGIS wrote this table itself, and its values were not checked."))
        del sink
        if layer := QgsProcessingUtils.mapLayerFromString(source, self.context):
            draft.dress(layer)
            layer.saveDefaultMetadata()
        return str(source)

    def _load_instead(self, destination: str, layer_id: str | None) -> None:
        """Reading the destination noted it for loading, under a name that no layer has."""
        wanted = self.context.layersToLoadOnCompletion()
        details = wanted.pop(destination, None)
        if details is not None and layer_id:
            wanted[layer_id] = details
        self.context.setLayersToLoadOnCompletion(wanted)


class Algorithm(QgsProcessingAlgorithm):
    """Subclasses read their inputs in ``read``, on the main thread, and work in ``compute``."""

    def read(self, call: Call) -> None:
        """Take snapshots of layers, which only the main thread may touch."""

    def compute(self, call: Call) -> dict[str, Any]:
        raise NotImplementedError

    def add(self, parameter: QgsProcessingParameterDefinition, advanced: bool = False) -> None:
        if advanced:
            parameter.setFlags(
                parameter.flags() | QgsProcessingParameterDefinition.Flag.FlagAdvanced
            )
        self.addParameter(parameter)

    def createInstance(self) -> Algorithm:
        return type(self)()

    def icon(self) -> QIcon:
        return QIcon(str(ICON))

    def prepareAlgorithm(
        self,
        parameters: dict[str, Any],
        context: QgsProcessingContext,
        feedback: QgsProcessingFeedback,
    ) -> bool:
        # QGIS replaces a message raised here with a traceback or with none, so it waits.
        self._refusal: DatumError | None = None
        prepare_thread()
        note_loaded_layers()
        try:
            self.read(Call(self, parameters, context, feedback))
        except DatumError as error:
            self._refusal = error
        return True

    def processAlgorithm(
        self,
        parameters: dict[str, Any],
        context: QgsProcessingContext,
        feedback: QgsProcessingFeedback,
    ) -> dict[str, Any]:
        prepare_thread()
        with _as_processing_errors(context):
            if self._refusal:
                raise self._refusal
            return self.compute(Call(self, parameters, context, feedback))


@contextmanager
def _as_processing_errors(context: QgsProcessingContext) -> Iterator[None]:
    earlier = context.layersToLoadOnCompletion()
    try:
        yield
    except (DatumError, Cancelled) as error:
        context.setLayersToLoadOnCompletion(earlier)
        raise QgsProcessingException(str(error) or tr("Cancelled. Nothing was written.")) from None
