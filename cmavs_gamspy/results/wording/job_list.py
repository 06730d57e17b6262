"""The sentences for what the import of a list chose."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from datetime import date

from ...domain.case import Case
from ...domain.names import Names
from ...domain.next_steps import CHANGE_SETTING, SET_WORKFORCES, FrontEnd
from ...domain.phrases import count, listed


def choices_words(
    case: Case,
    given: Collection[str],
    headings: Mapping[str, str],
    unranked: int,
    ordered: Sequence[str],
    unplaced: Sequence[str],
    front_end: FrontEnd,
) -> Iterator[str]:
    """`given` are the settings that the planner gave, and `headings` has the meanings that
    were known unaided.

    `ordered` are the packages whose steps were linked in the order of their rows.
    """
    names = Names(case)
    if renamed := [f"{x} as {name}" for x, name in headings.items() if x.casefold() != name]:
        yield f"Read {listed(renamed, 30)}."
    if unranked:
        yield f"Gave priority 3 to {count(unranked, 'job')} that had none."
    if case.packages:
        packages = count(len(case.packages), "package")
        yield f"Made {packages}, each to be done whole or not at all: {listed(case.packages)}."
    if ordered:
        yield f"Linked the steps of {listed(ordered)} that had no link, in the order of their rows."
    if case.shops:
        shops = listed(f"{shop.code} {shop.workforce}" for shop in case.shops)
        yield front_end.tell(f"Gave each shop enough workers: {shops}.", SET_WORKFORCES)
    if case.conditions:
        yield f"These ship conditions begin inactive, and need no crews: {listed(case.condition)}."
    is_past = case.calendar.date_of(1) < date.today()
    settings = {
        "days": f"The availability lasts {count(case.days, 'working day')}.",
        "start_date": f"It starts on {names.full_day(1)}{', which is past' * is_past}.",
        "workdays": "All seven days of the week are worked.",
    }
    for key, told in settings.items():
        if key not in given:
            yield front_end.tell(told, CHANGE_SETTING, option=front_end.option(key))
    if unplaced:
        yield f"No room has been found yet for {names.jobs(unplaced)}, even with workers to spare."
