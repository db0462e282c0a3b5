"""Generated from pxm.derive by `python -m pxm.numeric.antennas.generator`. Do not edit."""

from typing import Any

# ruff: noqa: E501
# fmt: off


def electric_dipole(J: Any, xJ: Any, xxJ: Any) -> Any:
    """jω times the long-wavelength electric dipole."""
    return J[0], J[1], J[2]


def magnetic_dipole(J: Any, xJ: Any, xxJ: Any) -> Any:
    """The long-wavelength magnetic dipole."""
    return xJ[1, 2]/2 - xJ[2, 1]/2, -xJ[0, 2]/2 + xJ[2, 0]/2, xJ[0, 1]/2 - xJ[1, 0]/2


def electric_quadrupole(J: Any, xJ: Any, xxJ: Any) -> Any:
    """jω times the long-wavelength electric quadrupole, row by row."""
    t0 = 2*xJ[1, 1]/3
    t1 = 2*xJ[2, 2]/3
    t2 = xJ[0, 1] + xJ[1, 0]
    t3 = xJ[0, 2] + xJ[2, 0]
    t4 = 2*xJ[0, 0]/3
    t5 = xJ[1, 2] + xJ[2, 1]
    return -t0 - t1 + 4*xJ[0, 0]/3, t2, t3, t2, -t1 - t4 + 4*xJ[1, 1]/3, t5, t3, t5, -t0 - t4 + 4*xJ[2, 2]/3


def magnetic_quadrupole(J: Any, xJ: Any, xxJ: Any) -> Any:
    """The long-wavelength magnetic quadrupole, row by row."""
    t0 = 2*xxJ[0, 1, 2]/3
    t1 = 2*xxJ[0, 2, 1]/3
    t2 = -xxJ[0, 0, 2]/3 + xxJ[0, 2, 0]/3 + xxJ[1, 1, 2]/3 - xxJ[1, 2, 1]/3
    t3 = xxJ[0, 0, 1]/3 - xxJ[0, 1, 0]/3 + xxJ[1, 2, 2]/3 - xxJ[2, 2, 1]/3
    t4 = -2*xxJ[1, 2, 0]/3
    t5 = xxJ[0, 1, 1]/3 - xxJ[0, 2, 2]/3 - xxJ[1, 1, 0]/3 + xxJ[2, 2, 0]/3
    return t0 - t1, t2, t3, t2, -t0 - t4, t5, t3, t5, t1 + t4


def toroidal_dipole(J: Any, xJ: Any, xxJ: Any) -> Any:
    """The toroidal dipole."""
    return -xxJ[0, 0, 0]/10 + xxJ[0, 1, 1]/10 + xxJ[0, 2, 2]/10 - xxJ[1, 1, 0]/5 - xxJ[2, 2, 0]/5, -xxJ[0, 0, 1]/5 + xxJ[0, 1, 0]/10 - xxJ[1, 1, 1]/10 + xxJ[1, 2, 2]/10 - xxJ[2, 2, 1]/5, -xxJ[0, 0, 2]/5 + xxJ[0, 2, 0]/10 - xxJ[1, 1, 2]/5 + xxJ[1, 2, 1]/10 - xxJ[2, 2, 2]/10
