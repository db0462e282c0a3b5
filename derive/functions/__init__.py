"""Harmonics, Bessel functions and vector waves, with their recurrences and integrals."""
