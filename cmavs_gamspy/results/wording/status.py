"""The figures and sentences of the status sheet."""

from datetime import date
from math import floor

from ...domain.names import Names
from ...domain.phrases import count, figure, long_date, one_line
from ...domain.record import JobState
from ...domain.status import Hours, StatusSheet
from ...domain.timeline import JobBar, Timeline
from .figures import Figure


def hours_words(hours: float) -> str:
    return figure(round(hours) if abs(hours) >= 100 else hours, 1)


def percent_words(hours: Hours) -> str:
    """Work is never shown as complete before it is."""
    whole = round(hours.percent_complete)
    return f"{floor(hours.percent_complete) if whole == 100 else whole}%"


def status_title(sheet: StatusSheet) -> str:
    if not sheet.status_day:
        return "Before the first day"
    day = f"day {sheet.status_day} of {sheet.plan.case.days}"
    return f"Status date {long_date(sheet.plan.date(sheet.status_day))}, {day}"


def status_figures(sheet: StatusSheet) -> list[Figure]:
    hours, names = sheet.hours, Names(sheet.plan.case)
    gap = hours.earned - hours.planned
    pace = (
        f"{hours_words(abs(gap))} {'ahead' if gap > 0 else 'behind'}"
        if round(gap, 1)
        else "on plan"
    )
    if sheet.cancelled_hours:
        pace += f"; {hours_words(sheet.cancelled_hours)} were for jobs since cancelled"
    earned = f"{hours_words(hours.earned)} of {hours_words(hours.total)} man-hours"
    figures = [
        Figure("Complete", percent_words(hours), earned),
        Figure("Planned", f"{hours_words(hours.planned)} man-hours", f"earned is {pace}"),
    ]
    if hours.earned:
        assumed = f"another {hours_words(hours.assumed)} are assumed" if hours.assumed else ""
        reported = f"{hours_words(hours.earned - hours.assumed)} man-hours"
        figures.append(Figure("Reported", reported, assumed or "none are assumed"))
    if finish := sheet.forecast_finish:
        was = sheet.baseline.finish
        slip = f"baseline {names.date(was)}, {variance_words(was, finish, names)}" if was else ""
        figures.append(
            Figure("Finish", long_date(finish), "as in the baseline" if was == finish else slip)
        )
    return figures


def variance_words(was: date, now: date, names: Names) -> str:
    """As in `2 working days later`."""
    if was == now:
        return "no change"
    calendar = names.case.calendar
    number = calendar.day_on_or_before if now > was else calendar.day_on_or_after
    days = abs(number(now) - number(was))
    noun = "working day" if calendar.has_days_off else "day"
    amount = count(days, noun) if days else count(abs((now - was).days), "calendar day")
    return f"{amount} {'later' if now > was else 'earlier'}"


def dates_words(first: date, last: date, names: Names) -> str:
    return " to ".join(map(names.date, dict.fromkeys((first, last))))


def state_words(bar: JobBar) -> str:
    """As in `under way (assumed)`."""
    return f"{bar.state} ({bar.basis_words})" if bar.basis_words else str(bar.state)


def standing_words(plan: Timeline, job: str, names: Names) -> str:
    """Where a job that is not finished stands now."""
    if (bar := plan.job.get(job)) is None:
        reason = one_line(plan.case.job[job].deferred)
        return f"Deferred: {reason}" if reason else "Deferred"
    start, finish = plan.dates_of(bar)
    if bar.state == JobState.NOT_STARTED:
        return f"Not started. Now planned for {dates_words(start, finish, names)}"
    left = count(bar.job.duration - bar.days_done, "day")
    return f"{state_words(bar).capitalize()}, {left} left. Finishes {names.date(finish)}"


def hold_words(bar: JobBar, names: Names) -> str:
    hold = bar.job.holds[-1]
    resumes = f"resumes on {names.day(bar.work_days[bar.days_done])}"
    is_delayed = hold.until > hold.resume >= bar.today
    waits = f" (it is ready from {names.limit(hold.resume)})" * is_delayed
    left = count(bar.job.duration - bar.days_done, "day")
    return f"stopped after {names.given(hold.stop)}, {resumes}{waits}, with {left} left"


def hold_lines(plan: Timeline | None) -> list[str]:
    if plan is None:
        return []
    names = Names(plan.case)
    return [
        one_line(f"{names.job(bar.job.code)}: {hold_words(bar, names)}. {bar.record.remark}")
        for bar in plan.jobs
        if bar.state == JobState.ON_HOLD
    ]
