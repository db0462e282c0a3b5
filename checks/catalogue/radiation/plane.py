"""Arbitrary currents that do not vary along z. The integrals over them run over a cross-section."""

from ....derive.multipoles.duality import dual
from ....derive.multipoles.green import convolved
from ....derive.multipoles.planar import planar_distance, planar_green, planar_radiation
from ....derive.multipoles.sources import current_density
from ....derive.notation import Named
from ....derive.notation.points import CARTESIAN_SOURCE, CYLINDRICAL_FIELD
from ....derive.symbols import k, rho
from ...domains import Real
from ..generic import GENERIC_CARTESIAN

WHERE = {rho: Real(1.5, 8)}

field, source, integral = CYLINDRICAL_FIELD, CARTESIAN_SOURCE, GENERIC_CARTESIAN.integral
R = planar_distance(field, source)
J, M = current_density(source), current_density(source, "M")
A, _, E, _ = planar_radiation(GENERIC_CARTESIAN)
F = dual(convolved(Named("g", planar_green(R)), GENERIC_CARTESIAN, k, field, "M")).F
