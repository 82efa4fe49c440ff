"""The interface as plain data: Python's names, the command line and Processing.

The same functions describe a release, for data/released, and today's code, for the tests. To
record a release, make its checkout the one that is imported as datum_workbench, and run:

    python tests/released_support.py tests/data/released/VERSION
"""

import argparse
import contextlib
import dataclasses
import inspect
import io
import json
import os
import re
import shlex
import sys
import tempfile
from pathlib import Path

import numpy as np
from epoch_support import SSC
from support import ECUADOR, ROOT, SAMPLES

from datum_workbench import cli, core

RECORDS = sorted((ROOT / "tests/data/released").glob("*/"))
REQUIRED = "<required>"
FILES = {
    "stations.ssc": SSC,
    "station.csv": "id,x,y,z\nA,4027893.6719,307045.9064,4919475.1704\n",
    "wells.csv": "id,x,y\nW1,780000,9950000\n",
    "plan.csv": "id,x,y,role,block\nA,0,0,datum,I\nB,900,0,datum,I\nC,0,800,datum,I\n"
    "D,900,800,datum,I\nE,1500,100,new,II\nF,1600,700,new,II\nG,2100,0,new,II\nH,2200,900,new,II\n",
    "speeds.csv": "id,e,n,ve,vn,sve,svn,block\nA,0,0,0,0,.001,.001,I\nB,9000,0,.002,0,.001,.001,I\n"
    "C,0,8000,0,.001,.001,.001,I\nD,9000,8000,.003,.002,.001,.001,I\n",
}
_POINTS = "points.csv --src-crs EPSG:24877 --dst-crs EPSG:32717"
# In order, since some read what others wrote. Each is run with --json.
RUNS = {
    "transform": "transform station.csv --from ITRF2014 --to ETRF2000 --epoch 2026.5",
    "fit": f"fit {_POINTS} --model helmert2d --check 0.3 -o fit.json",
    "fit with sigmas": "fit weighted.csv --model affine2d --distortion collocation",
    "fit in space": f"fit {_POINTS} --model helmert3d --horizontal",
    "fit, compared": "fit weighted.csv --model compare",
    "check": f"check {_POINTS} --with fit.json",
    "check, ranked": "check points.csv --src-crs EPSG:24877 --dst-crs 'ITRF2008 / UTM 17S'",
    "apply": "apply fit.json wells.csv",
    "export": "export fit.json --format proj",
    "export of a grid": "export fit.json --format ntv2 -o fit.gsb",
    **{
        f"adjust {year}": f"adjust plan.csv --baselines {year}.csv --epoch {year} -o {year}.json"
        for year in (2020, 2022, 2025)
    },
    "compare": "compare 2020.json 2022.json 2025.json --datum I",
    "strain": "strain speeds.csv --triangles",
    "design": "design blocks.csv --baselines all --baselines-sigma 3mm --movement 'II: vn=0.002'",
}


def recorded(part):
    """That part of every release's record, joined by (release, name)."""
    return {
        (folder.name, name): entry
        for folder in RECORDS
        for name, entry in json.loads((folder / f"{part}.json").read_text("utf-8")).items()
    }


def as_json(value):
    return json.loads(json.dumps(value))


def write_inputs():
    """Synthetic files for the runs, in the working folder."""
    random = np.random.RandomState(1)
    files = FILES | {
        "points.csv": ECUADOR.read_text(),
        "blocks.csv": (SAMPLES / "synthetic_two_blocks.csv").read_text(),
        "weighted.csv": "id,src_x,src_y,dst_x,dst_y,sigma\n",
    }
    for number, (x, y) in enumerate(random.uniform(5e5, 6e5, (15, 2))):
        east, north = random.normal([1.00002 * x - 3e-5 * y, 1.00002 * y + 3e-5 * x], 0.01)
        files["weighted.csv"] += f"P{number},{x},{y},{east},{north},0.01\n"
    marks = [line.split(",") for line in FILES["plan.csv"].split()[1:]]
    for year in (2020, 2022, 2025):
        files[f"{year}.csv"] = "from,to,dx,dy,sigma\n"
        for place, start in enumerate(marks):
            for end in marks[:place]:
                dx, dy = random.normal(
                    np.array(end[1:3], float) - np.array(start[1:3], float), 0.002
                )
                files[f"{year}.csv"] += f"{start[0]},{end[0]},{dx},{dy},0.002\n"
    for name, text in files.items():
        Path(name).write_text(text)


def key_paths(value, path=""):
    """Such as points[].residual, for every key at any depth."""
    if isinstance(value, dict):
        for key, inner in value.items():
            yield (named := f"{path}.{key}" if path else key)
            yield from key_paths(inner, named)
    elif isinstance(value, list):
        for inner in value:
            yield from key_paths(inner, f"{path}[]")


def json_keys():
    """Run after ``write_inputs``."""
    keys = {}
    for name, line in RUNS.items():
        with contextlib.redirect_stdout(io.StringIO()) as printed:
            assert cli.main([*shlex.split(line), "--json"]) == 0, line
        keys[name] = sorted(set(key_paths(json.loads(printed.getvalue()))))
    return keys


def results():
    """One of each thing that the public names give, by how a script reaches it.

    Run after ``json_keys``, which saves the campaigns.
    """
    points = core.read_control_points(
        "points.csv", source_crs=24877, target_crs="ITRF2008 / UTM 17S"
    )
    fit = core.fit_transformation(points, check=0.3)
    network = core.read_network("plan.csv", baselines="2020.csv")
    campaigns = [core.read_campaigns(f"{year}.json")[0] for year in (2020, 2022)]
    field = core.read_velocities("speeds.csv")
    strain = core.analyse_strain(field)
    return {
        "read_control_points()": points,
        "fit_transformation()": fit,
        "fit_transformation().check": fit.check,
        "fit_transformation().transformer": fit.transformer,
        "compare_models()": core.compare_models(core.read_control_points("weighted.csv")),
        "check_transformation()": core.check_transformation(points, fit.transformer),
        "rank_operations()": core.rank_operations(points),
        "export_transformation()": core.export_transformation(fit.transformer, "proj"),
        "read_stations()": core.read_stations("stations.ssc"),
        "velocity_model()": core.velocity_model("ITRF2020-PMM:SOAM"),
        "estimate_plate_rotation()": core.estimate_plate_rotation(
            [-4, 10, 25], [40, 50, 60], [0.0193, 0.0188, 0.0199], [0.0164, 0.0156, 0.0134]
        ),
        "read_network()": network,
        "adjust_network()": core.adjust_network(network),
        "read_campaigns()[0]": campaigns[0],
        "compare_campaigns()": core.compare_campaigns(campaigns),
        "read_velocities()": field,
        "analyse_strain()": strain,
        "analyse_strain().whole": strain.whole,
        "design_network()": core.design_network(
            network, core.postulated_velocities(network, movement="II: vn=0.002")
        ),
    }


def default_text(value):
    if value is inspect.Parameter.empty:
        return REQUIRED
    # A settings object as a default may gain fields.
    if dataclasses.is_dataclass(value) and value == type(value)():
        return f"{type(value).__name__}()"
    return repr(value)


def arguments_of(function):
    return [
        [each.name, each.kind.name.lower(), default_text(each.default)]
        for each in inspect.signature(function).parameters.values()
        if each.name != "self"
    ]


def members_of(thing):
    """The arguments of each public method, and None for each attribute."""
    fields = (
        [each.name for each in dataclasses.fields(thing)] if dataclasses.is_dataclass(thing) else []
    )
    members = {
        name: getattr(thing, name, None)
        for name in sorted({*dir(thing), *fields})
        if name[0] != "_"
    }
    return {
        name: arguments_of(member)
        if inspect.isfunction(member) or inspect.ismethod(member)
        else None
        for name, member in members.items()
    }


def describe_name(thing):
    if not inspect.isclass(thing):
        return {"arguments": arguments_of(thing)}
    if issubclass(thing, Exception):
        return {"bases": [base.__name__ for base in thing.__mro__[1:-1]]}
    return {"arguments": arguments_of(thing), "members": members_of(thing)}


def python_names():
    return {name: describe_name(getattr(core, name)) for name in core.__all__}


def describe_option(action):
    return {
        "action": type(action).__name__.strip("_"),
        "type": getattr(action.type, "__name__", None),
        "nargs": action.nargs,
        "required": action.required,
        "default": action.default,
        "choices": action.choices and list(action.choices),
    }


def command_line():
    """For each command, its flags and, numbered from 1, its positional arguments."""
    parser = cli.build_parser()
    (commands,) = (a for a in parser._actions if isinstance(a, argparse._SubParsersAction))
    described = {}
    for name, command in {"datum-workbench": parser, **commands.choices}.items():
        actions = [action for action in command._actions if action is not commands]
        positional = [action for action in actions if not action.option_strings]
        described[name] = {
            **{str(place): describe_option(a) for place, a in enumerate(positional, start=1)},
            **{flag: describe_option(a) for a in actions for flag in a.option_strings},
        }
    return as_json(described)


def describe_parameter(parameter):
    return {
        "type": parameter.type(),
        "default": parameter.defaultValue(),
        "optional": bool(parameter.flags() & parameter.FlagOptional),
    }


def processing_algorithms(provider):
    return as_json(
        {
            algorithm.id(): {
                "parameters": {
                    p.name(): describe_parameter(p) for p in algorithm.parameterDefinitions()
                },
                "outputs": {
                    output.name(): output.type() for output in algorithm.outputDefinitions()
                },
            }
            for algorithm in provider.algorithms()
        }
    )


def words_in_code(release):
    """The names that a release's manual sets as code."""
    pages = [release / "README.md", *release.glob("docs/**/*.md")]
    text = "\n".join(page.read_text(encoding="utf-8") for page in pages)
    code = re.findall(r"(?ms)^```py\w+\n.*?^```$", text)
    code += re.findall(r"`([^`\n]+)`", re.sub(r"(?ms)^```.*?^```$", "", text))
    return set(re.findall(r"\w+", " ".join(code)))


def record(folder):
    """Write the record of whichever datum_workbench was imported."""
    from qgis.core import QgsApplication

    import datum_workbench

    promised, commands = words_in_code(Path(datum_workbench.__file__).parent), command_line()

    def documented(members):
        # The manual's apply and check are commands, not the methods of the same names.
        return {
            name: arguments
            for name, arguments in members.items()
            if name in promised and (arguments is None or name not in commands)
        }

    names = python_names()
    for entry in names.values():
        if "members" in entry:
            entry["members"] = documented(entry["members"])
    write_inputs()
    parts = {"python": names, "command_line": commands, "json_keys": json_keys()}
    parts["results"] = {name: documented(members_of(each)) for name, each in results().items()}
    application = QgsApplication([], False)
    application.initQgis()
    plugin = datum_workbench.classFactory(None)
    plugin.initProcessing()
    parts["processing"] = processing_algorithms(plugin.provider)
    folder.mkdir(parents=True)  # a record is never written twice
    for part, content in parts.items():
        # What holds only plain values goes on one line.
        text = re.sub(
            r'\[\s+("[^"\n]*"),\s+("(?:positional|keyword|var)_\w+"),\s+(".*")\s+\]',
            r"[\1, \2, \3]",
            json.dumps(content, indent=1, ensure_ascii=False),
        )
        text = re.sub(
            r'\{\s+"(action|type)": [^{}]*\}', lambda m: json.dumps(json.loads(m[0])), text
        )
        (folder / f"{part}.json").write_text(text + "\n", encoding="utf-8")
    application.exitQgis()


if __name__ == "__main__":
    target = Path(sys.argv[1]).resolve()
    with tempfile.TemporaryDirectory() as scratch:
        os.environ["DATUM_WORKBENCH_HOME"] = scratch
        os.chdir(scratch)
        record(target)
