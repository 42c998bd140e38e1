"""Prints the polynomial coefficients of the primitives and NormalStream.cs, highest power first. Needs mpmath."""
from mpmath import atanh, chebyfit, cos, erf, erfc, exp, log, mp, mpf, pi, sin, sqrt

mp.dps = 60


def show(name, function, interval, terms):
    coefficients, error = chebyfit(function, interval, terms, error=True)
    print(f"{name} (error {float(error):.1e}):", *(repr(float(c)) for c in coefficients))


tiny = mpf(10) ** -25
half_ln2 = log(2) / 2 + mpf("1e-4")
show("(exp r - 1 - r) / r^2", lambda r: (exp(r + tiny) - 1 - r - tiny) / (r + tiny) ** 2, [-half_ln2, half_ln2], 10)
show("(2^r - 1) / r", lambda r: (2 ** (r + tiny) - 1) / (r + tiny), [-0.5, 0.5], 10)
show("(2 atanh s - 2s) / s^3 in s^2", lambda q: (2 * atanh(sqrt(q)) / sqrt(q) - 2) / q, [tiny, mpf("0.04")], 8)
show("(sin r - r) / r^3 in r^2", lambda q: (sin(sqrt(q)) / sqrt(q) - 1) / q, [tiny, (pi / 2 + mpf("1e-3")) ** 2], 8)
show("sin(pi t) / t in t^2", lambda q: sin(pi * sqrt(q)) / sqrt(q), [tiny, mpf(1) / 4], 9)
show("cos(pi t) in t^2", lambda q: cos(pi * sqrt(q)), [0, mpf(1) / 4], 9)
show("erf(x) / x - 1 in x^2", lambda q: erf(sqrt(q)) / sqrt(q) - 1, [tiny, 1], 12)

# The short series of single precision.
show("single exp", lambda r: (exp(r + tiny) - 1 - r - tiny) / (r + tiny) ** 2, [-half_ln2, half_ln2], 3)
show("single (2^r - 1) / r", lambda r: (2 ** (r + tiny) - 1) / (r + tiny), [-0.5, 0.5], 4)
show("single atanh", lambda q: (2 * atanh(sqrt(q)) / sqrt(q) - 2) / q, [tiny, mpf("0.04")], 2)
show("single sin(pi t) / t", lambda q: sin(pi * sqrt(q)) / sqrt(q), [tiny, mpf(1) / 4], 4)
show("single cos(pi t)", lambda q: cos(pi * sqrt(q)), [0, mpf(1) / 4], 4)


def erfc_remainder(t):
    s = t + 0.4375
    x = 4 * s / (1 - s)
    return ((1 + 2 * x) * exp(x * x) * erfc(x) - 1) / s


show("erfc's p in s - 0.4375", erfc_remainder, [tiny - 0.4375, mpf(27.5) / 31.5 - 0.4375], 22)

# Pi in pieces of 32 bits, so that a multiple below 2^21 of each is exact without a fused multiply-add.
rest = +pi
for bits in (30, 62, 94, 200):
    piece = float(mp.floor(rest * 2**bits) / 2**bits)
    print("pi piece:", repr(piece))
    rest -= piece
