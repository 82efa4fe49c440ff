"""The report of a network."""

import numpy as np
from network_support import coordinate_table, observed, places, point_table, text_of

from datum_workbench.core import compare_campaigns, network_report, read_campaigns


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


def test_a_point_that_only_sank_is_in_the_verdict_the_picture_and_the_table(write):
    # Seventy points have longer arrows than the last, which is labelled all the same.
    moves = np.array([[0.0005, 0, 0]] * 70 + [[0, 0, -0.02]])
    path = write(coordinate_table(places(71, 3), moves, None))
    page = network_report(compare_campaigns(read_campaigns(path)))
    drawing = page[page.index("<svg") : page.index("</svg>")]
    assert "P70 down 20.0 mm." in page
    assert ">P70: down 10.0 mm/yr<" in drawing
    assert ">Moved down<" in drawing
    assert ">Moved up<" not in drawing
    assert page.count(">moved down</td>") == 1
