"""Parts of the section are kept between edits, yet follow all that they depend on."""

from designs import design, support

from palier.core import Gear, Lubrication, analyse
from palier.core.shape.drawn import geometry
from palier.report.language import use_language


def listed(temperature_C=60, speed=1000):
    supports, gear = (support("A", 0, "30206"), support("B", 180, "30206")), Gear(x_mm=55, d_mm=196, torque_Nm=140)
    oil = Lubrication(lubricant="oil", grade_VG=220, temperature_C=temperature_C)
    results = analyse(design("X", *supports, load=(gear,), speed=speed, lubrication=oil), advice=False)
    return {item.name: item for item in geometry(results).items}


def test_kept_parts_are_listed_in_the_language_in_use():
    assert {"Bearing", "Gear", "Blind cover", "Lip seal"} <= listed().keys()
    use_language("fr")
    assert {"Roulement", "Roue dentée", "Couvercle plein", "Joint à lèvre"} <= listed().keys()


def test_the_screws_of_two_kept_covers_add_up_each_time():
    for speed in (1000, 1100):
        assert listed(speed=speed)["Socket head screw"].quantity == 2 * 4


def test_a_kept_seal_changes_its_rubber_with_heat_and_with_speed():
    """Nitrile serves up to 90 °C and 8 m/s, which a lip of Ø28 reaches at 5457 r/min."""
    uses = ((60, 1000), (95, 1000), (60, 5400), (60, 5500))
    assert [listed(*use)["Lip seal"].order for use in uses] == ["28x40x7 NBR", "28x40x7 FKM"] * 2
