"""The constants of free space in SI units, as exact fractions. Loads no SymPy."""

from fractions import Fraction

SPEED_OF_LIGHT = Fraction(299_792_458)
VACUUM_PERMEABILITY = Fraction("1.25663706127e-6")  # CODATA 2022, taken as exact
VACUUM_IMPEDANCE = VACUUM_PERMEABILITY * SPEED_OF_LIGHT
