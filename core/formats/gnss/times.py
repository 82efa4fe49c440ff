"""The times of a series as decimal years.

GPS time is taken as UTC: in the seconds between them, no plate moves a micrometre.
"""

from __future__ import annotations

import re
from datetime import datetime, timedelta
from functools import lru_cache

from ...base.epochs import year_of_day
from .records import number

_GPS_WEEK_0 = datetime(1980, 1, 6)


def year_of_time(date: str, time: str, hours_ahead: float = 0.0) -> float:
    """From year-month-day and h:m:s, on a clock that is so far ahead of UTC."""
    hours, minutes, seconds = map(number, time.split(":"))
    if not (0 <= hours <= 24 and 0 <= minutes < 60 and 0 <= seconds < 61):
        raise ValueError(time)
    return year_of_day(*_year_and_day(date), (hours - hours_ahead) * 3600 + minutes * 60 + seconds)


def time_of_week(week: str, seconds: str) -> tuple[str, str]:
    """The date and the time of day, from a GPS week and its seconds."""
    if not 0 <= number(seconds) <= 604_800:
        raise ValueError(seconds)
    return date_and_time(_GPS_WEEK_0 + timedelta(weeks=int(week), seconds=number(seconds)))


def date_and_time(moment: datetime) -> tuple[str, str]:
    date, _, time = moment.isoformat(timespec="milliseconds").partition("T")
    return date, time


@lru_cache(maxsize=64)
def _year_and_day(date: str) -> tuple[int, int]:
    year, month, day = map(int, re.split("[-/]", date))
    return year, datetime(year, month, day).timetuple().tm_yday
