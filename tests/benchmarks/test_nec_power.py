"""The power of the currents that we read from nec2c's output, beside that of the pattern in the same output."""

import math
import re
import shutil
import subprocess

import numpy as np
import pytest

from pxm.numeric import expand, read_currents
from solver_files import Z0

pytestmark = pytest.mark.skipif(not shutil.which("nec2c"), reason="needs the program nec2c")

FEED = (0, 0, 0)


def antennas(L):
    """Wires as (start, end, relative radius), in wavelengths. The last antenna stands on the ground."""
    yield [((0, 0, -L / 2), (0, 0, L / 2), 1)]
    yield [(FEED, (L, 0, 0.3), 1), (FEED, (L, 0, -0.5), 1)]
    yield [(FEED, (L, 0, 0), 1), ((L, 0, 0), (L, 0.6, 0), 1), ((0, 0.6, 0), (L, 0.6, 0), 1), ((0, 0.6, 0), FEED, 1)]
    yield [(FEED, (0, 0, L), 1), *((FEED, (x, y, -0.2), 0.3) for x in (-0.35, 0.35) for y in (-0.35, 0.35))]
    yield [((0.2 * i, 0, 0.02 * i - 0.25), (0.2 * i, 0, 0.25 - 0.02 * i), 1) for i in range(4)]
    yield [(FEED, (0, 0, L), 1), ((0, 0, L), (0.5, 0, L), 0.5), ((-0.3, 0, L), (0, 0, L), 1)]


def deck(wires, step, radius, excitation, ground):
    cards = ["CE"]
    for tag, (start, end, size) in enumerate(wires, 1):
        numbers = " ".join(f"{value:.5f}" for value in (*start, *end, size * radius))
        cards.append(f"GW {tag} {math.ceil(math.dist(start, end) / step)} {numbers}")
    cards += ["GE 1", "GN 1"] if ground else ["GE 0"]
    return "\n".join([*cards, "FR 0 1 0 0 299.8", excitation, f"RP 0 {45 if ground else 90} 60 1000 1 0 2 6", "EN", ""])


def pattern_power(text):
    rows = re.findall(
        r"(?m)^ *(\d+\.\d\d) +\d+\.\d\d .* (\S+) +\S+ +(\S+) +\S+$", text.partition("RADIATION PATTERNS")[2]
    )
    theta, E_theta, E_phi = np.array(rows, float).T
    return np.sin(np.radians(theta)) @ (E_theta**2 + E_phi**2) * np.radians(2) * np.radians(6) / (2 * Z0)


@pytest.mark.parametrize("step", [0.05, 0.1, 0.3])
def test_the_power_is_that_of_necs_pattern(tmp_path, report, step):
    random, errors = np.random.default_rng(0), []
    for excitation in ("EX 0 1 1 0 1 0", "EX 1 1 1 0 50 20 10") * 2:
        for number, wires in enumerate(antennas(random.uniform(0.4, 1.6))):
            (tmp_path / "in").write_text(deck(wires, step, 10 ** random.uniform(-3.5, -2.3), excitation, number == 5))
            subprocess.run(["nec2c", "-i", "in", "-o", "out"], cwd=tmp_path, check=True)
            (case,) = read_currents(tmp_path / "out")
            power = expand(case.currents, frequency=case.frequency, nearest=math.inf).radiated_power / (1 + case.ground)
            errors.append(abs(power / pattern_power((tmp_path / "out").read_text()) - 1))
    report(f"{len(errors)} NEC models, segments up to {step} wavelengths", f"power within {max(errors):.2%}")
    assert max(errors) < 0.01
