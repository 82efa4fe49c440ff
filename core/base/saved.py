"""The envelope of every JSON file that is saved: a format's name and its version."""

from __future__ import annotations

import json
from collections.abc import Callable
from dataclasses import dataclass
from os import PathLike
from typing import Any, TypeVar

from .errors import DatumError
from .files import read_bytes, write_text
from .i18n import tr

Loaded = TypeVar("Loaded")


@dataclass(frozen=True)
class SavedFormat:
    name: str
    version: int

    def dumps(self, content: dict[str, Any], compact: bool = False) -> str:
        document = {"format": self.name, "version": self.version, **content}
        return (
            json.dumps(document, indent=None if compact else 1, ensure_ascii=False, allow_nan=False)
            + "\n"
        )

    def write(self, path: str | PathLike[str], content: dict[str, Any]) -> None:
        write_text(path, self.dumps(content))

    def read(self, path: str | PathLike[str], build: Callable[[dict[str, Any]], Loaded]) -> Loaded:
        return self.loads(read_bytes(path), str(path), build)

    def loads(
        self, text: str | bytes, origin: str, build: Callable[[dict[str, Any]], Loaded]
    ) -> Loaded:
        """What ``build`` makes of the document. Whatever it trips over counts as damage."""
        try:
            document = json.loads(
                text, parse_constant=int
            )  # NaN is never saved, and int refuses it
        except (ValueError, RecursionError):
            document = None
        if not isinstance(document, dict) or document.get("format") != self.name:
            raise DatumError(
                tr(
                    "{path} is not a whole {format} file. Choose a JSON file that Datum "
                    "Workbench saved."
                ).format(path=origin, format=self.name)
            )
        try:
            if document["version"] > self.version:
                raise DatumError(
                    tr(
                        "{path} is {format} version {version}, and this Datum Workbench reads up "
                        "to version {known}. Update it."
                    ).format(
                        path=origin,
                        format=self.name,
                        version=document["version"],
                        known=self.version,
                    )
                )
            return build(document)
        except DatumError:
            raise
        except (LookupError, TypeError, ValueError, AttributeError, ArithmeticError) as error:
            raise DatumError(
                tr("{path} is damaged ({reason}). Save it again from its source.").format(
                    path=origin, reason=f"{type(error).__name__}: {error}"
                )
            ) from None
