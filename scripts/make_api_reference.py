"""Writes docs/api.md from the docstrings of the names in ``datum_workbench.core.__all__``.

A docstring has a summary, then any of the sections Args, Attributes, Methods, Returns and Example.
Args and Attributes hold entries of ``name: text``. Methods lists a class's supported methods,
parted by commas.
"""

from __future__ import annotations

import inspect
import re
import textwrap
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from datum_workbench import core

PAGE = Path(__file__).resolve().parents[1] / "docs" / "api.md"

# A name goes by the longest of these that its module starts with. Functions precede classes.
GROUPS = {
    "Transforming": ("steps",),
    "Routes": ("routes.planner", "routes.route"),
    "Frames, epochs and velocities": ("frames", "base.epochs", "velocities"),
    "Station files": ("frames.stations", "formats.stations"),
    "Control points": ("fitting.control", "fitting.preparation", "formats"),
    "Fitting": ("fitting.procedure", "fitting.fit", "fitting.comparison", "fitting"),
    "Checking": ("fitting.check", "fitting.assessment", "fitting.validation"),
    "Exchanging": ("routes", "exchange"),
    "Adjusting networks": ("network.tables", "network.adjustment", "network"),
    "Comparing campaigns": (
        "network.campaign",
        "network.comparison",
        "network.velocities",
        "network.field",
    ),
    "Strain": ("network.strain",),
    "Designing networks": ("network.design", "network.movement"),
    "Derivations": ("frames.derivations", "velocities.plate_fit"),
    "Reports": ("reports",),
    "Tests and errors": ("stats", "base"),
}

INTRODUCTION = """\
# API reference

Import every name from `datum_workbench.core`. None needs QGIS. [Scripting](scripting.md) has a
short introduction, the command line and Processing.

- **What is supported** is what this page lists: the names in `__all__` and, of each class, the
  attributes and methods under it. Anything else may change. Call a class yourself only where it
  is shown with arguments, which are then its attributes too.
- **A CRS** is anything that `pyproj.CRS` takes, or UTM on a frame, as in
  `"ITRF2008 / UTM 17S"`. x is always the easting or longitude.
- **A file** is a text or a path. [Formats](formats.md) describes the tables.
- **Arrays** are numpy's, with their shapes in brackets: (n, 3) is n rows of three.
- **Bad input** raises [`DatumError`](#datumerror).
- **Each example** runs by itself. Some write small files in the current folder, and those that
  keep a frame or a transformation write in the [user folder](formats.md#the-user-folder).

`make api` writes this page from the docstrings, so change those.
"""

_SECTION = re.compile(r"(?m)^(Args|Attributes|Methods|Returns|Example):\n")


@dataclass(frozen=True)
class Entry:
    """A supported function, class or method, and the parts of its docstring."""

    name: str
    target: Any
    summary: str
    sections: dict[str, str]

    @classmethod
    def of(cls, name: str, target: Any) -> Entry:
        summary, *parts = _SECTION.split(inspect.cleandoc(target.__doc__ or ""))
        bodies = (textwrap.dedent(body).strip() for body in parts[1::2])
        return cls(name, target, summary.strip(), dict(zip(parts[::2], bodies)))

    def items(self, section: str) -> dict[str, str]:
        """The text for each name in Args or Attributes."""
        parts = re.split(r"(?m)^(\w+): ", self.sections.get(section, ""))
        return dict(zip(parts[1::2], parts[2::2]))

    @property
    def methods(self) -> list[Entry]:
        names = re.findall(r"\w+", self.sections.get("Methods", ""))
        return [Entry.of(f"{self.name}.{name}", getattr(self.target, name)) for name in names]

    @property
    def parameters(self) -> list[inspect.Parameter] | None:
        """Those of a call, or None for a class that users do not call."""
        if inspect.isclass(self.target) and "Args" not in self.sections:
            return None
        found = inspect.signature(self.target).parameters.values()
        return [parameter for parameter in found if parameter.name != "self"]


def entries() -> list[Entry]:
    """The names in ``__all__``, each class followed by its supported methods."""
    named = (Entry.of(name, getattr(core, name)) for name in core.__all__)
    return [each for entry in named for each in (entry, *entry.methods)]


def reference() -> str:
    """The text of the page."""
    groups: dict[str, list[Entry]] = {title: [] for title in GROUPS}
    named = [entry for entry in entries() if "." not in entry.name]
    for entry in sorted(named, key=lambda entry: (inspect.isclass(entry.target), _place(entry))):
        groups[_place(entry)[0]].append(entry)
    known = {entry.name for entry in entries()}
    parts = [INTRODUCTION, "| Task | Names |", "| --- | --- |"]
    for title, members in groups.items():
        links = ", ".join(_link(entry.name) for entry in members)
        parts.append(f"| [{title}](#{anchor(title)}) | {links} |")
    for title, members in groups.items():
        parts.append(f"\n## {title}")
        for entry in members:
            parts += [f"\n{_markdown(each, known)}" for each in (entry, *entry.methods)]
    return "\n".join(parts) + "\n"


def anchor(heading: str) -> str:
    return re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-")


def _place(entry: Entry) -> tuple[str, int]:
    module = entry.target.__module__.removeprefix(f"{core.__name__}.")
    matches = [
        (len(start), title, position)
        for title, starts in GROUPS.items()
        for position, start in enumerate(starts)
        if module.startswith(start)
    ]
    if not matches:
        raise LookupError(f"{entry.name} has no group. Add '{module}' to GROUPS in {__file__}.")
    return max(matches)[1:]


def _link(name: str, label: str = "") -> str:
    return f"[`{label or name}`](#{anchor(name)})"


def _markdown(entry: Entry, known: set[str]) -> str:
    def prose(text: str, lead: str = "") -> str:
        linked = re.sub(
            r"``(.+?)``",
            lambda code: _link(code[1]) if code[1] in known - {entry.name} else f"`{code[1]}`",
            " ".join(text.split()),
        )
        return textwrap.fill(
            lead + linked,
            100,
            subsequent_indent="  " if lead.startswith("-") else "",
            break_long_words=False,
            break_on_hyphens=False,
        )

    # Qt shows a heading in backticks as ordinary text.
    blocks = [f"{'####' if '.' in entry.name else '###'} {entry.name}"]
    if entry.parameters is not None:
        blocks.append(f"```python\n{_signature(entry, entry.parameters)}\n```")
    blocks += map(prose, entry.summary.split("\n\n"))
    for section, label in (("Args", "Arguments"), ("Attributes", "Attributes")):
        if items := entry.items(section):
            lines = (prose(text, f"- **{name}**: ") for name, text in items.items())
            blocks += [f"**{label}**", "\n".join(lines)]
    if entry.methods:
        links = ", ".join(_link(each.name, each.target.__name__) for each in entry.methods)
        blocks.append(prose(links, "**Methods:** "))
    if "Returns" in entry.sections:
        types = re.findall(r"\w+", inspect.signature(entry.target).return_annotation)
        links = "".join(f" {_link(name)}" for name in types if name in known)
        lead = f"**Returns**{links}: " if links else "**Returns:** "
        blocks.append(prose(entry.sections["Returns"], lead))
    blocks.append(f"```pycon\n{entry.sections.get('Example', '')}\n```")
    return "\n\n".join(blocks)


def _signature(entry: Entry, parameters: list[inspect.Parameter]) -> str:
    """The call with its defaults. The arguments' texts say more than their annotations would."""
    bare = [parameter.replace(annotation=inspect.Parameter.empty) for parameter in parameters]
    arguments = str(inspect.Signature(bare))[1:-1].replace("'", '"')
    if len(entry.name) + len(arguments) <= 86:
        return f"{entry.name}({arguments})"
    return f"{entry.name}(\n{textwrap.indent(textwrap.fill(arguments, 84), '    ')}\n)"


if __name__ == "__main__":
    PAGE.write_bytes(reference().encode())
