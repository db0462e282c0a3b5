"""Sources that solvers and people have saved. A new format is a new module here with `FORMAT = Format(...)`."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

from ....derive.constants import SPEED_OF_LIGHT
from ....derive.discovery import modules_of
from ....derive.errors import InputError
from ...expansion import Expansion
from ...parallel import Progress
from .cases import Case, CurrentData, Pending
from .format import File, Settings
from .surface import smoothed

_SAME_FREQUENCY = 1e-4  # NEC prints five digits


def _loaded(pending: Pending, name: str, format: str, settings: Settings) -> Case:
    with np.errstate(over="ignore", invalid="ignore"):  # what is not finite is refused
        case = replace(pending.load(), format=format)
        return smoothed(case, name) if settings.smooth_surface else case


def open_cases(path: str | Path, settings: Settings, progress: Progress | None = None) -> list[Pending]:
    """The cases of a file in any format, or those at the frequency that the settings pick."""
    file = File(path, progress)
    formats = [module.FORMAT for module in modules_of(__name__) if hasattr(module, "FORMAT")]
    chosen = next(found for found in sorted(formats, key=lambda found: found.rank) if found.recognises(file))
    cases = [
        Pending(case.frequency, partial(_loaded, case, file.name, chosen.name, settings))
        for case in chosen.read(file, settings)
    ]
    frequency = settings.frequency
    if frequency is None:
        return cases
    nearest = min((case.frequency for case in cases), key=lambda there: abs(there - frequency))
    if not math.isclose(nearest, frequency, rel_tol=_SAME_FREQUENCY):
        held = [f"{there:g}" for there in sorted({case.frequency for case in cases})]
        listed = ", ".join(held if len(held) <= 8 else [*held[:3], "...", held[-1]])
        raise InputError(
            f"{file.name}: there are no currents at {frequency:g} Hz; the file has {listed} Hz. "
            f"The nearest is {nearest:.7g} Hz, a wavelength of {float(SPEED_OF_LIGHT) / nearest:.7g} m"
        )
    return [case for case in cases if case.frequency == nearest]


def read_currents(
    path: str | Path,
    frequency: float | None = None,
    *,
    length_unit: str | None = None,
    frequency_unit: str | None = None,
    time_convention: str | None = None,
    eps_r: float = 1.0,
    scatterer_eps_r: complex | None = None,
    sweep: Sequence[str] = (),
    sum_rows: bool = False,
    smooth_surface: bool = False,
    progress: Progress | None = None,
) -> list[CurrentData]:
    r"""The currents in a file of currents or fields. The format is told from the content.

    The arguments supply what the file does not state, and must agree with what it does.

    Args:
        path: The file.
        frequency: In Hz. It also picks one frequency of a sweep.
        length_unit, frequency_unit: The file's units, such as "mm" and "GHz".
        time_convention: The file's, "engineering" or "physics".
        eps_r: The host's relative permittivity. A field becomes the current that radiates in this host.
        scatterer_eps_r: The body's relative permittivity, if the file has none.
        sweep: The names of the columns whose values are separate cases.
        sum_rows: Whether to add up rows that repeat a point, or differ in an unknown column.
        smooth_surface: Whether a body on a grid ends at a smooth surface, and not at the steps of its cells.
        progress: A function that is called with (done, total) as the work goes on.

    Returns:
        One entry for each case, with its `currents`, `frequency` and `label`. They are in SI units with the time factor
        exp(+jωt), whatever the file's.

    >>> from tempfile import TemporaryDirectory
    >>> with TemporaryDirectory() as folder:
    ...     _ = Path(folder, "wire.csv").write_text("x,y,z,Ilx,Ily,Ilz\n0,0,5,0,0,1")
    ...     (case,) = read_currents(Path(folder, "wire.csv"), frequency=1e8)
    >>> case.currents.points.tolist()
    [[0.0, 0.0, 5.0]]
    """
    settings = Settings(
        frequency=frequency,
        length_unit=length_unit,
        frequency_unit=frequency_unit,
        time_convention=time_convention,
        eps_r=eps_r,
        scatterer_eps_r=scatterer_eps_r,
        sweep=sweep,
        sum_rows=sum_rows,
        smooth_surface=smooth_surface,
    ).checked()
    cases = []
    for pending in open_cases(path, settings, progress):
        case = pending.load()
        if not isinstance(case, CurrentData):
            raise InputError(f"{path}: it holds {case.kind}, and no currents; use read_expansions")
        cases.append(case)
    return cases


def read_expansions(path: str | Path, frequency: float | None = None, **options: Any) -> list[Expansion]:
    """The expansions in a .sph file, a pattern's table, a .ffe file or a saved expansion.

    Args:
        path: The file.
        frequency: In Hz. It is needed if the file states none, and picks one frequency of a sweep.
        **options: `eps_r` and `mu_r` of the host, and `length_unit`, `frequency_unit`, `time_convention` and `sweep` as
            for `read_currents`.

    Returns:
        One `Expansion` for each case.

    >>> from tempfile import TemporaryDirectory
    >>> with TemporaryDirectory() as folder:
    ...     Expansion(p={(2, 0): 1}, k=1).save(Path(folder, "saved.json"))
    ...     print(read_expansions(Path(folder, "saved.json"))[0].lmax)
    2
    """
    expansions = []
    for pending in open_cases(path, Settings(frequency, **options).checked()):
        case = pending.load()
        if isinstance(case, CurrentData):
            raise InputError(f"{path}: it holds a source, and no waves; use read_currents and expand")
        expansions.append(case.expansion)
    return expansions
