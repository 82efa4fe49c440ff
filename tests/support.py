"""Expected values from PROJ, and small builders."""

import csv
import io
from pathlib import Path

import numpy as np
import pyproj

ROOT = Path(__file__).resolve().parent.parent
SAMPLES = ROOT / "resources" / "samples"
ECUADOR = SAMPLES / "synthetic_ecuador_psad56_itrf08.csv"
MM = 0.001
DEGREE = 111_320  # metres, at most

# EUREF Technical Note 1 (2024), Appendix B: one station at 2010.0.
TN1_STATION = {
    "ITRF2020": (4027893.6750, 307045.9069, 4919475.1721),
    "ETRF2020": (4027893.9585, 307045.5550, 4919474.9619),
    "ITRF2014": (4027893.6719, 307045.9064, 4919475.1704),
    "ETRF2014": (4027893.9620, 307045.5480, 4919474.9553),
    "ITRF2000": (4027893.6812, 307045.9082, 4919475.1547),
    "ETRF2000": (4027894.0053, 307045.5939, 4919474.9083),
}


def rows_of(source):
    """The rows of a CSV file or text, as dictionaries."""
    text = source.read_text(encoding="utf-8") if isinstance(source, Path) else source
    return list(csv.DictReader(io.StringIO(text)))


def numbers(rows, *columns):
    return np.array([[float(row[column]) for column in columns] for row in rows])


def epsg_operation(code):
    return pyproj.Transformer.from_pipeline(f"urn:ogc:def:coordinateOperation:EPSG::{code}")


def proj_itrf2014_to_etrf2000(x, y, z, epoch, projection="+proj=longlat"):
    """PROJ's own answer by EPSG:8405, for coordinates in a projection on GRS80."""
    plane = pyproj.Proj(f"{projection} +ellps=GRS80")
    cartesian = pyproj.Transformer.from_pipeline("+proj=cart +ellps=GRS80")
    x, y, z = (np.array(axis, dtype=float) for axis in np.broadcast_arrays(x, y, z))
    xyz = cartesian.transform(*plane(x, y, inverse=True), z)
    moved = epsg_operation(8405).transform(*xyz, epoch + 0 * x)[:3]
    lon, lat, height = cartesian.transform(*moved, direction="INVERSE")
    return np.array([*plane(lon, lat), height])


def similarity(points, tx, ty, scale, alpha):
    """Zambrano, Romero and Tierra's equation 2 about the origin: α is clockwise."""
    east, north = np.transpose(points)
    return np.column_stack(
        [
            (1 + scale) * (np.cos(alpha) * east + np.sin(alpha) * north) + tx,
            (1 + scale) * (-np.sin(alpha) * east + np.cos(alpha) * north) + ty,
        ]
    )
