"""Turns tables and arrays into what the core takes. Neither NumPy nor pandas is imported."""

import datetime
import numbers
import os
from collections.abc import Iterable, Mapping
from typing import Any

from ._errors import InputError, UsageError

NAN = float("nan")
PLAIN = {str, int, float, bool, type(None)}
SECONDS = {"s": 1, "min": 60, "h": 3600, "d": 86400}
AXES = {"x", "y", "lat", "latitude", "lon", "lng", "long", "longitude"}


def is_path(value: object) -> bool:
    return isinstance(value, (str, bytes, os.PathLike))


def kind_of(array: object) -> str | None:
    return getattr(getattr(array, "dtype", None), "kind", None)


def items_of(array: Any) -> Any:
    """Python's own values for an array or a scalar of NumPy, which gives bare ticks for nanoseconds."""
    if kind_of(array) in ("M", "m") and array.dtype.name.endswith("[ns]"):
        array = array.astype(array.dtype.name.replace("[ns]", "[us]"))
    return array.tolist()


def plain(value: Any) -> object:
    """None for what is missing, a float for any fraction, and a list for any collection."""
    if type(value) in PLAIN:
        return value
    if type(value).__name__ in ("NaTType", "NAType", "MaskedConstant"):
        return None
    if isinstance(value, datetime.timedelta):
        # Without its days, it would be a time of day.
        return f"{value.days} days {datetime.timedelta(0, value.seconds, value.microseconds)}"
    if isinstance(value, bytes):
        return value.decode(errors="replace")
    if hasattr(value, "as_py"):
        return plain(value.as_py())
    if hasattr(value, "tolist") and type(items := items_of(value)) is not type(value):
        return plain(items)
    if isinstance(value, numbers.Number) and not isinstance(value, (numbers.Integral, complex)):
        return str(value) if str(value).isdigit() else float(value)  # type: ignore[arg-type]
    if isinstance(value, Iterable) and not isinstance(value, (str, Mapping)):
        return [plain(item) for item in value]
    return value


def floats_of(name: str, array: Any) -> Any:
    """An array of floats for anything like one, with NaN where it is masked. A list stays as it is."""
    try:
        if hasattr(array, "notna"):
            return array.to_numpy(dtype="float64", na_value=NAN)
        array = array.to_numpy() if hasattr(array, "to_numpy") else array
        if kind_of(array) in ("M", "m"):
            raise TypeError("expected numbers, not times")
        array = array.astype("float64", copy=False) if hasattr(array, "astype") else array
        return array.filled(NAN) if hasattr(array, "filled") else array
    except (TypeError, ValueError) as error:
        raise InputError(f"{name}: {error}") from None


def cells_of(name: object, column: Any) -> object:
    """A buffer of floats or a list of plain values."""
    if kind_of(column) is not None and getattr(column, "ndim", 1) != 1:
        raise InputError(f"the column {name!r} must have one dimension")
    if kind_of(column) == "f":
        return floats_of(f"the column {name!r}", column)
    if getattr(column, "typecode", None) == "d":
        return column
    if is_path(column) or not isinstance(column, Iterable):
        raise InputError(f"the column {name!r} must be a list or an array, not {type(column).__name__}")
    if hasattr(column, "tolist") and not hasattr(column, "notna"):
        column = items_of(column)
    cells = list(column.values() if isinstance(column, Mapping) else column)
    return cells if PLAIN.issuperset(map(type, cells)) else [plain(cell) for cell in cells]


def columns_of(name: str, table: Any) -> dict[Any, object]:
    """The columns of a DataFrame, of a dict, or of a list of records."""
    if hasattr(table, "reset_index") and hasattr(table, "columns"):
        # An index with a name or with words is meant as a column.
        is_meant = any(table.index.names) or table.index.dtype.kind not in "iu"
        if is_meant and table.index.name not in table.columns:
            table = table.reset_index()
        if table.columns.has_duplicates:
            raise InputError(f"{name}: two columns have the same name")
    elif hasattr(table, "columns") and not hasattr(table, "items"):
        table = {heading: table[heading] for heading in table.columns}
    elif isinstance(table, (list, tuple)) and all(isinstance(row, Mapping) for row in table):
        headings = {heading: None for row in table for heading in row}
        table = {heading: [row.get(heading) for row in table] for heading in headings}
    if not hasattr(table, "items"):
        raise TypeError(
            f"{name} must be a path, a DataFrame or a dict of columns, not {type(table).__name__}"
        )
    return {heading: cells_of(heading, column) for heading, column in table.items()}


def axes_of(points: Any) -> dict[str, object]:
    """The two columns of `points`, which are x and y unless a DataFrame calls them otherwise."""
    names = [str(name).lower() for name in getattr(points, "columns", ())]
    across, up = names if len(names) == 2 and len(AXES.intersection(names)) == 2 else ("x", "y")
    points = floats_of("points", points)
    if getattr(points, "ndim", None) == 2 and points.shape[1] == 2:
        return {across: points[:, 0], up: points[:, 1]}
    try:
        x, y = zip(*points, strict=True)
    except (TypeError, ValueError):
        raise InputError("points: expected a row of x and y for each place") from None
    return {across: x, up: y}


def rows_of(matrix: Any, flags: dict[str, Any]) -> Any:
    """The rows of `matrix` as numbers. Durations are converted to the `time_unit`, which this may set."""
    if hasattr(matrix, "notna") and matrix.ndim == 2:
        if matrix.columns.is_unique and set(matrix.columns) == set(matrix.index):
            matrix = matrix.loc[:, list(matrix.index)]
        matrix = matrix.to_numpy() if {"M", "m"} & {dtype.kind for dtype in matrix.dtypes} else matrix
    if kind_of(matrix) == "m":
        flags["time_unit"] = flags.get("time_unit") or "min"
        if flags["time_unit"] not in SECONDS or any(c.isalpha() for c in str(flags.get("speed") or "")):
            raise UsageError("a matrix of durations takes a time_unit of s, min, h or d, and a plain speed")
        matrix = matrix / matrix.dtype.type(SECONDS[flags["time_unit"]], "s")
    return floats_of("matrix", matrix)
