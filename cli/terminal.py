"""What every command shares: the two consoles, JSON output and the progress bar."""

import io
import json
import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any, TextIO

from rich.console import Console
from rich.progress import BarColumn, MofNCompleteColumn, Progress, TextColumn, TimeElapsedColumn

# Markup is off, so that users' text stays text.
out = Console(markup=False, highlight=False, emoji=False, soft_wrap=True)
err = Console(markup=False, highlight=False, emoji=False, soft_wrap=True, stderr=True)

_LOG_INTERVAL = 10  # seconds between progress lines where there is no terminal


def use_unicode(stream: TextIO) -> None:
    """Has a file or a pipe written in UTF-8 where it would get a code page, as on Windows, that lacks α or ∇.

    A terminal keeps its encoding, since it could show no other. What it lacks is written as an escape.
    """
    if not isinstance(stream, io.TextIOWrapper):
        return
    keep = stream.isatty() or stream.encoding.lower().startswith("utf")
    stream.reconfigure(encoding=stream.encoding if keep else "utf-8", errors="backslashreplace")


def print_json(data: Any) -> None:
    sys.stdout.write(json.dumps(data, indent=2, allow_nan=False) + "\n")


@contextmanager
def progress(label: str) -> Iterator[Callable[[int, int], None]]:
    """A function (done, total) that shows progress on stderr: a bar on a terminal, else a line now and then."""
    if err.is_terminal:
        columns = (TextColumn(label, markup=False), BarColumn(), MofNCompleteColumn(), TimeElapsedColumn())
        with Progress(*columns, console=err, transient=True, redirect_stdout=False) as bar:
            task = bar.add_task(label, total=None)
            yield lambda done, total: bar.update(task, completed=done, total=total)
        return
    start, state, finished = time.monotonic(), "working", threading.Event()

    def note(done: int, total: int) -> None:
        nonlocal state
        state = f"{done} of {total}"

    def log() -> None:  # by the clock, so that one long step is not silent
        while not finished.wait(_LOG_INTERVAL):
            err.print(f"{label}: {state}, {time.monotonic() - start:.0f} s")

    logger = threading.Thread(target=log, daemon=True)
    logger.start()
    try:
        yield note
    finally:
        finished.set()
        logger.join()
