"""The symbols that results are written in.

The medium is described by k, c and μ; ω = ck, ε = 1/(μc²) and Z = μc follow from them. Every name is one that
`sympy.sympify` reads back as a plain symbol, which is why γ is `g`.
"""

from typing import Any

from sympy import Rational, Symbol, symbols

from .constants import SPEED_OF_LIGHT, VACUUM_PERMEABILITY


class ComplexArgument(Symbol):
    """The complex z of a function f(z), which prints as z_c so that it cannot be taken for the coordinate z.

    They cannot be one symbol: SymPy would take it for real, and drop the growth of exp(−jz) from a modulus.
    Where a value is given by name, as in `subs("z", 2)` or `evaluate(f, {"z": 2})`, its name is still z.
    """

    __slots__ = ()
    printed_name = "z_c"

    @classmethod
    def class_key(cls) -> Any:
        return Symbol.class_key()

    def _eval_subs(self, old: Any, new: Any) -> Any:
        return new if old == Symbol(self.name) else None

    def __str__(self) -> str:
        """Of the symbol alone, its name: `lambdify` makes a parameter of this."""
        return str(self.name)

    def __repr__(self) -> str:
        return self.printed_name

    def _sympystr(self, printer: Any) -> str:
        return str(printer._print(Symbol(self.printed_name)))

    _latex = _sympystr

    def _pretty(self, printer: Any) -> Any:
        return printer._print(Symbol(self.printed_name))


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
argument = ComplexArgument("z")  # of a Bessel function

l = Symbol("l", integer=True, nonnegative=True)
m = Symbol("m", integer=True)

FREE_SPACE = {c: Rational(SPEED_OF_LIGHT), mu: Rational(VACUUM_PERMEABILITY)}
