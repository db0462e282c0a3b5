"""Short import paths that the manual or a docstring has shown, and which therefore keep working."""

import importlib
import sys
from importlib.machinery import ModuleSpec
from importlib.util import spec_from_loader
from types import ModuleType
from typing import Any

ALIASES = {
    "pxm.derive.bessel": "pxm.derive.functions.bessel",
    "pxm.derive.lookup": "pxm.derive.quantities.lookup",
    "pxm.derive.moments": "pxm.derive.multipoles.moments",
    "pxm.derive.printing": "pxm.derive.notation.printing",
    "pxm.derive.sources": "pxm.derive.multipoles.sources",
}


class AliasImporter:
    """For `sys.meta_path`: importing an alias gives the very module that it stands for."""

    def find_spec(self, name: str, path: Any = None, target: Any = None) -> ModuleSpec | None:
        if name not in ALIASES:
            return None
        return spec_from_loader(name, self)  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        sys.modules[module.__name__] = importlib.import_module(ALIASES[module.__name__])
