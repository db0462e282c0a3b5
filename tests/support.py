"""Helpers that tests of several packages share."""

import subprocess
import sys


def pxm(*arguments, cwd=None):
    """The command line, run as a user runs it."""
    command = [sys.executable, "-m", "pxm.cli", *map(str, arguments)]
    return subprocess.run(command, capture_output=True, text=True, encoding="utf-8", cwd=cwd, check=False)


def assert_refused(run, *words):
    """Status 2, nothing on stdout, and a message with these words but no traceback."""
    assert run.returncode == 2, run.stderr
    assert not run.stdout
    assert "Traceback" not in run.stderr
    for word in words:
        assert word in run.stderr
