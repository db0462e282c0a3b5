"""Expressions and points for the tests of what is printed."""

from itertools import islice

import sympy as sp
from hypothesis import strategies as st
from sympy import I, Rational, cos, exp, pi, sin, sqrt

from pxm.derive.quantities.display import letters
from pxm.derive.symbols import FREE_SPACE, k, r, theta, x
from pxm.numeric.arguments import number
from pxm.numeric.kernels.emitting import accuracy
from pxm.numeric.references.values import symbols_of

a = sp.Symbol("a", positive=True)
LEAVES = st.sampled_from(
    [x, k, r, a, theta, I, pi, sqrt(pi), sqrt(6), sqrt(k), sqrt(I), *map(sp.S, (-1, 2, 12)), Rational(-3, 4)]
)
POWERS = st.sampled_from([-2, -1, 2, Rational(1, 2), Rational(-1, 2), Rational(3, 2), -x])
EXPRESSIONS = st.recursive(
    LEAVES,
    lambda parts: st.one_of(
        st.lists(parts, min_size=2, max_size=3).map(lambda terms: sp.Add(*terms)),
        st.lists(parts, min_size=2, max_size=4).map(lambda factors: sp.Mul(*factors)),
        st.lists(parts, min_size=2, max_size=3).map(lambda factors: sp.Mul(*factors, evaluate=False)),
        st.tuples(parts, POWERS).map(lambda pair: sp.Pow(*pair)),
        st.tuples(st.sampled_from([sin, cos, exp]), parts).map(lambda pair: pair[0](pair[1])),
    ),
    max_leaves=12,
)
POINT = {x: Rational(-7, 10), k: Rational(13, 10), r: Rational(9, 7), a: Rational(2, 3), theta: Rational(5, 11)}


def point_of(form):
    """Exact values within a quantity's conditions, under the names of its symbols and of the letters for them."""
    symbols = symbols_of(form)
    drawn = accuracy.points(symbols, form.conditions, 0.1, 20 if "Omega" in str(symbols) else 2)
    point = {s.name: number(str(value).strip("()")) for s, value in next(islice(drawn, 2, None)).items()}
    point |= {symbol.name: Rational(5 + i, 4) for i, symbol in enumerate(FREE_SPACE)}
    if form.name == "cage-radius":  # its limits are not among its conditions
        point |= {"ka": Rational(1, 2), "wire_ratio": Rational(1, 100)}
    point = {node.name: Rational(1, 2) for node in form.closed_form.free_symbols} | point
    return point | {new.name: point[old.name] for old, new in letters(form).items() if old.name in point}
