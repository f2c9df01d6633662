"""Seeded shafts with one to four gears, pulleys and discs, and with no stop and no shaft typed."""

import random

from sections import project

from palier.core import Belt, Bevel, Coupling, Gear, Sprocket, Worm, WormWheel

_BORES = {"02": 15, "04": 20, "05": 25, "06": 30, "08": 40, "10": 50, "12": 60}


def random_wheels(seed):
    chance = random.Random(seed)
    code = chance.choice(list(_BORES))
    d, kind = _BORES[code], chance.choice(["locating_floating", "locating_floating", "X", "O", "cross_located"])
    span = round(d * chance.uniform(3, 12))
    bearing = chance.choice([f"302{code}", f"72{code} BEP"]) if kind in "XO" else f"6{chance.choice('023')}{code}"
    more = ""
    for _wheel in range(chance.choice([1, 2, 3, 3, 4, 4])):
        beyond = d * chance.uniform(1.5, 5)
        x = round(chance.choice([-beyond, span + beyond, *(span * chance.uniform(0.12, 0.88) for _place in range(4))]))
        pitch = round(d * chance.choice([chance.uniform(0.8, 2), chance.uniform(1.5, 7)]))
        torque = round(chance.choice([-1, 1]) * chance.uniform(0.2, 2) * d**3 / 1e3, 1)
        gear = f'kind = "gear"\nd_mm = {pitch}\ntorque_Nm = {torque}\nhelix_deg = {chance.choice([0, 15, 25])}'
        belt = f'kind = "belt"\nd_mm = {pitch + d}\ntorque_Nm = {torque}\nfactor = 2\ntowards_deg = 180'
        disc = f'kind = "mass"\nmass_kg = 5\ndisc_mm = {pitch + 2 * d}\nwidth_mm = {chance.choice([10, d])}'
        more += f"\n[[load]]\nx_mm = {x}\n{chance.choice([gear, gear, gear, belt, disc])}"
    locating = "locating = true" if kind == "locating_floating" else ""
    return project([(0, bearing, locating), (span, bearing, "")], kind, more, 500)


def with_other_kinds(design, seed):
    """Its gears and pulleys turned into wheels of any kind, some with a face width."""
    chance, loads = random.Random(seed), []
    for load in design.load:
        if isinstance(load, Gear | Belt):
            d, thread = load.d_mm, {"starts": 2, "module_mm": load.d_mm / chance.choice([10, 14])}
            common = {"x_mm": load.x_mm, "d_mm": d, "torque_Nm": load.torque_Nm}
            faced = common | {"width_mm": chance.choice([None, round(d * chance.uniform(0.1, 0.3))])}
            load = chance.choice(
                [
                    Gear(**common, width_mm=round(d * chance.uniform(0.2, 0.8)), helix_deg=15),
                    Gear(**faced | {"d_mm": 3 * d}, internal=True),
                    Bevel(**faced, cone_deg=chance.uniform(10, 90), apex=chance.choice(["left", "right"])),
                    Worm(**common | {"torque_Nm": -abs(load.torque_Nm) / 5}, **thread),
                    WormWheel(
                        **faced | {"torque_Nm": abs(load.torque_Nm)}, starts=2, module_mm=d / 30, worm_d_mm=d / 3
                    ),
                    Sprocket(**faced, factor=1.2, towards_deg=90),
                    Coupling(**common),
                ]
            )
        loads.append(load)
    return design.replace(load=tuple(loads))
