"""Note 407's matched line over a perfect ground, with its risers and its image. I_0 leaves the generator."""

from sympy import Expr, Symbol

from ..antennas import h, line_over_ground
from ..multipoles.moments import electric_moment, magnetic_moment
from ..wires.ground_line import line_constants
from ..wires.series import low_frequency
from . import Quantity

a = Symbol("a", positive=True)


def _dipole(name: str, axis: str) -> Quantity:
    moment = electric_moment if name == "p" else magnetic_moment

    def build(order: int | None = None) -> Expr:
        line = line_over_ground()
        return (moment(line, 1) if order is None else low_frequency(moment, line, 1, order=order))["xyz".index(axis)]

    summary = f"{name}_{axis} of Note 407's matched line of length L at the height h, with its image in the ground"
    return Quantity(f"ground-line-{name}{axis}", summary, build, left=f"{name}_{axis}")


QUANTITIES = [
    _dipole("p", "z"),
    _dipole("m", "y"),
    Quantity(
        "ground-line-impedance",
        "the characteristic impedance of a wire of radius a at the height h over a perfect ground",
        lambda: line_constants(h, a).impedance,
        conditions=lambda: [a < h],
        left="Z_c",
    ),
]
