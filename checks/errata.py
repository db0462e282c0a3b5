"""The errata page of each note, as Markdown. `python -m pxm.checks.errata docs/errata` writes them all.

A page shows what the catalogue records; the tests check that this is what a run finds.
"""

import re
import sys
from collections import Counter
from pathlib import Path

from ..numeric.io.files import replacing
from . import catalogue
from .claims import Claim


def _plain(text: str) -> str:
    """Text that Markdown leaves as it is."""
    return re.sub(r"[\\*<$\[`|]|(?<!\w)_|_(?!\w)", r"\\\g<0>", text)


def _entry(claim: Claim) -> list[str]:
    parts = [f"### ({_plain(claim.id)})", *([_plain(claim.note)] if claim.note else [])]
    for statement in claim.statements:
        if corrected := statement.corrected():
            for heading, version in (("As transcribed:", statement.as_printed()), ("Corrected:", corrected)):
                parts += [heading, f"```math\n{version.shown(1)}\n```"]
    return parts


def errata(note: str) -> str:
    claims = [claim for section in catalogue.sections(note) for claim in catalogue.claims(section)]
    counts = Counter(map(catalogue.recorded, claims))
    wrong = [claim for claim in claims if catalogue.recorded(claim) == "refuted"]
    left_open = [claim for claim in claims if claim.verdict in ("undecided", "unreadable")]
    parts = [
        "<!-- Generated from the catalogue by `python -m pxm.checks.errata docs/errata`. -->",
        f"# Errata: {note}",
        _plain(catalogue.package(note).CITATION) + ".",
        "| Entries | Hold | Refuted | Definitions | Undecided | Unreadable |\n|---|---|---|---|---|---|\n"
        f"| {len(claims)} | {counts['holds']} | {len(wrong)} | {counts['definition']} | {counts['undecided']}"
        f" | {counts['unreadable']} |",
        "The text was judged as transcribed by OCR, without page images, so an error may not be the original's. The"
        " catalogue's entries are model-labelled. Each formula below is rendered from the expression that is checked,"
        " so its terms may be in another order than in print."
        f" `pxm verify {note} --eq LABEL` gives the counterexample.",
        "## Refuted",
        *(part for claim in wrong for part in _entry(claim)),
    ]
    if left_open:
        reasons = (f"- ({_plain(claim.id)}), {claim.verdict}: {_plain(claim.reason)}" for claim in left_open)
        parts += ["## Left open", "\n".join(reasons)]
    return "\n\n".join(parts) + "\n"


if __name__ == "__main__":
    for name in catalogue.NOTES:
        with replacing(Path(sys.argv[1], f"{name}.md")) as draft:
            draft.write_text(errata(name), encoding="utf-8")
