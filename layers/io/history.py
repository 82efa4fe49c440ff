"""The line in a result's metadata that says how it was made."""

from __future__ import annotations

from datetime import datetime, timezone

from ...core.base.resources import version


def history_line(sentences: list[str]) -> str:
    today = datetime.now(timezone.utc).date().isoformat()
    return " ".join([f"{today} Datum Workbench {version()}:", *sentences])
