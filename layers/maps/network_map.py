"""The map of a network: its points and observations, arrows with ellipses, and strain crosses."""

from __future__ import annotations

from collections.abc import Collection
from functools import partial

import numpy as np
from qgis.core import QgsSingleSymbolRenderer, QgsVectorLayer, QgsWkbTypes

from ...core.base.i18n import tr
from ...core.base.lengths import round_number
from ...core.base.units import PPB
from ...core.network.outcome import Outcome
from ...core.network.site import Site, sigmas_of
from ...core.reports.network.picture import DOWN, NetworkPicture
from ...core.reports.network.views import view_of
from ...core.reports.palette import BLUE, GREEN, GREY, INK, VERMILION
from ..io.crs import to_qgis
from . import symbols
from .arrow_field import ArrowField, segment
from .map_group import MapLayer, ResultMap, attribute_values

POINTS = "points"
USUAL_EXTRAS = ("links", "ellipses", "crosses")
_WAYS = {1: "up", -1: "down"}
_LINE = QgsWkbTypes.Type.LineString


def extra_labels() -> dict[str, str]:
    return {
        "links": tr("Observations and triangles"),
        "ellipses": tr("Confidence ellipses"),
        "crosses": tr("Strain crosses"),
        "vertical": tr("Vertical movement"),
        "displacements": tr("Displacements in place of velocities"),
    }


def network_map(
    outcome: Outcome, exaggeration: float | None = None, extras: Collection[str] = USUAL_EXTRAS
) -> ResultMap:
    picture = view_of(outcome).picture()
    if "displacements" in extras:
        picture = picture.as_displacements()
    site, per = picture.site, tr("/yr") if picture.years else ""
    crs, positions = site.on_map()
    vectors, covariances = picture.flat()
    has_ellipses = "ellipses" in extras and picture.covariances is not None
    field = ArrowField(
        crs,
        positions,
        vectors,
        exaggeration,
        true_north=site.geocentric,
        covariances=covariances if has_ellipses else None,
    )
    layers = [_point_layer(picture, field)]
    if picture.vertical is not None and picture.vertical.any():
        layers.insert(0, _height_layer(picture, field, picture.vertical))
    if picture.vectors is not None:
        title = tr("Velocities") if per else tr("Displacements")
        layers.append(
            field.arrow_layer(
                "arrows", title, {"id": str}, [[name] for name in site.ids], _style_arrows, per
            )
        )
        if "vertical" in extras and picture.vectors.shape[1] == 3:
            layers.append(field.vertical_layer(site.ids, picture.vectors[:, 2]))
    layers.append(field.reference_layer(per))
    if "crosses" in extras and picture.crosses:
        layers.append(_cross_layer(picture, field))
    if has_ellipses:
        layers.append(field.ellipse_layer(tr("95 % ellipses"), site.ids, covariances, at_tips=True))
    if "links" in extras and len(picture.links):
        layers.append(_link_layer(picture, positions))
    notes = [*picture.captions()[1:], *view_of(outcome).summary()[0].notes]
    return ResultMap(
        view_of(outcome).title, to_qgis(crs), layers, field.extent, notes, field.scale.exaggeration
    )


def _point_layer(picture: NetworkPicture, field: ArrowField) -> MapLayer:
    site, (vectors, covariances) = picture.site, picture.in_space()
    numbers = dict(picture.attributes)
    if picture.vectors is not None:
        numbers |= dict(zip(("east", "north", "up"), vectors))
    numbers |= dict(zip(("sigma_east", "sigma_north", "sigma_up"), sigmas_of(covariances).T))
    moved = np.zeros(len(site)) if picture.moved is None else picture.moved
    flags = (marked.astype(int).tolist() for marked in (picture.datum, moved))
    values = [site.ids, site.blocks, *flags, *map(attribute_values, numbers.values())]
    columns = {"id": str, "block": str, "datum": int, "moved": int, **dict.fromkeys(numbers, float)}
    if picture.vertical is not None:
        values.append([_WAYS.get(way) for way in picture.vertical])
        columns["vertical"] = str
    stressed = None
    if tracks := picture.tracks:
        flags = (marked.astype(int).tolist() for marked in (tracks.unsteady, tracks.is_fitted))
        values += [picture.labels(), *flags, tracks.first.tolist(), tracks.last.tolist()]
        columns |= {"label": str, "unsteady": int, "fitted": int}
        columns |= {"first_epoch": float, "last_epoch": float}
        stressed = '"label" <> "id"'
    style = partial(_style_points, tested=picture.moved is not None, stressed=stressed)
    return MapLayer(
        POINTS,
        tr("Points"),
        QgsWkbTypes.Type.Point,
        columns,
        list(zip(field.points(), zip(*values))),
        style,
    )


def _height_layer(picture: NetworkPicture, field: ArrowField, ways: np.ndarray) -> MapLayer:
    """The points that moved up or down, which their arrows and ellipses do not show."""
    ups, points = picture.in_space()[0][2].tolist(), field.points()
    rows = [
        (points[i], [picture.site.ids[i], ups[i], _WAYS[ways[i]]]) for i in np.flatnonzero(ways)
    ]
    columns = {"id": str, "up": float, "vertical": str}
    return MapLayer(
        "heights", tr("Moved in height"), QgsWkbTypes.Type.Point, columns, rows, _style_heights
    )


def _link_layer(picture: NetworkPicture, positions: np.ndarray) -> MapLayer:
    ids, places, tested = picture.site.ids, positions.T.tolist(), picture.suspect_links is not None
    suspects = (
        np.zeros(len(picture.links)) if picture.suspect_links is None else picture.suspect_links
    )
    rows = [
        (segment(places[start], places[end]), [ids[start], ids[end], int(suspect)])
        for (start, end), suspect in zip(picture.links.tolist(), suspects)
    ]
    columns = {"from_id": str, "to_id": str, "suspect": int}
    return MapLayer(
        "links",
        tr("Network"),
        _LINE,
        columns,
        rows,
        partial(_style_links, tested=tested),
        ("suspect",) * tested,
    )


def _cross_layer(picture: NetworkPicture, field: ArrowField) -> MapLayer:
    """Four arms for each cross, outwards for extension and inwards for compression."""
    crosses, site = picture.crosses, picture.site
    names = tuple(map(str, range(len(crosses))))
    crs, positions = Site(
        names, np.array([cross.xyz for cross in crosses]), names, site.crs, site.geocentric
    ).on_map()
    rates = np.array([[cross.e1, cross.e2] for cross in crosses]).T
    arm = 0.4 * float(np.median([cross.radius for cross in crosses]))
    largest = np.maximum(np.abs(rates).max(axis=0), PPB)
    usual = round_number(1.5 * np.median(largest))
    # Small triangles have the largest and least certain rates, and must not bury the others.
    excess = np.maximum(largest / usual * arm / [0.6 * cross.radius for cross in crosses], 1)
    lengths = np.abs(rates) / usual * arm / excess
    angles = np.radians([[cross.azimuth, cross.azimuth + 90] for cross in crosses]).T
    reach = lengths * np.array([np.sin(angles), np.cos(angles)])
    placed = ArrowField(crs, positions, reach[:, 0], true_north=site.geocentric)
    tips = placed.moved(np.concatenate([reach, -reach], axis=1)).T.tolist()
    rows = []
    for index, (cross, centre) in enumerate(zip(crosses, positions.T.tolist())):
        facts = attribute_values(
            np.array([cross.e1, cross.e2, cross.azimuth, cross.rotation, cross.sigma])
        )
        for number, tip in enumerate(tips[index]):
            rate, length = float(rates[number % 2, index]), float(lengths[number % 2, index])
            values = [cross.name, rate, *facts, length, int(excess[index] > 1), None]
            rows.append((segment(centre, tip) if rate >= 0 else segment(tip, centre), values))
    key = tr("{rate:g} × 10⁻⁹/yr").format(rate=usual / PPB)
    rows.append((field.key_segment(arm), [None, usual, *[None] * 5, arm, 0, key]))
    numbers = dict.fromkeys(("rate", "e1", "e2", "azimuth", "rotation", "sigma", "drawn_m"), float)
    return MapLayer(
        "strain",
        tr("Principal strain rates"),
        _LINE,
        {"name": str, **numbers, "shrunk": int, "note": str},
        rows,
        _style_crosses,
    )


def _style_points(layer: QgsVectorLayer, tested: bool, stressed: str | None) -> None:
    rules = [
        (tr("Datum point"), '"datum" = 1', symbols.marker("triangle", 2.8, INK, INK)),
        (tr("Other point"), '"datum" = 0', symbols.marker("circle", 1.7, INK, "white")),
        (tr("Moved"), '"moved" = 1', symbols.marker("square", 4.2, VERMILION, "transparent", 0.5)),
    ]
    symbols.set_rules(layer, rules[: 2 + tested])
    settings = symbols.label_settings("label" if stressed else "id", 7.5)
    settings.dist = 2.2
    if stressed:  # the label is all that says how far, so it gives way to no other
        symbols.stress_labels(settings, stressed)
    symbols.set_labels(layer, settings)


def _style_heights(layer: QgsVectorLayer) -> None:
    up, down = (symbols.marker("triangle", 4.2, INK, fill, 0.2) for fill in (GREEN, DOWN))
    down.setAngle(180)
    symbols.set_rules(
        layer,
        [
            (tr("Moved up"), "\"vertical\" = 'up'", up),
            (tr("Moved down"), "\"vertical\" = 'down'", down),
        ],
    )


def _style_arrows(layer: QgsVectorLayer) -> None:
    layer.setRenderer(QgsSingleSymbolRenderer(symbols.arrow(BLUE, 0.4)))
    symbols.label_tips(layer, "note", 7)


def _style_links(layer: QgsVectorLayer, tested: bool) -> None:
    rules = [
        (tr("Line"), '"suspect" = 0', symbols.line("#c0c0c0", 0.15)),
        (tr("Suspect observation"), '"suspect" = 1', symbols.line(VERMILION, 0.6, "2;1")),
    ]
    symbols.set_rules(layer, rules[: 1 + tested])


def _style_crosses(layer: QgsVectorLayer) -> None:
    rules = [
        (tr("Extension"), '"rate" >= 0 and "shrunk" = 0', symbols.arrow(GREEN)),
        (tr("Compression"), '"rate" < 0 and "shrunk" = 0', symbols.arrow(VERMILION)),
        (tr("Too large to draw to scale"), '"shrunk" = 1', symbols.arrow(GREY, 0.2)),
    ]
    symbols.set_rules(layer, rules)
    symbols.label_tips(layer, "note", 8)
