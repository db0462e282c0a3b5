"""The manual's pictures can be drawn again, and none is committed that is not."""

import runpy
import shutil
from pathlib import Path

import pytest
from matplotlib.image import imread

DOCS = Path(__file__).parents[1] / "docs"
COMMITTED = sorted(path.stem for path in (DOCS / "pictures").glob("*.png"))


@pytest.mark.slow
@pytest.mark.parametrize("name", COMMITTED)
def test_picture(name, tmp_path):
    if name == "report" and not shutil.which("chromium"):
        pytest.skip("needs Chromium")
    runpy.run_path(str(DOCS / "pictures.py"))["PICTURES"][name](tmp_path / "new.png")
    new, old = imread(tmp_path / "new.png"), imread(DOCS / "pictures" / f"{name}.png")
    assert new.shape[:2] == old.shape[:2]
    assert new[..., :3].std() > 0.05  # it is not blank
