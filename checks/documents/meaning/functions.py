"""The elementary functions, and the constants π, e, i and γ."""

from collections.abc import Callable
from dataclasses import replace

import sympy as sp
from sympy import Dummy, Expr, I

from ....derive.notation import At, Conj, Named, Partial, Trace
from ....derive.notation.printing import latex, text
from ..parsing.syntax import Factor, alone
from ..parsing.units import unit_of
from ..rules import Guess, Weight
from .context import Choice, Context, Meaning, Operand, Use, Within, rank
from .names import Factors, Name, Unknown, is_bracket
from .table import Kind, Topic

MAX_ORDER = 8  # of a derivative

_INVERSES = {"sin": "arcsin", "cos": "arccos", "tan": "arctan", "cot": "arccot"}
_INVERSES |= {"sinh": "arsinh", "cosh": "arcosh", "tanh": "artanh"}
_SYMPY = {inverse: "a" + name for name, inverse in _INVERSES.items()}
_SYMPY |= {"ln": "log", "sgn": "sign", "max": "Max", "min": "Min"}
_ANGLES = ("theta", "phi", "psi", "alpha", "vartheta", "varphi")

BRANCH = Guess("{} has other branches", r"\[ \arctan x + \arctan\frac1x = -\frac\pi2 \]")
DEGREES = Guess("the angle {} may be in degrees", r"\[ \sin 30 = \frac12 \]", Weight.MISREAD)
CHARGE = Guess("e may be a charge", r"\[ e^2 = 4 \]")
TWO_UNITS = Guess(
    "both i and j appear, and one may be the negative of the other", r"\[ e^{ix} e^{jx} = 1 \]", Weight.MISREAD
)
SINC = Guess("sinc x may be sin(πx)/(πx)", r"\[ \sinc x = \frac{\sin\pi x}{\pi x} \]", Weight.MISREAD)
EULER = Guess("γ may not be Euler's constant", r"\[ \Cin(x) = \ln x - \gamma - \Ci(x) \]")


def call(head: Callable[..., Expr], *arguments: Expr) -> Expr:
    """Unevaluated. SymPy would try to evaluate a constant for its sign, at any cost, so that gets a name."""
    if any(map(rank, arguments)):
        raise Unknown("a function is applied to a vector")
    return sealed(head(*arguments, evaluate=False))


def sealed(value: Expr) -> Expr:
    return value if value.free_symbols else Named(text(value), value, latex(value))


def _is_simple(factor: Factor) -> bool:
    """Whether it can be part of an argument that has no brackets."""
    if factor.kind == "name":
        exponential = factor.text == "e" and factor.sup
        return not (exponential or {"vec", "hat", "mathbf", "bar"} & set(factor.accents) or factor.text == "d")
    return factor.kind == "number"


def _bare_argument(context: Context, factors: Factors) -> tuple[Expr, Factors]:
    """sin kr, sin²θ cos φ, sin k(h − z): the argument ends at an angle, a space, or anything but a plain factor."""
    count = 1
    if not (_is_simple(factors[0]) or factors[0].kind == "frac") or (factors[0].sub and is_bracket(factors[1:])):
        return context.operand(factors)
    binding = context.scope.bindings.get(context.scope.name(factors[0]))
    if binding and any(formula.parameters for formula in binding.formulas) and is_bracket(factors[1:]):
        return context.operand(factors)
    while count < len(factors) and factors[count - 1].text not in _ANGLES:
        factor, before = factors[count], factors[count - 1]
        coefficient = before.kind == "number" or before.text in ("k", "omega", "beta", "gamma", "pi", "m", "n")
        if is_bracket(factors[count:]) and coefficient:
            count += 1
            break
        if not _is_simple(factor) or (factor.sub and is_bracket(factors[count + 1 :])):
            break
        count += 1
    after = [factor for factor in factors[count : count + 3] if factor.kind != "space"]
    fraction = factors[0].kind == "frac" and count > 1
    if after and after[0].text == "/" and after[1:]:
        if (after[1].kind == "number" and factors[0].text == "pi") != context.chosen(Choice.ARGUMENT):
            count = factors.index(after[1], count + 1) + 1
    elif after and (_is_simple(after[0]) or is_bracket(tuple(after))) and context.chosen(Choice.ARGUMENT):
        count = factors.index(after[0], count) + 1
    elif (fraction or (count > 1 and factors[0].kind == "number")) and context.chosen(Choice.ARGUMENT):
        count = 1
    return context.term(factors[:count]), factors[count:]


def _function(context: Context, factors: Factors) -> Operand | None:
    function, rest = factors[0], factors[1:]
    if function.kind != "function":
        return None
    name, power = function.text, function.sup
    if rest and rest[0].kind == "space":
        factors, rest = (function, *rest[1:]), rest[1:]
    if not rest or function.primes or (function.sub and name != "log") or name == "det":
        raise Unknown(f"{name} is not known in this use")
    if power and name in _INVERSES and context.sum(power.parts[0]) == -1:
        name, function = _INVERSES[name], replace(function, sup=None)
    with context.inside(Within.CONJUGATE if name in ("Re", "Im", "arg") else Within.FUNCTION):
        if rest[0].kind == "group" and rest[0].text in "([{" and not rest[0].accents:
            bracket, rest = rest[0], rest[1:]
            arguments = list(map(context.sum, bracket.parts))
            if bracket.sup and context.chosen(Choice.ARGUMENT):  # sin(x)² as sin(x²)
                arguments, bracket = [context.scripted(arguments[0], bracket)], Factor("group")
            elif len(bracket.parts[0]) > 1 and rest and rest[0].text in _ANGLES and context.chosen(Choice.ARGUMENT):
                angle, rest = context.operand(rest)  # sin(n + 1)θ
                arguments[0] *= angle
        else:
            argument, rest = _bare_argument(context, rest)
            arguments, bracket = [argument], Factor("group")
    operand = alone(factors[1]) or factors[1]
    if name in ("Re", "Im", "arg") and operand.kind == "name" and len(factors) - len(rest) == 2 and not operand.sup:
        context.note(Use.STARRED, context.scope.name(operand))
    value = _elementary(context, name, function, arguments)
    return context.scripted(context.scripted(value, replace(function, sub=())), bracket), rest


def _elementary(context: Context, name: str, function: Factor, arguments: list[Expr]) -> Expr:
    x = arguments[0]
    if len(arguments) > 1 and name not in ("max", "min"):
        raise Unknown(f"{name} takes one argument")
    if name in _INVERSES and x.is_Integer and abs(x) >= 10:
        context.guess(DEGREES, x)
    if name in ("arcsin", "arccos", "artanh") and x.is_Symbol:
        context.mark(Use.COSINE, x)
    if name in ("arccot", "arg", "arctan") or (name in ("log", "ln") and (x.has(I) or x.is_negative)):
        context.guess(BRANCH, name)
    if name in ("Re", "Im"):
        return (x + Conj(x)) / 2 if name == "Re" else (x - Conj(x)) / (2 * I)
    if name == "tr":
        return Trace(x)
    if name == "Cin":
        return Named(f"Cin({text(x)})", sp.EulerGamma + call(sp.log, x) - call(sp.Ci, x))
    if name == "lg" or (name == "log" and (function.sub or context.knows(Use.DECIBELS))):
        base = context.read(function.sub) if function.sub else sp.Integer(10)
        return call(sp.log, x) / call(sp.log, base)
    if name == "sinc":
        context.guess(SINC)
    return call(getattr(sp, _SYMPY.get(name, name)), *arguments)


def derived(function: Callable[[Expr], Expr], argument: Expr, order: int) -> Expr:
    """f′(argument), by the function's own argument."""
    if not order:
        return function(argument)
    if order > MAX_ORDER:
        raise Unknown(f"a derivative is past the limit of order {MAX_ORDER}")
    variable = Dummy("u", real=True)
    value = function(variable)
    for _ in range(order):
        value = Partial(value, variable)
    return At(value, {variable: argument})


def _exponential(context: Context, factor: Factor) -> Expr:
    if not factor.sup:
        context.guess(CHARGE)
        return context.scripted(sp.E, factor)
    with context.inside(Within.FUNCTION):
        exponent = context.sum(factor.sup.parts[0])
    if exponent.is_Integer and exponent > 0:
        context.guess(CHARGE)
    value = call(sp.exp, exponent)
    return Conj(value) if "*" in factor.marks else value


def _constant(context: Context, factors: Factors) -> Operand | None:
    factor, name = factors[0], context.scope.name(factors[0])
    if factor.kind != "name" or context.scope.says(name, Kind.PLAIN):
        return None
    if name == Name("e"):
        return _exponential(context, factor), factors[1:]
    if name == Name("pi"):
        value = sp.pi
    elif name in (Name("i"), Name("j")):
        context.note(Use.IMAGINARY, name)
        if (
            context.kind(name) is Kind.INTEGER
            or context.knows(Use.SUBSCRIPT, name)
            and name.letter != context.scope.imaginary_unit
        ):
            return None
        if context.knows(Use.IMAGINARY, Name("i")) and context.knows(Use.IMAGINARY, Name("j")):
            context.guess(TWO_UNITS)
        value = I
    elif name == Name("gamma", "E"):
        value = Named(name.text, sp.EulerGamma, name.latex)
    elif name == Name("gamma") and context.knows(Use.LOGARITHM):
        if Topic.EULER not in context.scope.topics and not context.knows(Use.EULER):
            return None
        context.assume("γ is Euler's constant")
        context.guess(EULER)
        value = Named("γ", sp.EulerGamma)
    else:
        return None
    return context.scripted(value, factor), factors[1:]


def _remainder(context: Context, factors: Factors) -> Operand | None:
    name = context.scope.name(factors[0])
    if factors[0].kind != "name" or name not in (Name("O"), Name("o")) or not factors[1:] or factors[1].kind != "group":
        return None
    with context.inside(Within.FUNCTION):
        remainder = Dummy(real=True)
        gauge = context.sum(factors[1].parts[0])
    context.trace.remainders[remainder] = (name.letter, gauge)
    return remainder, factors[2:]


def _unit(context: Context, factors: Factors) -> Operand | None:
    if factors[0].kind != "unit":
        return None
    unit = unit_of(factors[0].text)
    scale = sp.pi / 180 if factors[0].text in ("°", "deg") else unit and unit.scale and sp.Rational(unit.scale)
    if not scale:
        raise Unknown(f"the unit {factors[0].text} has no value in SI units")
    if scale != 1:
        context.guess(OTHER_UNITS, factors[0].text)
    return scale, factors[1:]


OTHER_UNITS = Guess("the other numbers may be in {} too", r"\[ \frac{30}{2} = \SI{15}{cm} \]", Weight.MISREAD)
UNIT = Meaning("a unit has its value in SI units", r"\[ \SI{3}{km} = \SI{3000}{m} \]", _unit)
ELEMENTARY = Meaning("sin, exp, ln and the like", r"\[ \sin 2x = 2 \sin x \cos x \]", _function)
CONSTANT = Meaning("π, e, the imaginary unit and Euler's γ", r"\[ e^{j\pi} = -1 \]", _constant)
REMAINDER = Meaning("O(g) and o(g) state a remainder", r"\[ \sin x = x + O(x^3) \]", _remainder)
