"""Reads a stored plan by its dates, on a case whose calendar may have changed since."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date

from ..domain.calendar import Calendar
from ..domain.case import MOST_DAYS, Case, Job, State, timing_of
from ..domain.case_variants import as_worked, moved_day, with_jobs
from ..domain.findings.notes import CalendarChanged
from ..domain.given_days import GivenDay, given_date
from ..domain.record import Hold
from ..domain.schedule import Schedule, resized
from ..domain.updates import PreviousPlan, StoredSchedule


def has_other_dates(stored: StoredSchedule, case: Case) -> bool:
    """Whether the plan's day numbers stand for other dates than the case's do."""
    old, new = stored.calendar, case.calendar
    if old is None or old == new or new.start_date is None:
        return False
    days = min(max([case.days, *stored.finishes.values()]), MOST_DAYS)
    return old.dates(days) != new.dates(days)


def by_its_dates(stored: StoredSchedule, case: Case) -> StoredSchedule:
    """Renumbers the plan's days by the case's calendar. Each remembers the date that it had."""
    old, new = stored.calendar or case.calendar, case.calendar
    first_open = new.day_on_or_after(stored.day_off or old.date_of(stored.open_from))
    open_from = 1 if stored.open_from == 1 else max(first_open, 2)
    finishes = {job: moved_day(day, old, new, False) for job, day in stored.finishes.items()}
    starts = {}
    for job, day in stored.starts.items():
        start = moved_day(day, old, new, True)
        # Work that has begun stays in the past, even if none of its dates is worked any longer.
        last = min(open_from - 1, finishes.get(job, start)) if day < stored.open_from > 1 else start
        starts[job] = GivenDay(min(start, last), start.date)
    overrides = stored.overrides
    if overrides.days:
        last = new.day_on_or_before(old.date_of(overrides.days))
        overrides = replace(overrides, days=min(max(last, 1), MOST_DAYS))
    length = overrides.days or case.days
    conditions = stored.conditions and {
        code: _states_by_date(states, case.condition[code].initial, old, new)
        for code, states in stored.conditions.items()
    }
    return replace(
        stored,
        starts=dict(starts),
        finishes=dict(finishes),
        # A work day that has become a day off stays on its side of the status date.
        work_days={
            job: [moved_day(day, old, new, day >= stored.open_from) for day in days]
            for job, days in stored.work_days.items()
        },
        holds={
            job: tuple(_moved_hold(hold, old, new, starts[job]) for hold in holds)
            for job, holds in stored.holds.items()
        },
        record={
            job: replace(each, through=int(moved_day(each.through, old, new, False)))
            if each.through is not None
            else each
            for job, each in stored.record.items()
        },
        conditions=conditions and dict(resized(Schedule({}, conditions), length).conditions),
        days=length,
        open_from=int(open_from),
        overrides=overrides,
        unknown_finish=stored.unknown_finish and moved_day(stored.unknown_finish, old, new, False),
        calendar=new,
        start_date=new.start_date,
        digest="",
    )


def _moved_hold(hold: Hold, old: Calendar, new: Calendar, start: int) -> Hold:
    stop, resume = moved_day(hold.stop, old, new, False), moved_day(hold.resume, old, new, True)
    stop = GivenDay(max(stop, start), stop.date)
    return Hold(stop, resume, max(int(moved_day(hold.until, old, new, True)), stop + 1))


def _states_by_date(
    states: Sequence[State], initial: State, old: Calendar, new: Calendar
) -> tuple[State, ...]:
    """On a date that the plan did not have, the condition stays as it was left."""
    planned = dict(zip(old.dates(len(states)), states, strict=True))
    found = [initial]
    for when in new.dates(min(max(new.day_on_or_before(old.date_of(len(states))), 1), MOST_DAYS)):
        found.append(planned.get(when, found[-1].settled))
    return tuple(found[1:])


def as_of(previous: PreviousPlan, case: Case, day: int, day_off: date | None) -> PreviousPlan:
    """Work that was planned on a date now past is in the past, even if that date has no day now."""
    if not (previous.work_days and case.calendar.start_date):
        return previous
    plan, today = previous.schedule, day_off or case.calendar.date_of(day)

    def past(planned: int, last: int) -> int:
        when = given_date(planned)
        is_past = when and when < today and day > plan.open_from
        return GivenDay(last, when) if is_past and planned > last >= 1 else planned

    starts = {j: past(x, min(day - 1, previous.finish(j))) for j, x in plan.starts.items()}
    work_days = {j: [past(x, day - 1) for x in days] for j, days in previous.work_days.items()}
    return replace(previous, schedule=replace(plan, starts=starts), work_days=work_days)


def calendar_change(
    stored: StoredSchedule, renumbered: StoredSchedule, case: Case
) -> CalendarChanged:
    """What has moved with the calendar because the case gives it as a number, not as a date.

    `renumbered` is the `stored` plan, read by its dates.
    """
    old, new = stored.calendar or case.calendar, case.calendar

    def has_slipped(day: int | None) -> bool:
        is_number = day is not None and not (isinstance(day, GivenDay) and day.date)
        return is_number and old.date_of(day or 0) != new.date_of(day or 0)

    def limits(job: Job) -> list[int | None]:
        return [
            job.earliest if job.earliest > 1 else None,
            job.latest,
            job.due,
            job.pin,
            job.finish_by,
        ]

    spans = {
        shop.code: [x for spans in (shop.changes, shop.openings) for x in spans]
        for shop in case.shops
    }
    return CalendarChanged(
        jobs=tuple(job.code for job in case.jobs if any(map(has_slipped, limits(job)))),
        shops=tuple(
            shop
            for shop, rows in spans.items()
            if any(has_slipped(row.from_day) or has_slipped(row.to_day) for row in rows)
        ),
        events=tuple(event.code for event in case.events if has_slipped(event.day)),
        old_end=old.date_of(case.days)
        if has_slipped(case.days) and not stored.overrides.days
        else None,
        newly_worked=tuple(_newly_worked(renumbered, case, old)),
    )


def _newly_worked(stored: StoredSchedule, case: Case, old: Calendar) -> Iterator[tuple[str, date]]:
    for code in stored.remaining:
        timing = timing_of(case, _with_holds(case.job[code], stored))
        for day in range(stored.starts[code] + 1, stored.open_from):
            when = case.calendar.date_of(day)
            if timing.days_worked(day, day) and not old.is_working(when):
                yield code, when


def with_days_recounted(stored: StoredSchedule, case: Case) -> StoredSchedule:
    """Counts the work that has begun by today's calendars.

    A finished job keeps its dates, and one under way its start and the days that it has left.
    """
    durations, usual = dict(stored.durations), dict(stored.case_durations)
    for code, start in stored.starts.items() if stored.open_from > 1 else ():
        job, finish = _with_holds(case.job[code], stored), stored.finishes.get(code)
        if start >= stored.open_from or finish is None or code not in durations:
            continue
        if code in stored.remaining:
            timing = timing_of(case, as_worked(case, job, start, None, 1))
            days = timing.days_worked(start, stored.open_from - 1) + stored.remaining[code]
        elif finish < stored.open_from:
            days = as_worked(case, job, start, finish).duration
        else:
            continue
        if days != durations[code]:
            usual.setdefault(code, durations[code])
            durations[code] = days
    return replace(stored, durations=durations, case_durations=usual)


def _with_holds(job: Job, stored: StoredSchedule) -> Job:
    return replace(job, holds=stored.holds.get(job.code, ()))


def as_on_record(case: Case, stored: StoredSchedule) -> Case:
    """Lets the work that has begun start, stop and finish as it did, even on closed days."""
    jobs = []
    for code, start in stored.starts.items() if stored.open_from > 1 else ():
        job, finish = (
            _with_holds(case.job[code], stored),
            stored.finishes.get(code, stored.open_from),
        )
        if start < stored.open_from:
            is_over = finish < stored.open_from and code not in stored.remaining
            worked = as_worked(case, job, start, finish if is_over else None, job.duration)
            jobs.append(replace(job, worked_on=worked.worked_on))
    return with_jobs(case, *jobs)
