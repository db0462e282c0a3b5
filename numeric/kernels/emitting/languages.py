"""How each language spells what `statements` writes, and how it wraps the statements in a function."""

import keyword
import textwrap
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from ...engine.functions import specials


class Variable(NamedTuple):
    name: str
    real: bool
    default: str = ""


class Routine(NamedTuple):
    """A function, apart from its language's frame."""

    name: str
    comment: list[str]
    arguments: list[Variable]
    variables: list[Variable]
    counters: list[str]
    body: list[str]
    results: list[str]
    real: bool
    used: set[str]  # "pi", and the keys of `Language.functions` that are called
    missing: dict[str, int]  # functions that the language lacks, with their numbers of arguments


@dataclass(frozen=True)
class Language:
    name: str
    frame: Callable[[Routine], list[str]]
    operations: dict[str, str]
    """The calls that stand for operations of the graph. A `Special` function has its own spellings."""

    reserved: frozenset[str]
    assign: str = "{name} = {value}"
    exponent: str = ""  # the letter that every literal carries
    power: str = "^"  # "" where there is no operator
    imaginary: str = "1j"
    pi: str = "pi"
    to_complex: str = "{0}"
    loop: tuple[str, str] = ("", "")
    branch: tuple[str, ...] = ()  # if, else, end; none where the code works on arrays
    operators: dict[str, str] = field(default_factory=dict)  # those that differ from C's

    def functions(self) -> dict[str, str]:
        """Every call, by SymPy's name. "real NAME" and "complex NAME" go first if the arguments are such."""
        found = dict(self.operations)
        for head, special in specials().items():
            for key, form in special.spellings.items():
                *kind, language = key.split()
                if language == self.name:
                    found[" ".join([*kind, head.__name__])] = form if "{" in form else form + "({all})"
        return found

    def needs(self, package: str, routine: Routine) -> bool:
        functions = self.functions()
        return any(functions.get(name, "").startswith(f"{package}.") for name in routine.used)


def _calls(names: str, form: str = "{}") -> dict[str, str]:
    """Words such as "sin" or "asin=arcsin": SymPy's name, and the language's if it differs."""
    pairs = (word.partition("=") for word in names.split())
    return {ours: form.format(theirs or ours) + "({all})" for ours, _, theirs in pairs}


def _prefixed(prefix: str, functions: dict[str, str]) -> dict[str, str]:
    return {f"{prefix} {name}": form for name, form in functions.items()}


def _names(variables: Sequence[Variable]) -> str:
    return ", ".join(variable.name for variable in variables)


def _with_defaults(variables: Sequence[Variable]) -> str:
    return ", ".join(name + (f"={default}" if default else "") for name, _, default in variables)


def _indented(lines: Sequence[str]) -> list[str]:
    return [f"    {line}".rstrip() for line in lines]


def _python(routine: Routine) -> list[str]:
    imports = ["import numpy as np"]
    if PYTHON.needs("special", routine):
        imports.append("from scipy import special")
    lines = [f"{name} = np.asarray({name}, {'float' if real else 'complex'})" for name, real, _ in routine.arguments]
    if "cases" in routine.used:
        lines += ['with np.errstate(all="ignore"):  # a case that is not chosen may overflow', *_indented(routine.body)]
    else:
        lines += routine.body
    if len(routine.results) > 1:
        lines.append(f"return np.stack(np.broadcast_arrays({', '.join(routine.results)}), axis=-1)")
    else:
        lines.append(f"return {routine.results[0]}")
    heading = f"def {routine.name}({_with_defaults(routine.arguments)}):"
    return [*imports, "", "", *(f"# {line}" for line in routine.comment), heading, *_indented(lines)]


def _c(routine: Routine) -> list[str]:
    def kind(real: bool) -> str:
        return "double" if real else "double complex"

    arguments = [f"{kind(real)} {name}" for name, real, _ in routine.arguments]
    lines = ["const double pi = 3.141592653589793;"] if "pi" in routine.used else []
    for real in (True, False):
        names = textwrap.wrap(_names([variable for variable in routine.variables if variable.real == real]), 90)
        lines += [f"{kind(real)} {line.rstrip(',')};" for line in names]
    if len(routine.results) > 1:
        heading = f"void {routine.name}({', '.join([*arguments, f'{kind(routine.real)} out[{len(routine.results)}]'])})"
        ending = [f"out[{i}] = {result};" for i, result in enumerate(routine.results)]
    else:
        heading = f"{kind(routine.real)} {routine.name}({', '.join(arguments) or 'void'})"
        ending = [f"return {routine.results[0]};"]
    declared = [f"double complex {name}({', '.join([kind(False)] * n)});" for name, n in routine.missing.items()]
    if routine.used & {"whole besselj", "whole bessely"}:
        declared.append("double jn(int, double), yn(int, double);  /* POSIX */")
    return [
        *("#include <complex.h>", "#include <math.h>", *declared, ""),
        *(f"// {line}" for line in routine.comment),
        *(heading, "{", *_indented([*lines, *routine.body, *ending]), "}"),
    ]


def _fortran(routine: Routine) -> list[str]:
    def declared(variables: Sequence[Variable], attributes: str = "") -> list[str]:
        groups = {"real": [v for v in variables if v.real], "complex": [v for v in variables if not v.real]}
        lines = ((kind, line) for kind, group in groups.items() for line in textwrap.wrap(_names(group), 80))
        return [f"{kind}(dp){attributes} :: {line.rstrip(',')}" for kind, line in lines]

    count, names = len(routine.results), [variable.name for variable in routine.arguments]
    lines = ["implicit none", "integer, parameter :: dp = kind(1d0)"]
    lines += ["real(dp), parameter :: pi = 3.141592653589793d0"] if "pi" in routine.used else []
    lines += declared(routine.arguments, ", intent(in)")
    if count > 1:
        unit, heading = "subroutine", f"({', '.join([*names, 'out'])})"
        lines += declared([Variable(f"out({count})", routine.real)], ", intent(out)")
        ending = [f"out({i}) = {result}" for i, result in enumerate(routine.results, 1)]
    else:
        unit, heading = "function", f"({', '.join(names)}) result(out)"
        lines += declared([Variable("out", routine.real)])
        ending = [f"out = {routine.results[0]}"]
    lines += declared(routine.variables) + declared([Variable(name, False) for name in routine.missing], ", external")
    lines += [f"integer :: {counter}" for counter in routine.counters]
    code = [f"{unit} {routine.name}{heading}", *_indented([*lines, *routine.body, *ending]), f"end {unit}"]
    continued = (
        " &\n".join(textwrap.wrap(line, 120, subsequent_indent=" " * 8, break_on_hyphens=False)) for line in code
    )
    return [*(f"! {line}" for line in routine.comment), *continued]


def _julia(routine: Routine) -> list[str]:
    imports = ["using SpecialFunctions", ""] if JULIA.needs("SpecialFunctions", routine) else []
    lines = [f"{name} = {'Float64' if real else 'ComplexF64'}({name})" for name, real, _ in routine.arguments]
    result = routine.results[0] if len(routine.results) == 1 else f"[{', '.join(routine.results)}]"
    return [
        *imports,
        *(f"# {line}" for line in routine.comment),
        f"function {routine.name}({_with_defaults(routine.arguments)})",
        *_indented([*lines, *routine.body, f"return {result}"]),
        "end",
    ]


def _matlab(routine: Routine) -> list[str]:
    lines = [f"% {line}" for line in routine.comment]
    for i, (name, _, default) in enumerate(routine.arguments, 1):
        if default:
            lines.append(f"if nargin < {i}, {name} = {default}; end")
    if routine.arguments:
        test = f"all(cellfun(@isscalar, {{{_names(routine.arguments)}}}))"
        lines.append(f"assert({test}, 'The arguments must be scalars; use arrayfun.');")
    result = routine.results[0] if len(routine.results) == 1 else f"[{'; '.join(routine.results)}]"
    heading = f"function out = {routine.name}({_names(routine.arguments)})"
    return [heading, *_indented([*lines, *routine.body, f"out = {result};"]), "end"]


_COMMON = "sqrt abs real imag conj gamma out pi if else end for while function"

PYTHON = Language(
    "python",
    _python,
    _calls("sqrt abs conj re=real im=imag not=logical_not", "np.{}") | {"cases": "np.where({all})[()]"},
    frozenset([*keyword.kwlist, "np", "special", "float", "complex", "range", "int"]),
    power="**",
    pi="np.pi",
    to_complex="({0} + 0j)",
    loop=("for {0} in range(int({1}), int({2}) + 1):", ""),
    operators={"and": "&", "or": "|"},
)
C = Language(
    "c",
    _c,
    _prefixed("real", _calls("sqrt pow abs=fabs"))
    | _prefixed("complex", _calls("sqrt pow abs re=real im=imag", "c{}"))
    | {"conj": "conj({0})", "not": "!({0})"},
    frozenset(f"{_COMMON} I complex double int long short float char do case auto const void pow jn yn".split()),
    assign="{name} = {value};",
    power="",
    imaginary="I",
    loop=("for (double {0} = {1}; {0} <= {2}; {0}++) {{", "}"),
    branch=("if ({0}) {{", "} else {", "}"),
)
FORTRAN = Language(
    "fortran",
    _fortran,
    _calls("sqrt abs conj=conjg re=real im=aimag") | {"not": ".not. ({0})", "counter": "real({0}, dp)"},
    frozenset(f"{_COMMON} dp kind cmplx aimag conjg nint".split()),
    exponent="d",
    power="**",
    imaginary="(0d0, 1d0)",
    to_complex="cmplx({0}, kind=dp)",
    loop=("do {0} = nint({1}), nint({2})", "end do"),
    branch=("if ({0}) then", "else", "end if"),
    operators={"and": ".and.", "or": ".or.", "!=": "/="},
)
JULIA = Language(
    "julia",
    _julia,
    _calls("sqrt abs conj re=real im=imag not=!"),
    frozenset(f"{_COMMON} im complex begin let do in local global const true false".split()),
    imaginary="im",
    to_complex="complex({0})",
    loop=("for {0} in ({1}):({2})", "end"),
    branch=("if {0}", "else", "end"),
)
MATLAB = Language(
    "matlab",
    _matlab,
    _calls("sqrt abs conj re=real im=imag not"),
    frozenset(f"{_COMMON} all assert case global nargin".split()),
    assign="{name} = {value};",
    imaginary="1i",
    loop=("for {0} = ({1}):({2})", "end"),
    branch=("if {0}", "else", "end"),
    operators={"!=": "~="},
)

LANGUAGES = {language.name: language for language in (PYTHON, C, FORTRAN, JULIA, MATLAB)}
