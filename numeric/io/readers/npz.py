"""NumPy archives. Their arrays are flattened into the columns of a table; pickles are never loaded."""

import zipfile
import zlib
from dataclasses import replace

import numpy as np

from ....derive.errors import InputError
from ..delimited.cells import shown
from ..delimited.columns import PARTS, Column, Header, column, spellings
from ..delimited.table import MAX_BYTES
from .format import CurrentData, File, Format, Settings
from .layout import DENSITIES, ELEMENTS, FREQUENCIES, POSITIONS, WEIGHTS, Layout

# Arrays whose last axis holds x, y and z, and the stem of their three columns.
_VECTORS = {
    **dict.fromkeys(("points", "positions", "xyz", "r"), ""),
    **dict.fromkeys(("moments", "il", "idl"), "Il"),
    **dict.fromkeys(("j", "density", "currentdensity"), "J"),
}
_SCALARS = {
    spelling
    for names in (*POSITIONS.values(), *ELEMENTS.values(), *DENSITIES.values(), WEIGHTS, FREQUENCIES)
    for name in names
    for part in ("", *PARTS)
    for spelling in spellings(name, part)
}
_UNITS = ("lengthunit", "weightunit")


def _load(file: File) -> dict[Column, np.ndarray]:
    """The arrays that have a meaning here; the others are listed, but left unread and empty."""
    arrays, title = {}, ""
    try:
        with zipfile.ZipFile(file.path) as archive:
            members = [member for member in archive.infolist() if member.filename.endswith(".npy")]
            if not members:
                raise InputError(f"{file.name}: this archive holds no NumPy arrays; save a spreadsheet as CSV")
            if sum(member.file_size for member in members) > MAX_BYTES:
                raise InputError(f"{file.name}: the arrays are past the limit of {MAX_BYTES / 1e6:g} MB")
            for index, member in enumerate(members):
                found = column(index, title := member.filename.removesuffix(".npy"))
                arrays[found] = np.empty(0)
                if found.key in {*_VECTORS, *_SCALARS, *_UNITS}:
                    with archive.open(member) as stream:
                        arrays[found] = np.lib.format.read_array(stream, allow_pickle=False)
    except InputError:
        raise
    except (zipfile.BadZipFile, zlib.error, ValueError, EOFError, OSError, MemoryError, RuntimeError) as error:
        if "pickle" in str(error):
            raise InputError(f"{file.name}: the array {shown(title)} is a pickle, which is never loaded") from None
        raise InputError(f"{file.name}: the archive is damaged or cut off") from None
    return arrays


def _columns(name: str, arrays: dict[Column, np.ndarray]) -> dict[Column, np.ndarray]:
    """The numeric arrays, with each vector as three."""
    columns = {}
    for found, array in arrays.items():
        if found.key not in _VECTORS and found.key not in _SCALARS:
            continue
        at = f"{name}: the array {shown(found.title)}"
        if array.dtype.kind not in "iufc" or not array.size:
            raise InputError(f"{at} holds no numbers")
        if not np.isfinite(array).all():
            first = np.argwhere(~np.isfinite(np.atleast_1d(array)))[0].tolist()
            raise InputError(f"{at} is not finite at index {first}")
        array = array.astype(complex if array.dtype.kind == "c" else float, copy=False)
        if found.key in _SCALARS:
            columns[found] = array
        elif array.shape[-1:] != (3,):
            raise InputError(f"{at} has the shape {array.shape}, but its last axis must hold x, y and z")
        else:
            for index, axis in enumerate("xyz"):
                columns[replace(found, key=(_VECTORS[found.key] + axis).lower())] = array[..., index]
    return columns


def _flattened(layout: Layout, columns: dict[Column, np.ndarray]) -> dict[Column, np.ndarray]:
    current = next(iter(layout.vector[0].values()))
    shape, axes = columns[current].shape, [columns[found] for found in layout.position]
    if len(shape) == 3 and [axis.shape for axis in axes] == [(count,) for count in shape]:
        grids = np.meshgrid(*axes, indexing="ij")
        columns = columns | dict(zip(layout.position, grids, strict=True))
    for found in layout.columns:
        value = columns[found]
        if value.shape != shape and not (value.size == 1 and found in (layout.weight, layout.frequency)):
            raise InputError(
                f"{layout.name}: {shown(found.title)} has the shape {value.shape} and {shown(current.title)} {shape}; "
                "they must agree, or the current be indexed [x, y, z] over three axes"
            )
    count = columns[current].size
    return {found: np.broadcast_to(columns[found].ravel(), count) for found in layout.columns}


def _read(file: File, settings: Settings) -> list[CurrentData]:
    if file.signature.startswith(b"\x93NUMPY"):
        raise InputError(f"{file.name}: one unnamed array; save numpy.savez(file, points=..., moments=...) instead")
    arrays = _load(file)
    units = {found.key: str(array.astype(str).ravel()[0]) for found, array in arrays.items() if _is_unit(found, array)}
    columns = {
        replace(found, unit=found.unit or units.get("weightunit", "")) if _is_weight(found) else found: array
        for found, array in _columns(file.name, arrays).items()
    }
    if not any(found.key in {"x", *POSITIONS["x"]} for found in columns):
        titles = ", ".join(shown(found.title) for found in list(arrays)[:12])
        raise InputError(f"{file.name}: there is no array points, nor x, y and z, among {titles}")
    unread = [found for found in arrays if found.key not in {*_VECTORS, *_SCALARS}]
    length_unit = settings.length(units.get("lengthunit"), f"{file.name}, length_unit")
    layout = Layout(Header(file.name, [*columns, *unread]), settings, length_unit)
    return layout.read(_flattened(layout, columns), lambda row: f"entry {row}")


def _is_unit(found: Column, array: np.ndarray) -> bool:
    return found.key in _UNITS and array.size > 0


def _is_weight(found: Column) -> bool:
    return found.key in map(str.lower, WEIGHTS)


FORMAT = Format(
    "NumPy archive", lambda file: file.signature.startswith((b"PK\x03\x04", b"PK\x05\x06", b"\x93NUMPY")), _read, rank=0
)
