"""The crews that other boats have booked in the shops that they share."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from datetime import date
from functools import cached_property

from .case import Case, code_key
from .case_variants import shop_of_sizes
from .shop import Loan, Shop, workers_sum


@dataclass(frozen=True)
class OtherBoat:
    """`crews` are its workers by shop and date."""

    name: str
    crews: Mapping[str, Mapping[date, float]] = field(hash=False, repr=False)


@dataclass(frozen=True)
class BookedWork:
    """A job, or the set-ups or take-downs of a condition."""

    name: str
    description: str
    crews: Mapping[str, float]
    dates: tuple[date, ...]


@dataclass(frozen=True)
class BoatPlan:
    """A result, as far as other boats are concerned. Its `case` has shops and days, but no jobs."""

    case: Case
    work: tuple[BookedWork, ...]
    open_from: int = 1

    @property
    def name(self) -> str:
        return self.case.name

    def has_passed(self, when: date) -> bool:
        return self.open_from > 1 and when < self.case.calendar.date_of(self.open_from)

    @cached_property
    def work_by_shop(self) -> Mapping[str, Mapping[date, list[tuple[BookedWork, float]]]]:
        """By shop and date, the work that has a crew there, and the crew's size."""
        found: dict[str, dict[date, list[tuple[BookedWork, float]]]] = defaultdict(dict)
        for work in self.work:
            for shop, workers in work.crews.items():
                for when in work.dates if workers else ():
                    found[shop].setdefault(when, []).append((work, workers))
        return dict(found)

    def as_other_boat(self) -> OtherBoat:
        crews = {
            shop.code: {when: workers_sum(*(n for _, n in work)) for when, work in by_date.items()}
            for shop in self.case.shops
            if shop.shared and (by_date := self.work_by_shop.get(shop.code))
        }
        return OtherBoat(self.name, crews)


def beside(case: Case, boats: Iterable[OtherBoat]) -> Case:
    """Lends the boats their crews, in place of any that were lent before."""
    calendar, loans = case.calendar, defaultdict(list)
    for boat in boats if calendar.start_date else ():
        for shop, by_date in boat.crews.items():
            for when, workers in sorted(by_date.items()):
                if calendar.is_working(when) and (day := calendar.day_on_or_before(when)) >= 1:
                    loans[code_key(shop)].append(Loan(day, boat.name, workers))
    shops = (
        replace(shop, loans=tuple(loans[code_key(shop.code)]) if shop.shared else ())
        for shop in case.shops
    )
    return replace(case, shops=tuple(shops))


def with_loans_taken_off(case: Case) -> Case:
    """Makes each shop smaller by what it lends, for files that know of no other boat."""

    def smaller(shop: Shop) -> Shop:
        last = max([*(x.day for x in shop.loans), *(x.to_day for x in shop.changes)])
        sizes = [shop.workforce_on(day) for day in range(1, last + 1)]
        return replace(shop_of_sizes(shop, sizes), loans=())

    return replace(case, shops=tuple(smaller(x) if x.loans else x for x in case.shops))
