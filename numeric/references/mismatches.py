"""Other conventions, as changes that turn our values into those of another code, and the search for them."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import product
from typing import Any, NamedTuple

import gmpy2
import sympy as sp
from gmpy2 import mpc, mpfr

from ...derive.quantities.lookup import instance
from ...derive.quantities.time_convention import TimeConvention
from ..engine.digits import decimals
from .values import Request

LOOSE = 1e-4  # a convention shows even in single precision
_ANGLES = ("theta", "phi", "psi", "theta_s", "phi_s")

Arguments = Mapping[str, Any]
Number = Any  # gmpy2's, in which users' values are held: they are rounded already, so they need no balls


def _moved(change: Callable[[Arguments], Arguments]) -> Callable[[Request], Request]:
    return lambda request: Request(request.form, {**request.point, **change(request.point)})


def _opposite_m(request: Request) -> Request:
    settings = dict(request.form.settings)
    return Request(
        instance(request.form.name, settings | {"m": -settings["m"]}, request.form.convention), request.point
    )


def _other_convention(request: Request) -> Request:
    return Request(replace(request.form, convention=request.form.convention.other), request.point)


def _number(value: sp.Expr) -> Number:
    return mpc(*map(mpfr, decimals(value, digits=min(gmpy2.get_context().precision // 3, 1000))[0]))


# Each is keyed by how it is reported. One that needs an argument that the quantity lacks raises KeyError.
ARGUMENTS: dict[str, Callable[[Request], Request]] = {
    "theta and phi are swapped": _moved(lambda a: {"theta": a["phi"], "phi": a["theta"]}),
    "angles are in degrees": _moved(lambda a: {name: a[name] * sp.pi / 180 for name in _ANGLES if name in a}),
    "theta is the elevation, not the polar angle": _moved(lambda a: {"theta": sp.pi / 2 - a["theta"]}),
    "m has the opposite sign": _opposite_m,
    "complex arguments are conjugated": _moved(lambda a: {name: sp.conjugate(value) for name, value in a.items()}),
    "the time factor is that of the other --time-convention": _other_convention,
}
SIGNS: dict[str, Callable[[Arguments], Number]] = {
    "a factor (−1)^m: no Condon–Shortley phase": lambda a: (-1) ** abs(a["m"]),
    "a factor (−1)^m for m > 0 only": lambda a: (-1) ** max(a["m"], 0),
    "a factor (−1)^m for m < 0 only": lambda a: (-1) ** max(-a["m"], 0),
    "a factor (−1)^l": lambda a: (-1) ** a["l"],
    "a factor j^l": lambda a: 1j ** (a["l"] % 4),
    "a factor (−j)^l": lambda a: 1j ** (-a["l"] % 4),
}
SCALES: dict[str, Callable[[Arguments], Number]] = {
    "a factor 1/√(2l+1)": lambda a: 1 / gmpy2.sqrt(2 * a["l"] + 1),
    "a factor √(2l+1)": lambda a: gmpy2.sqrt(2 * a["l"] + 1),
    "a factor √(l(l+1))": lambda a: gmpy2.sqrt(a["l"] * (a["l"] + 1)),
    "a factor √((l+m)!/((2l+1)(l−m)!)): no normalisation": lambda a: gmpy2.sqrt(
        gmpy2.factorial(a["l"] + a["m"]) / ((2 * a["l"] + 1) * gmpy2.factorial(a["l"] - a["m"]))
    ),
    "a factor z: the Riccati form": lambda a: _number(a["z"]),
}


class Mismatch(NamedTuple):
    """Their value is `constant` × `sign` × `scale` × ours at other `arguments`, perhaps conjugated."""

    arguments: str = ""
    conjugate: bool = False
    sign: str = ""
    scale: str = ""
    constant: tuple[str, Number] | None = None

    def described(self, convention: TimeConvention) -> tuple[str, ...]:
        """In words, for reference values in this convention."""
        conjugate = f"values are conjugated: the time factor {convention.other.factor}" if self.conjugate else ""
        constant = f"a constant factor {self.constant[0]}" if self.constant else ""
        return tuple(filter(None, [self.arguments, conjugate, self.sign, self.scale, constant]))

    def moved(self, request: Request) -> Request:
        return ARGUMENTS[self.arguments](request) if self.arguments else request

    def applied(self, request: Request, values: Sequence[Number]) -> list[Number]:
        given = {**dict(request.form.settings), **request.point}
        factor = (SIGNS[self.sign](given) if self.sign else 1) * (SCALES[self.scale](given) if self.scale else 1)
        factor *= self.constant[1] if self.constant else 1
        return [factor * (value.conjugate() if self.conjugate else value) for value in values]


def candidates(request: Request) -> Iterator[Mismatch]:
    """Those that apply to a quantity, without their constants."""
    given = {**dict(request.form.settings), **request.point}

    def applicable(changes: Mapping[str, Callable[[Any], Any]], subject: Any) -> Iterator[str]:
        yield ""
        for name, change in changes.items():
            try:
                change(subject)
            except KeyError:
                continue
            yield name

    options = applicable(ARGUMENTS, request), (False, True), applicable(SIGNS, given), applicable(SCALES, given)
    return (Mismatch(*choice) for choice in product(*options))


def named_constant(ratio: Number) -> tuple[str, Number] | None:
    """A ratio by its name if it has one, and then exact; None if it is 1."""
    pi, root = gmpy2.const_pi(), gmpy2.sqrt
    sizes = {"2": 2, "√2": root(2), "π": pi, "√π": root(pi), "(2π)": 2 * pi, "√(2π)": root(2 * pi), "(4π)": 4 * pi}
    sizes |= {"√(4π)": root(4 * pi), "√(8π)": root(8 * pi), "√(π/2)": root(pi / 2)}
    sizes |= {f"1/{name}": 1 / mpfr(size) for name, size in sizes.items()} | {"": 1}
    for (name, size), (prefix, phase) in product(sizes.items(), {"": 1, "−": -1, "j": 1j, "−j": -1j}.items()):
        if abs(ratio - size * phase) < LOOSE * size:
            text = f"{prefix}·{name}" if name and "j" in prefix else prefix + (name or "1" * ("j" not in prefix))
            return None if text == "1" else (text, mpc(size * phase))
    return (f"{ratio.real:.10g}" if abs(ratio.imag) < 1e-10 * abs(ratio) else f"{complex(ratio):.10g}"), ratio
