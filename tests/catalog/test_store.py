import json
import shutil
import threading
from pathlib import Path

import filelock
import pytest

from palier.catalog import store
from palier.core import Bearing, InputError


def bearing(maker="", source="stock.csv", designation="6205", C=14.0):
    return Bearing(
        designation=designation, maker=maker, source=source, type="deep_groove_ball",
        d_mm=25, D_mm=52, B_mm=15, C_kN=C, C0_kN=7.8,
    )  # fmt: skip


def stored():
    return [(b.maker, b.source, b.C_kN) for b in store.imported()]


def test_three_makers_of_one_designation_are_all_kept():
    assert store.add([bearing("SKF", C=14.8), bearing("NSK"), bearing("FAG", C=14.9)]) == []
    assert stored() == [("SKF", "stock.csv", 14.8), ("NSK", "stock.csv", 14), ("FAG", "stock.csv", 14.9)]


def test_a_true_duplicate_replaces_the_earlier_one_and_is_named():
    store.add([bearing("SKF"), bearing("NSK")])
    replaced = store.add([bearing("skf", "later.csv", C=14.8)])
    assert stored() == [("NSK", "stock.csv", 14), ("skf", "later.csv", 14.8)]
    (note,) = store.replacement_notes(replaced)
    assert "SKF 6205" in note and "stock.csv" in note and "NSK" not in note


def test_tables_without_a_maker_replace_only_their_own_rows():
    for row in (bearing("", "a.csv"), bearing("", "b.csv"), bearing("NSK", "a.csv", C=15)):
        store.add([row])
    assert stored() == [("", "b.csv", 14), ("NSK", "a.csv", 15)]


def test_a_released_store_stays_whole_even_with_one_bearing_from_two_tables(home):
    home.mkdir()
    shutil.copy(Path(__file__).parent.parent / "format1" / "bearings.json", home)
    content = json.loads((home / "bearings.json").read_text())
    content["bearings"].append(content["bearings"][0] | {"source": "magasin.csv"})
    (home / "bearings.json").write_text(json.dumps(content))
    store.add([bearing()])
    assert stored() == [("ACME", "atelier.csv", 14), ("ACME", "magasin.csv", 14), ("", "stock.csv", 14)]


def test_the_store_of_a_later_release_loses_nothing_when_it_is_written_again(home):
    home.mkdir()
    sample = Path(__file__).parent.parent / "format1" / "baabe4b" / "bearings.json"
    shutil.copy(sample, home)
    store.add([bearing()])
    assert (
        json.loads((home / "bearings.json").read_text())["bearings"][:3] == json.loads(sample.read_text())["bearings"]
    )


def test_two_imports_at_the_same_moment_keep_both_tables(monkeypatch):
    other, write = threading.Thread(target=store.add, args=([bearing("NSK")],)), store.write_atomically

    def overtaken(path, data):
        if threading.current_thread() is not other:
            other.start()
            other.join(0.2)
        write(path, data)

    monkeypatch.setattr(store, "write_atomically", overtaken)
    store.add([bearing("SKF")])
    other.join()
    assert {b.maker for b in store.imported()} == {"SKF", "NSK"}


def test_a_store_that_stays_locked_is_reported(home, monkeypatch):
    home.mkdir()
    monkeypatch.setattr(store, "_LONGEST_WAIT_S", 0.01)
    with filelock.FileLock(home / "bearings.lock"), pytest.raises(InputError, match="Another Palier"):
        store.add([bearing()])


def test_damage_names_the_file(home):
    store.add([bearing()])
    assert store.damage() == ""
    (home / "bearings.json").write_text('{"format": 1, "bearings": [{"desig')
    assert str(home / "bearings.json") in store.damage()
