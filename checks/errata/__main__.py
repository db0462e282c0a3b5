"""`python -m pxm.checks.errata docs/errata` writes the page of every note into that folder."""

import sys
from pathlib import Path

from ...numeric.io.files import replacing
from ..catalogue import NOTES
from . import errata

if len(sys.argv) != 2 or not Path(sys.argv[1]).is_dir():
    print("error: give the folder to write to, as in: python -m pxm.checks.errata docs/errata", file=sys.stderr)
    sys.exit(2)
for name in NOTES:
    with replacing(Path(sys.argv[1], f"{name}.md")) as draft:
        draft.write_text(errata(name), encoding="utf-8")
