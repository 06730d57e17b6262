"""The rest of an availability as an ordinary case, for tools that know of no past."""

from dataclasses import replace

from ..domain.case import Case, Job, Link, timing_of
from ..domain.case_variants import Span, with_jobs
from ..domain.given_days import GivenDay
from ..domain.other_boats import with_loans_taken_off
from ..domain.record import Hold
from ..domain.score import exact_delay_rate
from ..domain.shop import Shop
from ..problem.open_work import OpenWork, from_later_start


def remainder_to_store(work: OpenWork) -> Case:
    """A stored case has no holds and no other boats. So a job on hold starts when it resumes, a job
    with no crew keeps its conditions until then, and the shops are smaller by what they lend.
    """
    case = with_loans_taken_off(remainder_case(work))
    for job in (job for job in case.jobs if job.holds):
        first, start = job.earliest, timing_of(case, job).next_work_day(job.earliest)
        links = (
            from_later_start(case, link, first, start) if link.predecessor == job.code else link
            for link in case.links
        )
        resumed = replace(job, holds=(), earliest=start, latest=start)
        case = with_jobs(replace(case, links=tuple(links)), resumed)
        if job.needs and start > 1 and job.code not in work.restarting:
            keeper = Job(
                code=f"{job.code[:180]} on hold",
                description=job.description,
                duration=start - 1,
                priority=job.priority,
                value=job.value,
                latest=1,
                mandatory=True,
                needs=job.needs,
            )
            case = replace(case, jobs=(*case.jobs, keeper))
    return case


def remainder_case(work: OpenWork) -> Case:
    """Its day 1 is the first open day. A job under way is mandatory, and starts on that day, or
    else as soon as its shops are open.
    """
    ahead, today = work.ahead, work.first_day
    resumes = {
        job: timing_of(ahead, replace(ahead.job[job], holds=())).next_work_day(
            work.goes_on_from(job)
        )
        for job in work.under_way
    }

    def renumbered(day: int) -> int:
        number = day - today + 1
        return GivenDay(number, day.date, day.event) if isinstance(day, GivenDay) else number

    def moved_job(job: Job) -> Job:
        if job.code in resumes:
            holds = (Hold(0, renumbered(x.resume), renumbered(x.until)) for x in job.holds)
            first = resumes[job.code]
            job = replace(job, earliest=first, latest=first, holds=tuple(holds))
        if len(ahead.steps_with(job.code)) == 1 and job.package in work.packages_begun:
            job = replace(job, package="")
        limits = (job.latest, job.due, job.pin, job.finish_by)
        latest, due, pin, finish_by = (None if day is None else renumbered(day) for day in limits)
        earliest = renumbered(job.earliest)
        return replace(job, earliest=earliest, latest=latest, due=due, pin=pin, finish_by=finish_by)

    def moved_link(link: Link) -> Link:
        return from_later_start(
            ahead, link, work.goes_on_from(link.predecessor), resumes.get(link.predecessor, today)
        )

    def moved_spans(spans: tuple[Span, ...]) -> tuple[Span, ...]:
        return tuple(
            replace(x, from_day=renumbered(max(x.from_day, today)), to_day=renumbered(x.to_day))
            for x in spans
            if x.to_day >= today
        )

    def moved_shop(shop: Shop) -> Shop:
        return replace(
            shop,
            changes=moved_spans(shop.changes),
            openings=moved_spans(shop.openings),
            loans=tuple(x._replace(day=renumbered(x.day)) for x in shop.loans if x.day >= today),
        )

    days = renumbered(ahead.days)
    calendar = ahead.calendar.dated() if ahead.rests_on_dates else ahead.calendar
    start_date = calendar.start_date and calendar.date_of(today)
    # A day's delay must cost what it did, though there are fewer days and vmin may have changed.
    rate, least = exact_delay_rate(work.case), min((job.value for job in ahead.jobs), default=1)
    return replace(
        ahead,
        days=days,
        jobs=tuple(map(moved_job, ahead.jobs)),
        shops=tuple(map(moved_shop, ahead.shops)),
        links=tuple(map(moved_link, ahead.links)),
        events=tuple(replace(event, day=renumbered(event.day)) for event in ahead.events),
        calendar=replace(calendar, start_date=start_date),
        delay_weight=float(f"{float(rate) * days / least:.6g}"),
    )
