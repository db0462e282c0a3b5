import pytest

from pxm.numeric.kernels import Kernel


@pytest.fixture
def no_twin(monkeypatch):
    """For points that doubles must manage alone."""
    monkeypatch.setattr(Kernel, "by_twin", lambda self, columns, points: pytest.fail(f"{len(points)} slow points"))
