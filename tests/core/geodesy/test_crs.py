"""What is taken as a CRS."""

import pyproj
import pytest

from datum_workbench.core import DatumError, Transformer


def test_a_unit_of_no_size_is_no_crs():
    wkt = pyproj.CRS(9000).to_wkt().replace("0.0174532925199433", "0")
    with pytest.raises(DatumError, match="not a CRS"):
        Transformer.from_frames("ITRF2014", "ETRF2000", 2020, crs=wkt)
