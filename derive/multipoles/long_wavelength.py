"""The Cartesian moments of one current element, as series in k: the long-wavelength moments and the toroidal dipole.

For a harmonic polynomial S of degree l, let u = S (2l+1)!! j_l(kr)/(kr)^l. With the charge taken from continuity, the
integrands of `coefficients` become

    electric:  J·[∇(u + r·∇u) + k² u r] / (jω (l+1))          magnetic:  ∇u·(r×J) / (l+1)

S = x_i gives a dipole, and S = x_i x_j − δ_ij r²/3 a traceless quadrupole. The terms in k⁰ are the long-wavelength
moments. The term in k² of the electric dipole defines the toroidal dipole T: jω p = ∫ J dV + k² T + O(k⁴).
"""

from sympy import Expr, Matrix, expand, factorial2, symbols

from ..functions.bessel import reduced_j_series
from ..symbols import k, x, y, z

POSITION = Matrix([x, y, z])
CURRENT = Matrix(symbols("J_x J_y J_z"))
_SQUARE = POSITION.dot(POSITION)

HARMONICS = {
    1: list(POSITION),
    2: list(POSITION * POSITION.T - Matrix.eye(3) * _SQUARE / 3),  # row by row
}


def _gradient(u: Expr) -> Matrix:
    return Matrix([u.diff(axis) for axis in POSITION])


def _standing_waves(l: int) -> list[Expr]:
    """u for each component, through k²."""
    return [S * factorial2(2 * l + 1) * reduced_j_series(l, k**2 * _SQUARE, 2) for S in HARMONICS[l]]


def electric_terms(l: int, order: int = 0) -> list[Expr]:
    """The coefficient of k^order, for order 0 or 2, in jω times each component of the electric moment of degree l.

    >>> electric_terms(1)
    [J_x, J_y, J_z]
    """
    weights = (_gradient(u + POSITION.dot(_gradient(u))) + k**2 * u * POSITION for u in _standing_waves(l))
    return [expand(CURRENT.dot(weight) / (l + 1)).coeff(k, order) for weight in weights]


def magnetic_terms(l: int, order: int = 0) -> list[Expr]:
    """The coefficient of k^order, for order 0 or 2, in each component of the magnetic moment of degree l.

    >>> magnetic_terms(1)[2]
    -J_x*y/2 + J_y*x/2
    """
    return [expand(_gradient(u).dot(POSITION.cross(CURRENT)) / (l + 1)).coeff(k, order) for u in _standing_waves(l)]


def toroidal_dipole() -> list[Expr]:
    """The components of T, which come out as [(r·J) r − 2 r² J]/10.

    >>> toroidal_dipole()[2].subs({x: 0, y: 0})
    -J_z*z**2/10
    """
    return electric_terms(1, order=2)
