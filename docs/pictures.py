"""Draws the manual's pictures: `python docs/pictures.py docs/pictures`. The report's picture needs Chromium.

They are committed, so that the pages show them as plain Markdown too. The wires are drawn from pxm's own sources.
"""

import re
import shutil
import subprocess
import sys
from collections.abc import Iterator
from contextlib import chdir, contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import numpy as np
from matplotlib.figure import Figure
from matplotlib.patches import Arc, Circle
from sympy import Matrix, lambdify, pi

from pxm.checks import verify_file, write_page
from pxm.checks.figures import write_figure
from pxm.derive import cage
from pxm.derive.antennas import fourier_loop, linear_element, tapered_line
from pxm.derive.symbols import k
from pxm.derive.wires import pieces
from pxm.numeric import expand_source
from pxm.numeric.cage import equivalent_radius

BLUE, ORANGE, GREY = "#0072b2", "#d55e00", "0.4"


@contextmanager
def sketch(path: Path, width: float, height: float) -> Iterator[Any]:
    """Bare axes with equal scales, on a figure of this size in inches."""
    figure = Figure(figsize=(width, height), layout="constrained")
    axes = figure.add_subplot(aspect="equal")
    axes.set_axis_off()
    yield axes
    axes.autoscale_view()
    figure.savefig(path, dpi=110)


def arrow(axes: Any, start: Any, end: Any, style: str = "-|>", colour: str = GREY) -> None:
    axes.annotate("", end, start, arrowprops={"arrowstyle": style, "color": colour, "shrinkA": 0, "shrinkB": 0})
    axes.update_datalim([start, end])


def label(axes: Any, x: float, y: float, text: str, colour: str = "black", **style: Any) -> None:
    axes.text(x, y, text, ha="center", va="center", color=colour, **{"fontsize": 12, **style})
    axes.update_datalim([(x, y)])


def draw_wires(axes: Any, source: Any, colour: str) -> None:
    """Each piece, with z to the right and x upwards, and an arrow in the direction of its current at low frequency."""
    for piece in pieces(source):
        place, current, (t, start, end) = piece.args
        steps = np.linspace(float(start), float(end), 97)
        position = lambdify(t, Matrix(place))
        points = np.array([position(step).ravel()[[2, 0]] for step in steps])
        axes.plot(*points.T, color=colour, linewidth=2)
        forward = complex(current.subs(t, steps[60]).subs(k, 0.01))
        ends = points[[58, 62]] if forward.real > 0 else points[[62, 58]]
        arrow(axes, *ends, "-|>,head_width=0.35,head_length=0.7", colour)


def line(path: Path) -> None:
    half_length, half_width, tip = 1, 0.4, 1 + 0.4 * 3**0.5
    with sketch(path, 7, 2.6) as axes:
        draw_wires(axes, tapered_line(half_length, half_width, pi / 6, I_0=1), BLUE)
        arrow(axes, (-2.2, 0), (2.3, 0))
        arrow(axes, (0, 0), (0, 0.75))
        arrow(axes, (0, -0.55), (half_length, -0.55), "<->")
        arrow(axes, (0.7, 0), (0.7, half_width), "<->")
        axes.plot([-tip], [0], "o", [tip], [0], "s", color=ORANGE, markersize=9)
        for x, start in ((-tip, 0), (tip, 150)):
            axes.add_patch(Arc((x, 0), 0.7, 0.7, theta1=start, theta2=start + 30, color=GREY))
        for x, y, text in [
            (2.3, 0.12, "$z$"), (0.1, 0.75, "$x$"), (0.5, -0.67, "$L$"), (0.6, 0.2, "$h$"),
            (-1.2, 0.11, r"$\alpha_1$"), (1.2, 0.11, r"$\alpha_2$"), (-1.95, -0.2, "generator"), (1.85, -0.2, "load"),
            (-1.45, 0.4, "I"), (-0.5, 0.55, "II"), (1.45, 0.4, "III"),
        ]:  # fmt: skip
            label(axes, x, y, text)


def loop(path: Path) -> None:
    with sketch(path, 4.2, 3.6) as axes:
        draw_wires(axes, fourier_loop([1], b=1), BLUE)
        draw_wires(axes, linear_element(h=0.8, I_0=1), ORANGE)
        arrow(axes, (0, 0), (1.5, 0))
        arrow(axes, (0, 0.8), (0, 1.35))
        arrow(axes, (0, 0), (0.5**0.5, -(0.5**0.5)), "->")
        arrow(axes, (-0.2, 0), (-0.2, 0.8), "<->")
        axes.plot([0, 1], [0, 0], "o", color="black", markerfacecolor="white", markersize=9)
        for x, y, text in [(1.5, 0.13, "$z$"), (0.13, 1.35, "$x$"), (0.3, -0.48, "$b$"), (-0.32, 0.4, "$h$")]:
            label(axes, x, y, text)
        label(axes, 0.5, 0.15, "feeds")


def wire_cage(path: Path) -> None:
    wires, ratio = 8, 0.06
    with sketch(path, 4.2, 3.6) as axes:
        for n in range(1, wires + 1):
            wire = cage.CircularCage(wires, 1, ratio).wire(n)
            axes.add_patch(Circle((float(wire.x), float(wire.y)), ratio, color=BLUE, zorder=3))
        tube = equivalent_radius(wires, ratio).real
        axes.add_patch(Circle((0, 0), 1, fill=False, color=GREY, linestyle=":"))
        axes.add_patch(Circle((0, 0), tube, fill=False, color=ORANGE, linestyle="--", linewidth=1.6))
        arrow(axes, (0, 0), (1.45, 0))
        arrow(axes, (0, 0), (0, 1.35))
        arrow(axes, (0, 0), (np.cos(0.4), np.sin(0.4)), "->")
        arrow(axes, (0, 0), tube * np.array([np.cos(3.55), np.sin(3.55)]), "->", ORANGE)
        for x, y, text in [(1.45, 0.13, "$x$"), (0.13, 1.35, "$y$"), (0.45, 0.33, "$A$"), (1.2, -0.85, "radius $a$")]:
            label(axes, x, y, text)
        label(axes, -0.45, -0.05, r"$\Psi$", ORANGE)


def beam(path: Path) -> None:
    expand_source(tapered_line(L=1, h=0.1, alpha_1=pi / 4, I_0=1), frequency=15e6).plot(path)


def architecture(path: Path) -> None:
    layers = {
        "derive": ["notation", "functions, multipoles\nand devices", "quantities"],
        "numeric": ["engine\n(any precision)", "kernels, fast\n(doubles)", "references, expansion,\nio and devices"],
        "checks": ["claims and\ntheir verdicts", "catalogue,\ndocuments", "page, errata,\nfigures"],
        "cli": ["verify", "derive, reference", "expand, pulse, figure"],
    }
    with sketch(path, 8, 3.9) as axes:
        for y, (folder, parts) in enumerate(layers.items()):
            label(axes, -1.75, y, f"{folder}/", BLUE, weight="bold", family="monospace")
            axes.fill_between([-2.45, 5.7], y - 0.38, y + 0.38, color="#e6f0f7", linewidth=0)
            for place, part in enumerate(parts):
                label(axes, 2.25 * place, y, part, fontsize=11)
            if y:
                arrow(axes, (-1.75, y - 0.25), (-1.75, y - 0.75))


def report(path: Path) -> None:
    """The page for the document of the first tutorial."""
    tutorial = (Path(__file__).parent / "tutorial-derivation.md").read_text(encoding="utf-8")
    browser = shutil.which("chromium") or sys.exit("The report's picture needs Chromium.")
    with TemporaryDirectory() as folder, chdir(folder):
        Path("dipole.tex").write_text(re.findall(r"file=dipole.tex\n(.*?)```", tutorial, re.DOTALL)[0], "utf-8")
        write_page(verify_file("dipole.tex"), "report.html")
        flags = ["--headless", "--no-sandbox", "--disable-gpu", "--disable-background-networking", "--hide-scrollbars"]
        shot = [f"--user-data-dir={folder}/profile", "--window-size=900,850", f"--screenshot={path}"]
        subprocess.run(
            [browser, *flags, *shot, Path("report.html").resolve().as_uri()], check=True, capture_output=True
        )


PICTURES = {
    "line": line,
    "loop": loop,
    "cage": wire_cage,
    "beam": beam,
    "architecture": architecture,
    "ssn243-4": lambda path: write_figure("ssn243", 4, path),
    "report": report,
}

if __name__ == "__main__":
    for name in sys.argv[2:] or PICTURES:
        PICTURES[name](Path(sys.argv[1], f"{name}.png").resolve())
