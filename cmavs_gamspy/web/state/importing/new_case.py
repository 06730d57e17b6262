"""A list of jobs, a case's workbook or a Project plan, as a new case."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from ....domain.case import Case
from ....domain.errors import InputError
from ....domain.names import Names
from ....domain.phrases import count, listed
from ....domain.result import Result
from ....results.wording.reconciliation import reconciliation_lines
from ....tables.formats.encodings import read_bytes
from ....tables.mappings.exports import Export
from ....tables.parse_context import ParseContext
from ....tables.writing.writer import Edit, write
from ....workflows.cases.import_plan import ImportedPlan, import_plan, plan_of_list, plan_output
from ....workflows.cases.load_case import load_case
from ....workflows.monitor import Run, workbench_monitor
from ....workflows.options import parse_option
from ....workflows.schedules.reschedule import reschedule
from ..folder import WorkFolder
from ..runs import Runs
from .preview import MOST_ROWS_PREVIEWED, Preview

FIRST_PLAN_SECONDS = 10
HEADER = ("Job", "Description", "Days", "Priority", "Crews", "Predecessors")


def list_preview(
    folder: WorkFolder, export: Export, settings: Mapping[str, str], context: ParseContext
) -> Preview:
    given = {k: parse_option(x, "case", k, context) for k, x in settings.items() if x}
    days = given.pop("days", None)
    imported = plan_of_list(export, given, days, Run(workbench_monitor()), context)

    def write_case(name: str) -> str:
        named = replace(imported, case=replace(imported.case, name=name))
        write(plan_output(named, export.path, folder.free(name)))
        return name

    return Preview(*_shown(imported.case), _remarks(imported), write_case, _warnings(imported))


def plan_preview(folder: WorkFolder, source: Path, days: str, context: ParseContext) -> Preview:
    """The file's dates and progress are the plan to begin with."""
    monitor = workbench_monitor(on_note=context.notes.append)
    length = parse_option(days or None, "case", "days", context)
    imported = import_plan(source, days=length, monitor=monitor)
    result = reschedule(
        imported.case,
        source,
        imported.open_from,
        progress=source if imported.open_from > 1 else None,
        time_limit=FIRST_PLAN_SECONDS,
        monitor=monitor,
    )

    def write_case(name: str) -> str:
        write(plan_output(imported, source, out := folder.free(name)))
        if result.schedule:
            Runs(folder, name).write(result, load_case(out, monitor=workbench_monitor()))
        return name

    remarks = {"The first plan": [_first_plan_words(result)], **_remarks(imported)}
    return Preview(*_shown(imported.case), remarks, write_case, _warnings(imported))


def _first_plan_words(result: Result) -> str:
    if result.schedule is None:
        return "No plan was found on the file's dates. Press Solve once the case is open."
    jobs = f"{len(result.schedule.starts):,} of {count(len(result.case.jobs), 'job')}"
    return f"It has {jobs}, each as near to its date in the file as the rules allow."


def workbook_preview(folder: WorkFolder, source: Path, context: ParseContext) -> Preview:
    """It is copied as it is, with its formulas and any errors, which the Edit page then marks."""
    data = read_bytes(source, str(source))

    def write_case(name: str) -> str:
        out = folder.free(name).with_name(f"{name}.xlsx")
        write(Edit(out.parent, {out: data}))
        return folder.name(out)

    try:
        case = load_case(source, monitor=workbench_monitor(on_note=context.notes.append))
    except InputError as error:
        headline = f"This case has {count(len(error.faults), 'error')}."
        told = ["Once it is imported, the Edit page marks each error for you to fix."]
        return Preview(headline, (), (), 0, {}, write_case, told)
    return Preview(*_shown(case), {}, write_case)


def _shown(case: Case) -> tuple[str, Sequence[str], list[list[str]], int]:
    names, before = Names(case), defaultdict(list)
    for link in case.links:
        before[link.job].append(link.predecessor)
    rows = [
        [
            job.code,
            job.description,
            str(job.duration),
            str(job.priority),
            names.crews(job.crews, job.duration),
            ", ".join(dict.fromkeys(before[job.code])),
        ]
        for job in case.jobs[:MOST_ROWS_PREVIEWED]
    ]
    counts = {"job": case.jobs, "shop": case.shops, "link": case.links}
    made = listed(count(len(each), noun) for noun, each in counts.items())
    headline = f"{made}, from {names.full_day(1)} to {names.full_day(case.days)}."
    return headline, HEADER, rows, len(case.jobs)


def _remarks(imported: ImportedPlan) -> dict[str, Sequence[str]]:
    lost = imported.not_carried
    return {
        "Reconciliation": reconciliation_lines(imported.reconciliation),
        "Filled in for you": imported.chosen,
        "Rounded or left behind": [f"{title}: {listed(lost[title], 6)}." for title in lost],
    }


def _warnings(imported: ImportedPlan) -> list[str]:
    names = Names(imported.case)
    told = ["No job has a crew, so no shop limits the plan."] * (not imported.case.shops)
    return told + [f"{names.job(x)} cannot fit: {why}." for x, why in imported.cannot_fit.items()]
