"""Currents that solvers and people have saved. A new format is a new module here with `FORMAT = Format(...)`."""

import math
from dataclasses import replace
from pathlib import Path

from ....derive.discovery import modules_of
from ....derive.errors import InputError
from ...parallel import Progress
from .format import CurrentData, File, Settings

_SAME_FREQUENCY = 1e-4  # NEC prints five digits


def read_currents(
    path: str | Path,
    frequency: float | None = None,
    *,
    length_unit: str | None = None,
    frequency_unit: str | None = None,
    time_convention: str | None = None,
    progress: Progress | None = None,
) -> list[CurrentData]:
    """The currents in a table, an .npz archive, NEC-2 output or a COMSOL export: one entry a frequency.

    The format is told from the content. The arguments supply what the file does not state, and must agree with what
    it does; `frequency`, in Hz, also picks one frequency of a sweep. The currents returned are in SI units with the
    time factor exp(+jωt), whatever the file's. `progress(done, total)` counts a table's lines.
    """
    settings = Settings.checked(frequency, length_unit, frequency_unit, time_convention)
    file = File(path, progress)
    formats = [module.FORMAT for module in modules_of(__name__) if hasattr(module, "FORMAT")]
    chosen = next(found for found in sorted(formats, key=lambda found: found.rank) if found.recognises(file))
    cases = [replace(case, format=chosen.name) for case in chosen.read(file, settings)]
    if frequency is None:
        return cases
    nearest = min((case.frequency for case in cases), key=lambda there: abs(there - frequency))
    if not math.isclose(nearest, frequency, rel_tol=_SAME_FREQUENCY):
        held = [f"{there:g}" for there in sorted({case.frequency for case in cases})]
        listed = ", ".join(held if len(held) <= 8 else [*held[:3], "...", held[-1]])
        raise InputError(f"{file.name}: there are no currents at {frequency:g} Hz; the file has {listed} Hz")
    return [case for case in cases if case.frequency == nearest]
