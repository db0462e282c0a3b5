"""Maxwell's equations as background: E, H, A, J and the rest at their true values, where custom names them so."""

from collections.abc import Iterable, Sequence

from sympy import Expr, Rational, S, exp, pi

from ....derive.notation import IDENTITY, Cross, Curl, Grad, Named, Norm, Partial, Vec, e_z
from ..parsing.syntax import parse, walk
from ..parsing.tokens import Tokens
from ..rules import Guess, Weight
from . import bindings, regions, situations, solutions, sources, space, unspecified
from .context import Background, Context, Meaning, Operand, Use, Within
from .heads import names_behind, names_in
from .medium import is_of_the_medium
from .names import MEAN, POSITION, TIME, Factors, Name, Unknown
from .solutions import Fields, Medium, Quantity, Waves
from .table import Formula, Kind, Scope, Topic

_FIELDS = {
    **{Name(letter, style="vector"): Quantity[letter] for letter in "EHBDAFS"},
    **{Name(letter, sub): Quantity.PHI for letter in ("Phi", "phi", "V") for sub in ("", "e")},
    **{Name("S", sub, style="vector"): Quantity.S for sub in ("av", "avg", "ave")},
    **{Name("P", sub): Quantity.P for sub in ("", "rad")},
    Name("dP/dΩ"): Quantity.PATTERN,
    Name("S", style="vector", tag=MEAN): Quantity.S,
    Name("P", tag=MEAN): Quantity.P,
    Name("p", style="vector"): Quantity.ELECTRIC_MOMENT,
    Name("m", style="vector"): Quantity.MAGNETIC_MOMENT,
    **{Name(letter, sub): Quantity.G for letter in "Gg" for sub in ("", "0")},
    **{Name("G", sub, style="dyad"): Quantity.DYADIC_G for sub in ("", "0", "e", "e0")},
    **sources.DENSITIES,
}
_LABELLED = (Quantity.E, Quantity.H, Quantity.B, Quantity.D, Quantity.J, Quantity.M)
_SOURCES = {Quantity.J, Quantity.RHO, Quantity.M, Quantity.RHO_M}
_MOMENTS = {Quantity.ELECTRIC_MOMENT: "p", Quantity.MAGNETIC_MOMENT: "m"}
_GREEN = {Quantity.G, Quantity.DYADIC_G}
_DIPOLES = frozenset(Name(letter, sub, style=style) for letter in "pm" for sub in ("", "0") for style in ("", "vector"))
_DIPOLES |= {Name("p", "z"), Name("m", "z")}
_GIVEN = (Quantity.A, Quantity.PHI, Quantity.E, Quantity.H, Quantity.B, Quantity.S)
_WITHOUT_SOURCES = (Background.NO_SOURCES, Background.STATIC_NO_SOURCES)
_LENGTHS = frozenset(map(Name, "EHBD"))  # with a power, as in E²
_ZERO = Vec(0, 0, 0)

CUSTOMARY = Guess("its symbols may not be the customary fields", r"\[ \nabla\times\vec E = -2j\omega\mu\vec H \]")
GREEN = Guess(
    "a Green's function may have another sign or factor",
    r"\[ G(\vec r, \vec r') = \frac{e^{-jk|\vec r - \vec r'|}}{|\vec r - \vec r'|} \]",
    Weight.MISREAD,
)


def identify(name: Name) -> tuple[Quantity, str, str] | None:
    """The quantity that custom gives the name, the label of its solution as in E_1, and the axis of a component."""
    plain = name._replace(accents=tuple(accent for accent in name.accents if accent not in ("tilde", "mathcal")))
    if plain in _FIELDS:
        return _FIELDS[plain], "", ""
    if (part := bindings.vector_of(plain)) and part[0] in _FIELDS:
        return _FIELDS[part[0]], "", part[1]
    quantity = _FIELDS.get(plain._replace(sub="", tag=""))
    if quantity in (Quantity.A, Quantity.PHI) and (plain.sub + plain.tag).startswith("dip"):
        return quantity, plain.sub + plain.tag, ""
    if quantity in _LABELLED and plain.style and plain.tag != MEAN and plain.sub != "0" and plain.sub not in space.AXES:
        return quantity, plain.sub + plain.tag, ""
    return None


def _quantities(names: Iterable[Name]) -> set[Quantity]:
    return {found[0] for name in names if (found := identify(name))}


def is_about_fields(scope: Scope, side: Tokens) -> bool:
    names = names_in(side, scope)
    return bool(_quantities(names)) or any(names & known.fields.keys() for known in situations.SITUATIONS.values())


def _formula(scope: Scope, name: Name) -> Formula | None:
    """Its last, if that is of this section and is no law between fields."""
    formulas = scope.bindings[name].formulas if name in scope.bindings else ()
    if not formulas or formulas[-1].source.section != scope.section:
        return None
    body = formulas[-1].body
    fields = _quantities(names_in(body, scope)) & set(_GIVEN) - {Quantity.PHI}
    return None if fields or {r"\nabla", r"\partial", r"\int"} & set(body) else formulas[-1]


def _given_value(context: Context) -> Expr:
    name = context.grounds.given
    assert name
    parts = None if _formula(context.scope, name) else bindings.COMPONENTS.read(context, (context.spelled(name),))
    return parts[0] if parts else context.value(name)


def given_field(scope: Scope, sides: Sequence[Tokens]) -> Name | None:
    """The last field that the section writes out, whole or by components, if the equation is about other fields."""
    names = {name for side in sides for name in names_in(side, scope)}
    mentioned, found = _quantities(names), {}
    for name, quantity in _FIELDS.items():
        whole, parts = _formula(scope, name), bindings.given_components(scope, name).values()
        formulas = [whole] if whole else [_formula(scope, part) for part in parts]
        if quantity in _GIVEN and quantity not in mentioned and formulas and all(formulas):
            last = max(formula.source.entry for formula in formulas if formula)
            found[name] = (bool(whole), last)  # some components may still be to come
    is_derived = mentioned & {Quantity.E, Quantity.H, Quantity.B, Quantity.D, Quantity.S, Quantity.PATTERN}
    is_derived |= _quantities(name for name in names if not _formula(scope, name)) & {Quantity.P}  # which is costly
    return max(found, key=found.__getitem__) if found and is_derived else None


def _is_a_law(scope: Scope, sides: Sequence[Tokens], names: set[Name]) -> bool:
    """∇·(xJ) = J_x and ∇×∇×E = −∇²E are meant as identities of any field, though some solutions obey them."""
    if Quantity.S in _quantities(names) or any(name == TIME or is_of_the_medium(name) for name in names):
        return True
    if any(r"\oint" in side or r"\oiint" in side for side in sides):
        return True
    if any(
        name.is_coordinate and not identify(name) or space.is_geometric(name) and name != POSITION for name in names
    ):
        return False
    terms = [term for side in sides for term in parse(side)]
    factors = [list(walk((term,))) for term in terms]
    fields = [sum(f.kind == "name" and bool(identify(scope.name(f))) for f in term) for term in factors]
    return max(fields) < 2 and sum(factor.kind == "nabla" for term in factors for factor in term) < 2


def backgrounds(scope: Scope, sides: Sequence[Tokens], has_integral: bool, is_far: bool) -> list[Background]:
    """The solutions that an equation can be about, by the names in it. The most general comes first."""
    names = {name.undotted for side in sides for name in names_in(side, scope)}
    if not names & _DIPOLES:
        behind = names_behind((name for name in names if not identify(name)), scope)  # as E is behind an energy density
        names |= {name for name in behind if name.style and identify(name)}
    if Name("delta") in names or Topic.INHOMOGENEOUS in scope.topics:  # δ defines a source or a Green's function
        return []
    tokens = {token for side in sides for token in side}
    has_boundary = bool(tokens & {r"\oint", r"\oiint"})
    has_derivative = has_boundary or bool(tokens & {r"\nabla", r"\partial", r"\dot"})
    if has_boundary and names & regions.CHARGES:
        names.add(Name("rho", "f"))
    if has_boundary and names & regions.CURRENTS:
        names.add(Name("J", style="vector"))
    if Name("theta") in names or not (has_derivative or has_integral):
        names.discard(Name("phi"))  # the angle
    quantities = _quantities(names)
    fields = quantities - _MOMENTS.keys() - _GREEN - _SOURCES
    if has_integral or (quantities & _GREEN and any(name.primes for name in names)):
        return [Background.RADIATION] if quantities - _SOURCES else []
    if names & _DIPOLES and _quantities(names) - _MOMENTS.keys():
        return [Background.DIPOLE]
    found = [Background.RADIATION] if is_far and len(fields - {Quantity.P}) > 1 and not has_derivative else []
    quantities -= {*_MOMENTS, *_GREEN, Quantity.P, Quantity.PATTERN}
    if len(quantities) + has_derivative < 2 or not _is_a_law(scope, sides, names):
        return found
    is_conductor, is_coulomb = Name("sigma") in names, Topic.COULOMB_GAUGE in scope.topics
    has_potential, has_source = quantities & {Quantity.A, Quantity.PHI}, quantities & _SOURCES
    wanted = {
        Background.ANY_GAUGE: len(has_potential) > 1 or (has_potential and is_coulomb),
        Background.SOURCES: not is_conductor and not (has_potential and is_coulomb),
        Background.NO_SOURCES: (is_conductor or not has_source) and not (has_potential and is_coulomb),
        Background.STATIC: sources.is_timeless(scope) and not is_conductor,
        Background.STATIC_NO_SOURCES: sources.is_timeless(scope) and not is_conductor and not has_source,
    }
    return [*found, *(background for background, is_wanted in wanted.items() if is_wanted)]


def unstated(context: Context) -> str:
    """What the solution assumes, and the text does not say. A section that never names a source has none."""
    background, scope = context.grounds.background, context.scope
    if background in (Background.STATIC, Background.STATIC_NO_SOURCES) and not sources.is_static(scope):
        return "for static fields"
    is_silent = not _quantities(scope.letters) & _SOURCES
    is_said = Topic.SOURCE_FREE in scope.topics or context.knows(Use.PRESENT, Name("sigma"))
    is_dynamic = sources.has_frequency(context) or context.knows(Use.VARIABLE, TIME)
    if background in _WITHOUT_SOURCES and not (is_said or (is_silent and is_dynamic)):
        return "where there are no sources"
    return ""


def _time(context: Context) -> tuple[Expr | None, Expr]:
    """What ∂/∂t multiplies by, unless the fields are general in time; and the time, or 0 for phasors."""
    is_timed = sources.is_timed(context)
    time = context.symbol(TIME) if is_timed else S.Zero
    background = context.grounds.background
    is_far = (
        background is Background.RADIATION
        and not context.facts(Use.DENSITY)
        and not _quantities(context.names(Use.BACKGROUND)) & _GREEN
    )
    if sources.has_frequency(context) or context.knows(Use.STARRED_FIELD) or is_far:
        return sources.rate(context), time
    if is_timed or background in (Background.ANY_GAUGE, Background.SOURCES, Background.NO_SOURCES):
        return None, context.symbol(TIME)
    context.assume("nothing varies with time")
    return S.Zero, time


def _waves(context: Context, label: str) -> Fields:
    present, background = _quantities(context.names(Use.BACKGROUND)), context.grounds.background
    s, time = _time(context)
    medium = sources.constants(context, s)
    if context.knows(Use.PRESENT, Name("sigma")):
        context.assume("σ is the conductivity")
        medium = medium._replace(sigma=context.symbol(Name("sigma")))
    is_magnetic = bool(present & {Quantity.M, Quantity.RHO_M, Quantity.F})
    is_electric = Quantity.F not in present or bool(present & {Quantity.A, Quantity.PHI, Quantity.J, Quantity.RHO})
    is_lorenz = background is not Background.ANY_GAUGE
    if is_lorenz and s != 0 and present & {Quantity.A, Quantity.PHI, Quantity.F}:
        context.assume("the gauge is Lorenz's")
    if background in _WITHOUT_SOURCES:
        context.assume("there are no sources")
    kind = Waves(label, background not in _WITHOUT_SOURCES, is_lorenz, is_electric, is_magnetic)
    return solutions.waves(medium, kind, space.point(context), time)


def _radiation(context: Context) -> Fields:
    present = _quantities(context.names(Use.BACKGROUND))
    context.note(Use.COORDINATE, Name("r"))
    is_transient = sources.is_transient(context)
    s, time = (sources.GROWTH, context.symbol(TIME)) if is_transient else _time(context)
    if time != 0 and (not is_transient or present & {*_GREEN, Quantity.S}):
        raise Unknown("these fields of an arbitrary source are known only as phasors")
    medium, point, source = sources.constants(context, s), space.point(context), space.point(context, 1)
    G = Named("G", solutions.green(medium, sources.distance(context)))
    fields = {Quantity.G: G}
    if s:
        fields[Quantity.DYADIC_G] = IDENTITY * G - Grad(Grad(G, point.system), point.system) * (medium.speed / s) ** 2
    if not present - _GREEN:
        return fields

    growth = exp(sources.GROWTH * time)

    def integral(weight: Expr, quantity: Quantity) -> Expr:
        is_there = context.knows(Use.DENSITY, Quantity.J) or context.knows(Use.DENSITY, Quantity.RHO)
        if quantity in (Quantity.J, Quantity.RHO) and context.knows(Use.DENSITY, Quantity.M) and not is_there:
            return _ZERO if quantity is Quantity.J else S.Zero
        return sources.over_the_source(context, weight * sources.density(context, quantity)) * growth

    A = medium.mu * medium.beta / medium.alpha * integral(G, Quantity.J)
    Phi = medium.beta / medium.epsilon * integral(G, Quantity.RHO)
    fields |= solutions.of_potentials(medium, A, Phi, point, lambda value: s * value)
    if context.knows(Use.DENSITY, Quantity.M) and s:
        F = fields[Quantity.F] = medium.epsilon * integral(G, Quantity.M)
        E = -Curl(F, point.system) / medium.epsilon
        fields[Quantity.E] += E
        fields[Quantity.H] -= Curl(E, point.system) / (s * medium.mu)
        fields = {quantity: fields[quantity] for quantity in fields if quantity.name not in ("B", "D", "S")}
    moment = Cross(source.vector, sources.density(context, Quantity.J)) / (2 * medium.alpha)
    fields[Quantity.MAGNETIC_MOMENT] = sources.over_the_source(context, moment) * growth
    fields[Quantity.ELECTRIC_MOMENT] = integral(source.vector, Quantity.RHO)
    return fields


def _moment(context: Context, letter: str, medium: Medium, time: Expr) -> tuple[Expr, Expr]:
    """A dipole's moment, which is along z if only its size is written; and its Hertz vector."""
    names = [name for name in _DIPOLES if name.letter == letter and context.knows(Use.PRESENT, name)]
    if not names:
        return _ZERO, _ZERO
    if len({name.sub for name in names}) > 1:
        context.refuse(f"there are several moments {letter}")
    name, r = max(names, key=lambda name: (name.style, name.sub)), space.point(context).r
    if medium.s is None:
        moment = unspecified.stand_in(context, name, [time - r / medium.speed])
    else:
        moment = unspecified.arbitrary(context, name)
    if not name.style:
        context.assume(f"the dipole {name.text} points along z")
        moment *= e_z
    if medium.s is None:
        return moment, moment / (4 * pi * r)
    return moment, moment * solutions.green(medium, r) * exp(medium.s * time)


def _dipoles(context: Context) -> Fields:
    context.note(Use.COORDINATE, Name("r"))
    s, time = _time(context)
    medium, point = sources.constants(context, s), space.point(context)
    (p, electric), (m, magnetic) = (_moment(context, letter, medium, time) for letter in _MOMENTS.values())
    context.assume("the source is a point dipole at the origin")
    fields = solutions.of_dipoles(medium, electric, magnetic, point, lambda f: Partial(f, time) if s is None else s * f)
    return fields | (solutions.dipole_power(medium, p, m, point) if s else {})


def _from_given_fields(context: Context) -> Fields:
    assert context.grounds.given
    given = {_FIELDS[context.grounds.given]: _given_value(context)}
    s = sources.rate(context) if sources.has_frequency(context) else S.Zero
    if not s and not sources.is_timeless(context.scope):
        raise Unknown("the fields are not phasors")
    context.assume("there are no sources at the field point")
    return solutions.completed(given, sources.constants(context, s), space.point(context))


def _fields(context: Context, label: str) -> Fields:
    background = context.grounds.background
    labels = {found[1] for name in context.names(Use.BACKGROUND) if (found := identify(name))}
    is_one_source = len(labels) == 1 and background is Background.DIPOLE
    if label and not is_one_source and background in (Background.RADIATION, Background.DIPOLE, Background.GIVEN_FIELDS):
        raise Unknown("the fields of several sources are not known")
    if background is Background.GIVEN_FIELDS:
        return _from_given_fields(context)
    others = [name for name in context.names(Use.PRESENT) if name not in (TIME, Name("sigma"))]
    if others := [name for name in others if background is not Background.DIPOLE or name not in _DIPOLES]:
        context.refuse(f"Maxwell's equations say nothing of {others[0].text}")
    if background is Background.RADIATION:
        return _radiation(context)
    return _dipoles(context) if background is Background.DIPOLE else _waves(context, label)


def _is_background(context: Context, factors: Factors, name: Name, quantity: Quantity) -> bool:
    background = context.grounds.background
    if name == Name("phi") and (context.knows(Use.ANGLES) and Within.FUNCTION in context.around):
        return False
    if background is Background.GIVEN_FIELDS:
        is_given = context.grounds.given and quantity is _FIELDS[context.grounds.given]
        return not (is_given or context.expanding or quantity in _MOMENTS or name.is_coordinate)
    if quantity in _GREEN:
        return background is Background.RADIATION and not bindings.reference(context.scope, factors[0])
    return not (quantity in _MOMENTS and background is not Background.RADIATION)


def _read(context: Context, factors: Factors) -> Operand | None:
    factor, name, background = factors[0], context.scope.name(factors[0]), context.grounds.background
    if (
        background is None
        or background in situations.SITUATIONS
        or factor.kind != "name"
        or context.scope.says(name, Kind.PLAIN)
    ):
        return None
    if background in (Background.DIPOLE, Background.RADIATION) and name.letter == "n" and name.style and not name.sub:
        context.assume(f"{name.text} points at the field point")
        return context.scripted(space.unit_vector(context, "r"), factor), factors[1:]
    if background is Background.DIPOLE and name in _DIPOLES:
        if name.sub == "z" and context.knows(Use.PRESENT, Name(name.letter, style="vector")):
            return None  # a component of it
        if not name.style and context.knows(Use.PRESENT, name._replace(style="vector")):
            return context.scripted(Norm(context.value(name._replace(style="vector"))), factor), factors[1:]
        return unspecified.UNSPECIFIED.read(context, factors)
    if factor.sup and name in _LENGTHS and background not in (Background.GIVEN_FIELDS, Background.RADIATION):
        context.note(Use.LENGTH)
        return context.scripted(Norm(context.value(name._replace(style="vector"))), factor), factors[1:]
    found = identify(name)
    if found is None or not _is_background(context, factors, name, found[0]):
        return None
    quantity, label, axis = found
    factor, rest = unspecified.at_the_field_point(context, factors, with_source=quantity in _GREEN)
    if Within.VOLUME in context.within and quantity not in _GREEN:
        raise Unknown(f"{name.text} is not known inside the source")
    context.note(Use.VECTORS)
    context.note(Use.BACKGROUND, name)
    if "*" in factor.marks or name.tag == MEAN:
        context.note(Use.STARRED_FIELD)
    context.guess(GREEN if quantity in _GREEN else CUSTOMARY)
    return context.scripted(_value(context, name, quantity, label, axis), factor), rest


def _value(context: Context, name: Name, quantity: Quantity, label: str, axis: str) -> Expr:
    """The first pass only learns which symbols the equation has, since they choose the solution."""
    twins = [other for other in context.names(Use.BACKGROUND) if other != name and identify(other) == identify(name)]
    if twins:
        raise Unknown(f"{name.text} and {twins[0].text} cannot both be the {quantity.value}")
    if not context.knows(Use.BACKGROUND, name):
        if context.grounds.given:
            _given_value(context)
        unit = IDENTITY if name.style == "dyad" else e_z if name.style else Rational(1, 3)
        return Named(name.text, space.point(context).x * unit)
    if (Use.BACKGROUND, label) not in context.trace.values:
        context.trace.values[Use.BACKGROUND, label] = _fields(context, label)
    value = context.trace.values[Use.BACKGROUND, label].get(quantity)
    if value is None:
        raise Unknown(f"the {quantity.value} is not known here")
    context.assume(f"{name.text} is {'a component of ' if axis else ''}the {quantity.value}, under Maxwell's equations")
    return Named(name.text, space.component(context, value, axis) if axis else value, name.latex)


BACKGROUND = Meaning(
    "E, H, B, D, A, Φ, J, ρ, p, m, G, S and P have their true values, where they are used in the customary way",
    r"\[ \nabla\times\vec E = -j\omega\mu\vec H \]",
    _read,
)
