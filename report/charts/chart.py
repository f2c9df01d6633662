"""A plot as data, so that it can be drawn in the window or on a page."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

from palier.core.levers import Lever
from palier.core.plumbing.numbers import Num, show_unit

# A series is drawn in the colour and the dashes of its number; these two have their own.
WHOLE, GUIDE = -1, -2


class Axis(NamedTuple):
    label: str
    unit: str = ""
    log: bool = False
    from_zero: bool = False
    limits: tuple[float, float] | None = None
    whole_numbers: bool = False

    @property
    def caption(self) -> str:
        return f"{self.label}, {show_unit(self.unit)}" if self.unit else self.label


class Series(NamedTuple):
    """`hints` replace the read-out of each point. A series without a name has no read-out and no legend."""

    name: str
    x: Num
    y: Num
    pen: int = 0
    style: Literal["line", "area", "solid", "dots", "bars"] = "line"
    hints: Sequence[str] = ()
    variant: int = 0
    """From 1 for the curves of a variant; 0 for those of the present design."""
    variant_name: str = ""


class Marker(NamedTuple):
    x: float
    y: float
    text: str = ""
    pen: int = WHOLE


class Rule(NamedTuple):
    value: float
    text: str
    upright: bool = False


class Band(NamedTuple):
    start: float
    end: float
    text: str


class Grip(NamedTuple):
    """The markers can be moved along their curves to edit the design, unless a `refusal` says why not."""

    lever: Lever
    refusal: str = ""


class Chart(NamedTuple):
    """A `picture` has no axes and the same scale both ways."""

    title: str
    x: Axis
    y: Axis
    series: Sequence[Series]
    markers: Sequence[Marker] = ()
    rules: Sequence[Rule] = ()
    bands: Sequence[Band] = ()
    picture: bool = False
    grip: Grip | None = None


def with_variant_curves(charts: list[Chart], others: list[Chart], name: str, number: int) -> list[Chart]:
    """Each chart with the curves of a variant's chart of the same title and axes."""
    alike = {(chart.title, chart.x.caption, chart.y.caption): chart.series for chart in others}
    merged = []
    for chart in charts:
        series = alike.get((chart.title, chart.x.caption, chart.y.caption), ())
        more = [
            own._replace(name=f"{own.name} · {name}", variant=number, variant_name=name)
            for own in series
            if own.name and own.pen != GUIDE
        ]
        merged.append(chart._replace(series=[*chart.series, *more]))
    return merged
