"""The report of a network."""

import numpy as np
from network_support import observed, places, point_table, text_of


def test_the_report_keeps_ids_as_text(cli, write, tmp_path):
    true = places(4, 2)
    points, lines = (
        text_of(rows).replace("P1", "<b>&")
        for rows in (point_table(true), observed("baselines", true, np.random.default_rng(1)))
    )
    cli(
        "adjust",
        write(points, "p.csv"),
        "--baselines",
        write(lines),
        "--report",
        tmp_path / "r.html",
    )
    page = (tmp_path / "r.html").read_text()
    assert "<b>&" not in page
    assert "&lt;b&gt;&amp;" in page
