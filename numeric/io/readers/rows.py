"""The numbers of a table or an archive by column, with errors that name the row."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from ....derive.errors import InputError
from ...parallel import Progress
from ..delimited.cells import shown
from ..delimited.columns import Column
from ..delimited.table import Table
from ..units import angle_scale

Parts = Mapping[str, Column]  # the columns of a complex quantity, as `Header.find_complex` gives them


def at(name: str, column: Column) -> str:
    return f"{name}, column {shown(column.title)}"


def amplitudes(quantities: Iterable[Parts]) -> list[Column]:
    """The columns that carry the quantities' unit: all but the phases."""
    return [column for parts in quantities for part, column in parts.items() if part != "arg"]


@dataclass(frozen=True)
class Rows:
    name: str  # of the file
    values: Mapping[Column, np.ndarray]
    place: Callable[[int], str]  # where a row is, such as "line 12"

    @classmethod
    def of(
        cls,
        table: Table,
        columns: Sequence[Column],
        labels: Sequence[Column] = (),
        allow_nan: bool = False,
        progress: Progress | None = None,
    ) -> "Rows":
        """`columns` must hold numbers; `labels` may hold text."""
        values = table.numbers(columns, allow_nan, progress) | table.labels(labels)
        return cls(table.name, values, lambda row: f"line {table.line(row)}")

    def __len__(self) -> int:
        return len(next(iter(self.values.values())))

    def error(self, row: int, column: Column, message: str) -> InputError:
        return InputError(f"{self.name}, {self.place(row)}, column {shown(column.title)}: {message}")

    def subset(self, rows: np.ndarray) -> "Rows":
        """The rows with these numbers, in rising order."""
        if len(rows) == len(self):
            return self
        values = {column: value[rows] for column, value in self.values.items()}
        return replace(self, values=values, place=lambda row: self.place(int(rows[row])))

    def real(self, column: Column, least: float = -np.inf) -> np.ndarray:
        value = self.values[column]
        bad = ~(value.real >= least)
        if np.iscomplexobj(value):
            bad |= value.imag != 0
        if bad.any():
            row = int(bad.argmax())
            need = "a real number" if least < 0 else "positive" if least else "a real number, zero or more"
            raise self.error(row, column, f"{value[row]:g} is not {need}")
        return value.real

    def complex(self, parts: Parts, sizes: Mapping[Column, float] | None = None) -> np.ndarray:
        """A quantity from its columns. `sizes` are those of their units, and 1 where they are left out."""

        def scaled(part: str) -> np.ndarray:
            column = parts[part]
            values = self.real(column) if part else self.values[column]
            return values * (sizes or {}).get(column, 1.0)

        if "" in parts:
            return scaled("")
        if "re" in parts:
            return scaled("re") + 1j * scaled("im")
        radians = angle_scale(parts["arg"].unit)
        if radians is None:
            raise InputError(f"{at(self.name, parts['arg'])}: a phase needs its unit, (deg) or (rad)")
        return scaled("abs") * np.exp(1j * radians * self.real(parts["arg"]))
