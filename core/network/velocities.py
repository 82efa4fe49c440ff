"""Velocities from two or more campaigns (Even-Tzur's equation 11 and its general case).

Each campaign is x₀ + (t − t₀)·v plus a motion of its own datum. With two, that is the difference
over the time between them, with the cofactors (Q₁ + Q₂)/Δt².
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from ..base.epochs import format_epoch, same_epoch
from ..base.errors import DatumError, listing
from ..base.i18n import tr
from ..geodesy.crs import crs_label, same_crs
from ..stats.significance import f_critical
from .adjustment import NOISELESS
from .campaign import Campaign, with_monuments_apart
from .datum import STransformation, defines_datum, helmert_matrix, positive_root, weight_matrix
from .field import VelocityField, refuse_too_many
from .series import Alignment, Series, fits_in_memory, ties_campaigns
from .site import AXES, Site, coordinates_of, rotate_covariance


@dataclass(frozen=True, eq=False)
class VelocityEstimate:
    """What a comparison estimated before its datum was chosen: ``CampaignComparison.motion``.

    Attributes:
        field: The ``VelocityField``, in the datum of all its points.
        defect: The number of motions by which the campaigns' datums may differ.
        epochs: The campaigns' decimal years, the earliest first.
        years: The time from the first to the last.
        seen: A boolean array (campaigns, n) that marks the points of each campaign.
        sigma0: That of all the adjustments together, a plain ratio that scales their covariances.
            It is None where the sigmas are taken as they were given.
        notes: Sentences on the campaigns, and on what became of their fixed points.

    Example:
        >>> from pathlib import Path
        >>> from datum_workbench.core import compare_campaigns, read_campaigns
        >>> _ = Path("marks.csv").write_text('''id,h,sigma,date
        ... A,10.000,0.001,2024.0
        ... B,12.000,0.001,2024.0
        ... C,15.000,0.001,2024.0
        ... A,10.000,0.001,2026.0
        ... B,12.000,0.001,2026.0
        ... C,14.980,0.001,2026.0''')  # synthetic
        >>> motion = compare_campaigns(read_campaigns("marks.csv")).motion
        >>> motion.epochs, motion.years
        ([2024.0, 2026.0], 2.0)
    """

    field: VelocityField
    defect: int
    epochs: Sequence[float]
    sigma0: float | None
    reference: np.ndarray
    unsteadiness: tuple[float, int]
    notes: Sequence[str]
    warnings: Sequence[str]
    seen: np.ndarray
    series: Series | None = None
    alignment: Alignment | None = None

    @property
    def years(self) -> float:
        return self.epochs[-1] - self.epochs[0]


@dataclass(frozen=True, eq=False)
class _Part:
    """One campaign's coordinates: their ``rows`` among all, and their offsets from the site."""

    rows: np.ndarray
    offsets: np.ndarray
    covariance: np.ndarray

    def covariance_among(self, count: int) -> np.ndarray:
        """Of all the coordinates, with 0 for those that the campaign lacks."""
        if np.array_equal(self.rows, np.arange(count)):
            return self.covariance
        whole = np.zeros((count, count))
        whole[np.ix_(self.rows, self.rows)] = self.covariance
        return whole


def estimate_velocities(
    campaigns: Sequence[Campaign], defect: int | None = None, a_priori: bool = False
) -> VelocityEstimate:
    campaigns, twins = with_monuments_apart(campaigns)
    campaigns, epochs = _in_order(campaigns)
    given, defect = campaigns, _settled_defect(campaigns, defect)
    reference = {name for campaign in campaigns for name in campaign.reference_ids}
    notes = [
        f"{format_epoch(epoch)}: {campaign.name}" for epoch, campaign in zip(epochs, campaigns)
    ]
    if fixed := list(dict.fromkeys(name for campaign in campaigns for name in campaign.fixed_ids)):
        text = (
            tr("The campaigns were adjusted again with {ids} set free.")
            if defect
            else tr("The fixed points are not compared: {ids}.")
        )
        notes.append(text.format(ids=listing(fixed)))
        campaigns = [campaign.freed() if defect else campaign for campaign in campaigns]
    members = [set(campaign.site.ids) - set(campaign.fixed_ids) for campaign in campaigns]
    counts = Counter(name for names in members for name in names)
    site, observed = _common_site(
        campaigns, [{name for name in names if counts[name] > 1} for names in members], defect
    )
    sigma0, dof, warnings = _pooled_sigma0(campaigns, a_priori)
    warnings += dict.fromkeys(warning for campaign in given for warning in campaign.site.warnings)
    if campaigns[0].adjustment:
        warnings += campaigns[0].adjustment.network.axis_warnings()
    if twins:
        warnings.append(
            tr(
                "Several monuments share a code: {ids}. Their ids have the DOMES number added."
            ).format(ids=listing(twins))
        )
    if once := sorted(name for name, count in counts.items() if count == 1):
        warnings.append(
            tr("These points are in one campaign only, and are left out: {ids}.").format(
                ids=listing(once)
            )
        )
    size = campaigns[0].dimensions
    motions, turns = helmert_matrix(site, size, defect), site.to_local(size)
    parts, seen = [], np.zeros((len(campaigns), len(site)), bool)
    for campaign, (own, places, xyz, turn), marks in zip(campaigns, observed, seen):
        marks[places] = True
        offsets = turns[places] @ (xyz - site.xyz[places])[:, AXES[size], None]
        covariance = rotate_covariance(
            campaign.cofactor(own), turns[places] @ turn[np.ix_(AXES[size], AXES[size])]
        )
        scale = sigma0**2 if sigma0 and campaign.adjustment else 1
        parts.append(_Part(coordinates_of(places, size), offsets.ravel(), covariance * scale))
    times, series = np.array(epochs) - np.mean(epochs), None
    if not ties_campaigns(times, seen, motions):
        text = tr(
            "Too few points are in three campaigns or more to tell their velocities from the "
            "defect {defect}. Compare the campaigns two at a time, or choose a smaller defect."
        )
        raise DatumError(_with_dates(text.format(defect=defect), campaigns))
    rank = sum(len(part.rows) - defect for part in parts) - 2 * (len(site) * size - defect)
    if len(parts) == 2:
        (velocities, covariance), misfit = _difference(parts, epochs[1] - epochs[0], motions), 0.0
    else:
        weights = [
            weight_matrix(part.covariance, motions[places])
            for part, (_, places, _, _) in zip(parts, observed)
        ]
        velocities, covariance, misfit = _regression(parts, weights, times, motions)
        if not fits_in_memory(len(parts), len(site), size):
            warnings.append(
                tr(
                    "The campaigns are too many to test each point for unsteady movement. Compare "
                    "fewer at a time."
                )
            )
        elif rank > 0:
            series = _series(parts, weights, times, motions, seen)
    is_reference = np.isin(site.ids, list(reference))
    if not defect and any(campaign.reference for campaign in campaigns):
        warnings.append(tr("With the defect 0 the datum points have no effect. Choose a defect."))
    elif defect and is_reference.any() and not defines_datum(site, is_reference, size, defect):
        notes.append(
            tr(
                "The reference points ({ids}) cannot hold the defect {defect}, so the search is "
                "among all the points."
            ).format(ids=listing(site.names(is_reference)), defect=defect)
        )
    field = VelocityField(site, velocities.reshape(-1, size), covariance, dof)
    return VelocityEstimate(
        field, defect, epochs, sigma0, is_reference, (misfit, rank), notes, warnings, seen, series
    )


def _in_order(campaigns: Sequence[Campaign]) -> tuple[list[Campaign], list[float]]:
    if len(campaigns) < 2:
        raise DatumError(tr("A comparison needs two campaigns or more. Add another."))
    if undated := [campaign.name for campaign in campaigns if campaign.epoch is None]:
        raise DatumError(
            tr("These campaigns have no epoch: {names}. Give each one.").format(
                names=listing(undated)
            )
        )
    ordered = sorted(campaigns, key=lambda campaign: campaign.epoch or 0)
    crss = [campaign.site.crs for campaign in ordered if campaign.site.crs]
    for first, second in zip(ordered, ordered[1:]):
        names = {"first": first.name, "second": second.name}
        if same_epoch(first.epoch, second.epoch):
            raise DatumError(
                tr(
                    "{first} and {second} have the same epoch, {epoch}. Correct one, or adjust "
                    "them together."
                ).format(**names, epoch=format_epoch(first.epoch or 0))
            )
        if (first.dimensions, first.site.geocentric) != (second.dimensions, second.site.geocentric):
            raise DatumError(
                tr(
                    "{first} and {second} differ in their dimensions or kind of coordinates. "
                    "Adjust them alike."
                ).format(**names)
            )
    for crs in crss[1:]:
        if not same_crs(crs, crss[0]):
            raise DatumError(
                tr(
                    "The campaigns are in {first} and {second}. Transform them to one first."
                ).format(first=crs_label(crss[0]), second=crs_label(crs))
            )
    return ordered, [campaign.epoch or 0 for campaign in ordered]


def _settled_defect(campaigns: Sequence[Campaign], defect: int | None) -> int:
    if defect is None:
        return max(campaign.defect for campaign in campaigns)
    for campaign in campaigns:
        least = campaign.adjustment.network.defect if campaign.adjustment else 0
        if defect < least and (defect or not campaign.fixed_ids):
            raise DatumError(
                tr(
                    "The observations of {name} have the defect {least}. Choose that or a larger "
                    "one."
                ).format(name=campaign.name, least=least)
            )
    return defect


def _common_site(
    campaigns: Sequence[Campaign], members: Sequence[set[str]], defect: int
) -> tuple[Site, list[tuple[np.ndarray, np.ndarray, np.ndarray, np.ndarray]]]:
    """The points, each where it was first seen. For each campaign: its points' places in itself
    and in that site, their coordinates laid over the earlier ones, and the rotation that took."""
    size = campaigns[0].dimensions
    refuse_too_many(len(set().union(*members)) * size)
    known: dict[str, np.ndarray] = {}
    blocks: dict[str, str] = {}
    observed = []
    for campaign, names in zip(campaigns, members):
        own = np.flatnonzero(np.isin(campaign.site.ids, list(names)))
        part = campaign.site.only(own)
        shared = np.isin(part.ids, list(known) or part.ids)
        if not (defines_datum(part, shared, size, defect) if defect else len(part)):
            text = _too_few_shared(campaign, part.names(shared), not names, defect)
            raise DatumError(_with_dates(text, campaigns))
        xyz, turn = part.xyz, np.eye(3)
        if known and defect:
            xyz, turn = _align(
                part, shared, np.array([known[name] for name in part.names(shared)]), size, defect
            )
        for name, position, block in zip(part.ids, xyz, part.blocks):
            known.setdefault(name, position)
            blocks[name] = blocks.get(name) or block
        order = {name: place for place, name in enumerate(known)}
        observed.append((own, np.array([order[name] for name in part.ids]), xyz, turn))
    site = replace(
        campaigns[0].site,
        ids=tuple(known),
        xyz=np.array(list(known.values())),
        blocks=tuple(blocks.values()),
    )
    return site, observed


def _too_few_shared(campaign: Campaign, shared: Sequence[str], is_alone: bool, defect: int) -> str:
    if shared:
        text = tr(
            "The points that {name} shares with the other campaigns ({ids}) are too few, "
            "or lie on one line, for the defect {defect}. Check the ids, or choose a "
            "smaller defect."
        )
    elif is_alone:
        text = tr("No point ties {name} to the other campaigns. Check the ids.")
    else:
        text = tr("No point ties {name} to the earlier campaigns. Check the ids.")
    name = f"{campaign.name} ({format_epoch(campaign.epoch or 0)})"
    return text.format(name=name, ids=listing(shared), defect=defect)


def _with_dates(text: str, campaigns: Sequence[Campaign]) -> str:
    """With the likely cause, if a table of coordinates gave several campaigns."""
    tables = Counter(campaign.name for campaign in campaigns if not campaign.adjustment)
    table, count = max(tables.items(), key=lambda item: item[1], default=("", 0))
    if count < 2:
        return text
    dates = [format_epoch(each.epoch or 0) for each in campaigns if each.name == table]
    hint = tr(
        "Each date in {table} became a campaign: {dates}. If a campaign took several days, give "
        "all its rows one date."
    )
    return f"{text} {hint.format(table=table, dates=listing(dates))}"


def _align(
    part: Site, shared: np.ndarray, earlier: np.ndarray, size: int, defect: int
) -> tuple[np.ndarray, np.ndarray]:
    """The S-transformation is linear, but free campaigns may be turned by any angle."""
    axes, xyz, turn = AXES[size], part.xyz.copy(), np.eye(3)
    centre, earlier_centre = xyz[shared].mean(axis=0), earlier.mean(axis=0)
    if defect > size:
        plane = part.centred()[1][: 3 if size == 3 and defect > 4 else 2]
        moments = np.nan_to_num(earlier - earlier_centre).T @ np.nan_to_num(xyz[shared] - centre)
        left, _, right = np.linalg.svd(plane @ moments @ plane.T)
        left[:, -1] *= np.linalg.det(left @ right)  # never a mirror
        turn += plane.T @ (left @ right - np.eye(len(plane))) @ plane
    xyz[:, axes] = (xyz - centre)[:, axes] @ turn[np.ix_(axes, axes)].T + earlier_centre[axes]
    return xyz, turn


def _pooled_sigma0(
    campaigns: Sequence[Campaign], a_priori: bool
) -> tuple[float | None, int | None, list[str]]:
    """Sigma0 of all the adjustments, its degrees of freedom, and a warning if they disagree."""
    adjusted = [
        (c.adjustment.vtpv / c.adjustment.dof, c.adjustment.dof, c.name)
        for c in campaigns
        if c.adjustment and c.adjustment.dof
    ]
    dof = sum(own for _, own, _ in adjusted)
    sigma0 = (sum(variance * own for variance, own, _ in adjusted) / max(dof, 1)) ** 0.5
    if a_priori or sigma0 < NOISELESS:
        return None, None, []
    best, worst = min(adjusted), max(adjusted)
    warning = tr(
        "{worst} (σ₀ {high:.2f}) is much noisier than {best} (σ₀ {low:.2f}), but the tests take "
        "them as alike. Check its observations and sigmas."
    )
    unlike = worst[0] > best[0] * f_critical(worst[1], best[1], 0.005)
    return (
        sigma0,
        dof,
        [warning.format(worst=worst[2], high=worst[0] ** 0.5, best=best[2], low=best[0] ** 0.5)]
        * bool(unlike),
    )


def _difference(
    parts: Sequence[_Part], years: float, motions: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """Velocities and their covariance from two campaigns, which needs no inverse."""
    count = len(parts[0].rows)
    velocities = np.zeros(count)
    for part, sign in zip(parts, (-1, 1)):
        velocities[part.rows] += sign * part.offsets / years
    covariance = (parts[0].covariance_among(count) + parts[1].covariance_among(count)) / years**2
    basis = np.linalg.qr(motions.reshape(count, motions.shape[2]))[0]
    inner = STransformation(basis, basis.T)
    covariance = inner.cofactors(covariance)
    # Refuses a matrix on which the tests would fail later.
    positive_root(covariance + (np.trace(covariance) / count or 1.0) * basis @ basis.T)
    return inner.values(velocities), covariance


def _series(
    parts: Sequence[_Part],
    weights: Sequence[np.ndarray],
    times: np.ndarray,
    motions: np.ndarray,
    seen: np.ndarray,
) -> Series:
    count, size, _ = motions.shape
    offsets, diagonals = np.zeros((2, len(parts), count * size))
    for number, (part, matrix) in enumerate(zip(parts, weights)):
        offsets[number, part.rows], diagonals[number, part.rows] = part.offsets, matrix.diagonal()
    covariances = [part.covariance_among(count * size) for part in parts]
    own = diagonals.reshape(-1, count, size).mean(axis=2)
    # A point that its campaign's datum needs has no weight there, but it has a position.
    own = np.maximum(own, 1e-4 * own[seen].mean()) * seen
    return Series(times, offsets.reshape(-1, count, size), covariances, own, motions)


def _regression(
    parts: Sequence[_Part], weights: Sequence[np.ndarray], times: np.ndarray, motions: np.ndarray
) -> tuple[np.ndarray, np.ndarray, float]:
    """Velocities, their covariance and the misfit, from the campaigns and their weight matrices."""
    count = motions.shape[0] * motions.shape[1]
    moments, sums = np.zeros((3, count, count)), np.zeros((2, count))
    for part, matrix, time in zip(parts, weights, times):
        for power in range(3):
            moments[power][np.ix_(part.rows, part.rows)] += time**power * matrix
        sums[:, part.rows] += np.outer([1, time], matrix @ part.offsets)
    start = weight_matrix(moments[0], motions)
    carried = moments[1] @ start
    covariance = weight_matrix(moments[2] - carried @ moments[1], motions)
    velocities = covariance @ (sums[1] - carried @ sums[0])
    origin, misfit = start @ (sums[0] - moments[1] @ velocities), 0.0
    for part, matrix, time in zip(parts, weights, times):
        residuals = (origin + time * velocities)[part.rows] - part.offsets
        misfit += residuals @ matrix @ residuals
    return velocities, covariance, misfit
