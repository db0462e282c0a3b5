"""A point in space with all its customary coordinates and unit vectors, in vector notation."""

from sympy import Expr, atan2, sin, sqrt

from .. import symbols
from .coordinates import CARTESIAN, CYLINDRICAL, SPHERICAL, Coordinates
from .operators import Named, Vec


class Point:
    """The three variables of `system` are independent; the other coordinates are named expressions in them.

    So `Grad(f, point.system)` is right for any f written in one point's attributes, in whatever mixture.
    `mark` is appended to the names, as in r′.
    """

    def __init__(self, system: Coordinates, mark: str = "") -> None:
        self.system = system
        x, y, z = system.position
        u, v, w = system.variables
        if system.kind == "spherical":
            r, theta, phi, rho = u, v, w, u * sin(v)
        else:
            rho, phi = (u, v) if system.kind == "cylindrical" else (sqrt(x**2 + y**2), atan2(y, x))
            r, theta = sqrt(rho**2 + z**2), atan2(rho, z)

        def coordinate(name: str, value: Expr) -> Expr:
            return value if value.is_Symbol else Named(name + mark, value)

        self.x, self.y, self.z = coordinate("x", x), coordinate("y", y), coordinate("z", z)
        self.r, self.rho = coordinate("r", r), coordinate("ϱ", rho)
        self.theta, self.phi = coordinate("θ", theta), coordinate("φ", phi)
        self.vector = Named(f"𝐫{mark}", Vec(x, y, z), rf"\vec{{r}}{mark}".replace("′", "'"))
        cos_theta, sin_theta, cos_phi, sin_phi = z / r, rho / r, x / rho, y / rho
        self.e_r = Named(f"e_r{mark}", Vec(x / r, y / r, z / r))
        self.e_theta = Named(f"e_θ{mark}", Vec(cos_theta * cos_phi, cos_theta * sin_phi, -sin_theta))
        self.e_phi = Named(f"e_φ{mark}", Vec(-sin_phi, cos_phi, 0))
        self.e_rho = Named(f"e_ϱ{mark}", Vec(cos_phi, sin_phi, 0))

    def from_spherical(self, components: Expr) -> Expr:
        """The vector with these (r, θ, φ) components."""
        radial, polar, azimuthal = components
        return radial * self.e_r + polar * self.e_theta + azimuthal * self.e_phi


FIELD = Point(SPHERICAL)
CARTESIAN_FIELD = Point(CARTESIAN)
CYLINDRICAL_FIELD = Point(CYLINDRICAL)
SOURCE = Point(Coordinates("spherical", (symbols.r_s, symbols.theta_s, symbols.phi_s)), "′")
CARTESIAN_SOURCE = Point(Coordinates("cartesian", (symbols.x_s, symbols.y_s, symbols.z_s)), "′")
