"""Two plans side by side: their figures and risk, and how their cases and jobs differ."""

from datetime import date

from nicegui import run, ui

from ....domain.findings.risk import share_by
from ....domain.given_days import GivenDay
from ....domain.phrases import count, figure, percent
from ....results.wording.changes import start_move_words
from ....results.wording.figures import money
from ....results.wording.risk import has_must, sourced, when
from ....results.wording.summary import headline
from ...state.case_differences import difference_lines
from ...state.runs import Plan
from ...widgets import Text, box, bullets, table

MOST_LISTED = 40
RISK_METHOD = "The chances come from simulating each plan 2,000 times"


async def show_side_by_side(
    home: ui.element, titles: tuple[str, str], one: Plan, other: Plan
) -> None:
    lines = await run.io_bound(lambda: difference_lines(one.on_file, other.on_file))
    if lines is None or home.is_deleted:
        return
    columns = [_figures(one), _figures(other)]
    with home.clear():
        with box("items") as figures:
            _show_figures(titles, columns)
            Text("p", "Working out the risk…", "soft").props("role=status")
        Text("h2", f"From “{titles[0]}” to “{titles[1]}”")
        Text("h3", "In the case" if lines else "The two cases are the same")
        bullets("", lines, MOST_LISTED)
        _show_jobs(one, other)
    for column, plan in zip(columns, (one, other), strict=True):
        column |= {} if figures.is_deleted else await run.io_bound(_risk_figures, plan) or {}
    if not figures.is_deleted:
        with figures.clear():
            _show_figures(titles, columns)
            Text("p", f"{sourced(RISK_METHOD, other.risk)}.", "soft")


def _show_figures(titles: tuple[str, str], columns: list[dict[str, str]]) -> None:
    labels = dict.fromkeys(label for column in columns for label in column)
    table(["", *titles], ([label, *(c.get(label, "none") for c in columns)] for label in labels))


def _figures(plan: Plan) -> dict[str, str]:
    result, score = plan.result, plan.result.score
    assert score
    critical = (job for job, days in result.floats.items() if not days)
    return {
        "Status date": plan.names.date(plan.status_date) if plan.status_date else "no progress",
        "Jobs scheduled": plan.jobs_scheduled,
        **{each.label: each.value for each in headline(result)},
        "Cost": money(score.cost),
        "Value of the work": figure(score.value, 2),
        "Critical jobs": f"{len(result.case.whole_jobs(critical)):,}",
    }


def _risk_figures(plan: Plan) -> dict[str, str]:
    risk = plan.risk
    return {
        "Ready on time": percent(risk.on_time) if has_must(risk) else "nothing is mandatory",
        "All work done on time": percent(share_by(risk.finish_days, risk.case.days)),
        "All work done, 80% sure": when(risk, risk.finish["p80"]),
    }


def _show_jobs(one: Plan, other: Plan) -> None:
    was, now = one.schedule.starts, other.schedule.starts
    for verb, plan, rest in (("Brought in", other, was), ("Deferred", one, now)):
        gone = (job for job in plan.timeline.job if job not in rest)
        jobs = plan.result.case.whole_jobs(x for x in gone if x in other.result.case.job)
        Text("h3", f"{verb}: {count(len(jobs), 'job')}")
        bullets("", (f"{plan.names.whole_job(job.code)} (priority {job.priority})" for job in jobs))
    # The two plans may have different calendars, so they are compared by date.
    calendar = other.result.case.calendar

    def given(when: date) -> int:
        return GivenDay(calendar.day_on_or_after(when), when)

    moved = [
        start_move_words(job, given(old), given(other.dates[job][0]), other.names)
        for job, (old, _) in sorted(one.dates.items(), key=lambda pair: pair[1])
        if job in now and other.dates[job][0] != old
    ]
    Text("h3", f"Moved: {count(len(moved), 'job')}")
    bullets("", moved, MOST_LISTED)
    names = other.names
    finishes = (
        f"{names.job(job)}: finish {names.move(given(finish), given(other.dates[job][1]))}"
        for job, (start, finish) in one.dates.items()
        if job in now and other.dates[job][0] == start and other.dates[job][1] != finish
    )
    bullets("The same start, and another finish", finishes, MOST_LISTED)
