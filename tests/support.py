"""Helpers that tests of several packages share."""

import io
import subprocess
import sys
import warnings
from contextlib import redirect_stderr, redirect_stdout
from unittest import mock

import pytest

from pxm.cli.main import main


def pxm(*arguments, cwd=None):
    """The command line, run as a user runs it."""
    command = [sys.executable, "-m", "pxm.cli", *map(str, arguments)]
    return subprocess.run(command, capture_output=True, text=True, encoding="utf-8", cwd=cwd, check=False)


def pxm_here(*arguments):
    """The same in this process, which spares a second of imports."""
    out, err = io.StringIO(), io.StringIO()
    argv = mock.patch.object(sys, "argv", ["pxm", *map(str, arguments)])
    with argv, redirect_stdout(out), redirect_stderr(err), warnings.catch_warnings(), pytest.raises(SystemExit) as end:
        warnings.simplefilter("default", UserWarning)
        main()
    return subprocess.CompletedProcess(arguments, end.value.code, out.getvalue(), err.getvalue())


def assert_refused(run, *words):
    """Status 2, nothing on stdout, and a message with these words but no traceback."""
    assert run.returncode == 2, run.stderr
    assert not run.stdout
    assert "Traceback" not in run.stderr
    for word in words:
        assert word in run.stderr
