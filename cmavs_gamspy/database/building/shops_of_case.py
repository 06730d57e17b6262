"""The shops that a built case gets from the database, and what is amiss with their sizes."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace
from math import ceil

from ...domain.calendar import WEEKDAYS
from ...domain.case import Case, State
from ...domain.names import Names
from ...domain.phrases import count, listed
from ...domain.shop import Shop, WorkforceChange
from ..reader import Database, Item
from .days import dated_day
from .entry_jobs import WholeJob


def with_all_shops(case: Case, database: Database) -> Case:
    """A shop that has no workforce in the database has no workers yet."""
    shops = (
        Shop(
            code=item.code,
            description=item.fields.get("description", ""),
            workforce=item.fields.get("workforce", 0),
            workdays=tuple(day for day in WEEKDAYS if day in item.fields.get("workdays", WEEKDAYS)),
            changes=tuple(_changes(case, item)),
            shared=item.fields.get("shared", True),
        )
        for item in database.items["shops"].values()
    )
    return replace(case, shops=tuple(shops))


def with_workforces(
    case: Case, database: Database, made: Sequence[WholeJob], sized: Collection[str] = ()
) -> tuple[Case, list[str]]:
    """Gives workers to each shop that has none in the database, or drops it if it is not used.

    With remarks on these guesses, and on crews that are too large. Those that are `sized` stay.
    """
    sizes = {
        step.code: {shop: max(n, at_once.get(shop, 0)) for shop, n in step.crews.items()}
        for whole in made
        for step, at_once in zip(whole.steps, whole.sizes, strict=True)
    }
    largest: dict[str, int] = defaultdict(int)
    switching = (each.crews_in(state) for each in case.conditions for state in State)
    for crews in (*sizes.values(), *switching):
        for shop, workers in crews.items():
            largest[shop] = max(largest[shop], ceil(workers))
    open_sizes = (x for x in database.items["shops"].values() if x.code not in sized)
    unsized = [x.code for x in open_sizes if "workforce" not in x.fields]
    shops = (
        replace(shop, workforce=largest[shop.code]) if shop.code in unsized else shop
        for shop in case.shops
        if shop.code in largest or shop.code not in unsized
    )
    case, remarks = replace(case, shops=tuple(shops)), []
    if guessed := [code for code in unsized if code in largest]:
        remarks.append(
            f"The database has no workforce for {listed(guessed)}, so "
            f"{'each' if guessed[1:] else 'it'} has just enough for its largest crew. "
            "Import a table of shops, and build again."
        )
    return case, [*remarks, *_crews_too_large(case, sizes)]


def _changes(case: Case, shop: Item) -> Iterator[WorkforceChange]:
    """A span that holds no working day is kept, as its dates may be worked later."""
    for span in shop.fields.get("changes", ()):
        first = dated_day(span["from"], "next", case.calendar)
        if (last := dated_day(span["to"], "previous", case.calendar)) >= 1:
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
