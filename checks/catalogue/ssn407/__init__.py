"""Sensor and Simulation Note 407."""

CITATION = (
    "F. M. Tesche, “The PxM Antenna and Applications to Radiated Field Testing of Electrical Systems, Part 1: Theory"
    " and Numerical Simulations”, Sensor and Simulation Note 407, 10 July 1997"
)

SECTIONS = ("electric_dipole", "magnetic_dipole", "ideal_pair", "wire_and_loop", "line_over_ground")
