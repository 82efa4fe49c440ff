"""The coordinate columns of a table, read to suit their CRS and written back."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
from pyproj import CRS

from ..base.errors import DatumError
from ..base.i18n import tr
from ..geodesy.crs import crs_label, has_ellipsoidal_height, height_unit
from .headers import ANGLE_UNITS, LENGTH_UNITS, RARE_UNITS, with_unit
from .table import Table

_SIZES = (
    LENGTH_UNITS | RARE_UNITS | {unit: math.radians(size) for unit, size in ANGLE_UNITS.items()}
)


@dataclass(frozen=True)
class CoordinateColumns:
    """The places in a table of x = easting or longitude, y, and z if it has one."""

    table: Table
    x: int
    y: int
    z: int | None

    @classmethod
    def find(cls, table: Table, crs: CRS | None, prefix: str = "") -> CoordinateColumns:
        """Where a table has both longitudes and eastings, the CRS says which are meant."""
        names = [("x", "lon"), ("y", "lat"), ("z", "h")]
        step = -1 if crs and crs.is_geographic else 1
        x, y, z = ([prefix + name for name in pair[::step]] for pair in names)
        first = table.require(*x)
        if (table.meaning(first) or "").endswith("lon"):
            z = [prefix + "h", prefix + "z"]
        return cls(table, first, table.require(*y), table.find(*z))

    @property
    def are_named_as_angles(self) -> bool:
        named = (self.table.meaning(self.x) or "").endswith("lon")
        return named or self.table.unit(self.x) in ANGLE_UNITS

    def read(self, crs: CRS | None, *, optional_z: bool = False) -> np.ndarray:
        """The coordinates as (2, n) or (3, n), in the CRS's units."""
        table = self.table
        self._check_units(crs)
        if crs and crs.is_geographic:
            unit = math.degrees(crs.axis_info[0].unit_conversion_factor)
            axes = [table.angles(self.x, "longitude", unit), table.angles(self.y, "latitude", unit)]
        else:
            axes = [table.numbers(self.x), table.numbers(self.y)]
        if self.z is not None:
            axes.append(table.numbers(self.z, optional=optional_z))
        return np.array(axes)

    def require_height_unit(self, crs: CRS) -> None:
        """For a Z that is computed with: it is in the CRS's unit of height, or else in metres."""
        if self.z is not None:
            self._require_units({self.z: abs(height_unit(crs))}, crs)

    def headers_for(self, crs: CRS | None, with_z: bool) -> dict[int, str]:
        """New headers for the columns that state a unit which they lose in this CRS."""
        flat = crs.axis_info[0].unit_conversion_factor if crs else 1.0
        sizes = {self.x: flat, self.y: flat}
        if with_z and self.z is not None:
            sizes[self.z] = abs(height_unit(crs)) if crs else 1.0
        return {
            column: with_unit(self.table.header[column], _unit_of(size))
            for column, size in sizes.items()
            if (unit := self.table.unit(column)) in _SIZES
            and not math.isclose(_SIZES[unit], size, rel_tol=1e-5)
        }

    def _check_units(self, crs: CRS | None) -> None:
        flat = crs.axis_info[0].unit_conversion_factor if crs else 1.0
        sizes = {self.x: flat, self.y: flat}
        if self.z is not None and crs and has_ellipsoidal_height(crs):
            sizes[self.z] = crs.axis_info[2].unit_conversion_factor
        self._require_units(sizes, crs)

    def _require_units(self, sizes: dict[int, float], crs: CRS | None) -> None:
        for column, size in sizes.items():
            unit = self.table.unit(column)
            # "ft" is written for both feet, so the tolerance lets either pass.
            if unit in _SIZES and not math.isclose(_SIZES[unit], size, rel_tol=1e-5):
                raise DatumError(
                    tr(
                        "Column {column} of {table} is in {unit}, which is not the unit of "
                        "{crs}. Give the CRS that the numbers are in, or convert them."
                    ).format(
                        column=self.table.header[column],
                        table=self.table.name,
                        unit=unit,
                        crs=crs_label(crs) if crs else tr("plain metres"),
                    )
                )


def _unit_of(size: float) -> str:
    names = (name for name, own in _SIZES.items() if math.isclose(own, size, rel_tol=1e-7))
    return next(names, "").replace("ftus", "ftUS")


def formatted(values: np.ndarray, decimals: int) -> list[str]:
    return [f"{value:.{decimals}f}" for value in (np.round(values, decimals) + 0.0).tolist()]


def formatted_axes(xyz: np.ndarray, crs: CRS | None) -> list[list[str]]:
    """Each axis as text that carries 0.01 mm."""
    flat = 11 if crs and crs.is_geographic else 5
    return [formatted(values, decimals) for values, decimals in zip(xyz, (flat, flat, 5))]
