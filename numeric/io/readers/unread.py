"""Formats that are known and not read. Each is refused by its name, with what to export instead."""

import re
from typing import NamedTuple

from ....derive.errors import InputError
from .cases import Pending
from .format import HDF5, File, Format, Rank, Settings

_ARRAYS = "save x, y, z, Ex, Ey, Ez and eps with numpy.savez, or in a MATLAB file"
_FROM_FEKO = "export the far field over the whole sphere (.ffe), or its spherical modes (.sph)"
_PATTERN = "a table with the columns theta, phi, Etheta and Ephi"


class Unread(NamedTuple):
    name: str
    mark: bytes  # a pattern that matches at the start of the file
    instead: str


UNREAD = (
    Unread("an HDF5 file, but not one of MATLAB's", rb"(?s)(.{512})?" + re.escape(HDF5), _ARRAYS),
    Unread("a FEKO file of currents (.os)", rb"(?i)##File Type: *Currents", _FROM_FEKO),
    Unread("a FEKO file of charges (.ol)", rb"(?i)##File Type: *Charges", _FROM_FEKO),
    Unread("a FEKO near field (.efe, .hfe)", rb"(?i)##File Type: *\w* *near field", _FROM_FEKO),
    Unread("FEKO's printed output (.out)", rb"\s*(Altair )?F[Ee][Kk][Oo]\b.{0,40}Version", _FROM_FEKO),
    Unread("a CST far-field source (.ffs)", rb"// CST Farfield Source", "export the plot's E-field as ASCII"),
    Unread(
        "an HFSS far-field file (.ffd)",
        rb"(\s*-?[\d.]+[ \t]+[\d.]+[ \t]+\d+[ \t]*\r?\n){2}(Frequencies|[ \t]*(\S+[ \t]+){3}\S+[ \t]*\r?\n)",
        f"export a report of re and im of rETheta and rEPhi, as {_PATTERN}",
    ),
    Unread(
        "a GRASP pattern in cuts (.cut)",
        rb"[^\n]*\n[ \t]*(\S*\.\S*[ \t]+){2}\d+[ \t]+\S+([ \t]+-?\d){2}[ \t]+[23][ \t]*\r?\n",
        "export its spherical wave expansion (.sph)",
    ),
    Unread(
        "a VTK file", rb"# vtk DataFile|(<\?xml[^>]*>\s*)?<VTKFile", "export a table of the points and their values"
    ),
    Unread("an old Excel workbook", rb"\xd0\xcf\x11\xe0", "save the sheet as CSV"),
    Unread("a file compressed with gzip", rb"\x1f\x8b", "unpack it"),
)


def _found(file: File) -> Unread | None:
    start = file.signature.removeprefix(b"\xef\xbb\xbf")
    return next((unread for unread in UNREAD if re.match(unread.mark, start)), None)


def _refuse(file: File, settings: Settings) -> list[Pending]:
    found = _found(file)
    assert found is not None
    raise InputError(f"{file.name}: this is {found.name}, which pxm does not read; {found.instead}")


FORMAT = Format("unread", lambda file: _found(file) is not None, _refuse, Rank.REFUSED)
