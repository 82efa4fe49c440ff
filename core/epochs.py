"""Epochs as people give them: decimal years and dates."""

from __future__ import annotations

import calendar
import re
from datetime import date, datetime, timedelta, timezone
from typing import Any

import numpy as np

from .errors import DatumError, PointError
from .i18n import tr

EARLIEST, LATEST = 1950, 2100

_YEAR_FIRST = re.compile(
    r"(\d{4})[-/.](\d\d?)[-/.](\d\d?)"
    r"(?:[T ](\d\d?):(\d\d)(?::(\d\d(?:\.\d+)?))? ?(?:Z|UTC|([+-])(\d\d):?(\d\d)?)?)?"
)
_YEAR_LAST = re.compile(r"(\d\d?)[-/.](\d\d?)[-/.](\d{4})")


def decimal_year(value: Any) -> float:
    """An epoch from a number, a date or their text. A date is taken at 00:00 UTC.

    >>> decimal_year("2026-07-02T12:00")
    2026.5
    """
    if value is None or str(value).strip() == "":
        raise DatumError(
            tr(
                "The epoch is missing. Give the time at which the coordinates were measured, "
                "as a decimal year (2026.5) or a date (2026-07-02)."
            )
        )
    if isinstance(value, date):
        year = _year_of(value)
    else:
        text = str(value).strip()
        try:
            year = float(text.replace(",", "."))
        except ValueError:
            year = _year_of(_parse_date(text))
    if not EARLIEST <= year <= LATEST:
        raise DatumError(
            tr(
                "The epoch {value} is not between {earliest} and {latest}. Write a decimal year "
                "(2026.5) or a date (2026-07-02)."
            ).format(value=value, earliest=EARLIEST, latest=LATEST)
        )
    return year


def decimal_years(values: Any) -> np.ndarray:
    """``decimal_year`` for each of many values, as a flat array."""
    array = np.asarray(values)
    if array.dtype.kind in "fiu" and ((array >= EARLIEST) & (array <= LATEST)).all():
        return array.astype(float).ravel()
    years = np.empty(array.size)
    for index, value in enumerate(array.ravel()):
        try:
            years[index] = decimal_year(value)
        except DatumError as error:
            raise PointError([index], str(error)) from None
    return years


def date_of(year: float) -> datetime:
    """The moment, in UTC, of a decimal year."""
    whole = int(year)
    return datetime(whole, 1, 1) + (year - whole) * timedelta(days=365 + calendar.isleap(whole))


def same_epoch(first: Any, second: Any) -> bool:
    """Within nine hours, in which no plate moves 0.1 mm. An unknown epoch equals none."""
    return first is not None and second is not None and bool(np.all(np.abs(first - second) < 1e-3))


def format_epoch(year: float) -> str:
    """A decimal year for people: 2026.5, 2010.0, 2026.38082."""
    return str(round(float(year), 5))


def _year_of(moment: date) -> float:
    if not isinstance(moment, datetime):
        moment = datetime(moment.year, moment.month, moment.day)
    elif moment.tzinfo:
        moment = moment.astimezone(timezone.utc).replace(tzinfo=None)
    length = timedelta(days=365 + calendar.isleap(moment.year))
    return moment.year + (moment - datetime(moment.year, 1, 1)) / length


def _parse_date(text: str) -> datetime:
    if match := _YEAR_LAST.fullmatch(text):
        first, second, year = map(int, match.groups())
        if first != second and max(first, second) <= 12:
            raise DatumError(
                tr(
                    "In the date {text}, day and month could be either way round. "
                    "Write it as year-month-day, such as 2026-07-02."
                ).format(text=text)
            )
        match = _YEAR_FIRST.fullmatch(f"{year}-{min(first, second)}-{max(first, second)}")
    else:
        match = _YEAR_FIRST.fullmatch(text)
    unreadable = DatumError(
        tr(
            "The epoch '{text}' is neither a year nor a date. Write a decimal year (2026.5) or "
            "a date (2026-07-02)."
        ).format(text=text)
    )
    if not match:
        raise unreadable
    year, month, day, hour, minute = (int(part or 0) for part in match.groups()[:5])
    seconds, sign, zone_hours, zone_minutes = match.groups()[5:]
    zone = timedelta(hours=int(zone_hours or 0), minutes=int(zone_minutes or 0))
    try:
        local = datetime(year, month, day, hour, minute) + timedelta(seconds=float(seconds or 0))
        return local + zone if sign == "-" else local - zone
    except (ValueError, OverflowError):
        raise unreadable from None
