"""A sphere in the plane wave x exp(ikz), after Bohren and Huffman's chapter 4, with SciPy alone and exp(−iωt)."""

import numpy as np
from scipy.special import spherical_jn, spherical_yn


def _with_slope(function, l, z):
    """f(z) and (z f)′."""
    return function(l, z), function(l, z) + z * function(l, z, derivative=True)


def coefficients(l, m, x):
    """a, b, c and d for the relative index m and the size x."""
    (j, dj), (y, dy), (J, dJ) = (
        _with_slope(spherical_jn, l, x),
        _with_slope(spherical_yn, l, x),
        _with_slope(spherical_jn, l, m * x),
    )
    h, dh = j + 1j * y, dj + 1j * dy
    electric, magnetic, wronskian = m**2 * J * dh - h * dJ, J * dh - h * dJ, j * dh - h * dj
    return (
        (m**2 * J * dj - j * dJ) / electric,
        (J * dj - j * dJ) / magnetic,
        wronskian / magnetic,
        m * wronskian / electric,
    )


def cross_sections(radius, wavelength, index, host=1.0):
    """[electric or magnetic, dipole or quadrupole], in m²."""
    k, l = 2 * np.pi * host / wavelength, np.array([1, 2])
    return 2 * np.pi / k**2 * (2 * l + 1) * abs(np.array(coefficients(l, index / host, k * radius)[:2])) ** 2


def field_inside(points, radius, wavelength, index, host=1.0):
    """E (n, 3) for an incident 1 V/m."""
    k, m = 2 * np.pi * host / wavelength, index / host
    r = np.maximum(np.linalg.norm(points, axis=1), 1e-9 * radius)
    cos, phi = points[:, 2] / r, np.arctan2(points[:, 1], points[:, 0])
    sin, (shells, shell) = np.sqrt(1 - cos**2), np.unique(m * k * r, return_inverse=True)
    radial = polar = around = before = 0
    pi = np.ones(len(r))
    for l in range(1, int(k * radius + 4 * (k * radius) ** (1 / 3)) + 5):
        c, d = np.multiply(coefficients(l, m, k * radius)[2:], 1j**l * (2 * l + 1) / (l * (l + 1)))
        (j, dj), rho = np.array(_with_slope(spherical_jn, l, shells))[:, shell], m * k * r
        tau = l * cos * pi - (l + 1) * before
        radial = radial - 1j * d * l * (l + 1) * sin * pi * j / rho * np.cos(phi)
        polar = polar + (c * pi * j - 1j * d * tau * dj / rho) * np.cos(phi)
        around = around + (1j * d * pi * dj / rho - c * tau * j) * np.sin(phi)
        before, pi = pi, ((2 * l + 1) * cos * pi - (l + 1) * before) / l
    flat = radial * sin + polar * cos
    parts = (
        flat * np.cos(phi) - around * np.sin(phi),
        flat * np.sin(phi) + around * np.cos(phi),
        radial * cos - polar * sin,
    )
    return np.stack(parts, axis=1)


def on_grid(axes, radius, wavelength, index, host=1.0):
    """E [x, y, z, component] and n [x, y, z]. Outside, where it drives no current, E is the incident wave alone."""
    points = np.stack(np.meshgrid(*axes, indexing="ij"), axis=-1)
    inside = np.linalg.norm(points, axis=-1) <= radius
    E = np.exp(2j * np.pi * host / wavelength * points[..., 2:]) * [1, 0, 0]
    E[inside] = field_inside(points[inside], radius, wavelength, index, host)
    return E, np.where(inside, index, host)


def cell_centres(half_width, count):
    return (np.arange(count) + 0.5 - count / 2) * 2 * half_width / count
