"""`write_result`, and the last step of each workflow that gives a Result."""

from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path

from ...cases.folder_writer import CASE_FILES, case_files
from ...domain.checker import require_valid
from ...domain.errors import InputError
from ...domain.result import Result, UnwrittenResultError, with_findings
from ...results.progress_json import has_progress_beyond
from ...results.result_files import RESULT_FILES, result_files
from ...results.wording.result import worded
from ...tables.writing.destinations import refuse_to_overwrite
from ...tables.writing.older_runs import Keep
from ...tables.writing.writer import Edit, Output, write
from ..cases.load_case import paths_among
from ..gams.folder_check import schedule_file
from ..monitor import Monitor, Progress, Run, Step
from ..options import PathName
from ..public_call import public

REMAINDER, SCHEDULE_JSON, SCHEDULE_XML = "remainder", "schedule.json", "schedule.xml"
USUAL_FILES = (*RESULT_FILES, *(f"{REMAINDER}/{name}" for name in CASE_FILES))


@public
def write_result(result: Result, folder: PathName, *, monitor: Monitor | None = None) -> list[Path]:
    """Writes the result files, and returns their paths."""
    Run(monitor).begin(Step.WRITING)
    return list(write(_output(result, Path(folder)))[0].paths)


def protect_inputs(out: PathName | None, *inputs: object) -> None:
    """Called before the search, so that no time is spent on a result that cannot be written."""
    if out is not None:
        outputs = (Path(out, name) for name in (REMAINDER, *USUAL_FILES))
        refuse_to_overwrite(map(schedule_file, paths_among(*inputs)), outputs)


def delivered(result: Result, out: PathName | None, run: Run, edit: Edit | None = None) -> Result:
    """The result in words, and written if there is an `out`. A cancelled search is written too.

    An `edit` to its case is written with it, so that neither is left without the other.
    """
    result = worded(result)
    if out is not None:
        run.tell(Progress(Step.WRITING))
    outputs = [] if out is None else [_output(result, Path(out))]
    try:
        written = write(*[edit] if edit else [], *outputs)
    except InputError as error:
        if edit:
            raise
        raise UnwrittenResultError(error.faults, result) from None
    if edit and (edits := result.findings.project_edits):
        edits = replace(edits, old_files=written[0].moved_aside)
        result = with_findings(result, project_edits=edits)
    return replace(result, written=written[-1]) if outputs else result


def result_output(folder: Path, files: Mapping[str, bytes]) -> Output:
    def keep(older: Mapping[str, bytes]) -> Keep:
        # An update may be the only record of what was reported.
        if has_progress_beyond(older.get(SCHEDULE_JSON), files.get(SCHEDULE_JSON)):
            return Keep.ALL
        return Keep.LAST if SCHEDULE_XML in older.keys() - files.keys() else Keep.EDITED

    return Output(folder, files, USUAL_FILES, keep)


def _output(result: Result, folder: Path) -> Output:
    if result.schedule is not None:
        require_valid(result.case, result.schedule)
    files = result_files(result)
    if result.revision and result.revision.remainder.jobs:
        rest = case_files(result.revision.remainder)
        files |= {f"{REMAINDER}/{name}": data for name, data in rest.items()}
    return result_output(folder, files)
