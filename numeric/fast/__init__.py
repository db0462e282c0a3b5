"""The fast kernels, in double precision. Their formulas are in generated.py, so none of this loads SymPy."""

from .bessel import spherical_h2, spherical_jn
from .harmonics import spherical_harmonics, vector_harmonics

__all__ = ["spherical_h2", "spherical_harmonics", "spherical_jn", "vector_harmonics"]
