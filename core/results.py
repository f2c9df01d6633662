"""Everything that an analysis finds."""

from collections.abc import Callable
from functools import cached_property, partial, wraps
from typing import Any, NamedTuple, TypeVar

import msgspec
from msgspec.structs import replace

from palier.core.account.bulk import CasingResult, DriveMass, casing_results, drive_mass
from palier.core.account.drive import DriveFigures, DriveResult, ShaftDuty, describe_drive
from palier.core.account.figures import Figures, describe
from palier.core.account.setting import casing_level
from palier.core.account.shown import Forces, OpposedSides, opposed_sides, shown_forces
from palier.core.account.stages import StageResult
from palier.core.calculation import Calculation
from palier.core.checks.drive import inspect_drive, judge_drive
from palier.core.checks.findings import Check, Findings, Level
from palier.core.checks.inspection import inspect
from palier.core.checks.recommendation import Recommendation
from palier.core.checks.verdict import Verdict, judge, on_shaft, worst_of_each
from palier.core.curves import Curves
from palier.core.drive.calculation import DriveCalculation
from palier.core.drive.developed import Developed, develop
from palier.core.drive.editing import cures_in_drive
from palier.core.drive.train import Train
from palier.core.elastic.results import ElasticResult, PreloadResult, Stiffness
from palier.core.elements.base import Surroundings
from palier.core.elements.calculate import ElementFigures, calculate_elements
from palier.core.fits.results import FitResult
from palier.core.heat.results import HeatResult
from palier.core.layout.places import BearingSet
from palier.core.life.explain_axial import OpposedLoads
from palier.core.life.results import SupportResult, SystemResult
from palier.core.lubrication.advice import LubricationResult
from palier.core.model.project import Project
from palier.core.mounting.export import as_data
from palier.core.mounting.results import Mounting
from palier.core.plumbing.errors import InputError
from palier.core.plumbing.i18n import language
from palier.core.plumbing.labels import in_labels, labelled
from palier.core.plumbing.working import Cure, Log, Notice, Step
from palier.core.shaft.results import ShaftResult
from palier.core.shape.plan import Plan
from palier.core.sketch import sketch_of
from palier.core.statics.free_body import FreeBody
from palier.core.vibration.results import FrequencyResult, VibrationResult

_Made = TypeVar("_Made")
# What a copy must make again, once it has advice or labels.
_ADVISED = ("notices",)
_LABELLED = ("notices", "checks", "verdict")


def _once_a_language(make: Callable[["Results"], _Made]) -> Callable[["Results"], _Made]:
    @wraps(make)
    def made(results: "Results") -> _Made:
        key = make.__name__, language()
        if key not in results._made:
            results._made[key] = make(results)
        found: _Made = results._made[key]
        return found

    return made


class _Account(NamedTuple):
    figures: Figures
    drive: DriveFigures
    log: Log


class Advice(NamedTuple):
    """`cures` are by a notice's place in the findings."""

    cures: dict[int, Cure]
    preload: Recommendation | None


class Results(msgspec.Struct, frozen=True, kw_only=True, eq=False, dict=True):
    """The dictionaries are by name of support; `elements` is by kind and then by name, and empty before an analysis.

    It keeps only what was calculated. Checks, figures, working and words are made when they are first read, in the
    language that is then in use. With `labelled`, its messages name fields as the window does, and not by their keys.

    Those of a drive hold the results of its `shafts`. Its checks, notices and verdict cover them; its working does not.
    """

    project: Project
    inner: Calculation | None = None
    elements: ElementFigures = {}
    errors: tuple[InputError, ...] = ()
    advice: Advice | None = None
    labelled: bool = False
    sketch: Plan | None = None
    inner_drive: DriveCalculation | None = None
    shafts: dict[str, "Results"] = {}

    @cached_property
    def _made(self) -> dict[tuple[str, str], Any]:
        return {}

    def _with(self, outdated: tuple[str, ...], **changes: Any) -> "Results":
        changed = replace(self, **changes)
        changed._made.update({key: made for key, made in list(self._made.items()) if key[0] not in outdated})
        return changed

    def __reduce__(self) -> tuple[Any, ...]:
        """What is made travels along, but for the findings, whose cures are functions."""
        made = {key: own for key, own in self._made.items() if key[0] != "findings"}
        return _rebuilt, (msgspec.structs.asdict(self), made)

    def with_advice(self, advice: Advice) -> "Results":
        return self._with(_ADVISED, advice=advice)

    def with_labels(self) -> "Results":
        errors = tuple(labelled(error, self.project) for error in self.errors)
        shafts = {name: own.with_labels() for name, own in self.shafts.items()}
        return self._with(_LABELLED, labelled=True, errors=errors, shafts=shafts)

    def with_shafts(self, shafts: dict[str, "Results"]) -> "Results":
        """The same shafts, with advice."""
        return self._with(_ADVISED, shafts=shafts)

    def _worded(self, item: Any) -> Any:
        text = in_labels(item.text, self.project) if self.labelled and item.text else item.text
        return item if text == item.text else replace(item, text=text)

    @property
    @_once_a_language
    def findings(self) -> Findings:
        """What the checks raise, without the notes of the working: all that a trial needs."""
        if not self.elements:
            return Findings()
        found = inspect(self.inner, surroundings(self.project, self.inner), self.elements)
        if self.inner_drive:
            found.take(inspect_drive(self.inner_drive))
        for name, shaft in self.shafts.items():
            found.take_from_shaft(shaft.findings, partial(on_shaft, name))
        return found

    @property
    @_once_a_language
    def _account(self) -> _Account:
        log = Log()
        figures = describe(self.inner, self.findings.steps, log) if self.inner else Figures()
        if self.elements:
            calculate_elements(surroundings(self.project, self.inner), log, [])
        return _Account(figures, describe_drive(self.inner_drive, log) if self.inner_drive else DriveFigures(), log)

    @property
    @_once_a_language
    def checks(self) -> tuple[Check, ...]:
        return tuple(map(self._worded, self.findings.checks) if self.labelled else self.findings.checks)

    @property
    @_once_a_language
    def verdict(self) -> Verdict:
        if self.inner_drive:
            shafts = {name: (own.verdict, own.inner) for name, own in self.shafts.items()}
            return judge_drive(self.checks, self.errors, shafts, self.project.stage)
        return judge(self.checks, self.errors, self.inner) if self.elements else Verdict()

    @property
    @_once_a_language
    def _raised(self) -> tuple[Notice, ...]:
        """Kept apart from the findings, so that the window need not check again to add advice."""
        return *self.findings.notices, *self._account.log.notices

    @property
    @_once_a_language
    def notices(self) -> tuple[Notice, ...]:
        """The gravest first, and none twice."""
        cures, once = self.advice.cures if self.advice else {}, dict[Notice, Notice]()
        for at, notice in enumerate(self._raised):
            if at in cures:
                once[notice] = replace(notice, cures=(self._worded(cures[at]),))
            once.setdefault(notice, notice)
        for name, shaft in self.shafts.items():
            # The drive tells of its own cycle, once.
            for own in (own for own in shaft.notices if own.code not in ("torque_kept", "shares_scaled")):
                notice = replace(own, where=on_shaft(name, own.where), cures=())
                once[notice] = replace(notice, cures=tuple(cures_in_drive(name, own.cures)))
        return tuple(sorted(map(self._worded, once.values()), key=lambda notice: -Level.of(notice).gravity))

    @property
    @_once_a_language
    def working(self) -> tuple[Step, ...]:
        return tuple(self._account.log.steps)

    @property
    def advised(self) -> bool:
        return self.advice is not None

    @property
    def recommended_preload(self) -> Recommendation | None:
        return self.advice.preload if self.advice else None

    @property
    def plan(self) -> Plan | None:
        """The design as it is drawn."""
        return self.inner.mounting.plan if self.inner and self.inner.mounting else self.sketch

    def sketched(self, project: Project) -> "Results":
        """No figures, but the plan of an edited project as these results would shape it. It takes no analysis."""
        return Results(project=project, sketch=sketch_of(project, self.inner) if self.inner else None)

    @property
    @_once_a_language
    def forces(self) -> Forces | None:
        return shown_forces(self.inner) if self.inner else None

    @property
    def opposed(self) -> OpposedSides | None:
        return opposed_sides(self.inner) if self.inner else None

    @property
    def bearing_sets(self) -> dict[str, BearingSet]:
        return {place.name: own for place, own in self.inner.layout.bearing_sets} if self.inner else {}

    @property
    def curves(self) -> Curves | None:
        return Curves(self.inner) if self.inner else None

    @property
    def supports(self) -> dict[str, SupportResult]:
        return self._account.figures.supports

    @property
    def free_body(self) -> FreeBody | None:
        return self._account.figures.free_body

    @property
    def opposed_loads(self) -> OpposedLoads | None:
        return self._account.figures.opposed_loads

    @property
    def system(self) -> SystemResult:
        return self._account.figures.system

    @property
    def shaft(self) -> ShaftResult:
        return self._account.figures.shaft

    @property
    def fits(self) -> dict[str, FitResult]:
        return self._account.figures.fits

    @property
    def lubrication(self) -> dict[str, LubricationResult]:
        return self._account.figures.lubrication

    @property
    def elastic(self) -> dict[str, ElasticResult]:
        return self._account.figures.elastic

    @property
    def stiffness(self) -> Stiffness | None:
        return self._account.figures.stiffness

    @property
    def preload(self) -> PreloadResult | None:
        return self._account.figures.preload

    @property
    def mounted_preload_N(self) -> float | None:
        """Cold, with what the seats add to a class: the force to type for the same design."""
        return self._account.figures.mounted_preload_N

    @property
    def mounting(self) -> Mounting | None:
        return self._account.figures.mounting

    @property
    def heat(self) -> dict[str, HeatResult]:
        return self._account.figures.heat

    @property
    def frequencies(self) -> dict[str, FrequencyResult]:
        return self._account.figures.frequencies

    @property
    def vibration(self) -> VibrationResult | None:
        return self._account.figures.vibration

    @property
    def train(self) -> Train | None:
        return self.inner_drive.train if self.inner_drive else None

    @property
    def drive(self) -> DriveResult | None:
        return self._account.drive.whole

    @property
    def shaft_duties(self) -> dict[str, ShaftDuty]:
        return self._account.drive.shafts

    @property
    def stages(self) -> dict[str, StageResult]:
        return self._account.drive.stages

    @property
    def casings(self) -> tuple[CasingResult, ...]:
        return casing_results(self.inner_drive) if self.inner_drive else ()

    @property
    def oil_levels(self) -> dict[tuple[str, ...], str]:
        """A sentence for each casing that holds oil, by its shafts. It takes the place of their own levels."""
        groups = self.inner_drive.placing.groups if self.inner_drive else ()
        shafts = {name: own.inner for name, own in self.shafts.items()}
        return {own.names: text for own in groups if own.has_casing and (text := casing_level(own, shafts))}

    @property
    def mass(self) -> DriveMass | None:
        """Of a whole drive."""
        return drive_mass(self.inner_drive) if self.inner_drive else None

    @property
    @_once_a_language
    def developed(self) -> Developed | None:
        """A drive as it is drawn, with its parts list."""
        return develop(self.inner_drive.placing) if self.inner_drive else None

    def to_dict(self) -> dict[str, Any]:
        """What `palier calc --json` prints."""
        whole: dict[str, Any] = {"title": self.project.title, "verdict": self.verdict}
        whole["checks"] = worst_of_each(self.checks)
        whole |= self._drive_data() if self.project.drive else self._shaft_data()
        whole |= {f"{kind}s": named for kind, named in self.elements.items()}
        # The encoder writes null for what is not finite, which keeps the JSON strict.
        plain: dict[str, Any] = msgspec.json.decode(
            msgspec.json.encode(whole | {"notices": self.notices, "working": self.working}, enc_hook=float)
        )
        return plain

    def _drive_data(self) -> dict[str, Any]:
        shafts = {
            name: msgspec.structs.asdict(self.shaft_duties[name]) | own.to_dict() for name, own in self.shafts.items()
        }
        return {
            "drive": self.drive,
            "stages": self.stages,
            "casings": self.casings,
            "mass": self.mass,
            "shafts": shafts,
        }

    def _shaft_data(self) -> dict[str, Any]:
        parts: dict[str, dict[str, Any]] = {"fit": self.fits, "lubrication": self.lubrication, "elastic": self.elastic}
        parts["mounting"] = self.mounting.supports if self.mounting else {}
        parts |= {"heat": self.heat, "frequencies": self.frequencies}
        supports = {
            name: msgspec.structs.asdict(figures) | {key: part.get(name) for key, part in parts.items()}
            for name, figures in self.supports.items()
        }
        whole: dict[str, Any] = {"supports": supports}
        whole |= {
            key: getattr(self, key)
            for key in ("system", "shaft", "preload", "recommended_preload", "stiffness", "vibration")
        }
        return whole | {"mounting": as_data(self.mounting, self.project)}


def _rebuilt(fields: dict[str, Any], made: dict[tuple[str, str], Any]) -> Results:
    results = Results(**fields)
    results._made.update(made)
    return results


def surroundings(project: Project, calculation: Calculation | None) -> Surroundings:
    """What the machine elements may take from the arrangement: the moments of a shaft that turns."""
    return Surroundings(project, calculation.diagrams if calculation and calculation.layout.shaft_sign > 0 else None)
