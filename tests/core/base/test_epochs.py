"""Epochs, as years and as dates."""

import datetime

import pytest

from datum_workbench.core import DatumError, decimal_year


@pytest.mark.parametrize(
    ("value", "year"),
    [
        ("2026,5", 2026.5),
        ("2026-07-02T12:00", 2026.5),
        ("2026-07-02 14:00+02:00", 2026.5),
        (datetime.date(2024, 7, 2), 2024.5),
        ("31/12/2025", 2025 + 364 / 365),
        ("12/31/2025", 2025 + 364 / 365),
    ],
)
def test_epochs(value, year):
    assert decimal_year(value) == pytest.approx(year, abs=1e-9)


@pytest.mark.parametrize(
    ("value", "words"),
    [
        (20265, "20265 is not between"),
        ("nan", "not between"),
        (26.5, "not between"),
        (None, "missing"),
        ("01/02/2024", "either way round"),
        ("2026-02-30", "neither"),
        ("soon", "neither"),
    ],
)
def test_bad_epochs(value, words):
    with pytest.raises(DatumError, match=words):
        decimal_year(value)


@pytest.mark.parametrize(
    ("text", "year"),
    [("22:183:43200", 2022.5), ("2024:184:00000", 2024.5), ("97:001:00000", 1997.0)],
)
def test_year_day_and_second(text, year):
    assert decimal_year(text) == year


@pytest.mark.parametrize("text", ["00:000:00000", "23:366:00000", "23:001:90000", "23:10:15"])
def test_a_day_or_second_that_does_not_exist_is_refused(text):
    with pytest.raises(DatumError, match="neither a year nor a date"):
        decimal_year(text)
