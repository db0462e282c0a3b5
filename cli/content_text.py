"""The multipole content of a file as tables to read."""

import math
from collections.abc import Iterable, Sequence

import numpy as np

from ..numeric.antennas.cartesian import CartesianMoments
from ..numeric.antennas.content import Content
from ..numeric.io.readers.cases import ENGINEERING
from .terminal import out

_LISTED_ORDERS = 3  # of the coefficients, unless an lmax was asked for
_LISTED_CASES = 3  # a longer sweep gets one row a case
_NOISE = 1e-14  # of the largest of its kind: a smaller part is rounding, and is shown as 0
_FELT = 0.01  # of the power: the grid's error is summed up for the multipoles that have at least this share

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
    real, imaginary = (part if abs(part) > _NOISE * largest else 0.0 for part in (value.real, value.imag))
    return f"{real:.6e}{imaginary:+.6e}j" if real or imaginary else "0"


def _power(watts: float) -> str:
    return f"{watts:.6e}" if watts else "0"


def _share(power: float, found: Content) -> str:
    total = found.total_power
    return f"{100 * power / total:.4f}%" if total else "-"


def _error(error: float) -> str:
    if math.isnan(error):
        return "-"
    if error > 1:
        return "over 100%"
    return f"±{100 * error:.2g}%" if error < 0.0995 else f"±{error:.0%}"  # two digits, and no exponent


def _largest_error(found: Content) -> float:
    if found.grid_error is None:
        return math.nan
    powers = found.order_powers[:, : found.grid_error.shape[1]]
    felt = found.grid_error[:, : powers.shape[1]][powers > _FELT * (found.total_power or found.radiated_power)]
    return float(felt.max()) if felt.size else math.nan


def _degrees(angle: float | None) -> str:
    return "no half-power point" if angle is None else f"{round(math.degrees(angle), 2) + 0.0:.2f}°"


def _vector(values: np.ndarray, digits: str) -> str:
    return f"({', '.join(format(value + 0.0, digits) for value in values)})"


def setting(found: Content) -> str:
    expansion = found.expansion
    vacuum = (expansion.eps_r, expansion.mu_r) == (1, 1)
    host = "vacuum" if vacuum else f"a medium with eps_r = {expansion.eps_r:g}, mu_r = {expansion.mu_r:g}"
    ground = ", over perfect ground" if found.data.ground else ""
    return f"Origin {_vector(expansion.origin, 'g')} m, in {host}{ground}."


def _summary(found: Content) -> Rows:
    beam, closeness, omitted, lmax = found.beam, found.closeness, found.omitted_power, found.expansion.lmax
    yield "Radiated power", f"{found.radiated_power:.10g} W in the orders up to l = {lmax}"
    if omitted is None:
        yield "Left out", "unknown"
    else:
        yield "Left out", f"{omitted:.3g} W, {omitted / (found.total_power or 1):.3g} of the whole"
    if found.data.solver_power is not None:
        yield "Solver's power", f"{found.data.solver_power:.5g} W"
    if found.incident and found.total_power is not None:
        yield "Cross section", f"{found.cross_section(found.total_power):.7g} m² for {found.incident:g} V/m"
    if not math.isnan(error := _largest_error(found)):
        yield "Grid error", f"about {_error(error)}, at worst, in the multipoles with over {_FELT:.0%} of the power"
    if found.data.residual is not None:
        yield "Misfit", f"{found.data.residual:.2g} of the pattern (rms)"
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
    errors = found.grid_error
    titles = ["share"]
    if found.incident:
        titles.append("σ (m²)")
    if errors is not None:
        titles.append("grid error")
    yield "l", "electric (W)", *titles, "magnetic (W)", *titles
    for l, powers in enumerate(found.order_powers.T, 1):
        cells = [str(l)]
        for kind, power in enumerate(powers):
            cells += [_power(power), _share(power, found)]
            if found.incident:
                cells.append(_power(found.cross_section(power)))
            if errors is not None:
                cells.append(_error(errors[kind, l - 1]) if l <= errors.shape[1] else "-")
        yield cells


def _moments(moments: CartesianMoments, c: float) -> Rows:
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


def _long_wavelength(found: Content) -> None:
    approximate = found.long_wavelength
    if approximate is None:
        return
    out.print("\nIn the long-wavelength approximation, which holds for kR ≪ 1:", style="bold")
    largest = abs(approximate.toroidal).max()
    toroidal = [(axis, _complex(value, largest), "") for axis, value in zip("xyz", approximate.toroidal, strict=True)]
    rows = [*_moments(approximate.moments, found.expansion.speed), ("", "toroidal dipole (A·m³)", ""), *toroidal]
    _table(rows, "<>>", heading=False)
    powers = [("", "power (W)", "σ (m²)" if found.incident else "")]
    for name, power in approximate.powers.items():
        powers.append(
            (name.replace("_", " "), _power(power), _power(found.cross_section(power)) if found.incident else "")
        )
    _table(powers, "<>>")


def _modes(found: Content, lmax: int) -> Rows:
    yield "l", "m", "p_lm (C·m^l)", "m_lm (A·m^(l+1))", "power (W)"
    for l, m, electric, magnetic, power in found.modes(lmax):
        yield str(l), str(m), _complex(electric), _complex(magnetic), _power(power)


def _sweep_row(found: Content) -> dict[str, str]:
    """Cross sections against wavelength for a scatterer, else the shares of the power against frequency."""
    powers = dict(zip(("ED", "MD", "EQ", "MQ"), found.order_powers[:, :2].T.flat, strict=False))
    if found.incident:
        row = {"wavelength (m)": f"{found.wavelength:.6e}"}
        row["σ (m²)"] = "-" if found.total_power is None else f"{found.cross_section(found.total_power):.4e}"
        row |= {name: f"{found.cross_section(power):.4e}" for name, power in powers.items()}
    else:
        row = {"frequency (Hz)": f"{found.data.frequency:.8g}", "power (W)": f"{found.radiated_power:.6e}"}
        row |= {name: _share(power, found) for name, power in powers.items()}
        row["left out"] = (
            "-" if found.omitted_power is None else f"{found.omitted_power / (found.total_power or 1):.0e}"
        )
        row["directivity"] = f"{found.beam.directivity:.4f}" if found.beam else "-"
        row["p×m"] = f"{found.closeness.fraction:.4f}" if found.closeness else "-"
    return row | {"grid error": _error(_largest_error(found)), "": _printable(found.data.label)}


def _sweep(results: Sequence[Content]) -> None:
    rows = list(map(_sweep_row, results))
    titles = [title for title in rows[0] if title != "grid error" or any(row[title] != "-" for row in rows)]
    _table([titles, *([row.get(title, "-") for title in titles] for row in rows)], ">" * (len(titles) - 1) + "<")
    what = "cross sections" if results[0].incident else "shares"
    out.print(f"\nED, MD, EQ, MQ: the {what} of the electric and magnetic dipoles and quadrupoles.", style="dim")
    if "grid error" in titles:
        out.print(
            f"The grid error is the largest among the multipoles with over {_FELT:.0%} of the power.", style="dim"
        )
    out.print("For one frequency in full, give --frequency or --wavelength; for all, --json.", style="dim")


def _printable(text: str) -> str:
    return "".join(character if character.isprintable() else "?" for character in text)


def _case(found: Content, every_mode: bool) -> None:
    data, expansion = found.data, found.expansion
    label = f" ({_printable(data.label)})" if data.label else ""
    size = f"waves up to l = {(found.whole or expansion).lmax}"
    if data.elements is not None:
        count = "1 element" if data.elements == 1 else f"{data.elements} elements"
        size = f"{count}, current within {expansion.radius:.4g} m, kR = {expansion.k * expansion.radius:.4g}"
    out.print(f"\n{data.frequency:.10g} Hz{label}: {size}", style="bold")
    _table(_summary(found), "<<", heading=False)
    orders = list(_orders(found))
    _table(orders, ">" * len(orders[0]))
    _table(_moments(found.moments, expansion.speed), "<>>", heading=False)
    listed = expansion.lmax if every_mode else min(expansion.lmax, _LISTED_ORDERS)
    _table(_modes(found, listed), ">>>>>")
    if listed < expansion.lmax:
        out.print("For the coefficients of higher orders, give --lmax or --json.", style="dim")
    _long_wavelength(found)


def show(name: str, results: Sequence[Content], every_mode: bool) -> None:
    data = results[0].data
    out.print(f"{_printable(name)}: {data.format} of {data.kind}")
    lengths = f"lengths in {data.length_unit} and " if data.length_unit else ""
    out.print(f"Read with {lengths}the time factor {data.time_convention}.")
    for sentence in dict.fromkeys(sentence for found in results for sentence in found.data.assumed):
        out.print(_printable(sentence))
    out.print(f"{setting(results[0])} Results are in SI units, as peak values, with {ENGINEERING}.")
    if any(found.data.ground for found in results):
        out.print("Coefficients, moments and closeness include the images; powers are those above the ground.")
    if len(results) <= _LISTED_CASES:
        for found in results:
            _case(found, every_mode)
    else:
        _sweep(results)
