"""The titles of columns: what each is called, its unit, and which part of a complex number it holds."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from ....derive.errors import InputError
from .cells import shown

PARTS = {
    "re": ("re", "real", "realpart"),
    "im": ("im", "imag", "imaginary", "imagpart", "imaginarypart"),
    "abs": ("abs", "mag", "magnitude", "amplitude"),
    "arg": ("arg", "phase", "angle"),
}
_PART_WORDS = {word for words in PARTS.values() for word in words}
_BRACKETED = re.compile(r"(.*\S)\s*(?:\(([^()]*)\)|\[([^\[\]]*)\])")
_SUFFIXED = re.compile(
    r"(.*?\S)(?:\s+in\s+|\s*/\s*)(\S+)|([xyz])[_ ]([nuμmck]?m)|(.*\S)[_ ]([kmgt]?hz|deg|rad)", re.IGNORECASE
)


def key(title: str) -> str:
    """A title without its case, spaces and punctuation.

    >>> key("Re(J_x)"), key("|Jx|")
    ('rejx', 'absjx')
    """
    text = re.sub(r"\|(.+)\|", r"abs\1", unicodedata.normalize("NFKC", title))
    return "".join(filter(str.isalnum, text.casefold()))


@dataclass(frozen=True)
class Column:
    """A column: its place, its title as written, its name as `key` gives it, and its unit ("" if it states none)."""

    index: int
    title: str
    key: str
    unit: str = ""


def column(index: int, title: str) -> Column:
    """The column that a title describes.

    >>> [(found.key, found.unit) for found in (column(0, "X [mm]"), column(1, "Re(Jx)"), column(2, "f / GHz"))]
    [('x', 'mm'), ('rejx', ''), ('f', 'GHz')]
    """
    title = title.strip()
    name, unit = " ".join(unicodedata.normalize("NFKC", title[:200]).split()), ""
    if match := _BRACKETED.fullmatch(name):
        inside = (match[2] or match[3] or "").strip()
        is_part = key(inside) in _PART_WORDS or key(match[1]) in _PART_WORDS
        if not is_part or inside.lower() in ("deg", "rad", "°"):
            name, unit = match[1], inside
        elif key(inside) in _PART_WORDS and (inner := column(index, match[1])).unit:
            name, unit = inner.key + inside, inner.unit
    elif match := _SUFFIXED.fullmatch(name):
        name, unit = (group for group in match.groups() if group)
    return Column(index, title, key(name), unit)


def spellings(name: str, part: str) -> Iterator[str]:
    """The keys under which a part of `name` goes, such as those of Jx_re and real(Jx). Part "" is the whole."""
    for word in PARTS.get(part, ("",)):
        yield from (key(name) + word, word + key(name))


class Header:
    """The columns of the file called `name`."""

    def __init__(self, name: str, columns: Sequence[Column]) -> None:
        self.name, self.columns = name, list(columns)

    def find(self, *names: str, part: str = "") -> Column | None:
        """The column with one of these names, in any case and punctuation; `part` is re, im, abs or arg."""
        keys = {spelling for name in names for spelling in spellings(name, part)} - {""}
        found = [candidate for candidate in self.columns if candidate.key in keys]
        if len(found) > 1:
            both = f"{shown(found[0].title)} and {shown(found[1].title)}"
            raise InputError(f"{self.name}: the columns {both} name the same thing; remove or rename one")
        return found[0] if found else None

    def find_complex(self, *names: str) -> dict[str, Column]:
        """The columns of a complex quantity by part: {""}, {"re", "im"} or {"abs", "arg"}; empty if it is absent.

        The name "" finds columns that are called just re and im.
        """
        found = {part: there for part in ("", *PARTS) if (there := self.find(*names, part=part))}
        if "" in found and "im" in found and "re" not in found:
            found["re"] = found.pop("")
        for pair in (("re", "im"), ("abs", "arg")):
            if all(part in found for part in pair):
                return {part: found[part] for part in pair}
        if "" in found and "arg" not in found:
            return {"": found[""]}
        for part, there in reversed(found.items()):
            missing = {"re": "imaginary part", "im": "real part", "abs": "phase", "arg": "magnitude"}[part]
            raise InputError(f"{self.name}: the column {shown(there.title)} has no column for its {missing}")
        return {}
