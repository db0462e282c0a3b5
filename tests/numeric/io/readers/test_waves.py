"""Mode files and patterns. The fields expected are those of current elements, from the far-zone Green's function."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

from pxm.derive.errors import InputError
from pxm.numeric import Currents, expand, read_currents, read_expansions, write_sph
from solver_files import Z0, C, far_zone_pattern

pytestmark = pytest.mark.filterwarnings("error")

POINTS, MOMENTS = np.array([[0.1, 0, 0.05], [-0.05, 0.1, 0]]), np.array([[1, 0.5j, 0], [0.2, -1j, 0.7]])
DIRECTIONS = np.array([0.3, 1.2, 2.5]), np.array([0.4, 2.0, 5.0])


@pytest.fixture
def read(tmp_path):
    def read(text, *arguments, **options):
        (tmp_path / "saved").write_text(text, encoding="utf-8")
        return read_expansions(tmp_path / "saved", *arguments, **options)

    return read


def assert_radiates(expansion, points=POINTS, moments=MOMENTS):
    expected = far_zone_pattern(points, moments, expansion.frequency, *DIRECTIONS)
    assert_allclose(expansion.far_field(*DIRECTIONS), expected, atol=1e-6 * abs(expected).max())


def dipole_sph(x, y, z, first="A dipole", fourth=f" Frequency = {C:.9E} Hz"):
    """An element of (x, y, z) A·m at a wavelength of 1 m. FEKO's Q₂ for 1 A·m along z is −√(Z/12)."""
    minus, zero, plus = np.sqrt(Z0 / 12) * np.array(
        [-(x - 1j * y).conjugate() / 2**0.5, -z, (x + 1j * y).conjugate() / 2**0.5]
    )
    lines = [first, "", " 4 8 1 1", fourth, " 0 0 0 0 0", " 0 0 0 0 0", "", ""]
    for order, values in enumerate([[zero], [minus, plus]]):
        lines.append(f" {order} {sum(abs(Q) ** 2 for Q in values) / 2:.9E}")
        lines += [f" 0.0E+000 0.0E+000{Q.real:16.9E}{Q.imag:16.9E}" for Q in values]
    return "\n".join(lines) + "\n"


@pytest.mark.parametrize("moment", np.eye(3).tolist())
def test_the_signs_and_scale_of_a_sph_file(read, moment):
    (expansion,) = read(dipole_sph(*moment))
    assert expansion.radiated_power == pytest.approx(Z0 * np.pi / 3)
    assert_radiates(expansion, [[0, 0, 0]], [moment])


def test_where_a_sph_file_states_its_frequency(read):
    both = dipole_sph(0, 0, 1) + dipole_sph(
        1, 0, 0, "Source: horn, Freq [GHz]:  1.5", "Rotation angles=(0.0, 0.0, 0.0)"
    )
    assert [expansion.frequency for expansion in read(both)] == pytest.approx([C, 1.5e9])
    assert len(read(both.replace("\n\n", "\n"))) == 2
    with pytest.raises(InputError, match="states no frequency"):
        read(dipole_sph(0, 0, 1, fourth=""))
    assert read(dipole_sph(0, 0, 1, fourth=""), 2e9)[0].frequency == pytest.approx(2e9)


def test_a_written_sph_file_is_read_back(tmp_path):
    written = [expand(Currents(POINTS, MOMENTS), frequency=f, lmax=12) for f in (3e8, 3e8, 4e8)]
    write_sph(tmp_path / "a.sph", written, ["freq=1 GHz", "two\nlines", ""])
    for old, new in zip(written, read_expansions(tmp_path / "a.sph"), strict=True):
        assert new.frequency == pytest.approx(old.frequency, rel=1e-14)
        assert_allclose(new.amplitudes, old.amplitudes, rtol=1e-14)
    with pytest.raises(InputError, match="use read_expansions"):
        read_currents(tmp_path / "a.sph")


def test_a_damaged_sph_file_is_refused(read):
    text = dipole_sph(1, 1, 1)
    for end in range(len(text) - 16):
        with pytest.raises(InputError):
            read(text[:end])
    with pytest.raises(InputError, match="line 11: the power is given as"):
        read(text.replace("-3.96", "-2.96", 1))
    with pytest.raises(InputError, match="limit"):
        read(text.replace("4 8 1 1", "4 8 9999 1"))


def rows(theta=range(0, 181, 15), phi=range(0, 361, 15), frequency=3e8, factor=1):
    angles = np.array([(t, p) for p in phi for t in theta], float)
    pattern = factor * far_zone_pattern(POINTS, MOMENTS, frequency, *np.radians(angles.T))
    return np.column_stack([angles, np.ascontiguousarray(pattern).view(float)])


def text(header, values, delimiter=","):
    return header + "\n" + "".join(delimiter.join(f"{value:.10E}" for value in row) + "\n" for row in values)


HEADER, ROWS = "theta,phi,Etheta_re,Etheta_im,Ephi_re,Ephi_im", rows()
POLAR = ROWS[:, 2::2] + 1j * ROWS[:, 3::2]
TABLES = {
    "degrees": text(HEADER, ROWS),
    "radians": text(HEADER, ROWS * [np.pi / 180, np.pi / 180, 1, 1, 1, 1]),
    "cuts through the pole": text(HEADER, rows(range(-180, 181, 15), range(0, 180, 15))),
    "HFSS report": text(
        '"Freq [GHz]","Phi [deg]","Theta [deg]","re(rETheta) [mV]","im(rETheta) [mV]",'
        '"re(rEPhi) [mV]","im(rEPhi) [mV]"',
        np.column_stack([np.full(len(ROWS), 0.3), ROWS[:, 1::-1], 1e3 * ROWS[:, 2:]]),
    ),
    "magnitude and phase": text(
        "θ (°),φ (°),|Eθ|,|Eφ|,arg Eθ (deg),arg Eφ (deg)",
        np.column_stack([ROWS[:, :2], abs(POLAR), np.angle(POLAR, True)]),
    ),
    "at a distance": text(
        "r (km)," + HEADER, np.insert(rows(factor=np.exp(-2j * np.pi * 3e8 / C * 1e3) / 1e3), 0, 1, axis=1)
    ),
}


@pytest.mark.parametrize("form", TABLES)
def test_patterns_in_tables(read, form):
    (expansion,) = read(TABLES[form], 3e8)
    assert_radiates(expansion)


def test_a_pattern_with_the_other_time_factor(read):
    assert_radiates(read(text(HEADER, ROWS * [1, 1, 1, -1, 1, -1]), 3e8, time_convention="physics")[0])


def test_a_field_in_volts_per_metre_is_taken_at_one_metre(read):
    with pytest.warns(UserWarning, match="taken at 1 m"):
        assert_radiates(read(text(HEADER.replace("_re", "_re (V/m)").replace("_im", "_im (V/m)"), ROWS), 3e8)[0])


def test_a_cst_far_field(read):
    titles = "Abs(Theta)[V/m   ]  Phase(Theta)[deg.]  Abs(Phi  )[V/m   ]  Phase(Phi  )[deg.]  Ax.Ratio[      ]"
    parts = np.stack([abs(POLAR), np.angle(POLAR, True)], axis=-1).reshape(-1, 4)
    values = np.column_stack([ROWS[:, :2], np.linalg.norm(POLAR, axis=1), parts, np.arange(len(ROWS))])
    content = text(f"Theta [deg.]  Phi   [deg.]  Abs(E   )[V/m   ]   {titles}\n{'-' * 99}", values, "   ")
    with pytest.warns(UserWarning, match="taken at 1 m"):
        assert_radiates(read("farfield (f=0.3) [1]\n" + content, 3e8)[0])
    with pytest.raises(InputError, match="linear scaling"):
        read(content.replace("V/m", "dBi"), 3e8)


def ffe(*frequencies, theta=range(0, 181, 15)):
    titles = '#  "Theta"  "Phi"  "Re(Etheta)"  "Im(Etheta)"  "Re(Ephi)"  "Im(Ephi)"  "Gain(Total)"'
    content = "##File Type: Far field\n##File Format: 7\n** exported\n"
    for frequency in frequencies:
        content += f"\n#Request Name: all\n#Frequency: {frequency:.8E}\n#Coordinate System: Spherical\n"
        content += f"#No. of Theta Samples: {len(theta)}\n#No. of Phi Samples: 25\n#No. of Header Lines: 1\n"
        content += text(titles, np.insert(rows(theta, frequency=frequency), 6, -3.0, axis=1), "   ")
    return content


def test_a_feko_sweep(read):
    found = read(ffe(2e8, 3e8))
    assert [expansion.frequency for expansion in found] == [2e8, 3e8]
    for expansion in found:
        assert_radiates(expansion)


REFUSED = {
    "line 12: .*part of the sphere": ffe(3e8, theta=[90]),
    "part of the sphere": text(HEADER, rows(range(0, 91, 15))),
    "13×25 directions .* cut off": ffe(3e8).rsplit("\n", 14)[0] + "\n",
    "no table of the pattern follows": ffe(3e8) + "#Frequency: 4e8\n",
    "without phases": text("theta,phi,gain", ROWS[:, :3]),
    "no column for its phase": text("theta,phi,|Etheta|,|Ephi|", ROWS[:, :4]),
    "already on line 2": text(HEADER, np.vstack([ROWS, ROWS])),
    "use read_currents": "x,y,z,Ilx,Ily,Ilz\n0,0,0,0,0,1\n",
}


@pytest.mark.parametrize("words", REFUSED)
def test_refusals(read, words):
    with pytest.raises(InputError, match=words):
        read(REFUSED[words], 3e8)
