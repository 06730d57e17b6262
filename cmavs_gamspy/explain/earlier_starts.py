"""What stands in the way of an earlier start, with the rest of a schedule as it is."""

from collections import defaultdict
from collections.abc import Iterator

from ..domain.case import Job, Link, State, timing_of
from ..domain.checker import Rule
from ..domain.findings.why import (
    BarredStarts,
    ConditionInTheWay,
    LinkInTheWay,
    ShopClosed,
    ShopInTheWay,
)
from ..domain.link_days import link_timing
from ..domain.schedule import Schedule
from ..domain.shop import workers_sum
from ..domain.timeline import Timeline
from ..problem.open_work import OpenWork

Obstacle = tuple[Rule, str | Link]


class EarlierStarts:
    """`starts` are those of the work ahead, so a job under way starts with what is left of it."""

    def __init__(self, work: OpenWork, schedule: Schedule) -> None:
        self.work = work
        self.case = case = work.ahead
        scheduled = (job for job in schedule.starts if job in case.job)
        self.starts = {job: max(schedule.starts[job], work.first_day) for job in scheduled}
        self.starts |= {job: work.goes_on_from(job) for job in work.restarting}
        self.conditions = schedule.conditions
        loads = self._timeline().loads
        self.spare = {
            shop.code: {
                day: workers_sum(case.workers_on(shop.code, day), -loads[shop.code][day - 1])
                for day in case.day_numbers
            }
            for shop in case.shops
        }

    def schedule(self) -> Schedule:
        past = self.work.past
        return Schedule({**self.starts, **past.starts}, self.conditions, past.open_from)

    def obstacles(self, job: Job, start: int) -> Iterator[Obstacle]:
        """For a start that is before the job's own, and within its window."""
        shops = (shop for shop, workers in job.crews.items() if workers)
        if closed := [shop for shop in shops if not self.case.is_open(shop, start)]:
            yield Rule.CALENDAR, closed[0]
            return
        for link in (*self.case.links_into[job.code], *self.case.links_from[job.code]):
            moved = {link.job: self.starts.get(link.job), job.code: start}
            if (after := moved[link.job]) is not None:
                before = moved.get(link.predecessor) or self.starts[link.predecessor]
                if not link_timing(self.case, link).allows(before, after):
                    yield Rule.LINK, link
        timing, present = timing_of(self.case, job), self.starts[job.code]
        for code, state in job.needs.items():
            if any(self.conditions[code][day - 1] != state for day in timing.span(start)):
                yield Rule.NEED, code
        new_days = [day for day in timing.work_days(start) if day < present]
        for shop, workers in job.crews.items():
            if any(self.spare[shop][day] < workers for day in new_days):
                yield Rule.WORKFORCE, shop

    def bring_forward(self) -> None:
        """Moves each job, in turn, to its first free day."""
        for code, start in sorted(self.starts.items(), key=lambda pair: pair[1]):
            job = self.case.job[code]
            free = (day for day in range(job.earliest, start) if not any(self.obstacles(job, day)))
            if job.pin is None and (day := next(free, None)) is not None:
                self.move(code, day)

    def move(self, code: str, start: int | None) -> None:
        """Starts the job on that day, or takes it out."""
        if code in self.starts:
            self._book(self.case.job[code], self.starts[code], -1)
        if start is None:
            del self.starts[code]
        else:
            self.starts[code] = start
            self._book(self.case.job[code], start, 1)

    def barred(self, code: str) -> Iterator[BarredStarts]:
        job = self.case.job[code]
        barred: dict[Obstacle | None, list[int]] = defaultdict(list)
        for start in range(job.earliest, self.starts[code]):
            found: list[Obstacle | None] = list(self.obstacles(job, start))
            for obstacle in found or [None]:
                barred[obstacle].append(start)
        for obstacle, days in sorted(barred.items(), key=lambda pair: pair[1][-1]):
            yield BarredStarts(tuple(days), obstacle and self._described(job, obstacle, days))

    def days_of(self, code: str) -> range:
        return timing_of(self.case, self.case.job[code]).span(self.starts[code])

    def _timeline(self) -> Timeline:
        return Timeline(self.case, Schedule(self.starts, self.conditions))

    def _book(self, job: Job, start: int, times: int) -> None:
        for shop, workers in job.crews.items():
            for day in timing_of(self.case, job).work_days(start):
                self.spare[shop][day] = workers_sum(self.spare[shop][day], -times * workers)

    def _described(
        self, job: Job, obstacle: Obstacle, starts: list[int]
    ) -> LinkInTheWay | ConditionInTheWay | ShopInTheWay | ShopClosed:
        rule, what = obstacle
        if isinstance(what, Link):
            other = what.predecessor if what.job == job.code else what.job
            return LinkInTheWay(what, other, self.days_of(other), other in self.work.under_way)
        if rule == Rule.CALENDAR:
            return ShopClosed(what)
        end = timing_of(self.case, job).end(starts[-1])
        days = range(starts[0], min(end, self.starts[job.code]))
        if rule == Rule.NEED:
            state = job.needs[what]
            wrong = tuple(day for day in days if self.conditions[what][day - 1] != state)
            return ConditionInTheWay(what, state, wrong, tuple(self.holding(what, state, {*wrong})))
        worked = (day for day in days if not timing_of(self.case, job).closed >> day & 1)
        full = tuple(day for day in worked if self.spare[what][day] < job.crews[what])
        timeline = self._timeline()
        busy = dict.fromkeys(piece.name for day in full for piece in timeline.at_work(what, day))
        return ShopInTheWay(what, job.crews[what], full, tuple(busy))

    def holding(self, condition: str, state: State, days: set[int]) -> Iterator[str]:
        """The jobs at work on those days that need the opposite state, or a rival condition."""
        rivals = self.case.rivals[condition] if state == State.ACTIVE else ()
        for code in self.starts:
            job = self.case.job[code]
            opposed = job.needs.get(condition, state) != state
            rival = any(job.needs.get(other) == State.ACTIVE for other in rivals)
            if (opposed or rival) and not days.isdisjoint(self.days_of(code)):
                yield code
