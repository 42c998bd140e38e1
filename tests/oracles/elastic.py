"""Writes layered-elastic responses of random pavements to SimEngine.Tests/Expected/elastic.json. Needs SciPy.

It shares no method with the product: Burmister's constants come from one dense system per wavenumber, and the Hankel
integrals from brute-force quadrature of the Bessel functions. Units are mm and MPa; the tyre pressure is 0.7 MPa.
"""
import json
from pathlib import Path

import numpy as np
from scipy.special import ellipe, ellipk, j0, j1

PRESSURE = 0.7


def modes(m, z, h, modulus, nu):
    """Rows: vertical stress, shear, m w, m u, and the volume term of the horizontal stresses. Columns: A, B, C, D."""
    t, k = m * z, (1 + nu) / modulus
    rising, falling = np.exp(-m * (h - z)) if np.isfinite(h) else 0 * m, np.exp(-t)
    one = np.ones_like(m)
    rows = np.array([
        [-one, -one, 1 - 2 * nu - t, -(1 - 2 * nu + t)],
        [one, -one, 2 * nu + t, 2 * nu - t],
        [-k * one, k * one, k * (2 - 4 * nu - t), k * (2 - 4 * nu + t)],
        [k * one, k * one, k * (1 + t), -k * (1 - t)],
        [0 * one, 0 * one, 2 * nu * one, -2 * nu * one],
    ])
    return np.moveaxis(rows * np.array([rising, falling, rising, falling]), 2, 0)


def state(m, layers, layer, z, bonds=None):
    """The rows of `modes` at a point. `bonds` gives the shear stiffness under each layer that can slip."""
    n = len(layers)
    matrix, load = np.zeros((len(m), 4 * n, 4 * n)), np.zeros((len(m), 4 * n, 1))
    matrix[:, :2, :4], load[:, 0] = modes(m, 0, *layers[0])[:, :2], -1
    for i, (above, below) in enumerate(zip(layers, layers[1:])):
        matrix[:, 4 * i + 2:4 * i + 6, 4 * i:4 * i + 4] = modes(m, above[0], *above)[:, :4]
        matrix[:, 4 * i + 2:4 * i + 6, 4 * i + 4:4 * i + 8] = -modes(m, 0, *below)[:, :4]
    if np.isfinite(layers[-1][0]):
        matrix[:, -2:, -4:] = modes(m, layers[-1][0], *layers[-1])[:, 2:4]
    else:
        matrix[:, -2, -4] = matrix[:, -1, -2] = 1
    for i, bond in (bonds or {}).items():
        # The shear stress is the bond times the radial displacement beneath, less that above.
        row = min(4 * i + 5, 4 * n - 1)
        matrix[:, row] *= bond
        matrix[:, row, 4 * i:4 * i + 4] += m[:, None] * modes(m, layers[i][0], *layers[i])[:, 1]
        matrix[:, row] /= np.abs(matrix[:, row]).max(axis=1, keepdims=True)
    return (modes(m, z, *layers[layer]) @ np.linalg.solve(matrix, load)[:, 4 * layer:4 * layer + 4])[:, :, 0].T


def one_tyre(layers, layer, z, depth, a, x, y):
    r = max(np.hypot(x, y), 1e-7)
    _, modulus, nu = layers[layer]
    last = 40 / depth if depth else 25 / layers[0][0] if np.isfinite(layers[0][0]) else 1
    step = min(2 / (a + r), last / 40)
    edges = np.r_[0, np.geomspace(1e-8, step, 40)[:-1], np.arange(step, last + step, step)]
    nodes, weights = np.polynomial.legendre.leggauss(10)
    half = np.diff(edges)[:, None] / 2
    m, dm = (edges[:-1, None] + half * (nodes + 1)).ravel(), (half * weights).ravel()

    # On the surface the integrands do not decay. Those of a half-space are taken out, and added back in closed form.
    k = (1 + nu) / modulus
    limit = np.array([-1, 0, k * (2 - 2 * nu), -k * (1 - 2 * nu), -2 * nu]) * (depth == 0)
    kernels = (state(m, layers, layer, z) - limit[:, None]) * a * j1(m * a) * dm
    inside = float(r < a)
    mean = a * ellipe((r / a) ** 2) if inside else r * (ellipe((a / r) ** 2) - (1 - (a / r) ** 2) * ellipk((a / r) ** 2))
    zz, _, _, shift, volume = kernels @ j0(m * r) + limit * inside
    hoop = kernels[3] @ (j1(m * r) / (m * r)) + limit[3] * (0.5 if inside else a * a / (2 * r * r))
    radial, tangential = (shift - hoop) / k + volume, hoop / k + volume
    cos2 = (x / r) ** 2 if r > 1e-7 else 0.5
    xx, yy = radial * cos2 + tangential * (1 - cos2), radial * (1 - cos2) + tangential * cos2
    strains = [((1 + nu) * s - nu * (xx + yy + zz)) / modulus for s in (xx, yy, zz)]
    return PRESSURE * np.array([kernels[2] @ (j0(m * r) / m) + limit[2] * 2 / np.pi * mean, xx, yy, zz, *strains])


def main():
    draw, cases = np.random.default_rng(1), []
    for case in range(60):
        count, floor = 1 + case % 10, case % 3 == 0
        layers = [(round(10 ** draw.uniform(1.3, 2.7)), round(10 ** draw.uniform(1.3, 4.5)), draw.choice([0, 0.15, 0.35, 0.45, 0.5]))
                  for _ in range(count)]
        layers[-1] = (draw.integers(300, 4000).item() if floor else np.inf, *layers[-1][1:])
        radius, spacing = draw.integers(70, 200).item(), 420 * (case % 4 < 2)
        layer = 0 if case % 7 < 2 else draw.integers(count).item()
        z = 0 if case % 7 == 0 else round(min(layers[layer][0], 1000) * draw.choice([0.1, 0.5, 1]))
        depth = z + sum(h for h, *_ in layers[:layer])
        x, y = [(0, 0), (spacing / 2 + radius - 3, 0), (250, 90), (-1500, 400), (spacing / 2, 0)][draw.integers(5)]
        values = sum(one_tyre(layers, layer, z, depth, radius, x - centre, y) for centre in {-spacing / 2, spacing / 2})
        cases.append({"layers": [[h if np.isfinite(h) else 0, e, nu] for h, e, nu in layers], "radius": radius, "spacing": spacing,
                      "x": x, "y": y, "depth": depth, "layer": layer + 1, "values": [float(f"{v:.9g}") for v in values]})
    (Path(__file__).parent.parent / "SimEngine.Tests/Expected/elastic.json").write_text(
        "[\n" + ",\n".join(json.dumps(case) for case in cases) + "\n]\n")


if __name__ == "__main__":
    main()
