"""A PostGIS server of the tests' own, which listens only on a socket in a temporary folder."""

import os
import shutil
import subprocess
import tempfile
from contextlib import closing, contextmanager
from dataclasses import dataclass
from pathlib import Path

import psycopg2
from qgis.core import QgsVectorLayer


@dataclass
class Database:
    folder: str
    name: str = "postgres"
    user: str = "tester"

    @property
    def connection(self):
        return f"dbname='{self.name}' host={self.folder} port=5432 user='{self.user}'"

    def sql(self, text):
        with closing(psycopg2.connect(self.connection)) as connection:
            connection.autocommit = True
            cursor = connection.cursor()
            cursor.execute(text)
            return cursor.fetchall() if cursor.description else None

    def layer(self, table, key="id", more=""):
        name = f'"{table}"' if table.startswith("(") else f'"public"."{table}"'
        source = f"{self.connection} key='{key}' table={name} (geom) {more}"
        layer = QgsVectorLayer(source, table, "postgres")
        assert layer.isValid()
        return layer

    def output(self, table):
        return f'postgres://{self.connection} table="public"."{table}" (geom)'


@contextmanager
def server():
    programs = max(
        Path("/usr/lib/postgresql").glob("*/bin"), key=lambda path: int(path.parent.name)
    )
    folder = tempfile.mkdtemp(prefix="postgis-")  # pytest's own folders are closed to other users
    owner = {"user": "postgres"} if os.geteuid() == 0 else {}  # the server refuses to run as root
    if owner:
        shutil.chown(folder, "postgres")

    def run(program, *arguments):
        command = [programs / program, "-D", f"{folder}/data", *arguments]
        subprocess.run(command, check=True, stdout=subprocess.DEVNULL, cwd=folder, **owner)

    try:
        run("initdb", "-U", "tester", "-A", "trust", "-E", "UTF8", "--locale=C", "--no-sync")
        settings = f"-c listen_addresses='' -k {folder} -c fsync=off -p 5432"
        run("pg_ctl", "-w", "-l", f"{folder}/log", "-o", settings, "start")
        try:
            Database(folder, "template1").sql("CREATE EXTENSION postgis")
            yield Database(folder)
        finally:
            run("pg_ctl", "-m", "immediate", "stop")
    finally:
        shutil.rmtree(folder)
