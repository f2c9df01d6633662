"""From a project to its results, without advice: all that one trial of a search costs.

    layout → states → statics → shape → running state → life, strength, vibration → elements → checks → verdict → words

The stages up to the elements are calculated here. `Results` makes the rest when it is first read.
"""

from msgspec.structs import replace

from palier.core.calculation import calculating
from palier.core.drive.calculation import calculate_drive
from palier.core.drive.shafts import check_factors, lacking_wheels, shaft_project
from palier.core.drive.train import Train, train_of
from palier.core.elements import ELEMENTS
from palier.core.elements.calculate import calculate_elements
from palier.core.elements.linked import following_pairs
from palier.core.layout.roles import lay_out
from palier.core.model.drive import MOST_SHAFTS
from palier.core.model.limits import check_workload
from palier.core.model.project import Project
from palier.core.plumbing.errors import InputError
from palier.core.plumbing.i18n import _, language
from palier.core.plumbing.turns import Work, done, in_turns
from palier.core.plumbing.working import SILENT
from palier.core.results import Results, surroundings

_MOST_KEPT = MOST_SHAFTS + 2
_kept: dict[tuple[Project, bool, str], Results] = {}


def results_of(project: Project, elastic: bool = True) -> Results:
    """Bad input goes to `Results.errors`, and whatever does not depend on it is calculated."""
    project = project.design
    return _results_of_drive(project, elastic) if project.drive else done(_judging(project, elastic))


def _judging(project: Project, elastic: bool) -> Work[Results]:
    calculation, errors = None, list[InputError]()
    if project.takeoff_W or project.through:
        key = "takeoff_W" if project.takeoff_W else "through"
        errors.append(InputError(_("Only a shaft of a drive takes this key. Remove it."), key))
    if _has_arrangement(project):
        try:
            check_workload(project)
            project = following_pairs(project)
            calculation = yield from calculating(lay_out(project), elastic)
        except InputError as error:
            errors.append(error)
    refused: list[InputError] = []
    elements = calculate_elements(surroundings(project, calculation), SILENT, refused)
    errors += [error for error in refused if error.path not in [known.path for known in errors]]
    return Results(project=project, inner=calculation, elements=elements, errors=tuple(errors))


def _results_of_drive(project: Project, elastic: bool) -> Results:
    drive, shafts, errors = None, dict[str, Results](), list[InputError]()
    try:
        check_factors(project)
        train = train_of(project)
    except InputError as error:
        errors.append(error)
    else:
        errors += train.errors
        names = [name for name in project.shafts if name in train.shafts]
        judged = in_turns([_judging_in_drive(project, name, train, elastic) for name in names])
        for name, shaft in zip(names, judged, strict=True):
            if isinstance(shaft, InputError):
                errors.append(shaft)
                continue
            errors += [error.under("shafts", name) for error in shaft.errors]
            lacking = lacking_wheels(project, name, train)
            shafts[name] = replace(shaft, errors=(*lacking, *shaft.errors)) if lacking else shaft
        drive = calculate_drive(project, train, {name: own.inner for name, own in shafts.items()})
    elements = calculate_elements(surroundings(project, None), SILENT, errors)
    return Results(project=project, inner_drive=drive, shafts=shafts, elements=elements, errors=tuple(errors))


def _judging_in_drive(drive: Project, name: str, train: Train, elastic: bool) -> Work[Results | InputError]:
    try:
        return (yield from _judging_once(shaft_project(drive, name, train), elastic))
    except InputError as error:
        return error


def results_of_shaft(project: Project) -> Results:
    return done(_judging_once(project, elastic=True))


def _judging_once(project: Project, elastic: bool) -> Work[Results]:
    """The results are kept, so that an edit of a drive recalculates only the shafts that it touches."""
    key = project, elastic, language()
    _kept[key] = results = _kept.pop(key, None) or (yield from _judging(project.design, elastic))
    _keep_newest(_MOST_KEPT)
    return results


def make_room_for(shafts: int) -> None:
    """Freeing old results takes time, which is better spent now than while the next edit waits for its verdict."""
    _keep_newest(max(_MOST_KEPT - shafts, shafts))


def _keep_newest(count: int) -> None:
    for key in list(_kept)[:-count]:
        _kept.pop(key, None)  # Another thread may have been quicker.


def _has_arrangement(project: Project) -> bool:
    if project.support or project.load or project.arrangement:
        return True
    return not any(getattr(project, kind) for kind in ELEMENTS)
