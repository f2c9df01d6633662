"""The page that compares designs, read back against their results."""

import html
import re

import pytest
from designs import force, idler
from lopsided import lopsided_design
from PySide6.QtCore import QSize
from pytest import approx

from palier.catalog import find
from palier.cli import main
from palier.core import DutyStep, analyse, save
from palier.core.model.variants import with_variant
from palier.core.plumbing.schema import with_value
from palier.report.drawing import abreast
from palier.report.painting.images import to_image
from palier.report.tables.comparison import comparison_table
from palier.report.tables.differences import differences_table

PLAIN = idler(force(50, Fy=-2000), required_life_h=5000)
# A takes 1500 N and is rated 14 kN: (14/1.5)³ · 10⁶/(60 · 1000) = 13 550 h.
SLOW = with_value(PLAIN, ("operation", "speed_rpm"), 10)


@pytest.mark.parametrize("first", range(0, 16, 4))
def test_each_column_has_the_figures_of_its_design(first):
    named = {str(seed): analyse(lopsided_design(seed), advice=False) for seed in range(first, first + 4)}
    rows = {row.label: row.cells for row in comparison_table(named).rows}
    for at, results in enumerate(named.values()):
        whole = results.to_dict()
        supports = whole["supports"]
        lives = [own["running_life_h"] for own in supports.values() if own["running_life_h"]]
        assert rows["Shortest running life"][at].value == approx(min(lives))
        assert rows["Rating life · B"][at].value == approx(supports["B"]["L10h_h"])
        assert rows["Tilt stiffness under load"][at].value == approx(whole["stiffness"]["tilt_Nm_mrad"])
        assert rows["Fits · A"][at].text == "{shaft} / {housing}".format(**supports["A"]["fit"])
        assert rows["Total mass"][at].value == approx(whole["mounting"]["mass_kg"])
        assert rows["Verdict"][at].text.startswith("✔") == (whole["verdict"]["level"] == "good")
        if lubrication := results.project.lubrication:
            hottest = rows["Highest temperature"][at]
            assert hottest.value == approx(max(own["lubrication"]["temperature_C"] for own in supports.values()))
            assert hottest.text.startswith("≈") == (lubrication.temperature_C is None)


def test_only_what_differs_is_listed_with_its_label_and_unit():
    other = with_value(SLOW, ("support", 1, "bearing"), find("6305")).replace(title="Not an input")
    other = with_value(other, ("support", 0, "bearing", "C_kN"), 14.05).replace(duty=(DutyStep(time_share=1),) * 9)
    table = differences_table([PLAIN, other], "ab")
    rows = [(row.label, *(cell.text for cell in row.cells), row.unit) for row in table.rows]
    assert rows[:4] == [
        ("Operation › Speed", "1000", "10", "r/min"),
        ("A › Bearing › Dynamic load rating", "14", "14.05", "kN"),
        ("B › Bearing", "25×52×15", "SKF 6305", ""),
        ("Duty cycle › Quantity", "0", "9", ""),
    ]
    assert len(rows) == 10 and "9 rows differ" in table.note and not differences_table([PLAIN] * 2, "ab").rows


def test_the_sections_are_at_one_scale(qapp, monkeypatch):
    drawn = []
    monkeypatch.setattr(abreast.body, "paint_body", lambda _canvas, frame, scene, _shapes: drawn.append((frame, scene)))
    long = with_value(PLAIN, ("support", 1, "x_mm"), 600)
    to_image(abreast.sections_picture({"a": analyse(PLAIN), "b": analyse(long)}).paint, QSize(680, 200))
    spans = [frame.at(scene.seats[1].x)[0] - frame.at(scene.seats[0].x)[0] for frame, scene in drawn]
    assert spans[1] == approx(3 * spans[0]) and 200 < spans[1] < 680


@pytest.fixture
def files(qapp, tmp_path):
    save(PLAIN, tmp_path / "A.palier")
    save(SLOW, tmp_path / "B.palier")
    return [str(tmp_path / f"{name}.palier") for name in "AB"]


def test_the_command_writes_one_page_with_whole_numbers(files, tmp_path, capsys):
    for suffix in ("pdf", "png", "html"):
        assert main(["compare", *files, "-o", str(tmp_path / f"out.{suffix}"), "--lang", "en"]) == 0
    assert len(re.findall(rb"/Type /Page\b", (tmp_path / "out.pdf").read_bytes())) == 1
    words = " ".join(re.sub("<[^>]*>", " ", (tmp_path / "out.html").read_text(encoding="utf-8")).split())
    assert "Rating life · A 13 550 1 355 000 h" in words
    assert (tmp_path / "out.png").read_bytes().startswith(b"\x89PNG") and "tasks differ" in capsys.readouterr().out


def test_one_file_is_compared_with_its_variants_and_names_stay_text(files, tmp_path):
    save(with_variant(PLAIN, with_value(PLAIN, ("support", 1, "x_mm"), 0), "<zq>"), files[0])
    assert main(["compare", files[0], "-o", str(tmp_path / "out.html"), "--lang", "en"]) == 0
    page = (tmp_path / "out.html").read_text(encoding="utf-8")
    assert "<zq>" not in page and "“<zq>” cannot be calculated" in html.unescape(page)


def test_the_command_names_the_file_at_fault_and_writes_nothing(files, tmp_path, capsys):
    def refusal(*words):
        assert main(["compare", *words, "--lang", "en"]) == 2
        return capsys.readouterr().err

    out = str(tmp_path / "out.pdf")
    assert "nothing to compare" in refusal(files[0], "-o", out)
    assert "at most four" in refusal(*files * 3, "-o", out)
    assert "overwrite" in refusal(*files, "-o", files[1])
    save(with_value(PLAIN, ("support", 1, "x_mm"), 0), files[1])
    assert "B.palier: support[2].x_mm" in refusal(*files, "-o", out) and not (tmp_path / "out.pdf").exists()
