"""Fast kernels, and reference values to any precision."""

import lazy_loader

# The public names are listed in __init__.pyi and load on first use, so the fast path needs no SymPy.
__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
