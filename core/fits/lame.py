"""A hub pressed on a shaft, as two of Lamé's thick cylinders."""

import math
from typing import NamedTuple

Elasticity = tuple[float, float]
"""Young's modulus in MPa, and Poisson's ratio."""


class Cylinders(NamedTuple):
    pressure: float
    """In MPa for each µm of interference."""
    in_shaft: float
    """The greatest equivalent stress over the pressure."""
    in_hub: float


def cylinders(d: float, outside: float, bore: float, hub: Elasticity, shaft: Elasticity) -> Cylinders:
    (Eo, nu_o), (Ei, nu_i) = hub, shaft
    qo, qi = (d / outside) ** 2, (bore / d) ** 2
    give = ((1 + qo) / (1 - qo) + nu_o) / Eo + ((1 + qi) / (1 - qi) - nu_i) / Ei
    return Cylinders(1 / (1e3 * d * give), 2 / (1 - qi) if qi else 1.0, math.sqrt(3 + qo**2) / (1 - qo))
