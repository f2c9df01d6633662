"""A net against unintended change: the figures, checks, cures, working and shapes of many designs, as once recorded.

It proves nothing right. tests/recording.py says how to list what has moved, and how to renew it. The examples have
every figure recorded, so look at theirs first; the stored designs have a digest for each subject.
"""

from collections import defaultdict
from functools import partial

from digests import digest, plain, stored_cases, tolerance
from lopsided import lopsided_design
from recording import Net

from palier import resources
from palier.catalog import find
from palier.core import analyse, load, loads
from palier.core.drive.drilling import hole_angles, trims_of
from palier.core.shape import drawn

_WORDS = {"working", "text", "label", "reason", "shaft_reason", "housing_reason", "assembly", "parts", "title"}
_OF_A_SECTION = ("rotating", "bounds", "centre_lines", "bearings", "stops", "paths", "housing_seats", "housing_bodies")
_OF_A_CASING = ("thickness", "gap", "flange", "flange_height", "bolt", "walls", "flats")


def design(name):
    if name.startswith("seed-"):
        return lopsided_design(int(name.removeprefix("seed-")))
    return load(resources.example(name), find)


def figures(project):
    """Those of the JSON, without words."""
    whole = analyse(project, advice=False, partial=True).to_dict()
    whole["notices"] = " ".join(sorted(f"{own['code']}:{own['level']}:{own['where']}" for own in whole["notices"]))
    return plain(whole, _WORDS)


def subjects(text, elastic=True):
    results = analyse(loads(text), advice=False, partial=True, elastic=elastic)
    whole = results.to_dict()
    found = _of_one(results, whole)
    for name, shaft in results.shafts.items():
        found[name] = _of_one(shaft, whole["shafts"][name])
    return found


def _of_one(results, whole):
    subject = defaultdict(list)
    for own in whole.pop("supports", {}).values():
        for key in ("fit", "lubrication", "elastic", "mounting", "heat", "frequencies"):
            subject[key].append(plain(own.pop(key), ["stiffness_matrix"]))
        subject["supports"].append(own)
    for key, part in whole.items():
        if key not in ("shafts", "notices", "working", "checks", "verdict", "title"):
            subject[key if isinstance(part, dict) else "others"].append(part)
    subject["working"] = whole["working"]
    subject["checks"] = plain(results.checks, ["text"])
    subject["cures"] = plain([list(proposer()) for proposer in results.findings.proposers.values()])
    subject["forces"] = plain([results.forces, results.opposed, results.free_body, results.opposed_loads])
    subject["others"] += [results.mounted_preload_N, list(results.oil_levels.values())]
    if section := drawn.geometry(results):
        subject |= _of_section(section)
    if results.developed:
        subject["casing"] = [plain(results.developed.items), *map(_of_panel, results.developed.panels)]
    said = [str(own) for own in results.errors] + [f"{own.level} {own.where}: {own.text}" for own in results.notices]
    subject["notices"] = [said, [own.code for own in results.notices]]
    digests = {key: digest(part) for key, part in subject.items() if part and any(part)}
    return {"verdict": results.verdict.text, "codes": " ".join(own.code for own in results.notices), **digests}


def _of_section(section):
    holes = [(own.drill, own.point, own.tapped) for own in section.shaft.holes]
    return {
        "section": plain([getattr(section, key) for key in _OF_A_SECTION]),
        "parts": plain([section.parts, section.items, section.assembly]),
        "machining": plain([section.shaft, section.shaft.outline, section.shaft.lead_ins, holes, section.tolerated()]),
    }


def _of_panel(panel):
    rows = [(row._replace(geometry=row.geometry.parts), row.geometry.centre_lines) for row in panel.rows]
    found = [rows, panel.casing, panel.bolts, panel.bolt_hole, panel.bolt_item, panel.bounds]
    if casing := panel.sizes:
        found += [getattr(casing, key) for key in _OF_A_CASING]
        for shaft in casing.group.shafts:
            ends = shaft.plan.covers
            found += [hole_angles(end, trims_of(casing, shaft.name, end.side)) for end in ends]
    return plain(found)


def _example(name):
    return figures(design(name))


EXAMPLES = {f"example/{path.stem}": partial(_example, path.stem) for path in resources.examples()}
NET = Net("figures", stored_cases("designs", {"design": subjects}) | EXAMPLES, absolute=tolerance)

if __name__ == "__main__":
    NET.main()
