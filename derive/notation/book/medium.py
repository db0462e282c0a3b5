"""The constants of the medium under their customary names: μc² is 1/ε, μc is Z, and ck is ω."""

from collections.abc import Collection

from sympy import Expr, Mul, S, Symbol

from ...symbols import c, k, mu
from .. import operators as n
from ..printing.names import text_name
from ..printing.order import is_sum
from .rebuilding import product
from .tidying import terms_of


def _degree_in_c(expr: Expr) -> int:
    """The highest power of c, if the brackets were multiplied out."""
    if is_sum(expr):
        return max(map(_degree_in_c, expr.args))
    if expr.is_Mul:
        return sum(map(_degree_in_c, expr.args))
    base, power = expr.as_base_exp()
    return int(power) if base == c and power.is_Integer else 0


def _with_c_outside(term: Expr) -> Expr:
    """A product, with the highest power of c drawn out of each bracket."""
    factors = []
    for factor in Mul.make_args(term):
        if is_sum(factor):
            highest = c ** _degree_in_c(factor)
            factors += [highest, n.Terms(*(product(_with_c_outside(inner), 1 / highest) for inner in terms_of(factor)))]
        else:
            factors.append(factor)
    return product(*factors)


class Medium:
    """The names that a formula can use, given the letters that it has `taken` for other things."""

    def __init__(self, taken: Collection[str]) -> None:
        def first_free(*names: str) -> Symbol | None:
            return next((Symbol(name, positive=True) for name in names if text_name(name) not in taken), None)

        self.epsilon, self.impedance, self.omega = first_free("epsilon"), first_free("Z", "eta"), first_free("omega")
        self.definitions: dict[Expr, Expr] = {}  # of those that have been used

    def _with_name(self, term: Expr, name: Symbol, value: Expr, power: Expr) -> Expr:
        """With this power of `value` replaced by that of its name."""
        self.definitions[name] = value
        return product(term, (name / value) ** power)

    def named(self, term: Mul) -> Expr:
        """An equal product, with one of the names in it if one fits."""
        powers = term.as_powers_dict()
        of_mu, of_c, of_k = (powers.get(symbol, 0) for symbol in (mu, c, k))
        if not all(S(power).is_Rational for power in (of_mu, of_c, of_k)):
            return term
        if self.epsilon and of_mu == 1 and of_c == 0 and _degree_in_c(term) == 2:  # μ (c²/r³ + cs/r² + s²/r)
            term, of_c = _with_c_outside(term), 2
        if self.epsilon and of_mu and of_c / of_mu >= 2:
            return self._with_name(term, self.epsilon, 1 / (mu * c**2), -of_mu)
        if self.impedance and of_mu and of_c == of_mu:
            return self._with_name(term, self.impedance, mu * c, of_mu)
        if self.omega and of_c and of_c == of_k:
            return self._with_name(term, self.omega, c * k, of_c)
        return term
