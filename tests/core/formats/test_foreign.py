"""Formats that are named, and not read. The samples are synthetic, or written by GDAL."""

import gzip

import pytest

from datum_workbench.core import DatumError
from datum_workbench.core.formats.reader import read_table

COMPOUND = b"\xd0\xcf\x11\xe0" + bytes(600)
XML = '<?xml version="1.0"?>\n<!-- synthetic -->\n'


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("110001+00000001 81..00+00100000 82..00+00200000 \n", "Leica GSI.*CSV"),
        ("*110001+000000000000000A 81..00+0000000000100000\r\n".encode("utf-16"), "Leica GSI"),
        ("\x02\n00NMSDR33 V04-04.02\n10NMJOB\n", "Sokkia SDR"),
        ("00NMSC V10-70       000001-Jan-20 10:00 113111\n", "Trimble DC"),
        (XML + '<JOBFile jobName="a">', "Trimble JobXML"),
        ("--Synthetic\nJB,NMa,DT01-02-2020,TM10:00:00\n", "Carlson RW5"),
        ("GTS-700 v3.0\nJOB     a,b\nUNITS   M,D\n", "Topcon GTS"),
        ("_'A_(_)1.500_+1_ ?+00010000m0900000+0100000g", "Topcon GTS"),
        ("CO,Nikon RAW data format V2.00\nMP,1,,10.0,20.0,3.0,\n", "Nikon RAW"),
        ("For M5|Adr 00001|PI1 A|Y 10.000 m|X 20.000 m|\n", "Zeiss M5"),
        (XML + '<LandXML version="1.2">', "LandXML"),
        (f"{'     3.04           OBSERVATION DATA    M':60}RINEX VERSION / TYPE\n", "RINEX.*Proc"),
        ("$GNGGA,120000.00,4530.0,N,00015.0,W,4,09,1.0,30.0,M,50.0,M,,*00\n", "NMEA"),
        (b"%PDF-1.7\n\xe2\xe3\0", "PDF"),
        (COMPOUND + "Workbook".encode("utf-16-le"), "in the xls format.*Save it as xlsx"),
        (COMPOUND + "EncryptedPackage".encode("utf-16-le"), "has a password"),
        (XML + '<?mso-application progid="Excel.Sheet"?><Workbook>', "XML Spreadsheet"),
        (gzip.compress(b"id,x,y\nA,1,2\n", mtime=0), "Unpack"),
    ],
    ids=lambda value: value[:12] if isinstance(value, str) and value[0].isalpha() else "",
)
def test_a_known_format_is_named_whatever_its_suffix(write, content, words):
    with pytest.raises(DatumError, match=words):
        read_table(write(content, "points.txt"))


@pytest.mark.parametrize(
    ("driver", "written", "opened", "kind"),
    [
        ("GPKG", "a.gpkg", "a.gpkg", "GeoPackage"),
        ("ESRI Shapefile", "a.shp", "a.shp", "Shapefile"),
        ("ESRI Shapefile", "a.shp", "a.dbf", "DBF"),
        ("KML", "a.kml", "a.kml", "KML"),
        ("GPX", "a.gpx", "a.gpx", "GPX"),
        ("GeoJSON", "a.json", "a.json", "GeoJSON"),
        ("DXF", "a.dxf", "a.dxf", "DXF"),
    ],
)
def test_a_gis_file_is_sent_to_qgis(write, tmp_path, driver, written, opened, kind):
    gdal = pytest.importorskip("osgeo.gdal")
    point = write('{"type": "Point", "coordinates": [10, 50]}', "point.geojson")
    gdal.VectorTranslate(str(tmp_path / written), point, format=driver)
    with pytest.raises(DatumError, match=f"{kind} format.*QGIS"):
        read_table(tmp_path / opened)


@pytest.mark.parametrize("name", ["a.gsi", "a.raw", "a.dc", "a.xls", "a.sdr", "a.zip"])
def test_a_plain_table_is_read_whatever_its_suffix(write, name):
    assert read_table(write("id,x,y\nCO,1,2\nJB,3,4\n", name)).ids() == ["CO", "JB"]
