"""The sentences for how likely a plan is to finish on time."""

from math import fsum

from ...domain.case import Job
from ...domain.findings.risk import PERCENTILES, DurationBasis, JobRisk, Risk, ShopRisk, share_by
from ...domain.names import Names, named_list
from ...domain.next_steps import ADD_UNPLANNED_WORK, GIVE_DURATION_RANGES, GIVE_START_DATE, FrontEnd
from ...domain.phrases import count, listed, percent
from ...domain.score import value_of
from ...domain.shop import Shop
from .figures import Figure

MOST_DRIVERS = 10
MOST_MISSES = 5
BASIS_WORDS = {
    DurationBasis.OWN: "",
    DurationBasis.MIXED: "based partly on construction projects",
    DurationBasis.DEFAULT: "based on construction projects",
}


def has_must(risk: Risk) -> bool:
    """Whether any work has to be done before the boat sails."""
    return risk.ready_days[-1] > 0


def sourced(words: str, risk: Risk) -> str:
    """Adds, to a figure that rests on the default table, where that table comes from."""
    return f"{words} ({BASIS_WORDS[risk.basis]})" if BASIS_WORDS[risk.basis] else words


def when(risk: Risk, day: int) -> str:
    return Names(risk.case).day(day) if day else "arrival"


def risk_verdict(risk: Risk) -> str:
    if not risk.finish_days[-1]:
        return "no work is scheduled"
    if has_must(risk):
        return sourced(f"{percent(risk.on_time)} chance of being ready on time", risk)
    whole = percent(share_by(risk.finish_days, risk.case.days))
    return (
        f"nothing is mandatory; {sourced(f'{whole} chance that all work finishes on time', risk)}"
    )


def risk_figures(risk: Risk) -> list[Figure]:
    source = BASIS_WORDS[risk.basis]
    lines = [Figure("Last day", Names(risk.case).full_day(risk.case.days))]
    if not risk.finish_days[-1]:
        return lines
    for each in PERCENTILES:
        finish = f"all work done by {when(risk, risk.finish[f'p{each}'])}"
        if has_must(risk):
            ready = f"ready by {when(risk, risk.ready[f'p{each}'])}"
            lines.append(Figure(f"{each}% sure", ready, "; ".join(filter(None, [finish, source]))))
        else:
            lines.append(Figure(f"{each}% sure", finish, source))
    planned = value_of(risk.case, risk.schedule.starts)
    if planned:
        share = percent(min(round(risk.value_on_time / planned, 9), 1))
        remark = "; ".join(filter(None, ["by the last day, on average", source]))
        lines.append(Figure("Work done", share, remark))
    return lines


def driving_jobs(risk: Risk) -> list[tuple[Job, JobRisk]]:
    ranked = sorted(risk.jobs.items(), key=lambda pair: (-pair[1].overrun, -pair[1].critical))
    return [(risk.case.job[job], each) for job, each in ranked if each.critical][:MOST_DRIVERS]


def driving_shops(risk: Risk) -> list[tuple[Shop, ShopRisk]]:
    ranked = sorted(risk.shops.items(), key=lambda pair: (-pair[1].waited_for, -pair[1].critical))
    return [(risk.case.shop[shop], each) for shop, each in ranked if each.critical][:MOST_DRIVERS]


def driver_lines(risk: Risk) -> list[str]:
    names, lines = Names(risk.case), []
    for job, each in driving_jobs(risk):
        adds = f", adding {each.overrun:.1f} days on average" * bool(round(each.overrun, 1) > 0)
        chance = f"{percent(each.critical)} chance of driving the finish"
        lines.append(f"{names.job(job.code)}: {chance}{adds}.")
    return lines


def shop_lines(risk: Risk) -> list[str]:
    return [
        f"{shop.code}: {percent(each.waited_for)} chance that it has too few workers free for a "
        "critical job to start a day sooner."
        for shop, each in driving_shops(risk)
        if each.waited_for
    ]


def _shops_away_at_the_end(risk: Risk) -> list[str]:
    case, late = risk.case, [job for job, each in risk.jobs.items() if each.late]
    crews = (crew for job in late for crew in case.job[job].crews.items())
    return list(dict.fromkeys(shop for shop, size in crews if size > case.shop[shop].workforce))


def basis_lines(risk: Risk, front_end: FrontEnd) -> list[str]:
    """What the figures rest on."""
    packages = " every package that was begun is finished," * bool(risk.case.packages)
    lines = [
        f"The plan was simulated {count(risk.runs, 'time')}. Ready means that "
        f"the mandatory and pinned jobs are done,{packages} "
        "and the ship conditions are set for departure."
    ]
    if risk.dates_are_assumed:
        told = f"The case has no start date, so the dates run from {Names(risk.case).full_day(1)}."
        lines.append(front_end.tell(told, GIVE_START_DATE))
    if risk.schedule.open_from > 1:
        status_date = Names(risk.case).day(risk.schedule.open_from - 1)
        lines.append(f"Only the work after the status date, {status_date}, varies.")
    if away := _shops_away_at_the_end(risk):
        lines.append(
            f"Dates after the last day assume that {listed(away)} can then send a full crew, "
            "which is more than the usual workforce in the case."
        )
    if risk.by_default:
        told = (
            f"{count(risk.by_default, 'job has', 'jobs have')} no range of durations, so the "
            "overruns come from 2,129 finished tasks in Ghent University's DSLIB (Batselier and "
            "Vanhoucke), of which 22% ran over. Those are mostly construction projects, not "
            "ships. An overrun is capped at three times the planned duration."
        )
        lines.append(front_end.tell(told, GIVE_DURATION_RANGES))
    if risk.unplanned:
        lines.append(f"Growth work adds {percent(risk.unplanned)} to the jobs' durations.")
    else:
        lines.append(front_end.tell("No growth work is counted.", ADD_UNPLANNED_WORK))
    if put_off := fsum(each.put_off for each in risk.jobs.values()):
        often = f"{put_off:.1f} jobs on average" if put_off >= 0.1 else "it is rare"
        lines.append(
            "An optional job is deferred if it would keep the boat from being ready: "
            f"{sourced(often, risk)}. It then counts as not done, and does not delay the finish."
        )
    if risk.broken:
        chance = sourced(f"{percent(risk.broken)} chance", risk)
        finish_by = " its finish-by date," * any(j.finish_by is not None for j in risk.case.jobs)
        lines.append(
            f"Some job may miss its latest start,{finish_by} its pin or a maximum lag: {chance}. "
            f"{_likeliest_misses(risk)}The simulation lets that work go on."
        )
    return lines


def _likeliest_misses(risk: Risk) -> str:
    names = Names(risk.case)
    ranked = sorted(risk.broken_by_job.items(), key=lambda pair: -pair[1])[:MOST_MISSES]
    jobs = named_list((f"{names.job(job)} ({percent(each)})" for job, each in ranked), MOST_MISSES)
    return f"That is most likely for {jobs}. " if ranked else ""
