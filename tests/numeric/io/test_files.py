"""Reading text however it was saved, and writing whole files."""

import errno
import os
import subprocess
import sys

import pytest

from pxm.derive import InputError
from pxm.numeric.io.files import read_text, replacing
from support import assert_refused, pxm_here


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"])
@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
def test_encodings_and_line_endings(tmp_path, encoding, ending):
    (tmp_path / "f").write_bytes(f"2 × 3 µm{ending}next{ending}".encode(encoding))
    assert read_text(tmp_path / "f", 1000) == "2 × 3 µm\nnext\n"


def test_refusals(tmp_path):
    (tmp_path / "binary").write_bytes(b"abcdefgh\0ijklmnop")
    for name, limit, words in [
        ("binary", 100, "not a text file"),
        ("binary", 5, "limit"),
        ("none", 9, "cannot be read"),
    ]:
        with pytest.raises(InputError, match=words):
            read_text(tmp_path / name, limit)
    with pytest.raises(InputError, match="does not exist"), replacing(tmp_path / "no" / "f"):
        pass


def test_an_interrupted_write_leaves_the_old_file(tmp_path):
    (tmp_path / "f").write_text("old")
    with pytest.raises(KeyboardInterrupt), replacing(tmp_path / "f") as draft:
        draft.write_text("half")
        raise KeyboardInterrupt
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]
    with replacing(tmp_path / "f") as draft:
        draft.write_text("new")
    assert [path.read_text() for path in tmp_path.iterdir()] == ["new"]


def test_a_full_disk_leaves_the_old_file(tmp_path):
    (tmp_path / "f").write_text("old")
    with pytest.raises(InputError, match="f: cannot be written: No space"), replacing(tmp_path / "f") as draft:
        draft.write_text("half")
        raise OSError(errno.ENOSPC, "No space left on device")
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs a device that is always full")
def test_output_sent_to_a_full_disk_gives_one_message(tmp_path):
    (tmp_path / "dipole.csv").write_text("x,y,z,Ilx,Ily,Ilz\n0,0,0,0,0,1\n")
    command = [sys.executable, "-m", "pxm.cli", "expand", tmp_path / "dipole.csv", "--frequency", "1e8", "--json"]
    with open("/dev/full", "w") as full:
        run = subprocess.run(command, stdout=full, stderr=subprocess.PIPE, text=True)
    assert (run.returncode, run.stderr) == (2, "pxm: the output: No space left on device\n")


@pytest.mark.parametrize(
    "command", ["expand LONG", "expand none.csv --plot LONG", "reference jn --l 1 --z 1 -o LONG", "verify LONG"]
)
def test_an_overlong_name_gives_one_message(command, tmp_path):
    run = pxm_here(*(tmp_path / ("n" * 300 + ".csv") if word == "LONG" else word for word in command.split()))
    assert_refused(run, "nnn.csv")
    assert run.stderr.count("\n") == 1
