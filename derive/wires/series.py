"""Power series in k of the moments and coefficients of wires, with the k in their currents expanded too."""

from collections.abc import Callable
from typing import Any

from sympy import Add, Expr, Integral, NDimArray, PoleError, Symbol, factor, factor_terms

from .. import symbols
from ..errors import InputError, whole_number
from ..multipoles.coefficients import electric_coefficient, magnetic_coefficient
from ..multipoles.moments import electric_moment, magnetic_moment
from ..multipoles.sources import Source
from .conductors import Share, pieces, with_currents

MAX_ORDER = 20


def _by_power(expr: Expr, k: Symbol) -> dict[int, Expr]:
    terms: dict[int, list[Expr]] = {}
    for term in Add.make_args(expr.expand()):
        factor_, power = term.as_coeff_exponent(k)
        if factor_.has(Integral):
            raise InputError("a term of the series has no closed form: use polynomials, exp, sin and cos of s")
        if factor_.has(k) or not power.is_Integer:
            raise InputError(f"the current has no series in whole powers of {k}")
        terms.setdefault(int(power), []).append(factor_)
    return {power: Add(*group) for power, group in terms.items()}


def low_frequency(
    quantity: Callable[..., Any], source: Source, *indices: int, order: int, k: Symbol = symbols.k
) -> Any:
    """`quantity(source, *indices)` through the term in k^order, for a moment or a coefficient of either kind.

    Args:
        quantity: `electric_moment`, `magnetic_moment`, `electric_coefficient` or `magnetic_coefficient`.
        source: The current: a `PointSource`, `LineSource` or `VolumeSource`, a wire, or a sum of them.
        *indices: l for a moment, and l and m for a coefficient.
        order: The last power of k to keep. A k in the current is expanded too.
        k: The wavenumber, in rad/m.

    Returns:
        The series, in the unit and the shape of `quantity`.

    >>> from sympy import sin
    >>> from pxm.derive.wires import s, segment
    >>> low_frequency(electric_moment, segment((0, 0, 0), (0, 0, 1), sin(symbols.k * s)), 1, order=2)
    [0, 0, I*k**2/(24*c) - I/(2*c)]
    """
    if quantity not in (electric_moment, magnetic_moment, electric_coefficient, magnetic_coefficient):
        raise InputError("the quantity is one of electric_moment, magnetic_moment and the two coefficients")
    if len(indices) != (1 if quantity in (electric_moment, magnetic_moment) else 2):
        raise InputError("a moment takes the index l, and a coefficient l and m")
    if not isinstance(k, Symbol):
        raise InputError(f"a series needs k as a symbol, not {k!r}")
    order = whole_number("order", order, -1, MAX_ORDER)
    conductors = pieces(source.args[0] if isinstance(source, Share) else source)
    if any(part.has(k) for piece in conductors for part in (piece.args[0], *piece.args[2:])):
        raise InputError(f"the size of the source depends on {k}, so it does not become small at low frequency")
    if any(symbol.name == k.name and symbol != k for symbol in source.free_symbols):
        raise InputError(f"the source has a symbol {k} of its own: pass that one as k=")
    # A charge is a current over k, so the electric quantities need one more term of it.
    needed = order + 1 if quantity in (electric_moment, electric_coefficient) else order
    powers = [0]  # of k, in any current

    def expanded(current: Expr) -> Expr:
        try:
            terms = _by_power(current.series(k, 0, max(needed + 1, 1)).removeO(), k)
        except (PoleError, NotImplementedError):
            raise InputError(f"the current has no series in whole powers of {k}") from None
        powers.extend(terms)
        return Add(*(term * k**power for power, term in terms.items()))

    def cut(value: Expr) -> Expr:
        terms = _by_power(value, k).items()
        return Add(*(factor_terms(factor(term)) * k**power for power, term in terms if power <= order))

    source = with_currents(source, expanded)
    options: dict[str, Any] = {} if quantity is magnetic_moment else {"k": k}
    if len(indices) == 2:
        options["order"] = max(needed - min(powers), 0)
    value = quantity(source, *indices, **options)
    return value.applyfunc(cut) if isinstance(value, NDimArray) else cut(value)
