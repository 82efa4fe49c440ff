"""Words as a line that the system's shell takes for just those words."""

from __future__ import annotations

import os
import re
import shlex
from collections.abc import Iterable


def command_line(words: Iterable[str], for_cmd: bool = os.name == "nt") -> str:
    r"""
    >>> print(command_line(["run", r"INPUT=C:\a.gpkg|layername=b"], for_cmd=True))
    run "INPUT=C:\a.gpkg|layername=b"
    """
    return " ".join(map(_for_cmd, words)) if for_cmd else shlex.join(words)


def _for_cmd(word: str) -> str:
    """Windows' cmd takes | & < > ^ for its own outside quotes, and % also inside. A quote is
    doubled, since cmd does not know the backslash and would leave the quoted part."""
    if re.fullmatch(r"[\w:./\\=+-]+", word):
        return word
    # Backslashes count double before a quote, also before those that shield a per cent sign.
    text = re.sub(r'(\\+)(?=["%]|$)', r"\1\1", " ".join(word.splitlines())).replace('"', '""')
    return '"{}"'.format(re.sub("%+", lambda found: f'"{"^%" * len(found[0])}"', text))
