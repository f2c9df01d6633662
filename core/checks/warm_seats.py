"""Whether each outer ring is still held, or still free, once a housing of aluminium or cast iron is warm."""

from palier.core.calculation import Calculation
from palier.core.checks.findings import Findings
from palier.core.fits.clearance import middle
from palier.core.fits.results import FitResult
from palier.core.layout.places import Layout, Place
from palier.core.plumbing.i18n import _
from palier.core.plumbing.numbers import show
from palier.core.plumbing.working import Cure, Proposer


def check_warm_housing(calculation: Calculation, log: Findings) -> None:
    layout = calculation.layout
    if layout.project.housing.material != "steel" and layout.housing_C is None:
        text = _(
            "The housing is taken at 20 °C. Give its running temperature to see what heat does to seats and preload."
        )
        log.info("housing_temperature_unknown", text)
    for place in layout.places if layout.excess_strain else ():
        if (fit := calculation.fits.get(place.name)) and place.carries_radial:
            _check_seat(layout, place, fit, log.at(place.name, "fits"))


def _check_seat(layout: Layout, place: Place, fit: FitResult, log: Findings) -> None:
    cold, warm = fit.housing_um, fit.running_housing_um
    if cold is None or warm is None:
        return
    check = log.check("warm_seat", _("Seat in the warm housing"), middle(warm), unit="µm", symbol="J_2run")
    figures = {"least": show(warm[0], 2), "most": show(warm[1], 2)}
    # A ring that the load travels round needs interference in most parts; one under an unsettled load, in some.
    measure = middle if fit.outer_ring_load == "rotating" else min
    if fit.outer_ring_load != "stationary" and fit.tight[1] and measure(warm) > max(measure(cold), 0):
        text = _(
            "Warm, the seat opens to a fit of {least} to {most} µm, and the outer ring will creep. "
            "Use a tighter class, or a steel sleeve."
        )
        check.warn("loose_when_warm", text.format(**figures), _other_seats(place, ("M7", "N7", "P7", "R7")))
    elif _slides_in_housing(layout, place, fit) and middle(warm) < min(middle(cold), 0):
        text = _(
            "At its temperature the seat closes to a fit of {least} to {most} µm, and this ring can no longer slide. "
            "Use a looser class."
        )
        check.warn("gripped_when_warm", text.format(**figures), _other_seats(place, ("G7", "F7", "E7")))
    elif warm[0] > 0 and middle(warm) > 2 * middle(cold):
        text = _("Warm, the outer ring has {least} to {most} µm of play in its seat, and may turn or rattle in it.")
        check.info("loose_when_warm", text.format(**figures))


def _slides_in_housing(layout: Layout, place: Place, fit: FitResult) -> bool:
    """Whether the bearing must move along the axis, and only its outer ring is free to."""
    must_slide = place is layout.spring_floater or not (place.locating or place.side or place.slides_inside)
    return must_slide and fit.tight == (True, False)


def _other_seats(place: Place, classes: tuple[str, ...]) -> Proposer:
    def cures() -> list[Cure]:
        key = f"support[{place.index + 1}].fit.housing"
        seats = [Cure(_("Bore the housing to {name}").format(name=name), {key: name}) for name in classes]
        return [*seats, Cure(_("Make the housing of steel"), {"housing.material": "steel"})]

    return cures
