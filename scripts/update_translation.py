"""Bring the Spanish translation up to date with the source, and compile it.

Run it with ``make translation``, fill in what it lists (in Qt Linguist or any editor), and run it
again. It reads the source with ``ast``, since pylupdate would give each class its own context.
"""

from __future__ import annotations

import ast
import shutil
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple
from xml.etree import ElementTree

ROOT = Path(__file__).resolve().parent.parent
SHIPPED_CODE = ("*.py", *(f"{f}/**/*.py" for f in ("algorithms", "cli", "core", "layers", "ui")))
TS = Path("i18n", "datum_workbench_es.ts")
CONTEXT = "DatumWorkbench"
HEAD = '<?xml version="1.0" encoding="utf-8"?>\n<!DOCTYPE TS>\n'


class Translation(NamedTuple):
    text: str = ""
    finished: bool = False


def literals_in(path: Path) -> Iterator[str]:
    """What a file passes to ``tr``, from top to bottom."""
    calls = [
        node
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"), str(path)))
        if isinstance(node, ast.Call) and isinstance(node.func, ast.Name) and node.func.id == "tr"
    ]
    for call in sorted(calls, key=lambda call: (call.lineno, call.col_offset)):
        first = call.args[0] if call.args else None
        if not (isinstance(first, ast.Constant) and isinstance(first.value, str)):
            raise SystemExit(f"{path}:{call.lineno}: only a literal in tr() can be translated.")
        yield first.value


def source_texts(root: Path = ROOT) -> list[str]:
    """Each text once, in the order of the source, so that related texts stay together."""
    paths = sorted(path for pattern in SHIPPED_CODE for path in root.glob(pattern))
    return list(dict.fromkeys(text for path in paths for text in literals_in(path)))


def read_ts(path: Path) -> dict[str, Translation]:
    messages = {}
    for message in ElementTree.parse(path).iter("message"):
        text = message.findtext("translation", "")
        finished = bool(text) and message.find("translation[@type]") is None
        messages[message.findtext("source", "")] = Translation(text, finished)
    return messages


def write_ts(path: Path, messages: dict[str, Translation]) -> None:
    document = ElementTree.Element("TS", version="2.1", language="es", sourcelanguage="en")
    context = ElementTree.SubElement(document, "context")
    ElementTree.SubElement(context, "name").text = CONTEXT
    for source, translation in messages.items():
        message = ElementTree.SubElement(context, "message")
        ElementTree.SubElement(message, "source").text = source
        state = {} if translation.finished else {"type": "unfinished"}
        ElementTree.SubElement(message, "translation", state).text = translation.text
    ElementTree.indent(document)
    xml = ElementTree.tostring(document, encoding="unicode")
    path.write_bytes(f"{HEAD}{xml}\n".encode())


def update_ts(root: Path = ROOT) -> dict[str, Translation]:
    """Keep the translations still in use, drop the others, and add new texts as unfinished."""
    path = root / TS
    known = read_ts(path) if path.exists() else {}
    messages = {text: known.get(text, Translation()) for text in source_texts(root)}
    write_ts(path, messages)
    return messages


def compile_ts(path: Path) -> None:
    lrelease = shutil.which("lrelease") or shutil.which("lrelease-qt5")
    if lrelease is None:
        raise SystemExit(
            f"{path.name} is up to date, but not compiled: lrelease is missing. "
            "On Debian and Ubuntu it is in the package qttools5-dev-tools."
        )
    compiled = path.with_suffix(".qm")
    command = [lrelease, "-silent", "-nounfinished", str(path), "-qm", str(compiled)]
    if subprocess.run(command, check=False).returncode:
        raise SystemExit(
            f"lrelease could not compile {path.name}. "
            "If it found no Qt installation, install the package qttools5-dev-tools."
        )


def main(root: Path = ROOT) -> None:
    messages = update_ts(root)
    unfinished = [source for source, translation in messages.items() if not translation.finished]
    for source in unfinished:
        sys.stdout.write(f"unfinished: {source!r}\n")
    sys.stdout.write(f"{TS}: {len(messages)} texts, {len(unfinished)} unfinished\n")
    compile_ts(root / TS)


if __name__ == "__main__":
    main()
