"""The value of a name that the document defines, or that a directive equates with a derived quantity."""

import inspect
from dataclasses import replace
from typing import NamedTuple

from sympy import Expr

from ....derive.notation import At, Conj, Named, Vec, points
from ....derive.notation.components import Held, as_notation
from ....derive.notation.printing import latex, text
from ....derive.quantities import quantities
from ..parsing import tokens as t
from ..parsing.syntax import Factor, alone, single
from . import functions, space
from .context import Context, Factors, rank
from .names import COORDINATES, Binding, Name, Unknown, indices_of

MAX_DEFINITION_DEPTH = 8
MAX_EXPANSIONS = 300  # of definitions, in one equation

_FUNCTION_LETTERS = ("f", "g", "F", "G", "u", "U", "delta", "Theta", "Psi", "Phi", "psi", "zeta", "W")
_IN_AN_INDEX = ("l", r"\ell", "m", "n", "+", "-", "'", *"0123456789")


class _Use(NamedTuple):
    binding: Binding
    indices: list[t.Tokens]
    order: int
    """Of the derivative that primes ask for."""


def is_call(name: Name, bracket: Factor) -> bool:
    """f(x) is a call, and k(h − z), l(l + 1) and k(kr)² are products."""
    if len(bracket.parts) > 1 or name.letter in _FUNCTION_LETTERS:
        return True
    if len(bracket.parts[0]) > 1 or bracket.sup or bracket.bangs or (name.is_coordinate and not alone(bracket)):
        return False
    return not any(factor.kind in ("frac", "function", "times", "nabla") for factor in bracket.parts[0][0].factors)


def is_position(context: Context, bracket: Factor) -> bool:
    """Whether the arguments only say that a field depends on the field point."""
    names = [context.scope.name(factor) if (factor := single(part)) else None for part in bracket.parts]
    if any(name in context.local and context.local[name] != context.symbol(name) for name in names if name):
        return False
    spelled = "".join(name.text if name else "?" for name in names)
    return spelled in (Name("r", style="vector").text, "xyz", "rθφ", "ρφz")


def _use(context: Context, factor: Factor, name: Name) -> _Use | None:
    bindings = context.scope.bindings
    for order in dict.fromkeys((0, name.primes)):
        for count in (0, 2, 1) if factor.sub and set(factor.sub) <= {",", *_IN_AN_INDEX} else (0,):
            binding = bindings.get(name._replace(primes=name.primes - order, sub=f"#{count}" if count else name.sub))
            indices = indices_of(factor.sub, count) if count else []
            fits = binding and indices is not None and (not order or len(binding.parameters) == 1)
            if fits and binding and binding.key not in context.expanding:
                return _Use(binding, indices or [], order)
    return None


def _applies(context: Context, binding: Binding, factors: Factors, name: Name) -> bool:
    if binding.standing == "declared":
        return True
    if binding.parameters:  # the potential φ(r) is not the angle φ
        return functions.is_bracket(factors[1:]) or not name.is_coordinate
    if name.is_coordinate and context.knows("vectors"):
        context.doubt(f"{name.text} is defined at {binding.place}, but is taken as a coordinate here", always=True)
        return False
    return bool(name.style and name.style != "unit" and context.knows("derivative")) or not context.chosen("unbound")


def defined(context: Context, factors: Factors, name: Name) -> tuple[Expr, Factors] | None:
    """The value and the factors after it; None if no definition gives one."""
    use, bracket = _use(context, factors[0], name), factors[1] if functions.is_bracket(factors[1:]) else None
    if not use or not _applies(context, use.binding, factors, name):
        return None
    binding = use.binding
    if bracket and not (binding.parameters or is_position(context, bracket)):
        if functions.family(context.scope, factors):
            return None
        if is_call(name, bracket):
            raise Unknown(f"{name.text} is defined at {binding.place}, but not with these arguments")
        bracket = None
    with context.inside("function"):
        arguments = list(map(context.sum, bracket.parts)) if bracket else []
    if (bracket or use.order) and binding.parameters and len(arguments) != len(binding.parameters):
        raise Unknown(f"{name.text} has other arguments here than at {binding.place}")
    try:
        with context.tentatively():
            value = _value(context, use, arguments)
    except Unknown as error:
        if binding.standing == "declared" or bracket or {"nabla", "derivative", "integral", "sum"} & {*context.within}:
            raise Unknown(
                str(error) if ", in " in str(error) else f"{error}, in {name.text} at {binding.place}"
            ) from None
        context.doubt(f"{name.text} has no value that can be computed from {binding.place}", always=True)
        return None
    _weigh(context, binding)
    plain, typeset = name.text, name.latex
    if arguments:
        plain += f"({', '.join(map(text, arguments))})"
        typeset += rf"\left({', '.join(map(latex, arguments))}\right)"
    value = Named(plain, Held(value) if value.is_Number else value, typeset)
    value = context.scripted(value, replace(factors[0], primes=0))
    return (context.scripted(value, bracket), factors[2:]) if bracket else (value, factors[1:])


def _value(context: Context, use: _Use, arguments: list[Expr]) -> Expr:
    binding = use.binding
    local = {index: context.read(part) for index, part in zip(binding.indices, use.indices, strict=True)}
    if use.order:
        variable = binding.parameters[0]
        return functions.derived(lambda u: _body(context, binding, local | {variable: u}), arguments[0], use.order)
    for parameter, argument in zip(binding.parameters, arguments, strict=False):
        if space.is_geometric(parameter):
            if argument != space.geometric(context, parameter):
                raise Unknown(f"{binding.name.text} is known only at {parameter.text}")
        elif not (parameter.is_coordinate and text(argument).replace("ϱ", "ρ") == parameter.text):
            local[parameter] = argument
    return _body(context, binding, local)


def _weigh(context: Context, binding: Binding) -> None:
    """A symbol is often used again for something else, and the more so the further from its definition."""
    context.assumed[f"{binding.name.text} as at {binding.place}"] = None
    if binding.standing in ("declared", "customary"):
        return
    distant, loose = binding.section != context.scope.section, binding.standing == "plain" and not binding.parameters
    if binding.standing == "doubtful" or distant or loose:
        reason = f"{binding.name.text} may no longer mean what it does at {binding.place}"
        context.doubt(reason, always=binding.standing == "doubtful" or (distant and loose))


def _body(context: Context, binding: Binding, local: dict[Name, Expr]) -> Expr:
    context.expansions += 1
    if len(context.expanding) >= MAX_DEFINITION_DEPTH or context.expansions > MAX_EXPANSIONS:
        raise Unknown(f"definitions are past the limit of {MAX_DEFINITION_DEPTH} deep or {MAX_EXPANSIONS} in all")
    before, context.expanding = context.expanding, (*context.expanding, binding.key)
    try:
        with context.inside("definition", local):
            if binding.quantity:
                return _quantity(context, binding)
            for body in binding.bodies[:-1]:
                try:
                    with context.tentatively():
                        return context.read(body)
                except Unknown:
                    continue
            return context.read(binding.bodies[-1])
    finally:
        context.expanding = before


def _quantity(context: Context, binding: Binding) -> Expr:
    """One of pxm's derived quantities, with its symbols meaning what they mean in the document."""
    quantity = quantities()[binding.quantity]
    context.note("quantity")
    parameters = inspect.signature(quantity.build).parameters
    settings = {key: int(value) if value.lstrip("-").isdigit() else value for key, _, value in binding.bodies}
    for key, value in settings.items():
        if isinstance(value, int) != (parameters[key].annotation in (int, inspect.Parameter.empty)):
            raise Unknown(f"{key}={value} is not a setting of {binding.quantity}")
    built = quantity.build(**settings)
    axes = quantity.components(**settings) if callable(quantity.components) else quantity.components
    value = Vec(*(Vec(*built[3 * i : 3 * i + 3]) for i in range(3))) if len(axes) == 9 else as_notation(built)
    if tuple(axes) == ("r", "theta", "phi"):
        value = points.FIELD.from_spherical(value.args)
    if rank(value):
        context.note("vectors")
    # The opposite time factor turns j into −j, and leaves the amplitudes as they are.
    mirrored = Conj if context.chosen("time") else lambda value: value
    values = {}
    for symbol in sorted(value.free_symbols, key=str):
        letter, _, sub = symbol.name.partition("_")
        primes = int(sub == "s" and letter in COORDINATES)
        with context.inside("function"):
            own = context.operand((Factor("name", letter, sub=tuple(sub) * (1 - primes), primes=primes),))[0]
        values[symbol] = own if own.is_real else mirrored(own)
    return mirrored(At(value, values))
