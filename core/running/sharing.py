"""How the bearings share the loads at one temperature of the housing.

On three supports, seats and loads depend on each other.
"""

from typing import NamedTuple

from msgspec.structs import replace

from palier.core.elastic.equilibrium import Equilibrium, NoEquilibrium, elastic_reactions, find_equilibrium
from palier.core.elastic.instants import Instants, instants_of, steps_to_solve
from palier.core.elastic.model import ElasticModel, build_model, find_clamp
from palier.core.fits.assess import assess_fits
from palier.core.fits.results import FitResult
from palier.core.heat.temperature import handbook_lubricants, hottest, housing_follows_bearings
from palier.core.layout.places import Layout
from palier.core.plumbing.errors import InputError
from palier.core.plumbing.i18n import _
from palier.core.plumbing.working import SILENT
from palier.core.states.groups import LoadGroup
from palier.core.states.sampling import Sample
from palier.core.states.states import States, operating_states
from palier.core.statics.loads import Statics, support_loads
from palier.core.statics.reactions import find_reactions

_MOST_PASSES = 3


class Start(NamedTuple):
    """The outer loads by statics, and the seats that they call for. Shaping and solving both start from it."""

    layout: Layout
    states: States
    statics: Statics
    fits: dict[str, FitResult]
    sample: Sample


class Sharing(NamedTuple):
    """The handbook's loads in every state, the seats that they call for, and the elastic model's equilibrium.

    `equilibrium` is None if it was not asked for, or if there is a `failure`. `bending` is the one that gave the
    reactions, if statics could not: that of the bearings, or else of the shaft on pins.
    """

    statics: Statics
    fits: dict[str, FitResult]
    model: ElasticModel | None = None
    equilibrium: Equilibrium | None = None
    failure: NoEquilibrium | None = None
    bending: Equilibrium | None = None


def start_of_run(layout: Layout) -> Start:
    """Where heat moves the housing's seats, they are first taken at the temperature of the handbook's loads."""
    states = operating_states(layout, SILENT)
    reactions = find_reactions(layout, states)
    statics = support_loads(layout, states, reactions, find_clamp(layout, reactions.thrust * layout.shaft_sign))
    if housing_follows_bearings(layout) and layout.project.housing.material != "steel":
        layout = replace(layout, housing_C=hottest(handbook_lubricants(layout, states, statics, {})))
    fits = assess_fits(layout, states, statics, SILENT)
    return Start(layout, states, statics, fits, steps_to_solve(layout, states, reactions))


def share_loads(start: Start, elastic: bool) -> Sharing:
    """Solve every state. Without `elastic`, the elastic model serves only where statics cannot give the reactions."""
    layout, states, statics, fits, sample = start
    if layout.is_indeterminate and states.has_loads:
        shared = _share_by_bending(start)
        return shared if elastic else shared._replace(equilibrium=None)
    if not ((elastic or layout.arrangement.preload) and fits):
        return Sharing(statics, fits)
    model = build_model(layout, fits, statics.thrust)
    if not (elastic and len(fits) == len(layout.places)):
        return Sharing(statics, fits, model)
    try:
        return Sharing(
            statics, fits, model, find_equilibrium(model, instants_of(layout, states, statics.reactions, sample))
        )
    except NoEquilibrium as failure:
        return Sharing(statics, fits, model, failure=failure)


def _seats(fits: dict[str, FitResult]) -> list[tuple[str | None, str | None]]:
    return [(fit.shaft, fit.housing) for fit in fits.values()]


def _share_by_bending(start: Start) -> Sharing:
    """The seats follow from the loads, and the loads from the clearance that the seats leave."""
    layout, states, by_statics, fits, sample = start
    instants = instants_of(layout, states, by_statics.reactions, sample)
    for _pass in range(_MOST_PASSES):
        before, failure = _seats(fits), None
        model = build_model(layout, fits, by_statics.thrust)
        try:
            bending = find_equilibrium(model, instants)
        except NoEquilibrium as error:
            bending, failure = _on_pins(model, instants), error
        statics = support_loads(layout, states, elastic_reactions(bending, by_statics.reactions), by_statics.clamp)
        fits = assess_fits(layout, states, statics, SILENT)
        if failure or _seats(fits) == before:
            break
    model = model._replace(fits=fits)
    complete = failure is None and len(fits) == len(layout.places)
    return Sharing(statics, fits, model, bending._replace(model=model) if complete else None, failure, bending)


def _on_pins(model: ElasticModel, instants: Instants) -> Equilibrium:
    radial_only = tuple(
        LoadGroup(tuple(action._replace(axial=0.0) for action in group.actions), group.factor)
        for group in instants.groups
    )
    try:
        return find_equilibrium(model.on_pins(), instants._replace(groups=radial_only, thrust=0 * instants.thrust))
    except NoEquilibrium:
        reason = _("The shaft would bend out of all shape. Check its diameters, and the loads.")
        raise InputError(reason, "segment") from None
