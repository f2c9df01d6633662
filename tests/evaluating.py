"""What the formulas of the working may call. Their angles are in degrees."""

import math

FUNCTIONS = {name: lambda angle, name=name: getattr(math, name)(math.radians(angle)) for name in ("sin", "cos", "tan")}
FUNCTIONS |= {
    "acos": lambda x: math.degrees(math.acos(x)),
    "atan": lambda x: math.degrees(math.atan(x)),
    "exp": math.exp,
    "sqrt": math.sqrt,
    "log": math.log10,
    "floor": math.floor,
    "pi": math.pi,
}
