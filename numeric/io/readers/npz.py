"""NumPy archives. Pickles are never loaded, and a large array that is not compressed is read a part at a time."""

import math
import struct
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache, partial
from tokenize import TokenError

import numpy as np
from numpy.lib import format as npy

from ....derive.errors import InputError
from ..delimited.cells import shown
from ..delimited.columns import column
from ..delimited.table import MAX_BYTES
from .arrays import Index, Shape, Stored, read_arrays
from .cases import Pending
from .format import File, Format, Rank, Settings
from .layout import Habits

_SIGNATURES = b"PK\x03\x04", b"PK\x05\x06", b"\x93NUMPY"  # an archive, an empty one, and a lone array
_SLAB = 1 << 25  # bytes of a large array that are mapped at once
_ENTRY = struct.Struct("<26xHH")  # a member's local header, ending in the lengths of its name and its extra field


@contextmanager
def _opened(file: File) -> Iterator[zipfile.ZipFile]:
    try:
        with zipfile.ZipFile(file.path) as archive:
            yield archive
    except InputError:
        raise
    except (
        zipfile.BadZipFile,
        zlib.error,
        ValueError,
        EOFError,
        OSError,
        MemoryError,
        RuntimeError,
        TokenError,
        SyntaxError,
    ):
        raise InputError(f"{file.name}: the archive is damaged or cut off") from None


def _mapped(file: File, start: int, dtype: np.dtype, shape: Shape, index: Index) -> np.ndarray:
    """A part of the C-ordered array that begins at byte `start`, without the rest in memory."""
    row = dtype.itemsize * math.prod(shape[1:])

    def rows(first: int, count: int) -> np.ndarray:
        return np.array(np.memmap(file.path, dtype, "r", start + first * row, (count, *shape[1:]))[:, *index[1:]])

    if isinstance(index[0], int):
        return rows(index[0], 1)[0]
    step = max(1, _SLAB // row)
    return np.concatenate([rows(first, min(step, shape[0] - first)) for first in range(0, shape[0], step)])


class _Archive:
    def __init__(self, file: File) -> None:
        self.file, self.loaded = file, 0
        self.whole = cache(self._whole)

    def _whole(self, member: zipfile.ZipInfo, is_pickle: bool) -> np.ndarray:
        name, self.loaded = self.file.name, self.loaded + member.file_size
        if is_pickle:
            raise InputError(f"{name}: the array {shown(member.filename[:-4])} is a pickle, which is never loaded")
        if self.loaded > MAX_BYTES:
            limit = f"the limit of {MAX_BYTES / 1e6:g} MB"
            raise InputError(f"{name}: the compressed arrays are past {limit}; save them with numpy.savez")
        with _opened(self.file) as archive, archive.open(member) as stream:
            return npy.read_array(stream, allow_pickle=False)

    def stored(self, archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> Stored:
        with archive.open(member) as stream:
            header = npy.read_array_header_1_0 if npy.read_magic(stream) == (1, 0) else npy.read_array_header_2_0
            shape, is_fortran, dtype = header(stream)
            start = stream.tell()
        size = dtype.itemsize * math.prod(shape)
        if size <= _SLAB or member.compress_type != zipfile.ZIP_STORED or dtype.kind not in "iufc":
            return Stored(shape, lambda index: np.asarray(self.whole(member, dtype.hasobject)[index]))
        with self.file.path.open("rb") as raw:
            raw.seek(member.header_offset)
            first = member.header_offset + _ENTRY.size + sum(_ENTRY.unpack(raw.read(_ENTRY.size))) + start
        if start + size > member.file_size or first + size > self.file.path.stat().st_size:
            raise EOFError
        if is_fortran:
            return Stored(shape, lambda index: _mapped(self.file, first, dtype, shape[::-1], index[::-1]).T)
        return Stored(shape, partial(_mapped, self.file, first, dtype, shape))


def _read(file: File, settings: Settings) -> list[Pending]:
    if file.signature.startswith(b"\x93NUMPY"):
        raise InputError(f"{file.name}: one unnamed array; save numpy.savez(file, points=..., moments=...) instead")
    contents = _Archive(file)
    with _opened(file) as archive:
        members = [member for member in archive.infolist() if member.filename.endswith(".npy")]
        arrays = {column(i, member.filename[:-4]): contents.stored(archive, member) for i, member in enumerate(members)}
    if not arrays:
        raise InputError(f"{file.name}: this archive holds no NumPy arrays; save a spreadsheet as CSV")
    return read_arrays(file.name, arrays, settings, Habits())


FORMAT = Format("NumPy archive", lambda file: file.signature.startswith(_SIGNATURES), _read, Rank.BINARY)
