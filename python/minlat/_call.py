"""Turns arguments and keywords into a command, and plays it."""

import functools
import json
import os
import warnings
from collections.abc import Callable, Iterable, Mapping
from typing import Any

from . import _core
from ._errors import InputError, InputWarning, UsageError
from ._result import Progress, Result
from ._values import axes_of, columns_of, is_path, rows_of

TABLES = ("stops", "crews", "roads", "closed_roads")
REPEATED = ("column", "ignore_column", "output")
# Python handles Ctrl-C only between two waits.
SECONDS_PER_WAIT = 0.05

flags_of = functools.cache(_core.flags_of)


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
            matrix = rows_of(matrix, flags)
            try:
                self.call.add_matrix(matrix)
            except TypeError:
                raise InputError("matrix: expected a row of numbers for each place") from None
        ids = range(len(next(iter(axes.values()), matrix)))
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
            value = [f"{role}={'' if name is None else name}" for role, name in value.items()]
        is_list = keyword in REPEATED and isinstance(value, Iterable) and not is_path(value)
        values = value if is_list else [value]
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
