"""Makes QGIS itself use a transformation, in one project, with or without the plugin."""

from __future__ import annotations

import hashlib
import json
from contextlib import suppress
from typing import Any

from qgis.core import QgsCoordinateReferenceSystem, QgsProject

from ...core.base.epochs import same_epoch
from ...core.base.errors import DatumError
from ...core.base.i18n import tr
from ...core.base.resources import PROJECT_SCOPE
from ...core.base.saved import SavedFormat
from ...core.base.user_folder import ensure_folder, user_folder
from ...core.exchange.export import export_transformation
from ...core.exchange.tinshift import has_tin, tinshift_of
from ...core.geodesy.crs import same_datum
from ...core.routes.importing import grid_transformer
from ...core.steps.transformer import Transformer
from ..io.crs import coordinate_epoch, from_qgis, qgis_wkt, to_qgis

_RECORD = SavedFormat("datum-workbench-operations", version=1)
_KEY = "operations"


def self_contained(transformer: Transformer) -> tuple[Transformer, list[str]]:
    """A transformer that PROJ can run, with a file in the user's folder if it needs one."""
    if not (transformer.source_crs and transformer.target_crs):
        raise DatumError(
            tr("QGIS uses a transformation for a pair of CRSs. Fit again with both of them.")
        )
    if transformer.needs_epochs or transformer.needs_velocities:
        raise DatumError(
            tr(
                "QGIS cannot give each feature its own epoch or velocity. Use one epoch, and a "
                "model."
            )
        )
    with suppress(DatumError):
        transformer.to_proj()
        return transformer, []
    digest = hashlib.sha256(json.dumps(transformer.state()).encode()).hexdigest()[:16]
    path = (
        ensure_folder(user_folder() / "grids")
        / f"{digest}.{'json' if has_tin(transformer) else 'tif'}"
    )
    export = export_transformation(
        transformer, "tinshift" if has_tin(transformer) else "geotiff", path
    )
    if has_tin(transformer):
        runnable = tinshift_of(transformer, str(path))[1]
    else:
        runnable = grid_transformer(str(path), transformer.source_crs, transformer.target_crs)
    note = tr(
        "The project now needs the file {path}, and draws nothing beyond that file's area."
    ).format(path=path)
    return runnable, [note, *export.notes]


def register(project: QgsProject, transformer: Transformer) -> list[str]:
    """For its own pair of CRSs, and for each other pair on its datums that the project has now.

    Returns warnings. ``transformer`` is one from ``self_contained``.
    """
    epoch, context, record = (
        transformer.epoch_after(None),
        project.transformContext(),
        _recorded(project),
    )
    in_use = [project.crs(), *(layer.crs() for layer in project.mapLayers().values())]
    start, end = (
        [to_qgis(own), *(crs for crs in in_use if _is_on(crs, own, wanted))]
        for own, wanted in (
            (transformer.source_crs, transformer.inverse().epoch_after(None)),
            (transformer.target_crs, epoch),
        )
    )
    for source in start:
        for target in end:
            if source == target:
                continue
            pair = [_described(source), _described(target)]
            if not any(entry["pair"] in (pair, pair[::-1]) for entry in record):
                earlier = [
                    context.calculateCoordinateOperation(a, b)
                    if context.hasTransform(a, b)
                    and not context.mustReverseCoordinateOperation(a, b)
                    else ""
                    for a, b in ((source, target), (target, source))
                ]
                record.append({"pair": pair, "earlier": earlier})
            context.removeCoordinateOperation(target, source)
            # With no fallback, QGIS cannot quietly do something else where this fails.
            context.addCoordinateOperation(
                source,
                target,
                transformer.for_crs(from_qgis(source), from_qgis(target)).to_proj(),
                False,
            )
    project.setTransformContext(context)
    project.writeEntry(PROJECT_SCOPE, _KEY, _RECORD.dumps({"operations": record}))
    if project.crs() in (*start, *end):
        return []
    return [
        tr(
            "The project's CRS is on neither datum, so the map does not use it yet. Set the "
            "project's CRS to {crs}."
        ).format(crs=end[0].description())
    ]


def unregister(project: QgsProject) -> None:
    """Take away all that ``register`` added, and put back what it replaced."""
    context = project.transformContext()
    for entry in _recorded(project):
        source, target = map(_restored, entry["pair"])
        for (a, b), earlier in zip(((source, target), (target, source)), entry["earlier"]):
            context.removeCoordinateOperation(a, b)
            if earlier:
                context.addCoordinateOperation(a, b, earlier)
    project.setTransformContext(context)
    project.removeEntry(PROJECT_SCOPE, _KEY)


def is_registered(project: QgsProject) -> bool:
    return bool(project.readEntry(PROJECT_SCOPE, _KEY)[0])


def _is_on(crs: QgsCoordinateReferenceSystem, own: Any, epoch: float | None) -> bool:
    with suppress(DatumError):
        known, stated = from_qgis(crs), coordinate_epoch(crs)
        in_time = epoch is None or stated is None or same_epoch(epoch, stated)
        return bool(known and same_datum(known, own) and not known.is_geocentric and in_time)
    return False


def _recorded(project: QgsProject) -> list[dict[str, Any]]:
    text = project.readEntry(PROJECT_SCOPE, _KEY)[0]
    return (
        _RECORD.loads(text, tr("The project"), lambda saved: list(saved["operations"]))
        if text
        else []
    )


def _described(crs: QgsCoordinateReferenceSystem) -> list[Any]:
    return [qgis_wkt(crs), coordinate_epoch(crs)]


def _restored(described: list[Any]) -> QgsCoordinateReferenceSystem:
    crs = QgsCoordinateReferenceSystem.fromWkt(described[0])
    if described[1] is not None:
        crs.setCoordinateEpoch(described[1])
    return crs
