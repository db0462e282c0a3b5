"""Realistic notes: their sound lines raise no alarm, and a single slip planted in a line that passes is found."""

import random
import re
from pathlib import Path

import pytest

from pxm.checks import verify_file

NOTES = sorted((Path(__file__).parent / "notes").iterdir())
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


@pytest.fixture(scope="module")
def sound():
    return {note: verify_file(note) for note in NOTES}


def test_sound_notes_raise_no_alarm_and_mostly_pass(sound):
    results = [result for note in NOTES for result in sound[note]]
    assert [result.id for result in results if result.query or result.verdict == "refuted"] == []
    claims = [result for result in results if result.verdict != "definition"]
    assert sum(result.passed for result in claims) >= 0.85 * len(claims)


@pytest.mark.parametrize("count", [6, pytest.param(100, marks=pytest.mark.slow)])
def test_planted_slips_are_found_and_never_pass(sound, verified, count):
    generator = random.Random(count)
    planted = [
        (note, result.id, text)
        for note in NOTES
        for result in sound[note]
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
