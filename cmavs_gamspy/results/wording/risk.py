"""The words for a job's float, and for how likely a plan is to end in time."""

from math import fsum

from ...domain.case import Job, Shop
from ...domain.findings.risk import (
    PERCENTILES,
    Cause,
    Floats,
    JobRisk,
    Risk,
    ShopRisk,
    Wait,
    share_by,
)
from ...domain.phrases import count, figure, long_date, percent
from .summary import Figure

# The other activity's name, and the sentence.
Lines = list[tuple[str, str]]


def waits_by_job(floats: Floats) -> dict[str, tuple[str, Lines, Lines]]:
    """A title, what it waits for, and what waits for it: the tightest first."""
    found: dict[str, tuple[str, Lines, Lines]] = {
        job: (_title(job, days), [], []) for job, days in floats.days.items()
    }
    for wait in sorted(floats.waits, key=lambda wait: wait.slack):
        if wait.after in found:
            found[wait.after][1].append((wait.before, f"{wait.before}{_why(wait)}"))
        if wait.before in found:
            found[wait.before][2].append((wait.after, f"{wait.after}{_why(wait)}"))
    return found


def _title(job: str, days: int) -> str:
    if days:
        return f"{job} can overrun by {count(days, 'day')}."
    return f"{job} is critical: in this plan's order, it cannot overrun."


def _why(wait: Wait) -> str:
    cause = {Cause.LINK: ", by a link", Cause.CREW: f", for the workers of {wait.subject}"}
    spare = f"{count(wait.slack, 'day')} to spare" if wait.slack else "no day to spare"
    return f"{cause.get(wait.cause, '')}: {spare}."


MOST_DRIVERS = 10


def has_must(risk: Risk) -> bool:
    """Whether any work has to be done before the boat sails."""
    return risk.ready_days[-1] > 0


def when(risk: Risk, day: int) -> str:
    return f"{long_date(risk.case.calendar.date_of(day))}, day {day}" if day else "the start"


def risk_verdict(risk: Risk) -> str:
    if not risk.finish_days[-1]:
        return "no work is scheduled"
    if has_must(risk):
        return f"ready on time in {percent(risk.on_time)} of runs"
    whole = percent(share_by(risk.finish_days, risk.case.days))
    return f"nothing is mandatory; all the work ends in time in {whole} of runs"


def risk_figures(risk: Risk) -> list[Figure]:
    planned = fsum(risk.case.job[job].worth for job in risk.schedule.starts)
    lines = [Figure("Last day", when(risk, risk.case.days))]
    for each in PERCENTILES if risk.finish_days[-1] else ():
        finish = when(risk, risk.finish[f"p{each}"])
        if has_must(risk):
            ready = when(risk, risk.ready[f"p{each}"])
            lines.append(Figure(f"{each}% sure", f"ready by {ready}", f"all work by {finish}"))
        else:
            lines.append(Figure(f"{each}% sure", f"all work by {finish}"))
    done = f"done by the last day, on average, of {figure(planned, 1)} planned"
    return [*lines, Figure("Value", figure(risk.value_on_time, 1), done)]


def driving_jobs(risk: Risk) -> list[tuple[Job, JobRisk]]:
    ranked = sorted(risk.jobs.items(), key=lambda pair: (-pair[1].overrun, -pair[1].critical))
    return [(risk.case.job[job], each) for job, each in ranked if each.critical][:MOST_DRIVERS]


def driving_shops(risk: Risk) -> list[tuple[Shop, ShopRisk]]:
    ranked = sorted(risk.shops.items(), key=lambda pair: (-pair[1].waited_for, -pair[1].critical))
    return [(risk.case.shop[shop], each) for shop, each in ranked if each.critical][:MOST_DRIVERS]


def driver_lines(risk: Risk) -> list[str]:
    return [
        f"{job.code}: on the chain that ends last in {percent(each.critical)} of runs, and adds "
        f"{each.overrun:.1f} days to it on average."
        for job, each in driving_jobs(risk)
    ]


def shop_lines(risk: Risk) -> list[str]:
    return [
        f"{shop.code}: that chain waits for its workers in {percent(each.waited_for)} of runs."
        for shop, each in driving_shops(risk)
        if each.waited_for
    ]


def basis_lines(risk: Risk) -> list[str]:
    """What the figures rest on."""
    lines = [
        f"From {count(risk.runs, 'run')} with seed {risk.seed}. Ready means that the mandatory and "
        "pinned jobs are done, and the final states reached."
    ]
    if risk.schedule.open_from > 1:
        lines.append(f"Only the work from day {risk.schedule.open_from} on varies.")
    if risk.by_default:
        lines.append(
            f"For {count(risk.by_default, 'job')} with no shortest or longest, durations vary by "
            "the default table: 2,129 finished tasks in Ghent University's DSLIB (Batselier and "
            "Vanhoucke), of which 22% ran over. They are mostly from construction, not ships, and "
            "cmavs caps an overrun at three times the plan."
        )
    if risk.unplanned:
        lines.append(f"Work found on the way adds {percent(risk.unplanned)} to the jobs' days.")
    else:
        lines.append("No unplanned work is counted; --unplanned adds some.")
    if put_off := fsum(each.put_off for each in risk.jobs.values()):
        often = f"{figure(put_off, 1)} a run, on average" if put_off >= 0.1 else "this is rare"
        lines.append(
            f"An optional job is put off once it would keep the boat from being ready: "
            f"{often}. It counts as late, and not in the finish."
        )
    if risk.broken:
        lines.append(
            f"A latest start, a pin or a maximum lag is missed in {percent(risk.broken)} of runs. "
            "The work goes on all the same."
        )
    return lines
