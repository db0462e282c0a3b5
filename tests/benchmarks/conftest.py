"""Benchmarks run on one thread, and end with a table of what they measured: `pytest tests/benchmarks`."""

import os

import pytest

# These are read when NumPy and Numba load.
os.environ.update(dict.fromkeys(["OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "NUMBA_NUM_THREADS"], "1"))

LINES = []


@pytest.fixture
def report():
    """`report(what, figure)` adds a line to the table."""
    return lambda what, figure: LINES.append(f"{what:<61} {figure}")


def pytest_terminal_summary(terminalreporter):
    terminalreporter.section("measured")
    for line in LINES:
        terminalreporter.write_line(line)
