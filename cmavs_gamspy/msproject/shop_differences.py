"""How a Project file's resources differ from the case's shops: in size, week and openings."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import date

from ..domain.calendar import ONE_DAY
from ..domain.case import Case, code_key
from ..domain.case_variants import daily_sizes, size_runs
from ..domain.findings.project_edits import Difference, Standing
from ..domain.phrases import one_line
from ..domain.shop import Shop
from .compare_facts import cannot_apply, compared
from .dated_days import dates_from
from .import_shops import ShopImporter
from .names import resource_names
from .shop_calendars import opening_dates, weekday_of, with_rest_day
from .written_record import Record, shop_calendar_facts, shop_facts


class ShopComparison:
    """`theirs` is the file as a case. If `recounted`, its calendar was edited too."""

    def __init__(
        self,
        case: Case,
        theirs: Case,
        importer: ShopImporter,
        record: Record | None,
        recounted: bool,
    ) -> None:
        self.case = case
        self.theirs = theirs
        self.importer = importer
        self.project = importer.time.project
        self.calendars = importer.time.calendars
        self.record = record
        self.recounted = recounted

    def differences(self) -> Iterator[Difference]:
        if not self.theirs.shops:
            return
        yield from self._workforces()
        yield from self._renamed()
        for shop in self.theirs.shops:
            yield from self._calendar(shop)
            yield from self._not_carried(shop) if self.project.is_ours else ()

    def _calendar(self, theirs: Shop) -> Iterator[Difference]:
        """Only the days that both have are compared. The rest differ in the calendar itself."""
        days, in_file = self.case.calendar, self.calendars.days
        ours = self.case.shop.get(theirs.code, Shop(code=theirs.code, workforce=0))
        own = self.calendars.of(self.importer.resources[theirs.code])
        if own is self.calendars.own and not (
            self.project.is_ours or self.calendars.has_extra_days
        ):
            # A resource with no calendar says nothing of the shop's.
            return
        had_a_week = not set(ours.workdays).isdisjoint(in_file.workdays)
        if self.project.is_ours and had_a_week and not own.week:
            yield cannot_apply("no week", ours.code)
            return
        in_case, in_project = (shop_calendar_facts([shop], days) for shop in (ours, theirs))
        found = [
            each
            for each in compared(in_case, in_project, self.record)
            # A file of an earlier release has no shop calendars, but for any added to it since.
            if each.in_project is not None or not self.project.is_of_an_earlier_release
        ]
        edited = ours
        for each in found:
            if each.kind == "rest day" and each.names[1] in in_file.workdays:
                yield each
                if each.standing == Standing.EDITED:
                    edited = with_rest_day(edited, each.names[1], bool(each.in_project))
        here, there = (_OpenDates(shop, self.case) for shop in (edited, theirs))
        dates = {date.fromisoformat(x.names[1]): x for x in found if x.kind == "opening"}
        differing = {
            when: each
            for when, each in sorted(dates.items())
            if in_file.is_working(when) and here.is_open(when) != there.is_open(when)
        }
        yield from _as_spans(differing, here, there)

    def _not_carried(self, shop: Shop) -> Iterator[Difference]:
        row = self.importer.resources[shop.code]
        for when in self.calendars.work_on_days_off(row):
            if (
                when not in self.calendars.own.exceptions
                or when in self.calendars.of(row).own_dates
            ):
                yield cannot_apply("shop day off", shop.code, str(when))
        lost = (each for each in self.calendars.of(row).lost if each not in self.calendars.own.lost)
        yield from (cannot_apply("special days", name) for _, name in lost)
        if self.importer.time.has_other_hours(row):
            yield cannot_apply("special days", shop.code)

    def _workforces(self) -> Iterator[Difference]:
        for each in compared(
            shop_facts(self.case.shops), shop_facts(self.theirs.shops), self.record
        ):
            shop, edited = each.names[0], each.standing == Standing.EDITED
            if each.in_project is None and edited:
                if self.project.is_ours:
                    yield replace(each, standing=Standing.CANNOT_APPLY)
            elif each.clash and self.record:
                yield self._merged(each, self.case.shop[shop], self.theirs.shop[shop], self.record)
            elif (edited or not self.recounted) and not self._was_raised_on_import(shop):
                yield each

    def _renamed(self) -> Iterator[Difference]:
        for shop, name in resource_names(self.case).items() if self.record else ():
            row = self.importer.resources.get(shop)
            if row and code_key(one_line(row.text("Name"))) not in map(
                code_key, (shop, one_line(name))
            ):
                yield cannot_apply("code", shop, row.text("Name"))

    def _merged(self, found: Difference, ours: Shop, theirs: Shop, record: Record) -> Difference:
        """Where both have changed, Project has its way only on the days that it changed."""
        written = record.sizes_written(ours, theirs)
        days = zip(daily_sizes(ours), daily_sizes(theirs), written, strict=True)
        sizes = [here if there == was else there for here, there, was in days]
        return replace(found, in_project=tuple(size_runs(sizes)))

    def _was_raised_on_import(self, shop: str) -> bool:
        if self.project.is_ours or shop not in self.case.shop.keys() & self.theirs.shop:
            return False
        largest = max(job.crews.get(shop, 0) for job in self.case.jobs)
        days = zip(
            daily_sizes(self.theirs.shop[shop]), daily_sizes(self.case.shop[shop]), strict=True
        )
        return all(theirs == ours or theirs < ours == largest for theirs, ours in days)


class _OpenDates:
    def __init__(self, shop: Shop, case: Case) -> None:
        self.shop = shop
        self.calendar = case.calendar
        self.openings = opening_dates(shop, case.calendar)

    def is_open(self, when: date) -> bool:
        by_week = weekday_of(when) in self.shop.workdays
        return self.calendar.is_working(when) and self.openings.get(when, by_week)


def _as_spans(
    found: dict[date, Difference], here: _OpenDates, there: _OpenDates
) -> Iterator[Difference]:
    """Joins the dates into spans. A closure runs on over the days that neither side works."""
    spans: list[tuple[date, date, Difference]] = []
    for when, each in found.items():
        if spans:
            first, last, before = spans[-1]
            between = list(dates_from(last + ONE_DAY, when - ONE_DAY))
            is_idle = not any(side.is_open(day) for day in between for side in (here, there))
            is_closure = False in (each.in_case, each.in_project) and not each.in_project
            is_alike = replace(before, names=each.names) == each
            if is_alike and (not between or (is_idle and is_closure)):
                spans[-1] = (first, when, before)
                continue
        spans.append((when, when, each))
    for first, last, each in spans:
        yield replace(each, names=(each.names[0], str(first), str(last)))
