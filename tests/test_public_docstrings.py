"""The docstring of each public name covers its parameters and its result, and has an example."""

import importlib
import inspect
import re

import pytest

PACKAGES = ("derive", "numeric", "checks")


def public(module):
    """Its functions and classes, and those of its public modules."""
    own = [name for name, item in vars(module).items() if getattr(item, "__module__", None) == module.__name__]
    for name in getattr(module, "__all__", own):
        item = getattr(module, name)
        if inspect.ismodule(item):
            yield from public(item) if name != "symbols" else ()
        elif not name.startswith("_") and (inspect.isclass(item) or inspect.isroutine(inspect.unwrap(item))):
            yield item


def lacking(item):
    text = item.__doc__ or ""
    if ">>> " not in text:
        yield "an example"
    if inspect.isclass(item):
        constructor = vars(item).get("__init__") or vars(item).get("__new__")
        if constructor is None or item.__name__ in ("Result", "Solution"):  # which users get, and do not make
            return
        signature = inspect.signature(constructor)
    else:
        signature = inspect.signature(item)
        if signature.return_annotation is not None and "Returns:" not in text:
            yield "its result"
    described = " ".join(re.findall(r"^\s+([\w*, ]+): ", text.partition("Args:")[2], re.MULTILINE))
    yield from set(signature.parameters) - {"self", "cls", "_cls", *re.findall(r"\w+", described)}


@pytest.mark.parametrize("package", PACKAGES)
def test_docstrings(package):
    items = list(public(importlib.import_module(f"pxm.{package}")))
    assert len(items) > 15
    assert {item.__qualname__: gaps for item in items if (gaps := list(lacking(item)))} == {}
