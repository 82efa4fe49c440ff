"""Result layers in memory and in files. A file appears only when it is whole and checked."""

from __future__ import annotations

import os
import sqlite3
from collections.abc import Iterable, Sequence
from contextlib import closing
from dataclasses import dataclass, field
from pathlib import Path

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransformContext,
    QgsFeature,
    QgsFeatureSink,
    QgsFields,
    QgsLayerMetadata,
    QgsMemoryProviderUtils,
    QgsVectorFileWriter,
    QgsVectorLayer,
    QgsWkbTypes,
)
from qgis.PyQt import sip

from ...core.base.errors import DatumError, listing
from ...core.base.files import refuse_overwriting, staged
from ...core.base.i18n import tr
from ...core.geodesy.crs import horizontal, same_crs
from ..compat import value_type
from .crs import coordinate_epoch, from_qgis
from .gdal_writing import require_whole, watched_writing
from .snapshot import apply_style

# KML and GPX are missing on purpose: GDAL would move the result to WGS 84 without a word.
_DRIVERS = {".gpkg": "GPKG", ".shp": "ESRI Shapefile", ".fgb": "FlatGeobuf", ".geojson": "GeoJSON"}
FILE_FILTER = ";;".join(f"{name} (*{suffix})" for suffix, name in _DRIVERS.items()).replace(
    "GPKG", "GeoPackage"
)
_STALE_SIDE_FILES = (".qix", ".sbn", ".sbx", ".qpj", ".prj")


@dataclass
class Draft:
    """A layer that is yet to be written. ``batches`` may be computed as they are asked for, and
    ``metadata`` is read only after the last."""

    name: str
    fields: QgsFields
    wkb_type: QgsWkbTypes.Type
    crs: QgsCoordinateReferenceSystem
    batches: Iterable[list[QgsFeature]]
    style: str | None = None
    metadata: QgsLayerMetadata = field(default_factory=QgsLayerMetadata)
    key_fields: Sequence[str] = ()
    warnings: list[str] = field(default_factory=list)

    def dress(self, layer: QgsVectorLayer) -> None:
        """Give a layer the draft's style and metadata."""
        if self.style:
            apply_style(layer, self.style)
        layer.setMetadata(self.metadata)


def to_memory(draft: Draft) -> QgsVectorLayer:
    layer = QgsMemoryProviderUtils.createMemoryLayer(
        draft.name, QgsFields(), draft.wkb_type, draft.crs
    )
    provider = layer.dataProvider()
    provider.addAttributes(draft.fields.toList())  # keeps the types that a URI cannot spell
    layer.updateFields()
    if lost := [name for name in draft.fields.names() if layer.fields().indexOf(name) < 0]:
        raise DatumError(
            tr(
                "A temporary layer cannot hold the fields {names}. Save as GeoPackage (.gpkg)."
            ).format(names=listing(lost))
        )
    layer.setCrs(draft.crs)
    fill(provider, draft)
    layer.updateExtents()
    draft.dress(layer)
    return layer


def fill(sink: QgsFeatureSink, draft: Draft) -> int:
    """Add every batch, and return the number of features."""
    count = 0
    for batch in draft.batches:
        outcome = sink.addFeatures(batch, QgsFeatureSink.Flag.FastInsert)
        if not (outcome[0] if isinstance(outcome, tuple) else outcome):
            raise DatumError(
                tr(
                    "The features of {layer} cannot be written: {reason}. Check the room on the "
                    "disk, or save as GeoPackage."
                ).format(layer=draft.name, reason=sink.lastError())
            )
        count += len(batch)
    return count


def to_file(
    drafts: Sequence[Draft], path: str, inputs: Iterable[str | None] = (), keep_names: bool = False
) -> list[str]:
    """Write one layer, or several to a GeoPackage. Returns the sources that open them.

    With ``keep_names`` the layers are called as the drafts are, and not after the file.
    """
    target = Path(path)
    driver = _DRIVERS.get(target.suffix.lower())
    if driver is None or (keep_names and driver != "GPKG"):
        raise DatumError(
            tr(
                "{path} is not of a format that is known to keep the result and its CRS. Save "
                "as GeoPackage (.gpkg)."
            ).format(path=path)
        )
    refuse_overwriting(path, inputs)
    names = [draft.name for draft in drafts] if keep_names else [target.stem]
    if driver == "GPKG":
        _refuse_losing_layers(target, names)
    with staged(target) as unfinished:
        for draft, name in zip(drafts, names):
            with watched_writing():
                count = _write(draft, unfinished, driver, name)
            _check_and_dress(draft, _source(unfinished, driver, name), driver, count, target)
        require_whole(unfinished)
    if driver == "ESRI Shapefile":
        for suffix in _STALE_SIDE_FILES[: -1 if drafts[0].crs.isValid() else None]:
            target.with_suffix(suffix).unlink(missing_ok=True)  # they describe the old file
    return [_source(target, driver, name) for name in names]


def open_layer(source: str, name: str) -> QgsVectorLayer:
    options = QgsVectorLayer.LayerOptions(QgsCoordinateTransformContext())
    options.skipCrsValidation = True
    return QgsVectorLayer(source, name, "ogr", options)


def _source(path: Path, driver: str, name: str) -> str:
    return f"{path}|layername={name}" if driver == "GPKG" else str(path)


def _write(draft: Draft, path: Path, driver: str, name: str) -> int:
    options = QgsVectorFileWriter.SaveVectorOptions()
    options.driverName, options.layerName, options.fileEncoding = driver, name, "UTF-8"
    if path.exists():
        options.actionOnExistingFile = (
            QgsVectorFileWriter.ActionOnExistingFile.CreateOrOverwriteLayer
        )
    # A field that is merely called fid may hold text, or one number twice.
    is_key = [key.lower() for key in draft.key_fields] == ["fid"]
    if driver == "GPKG" and draft.fields.lookupField("fid") >= 0 and not is_key:
        options.layerOptions = ["FID=gpkg_fid"]
    # FlatGeobuf's index has no place for a feature without geometry.
    if driver == "FlatGeobuf":
        options.layerOptions = [*options.layerOptions, "SPATIAL_INDEX=NO"]
    writer = QgsVectorFileWriter.create(
        str(path), draft.fields, draft.wkb_type, draft.crs, QgsCoordinateTransformContext(), options
    )
    try:
        if writer.hasError():
            raise OSError(writer.errorMessage())
        return fill(writer, draft)
    finally:
        sip.delete(writer)  # closes the file now, though a traceback may still name the writer


def _check_and_dress(draft: Draft, source: str, driver: str, count: int, target: Path) -> None:
    layer = open_layer(source, draft.name)
    try:
        if not layer.isValid() or layer.featureCount() != count:
            raise OSError(tr("it does not hold every feature"))
        wanted, stored = from_qgis(draft.crs), from_qgis(layer.crs())
        kept = (
            same_crs(horizontal(wanted), horizontal(stored))
            if wanted and stored
            else wanted is stored
        )
        if layer.isSpatial() and not kept:
            raise DatumError(
                tr(
                    "{format} cannot store the result's CRS, and the file would open in the "
                    "wrong one. Save as GeoPackage (.gpkg)."
                ).format(format=driver)
            )
        if losses := _losses(draft, layer):
            draft.warnings.append(
                tr("{file} could not keep {losses}. A GeoPackage can.").format(
                    file=target.name, losses=listing(losses)
                )
            )
        draft.dress(layer)
        if driver == "GPKG":
            layer.saveStyleToDatabase(layer.name(), "", True, "")
            styled = layer.listStylesInDatabase()[0] > 0
        else:
            styled = layer.saveNamedStyle(layer.styleURI())[1]
        if not (styled and layer.saveDefaultMetadata()[1]):
            raise OSError(tr("its style and metadata do not fit"))
    finally:
        sip.delete(layer)


def _losses(draft: Draft, layer: QgsVectorLayer) -> list[str]:
    wanted, stored = draft.wkb_type, layer.wkbType()
    losses = [
        what
        for what, has in (
            (tr("curves"), QgsWkbTypes.isCurvedType),
            (tr("Z values"), QgsWkbTypes.hasZ),
            (tr("M values"), QgsWkbTypes.hasM),
        )
        if has(wanted) and not has(stored)
    ]
    if coordinate_epoch(draft.crs) and not coordinate_epoch(layer.crs()):
        losses.append(tr("the coordinate epoch"))
    types = {field.name(): value_type(field) for field in layer.fields()}
    return losses + [
        tr("the name or type of the field {name}").format(name=field.name())
        for field in draft.fields
        if types.get(field.name()) is not value_type(field)
    ]


def _refuse_losing_layers(target: Path, names: Sequence[str]) -> None:
    if not target.exists():
        return
    # SQLite would replay such a log into the new file.
    if os.path.exists(f"{target}-wal") or os.path.exists(f"{target}-journal"):
        raise DatumError(
            tr(
                "{path} is open, in QGIS or another program. Remove its layers from the "
                "project, or choose another name."
            ).format(path=target)
        )
    try:
        with closing(
            sqlite3.connect(f"{target.absolute().as_uri()}?immutable=1", uri=True)
        ) as file:
            tables = file.execute("SELECT table_name FROM gpkg_contents").fetchall()
    except sqlite3.Error:  # no GeoPackage, so no layers to lose
        return
    held = [name for (name,) in tables if name != "layer_styles"]
    others = [name for name in held if name not in names]
    if others and len(held) > 1:
        raise DatumError(
            tr(
                "{path} holds other layers ({names}), which would be lost. Choose a new file."
            ).format(path=target, names=listing(others, 5))
        )
