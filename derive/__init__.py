"""The exact mathematics of multipole radiation, in SymPy."""

import sys

import lazy_loader

from .aliases import AliasImporter

sys.meta_path.append(AliasImporter())

# The public names are listed in __init__.pyi and load on first use.
__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
