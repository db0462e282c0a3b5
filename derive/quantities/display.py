"""A named quantity for the reader: with letters for the symbols whose names are words, and as a book sets it."""

import re
from collections.abc import Sequence
from typing import Any, NamedTuple

import sympy as sp

from ..errors import InputError
from ..notation import printing
from ..notation.book import Formula, book
from ..notation.book.rebuilding import nodes, rewritten
from ..notation.printing.names import text_name
from .lookup import Instance, instance, parameters, spelled


class _Entry(NamedTuple):
    letters: Sequence[str]
    """The first of them that the formula does not use otherwise is printed."""

    meaning: str = ""


# By the name of a symbol, which is also its option. It serves the numbered ones too, such as load_1.
_GLOSSARY = {
    "wire_radius": _Entry(["a"], "the wire radius"),
    "radius": _Entry(["a", "A"], "the radius"),
    "wire_ratio": _Entry(["α"], "the wire ratio a/A"),
    "load": _Entry(["Z′"], "the load"),
    "gap": _Entry(["d"], "the width of the gap"),
    "frequency": _Entry(["f"], "the frequency"),
    "width": _Entry(["w"], "the width"),
    "decay": _Entry(["w_d"], "the decay time"),
    "index": _Entry(["n"], "the relative refractive index"),
    "dl": _Entry(["ℓ"], "the length of the element"),
    "u": _Entry(["u"], "the transverse propagation constant"),
    "g": _Entry(["γ"], "the propagation constant"),
    "tau": _Entry(["tau"], "the retarded time `t - r/c`"),
    "kz": _Entry(["k_z"]),
    "ka": _Entry(["KA"]),
}


def _entry(name: str) -> tuple[_Entry | None, str]:
    """A symbol's entry, and the subscript that numbers it."""
    word = re.sub(r"_\d+$", "", name)
    return _GLOSSARY.get(word), name.removeprefix(word)


def letters(form: Instance) -> dict[sp.Symbol, sp.Symbol]:
    """The symbol that is printed for each one that the glossary lists, and p_-1 for p_m1."""
    symbols = {node.name: node for node in nodes(form.for_print) if node.is_Symbol}
    taken, found = {text_name(name) for name in symbols if not _entry(name)[0]}, {}
    for name in sorted(symbols, reverse=True):  # so that wire_radius chooses before radius
        entry, number = _entry(name)
        if entry:
            found[name] = next((letter + number for letter in entry.letters if letter + number not in taken), name)
            taken.add(found[name])
        elif re.fullmatch(r"\w_m\d+", name):
            found[name] = name.replace("_m", "_-")
    return {symbols[old]: sp.Symbol(new, **symbols[old].assumptions0) for old, new in found.items()}


def _legend(form: Instance) -> dict[str, str]:
    legend = {}
    for old, new in sorted(letters(form).items(), key=lambda pair: pair[1].name.lower()):
        entry, number = _entry(old.name)
        if entry and entry.meaning:
            legend[text_name(new.name.removesuffix(number)) + ("_n" if number else "")] = entry.meaning
    return legend


def lettered(form: Instance) -> Any:
    """The closed form in those letters. Variables of integration that print alike are one symbol."""
    new = letters(form)
    variables: dict[str, sp.Dummy] = {}

    def rule(node: Any) -> Any:
        return variables.setdefault(node.name, node) if node.is_Dummy else new.get(node, node)

    return rewritten(form.for_print, rule, keep_groups=True)


def left_side(form: Instance) -> str:
    """The quantity's own, or else its name with its parameters."""
    settings = {key: sp.Rational(value) if isinstance(value, float) else value for key, value in form.settings}
    left = form.quantity.left
    if callable(left):
        left = left(**settings)
    if not left:
        given = ", ".join(str(value) for value in settings.values() if value is not None)
        return form.name.replace("-", " ") + (f"({given})" if given else "")
    if "l" in settings and "m" in settings:
        l, m = settings["l"], settings["m"]
        settings["lm"] = f"{l}{m}" if l < 10 and m >= 0 else f"{l},{m}"
    return text_name(left.format(**settings, kind_of_hankel=1 if form.convention.unit == "i" else 2))


def as_book(form: Instance) -> Formula:
    value = lettered(form)
    components = form.components(len(value)) if isinstance(value, sp.MatrixBase) else ()
    return book(value, left_side(form), components, form.convention.unit, _legend(form))


def as_plain_text(form: Instance) -> str:
    """The right side alone; of a Matrix, one line for each entry."""
    value, unit = lettered(form), form.convention.unit
    entries = list(value) if isinstance(value, sp.MatrixBase) else [value]
    if len(entries) == 1:
        return printing.text(entries[0], unit)
    names = form.components(len(entries))
    width = max(map(len, names)) + 1
    return "\n".join(f"{name + ':':<{width}} {printing.text(e, unit)}" for name, e in zip(names, entries, strict=True))


def formula(name: str, /, *, time_convention: str | None = None, **settings: Any) -> Formula:
    """A quantity of `pxm derive`, set as by `--style book`. It prints as text, and a notebook shows it typeset.

    Args:
        name: One of the names that `pxm derive` lists.
        time_convention: "engineering", the default, or "physics".
        **settings: The quantity's parameters, such as l and m.

    Returns:
        The formula, with the attributes `text` and `latex`.

    >>> formula("Y", l=2, m=1)
    Y_21 = -√(15/(8π)) exp(j φ) sin θ cos θ
    """
    given = spelled(settings, parameters(name))
    if unknown := [key for key in given if key not in parameters(name)]:
        raise InputError(f"{name} has no parameter {unknown[0][:50]}; it takes {', '.join(parameters(name)) or 'none'}")
    return as_book(instance(name, given, time_convention))
