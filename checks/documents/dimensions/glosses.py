"""What the prose says that a symbol stands for: "the radiated power $P$", "where $σ$ is the conductivity"."""

import re
from collections.abc import Iterator

from .quantities import QUANTITIES, Quantity

_SYNONYMS = {
    "length": "radius, distance, wavelength, thickness, height, diameter, separation, position, position vector",
    "wavenumber": "wave number, wave vector, wavevector, propagation constant",
    "speed": "velocity, speed of light",
    "area": "cross section, cross-section",
    "impedance": "resistance, reactance",
    "power density": "Poynting vector",
    "voltage": "scalar potential, electric potential, electrostatic potential",
    "polarisability": "polarizability",
    "number": "refractive index, relative permittivity, relative permeability, susceptibility, size parameter, "
    "directivity, efficiency, angle, reflection coefficient, transmission coefficient",
}
_NAMES = QUANTITIES | {
    word.lower(): QUANTITIES[name] for name, words in _SYNONYMS.items() for word in words.split(", ")
}
_NAME = "|".join(sorted(_NAMES, key=len, reverse=True))
_ADJECTIVES = r"(?:(?!(?:of|per|in|to|and)\b)[a-z-]+ ){0,3}?"
_SYMBOL = r"\$(?P<symbol>[^$=]{1,60})\$"
# In "power per unit length" and "current amplitude", the name of the quantity does not end the phrase.
_END = r"(?= ?[,.;]| (?:of|and|in|at|on|from|between)\b)"
_PATTERNS = (
    re.compile(
        rf"\b(?:(?<!of )(?:the|an?|its) {_ADJECTIVES}|of |with |at |has )(?P<name>{_NAME}),? {_SYMBOL}", re.IGNORECASE
    ),
    re.compile(
        rf"{_SYMBOL} (?:is|denotes|being) (?:now |here )?(?:the|an?|its) {_ADJECTIVES}(?P<name>{_NAME}){_END}",
        re.IGNORECASE,
    ),
)


def glosses(prose: str) -> Iterator[tuple[str, Quantity]]:
    """The LaTeX of each formula that is named as a quantity, with that quantity."""
    text = " ".join(prose.replace("**", "").split())
    for pattern in _PATTERNS:
        for found in pattern.finditer(text):
            yield found["symbol"], _NAMES[found["name"].lower()]
