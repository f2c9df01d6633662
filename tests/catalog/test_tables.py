import random
import re
import zipfile

import openpyxl
import pytest
from pytest import approx

from palier.catalog.export import write_table
from palier.catalog.reading import bearings, duty, grid
from palier.catalog.reading.headers import score
from palier.catalog.reading.sheet import Choices
from palier.core import InputError
from palier.core.plumbing.errors import Cancelled

THREE = [("6001", 12, 28, 8, 5.4, 2.36), ("6205", 25, 52, 15, 14.8, 7.8), ("6308", 40, 90, 23, 42.3, 24)]
PLAIN = "designation,d,D,B,C (kN),C0 (kN)\n" + "".join(",".join(map(str, row)) + "\n" for row in THREE)


def quiet(share):
    pass


@pytest.fixture
def read(tmp_path):
    def read(content, module=bearings, progress=quiet, **choices):
        path = tmp_path / "table"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        found = grid.read_file(path, lambda rows: score(rows, module.KINDS), None, progress)
        return (
            bearings.read_bearings(found, "stock", Choices(**choices), progress)
            if module is bearings
            else duty.read_duty(found, Choices(**choices), progress)
        )

    return read


def figures(reading):
    return [
        (b.designation, *(approx(v, rel=1e-3) for v in (b.d_mm, b.D_mm, b.B_mm, b.C_kN, b.C0_kN)))
        for b in reading.items
    ]


TABLES = {
    "french": (
        "Roulements rigides à billes;;;;;\r\n"
        ";;;;;\r\n"
        "Désignation;d (mm);D (mm);B (mm);C0 (daN);C (daN)\r\n"
        "6001;12;28;8;236;540\r\n"
        "6205;25;52;15;780;1 480\r\n"
        ";;;;;\r\n"
        "6308;40;90;23;2 400;4 230\r\n"
    ).encode("cp1252"),
    "german": (
        "Bohrung;Außendurchmesser;Breite;dyn. Tragzahl;stat. Tragzahl;Grenzdrehzahl;Kurzzeichen\n"
        "mm;mm;mm;kN;kN;1/min;-\n"
        "12;28;8;5,4;2,36;38 000;▶ 6001\n"
        "25;52;15;14,8;7,8;–;▶ 6205\n"
        "40;90;23;42,3;24;11 000;6308\n"
    ).encode("utf-8-sig"),
    "unlabelled": (
        'bearing,bore,od,width,cr,c0r,,\n'
        '6001,12,28,8,5400,2360,,\n'
        '6205,25,52,15,"14,800","7,800",,\n'
        '6308,40,90,23,"42,300","24,000",,\n'
    ),
    "capitals": (
        "DESIGNATION\tD\tD\tB\tC [KN]\tC0 [KN]\n"
        "6001\t28\t12\t8\t5.4\t2.36\n"
        "6205\t52\t25\t15\t14.8\t7.8\n"
        "6308\t90\t40\t23\t42.3\t24\n"
    ).encode("utf-16"),
    "points group": (
        "Lager;d;D;B;C in N;C0 in N\n"
        "6001;12;28;8;5.400;2.360\n"
        "6205;25;52;15;14.800;7.800\n"
        "6308;40;90;23;42.300;24.000\n"
    ),
    "pounds": (
        "Part number|Bore (in)|OD (in)|Width (in)|Dynamic load (lbf)|Static load (lbs)\n"
        "6001*|0.4724|1.1024|0.315|1,214|530.5\n"
        "6205 1)|0.9843|2.0472|0.5906|3,327|1,753.5\n"
        "6308²⁾|1.5748|3.5433|0.9055|9,509|5,395\n"
    ),
    "three heading rows": (
        ";Dimensions;;;Charges de base;\n"
        "Référence;Alésage;Diamètre extérieur;Largeur;dynamique;statique\n"
        ";d;D;B;C;C0\n"
        ";mm;;;daN;\n"
        "6001;12;28;8;540;236\n"
        "6205;25;52;15;1480;780\n"
        "6308;40;90;23;4230;2400\n"
    ),
    "aligned": (
        "Stock list\n"
        "\n"
        "Designation   d    D    B    C kN   C0 kN\n"
        "6001          12   28   8    5.4    2.36\n"
        "6205          25   52   15   14.8   7.8\n"
        "6308          40   90   23   42.3   24\n"
    ),
    "units in cells": (
        "type;d;D;B;C;C0\n"
        "6001;12 mm;28;8;5.4 kN;2360 N\n"
        "6205;25;52;15;1480 daN;7.8 kN\n"
        "6308;40;90;23;42.3 kN;24 kN\n"
    ),
}  # fmt: skip


@pytest.mark.parametrize("name", TABLES)
def test_a_table_as_people_keep_it(read, name):
    reading = read(TABLES[name])
    assert (reading.doubt, reading.skipped) == (None, []) and figures(reading) == THREE
    assert {bearing.type for bearing in reading.items} == {"deep_groove_ball"}


def test_a_guessed_unit_is_stated(read):
    assert any("N was guessed" in note for note in read(TABLES["unlabelled"]).notes)


def test_a_workbook_with_a_cover_sheet(read, tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Read me"])
    sheet = book.create_sheet("Stock")
    for row in (
        [],
        [None, "Stock"],
        [None, "Désignation", "d", "D", "B", "C (kN)", "C0 (kN)"],
        *([None, int(r[0]), *r[1:]] for r in THREE),
    ):
        sheet.append(row)
    book.save(tmp_path / "a.xlsx")
    assert figures(read((tmp_path / "a.xlsx").read_bytes())) == THREE


@pytest.mark.parametrize(
    ("row", "said"),
    [
        ("6204,20,47,14,see p. 3,6.55", "C_kN.*not a number"),
        ("6204,47,20,14,13.5,6.55", "smaller"),
        ("6204,20,47,14,13,5,6,55", "number of cells"),
        ("6204,20,47,14,13500,6.55", "far from"),
        ("6204,20,47,14,,6.55", "empty"),
        ("XQ-7,20,47,14,13.5,6.55", "family"),
        ("6205,25,52,15,14,7.8", "already on line 3"),
    ],
)
def test_a_bad_row_is_skipped_with_its_line_and_reason(read, row, said):
    reading = read(PLAIN + "\n" + row)
    assert figures(reading) == THREE and reading.skipped[0].line == 6 and re.search(said, reading.skipped[0].reason)


@pytest.mark.parametrize(
    ("text", "said", "choices"),
    [
        (PLAIN.replace("C0 (kN)", "limit"), "Static load rating", {"keys": {5: "C0_kN"}}),
        (PLAIN.replace("C0 (kN)", "C0 (kN),Cr (kN)"), "Both", {"keys": {6: None}}),
        (PLAIN.replace("C (kN)", "C (tonf)"), "tonf", {"units": {4: "kN"}}),
    ],
)
def test_a_doubt_is_named_and_can_be_settled(read, text, said, choices):
    assert said in read(text).doubt and not read(text).items
    assert figures(read(text, **choices)) == THREE


def test_a_row_without_its_angle_takes_it_from_the_designation_and_says_so(read):
    reading = read("designation;d;D;B;C kN;C0 kN\n7205 B;25;52;15;15,6;10\n30206;30;62;17,25;50;44\n")
    assert (reading.items[0].contact_angle_deg, reading.items[1].e) == (40, 0.37)
    assert sum("from its designation" in note for note in reading.notes) == 2


def test_limits(read, tmp_path, monkeypatch):
    assert (grid.LARGEST_UNPACKED_MB, grid.MOST_CELLS) == (256, 8_000_000), "as in the manual"
    monkeypatch.setattr(grid, "LARGEST_UNPACKED_MB", 2)
    with pytest.raises(InputError, match="rows"):
        read("a\n" * (grid.MOST_ROWS + 1))
    with pytest.raises(InputError, match="columns"):
        read("d;D" + ";x" * 300)
    with (
        zipfile.ZipFile(tmp_path / "a.xlsx", "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive,
        archive.open("sheet.xml", "w") as member,
    ):
        for _megabyte in range(grid.LARGEST_UNPACKED_MB + 1):
            member.write(bytes(2**20))
    with pytest.raises(InputError, match="Unpacked"):
        read((tmp_path / "a.xlsx").read_bytes())


def test_a_column_of_designs_overrules_the_name_unless_it_is_not_understood(read):
    rows = "".join(f"NU 20{n};{5 * n};{10 * n + 2};15;32;27;{own}\n" for n, own in ((5, "NJ"), (6, "other"), (7, "")))
    assert [own.design for own in read("designation;d;D;B;C kN;C0 kN;design\n" + rows).items] == ["NJ", "NU", "NU"]


def test_a_long_reading_can_be_cancelled(read):
    def cancel(share):
        raise Cancelled

    with pytest.raises(Cancelled):
        read(PLAIN * 200, progress=cancel)


@pytest.mark.parametrize(
    "text",
    [
        "Part du temps (%);Vitesse (tr/min);Charge radiale (kN);Fa (daN)\n25;1 200;2,5;10\n75;-600;1;0\nTotal;;;\n",
        "share\tspeed\tFr\tFa\n25%\t1200\t2500\t100\n75%\t-600\t1000\t0\n",
        "0.25\t1200\t2500\t100\n0.75\t-600\t1000\t0\n",
        "Dauer;Drehzahl;Radiallast N;Axiallast N\n15 min;1200;2500;100\n0,75 h;-600;1000;0\n",
    ],
)
def test_duty_tables(read, text):
    assert [(s.time_share, s.speed_rpm, s.Fr_N, s.Fa_N) for s in read(text, duty).items] == [
        (0.25, 1200, 2500, 100),
        (0.75, -600, 1000, 0),
    ]


def test_accounting_negatives_and_ruled_lines(read):
    reading = read("share;speed;Fa (N)\n-----;---;===\n1;(800);1 200-\n", duty)
    assert [(step.speed_rpm, step.Fa_N) for step in reading.items] == [(-800, -1200)] and not reading.skipped


def test_an_ambiguous_duty_table_is_not_guessed(read):
    text = "share;speed;Fr (N)\n1;900;1,250\n"
    assert "1,250" in read(text, duty).doubt and read(text, duty, decimal=",").items[0].Fr_N == 1.25
    assert "Load" in read("share;speed;Load\n1;900;12\n", duty).doubt


def test_fuzzed_tables_give_rows_or_a_message(read):
    samples = [text.encode() if isinstance(text, str) else text for text in TABLES.values()]
    outcomes = set()
    for seed in range(30):
        rng = random.Random(seed)
        data = bytearray(rng.choice(samples))
        for _change in range(rng.randint(1, 4)):
            at = rng.randrange(len(data))
            data[at : at + rng.randint(0, 6)] = rng.choice(
                [b"", b";", b",", b'"', b"\n", b"0", b"-1", b"1e999", b"\t", b" ", b"\xff", b"PK\x03\x04"]
            )
        try:
            outcomes.add("rows" if read(bytes(data), rng.choice([bearings] * 4 + [duty])).items else "none")
        except InputError:
            outcomes.add("refused")
    assert outcomes == {"rows", "none", "refused"}


def test_a_name_like_a_formula_stays_text_in_an_export(tmp_path):
    for name in ("a.csv", "a.xlsx"):
        write_table(tmp_path / name, [["=1+1", -2.5, None]])
    assert (tmp_path / "a.csv").read_text(encoding="utf-8-sig") == "'=1+1,-2.5,\n"
    text, number = openpyxl.load_workbook(tmp_path / "a.xlsx").active[1][:2]
    assert (text.value, text.data_type, number.value) == ("=1+1", "s", -2.5)


@pytest.mark.parametrize("text", ["+A1", "-A1", "@SUM(A1)", " =A1"])
def test_every_sign_that_starts_a_formula_is_disarmed(text, tmp_path):
    write_table(tmp_path / "a.csv", [[text]])
    assert (tmp_path / "a.csv").read_text(encoding="utf-8-sig") == f"'{text}\n"
