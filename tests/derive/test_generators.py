"""The generator circuits against Kirchhoff's laws integrated numerically, and the antennas that combine them."""

import numpy as np
import pytest
import sympy as sp
from scipy.integrate import solve_ivp

from pxm.derive import (
    InputError,
    laplace_fields,
    separated_pair,
    time_fields,
    transition_frequency,
    transition_radius,
)
from pxm.derive.antennas import electric_dipole
from pxm.derive.symbols import c, mu, r
from pxm.derive.transients import generators
from pxm.derive.transients.shapes import t
from pxm.derive.transients.terms import s
from pxm.numeric import evaluate, reference

TIMES = np.array([0.3, 1.1, 2.5, 4.0, 9.0])
C_a, C_g, L_a, L_g, L, C, size, start = 0.5, 2.0, 0.5, 2.0, 2.0, 2.0, 3.0, 1.5


def integrated(rates, state, stop=None):
    """The first variable at `TIMES`. When the variable `stop` reaches zero, a second switch holds the first."""

    def switch(_, y):
        return 1 if stop is None else y[stop]

    switch.terminal = True
    run = solve_ivp(lambda _, y: rates(*y), (0, 9), state, events=switch, dense_output=True, rtol=1e-11, atol=1e-12)
    return size * run.sol(np.minimum(TIMES, run.t[-1]))[0]


def circuits(loss):
    """Each with the charge or current of the antenna as its first variable."""
    yield (
        generators.dipole_discharged(start, C_a, size, R=loss, L=L),
        integrated(lambda q, i: [i, (-q / C_a - loss * i) / L], [C_a * start, 0]),
    )
    yield (
        generators.dipole_on_inductor(start, L_g, C_a, size, R=loss),
        integrated(lambda q, i: [i, (-q / C_a - loss * i) / L_g], [0, start], stop=1),
    )
    yield (
        generators.dipole_on_capacitor(start, C_g, C_a, size, R=loss, L=L),
        integrated(lambda q, i, v: [i, (v - q / C_a - loss * i) / L, -i / C_g], [0, 0, start]),
    )
    yield (
        generators.loop_interrupted(start, L_a, size, G=loss, C=C),
        integrated(lambda i, v: [v / L_a, (-i - loss * v) / C], [start, 0]),
    )
    yield (
        generators.loop_on_capacitor(start, C_g, L_a, size, G=loss),
        integrated(lambda i, v: [v / L_a, (-i - loss * v) / C_g], [0, start], stop=1),
    )
    yield (
        generators.loop_on_inductor(start, L_g, L_a, size, G=loss, C=C),
        integrated(lambda i, v, i_g: [v / L_a, (i_g - i - loss * v) / C, -v / L_g], [0, 0, start]),
    )


@pytest.mark.parametrize("loss", [0, 1, 4, 7], ids=["lossless", "ringing", "critical for four", "overdamped"])
def test_each_waveform_solves_its_circuit(loss):
    for pulse, expected in circuits(loss):
        assert [float(pulse.moment.subs(t, time)) for time in TIMES] == pytest.approx(expected, abs=1e-8)
        if loss:
            assert float(pulse.moment.subs(t, 1000)) == pytest.approx(float(pulse.late), abs=1e-12)


def test_without_loss_the_second_switch_traps_all_the_energy():
    dipole, loop = generators.dipole_on_inductor(R=0), generators.loop_on_capacitor(G=0)
    assert (dipole.late / generators.h_a) ** 2 / (2 * generators.C_a) == dipole.energy
    assert generators.L_a * (loop.late / generators.A_a) ** 2 / 2 == loop.energy


def test_only_a_current_that_starts_at_once_radiates_an_impulse():
    impulses = [
        time_fields(electric_dipole((0, 0, pulse.moment)), (r, 0, 0), order=1).E[2].atoms(sp.DiracDelta)
        for pulse, _ in circuits(1)
    ]
    assert impulses == [set(), {sp.DiracDelta(t - r / c)}, set()] * 2


def test_the_waveforms_by_name():
    given = {"V_0": start, "C_g": C_g, "C_a": C_a, "h_a": size, "L": L, "t": 2.5}
    assert float(reference("generator-p", 15, R=1, **given)) == pytest.approx(list(circuits(1))[2][1][2])
    with pytest.raises(InputError, match="it needs"):
        reference("generator-p", R=7, **given)
    with pytest.raises(InputError, match="R must not be negative"):
        generators.dipole_on_capacitor(R=-1)


def test_a_dipoles_three_terms_are_alike_at_the_transition_radius():
    omega = sp.Symbol("omega", positive=True)
    terms = [laplace_fields(electric_dipole((0, 0, 1)), (r, 0, 0), n).E[2].subs(s, sp.I * omega) for n in (1, 2, 3)]
    assert len({abs(term.subs(r, transition_radius(omega))) for term in terms}) == 1
    assert len({abs(term.subs(omega, transition_frequency(r))) for term in terms}) == 1


def test_a_separated_pair_adds_far_in_front_wherever_the_loop_stands():
    """With m = cp, the two far fields are equal and arrive together."""
    p, far = sp.exp(-(t**2)), (3 * 10**7, 4 * 10**7, 0)
    pair = separated_pair(p, c * p, (1, 0, 0), (7, -2, 0), axis=(3, 4, 0))
    sources = (pair, electric_dipole((0, 0, p), (1, 0, 0)))
    both, alone = (evaluate(time_fields(one, far).E[2], {c: 2, mu: 1, t: 25 * 10**6}, 10) for one in sources)
    assert float(both / alone) == pytest.approx(2, abs=1e-5)
    with pytest.raises(InputError, match="horizontal"):
        separated_pair(p, p, (0, 0, 0), (1, 0, 0), axis=(1, 0, 1))
