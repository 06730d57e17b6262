"""The commands, as functions. Bad input raises InputError; notes on the input are warnings."""

import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from os import PathLike
from pathlib import Path

from .cases.reader import checked_case, read_case
from .domain.case import Case
from .domain.checker import require_sound
from .domain.result import Result
from .domain.rules import Breach
from .domain.schedule import Schedule
from .examples import Example, write_example
from .intake import Checked, check_file, check_schedule
from .options import chosen, make_engine, make_overrides, make_request
from .outputs.folder import RESULT_FILES, result_files, write_folder
from .planning.solve import solve_case
from .tables.reading import Reading

PathName = str | PathLike[str]


def init(path: PathName, *, example: str = "thesis-appendix-a") -> None:
    """Writes an example to start from."""
    write_example(Path(path), chosen(Example, example, "example"))


def load_case(path: PathName) -> Case:
    """Reads and validates a case."""
    with _reading() as reading:
        return read_case(Path(path), reading)


def solve(
    case: Case | PathName,
    *,
    days: int | None = None,
    ignore_latest: bool = False,
    goal: str = "value",
    time_limit: float = 60,
    seed: int = 0,
    repeatable: bool = False,
    engine: str = "cpsat",
    solver: str | None = None,
) -> Result:
    """Schedules a case. The arguments are the options of `cmavs solve`."""
    overrides = make_overrides(days, ignore_latest)
    loaded = overrides.apply(_as_case(case))
    request = make_request(goal, time_limit, seed, repeatable)
    return replace(solve_case(loaded, request, make_engine(engine, solver)), overrides=overrides)


def check(case: Case | PathName, schedule: Schedule | PathName) -> list[Breach]:
    """Every rule that the schedule breaks. Each has a `rule` and a `message`."""
    return _checked(case, schedule).breaches


def report(case: Case | PathName, schedule: Schedule | PathName) -> Result:
    """The result for a schedule made elsewhere. Raises ValueError if it breaks a rule."""
    return _checked(case, schedule).result()


def write_result(result: Result, folder: PathName) -> list[Path]:
    """Writes the result files, and returns their paths."""
    if result.schedule is not None:
        require_sound(result.case, result.schedule)
    return write_folder(result_files(result), Path(folder), RESULT_FILES)


def _as_case(case: Case | PathName) -> Case:
    return checked_case(case) if isinstance(case, Case) else load_case(case)


def _checked(case: Case | PathName, schedule: Schedule | PathName) -> Checked:
    with _reading() as reading:
        if isinstance(schedule, Schedule):
            return check_schedule(_as_case(case), schedule, reading)
        return check_file(_as_case(case), Path(schedule), make_overrides(), reading)


@contextmanager
def _reading() -> Iterator[Reading]:
    reading = Reading()
    yield reading
    for note in reading.notes:
        warnings.warn(str(note), stacklevel=4)
