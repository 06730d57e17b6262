"""The shops that several boats share, and what the boats together book of them on each date."""

from collections import defaultdict
from collections.abc import Container, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from functools import cached_property
from itertools import groupby

from .calendar import WEEKDAYS
from .case import code_key
from .other_boats import BoatPlan, BookedWork
from .shop import Shop, workers_sum
from .written import WrittenFiles


@dataclass(frozen=True)
class ShopDate:
    """`work` is by boat: each piece of work, and its workers from this shop.

    It `is_past` once every boat that books it has progress up to this date.
    """

    shop: str
    date: date
    workforce: float
    work: Mapping[str, Sequence[tuple[BookedWork, float]]]
    is_past: bool

    def booked_by(self, boat: str) -> float:
        return workers_sum(*(workers for _, workers in self.work.get(boat, ())))

    @cached_property
    def booked(self) -> float:
        return workers_sum(*map(self.booked_by, self.work))

    @property
    def is_overbooked(self) -> bool:
        return self.booked > self.workforce and not self.is_past


@dataclass(frozen=True)
class Disagreement:
    """On these `dates`, the boats' cases give the shop these `workforces`."""

    shop: str
    dates: tuple[date, ...]
    workforces: Mapping[str, float]


@dataclass(frozen=True)
class Tender:
    """`loads` are by shop, and then by date."""

    boats: Sequence[BoatPlan]
    loads: Mapping[str, Sequence[ShopDate]]
    descriptions: Mapping[str, str]
    disagreements: Sequence[Disagreement]
    written: WrittenFiles | None = field(default=None, compare=False)

    @property
    def overbooked(self) -> list[ShopDate]:
        return [each for dates in self.loads.values() for each in dates if each.is_overbooked]

    def overbookings(self) -> Iterator[list[ShopDate]]:
        """Runs of dates on which one shop is overbooked by the same work."""
        for dates in self.loads.values():
            for (is_over, *_), run in groupby(
                dates, lambda x: (x.is_overbooked, x.workforce, x.work)
            ):
                if is_over:
                    yield list(run)


def tender_of(boats: Sequence[BoatPlan]) -> Tender:
    sharing: dict[str, list[tuple[BoatPlan, Shop]]] = defaultdict(list)
    for boat in boats:
        for shop in (shop for shop in boat.case.shops if shop.shared):
            sharing[code_key(shop.code)].append((boat, shop))
    loads, descriptions, disagreements = {}, {}, list[Disagreement]()
    for users in sharing.values():
        code, sizes = users[0][1].code, defaultdict[date, dict[str, float]](dict)
        bought = {when for boat, shop in users for when in _overtime(boat, shop)}
        for boat, shop in users:
            for when, size in _workforces(boat, shop, bought):
                sizes[when][boat.name] = size
        loads[code] = [_shop_date(code, users, when, sizes[when]) for when in sorted(sizes)]
        descriptions[code] = next((shop.description for _, shop in users if shop.description), "")
        differing = defaultdict(list)
        for when in (when for when in sorted(sizes) if len(set(sizes[when].values())) > 1):
            differing[tuple(sizes[when].items())].append(when)
        disagreements += (Disagreement(code, tuple(x), dict(by)) for by, x in differing.items())
    return Tender(boats, loads, descriptions, disagreements)


def _overtime(boat: BoatPlan, shop: Shop) -> Iterator[date]:
    case = boat.case
    for span in (span for span in shop.openings if span.open):
        yield from map(
            case.calendar.date_of, range(max(span.from_day, 1), min(span.to_day, case.days) + 1)
        )


def _workforces(
    boat: BoatPlan, shop: Shop, bought: Container[date]
) -> Iterator[tuple[date, float]]:
    """A closed shop has no workers, except on its weekly day off, or if overtime is `bought`."""
    case, booked = boat.case, boat.work_by_shop.get(shop.code, {})
    for day, when in enumerate(case.calendar.dates(case.days), 1):
        if case.is_open(shop.code, day) or when in booked:
            yield when, shop.size_on(day)
        elif WEEKDAYS[when.weekday()] in shop.workdays and when not in bought:
            yield when, 0


def _shop_date(
    code: str, users: Sequence[tuple[BoatPlan, Shop]], when: date, sizes: Mapping[str, float]
) -> ShopDate:
    booking = [
        (boat, work)
        for boat, shop in users
        if (work := boat.work_by_shop.get(shop.code, {}).get(when))
    ]
    is_past = bool(booking) and all(boat.has_passed(when) for boat, _ in booking)
    return ShopDate(code, when, min(sizes.values()), {b.name: x for b, x in booking}, is_past)
