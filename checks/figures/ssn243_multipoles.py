"""Note 243's four lowest multipoles, which the figures of the line and of the loop both show."""

from typing import NamedTuple

import numpy as np

from ...derive.multipoles.moments import to_spherical
from .model import SPEED


class Multipole(NamedTuple):
    moment: str
    letter: str
    l: int
    unit: str
    """Of the line's moment; that of the coefficient has the factor that relates the two at low frequency."""

    @property
    def coefficient(self) -> str:
        return f"{self.letter}_{self.l}1"

    @property
    def is_electric(self) -> bool:
        return self.letter == "p"

    @property
    def weight(self) -> float:
        """c for an electric moment, which gives it the unit of a magnetic one."""
        return SPEED if self.is_electric else 1

    @property
    def spherical(self) -> complex:
        """The coefficient of a unit moment, at low frequency."""
        tensor = np.zeros((3,) * self.l, int)
        index = tuple(map("xyz".index, self.moment[2:]))
        tensor[index] = tensor[index[::-1]] = 1
        # The note's magnetic quadrupole is 3/2 of ours.
        return complex(to_spherical(tensor.tolist())[1]) * (2 / 3 if self.moment == "m_yz" else 1)


P_X = Multipole("p_x", "p", 1, "A I₀/c")
M_Y = Multipole("m_y", "m", 1, "A I₀")
P_XZ = Multipole("p_xz", "p", 2, "j A I₀ L_e/c")
M_YZ = Multipole("m_yz", "m", 2, "j A I₀ L_e")
