"""What the sentence around an equation says about it. This can hold a refutation back; it never changes a value."""

import re
from collections.abc import Iterator

from .parsing import tokens as t
from .parsing.equations import Chain, chain_of
from .parsing.tokens import Unreadable
from .reading import spelled

MAX_SENTENCE = 600  # characters
MAX_INLINE = 200  # formulas read from one stretch of prose


def _words(pattern: str) -> re.Pattern[str]:
    return re.compile(rf"\b(?:{pattern})\b", re.IGNORECASE)


_INLINE = re.compile(r"\$([^$]{1,400})\$|\\\((.{1,400}?)\\\)", re.DOTALL)
_SENTENCE_END = re.compile(r"(?<!\b[Ee]q)(?<!\b[Ee]qs)(?<!\b[Ff]ig)(?<!\b[Rr]ef)(?<!\b\w)[.?!](?=\s+[A-Z\\(*]|\s*$)")
# After these, an equation that one slip would turn into an identity may still be right.
_NO_IDENTITY = _words(
    r"(?<!square )roots?|zeros|solve[sd]?|solving|resonan\w+|eigenvalues?|transcendental|dispersion"
    r"|characteristic equations?"
    r"|cut-?off|two[- ]dimension\w*|2-?D|up to an?|apart from|omitt\w+|dropping|suppress\w*|in units|contradict\w+"
    r"|even(?! if| though| so| when)|odd|modulo|absurd|mistaken?|naive\w*|erroneous\w*|fallacy|tempting"
    r"|intersect\w*|cross(?:es|ing)? (?:at|where|when)"
)
# After these it takes such a slip to show that an identity was meant.
_SPECIAL = _words(
    r"conditions?|when(?:ever)?|if|case|axis|plane|origin|surface|boundary|at|small|large|far|near|limit\w*"
    r"|approx\w*|leading|\w*static|assum\w+|suppos\w+|requir\w+|set(?:ting)?|cho(?:ose|ice|osen)|only"
    r"|different|distinct|unequal|neglect\w*|maxim\w+|minim\w+|extrem\w+|nulls?|vanish\w*|must"
    r"|such that|determin\w+|match\w*|equating|order|asymptot\w+|inside|outside|region|normali[sz]ed to"
    r"|orthogonal\w*|model\w*|fit\w*"
)
_NEW_CASE = _words(
    r"case|example|if|when|suppos\w+|cho(?:ose|ice)|take|taking|now|instead|consider|another|for an?"
    r"|reflected|incoming|transmitted|scattered|other|second|similarly|likewise"
)
_IDENTITY = re.compile(r"\b(identity|identities|recurrences?|Wronskian)\b(?:\W+\w+){0,2}\W*$", re.IGNORECASE)
_DEFINES = re.compile(
    r"\b(define[sd]?|defining|definition|let|denote\w*|introduc\w+)\b(?:\W+\w+){0,6}\W*$", re.IGNORECASE
)
_INTRODUCES = re.compile(r"\b(where|with|let|define|defining|and|here)\W*$", re.IGNORECASE)
_TURN = _words(r"(?:and|but|while|whereas),?\s+(?:for|if|when|as|at|in|near|far)")
_SMALL, _LARGE = _words(r"small|low[- ]frequenc\w+|near the origin"), _words(r"large|far[- ](?:field|zone)|far from")
_TOPICS = {
    "bessel": _words("Bessel|Hankel|Neumann function"),
    "legendre": _words("Legendre"),
    "harmonic": _words("spherical harmonics?"),
    "gamma": _words("gamma function"),
    "other harmonic": _words(r"real(?:-valued)? (?:spherical )?harmonics?|Schmidt|un-?normali[sz]ed|Racah|tesseral"),
    "other legendre": _words(r"Schmidt|(?:normali[sz]ed|shifted) (?:associated )?Legendre"),
    "other bessel": _words("Schelkunoff"),
    "i": re.compile(r"\{-? ?i ?(?:\\omega|k|m)"),
}
_WITHOUT = _words(r"without|omit\w*|not?|exclud\w+|drop\w*|some|others?")
_TIME = re.compile(
    r"(?:e\s*\^\s*\{|\\?exp\s*(?:\\left)?[({])\s*([-−+]?)\s*(?:\\\w+\{)?(?:[ij]|\\[ij]math)\}?\s*(?:\\omega|ω)\s*t\s*(?:\\right)?[})]"
)


def is_connective(text: str) -> bool:
    """Whether the sentence of the display before goes on to the next."""
    return not _SENTENCE_END.search(text) and len(text.split()) < 6


def lead_in(text: str) -> str:
    """The last sentence, or the last two if it is very short."""
    text = text.rstrip()[-MAX_SENTENCE:].rpartition("\n\n")[2]
    starts = [0, *(found.end() for found in _SENTENCE_END.finditer(text) if text[found.end() :].strip())]
    return text[starts[-2] if len(starts) > 1 and len(text[starts[-1] :].split()) < 5 else starts[-1] :]


def follow_up(text: str) -> str:
    """The rest of the sentence that holds the display, or a next one that refers back to it."""
    text = text.lstrip(" \n\t,")[:MAX_SENTENCE].partition("\n\n")[0]
    if not re.match(r"[a-z($]|(This|These|Here|Its?)\b", text):
        return ""
    end = _SENTENCE_END.search(text)
    if not end and (turn := _TURN.search(text)):  # "and for x ≫ 1," leads in to the next display
        return text[: turn.start()]
    return text[: end.start()] if end else text


def inline(text: str) -> Iterator[tuple[Chain, bool]]:
    """Each relation in running text, and whether a word such as "where" introduces it."""
    for _, found in zip(range(MAX_INLINE), _INLINE.finditer(text), strict=False):
        try:
            tokens = spelled(found[1] or found[2])
        except Unreadable:
            continue
        tokens = tuple(token for token in tokens if not token.startswith((r"\tag{", r"\label{")))
        if tokens[:1] == ("(",) and not list(t.outermost(tokens)):
            tokens = tokens[1:-1]
        parts = t.split(tokens, [","])[0]
        for chain in map(chain_of, parts if all(chain_of(part).relations for part in parts) else [tokens]):
            if chain.relations and all(chain.sides):
                yield chain, bool(_INTRODUCES.search(text[max(0, found.start() - 12) : found.start()]))


def _plain(sentence: str) -> str:
    return _INLINE.sub(" ", sentence)


def doubts(sentence: str) -> dict[str, bool]:
    found = [(cue.search(_plain(sentence)), cue is _NO_IDENTITY) for cue in (_NO_IDENTITY, _SPECIAL)]
    return {f'the text says "{word[0]}"': always for word, always in found if word}


def is_caption(remark: str) -> bool:
    """Such as (Wronskian) or (ii), which neither restricts an equation nor gives its unit."""
    return bool(re.fullmatch(r"\(([A-Za-z' -]{5,}|[ivx]+|[a-e]|\*+)\)", remark)) and not doubts(remark)


def opens_a_case(sentence: str) -> bool:
    return bool(_NEW_CASE.search(_plain(sentence)))


def defines(sentence: str) -> bool:
    return bool(_DEFINES.search(_plain(sentence)))


def announces_identity(sentence: str) -> bool:
    return bool(_IDENTITY.search(_plain(sentence)))


def size(sentence: str) -> str:
    """ "small" or "large", if the sentence speaks of just one of them."""
    small, large = bool(_SMALL.search(sentence)), bool(_LARGE.search(sentence))
    return "" if small == large else "small" if small else "large"


def topics(text: str) -> set[str]:
    return {topic for topic, cue in _TOPICS.items() if cue.search(text)}


def conventions(text: str) -> dict[str, bool]:
    found = {}
    if time := _TIME.search(text):
        found["time"] = time[1] in ("-", "−")
    for sentence in re.findall(r"[^.]{0,80}Condon[^.]{0,80}", text) if "Condon" in text else ():
        if not _WITHOUT.search(sentence):  # there is more than one way to be without it
            found |= {"no phase": False, "symmetric phase": False}
    return found
