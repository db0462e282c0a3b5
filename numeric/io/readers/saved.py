"""An expansion that pxm saved in its own format."""

import re

from ....derive.errors import InputError
from ...expansion import Expansion, storage
from .cases import Pending, WaveData
from .format import File, Format, Settings


def _read(file: File, settings: Settings) -> list[Pending]:
    settings.require_engineering(file.name, "pxm")
    settings.require_no_material(file.name, "spherical waves")
    expansion = Expansion.load(file.path)
    if (settings.eps_r, settings.mu_r) not in ((1, 1), (expansion.eps_r, expansion.mu_r)):
        raise InputError(f"{file.name}: the file states its host medium; leave out --eps-r and --mu-r")
    kind = "spherical wave coefficients"
    return [
        Pending.of(WaveData(expansion=expansion, frequency=expansion.frequency, kind=kind, residual=expansion.residual))
    ]


FORMAT = Format(
    "saved expansion", lambda file: bool(re.search(rf'"format"\s*:\s*"{storage.FORMAT}"', file.text[:2000])), _read
)
