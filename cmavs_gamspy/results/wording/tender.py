"""The sentences for the shops that several boats share."""

from collections.abc import Sequence
from datetime import date

from ...domain.names import named_list
from ...domain.phrases import count, figure, listed, short_date, titled
from ...domain.tender import Disagreement, ShopDate, Tender

MOST_JOBS = 12


def tender_verdict(tender: Tender) -> str:
    if not (over := tender.overbooked):
        return "no shared shop is overbooked"
    shops = len({each.shop for each in over})
    return f"{count(shops, 'shop')} overbooked, on {count(len(over), 'shop-day')}"


def span_words(first: date, last: date) -> str:
    if first == last:
        return f"on {short_date(first)}"
    return f"from {short_date(first)} to {short_date(last)}"


def boat_work_words(load: ShopDate, boat: str) -> str:
    jobs = (f"{titled(x.name, x.description)} ({figure(n)})" for x, n in load.work[boat])
    return named_list(jobs, MOST_JOBS)


def overbooking_words(run: Sequence[ShopDate]) -> str:
    load = run[0]
    boats = " ".join(f"{boat}: {boat_work_words(load, boat)}." for boat in load.work)
    return (
        f"{load.shop} has {count(load.workforce, 'worker')} but {figure(load.booked)} booked "
        f"{span_words(load.date, run[-1].date)}. {boats}"
    )


def disagreement_words(found: Disagreement) -> str:
    sizes = listed(f"{figure(size)} for {boat}" for boat, size in found.workforces.items())
    first, last = found.dates[0], found.dates[-1]
    when = span_words(first, last)
    if (last - first).days >= len(found.dates):
        when = f"on {count(len(found.dates), 'date')} {when}"
    return f"The workforce of {found.shop} is {sizes} {when}."


def tender_notes(tender: Tender) -> list[str]:
    notes = [f"{disagreement_words(each)} The smaller is used." for each in tender.disagreements]
    loads = (each for dates in tender.loads.values() for each in dates)
    if past := [each for each in loads if each.is_past and each.booked > each.workforce]:
        shops = listed(dict.fromkeys(each.shop for each in past))
        notes.append(
            f"On {count(len(past), 'shop-day')} already past, more was booked than the shop had "
            f"({shops}). That is on record, and is not counted as overbooking."
        )
    return notes
