"""Sweeps of the equivalent radius and of the current, beside the reference values that they must match."""

import time

import numpy as np
import pytest

from pxm.numeric import reference
from pxm.numeric.cage import Wire, equivalent_radius


def timed(function, *arguments, **options):
    start = time.process_time()
    return function(*arguments, **options), time.process_time() - start


@pytest.mark.parametrize("wires", [12, 200])
def test_a_sweep_of_radii(report, wires):
    ka, ratio = np.linspace(0.001, 2.3, 1000), 0.12 / wires
    radii, fast = timed(equivalent_radius, wires, ratio, ka)
    reference("cage-radius", 16, wires=wires, wire_ratio=ratio, ka=1)
    values, slow = timed(
        lambda: [complex(reference("cage-radius", 16, wires=wires, wire_ratio=ratio, ka=x)) for x in ka[9::10]]
    )
    error = np.abs(radii[9::10] / values - 1).max()
    assert error < 1e-11
    report(
        f"1,000 equivalent radii, N = {wires}",
        f"{fast:.2f} s, {10 * slow / fast:.0f}× the reference, error {error:.0e}",
    )


def test_a_sweep_of_the_current(report):
    z = np.linspace(0.02, 20, 1000)
    currents, fast = timed(Wire(0.01, load=50, k=1).current, z)
    value, slow = timed(reference, "loaded-wire-current", 16, radius=0.01, load=50, k=1, z=z[99])
    error = abs(currents[99] / complex(value) - 1)
    assert error < 1e-11
    report(
        "current of a loaded wire at 1,000 places", f"{fast:.2f} s; one reference value {slow:.1f} s, error {error:.0e}"
    )
