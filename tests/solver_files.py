"""Small files in the layouts of solvers, and the far field that currents radiate."""

from typing import NamedTuple

import numpy as np
import pytest

C, Z0 = 299792458.0, 376.730313412


def far_zone_power(points, moments, frequency, index=1.0):
    """Z k²/(32π²) ∮ |n×Σ J exp(jk n·r)|² dΩ, in a dielectric of this refractive index."""
    k, (cosines, weights) = 2 * np.pi * frequency * index / C, np.polynomial.legendre.leggauss(30)
    cos, phi = np.meshgrid(cosines, np.arange(60) * np.pi / 30, indexing="ij")
    n = np.stack([np.sqrt(1 - cos**2) * np.cos(phi), np.sqrt(1 - cos**2) * np.sin(phi), cos], axis=-1)
    intensity = (abs(np.cross(n, np.exp(1j * k * n @ np.transpose(points)) @ moments)) ** 2).sum(axis=-1)
    return Z0 / index * k**2 / (16 * np.pi) * weights @ intensity.mean(axis=1)


def far_zone_pattern(points, moments, frequency, theta, phi):
    """The θ and φ parts of r exp(jkr) E = −jkZ/(4π) Σ J exp(jk n·r), in vacuum."""
    k, sin, cos = 2 * np.pi * frequency / C, np.sin(theta), np.cos(theta)
    n = np.stack([sin * np.cos(phi), sin * np.sin(phi), cos], axis=-1)
    x, y, z = (-1j * k * Z0 / (4 * np.pi) * np.exp(1j * k * n @ np.transpose(points)) @ moments).T
    return np.stack([cos * (x * np.cos(phi) + y * np.sin(phi)) - sin * z, y * np.cos(phi) - x * np.sin(phi)], axis=-1)


def matlab_7_3(stream, arrays):
    """HDF5 behind MATLAB's header, with reversed axes and complex numbers as records."""
    with pytest.importorskip("h5py").File(stream, "w", userblock_size=512) as root:
        for name, values in arrays.items():
            values = np.ascontiguousarray(np.atleast_2d(values).T)
            root[name] = values.view([("real", float), ("imag", float)]) if np.iscomplexobj(values) else values
    stream.seek(0)
    stream.write(b"MATLAB 7.3 MAT-file")


class Segment(NamedTuple):
    centre: tuple
    length: float
    elevation: float  # these two in degrees
    azimuth: float
    radius: float
    links: tuple
    current: complex
    tag: int = 1


def half_wave(count, wavelength=1.0):
    """A thin slanted wire above z = 0 with the current exp(j) cos ks."""
    direction = np.array([-(3**0.5) / 4, -0.75, 0.5])
    return [
        Segment(
            wavelength * (s * direction + [0.1, 0, 0.25]),
            wavelength / (2 * count),
            30,
            -120,
            1e-5,
            (number - 1, (number + 1) % (count + 1)),
            np.exp(1j) * np.cos(2 * np.pi * s),
        )
        for number, s in enumerate((np.arange(count) + 0.5) / (2 * count) - 0.25, 1)
    ]


DIPOLE = half_wave(3)
HALF_WAVE_POWER = Z0 / (8 * np.pi) * 2.437653  # Z Cin(2π)/(8π), for a peak of 1 A


def nec_run(megahertz=299.8, environment="FREE SPACE", power=1e-4, fed=2, printed=True):
    """`fed` is the segment with the source, or None for a plane wave."""
    return megahertz, environment, power, fed, printed


def nec_output(runs=None, segments=DIPOLE, fortran=False):
    """With `fortran`, titles are framed and numbers touch or overflow as in 4nec2's engine; else as in nec2c."""
    dashes, equals, unit = ("- - -", "=", str.upper) if fortran else ("--------", " :", str)

    def title(words):
        return f"\n          {dashes} {words} {dashes}"

    def fixed(values, width, form):
        cells = [f"{value:{width}{form}}" for value in values]
        return "".join((cell if len(cell) == width else "*" * width) if fortran else " " + cell for cell in cells)

    lines = [title("COMMENTS"), "--- FREQUENCY --- PERFECT GROUND", title("STRUCTURE SPECIFICATION")]
    lines += [title("SEGMENTATION DATA"), "  COORDINATES IN METERS", "  No:  X  Y  Z  LENGTH  ALPHA  BETA  RADIUS"]
    for number, segment in enumerate(segments, 1):
        wholes = "".join(f"{value:5}" for value in (segment.links[0], number, segment.links[1]))
        lines.append(f"{number:6}{fixed([*segment.centre, *segment[1:5]], 10, '.5f')} {wholes}{segment.tag:7}")
    previous = None
    for frequency, environment, power, fed, printed in runs or [nec_run()]:
        if frequency != previous:
            lines += [title("FREQUENCY"), f"  FREQUENCY{equals} {frequency:.4E} {unit('MHz')}"]
            lines += [title("ANTENNA ENVIRONMENT"), "  " + environment]
        previous = frequency
        if fed:
            lines += [title("ANTENNA INPUT PARAMETERS"), f"     1{fed:6}" + fixed([1, 0, 0.01, -0.02], 12, ".5E")]
        else:
            lines += [title("EXCITATION"), "  PLANE WAVE - THETA:   45.00 deg, PHI:   10.00 deg, ETA=   0.00 DEG"]
        if printed:
            lines += [title("CURRENTS AND LOCATION"), "  SEG  TAG"]
            for number, (centre, length, *_, I, tag) in enumerate(segments, 1):
                *place, size = np.multiply([*centre, length], frequency / 299.8)
                parts = fixed([I.real, I.imag, abs(I)], 12, ".4E") + fixed([np.angle(I, True)], 9, ".3f")
                lines.append(f"{number:6}{tag:5}{fixed(place, 9, '.4f')}{size:9.5f} {parts}")
        if fed:
            lines += [title("POWER BUDGET"), f"  RADIATED POWER= {power:.4E} {unit('Watts')}"]
    return "\n".join([*lines, "", "  RUN TIME = 0.010", ""])


NODES = np.array([(x, y, z) for z in (-10, 20) for y in (0, 25, 50) for x in (-20, 20)], float)  # cells of 40×25×30
DENSITY = 1e8 * (NODES[:, ::-1] + 1.5j * NODES + [3, 4j, 5])


def comsol_export(parameters=("freq=3E14",), delimiter=" ", unit="nm"):
    """The n-th set of parameters has n times `DENSITY`."""
    facts = {"Model": "block.mph", "Version": "COMSOL 6.2", "Dimension": 3, "Nodes": len(NODES), "Length unit": unit}
    lines = [f"% {name}{',' if delimiter == ',' else ':    '}{value}" for name, value in facts.items() if value]
    titles = [f"J{axis} (A/m^2)" + f" @ {each}" * bool(each) for each in parameters for axis in "xyz"]
    lines.append("% " + delimiter.join(["x", "y", "z", *titles]))
    for node, density in zip(NODES, DENSITY, strict=True):
        values = np.outer(range(1, len(parameters) + 1), density).flat
        lines.append(delimiter.join([*(f"{x:g}" for x in node), *(f"{J.real:.12G}{J.imag:+.12G}i" for J in values)]))
    return "\n".join(lines) + "\n"
