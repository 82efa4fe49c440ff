"""Several layers through one request, into one GeoPackage."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from os.path import exists

from qgis.core import (
    QgsFeature,
    QgsFeedback,
    QgsFields,
    QgsProcessingMultiStepFeedback,
    QgsProviderRegistry,
    QgsVectorLayer,
)

from ...core.base.errors import DatumError
from ...core.base.i18n import tr
from ...core.routes.datums import Datum, datum_of
from ..io.columns import free_name
from ..io.database_contents import names_taken
from ..io.draft import Draft
from ..io.output import add_to_file, open_layer, to_file
from ..io.snapshot import LayerSnapshot
from .batches import whole_batches
from .raster import RasterJob
from .requests import Request
from .vector import LayerJob


def layers_in(path: str) -> tuple[list[QgsVectorLayer], list[str]]:
    """A file's vector layers and tables, and a warning for each raster, which is left out."""
    found = QgsProviderRegistry.instance().querySublayers(path)
    vectors = [
        part
        for part in found
        if part.providerKey() == "ogr" and part.name() not in ("layer_styles", "qgis_projects")
    ]
    rasters = [part.name() for part in found if part.providerKey() == "gdal"]
    text = tr("{layer} is a raster, and is left out. Use Transform raster for it.")
    return [open_layer(part.uri(), part.name()) for part in vectors], [
        text.format(layer=name) for name in rasters
    ]


@dataclass(frozen=True)
class Batch:
    """Each layer with its job. A table has none, and is copied."""

    parts: Sequence[tuple[LayerSnapshot, LayerJob | None]]

    @classmethod
    def of(cls, layers: Sequence[QgsVectorLayer], request: Request) -> Batch:
        parts = []
        for layer in layers:
            source = LayerSnapshot.of_layer(layer)
            try:
                parts.append((source, request.job(source) if source.has_geometry else None))
            except DatumError as error:
                raise DatumError(f"{source.name}: {error}") from None
        return cls(parts)

    def describe(self) -> list[str]:
        return [f"{source.name}: {' '.join(job.describe())}" for source, job in self.parts if job]

    def write(
        self, path: str, steps: QgsProcessingMultiStepFeedback, add: bool = False
    ) -> tuple[dict[str, str], list[str]]:
        """Returns the source of each written layer by its name, and warnings. With ``add``, the
        layers join those that the file has, under names that are free."""
        taken = names_taken(path) if add and exists(path) else set()
        drafts: list[Draft] = []
        for index, (source, job) in enumerate(self.parts):
            draft = job.draft(steps) if job else _copy(source, steps)
            draft.batches = _as_step(draft.batches, steps, index)
            draft.name = free_name(source.name.replace("|", "_"), taken)
            drafts.append(draft)
        inputs = [
            one for source, job in self.parts for one in (job.inputs if job else source.sources)
        ]
        sources = (
            add_to_file(drafts, path, inputs)
            if add
            else to_file(drafts, path, inputs, keep_names=True)
        )
        warnings = [f"{draft.name}: {warning}" for draft in drafts for warning in draft.warnings]
        return dict(zip((draft.name for draft in drafts), sources)), [
            *warnings,
            *seams(job for _, job in self.parts if job),
        ]


def seams(jobs: Iterable[LayerJob | RasterJob]) -> list[str]:
    """Each layer takes the best route for its own area, which may not be its neighbour's."""
    routes: dict[Datum, dict[str, str]] = {}
    for job in jobs:
        if job.transformer.source_crs:
            used = {name for name, _ in job.transformer.areas if name.startswith("EPSG:")}
            of_datum = routes.setdefault(datum_of(job.transformer.source_crs), {})
            of_datum.setdefault(", ".join(sorted(used)), job.source.name)
    text = tr(
        "Layers on one datum took different routes, so they can lie metres apart where they "
        "meet: {routes}. To keep them together, name one route for all."
    )
    return [
        text.format(routes="; ".join(f"{layer}: {used}" for used, layer in taken.items()))
        for taken in routes.values()
        if len(taken) > 1
    ]


def _copy(table: LayerSnapshot, feedback: QgsFeedback) -> Draft:
    about = (table.style, table.metadata, table.key_fields)
    draft = Draft(table.name, QgsFields(table.fields), table.wkb_type, table.crs, (), *about)
    draft.batches = whole_batches(table, draft, feedback)
    return draft


def _as_step(
    batches: Iterable[list[QgsFeature]], steps: QgsProcessingMultiStepFeedback, index: int
) -> Iterator[list[QgsFeature]]:
    steps.setCurrentStep(index)
    yield from batches
