"""The equivalent radius: the right root, its digits, and where there is none."""

import json

import mpmath
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import special
from scipy.integrate import solve_ivp
from sympy import I, Rational

from pxm.derive import InputError
from pxm.derive.cage.equivalence import CageRadius
from pxm.numeric import evaluate, reference
from pxm.numeric.cage import equivalent_radius
from pxm.numeric.engine.digits import decimals, exact
from support import pxm_here


def followed(wires, ratio, ka):
    """The root at each point of a ray, from the differential equation that the condition gives along it."""
    chords = np.append(ratio, 2 * np.sin(np.pi * np.arange(1, wires) / wires))

    def slope(log_size, t):
        x, w = 1j * ka[-1] / abs(ka[-1]) * np.exp(log_size), np.exp(t)
        change = (chords * special.kv(1, x * chords)).mean()
        change += special.kv(0, x * chords).mean() * special.iv(1, x) / special.iv(0, x)
        return x * change / (special.iv(0, x) * w * special.kv(1, w))

    start = np.log(1j * ka[-1] / abs(ka[-1]) * 1e-6) + np.log(chords).mean()
    sizes = np.log(np.abs(ka))
    path = solve_ivp(slope, (np.log(1e-6), sizes[-1]), [start], "DOP853", sizes, rtol=1e-10, atol=1e-10)
    return np.exp(path.y[0]) / (1j * ka)


@pytest.mark.filterwarnings("ignore:.*thin")
@pytest.mark.parametrize(
    ("wires", "ratio", "last"),
    [
        (12, 0.01, 2.38),
        (12, 0.08, 2.404),  # the right side passes on the other side of zero, and a principal logarithm misleads
        (12, 0.1, 2.4),  # Na > A: the radius grows
        (2, 0.01, 2.0),
        (1, 0.01, 1.4),
        (60, 1e-4, 2.35),
        (8, 0.003, 2.2 - 0.6j),
        (5, 0.02, -2.3j),
    ],
)
def test_it_is_the_root_that_continues_the_static_one(wires, ratio, last):
    ka = np.linspace(0.01, 1, 60) * last
    np.testing.assert_allclose(equivalent_radius(wires, ratio, ka), followed(wires, ratio, ka), rtol=1e-6)


@given(wires=st.integers(4, 40), decades=st.floats(0.5, 6), size=st.floats(0, 2.15), angle=st.floats(0, 1.5))
def test_fast_against_reference(wires, decades, size, angle):
    ratio, ka = 10**-decades / (2 * wires), complex(round(size, 9) * np.exp(-1j * round(angle, 3)))
    expected = complex(evaluate(CageRadius(wires, exact(ratio), exact(ka)), digits=16))
    assert equivalent_radius(wires, ratio, ka) == pytest.approx(expected, rel=1e-11, abs=0)


@pytest.mark.parametrize("ka", [Rational(1, 10**30), Rational(1), Rational(12, 5), 2 - I])
def test_reference_digits_against_mpmath(ka):
    ((real, imaginary),) = decimals(CageRadius(12, Rational(1, 100), ka), digits=60)
    with mpmath.workdps(70):
        x, K = 1j * mpmath.mpmathify(ka.evalf(70)), mpmath.besselk
        chords = [mpmath.mpf(1) / 100, *(2 * mpmath.sinpi(mpmath.mpf(n) / 12) for n in range(1, 12))]
        target = sum(K(0, x * chord) for chord in chords) / (12 * mpmath.besseli(0, x))
        w = x * mpmath.mpc(real, imaginary)
        assert abs((K(0, w) - target) / (w * K(1, w))) < 1e-59


def test_static_values_and_shapes():
    assert equivalent_radius(1, 0.25) == pytest.approx(0.25)
    assert equivalent_radius(2, 0.02, 1e-300) == pytest.approx(0.2)
    assert equivalent_radius(4, [[0.01], [0.02]], [0, 0.5, 1]).shape == (2, 3)
    assert equivalent_radius(4, 0.01, []).shape == (0,)
    assert decimals(CageRadius(2, Rational(1, 50), 0), digits=5) == [("0.20000", "0")]
    assert decimals(CageRadius(12, Rational(1, 100), -I), digits=5)[0][1] == "0"


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ((12, 0.01, 2.41), "first zero of J₀"),
        ((12, 0.01, [1, 5.0]), "first zero of J₀"),
        ((2, 0.01, 2.3), "leaves the principal branch"),
        ((0, 0.01), "at least 1"),
        ((2.5, 0.01), "whole number"),
        ((10**9, 1e-12), "limit"),
        ((12, -0.01), "must be positive"),
        ((12, 0.26), "overlap"),
        ((6, 0.5), "overlap"),
        ((12, 0.01, [1, -1]), r"ka\[1\] must be that of a passive medium"),
        ((12, 0.01, 1j), "passive"),
        ((12, 0.01, np.nan), "finite"),
        ((12, [0.01, 0.02], [1, 1, 1]), "shapes"),
    ],
)
def test_refusals(arguments, message):
    with pytest.raises(InputError, match=message):
        equivalent_radius(*arguments)


def test_the_reference_refuses_too():
    with pytest.raises(InputError, match="first zero of J₀"):
        evaluate(CageRadius(12, Rational(1, 100), 3))


@pytest.mark.parametrize(("arguments", "message"), [((12, 0.06, 2), "not thin"), ((12, 0.2, 0.1), "radii apart")])
def test_warnings(arguments, message):
    with pytest.warns(UserWarning, match=message) as caught:
        equivalent_radius(*arguments)
    assert caught[0].filename == __file__


def test_command():
    run = pxm_here("reference", "cage-radius", "--wires", 12, "--wire-ratio", 0.01, "--ka", 2, "--digits", 5, "--json")
    assert json.loads(run.stdout)["values"] == [{"re": "0.59777", "im": "-0.49967"}]  # table III of Note 252


def test_the_named_reference_says_why_it_refuses():
    with pytest.raises(InputError, match="overlap"):
        reference("cage-radius", wires=12, wire_ratio="0.3", ka=1)
