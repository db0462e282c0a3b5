"""Harmonics, Bessel functions and the fields of current elements from mpmath, and the errors of the fast kernels.

Nothing here shares a formula with the kernels, or a library with the engine behind `pxm reference`. mpmath sums its
hypergeometric series at whatever precision their cancellation needs.
"""

import math
from functools import cache

import mpmath
import numpy as np

from pxm import numeric
from pxm.numeric import Currents, Expansion, spherical_harmonics, vector_harmonics

IMPEDANCE = "376.73031341202992"  # μ₀c, to the digits of a double
SMALLEST, LARGEST = 2.0**-1022, 2.0**1023
PATIENT = {"maxprec": 10**6, "maxterms": 10**6}

mp = mpmath.mp.clone()
mp.prec = 160


@cache  # for the second backend
def harmonics(l, m, theta, phi):
    """Y_lm and the θ and φ components of X_lm. A pole is approached along the meridian φ."""
    theta, phi = mp.mpf(theta) or mp.mpf("1e-400"), mp.mpf(phi)
    sine = mp.sin(theta)

    def Y(m):
        """Outside [0, π] mpmath has |sin θ|^m, which is not the harmonic of that direction."""
        return mp.spherharm(l, m, theta, phi, **PATIENT) * mp.sign(sine) ** m if abs(m) <= l else 0

    own, root = Y(m), mp.sqrt(l * (l + 1) or 1)
    slope = m * mp.cot(theta) * own + mp.sqrt((l - m) * (l + m + 1)) * mp.expj(-phi) * Y(m + 1)
    return np.array([own, -m * own / (sine * root), -1j * slope / root], complex)


def telling_modes(l, theta, fraction):
    """The orders that are large at a pole, at the turning point m = l sin θ and at the equator, and any other."""
    turning = int(l * abs(math.sin(theta)))
    return {(l, m) for m in (0, 1, -2, turning, -turning * 9 // 10, l, round(l * fraction)) if abs(m) <= l}


def harmonic_errors(lmax, theta, phi, modes, backend="numpy"):
    """The largest errors of Y and of X among `modes`, over √((2l+1)/4π)."""
    Y, X = spherical_harmonics(lmax, theta, phi, backend), vector_harmonics(lmax, theta, phi, backend)
    errors = np.array(
        [
            abs([Y[l * (l + 1) + m], *X[l * (l + 1) + m, 1:]] - harmonics(l, m, theta, phi))
            / math.sqrt((2 * l + 1) / (4 * math.pi))
            for l, m in modes
        ]
    )
    return float(errors[:, 0].max()), float(errors[:, 1:].max())


def _hankel(l, z):
    """h_l^(2)(z) from the Bessel polynomial, a terminating ₂F₀."""
    return mp.j ** (l + 1) * mp.expj(-z) / z * mp.hyp2f0(-l, l + 1, mp.j / (2 * z), **PATIENT)


def regular(l, z):
    """j_l(z) from its power series, which has no branch cut."""
    return z**l / mp.fac2(2 * l + 1) * mp.hyp0f1(l + 1.5, -z * z / 4, **PATIENT)


def bessel(l, z):
    """j_l(z), h_l^(2)(z) and h_l^(1)(z)."""
    z = mp.mpc(z)
    with mp.extraprec(2 * abs(mp.mag(z))):
        return regular(l, z), _hankel(l, z), (-1) ** l * _hankel(l, -z)


def _form(l, z, derivative, riccati):
    """The same, times z if `riccati`, and then differentiated by (z^(l+1) f_l)′ = z^(l+1) f_(l−1) if `derivative`."""
    own, z = bessel(l, z), mp.mpc(z)
    if not derivative:
        return [f * z**riccati for f in own]
    below = bessel(l - 1, z) if l else (mp.cos(z) / z, mp.expj(-z) / z, mp.expj(z) / z)
    with mp.extraprec(2 * abs(mp.mag(z))):
        if not (l or riccati):  # where that rule would cancel
            return [-f for f in bessel(1, z)]
        return [(g - (l + 1 - riccati) * f / z) * z**riccati for f, g in zip(own, below, strict=True)]


def _relative(found, value, envelope):
    if envelope < SMALLEST:
        return 0.0 if abs(found) <= 2 * SMALLEST else math.inf
    if envelope > LARGEST:
        return math.inf if np.isnan(found) or max(abs(found.real), abs(found.imag)) < LARGEST * 1e-6 else 0.0
    return float(abs(mp.mpc(found) - value) / envelope) if np.isfinite(found) else math.inf


def bessel_errors(lmax, z, degrees, derivative=False, riccati=False):
    """The largest relative errors of j, y, h^(2) and h^(1) among `degrees`. Past the doubles only 0 or ∞ pass.

    Where a function is the difference of two larger waves it has zeros, and their size is its envelope: for j that
    is past the turning point |z| = l, for h^(2) = 2j − h^(1) above the real axis, and for y everywhere.
    """
    functions = numeric.spherical_jn, numeric.spherical_yn, numeric.spherical_h2, numeric.spherical_h1
    found = [function(lmax, z, derivative=derivative, riccati=riccati) for function in functions]
    errors = []
    for l in degrees:
        j, h2, h1 = _form(l, z, derivative, riccati)
        smaller, larger = sorted([abs(h2), abs(h1)])
        of_j = max(abs(j), smaller) if abs(z) > max(l + (not derivative), 1) else abs(j)
        envelopes = of_j, larger, larger if z.imag > 0 else abs(h2), larger if z.imag < 0 else abs(h1)
        values = j, (h1 - h2) / 2j, h2, h1
        errors.append([_relative(row[l], *rest) for row, *rest in zip(found, values, envelopes, strict=True)])
    return tuple(map(float, np.max(errors, axis=0)))


def mie(l, index, x, mu=1):
    """a_l, b_l, c_l and d_l for exp(−iωt): equations (4.52) and (4.53) of Bohren and Huffman."""
    with mp.extraprec(200):  # for b_l of a small sphere, whose numerator cancels
        m, x, mu = mp.mpc(index), mp.mpf(x), mp.mpc(mu)
        (inner, inner_slope), (j, j_slope), (h, h_slope) = (
            (f(l, z), z * f(l - 1, z) - l * f(l, z))
            for f, z in ((regular, m * x), (regular, x), (lambda l, z: (-1) ** l * _hankel(l, -z), x))
        )
        electric, magnetic = m**2 * inner * h_slope - mu * h * inner_slope, mu * inner * h_slope - h * inner_slope
        wronskian = j * h_slope - h * j_slope
        return [
            (m**2 * inner * j_slope - mu * j * inner_slope) / electric,
            (mu * inner * j_slope - j * inner_slope) / magnetic,
            mu * wronskian / magnetic,
            mu * m * wronskian / electric,
        ]


def mie_errors(lmax, index, x, degrees, mu=1, backend="numpy"):
    """The largest relative errors of a, b, c and d among `degrees`. Below l = x, those of a and b are absolute."""
    found = [
        row
        for internal in (False, True)
        for row in numeric.mie_coefficients(
            lmax, index, x, mu=mu, internal=internal, time_convention="physics", backend=backend
        )
    ]
    errors = []
    for l in degrees:
        values = mie(l, index, x, mu)
        envelopes = [max(abs(value), l < x and n < 2, 1e-290) for n, value in enumerate(values)]
        errors.append([_relative(row[l], *rest) for row, *rest in zip(found, values, envelopes, strict=True)])
    return tuple(map(float, np.max(errors, axis=0)))


def random_expansion(seed, lmax):
    """With every amplitude of the same size."""
    amplitudes = np.random.default_rng(seed).normal(size=(2, (lmax + 1) ** 2, 2)) @ [1, 1j]
    amplitudes[:, 0] = 0
    return Expansion.from_amplitudes(*amplitudes, k=1)


def directions(generator, count):
    vectors = generator.normal(size=(count, 3))
    return vectors / np.linalg.norm(vectors, axis=1, keepdims=True)


def source(seed, radius, count=3):
    """Elements at the origin, on the axis, beside it, on the sphere and within it."""
    generator = np.random.default_rng(seed)
    inside = directions(generator, count) * np.append(1, generator.random(count - 1))[:, None]
    points = radius * np.array([[0, 0, 0], [0, 0, -1], [1e-9, 0, 0.9], *inside])
    return Currents(points, generator.normal(size=(len(points), 3, 2)) @ [1, 1j])


def observers(seed, currents, distance):
    """Points on the axis, beside it, over an element and anywhere, from `distance` outward."""
    over = currents.points[3] / np.linalg.norm(currents.points[3])
    others = directions(np.random.default_rng(seed + 1), 3) * [[1], [3], [20]]
    return distance * (1 + 1e-15) * np.array([[0, 0, -1], [0, 1e-7, 1], over, *others])


def green_fields(currents, point, k):
    """[E or H, xyz] in free space, with G = exp(−jkR)/(4πR):

    E = −jkZ (1 + ∇∇/k²) G J − ∇G×M and H = −(jk/Z) (1 + ∇∇/k²) G M + ∇G×J.
    """
    fields, jk, Z = mp.zeros(2, 3), mp.mpc(0, k), mp.mpf(IMPEDANCE)
    for source, *moments in zip(currents.points, currents.moments, currents.magnetic, strict=True):
        d = [mp.mpf(float(a)) - float(b) for a, b in zip(point, source, strict=True)]
        R = mp.norm(d)
        G = mp.exp(-jk * R) / (4 * mp.pi * R)
        first = -(jk + 1 / R) * G
        second = G / R**2 - (jk + 1 / R) * first
        for own, moment, impedance, sign in zip((0, 1), moments, (Z, 1 / Z), (1, -1), strict=True):
            if moment.any():
                J = list(map(mp.mpc, moment))
                along = mp.fdot(d, J) * (second - first / R) / R**2
                for c in range(3):
                    fields[own, c] -= jk * impedance * (G * J[c] - (first / R * J[c] + along * d[c]) / jk**2)
                    fields[1 - own, c] += sign * first / R * (d[c - 2] * J[c - 1] - d[c - 1] * J[c - 2])
    return np.array(fields.tolist(), complex)


def field_error(found, currents, points, k):
    """The largest error of `found` = (E, H) at any one point, over the norm of that field there."""
    exact = np.array([green_fields(currents, point, k) for point in points])
    error = np.linalg.norm(np.swapaxes(found, 0, 1) - exact, axis=-1)
    return float((error / np.linalg.norm(exact, axis=-1)).max())
