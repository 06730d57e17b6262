"""`gams_run`: the user's own GAMS, from the export to the result files."""

import tempfile
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from ...domain.case import Case
from ...domain.checker import BrokenRulesError
from ...domain.errors import EngineError, InputError, Place, input_error
from ...domain.findings.notes import Caveat, GamsRunProof
from ...domain.gams_folder import LISTING, OWN_EQUATIONS, RUN_RESULTS, RUN_SCHEDULE
from ...domain.goals import Ending, Status
from ...domain.phrases import listed
from ...domain.result import Findings, Result, as_run_with, with_findings, with_notes
from ...engines.clock import Clock
from ...engines.gams.engine import TINY_CASE
from ...engines.gams.executable import (
    GAMS_LICENCE_REFUSED,
    failure_words,
    find_gams,
    option_file,
    run_gams,
)
from ...engines.gams.model_size import startless
from ...engines.gams.status import (
    COMPILE_ERROR,
    EXECUTION_ERROR,
    NORMAL_COMPLETION,
    RESOURCE_LIMIT,
    USER_INTERRUPT,
    status_of,
)
from ...planning.solve import REPAIRING_SECONDS, explain_schedule, with_closing_notes, with_repairs
from ...results.gams_status import read_run_status
from ...tables.formats.encodings import read_bytes
from ...tables.parse_context import quoted
from ...tables.writing.writer import claim_as_ours, write
from ..cases.load_case import CaseSource, load_case
from ..monitor import Monitor, Progress, Run, Step, silent_monitor
from ..options import PathName, make_overrides, make_request, make_solver
from ..public_call import public
from ..schedules.check import REPORT_SECONDS, check_schedule
from ..schedules.write_result import delivered, protect_inputs, result_output
from .export import exported_files, gams_output, note_own_equations, protect_case

GAMS_FOLDER = "gams"


@public
def gams_run(
    case: CaseSource,
    out: PathName,
    *,
    gams: PathName | None = None,
    days: int | None = None,
    ignore_latest: bool = False,
    solver: str | None = None,
    solver_options: Mapping[str, Any] | None = None,
    gap: float = 0,
    time_limit: float = 60,
    include: PathName | None = None,
    monitor: Monitor | None = None,
) -> Result:
    """Exports to `out`/gams, runs GAMS there, checks its schedule and writes the result files."""
    run, overrides = Run(monitor), make_overrides(days, ignore_latest)
    loaded = overrides.apply(on_file := load_case(case, monitor=monitor))
    folder, choice = Path(out, GAMS_FOLDER), make_solver(solver, solver_options)
    protect_inputs(out, case, include)
    protect_case(folder, case)
    if not 0 <= gap < 1:
        raise input_error("--gap", f"{quoted(gap)} is out of range. Write a share such as 0.001.")
    clock = make_request(run, "value", time_limit).clock
    own = {} if include is None else {OWN_EQUATIONS: read_bytes(Path(include), str(include))}
    program = find_gams(None if gams is None else Path(gams))
    run.begin(Step.WRITING)
    files = exported_files(loaded) | own | option_file(choice)
    # If GAMS fails, the last run's result must not pass for this one's.
    older, exported = write(result_output(Path(out), {}), gams_output(files, folder))
    with run.noting() as context:
        if edited := listed(exported.edited):
            told = f"now holds the last run's tables and model, with your own {edited}."
            context.note(Place(str(exported.moved_aside)), told)
        if not own:
            note_own_equations(folder, context)

    def show(line: str) -> None:
        run.tell(Progress(Step.SEARCHING, "GAMS", log=line))

    run.tell(Progress(Step.SEARCHING, "GAMS"))
    code = run_gams(program, folder, choice, gap, clock, show)
    claim_as_ours(folder, [*RUN_RESULTS, LISTING])
    result = _result(loaded, folder, code, gap, run)
    if result.schedule is None:
        result = with_closing_notes(result)
    result = delivered(as_run_with(result, on_file, overrides), out, run)
    if result.written and older.moved_aside:
        return replace(result, written=replace(older, paths=result.written.paths))
    return result


def _result(case: Case, folder: Path, code: int, gap: float, run: Run) -> Result:
    ran = read_run_status(folder)
    if ran is None and code == EXECUTION_ERROR and startless(case):
        findings = Findings(proof=GamsRunProof(False, None, False, Ending.DONE))
        result = Result(case=case, status=Status.INFEASIBLE, findings=findings)
        return with_repairs(result, Clock(REPAIRING_SECONDS, run.stop))
    if ran is None and run.stop.is_set():
        findings = Findings(proof=GamsRunProof(False, None, False, Ending.INTERRUPT))
        return Result(case=case, status=Status.UNKNOWN, findings=findings)
    if ran is None:
        if code in (COMPILE_ERROR, EXECUTION_ERROR) and (folder / OWN_EQUATIONS).exists():
            told = f"is part of the model, and may be the cause. {failure_words(code, folder)}"
            raise input_error(folder / OWN_EQUATIONS, told)
        raise EngineError(failure_words(code, folder))
    status = status_of(ran.model_status, ran.solve_status, GAMS_LICENCE_REFUSED)
    ending = {
        NORMAL_COMPLETION: Ending.DONE,
        USER_INTERRUPT: Ending.INTERRUPT,
        RESOURCE_LIMIT: Ending.LIMIT,
    }
    proven = status == Status.OPTIMAL and not gap
    proof = GamsRunProof(
        proven, ran.bound, ran.own_equations, ending.get(ran.solve_status, Ending.FAILURE)
    )
    if status in (Status.INFEASIBLE, Status.UNKNOWN):
        result = Result(case=case, status=status, findings=Findings(proof=proof))
        if ran.own_equations:
            return result
        return with_repairs(result, Clock(REPAIRING_SECONDS, run.stop))
    if code:
        raise EngineError(failure_words(code, folder))
    # What GAMS has found is kept, even if its search was cancelled.
    checked = check_schedule(case, folder / RUN_SCHEDULE, None, False, silent_monitor())
    if checked.breaches and ran.own_equations:
        told = "may have changed the case's data, as GAMS's schedule breaks its rules"
        raise input_error(folder / OWN_EQUATIONS, f"{told}: {checked.breaches[0].message}")
    schedule = checked.valid_schedule()
    result = with_findings(
        explain_schedule(case, schedule, Clock(REPORT_SECONDS, run.stop)), proof=proof
    )
    if ran.own_equations:
        return with_notes(result, Caveat.OWN_EQUATIONS)
    return replace(result, status=Status.OPTIMAL) if proven else result


def try_gams(program: Path) -> str:
    """Runs a case of one job, and says how it went."""
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        try:
            result = gams_run(
                TINY_CASE, folder, gams=program, time_limit=10, monitor=silent_monitor()
            )
        except (EngineError, InputError, BrokenRulesError) as error:
            return f"It did not solve a case of one job. {str(error).replace(folder, '...')}"
    if result.schedule and result.schedule.starts:
        return "It solved a case of one job with CPLEX, so `cmavs gams run` works."
    return f"It did not solve a case of one job. {result.proof}"
