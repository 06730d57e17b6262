"""`apply_repair`."""

from pathlib import Path

from ...cases.editor import CaseEditor
from ...domain.cell_change import SETTINGS, job_change, setting_change
from ...domain.digest import case_digest
from ...domain.errors import input_error
from ...domain.findings.advice import Repair
from ...tables.writing.writer import Edit, write
from ..monitor import Monitor, Run, Step
from ..options import PathName
from ..public_call import public


@public
def apply_repair(case: PathName, repair: Repair, *, monitor: Monitor | None = None) -> list[Path]:
    """Makes a repair in the case's own files, and returns those that changed.

    The options of the repair, and of its run, go into the files too. The old files are kept.
    """
    run, overrides = Run(monitor), repair.overrides.over(repair.found_with)
    with run.reading() as context:
        editor = CaseEditor(Path(case), context)
    if repair.found_for != case_digest(editor.case):
        raise input_error(case, "is not the case that this fix was found for. Solve it again.")
    changes = [] if repair.is_overtime else list(repair.changes)
    if overrides.days:
        changes.append(setting_change(editor.case, "days", overrides.days))
    if overrides.ignore_latest:
        changes += [job_change(job, "latest", None) for job in editor.case.jobs if job.latest]
    # Overtime may cut a row that closes the shop in two, so its rows are found by comparison.
    if repair.is_overtime:
        editor.become(Repair(changes=repair.changes).apply(editor.case))
    editor.make(changes)
    for place in editor.on_formulas:
        raise input_error(place, "holds a formula, which would be lost. Make this fix in Excel.")
    seen, files = editor.source.contents(), editor.recalculated_files()
    folder = editor.source.paths[SETTINGS].parent
    run.begin(Step.WRITING)
    return list(write(Edit(folder, files, seen, keep_old=True))[0].paths)
