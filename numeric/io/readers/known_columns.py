"""The other columns of a table that belong within one source, and so never tell its cases apart."""

import re

from ..delimited.columns import PARTS, Column, Header
from ..units import is_length_unit

_PART = "|".join(word for words in PARTS.values() for word in words)
_NUMBERING = r"|unnamed\d+|[ij]|id|idx|no|number|row"  # a spreadsheet's first column may have no title
_REMARK = r"name|notes?|comments?|remarks?"
_PIECE = (
    r"(point|node|element|cell|face|seg|segment|wire|tag|part|dom|domain|region|material)(id|no|number|index|name)?"
)
_FIELD = rf"({_PART}|norm)([ehdbj]|il)[xyz]?|([ehdbj]|il)([xyz]|norm|{_PART})({_PART})?"
_MATERIAL = rf"({_PART})?(eps|epsilon|mu|sigma|n)r?[xyz]*({_PART})?"
_GAIN = r"(dir|directivity|gain|realizedgain)(theta|phi|total)?"
_WITHIN_A_SOURCE = re.compile("|".join([_NUMBERING, _REMARK, _PIECE, _FIELD, _MATERIAL, _GAIN]))


def is_known(found: Column, header: Header) -> bool:
    """Whether a column tells apart the pieces of one source, or holds a material or another field at its points."""
    if is_length_unit(found.unit):
        return False  # none of those is a length: dz (nm) is a shift, and no part of D
    if found.key == "k":  # alone, it may be a wavenumber
        return any(other.key in ("i", "j") for other in header.columns)
    return bool(_WITHIN_A_SOURCE.fullmatch(found.key))
