"""The steps of the working that lead to one figure, and no others.

A formula leads back to the steps that gave its values. A value is known by its number and its symbol, so that a typed
1500 r/min does not lead to a force that happens to be 1500 N. What is read from a table has no formula, and leads back
by the rules in `_READ_FROM`.
"""

import math
import re
from collections.abc import Iterator

import numpy as np

from palier.core.exercises.figures import Figure
from palier.core.model.load_names import load_name
from palier.core.plumbing.i18n import _
from palier.core.plumbing.working import Step
from palier.core.results import Results

# What a step rests on beyond the values of its formula: symbols at its own place, or of the whole shaft.
_READ_FROM = {
    ("life", "e"): ("q",),
    ("life", "X"): ("e", "r"),
    ("life", "Y"): ("e", "r"),
    ("life", "F_r"): ("i",),
    ("life", "F_1"): ("i",),
    ("life", "F_ap"): ("K",),
    ("life", "F_a"): ("case",),
    ("life", "case"): ("S_K",),
    ("life", "P"): ("P", "i"),
    ("life", "L_10h"): ("P",),
    ("life", "a_ISO"): ("kappa", "x", "a_ISO"),
    ("life", "L_10r"): ("F_r", "F_a"),
    ("life", "L_10r0"): ("F_r", "F_a"),
    ("fits", "shaft"): ("inner",),
    ("fits", "housing"): ("outer",),
    ("fits", "J_1min"): ("shaft",),
    ("fits", "J_1max"): ("shaft",),
    ("fits", "J_2min"): ("housing",),
    ("fits", "J_2max"): ("housing",),
    ("fits", "J_1p"): ("J_1min",),
    ("fits", "J_2p"): ("J_2min",),
    ("fits", "G_mean"): ("G_0", "G_0min", "G_0max", "J_1p", "J_2p"),
    ("gear_pair", "beta"): ("z",),
    **{("fits", f"G_{state}min"): ("G_0", "G_0min", "J_1min", "J_2min") for state in ("m", "op")},
    **{("fits", f"G_{state}max"): ("G_0", "G_0max", "J_1max", "J_2max") for state in ("m", "op")},
}
# The same, for a figure of the whole shaft that is worked out from those of every place.
_GATHERED_FROM = {
    ("life", "L_sys"): ("L_10h",),
    ("reactions", "M_max"): ("R_",),
    ("reactions", "T_max"): ("T",),
    ("shaft_section", "M"): ("R_",),
}
# The statics number the loads' components.
_COMPONENT = re.compile(r"F_[xyzuv](\d+)g?")
_STATICS = ("loads", "reactions", "life")
_OF_A_DRIVE = ("train", "stages")


def working_for(figure: Figure, results: Results) -> list[Step]:
    """In an order in which each step follows those that it rests on. The last one gives the figure."""
    trace = _Trace(results)
    last = trace.giving(figure)
    if last is not None:
        return trace.steps_to([last])
    # The figure is a mean over a cycle, say, or comes out of a solver. The working of its kind still shows the way.
    field = figure.field
    akin = trace.named((field.symbol,), figure.where, len(results.working), figure.topic)
    if figure.topic in _OF_A_DRIVE:
        akin = trace.alike(field.symbol, figure.value or 0.0, trace.places_near(figure.where))[-1:]
    note = _("over the whole duty cycle") if akin and figure.topic not in _OF_A_DRIVE and results.project.duty else ""
    label, source = figure.label, _("calculated by Palier")
    closing = Step(figure.where, figure.topic, label, field.symbol, "", {}, figure.value, field.unit, source, note)
    return [*trace.steps_to(akin), closing]


def working_given(steps: list[Step], shaft: str, drive: Results) -> list[Step]:
    """The steps of a drive that give a shaft what its `steps` take as data: its speed, its torques, its wheels."""
    trace = _Trace(drive)
    places = trace.places_near(shaft)
    taken = [pair for step in steps for pair in step.values.items()]
    taken += [(step.symbol, step.result) for step in steps if not step.formula and isinstance(step.result, float)]
    found = {
        index
        for name, value in taken
        if _stem(name) in ("n", "T", "d")
        for index in trace.alike(name, value, places)[:1]
    }
    if drive.project.duty and any(_stem(name) == "n" for name, _value in taken):
        found.update(trace.named(("n",), shaft, len(drive.working), "train"))
    return trace.steps_to(sorted(found), in_order=True)


def _is_telling(value: float) -> bool:
    """Whether it has so many digits that nobody typed it, and no other quantity has it by chance."""
    return not math.isclose(value, float(f"{value:.5g}"), rel_tol=1e-10)


def _stem(symbol: str) -> str:
    return symbol.partition("_")[0]


class _Trace:
    """Steps are known by their index in the working."""

    def __init__(self, results: Results) -> None:
        self._steps = results.working
        self._sizes = np.array([abs(step.result) if isinstance(step.result, float) else np.nan for step in self._steps])
        self._known_sources: dict[int, list[int]] = {}
        self._stages = results.project.stage
        self._loads = [load_name(results.project, index) for index in range(len(results.project.load))]
        wheels = zip(self._loads, results.project.load, strict=True)
        self._set_by_stages = {name for name, load in wheels if getattr(load, "stage", None)}

    def _equal_to(self, value: float) -> list[int]:
        """Whatever the sign, since a formula may take a result's size alone."""
        return [int(index) for index in np.flatnonzero(abs(self._sizes - abs(value)) <= 1e-9 * abs(value) + 1e-12)]

    def places_near(self, where: str) -> set[str]:
        """In a drive: a shaft or a stage, with all that its stages join. For the whole drive, every place."""
        stages = [own for own in self._stages if where in ("", own.name, *own.shafts)]
        return {where, *(name for own in stages for name in (own.name, *own.shafts))}

    def alike(self, name: str, value: float, places: set[str]) -> list[int]:
        """The steps of a drive that give this size under this letter."""
        steps = ((index, self._steps[index]) for index in self._equal_to(value))
        return [
            index
            for index, own in steps
            if own.topic in _OF_A_DRIVE and own.where in places and _stem(own.symbol) == _stem(name)
        ]

    def giving(self, figure: Figure) -> int | None:
        value, symbol = figure.value or 0.0, figure.field.symbol
        if figure.topic == "stages" and figure.key.endswith("]"):
            symbol += "_" * ("_" not in symbol) + figure.key[-2]  # The working numbers the two wheels.

        def fits(step: Step) -> bool:
            near = step.where == figure.where or not figure.where
            if not near or value * float(step.result or 0) < 0:
                return False
            if step.topic != figure.topic and figure.topic != "life":
                return step.symbol == symbol and _is_telling(value)
            akin = _stem(step.symbol) == _stem(symbol) and step.unit == figure.field.unit
            return step.topic in (figure.topic, "reactions") and (step.symbol == symbol or akin or _is_telling(value))

        def rank(index: int) -> tuple[bool, ...]:
            step = self._steps[index]
            return step.symbol != symbol, not step.symbol.startswith(symbol), step.topic != figure.topic

        return min((index for index in self._equal_to(value) if fits(self._steps[index])), key=rank, default=None)

    def steps_to(self, ends: list[int], in_order: bool = False) -> list[Step]:
        """In the order of the whole working, but for a step needed sooner. The `ends` come last, unless `in_order`."""
        needed = self._with_sources(ends)
        order = self._with_sources(sorted(needed) if in_order else [*sorted(set(needed) - set(ends)), *ends])
        return [self._steps[index] for index in order]

    def _with_sources(self, ends: list[int]) -> list[int]:
        seen, ordered = set[int](), list[int]()

        def visit(index: int) -> None:
            if index not in seen:
                seen.add(index)
                if index not in self._known_sources:
                    self._known_sources[index] = sorted(set(self._sources(index)))
                for source in self._known_sources[index]:
                    visit(source)
                ordered.append(index)

        for end in ends:
            visit(end)
        return ordered

    def named(self, symbols: tuple[str, ...], where: str, before: int, topic: str) -> list[int]:
        topics = _STATICS if topic in _STATICS else (topic,)
        return [
            index
            for index, step in enumerate(self._steps[:before])
            if step.symbol in symbols and step.where in (where, "") and step.topic in topics
        ]

    def _sources(self, index: int) -> Iterator[int]:
        step = self._steps[index]
        if step.source == _("typed"):
            return
        kind = (step.topic, step.symbol)
        yield from self.named(_READ_FROM.get(kind, ()), step.where, index, step.topic)
        gathered = _GATHERED_FROM.get(kind, ())
        for number, other in enumerate(self._steps[:index]):
            if other.symbol in gathered or other.symbol[:2] in gathered:
                yield number
        if step.topic == "reactions":
            yield from self._in_statics(index)
            return
        for name, value in step.values.items():
            if (source := self._source_of(index, name, value)) is not None:
                yield source
        if kind == ("train", "eta") and not step.formula and isinstance(step.result, float):
            found = self.alike("eta", step.result, self.places_near(step.where))
            yield from (own for own in found if self._steps[own].topic == "stages")  # A worm's, from its friction.
        if kind == ("life", "case"):
            yield from (number for number, other in enumerate(self._steps[:index]) if other.symbol.startswith("S_"))

    def _in_statics(self, index: int) -> Iterator[int]:
        """Its symbols are unique, but for those that a component takes from its load."""
        step, earlier = self._steps[index], enumerate(self._steps[:index])
        names, before = {*step.values, "i"} - {step.unknown}, self._steps[index - 1]
        yield from (number for number, own in earlier if own.topic == "reactions" and own.symbol in names)
        if component := _COMPONENT.fullmatch(step.symbol):
            yield from self._of_load(int(component[1]) - 1, tuple(step.values))
        elif before.unknown == step.symbol:
            yield index - 1
        elif step.symbol.startswith("R_") and not step.formula:
            yield from self.named(("unknowns",), step.where, index, step.topic)
            yield from (number for number, own in enumerate(self._steps[:index]) if _COMPONENT.fullmatch(own.symbol))

    def _of_load(self, number: int, symbols: tuple[str, ...]) -> Iterator[int]:
        """Past the last load comes the shaft's own weight."""
        for index, step in enumerate(self._steps):
            own = step.where == self._loads[number] if number < len(self._loads) else step.where not in self._loads
            if own and step.topic == "loads" and step.symbol in symbols and step.result:
                yield index

    def _source_of(self, user: int, name: str, value: float) -> int | None:
        """The step whose result the step `user` takes as `name`, if it is not a typed value."""
        step, telling = self._steps[user], _is_telling(value)

        def fits(index: int, other: Step) -> bool:
            akin = _stem(other.symbol) == _stem(name)
            if name.startswith(("R_", "S_")) and step.topic == "life":  # These name their support.
                return other.symbol == name
            if step.topic in _OF_A_DRIVE and other.topic == "train":
                return index < user and akin and other.where in self.places_near(step.where)
            if step.topic == "loads" and step.where in self._set_by_stages and other.where != step.where:
                return False
            if index > user:
                return telling and other.symbol == name and other.topic == "preload"
            near = other.where in (step.where, "") or not step.where
            related = other.topic == step.topic or other.topic in _STATICS
            return telling or (near and related and (other.symbol == name or (akin and value != 0 and _numbered(name))))

        def rank(index: int) -> tuple[int, ...]:
            other = self._steps[index]
            if other.symbol == name:
                return 0, other.where != step.where, abs(user - index)
            return 1, _stem(other.symbol) != _stem(name), other.where != step.where, index

        equal = (index for index in self._equal_to(value) if index != user)
        return min((index for index in equal if fits(index, self._steps[index])), key=rank, default=None)


def _numbered(name: str) -> bool:
    """Whether a formula may call a step's result so: P_2 for the P of a duty step, J_min for J_1min."""
    return name[-1] in "123456789" or name.endswith(("min", "max"))
