"""Tables in workbooks, and through the commands."""

import json
import struct
import zipfile
from datetime import datetime, timedelta

import openpyxl
import pytest
from measuring import example_file
from pytest import approx

from palier.cli import main

ROWS = [["Stock"], [], ["Désignation", "d", "D", "B", "C (kN)", "C0 (kN)"], [6205, 25, 52, 15, 14.8, 7.8], ["X"]]


@pytest.fixture
def run(capsys):
    def run(*words):
        code = main([*map(str, words), "--json"])
        said = capsys.readouterr()
        return said.err if code else json.loads(said.out)

    return run


def write_ods(path, rows, tail=""):
    def cell(value):
        if isinstance(value, str):
            return f'<table:table-cell office:value-type="string"><text:p>{value}</text:p></table:table-cell>'
        return f'<table:table-cell office:value-type="float" office:value="{value}"/>'

    lines = "".join(
        f"<table:table-row>{''.join(map(cell, row)) or '<table:table-cell/>'}</table:table-row>" for row in rows
    )
    spaces = " ".join(f'xmlns:{n}="urn:oasis:names:tc:opendocument:xmlns:{n}:1.0"' for n in ("office", "table", "text"))
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest/>")
        archive.writestr(
            "content.xml",
            f"<office:document-content {spaces}><office:body><office:spreadsheet>"
            f'<table:table table:name="Empty"></table:table><table:table table:name="Stock">{lines}{tail}</table:table>'
            "</office:spreadsheet></office:body></office:document-content>",
        )


def write_xls(path, rows):
    """One BIFF8 sheet in the plainest compound file: a sector of allocations, one of entries, then the stream."""

    def record(kind, data=b""):
        return struct.pack("<HH", kind, len(data)) + data

    def cell(row, column, value):
        if isinstance(value, str):
            return record(0x204, struct.pack("<4HB", row, column, 0, len(value), 1) + value.encode("utf-16-le"))
        return record(0x203, struct.pack("<3Hd", row, column, 0, value))

    def entry(name, kind, child, start, size):
        fields = (name.encode("utf-16-le"), 2 * len(name) + 2, kind, 1, -1, -1, child, start, size)
        return struct.pack("<64sHBB3i36xiQ", *fields)

    book, sheet = (record(0x809, struct.pack("<HH12x", 0x600, kind)) for kind in (5, 16))
    book += record(0x85, struct.pack("<IHBB", 41, 0, 5, 0) + b"Stock") + record(10)
    sheet += b"".join(cell(r, c, value) for r, row in enumerate(rows) for c, value in enumerate(row)) + record(10)
    head = bytes.fromhex("d0cf11e0a1b11ae1") + struct.pack(
        "<16x5H10x8i", 62, 3, 0xFFFE, 9, 6, 1, 1, 0, 4096, -2, 0, -2, 0
    )
    sectors = struct.pack("<10i", -3, -2, *range(3, 10), -2).ljust(512, b"\xff")
    entries = (entry("Root Entry", 5, 1, -2, 0) + entry("Workbook", 2, -1, 2, 4096)).ljust(512, b"\0")
    path.write_bytes((head + bytes(4)).ljust(512, b"\xff") + sectors + entries + (book + sheet).ljust(4096, b"\0"))


@pytest.mark.parametrize(("name", "write"), [("a.ods", write_ods), ("a.xls", write_xls)])
def test_other_workbooks_are_read_with_their_line_numbers(run, tmp_path, name, write):
    write(tmp_path / name, [[], *ROWS])
    found = run("catalog", tmp_path / name)
    assert [(row["designation"], row["C_kN"]) for row in found["bearings"]] == [("6205", 14.8)]
    assert [row["line"] for row in found["skipped"]] == [6]
    (tmp_path / name).write_bytes((tmp_path / name).read_bytes()[:700])
    assert "damaged" in run("catalog", tmp_path / name)


def test_a_stray_cell_far_away_is_refused_but_empty_padding_is_not(run, tmp_path):
    padding = '<table:table-row table:number-rows-repeated="200000">'
    padding += '<table:table-cell table:number-columns-repeated="50"/>'
    write_ods(tmp_path / "a.ods", ROWS, padding + "</table:table-row>")
    assert len(run("catalog", tmp_path / "a.ods")["bearings"]) == 1
    stray = '<table:table-cell office:value-type="float" office:value="1"/></table:table-row>'
    write_ods(tmp_path / "a.ods", ROWS, padding + stray)
    assert "stray" in run("catalog", tmp_path / "a.ods")


def test_a_workbook_s_own_times(run, tmp_path):
    start, hour = datetime(2024, 3, 1, 23), timedelta(hours=1)
    for heading, cells in (
        ("Time", (start, start + hour, start + 31 * hour)),
        ("Duration", (hour, 30 * hour, 30 * hour)),
    ):
        book = openpyxl.Workbook()
        for row in ([heading, "Speed"], *([cell, 900] for cell in cells)):
            book.active.append(row)
        book.save(tmp_path / "a.xlsx")
        shares = [step["time_share"] for step in run("duty", tmp_path / "a.xlsx")["steps"]]
        assert [share / shares[0] for share in shares] == approx([1, 30, 30])


def test_a_web_page_named_xls_is_told_apart(run, tmp_path):
    (tmp_path / "a.xls").write_text("<html><table><tr><td>6205")
    assert "web page" in run("catalog", tmp_path / "a.xls")


def test_doubts_are_settled_on_the_command_line(run, tmp_path):
    (path := tmp_path / "a.csv").write_text("q,n,Load,Oil (°C)\n1,900,2.5,80\n", encoding="utf-8")
    assert all(word in run("duty", path) for word in ("“Load”", "“Oil (°C)”", "--column"))
    (step,) = run("duty", path, "--column", "Load=Fr_N:kN", "--column", "4=none")["steps"]
    assert step["Fr_N"] == 2500
    for wrong, said in (("Lod=Fr_N", "one column"), ("Load=Fr", "Fr_N"), ("Load=Fr_N:mm", "daN")):
        assert said in run("duty", path, "--column", wrong)


def test_storing_names_the_duplicates(run, tmp_path):
    for name, makers in (("a.csv", ("SKF", "NSK", "FAG")), ("b.csv", ("NSK", "NTN", "NTN"))):
        rows = "".join(f"{maker},6205,25,52,15,14,7.8\n" for maker in makers)
        (tmp_path / name).write_text("Brand,Designation,d,D,B,C,C0\n" + rows)
        found = run("catalog", tmp_path / name, "--store")
    assert "a.csv (1): NSK 6205" in found["notes"][-1] and "already on line 3" in found["skipped"][0]["reason"]


def test_select_names_a_damaged_store(capsys, home):
    home.mkdir()
    (home / "bearings.json").write_text("{")
    assert main(["select", str(example_file("life-fan")), "--bore", "25", "--top", "1"]) == 0
    assert "bearings.json" in capsys.readouterr().err
