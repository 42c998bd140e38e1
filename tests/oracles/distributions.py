"""Writes exact quantiles and moments to SimEngine.Tests/Expected. Needs mpmath.

Only each distribution function is written down. Quantiles come from bisection on it in 130-digit arithmetic, and
moments from integrating it, so nothing is shared with the product's formulas.
"""
from pathlib import Path

from mpmath import betainc, exp, gammainc, inf, log, mp, mpf, ncdf, quad, sqrt

SCORES = [-20, -12.5, -8, -6.1, -3.6, -3.4, -1.3, 0.2, 0.9, 2.7, 3.6, 5.3, 8, 12.5, 20]


def gev(location, scale, shape):
    def cdf(x):
        t = (x - location) / scale
        if shape == 0:
            return exp(-exp(-t)) if t > -20 else mpf(0)
        return exp(-min((1 + shape * t) ** (-1 / mpf(shape)), 1e9)) if 1 + shape * t > 0 else mpf(shape < 0)
    return cdf


def truncated(cdf, lower=-inf, upper=inf):
    def inside(x):
        low, high = cdf(mpf(lower)) if lower > -inf else 0, cdf(mpf(upper)) if upper < inf else 1
        return (cdf(min(max(x, mpf(lower)), mpf(upper))) - low) / (high - low)
    return inside


def normal(mean, sd):
    return lambda x: ncdf(min(max((x - mean) / sd, -99), 99))


def lognormal(mean, sd):
    return lambda x: normal(mean, sd)(log(x)) if x > 0 else mpf(0)


def weibull(shape, scale, location=0):
    return lambda x: -mp.expm1(-min(((x - location) / scale) ** shape, 1e9)) if x > location else mpf(0)


def gamma(shape, scale):
    return lambda x: gammainc(shape, 0, min(x / scale, 1e4), regularized=True) if x > 0 else mpf(0)


def triangular(lower, mode, upper):
    lower, mode, upper = mpf(lower), mpf(mode), mpf(upper)

    def cdf(x):
        if not lower < x < upper:
            return mpf(x >= upper)
        if x < mode:
            return (x - lower) ** 2 / ((upper - lower) * (mode - lower))
        return 1 - (upper - x) ** 2 / ((upper - lower) * (upper - mode))
    cdf.corners = [mode]
    return cdf


def beta(a, b, lower, upper):
    return lambda x: betainc(a, b, 0, min(max((x - lower) / (upper - lower), 0), 1), regularized=True)


def frechet(shape, scale):
    return lambda x: exp(-min((x / scale) ** -shape, 1e9)) if x > 0 else mpf(0)


CASES = {
    "normal, mean: 10, sd: 3": normal(10, 3),
    "lognormal, log_mean: 8, log_sd: 1.5": lognormal(8, 1.5),
    "weibull, shape: 0.5, scale: 2": weibull(0.5, 2),
    "weibull, shape: 2, scale: 10, location: 60": weibull(2, 10, 60),
    "weibull, shape: 60, scale: 3e7": weibull(60, 3e7),
    "exponential, mean: 4": weibull(1, 4),
    "gumbel, location: 100, scale: 10": gev(100, 10, 0),
    "gev, location: 50, scale: 10, shape: 0.2": gev(50, 10, 0.2),
    "gev, location: 30, scale: 5, shape: -0.25": gev(30, 5, -0.25),
    "gev, location: 30, scale: 5, shape: 1e-9": gev(30, 5, 1e-9),
    "gamma, shape: 0.4, scale: 3": gamma(0.4, 3),
    "gamma, shape: 16, scale: 1.875": gamma(16, 1.875),
    "gamma, shape: 900, scale: 0.5": gamma(900, 0.5),
    "uniform, lower: 0, upper: 7": lambda x: min(max(x / 7, 0), 1),
    "normal, mean: 10, sd: 8, lower: 0": truncated(normal(10, 8), lower=0),
    "normal, mean: 0, sd: 1, lower: 9": truncated(normal(0, 1), lower=9),
    "normal, mean: 0, sd: 1, lower: 1, upper: 1.0078125": truncated(normal(0, 1), 1, 1.0078125),
    "lognormal, log_mean: 0, log_sd: 1, upper: 2": truncated(lognormal(0, 1), upper=2),
    "weibull, shape: 1.5, scale: 10, lower: 2, upper: 30": truncated(weibull(1.5, 10), 2, 30),
    "gamma, shape: 3, scale: 2, lower: 25": truncated(gamma(3, 2), lower=25),
    "gev, location: 5, scale: 1, shape: 0.7, upper: 40": truncated(gev(5, 1, 0.7), upper=40),
    "triangular, lower: 2, mode: 4, upper: 10": triangular(2, 4, 10),
    "triangular, lower: 0, mode: 1, upper: 2": triangular(0, 1, 2),
    "triangular, lower: 0, mode: 0, upper: 3": triangular(0, 0, 3),
    "triangular, lower: -5, mode: 0, upper: 0": triangular(-5, 0, 0),
    "triangular, lower: 0, mode: 1e-6, upper: 1": triangular(0, 1e-6, 1),
    "beta, alpha: 2.5, beta: 6, lower: 0, upper: 40": beta(2.5, 6, 0, 40),
    "beta, alpha: 0.5, beta: 0.8, lower: 0, upper: 1": beta(0.5, 0.8, 0, 1),
    "beta, alpha: 300, beta: 3, lower: -2, upper: 0": beta(300, 3, -2, 0),
    "frechet, shape: 6, scale: 20": frechet(6, 20),
    "lognormal, log_mean: 2, log_sd: 0.5, location: 30": lambda x: lognormal(2, 0.5)(x - 30),
}


def quantile(cdf, z):
    """Bisects on asinh(x / 1e-300), which resolves every magnitude."""
    mp.dps = 130
    p, low, high = ncdf(mpf(z)), mpf(-1400), mpf(1400)
    for _ in range(80):
        middle = (low + high) / 2
        low, high = (middle, high) if cdf(mp.sinh(middle) * mpf("1e-300")) < p else (low, middle)
    return mp.sinh(low) * mpf("1e-300")


def moments(cdf):
    knots = [quantile(cdf, z) for z in range(-14, 15)]
    mp.dps = 60
    median = knots[14]
    knots = sorted(knots + getattr(cdf, "corners", []))
    below, above = [x for x in knots if x <= median], [x for x in knots if x >= median]

    def integral(weight):
        return quad(lambda x: weight(x) * (1 - cdf(x)), above) - quad(lambda x: weight(x) * cdf(x), below)

    shift = integral(lambda x: 1)
    return median + shift, sqrt(integral(lambda x: 2 * (x - median)) - shift**2)


folder = Path(__file__).parent.parent / "SimEngine.Tests/Expected"
(folder / "quantiles.txt").write_text("".join(
    f"{name};{z};{float(quantile(cdf, z))!r}\n" for name, cdf in CASES.items() for z in SCORES))
(folder / "moments.txt").write_text("".join(
    f"{name};{';'.join(repr(float(m)) for m in moments(cdf))}\n" for name, cdf in CASES.items()))
