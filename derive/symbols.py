"""The symbols that results are written in.

The medium is described by k, c and μ; ω = ck, ε = 1/(μc²) and Z = μc follow from them. Every name is one that
`sympy.sympify` reads back as a plain symbol, which is why γ is `g`.
"""

from sympy import Rational, Symbol, symbols

from .constants import SPEED_OF_LIGHT, VACUUM_PERMEABILITY

# The field point
x, y, z = symbols("x y z", real=True)
r, rho = symbols("r rho", positive=True)
theta, phi = symbols("theta phi", real=True)

# The source point, and the angle between it and the field point
x_s, y_s, z_s = symbols("x_s y_s z_s", real=True)
r_s = Symbol("r_s", positive=True)
theta_s, phi_s, psi = symbols("theta_s phi_s psi", real=True)

k, c, mu = symbols("k c mu", positive=True)
g = Symbol("g")
argument = Symbol("z")  # of a Bessel function: complex, unlike the coordinate z

l = Symbol("l", integer=True, nonnegative=True)
m = Symbol("m", integer=True)

FREE_SPACE = {c: Rational(SPEED_OF_LIGHT), mu: Rational(VACUUM_PERMEABILITY)}
