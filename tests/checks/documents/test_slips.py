"""Realistic notes: their sound lines raise no alarm, and a single slip planted in a line that passes is found."""

import functools
import random
import re
from pathlib import Path

import pytest

from pxm.checks import verify_file

SCATTERING, *OTHERS = NOTES = [
    Path(__file__).parent / "notes" / name for name in ("scattering.tex", "potentials.md", "vector-waves.tex")
]
# Slips as changes to the LaTeX, written apart from the repairs that the checker tries
SLIPS = [
    (r"(?<=[\w})] )\+", lambda found: "-"),
    (r"(?<=[\w})] )-", lambda found: "+"),
    (r"(?<== )-|(?<=\^\{)-", lambda found: ""),
    (r"(?<== )(?=\\frac)", lambda found: "-"),
    (r"(?<![\w^_,(])(?<![_^]\{)[1-9]\d*", lambda found: str(int(found[0]) * 2)),
    (r"(?<=\^)[2-6]", lambda found: str(int(found[0]) + 1)),
    (r"(?<!nabla)(?<!partial)\^2", lambda found: " "),
    (r"\\sin", lambda found: r"\cos"),
    (r"\\cos", lambda found: r"\sin"),
    (r"(?<=\d)\\pi", lambda found: " "),
    (r"(?<![a-z\\])[ij](?=\\omega|k| q)", lambda found: ""),
]


def slipped(text, result):
    """The note with each possible slip in the line of this result."""
    lines = text.splitlines()
    number = next(
        i for i, line in enumerate(lines) if f"\\label{{{result.id}}}" in line or f"\\tag{{{result.id}}}" in line
    )
    line = lines[number]
    end = re.search(r"\\(label|tag)", line).start()
    for pattern, change in SLIPS:
        for found in re.finditer(pattern, line[:end]):
            new = line[: found.start()] + change(found) + line[found.end() :]
            yield "\n".join([*lines[:number], new, *lines[number + 1 :]])


@functools.cache
def verdicts(note):
    return verify_file(note)


@pytest.mark.parametrize(
    "note", [SCATTERING, *(pytest.param(note, marks=pytest.mark.slow) for note in OTHERS)], ids=lambda note: note.stem
)
def test_a_sound_note_raises_no_alarm_and_mostly_passes(note):
    results = verdicts(note)
    assert [result.id for result in results if result.query or result.verdict == "refuted"] == []
    claims = [result for result in results if result.verdict != "definition"]
    assert sum(result.passed for result in claims) >= 0.8 * len(claims)


@pytest.mark.parametrize(("notes", "count"), [([SCATTERING], 5), pytest.param(NOTES, 60, marks=pytest.mark.slow)])
def test_planted_slips_are_found_and_never_pass(verified, notes, count):
    generator = random.Random(count)
    planted = [
        (note, result.id, text)
        for note in notes
        for result in verdicts(note)
        if result.passed
        for text in slipped(note.read_text(encoding="utf-8"), result)
    ]
    missed = []
    for note, label, text in generator.sample(planted, count):
        (result,) = [result for result in verified(text, note.name, label=label) if result.id == label]
        assert not result.passed, result.written
        if result.verdict != "refuted" and not result.query:
            missed.append(result.written)
    assert len(missed) <= 0.1 * count, missed
