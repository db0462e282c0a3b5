"""The stored form of an expansion, `pxm-expansion`: JSON with a line for each degree."""

import json
import math
from pathlib import Path
from typing import Any

import numpy as np

from ...derive.errors import InputError, whole_number
from ..fast import arguments
from ..fast.medium import medium
from ..fast.scaling import ldexp
from ..fast.waves import MAX_DEGREE, NOTHING, normalised
from ..io.files import read_text, replacing
from .state import Promise, State, placed

FORMAT, VERSION = "pxm-expansion", 1
_CONVENTIONS = (
    "SI units; time factor exp(+j omega t); amplitudes in sqrt(W), as [re, im] for m = -l ... l, times 2^exponent"
)
_KINDS = ("electric", "magnetic")
_MAX_BYTES = 100_000_000  # four times a file of the highest degree


def _degree(state: State, l: int) -> dict[str, Any]:
    """The amplitudes as plain numbers, unless doubles would lose a bit of one."""
    mantissas, exponent = state.amplitudes.mantissas[:, l * l : (l + 1) ** 2], int(state.amplitudes.exponents[l])
    values = ldexp(mantissas, exponent)
    if np.array_equal(ldexp(values, -exponent), mantissas):
        mantissas, exponent = values, 0
    pairs = np.stack([mantissas.real, mantissas.imag], axis=-1).tolist()
    return {"l": l, "exponent": exponent, **dict(zip(_KINDS, pairs, strict=True))}


def save(state: State, path: str | Path) -> None:
    host = state.medium
    nearest, tolerance = state.promise or (None, None)
    heading = {
        "format": FORMAT,
        "version": VERSION,
        "conventions": _CONVENTIONS,
        "frequency": host.frequency,
        "k": host.k,
        "eps_r": host.eps_r,
        "mu_r": host.mu_r,
        "origin": state.origin.tolist(),
        "radius": state.radius,
        "nearest": "inf" if nearest == math.inf else nearest,
        "tolerance": tolerance,
        "residual": state.residual,
        "lmax": state.amplitudes.lmax,
    }
    lines = "".join(f"  {json.dumps(key)}: {json.dumps(value)},\n" for key, value in heading.items())
    degrees = ",\n".join(f"    {json.dumps(_degree(state, l))}" for l in range(1, state.amplitudes.lmax + 1))
    with replacing(path) as draft:
        draft.write_text(f'{{\n{lines}  "degrees": [\n{degrees}\n  ]\n}}\n', encoding="utf-8")


def load(path: str | Path) -> State:
    text = read_text(path, _MAX_BYTES)
    try:
        stored = json.loads(text)
    except (ValueError, RecursionError) as error:
        raise InputError(f"{path}: this is not a saved expansion, or it is damaged: {error}") from None
    if not isinstance(stored, dict) or stored.get("format") != FORMAT:
        raise InputError(f"{path}: this is not a saved expansion: its format is not {FORMAT!r}")
    try:
        if (version := whole_number("version", stored["version"], 1)) > VERSION:
            raise InputError(f"it has version {version} of the format, and this pxm reads up to {VERSION}; upgrade pxm")
        return _state(stored)
    except KeyError as error:
        raise InputError(f"{path}: the entry {error} is missing") from None
    except InputError as error:
        raise InputError(f"{path}: {error}") from None


def _state(stored: dict[str, Any]) -> State:
    host = medium(stored["k"], None, stored["eps_r"], stored["mu_r"])
    frequency = arguments.real("frequency", stored["frequency"])
    if not math.isclose(frequency, host.frequency, rel_tol=1e-12):
        raise InputError(f"the frequency, {frequency:.15g} Hz, contradicts k, which means {host.frequency:.15g} Hz")
    lmax, degrees = whole_number("lmax", stored["lmax"], 1, MAX_DEGREE), stored["degrees"]
    if not isinstance(degrees, list) or len(degrees) != lmax:
        raise InputError(f"degrees must be a list of lmax = {lmax} entries")
    values, exponents = np.zeros((2, (lmax + 1) ** 2), complex), np.zeros(lmax + 1, int)
    for l, degree in enumerate(degrees, 1):
        if not isinstance(degree, dict) or degree["l"] != l:
            raise InputError(f"entry {l} of degrees must be that of l = {l}")
        exponents[l] = whole_number(f"the exponent of l = {l}", degree["exponent"], NOTHING, -NOTHING)
        for row, kind in zip(values, _KINDS, strict=True):
            pairs = arguments.array(f"{kind} of l = {l}", degree[kind])
            if pairs.shape != (2 * l + 1, 2):
                raise InputError(f"{kind} of l = {l} must hold {2 * l + 1} pairs [re, im]")
            row[l * l : (l + 1) ** 2] = pairs.view(complex)[:, 0]
    nearest, tolerance, residual = (_optional(key, stored[key]) for key in ("nearest", "tolerance", "residual"))
    state = placed(
        normalised(values, exponents), host._replace(frequency=frequency), stored["origin"], stored["radius"]
    )
    return state._replace(promise=None if nearest is None else Promise(nearest, tolerance), residual=residual)


def _optional(name: str, value: Any) -> float | None:
    if value is None:
        return None
    return math.inf if value == "inf" else arguments.real(name, value)
