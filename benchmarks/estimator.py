"""The error of the estimated inner geometry: python benchmarks/estimator.py GEOMETRY.csv STIFFNESS.csv.

Both tables have the columns maker, alpha_deg, d_mm, D_mm, B_mm, C_N, C0_N and f0. The first adds the true Z and Dw_mm;
the second preload_N and k_axial_pair_N_um. They are makers' data and are not part of this project.
"""

import csv
import sys
from pathlib import Path

import numpy as np

from palier.core import Arrangement, Bearing, Operation, Preload, Project, Support, analyse
from palier.core.elastic.laws import geometry_of


def _bearing(row: dict[str, str], *inner: str) -> Bearing:
    angle = float(row["alpha_deg"])
    figures = {key: float(row[key]) for key in ("d_mm", "D_mm", "B_mm", "f0", *inner) if row[key]}
    kind = "angular_contact_ball" if angle else "deep_groove_ball"
    return Bearing(
        type=kind, contact_angle_deg=angle, C_kN=float(row["C_N"]) / 1e3, C0_kN=float(row["C0_N"]) / 1e3, **figures
    )


def _stiffness_error(row: dict[str, str], *inner: str) -> float:
    supports = tuple(Support(name=name, x_mm=x, bearing=_bearing(row, *inner)) for name, x in (("A", 0), ("B", 100)))
    arrangement = Arrangement(kind="O", preload=Preload(force_N=float(row["preload_N"])))
    preload = analyse(Project(operation=Operation(speed_rpm=1000), arrangement=arrangement, support=supports)).preload
    return preload.axial_stiffness_N_um / float(row["k_axial_pair_N_um"]) - 1


def _print(what: str, errors: list[float]) -> None:
    size = 100 * np.abs(errors)
    print(
        f"| {what} | {len(errors)} | {np.median(size):.1f} % | {size.max():.1f} % | {100 * np.median(errors):+.1f} % |"
    )


def main(paths: list[str]) -> None:
    geometry, stiffness = (list(csv.DictReader(Path(path).read_text(encoding="utf-8").splitlines())) for path in paths)
    print("| Figure | Rows | Median error | Largest | Bias |\n|---|---|---|---|---|")
    _print("Ball diameter", [geometry_of(_bearing(row)).Dw / float(row["Dw_mm"]) - 1 for row in geometry])
    _print("Number of balls", [geometry_of(_bearing(row)).Z / float(row["Z"]) - 1 for row in geometry])
    _print("Axial stiffness of a pair, geometry estimated", list(map(_stiffness_error, stiffness)))
    for maker in sorted({row["maker"] for row in stiffness}):
        _print(f"– {maker} alone", [_stiffness_error(row) for row in stiffness if row["maker"] == maker])
    _print(
        "The same with the true geometry",
        [_stiffness_error(row, "Z", "Dw_mm", "Dpw_mm") for row in stiffness if row["Z"]],
    )


if __name__ == "__main__":
    main(sys.argv[1:])
