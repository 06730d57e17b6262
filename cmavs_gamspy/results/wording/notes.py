"""The sentences for what a run assumed, or could not do."""

from ...domain import next_steps
from ...domain.case import PRIORITY_FIRST, Case
from ...domain.case_variants import dated
from ...domain.findings.notes import (
    ActualsOnDaysOff,
    AssumedFinished,
    AssumedNotStarted,
    AssumedOnClosedDays,
    AssumedOnPlan,
    AssumedResumed,
    AssumedResumedEarly,
    AssumedStarts,
    AssumedStillOnHold,
    CalendarChanged,
    Caveat,
    Correction,
    FinishByMissed,
    Hindrance,
    LaterSolveFailed,
    LeftActive,
    LengthKept,
    NeedOfJobOnHold,
    NeedOfJobUnderWay,
    Note,
    NotUpdatedInProject,
    OlderProjectFile,
    OldStatusDate,
    PriorityOutweighed,
    RecordCorrected,
    ReportOutranksDuration,
    RunDataDiffer,
    RunsPastTheEnd,
    SafetyGain,
    StartDatePicked,
    StartedAgainstTheCase,
    StepsOutOfOrder,
)
from ...domain.names import Names, named_list
from ...domain.next_steps import FrontEnd
from ...domain.phrases import count, listed, long_date, percent
from ...domain.result import Result
from .cell_changes import change_words
from .fixes import SMALLEST_FOUND
from .risk import BASIS_WORDS

MOST_CHANGES = 8
MOST_JOBS = 12
MOST_CONDITIONS = 40
CAVEATS = {
    Caveat.CONFLICT_NOT_MINIMAL: "Some of the requirements listed may not be part of the conflict.",
    Caveat.OWN_EQUATIONS: (
        "Only GAMS knows the equations in own.gms. The check, the reasons, the advice and the "
        "days of set-ups and take-downs take no account of them."
    ),
    Caveat.CALENDAR_CHANGED: (
        "Earliest starts, latest starts, due dates and pins that the case gives as day numbers "
        "have moved with the calendar too. Check them."
    ),
    Caveat.BASELINE_SET: "This plan is now the baseline.",
    Caveat.NO_BASELINE_ON_FILE: (
        "The previous update has no baseline on file, so that update is the baseline from now on."
    ),
    Caveat.FLOAT_IS_LEAST: (
        "The plan has too many linked jobs to work out all float in full. Some jobs may have more "
        "than is shown, and some that are shown as critical may not be."
    ),
    Caveat.NO_REPAIR: "No single change was found that would fix it.",
    Caveat.NOT_REPEATABLE: (
        "The time limit cut the search short, so another run may give another schedule."
    ),
    Caveat.FINISHED_BY_DEFAULT_ENGINE: (
        "GAMS chose the jobs. The default engine broke the ties and wrote the explanations."
    ),
}
HINDRANCES = {
    Hindrance.LATE_PREDECESSOR: "{its} predecessor {job} ran late",
    Hindrance.UNSTARTED_PREDECESSOR: "{its} predecessor {job} had not started",
    Hindrance.EARLY_PREDECESSOR: "{its} predecessor {job} ran too early for the link to hold",
    Hindrance.CREW_IN_USE: "{job} was using {its} workers",
    Hindrance.CONDITION_STATE: "the state of {condition} did not allow it",
    Hindrance.CONDITION_IN_USE: "{job} needed a conflicting ship condition",
    Hindrance.EARLIEST_START: "{its} earliest start is now after the planned start",
    Hindrance.PIN: "{its} pin is now after the planned start",
}


def note_lines(result: Result, front_end: FrontEnd) -> list[str]:
    names, found = Names(result.case), result.findings
    # A fix that gives the length is exact, where the note on overrunning work has only a floor.
    has_length = any(x.overrides.days or x.moves_end_event(result.case) for x in found.repairs)

    def is_superseded(note: Note) -> bool:
        if isinstance(note, LengthKept):
            return result.schedule is None and note.days < result.case.days
        return has_length and isinstance(note, RunsPastTheEnd)

    lines = [
        note_words(note, names, FrontEnd.REPORT if is_superseded(note) else front_end)
        for note in found.notes
    ]
    return lines + [SMALLEST_FOUND] * (not all(each.least for each in found.repairs))


def start_date_lines(case: Case, front_end: FrontEnd) -> list[str]:
    """The note for an answer that gives dates, although its case has none."""
    if case.calendar.start_date or (start := dated(case).calendar.start_date) is None:
        return []
    return [note_words(StartDatePicked(start), Names(case), front_end)]


def note_words(note: Note, names: Names, front_end: FrontEnd) -> str:
    tell = front_end.tell
    match note:
        case Caveat():
            is_rushed = note == Caveat.CONFLICT_NOT_MINIMAL
            return tell(CAVEATS[note], next_steps.SEARCH_LONGER if is_rushed else None)
        case StartDatePicked(start):
            told = f"The case has no start date, so the dates run from {long_date(start)}."
            return tell(told, next_steps.GIVE_START_DATE)
        case CalendarChanged():
            return _calendar_words(note, names)
        case LengthKept(days):
            told = (
                f"The plan was made to end on {names.day(names.case.days)} and keeps to that, but "
                f"the case ends on {names.day(days)}."
            )
            return tell(told, next_steps.END_WITH_THE_CASE, days=days)
        case FinishByMissed(jobs):
            limits = (
                f"{names.job(j)} by {names.limit(names.case.job[j].finish_by or 0)}" for j in jobs
            )
            return (
                f"Work that has begun misses its finish-by date: {named_list(limits, MOST_JOBS)}."
            )
        case PriorityOutweighed(job, lower, weights_would_do):
            told = (
                f"{names.whole_job(job)} is priority 1, but gives way to work of lower priority: "
                f"{names.whole_jobs(lower)}."
            )
            if not weights_would_do:
                return f"{told} Making it mandatory would put it first."
            weights = listed(f"{weight}" for weight in PRIORITY_FIRST)
            told += f" Priority weights of {weights} would put priority first."
            return tell(told, next_steps.PUT_PRIORITY_FIRST)
        case AssumedOnPlan(jobs):
            return (
                f"Assumed to have gone as planned, because no progress was reported "
                f"({count(len(jobs), 'job')}): {names.jobs(jobs)}."
            )
        case AssumedOnClosedDays(jobs):
            return (
                "Planned on a past day that is now a day off, and assumed to have kept to the plan "
                f"all the same: {names.jobs(jobs, MOST_JOBS)}."
            )
        case StartedAgainstTheCase(jobs):
            told = (
                "Still counted as started, as in the last update, although marked as deferred "
                f"or given a later earliest start or pin: {names.jobs(jobs, MOST_JOBS)}."
            )
            return tell(told, next_steps.WITHDRAW_STARTS)
        case StepsOutOfOrder(pairs):
            early = (f"{names.job(step)} before {names.job(before)}" for step, before in pairs)
            told = "A step has started out of order, and may have to be done again"
            return tell(f"{told}: {named_list(early)}.", next_steps.REPORT_STARTS)
        case AssumedStarts(jobs):
            told = (
                "Assumed to have started as planned, because progress was reported with no actual "
                f"start: {names.jobs(jobs, MOST_JOBS)}."
            )
            return tell(told, next_steps.REPORT_OR_WITHDRAW_STARTS)
        case AssumedStillOnHold(jobs):
            told = (
                "Assumed to be still on hold, because other work had the workers on the day "
                f"planned for resuming: {names.jobs(jobs, MOST_JOBS)}."
            )
            return tell(told, next_steps.REPORT_RESUMPTION)
        case AssumedResumed(days) | AssumedResumedEarly(days):
            lines = [f"{names.job(job)} on {names.day(day)}" for job, day in days]
            is_early = isinstance(note, AssumedResumedEarly)
            when = "early, to fit the reported finish" if is_early else "on the planned day"
            told = f"Counted as resumed {when}: {named_list(lines, MOST_JOBS)}."
            return tell(told, next_steps.REPORT_OTHER_RESUME)
        case NotUpdatedInProject(jobs):
            told = (
                "Not updated in the Project file, and so assumed to have as many days left as at "
                f"the last update: {names.jobs(jobs, MOST_JOBS)}."
            )
            return tell(told, next_steps.UPDATE_IN_PROJECT)
        case ReportOutranksDuration(jobs):
            told = (
                "The days reported to remain still count, although the duration in the case has "
                f"changed: {names.jobs(jobs, MOST_JOBS)}."
            )
            return tell(told, next_steps.REPORT_DAYS_LEFT)
        case NeedOfJobOnHold(code, condition, state):
            return (
                f"{names.job(code)} is on hold without {names.condition(condition)} {state}, and "
                "resumes only once it has that again."
            )
        case RecordCorrected(corrections):
            lines = [_correction_words(each, names) for each in corrections]
            return f"Corrected in the record of progress: {named_list(lines, MOST_JOBS)}."
        case OlderProjectFile(jobs):
            told = (
                "The Project file was made from an earlier or another plan, so it adds to the "
                "record of progress and withdraws nothing."
            )
            if not jobs:
                return told
            told += f" The record is kept where they differ: {names.jobs(jobs, MOST_JOBS)}."
            return tell(told, next_steps.CORRECT_THE_RECORD)
        case AssumedFinished(jobs):
            return (
                "Assumed to have finished in the planned time, because no actual finish or "
                f"remaining duration was reported: {names.jobs(jobs, MOST_JOBS)}."
            )
        case AssumedNotStarted(jobs):
            because = hindrance_words(note, "its" if len(jobs) == 1 else "their", names)
            told = f"Assumed not started, because {because}: {names.jobs(jobs, MOST_JOBS)}."
            return tell(told, next_steps.REPORT_STARTS)
        case NeedOfJobUnderWay(code, condition, state, possible, cleared):
            job, condition = names.job(code), names.condition(condition)
            if possible:
                told = f"{condition} is assumed {state}, because {job} is under way and needs it."
                rivals = listed(map(names.condition, cleared))
                return told + f" That assumes {rivals} to have been cleared." * bool(cleared)
            return (
                f"{job} is under way, although it needs {condition} {state} and cannot have that."
            )
        case RunsPastTheEnd(jobs, days, before_final_states):
            more = " Restoring the ship's conditions may take longer." * before_final_states
            told = (
                f"Work under way runs past the last day, until {names.day(days)}: "
                f"{names.jobs(jobs, MOST_JOBS)}.{more}"
            )
            return tell(told, next_steps.EXTEND, days=days)
        case SafetyGain(is_certain=True):
            return "Nothing has to be done before the boat leaves, so every plan is equally safe."
        case SafetyGain(before, after, basis=basis):
            source = BASIS_WORDS[basis] and f" ({BASIS_WORDS[basis]})"
            return (
                f"The chance of being ready on time is {percent(after)}, against {percent(before)} "
                f"for the usual plan{source}."
            )
        case ActualsOnDaysOff(dates):
            moved = named_list(
                (
                    f"{names.job(each.job)} {'finished' if each.is_finish else 'started'} on "
                    f"{long_date(each.given)}, counted as {names.day(each.day)}"
                    for each in dates
                ),
                MOST_JOBS,
            )
            return f"Progress is counted in working days, but some fell on a day off: {moved}."
        case OldStatusDate(day, today):
            told = (
                f"The Project file's status date is {names.day(day)}, not {names.day(today - 1)}."
            )
            if day >= today:
                return f"{told} To use it, plan from {names.day(day + 1)}."
            told += (
                " Work that it shows unchanged from the plan is assumed to have gone on as planned."
            )
            return tell(told, next_steps.SET_STATUS_DATE_IN_PROJECT)
        case LeftActive(conditions):
            active = names.conditions(conditions, MOST_CONDITIONS)
            return tell(f"Still active when the boat leaves: {active}.", next_steps.SET_FINAL_STATE)
        case LaterSolveFailed(error):
            return (
                f"A later step of the search failed, so the schedule already found is kept. {error}"
            )
        case RunDataDiffer(folder, changes):
            lines = [change_words(each) for each in changes[:MOST_CHANGES]]
            lines += [f"and {len(changes) - MOST_CHANGES:,} more"] * (len(changes) > MOST_CHANGES)
            told = (
                f"The data in {folder} differ from the case, and the schedule was checked against "
                f"the case: {'; '.join(lines)}."
            )
            return tell(told, next_steps.IMPORT_GAMS_DATA)


def hindrance_words(note: AssumedNotStarted, its: str, names: Names) -> str:
    job, condition = names.job(note.source), names.condition(note.source)
    return HINDRANCES[note.hindrance].format(its=its, job=job, condition=condition)


def _correction_words(each: Correction, names: Names) -> str:
    end = f"the {each.which} of {names.job(each.job)}"
    if each.new is None:
        return f"{end} on {names.given(each.old)} is withdrawn"
    return f"{end} is {names.given(each.new)} instead of {names.given(each.old)}"


def _calendar_words(change: CalendarChanged, names: Names) -> str:
    parts = ["The calendar has changed, and the earlier plan is read by its dates."]
    numbered = [f"the limits of {names.jobs(change.jobs)}"] * bool(change.jobs)
    numbered += [f"the calendar of {listed(change.shops)}"] * bool(change.shops)
    numbered += [f"the day of {listed(change.events)}"] * bool(change.events)
    if numbered:
        parts.append(
            "Days that the case gives as numbers now fall on other dates, so check "
            f"{named_list(numbered)}."
        )
    if change.old_end:
        parts.append(
            f"The case gives a length and no end date, so it now ends on "
            f"{names.day(names.case.days)}, not {names.date(change.old_end)}."
        )
    if change.newly_worked:
        dates = listed(map(names.date, sorted({when for _, when in change.newly_worked})))
        jobs = names.jobs(dict.fromkeys(job for job, _ in change.newly_worked))
        parts.append(
            f"Past days off now count as days worked on {jobs}: {dates}. If nobody worked then, "
            "make them holidays."
        )
    return " ".join(parts)
