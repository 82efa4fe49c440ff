"""What a job needs of a layer, taken on the main thread so that any thread can use it."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import partial

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsFeature,
    QgsFeatureRequest,
    QgsFeatureSource,
    QgsFields,
    QgsLayerMetadata,
    QgsMapLayer,
    QgsProcessingFeatureSource,
    QgsProviderRegistry,
    QgsRectangle,
    QgsVectorLayer,
    QgsVectorLayerFeatureSource,
    QgsWkbTypes,
)
from qgis.PyQt.QtXml import QDomDocument

from ...core.base.errors import DatumError, listing
from ...core.base.i18n import tr


@dataclass(frozen=True)
class LayerSnapshot:
    """``style`` is QML, and ``path`` the file behind the layer, where there is one."""

    name: str
    features: Callable[[], Iterator[QgsFeature]]
    count: int
    fields: QgsFields
    wkb_type: QgsWkbTypes.Type
    crs: QgsCoordinateReferenceSystem
    extent: Callable[[], QgsRectangle]  # can be slow, and is seldom needed
    metadata: QgsLayerMetadata
    style: str | None = None
    path: str | None = None
    key_fields: tuple[str, ...] = ()

    @classmethod
    def of_layer(cls, layer: QgsVectorLayer | None, selected_only: bool = False) -> LayerSnapshot:
        if layer is None or not layer.isValid():
            raise DatumError(tr("No layer is chosen. Add one to the project, and choose it."))
        request = QgsFeatureRequest()
        if selected_only:
            if not layer.selectedFeatureCount():
                raise DatumError(
                    tr(
                        "Nothing is selected in {layer}. Select features, or untick 'Selected "
                        "features only'."
                    ).format(layer=layer.name())
                )
            request.setFilterFids(layer.selectedFeatureIds())
        count = layer.selectedFeatureCount() if selected_only else layer.featureCount()
        features = partial(QgsVectorLayerFeatureSource(layer).getFeatures, request)
        snapshot = cls._of(layer, layer, features, count)
        return replace(snapshot, extent=layer.boundingBoxOfSelected) if selected_only else snapshot

    @classmethod
    def of_source(
        cls, source: QgsProcessingFeatureSource, layer: QgsVectorLayer | None
    ) -> LayerSnapshot:
        """From a Processing input. Invalid geometries are transformed like any other."""
        unchecked = QgsProcessingFeatureSource.Flag.FlagSkipGeometryValidityChecks
        features = partial(source.getFeatures, QgsFeatureRequest(), unchecked)
        return cls._of(source, layer, features, source.featureCount())

    def field_index(self, name: str) -> int:
        index = self.fields.lookupField(name)
        if index < 0:
            raise DatumError(
                tr("{layer} has no field '{name}'. Choose one of: {names}.").format(
                    layer=self.name, name=name, names=listing(self.fields.names(), 20)
                )
            )
        return int(index)

    def feature_name(self, feature_id: int) -> str:
        return tr("{layer}, feature {id}").format(layer=self.name, id=feature_id)

    @classmethod
    def _of(
        cls,
        source: QgsFeatureSource,
        layer: QgsVectorLayer | None,
        features: Callable[[], Iterator[QgsFeature]],
        count: int,
    ) -> LayerSnapshot:
        fields = source.fields()
        basics = (
            source.sourceName(),
            features,
            count,
            fields,
            source.wkbType(),
            source.sourceCrs(),
            source.sourceExtent,
        )
        if layer is None:
            return cls(*basics, QgsLayerMetadata())
        keys = tuple(fields.at(index).name() for index in layer.primaryKeyAttributes())
        return cls(
            *basics, QgsLayerMetadata(layer.metadata()), style_of(layer), path_of(layer), keys
        )


def path_of(layer: QgsMapLayer) -> str | None:
    parts = QgsProviderRegistry.instance().decodeUri(layer.providerType(), layer.source())
    return parts.get("path") or None


def style_of(layer: QgsMapLayer) -> str:
    """The layer's style as QML, without what would tie a copy to the original."""
    document = QDomDocument()
    layer.exportNamedStyle(document)
    root = document.documentElement()
    # Virtual and joined fields become real ones in a copy, and must not come a second time.
    for tag in ("expressionfields", "vectorjoins", "resourceMetadata", "auxiliaryLayer"):
        root.removeChild(root.firstChildElement(tag))
    return str(document.toString())


def apply_style(layer: QgsMapLayer, style: str) -> None:
    metadata = QgsLayerMetadata(layer.metadata())
    document = QDomDocument()
    document.setContent(style)
    layer.importNamedStyle(document)
    layer.setMetadata(metadata)  # importing a style empties it
