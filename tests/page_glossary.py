"""What the symbols on an errata page mean, and whether a page's equation is a given statement."""

import importlib
import re
from collections import defaultdict

import sympy as sp

from page_reader import ORDER, Reader, key, rank
from pxm.checks import Complex, Equal, catalogue
from pxm.checks.catalogue.erratum import as_vector
from pxm.checks.catalogue.ssn125.common import rp2
from pxm.checks.catalogue.ssn243.common import over_modes
from pxm.checks.catalogue.ssn243.elements import HARMONICS
from pxm.checks.engine import decide
from pxm.checks.results import PASSING
from pxm.derive import symbols
from pxm.derive.multipoles.green import distance
from pxm.derive.notation import Named, VolumeIntegral
from pxm.derive.notation.points import CARTESIAN_FIELD, CARTESIAN_SOURCE, FIELD, SOURCE
from pxm.derive.notation.printing import text
from pxm.derive.symbols import k, r, r_s

# A note's name → the catalogue's names for what it may mean
NAMES = {
    "ssn243": {
        "φ": "Φ φ", "φ_0": "Φ_0", "φ_1": "Φ_1", "μ_0": "μ", "ε_0": "ε", "q_l,m": "p_l,m", "p_2,m": "p_l,m",
        "f_l,m": "f", "r": "r 𝐫 𝐫'", "r'": "r' 𝐫'", "θ'": "θ' α", "z": "z'", "x": "x'", "q": "q(x')", "I": "I(x')",
        "p_3(1)": "p⁽¹⁾_3", "p_1(2)": "p⁽²⁾_1", "m_1(2)": "m⁽²⁾_1", "m_3(2)": "m⁽²⁾_3", "i_r'": "e_r'",
        **{f"i_{axis}": f"e_{axis}" for axis in "xyzrθφ"}, "i_x'": "e_x", "i_y'": "e_y",
    },
    "ssn125": {"r'": "𝐫'", "D": "D(t)", "ρ": "ρ(t)"},
    "ssn252": {
        "Z'_w": "Z_w", "Z'": "Z", "Z'_eq": "Z_eq", "W_1(1)": "E_z1", "W_1(2)": "E_z2", "ζ''": "κ", "ζ''_0": "κ_0",
    },
    "ssn407": {"ε_0": "ε", "μ_0": "μ", "I": "I_0"},
    "radiation": {"x": "e_x", "y": "e_y", "z": "e_z"},
}  # fmt: skip

# The same for names of several parts
PHRASES = {
    "(p_x)_s": "p_x,s", "(I_0)_1": "I_0", "(I'_0)_2": "I'_0", r"\sin θ'_1": "sinθ'", r"\sin θ'_2": "sinθ'",
    r"\sin 2θ'_1": "sin2θ'", r"\sin 2θ'_2": "sin2θ'", r"\dyad Q(∞)": "Q_∞", "q'(∞)": "q'_∞", r"Z_w^{(c)\prime}": "Z_c",
}  # fmt: skip
VALUES = {"ssn125": {"r'^2": rp2}, "ssn407": {"R": distance()}}

# Functions with an order. Note 243 often leaves out their argument.
FUNCTIONS = {
    "ssn243": {
        "h": lambda order, argument: sp.hn2(order, argument or k * r),
        "j": lambda order, argument: sp.jn(order, argument or k * r_s),
        "P": lambda order, argument: sp.legendre(order, argument, evaluate=False),
    },
    "ssn252": {"I": sp.besseli, "K": sp.besselk},
}
_LETTERS = {"theta": "θ", "psi": "ψ", "pi": "π", "partial": "∂", "times": "×", "infty": "∞"}


def _shown(expr, kind):
    """The outermost parts of this kind that an expression shows. It shows neither definitions nor sources."""
    if isinstance(expr, kind):
        yield expr
    elif not isinstance(expr, Named):
        for arg in expr.args[:1] if isinstance(expr, VolumeIntegral) else expr.args:
            yield from _shown(arg, kind)


def _by_name(quantities):
    names = defaultdict(list)
    for quantity in dict.fromkeys(quantities):
        name = quantity.name if isinstance(quantity, Named) or quantity.name == "±" else text(quantity)
        names[key(name)].append(quantity)
    return dict(names)


def _as_on_a_page(latex):
    latex = re.sub(rf"\\({'|'.join(_LETTERS)})(?![a-z])", lambda found: _LETTERS[found[1]], latex)
    return re.sub(r"\\vec\{(\w)\}", r"\\vec \1", latex)


def _reader(section, sides):
    """A name means what it does in the first of these sides that has it, or else in their module."""
    note = section.partition(".")[0]
    module = vars(importlib.import_module(f"{catalogue.__name__}.{section}"))
    shown = [quantity for side in sides for quantity in _shown(side, Named | sp.Symbol)]
    around = [*vars(symbols).values(), FIELD.vector, SOURCE.vector, *module.values()]
    names = {"j": [sp.I], "π": [sp.pi]}
    for known in (_by_name(value for value in around if isinstance(value, Named | sp.Symbol)), _by_name(shown)):
        names |= known
        for theirs, ours in NAMES[note].items():
            meanings = [value for name in ours.split() for value in known.get(name, [])]
            if meanings and (theirs not in known or theirs in ours.split()):
                names[theirs] = meanings
    phrases = {phrase: names[name][0] for phrase, name in PHRASES.items() if name in names} | VALUES.get(note, {})
    for value in reversed(shown):
        if isinstance(value, Named) and value.args[2].name:
            phrases[_as_on_a_page(value.args[2].name)] = value
    functions = {"prod": sp.Product, **FUNCTIONS.get(note, {})}
    if section == "ssn243.element_and_loop":  # its loop has only so many harmonics
        functions["sum"] = lambda term, limits: sp.Sum(term, (*limits[:2], HARMONICS))
    if section == "ssn125.current_separation":
        functions["∇"] = CARTESIAN_FIELD.system
    if section == "ssn243.complex_power":  # its field has dipoles and quadrupoles
        functions["modes"] = lambda term: over_modes(term, 2)
    sources = [found.args[1] for side in sides for found in _shown(side, VolumeIntegral)]
    primed = (CARTESIAN_SOURCE if note == "ssn125" else SOURCE).system
    return Reader(names, phrases, functions, lambda integrand: VolumeIntegral(integrand, sources[0]), primed)


def _same(read, checked, where):
    return read == checked or decide(Equal(read, checked, points=1), where)[0].verdict in PASSING


def mismatch(section, claim, statement, pairs):
    """Why these (left, right), as transcribed and as corrected, are not this statement; None if they are."""
    where = {ORDER: Complex(1, 2), **claim.where, **statement.where}
    for pair, version in zip(pairs, (statement.as_printed(), statement.corrected()), strict=True):
        for formula, side in zip(pair, version.sides, strict=False):
            read = _reader(section, [side, *statement.sides]).read(formula)
            meanings = [side]
            if read.has(ORDER):  # a remainder has no sign
                remainder = ORDER * (as_vector(version.gauge) if rank(side) else version.gauge)
                meanings = [side + remainder, side - remainder]
            if not any(_same(read, meaning, where) for meaning in meanings):
                return f"{formula} is read as {read}, but {side} is checked"
    return None
