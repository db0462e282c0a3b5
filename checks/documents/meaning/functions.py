"""The elementary functions, and the special ones in the letters that physics gives them."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

import sympy as sp
from sympy import Dummy, Expr, I

from ....derive.functions import harmonics
from ....derive.notation import At, Conj, Named, Partial, Trace, Vec
from ....derive.notation.printing import latex, text
from ..parsing import tokens as t
from ..parsing.syntax import Factor, alone, walk
from .context import SIGN, Context, Factors, rank
from .names import COORDINATES, Name, Scope, Unknown, indices_of

MAX_INDEX = 200  # of a special function
MAX_ORDER = 8  # of a derivative

_INVERSES = {"sin": "arcsin", "cos": "arccos", "tan": "arctan", "cot": "arccot"}
_INVERSES |= {"sinh": "arsinh", "cosh": "arcosh", "tanh": "artanh"}
_SYMPY = {inverse: "a" + name for name, inverse in _INVERSES.items()}
_SYMPY |= {"ln": "log", "sgn": "sign", "max": "Max", "min": "Min"}
_ANGLES = ("theta", "phi", "psi", "alpha", "vartheta", "varphi")

# (letter, superscript) → (SymPy's function, its family)
_ONE_INDEX = {
    ("j", ""): (sp.jn, "bessel"), ("y", ""): (sp.yn, "bessel"), ("n", ""): (sp.yn, "bessel"),
    ("h", "(1)"): (sp.hn1, "bessel"), ("h", "(2)"): (sp.hn2, "bessel"), ("h", ""): (sp.hn2, "bessel"),
    ("J", ""): (sp.besselj, "bessel"), ("Y", ""): (sp.bessely, "bessel"), ("N", ""): (sp.bessely, "bessel"),
    ("H", "(1)"): (sp.hankel1, "bessel"), ("H", "(2)"): (sp.hankel2, "bessel"), ("I", ""): (sp.besseli, "bessel"),
    ("K", ""): (sp.besselk, "bessel"), ("P", ""): (sp.legendre, "legendre"),
}  # fmt: skip


def call(head: Callable[..., Expr], *arguments: Expr) -> Expr:
    """Unevaluated. SymPy would try to evaluate a constant for its sign, at any cost, so that gets a name."""
    if any(map(rank, arguments)):
        raise Unknown("a function is applied to a vector")
    return sealed(head(*arguments, evaluate=False))


def sealed(value: Expr) -> Expr:
    return value if value.free_symbols else Named(text(value), value, latex(value))


def is_bracket(factors: Factors) -> bool:
    return bool(factors) and factors[0].kind == "group" and factors[0].text == "(" and not factors[0].accents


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
        if (after[1].kind == "number" and factors[0].text == "pi") != context.chosen("argument"):
            count = factors.index(after[1], count + 1) + 1
    elif after and (_is_simple(after[0]) or is_bracket(tuple(after))) and context.chosen("argument"):
        count = factors.index(after[0], count) + 1
    elif (fraction or (count > 1 and factors[0].kind == "number")) and context.chosen("argument"):
        count = 1
    return context.term(factors[:count]), factors[count:]


def elementary(context: Context, factors: Factors) -> tuple[Expr, Factors]:
    function, rest = factors[0], factors[1:]
    name, power = function.text, function.sup
    if not rest or function.primes or (function.sub and name != "log") or name == "det":
        raise Unknown(f"{name} is not known in this use")
    if power and name in _INVERSES and context.sum(power.parts[0]) == -1:
        name, function = _INVERSES[name], replace(function, sup=None)
    with context.inside("conjugate" if name in ("Re", "Im", "arg") else "function"):
        if rest[0].kind == "group" and rest[0].text in "([{" and not rest[0].accents:
            bracket, rest = rest[0], rest[1:]
            arguments = list(map(context.sum, bracket.parts))
            if bracket.sup and context.chosen("argument"):  # sin(x)² as sin(x²)
                arguments, bracket = [context.scripted(arguments[0], bracket)], Factor("group")
            elif len(bracket.parts[0]) > 1 and rest and rest[0].text in _ANGLES and context.chosen("argument"):
                angle, rest = context.operand(rest)  # sin(n + 1)θ
                arguments[0] *= angle
        else:
            argument, rest = _bare_argument(context, rest)
            arguments, bracket = [argument], Factor("group")
    value = _elementary(context, name, function, arguments)
    return context.scripted(context.scripted(value, replace(function, sub=())), bracket), rest


def _elementary(context: Context, name: str, function: Factor, arguments: list[Expr]) -> Expr:
    x = arguments[0]
    if len(arguments) > 1 and name not in ("max", "min"):
        raise Unknown(f"{name} takes one argument")
    if name in _INVERSES and x.is_Integer and abs(x) >= 10:
        context.doubt(f"the angle {x} may be in degrees", always=True)
    if name in ("arcsin", "arccos", "artanh") and x.is_Symbol:
        context.mark("cosine", x)
    if name in ("arccot", "arg", "arctan") or (name in ("log", "ln") and (x.has(I) or x.is_negative)):
        context.doubt(f"{name} has other branches")
    if name in ("Re", "Im"):
        return (x + Conj(x)) / 2 if name == "Re" else (x - Conj(x)) / (2 * I)
    if name == "tr":
        return Trace(x)
    if name == "Cin":
        return Named(f"Cin({text(x)})", sp.EulerGamma + call(sp.log, x) - call(sp.Ci, x))
    if name == "lg" or (name == "log" and (function.sub or context.chosen("decimal logarithm"))):
        base = context.read(function.sub) if function.sub else sp.Integer(10)
        return call(sp.log, x) / call(sp.log, base)
    if name == "sinc" and context.chosen("normalised sinc"):
        x = arguments[0] = sp.pi * x
    return call(getattr(sp, _SYMPY.get(name, name)), *arguments)


def _mentions(bracket: Factor, *letters: str) -> bool:
    return any(factor.text in letters for part in bracket.parts for factor in walk(part))


def family(scope: Scope, factors: Factors) -> str | None:
    """The family of special functions that a name would belong to by custom."""
    factor, name = factors[0], scope.name(factors[0])
    bracket = factors[1] if is_bracket(factors[1:]) else None
    if Name(name.letter, style=name.style) in scope.forgotten or name._replace(primes=0) in scope.forgotten:
        return None
    if name.accents or any(t.words(token) for token in factor.sub):
        return None
    count = len(bracket.parts) if bracket else 0
    pair = indices_of(factor.sub, 2) or (factor.sub and factor.sup and not name.tag)
    direction = count == 1 and bracket and (inner := alone(bracket)) and (inner.text == "Omega" or inner.accents)
    if pair and (name.letter, name.style) in (("Y", ""), ("X", "vector")) and (count != 1 or direction):
        return None if name.tag or set(name.sub) & set("xyzijab") else "harmonic"
    if name.style:
        return None
    if name == Name("Gamma", primes=name.primes) and count == 1 and bracket:
        return None if _mentions(bracket, "omega", "t", "f", "s", "theta", "k") else "gamma"
    if name.letter == "delta" and indices_of(factor.sub, 2) and not bracket and not set(name.sub) & set("xyz"):
        return "delta"
    index = factor.sub and all(t.is_digit(x) or x.lstrip("\\") in _INDEX_TOKENS for x in factor.sub)
    found = _ONE_INDEX.get((name.letter, name.tag.replace("(1,2)", "(1)")))
    if not (index and found) or (name.sub == "0" and factor.sub != ("0",) and name.letter == "I" and not bracket):
        return None
    if not bracket:
        return found[1] if name.letter == "h" and name.tag else None
    if count > 1 or _mentions(bracket, "t", "omega", "s") and found[1] not in scope.topics:
        return None
    return (
        None if any(factor.accents for factor in walk(bracket.parts[0])) and not _mentions(bracket, "k") else found[1]
    )


_INDEX_TOKENS = ("l", "ell", "m", "n", "nu", "N", "k", "p", "q", "o", "+", "-", "/", "'", "frac", "{", "}", "pm", "mp")


def is_evident(scope: Scope, factors: Factors, kind: str) -> bool:
    """Whether the letter can hardly mean anything else: I_0(z) may be a current, and P_1(x) a probability."""
    name, bracket = scope.name(factors[0]), factors[1] if is_bracket(factors[1:]) else None
    if kind in scope.topics or name.tag or set(name.sub) & set("lν"):
        return True
    if kind == "harmonic" or not bracket:
        return bool(bracket) or name.letter != "Y"
    if kind == "gamma":
        return not _mentions(bracket, *COORDINATES, "0", "d")
    return _mentions(bracket, "cos") if name.letter == "P" else name.letter in "jJ" and _mentions(bracket, "x", "k")


def _index(context: Context, tokens: t.Tokens | Factor) -> Expr:
    with context.inside("function"):
        value = (
            context.sum(tokens.parts[0])
            if isinstance(tokens, Factor)
            else context.read(("0",) if tokens == ("o",) else tokens)
        )
    for symbol in value.free_symbols & context.symbols.keys():
        if context.symbols[symbol].letter not in ("nu", "mu", "alpha"):
            context.note("index", context.symbols[symbol])
    if value.has(I):
        raise Unknown("i and j are not known as the indices of a tensor or a special function")
    if value.is_number and not (value.is_Rational and abs(value) <= MAX_INDEX):
        raise Unknown(f"an index of a special function must be a fraction within the limit of {MAX_INDEX}")
    return value


def _relate(context: Context, l: Expr, m: Expr, signed: bool) -> None:
    """Notes that m runs up to l."""
    degrees, orders = (list(value.free_symbols & context.symbols.keys()) for value in (l, m))
    if len(orders) == 1 and orders != degrees and (len(degrees) == 1 or l.is_Integer):
        context.note("order", context.symbols[orders[0]], context.symbols[degrees[0]] if degrees else int(l), signed)
    elif len(degrees) == 1 and m.is_Integer:
        context.note("lowest", context.symbols[degrees[0]], abs(int(m)))
    if l.is_Integer and m.is_Integer and abs(m) > l:
        raise Unknown(f"there is no harmonic with l = {l} and m = {m}")


def _shown(name: Name, indices: list[Expr], arguments: list[Expr], value: Expr, upper: Expr | None = None) -> Expr:
    def listed(printer: Callable[[Expr], str], values: list[Expr]) -> str:
        return ",".join(printer(v).replace(" ", "" if printer is text and values is indices else " ") for v in values)

    head, sub = name._replace(sub=""), listed(text, indices)
    above = name.tag if upper is None else text(upper) if upper.is_Atom else f"({text(upper)})"
    plain = head._replace(sub=sub if len(sub) < 2 else f"{{{sub}}}", tag=above).text
    typeset = (
        head.latex
        + (f"_{{{listed(latex, indices)}}}" if sub else "")
        + (f"^{{{latex(upper)}}}" if upper is not None else "")
    )
    if arguments:
        plain, typeset = f"{plain}({listed(text, arguments)})", rf"{typeset}\left({listed(latex, arguments)}\right)"
    return Named(plain, value, typeset)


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


def special(context: Context, factors: Factors, kind: str) -> tuple[Expr, Factors]:
    factor, name = factors[0], context.scope.name(factors[0])
    bracket, rest = (factors[1], factors[2:]) if is_bracket(factors[1:]) else (None, factors[1:])
    if not is_evident(context.scope, factors, kind):
        context.note("guessed", name)
        context.doubt(f"nothing says that {name.text} is the standard function")
    if f"other {kind}" in context.scope.topics:
        context.doubt("the document has a normalisation of its own", always=True)
    context.note("special", kind)
    if kind == "delta":
        indices = [_index(context, part) for part in indices_of(factor.sub, 2) or ()]
        if indices[0] == indices[1] and indices[0].is_Symbol:
            context.doubt("a repeated index may be summed over", always=True)
        return context.scripted(
            _shown(name, indices, [], call(sp.KroneckerDelta, *indices)), replace(factor, primes=0)
        ), rest
    if kind == "harmonic":
        value, factor = _harmonic(context, factor, name, bracket)
    else:
        with context.inside("function"):
            argument = context.sum(bracket.parts[0]) if bracket else context.read(("k", "r"))
        if not bracket:
            context.assumed[f"{name.text} is at kr"] = None
            context.doubt(f"{name.text} has no argument")
        value, factor = _of_one_argument(context, factor, name, argument)
    value = context.scripted(value, replace(factor, primes=0))
    return context.scripted(value, bracket) if bracket else value, rest


def _of_one_argument(context: Context, factor: Factor, name: Name, argument: Expr) -> tuple[Expr, Factor]:
    """The value, and the factor with those scripts that are still to be applied."""
    indices, upper, function = [_index(context, factor.sub)] if factor.sub else [], None, partial(call, sp.gamma)
    if name.tag == "(1,2)":
        first, second = (_ONE_INDEX[name.letter, tag][0] for tag in ("(1)", "(2)"))
        context.note("sign")

        def function(z: Expr) -> Expr:  # type: ignore[misc]
            return ((1 + SIGN) * call(first, *indices, z) + (1 - SIGN) * call(second, *indices, z)) / 2
    elif name.letter == "P":
        if argument.is_Symbol or (-argument).is_Symbol:
            context.mark("cosine", argument)
        square = factor.sup and _index(context, factor.sup) == 2 and context.chosen("square")
        if factor.sup and not square:
            upper, factor = _index(context, factor.sup), replace(factor, sup=None)
            _relate(context, indices[0], upper, signed=False)
        phase = (-1) ** upper if upper and (context.chosen("no phase") | context.chosen("no phase in P")) else 1

        def function(z: Expr) -> Expr:  # type: ignore[misc]
            return phase * call(sp.assoc_legendre, *indices, upper or sp.S.Zero, z)
    elif indices:
        head = _ONE_INDEX[name.letter, name.tag][0]
        if (name.letter, name.tag) == ("h", ""):
            head = sp.hn1 if context.chosen("time") else sp.hn2
            context.assumed[f"h is the outgoing wave h^({1 + (head is sp.hn2)})"] = None
        function = partial(call, head, *indices)
    return _shown(name, indices, [argument], derived(function, argument, name.primes), upper), factor


def _harmonic(context: Context, factor: Factor, name: Name, bracket: Factor | None) -> tuple[Expr, Factor]:
    if factor.sup and not (indices_of(factor.sub, 2) and not {"+", "-"} & set(factor.sub[:2])):
        l, m, factor = _index(context, factor.sub), _index(context, factor.sup), replace(factor, sup=None)
    else:
        l, m = (_index(context, part) for part in indices_of(factor.sub, 2) or ())
    if str(l) == "m" and str(m) in ("l", "n"):
        l, m = m, l
    _relate(context, l, m, signed=True)
    if name.primes or any(index.is_number and not index.is_Integer for index in (l, m)):
        raise Unknown(f"{name.text} is not known")
    with context.inside("function"):
        if bracket and len(bracket.parts) == 2:
            angles = list(map(context.sum, bracket.parts))
        elif not bracket or ((inner := alone(bracket)) and inner.text in ("Omega", "r", "n")):
            primes = ("'",) * (inner.primes if bracket and inner else 0)
            angles = [context.read((angle, *primes)) for angle in (r"\theta", r"\phi")]
        else:
            raise Unknown(f"the angles of {name.text} are not known")
    theta, phi = Dummy("theta", real=True), Dummy("phi", real=True)
    degree, order = Dummy("l", integer=True), Dummy("m", integer=True)
    value = harmonics.Y(degree, order, theta, phi)
    if name.letter == "X":
        for symbol in l.free_symbols & context.symbols.keys():
            context.note("lowest", context.symbols[symbol], 1)
        _, polar, azimuthal = harmonics.X(degree, order, theta, phi)
        e_theta = Vec(sp.cos(theta) * sp.cos(phi), sp.cos(theta) * sp.sin(phi), -sp.sin(theta))
        value = polar * e_theta + azimuthal * Vec(-sp.sin(phi), sp.cos(phi), 0)
    if m != 0 and context.chosen("no phase"):
        value *= (-1) ** order
    elif m != 0 and context.chosen("symmetric phase"):
        value *= (-1) ** ((order + sp.Abs(order)) / 2)
    value = At(value, {degree: l, order: m, theta: angles[0], phi: angles[1]})
    return _shown(name, [l, m], angles, value), factor
