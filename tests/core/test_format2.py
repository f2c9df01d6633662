"""Never change the samples in tests/format2: every later version must open them as they are."""

import tomllib
from pathlib import Path

import pytest

from palier.core import Project, analyse, dumps, load
from palier.core.plumbing.schema import Input, specs

FOLDER = Path(__file__).parent.parent / "format2"
SAMPLES = ("plant", "idler", "variant", "task", "rest")


def sample(name):
    return load(FOLDER / f"{name}.palier")


@pytest.mark.parametrize("name", SAMPLES)
def test_format_2_opens_whole(name):
    written = tomllib.loads((FOLDER / f"{name}.palier").read_text(encoding="utf-8"))
    assert written["format"] == 2
    assert tomllib.loads(dumps(sample(name))) == written


def test_the_samples_keep_their_meaning():
    """The speeds and the powers by hand. The pump's branch takes its share before the gears get the rest."""
    plant = analyse(sample("plant"), advice=False).shaft_duties
    assert plant["Entrée"].speed_rpm == -725
    assert plant["Sortie"].speed_rpm == pytest.approx(-725 * 27 / 82 * 20 / 36 * 19 / 38)
    assert plant["Pompe à huile"].power_W == pytest.approx(300)
    assert plant["Sortie"].power_W == pytest.approx((plant["Renvoi"].power_W - 200) * 0.96 * 0.96)
    idler = analyse(sample("idler"), advice=False).drive
    assert idler.ratio == pytest.approx(50 / 25 * 72 / 24 * 30 / 2)
    assert idler.efficiency == pytest.approx(0.98**3 * 0.75)


def keys_of(model, seen):
    if model not in seen:
        seen.add(model)
        for key, spec in specs(model).items():
            yield model, key
            for inner in spec.models:
                yield from keys_of(inner, seen)


def keys_used(table):
    for key, spec in specs(type(table)).items():
        value = getattr(table, spec.name)
        if spec.required or value != spec.default:
            yield type(table), key
            inner = value.values() if isinstance(value, dict) else value if isinstance(value, tuple) else (value,)
            for own in inner:
                if isinstance(own, Input):
                    yield from keys_used(own)


def test_the_samples_use_every_key():
    """A new key needs a new sample.

    A wheel's `stage` is set by its drive, a support takes over its bearing's suffixes, and a worm has its friction.
    """
    designs = [own for name in SAMPLES for own in (sample(name), *(kept.design for kept in sample(name).variant))]
    unused = set(keys_of(Project, set())) - {key for design in designs for key in keys_used(design)}
    named = {f"{model.__name__}.{key}" for model, key in unused if key != "stage" or model is Project}
    assert named == {"Bearing.suffixes", "Worm.efficiency", "WormWheel.efficiency"}


def test_only_a_drive_needs_format_2():
    with_drive_as_variant = sample("variant")
    assert with_drive_as_variant.drive is None
    assert dumps(with_drive_as_variant.design).startswith("format = 1\n")
