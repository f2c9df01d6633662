"""From a layout to all that is calculated of it: statics → shape → running state → life, strength, vibration.

It holds figures alone. Checks, working and words are made from it later, in the language that is then in use.
"""

from functools import cached_property
from typing import NamedTuple

import msgspec
from msgspec.structs import replace

from palier.core.elastic.contacts import SupportContacts, support_contacts
from palier.core.elastic.equilibrium import Equilibrium
from palier.core.elastic.model import ElasticModel
from palier.core.elastic.preload import Preloading
from palier.core.families.limits import Conditions
from palier.core.fits.results import FitResult
from palier.core.layout.places import BearingSet, Layout, Place
from palier.core.life.conditions import conditions_of
from palier.core.life.lives import Life, rate_lives, required_hours, shown_state
from palier.core.life.running import RunningLife, running_lives
from palier.core.lubrication.method import Method, choose_method
from palier.core.lubrication.viscosity import Lubricant
from palier.core.model.profile import Profile
from palier.core.mounting.assess import Mounted, mount
from palier.core.plumbing.numbers import Num
from palier.core.plumbing.turns import Work, done
from palier.core.running.sharing import Start, start_of_run
from palier.core.running.state import RunningState, has_cool_state, run
from palier.core.shaft.diagrams import Diagrams
from palier.core.shaft.loads import shaft_diagrams
from palier.core.shape.brief import Girth, coarse
from palier.core.shape.demands import Demands, outer_demands, with_bearings
from palier.core.states.states import States
from palier.core.statics.loads import Statics, thrust_by_way
from palier.core.strength.sizing import sized_shaft
from palier.core.strength.stresses import Carrier
from palier.core.vibration.assess import Vibration, find_vibration


class Calculation(msgspec.Struct, frozen=True, kw_only=True, dict=True):
    """Dictionaries are by the name of each support that has a bearing. Not part of the public API.

    `lives` and `diagrams` are the handbook's. Without the elastic model there is no `mounting` and no `vibration`.
    `girth` is how much stouter a proposed shaft was made than its parts call for. `other_end` is the same
    machine with its housing at the other end of the temperatures of its cycle.
    """

    state: RunningState
    lives: dict[str, Life]
    contacts: dict[str, SupportContacts]
    running: dict[str, RunningLife]
    methods: dict[str, Method]
    diagrams: Diagrams | None
    mounting: Mounted | None
    vibration: Vibration | None
    girth: Girth = Girth()
    other_end: "Calculation | None" = None

    @cached_property
    def layout(self) -> Layout:
        return self.state.layout

    @cached_property
    def states(self) -> States:
        return self.state.states

    @property
    def statics(self) -> Statics:
        return self.state.sharing.statics

    @property
    def fits(self) -> dict[str, FitResult]:
        return self.state.sharing.fits

    @property
    def lubricants(self) -> list[Lubricant]:
        return self.state.lubricants

    @property
    def model(self) -> ElasticModel | None:
        return self.state.sharing.model

    @property
    def equilibrium(self) -> Equilibrium | None:
        return self.state.equilibrium

    @property
    def preloading(self) -> Preloading | None:
        return self.model.preloading if self.model else None

    @property
    def required_h(self) -> float | None:
        return required_hours(self.layout, self.states)

    @property
    def shown_state(self) -> int:
        """The one that does most damage to the weakest bearing."""
        return shown_state(self.statics, self.lives)

    @property
    def reactions(self) -> list[complex]:
        """Each support's reaction in the shown state, as y + iz in N."""
        state = self.shown_state
        return [complex(force[state]) for force in self.statics.reactions.fixed]

    @property
    def thrust(self) -> float:
        """The outer thrust on the rotating member in the shown state."""
        return float(self.statics.reactions.thrust[self.shown_state])

    def conditions(self, place: Place, bearing_set: BearingSet) -> Conditions:
        """What a maker's limits depend on, as the machine runs."""
        loads, equivalent = self.state.loads[place.index].loads, self.state.pressed[place.name].equivalent
        return conditions_of(
            self.layout, self.states, bearing_set, loads, equivalent, self.lubricants[place.index].viscosity
        )


class _Outer(NamedTuple):
    """What follows from the `statics` alone, and so serves again if the running machine has the same ones."""

    statics: Statics
    diagrams: Diagrams | None
    demands: Demands


def calculate(layout: Layout, elastic: bool) -> Calculation:
    return done(calculating(layout, elastic))


def calculating(layout: Layout, elastic: bool) -> Work[Calculation]:
    """A proposed shaft goes through the very same steps as a typed one, so taking it changes no figure."""
    start = start_of_run(layout)
    yield
    if layout.profile or not (elastic or _shaft_counts(layout)):
        return (yield from _as_it_runs(start, elastic))
    first = _outer(start.layout, start.states, start.statics, start.sample.steps, None)
    demands, carrier = _by_statics(start, first)
    yield
    profile, girth = sized_shaft(demands, carrier)
    yield
    found = yield from _as_it_runs(_on_shaft(start, profile), elastic, first)
    if found.mounting and _has_outgrown(demands, found.mounting, found.state):
        resized, girth = sized_shaft(found.mounting.demands, found.mounting.carrier)
        if resized != profile:
            found = yield from _as_it_runs(_on_shaft(start, resized), elastic)
    return replace(found, girth=girth)


def _as_it_runs(start: Start, elastic: bool, known: _Outer | None = None) -> Work[Calculation]:
    """Where the housing's warmth changes over a cycle, both ends are judged, and the shorter life is the one shown."""
    hot = yield from _in_state(run(start, elastic), elastic, known)
    if not (elastic and hot.state.settled and has_cool_state(hot.state)):
        return hot
    cool = yield from _in_state(run(start, elastic, cool=True), elastic, known)
    first, second = sorted((hot, cool), key=lambda own: min((life.hours for life in own.running.values()), default=0))
    return replace(first, other_end=second)


def _in_state(state: RunningState, elastic: bool, outer: _Outer | None) -> Work[Calculation]:
    yield
    layout, states, sharing, equilibrium = state.layout, state.states, state.sharing, state.equilibrium
    lives = rate_lives(layout, states, sharing.statics, sharing.fits, state.lubricants)
    contacts = support_contacts(equilibrium) if equilibrium else {}
    if outer is None or outer.statics is not sharing.statics:
        outer = _outer(layout, states, sharing.statics, state.sample.steps, sharing.bending, elastic)
    methods = {
        place.name: choose_method(
            layout, states, own, state.loads[place.index].loads, state.pressed[place.name].equivalent.P
        )
        for place, own in layout.bearing_sets
    }
    yield
    running = running_lives(state, contacts, lives) if equilibrium else {}
    yield
    mounting = mount(state, outer.diagrams, outer.demands, methods.values()) if elastic else None
    yield
    return Calculation(
        state=state,
        lives=lives,
        contacts=contacts,
        running=running,
        methods=methods,
        diagrams=outer.diagrams,
        mounting=mounting,
        vibration=find_vibration(layout, states, equilibrium) if elastic else None,
    )


def _shaft_counts(layout: Layout) -> bool:
    """Whether the shaft enters the handbook's figures: by its weight, its bending or its stretch."""
    return layout.project.shaft.own_weight or layout.is_indeterminate or layout.arrangement.preload is not None


def _outer(
    layout: Layout, states: States, statics: Statics, rows: Num, bending: Equilibrium | None, shaped: bool = True
) -> _Outer:
    diagrams = shaft_diagrams(layout, states, statics, rows, bending)
    return _Outer(statics, diagrams, outer_demands(layout, states, statics, diagrams) if shaped else Demands())


def _by_statics(start: Start, outer: _Outer) -> tuple[Demands, Carrier]:
    """What a shaft is first shaped from. On three supports, statics cannot tell its moments."""
    layout, states, statics, fits, sample = start
    methods = [
        choose_method(layout, states, own, statics.supports[place.index], statics.equivalent(place).P)
        for place, own in layout.bearing_sets
    ]
    thrust = [thrust_by_way(layout, place, statics) for place in layout.places]
    demands = with_bearings(outer.demands, states, fits, thrust, methods)
    known = (outer.diagrams,) if outer.diagrams and not layout.is_indeterminate else ()
    return demands, Carrier(layout, states, statics, sample.steps, known)


def _on_shaft(start: Start, profile: Profile) -> Start:
    layout = replace(start.layout, profile=profile)
    return start_of_run(layout) if layout.project.shaft.own_weight else start._replace(layout=layout)


def _has_outgrown(shaped_for: Demands, mounted: Mounted, state: RunningState) -> bool:
    """Whether the running machine asks more of the shaft than the statics that it was shaped from."""
    layout, strength = state.layout, mounted.strength
    if layout.is_indeterminate or layout.project.shaft.own_weight or state.magnification is not None:
        return True
    if strength.notches and min([notch.safety for notch in strength.notches]) < layout.project.shaft.safety:
        return True
    return any(
        now.value > coarse(before.value)
        for index, ways in mounted.demands.thrust.items()
        for now, before in zip(ways, shaped_for.thrust[index], strict=True)
    )
