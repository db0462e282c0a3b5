"""Derivatives, ∇, integrals, sums and products, each with the reach that a physicist gives it."""

from dataclasses import replace

import sympy as sp
from sympy import Expr, Symbol

from ....derive.notation import At, Curl, Div, Dot, Grad, Laplacian, Named, Partial
from ....derive.notation.printing import latex, text
from ..parsing import tokens as t
from ..parsing.syntax import Factor, Sum, Term, parse, single, walk
from . import space
from .context import Context, Factors, product, rank
from .functions import MAX_ORDER
from .names import Name, Unknown, label

_FOLDS = {"int": 1, "oint": 1, "iint": 2, "oiint": 2, "iiint": 3}


def solid(factors: Factors) -> Factors:
    return tuple(factor for factor in factors if factor.kind != "space")


def is_d(factor: Factor) -> bool:
    return (factor.kind == "partial" or (factor.kind, factor.text) == ("name", "d")) and not (
        factor.sub or factor.accents
    )


def is_derivative(factor: Factor) -> bool:
    if factor.kind != "frac" or any(len(part) > 1 or part[0].sign != "+" for part in factor.parts):
        return False
    above, below = (solid(part[0].factors) for part in factor.parts)
    return is_d(above[0]) and is_d(below[0]) and len(below) > 1


def unslashed(factors: Factors) -> Factors:
    """With df/dx as a fraction."""
    for i, factor in enumerate(factors[:-2]):
        starts = [j for j in range(i) if is_d(factors[j])]
        if factor.text == "/" and starts and is_d(factors[i + 1]) and factors[i + 2].kind == "name":
            parts = ((Term("+", factors[starts[-1] : i]),), (Term("+", factors[i + 1 : i + 3]),))
            return unslashed((*factors[: starts[-1]], Factor("frac", parts=parts), *factors[i + 3 :]))
    return factors


def dangles(expression: Sum) -> bool:
    """Whether it is an operator that acts on what follows, as ∇² + k² is."""

    def is_open(factor: Factor) -> bool:
        if is_derivative(factor):
            return len(solid(factor.parts[0][0].factors)) == 1
        return factor.kind in ("nabla", "partial") or (factor.kind in ("group", "frac") and dangles(factor.parts[0]))

    return any(is_open(solid(unslashed(term.factors))[-1]) for term in expression)


def _reach(context: Context, factors: Factors, what: str) -> tuple[Expr, Factors]:
    """The operand of a derivative: one bracket, or else the product that follows."""
    factors = factors[1:] if factors and factors[0].kind == "space" else factors
    if not factors:
        raise Unknown("an operator has nothing to act on")
    with context.inside(what):
        bracketed = factors[0].kind == "group" and not dangles(factors[0].parts[0])
        value, rest = context.operand(factors)
        if solid(rest) and solid(rest)[0].kind != "times" and bracketed == context.chosen("reach"):
            more, rest = context.run(rest)
            return product(value, more), rest
        if rest and rest[0].text == "/" and not bracketed:
            return context.run(factors)
    return value, rest


def _varying(context: Context, value: Expr, variables: set[Symbol], what: str) -> None:
    """Refuses an operand that could depend on the variable only through symbols that nothing defines."""
    if variables & value.free_symbols:
        return
    hidden = [name for symbol, name in context.symbols.items() if symbol in value.free_symbols]
    if what == "an integral":
        hidden = [name for name in hidden if not context.is_constant(name)]
    elif all(context.is_declared_constant(name) for name in hidden):
        return
    if hidden := list(map(context.whole, hidden)):
        raise Unknown(f"nothing says how {hidden[0].text} varies in {what}; `pxm: let {hidden[0].latex} = …` would")


def nabla(context: Context, factors: Factors) -> tuple[Expr, Factors]:
    operator, rest = factors[0], factors[1:]
    power = context.sum(operator.sup.parts[0]) if operator.sup else 1
    if operator.sub or operator.marks or power not in (1, 2):
        raise Unknown("this kind of ∇ is not known")
    context.note("vectors")
    context.note("operator", "derivative")
    system, kind = space.point(context, operator.primes).system, Laplacian if power == 2 else Grad
    if rest and rest[0].text in ("cdot", "times") and power == 1:
        kind, rest = (Div if rest[0].text == "cdot" else Curl), rest[1:]
    value, rest = _reach(context, rest, "nabla")
    if rest and rest[0].text == "times" and kind in (Div, Curl):
        if kind is Curl:
            context.doubt("∇×a×b can be read in two ways", always=True)
        else:
            with context.inside("nabla"):
                return Div(context.term(factors[2:]), system), ()
    if context.knows("space"):
        _varying(context, value, {*system.variables, *space.point(context).system.variables}, "a derivative")
    return kind(value, system), rest


def _variable(context: Context, factors: Factors) -> tuple[Expr, dict[Name, Expr]]:
    """What stands after a d. A defined letter is a variable of its own here."""
    name = context.scope.name(factors[0])
    letter = len(factors) == 1 and factors[0].kind == "name" and not name.style and name not in context.local
    if not letter or (name.is_coordinate and context.knows("space")):
        return context.term(factors), {}
    if name.is_coordinate:
        context.note("coordinate", name.letter, name.primes)
    elif name in context.scope.bindings:
        context.doubt(f"{name.text} is defined elsewhere, but is a variable here", always=True)
    return context.symbol(name), {name: context.symbol(name)}


def _partial(context: Context, value: Expr, variable: Expr) -> Expr:
    if variable.is_Symbol:
        return Partial(value, variable)
    if isinstance(variable, Named) and variable.name.rstrip("′") in ("x", "y", "z") and context.knows("space"):
        system = space.point(context, variable.name.count("′")).system
        return Dot(space.unit_vector(context, variable.name[0]), Grad(value, system))
    moving = [s for s in variable.free_symbols if s in context.symbols and context.symbols[s].is_coordinate]
    moving = moving if len(variable.free_symbols) > 1 else list(variable.free_symbols)
    if len(moving) != 1 or (isinstance(variable, Named) and context.knows("space")):
        raise Unknown(f"a derivative by {text(variable)} does not say what is held fixed")
    return Partial(value, moving[0]) / Partial(variable, moving[0])


def _repeated(context: Context, value: Expr, variable: Expr, order: Expr) -> Expr:
    if order.is_number and not (order.is_Integer and 0 <= order <= MAX_ORDER):
        raise Unknown(f"a derivative is past the limit of order {MAX_ORDER}")
    steps = [value]
    for _ in range(order if order.is_Integer else MAX_ORDER):
        steps.append(_partial(context, steps[-1], variable))
    if order.is_Integer:
        return steps[-1]
    context.mark("index", order)
    context.note("costly")
    cases = sp.Piecewise(*((step, sp.Eq(order, n, evaluate=False)) for n, step in enumerate(steps)), evaluate=False)
    typeset = rf"\frac{{d^{{{latex(order)}}}}}{{d {latex(variable)}^{{{latex(order)}}}}}\left({latex(value)}\right)"
    return Named(f"(d/d{text(variable)})^({text(order)})[{text(value)}]", cases, typeset)


def derivative(context: Context, factors: Factors) -> tuple[Expr, Factors] | None:
    """d/dx, d²f/dx², ∂²f/∂x∂y or ∂_x, if the factors start with one."""
    factor, rest = factors[0], factors[1:]
    above: Factors
    below: Factors
    if factor.kind == "partial" and factor.sub and (variable := single(parse(factor.sub))):
        above, below = (factor,), (replace(factor, sub=()), replace(variable, sup=factor.sup))
    elif is_derivative(factor):
        above, below = (solid(part[0].factors) for part in factor.parts)
    else:
        return None
    context.note("derivative")
    context.note("operator", "derivative")
    starts = [i for i, item in enumerate(below) if is_d(item) and (not i or not is_d(below[i - 1]))]
    steps = []
    local: dict[Name, Expr] = {}
    for start, end in zip(starts, [*starts[1:], len(below)], strict=True):
        spelled = below[start + 1 : end]
        if not spelled:
            raise Unknown("a derivative lacks its variable")
        power = spelled[-1].sup if above[0].sup else None
        variable, own = _variable(context, (*spelled[:-1], replace(spelled[-1], sup=None) if power else spelled[-1]))
        steps.append((variable, context.sum(power.parts[0]) if power else sp.S.One))
        local |= own
    if (context.sum(above[0].sup.parts[0]) if above[0].sup else 1) != sum(order for _, order in steps):
        raise Unknown("the orders above and below the line of a derivative differ")
    with context.inside("derivative", local):
        value, rest = (context.term(above[1:]), rest) if above[1:] else _reach(context, rest, "derivative")
    for variable, order in steps:
        _varying(context, value, variable.free_symbols, "a derivative")
        value = _repeated(context, value, variable, order)
    if factor.kind == "frac" and not above[1:] and factor.sup:
        raise Unknown("a power of an operator is not known")
    return (context.scripted(value, factor) if factor.kind == "frac" else value), rest


def evaluated(context: Context, value: Expr, factor: Factor) -> Expr:
    """f|_{x=a} and [F]_a^b, where `value` was read with its variable free."""
    sides = t.split(factor.sub, ["="])[0]
    if label(factor.sub) in space.AXES and rank(value) == 1 and not factor.sup:
        return Dot(space.unit_vector(context, space.AXES[label(factor.sub)]), value)
    if len(sides) == 2:
        variable = context.read(sides[0])
    else:
        candidates = value.free_symbols - context.read(sides[0]).free_symbols
        moving = [
            s for s in candidates if len(candidates) == 1 or (s in context.symbols and context.symbols[s].is_coordinate)
        ]
        variable = moving[0] if len(moving) == 1 and factor.sup and len(sides) == 1 else sp.S.One
    if not variable.is_Symbol or variable not in value.free_symbols:
        raise Unknown(f"the subscript {t.spaced(factor.sub)} on a bracket is not known")
    context.note("operator", "evaluation")
    lower = At(value, {variable: context.read(sides[-1])})
    return At(value, {variable: context.sum(factor.sup.parts[-1])}) - lower if factor.sup else lower


def _differentials(factors: Factors) -> tuple[list[tuple[Factor, Factors, int]], Factors]:
    """(integral sign, variable, position of its d) for the signs that the factors start with; and the integrand."""
    waiting: list[tuple[Factor, bool]] = []
    integrand: list[Factor] = []
    found, leading, i = [], True, 0
    while i < len(factors):
        factor, i = factors[i], i + 1
        above = solid(factor.parts[0][0].factors) if factor.kind == "frac" and len(factor.parts[0]) == 1 else ()
        variable: Factors = ()
        kept: Factors = ()
        if factor.kind == "big" and factor.text in _FOLDS:
            waiting += [(factor, leading)] * _FOLDS[factor.text]
        elif is_d(factor) and factor.kind == "name" and solid(factors[i:]) and waiting:
            i += factors[i].kind == "space"
            variable = factors[i : i + (2 if factors[i].kind == "function" else 1)]
            i += len(variable)
        elif len(above) > 1 and is_d(above[-2]) and above[-1].kind == "name" and not is_derivative(factor) and waiting:
            numerator = (Term(factor.parts[0][0].sign, above[:-2] or (Factor("number", "1"),)),)
            variable, kept = above[-1:], (replace(factor, parts=(numerator, factor.parts[1])),)
        leading = leading and (factor.kind == "space" or (factor.kind == "big" and factor.text in _FOLDS))
        sign, ours = waiting.pop() if variable else (factor, leading)
        if variable and ours:
            found.append((sign, variable, len(integrand)))
            integrand += kept
            if variable[0].text == "Omega":
                waiting = [entry for entry in waiting if entry[0] is not sign]
        elif not ours:
            integrand += [factor, *(variable if not kept else ())]
    if any(ours for _, ours in waiting):
        raise Unknown("an integral lacks its differential, or runs over a region that is not specified")
    while integrand and integrand[-1].kind in ("times", "space"):
        integrand.pop()
    return found, tuple(integrand) if solid(tuple(integrand)) else (Factor("number", "1"),)


def indefinite(context: Context, factors: Factors) -> tuple[Expr, Symbol] | None:
    """The integrand and the variable, if the factors are one integral without limits."""
    sign = factors[0]
    if sign.text != "int" or sign.kind != "big" or sign.sub or sign.sup:
        return None
    found, integrand = _differentials(factors)
    if len(found) > 1 or found[0][1][0].text in ("Omega", "V", "v", "S", "A", "a", "s", "l", "ell", "tau"):
        return None
    variable, local = _variable(context, found[0][1])
    context.note("operator", "integral")
    with context.inside("integral", local):
        return (context.term(integrand), variable) if variable.is_Symbol else None


def integral(context: Context, factors: Factors) -> Expr:
    """It reaches to the end of the term, wherever its differential stands."""
    found, integrand = _differentials(factors)
    if len(found) > 1 and context.chosen("order"):  # ∫_0^π ∫_0^2π dθ dφ
        found = [(sign, *rest) for (sign, *_), (_, *rest) in zip(found[::-1], found, strict=True)]  # type: ignore[misc]
    ranges, local = [], {}
    for sign, spelled, _ in found:
        name = context.scope.name(spelled[0])
        if (
            name.letter == "Omega"
            and not sign.sup
            and sign.sub in ((), ("4", r"\pi"), (r"\Omega",), ("S", "^", "{", "2", "}"))
        ):
            angles = [(angle, *"'" * name.primes) for angle in (r"\theta", r"\phi")]
            theta, phi = (_variable(context, parse(angle)[0].factors)[0] for angle in angles)
            integrand = (*parse((r"\sin", "(", *angles[0], ")", r"\cdot", "1"))[0].factors[:3], *integrand)
            ranges += [(theta, 0, sp.pi), (phi, 0, 2 * sp.pi)]
            context.assumed["dΩ runs over the whole sphere"] = None
            if not sign.sub and sign.text != "oint":
                context.doubt("the integral over Ω may not cover the whole sphere")
            continue
        if not (sign.sub and sign.sup) or len(spelled) > 1 or spelled[0].kind != "name" or spelled[0].sup:
            raise Unknown(
                "an integral runs over a region that is not specified; `pxm: let` can name a derived quantity"
            )
        variable = context.symbol(name)
        if name.is_coordinate:
            context.note("coordinate", name.letter, name.primes)
            if context.knows("space") and variable not in space.point(context, name.primes).system.variables:
                raise Unknown(f"an integral over {name.text} is mixed with other coordinates")
        else:
            variable = Symbol(variable.name, real=True)
        with context.inside("function"):
            ends = context.read(t.split(sign.sub, ["="])[0][-1]), context.sum(sign.sup.parts[-1])
        if variable.is_positive and (ends[0].is_negative or ends[0].could_extract_minus_sign()):
            variable = Symbol(variable.name, real=True)
        ranges.append((variable, *ends))
        local[name] = variable
    context.note("operator", "integral")
    with context.inside("integral", local):
        value = context.term(integrand)
    _varying(context, value, {limits[0] for limits in ranges}, "an integral")
    for _, spelled, position in found:
        later = {factor.text for factor in walk((Term("+", integrand[position:]),)) if factor.kind == "name"}
        if solid(integrand[:position]) and spelled[0].text in later and not any(f.kind == "big" for f in integrand):
            context.doubt(f"{spelled[0].text} stands after its differential", always=True)
    return sp.Integral(value, *ranges) if value != 0 else value


def series(context: Context, factors: Factors) -> Expr:
    """A sum or product, which reaches to the end of the term."""
    sign = factors[0]
    sides = t.split(sign.sub, ["="])[0]
    index = single(parse(sides[0])) if sign.sub and "," not in sign.sub and len(sides) < 3 else None
    if not (index and index.kind == "name" and sign.sup and len(sides) == 2 and factors[1:]):
        raise Unknown(f"a {'sum' if sign.text == 'sum' else 'product'} does not give its index and both limits")
    name = context.scope.name(index)
    with context.inside("function"):
        ends = context.read(sides[1]), context.sum(sign.sup.parts[-1])
    for end in ends:
        context.mark("index", end)
        if end.is_infinite:
            context.note("infinite")
    variable = Symbol(name.text, integer=True)
    context.note("operator", "sum")
    context.note("summed", name)
    with context.inside("sum", {name: variable}):
        value = context.term(factors[1:])
    return (sp.Sum if sign.text == "sum" else sp.Product)(value, (variable, *ends))
