"""Routes between random pairs of EPSG CRSs, beside PROJ running the same named operations."""

from __future__ import annotations

import argparse
import itertools
import random
import re
import sys
import warnings
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cache

import numpy as np
import pyproj
from pyproj import CRS, Geod
from pyproj.aoi import AreaOfInterest
from pyproj.crs import CoordinateOperation
from pyproj.database import query_crs_info
from pyproj.exceptions import CRSError, ProjError
from pyproj.transformer import TransformerGroup

from datum_workbench.core import DatumError, Route, Transformer, find_routes

EPOCH = 2024.5
TOLERANCE = 0.001  # m
AGREES, NO_CODE, NO_ROUTE = "agrees", "PROJ lacks a code or a grid for it", "no route"
LACKING = "refused for a missing grid or velocities"
# WGS 84 at EPOCH, and its realizations, by the year of the ITRF that each equals.
_EQUALS = {
    "m 1984": "20",
    "G2296": "20",
    "G2139": "14",
    "G1762": "08",
    "G1674": "08",
    "G1150": "00",
    "G873": "94",
    "G730": "92",
}
Place = tuple[float, float]


@dataclass(frozen=True)
class Outcome:
    """``miss`` is the distance from PROJ's result, in metres."""

    verdict: str
    about: str
    miss: float = 0.0

    @property
    def is_fault(self) -> bool:
        return self.verdict not in (AGREES, NO_CODE, NO_ROUTE, LACKING)


def pairs(seed: int) -> Iterator[tuple[str, str, Place]]:
    """Two CRSs on different datums, and a place in the areas of both.

    A datum is drawn before its CRS, or the thousands of CRSs of a few countries would fill it.
    """
    draw = random.Random(seed)
    listed = query_crs_info("EPSG", ["PROJECTED_CRS", "GEOGRAPHIC_2D_CRS"])
    by_datum: dict[str, list[tuple[str, tuple[float, ...]]]] = {}
    for one in sorted(listed, key=lambda one: int(one.code)):
        if one.area_of_use and one.area_of_use.west < one.area_of_use.east:
            entry = (f"EPSG:{one.code}", one.area_of_use.bounds)
            by_datum.setdefault(one.name.partition(" / ")[0], []).append(entry)
    while True:
        first = draw.choice(list(by_datum))
        source, (west, south, east, north) = draw.choice(by_datum[first])
        lon, lat = (a + (b - a) * draw.uniform(0.3, 0.7) for a, b in ((west, east), (south, north)))
        there = {
            name: [code for code, (w, s, e, n) in entries if w < lon < e and s < lat < n]
            for name, entries in by_datum.items()
        }
        # Scores of global frames hold every place, so one of them stands for them all.
        local = [name for name, codes in there.items() if len(by_datum[name]) > 1 and codes]
        second = draw.choice([*local, "WGS 84", draw.choice(["ITRF2008", "ITRF2014", "ITRF2020"])])
        target = draw.choice(there[second])
        differ = _datum(CRS(source)) != _datum(CRS(target))
        if differ and all(_can_project(code, (lon, lat)) for code in (source, target)):
            yield source, target, (lon, lat)


def judged(source: str, target: str, place: Place) -> Outcome:
    start = _from_degrees(CRS(source), place)
    about = f"{source} to {target} at {place[0]:.3f},{place[1]:.3f}"
    routes = find_routes(source, target, at=place, epoch=EPOCH)
    route = next((one for one in routes if one.covers and not (one.missing or one.own)), None)
    if route is None:
        return _without_route(source, target, place, about, routes)
    about += f": {route.name}"
    pinned = Transformer.from_crs(source, target, at=place, epoch=EPOCH, via=route.via)
    ours, again = (
        _to_degrees(CRS(target), t.transform(*start)) for t in (route.transformer, pinned)
    )
    if _apart(ours, again) > TOLERANCE / 10:
        return Outcome("its via gives another route", about, _apart(ours, again))
    if not route.codes or not all(map(_is_known, route.codes)) or _has_uncoded_frames(route):
        return Outcome(
            NO_CODE if route.hops or _are_equal(source, target) else "passed through", about
        )
    epoch = route.transformer.data_epoch or EPOCH  # a frame that is held at an epoch has its own
    theirs = by_proj(route.codes, CRS(source), CRS(target), place, epoch)
    miss = _apart(ours, _to_degrees(CRS(target), _from_degrees(CRS(target), theirs)))
    return Outcome(AGREES if miss <= TOLERANCE else "differs from PROJ", about, miss)


def by_proj(codes: Sequence[str], source: CRS, target: CRS, place: Place, epoch: float) -> Place:
    """Each operation runs the way that joins the most datums to their neighbours."""
    ends = [_ends(code) for code in codes]

    def joints(ways: Sequence[int]) -> int:
        chain = [source, *(crs for pair, way in zip(ends, ways) for crs in pair[::way]), target]
        return sum(_likeness(a, b) for a, b in zip(chain[::2], chain[1::2]))

    ways = max(itertools.product((1, -1), repeat=len(codes)), key=joints)
    for code, pair, way in zip(codes, ends, ways):
        first, last = pair[::way]
        operation = _operation(code)
        given = _conversion(first, False).transform(*place, 0.0)
        timed = [epoch] * ("t_epoch=" in operation.definition)
        result = operation.transform(*given, *timed, direction="FORWARD" if way > 0 else "INVERSE")
        place = _conversion(last, False).transform(*result[:3], direction="INVERSE")[:2]
    return place


def sweep(count: int, seed: int) -> Iterator[Outcome]:
    """Both directions of ``count`` pairs."""
    for source, target, place in itertools.islice(pairs(seed), count):
        for start, end in ((source, target), (target, source)):
            with warnings.catch_warnings():
                warnings.simplefilter("ignore")
                try:
                    yield judged(start, end, place)
                except DatumError as error:
                    yield Outcome("refused", f"{start} to {end} at {place}: {error}")


def _without_route(
    source: str, target: str, place: Place, about: str, routes: list[Route]
) -> Outcome:
    """Nothing may come out and, unless something is lacking, EPSG must have no way there."""
    with suppress(DatumError):
        Transformer.from_crs(source, target, at=place, epoch=EPOCH)
        # A change of frame is made anywhere, with a warning.
        return Outcome(NO_CODE if routes else "passed through", about)
    if any(route.covers for route in routes):
        return Outcome(LACKING, about)
    group = TransformerGroup(source, target, area_of_interest=AreaOfInterest(*place, *place))
    for one in group.transformers:
        west, south, east, north = one.area_of_use.bounds if one.area_of_use else [0] * 4
        if (
            not re.search("allpark|Transformation from", one.description)
            and west < place[0] < east
            and south < place[1] < north
        ):
            return Outcome("PROJ has a route", f"{about}: {one.description}")
    return Outcome(NO_ROUTE, about)


def _has_uncoded_frames(route: Route) -> bool:
    return any(hop.name and not hop.codes for hop in route.hops)


@cache
def _is_known(code: str) -> bool:
    try:
        return bool(_operation(code).definition)
    except (CRSError, ProjError):
        return False


def _operation(code: str) -> pyproj.Transformer:
    return pyproj.Transformer.from_pipeline(f"urn:ogc:def:coordinateOperation:EPSG::{code[5:]}")


def _ends(code: str) -> list[CRS]:
    described = CoordinateOperation.from_epsg(code[5:]).to_json_dict()
    return [CRS.from_json_dict(described[key]) for key in ("source_crs", "target_crs")]


def _datum(crs: CRS) -> str:
    return str(crs.geodetic_crs.datum.name).removesuffix(" ensemble").removesuffix(" (Paris)")


def _likeness(first: CRS, second: CRS) -> int:
    """Of two datums that are not the same, one may stand in for the other."""
    one, other = _year_or_name(first), _year_or_name(second)
    axes = {crs.ellipsoid.semi_major_metre for crs in (first, second)}
    kinship = 9 * (_datum(first) == _datum(second)) + 4 * (one == other)
    return kinship + 2 * (one.isdigit() == other.isdigit()) + (len(axes) == 1)


def _are_equal(source: str, target: str) -> bool:
    """As IGb20 and ITRF2020 are, by definition."""
    return _year_or_name(CRS(source)) == _year_or_name(CRS(target))


def _year_or_name(crs: CRS) -> str:
    """The year of the ITRF that its datum equals, or else the datum's name."""
    name = _EQUALS.get(_datum(crs)[-6:].strip("( )"), _datum(crs))
    return re.sub(r"^(IG[Sb]|International Terrestrial Reference Frame (19|20)?)", "", name)


def _conversion(crs: CRS, x_first: bool = True) -> pyproj.Transformer:
    """From longitude and latitude, in degrees from Greenwich, with no change of datum."""
    axes = f"+a={crs.ellipsoid.semi_major_metre} +b={crs.ellipsoid.semi_minor_metre}"
    plain = CRS(f"+proj=longlat {axes} +type=crs")
    # Between a datum with no name and any other, PROJ changes only the meridian and the units.
    return pyproj.Transformer.from_crs(
        plain.to_3d() if crs.is_geocentric else plain, crs, always_xy=x_first
    )


def _from_degrees(crs: CRS, place: Place) -> Place:
    return _conversion(crs).transform(*place)


def _to_degrees(crs: CRS, xy: Sequence[float]) -> Place:
    return _conversion(crs).transform(*xy, direction="INVERSE")


def _can_project(code: str, place: Place) -> bool:
    try:
        return _apart(place, _to_degrees(CRS(code), _from_degrees(CRS(code), place))) < 1
    except (CRSError, ProjError):
        return False


def _apart(first: Place, second: Place) -> float:
    return float(np.nan_to_num(Geod(ellps="GRS80").inv(*first, *second)[2], nan=np.inf))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--pairs", type=int, default=600)
    parser.add_argument("--seed", type=int, default=1)
    arguments = parser.parse_args()
    outcomes = []
    for outcome in sweep(arguments.pairs, arguments.seed):
        outcomes.append(outcome)
        if outcome.is_fault:
            print(f"{outcome.verdict} ({outcome.miss:.4f} m): {outcome.about}", flush=True)
    print(f"PROJ {pyproj.proj_version_str}:", dict(Counter(one.verdict for one in outcomes)))
    print(f"Largest difference: {1000 * max(one.miss for one in outcomes):.4f} mm")
    return int(any(outcome.is_fault for outcome in outcomes))


if __name__ == "__main__":
    sys.exit(main())
