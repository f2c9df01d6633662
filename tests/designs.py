"""Small designs for the tests."""

from palier.catalog import find
from palier.core import Arrangement, Force, Operation, Project, Support


def support(name, x, bearing, **more):
    return Support(name=name, x_mm=x, bearing=find(bearing) if isinstance(bearing, str) else bearing, **more)


def design(kind, *supports, load=(), preload=None, Ka=None, speed=1000, **more):
    operation = {key: more.pop(key) for key in list(more) if key in Operation.__struct_fields__}
    arrangement = Arrangement(kind=kind, preload=preload, Ka_N=Ka)
    return Project(
        operation=Operation(speed_rpm=speed, **operation), arrangement=arrangement, support=supports, load=load, **more
    )


def alone(bearing, Fr=0, Fa=0, **more):
    own = {key: more.pop(key) for key in list(more) if key in Support.__struct_fields__}
    return design("single", support("A", 0, bearing, Fr_N=Fr, Fa_N=Fa, **own), **more)


def force(x, Fx=0, Fy=0, Fz=0, **more):
    return Force(x_mm=x, force_N=(Fx, Fy, Fz), **more)


def codes(results):
    return {notice.code for notice in results.notices}
