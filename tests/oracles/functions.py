"""Writes exact values of the lane functions to SimEngine.Tests/Expected/functions.csv. Needs mpmath.

Each value is a double and the remainder, so that a test can measure errors of less than one unit in the last place.
"""
import math
import random
from pathlib import Path

from mpmath import cos, erf, erfc, exp, log, mp, mpf, sin

mp.dps = 60
draw = random.Random(1)


def spread(low, high, count):
    return [draw.uniform(low, high) for _ in range(count)]


near_zeros = [k * math.pi / 2 for k in [*range(1, 30), 355, 710, 104348, 208696, 312689, 625378]]
angles = spread(-7, 7, 150) + spread(-1e6, 1e6, 60) + near_zeros + [1e-200, 1e7, 1e22]
arguments = {
    "exp": (exp, spread(-1, 1, 150) + spread(-708, 709, 150) + [1e-300, -720.5, -744, 709.78]),
    "log": (log, spread(0.5, 2, 150) + [10**x for x in spread(-322, 308, 150)] + [1 + 2**-52, 1 - 2**-53, 0.75, 1.5, 5e-324]),
    "sin": (sin, angles),
    "cos": (cos, angles),
    "exp2": (lambda x: 2**x, spread(-1, 1, 200) + spread(-1000, 1000, 100) + [0.5, -0.5]),
}
rows = [(name, x, 0, f(mpf(x))) for name, (f, xs) in arguments.items() for x in xs]
rows += [("power", 10**x, y, mpf(10**x) ** y) for x, y in zip(spread(-6, 6, 200), spread(-40, 40, 200))]
rows += [("power", x, y, mpf(x) ** y) for x in (-2.5, -0.3) for y in (-19, 18, 33)]
small = [10**x for x in spread(-300, 0, 30)] + [0, 5e-324, 1 - 2**-53, 1, -1]
rows += [("erf", x, 0, erf(x)) for x in spread(-1.5, 1.5, 150) + spread(-6.5, 6.5, 100) + small]
rows += [("erfc", x, 0, erfc(x)) for x in spread(-6, 6, 150) + spread(6, 26.5, 100) + spread(26.5, 28, 30) + small]
lines = [f"{name},{x!r},{y!r},{float(v)!r},{float(v - float(v))!r}" for name, x, y, v in rows]
(Path(__file__).parent.parent / "SimEngine.Tests/Expected/functions.csv").write_text("\n".join(lines) + "\n")
