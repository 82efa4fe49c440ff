"""PostGIS as the source and as the output, on a real server."""

from dataclasses import replace

import pyproj
import pytest
from exchange_support import synthetic_fit
from layer_support import TO_ETRF, a_point
from qgis.core import (
    QgsGeometry,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsVectorLayer,
    QgsVectorLayerUtils,
)
from qgis_support import make_layer, vertices
from support import proj_itrf2014_to_etrf2000

from datum_workbench.core import Transformer, export_transformation

MOVED = proj_itrf2014_to_etrf2000(10, 50, 0, 2026.5)[:2]
WELLS = """
CREATE TABLE wells (id serial PRIMARY KEY, n integer, geom geometry(Point, 9000));
INSERT INTO wells (n, geom) SELECT n, 'POINT(10 50)' FROM generate_series(1, 10) n;
CREATE INDEX by_n ON wells (n);
"""


def state(database):
    return database.sql(
        "SELECT *, (SELECT count(*) FROM pg_indexes WHERE tablename = 'wells') FROM wells"
    )


def test_no_way_to_a_table_lets_it_be_its_own_output(run, database, tmp_path):
    database.sql(WELLS + "CREATE VIEW some_wells AS SELECT * FROM wells WHERE n < 4")
    database.sql(
        "CREATE FUNCTION f() RETURNS SETOF wells LANGUAGE plpgsql AS 'BEGIN RETURN QUERY SELECT * FROM wells; END'"
    )
    before = state(database)
    (tmp_path / "alias").symlink_to(database.folder)
    elsewhere = replace(database, folder=str(tmp_path / "alias"))
    cases = [
        (database.layer("wells", more="sql=n < 4"), database, "is an input"),
        (database.layer("some_wells"), database, "is an input"),
        (database.layer("(SELECT * FROM wells)"), database, "is an input"),
        (database.layer("(SELECT * FROM f())"), database, "cannot be told"),
        (QgsVectorLayer(f"PG:{database.connection}|layername=wells"), database, "cannot be told"),
    ]
    if len(elsewhere.folder) < 90:  # a socket's path is short
        cases.append((database.layer("wells"), elsewhere, "is an input"))
    for layer, place, words in cases:
        with pytest.raises(QgsProcessingException, match=words):
            run("transformlayer", INPUT=layer, **TO_ETRF | {"OUTPUT": place.output("wells")})
    assert state(database) == before


def test_another_table_is_replaced_and_opens_with_its_history(run, database):
    database.sql(WELLS + "CREATE TABLE moved (old text)")
    output = database.output("moved").replace("postgres://", "postgis:")
    layer = run(
        "transformlayer",
        INPUT=database.layer("wells", more="sql=n > 8"),
        **TO_ETRF | {"OUTPUT": output},
    )["OUTPUT"]
    assert (layer.crs().authid(), sorted(layer.allFeatureIds())) == ("EPSG:9067", [9, 10])
    assert vertices(layer)[:2, 0] == pytest.approx(MOVED, abs=1e-10, rel=0)
    assert "ITRF2014 to ETRF2000" in database.sql("SELECT obj_description('moved'::regclass)")[0][0]
    database.sql("DROP TABLE wells")  # which nothing ties to the result


def test_postgresqls_own_types_and_rules_arrive(run, database):
    database.sql(
        """
        CREATE TYPE state AS ENUM ('open', 'shut');
        CREATE TABLE owners (n integer PRIMARY KEY);
        CREATE TABLE plots (
          key uuid PRIMARY KEY, "Área ""%s"" m²" numeric(30, 10) CHECK ("Área ""%s"" m²" > 0),
          state state DEFAULT 'open', grid integer[][], since timestamptz DEFAULT now(),
          period interval, ok boolean NOT NULL DEFAULT true, doc jsonb, at timetz,
          far float8, born date, days date[], notes jsonb[],
          owner integer REFERENCES owners, geom geometry(Point, 9000));
        INSERT INTO plots VALUES (gen_random_uuid(), 12345678901234567890.0123456789, 'shut',
          '{{1,NULL},{3,4}}', '2026-07-02 10:00:00.123456+02', '1 day 02:00', false,
          '{"a": 1.10}', '10:00+02', '-Infinity', '2026-01-02', '{2026-01-02,NULL}',
          ARRAY['{"a": [1]}'::jsonb], NULL, 'POINT(10 50)');
        """
    )
    run(
        "transformlayer",
        INPUT=database.layer("plots", "key"),
        **TO_ETRF | {"OUTPUT": database.output("out")},
    )
    before, after = (
        database.sql(f"SELECT (to_jsonb(t) - 'geom')::text FROM {t} t") for t in ("plots", "out")
    )
    assert after == before
    described = (
        "SELECT column_name, udt_name, numeric_scale, is_nullable, column_default FROM information_schema.columns "
        "WHERE table_name = '{}' AND column_name <> 'since' ORDER BY 1"
    )
    assert database.sql(described.format("out")) == database.sql(described.format("plots"))
    with pytest.raises(Exception, match="violates check"):
        database.sql('UPDATE out SET "Área ""%s"" m²" = 0')
    assert "Rules that are not kept: 1 (plots_owner_fkey)" in run.log


def test_a_crs_with_no_code_is_registered_once(run, database):
    settings = TO_ETRF | {"TARGET_CRS": "ETRF2000 / UTM 32N"}
    for table in ("first", "second"):
        run("transformlayer", INPUT=a_point(), **settings | {"OUTPUT": database.output(table)})
    ((srid, text),) = database.sql(
        "SELECT srid, srtext FROM spatial_ref_sys WHERE auth_name IS NULL"
    )
    assert "ETRF2000 / UTM zone 32N" in text
    ((own, *place),) = database.sql(
        "SELECT ST_SRID(geom), ST_X(g), ST_Y(g) FROM second, ST_Transform(geom, '+proj=longlat +ellps=GRS80') g"
    )
    assert (own, place) == (srid, pytest.approx(MOVED, abs=1e-10, rel=0))


def test_a_failed_run_leaves_the_older_table_and_names_its_cause(run, database):
    database.sql(WELLS + f"CREATE ROLE guest_{database.name} LOGIN")
    before, feedback = state(database), QgsProcessingFeedback()
    feedback.progressChanged.connect(lambda done: done > 60 and feedback.cancel())
    many = make_layer("Point", "EPSG:9000", ["Point(10 50)"] * 5000)
    with pytest.raises(QgsProcessingException, match="Cancelled"):
        run(
            "transformlayer", feedback, INPUT=many, **TO_ETRF | {"OUTPUT": database.output("wells")}
        )
    database.sql("CREATE VIEW some_wells AS SELECT * FROM wells")
    for output, words in (
        (database.output("wells"), "depend on it. Remove the views"),
        (database.output("t").replace("public", "nowhere"), "does not exist. Create the schema"),
        (
            replace(database, user=f"guest_{database.name}").output("t"),
            "permission denied.* Ask the",
        ),
        (replace(database, name="absent").output("t"), "does not exist. Check the connection"),
    ):
        with pytest.raises(QgsProcessingException, match=words):
            run(
                "transformlayer",
                INPUT=a_point(),
                **TO_ETRF | {"OUTPUT": output, "TARGET_CRS": "EPSG:25832"},
            )
    assert state(database) == before


@pytest.mark.filterwarnings("ignore:Outside the area")
@pytest.mark.parametrize("case", ["frames", "tin"])
def test_the_exported_lines_run_as_pasted(database, case):
    if case == "frames":
        transformer = Transformer.from_frames(
            "ITRF2014", "ETRF2000", 2026.5, crs=9000, target_crs=25832
        )
        place, path = (10, 50), None
        expected = pyproj.Transformer.from_crs(4258, 25832, always_xy=True).transform(*MOVED)
    else:  # whose mesh is a file, which the server must be able to read
        fit = synthetic_fit("Germany", "helmert3d", "tin")
        transformer, place = fit.transformer, fit.points.source[:2].mean(axis=1)
        path, expected = f"{database.folder}/señal d'or.txt", transformer.transform(*place)
    commands = export_transformation(transformer, "proj", path).commands
    database.sql("CREATE TABLE input AS SELECT 'POINT({} {})'::geometry AS geom".format(*place))
    ((has_pipelines,),) = database.sql("SELECT to_regproc('ST_TransformPipeline') IS NOT NULL")
    for name in ["PostGIS before 3.4", *["PostGIS"] * has_pipelines]:
        (found,) = database.sql(
            f"SELECT ST_X(g), ST_Y(g), ST_SRID(g) FROM ({commands[name][:-1]}) t (g)"
        )
        assert found[:2] == pytest.approx(expected, abs=1e-6 if case == "frames" else 1e-10, rel=0)
        assert found[2] == transformer.target_crs.to_epsg()


def test_a_table_is_not_replaced_with_its_partitions(run, database):
    database.sql(
        """
        CREATE TABLE whole (id integer, geom geometry(Point, 9000)) PARTITION BY RANGE (id);
        CREATE TABLE low PARTITION OF whole FOR VALUES FROM (0) TO (5);
        CREATE TABLE high PARTITION OF whole FOR VALUES FROM (5) TO (10);
        INSERT INTO whole VALUES (1, 'POINT(10 50)'), (7, 'POINT(10 50)');
        """
    )
    for table in ("whole", "high"):
        with pytest.raises(QgsProcessingException, match="has partitions or is one"):
            run(
                "transformlayer",
                INPUT=database.layer("low"),
                **TO_ETRF | {"OUTPUT": database.output(table)},
            )
    assert database.sql("SELECT count(*) FROM whole") == [(2,)]


def test_the_sources_indexes_and_the_older_tables_grants_are_kept(run, database):
    role = f"reader_{database.name}"
    database.sql(
        WELLS + f"CREATE ROLE {role}; CREATE TABLE moved (); GRANT SELECT ON moved TO {role}"
    )
    run(
        "transformlayer",
        INPUT=database.layer("wells"),
        **TO_ETRF | {"OUTPUT": database.output("moved")},
    )
    assert database.sql(f"SELECT has_table_privilege('{role}', 'moved', 'SELECT')") == [(True,)]
    indexes = database.sql(
        "SELECT split_part(indexdef, ' USING ', 2) FROM pg_indexes WHERE tablename = 'moved' ORDER BY 1"
    )
    assert indexes == [("btree (id)",), ("btree (n)",), ("gist (geom)",)]


def test_dates_that_no_calendar_has_become_text(run, database):
    database.sql(
        "CREATE TABLE odd (id serial PRIMARY KEY, day date, geom geometry(Point, 9000));"
        "INSERT INTO odd VALUES (1, 'infinity', 'POINT(10 50)'), (2, '0044-03-15 BC', 'POINT(10 50)')"
    )
    result = run("transformlayer", INPUT=database.layer("odd"), **TO_ETRF)["OUTPUT"]
    assert [one["day"] for one in result.getFeatures()] == ["infinity", "0044-03-15 BC"]
    assert "become text: day (values: 2)" in run.log


def test_geography_hstore_and_the_comment_stay_and_a_pending_default_is_refused(run, database):
    database.sql(
        """
        CREATE EXTENSION hstore;
        CREATE TABLE t (id serial PRIMARY KEY, tags hstore, made timestamp DEFAULT now(),
          twice integer GENERATED ALWAYS AS (2 * id) STORED, geom geography(Point, 4326));
        COMMENT ON TABLE t IS 'Our wells';
        INSERT INTO t (tags, geom) VALUES ('a=>"b c"', 'POINT(10 50)');
        """
    )
    layer, settings = (
        database.layer("t"),
        TO_ETRF | {"TARGET_CRS": "EPSG:4258", "OUTPUT": database.output("out")},
    )
    run("transformlayer", INPUT=layer, **settings)
    found = database.sql(
        "SELECT tags -> 'a', twice, pg_typeof(geom)::text, left(obj_description(tableoid), 9) FROM out"
    )
    assert found == [("b c", 2, "geography", "Our wells")]
    assert "not kept: 1 (twice GENERATED)" in run.log
    layer.startEditing()
    layer.addFeature(QgsVectorLayerUtils.createFeature(layer, QgsGeometry.fromWkt("Point(10 50)")))
    with pytest.raises(QgsProcessingException, match=r"get their made.* only when saved"):
        run("transformlayer", INPUT=layer, **settings)
    layer.rollBack()
