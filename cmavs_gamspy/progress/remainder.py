"""The rest of an availability as an ordinary case, for tools that know of no past."""

from dataclasses import replace

from ..domain.case import Case, Job, Shop
from ..domain.score import exact_delay_rate
from ..problem.open_work import OpenWork


def remainder_case(work: OpenWork) -> Case:
    """Its day 1 is the first open day. A job under way is mandatory, and starts on that day."""
    ahead, gone = work.ahead, work.first_day - 1

    def renumbered(day: int | None) -> int | None:
        return None if day is None else day - gone

    def moved_job(job: Job) -> Job:
        latest, due, pin = map(renumbered, (job.latest, job.due, job.pin))
        return replace(job, earliest=job.earliest - gone, latest=latest, due=due, pin=pin)

    def moved_shop(shop: Shop) -> Shop:
        spans = (
            replace(s, from_day=s.from_day - gone, to_day=s.to_day - gone) for s in shop.changes
        )
        return replace(shop, changes=tuple(spans))

    days, calendar = ahead.days - gone, ahead.calendar
    start_date = calendar.start_date and calendar.date_of(work.first_day)
    # A day's delay must cost what it did, though there are fewer days and vmin may have changed.
    rate, least = exact_delay_rate(work.case), min((job.value for job in ahead.jobs), default=1)
    return replace(
        ahead,
        days=days,
        jobs=tuple(map(moved_job, ahead.jobs)),
        shops=tuple(map(moved_shop, ahead.shops)),
        calendar=replace(calendar, start_date=start_date),
        delay_weight=float(f"{float(rate) * days / least:.6g}"),
    )
