"""MATLAB files in the layout of MENP and Lumerical, whose time factor is exp(−iωt). Version 7.3 is HDF5."""

import math
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache, partial
from typing import Any

import numpy as np

from ....derive.errors import InputError, MissingExtra
from ..delimited.columns import column
from ..delimited.table import MAX_BYTES
from .arrays import Index, Stored, read_arrays
from .cases import PHYSICS, Pending
from .format import HDF5, File, Format, Rank, Settings
from .layout import Habits


@contextmanager
def _decoding(file: File) -> Iterator[None]:
    try:
        yield
    except InputError:
        raise
    except Exception:  # SciPy and h5py raise errors of nearly every class for damaged bytes
        raise InputError(f"{file.name}: the MATLAB file is damaged or cut off") from None


def _version_5(file: File) -> dict[str, Stored]:
    """This form cannot be read in parts: a variable that is needed is loaded whole."""
    from scipy.io import loadmat, whosmat

    with _decoding(file):
        try:
            shapes = {name: shape for name, shape, _ in whosmat(file.path, appendmat=False)}
        except TypeError:  # SciPy cannot list a workspace that holds an object, such as a table, but it can load it
            everything = loadmat(file.path, appendmat=False).items()
            return {name: Stored.of(value) for name, value in everything if isinstance(value, np.ndarray)}
    loaded: list[int] = []

    @cache
    def whole(name: str) -> np.ndarray:
        loaded.append(8 * math.prod(shapes[name]))
        if sum(loaded) > MAX_BYTES:
            raise InputError(f"{file.name}: the arrays are past the limit of {MAX_BYTES / 1e6:g} MB; save with -v7.3")
        with _decoding(file):
            return np.asarray(loadmat(file.path, appendmat=False, variable_names=[name])[name]).reshape(shapes[name])

    def part(name: str, index: Index) -> np.ndarray:
        return np.asarray(whole(name)[index])

    return {name: Stored(shape, partial(part, name)) for name, shape in shapes.items()}


def _version_7_3(file: File) -> dict[str, Stored]:
    """HDF5 holds MATLAB's arrays with their axes reversed, and complex numbers as records."""
    try:
        import h5py
    except ImportError:
        raise MissingExtra("h5py", "hdf5") from None

    def part(name: str, index: Index) -> np.ndarray:
        with _decoding(file), h5py.File(file.path, "r") as root:
            values = np.asarray(root[name][index[::-1]])
            if root[name].attrs.get("MATLAB_class") in (b"char", "char"):
                return np.array("".join(map(chr, values.ravel()[:100])))
        if values.dtype.names == ("real", "imag"):
            values = values["real"] + 1j * values["imag"]
        return values.T

    def is_own_array(root: Any, name: str) -> bool:
        """Links and external storage would lead to other files."""
        if not isinstance(root.get(name, getlink=True), h5py.HardLink) or not isinstance(root[name], h5py.Dataset):
            return False
        return not (root[name].is_virtual or root[name].external)

    with _decoding(file), h5py.File(file.path, "r") as root:
        return {name: Stored(root[name].shape[::-1], partial(part, name)) for name in root if is_own_array(root, name)}


def _read(file: File, settings: Settings) -> list[Pending]:
    is_hdf5 = file.signature.startswith((b"MATLAB 7.3", HDF5)) or file.signature[512:].startswith(HDF5)
    arrays = _version_7_3(file) if is_hdf5 else _version_5(file)
    columns = {column(index, name): array for index, (name, array) in enumerate(arrays.items())}
    return read_arrays(file.name, columns, settings, Habits(time_convention=PHYSICS))


def _recognises(file: File) -> bool:
    if file.signature.startswith(b"MATLAB ") and b"MAT-file" in file.signature[:32]:
        return True
    return file.path.suffix.lower() == ".mat" and HDF5 in (file.signature[:8], file.signature[512:520])


FORMAT = Format("MATLAB file", _recognises, _read, Rank.BINARY)
