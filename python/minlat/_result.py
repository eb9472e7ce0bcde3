"""What the functions of minlat return."""

import json
import os
import warnings
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

from . import _core


class Progress(NamedTuple):
    """The state of a run after one of its rounds. `lower_bound` is None while there is none."""

    seconds: float
    objective: float
    lower_bound: float | None
    stage: str


class Result:
    """Routes or a schedule. Each field of the program's JSON result is an attribute.

    `print(result)` shows the summary, and a notebook shows the map or the Gantt chart.
    """

    objective: float
    lower_bound: float | None
    proven_ratio: float | None
    status: str
    ended_because: str
    routes: list[list[str]]
    crews: list[str]
    unserved: list[dict[str, Any]]
    order: list[str]
    starts: list[float]
    times: dict[str, Any]
    columns: dict[str, Any]
    seconds: float
    readings: list[str]
    warnings: list[str]
    notes: list[str]

    def __init__(self, answer: _core.Answer) -> None:
        self._answer = answer

    @cached_property
    def _fields(self) -> dict[str, Any]:
        fields: dict[str, Any] = json.loads(self.to_json())
        # JSON writes a whole number without a point.
        for name in ("objective", "lower_bound", "proven_ratio"):
            fields[name] = None if fields[name] is None else float(fields[name])
        return fields

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_") or name not in self._fields:
            raise AttributeError(f"this result has no field {name!r}")
        return self._fields[name]

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self._fields]

    def to_json(self) -> str:
        """The JSON result, as `minlat --json` prints it."""
        return self._answer.text(".json")

    def to_dict(self) -> dict[str, Any]:
        """The fields of the JSON result. Unlike the result itself, these can be pickled."""
        return dict(self._fields)

    def visits(self) -> dict[str, list[Any]]:
        """Columns for a DataFrame, with a row for each visit or job, as in the CSV output."""
        return self._answer.visits()

    def write(self, path: str | os.PathLike[str]) -> None:
        """Writes a .json, .csv, .tour, .geojson, .svg or .html file, by the extension of `path`."""
        for sentence in self._answer.write(os.fsencode(path)):
            warnings.warn(sentence, stacklevel=2)

    def __str__(self) -> str:
        return self._answer.text("")

    def __repr__(self) -> str:
        return f"<minlat.Result {self.status}, objective {self.objective}, lower bound {self.lower_bound}>"

    def _repr_svg_(self) -> str:
        return self._answer.text(".svg")

    def _repr_html_(self) -> str:
        return f'<div style="overflow-x: auto">{self._repr_svg_()}</div>'


class Check(NamedTuple):
    """One thing that a result claims, and whether it holds."""

    passed: bool
    sentence: str


@dataclass(frozen=True)
class Verdict:
    """What `verify` found. It is true if every check has passed."""

    checks: list[Check]

    @property
    def ok(self) -> bool:
        """Whether every check has passed."""
        return all(check.passed for check in self.checks)

    def __bool__(self) -> bool:
        return self.ok

    def __str__(self) -> str:
        return "\n".join(f"{'ok' if passed else 'wrong'}: {sentence}" for passed, sentence in self.checks)
