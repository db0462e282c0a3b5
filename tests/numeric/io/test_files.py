"""Reading text however it was saved, and writing whole files."""

import pytest

from pxm.derive import InputError
from pxm.numeric.io.files import read_text, replacing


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
