"""Writes the responses and distresses of some roads to SimEngine.Tests/Expected/roads.json. Needs SciPy.

It shares no method with the product. Every load has its own Bessel integrals, every layer 40 depths and the wander 33
tracks, and Miner's sum is solved by bisection. Units are mm, MPa, kN and degrees C.
"""
import json
from pathlib import Path

import numpy as np
from scipy.interpolate import CubicSpline
from scipy.special import j0, j1, jv

from elastic import state

PRESSURE, SPACING, GAP = 0.75, 330, 1350
LN_M = np.linspace(np.log(2e-7), np.log(3), 260)
EDGES = np.r_[0, np.geomspace(2e-7, 1e-3, 30)[:-1], np.arange(1e-3, 3, 1e-3)]
NODES, WEIGHTS = np.polynomial.legendre.leggauss(6)
HALF = np.diff(EDGES)[:, None] / 2
M, DM = (EDGES[:-1, None] + HALF * (NODES + 1)).ravel(), (HALF * WEIGHTS).ravel()


def kernels(layers, bonds, layer, z):
    spline = CubicSpline(LN_M, state(np.exp(LN_M), layers, layer, z, bonds), axis=1)
    return spline(np.maximum(np.log(M), LN_M[0]))


def circles(load, axles, x, y):
    """The transform of one tyre's pressure, and the distance and direction of (x, y) from each tyre."""
    a = np.sqrt(1000 * load / (4 * axles) / PRESSURE / np.pi)
    offsets = [complex(x - side * SPACING / 2, y - GAP * (axle - (axles - 1) / 2))
               for side in (-1, 1) for axle in range(axles)]
    return PRESSURE * a * j1(M * a) * DM * np.exp(-(M / 2) ** 8), [(abs(one), np.angle(one)) for one in offsets]


def responses(layers, bonds, layer, z, load, axles, x, y):
    """In the order of ResponseQuantity."""
    _, modulus, nu = layers[layer]
    k, (pressure, tyres) = (1 + nu) / modulus, circles(load, axles, x, y)
    vertical, shear, deflection, shift, volume = kernels(layers, bonds, layer, z) * pressure
    w, stress = 0, np.zeros((3, 3))
    for r, angle in tyres:
        whole, difference = shift @ j0(M * r) / k, -shift @ jv(2, M * r) / k
        mean, rz = whole / 2 + volume @ j0(M * r), shear @ j1(M * r)
        polar = [[mean + difference / 2, 0, rz], [0, mean - difference / 2, 0], [rz, 0, vertical @ j0(M * r)]]
        turn = np.array([[np.cos(angle), -np.sin(angle), 0], [np.sin(angle), np.cos(angle), 0], [0, 0, 1]])
        w, stress = w + deflection @ (j0(M * r) / M), stress + turn @ polar @ turn.T
    strain = k * stress - nu / modulus * np.trace(stress) * np.eye(3)
    shears = ([0, 1, 0], [2, 2, 1])
    return [w, *np.diag(stress), *np.diag(strain), *stress[shears], *2 * strain[shears]]


def slipping(draw, case):
    count = 2 + case % 5
    layers = [(round(10 ** draw.uniform(1.5, 2.6)), round(10 ** draw.uniform(1.6, 4.2)), draw.choice([0.15, 0.35, 0.5]))
              for _ in range(count)]
    layers[-1] = (2000 if case % 3 == 0 else np.inf, *layers[-1][1:])
    bonds = {i: float(draw.choice([0, 0, 0.1, 3, 200])) for i in range(count - (case % 6 > 0)) if draw.random() < 0.7}
    layer, axles = draw.integers(count).item(), 1 + case % 4
    z = round(min(layers[layer][0], 600) * draw.choice([0.5, 1]))
    x, y = [(165, 40), (260, -610), (-90, 75), (700, 1500)][draw.integers(4)]
    return {"layers": [[h if np.isfinite(h) else 0, e, nu, bonds.get(i)] for i, (h, e, nu) in enumerate(layers)],
            "load": 90 * axles, "axles": axles, "x": x, "y": y, "layer": layer + 1,
            "depth": z + sum(h for h, *_ in layers[:layer]),
            "values": [float(f"{v:.7g}") for v in responses(layers, bonds, layer, z, 90 * axles, axles, x, y)]}


# The road of RoadTests. A season is its share, its temperature and the factor on the unbound moduli.
SEASONS = [(0.2, -5, 3), (0.15, 7, 0.55), (0.35, 29, 1), (0.3, 14, 0.9)]
SPECTRUM = [(20 + 12 * i, 1, 0.3 * 0.75 ** i) for i in range(10)] + [(120, 2, 0.7), (190, 2, 0.2), (300, 4, 0.05)]
TRUCKS = 365 * 600 * (1.025 ** 15 - 1) / 0.025
SETS = {2004: (-3.4488, 0.479244, 1.673, 0.00432), 2008: (-3.35412, 0.4791, 2.03, 0.007566)}
THICKNESSES, WATER = [50, 110, 250, np.inf], [None, None, 6, 14]


def section(temperature, wet):
    asphalt = 10 ** (-0.021 * (temperature - 20))
    return list(zip(THICKNESSES, [2800 * asphalt, 4000 * asphalt, 260 * wet, 75 * wet], [0.35, 0.35, 0.35, 0.4]))


def each_axle(spectrum):
    return [(load, axles, GAP * (axle - (axles - 1) / 2), count) for load, axles, count in spectrum
            for axle in range(axles)]


def passes_to(year, layer, z, temperature, strain):
    """The passes that reach a permanent strain, as a function of it."""
    if layer < 2 and year is None:
        return lambda p: (p / (0.03 * np.maximum(temperature, 0) ** 1.85 * strain)) ** (1 / 0.27)
    if layer < 2:
        h, z = sum(THICKNESSES[:2]) / 25.4, (z + sum(THICKNESSES[:layer])) / 25.4
        kz = ((-0.1039 * h * h + 2.4868 * h - 17.342) + (0.0172 * h * h - 1.7331 * h + 27.428) * z) * 0.328196 ** z
        scale = max(kz, 0) * 10 ** SETS[year][0] * (1.8 * temperature + 32) ** 1.5606 * (temperature > 0)
        return lambda p: (p / (scale * strain)) ** (1 / SETS[year][1])
    if year is None:
        return lambda p: (p / (3 * strain)) ** (1 / ([100, 250][layer - 2] * strain))
    b = 10 ** (-0.61119 - 0.017638 * WATER[layer])
    rho = 1e9 * (np.log(0.15 / 20) / (1 - 10 ** (9 * b))) ** (1 / b)
    ratio = (0.15 * np.exp(rho ** b) + 20 * np.exp((rho / 1e9) ** b)) / 2
    final = [SETS[year][2], 1.35][layer - 2] * ratio * strain
    return lambda p: rho / np.maximum(np.log(final / p), 0) ** (1 / b)


def permanent(life, phases):
    """Each phase's passes are added to those of its own mix that would have caused the strain so far."""
    p = 1e-20
    for passes in phases:
        def lives(p, used=passes > 0, passes=passes):
            return 1 / (passes[used] / life(p)[used]).sum()
        wanted, low, high = 1 + lives(p), p, 10
        for _ in range(60):
            middle = np.sqrt(low * high)
            low, high = (middle, high) if lives(middle) < wanted else (low, middle)
        p = low
    return p


def ruts(year=None, wander=0, in_phases=False):
    spectrum = [(150, 2, 4e5), (60, 1, 3e6), (110, 1, 2e5)] if in_phases else SPECTRUM
    scores = np.linspace(-4, 4, 33) if wander else np.zeros(1)
    tracks = list(zip(wander * scores, np.exp(-scores ** 2 / 2) / np.exp(-scores ** 2 / 2).sum()))
    rows = [(circles(load, axles, SPACING / 2 - shift, y), count * share, load)
            for load, axles, y, count in each_axle(spectrum) for shift, share in tracks]
    weights = np.array([pressure * sum(j0(M * r) for r, _ in tyres) for (pressure, tyres), *_ in rows])
    passes = np.outer([share for share, *_ in SEASONS], [count for _, count, _ in rows])
    loads = np.array([load for *_, load in rows])
    phases = [passes * (loads == load) for load, *_ in spectrum] if in_phases else [TRUCKS * passes]

    def at(layer, z):
        strains = []
        for _, temperature, wet in SEASONS:
            layers = section(temperature, wet)
            _, modulus, nu = layers[layer]
            vertical, _, _, shift, volume = kernels(layers, {0: 30}, layer, z)
            strains.append(weights @ (nu * (shift * modulus / (1 + nu) + 2 * volume) - vertical) / modulus)
        temperatures = np.array([[temperature] for _, temperature, _ in SEASONS])
        return permanent(passes_to(year, layer, z, temperatures, np.maximum(strains, 1e-15)), phases)

    x, w = np.polynomial.legendre.leggauss(40)
    x, w = (x + 1) / 2, w / 2
    upper = [h * w @ [at(layer, z) for z in h * x] for layer, h in enumerate(THICKNESSES[:3])]
    if year is None:
        return [*upper, 500 * w / (1 - x) ** 2 @ [at(3, z) for z in 500 * x / (1 - x)]]
    return [*upper, at(3, 0) * 152.4 / np.log(at(3, 0) / at(3, 152.4))]


def damage(layer, z, quantities, life):
    total = 0
    for share, temperature, wet in SEASONS:
        layers = section(temperature, wet)
        for load, axles, y, count in each_axle(SPECTRUM):
            both = np.array([responses(layers, {0: 30}, layer, z, load, axles, x, y) for x in (0, SPACING / 2)])
            total += TRUCKS * share * count / life(max(quantities(both).max(), 1e-12), layers[layer][1])
    return total


def fatigue_2008(strain, modulus):
    kt = 1 / (0.000398 + 0.003602 / (1 + np.exp(11.02 - 3.49 * 160 / 25.4)))
    return kt * SETS[2008][3] * 10 ** (4.84 * (11 / 17 - 0.69)) * strain ** -3.9492 * (modulus * 145.0377377) ** -1.281


with np.errstate(all="ignore"):
    draw = np.random.default_rng(2)
    cases = ",\n".join(json.dumps(slipping(draw, case)) for case in range(36))
    distresses = {
        "paper": ruts(), "2004": ruts(2004), "2008": ruts(2008), "wander": ruts(wander=250),
        "phases": ruts(in_phases=True), "2004 phases": ruts(2004, in_phases=True),
        "fatigue": [damage(layer, THICKNESSES[layer], lambda both: both[:, 4:6], fatigue_2008) for layer in (0, 1)],
        "subgrade": [damage(3, 0, lambda both: -both[:, 6], lambda strain, _: 1.365e-9 * strain ** -4.477)],
    }
lines = [f'"{name}": {json.dumps([float(f"{v:.6g}") for v in values])}' for name, values in distresses.items()]
(Path(__file__).parent.parent / "SimEngine.Tests/Expected/roads.json").write_text(
    "{\n" + ",\n".join(lines) + f',\n"responses": [\n{cases}\n]}}\n')
