"""What the sections share: timed runs, of the engine and of the whole command."""

import json
import re
import shutil
import subprocess
import sys
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from time import monotonic, sleep
from typing import Any

from cmavs_gamspy import Case
from cmavs_gamspy.cases.folder_writer import case_files
from cmavs_gamspy.domain.goals import Goal
from cmavs_gamspy.engines import default_engine, solve_and_check
from cmavs_gamspy.engines.clock import Clock
from cmavs_gamspy.engines.interface import Answer, Depth, Request
from cmavs_gamspy.problem.open_work import OpenWork
from cmavs_gamspy.tables.writing.writer import write_output

CASES = Path(__file__).parent / "cases"
APPENDIX = Path(__file__).parents[1] / "data" / "thesis-appendix-a"
EXAMPLE = APPENDIX.with_name("database")
# The header, and then each row as it is measured.
Table = Iterator[tuple[object, ...]]


@dataclass(frozen=True)
class Setting:
    scratch: Path
    quick: bool
    psplib: Path | None
    mplib: Path | None
    texts: Path | None
    seeds: int
    longer: float
    families: Sequence[str]

    def saved(self, case: Case, name: str) -> Path:
        shutil.rmtree(self.scratch / name, ignore_errors=True)
        write_output(self.scratch / name, case_files(case))
        return self.scratch / name


@dataclass(frozen=True)
class Process:
    """`megabytes` is None where the system does not tell."""

    seconds: float
    megabytes: float | None
    result: dict[str, Any] = field(default_factory=dict)


def command(
    *arguments: object, out: Path | None = None, status: int = 0, may_not_fit: bool = False
) -> Process:
    """One whole `cmavs` process. It writes no schedule that has not passed the checker."""
    words = [*map(str, arguments), *(["--out", str(out)] if out else [])]
    began, quiet = monotonic(), subprocess.DEVNULL
    with (
        subprocess.Popen([sys.executable, "-m", "cmavs_gamspy", *words], stdout=quiet) as process,
        ThreadPoolExecutor() as watcher,
    ):
        megabytes = watcher.submit(_most_megabytes, process)
        process.wait()
        seconds = monotonic() - began
    saved = out / "schedule.json" if out else None
    result = json.loads(saved.read_text("utf-8")) if saved and saved.exists() else {}
    status = 1 if may_not_fit and result.get("status") == "infeasible" else status
    if process.returncode != status:
        raise SystemExit(f"cmavs {' '.join(words)} exited {process.returncode}")
    return Process(seconds, megabytes.result(), result)


def _most_megabytes(process: subprocess.Popen[bytes]) -> float | None:
    """Watched as it runs, for the peak that Linux reports at its end includes this process's."""
    most = None
    with suppress(OSError):
        while process.returncode is None:
            if peak := re.search(
                r"VmHWM:\s*(\d+)", Path(f"/proc/{process.pid}/status").read_text()
            ):
                most = int(peak[1]) / 1024
            sleep(0.05)
    return most


def search(
    case: Case, seconds: float, depth: Depth, goal: Goal = Goal.VALUE, **more: Any
) -> tuple[Answer, float]:
    """The engine alone, with its answer checked."""
    import cmavs_gamspy.engines.cpsat.search  # noqa: F401

    began = monotonic()
    request = Request(clock=Clock(seconds), depth=depth, goal=goal, **more)
    return solve_and_check(default_engine, OpenWork(case), request), monotonic() - began


def spread(numbers: list[float], form: str) -> str:
    """The median, and the range if there are several."""
    low, *_, high = [*sorted(numbers), max(numbers)]
    middle = format(sorted(numbers)[len(numbers) // 2], form)
    return f"{middle} ({low:{form}} to {high:{form}})" if len(numbers) > 1 else middle
