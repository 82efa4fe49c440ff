"""Messages name settings by their flags. Other fronts put their own names in their place."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager

from ..base.errors import DatumError

_VALUE = r'(?:"[^"]+"|[^\s)]*[^\s).,;])'
# Several items of --via go into one text, which keeps the flags between them.
_FLAG = re.compile(rf"(?<![\w-])--([a-z]+(?:-[a-z]+)*)(?: ({_VALUE}(?: --via {_VALUE})*))?")
_COLUMNS = re.compile(r'--columns (?:"([^"]+)"|([\w=,]*\w)(?![\w=,]))')


def renamed_flags(text: str, names: Mapping[str, str]) -> str:
    """
    >>> renamed_flags("Say which (--columns x=E), or (--sheet).", {"columns": "Columns"})
    'Say which (Columns “x=E”), or (--sheet).'
    """

    def renamed(found: re.Match[str]) -> str:
        flag, value = found[1], (found[2] or "").replace('"', "")
        if flag not in names:
            return found[0]
        return f"{names[flag]} “{value}”" if value else names[flag]

    return _FLAG.sub(renamed, text)


@contextmanager
def naming_settings(names: Mapping[str, str]) -> Iterator[None]:
    try:
        yield
    except DatumError as error:
        raise DatumError(renamed_flags(str(error), names)) from None


def offered_columns(text: str) -> list[str]:
    """The whole values for the columns that a message proposes.

    >>> offered_columns('Say which: --columns x=E,y=N  or  --columns "x=E 2,y=N 2"')
    ['x=E,y=N', 'x=E 2,y=N 2']
    """
    found = (quoted or bare for quoted, bare in _COLUMNS.findall(text))
    return [value for value in dict.fromkeys(found) if "=NAME" not in value]
