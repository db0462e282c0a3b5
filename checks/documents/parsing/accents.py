"""Where an accent or a font belongs."""

from . import tokens as t
from . import vocabulary as v
from .tokens import Tokens, closing, is_letter


def marked(mark: str, inner: Tokens) -> Tokens:
    """An accent or font on one letter, with that letter's scripts left outside; bold goes to each letter in turn."""
    if len(inner) == 1 and len(inner[0]) == len(r"\text{E}") and inner[0].startswith(r"\text{"):
        inner = (inner[0][-2],)
    is_vector_sign = mark in (r"\mathbf", r"\vec") or (mark in (r"\bar", r"\underline") and len(inner) == 1)
    if inner[:1] == (r"\nabla",) and is_vector_sign:  # ∇ is a vector anyway
        if len(inner) == 1 or (mark == r"\vec" and inner[1] in ("'", "_", "^")):
            return inner
        return (inner[0], *marked(mark, inner[1:]))
    if mark == r"\mathcal" and inner == ("O",):
        return inner
    if mark in (r"\mathcal", r"\mathfrak", r"\mathbb") and inner in (("R", "e"), ("I", "m")):
        return ("\\" + "".join(inner),)
    end = closing(inner, 1) + 1 if inner and inner[0] in v.MARKS else 1
    head, scripts = end, ("^", "_")
    while end < len(inner) and inner[end] in (*scripts, "'"):
        end = closing(inner, end + 1) + 1 if inner[end] in scripts else end + 1
    if mark == r"\mathbf" and (end < len(inner) or not (inner and (t.is_operand(inner[0]) or inner[0] in v.MARKS))):
        bold: list[str] = []
        script_end = -1
        for i, token in enumerate(inner):
            if token in scripts and i > script_end:
                script_end = closing(inner, i + 1)
            bold += [mark, "{", token, "}"] if is_letter(token) and i > script_end else [token]
        return tuple(bold)
    if end == len(inner) and (mark != r"\bar" or "^" not in inner):
        return (mark, "{", *inner[:head], "}", *inner[head:])
    return (mark, "{", *inner, "}")
