"""Definite integrals in closed form, by construction where the integrand allows it.

The integrands of multipole theory are mostly sums of t^n exp(at), in disguise. Those are integrated term by term,
which is quick and never returns a case distinction. Any other integral is left as it is.
"""

from sympy import Add, Expr, Function, I, Integral, Mul, Rational, S, Symbol, cos, exp, factorial, gamma, oo, sin


def _exponentials(f: Expr, t: Symbol) -> Expr:
    """f, expanded, with the sines and cosines of t as exponentials."""
    forms = {u: u.rewrite(exp) for u in f.atoms(sin, cos) if u.has(t)}
    return f.xreplace(forms).expand(power_base=False)


def _settled(f: Expr, t: Symbol) -> Expr:
    """f with every argument that only seems to depend on t, such as the radius along a circle, freed of it."""
    calls = {}
    for call in f.atoms(Function):
        if not isinstance(call, sin | cos | exp) and call.has(t):
            args = [_exponentials(arg, t) for arg in call.args]
            if not any(arg.has(t) for arg in args):
                calls[call] = call.func(*args)
    return f.xreplace(calls)


def _shape(term: Expr, t: Symbol) -> tuple[Expr, int, Expr, Expr] | None:
    """(C, n, a, b) if the term is C t^n exp(at + bt²)."""
    constant, varying = term.as_independent(t, as_Add=False)
    power, exponent = 0, S.Zero
    for factor in Mul.make_args(varying):
        base, index = factor.as_base_exp()
        if base == t and index.is_Integer and index > 0:
            power += int(index)
        elif base is S.Exp1:
            exponent += index
        elif factor != 1:
            return None
    polynomial = exponent.as_poly(t)
    if polynomial is None or polynomial.degree() > 2:
        return None
    return constant * exp(polynomial.nth(0)), power, polynomial.nth(1), polynomial.nth(2)


def _elementary(n: int, a: Expr, b: Expr, start: Expr, end: Expr) -> Expr | None:
    """∫ t^n exp(at + bt²) dt from start to end. A symbolic a is taken to be non-zero."""
    if b != 0:
        if a != 0 or not b.is_negative or end is not oo or start not in (0, -oo):
            return None
        half = gamma(Rational(n + 1, 2)) / (2 * (-b) ** Rational(n + 1, 2))
        return half if start == 0 else half * (1 + (-1) ** n)
    if start.is_infinite or (end.is_infinite and not (end is oo and a.as_real_imag()[0].is_negative)):
        return None

    def primitive(t: Expr) -> Expr:
        if a == 0:
            return t ** (n + 1) / (n + 1)
        terms = ((-1) ** i * factorial(n) / factorial(n - i) * t ** (n - i) / a ** (i + 1) for i in range(n + 1))
        return Add(*terms) * exp((a * t).expand())

    return (0 if end is oo else primitive(end)) - primitive(start)


def definite_integral(f: Expr, t: Symbol, start: Expr, end: Expr) -> Expr:
    """∫ f dt from start to end; it stays an `Integral` if any term has no elementary one.

    >>> from sympy import pi
    >>> t = Symbol("t", real=True)
    >>> definite_integral(t * sin(t) ** 2, t, S.Zero, pi)
    pi**2/4
    """
    f = _settled(f, t)
    groups: dict[tuple[int, Expr, Expr], list[Expr]] = {}
    for term in filter(None, Add.make_args(_exponentials(f, t))):
        shape = _shape(term, t)
        if shape is None:
            return Integral(f, (t, start, end))
        groups.setdefault(shape[1:], []).append(shape[0])
    total = []
    for (n, a, b), constants in groups.items():
        value = _elementary(n, a, b, start, end)
        if value is None:
            return Integral(f, (t, start, end))
        total.append(Add(*constants) * value)
    return _trigonometric(Add(*total).expand(power_base=False))


def _trigonometric(f: Expr) -> Expr:
    """f with exp(jx) as cos x + j sin x, where that is no longer."""
    forms = {u: cos(u.exp / I) + I * sin(u.exp / I) for u in f.atoms(exp) if u.exp.as_coefficient(I) is not None}
    if not forms:
        return f
    other = f.xreplace(forms).expand(power_base=False)
    return other if len(Add.make_args(other)) <= len(Add.make_args(f)) else f


def standing_waves(f: Expr) -> Expr:
    """f with its phases merged and written as cosines and sines, if opposite ones pair off and that is shorter.

    >>> a, b = Symbol("a"), Symbol("b")
    >>> standing_waves(exp(I * a) * exp(I * b) + exp(-I * a) * exp(-I * b))
    2*cos(a + b)
    """
    if f.has(Integral) or not f.has(exp):
        return f
    terms = Add.make_args(f.expand(power_base=False))
    merged = []
    for term in terms:
        phases = [u for u in Mul.make_args(term) if isinstance(u, exp) and u.exp.as_coefficient(I) is not None]
        angle = Add(*(u.exp / I for u in phases))
        rest = Mul(*(u for u in Mul.make_args(term) if u not in phases))
        merged += [rest * cos(angle), I * rest * sin(angle)]
    other = Add(*merged)
    return other if len(Add.make_args(other)) < len(terms) else f


def integrated(expr: Expr) -> Expr:
    """`expr` with each definite `Integral` in it replaced by its closed form, where `definite_integral` finds one."""

    def closed(integral: Integral) -> Expr:
        value = integral.function
        for done, limits in enumerate(integral.limits):
            value = definite_integral(value, *limits)
            if value.has(Integral):
                return Integral(value, *integral.limits[done + 1 :]) if integral.limits[done + 1 :] else value
        return value

    return expr.replace(lambda node: isinstance(node, Integral), closed)
