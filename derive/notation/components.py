"""From vector notation to Cartesian components.

The components keep three light nodes unevaluated: `Partial`, `At` and `Held`. The numeric side differentiates them
far faster than SymPy would; `explicit` carries them out when a closed form is wanted.
"""

from collections.abc import Callable, Iterable
from functools import lru_cache
from typing import Any, NamedTuple

import sympy
from sympy import Add, Basic, Expr, ImmutableMatrix, Mul, S, sqrt

from ..errors import InputError
from . import operators as n
from .coordinates import CYCLIC, Coordinates, scalar

KINDS = ("scalar", "vector", "dyad", "triad")


class Tensor(NamedTuple):
    """3^rank Cartesian components, the last index running fastest."""

    rank: int
    entries: tuple[Expr, ...]

    @property
    def kind(self) -> str:
        return KINDS[self.rank] if self.rank < len(KINDS) else f"tensor of rank {self.rank}"

    def map(self, function: Callable[[Expr], Expr]) -> "Tensor":
        """`function`, which is linear, applied to each component."""
        return Tensor(self.rank, tuple(e if e is S.Zero else function(e) for e in self.entries))


class Held(n.Notation):
    """A scalar in brackets that SymPy does not look into, which keeps shared subexpressions shared."""


def _held(value: Expr) -> Expr:
    return value if value.is_Atom or isinstance(value, n.Notation) else Held(value)


def _sum(tensors: Iterable[Tensor]) -> Tensor:
    first, *others = tensors = list(tensors)
    for other in others:
        if other.rank != first.rank:
            raise InputError(f"a {first.kind} and a {other.kind} cannot be added")
    return Tensor(first.rank, tuple(Add(*column) for column in zip(*(t.entries for t in tensors), strict=True)))


def _outer(a: Tensor, b: Tensor) -> Tensor:
    return Tensor(a.rank + b.rank, tuple(p * q for p in a.entries for q in b.entries))


def _neighbours(a: Tensor, b: Tensor, product: str) -> tuple[list[Any], list[Any]]:
    """The vectors along the last index of a and the first index of b."""
    if not (a.rank and b.rank):
        raise InputError(f"a {product} product needs vectors, not a {a.kind} and a {b.kind}")
    step = len(b.entries) // 3
    return [a.entries[i : i + 3] for i in range(0, len(a.entries), 3)], [b.entries[i::step] for i in range(step)]


def _dot(a: Tensor, b: Tensor) -> Tensor:
    rows, columns = _neighbours(a, b, "dot")
    return Tensor(a.rank + b.rank - 2, tuple(Add(*map(Mul, u, v)) for u in rows for v in columns))


def _cross(a: Tensor, b: Tensor) -> Tensor:
    rows, columns = _neighbours(a, b, "cross")
    entries = (u[j] * v[k] - u[k] * v[j] for u in rows for j, k in CYCLIC for v in columns)
    return Tensor(a.rank + b.rank - 1, tuple(entries))


def _partial(f: Tensor, variable: Expr) -> Tensor:
    return f.map(lambda entry: S.Zero if entry.is_Number else n.Partial(entry, variable))


@lru_cache(maxsize=32)
def _reciprocal_basis(system: Coordinates) -> list[Tensor]:
    basis = system.basis
    return [Tensor(1, tuple(_held(e / h) for e in basis[:, i])) for i, h in enumerate(system.scales)]


def _del(product: Callable[[Tensor, Tensor], Tensor], f: Tensor, system: Coordinates) -> Tensor:
    """Σ (e_i/h_i) ∘ ∂f/∂u_i, which is the gradient, divergence or curl according to the product ∘."""
    directions = zip(_reciprocal_basis(system), system.variables, strict=True)
    return _sum(product(direction, _partial(f, u)) for direction, u in directions).map(_held)


def _stack(*rows: Tensor) -> Tensor:
    if len(rows) != 3 or len({row.rank for row in rows}) != 1:
        raise InputError("a vector needs three components of one kind")
    return Tensor(rows[0].rank + 1, tuple(entry for row in rows for entry in row.entries))


def _product(*factors: Tensor) -> Tensor:
    tensors = [f for f in factors if f.rank] or [Tensor(0, (S.One,))]
    if len(tensors) > 1:
        raise InputError("a product of two vectors must be a Dot, Cross or Outer product")
    factor = Mul(*(f.entries[0] for f in factors if not f.rank))
    return tensors[0].map(lambda entry: factor * entry)


def _dyad(a: Tensor) -> tuple[Expr, ...]:
    if a.rank != 2:
        raise InputError(f"only a dyad has a transpose or a trace, not a {a.kind}")
    return a.entries


def _norm(a: Tensor) -> Tensor:
    if a.rank == 0:
        return Tensor(0, (sympy.Abs(a.entries[0], evaluate=False),))
    squares = Add(*(e * n.Conj(e) for e in a.map(_held).entries))
    return Tensor(0, (sqrt(Held(sympy.re(squares, evaluate=False))),))


_ALGEBRA: dict[type, Any] = {  # functions from Tensors to a Tensor
    Add: lambda *terms: _sum(terms),
    n.Terms: lambda *terms: _sum(terms),
    Mul: _product,
    n.Vec: _stack,
    n.Dot: lambda a, b: _dot(a.map(_held), b.map(_held)),
    n.Cross: lambda a, b: _cross(a.map(_held), b.map(_held)),
    n.Outer: _outer,
    n.Transpose: lambda a: Tensor(2, tuple(_dyad(a)[i + 3 * j] for i in range(3) for j in range(3))),
    n.Trace: lambda a: Tensor(0, (Add(*_dyad(a)[::4]),)),
    n.Norm: _norm,
    sympy.Abs: _norm,
    n.Conj: lambda a: a.map(n.Conj),
    sympy.conjugate: lambda a: a.map(n.Conj),
    sympy.re: lambda a: a.map(lambda entry: sympy.re(entry, evaluate=False)),
    sympy.im: lambda a: a.map(lambda entry: sympy.im(entry, evaluate=False)),
}
_DEL: dict[type, Callable[[Tensor, Coordinates], Tensor]] = {
    n.Grad: lambda f, system: _del(_outer, f, system),
    n.Div: lambda f, system: _del(_dot, f, system),
    n.Curl: lambda f, system: _del(_cross, f, system),
    n.Laplacian: lambda f, system: _del(_dot, _del(_outer, f, system), system),
}


def as_notation(value: Any) -> Expr:
    """A number, an expression, or a 3×1 or 3×3 Matrix of Cartesian components, as one expression."""
    if not isinstance(value, sympy.MatrixBase):
        return scalar(value)
    if value.shape == (3, 3):
        return n.Vec(*(n.Vec(*value.row(i)) for i in range(3)))
    if value.shape not in ((3, 1), (1, 3)):
        raise InputError(f"a Matrix must be 3×1 or 3×3, not {value.rows}×{value.cols}")
    return n.Vec(*value)


@lru_cache(maxsize=20_000)
def components(expr: Expr) -> Tensor:
    """The Cartesian components of an expression in vector notation."""
    kind, args = type(expr), expr.args
    if not args or isinstance(expr, Held | n.Density):
        return Tensor(0, (expr,))
    if kind in _ALGEBRA:
        return _ALGEBRA[kind](*map(components, args))
    if kind in _DEL:
        return _DEL[kind](components(args[0]), args[1])
    if isinstance(expr, n.Named):
        return components(expr.definition).map(_held)
    if isinstance(expr, n.Deferred):
        return components(as_notation(expr.value()))
    if isinstance(expr, n.Partial):
        return _partial(components(args[0]), _variable(args[1]))
    if isinstance(expr, sympy.Derivative):
        result = components(expr.expr)
        for variable in expr.variables:
            result = _partial(result, _variable(variable))
        return result
    if isinstance(expr, n.At | sympy.Subs):
        pairs = args[1] if isinstance(expr, n.At) else zip(expr.variables, expr.point, strict=True)
        values = {_variable(symbol): _scalars(value) for symbol, value in pairs}
        return components(args[0]).map(lambda entry: n.At(entry, values))
    if isinstance(expr, n.VolumeIntegral):
        return components(args[0]).map(lambda entry: _held(_volume_integral(entry, args[1])))
    if isinstance(expr, sympy.Integral | sympy.Sum):
        limits = [_scalars(limit) for limit in expr.limits]
        return components(expr.function).map(lambda entry: kind(_held(entry), *limits))
    if isinstance(expr, sympy.Piecewise):
        return _piecewise(expr)
    return Tensor(0, (_rebuilt(expr),))


def _variable(symbol: Expr) -> Expr:
    if not symbol.is_Symbol:
        raise InputError(f"{symbol} is not an independent variable")
    return symbol


def _piecewise(expr: sympy.Piecewise) -> Tensor:
    branches = [(components(value), _scalars(condition)) for value, condition in expr.args]
    rank = max(value.rank for value, _ in branches)
    if any(value.rank != rank and value.entries != (0,) for value, _ in branches):
        raise InputError("the cases of a formula must be all scalars or all vectors")
    entries = (
        sympy.Piecewise(*((v.entries[i if v.rank else 0], condition) for v, condition in branches), evaluate=False)
        for i in range(3**rank)
    )
    return Tensor(rank, tuple(entries))


def _scalars(node: Basic) -> Basic:
    """A scalar expression, or a container of them, without notation."""
    if not isinstance(node, Expr):
        return _rebuilt(node)
    value = components(node)
    if value.rank:
        raise InputError(f"a scalar is needed where the {value.kind} {node} stands")
    return value.entries[0]


def _rebuilt(node: Basic) -> Basic:
    args = tuple(map(_scalars, node.args))
    if args == node.args:
        return node
    if isinstance(node, sympy.Function | sympy.Rel):
        return node.func(*args, evaluate=False)
    return node.func(*args)


@lru_cache(maxsize=20_000)
def _has_density(expr: Basic) -> bool:
    return isinstance(expr, n.Density) or any(map(_has_density, expr.args))


def _volume_integral(integrand: Expr, source: Any) -> Expr:
    """Integrates by parts until no density is differentiated, and hands the source the weight of each."""
    weights: dict[Expr, list[Expr]] = {}

    def collect(f: Expr, weight: Expr) -> None:
        if isinstance(f, n.Density):
            weights.setdefault(f, []).append(weight)
        elif not _has_density(f):
            raise InputError("a volume integrand must be linear in the source, but one term does not contain it")
        elif isinstance(f, Held | Add):
            for term in f.args:
                collect(term, _held(weight))
        elif isinstance(f, Mul) and len(sourced := [a for a in f.args if _has_density(a)]) == 1:
            collect(sourced[0], Mul(weight, *(a for a in f.args if a is not sourced[0])))
        elif isinstance(f, n.Partial):
            inner, variable = f.args
            if variable not in system.variables:
                raise InputError(f"differentiate by {variable} outside the source's densities, not across them")
            collect(inner, -n.Partial(weight, variable))
        else:
            raise InputError("a volume integrand must be linear in the source")

    system = source.system
    collect(integrand, system.jacobian)
    return _scalars(source.integrate({d: Held(Add(*terms) / system.jacobian) for d, terms in weights.items()}))


@lru_cache(maxsize=20_000)
def _carried_out(expr: Basic) -> Basic:
    if not expr.args:
        return expr
    args = [_carried_out(arg) for arg in expr.args]
    if isinstance(expr, Held):
        return args[0]
    if isinstance(expr, n.Conj):
        return sympy.conjugate(args[0])
    if isinstance(expr, n.Partial):
        return args[0].diff(args[1])
    if isinstance(expr, n.At):
        return args[0].subs(list(args[1]), simultaneous=True)
    return expr.func(*args)


def explicit(expr: Any) -> Any:
    """Plain SymPy for an expression in vector notation: a scalar, or a Matrix of Cartesian components.

    Args:
        expr: A scalar, vector or dyad, built with the operators of `pxm.derive.notation`.

    Returns:
        An expression, a 3×1 Matrix or a 3×3 Matrix.

    >>> from pxm.derive.notation import Cross, e_x, e_y
    >>> explicit(2 * Cross(e_x, e_y)).T
    Matrix([[0, 0, 2]])
    """
    rank, entries = components(as_notation(expr)).map(_carried_out)
    if rank > 2:
        return sympy.ImmutableDenseNDimArray(entries, (3,) * rank)
    return ImmutableMatrix(3, 3 ** (rank - 1), entries) if rank else entries[0]
