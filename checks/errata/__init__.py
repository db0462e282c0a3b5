"""The errata page of each note, as Markdown. `python -m pxm.checks.errata docs/errata` writes them all.

A page shows what the catalogue records; the tests check that this is what a run finds.
"""

import importlib
import re
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Sequence

from .. import catalogue
from ..catalogue.erratum import ISOLATED, Cause, Erratum
from ..claims import Claim
from ..results import Origin
from .formulas import Version, typeset

_ORIGINS: dict[Origin, str] = {"authors": "the authors'", "unknown": "unknown", "scan": "the scan's"}
_LONGEST_LIST = 24  # labels in one cell; a longer list is given by its ends

_METHOD = """\
The text was judged as transcribed by OCR, without page images, and the catalogue's entries are model-labelled. So the
origin of an error is inferred. It is **the authors'** if it recurs, is argued in words, or is built on later. It is
**the scan's** if only a scanner does such damage, and otherwise **unknown**. Each symbol is taken at its true value, so
an error counts only where it is printed. Labels in words are for unnumbered equations and statements in the prose.

Equations are shown in the note's order and symbols, with each change in a box. An empty box is the place of something
that the other version has. Only the lines that are wrong are shown, without tildes and most lists of arguments.
`pxm verify {note} --eq LABEL` gives the counterexample."""

_FORGIVEN = """\
These entries hold. Lost or stray primes, arrows, dots and brackets are forgiven. So is a letter in the wrong case, or
one that can mean nothing else in its place. Any other legible slip is refuted above."""


def _plain(text: str) -> str:
    """Text that Markdown leaves as it is."""
    return re.sub(r"[\\*<$\[`|]|(?<!\w)_|_(?!\w)", r"\\\g<0>", text)


def _labels(claims: Sequence[Claim]) -> str:
    if len(claims) > _LONGEST_LIST:
        return f"{len(claims)} entries, from {_plain(claims[0].id)} to {_plain(claims[-1].id)}"
    return ", ".join(_plain(claim.id) for claim in claims)


def _table(headings: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    return "\n".join(f"| {' | '.join(map(str, row))} |" for row in (headings, ["---"] * len(headings), *rows))


def _grouped(heading: str, claims: Iterable[Claim], text: Callable[[Claim], str | None]) -> str:
    """A table in which the entries with the same text share a row; nothing if none has one."""
    groups = defaultdict(list)
    for claim in claims:
        if shared := text(claim):
            groups[shared].append(claim)
    rows = [(_labels(group), _plain(shared)) for shared, group in groups.items()]
    return _table(("Entries", heading), rows) if rows else ""


def _section(title: str, introduction: str, *body: str) -> list[str]:
    """Nothing, if the body is empty."""
    return [f"## {title}", introduction, *body] if any(body) else []


def anchor(title: str) -> str:
    """The name under which a heading is linked, as GitHub makes it. The site uses the same."""
    kept = (sign for sign in title.lower() if sign.isalpha() or sign.isdecimal() or sign in "_- ")  # not ² or ₁
    return "".join(kept).replace(" ", "-")


def _link(title: str) -> str:
    return f"[{_plain(title)}](#{anchor(title)})"


def _entry(erratum: Erratum, level: str) -> list[str]:
    parts = [f"{level} ({_plain(erratum.id)})", _plain(erratum.note)]
    if erratum.condition:
        parts.append(f"Condition: {_plain(erratum.condition)}.")
    if erratum.page:
        for heading, version in (("As transcribed:", Version.TRANSCRIBED), ("Corrected:", Version.CORRECTED)):
            parts += [heading, f"```math\n{typeset(erratum.page, version)}\n```"]
    return parts


def _due_to(cause: Cause, wrong: Iterable[Erratum]) -> list[Erratum]:
    """The entry where it enters comes first."""
    return sorted((erratum for erratum in wrong if cause in erratum.causes), key=lambda entry: entry.id != cause.root)


def _summary(causes: Iterable[Cause], wrong: Sequence[Erratum]) -> str:
    items = (
        f"{number}. **{_link(cause.title)}.** {_plain(cause.consequence)}"
        f" *Origin: {_ORIGINS[cause.origin]}. Entries: {_labels(_due_to(cause, wrong))}.*"
        for number, cause in enumerate((cause for cause in causes if cause.consequence), 1)
    )
    return "\n".join(items)


def _unconfirmed(claims: Iterable[Claim]) -> str:
    undecided = [claim for claim in claims if claim.verdict == "undecided"]
    return f"Neither confirmed nor refuted: {_labels(undecided)}. See {_link('Left open')}." if undecided else ""


def _cause(cause: Cause, wrong: Sequence[Erratum]) -> list[str]:
    """An entry with several causes is shown under its first."""
    parts = [f"### {_plain(cause.title)}", f"Origin: {_ORIGINS[cause.origin]}. {_plain(cause.evidence)}"]
    entries = _due_to(cause, wrong)
    if elsewhere := [erratum for erratum in entries if erratum.causes[0] != cause]:
        parts.append(f"See also {_labels(elsewhere)}, under another cause.")
    return parts + [part for erratum in entries if erratum.causes[0] == cause for part in _entry(erratum, "####")]


def _scan_slips(slips: Sequence[Erratum]) -> list[str]:
    kinds = dict.fromkeys(cause for erratum in slips for cause in erratum.causes)
    rows = [
        (_plain(slip.id), _plain(slip.note.removesuffix(slip.reading).strip()), ", ".join(c.title for c in slip.causes))
        for slip in slips
    ]
    evidence = "\n".join(f"- *{kind.title}*: {kind.evidence}" for kind in kinds)
    table = _table(("Entry", "In the transcription", "Evidence"), rows) if rows else ""
    return _section("Slips of the scan", "A reader of the printed note should not meet these.", table, evidence)


def _counts(claims: Sequence[Claim], wrong: Sequence[Erratum]) -> str:
    verdicts, origins = Counter(map(catalogue.recorded, claims)), Counter(erratum.origin for erratum in wrong)
    by_origin = ", ".join(f"{origins[origin]} {name}" for origin, name in _ORIGINS.items())
    others = (verdicts[verdict] for verdict in ("definition", "undecided", "unreadable"))
    headings = ("Entries", "Hold", "Refuted (by origin)", "Definitions", "Undecided", "Unreadable")
    return _table(headings, [(len(claims), verdicts["holds"], f"{len(wrong)} ({by_origin})", *others)])


def errata(note: str) -> str:
    """The page of one of `catalogue.NOTES`."""
    package = catalogue.package(note)
    causes = importlib.import_module(".causes", package.__name__).CAUSES
    claims = [claim for section in catalogue.sections(note) for claim in catalogue.claims(section)]
    wrong = [claim for claim in claims if isinstance(claim, Erratum)]
    holding = [claim for claim in claims if catalogue.recorded(claim) == "holds"]
    isolated = [part for erratum in wrong if erratum.causes[0] == ISOLATED for part in _entry(erratum, "###")]
    left_open = (claim for claim in claims if claim.verdict in ("undecided", "unreadable"))
    parts = [
        "<!-- Generated from the catalogue by `python -m pxm.checks.errata docs/errata`. -->",
        f"# Errata: {note}",
        _plain(package.CITATION) + ".",
        *_section("What to distrust", "", _summary(causes, wrong), _unconfirmed(claims)),
        *_section("How the note was judged", "", _counts(claims, wrong), _METHOD.format(note=note)),
        *_section("Errors by cause", "", *(part for cause in causes for part in _cause(cause, wrong))),
        *_section(ISOLATED.title, f"Origin: unknown. {ISOLATED.evidence}", *isolated),
        *_scan_slips([erratum for erratum in wrong if erratum.origin == "scan"]),
        *_section(
            "True only on a condition",
            "These entries hold, but only on a narrower domain, for one model, or in the mean.",
            _grouped("Condition", holding, lambda claim: claim.condition),
        ),
        *_section("Read through damage", _FORGIVEN, _grouped("Reading", holding, lambda claim: claim.reading)),
        *_section("Left open", "", _grouped("Why", left_open, lambda claim: f"{claim.verdict}: {claim.reason}")),
    ]
    return "\n\n".join(filter(None, parts)) + "\n"
