"""Messages name settings by their flags. Other fronts put their own names in their place."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager

from ..base.errors import DatumError

_FLAG = re.compile(r"(?<![\w-])--([a-z]+(?:-[a-z]+)*)( (?=\S))?")
_COLUMNS = re.compile(r'--columns (?:"([^"]+)"|([\w=,]*\w)(?![\w=,]))')


def renamed_flags(text: str, names: Mapping[str, str]) -> str:
    """
    >>> renamed_flags("Say which (--columns x=E), or (--sheet).", {"columns": "Columns"})
    'Say which (Columns: x=E), or (--sheet).'
    """
    return _FLAG.sub(
        lambda flag: names[flag[1]] + ": " * bool(flag[2]) if flag[1] in names else flag[0], text
    )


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
