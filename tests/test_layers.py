"""Layers through the Processing algorithms, against PROJ."""

import re

import numpy as np
import pyproj
import pytest
from osgeo import ogr
from qgis.core import (
    QgsField,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingFeedback,
    QgsProcessingModelAlgorithm,
    QgsProcessingModelChildAlgorithm,
    QgsProcessingModelChildParameterSource,
    QgsProcessingModelOutput,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QDate, QDateTime, QTime, QVariant
from qgis.PyQt.QtGui import QColor
from qgis_support import make_layer, vertices
from support import DEGREE, MM, TN1_STATION, proj_itrf2014_to_etrf2000

RING = "(@1,@2,@3,@1)"
SHAPES = {
    "Point": "Point#(@1)",
    "LineString": "LineString#(@1,@2)",
    "Polygon": f"Polygon#({RING},(@4,@5,@6,@4))",
    "MultiPoint": "MultiPoint#((@1),(@2))",
    "MultiLineString": "MultiLineString#((@1,@2),(@3,@4,@5))",
    "MultiPolygon": f"MultiPolygon#(({RING},(@4,@5,@6,@4)),({RING}))",
    "CircularString": "CircularString#(@1,@2,@3)",
    "CompoundCurve": "CompoundCurve#(CircularString#(@1,@2,@3),(@3,@4))",
    "CurvePolygon": "CurvePolygon#(CompoundCurve#(CircularString#(@1,@2,@3),(@3,@1)),(@4,@5,@6,@4))",
    "MultiCurve": "MultiCurve#(CircularString#(@1,@2,@3),LineString#(@4,@5))",
    "MultiSurface": f"MultiSurface#(CurvePolygon#(CircularString#(@1,@2,@1)),Polygon#({RING}))",
    "Triangle": f"Triangle#({RING})",
    "GeometryCollection": "GeometryCollection#(Point#(@1),GeometryCollection#(LineString#(@2,@3)))",
}
CORNERS = [(10, 50), (11, 50), (11, 51), (10.6, 50.1), (10.9, 50.1), (10.9, 50.4)]
TO_ETRF = {
    "SOURCE_FRAME": "ITRF2014",
    "TARGET_FRAME": "ETRF2000",
    "EPOCH": 2026.5,
    "OUTPUT": "memory:",
}


def wkt_of(shape, extra):
    def corner(match):
        number = int(match[1])
        return " ".join(
            map(str, [*CORNERS[number - 1], *(100 * number + i for i in range(len(extra)))])
        )

    return re.sub(r"@(\d)", corner, SHAPES[shape]).replace("#", extra)


def skeleton(layer):
    return [re.sub(r"-?[\d.]+", "0", feature.geometry().asWkt()) for feature in layer.getFeatures()]


def a_point(crs="EPSG:9000", **more):
    return make_layer("Point", crs, ["Point(10 50)"], **more)


@pytest.mark.parametrize("extra", ["", "Z", "M", "ZM"])
@pytest.mark.parametrize("shape", SHAPES)
def test_every_geometry_type_agrees_with_proj_and_returns(run, shape, extra):
    source = make_layer(
        shape + extra, "EPSG:7912", [None, wkt_of(shape, extra), f"{shape}{extra} EMPTY"]
    )
    result = run("transformlayer", INPUT=source, **TO_ETRF)["OUTPUT"]
    assert (result.wkbType(), skeleton(result)) == (source.wkbType(), skeleton(source))
    before, after = vertices(source), vertices(result)
    expected = proj_itrf2014_to_etrf2000(*before[:2], np.nan_to_num(before[2]), 2026.5)
    assert np.abs(after[:2] - expected[:2]).max() < 0.01 * MM / DEGREE
    if "Z" in extra:
        assert np.abs(after[2] - expected[2]).max() < 0.01 * MM
    np.testing.assert_array_equal(after[3], before[3])

    back = run("transformlayer", INPUT=result, TARGET_FRAME="ITRF2014", OUTPUT="memory:")["OUTPUT"]
    assert np.nanmax(np.abs(vertices(back) - before).T * [DEGREE, DEGREE, 1, 1]) < 0.001 * MM
    assert (back.crs().authid(), back.crs().coordinateEpoch()) == ("EPSG:7912", 2026.5)


def test_old_style_25d_and_invalid_geometries_pass(run):
    source = make_layer(
        "Polygon25D", "EPSG:9000", ["Polygon25D((10 50 7,11 51 7,11 50 7,10 51 7,10 50 7))"]
    )
    after = vertices(run("transformlayer", INPUT=source, **TO_ETRF)["OUTPUT"])
    assert (
        np.abs(after[:2] - proj_itrf2014_to_etrf2000(*vertices(source)[:2], 0, 2026.5)[:2]).max()
        < 1e-10
    )
    assert (after[2] == 7).all()
    assert "Z is kept" in run.log


def test_a_geocentric_layer(run):
    source = make_layer(
        "PointZ", "EPSG:7789", ["PointZ({} {} {})".format(*TN1_STATION["ITRF2014"])], epoch=2010
    )
    result = run("transformlayer", INPUT=source, OUTPUT="memory:")["OUTPUT"]
    assert np.abs(vertices(result)[:3, 0] - TN1_STATION["ETRF2000"]).max() < 0.11 * MM
    assert result.crs().authid() == "EPSG:7930"


@pytest.mark.parametrize("target", ["memory:", "out.gpkg"])
def test_attributes_style_crs_and_history_arrive(run, tmp_path, target):
    fields = "field=fid:string(9)&field=n:integer&field=big:long&field=r:double&field=day:date&field=at:datetime&field=ok:boolean"
    row = [
        "007",
        1,
        2**40,
        0.1,
        QDate(2026, 5, 1),
        QDateTime(QDate(2026, 5, 1), QTime(8, 30)),
        True,
    ]
    source = make_layer(
        "Point", "EPSG:32632", ["Point(571000 5540000)"] * 2, fields, [row, ["007", *[None] * 6]]
    )
    source.addExpressionField("n * 2", QgsField("twice", QVariant.Int))
    source.renderer().symbol().setColor(QColor("#123456"))
    result = run(
        "transformlayer",
        INPUT=source,
        **TO_ETRF | {"OUTPUT": target if ":" in target else str(tmp_path / target)},
    )["OUTPUT"]
    result = QgsVectorLayer(result) if isinstance(result, str) else result

    names = source.fields().names()
    assert [name for name in result.fields().names() if name != "gpkg_fid"] == names
    assert [result.fields().field(n).type() for n in names] == [f.type() for f in source.fields()]
    assert [[f[n] for n in names] for f in result.getFeatures()] == [
        f.attributes() for f in source.getFeatures()
    ]
    assert result.renderer().symbol().color().name() == "#123456"
    assert (result.crs().description(), result.crs().coordinateEpoch()) == (
        "ETRF2000 / UTM zone 32N",
        2026.5,
    )
    (history,) = result.metadata().history()
    assert all(
        words in history
        for words in ("ITRF2014 to ETRF2000", "2026.5", "T1 56.35 mm", "Technical Note 1")
    )
    assert source.metadata().history() == []
    given = pyproj.Proj("EPSG:32632")(571000, 5540000, inverse=True)
    expected = pyproj.Proj("EPSG:25832")(*proj_itrf2014_to_etrf2000(*given, 0, 2026.5)[:2])
    assert np.abs(vertices(result)[:2, 0] - expected).max() < 0.01 * MM


@pytest.mark.parametrize(
    ("frame", "crs", "name"),
    [("ETRF2000", "EPSG:25832", "ETRS89 / UTM zone 32N"), ("ETRF2020", None, "ETRF2020")],
)
def test_the_target_crs(run, tmp_path, frame, crs, name):
    choices = {"TARGET_FRAME": frame, "TARGET_CRS": crs, "OUTPUT": str(tmp_path / "out.gpkg")}
    result = QgsVectorLayer(run("transformlayer", INPUT=a_point(), **TO_ETRF | choices)["OUTPUT"])
    assert result.crs().description() == name
    assert (vertices(result)[0, 0] > 1000) == bool(crs)


@pytest.mark.parametrize(
    ("kind", "values"),
    [
        ("double", [1999, 2024.5]),
        ("date", [QDate(1999, 1, 1), QDate(2024, 7, 2)]),
        ("string", ["1999", "2024-07-02"]),
    ],
)
def test_epochs_from_a_field(run, kind, values):
    wkts = ["LineString(10 50,11 50)", None, "LineString(12 50,13 50,14 50)"]
    source = make_layer(
        "LineString", "EPSG:9000", wkts, f"field=when:{kind}", [values[:1], [None], values[1:]]
    )
    result = run("transformlayer", INPUT=source, EPOCH_FIELD="when", OUTPUT="memory:")["OUTPUT"]
    expected = proj_itrf2014_to_etrf2000(range(10, 15), 50, 0, np.repeat([1999, 2024.5], [2, 3]))
    assert np.abs(vertices(result)[:2] - expected[:2]).max() < 0.01 * MM / DEGREE
    assert np.isnan(result.crs().coordinateEpoch())
    assert "when: 1999.0 to 2024.5" in result.metadata().history()[0]


def test_selected_features_only(run, project):
    source = project.addMapLayer(make_layer("Point", "EPSG:9000", ["Point(10 50)", "Point(12 50)"]))
    source.selectByIds([2])
    result = run(
        "transformlayer", INPUT=QgsProcessingFeatureSourceDefinition(source.id(), True), **TO_ETRF
    )["OUTPUT"]
    assert vertices(result)[0] == pytest.approx([12], abs=1e-4)


@pytest.mark.parametrize(
    ("layer", "choices", "words"),
    [
        ({"crs": None}, {}, "has no CRS"),
        ({"crs": "EPSG:4326"}, {"SOURCE_FRAME": ""}, "Choose the source frame"),
        ({}, {"EPOCH": None}, "epoch is missing"),
        ({}, {"EPOCH": 20265}, "20265 is not between"),
        ({}, {"TARGET_CRS": "EPSG:999999"}, "not a CRS|Incorrect parameter"),
        ({"crs": "EPSG:32632"}, {}, "layer, feature 1: .* looks like degrees"),
        ({"crs": "EPSG:7789"}, {}, "need a Z"),
        (
            {"fields": "field=t:double", "rows": [[None]]},
            {"EPOCH": None, "EPOCH_FIELD": "t"},
            "feature 1, field t: The epoch is missing",
        ),
        ({}, {"OUTPUT": "out.kml"}, "Save as GeoPackage|not supported"),
        (
            {},
            {"TARGET_CRS": "ETRF2000 / UTM 32N", "OUTPUT": "out.geojson"},
            "cannot store the result's CRS",
        ),
    ],
)
def test_bad_input_leaves_nothing(run, tmp_path, layer, choices, words):
    choices = TO_ETRF | {"OUTPUT": "out.gpkg"} | choices
    with pytest.raises(QgsProcessingException, match=words):
        run(
            "transformlayer",
            INPUT=a_point(**layer),
            **choices | {"OUTPUT": str(tmp_path / choices["OUTPUT"])},
        )
    assert list(tmp_path.iterdir()) == []


def test_a_shapefile_says_what_it_loses(run, tmp_path):
    source = make_layer(
        "CircularString",
        "EPSG:9000",
        [wkt_of("CircularString", "")],
        "field=a_very_long_name:integer",
    )
    run("transformlayer", INPUT=source, **TO_ETRF | {"OUTPUT": str(tmp_path / "out.shp")})
    assert (
        "could not keep curves, the coordinate epoch, the name or type of the field a_very_long_name"
        in run.log
    )


def test_a_cancelled_run_spares_the_earlier_output(run, tmp_path):
    target = tmp_path / "out.gpkg"
    run("transformlayer", INPUT=a_point(), **TO_ETRF | {"OUTPUT": str(target)})
    earlier = target.read_bytes()
    feedback = QgsProcessingFeedback()
    feedback.progressChanged.connect(feedback.cancel)
    many = make_layer("Point", "EPSG:9000", ["Point(10 50)"] * 12_000)
    with pytest.raises(QgsProcessingException, match="Cancelled"):
        run("transformlayer", feedback, INPUT=many, **TO_ETRF | {"OUTPUT": str(target)})
    assert (list(tmp_path.iterdir()), target.read_bytes()) == ([target], earlier)
    run("transformlayer", INPUT=many, **TO_ETRF | {"OUTPUT": str(target)})
    assert QgsVectorLayer(str(target)).featureCount() == 12_000


def test_neither_the_input_nor_other_layers_are_overwritten(run, tmp_path):
    path = str(tmp_path / "data.gpkg")
    run("transformlayer", INPUT=a_point(), **TO_ETRF | {"OUTPUT": path})
    table = f"ogr:dbname='{path}' table=\"second\" (geom)"
    for output in (path, table):
        with pytest.raises(QgsProcessingException, match="is an input"):
            run("transformlayer", INPUT=path, **TO_ETRF | {"OUTPUT": output})
    second = run("transformlayer", INPUT=a_point(), **TO_ETRF | {"OUTPUT": table})["OUTPUT"]
    assert vertices(QgsVectorLayer(second))[:2, 0] == pytest.approx(
        proj_itrf2014_to_etrf2000(10, 50, 0, 2026.5)[:2], abs=1e-10
    )
    with pytest.raises(QgsProcessingException, match=r"other layers \(second\)|is open"):
        run("transformlayer", INPUT=a_point(), **TO_ETRF | {"OUTPUT": path})
    assert {"data", "second"} <= {layer.GetName() for layer in ogr.Open(path)}


def test_results_load_into_the_project(plugin, project):
    import processing

    processing.runAndLoadResults(
        "datumworkbench:transformlayer",
        TO_ETRF | {"INPUT": a_point(), "OUTPUT": "TEMPORARY_OUTPUT"},
    )
    (layer,) = project.mapLayers().values()
    assert (
        layer.featureCount(),
        layer.crs().coordinateEpoch(),
        len(layer.metadata().history()),
    ) == (1, 2026.5, 1)


def test_two_runs_chain_in_a_model(plugin, project):
    source = project.addMapLayer(a_point(epoch=2026.5))
    given = QgsProcessingModelChildParameterSource
    model = QgsProcessingModelAlgorithm()
    for name, layer, frame in (
        ("there", given.fromStaticValue(source.id()), "ETRF2000"),
        ("back", given.fromChildOutput("there", "OUTPUT"), "ITRF2014"),
    ):
        child = QgsProcessingModelChildAlgorithm("datumworkbench:transformlayer")
        child.setChildId(name)
        child.addParameterSources("INPUT", [layer])
        child.addParameterSources("TARGET_FRAME", [given.fromStaticValue(frame)])
        if name == "back":
            output = QgsProcessingModelOutput("result")
            output.setChildId(name)
            output.setChildOutputName("OUTPUT")
            child.setModelOutputs({"result": output})
        model.addChildAlgorithm(child)
    model.updateDestinationParameters()
    context, key = QgsProcessingContext(), model.destinationParameterDefinitions()[0].name()
    context.setProject(project)
    results, worked = model.run({key: "memory:"}, context, QgsProcessingFeedback())
    assert worked
    result = context.getMapLayer(results[key])
    assert vertices(result)[:2, 0] == pytest.approx([10, 50], abs=1e-11)
    assert len(result.metadata().history()) == 2
