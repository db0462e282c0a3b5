"""The macros of common packages (physics, braket, siunitx, commath, esdiff) and of KaTeX."""

from collections.abc import Callable
from functools import partial

from .stream import Stream
from .tokens import Unreadable, is_digit, joined, lex, split

BODIES = {
    "abs": r"\left|#1\right|", "norm": r"\left|#1\right|", "order": "O(#1)", "vb": r"\mathbf{#1}", "va": r"\vec{#1}",
    "vu": r"\hat{#1}", "grad": r"\nabla", "gradient": r"\nabla", "divergence": r"\nabla\cdot", "curl": r"\nabla\times",
    "laplacian": r"\nabla^2", "cross": r"\times", "cp": r"\times", "crossproduct": r"\times", "vdot": r"\cdot",
    "dotproduct": r"\cdot", "pqty": "(#1)", "bqty": "[#1]", "Bqty": r"\{#1\}", "vqty": "|#1|",
    "vectorbold": r"\mathbf{#1}", "vectorarrow": r"\vec{#1}", "vectorunit": r"\hat{#1}",
    "absolutevalue": r"\left|#1\right|", "eval": r"\left.#1\right|", "evaluated": r"\left.#1\right|",
    "flatfrac": "{#1}/{#2}", "nicefrac": r"\frac{#1}{#2}", "sfrac": r"\frac{#1}{#2}", "qq": r"\quad\text{#1}\quad",
    "qand": r"\qq{and}", "qfor": r"\qq{for}", "qas": r"\qq{as}", "qif": r"\qq{if}", "qor": r"\qq{or}", "qc": r",\quad",
    "real": r"\Re", "imaginary": r"\Im", "ang": r"#1^{\circ}", "degree": r"^{\circ}", "phase": r"\angle#1",
    "sideset": "#1#3#2", "skew": "#2{#3}", "textdegree": r"^{\circ}", "ensuremath": "#1", "comm": "[#1,#2]",
    "commutator": "[#1,#2]", "pmqty": r"\begin{pmatrix}#1\end{pmatrix}", "bmqty": r"\begin{bmatrix}#1\end{bmatrix}",
    "vmqty": r"\begin{vmatrix}#1\end{vmatrix}", "qcc": r"\text{c.c.}", "indices": "#1", "prescript": "{}^{#1}_{#2}#3",
    "because": r"\qq{since}", "land": r"\qq{and}", "lor": r"\qq{or}", "fint": r"\operatorname{P.V.}\int",
    "pv": r"\operatorname{P.V.}#1", "PV": r"\operatorname{P.V.}",
    **{name: rf"\operatorname{{{name}}}" for name in ("sup", "inf", "gcd", "dim", "ker", "rank", "Res")},
    # Dirac's brackets
    "Bra": r"\bra{#1}", "Ket": r"\ket{#1}", "Braket": r"\langle#1\rangle",
    "ip": r"\langle#1|#2\rangle", "innerproduct": r"\langle#1|#2\rangle",
    "mel": r"\langle#1|#2|#3\rangle", "matrixel": r"\langle#1|#2|#3\rangle", "ketbra": r"\ket{#1}\bra{#2}",
    # KaTeX
    "R": r"\mathbb{R}", "Reals": r"\mathbb{R}", "reals": r"\mathbb{R}", "N": r"\mathbb{N}", "natnums": r"\mathbb{N}",
    "Z": r"\mathbb{Z}", "Complex": r"\mathbb{C}", "cnums": r"\mathbb{C}",
    # plain TeX
    "eqalign": r"\begin{aligned}#1\end{aligned}", "eqalignno": r"\begin{align}#1\end{align}",
    "leqalignno": r"\begin{align}#1\end{align}", "displaylines": r"\begin{gathered}#1\end{gathered}",
    "pmatrix": r"\begin{pmatrix}#1\end{pmatrix}", "matrix": r"\begin{matrix}#1\end{matrix}",
}  # fmt: skip


def _derivative(d: str, stream: Stream) -> list[str]:
    r"""\dv{x}, \dv[n]{f}{x} and \pdv{f}{x}{y}."""
    stream.skip("*")
    order, arguments = stream.optional(), [stream.argument()]
    while stream.peek() == "{" and len(arguments) < (2 if d == "d" else 3):
        arguments.append(stream.argument())
    function, variables = (arguments[0], arguments[1:]) if len(arguments) > 1 else ([], arguments)
    power = ["^", "{", *(order or "2"), "}"] if order or len(variables) > 1 else []
    below = [token for variable in variables for token in (d, *variable)] + (power if order else [])
    if any(token in ("+", "-") for token in function):
        function = ["(", *function, ")"]
    return [r"\frac", "{", d, *power, *function, "}", "{", *below, "}"]


def _differential(stream: Stream) -> list[str]:
    order = stream.optional()
    return [r"\,", "d", *(["^", "{", *order, "}"] if order else [])]


def _divergence(stream: Stream) -> list[str]:
    r"""The physics package takes \div from ÷."""
    return ["/"] if is_digit(stream.peek()) else [r"\nabla", r"\cdot"]


def _braket(stream: Stream) -> list[str]:
    r"""\braket{a|b}, or the physics package's \braket{a}{b}."""
    stream.skip("*")
    inside = stream.argument()
    if "|" not in inside and stream.peek() == "{":
        inside += ["|", *stream.argument()]
    return [r"\langle", *inside, r"\rangle"]


def _expectation(stream: Stream) -> list[str]:
    r"""\expval{A}, or \expval{A}{ψ} in a state."""
    stream.skip("*")
    inside = stream.argument()
    if stream.peek() == "{":
        state = stream.argument()
        inside = [*state, "|", *inside, "|", *state]
    return [r"\langle", *inside, r"\rangle"]


def _root(stream: Stream) -> list[str]:
    return [r"\sqrt", "[", *stream.until(r"\of"), "]"]


def _built_relation(stream: Stream) -> list[str]:
    return [r"\overset", "{", *stream.until(r"\over"), "}"]


def _number(stream: Stream) -> list[str]:
    """Such as 1.5e-3 or 1,5."""
    stream.optional()
    figures, _, exponent = joined(stream.argument()).replace(",", ".").replace("E", "e").partition("e")
    if not exponent.strip().lstrip("+-").isdigit():
        return lex(f"{figures}e{exponent}" if exponent else figures)
    return lex(rf"{figures}\times 10^{{{exponent}}}" if figures.strip() else f"10^{{{exponent}}}")


def _unit(stream: Stream) -> list[str]:
    stream.optional()
    return [r"\si", "{", *stream.argument(), "}"]


def _measure(stream: Stream) -> list[str]:
    return [*_number(stream), r"\,", *_unit(stream)]


def _quantity(stream: Stream) -> list[str]:
    r"""siunitx's \qty{3}{\metre}, or the physics package's \qty(…) and \qty{…}."""
    if stream.peek() != "{":
        return []
    first = stream.argument()
    if stream.peek() != "{":
        return ["(", *first, ")"]
    stream.put_back(["{", *first, "}"])
    return _measure(stream)


def _matrix(stream: Stream) -> list[str]:
    opening = stream.take()
    if opening not in ("(", "[", "|", "{"):
        raise Unreadable(r"\mqty must be followed by a bracket")
    name, end = {"(": ("pmatrix", ")"), "[": ("bmatrix", "]"), "|": ("vmatrix", "|")}.get(opening, ("matrix", "}"))
    return [*lex(rf"\begin{{{name}}}"), *stream.until(end), *lex(rf"\end{{{name}}}")]


def _cases(stream: Stream) -> list[str]:
    """In plain TeX, the condition of a case is text."""
    rows = []
    for row in split(tuple(stream.argument()), [r"\cr", r"\\"])[0]:
        value, _, condition = joined(row).partition("&")
        rows.append(rf"{value}&\text{{{condition}}}" if condition else value)
    return lex(r"\begin{cases}" + r"\\".join(rows) + r"\end{cases}")


# These look at what follows them.
READERS: dict[str, Callable[[Stream], list[str]]] = {
    **dict.fromkeys((r"\dv", r"\derivative", r"\odv", r"\od", r"\dod"), partial(_derivative, "d")),
    **dict.fromkeys((r"\pdv", r"\partialderivative", r"\diffp", r"\pd", r"\dpd"), partial(_derivative, r"\partial")),
    **dict.fromkeys((r"\expval", r"\ev"), _expectation),
    **dict.fromkeys((r"\dd", r"\differential", r"\dif"), _differential),
    **dict.fromkeys((r"\qty", r"\quantity"), _quantity),
    r"\div": _divergence,
    r"\braket": _braket,
    r"\mqty": _matrix,
    r"\num": _number,
    r"\SI": _measure,
    r"\unit": _unit,
    r"\cases": _cases,
    r"\root": _root,
    r"\buildrel": _built_relation,
}
