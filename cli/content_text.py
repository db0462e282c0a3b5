"""The multipole content of a file as tables to read."""

import math
from collections.abc import Iterable, Sequence

import numpy as np

from ..numeric.antennas.content import Content
from ..numeric.io.readers.format import ENGINEERING
from .terminal import out

_LISTED_ORDERS = 3  # of the coefficients, unless an lmax was asked for
_LISTED_CASES = 3  # a longer sweep gets one row a case
_NOISE = 1e-14  # of the largest of its kind: a smaller part is rounding, and is shown as 0

Rows = Iterable[Sequence[str]]


def _table(rows: Rows, align: str, heading: bool = True) -> None:
    rows = list(rows)
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    lines = ["  ".join(map("{:{}{}}".format, row, align, widths)).rstrip() for row in rows]
    out.print("\n" + lines[0], style="bold" if heading else None)
    out.print("\n".join(lines[1:]))


def _complex(value: complex | None, largest: float = 0.0) -> str:
    if value is None:
        return "outside the doubles"
    real, imaginary = (part * (abs(part) > _NOISE * largest) + 0.0 for part in (value.real, value.imag))
    return f"{real:.6e}{imaginary:+.6e}j" if real or imaginary else "0"


def _power(watts: float) -> str:
    return f"{watts:.6e}" if watts else "0"


def _share(power: float, found: Content) -> str:
    total = found.total_power
    return f"{100 * power / total:.4f}%" if total else "-"


def _degrees(angle: float | None) -> str:
    return "no half-power point" if angle is None else f"{round(math.degrees(angle), 2) + 0.0:.2f}°"


def _vector(values: np.ndarray, digits: str) -> str:
    return f"({', '.join(format(value + 0.0, digits) for value in values)})"


def setting(found: Content) -> str:
    expansion = found.expansion
    vacuum = (expansion.eps_r, expansion.mu_r) == (1, 1)
    host = "vacuum" if vacuum else f"a medium with eps_r = {expansion.eps_r:g}, mu_r = {expansion.mu_r:g}"
    return f"Origin {_vector(expansion.origin, 'g')} m, in {host}" + ", over perfect ground" * found.data.ground + "."


def _summary(found: Content) -> Rows:
    beam, closeness, omitted, lmax = found.beam, found.closeness, found.omitted_power, found.expansion.lmax
    yield "Radiated power", f"{found.radiated_power:.10g} W in the orders up to l = {lmax}"
    if omitted is None:
        yield "Left out", "unknown"
    else:
        yield "Left out", f"{omitted:.3g} W, {omitted / (found.total_power or 1):.3g} of the whole"
    if found.data.solver_power is not None:
        yield "Solver's power", f"{found.data.solver_power:.5g} W"
    if beam:
        peak = f"{beam.directivity:.6g} ({10 * math.log10(beam.directivity):.2f} dBi)"
        yield "Directivity", f"{peak} at θ = {_degrees(beam.theta)}, φ = {_degrees(beam.phi)}"
        yield "Beamwidth", f"E plane {_degrees(beam.e_plane)}, H plane {_degrees(beam.h_plane)}"
        ratio = 10 * math.log10(beam.front_to_back)
        yield "Front to back", "a null behind" if math.isinf(ratio) else f"{round(ratio, 2) + 0.0:.2f} dB"
    if closeness:
        pair = "no dipoles"
        if closeness.axis is not None:
            pair = f"axis {_vector(closeness.axis.round(3), '.3f')}, |m|/(c|p|) = {closeness.balance:.4g}"
        yield "Closeness to p×m", f"{closeness.fraction:.4f} (ideal 1, a lone dipole 0.5); {pair}"


def _orders(found: Content) -> Rows:
    yield "l", "electric (W)", "share", "magnetic (W)", "share"
    for l, powers in enumerate(found.order_powers.T, 1):
        yield str(l), *(cell for power in powers for cell in (_power(power), _share(power, found)))


def _moments(found: Content) -> Rows:
    moments, c = found.moments, found.expansion.speed
    for axes, titles, electric, magnetic in (
        (("x", "y", "z"), ("p (C·m)", "m (A·m²)"), moments.p, moments.m),
        (
            ("xx", "yy", "zz", "xy", "xz", "yz"),
            ("electric quadrupole (C·m²)", "magnetic quadrupole (A·m³)"),
            moments.electric_quadrupole,
            moments.magnetic_quadrupole,
        ),
    ):
        largest = max(c * abs(electric).max(), abs(magnetic).max())
        yield "", *titles
        for axis in axes:
            index = tuple(map("xyz".index, axis))
            yield axis, _complex(electric[index], largest / c), _complex(magnetic[index], largest)


def _modes(found: Content, lmax: int) -> Rows:
    yield "l", "m", "p_lm (C·m^l)", "m_lm (A·m^(l+1))", "power (W)"
    for l, m, electric, magnetic, power in found.modes(lmax):
        yield str(l), str(m), _complex(electric), _complex(magnetic), _power(power)


def _sweep(results: Sequence[Content]) -> Rows:
    yield "frequency (Hz)", "power (W)", "ED", "MD", "EQ", "MQ", "left out", "directivity", "p×m", ""
    for found in results:
        shares = [_share(power, found) for power in found.order_powers[:, :2].T.flat]
        yield (
            f"{found.data.frequency:.8g}",
            f"{found.radiated_power:.6e}",
            *(*shares, "-", "-")[:4],
            "-" if found.omitted_power is None else f"{found.omitted_power / (found.total_power or 1):.0e}",
            f"{found.beam.directivity:.4f}" if found.beam else "-",
            f"{found.closeness.fraction:.4f}" if found.closeness else "-",
            _printable(found.data.label),
        )


def _printable(text: str) -> str:
    return "".join(character if character.isprintable() else "?" for character in text)


def _case(found: Content, every_mode: bool) -> None:
    data, expansion = found.data, found.expansion
    label = f" ({_printable(data.label)})" if data.label else ""
    size = f"{len(data.currents)} element{'s' * (len(data.currents) != 1)}, current within {expansion.radius:.4g} m"
    out.print(f"\n{data.frequency:.10g} Hz{label}: {size}, kR = {expansion.k * expansion.radius:.4g}", style="bold")
    _table(_summary(found), "<<", heading=False)
    _table(_orders(found), ">>>>>")
    _table(_moments(found), "<>>", heading=False)
    listed = expansion.lmax if every_mode else min(expansion.lmax, _LISTED_ORDERS)
    _table(_modes(found, listed), ">>>>>")
    if listed < expansion.lmax:
        out.print("For the coefficients of higher orders, give --lmax or --json.", style="dim")


def show(name: str, results: Sequence[Content], every_mode: bool) -> None:
    data = results[0].data
    out.print(f"{_printable(name)}: {data.format} of {data.kind}")
    out.print(f"Read with lengths in {data.length_unit} and the time factor {data.time_convention}.")
    out.print(f"{setting(results[0])} Results are in SI units, as peak values, with {ENGINEERING}.")
    if any(found.data.ground for found in results):
        out.print("Coefficients, moments and closeness include the images; powers are those above the ground.")
    if len(results) <= _LISTED_CASES:
        for found in results:
            _case(found, every_mode)
        return
    _table(_sweep(results), ">>>>>>>>><")
    out.print("\nED, MD, EQ, MQ: the shares of the electric and magnetic dipoles and quadrupoles.", style="dim")
    out.print("For one frequency in full, give --frequency; for all, --json.", style="dim")
