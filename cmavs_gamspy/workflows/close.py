"""`close`."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import Any

from ..database.learning.finished_work import Lessons
from ..database.learning.whole_jobs import CaseJob, case_jobs
from ..database.reader import read_database
from ..domain.case import Case
from ..domain.case_variants import dated
from ..domain.closeout import Closeout, Deferral
from ..domain.errors import Place, input_error
from ..domain.findings.notes import AssumedOnPlan, LeftActive, RunsPastTheEnd
from ..domain.names import Names
from ..domain.next_steps import CLOSE_LATER, GIVE_START_DATE, FrontEnd
from ..domain.phrases import listed, one_line, titled
from ..domain.status import StatusSheet
from ..domain.time_lags import predecessors_first
from ..domain.timeline import Timeline
from ..domain.updates import PreviousPlan, availability_name, finished_job
from ..planning.reschedule import days_on_record
from ..progress.work_to_date import work_to_date
from ..results.closeout_files import CLOSEOUT_FILES, closeout_files
from ..results.wording.closeout import DeferralReasons
from ..results.wording.notes import note_words
from ..tables.parse_context import ParseContext
from ..tables.writing.destinations import refuse_to_overwrite
from ..tables.writing.older_runs import Keep
from ..tables.writing.writer import Edit, Output, write
from .cases.load_case import CaseSource, case_from, paths_among
from .db_learn import case_title, teaching
from .monitor import Monitor, Run, Step
from .options import PathName, make_context, make_overrides
from .public_call import public
from .schedules.load_schedule import (
    ScheduleSource,
    load_schedule,
    note_partial_baseline,
    refuse_doubtful_plan,
    refuse_earlier_availability,
)
from .schedules.read_progress import ProgressReport, read_progress
from .schedules.stored_plan import previous_plan

DAYS_OF_A_WEEK = 7


@dataclass(frozen=True)
class Teaching:
    """What is to learn from a close-out. A `dry_run` does not hold the database."""

    db: Path
    history: PathName | None
    update_estimates: bool
    dry_run: bool = False


@public
def close(
    case: CaseSource,
    schedule: ScheduleSource,
    *,
    progress: Any = None,
    db: PathName | None = None,
    history: PathName | None = None,
    update_estimates: bool = False,
    days: int | None = None,
    encoding: str | None = None,
    date_order: str | None = None,
    out: PathName | None = None,
    monitor: Monitor | None = None,
) -> Closeout:
    """Ends an availability: confirms what was assumed, and lists the work that is not finished.

    With `db`, the job database learns from it, and so does the boat's `history`.
    """
    run = Run(monitor)
    for option in ["--history"] * (history is not None) + ["--update-estimates"] * update_estimates:
        if db is None:
            raise input_error(option, "needs the job database. Add --db.")
    if out is not None:
        outputs = [Path(out, name) for name in CLOSEOUT_FILES]
        refuse_to_overwrite(paths_among(case, schedule, progress, history), outputs)
    with run.reading(make_context(encoding, date_order, None)) as context:
        for path in paths_among(progress):
            told = "goes into no plan. If you close again, give it again with your corrections."
            context.note(Place(str(path)), told)
        read = (
            None if progress is None else partial(read_progress, progress, if_too_late=CLOSE_LATER)
        )
        teach = None if db is None else Teaching(Path(db), history, update_estimates)
        with closing(case, schedule, read, teach, days, run, context) as (found, edits):
            run.begin(Step.WRITING)
            if out is None:
                write(*edits)
                return found
            output = Output(Path(out), closeout_files(found), keep=Keep.LAST)
            return replace(found, written=write(output, *edits)[0])


@contextmanager
def closing(
    case: CaseSource,
    schedule: ScheduleSource,
    read: Callable[[Case, PreviousPlan, int, ParseContext], ProgressReport] | None,
    teach: Teaching | None,
    days: int | None,
    run: Run,
    context: ParseContext,
) -> Iterator[tuple[Closeout, list[Edit]]]:
    """Works out the close-out, and the edits that teach the database. Nothing is written."""
    on_file = case_from(case, context)
    loaded = load_schedule(schedule, on_file, make_overrides(days), context)
    context.raise_faults()
    refuse_earlier_availability(loaded)
    refuse_doubtful_plan(loaded, context.front_end)
    note_partial_baseline(loaded, context)
    if gone := listed(loaded.stored.unknown):
        told = f"has work that the case no longer has, which is left out: {gone}."
        context.note(loaded.place, told)
    now, end = loaded.case, loaded.case.days + 1
    previous = previous_plan(now, loaded.stored, run)
    if (today := previous.schedule.open_from) > end:
        told = f"has progress up to {Names(now).day(today - 1)}, after the last day."
        raise input_error(loaded.place, context.front_end.tell(told, CLOSE_LATER))
    if read is None and end - today > DAYS_OF_A_WEEK:
        last = f"progress only up to {Names(now).day(today - 1)}" if today > 1 else "no progress"
        context.note(loaded.place, f"has {last}. Check that it is the latest plan.")
    report = read(now, previous, end, context) if read else ProgressReport()
    so_far = work_to_date(now, report.update_of(previous, end, {}))
    plan = Timeline(dated(so_far.work.case), so_far.work.past, so_far.record)
    estimates = {job.code: job.duration for job in now.jobs}
    days_taken, wholes = days_on_record(so_far), case_jobs(plan.case)
    unfinished = [whole for whole in wholes if not _is_finished(plan, whole)]
    told_apart = AssumedOnPlan | RunsPastTheEnd
    notes = [
        x for x in (*so_far.notes, *report.notes, *loaded.notes) if not isinstance(x, told_apart)
    ]
    notes += _left_active(plan)
    words = [note_words(note, Names(plan.case), FrontEnd.REPORT) for note in notes]
    reasons = DeferralReasons(plan, previous, so_far.notes)

    def closed(entries: Mapping[str, str]) -> Closeout:
        return Closeout(
            StatusSheet(plan, previous.baseline, estimates),
            list(_deferrals(plan, unfinished, reasons, entries)),
            [whole.priority for whole in wholes],
            days_taken,
            words,
        )

    if teach is None:
        yield closed({}), []
        return
    if teach.history is not None and now.calendar.start_date is None:
        told = context.front_end.tell(
            "needs dates, and the case has no start date.", GIVE_START_DATE
        )
        raise input_error(context.front_end.option("history"), told)
    read_database(teach.db, context)
    lessons = _lessons(plan, now, unfinished, days_taken)
    source = (on_file, case_title(on_file, case))
    with teaching(
        teach.db, source, lessons, teach.history, teach.update_estimates, teach.dry_run, context
    ) as taught:
        yield replace(closed(taught.entries), changes=taught.changes), [taught.edit]


def _left_active(plan: Timeline) -> Iterator[LeftActive]:
    states = plan.schedule.conditions
    active = (x for x in plan.case.conditions if states[x.code][-1].settled == "active")
    if codes := tuple(each.code for each in active if each.final != "active"):
        yield LeftActive(codes)


def _lessons(
    plan: Timeline, case: Case, unfinished: Sequence[CaseJob], days_taken: Mapping[str, int]
) -> Lessons:
    done = {
        code: replace(finished_job(plan, bar, days_taken), reported=True)
        for code, bar in plan.job.items()
        if bar.is_finished
    }
    name = availability_name(case.name, case.calendar.start_date)
    carried = {job.code for whole in unfinished for job in whole.jobs}
    confirmed = [code for code in done if not plan.job[code].record.finish]
    return Lessons(name, done, case.job.keys() - done, carried, True, confirmed)


def _is_finished(plan: Timeline, whole: CaseJob) -> bool:
    return all(_is_done(plan, job.code) for job in whole.jobs)


def _is_done(plan: Timeline, job: str) -> bool:
    return job in plan.job and plan.job[job].is_finished


def _by_priority(plan: Timeline, unfinished: Sequence[CaseJob]) -> list[list[CaseJob]]:
    """A package's MAFs stay together in the order of their work, as `db build` will link them."""
    links = ((link.predecessor, link.job) for link in plan.case.links)
    place = {job: n for n, job in enumerate(predecessors_first(list(plan.case.job), links))}
    groups = defaultdict(list)
    for whole in unfinished:
        groups[whole.jobs[0].package, "" if whole.jobs[0].package else whole.code].append(whole)
    ordered = (sorted(group, key=lambda x: place[x.jobs[0].code]) for group in groups.values())
    return sorted(ordered, key=lambda group: min(whole.priority for whole in group))


def _wording(whole: CaseJob) -> str:
    """A package that was typed by hand may have no title but its code."""
    if whole.jobs[1:] and whole.description == whole.code:
        return "; ".join(titled(job.code, job.description) for job in whole.jobs)
    return whole.description


def _deferrals(
    plan: Timeline,
    unfinished: Sequence[CaseJob],
    reasons: DeferralReasons,
    entries: Mapping[str, str],
) -> Iterator[Deferral]:
    for group in _by_priority(plan, unfinished):
        for whole in group:
            first, record = whole.jobs[0], plan.record
            left = (job.code for job in whole.jobs if not _is_done(plan, job.code))
            remarks = (record[code].remark for code in left if code in record)
            yield Deferral(
                job=whole.own_code,
                description=one_line(_wording(whole)),
                priority=whole.priority,
                requirement=entries.get(first.code, whole.entry),
                reason=reasons.of(whole.jobs),
                remark="; ".join(dict.fromkeys(filter(None, map(one_line, remarks)))),
                package=first.package if group[1:] else "",
                equipment=one_line(first.equipment),
            )
