"""Small files in the layouts of NEC-2 programs and COMSOL, and the power that their currents radiate."""

import numpy as np

C, Z0 = 299792458.0, 376.730313412


def far_zone_power(points, moments, frequency, index=1.0):
    """Z k²/(32π²) ∮ |n×Σ J exp(jk n·r)|² dΩ, in a dielectric of this refractive index."""
    k, (cosines, weights) = 2 * np.pi * frequency * index / C, np.polynomial.legendre.leggauss(30)
    cos, phi = np.meshgrid(cosines, np.arange(60) * np.pi / 30, indexing="ij")
    n = np.stack([np.sqrt(1 - cos**2) * np.cos(phi), np.sqrt(1 - cos**2) * np.sin(phi), cos], axis=-1)
    intensity = (abs(np.cross(n, np.exp(1j * k * n @ np.transpose(points)) @ moments)) ** 2).sum(axis=-1)
    return Z0 / index * k**2 / (16 * np.pi) * weights @ intensity.mean(axis=1)


# Centre, length, elevation and azimuth in degrees, and current.
SEGMENTS = [
    ((0.1, 0.0, 0.25), 0.05, 90.0, 0.0, 0.012 - 0.003j),
    ((-0.125, 0.2, 0.3), 0.04, 30.0, -120.0, -0.004 - 0.011j),
    ((0.05, -0.15, 0.35), 0.06, -45.0, 60.0, 0.007j),
]
NEC_POINTS = np.array([segment[0] for segment in SEGMENTS])
NEC_MOMENTS = np.array(
    [
        [0, 0, 0.05 * (0.012 - 0.003j)],
        np.multiply([-(3**0.5) / 4, -0.75, 0.5], 0.04 * (-0.004 - 0.011j)),
        np.multiply([0.5, 3**0.5 / 2, -1], 0.06 * 0.007j / 2**0.5),
    ]
)


def nec_output(megahertz=(300,), environment="FREE SPACE", power=1e-4, fortran=False):
    """With `fortran`, titles are framed and numbers touch as in 4nec2's engine; else as in nec2c."""
    dashes, equals, unit = ("- - -", "=", str.upper) if fortran else ("--------", " :", str)

    def title(words):
        return f"\n          {dashes} {words} {dashes}"

    lines = [title("COMMENTS"), "--- FREQUENCY --- PERFECT GROUND", title("STRUCTURE SPECIFICATION")]
    lines += [title("SEGMENTATION DATA"), "  COORDINATES IN METERS", "  No:  X  Y  Z  LENGTH  ALPHA  BETA  RADIUS"]
    for number, (centre, *rest, _) in enumerate(SEGMENTS, 1):
        decimals = "".join(f"{value:10.5f}" for value in (*centre, *rest, 0.001))
        lines.append(f"{number:6}{decimals}     0 {number}  0  1")
    for frequency in megahertz:
        lines += [title("FREQUENCY"), f"  FREQUENCY{equals} {frequency:.4E} {unit('MHz')}"]
        lines += [title("ANTENNA ENVIRONMENT"), "  " + environment, title("CURRENTS AND LOCATION"), "  SEG  TAG"]
        for number, (centre, length, _, _, current) in enumerate(SEGMENTS, 1):
            x, y, z, size = np.multiply([*centre, length], frequency / 299.8)
            width = 11 if fortran else 12
            parts = "".join(f"{part:{width}.4E}" for part in (current.real, current.imag, abs(current)))
            lines.append(f"{number:6}    1{x:9.4f}{y:9.4f}{z:9.4f}{size:9.5f}{parts}{np.angle(current, True):9.3f}")
        lines += [title("POWER BUDGET"), f"  RADIATED POWER= {power:.4E} {unit('Watts')}"]
    return "\n".join([*lines, "", "  RUN TIME = 0.010", ""])


NODES = np.array([(x, y, z) for z in (-10, 20) for y in (0, 25, 50) for x in (-20, 20)], float)  # cells of 40×25×30
DENSITY = 1e8 * (NODES[:, ::-1] + 1.5j * NODES + [3, 4j, 5])


def comsol_export(parameters=("freq=3E14",), delimiter=" ", unit="nm"):
    """The n-th set of parameters has n times `DENSITY`."""
    facts = {"Model": "block.mph", "Version": "COMSOL 6.2", "Dimension": 3, "Nodes": len(NODES), "Length unit": unit}
    lines = [f"% {name}{',' if delimiter == ',' else ':    '}{value}" for name, value in facts.items() if value]
    titles = [f"ewfd.J{axis} (A/m^2)" + f" @ {each}" * bool(each) for each in parameters for axis in "xyz"]
    lines.append("% " + delimiter.join(["x", "y", "z", *titles]))
    for node, density in zip(NODES, DENSITY, strict=True):
        values = np.outer(range(1, len(parameters) + 1), density).flat
        lines.append(delimiter.join([*(f"{x:g}" for x in node), *(f"{J.real:.12G}{J.imag:+.12G}i" for J in values)]))
    return "\n".join(lines) + "\n"
