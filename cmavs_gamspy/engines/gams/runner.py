"""Has the worker solve one MIP, and reads its reply."""

import itertools
import json
import re
import shutil
import sys
import tempfile
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from ...domain.case import Case, State
from ...domain.errors import EngineError
from ...domain.gams_folder import LISTING, gams_label
from ...domain.goals import Status
from ...domain.phrases import one_line
from ...domain.schedule import Schedule
from ..clock import Clock
from .input_tables import records
from .process import run_process
from .status import LICENCE_ERROR, NO_SOLUTION, USER_INTERRUPT, status_of

STATE_VARIABLES = {"YON": State.SETUP, "YA": State.ACTIVE, "YOFF": State.TAKEDOWN}
WAYS_FORWARD = (
    "--engine gams needs a GAMSPy licence (gamspy install license YOUR-CODE); a GAMS licence does "
    "not cover it. If you own GAMS, use `cmavs gams run`. The default engine needs neither."
)
LICENCE_REFUSED = f"GAMSPy's licence does not allow this model or this solver. {WAYS_FORWARD}"
WORKER = (sys.executable, "-m", f"{__package__}.worker")


@dataclass(frozen=True)
class SolverChoice:
    """Each solve leaves its listing in `listings`; or, if that is None, only one that fails."""

    name: str = "cplex"
    options: Mapping[str, str] = field(default_factory=dict)
    listings: Path | None = None


@dataclass(frozen=True)
class Reply:
    """`ones` lists, by variable, the labels at which it is 1. `bound` is on the objective."""

    model_status: int
    solve_status: int
    bound: float | None
    ones: Mapping[str, Sequence[Sequence[str]]]

    @property
    def status(self) -> Status:
        return status_of(self.model_status, self.solve_status, LICENCE_REFUSED)

    def schedule(self, case: Case) -> Schedule | None:
        if self.status not in (Status.OPTIMAL, Status.FEASIBLE):
            return None
        # GAMS gives a label back in the case in which it first met it, in any set.
        jobs = {gams_label(code).lower(): code for code in case.job}
        states = {
            (label.lower(), int(day[1:])): state
            for name, state in STATE_VARIABLES.items()
            for label, day in self.ones[name]
        }
        labels = {code: gams_label(code).lower() for code in case.condition}
        return Schedule(
            {jobs[label.lower()]: int(day[1:]) for label, day in self.ones["X"]},
            {
                code: tuple(states.get((label, day), State.INACTIVE) for day in case.day_numbers)
                for code, label in labels.items()
            },
        )


def run_gamspy(case: Case, clock: Clock, solver: SolverChoice) -> Reply:
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as name:
        folder, output = Path(name), [""]
        order = {
            "folder": str(folder / "work"),
            "listing": str(listing := folder / LISTING),
            "records": records(case),
            "solver": solver.name,
            "solver_options": dict(solver.options),
            "seconds": clock.left(),
        }
        (folder / "order.json").write_text(json.dumps(order), "utf-8")
        command = [*WORKER, str(folder / "order.json")]
        code = run_process(command, Path.cwd(), clock.stop, output.append, interrupt_children=False)
        try:
            reply = json.loads((folder / "reply.json").read_text("utf-8"))
        except (OSError, ValueError):
            reply = {"error": f"its process ended with code {code}. {output[-1]}"}
        try:
            return _as_reply(reply, solver.name, clock.stop.is_set())
        except EngineError as error:
            solver = replace(solver, listings=solver.listings or _spare_folder(listing))
            where = f"\nIts listing is in {solver.listings}" if listing.exists() else ""
            raise EngineError(f"{error}{where}") from None
        finally:
            _keep(listing, solver.listings)


def _as_reply(reply: dict[str, Any], solver: str, interrupted: bool) -> Reply:
    if "error" not in reply:
        status_of(reply["model_status"], reply["solve_status"], LICENCE_REFUSED)
        return Reply(**reply)
    if interrupted:
        return Reply(NO_SOLUTION, USER_INTERRUPT, None, {})
    told = one_line(reply["error"])[:600]
    if re.search("is not installed|is not capable", told):
        raise EngineError(
            f"GAMSPy has no MIP solver named {solver}. `gamspy list solvers` shows those that it "
            f"has, and `gamspy install solver {solver}` adds one."
        )
    if reply.get("exit") == LICENCE_ERROR or re.search("licen[sc]e (error|has expired)", told):
        raise EngineError(LICENCE_REFUSED)
    raise EngineError(f"GAMSPy crashed: {told}\n`cmavs doctor` shows whether it can run at all.")


def _spare_folder(listing: Path) -> Path | None:
    return Path(tempfile.mkdtemp(prefix="cmavs-listing-")) if listing.exists() else None


def _keep(listing: Path, folder: Path | None) -> None:
    """Numbered on from those that are there. A listing is not worth losing a schedule for."""
    if folder and listing.exists():
        with suppress(OSError):
            folder.mkdir(parents=True, exist_ok=True)
            names = (folder / f"solve-{number}.lst" for number in itertools.count(1))
            shutil.copy(listing, next(name for name in names if not name.exists()))
