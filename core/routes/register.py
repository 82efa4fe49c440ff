"""EPSG's operations between datums, from the register that PROJ carries."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cache, lru_cache

from pyproj import CRS
from pyproj.crs import CoordinateOperation
from pyproj.exceptions import CRSError, ProjError

from ..base.errors import DatumError
from ..base.i18n import tr
from ..geodesy.area import WORLD, Area
from ..geodesy.crs import as_crs, has_north_first
from ..geodesy.epsg import crs_datums, datum_crss, query
from ..geodesy.proj_text import AXIS_SWAP, split_steps
from ..steps.pipeline import Pipeline
from .datums import Datum, registered_datum
from .grids import missing_grids, with_grids

_WITH_RATES = (1053, 1054, 1055, 1056, 1057, 1058)  # EPSG's codes of the methods
_AT_ONE_EPOCH = (1065, 1066)
_DEFORMATIONS = (1070, 1079, 1114, 1141)
_HEIGHT_KEPT = re.compile(r"\+proj=(push|pop) \+v_3$")


@dataclass(frozen=True)
class Operation:
    """``accuracy`` is EPSG's, in metres. ``parts`` are the codes that a concatenated one joins, and
    ``valid_at`` is the epoch of one that holds at no other."""

    code: int
    name: str
    accuracy: float | None
    source: Datum
    target: Datum
    area: Area
    description: str  # of its area
    parts: tuple[int, ...] = ()
    has_rates: bool = False
    valid_at: float | None = None
    superseded: bool = False
    on_request: bool = False  # deprecated, or a model of deformation

    @property
    def label(self) -> str:
        return f"EPSG:{self.code} {self.name}"

    @property
    def variant(self) -> int:
        """The number that ends its name. It grows with time, which EPSG's codes do not."""
        number = re.search(r"\((\d+)\)$", self.name)
        return int(number[1]) if number else 0

    @property
    def can_run(self) -> bool:
        """Whether this PROJ knows its method."""
        return _definition(self.code) is not None

    @property
    def crss(self) -> tuple[CRS, CRS]:
        return self._defined()[1:]

    @property
    def reads_grids(self) -> bool:
        return bool(re.search(r"\+(grids|file|model)=", self._defined()[0]))

    def missing(self, folders: Sequence[str]) -> tuple[str, ...]:
        return with_grids(self._defined()[0], folders)[1]

    def step(
        self, folders: Sequence[str] = (), epoch: float | None = None, with_heights: bool = False
    ) -> Pipeline:
        """With x = easting or longitude. ``with_heights`` lets a Helmert set that EPSG defines
        for longitude and latitude change the heights too."""
        text, missing = with_grids(self._defined()[0], folders)
        if missing:
            raise DatumError(f"{self.label}: {missing_grids(missing)}")
        if self.valid_at:  # it has no rates, and so no use for an epoch
            text = re.sub(r" \+t_epoch=\S+", "", text)
        steps = [
            step for step in split_steps(text) if not (with_heights and _HEIGHT_KEPT.search(step))
        ]
        first, last = ([AXIS_SWAP] * has_north_first(crs) for crs in self.crss)
        pipeline = Pipeline(self.label, (*first, *steps, *last), area=self.area)
        pipeline.check()
        return replace(pipeline, epoch=epoch) if pipeline.depends_on_epoch else pipeline

    def _defined(self) -> tuple[str, CRS, CRS]:
        definition = _definition(self.code)
        if definition is None:
            raise DatumError(
                tr("PROJ cannot run {name}. Choose another operation.").format(name=self.label)
            )
        return definition


def operation_with_code(code: int) -> Operation:
    if code not in operations():
        raise DatumError(
            tr(
                "EPSG:{code} is not an operation between two datums that PROJ knows. Check the "
                "code."
            ).format(code=code)
        )
    return operations()[code]


@cache
def operations() -> dict[int, Operation]:
    """All between geodetic or projected CRSs, by their codes."""
    datums = crs_datums() | {
        int(code): crs_datums().get(int(base), 0)
        for code, base in query(
            "SELECT code, geodetic_crs_code FROM projected_crs WHERE auth_name = 'EPSG'"
        )
    }
    parts: dict[int, list[int]] = {}
    for code, part in query(
        "SELECT operation_code, step_code FROM concatenated_operation_step WHERE "
        "operation_auth_name = 'EPSG' AND step_auth_name = 'EPSG' ORDER BY step_number"
    ):
        parts.setdefault(int(code), []).append(int(part))
    rows = query(
        "SELECT code, name, accuracy, source_crs_code, target_crs_code, deprecated, method_code "
        "FROM coordinate_operation_view WHERE auth_name = 'EPSG' AND source_crs_auth_name = 'EPSG'"
    )
    methods = {int(row[0]): int(row[-1] or 0) for row in rows}
    epochs = dict(
        query("SELECT code + 0, epoch FROM helmert_transformation_table WHERE auth_name = 'EPSG'")
    )
    superseded = {
        int(code)
        for (code,) in query(
            "SELECT superseded_code FROM supersession WHERE superseded_auth_name = 'EPSG'"
        )
    }
    areas, found = _areas(), {}
    for code, name, accuracy, source, target, deprecated, _ in rows:
        code, ends = int(code), [datums.get(int(crs), 0) for crs in (source, target)]
        if not all(end in datum_crss() for end in ends):
            continue
        used = [methods.get(part) for part in (code, *parts.get(code, ()))]
        found[code] = Operation(
            code,
            name,
            None if accuracy is None or accuracy >= 999 else accuracy,  # 999 stands for unknown
            registered_datum(ends[0]),
            registered_datum(ends[1]),
            *areas.get(code, (WORLD, "")),
            parts=tuple(parts.get(code, ())),
            has_rates=any(method in _WITH_RATES for method in used),
            valid_at=epochs[code] if used[0] in _AT_ONE_EPOCH else None,
            superseded=code in superseded,
            on_request=bool(deprecated) or any(method in _DEFORMATIONS for method in used),
        )
    return found


def _areas() -> dict[int, tuple[Area, str]]:
    found: dict[int, tuple[Area, str]] = {}
    for code, name, description, *box in query(
        "SELECT object_code + 0, e.name, e.description, west_lon, south_lat, east_lon, north_lat "
        "FROM usage u JOIN extent e ON e.auth_name = u.extent_auth_name AND e.code = u.extent_code "
        "WHERE object_auth_name = 'EPSG' AND west_lon NOT NULL AND object_table_name IN "
        "('helmert_transformation', 'grid_transformation', 'other_transformation', "
        "'concatenated_operation')"
    ):
        earlier = found[code][0] if code in found else Area(name, ())
        found[code] = replace(earlier, boxes=(*earlier.boxes, tuple(box))), description
    return found


@lru_cache(maxsize=512)
def _definition(code: int) -> tuple[str, CRS, CRS] | None:
    """PROJ's pipeline for the operation, and its own two CRSs."""
    try:
        operation = CoordinateOperation.from_epsg(code)
        described, text = operation.to_json_dict(), operation.to_proj4()
        source, target = (as_crs(described[key]) for key in ("source_crs", "target_crs"))
    except (CRSError, ProjError, KeyError, DatumError):
        return None
    return (text, source, target) if text else None
