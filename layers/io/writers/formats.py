"""What each format can hold."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path

from osgeo import gdal

from ....core.base.errors import DatumError
from ....core.base.i18n import tr
from ..columns import LISTS, TIMES, Kind

NOT_NULL, UNIQUE, DEFAULT, DOMAIN = "NOT NULL", "UNIQUE", "DEFAULT", "DOMAIN"

_ALL = frozenset(Kind) - {Kind.DECIMAL}
_TYPED = _ALL - LISTS - {Kind.JSON, Kind.BINARY}
_RULES = frozenset({NOT_NULL, UNIQUE, DEFAULT, DOMAIN})


@dataclass(frozen=True)
class Format:
    """``name`` is for users and ``driver`` is GDAL's. ``ids`` is the range of feature ids that it
    keeps. With ``one_family`` a layer has only points, lines or polygons. ``side_files`` describe
    one file, and must not outlive it."""

    name: str
    driver: str
    suffix: str
    kinds: frozenset[Kind]
    rules: frozenset[str] = frozenset()
    ids: range = range(0)
    curves: bool = False
    measures: bool = False
    zones: bool = True
    one_family: bool = False
    name_bytes: int = 255
    text_bytes: int = 0
    options: Mapping[str, str] = field(default_factory=dict)
    layer_options: Mapping[str, str] = field(default_factory=dict)
    side_files: tuple[str, ...] = ()

    @property
    def is_database(self) -> bool:
        return self in (GEOPACKAGE, SPATIALITE, GEODATABASE)

    @property
    def is_available(self) -> bool:
        driver = gdal.GetDriverByName(self.driver)
        return driver is not None and driver.GetMetadataItem(gdal.DCAP_CREATE) == "YES"


_ANY_ID = range(2**63 - 1)
GEOPACKAGE = Format(
    "GeoPackage", "GPKG", ".gpkg", _ALL - LISTS - {Kind.TIME}, _RULES, _ANY_ID, True, True
)
SHAPEFILE = Format(
    "Shapefile",
    "ESRI Shapefile",
    ".shp",
    _TYPED - {Kind.TIME, Kind.DATETIME},
    measures=True,
    one_family=True,
    name_bytes=10,
    text_bytes=254,
    layer_options={"ENCODING": "UTF-8"},
    side_files=(".qix", ".sbn", ".sbx", ".qpj", ".prj"),
)
FLATGEOBUF = Format(
    "FlatGeobuf",
    "FlatGeobuf",
    ".fgb",
    _ALL - LISTS - {Kind.DATE, Kind.TIME},
    frozenset({NOT_NULL, UNIQUE}),
    curves=True,
    measures=True,
    layer_options={"SPATIAL_INDEX": "NO"},  # it would reorder the features, and refuse empty ones
)
GEOJSON = Format(
    "GeoJSON",
    "GeoJSON",
    ".geojson",
    _ALL - {Kind.BINARY},
    ids=_ANY_ID,
    layer_options={"SIGNIFICANT_FIGURES": "17"},
)
CSV = Format("CSV", "CSV", ".csv", _TYPED, curves=True, measures=True, side_files=(".csvt", ".prj"))
DXF = Format("DXF", "DXF", ".dxf", _TYPED, side_files=(".prj",))
KML = Format("KML", "LIBKML", ".kml", _TYPED - TIMES - {Kind.INT64})
GML = Format(
    "GML",
    "GML",
    ".gml",
    _ALL - {Kind.JSON, Kind.BINARY},
    frozenset({NOT_NULL}),
    curves=True,
    options={"FORMAT": "GML3.2"},
    side_files=(".gfs",),
)
SPATIALITE = Format(
    "SpatiaLite",
    "SQLite",
    ".sqlite",
    _ALL - {Kind.JSON},
    _RULES - {DOMAIN},
    _ANY_ID,
    measures=True,
    options={"SPATIALITE": "YES", "INIT_WITH_EPSG": "NO"},
    layer_options={"LAUNDER": "NO"},
)
GEODATABASE = Format(
    "File Geodatabase",
    "OpenFileGDB",
    ".gdb",
    _ALL - LISTS - {Kind.JSON, Kind.DATE, Kind.TIME, Kind.INT64},
    _RULES - {UNIQUE},
    range(1, 2**31),
    curves=True,
    measures=True,
    zones=False,
    one_family=True,
    name_bytes=64,
)
POSTGIS = Format("PostGIS", "", "", frozenset(Kind), _RULES, _ANY_ID, True, True, name_bytes=63)
MEMORY = Format("", "", "", _ALL - {Kind.JSON}, curves=True, measures=True)

FILE_FORMATS = (
    GEOPACKAGE,
    SHAPEFILE,
    CSV,
    DXF,
    FLATGEOBUF,
    GEODATABASE,
    GEOJSON,
    GML,
    KML,
    SPATIALITE,
)


def available_formats() -> list[Format]:
    return [form for form in FILE_FORMATS if form.is_available]


def file_filter() -> str:
    return ";;".join(f"{form.name} (*{form.suffix})" for form in available_formats())


def format_of(path: Path) -> Format:
    form = next((one for one in FILE_FORMATS if one.suffix == path.suffix.lower()), None)
    if form is None:
        raise DatumError(
            tr("{path} is not of a format that is written. End its name in one of: {ends}.").format(
                path=path, ends=", ".join(one.suffix for one in available_formats())
            )
        )
    if not form.is_available:
        raise DatumError(
            tr("This QGIS's GDAL cannot write {format}. Save as GeoPackage (.gpkg).").format(
                format=form.name
            )
        )
    return form
