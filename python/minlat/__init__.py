"""Routes and schedules that minimise the total waiting time, with a proof of how good they are.

    >>> import minlat
    >>> result = minlat.solve(points=[(0, 0), (3, 4), (3, 0)], weights=[0, 5, 1])
    >>> result.routes, result.objective, result.status
    ([['0', '1', '2']], 34.0, 'optimal')

Each flag of the program is a keyword, with underscores: `minlat solve --help` lists them.
"""

import os
import warnings
from collections.abc import Callable, Mapping
from typing import Any

from . import _core
from ._call import Command
from ._errors import FileError, InputError, InputWarning, UsageError
from ._result import Check, Progress, Result, Verdict

__version__: str = _core.version
__all__ = [
    "Check",
    "FileError",
    "InputError",
    "InputWarning",
    "Progress",
    "Result",
    "UsageError",
    "Verdict",
    "resume",
    "schedule",
    "solve",
    "verify",
]


def solve(
    data: Any = None,
    *,
    points: Any = None,
    matrix: Any = None,
    weights: Any = None,
    service: Any = None,
    release: Any = None,
    progress: Callable[[Progress], object] | None = None,
    **flags: Any,
) -> Result:
    """Finds routes that minimise the total weighted waiting time.

    Args:
        data: A path, a DataFrame, a dict of columns or a list of records, as `minlat solve` reads it.
        points: In place of `data`, a row of x and y for each place. The ids are "0", "1" and so on, and
            place 0 is the origin.
        matrix: The same, as the distance from each place to each. `inf` says that there is no way.
        weights: With `points` or `matrix`, a number for each place. So are `service` and `release`.
        progress: Is called with a `Progress` after each round. If it returns True, the run ends with the
            best routes so far.
        **flags: Such as `repairmen=3`, `time_limit=5`, `epsilon=0.05`, `closed=True`, `bound=False` or
            `column={"weight": "Customers"}`. `stops`, `crews`, `roads` and `closed_roads` take tables too,
            and `initial` takes a `Result`.

    Raises:
        InputError: The input or the keywords make no sense.
        FileError: A file could not be read or written.
        KeyboardInterrupt: On Ctrl-C. Its attribute `result` has the best routes so far, if there are any.
    """
    command = Command("solve")
    command.pose(data, points, matrix, {"weight": weights, "service": service, "release": release}, flags)
    return command.play(flags, progress)


def schedule(jobs: Any, *, progress: Callable[[Progress], object] | None = None, **flags: Any) -> Result:
    """Orders jobs on one machine to minimise the total weighted completion time.

    `jobs` is a path or a table with the columns id, duration, weight, release and after. The result has
    `order` and `starts` in place of `routes`. The rest is as for `solve`.
    """
    command = Command("schedule")
    command.files.append(command.table("jobs", jobs))
    return command.play(flags, progress)


def resume(
    path: str | os.PathLike[str], /, *, progress: Callable[[Progress], object] | None = None, **flags: Any
) -> Result:
    """Goes on with the run in a checkpoint, such as `solve(..., checkpoint=path)` or the program wrote."""
    command = Command("resume")
    command.files.append(os.fsencode(path))
    return command.play(flags, progress)


def verify(
    data: Any = None,
    result: Result | Mapping[str, Any] | str | os.PathLike[str] | None = None,
    *,
    points: Any = None,
    matrix: Any = None,
    weights: Any = None,
    service: Any = None,
    release: Any = None,
    **flags: Any,
) -> Verdict:
    """Checks the routes or the schedule of a result, its objective and its lower bound from scratch.

    The problem is posed as it was for `solve` or `schedule`. `result` may also be a file, or a dict with only
    "routes". A wrong result raises nothing: the verdict is then false, and its checks say why.
    """
    if result is None:
        raise TypeError("verify() needs the result to check")
    command = Command("verify")
    command.pose(data, points, matrix, {"weight": weights, "service": service, "release": release}, flags)
    command.files.append(command.result("result", result))
    command.add_flags(flags)
    checks, sentences = command.call.check()
    for sentence in sentences:
        warnings.warn(sentence, InputWarning, stacklevel=2)
    return Verdict([Check(*check) for check in checks])
