"""Turns arguments and keywords into a command, and plays it. Neither NumPy nor pandas is imported."""

import functools
import json
import os
import warnings
from collections.abc import Callable, Iterable, Mapping
from typing import Any

from . import _core
from ._errors import InputError, InputWarning, UsageError
from ._result import Progress, Result

TABLES = ("stops", "crews", "roads", "closed_roads")
REPEATED = ("column", "output")
# Python handles Ctrl-C only between two waits.
SECONDS_PER_WAIT = 0.05

flags_of = functools.cache(_core.flags_of)


def is_path(value: object) -> bool:
    return isinstance(value, (str, bytes, os.PathLike))


def cells_of(name: object, column: Any) -> object:
    """A buffer of floats or a list, with None for what is missing."""
    kind = getattr(getattr(column, "dtype", None), "kind", None)
    if hasattr(column, "notna"):
        if kind == "f":
            return column.to_numpy(dtype="float64", na_value=float("nan"))
        return column.astype(object).where(column.notna(), None).tolist()
    if kind is not None and getattr(column, "ndim", 1) != 1:
        raise InputError(f"the column {name!r} must have one dimension")
    if kind == "f":
        return column.astype("float64", copy=False)
    if kind in ("M", "m"):
        return column.astype("datetime64[us]" if kind == "M" else "timedelta64[us]").tolist()
    if getattr(column, "typecode", None) == "d":
        return column
    if is_path(column) or not isinstance(column, Iterable):
        raise InputError(f"the column {name!r} must be a list or an array, not {type(column).__name__}")
    return (
        column.tolist()
        if hasattr(column, "tolist")
        else list(column.values() if isinstance(column, Mapping) else column)
    )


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


def floats_of(name: str, array: Any) -> Any:
    """An array of floats for anything like one. A list stays as it is."""
    try:
        array = array.to_numpy() if hasattr(array, "to_numpy") else array
        return array.astype("float64", copy=False) if hasattr(array, "astype") else array
    except (TypeError, ValueError) as error:
        raise InputError(f"{name}: {error}") from None


def axes_of(points: Any) -> dict[str, object]:
    points = floats_of("points", points)
    if getattr(points, "ndim", None) == 2 and points.shape[1] == 2:
        return {"x": points[:, 0], "y": points[:, 1]}
    try:
        x, y = zip(*points, strict=True)
    except (TypeError, ValueError):
        raise InputError("points: expected a row of x and y for each place") from None
    return {"x": x, "y": y}


class Command:
    """One of the program's commands, with the tables in memory that its words name."""

    def __init__(self, name: str) -> None:
        self.name = name
        self.call = _core.Call()
        self.files: list[bytes] = []

    def table(self, name: str, table: Any) -> bytes:
        """The word for a path, or for a table that is handed over under `name`."""
        if is_path(table):
            return os.fsencode(table)
        if name == "closed_roads" and not hasattr(table, "items"):
            rows = [row if isinstance(row, (list, tuple)) else [row] for row in table]
            table = dict(zip(("from", "to") if rows and len(rows[0]) > 1 else ("way",), zip(*rows)))
            if not table:
                table = {"way": [], "from": [], "to": []}
        self.call.add_table(f"<{name}>", columns_of(name, table))
        return f"<{name}>".encode()

    def result(self, name: str, result: Any) -> bytes:
        """The same for a result."""
        if is_path(result):
            return os.fsencode(result)
        self.call.add_text(
            f"<{name}>", result.to_json() if isinstance(result, Result) else json.dumps(result)
        )
        return f"<{name}>".encode()

    def pose(
        self, data: Any, points: Any, matrix: Any, columns: dict[str, Any], flags: dict[str, Any]
    ) -> None:
        """Adds the input, which is `data`, or else `points` or `matrix` with more `columns`."""
        columns = {role: column for role, column in columns.items() if column is not None}
        if sum(given is not None for given in (data, points, matrix)) != 1:
            raise TypeError(f"{self.name}() takes exactly one of a table or a file, points= and matrix=")
        if data is not None:
            if columns:
                raise TypeError(
                    "weights, service and release go with points= or matrix=; a table has columns"
                )
            self.files.append(self.table("table", data))
            return
        axes: dict[str, Any] = {} if points is None else axes_of(points)
        if matrix is not None:
            matrix = floats_of("matrix", matrix)
            try:
                self.call.add_matrix(matrix)
            except TypeError:
                raise InputError("matrix: expected a row of numbers for each place") from None
        ids = range(len(axes["x"] if axes else matrix))
        # The first place is the origin on purpose, so its weight needs no warning.
        if flags.get("origin") is None:
            flags["origin"] = 0
        self.files.append(self.table("points" if axes else "matrix", {"id": ids, **axes, **columns}))

    def add_flags(self, flags: dict[str, Any]) -> None:
        known = flags_of(self.name)
        for keyword, value in flags.items():
            flag = keyword.replace("_", "-").removesuffix("-")
            if flag not in known and f"no-{flag}" not in known:
                raise TypeError(f"{self.name}() got an unexpected keyword argument {keyword!r}")
            if value is None:
                continue
            if flag not in known or not known[flag]:
                if value not in (True, False):
                    raise UsageError(f"{keyword} must be True or False, not {value!r}")
                if value == (flag in known):
                    self.call.add_word(f"--{flag}".encode() if flag in known else f"--no-{flag}".encode())
                continue
            for word in self.words_for(keyword, value):
                if not word:
                    raise UsageError(f"{keyword} is empty")
                self.call.add_word(f"--{flag}=".encode() + word)
        for word in (b"--", *self.files):
            self.call.add_word(word)

    def words_for(self, keyword: str, value: Any) -> list[bytes]:
        if keyword in TABLES:
            return [self.table(keyword, value)]
        if keyword == "initial":
            return [self.result(keyword, value)]
        if keyword == "column" and isinstance(value, Mapping):
            value = [f"{role}={name or ''}" for role, name in value.items()]
        values = value if keyword in REPEATED and not is_path(value) else [value]
        return [os.fsencode(each if is_path(each) else str(each)) for each in values]

    def play(self, flags: dict[str, Any], progress: Callable[[Progress], object] | None) -> Result:
        self.add_flags(flags)
        run = self.call.start(self.name, progress is not None)
        try:
            is_over = False
            while not is_over:
                steps, sentences, is_over = run.await_news(SECONDS_PER_WAIT)
                for sentence in sentences:
                    warnings.warn(sentence, InputWarning, stacklevel=3)
                for seconds, objective, bound, stage in steps:
                    if progress and progress(Progress(seconds, objective, bound or None, stage)) is True:
                        run.stop()
            run.raise_error()
        except BaseException as error:
            run.stop()
            # Whatever ends a run, its work is not lost.
            if (best := run.answer()) and not isinstance(error, InputError):
                setattr(error, "result", Result(best))
            raise
        answer = run.answer()
        assert answer is not None
        return Result(answer)
