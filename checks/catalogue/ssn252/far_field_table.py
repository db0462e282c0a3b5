"""Table II: the far fields of the wire, the cage and the tube side by side."""

from sympy import Expr, cos, pi, sin

from ....derive.cage.waves import Wave
from ....derive.notation import Named
from ...claims import Claim, Definition, Equal, Misprint, Unreadable
from ..erratum import MISREAD, Erratum
from .causes import RADIAL_FIELD
from .common import (
    I_,
    WHERE,
    Z_0,
    A,
    C,
    K,
    N,
    V,
    Z,
    Z_c,
    Z_w,
    a,
    alpha,
    b,
    gamma,
    slice_cage,
    slice_tube,
    slice_wire,
    spherical_wave,
)
from .far_fields import L_1, L_2, L_3, MEAN_OVER_PHI, NO_GAP, C_f, P_f, exact_field, far, h_1, h_2, h_3, mean_C_f

__all__ = ["CLAIMS", "WHERE"]

COLUMNS: list[tuple[str, Wave, Named, Expr]] = [
    ("wire", slice_wire.field, L_1, 1),
    ("cage", slice_cage.field, L_2, C_f),
    ("tube", slice_tube.field, L_3, P_f),
]
x = gamma * cos(alpha)

CLAIMS = [
    *(
        Claim(
            f"table-II-Ez-{name}",
            far(exact_field("E_z", field.E_z), -V / 2 * cos(alpha) / L * spherical_wave * f, 1),
            condition=NO_GAP,
        )
        for name, field, L, f in COLUMNS
    ),
    *(
        Erratum(
            f"table-II-EPsi-{name}",
            far(exact_field("E_Ψ", field.E_rho), Misprint(-V, V) / 2 * sin(alpha) / L * spherical_wave * f, 1),
            cause=RADIAL_FIELD,
            page=rf"E_Ψ ∼ «-⇒» \frac{{V}}{{2}} \frac{{\sin α}}{{{L.name}}} \frac{{e^{{-γr}}}}{{r}}"
            + ("" if f == 1 else f" {f.name}"),
        )
        for name, field, L, f in COLUMNS
    ),
    *(
        Claim(
            f"table-II-Hphi-{name}",
            far(exact_field("H_φ", field.H_phi), V / (2 * Z_0) / L * spherical_wave * f, 1),
            condition=NO_GAP,
        )
        for name, field, L, f in COLUMNS
    ),
    Claim("table-II-L-wire", Equal(L_1, cos(alpha) * K(0, x * b) + h_1 * K(1, x * b))),
    Unreadable("table-II-L-cage", "what stands before K₀ is garbled in the scan; (2.34d) has cos α and a sum there"),
    Claim("table-II-L-tube", Equal(L_3, cos(alpha) * I_(0, x * C) * K(0, x * C) + h_3 / (x * C))),
    Claim("table-II-h-wire", Equal(h_1, 2 * pi * b * Z_w / Z_0)),
    Erratum(
        "table-II-h-cage",
        Equal(h_2, 2 * pi * a * Z_c / Misprint(Z_0 / 2, Z_0)),
        cause=MISREAD,
        note="The denominator Z₀ has become a fraction Z₀/2. (2.34e) is right.",
    ),
    Claim("table-II-h-tube", Equal(h_3, 2 * pi * C * Z / Z_0)),
    Definition("table-II-factor-wire", "takes the wire as the unit of the geometric factors"),
    Claim("table-II-factor-cage", Equal(mean_C_f, N * I_(0, x * A), points=2), condition=MEAN_OVER_PHI),
    Claim("table-II-factor-tube", Equal(P_f, I_(0, x * C))),
]
