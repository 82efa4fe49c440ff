"""The same synthetic points as people lay them out, and the numbers that must come of them."""

import csv
import io

import numpy as np
import pyproj

UTM = "+proj=utm +zone=17 +south"
# EPSG:1206, PSAD56 to WGS 84 in Ecuador.
SHIFT = "+step +proj=cart +ellps=intl +step +proj=helmert +x=-278 +y=171 +z=-367 "
SHIFT += "+step +inv +proj=cart +ellps=WGS84"
IN_DEGREES = ("apply", "EPSG:1206")
ON_THE_MAP = ("--crs", "EPSG:24877", "--to-crs", "EPSG:32717")

WORDS = {
    "en": ("Point", "Easting", "Northing", "Longitude", "Latitude", "Elevation", "Remark"),
    "es": ("N°", "Este", "Norte", "Longitud", "Latitud", "Cota", "Descripción"),
    "pt": ("Ponto", "Leste", "Norte", "Longitude", "Latitude", "Altitude", "Descrição"),
    "fr": ("Numéro", "Est", "Nord", "Longitude", "Latitude", "Altitude", "Remarque"),
    "de": ("Punktnummer", "Rechtswert", "Hochwert", "Länge", "Breite", "Höhe", "Bemerkung"),
    "it": ("Punto", "Est", "Nord", "Longitudine", "Latitudine", "Quota", "Nota"),
    "pl": ("Nr punktu", "Wschodnia", "Północna", "Długość", "Szerokość", "Wysokość", "Opis"),
}
DECORATIONS = ("{}", "{}_PSAD56", "Coord. {}", "{} (PSAD56)", "POINT_{}")
ANGLES = ("decimal", "dms", "letter first", "header", "column", "cells", "DD.MMSS", "DDMMSS")


def shifted(x, y, on_map):
    ends = (f"+step +inv {UTM} +ellps=intl", f"+step {UTM} +ellps=WGS84") if on_map else ("", "")
    pipeline = pyproj.Transformer.from_pipeline(f"+proj=pipeline {ends[0]} {SHIFT} {ends[1]}")
    return np.array(pipeline.transform(x, y))


def angle_cells(name, degrees, kind, letters):
    """Headers, their second row and each point's cells, for negative angles of whole 0.01″."""
    hundredths = np.rint(np.abs(degrees) * 360_000).astype(int)
    parts = [(n // 360_000, n // 6000 % 60, n % 6000 / 100) for n in hundredths]
    letter = letters[1]
    if kind == "cells":
        rows = [[str(d), str(m), f"{s:.2f}", letter] for d, m, s in parts]
        return [name, "", "", ""], ["G", "M", "S", ""], rows
    if kind == "column":
        return [name, "/".join(letters)], ["", ""], [[f"{-v:.11f}", letter] for v in degrees]
    header, cells = {
        "decimal": (name, [f"{v:.11f}" for v in degrees]),
        "header": (f"{name} ({letter})", [f"{-v:.11f}" for v in degrees]),
        "dms": (name, [f"-{d}°{m:02}'{s:05.2f}\"" for d, m, s in parts]),
        "letter first": (name, [f"{letter} {d} {m} {s:.2f}" for d, m, s in parts]),
        "DD.MMSS": (f"{name} (DD.MMSS)", [f"-{d}.{m:02}{round(s * 100):04}" for d, m, s in parts]),
        "DDMMSS": (f"{name} (DDMMSS)", [f"-{d}{m:02}{s:05.2f}" for d, m, s in parts]),
    }[kind]
    return [header], [""], [[cell] for cell in cells]


def random_table(seed):
    """A file's bytes, whether it is on the map, and its points' results by PROJ."""
    random = np.random.default_rng(seed)

    def pick(choices):
        return choices[random.integers(len(choices))]

    language, count, on_map = pick(list(WORDS)), random.integers(1, 9), random.random() < 0.4
    point, east, north, longitude, latitude, height, remark = WORDS[language]
    decoration = pick(DECORATIONS)
    if on_map:
        x, y = random.uniform([[6e5], [96e5]], [[8e5], [99e5]], (2, count)).round(3)
        east, north = pick([(east, north), ("X", "Y"), ("E", "N"), (f"Y ({east})", f"X ({north})")])
        style = pick(["{:.3f}", "{:,.3f}", "{:.3f} m"])
        groups = [
            ([decoration.format(name)], [""], [[style.format(v)] for v in values])
            for name, values in ((east, x), (north, y))
        ]
    else:
        x, y = np.rint(random.uniform([[-80], [-4]], [[-78], [-0.1]], (2, count)) * 36e4) / 36e4
        kind, west = pick(ANGLES), "EO" if language in ("es", "fr", "it") else "EW"
        groups = [
            angle_cells(decoration.format(longitude), x, kind, west),
            angle_cells(decoration.format(latitude), y, kind, "NS"),
        ]
    groups = groups[:: pick([1, -1])]
    others = [
        ([height], [""], [[f"{v:.2f}"] for v in random.uniform(1, 3000, count)]),
        ([remark], [""], [[pick(["", "clavo", "a la derecha"])] for _ in range(count)]),
    ]
    for other in others:
        if random.random() < 0.6:
            groups.insert(pick([0, len(groups)]), other)
    groups.insert(0, ([point], [""], [[str(number + 1)] for number in range(count)]))

    header, second = ([cell for group in groups for cell in group[k]] for k in (0, 1))
    rows = [[cell for group in groups for cell in group[2][row]] for row in range(count)]
    delimiter = pick([",", ";", "\t", "|"])
    if delimiter != "," and random.random() < 0.5:
        rows = [[cell.translate(str.maketrans(".,", ",.")) for cell in row] for row in rows]
    if random.random() < 0.3:
        rows.insert(random.integers(1, count + 1), ["99"] + [""] * (len(header) - 1))
    lines = [
        *pick([[], [["Levantamiento de 2019"], []]]),
        header,
        *[second] * any(second),
        *rows,
        *pick([[], [[], ["Fuente: trabajo de campo"]], [["Total", str(count)]]]),
    ]
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter, lineterminator=pick(["\n", "\r\n"])).writerows(lines)
    encoding = pick(["utf-8", "utf-8-sig", "utf-16", *["cp1252"] * (language != "pl")])
    return text.getvalue().encode(encoding), on_map, shifted(x, y, on_map)
