"""A lossless medium at one frequency."""

import math
from typing import Any, NamedTuple

from ...derive.constants import SPEED_OF_LIGHT, VACUUM_IMPEDANCE
from ...derive.errors import InputError
from .arguments import positive


class Medium(NamedTuple):
    k: float
    frequency: float
    eps_r: float
    mu_r: float
    speed: float
    impedance: float


def medium(k: Any, frequency: Any, eps_r: Any, mu_r: Any) -> Medium:
    """The medium from users' arguments: its own wavenumber in rad/m or the frequency in Hz, and its constants."""
    if (k is None) == (frequency is None):
        raise InputError("give either k or frequency" + ("" if k is None else ", not both"))
    eps_r, mu_r = positive("eps_r", eps_r), positive("mu_r", mu_r)
    speed = float(SPEED_OF_LIGHT) / math.sqrt(eps_r * mu_r)
    if k is None:
        frequency = positive("frequency", frequency)
        k = positive("the wavenumber", math.tau * frequency / speed)
    else:
        k = positive("k", k)
        frequency = k * speed / math.tau
    return Medium(k, frequency, eps_r, mu_r, speed, float(VACUUM_IMPEDANCE) * math.sqrt(mu_r / eps_r))
