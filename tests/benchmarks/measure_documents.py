"""How much of real documents `pxm verify` checks, with no directive.

    python tests/benchmarks/measure_documents.py FOLDER [--every 1] [--rounds 1] [--jobs 1] [--passes]
    python tests/benchmarks/measure_documents.py FOLDER --notes [--every 1]

The documents are the files that FOLDER/documents.txt lists, one a line, or else every document under FOLDER. A file
with.tex beside a document supplies its macros. FOLDER/errors.json, if there is one, gives the known errors of each
document as {"paper.tex": [48, 91], "book.ipynb": ["cell 7:3"]}, by any line of the equation.

With --notes the folder holds ssn243.md and the other notes of the catalogue, and each label's verdict is compared with
the one that the catalogue records.

With --every N only every Nth equation or label is judged, though the whole document is still read and followed.

Every query and refutation is printed, since only reading it tells whether it is false. --passes prints the passes
too.
"""

import argparse
import json
import math
import os
import re
from collections import Counter
from pathlib import Path

from slips import planted

from pxm.checks import catalogue
from pxm.checks.documents.parsing.equations import LABEL
from pxm.checks.documents.reading import read_document
from pxm.checks.documents.verification import verify_document

SUFFIXES = (".tex", ".md", ".qmd", ".rst", ".ipynb")
MACROS = "with.tex"
SPACING = 6  # equations between planted slips, so that one seldom hides the next


def documents_in(folder):
    listing = folder / "documents.txt"
    if listing.exists():
        return [folder / line for line in listing.read_text(encoding="utf-8").splitlines() if line]
    return sorted(path for path in folder.rglob("*") if path.suffix in SUFFIXES and path.name != MACROS)


def is_decided(result):
    return result.passed or result.verdict == "refuted"


def is_flagged(result):
    return result.verdict == "refuted" or result.query is not None


def share(part, whole):
    return f"{part} of {whole} ({100 * part / whole:.1f}%)" if whole else "none"


def show(result):
    print(f"  {result.location} ({result.id}): {result.verdict}\n    {result.written}")
    print(f"    {result.query.reason if result.query else result.reason}")


def processor_time():
    """Of this process, and of the workers that have ended."""
    return sum(os.times()[:4])


def equation_at(equations, position):
    """The index of the last equation that starts at or before a line, or a line of a notebook's cell."""
    wanted = tuple(map(int, re.findall(r"\d+", str(position))))
    starts = [tuple(map(int, re.findall(r"\d+", equation.place.position))) for equation in equations]
    return max(i for i, start in enumerate(starts) if start <= wanted)


def judged(document, positions, jobs):
    positions = sorted(positions)
    return dict(zip(positions, verify_document(document, jobs=jobs, positions=positions), strict=True))


def plant(document, results, options):
    """Counts of slips planted in equations that were read and not flagged, and of what became of them."""
    counts = Counter()
    eligible = [i for i, result in results.items() if result.verdict != "unreadable" and not is_flagged(result)]
    step = math.ceil(SPACING / options.every)
    for seed in range(options.rounds):
        damaged, kinds = planted(document, set(eligible[seed % step :: step]), seed)
        found = judged(damaged, kinds, options.jobs) if kinds else {}
        for i, kind in kinds.items():
            counts.update({"planted": 1, "caught": is_flagged(found[i]), "slips passed": found[i].passed})
            counts.update({("planted", kind): 1, ("caught", kind): is_flagged(found[i])})
            if found[i].passed:  # a slip may leave an equation true
                print(f"  passed with a planted slip ({kind}), where the original is {results[i].written}")
                show(found[i])
    return counts


def measure(path, errors, options):
    start = processor_time()
    document = read_document(path, [path.with_name(MACROS)] if path.with_name(MACROS).exists() else [])
    equations = list(document.equations)
    sample = range(options.every // 2, len(equations), options.every)
    wrong = [equation_at(equations, line) for line in errors]
    found = judged(document, {*sample, *wrong}, options.jobs)
    results = [found[i] for i in sample]
    counts = Counter(
        seconds=processor_time() - start,
        equations=len(results),
        read=sum(result.verdict != "unreadable" for result in results),
        decided=sum(map(is_decided, results)),
        refuted=sum(result.verdict == "refuted" for result in results),
        queried=sum(is_flagged(result) and result.verdict != "refuted" for result in results),
        known=len(errors),
        found=sum(is_flagged(found[i]) for i in wrong),
    )
    print(f"{path}: {', '.join(f'{count:.0f} {what}' for what, count in counts.items())}", flush=True)
    for result in results:
        if is_flagged(result) or (options.passes and result.passed):
            show(result)
    counts.update(plant(document, {i: found[i] for i in sample}, options))
    return counts


def measure_folder(folder, options):
    known = folder / "errors.json"
    errors = json.loads(known.read_text(encoding="utf-8")) if known.exists() else {}
    total = Counter()
    for path in documents_in(folder):
        total.update(measure(path, errors.get(path.relative_to(folder).as_posix(), []), options))
    print(f"\nread: {share(total['read'], total['equations'])}")
    print(f"decided: {share(total['decided'], total['equations'])}")
    print(f"to be read: {total['refuted']} refutations and {total['queried']} queries")
    print(f"known errors flagged: {share(total['found'], total['known'])}")
    print(f"planted slips flagged: {share(total['caught'], total['planted'])}; {total['slips passed']} passed")
    for kind in sorted(key[1] for key in total if key[0] == "planted"):
        print(f"  {kind}: {share(total['caught', kind], total['planted', kind])}")
    print(f"processor time for 100 equations: {100 * total['seconds'] / max(1, total['equations']):.1f} s")


def compare_note(note, path, options):
    """Counts of (the catalogue's verdict, what the raw note gets).

    Only numbered equations count. The catalogue's other entries, such as `after-2.20`, come from prose and tables.
    """
    document = read_document(path)
    ids = [equation.id for equation in document.equations]
    claims = [claim for section in catalogue.sections(note) for claim in catalogue.claims(section)]
    claims = [c for c in claims if catalogue.recorded(c) in ("holds", "refuted") and re.fullmatch(LABEL, c.id)]
    places = {}
    for claim in claims[options.every // 2 :: options.every]:
        wanted = catalogue.select(claim.id, ids)
        places[claim.id, catalogue.recorded(claim)] = [i for i, id in enumerate(ids) if id in wanted]
    results = judged(document, set().union(*places.values()), options.jobs)
    counts = Counter()
    for (label, recorded), positions in places.items():
        found = [results[i] for i in positions]
        if any(result.verdict == "refuted" for result in found):
            outcome = "refuted"
        elif any(map(is_flagged, found)):
            outcome = "queried"
        elif found and all(result.passed for result in found):
            outcome = "holds"
        else:
            outcome = "undecided" if found else "label not found"
        counts[recorded, outcome] += 1
        if (recorded == "holds" and outcome in ("refuted", "queried")) or (recorded, outcome) == ("refuted", "holds"):
            print(f"{note} {label}: the catalogue says {recorded}")
            for result in found:
                show(result)
    return counts


def measure_notes(folder, options):
    total = Counter()
    for note in catalogue.NOTES:
        counts = compare_note(note, folder / f"{note}.md", options)
        print(f"{note}: alike in {share(counts['holds', 'holds'] + counts['refuted', 'refuted'], counts.total())}")
        total.update(counts)
    print(f"\nalike in {share(total['holds', 'holds'] + total['refuted', 'refuted'], total.total())}")
    for (recorded, outcome), count in sorted(total.items()):
        print(f"  catalogue {recorded}, raw note {outcome}: {count}")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--notes", action="store_true", help="compare the five raw notes with the catalogue")
    parser.add_argument("--rounds", type=int, default=1, help="copies of each document with planted slips")
    parser.add_argument("--every", type=int, default=1, help="judge only every so many equations")
    parser.add_argument("--passes", action="store_true", help="print the equations that pass, to be read")
    parser.add_argument("--jobs", type=int, default=1)
    arguments = parser.parse_args()
    if arguments.notes:
        measure_notes(arguments.folder, arguments)
    else:
        measure_folder(arguments.folder, arguments)
