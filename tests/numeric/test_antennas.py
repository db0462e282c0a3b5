"""Antenna metrics against textbook closed forms, and against the Green's function summed directly."""

import math

import numpy as np
import pytest
from scipy.optimize import brentq, minimize
from scipy.spatial.transform import Rotation
from scipy.special import sici

from pxm.derive.errors import InputError, Unavailable
from pxm.numeric import (
    Currents,
    Expansion,
    beam,
    cartesian_moments,
    closeness,
    complex_power,
    expand,
    optimal_drives,
    spherical_fields,
    wave_impedance,
)

C, Z0, K = 299792458.0, 376.730313412, 1.7
TURN = Rotation.from_rotvec([0.4, -0.9, 0.3]).as_matrix()


def generic(seed, size=0.5, count=5):
    random = np.random.default_rng(seed)
    return Currents(random.uniform(-size, size, (count, 3)), random.normal(size=(count, 3, 2)) @ [1, 1j])


def dipoles(p, m=(0, 0, 0), **more):
    """Point dipoles, from p_1m = ∫ r Y*_1m ρ dV."""

    def spherical(vector):
        x, y, z = np.multiply(vector, math.sqrt(3 / (8 * np.pi)))
        return {(1, -1): x + 1j * y, (1, 0): z * 2**0.5, (1, 1): -x + 1j * y}

    return Expansion(p=spherical(p), m=spherical(m), k=K, **more)


def half_wave(length, start, turn=None):
    nodes, weights = np.polynomial.legendre.leggauss(16)
    z, axis = start + length * (nodes + 1) / 2, np.array([0, 0, 1.0]) if turn is None else turn[:, 2]
    return Currents(np.outer(z, axis), np.outer(np.cos(K * z) * weights * length / 2, axis))


def test_the_ideal_pair_is_a_cardioid_in_any_orientation():
    pair = dipoles(TURN[:, 0], C * TURN[:, 1])
    found, near = beam(pair), closeness(pair)
    width = 2 * math.acos(math.sqrt(2) - 1)  # (1 + cos ψ)² = 2
    assert (found.directivity, found.e_plane, found.h_plane) == pytest.approx((3, width, width), rel=1e-8)
    assert (found.theta, found.phi) == pytest.approx((math.acos(TURN[2, 2]), math.atan2(TURN[1, 2], TURN[0, 2])))
    assert found.front_to_back == math.inf
    assert (near.fraction, near.balance, near.higher_order) == pytest.approx((1, 1, 0))
    assert near.axis == pytest.approx(TURN[:, 2], abs=1e-8)


@pytest.mark.parametrize("balance", [0.1, 0.9, 0.999, 3])
def test_an_unbalanced_pair(balance):
    pair = dipoles(TURN[:, 0], balance * C * TURN[:, 1])
    assert beam(pair).front_to_back == pytest.approx(((1 + balance) / (1 - balance)) ** 2, rel=1e-7)
    assert closeness(pair).fraction == pytest.approx((1 + balance) ** 2 / (2 + 2 * balance**2))
    assert closeness(pair).balance == pytest.approx(balance)


def test_dipoles_in_quadrature_are_no_closer_to_a_pair_than_one_alone():
    assert closeness(dipoles([1, 0, 0], [0, 1j * C, 0])).fraction == pytest.approx(0.5)


def test_a_source_without_dipoles_has_no_axis():
    found = closeness(Expansion(p={(2, 1): 1}, k=K))
    assert (found.fraction, found.axis, found.higher_order) == (0, None, 1)


def test_the_half_wave_dipole_and_its_monopole():
    directivity = 4 / (np.euler_gamma + math.log(2 * np.pi) - sici(2 * np.pi)[1])
    edge = brentq(lambda theta: math.cos(np.pi / 2 * math.cos(theta)) / math.sin(theta) - 0.5**0.5, 0.3, 1.5)
    tilted = beam(expand(half_wave(np.pi / K, -np.pi / (2 * K), TURN), K))
    assert (tilted.directivity, tilted.e_plane, tilted.front_to_back) == pytest.approx(
        (directivity, np.pi - 2 * edge, 1)
    )
    assert tilted.h_plane is None
    monopole = beam(expand(half_wave(np.pi / K, -np.pi / (2 * K)), K), ground=True)
    assert (monopole.directivity, monopole.e_plane) == pytest.approx((2 * directivity, np.pi / 2 - edge))
    assert monopole.theta == pytest.approx(np.pi / 2)


@pytest.mark.parametrize("seed", range(4))
def test_the_peak_of_a_pattern_with_many_lobes(seed):
    currents = generic(seed, size=3)

    def intensity(theta, phi):
        n = np.stack([np.sin(theta) * np.cos(phi), np.sin(theta) * np.sin(phi), np.cos(theta) + 0 * phi], axis=-1)
        return (abs(np.cross(n, np.exp(1j * K * n @ currents.points.T) @ currents.moments)) ** 2).sum(axis=-1)

    cosines, weights = np.polynomial.legendre.leggauss(100)
    theta, phi = np.meshgrid(np.arccos(cosines), np.arange(200) * np.pi / 100, indexing="ij")
    grid = intensity(theta, phi)
    starts = np.argsort(-grid, axis=None)[:5]
    best = min(minimize(lambda at: -intensity(*at), (theta.flat[i], phi.flat[i])).fun for i in starts)
    found = beam(expand(currents, K, nearest=math.inf))
    assert found.directivity == pytest.approx(-best / (weights @ grid.mean(axis=1) / 2), rel=1e-9)
    back = intensity(np.pi - found.theta, found.phi + np.pi)
    assert found.front_to_back == pytest.approx(-best / back, rel=1e-8)


def test_the_beam_about_a_given_direction():
    found = beam(dipoles([0, 0, 1]), direction=(np.pi / 3, 0.2))
    assert found.directivity == pytest.approx(1.5 * 0.75)
    assert found.e_plane == pytest.approx(np.pi - 2 * math.asin(math.sqrt(0.375)))


def test_the_wave_impedances_of_dipoles_are_dual():
    r = np.array([0.01, 0.6, 40])
    u = 1 / (1j * K * r)
    ratio = (1 + u + u**2) / (1 + u)
    electric, undefined = wave_impedance(Currents([[0, 0, 0]], [[0, 0, 1]]), r, 1.1, 0.3, k=K)
    assert electric == pytest.approx(Z0 * ratio)
    assert np.isnan(undefined).all()
    assert wave_impedance(dipoles([0, 0, 0], [0, 0, 1]), r, 1.1, 0.3)[1] == pytest.approx(Z0 / ratio)


def test_a_pair_has_the_impedance_of_free_space_on_its_axis_at_any_distance():
    pair = dipoles([0, 0, 1], [0, -C, 0], origin=(1, 2, 3))
    assert wave_impedance(pair, [0.01, 1, 100], np.pi / 2, 0)[0] == pytest.approx([Z0] * 3)
    assert complex_power(pair, 0.3) == pytest.approx(pair.radiated_power)


@pytest.mark.parametrize("medium", [{}, {"eps_r": 2.5, "mu_r": 1.3}])
def test_complex_power_is_the_flux_of_the_poynting_vector(medium):
    currents, r = generic(1, size=0.2), 0.9
    cosines, weights = np.polynomial.legendre.leggauss(24)
    E, H = spherical_fields(currents, r, np.arccos(cosines)[:, None], np.arange(48) * np.pi / 24, k=K, **medium)
    flux = np.pi * r**2 * weights @ np.cross(E, H.conj())[..., 0].mean(axis=1)
    assert complex_power(expand(currents, K, **medium), r) == pytest.approx(flux, rel=1e-10)


def test_the_moments_of_a_small_source_are_the_static_ones():
    currents, k = generic(2), 1e-5
    r, J = currents.points, currents.moments

    def traceless(tensor):
        return (tensor + tensor.T) / 2 - np.trace(tensor) * np.eye(3) / 3

    found = cartesian_moments(expand(currents, k, lmax=2))
    assert found.p * 1j * k * C == pytest.approx(J.sum(axis=0), rel=1e-8)
    assert found.m == pytest.approx(np.cross(r, J).sum(axis=0) / 2, rel=1e-8)
    assert found.electric_quadrupole * 1j * k * C == pytest.approx(traceless(2 * r.T @ J), rel=1e-8)
    assert found.magnetic_quadrupole == pytest.approx(traceless(2 / 3 * r.T @ np.cross(r, J)), rel=1e-8)
    assert not cartesian_moments(dipoles([1, 0, 0])).electric_quadrupole.any()


def test_a_wire_and_a_loop_are_driven_so_that_m_is_cp():
    drives = optimal_drives([dipoles([0, 0, 2j]), dipoles([0, 0, 0], [0, 5, 0])], axis=(1, 0, 0), power=3)
    assert drives.weights[1] / drives.weights[0] == pytest.approx(-C * 2j / 5)
    assert (drives.expansion.radiated_power, drives.higher_order) == pytest.approx((3, 0))


@pytest.mark.parametrize("fixed", [True, False])
def test_optimal_drives_solve_the_constrained_least_squares_problem(fixed):
    parts = [generic(seed) for seed in range(9)]
    sources = [expand(part, K, lmax=6 + index % 3) for index, part in enumerate(parts)]
    drives = optimal_drives(sources, TURN[:, 2], TURN[:, 0] + 0.5j * TURN[:, 1] if fixed else None)

    # By Lagrange's multipliers, the least higher-order power with the dipoles d is d* (D G⁻¹ D*)⁻¹ d.
    D = np.array([[*(C * each.p), *each.m] for each in map(cartesian_moments, sources)]).T
    higher = np.array([np.pad(s.amplitudes, ((0, 0), (0, 81 - (s.lmax + 1) ** 2)))[:, 4:].ravel() for s in sources])
    cost = np.linalg.inv(D @ np.linalg.solve(higher.conj() @ higher.T, D.conj().T))
    across = TURN[:, :2] @ ([[1 / 1.25**0.5], [0.5j / 1.25**0.5]] if fixed else np.eye(2))
    pairs = np.vstack([across, np.cross(TURN[:, 2], across, axis=0)])
    least = np.linalg.eigvalsh(pairs.conj().T @ cost @ pairs)[0] / (2 * Z0 * K**4 / (12 * np.pi))
    assert drives.higher_order == pytest.approx(least / (1 + least), rel=1e-9)

    moments = [weight * part.moments for weight, part in zip(drives.weights, parts, strict=True)]
    driven = expand(Currents(np.vstack([part.points for part in parts]), np.vstack(moments)), K, lmax=1)
    assert driven.radiated_power == pytest.approx(1)
    assert closeness(driven).fraction == pytest.approx(1)
    assert closeness(driven).axis == pytest.approx(TURN[:, 2], abs=1e-7)


def test_a_repeated_source_shares_its_drive():
    wire, loop = dipoles([0, 0, 1]), dipoles([0, 0, 0], [0, -C, 0])
    weights = optimal_drives([wire, wire, loop], (1, 0, 0)).weights
    assert weights / weights[2] == pytest.approx([0.5, 0.5, 1])


WIRE = dipoles([0, 0, 1], radius=0.1)


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: beam(generic(0)), "make one with expand"),
        (lambda: beam(Expansion(k=1)), "no power"),
        (lambda: beam(WIRE, (0, 0)), "nothing is radiated"),
        (lambda: beam(WIRE, 1.0), "a pair"),
        (lambda: complex_power(WIRE, 0.05), "radius of the source"),
        (lambda: wave_impedance(WIRE, -1, 0, 0), "positive"),
        (lambda: wave_impedance(WIRE, [1, 2], [1, 2, 3], 0), "shapes"),
        (lambda: wave_impedance(WIRE, 1, 1, 0, k=2), "leave out k"),
        (lambda: cartesian_moments(generic(0)), "make one with expand"),
        (lambda: optimal_drives([WIRE], (1, 0, 0)), "at best 50%"),
        (lambda: optimal_drives([WIRE], (0, 0, 0)), "not all zero"),
        (lambda: optimal_drives([WIRE], (1, 0, [0])), "axis"),
        (lambda: optimal_drives([WIRE], (1, 0, 0), (1, 1, 0)), "perpendicular"),
        (lambda: optimal_drives([WIRE, dipoles([1, 0, 0], eps_r=2)], (1, 0, 0)), "source 1 differs"),
    ],
)
def test_refusals(call, words):
    with pytest.raises(InputError, match=words):
        call()


def test_reactive_power_past_the_doubles_is_unavailable():
    with pytest.raises(Unavailable):
        complex_power(Expansion.from_amplitudes({(90, 0): 1}, {}, k=1), 1e-3)
