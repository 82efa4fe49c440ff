"""What a format could not hold as it was, counted, and said in sentences."""

from __future__ import annotations

from collections import Counter, defaultdict
from dataclasses import dataclass, field
from enum import Enum, auto

from pyproj import CRS

from ....core.base.epochs import format_epoch
from ....core.base.errors import listing
from ....core.base.i18n import tr


class Change(Enum):
    SEGMENTS = auto()
    MEASURES = auto()
    PARTS = auto()
    DIMENSIONS = auto()
    EMPTIED = auto()
    AS_TEXT = auto()
    AS_JSON = auto()
    AS_NUMBER = auto()
    AS_MIDNIGHT = auto()
    CUT = auto()
    IN_UTC = auto()
    ALTERED = auto()
    RENAMED = auto()
    RULES = auto()
    IDS = auto()
    IDS_AS_FIELD = auto()


def _sentences() -> dict[Change, str]:
    return {
        Change.SEGMENTS: tr("Curves become segments, within 1 mm. Features: {count}."),
        Change.MEASURES: tr("M values are left out. Features: {count}."),
        Change.PARTS: tr("Collections and triangles become plain geometries. Features: {count}."),
        Change.DIMENSIONS: tr("Features with no Z or M get 0, as the others have one: {count}."),
        Change.EMPTIED: tr("Empty geometries become NULL. Features: {count}."),
        Change.AS_TEXT: tr("These fields become text: {names}."),
        Change.AS_JSON: tr("These lists become JSON text: {names}."),
        Change.AS_NUMBER: tr("These fields become floating point: {names}."),
        Change.AS_MIDNIGHT: tr("These dates become times, at midnight: {names}."),
        Change.CUT: tr("Texts are cut at 254 bytes: {names}."),
        Change.IN_UTC: tr("Times are kept in UTC, without their own zone: {names}."),
        Change.ALTERED: tr("Some values are not stored as they were: {names}."),
        Change.RENAMED: tr("Fields with a new name: {count} ({names})."),
        Change.RULES: tr("Rules that are not kept: {count} ({names})."),
        Change.IDS: tr("The feature ids are not kept. Features: {count}."),
        Change.IDS_AS_FIELD: tr("The feature ids go into a new field: {names}."),
    }


@dataclass
class Changes:
    counts: defaultdict[Change, Counter[str]] = field(default_factory=lambda: defaultdict(Counter))
    examples: dict[str, str] = field(default_factory=dict)
    remarks: list[str] = field(default_factory=list)

    def add(self, change: Change, count: int = 1, name: str = "") -> None:
        """A field's change counts also with no values, since its type is another."""
        if count or (
            name
            and change in (Change.AS_TEXT, Change.AS_JSON, Change.AS_NUMBER, Change.AS_MIDNIGHT)
        ):
            self.counts[change][name] += count

    def altered(self, name: str, count: int, before: object, after: object) -> None:
        self.add(Change.ALTERED, count, name)
        self.examples.setdefault(name, f"{_shown(before)} → {_shown(after)}")

    def warnings(self, output: str) -> list[str]:
        sentences = [
            text.format(count=sum(counts.values()), names=self._names(change, counts))
            for change, text in _sentences().items()
            if (counts := self.counts.get(change))
        ]
        return [f"{output}: {sentence}" for sentence in (*self.remarks, *sentences)]

    def _names(self, change: Change, counts: Counter[str]) -> str:
        if change in (Change.RENAMED, Change.RULES):
            return listing(list(counts), 100)
        text = (
            tr("{name} (values: {count}, such as {example})")
            if change is Change.ALTERED
            else tr("{name} (values: {count})")
        )
        parts = [
            text.format(name=name, count=count, example=self.examples.get(name))
            for name, count in counts.items()
        ]
        return listing(parts, 100)


def _shown(value: object) -> str:
    text = "NULL" if value is None else repr(value)
    return text if len(text) <= 40 else f"{text[:39]}…"


def heights_remark(crs: CRS) -> str:
    text = tr("The CRS's vertical part is not stored. The heights are {heights}.")
    return text.format(heights=crs.sub_crs_list[1].name)


def epoch_remark(epoch: float) -> str:
    return tr("The coordinate epoch, {epoch}, is not stored.").format(epoch=format_epoch(epoch))
