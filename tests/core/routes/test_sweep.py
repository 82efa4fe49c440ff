"""A part of scripts/sweep_routes.py."""

from collections import Counter

from sweep_routes import AGREES, sweep


def test_random_pairs_of_crss_agree_with_proj():
    outcomes = list(sweep(60, seed=7))
    assert [outcome for outcome in outcomes if outcome.is_fault] == []
    assert Counter(outcome.verdict for outcome in outcomes)[AGREES] >= 60
