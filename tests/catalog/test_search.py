"""Sizes are those of the ISO series, and figures those printed by SKF, NSK and FYH."""

import json
import random
import shutil
from pathlib import Path

import pytest

from palier.catalog import bearings, find, store
from palier.catalog.names.families import family_of_number
from palier.catalog.reading.likeness import read_name
from palier.catalog.shipped import entries
from palier.cli import main
from palier.core import InputError, Support
from palier.core.model.naming import order_name
from palier.core.model.remarks import remarks


def order(typed):
    return order_name(Support(name="A", x_mm=0, bearing=find(typed)))


def doubts(typed):
    return [remark.code for remark in remarks(find(typed)) if remark.doubt]


NAMES = {
    "SKF 6205": ["6205", "#6205", "25 BC 02", "2 x 6205", "6205 (25x52x15)", "SKF6205", "6205 CN"],
    "SKF 6205-2RSH": [
        "6205-2RS",
        "6205/2RS",
        "6205 2 RS",
        "6205 EE",
        "6205LLU",
        "25bc02ee",
        "Roulement à billes 6205 étanche SKF",
    ],
    "SKF 6205-2RSH/C3": ["62052RS1/C3", "6205 C3 2RS", "6205 EE J30", "6205-C-2HRS-C3", "6205-2RS JEM"],
    "SKF 6205-2Z/P6C3": ["6205zz P63", "6205 2ZR C3 ABEC-3"],
    "SKF 6205-Z": ["6205Z"],
    "SKF 6205-RSH": ["6205 RS"],
    "NSK 6205DDU": ["6205DDU", "NSK 6205-2RS", "6205 2RS NSK"],
    "NSK 6205VV": ["6205VV"],
    "SKF W 6205-2RS1": ["S6205-2RS", "6205-2RS inox"],
    "SKF 608-2Z": ["608zz", "6082Z", "8 BC 10 PP"],
    "SKF 6300-2RSH": ["63002RS"],
    "SKF 61805": ["61805", "SKF 6805", "25 BC 18"],
    "NSK 6805": ["6805", "NSK 61805"],
    "SKF 618/8": ["SKF 688"],
    "SKF 61807": ["35x47x7", "35 × 47 × 7 mm", "Ø35*47*7", "d=35 D=47 B=7"],
    "SKF 62/22": ["22 BC 02"],
    "NSK F682ZZ": ["F682ZZ"],
    "NSK R4AAZZ": ["R4A-2Z"],
    "SKF 7205 BECBP": ["7205B", "7205 becbp", "25 BT 02"],
    "SKF 7205 ACCBM": ["7205AC"],
    "NSK 7205C P4 DB L": ["7205CTYNDBLP4"],
    "NSK 7905A5": ["71905 ACD"],
    "NSK 7001A DT": ["7001ADT"],
    "SKF 7208 BEP/DFGA": ["7208 BEP DFGA"],
    "SKF 1207 EKTN9/C4": ["1207kc4"],
    "SKF NU 315 ECP": ["NU315", "75 RU 03"],
    "NSK NU315EM": ["NU 315 EM"],
    "SKF NU 310 ECP/C3": ["NU310EMC3"],
    "SKF NU 2330 ECML": ["NU2330ECML"],
    "NSK 608ZZ": ["NSK 608ZZMC3E"],
    "SKF NJ 206 ECP": ["NJ 206", "NJ206-E-TVP2"],
    "SKF 30207/P5": ["30207JP5"],
    "SKF 30206": ["30206 J2/Q", "4T-30206", "30 KB 02", "30x62x17,25"],
    "NSK HR 30206 J": ["HR30206J", "NSK 30206"],
    "NSK HR 30305 DJ": ["30305D"],
    "SKF HM 88649/610": ["HM88649/HM88610", "HM88649/10", "88649/88610", "HM 88649"],
    "SKF 22208 EK/C3": ["22208-E1-XL-K-C3", "22 208 K C3"],
    "SKF 24026 CCK30/C3W33": ["24026 K C3"],
    "SKF BS2-2208-2RS/VT143": ["22208-2RS"],
    "SKF 52206": ["25 TDC 22"],
    "FYH UCP205": ["UCP 205"],
    "SKF SY 25 TF": ["SY25TF"],
    "SKF HK 1612": ["HK 16/12"],
}


@pytest.mark.parametrize(("full", "spellings"), NAMES.items())
def test_a_name_in_any_spelling_gives_the_name_to_order_by(full, spellings):
    assert [order(typed) for typed in spellings] == [full] * len(spellings)
    assert [doubts(typed) for typed in spellings] == [[]] * len(spellings)
    assert order(full) == full


@pytest.mark.parametrize(
    ("typed", "figures"),
    [
        ("6205-2RS", {"n_lim_rpm": 8500, "sealing": "contact_seals", "is_sealed": True}),
        ("6205-RS", {"n_lim_rpm": 8500, "is_sealed": False}),
        ("NSK 6208", {"C_kN": 29.1}),
        ("MR72ZZ", {"d_mm": 2, "D_mm": 7, "B_mm": 3}),
        ("UCP205-16", {"d_mm": 25.4, "D_mm": 52, "C_kN": 14}),
        ("YAR 205-014-2F", {"d_mm": 22.225}),
        ("22208 K", {"taper": "K"}),
        ("7205 C", {"contact_angle_deg": 15}),
        ("NUP 205", {"design": "NUP"}),
    ],
)
def test_a_suffix_changes_the_figures(typed, figures):
    assert {key: getattr(find(typed), key) for key in figures} == figures


@pytest.mark.parametrize(
    ("typed", "found", "doubt"),
    [
        ("FAG 6205", "SKF 6205", "other_maker"),
        ("Unheard 6205", "SKF 6205", "other_maker"),
        ("GMN S 6008 E", "NSK 7008A5", "other_maker"),
        ("SKF 7205 C", "NSK 7205C", "other_maker"),
        ("TAF 283720", "SKF NK 28/20", "other_maker"),
        ("7312", "SKF 7312 BECBP", "angle_assumed"),
        ("7007", "NSK 7007A", "angle_assumed"),
        ("5205-2RS", "SKF 3205 A-2RS1", "other_angle"),
        ("HK 16/20", "SKF HK 1620.2RS", "other_variant"),
        ("SMR85ZZ", "NSK MR85ZZ", "other_variant"),
        ("6205 E", "SKF 6205", "suffix_ignored"),
        ("6205/HC5", "SKF 6205", "suffix_ignored"),
        ("7005 CD/DBB", "NSK 7005C", "suffix_ignored"),
        ("d=40", "SKF 6208", "name_completed"),
        ("6405-2Z", "SKF 6405", "speed_estimated"),
    ],
)
def test_a_substitution_is_never_silent(typed, found, doubt):
    assert (find(typed).full_name, doubts(typed)) == (found, [doubt])


def test_a_completed_name_is_told():
    assert "common one was taken: SKF 7205 BECBP" in remarks(find("7205B"))[0].text
    assert remarks(find("7205 BEP")) == []


def test_seals_without_a_row_lower_the_speed():
    # SKF limits the sealed 6305 and 6306 to 7500 and 6300 r/min, about 47 % of what they take open.
    assert 0.35 < find("SKF 7305 BECBP-2RS").n_lim_rpm / find("7305 BECBP").n_lim_rpm < 0.6


@pytest.mark.parametrize(
    ("typed", "near"),
    [
        ("62O5X", "6205"),
        ("6205X", "6205"),
        ("6203-2RS-5/8", "6203"),
        ("6205 30x62x16", "6205"),
        ("7005 B", "7005C"),
        ("NCF 2205", "2205"),
        ("UC205-32", "UC205"),
        ("62", "623"),
    ],
)
def test_a_name_of_another_bearing_is_refused(typed, near):
    with pytest.raises(InputError, match=f"{typed}.*{near}"):
        find(typed)


def test_shipped_bearings_are_found_by_their_names_and_tell_their_family():
    assert (len(bearings()), sum(entry.first_choice for entry in entries())) == (5731, 850)
    for entry in entries():
        assert not entry.first_choice or find(entry.designation) is entry.bearing, entry.designation
    for entry in entries()[::3]:
        assert find(f"{entry.maker} {entry.designation}") is entry.bearing, entry.designation
        assert family_of_number(read_name(entry.designation).number) == entry.type, entry.designation


def test_shoulders_and_preload_classes_come_with_a_bearing():
    assert (find("6205").abutment.da_min_mm, find("6205").abutment.Da_max_mm) == (30.6, 46.4)
    assert [(each.preload_class, each.preload_N) for each in find("7900C").preloads][:2] == [("EL", 7), ("L", 15)]


def test_any_text_gives_a_bearing_or_a_clear_refusal():
    rng, found = random.Random(1), 0
    starts = ["6205", "7205", "UCP205", "25 BC 02", "22208", "30206", "d=", "0x0", "HM88649/", "YAR 205-", "", "\0"]
    parts = ["2RS", "Z", "C3", "P2", "DB", "DT", "L", "GA", "K", "/", "-", " ", "00", "FAG", "é", "\n", "HC5", "X", "²"]
    for _name in range(100):
        typed = rng.choice(starts) + "".join(rng.choices(parts, k=rng.choice([1, 2, 4, 40])))
        try:
            found += bool(order(typed))
        except InputError as error:
            assert "does not name one bearing" in str(error)
    assert 10 < found < 90


def test_the_command_prints_the_bearing_the_others_and_the_notes(capsys):
    assert main(["find", "FAG", "6205-2RS/C3", "--json", "--lang", "en"]) == 0
    printed = json.loads(capsys.readouterr().out)
    assert (printed["bearing"]["order"], printed["bearing"]["n_lim_rpm"]) == ("SKF 6205-2RSH/C3", 8500)
    assert printed["others"][0]["designation"] == "6205DDU" and "FAG" in printed["notes"][0]
    assert main(["find", "35x47x7"]) == 0 and capsys.readouterr().out.startswith("SKF 61807\n")
    assert main(["find", "99999"]) == 2


def test_imported_bearings_of_format_1_stay_and_can_be_added_to(home):
    home.mkdir()
    shutil.copy(Path(__file__).parent.parent / "format1" / "bearings.json", home)
    store.add([find("6001").replace(designation="mine", source="other.csv")])
    assert [(find(name).C_kN, find(name).source) for name in ("6205 stock", "mine", "6205")] == [
        (14, "atelier.csv"),
        (5.4, "other.csv"),
        (14.8, "SKF-17000"),
    ]
    store.remove("other.csv")
    assert len(bearings()) == 5732


def test_a_users_own_row_goes_before_all_but_a_first_choice(home):
    own = find("6205").replace(source="own.csv", maker="", C_kN=13)
    store.add([own, own.replace(designation="6205-2RSH"), own.replace(maker="FAG", C_kN=15)])
    store.add([own.replace(designation="6205 ZZ C3")])
    assert [find(name).C_kN for name in ("6205", "6205-2RSH", "SKF 6205-2RSH", "FAG 6205/C3")] == [14.8, 13, 14.8, 15]
    assert doubts("FAG 6205/C3") == [] and order("6205 ZZ C3") == "6205 ZZ C3"
    assert (find("6205 ZZ C3").suffixes, find("6205 ZZ C3").sealing) == ("C3", "shields")


def test_a_damaged_store_is_never_written_over_and_is_named(home):
    home.mkdir()
    (home / "bearings.json").write_text('{"format": 2}')
    with pytest.raises(InputError, match="newer"):
        store.add([find("6205")])
    assert (home / "bearings.json").read_text() == '{"format": 2}'
    with pytest.raises(InputError, match=r"bearings\.json"):
        find("mine")


def test_a_width_that_contradicts_the_number_is_another_bearing():
    with pytest.raises(InputError, match="does not name one bearing"):
        find("6205 2RS 25x52x18")
    assert [find(typed).B_mm for typed in ("6205 2RS 25x52x15", "7205 B DB 25x52x30", "30205 25x52x15")] == [
        15,
        15,
        16.25,
    ]
