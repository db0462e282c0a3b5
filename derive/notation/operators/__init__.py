"""Vector notation: unevaluated operators that print as they do in a book.

Vectors and dyads are ordinary SymPy expressions here, added and scaled with `+` and `*`. Products of two of them
are always explicit (`Dot`, `Cross`, `Outer`). `components.components` turns the notation into Cartesian components.
"""

from .algebra import (
    IDENTITY,
    Conj,
    Cross,
    Dot,
    Norm,
    Outer,
    Trace,
    Transpose,
    Vec,
    dyad_symbol,
    e_x,
    e_y,
    e_z,
    vector_symbol,
)
from .calculus import Curl, Density, Div, Grad, Laplacian, VolumeIntegral
from .nodes import At, Deferred, Explained, Named, Notation, Partial, Terms

__all__ = [
    "At", "Conj", "Cross", "Curl", "Deferred", "Density", "Div", "Dot", "Explained", "Grad", "IDENTITY", "Laplacian",
    "Named", "Norm", "Notation", "Outer", "Partial", "Terms", "Trace", "Transpose", "Vec", "VolumeIntegral",
    "dyad_symbol", "e_x", "e_y", "e_z", "vector_symbol",
]  # fmt: skip
