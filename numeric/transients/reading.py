"""Samples of p(t) and m(t) from a table."""

from pathlib import Path

import numpy as np

from ...derive.errors import InputError
from ..io.delimited.cells import shown
from ..io.delimited.columns import Column
from ..io.delimited.table import Table, read_table
from ..io.units import TIMES, dimensions_in, time_scale
from ..parallel import Progress
from .waveforms import LEAST_SAMPLES, MOST_SAMPLES

Samples = tuple[np.ndarray, np.ndarray]

_TIME_KEYS = {name + unit: unit for name in ("t", "time") for unit in ("", *TIMES)}  # t_ns is one word to the header
_MOMENT_KEYS = {name + axis for name in "pm" for axis in ("", *"xyz")}


def _moment_scale(name: str, where: Column, file: str) -> float:
    if where.unit in ("", "t", "T"):  # as in p(t)
        return 1
    found = dimensions_in("C" if name == "p" else "A", where.unit)
    is_length = where.unit in ("cm", "CM")  # or coulomb metres that have lost their case
    if found is None or not found.is_like(amperes=1, metres=1 if name == "p" else 2) or is_length:
        expected = "C·m or nC·mm" if name == "p" else "A·m² or mA·cm²"
        raise InputError(f"{file}: the column {shown(where.title)} needs a unit such as {expected}, or none for SI")
    return found.size


def _columns(table: Table, name: str) -> dict[int, Column]:
    """By axis. A moment without one is along z."""
    found = {i: where for i, axis in enumerate("xyz") if (where := table.find(name + axis))}
    whole = table.find(name)
    if whole and found:
        raise InputError(f"{table.name}: the column {shown(whole.title)} stands beside its components; remove it")
    return {2: whole} if whole else found


def read_moments(path: str | Path, progress: Progress | None = None) -> dict[str, Samples]:
    """The dipole moments in a table of samples, as `pulse_fields` takes them.

    Args:
        path: A table with a column t, and any of p, px, py, pz, m, mx, my and mz.
        progress: A function that is called with (done, total) as the work goes on.

    Returns:
        {"p": (times, values), "m": (times, values)} for whichever the table has. The times are in seconds, and the
        values have the shape (n, 3), in C·m or A·m².

    >>> from tempfile import TemporaryDirectory
    >>> with TemporaryDirectory() as folder:
    ...     np.savetxt(f"{folder}/ramp.csv", [(t, t) for t in range(12)], delimiter=",", header="t (ns),pz")
    ...     times, values = read_moments(f"{folder}/ramp.csv")["p"]
    >>> print(times[1], values.shape)
    1e-09 (12, 3)
    """
    table = read_table(
        path,
        lambda keys: not (keys.isdisjoint(_TIME_KEYS) or keys.isdisjoint(_MOMENT_KEYS)),
        "the time t and a moment: p, px, py, pz, m, mx, my or mz",
    )
    clock = table.find(*_TIME_KEYS)
    assert clock is not None
    seconds = time_scale(clock.unit or _TIME_KEYS[clock.key] or "s", f"{table.name}, column {shown(clock.title)}")
    moments = {name: found for name in "pm" if (found := _columns(table, name))}
    scales = {where: _moment_scale(name, where, table.name) for name in moments for where in moments[name].values()}
    numbers = table.numbers([clock, *scales], progress=progress)
    for where, values in numbers.items():
        if np.iscomplexobj(values):
            raise table.error(table.line(int(np.flatnonzero(values.imag)[0])), "a waveform must be real", where)
    times = numbers[clock] * seconds
    if not LEAST_SAMPLES <= times.size <= MOST_SAMPLES:
        raise InputError(f"{table.name}: from {LEAST_SAMPLES} to {MOST_SAMPLES:,} rows are needed, not {times.size:,}")
    if (backward := np.flatnonzero(np.diff(times) <= 0)).size:
        raise table.error(table.line(int(backward[0]) + 1), "the time is not later than that of the row before", clock)
    result = {}
    for name, found in moments.items():
        result[name] = times, np.zeros((times.size, 3))
        for axis, where in found.items():
            result[name][1][:, axis] = numbers[where] * scales[where]
    return result
