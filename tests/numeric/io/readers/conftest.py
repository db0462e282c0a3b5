import pytest

from pxm.numeric import read_currents


@pytest.fixture
def read(tmp_path):
    """Reads text or bytes as a file. Its name says nothing of its format."""

    def read(content, *arguments, **options):
        path = tmp_path / "saved"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return read_currents(path, *arguments, **options)

    return read
