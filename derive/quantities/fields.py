"""The option `--field`, which chooses among a source's potentials and fields, and the names of their components."""

from collections.abc import Callable
from typing import Any, Literal

from ..notation.coordinates import Coordinates

Field = Literal["E", "H", "A", "Phi"]


def components_in(system: Coordinates) -> Callable[..., tuple[str, ...]]:
    """For `Quantity.components`. The scalar potential has none."""

    def names(field: Field, **_: Any) -> tuple[str, ...]:
        return () if field == "Phi" else system.axes

    return names
