"""The value of a name: a variable, a definition, a customary meaning, or else an arbitrary quantity."""

import inspect
from dataclasses import replace

import sympy as sp
from sympy import Expr, I, pi

from ....derive import points
from ....derive.components import Held, as_notation
from ....derive.notation import At, Conj, Dot, Named, Norm
from ....derive.printing import latex, text
from ....derive.quantities import quantities
from ..text import tokens as t
from ..text.canonical import canonical
from ..text.syntax import Factor, alone, single
from . import functions, space
from .context import Context, Factors, rank
from .functions import is_bracket
from .names import COORDINATES, Binding, Name, Unknown, indices_of

MAX_DEFINITION_DEPTH = 8
MAX_EXPANSIONS = 300  # of definitions, in one equation

# In terms of k, c and μ
_FREE_SPACE = {
    "ω": "ck", "λ": r"\frac{2\pi}{k}", "k_0": "k", "c_0": "c", "μ_0": r"\mu", "ε": r"\frac{1}{\mu c^{2}}",
    "ε_0": r"\frac{1}{\mu c^{2}}", "Z_0": r"\mu c", "η": r"\mu c", "η_0": r"\mu c", "ζ_0": r"\mu c",
}  # fmt: skip
_FUNCTION_LETTERS = ("f", "g", "F", "G", "u", "U", "delta", "Theta", "Psi", "Phi", "psi", "zeta", "W")


def _is_call(name: Name, bracket: Factor) -> bool:
    """f(x) is a call, and k(h − z), l(l + 1) and k(kr)² are products."""
    if len(bracket.parts) > 1 or name.letter in _FUNCTION_LETTERS:
        return True
    if len(bracket.parts[0]) > 1 or bracket.sup or bracket.bangs or name.is_coordinate and not alone(bracket):
        return False
    return not any(f.kind in ("frac", "function", "times", "nabla") for f in bracket.parts[0][0].factors)


def _is_position(context: Context, bracket: Factor) -> bool:
    """Whether the arguments only say that a field depends on the field point."""
    names = [context.scope.name(factor) if (factor := single(part)) else None for part in bracket.parts]
    if any(name in context.local and context.local[name] != context.symbol(name) for name in names if name):
        return False
    spelled = "".join(name.text if name else "?" for name in names)
    return spelled in (Name("r", style="vector").text, "xyz", "rθφ", "ρφz")


def named(context: Context, factors: Factors) -> tuple[Expr, Factors]:
    factor, name = factors[0], context.scope.name(factors[0])
    bracket = factors[1] if is_bracket(factors[1:]) else None
    if name in context.local:
        return context.scripted(context.local[name], replace(factor, primes=0)), factors[1:]
    if found := _defined(context, factors, name, bracket):
        return found
    kind = functions.family(context.scope, factors)
    if kind and (bracket or kind != "harmonic" or _has_angles(context, factors)):
        return functions.special(context, factors, kind)
    if name.letter in "Oo" and not name.style and factors[1:] and factors[1].kind == "group":
        with context.inside("function"):
            remainder = sp.Dummy(real=True)
            context.remainders[remainder] = (name.letter, context.sum(factors[1].parts[0]))
        return remainder, factors[2:]
    rest = factors[1:]
    if name == Name("e") and name not in context.scope.forgotten:
        return _exponential(context, factor), rest
    value = _customary(context, name)
    if value is None:
        if bracket and _is_position(context, bracket) and name not in context.expanding:
            context.note("field", name)
            factor, rest = replace(factor, sup=factor.sup or bracket.sup, marks=factor.marks + bracket.marks), rest[1:]
        elif bracket and _is_call(name, bracket):
            call = f"{name._replace(primes=0).latex}(…)"
            raise Unknown(f"the function {name.text} is not defined; `pxm: let {call} = …` would define it")
        value = _undefined(context, factor, name)
    if "bar" in name.accents:
        context.doubt(f"the bar on {name.text} may mean a mean or a vector")
    return context.scripted(value, replace(factor, primes=0)), rest


def _has_angles(context: Context, factors: Factors) -> bool:
    """A bare Y_11 may be an admittance."""
    return functions.is_evident(context.scope, factors, "harmonic") or context.knows("angles")


def _exponential(context: Context, factor: Factor) -> Expr:
    if not factor.sup:
        return context.scripted(sp.E, factor)
    with context.inside("function"):
        exponent = context.sum(factor.sup.parts[0])
    if exponent.is_Integer and exponent > 0:
        context.doubt("e may be a charge")
    value = functions.call(sp.exp, exponent)
    return Conj(value) if "*" in factor.marks else value


def _customary(context: Context, name: Name) -> Expr | None:
    if name in context.scope.forgotten:
        return None
    if name == Name("pi"):
        return pi
    if (
        name in (Name("i"), Name("j"))
        and not context.knows("index", name)
        and not context.knows("subscript", name.letter)
    ):
        context.note("imaginary", name.letter)
        if context.knows("imaginary", "i") and context.knows("imaginary", "j"):
            context.doubt("both i and j appear, and one may be the negative of the other", always=True)
        return I
    if name == Name("gamma") and context.knows("logarithm") and not context.chosen("gamma"):
        context.assumed["γ is Euler's constant"] = None
        context.doubt("γ may not be Euler's constant")
        return Named("γ", sp.EulerGamma)
    if name.text in _FREE_SPACE and (
        context.knows("quantity") or (context.knows("medium") and context.chosen("medium"))
    ):
        with context.inside("function"):
            value = context.read(canonical(t.lex(_FREE_SPACE[name.text])))
        context.assumed[f"{name.text} = {text(value)}"] = None
        return Named(name.text, value, name.latex)
    if name.text in _FREE_SPACE:
        context.note("medium")
    potential = name.letter in ("phi", "rho") and not context.facts("unit") and not context.knows("angles")
    if name.is_coordinate and potential and (context.knows("field", name) or context.within[-1:] == ("nabla",)):
        return None
    if name.is_coordinate:
        return space.coordinate(context, name)
    return space.geometric(context, name)


def _undefined(context: Context, factor: Factor, name: Name) -> Expr:
    """A component or length of a vector that is about, or else any quantity of this kind."""
    bound = [local.letter for local in context.local if context.knows("summed", local)]
    if any(letter in name.sub + name.tag for letter in bound):
        raise Unknown(f"the terms {name.text} are not defined; `pxm: let {name.latex} = …` would define them")
    for letter in set(name.sub) & set("ij"):
        context.note("subscript", letter)
    if name.letter in ("Delta", "delta") and name.is_plain:
        context.doubt(f"{name.text} may be an increment or an operator", always=True)
    if name.accents == ("bar",) and not name.style:
        with context.inside("conjugate"):
            return Conj(named(context, (replace(factor, accents=(), sup=None, marks=()),))[0])
    if {"dot", "ddot"} & set(name.accents):
        context.doubt(f"{name.text} may be a derivative by time", always=True)
    if (part := _of_a_vector(context, name)) is not None:
        return part
    context.note("name", name)
    operator = next((w for w in reversed(context.within) if w in ("nabla", "derivative", "integral", "function")), "")
    if "conjugate" in context.within and "function" not in context.within[context.within.index("conjugate") :]:
        context.note("conjugated", name)
    if {"*", "star"} & set(factor.marks):
        context.note("conjugated", name)
    if not context.is_constant(name) or name.is_coordinate:
        if operator == "nabla" and not context.chosen("constants"):
            context.note("field", name)
        elif operator in ("nabla", "derivative", "integral"):
            context.doubt(f"{name.text} may not be constant")
            context.assumed[f"{name.text} is constant"] = None
    return space.field(context, name) if context.knows("field", name) else space.arbitrary(context, name)


def _of_a_vector(context: Context, name: Name) -> Expr | None:
    """E_θ, |E| or Ê, where the vector E is defined or is in the equation."""
    axis = space.AXES.get(name.sub) if not name.style else None
    vector = name._replace(style="vector", sub="" if axis else name.sub)
    if name.style not in ("", "unit") or vector in context.expanding or context.is_integer(name):
        return None
    if not (context.knows("name", vector) or (vector in context.scope.bindings and name.letter not in "ck")):
        return None
    spelled = Factor("name", name.letter, accents=("vec", *name.accents), sub=tuple(vector.sub), primes=name.primes)
    value = named(context, (spelled,))[0]
    if axis:
        return Named(name.text, Dot(space.unit_vector(context, axis), value), name.latex)
    if not name.style:
        context.assumed[f"{name.text} = |{vector.text}|"] = None
        context.doubt(f"{name.text} may not be the length of {vector.text}")
    return Named(name.text, value / Norm(value) if name.style else Norm(value), name.latex)


def _lookup(context: Context, factor: Factor, name: Name) -> tuple[Binding, list[t.Tokens], int] | None:
    """The binding, the indices that it is given, and the order of the derivative that primes ask for."""
    bindings = context.scope.bindings
    for order in dict.fromkeys((0, name.primes)):
        plain = name._replace(primes=name.primes - order)
        candidates = [(bindings.get(plain), [])]
        candidates += [
            (bindings.get(plain._replace(sub=f"#{n}")), indices_of(factor.sub, n)) for n in (2, 1) if factor.sub
        ]  # type: ignore[misc]
        for binding, indices in candidates:
            if not binding or indices is None or (order and len(binding.parameters) != 1):
                continue
            is_index = all(
                t.is_digit(x) or x.lstrip("\\") in ["l", "ell", "m", "n", "+", "-", "'"] for part in indices for x in part
            )
            if is_index and binding.key not in context.expanding:
                return binding, indices, order
    return None


def _defined(context: Context, factors: Factors, name: Name, bracket: Factor | None) -> tuple[Expr, Factors] | None:
    factor, found = factors[0], _lookup(context, factors[0], name)
    if not found:
        return None
    binding, indices, order = found
    if name.is_coordinate and context.knows("vectors"):
        context.doubt(f"{name.text} is defined at {binding.place}, but is taken as a coordinate here", always=True)
        return None
    if binding.standing != "declared" and not binding.parameters and context.chosen("unbound"):
        return None
    local = {index: context.read(part) for index, part in zip(binding.indices, indices, strict=True)}
    arguments: list[Expr] = []
    called = bracket is not None and bool(binding.parameters or _is_position(context, bracket))
    if bracket and called:
        with context.inside("function"):
            arguments = list(map(context.sum, bracket.parts))
        if binding.parameters and len(arguments) != len(binding.parameters):
            raise Unknown(f"{name.text} has other arguments here than at {binding.place}")
    elif order or (bracket and _is_call(name, bracket)):
        if functions.family(context.scope, factors):
            return None
        raise Unknown(f"{name.text} is defined at {binding.place}, but not with these arguments")
    pairs = list(zip(binding.parameters, arguments, strict=False))
    for parameter, argument in pairs:
        if parameter.style and space.is_geometric(parameter) and argument != space.geometric(context, parameter):
            raise Unknown(f"{name.text} is known only at {parameter.text}")
    try:
        if order:
            value = functions.derived(lambda u: _body(context, binding, local | {pairs[0][0]: u}), arguments[0], order)
        else:
            moved = {
                p: a
                for p, a in pairs
                if not (
                    space.is_geometric(p)
                    or str(a) == p.text
                    or (p.is_coordinate and isinstance(a, Named) and a.name == p.text)
                )
            }
            value = _body(context, binding, local | moved)
    except Unknown as error:
        if binding.standing == "declared" or called or {"nabla", "derivative", "integral", "sum"} & set(context.within):
            raise Unknown(
                str(error) if ", in " in str(error) else f"{error}, in {name.text} at {binding.place}"
            ) from None
        context.doubt(f"{name.text} has no value that can be computed from {binding.place}", always=True)
        return None
    _weigh(context, binding)
    plain, typeset = name.text, name.latex
    if arguments:
        plain, typeset = (
            f"{plain}({', '.join(map(text, arguments))})",
            rf"{typeset}\left({', '.join(map(latex, arguments))}\right)",
        )
    value = context.scripted(
        Named(plain, Held(value) if value.is_Number else value, typeset), replace(factor, primes=0)
    )
    return (context.scripted(value, bracket), factors[2:]) if bracket and called else (value, factors[1:])


def _weigh(context: Context, binding: Binding) -> None:
    context.assumed[f"{binding.name.text} as at {binding.place}"] = None
    context.note("binding", binding.standing)
    distant = binding.section != context.scope.section
    reason = f"{binding.name.text} may no longer mean what it does at {binding.place}"
    if binding.standing == "doubtful" or (binding.standing == "plain" and distant and not binding.parameters):
        context.doubt(reason, always=True)
    elif binding.standing != "declared" and (distant or binding.standing == "plain" and not binding.parameters):
        context.doubt(reason)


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
    settings = {t.joined(sides[0]): sides[1] for sides in (t.split(body, ["="])[0] for body in binding.bodies)}
    arguments = {}
    for key in settings.keys() & inspect.signature(quantity.build).parameters.keys():
        spelled = "".join(settings[key])
        arguments[key] = int(spelled) if spelled.lstrip("-").isdigit() else spelled
    value = as_notation(quantity.build(**arguments))
    if tuple(quantity.components or ()) == ("r", "theta", "phi"):
        value = points.FIELD.from_spherical(value.args)
    if rank(value):
        context.note("vectors")
    if context.chosen("time"):
        value = Conj(value)
    values = {}
    for symbol in sorted(value.free_symbols, key=str):
        letter, _, sub = symbol.name.partition("_")
        primes = int(sub == "s" and letter in COORDINATES)
        with context.inside("function"):
            own = named(context, (Factor("name", letter, sub=tuple(sub) * (1 - primes), primes=primes),))[0]
        values[symbol] = Conj(own) if context.chosen("time") else own
    return At(value, values)
