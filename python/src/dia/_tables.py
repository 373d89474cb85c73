"""The program's CSV tables."""

import csv
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
from astropy.table import Table
from numpy.typing import NDArray

#: These hold text even where every cell is empty, or looks like a number.
_TEXT = frozenset(
    {"id", "file", "difference", "status", "reason", "flags", "filter", "chip", "origin", "band", "colour", "model"}
)


def read_table(path: Path, plain: Callable[[str], str]) -> Table:
    """An empty cell is "" in a column of text and NaN in one of numbers, so comparisons need no masks."""
    with path.open(encoding="utf-8-sig", newline="") as file:
        names, *rows = csv.reader(file)
    return Table({name: _column(name, [plain(row[i]) for row in rows]) for i, name in enumerate(names)})


def _column(name: str, cells: list[str]) -> NDArray[Any]:
    if name not in _TEXT:
        try:
            return np.array([float(cell or "nan") for cell in cells], dtype=float)
        except ValueError:
            pass
    # The apostrophe only keeps spreadsheets from running a cell.
    return np.array([cell[1:] if cell.startswith(("'=", "'+", "'-", "'@")) else cell for cell in cells], dtype=str)


def write_table(table: Table, path: Path) -> None:
    """Angles go in degrees, whatever their unit, proper motions in mas a year, and a SkyCoord as ra and dec."""
    columns: dict[str, object] = {}
    for name, column in table.columns.items():
        if hasattr(column, "icrs"):
            columns |= {"ra": column.icrs.ra.deg, "dec": column.icrs.dec.deg}
        elif (
            getattr(column, "unit", None) is not None and column.unit.is_equivalent("deg") and column.dtype.kind == "f"
        ):
            columns[name] = getattr(column, "value", column) * column.unit.to("deg")
        elif getattr(column, "unit", None) is not None and column.unit.is_equivalent("mas/yr"):
            columns[name] = getattr(column, "value", column) * column.unit.to("mas/yr")
        else:
            columns[name] = column
    with path.open("w", encoding="utf-8", newline="") as file:
        Table(columns).write(file, format="ascii.csv")
