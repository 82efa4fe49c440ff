"""Whether the orientation and scale of GNSS are set free between campaigns, or held.

Free, they take in errors of the orbits and the turn of the plate. But in a flat network only the
heights check a tilt, so a free one can swallow one point's subsidence and show it at the others.
"""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from .congruence import group_form
from .stable_points import StablePointSearch

_FLAT = 0.2  # the points' spread off their plane, over that along their longest axis
_ORBITS = 1e-7  # rad, or scale: 2 m in 20,000 km, as of broadcast orbits
_PLATES = 2e-8  # rad/yr: the fastest large plates turn by about a degree in a million years
_CHECKED_TILT = 5  # points: three make a plane, and of several more one may fit it by chance


def default_is_held(free: StablePointSearch, held: StablePointSearch) -> bool:
    """Whether a flat network's verdict hangs on a free tilt that its points do not show."""
    return (
        _is_flat(free)
        and not is_usual_drift(free, held)
        and (free.reading.contradicts(held.reading) or bool(free.rivals))
        and not any(_tilt_is_shown(*pair) for pair in _witnesses(free, held))
    )


def held_is_refuted(free: StablePointSearch, held: StablePointSearch) -> bool:
    """Whether the network plainly turned as a whole, so that holding it leaves few points still."""
    return any(_plainly_turned(*pair) for pair in _witnesses(free, held))


def _witnesses(
    free: StablePointSearch, held: StablePointSearch
) -> Iterator[tuple[StablePointSearch, StablePointSearch]]:
    """The searches that can show a tilt. Any three reference points fit one, and the other points
    are evidence of it too, as long as they give the same verdict."""
    if not free.has_weak_reference:
        yield free, held
    if not (free.candidates.all() and held.candidates.all()) and (
        free.has_weak_reference or not free.reading.contradicts(free.among_all.reading)
    ):
        yield free.among_all, held.among_all


def _plainly_turned(free: StablePointSearch, held: StablePointSearch) -> bool:
    turned, still, count = free.reading.datum.sum(), held.reading.datum.sum(), held.candidates.sum()
    is_plain = turned == free.candidates.sum() or turned > _CHECKED_TILT
    return bool(is_plain and 2 * still < count and _tilt_is_shown(free, held))


def drift(free: StablePointSearch, held: StablePointSearch) -> float:
    """The turn and change of scale that the free defect takes off: the largest displacement
    since the first campaign, over the network's reach from its datum points."""
    turned = free.reading
    taken = held.reading_in(turned.datum).tracks.by_campaign - turned.tracks.by_campaign
    return float(np.linalg.norm(taken, axis=2).max() / _reach(free))


def is_usual_drift(free: StablePointSearch, held: StablePointSearch) -> bool:
    """Whether the network is so wide that orbits and plates show, and they explain its drift."""
    years = free.motion.years
    usual = _ORBITS + _PLATES * years
    is_wide = _reach(free) * usual > np.median(free.reading.field.sigmas) * years
    return bool(is_wide and drift(free, held) < usual)


def _tilt_is_shown(free: StablePointSearch, held: StablePointSearch) -> bool:
    """Whether enough points agree on a change of orientation or scale, and not one alone."""
    turned, still = free.reading, held.reading
    if turned.datum_fails:
        return False
    if still.datum_fails:
        return True
    count = free.candidates.sum()
    if turned.datum.sum() < min(_CHECKED_TILT, count if count < _CHECKED_TILT else count - 1):
        return False
    if np.sum(turned.datum & held.candidates) > still.datum.sum() + 1:
        return True
    field = held.motion.field
    without, within = (group_form(field, still.datum, each.defect) for each in (still, turned))
    limit = field.critical_form(turned.defect - still.defect, held.significance)
    return without is not None and within is not None and without - within > limit


def _is_flat(search: StablePointSearch) -> bool:
    """By the points' own plane, since baselines without a position do not say which way is up."""
    field = search.motion.field
    spread = np.linalg.svd(field.site.centred()[0], compute_uv=False)
    return field.dimensions == 3 and bool(spread[-1] < _FLAT * spread[0])


def _reach(search: StablePointSearch) -> float:
    offsets = search.motion.field.site.centred()[0]
    centre = offsets[search.reading.datum].mean(axis=0)
    return float(np.linalg.norm(offsets - centre, axis=1).max())
