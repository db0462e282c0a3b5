import pytest

from pxm.checks import verify_file


@pytest.fixture
def verified(tmp_path):
    """The results on a document with this text."""

    def verified(text, name="paper.tex", **options):
        (tmp_path / name).write_bytes(text if isinstance(text, bytes) else text.encode())
        return verify_file(tmp_path / name, **options)

    return verified


@pytest.fixture
def judged(verified):
    """The result on one equation, which comes after this text."""

    def judged(equation, before=""):
        return verified(f"{before}\n\\[ {equation} \\]\n")[-1]

    return judged
