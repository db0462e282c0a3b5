"""The names of symbols, as text and as LaTeX."""

import re
import unicodedata

GREEK = {
    "α": "alpha", "β": "beta", "γ": "gamma", "δ": "delta", "ε": "epsilon", "ζ": "zeta", "η": "eta", "θ": "theta",
    "κ": "kappa", "λ": "lambda", "μ": "mu", "ν": "nu", "ξ": "xi", "π": "pi", "ρ": "rho", "ϱ": "varrho", "σ": "sigma",
    "τ": "tau", "φ": "phi", "χ": "chi", "ψ": "psi", "ω": "omega", "Γ": "Gamma", "Δ": "Delta", "Θ": "Theta",
    "Λ": "Lambda", "Π": "Pi", "Σ": "Sigma", "Φ": "Phi", "Ψ": "Psi", "Ω": "Omega",
}  # fmt: skip
PRIMED = {"x_s", "y_s", "z_s", "r_s", "theta_s", "phi_s"}  # the source point's coordinates
_LETTERS = {name: letter for letter, name in GREEK.items()}
_SPECIAL = {
    "′": "'", "″": "''", "\\": r"\backslash ", "^": r"\wedge ", "~": r"\sim ", " ": r"\ ", "∞": r"\infty ", "−": "-",
    "·": r"\cdot ", "×": r"\times ", "∇": r"\nabla ", "ℓ": r"\ell ", "²": "^{2}", "*": "^{*}",
    "∫": r"\int ", "⊗": r"\otimes ", "⟨": r"\langle ", "⟩": r"\rangle ",
}  # fmt: skip
_SPECIAL |= {character: "\\" + character for character in "{}#$%&_"}
_SPECIAL |= {letter: f"\\{name} " for letter, name in GREEK.items()}
HAT = "\u0302"  # it combines with the letter before it
_ACCENTS = {HAT: r"\hat", "\u0303": r"\tilde"}
_INDEX = r"-?\d+(?:/2)?"  # of an angular momentum
_SUBSCRIPT = rf"_({_INDEX}(?:,{_INDEX})+(?![\w,])|[^\W_]+(?:[,_]-?[^\W_]+)*|-\d+|[∞±])"
_SUPERSCRIPT = r"\^(\([\w/]+\)|-?[^\W_]+)"
_WORD, _CHARACTER = "([A-Za-z]{3,})", f"(.)([{''.join(_ACCENTS)}]?)"
_PIECE = re.compile("|".join([_SUBSCRIPT, _SUPERSCRIPT, _WORD, _CHARACTER]), re.S)


def text_name(name: str) -> str:
    """With Greek letters for their names, and a prime on a coordinate of the source point.

    >>> text_name("J_theta"), text_name("phi_s")
    ('J_θ', 'φ′')
    """
    if name in PRIMED:
        return text_name(name[:-2]) + "′"
    return re.sub("[A-Za-z]{2,}", lambda word: _LETTERS.get(word[0], word[0]), name)


def is_bold(name: str) -> bool:
    """Whether a name starts with a letter such as 𝐀, which stands for a vector."""
    return unicodedata.name(name[:1] or " ", "").startswith("MATHEMATICAL BOLD")


def bold(letter: str) -> str:
    """The Latin letter that stands for a vector.

    >>> bold("E")
    '𝐄'
    """
    return unicodedata.lookup(f"MATHEMATICAL BOLD {'CAPITAL' if letter.isupper() else 'SMALL'} {letter.upper()}")


def _escaped(word: str) -> str:
    return "".join(_SPECIAL.get(character, character) for character in word).strip()


def latex_name(name: str, accent: str = "") -> str:
    r"""A name in plain text as LaTeX, with `accent` on its first letter. What LaTeX would act on is escaped.

    >>> print(latex_name("h_1^(2)(𝐫′)"), latex_name("E_θ", r"\vec"), latex_name("load%"))
    h_{1}^{(2)}(\vec{r}') \vec{E}_{\theta} \mathrm{load}\%
    """
    pieces = []
    for below, above, word, character, mark in _PIECE.findall(name):
        if below or above:
            pieces.append(f"{'_' if below else '^'}{{{_escaped(below.replace('_', ',') or above)}}}")
            continue
        shown = rf"\mathrm{{{word}}}" if word else _SPECIAL.get(character, character)
        if is_bold(character):
            shown, accent = _escaped(unicodedata.normalize("NFKC", character)), accent or r"\vec"
        if mark:
            shown = f"{_ACCENTS[mark]}{{{shown.strip()}}}"
        if accent and (word or character).isalpha():
            shown, accent = f"{accent}{{{shown.strip()}}}", ""
        pieces.append(shown)
    return re.sub(r"(?<=[A-Za-z]) (?![A-Za-z])", "", "".join(pieces))


def is_compound(name: str) -> bool:
    """Whether a name is itself a formula, such as "2b/λ" or "cos ψ", and so needs brackets as a factor."""
    outside, count = name, 1
    while count:
        outside, count = re.subn(r"\([^()]*\)|\[[^\[\]]*\]|\|[^|]*\|", "", outside)
    return name.startswith("-") or any(sign in outside for sign in " /+")


def is_product(name: str) -> bool:
    """Whether a name reads as two letters multiplied, as kh and dl do, and so needs brackets under a power."""
    return bool(re.fullmatch("[A-Za-z]{2}", text_name(name)))


def is_letter(name: str) -> bool:
    """Whether a name is one letter, perhaps with a subscript or a prime, as the θ of sin θ must be."""
    return bool(re.fullmatch(r"\w′?(_\w+)?", text_name(name)))
