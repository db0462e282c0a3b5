"""The value of a name: a variable, a definition, a customary meaning, or else an arbitrary quantity."""

from dataclasses import replace

import sympy as sp
from sympy import Expr, I, pi

from ....derive.notation import Conj, Dot, Named, Norm
from ....derive.notation.printing import text
from ..parsing import tokens as t
from ..parsing.canonical import canonical
from ..parsing.syntax import Factor
from . import functions, space
from .bindings import defined, is_call, is_position
from .context import Context, Factors
from .functions import is_bracket
from .names import Name, Unknown

# In terms of k, c and μ
_FREE_SPACE = {
    "ω": "ck", "λ": r"\frac{2\pi}{k}", "k_0": "k", "c_0": "c", "μ_0": r"\mu", "ε": r"\frac{1}{\mu c^{2}}",
    "ε_0": r"\frac{1}{\mu c^{2}}", "Z_0": r"\mu c", "η": r"\mu c", "η_0": r"\mu c", "ζ_0": r"\mu c",
}  # fmt: skip


def named(context: Context, factors: Factors) -> tuple[Expr, Factors]:
    factor, name = factors[0], context.scope.name(factors[0])
    bracket = factors[1] if is_bracket(factors[1:]) else None
    if name in context.local:
        return context.scripted(context.local[name], replace(factor, primes=0)), factors[1:]
    if found := defined(context, factors, name):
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
    _note_conjugation(context, factor, name)
    value = _customary(context, name)
    if value is None:
        if bracket and is_position(context, bracket) and name not in context.expanding:
            context.note("field", name)
            factor, rest = replace(factor, sup=factor.sup or bracket.sup, marks=factor.marks + bracket.marks), rest[1:]
        elif bracket and is_call(name, bracket):
            call = f"{name._replace(primes=0).latex}(…)"
            raise Unknown(f"the function {name.text} is not defined; `pxm: let {call} = …` would define it")
        value = _undefined(context, factor, name)
    if "bar" in name.accents:
        context.doubt(f"the bar on {name.text} may mean a mean or a vector")
    return context.scripted(value, replace(factor, primes=0)), rest


def _note_conjugation(context: Context, factor: Factor, name: Name) -> None:
    """A symbol is complex if the equation troubles to conjugate it. |z| is too often a distance to count."""
    around = " ".join(context.within).rpartition("function")[2]
    if {"*", "star"} & set(factor.marks) and name.letter not in "ij":
        context.note("starred", name)
    if "conjugate" in around or ("modulus" in around and not name.is_coordinate):
        context.note("conjugated", name)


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
