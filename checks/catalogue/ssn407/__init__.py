"""Sensor and Simulation Note 407."""

CITATION = (
    "F. M. Tesche, “The PxM Antenna and Applications to Radiated Field Testing of Electrical Systems, Part 1: Theory"
    " and Numerical Simulations”, Sensor and Simulation Note 407, 10 July 1997"
)
