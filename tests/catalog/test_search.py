import shutil
from pathlib import Path

import pytest

from palier.catalog import bearings, find, store
from palier.catalog.search import family_of, search
from palier.core import InputError


@pytest.mark.parametrize(
    ("typed", "found", "ignored"),
    [
        ("nu208", "NU 208 ECP", ""),
        ("6205-2RS", "6205", "2RS"),
        ("7205 becbp", "7205 BECBP", ""),
        ("608-2Z", "608", "2Z"),
        ("608zz", "608", "ZZ"),
        ("62052RS1/C3", "6205", "2RS1C3"),
        ("SKF 618/4", "618/4", ""),
        ("32203", "HR 32203 J", ""),
        ("22205 E/C3", "22205 E", "C3"),
    ],
)
def test_what_people_type_finds_its_bearing(typed, found, ignored):
    best = search(bearings(), typed)[0]
    assert (best.bearing.designation, best.ignored_suffix) == (found, ignored)
    assert (find(typed).designation, bool(find(typed).typed_as)) == (found, bool(ignored))


@pytest.mark.parametrize(
    ("typed", "near"),
    [
        ("62O5X", "6205"),
        ("7005", "7005A5, 7005C"),
        ("7205 C", "7205 BE"),
        ("NJ 208", "NU 208"),
        ("6205X", "6205"),
        ("62", "623"),
    ],
)
def test_a_file_never_gets_a_guessed_bearing(typed, near):
    with pytest.raises(InputError, match=f"{typed}.*{near}"):
        find(typed)


def test_every_shipped_designation_finds_itself_and_tells_its_family():
    assert len(bearings()) == 850
    for bearing in bearings():
        assert family_of(bearing.designation) == [bearing.type], bearing.designation
    assert all(find(bearing.designation) == bearing for bearing in bearings()[::7])


def test_imported_bearings_of_format_1_stay_and_can_be_added_to(home):
    home.mkdir()
    shutil.copy(Path(__file__).parent.parent / "format1" / "bearings.json", home)
    store.add([find("6001").replace(designation="mine", source="other.csv")])
    assert [(find(name).C_kN, find(name).source) for name in ("6205 stock", "mine", "6205")] == [
        (14, "atelier.csv"),
        (5.4, "other.csv"),
        (14.8, "SKF-GC"),
    ]
    store.remove("other.csv")
    assert len(bearings()) == 851


def test_a_damaged_store_is_never_written_over(home):
    home.mkdir()
    (home / "bearings.json").write_text('{"format": 2}')
    with pytest.raises(InputError, match="newer"):
        store.add([find("6205")])
    assert (home / "bearings.json").read_text() == '{"format": 2}'
