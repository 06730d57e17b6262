"""The shops that a built case gets from the database, and what is amiss with their sizes."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import replace
from math import ceil

from ...domain.case import LAST_DAY, Case, Shop, State, WorkforceChange
from ...domain.names import Names
from ...domain.phrases import count, listed
from ..reader import Database, Item


def with_shops(case: Case, database: Database) -> tuple[Case, list[str]]:
    """With remarks on workforces that were guessed, and on crews that are too large."""
    sizes = {job.code: _crew_sizes(database, job.entry, job.crews) for job in case.jobs}
    largest: dict[str, int] = defaultdict(int)
    switching = (each.crews_in(state) for each in case.conditions for state in State)
    for crews in (*sizes.values(), *switching):
        for shop, workers in crews.items():
            largest[shop] = max(largest[shop], ceil(workers))
    items = database.items["shops"].values()
    wanted = [item for item in items if "workforce" in item.fields or item.code in largest]
    shops = (
        Shop(
            code=item.code,
            description=item.fields.get("description", ""),
            workforce=item.fields.get("workforce", largest.get(item.code, 0)),
            changes=tuple(_changes(case, item)),
        )
        for item in wanted
    )
    case, remarks = replace(case, shops=tuple(shops)), []
    if guessed := [item.code for item in wanted if "workforce" not in item.fields]:
        remarks.append(
            f"The database has no workforce for {listed(guessed)}, so each has just enough "
            "for its largest crew. Import a table of shops, and build again."
        )
    return case, [*remarks, *_crews_too_large(case, sizes)]


def _crew_sizes(database: Database, entry: str, crews: Mapping[str, float]) -> dict[str, float]:
    """The workers needed at once, which a short job's share of a day does not show."""
    sizes = database.crews(item, "crew_sizes") if (item := database.find("jobs", entry)) else {}
    return {shop: max(workers, sizes.get(shop, 0)) for shop, workers in crews.items()}


def _changes(case: Case, shop: Item) -> Iterator[WorkforceChange]:
    for span in shop.fields.get("changes", ()):
        first = max(case.calendar.day_on_or_after(span["from"]), 1)
        last = min(case.calendar.day_on_or_before(span["to"]), LAST_DAY)
        if first <= last:
            yield WorkforceChange(from_day=first, to_day=last, workforce=span["workforce"])


def _crews_too_large(case: Case, sizes: Mapping[str, Mapping[str, float]]) -> Iterator[str]:
    most = {shop.code: max(map(shop.workforce_on, case.day_numbers)) for shop in case.shops}
    for job in case.jobs:
        for shop, size in sizes[job.code].items():
            if size > most[shop]:
                fits = job.crews[shop] <= most[shop]
                fate = "is booked by its hours all the same" if fits else "cannot be scheduled"
                yield (
                    f"{Names(case).job(job.code)} needs {count(size, 'worker')} from {shop}, "
                    f"which has {most[shop]}, and {fate}. Correct the crew or the workforce."
                )
